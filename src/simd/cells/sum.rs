//! Sums a band's cells into coverage, two strips at a time.
//!
//! In a narrow window all cells are summed, and the target gets dense coverage. In any other only the
//! marked strips are, and it gets sparse strips.

use super::marks::{StripBand, StripMarks};
use crate::base::{Error, Grow};
use crate::coverage::{Batch, Dense, STRIP, Sink, Strips};
use crate::fill::bands::Bands;
use crate::fill::cells::job::{Job, Sampling};
use crate::fill::options::FillRule;
use crate::simd::blit::arithmetic::high_product;
use crate::simd::ops::{bytes_by_halves, shorts_by_halves, transpose_halves};
use crate::simd::token::{I32x8, Token, U16x16};
use alloc::vec::Vec;
use fearless_simd::{i32x16, prelude::*, u8x32};

/// The cells are summed two strips at a time.
const PAIR: usize = 2 * STRIP;

/// The strips that go to the target at once.
const MAX_STRIPS: usize = 256;

#[derive(Default)]
pub(crate) struct StripSum {
    coverage: Vec<u8>,
}

impl StripSum {
    #[inline(always)]
    pub(crate) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        let len = if StripMarks::are_kept_for(bands.stride) {
            MAX_STRIPS * STRIP
        } else {
            bands.cells()
        };
        self.coverage.grow_to(len, 0)
    }

    /// Sends the coverage of `band` to `sink`.
    #[inline(always)]
    pub(crate) fn drain(
        &mut self,
        simd: Token,
        job: &Job<'_>,
        band: &mut StripBand<'_>,
        sink: Sink<'_>,
    ) {
        let is_aliased = job.sampling != Sampling::Area;
        // A copy of the loops for each rule, so that none of them has to ask.
        let (non_zero, even_odd) = (
            RunningSum::<false>::new(simd),
            RunningSum::<true>::new(simd),
        );
        match (band.marks.are_kept, job.rule) {
            (false, FillRule::NonZero) => self.drain_all(non_zero, band, is_aliased, sink),
            (false, FillRule::EvenOdd) => self.drain_all(even_odd, band, is_aliased, sink),
            (true, FillRule::NonZero) => self.drain_marked(non_zero, band, is_aliased, sink),
            (true, FillRule::EvenOdd) => self.drain_marked(even_odd, band, is_aliased, sink),
        }
    }

    #[inline(always)]
    fn drain_all<const IS_EVEN_ODD: bool>(
        &mut self,
        mut sum: RunningSum<IS_EVEN_ODD>,
        band: &mut StripBand<'_>,
        is_aliased: bool,
        sink: Sink<'_>,
    ) {
        let (area, stride) = (band.area, band.stride);
        let len = (stride * area.height() as usize).next_multiple_of(PAIR);
        let (pairs, _) = band.cells[..len].as_chunks_mut::<PAIR>();
        for (cells, coverage) in pairs.iter_mut().zip(self.coverage.as_chunks_mut().0) {
            let (first, second) = cells.split_at_mut(STRIP);
            *coverage = sum.advance([take(sum.simd(), first), take(sum.simd(), second)]);
        }
        let coverage = &self.coverage;
        sink(&Batch::Dense(Dense {
            area,
            stride,
            coverage,
            is_aliased,
        }));
    }

    #[inline(always)]
    fn drain_marked<const IS_EVEN_ODD: bool>(
        &mut self,
        mut sum: RunningSum<IS_EVEN_ODD>,
        band: &mut StripBand<'_>,
        is_aliased: bool,
        sink: Sink<'_>,
    ) {
        let marked = band
            .marks
            .drain(sum.simd(), band.stride * band.area.height() as usize);
        let ((cells, _), count) = (band.cells.as_chunks_mut::<STRIP>(), marked.len() - 1);
        for first in (0..count).step_by(MAX_STRIPS) {
            let numbers = &marked[first..=count.min(first + MAX_STRIPS)];
            // An odd last strip is paired with the closing number, whose cells are spare.
            let (pairs, _) = numbers.as_chunks();
            for (&[first, second], coverage) in pairs.iter().zip(self.coverage.as_chunks_mut().0) {
                let first = take(sum.simd(), &mut cells[first as usize]);
                *coverage = sum.advance([first, take(sum.simd(), &mut cells[second as usize])]);
            }
            sink(&Batch::Strips(Strips {
                area: band.area,
                per_row: band.stride / STRIP,
                numbers,
                coverage: self.coverage.as_chunks().0,
                is_aliased,
            }));
        }
    }
}

/// The cells of a strip, which are left clear.
#[inline(always)]
fn take(simd: Token, strip: &mut [i32]) -> [I32x8; 2] {
    let cells = i32x16::from_slice(simd, strip);
    i32x16::splat(simd, 0).store_slice(strip);
    cells.split().into()
}

/// The sum of all cells so far, in every lane.
struct RunningSum<const IS_EVEN_ODD: bool>(I32x8);

impl<const IS_EVEN_ODD: bool> RunningSum<IS_EVEN_ODD> {
    #[inline(always)]
    fn new(simd: Token) -> Self {
        Self(I32x8::splat(simd, 0))
    }

    #[inline(always)]
    fn simd(&self) -> Token {
        self.0.simd
    }

    /// The coverage of the next two strips.
    ///
    /// A sum along a vector is slow, and a sum of vectors is quick. So each lane gets a *four* of
    /// neighbouring cells, one in each vector, and only the totals of the fours are summed along.
    /// The first half of a vector has the fours 0, 2, 4 and 6, and the second the odd ones.
    #[inline(always)]
    fn advance(&mut self, [[a, b], [c, d]]: [[I32x8; 2]; 2]) -> [u8; PAIR] {
        let (simd, zero) = (self.simd(), I32x8::splat(self.simd(), 0));
        let [first, second, third, fourth] = transpose_halves([a, b, c, d]);
        let (even, odd) = ((first + second) + (third + fourth)).split();
        let mut sums = even.combine(odd) + odd.combine(even);
        sums += zero.slide_within_blocks::<3>(sums);
        sums += zero.slide_within_blocks::<2>(sums);
        sums += self.0;
        self.0 = sums.swizzle_dyn_within_blocks(u8x32::from_fn(simd, |byte| 12 + byte as u8 % 4));

        let at_fourth = sums - odd.combine(zero.split().0);
        let at_third = at_fourth - fourth;
        let at_second = at_third - third;
        let bytes = bytes_by_halves(
            Self::levels(at_second - second, at_second),
            Self::levels(at_third, at_fourth),
        );
        let in_fours = u8x32::from_fn(simd, |byte| (byte % 4 * 4 + byte % 16 / 4) as u8);
        let (even, odd) = I32x8::from_bytes(bytes.swizzle_dyn_within_blocks(in_fours)).split();
        let (front, back) = even.interleave(odd);
        front.combine(back).to_bytes().into()
    }

    /// From sums to the nearest of 255 levels; 65 is half a level.
    #[inline(always)]
    fn levels(mut a: I32x8, mut b: I32x8) -> U16x16 {
        if IS_EVEN_ODD {
            // Sixteen bits hold the distance to the nearest even winding number.
            (a, b) = (a << 16 >> 16, b << 16 >> 16);
        }
        high_product(shorts_by_halves(a, b).unsigned_abs() + 65, 2 * 255)
    }
}
