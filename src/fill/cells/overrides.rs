//! Gives pixels of a band an area of their own, whatever the edges have added.

use crate::fill::accumulator::{AreaRun, Band, Marks};
use core::ops::Range;

/// How far [`Band::set`] has summed.
#[derive(Default)]
pub(crate) struct SumCursor {
    index: usize,
    sum: i32,
}

impl<M: Marks> Band<'_, i32, M> {
    /// Makes the sum `area` at these cells of one row, and leaves it as it was at all others. Calls
    /// with one `cursor` go from the top down and from left to right.
    pub(crate) fn set(&mut self, cursor: &mut SumCursor, cells: Range<usize>, area: i32) {
        if cells.start - cursor.index >= self.stride {
            *cursor = SumCursor {
                index: cells.start - cells.start % self.stride,
                sum: 0,
            };
        }
        let add = |sum: i32, cell: &i32| sum.wrapping_add(*cell);
        let before = self.cells[cursor.index..cells.start]
            .iter()
            .fold(cursor.sum, add);
        let last = self.cells[cells.clone()].iter().fold(before, add);
        self.cells[cells.clone()].fill(0);
        self.add(cells.start, area.wrapping_sub(before), ());
        self.add(cells.end, last.wrapping_sub(area), ());
        *cursor = SumCursor {
            index: cells.end,
            sum: area,
        };
    }

    /// Applies the first of `overrides`, which lie in this band, and returns the others. If the band
    /// `is_clear`, there is nothing under them to sum.
    #[inline(never)]
    pub(crate) fn apply<'o>(&mut self, overrides: &'o [AreaRun], is_clear: bool) -> &'o [AreaRun] {
        let (own, later) =
            overrides.split_at(overrides.partition_point(|run| run.y < self.area.bottom()));
        let mut cursor = SumCursor::default();
        for &run in own {
            if is_clear {
                self.add_run(run, ());
            } else {
                let start = self.index(run.x, run.y);
                self.set(&mut cursor, start..start + run.width as usize, run.value);
            }
        }
        later
    }
}
