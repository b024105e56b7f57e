//! Sums a band's cells into coverage, and clears them as it goes.
//!
//! Every row sums to zero, so the sum simply runs on from one row into the next.

use crate::base::BitSet;
use crate::coverage::{Run, RunFinder, RunList, Sink};
use crate::fill::accumulator::{AreaRun, Band, FULL};
use crate::fill::options::FillRule;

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
    rule: FillRule,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    let mut sum = RowSum::new(band);
    band.marks.drain(
        #[inline(always)]
        |index| {
            let level = level(covered(sum.take(&mut band.cells[index]), rule));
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

/// Calls `each` with the areas of `band` that are not 0.
pub(crate) fn areas(
    band: &mut Band<'_, i32, BitSet>,
    rule: FillRule,
    each: &mut dyn FnMut(AreaRun),
) {
    let mut sum = RowSum::new(band);
    band.marks.drain(|index| {
        let area = covered(sum.take(&mut band.cells[index]), rule);
        sum.set(index, area as i32, &mut *each);
    });
}

/// Sums those cells of a band that may not be 0, in order, and finds the runs between them.
pub(crate) struct RowSum<V> {
    sum: i32,
    finder: RunFinder<V>,
    /// The first pixel of the row at hand, and its cell.
    corner: (i32, i32),
    row_start: usize,
    stride: usize,
}

impl<V: Copy + Default + PartialEq> RowSum<V> {
    #[inline(always)]
    pub(crate) fn new<M>(band: &Band<'_, i32, M>) -> Self {
        Self {
            sum: 0,
            finder: RunFinder::default(),
            corner: (band.area.x(), band.area.y()),
            row_start: 0,
            stride: band.stride,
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
        while index - self.row_start >= self.stride {
            self.row_start += self.stride;
            self.corner.1 += 1;
        }
        let (left, y) = self.corner;
        self.finder
            .set(left + (index - self.row_start) as i32, y, value, each);
    }
}
