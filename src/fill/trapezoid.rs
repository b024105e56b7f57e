//! An aliased trapezoid: two walkers, and a span between them in each row.

use super::Sink;
use crate::edge::Bresenham;
use crate::geometry::Rect;
use crate::target::{Pixels, Span};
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
    spans: [Span; 32],
    len: usize,
    columns: Range<i64>,
    sink: Sink<'a>,
}

impl<'a> SpanWriter<'a> {
    #[inline]
    pub(super) fn new(window: Rect, sink: Sink<'a>) -> Self {
        Self {
            spans: [Span::default(); 32],
            len: 0,
            columns: window.x().into()..window.right().into(),
            sink,
        }
    }

    /// Adds the pixels from `left` up to `right`.
    #[inline]
    pub(super) fn push(&mut self, y: i32, left: i64, right: i64) {
        if self.len >= self.spans.len() {
            self.flush();
        }
        let (left, right) = (left.max(self.columns.start), right.min(self.columns.end));
        // An empty span is written and not counted, which saves a branch that is hard to predict.
        self.spans[self.len] = Span::new(left as i32, y, (right - left) as u32, 255);
        self.len += usize::from(left < right);
    }

    pub(super) fn flush(&mut self) {
        (self.sink)(Pixels::Spans(&self.spans[..self.len]));
        self.len = 0;
    }
}
