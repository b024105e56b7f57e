//! Sums a band's cells into coverage, and clears them as it goes.
//!
//! Every row sums to zero, so the sum simply runs on from one row into the next.

use super::job::{Job, Sampling};
use crate::base::BitSet;
use crate::coverage::{Run, RunFinder, RunList, Sink};
use crate::fill::accumulator::{Band, FULL};
use crate::fill::options::FillRule;
use crate::geometry::Ticks;

/// The area that a sum of cells stands for, up to [`FULL`].
#[inline(always)]
pub(crate) fn covered(sum: i32, rule: FillRule) -> u32 {
    let sum = match rule {
        FillRule::NonZero => sum,
        // Sixteen bits hold the distance to the nearest even winding number.
        FillRule::EvenOdd => sum as i16 as i32,
    };
    let area = if sum < 0 { !sum as u32 + 1 } else { sum as u32 };
    if area < FULL as u32 {
        area
    } else {
        FULL as u32
    }
}

/// From an area up to [`FULL`] to the nearest of 255 levels; 65 is half a level.
#[inline(always)]
pub(crate) fn level(area: u32) -> u8 {
    ((area + 65) * 255 / FULL as u32) as u8
}

/// Sends the coverage of `band` to `sink`.
pub(crate) fn levels(
    band: &mut Band<'_, i32, BitSet>,
    job: &Job<'_>,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    let rule = job.rule;
    if job.sampling == Sampling::Area {
        send_runs(
            band,
            #[inline(always)]
            |sum| level(covered(sum, rule)),
            runs,
            sink,
        );
    } else {
        send_runs(
            band,
            #[inline(always)]
            |sum| 255 * rule.is_inside(sum >> Ticks::BITS) as u8,
            runs,
            sink,
        );
    }
}

#[inline(always)]
fn send_runs(
    band: &mut Band<'_, i32, BitSet>,
    level_of: impl Fn(i32) -> u8,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    let (mut sum, cells) = (RowSum::new(band), &mut *band.cells);
    band.marks.drain(
        #[inline(always)]
        |index| {
            let level = level_of(sum.take(&mut cells[index]));
            sum.set(
                index,
                level,
                #[inline(always)]
                |run| {
                    runs.push(run.y, [run.x, run.x + run.width as i32], run.value, sink);
                },
            );
        },
    );
    runs.flush(sink);
}

/// Sums those cells of a band that may not be 0, in order, and finds the runs between them.
pub(crate) struct RowSum<V> {
    sum: i32,
    finder: RunFinder<V>,
    corner: (i32, i32),
    stride: u32,
    /// `index * reciprocal >> 44` is `index / stride`, as both are under 2^22.
    reciprocal: u64,
}

impl<V: Copy + Default + PartialEq> RowSum<V> {
    #[inline(always)]
    pub(crate) fn new<M>(band: &Band<'_, i32, M>) -> Self {
        Self {
            sum: 0,
            finder: RunFinder::default(),
            corner: (band.area.x(), band.area.y()),
            stride: band.stride as u32,
            reciprocal: (1_u64 << 44).div_ceil(band.stride as u64),
        }
    }

    /// Adds `cell` to the sum, and clears it.
    #[inline(always)]
    pub(crate) fn take(&mut self, cell: &mut i32) -> i32 {
        (self.sum, *cell) = (self.sum.wrapping_add(*cell), 0);
        self.sum
    }

    /// [`RunFinder::set`], at the pixel of a cell.
    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, value: V, each: impl FnOnce(Run<V>)) {
        let row = ((index as u64 * self.reciprocal) >> 44) as u32;
        let column = index as u32 - row * self.stride;
        self.finder.set(
            self.corner.0 + column as i32,
            self.corner.1 + row as i32,
            value,
            each,
        );
    }
}
