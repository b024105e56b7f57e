//! An aliased trapezoid: two walkers, and a span between them in each row.

use super::Sink;
use crate::edge::Bresenham;
use crate::geometry::Rect;
use crate::picture::{Pixels, Runs};
use core::ops::Range;

/// Fills `rows` between two walkers, and returns them at the row after.
#[inline]
pub(super) fn fill(
    [mut a, mut b]: [Bresenham; 2],
    rows: Range<i32>,
    spans: &mut SpanWriter<'_>,
) -> [Bresenham; 2] {
    for y in rows {
        spans.push(y, a.value().min(b.value()), a.value().max(b.value()));
        a.step_without_branching();
        b.step_without_branching();
    }
    [a, b]
}

/// Clips solid spans, and sends them on a few at a time.
pub(super) struct SpanWriter<'a> {
    runs: [[i32; 32]; 3],
    len: usize,
    columns: Range<i64>,
    sink: Sink<'a>,
}

impl<'a> SpanWriter<'a> {
    #[inline]
    pub(super) fn new(window: Rect, sink: Sink<'a>) -> Self {
        Self {
            runs: [[0; 32]; 3],
            len: 0,
            columns: window.x().into()..window.right().into(),
            sink,
        }
    }

    /// Adds the pixels from `left` up to `right`.
    #[inline]
    pub(super) fn push(&mut self, y: i32, left: i64, right: i64) {
        let (left, right) = (
            left.max(self.columns.start) as i32,
            right.min(self.columns.end) as i32,
        );
        if self.len > 0
            && left < right
            && (self.runs[0][self.len - 1], self.runs[2][self.len - 1]) == (y, left)
        {
            self.runs[2][self.len - 1] = right;
            return;
        }
        if left >= right {
            return;
        }
        if self.len >= 32 {
            self.flush();
        }
        (
            self.runs[0][self.len],
            self.runs[1][self.len],
            self.runs[2][self.len],
        ) = (y, left, right);
        self.len += 1;
    }

    pub(super) fn flush(&mut self) {
        let [rows, lefts, rights] = self.runs.each_ref().map(|list| &list[..self.len]);
        (self.sink)(Pixels::Runs(Runs {
            rows,
            lefts,
            rights,
        }));
        self.len = 0;
    }
}
