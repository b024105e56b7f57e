//! Coverage that is kept: sparse strips, and a list of the rows that have any.
//!
//! ```text
//! column      0        1        2        3        4
//! levels            ..▁▃▇███ ████████ ████████ ██▆▂....
//! stored               yes      no       no      yes
//! ```
//!
//! As in [`Strips`], the pixels between two strips have the level of the last pixel before them, and
//! a row begins and ends with 0. So only the strips that the outline passes take any memory.

use super::batch::{Batch, Dense, RectCoverage, Sink, Strips};
use super::row::{Levels, Row, STRIP};
use super::run_list::RUNS;
use crate::base::Rect;
use alloc::vec::Vec;
use core::ops::Range;

/// The most strips in one batch.
const BATCH: usize = 2 * RUNS;

#[derive(Clone, Default)]
pub(crate) struct StoredStrips {
    /// It holds all coverage, and the column 0 begins at its left side.
    pub(super) area: Rect,
    /// From the top down. None is without a strip.
    pub(super) rows: Vec<StoredRow>,
    /// Each strip's place in its row, counted in strips.
    pub(super) columns: Vec<i32>,
    /// One spare strip follows the last, as [`Dense`] asks.
    pub(super) coverage: Vec<[u8; STRIP]>,
    /// Whether every level is 0 or 255.
    pub(super) is_aliased: bool,
}

/// The strips from `start` up to `end` are those of the row `y`.
#[derive(Clone, Copy)]
pub(super) struct StoredRow {
    pub(super) y: i32,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl StoredRow {
    #[inline(always)]
    fn strips(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl StoredStrips {
    pub(crate) fn area(&self) -> Rect {
        self.area
    }

    /// The level of any pixel.
    pub(crate) fn get(&self, x: i32, y: i32) -> u8 {
        let (pixel, mut level) = (Rect::new(x, y, 1, 1).intersect(self.area), 0);
        if !pixel.is_empty() {
            for row in self.rows_in(pixel.rows()) {
                self.parts_in(row, pixel, |part| level = part.levels.at(0));
            }
        }
        level
    }

    /// Sends what lies in `clip` once it is moved by `(dx, dy)`, in the order of a fill. The clip is
    /// inside the guard square.
    pub(crate) fn send(&self, (dx, dy): (i32, i32), clip: Rect, sink: Sink<'_>) {
        // A sum that saturates is far from any clip, and if the two meet, nothing below overflows.
        let area = self.area;
        let (x, y) = (area.x().saturating_add(dx), area.y().saturating_add(dy));
        let seen = Rect::new(x, y, area.width(), area.height()).intersect(clip);
        if seen.is_empty() {
            return;
        }
        let window = Rect::new(seen.x() - dx, seen.y() - dy, seen.width(), seen.height());
        if window.width() == area.width() {
            return self.send_whole_rows(window, (dx, dy), sink);
        }
        // Strips cannot be cut, so these go as pieces of rows.
        for row in self.rows_in(window.rows()) {
            self.parts_in(row, window, |part| {
                let area = Rect::new(part.x + dx, part.y + dy, part.width as u32, 1);
                sink(&match part.levels {
                    Levels::Even(level) => RectCoverage::even_row(area, level),
                    Levels::Each(coverage) => Batch::Dense(Dense {
                        area,
                        stride: part.width,
                        coverage,
                        is_aliased: self.is_aliased,
                    }),
                });
            });
        }
    }

    /// The levels go out where they lie. Only the numbers are new, as they count from a batch's top.
    fn send_whole_rows(&self, window: Rect, (dx, dy): (i32, i32), sink: Sink<'_>) {
        let per_row = window.width() as usize / STRIP + 1;
        let mut send = |rows: Range<i32>, first: usize, numbers: &[u32]| {
            let height = rows.len() as u32;
            sink(&Batch::Strips(Strips {
                area: Rect::new(window.x() + dx, rows.start + dy, window.width(), height),
                per_row,
                numbers,
                coverage: &self.coverage[first..],
                is_aliased: self.is_aliased,
            }));
        };
        let (mut numbers, mut first, mut count, mut rows) = ([0; BATCH + 1], 0, 0, 0..0);
        for row in self.rows_in(window.rows()) {
            let Range { mut start, end } = row.strips();
            while start < end {
                let columns = &self.columns[start..end.min(start + BATCH)];
                let last_number = (row.y - rows.start + 1) as i64 * per_row as i64;
                if count > 0 && (count + columns.len() > BATCH || last_number >= Strips::NUMBERS) {
                    send(rows.clone(), first, &numbers[..=count]);
                    count = 0;
                }
                if count == 0 {
                    (first, rows.start) = (start, row.y);
                }
                let before = (row.y - rows.start) * per_row as i32;
                for (number, column) in numbers[count..].iter_mut().zip(columns) {
                    *number = (before + column) as u32;
                }
                (start, count, rows.end) =
                    (start + columns.len(), count + columns.len(), row.y + 1);
                numbers[count] = if start < end {
                    (before + self.columns[start]) as u32
                } else {
                    numbers[count - 1] + 1
                };
            }
        }
        if count > 0 {
            send(rows, first, &numbers[..=count]);
        }
    }

    #[inline(always)]
    fn rows_in(&self, range: Range<i32>) -> impl Iterator<Item = StoredRow> {
        let first = self.rows.partition_point(|row| row.y < range.start);
        let rows = self.rows[first..].iter().copied();
        rows.take_while(move |row| row.y < range.end)
    }

    /// Calls `each` with the parts of `row` in `window`, which lies in the area.
    #[inline(always)]
    fn parts_in(&self, row: StoredRow, window: Rect, mut each: impl FnMut(Row<'_>)) {
        let (columns, coverage) = (
            &self.columns[row.strips()],
            &self.coverage[row.strips().start..],
        );
        let left_of = |index: usize| self.area.x() + columns[index] * STRIP as i32;
        let mut give = |part: Row<'_>| part.within(window).map(&mut each);
        // The last strip that begins at or before the window says what the window begins with.
        let column = (window.x() - self.area.x()) / STRIP as i32;
        let mut next = columns.partition_point(|&own| own <= column).max(1) - 1;
        while next < columns.len() && left_of(next) < window.right() {
            let (first, left) = (next, left_of(next));
            let mut right = left;
            while next < columns.len() && left_of(next) == right && right < window.right() {
                (next, right) = (next + 1, right + STRIP as i32);
            }
            let levels = Levels::Each(coverage[first..].as_flattened());
            give(Row::new(left, row.y, (right - left) as usize, levels));
            let level = coverage[next - 1][STRIP - 1];
            if level > 0 {
                let width = (left_of(next) - right) as usize;
                give(Row::even(right, row.y, width, level));
            }
        }
    }
}
