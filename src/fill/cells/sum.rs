//! The vector kernel that sums a band's cells into coverage, and clears them as it goes.
//!
//! Every row sums to zero, so the sum simply runs on from one row into the next.

use super::band::{Band, Layout, MARK_GROUP, PAIR};
use crate::Error;
use crate::fill::{FillRule, Sink};
use crate::memory::Grow;
use crate::picture::{Block, Pixels, STRIP, Strips, high_product};
use alloc::vec::Vec;
use fearless_simd::{i32x8, mask8x64, prelude::*, u8x32, u8x64, u16x16};

/// The strips that go to the target at once.
const BATCH: usize = 256;

#[derive(Default)]
pub(super) struct Summer {
    /// The numbers of the band's touched strips, in order.
    touched: Vec<u32>,
    coverage: Vec<u8>,
}

impl Summer {
    #[inline(always)]
    pub(super) fn prepare(&mut self, layout: Layout) -> Result<(), Error> {
        if layout.is_sparse() {
            self.touched.grow_to(layout.strips() + MARK_GROUP + 1, 0)?;
            self.coverage.grow_to(BATCH * STRIP, 0)
        } else {
            self.coverage.grow_to(layout.cells(), 0)
        }
    }

    /// Sends the coverage of `band` to `sink`.
    #[inline(always)]
    pub(super) fn drain<S: Simd>(
        &mut self,
        simd: S,
        mut band: Band<'_>,
        rule: FillRule,
        sink: Sink<'_>,
    ) {
        let sum = RunningSum::new(simd, rule);
        if let Some(marks) = &mut band.marks {
            let total = band.stride / STRIP * band.area.height() as usize;
            let count = list_marks(simd, marks, band.marked, total, &mut self.touched);
            self.drain_touched(count, sum, &mut band, sink);
        } else {
            self.drain_all(sum, &mut band, sink);
        }
        band.release();
    }

    #[inline(always)]
    fn drain_all<S: Simd>(&mut self, mut sum: RunningSum<S>, band: &mut Band<'_>, sink: Sink<'_>) {
        let (area, stride) = (band.area, band.stride);
        let len = (stride * area.height() as usize).next_multiple_of(PAIR);
        let (pairs, _) = band.cells[..len].as_chunks_mut::<PAIR>();
        for (cells, coverage) in pairs.iter_mut().zip(self.coverage.as_chunks_mut().0) {
            let (first, second) = cells.split_at_mut(STRIP);
            *coverage = levels(sum.advance(first), sum.advance(second));
        }
        let coverage = &self.coverage;
        sink(Pixels::Block(Block {
            area,
            stride,
            coverage,
        }));
    }

    #[inline(always)]
    fn drain_touched<S: Simd>(
        &mut self,
        count: usize,
        mut sum: RunningSum<S>,
        band: &mut Band<'_>,
        sink: Sink<'_>,
    ) {
        let (cells, _) = band.cells.as_chunks_mut::<STRIP>();
        for first in (0..count).step_by(BATCH) {
            let numbers = &self.touched[first..=count.min(first + BATCH)];
            // An odd last strip is paired with the closing number, whose cells are spare.
            let (pairs, _) = numbers.as_chunks();
            for (&[first, second], coverage) in pairs.iter().zip(self.coverage.as_chunks_mut().0) {
                let first = sum.advance(&mut cells[first as usize]);
                *coverage = levels(first, sum.advance(&mut cells[second as usize]));
            }
            sink(Pixels::Strips(Strips {
                area: band.area,
                per_row: band.stride / STRIP,
                numbers,
                coverage: self.coverage.as_chunks().0,
            }));
        }
    }
}

/// Moves the numbers of the marked strips, of `total`, to `touched`; then `total` itself, which is
/// not counted. Reading the marks in order takes the place of a sort.
#[inline(always)]
fn list_marks<S: Simd>(
    simd: S,
    marks: &mut [u8],
    [first, last]: [usize; 2],
    total: usize,
    touched: &mut [u32],
) -> usize {
    let (mut count, mut spill) = (0, 0);
    let (groups, _) =
        marks[..2 * total.next_multiple_of(MARK_GROUP)].as_chunks_mut::<{ 2 * MARK_GROUP }>();
    // The last mark may spill into the group after its own.
    let (first, last) = (first / (2 * MARK_GROUP), (last + 1) / (2 * MARK_GROUP));
    for (group, marks) in groups.iter_mut().enumerate().take(last + 1).skip(first) {
        let (front, back) = marks.split_at(MARK_GROUP);
        let (alone, with_next) =
            u8x64::from_slice(simd, front).deinterleave(u8x64::from_slice(simd, back));
        *marks = [0; 2 * MARK_GROUP];
        let alone = mask8x64::from_vector(alone.cast_signed()).to_bitmask();
        let with_next = mask8x64::from_vector(with_next.cast_signed()).to_bitmask();
        let mut bits = alone | with_next | with_next << 1 | spill;
        spill = with_next >> (MARK_GROUP - 1);

        let (fours, _) = touched[count..][..MARK_GROUP].as_chunks_mut::<4>();
        count += bits.count_ones() as usize;
        // Four at a time, needed or not, so that the loop's length is easier to predict.
        for four in fours {
            for number in four {
                *number = (group * MARK_GROUP) as u32 + bits.trailing_zeros();
                bits &= bits.wrapping_sub(1);
            }
            if bits == 0 {
                break;
            }
        }
    }
    // A share in the very last cell marks the strip after it, and adds nothing there.
    count -= usize::from(touched[..count].last() == Some(&(total as u32)));
    touched[count] = total as u32;
    count
}

struct RunningSum<S: Simd> {
    /// Each half holds the sum up to the end of that half of the last eight cells.
    carry: i32x8<S>,
    /// Each half holds the sum of that half of the last eight cells.
    totals: i32x8<S>,
    rule: FillRule,
}

impl<S: Simd> RunningSum<S> {
    #[inline(always)]
    fn new(simd: S, rule: FillRule) -> Self {
        let zero = i32x8::splat(simd, 0);
        Self {
            carry: zero,
            totals: zero,
            rule,
        }
    }

    /// The covered area of the next sixteen pixels, up to 2^15.
    #[inline(always)]
    fn advance(&mut self, cells: &mut [i32]) -> u16x16<S> {
        let (first, second) = cells.split_at_mut(8);
        let (first, second) = (self.sums(first), self.sums(second));
        match self.rule {
            FillRule::NonZero => first.saturating_narrow(second).unsigned_abs(),
            // Sixteen bits hold the distance to the nearest even winding number.
            FillRule::EvenOdd => first.narrow(second).unsigned_abs(),
        }
    }

    /// Shuffles are cheap inside each half of a vector, so the halves are summed on their own.
    #[inline(always)]
    fn sums(&mut self, cells: &mut [i32]) -> i32x8<S> {
        let simd = self.carry.simd;
        let zero = i32x8::splat(simd, 0);
        let mut sums = i32x8::from_slice(simd, cells);
        zero.store_slice(cells);
        sums += zero.slide_within_blocks::<3>(sums);
        sums += zero.slide_within_blocks::<2>(sums);
        let totals =
            sums.swizzle_dyn_within_blocks(u8x32::from_fn(simd, |byte| 12 + byte as u8 % 4));
        let before = self.carry + self.totals.split().1.combine(totals.split().0);
        (self.carry, self.totals) = (before + totals, totals);
        before + sums
    }
}

/// From areas up to 2^15 to the nearest of 255 levels; 65 is half a level.
#[inline(always)]
fn levels<S: Simd>(first: u16x16<S>, second: u16x16<S>) -> [u8; PAIR] {
    high_product(first + 65, 2 * 255)
        .relaxed_narrow(high_product(second + 65, 2 * 255))
        .into()
}

/// From an area up to 2^15 to the nearest of 255 levels; 65 is half a level.
#[inline(always)]
pub(crate) fn level(area: u32) -> u8 {
    (((area + 65) * 255) >> 15) as u8
}
