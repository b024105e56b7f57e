//! The vector kernel that sums a band's cells into strips of coverage, and clears them as it goes.

use super::band::{AREA_BITS, Band, Layout, MARK_GROUP};
use crate::Error;
use crate::fill::{FillRule, Sink};
use crate::memory::Grow;
use crate::target::{Pixels, Strip};
use alloc::vec::Vec;
use fearless_simd::{i32x8, mask8x64, prelude::*, u8x16, u8x32, u8x64, u16x16, u32x8};

/// The strips that go to the target at once.
const BATCH: usize = 256;

#[derive(Default)]
pub(super) struct Strips {
    /// The numbers of the band's touched strips, in order.
    touched: Vec<u32>,
    batch: Vec<Strip>,
}

impl Strips {
    #[inline(always)]
    pub(super) fn prepare(&mut self, layout: Layout) -> Result<(), Error> {
        self.touched.grow_to(layout.strips() + MARK_GROUP + 1, 0)?;
        self.batch.grow_to(BATCH, Strip::default())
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
        let (area, per_row) = (band.area, band.stride / Strip::WIDTH);
        let (cells, _) = band.cells.as_chunks_mut::<{ Strip::WIDTH }>();
        let cells = &mut cells[..per_row * area.height() as usize];
        // Every row sums to zero, so the sum runs on from one row into the next.
        let mut sum = RunningSum::new(simd, rule);
        if let Some(marks) = &mut band.marks {
            let count = list_marks(simd, marks, cells.len(), &mut self.touched);
            // `number * reciprocal >> 40` is `number / per_row`, as both are under 2^18.
            let reciprocal = (1_u64 << 40).div_ceil(per_row as u64);
            for first in (0..count).step_by(BATCH) {
                let numbers = &self.touched[first..=count.min(first + BATCH)];
                for (pair, strip) in numbers.windows(2).zip(&mut self.batch) {
                    let (number, next) = (pair[0], pair[1]);
                    let row = ((u64::from(number) * reciprocal) >> 40) as u32;
                    let coverage = sum.advance(&mut cells[number as usize]);
                    let untouched = if coverage[Strip::WIDTH - 1] == 0 {
                        0
                    } else {
                        next - number - 1
                    };
                    *strip = Strip {
                        coverage: coverage.into(),
                        x: area.x()
                            + ((number - row * per_row as u32) * Strip::WIDTH as u32) as i32,
                        y: area.y() + row as i32,
                        run: untouched * Strip::WIDTH as u32,
                    };
                }
                sink(Pixels::Strips(&self.batch[..numbers.len() - 1]));
            }
        } else {
            let (mut x, mut y, end) = (area.x(), area.y(), area.x() + band.stride as i32);
            for cells in cells.chunks_mut(BATCH) {
                for (cells, strip) in cells.iter_mut().zip(&mut self.batch) {
                    *strip = Strip {
                        coverage: sum.advance(cells).into(),
                        x,
                        y,
                        run: 0,
                    };
                    x += Strip::WIDTH as i32;
                    (x, y) = if x == end { (area.x(), y + 1) } else { (x, y) };
                }
                sink(Pixels::Strips(&self.batch[..cells.len()]));
            }
        }
        band.release();
    }
}

/// Moves the numbers of the marked strips, of `total`, to `touched`; then `total` itself, which is
/// not counted. Reading the marks in order takes the place of a sort.
#[inline(always)]
fn list_marks<S: Simd>(simd: S, marks: &mut [u8], total: usize, touched: &mut [u32]) -> usize {
    // A share in the very last cell marks the strip after it, and adds nothing there.
    marks[total] = 0;
    let mut count = 0;
    let (groups, _) = marks[..total.next_multiple_of(MARK_GROUP)].as_chunks_mut::<MARK_GROUP>();
    for (group, marks) in groups.iter_mut().enumerate() {
        let marked = u8x64::simd_from(simd, core::mem::replace(marks, [0; MARK_GROUP]));
        let mut bits = mask8x64::from_vector(marked.cast_signed()).to_bitmask();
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
    touched[count] = total as u32;
    count
}

struct RunningSum<S: Simd> {
    /// The sum so far, in every lane.
    carry: i32x8<S>,
    rule: FillRule,
}

impl<S: Simd> RunningSum<S> {
    #[inline(always)]
    fn new(simd: S, rule: FillRule) -> Self {
        Self {
            carry: i32x8::splat(simd, 0),
            rule,
        }
    }

    /// The coverage of the next sixteen pixels.
    #[inline(always)]
    fn advance(&mut self, cells: &mut [i32; Strip::WIDTH]) -> u8x16<S> {
        let (first, second) = cells.split_at_mut(8);
        let (first, second) = (self.areas(first), self.areas(second));
        // A whole pixel, 2^16, becomes 65535. Then `area − area/256` is `area·255/256`.
        let area: u16x16<S> = first.min(0xffff).relaxed_narrow(second.min(0xffff));
        let (low, high) = ((area - (area >> 8) + 128) >> 8).split();
        low.relaxed_narrow(high)
    }

    /// The covered area of the next eight pixels, or more than all of it.
    #[inline(always)]
    fn areas(&mut self, cells: &mut [i32]) -> u32x8<S> {
        let simd = self.carry.simd;
        let zero = i32x8::splat(simd, 0);
        let mut sums = i32x8::from_slice(simd, cells);
        zero.store_slice(cells);
        // Shuffles are cheap inside each half of a vector, so sum the halves first.
        sums += zero.slide_within_blocks::<3>(sums);
        sums += zero.slide_within_blocks::<2>(sums);
        let totals =
            sums.swizzle_dyn_within_blocks(u8x32::from_fn(simd, |byte| 12 + byte as u8 % 4));
        let (low, high) = totals.split();
        sums += self.carry + zero.split().0.combine(low);
        self.carry += totals + high.combine(low);
        match self.rule {
            FillRule::NonZero => sums.unsigned_abs(),
            // The distance to the nearest even winding number.
            FillRule::EvenOdd => (sums << (31 - AREA_BITS) >> (31 - AREA_BITS)).unsigned_abs(),
        }
    }
}
