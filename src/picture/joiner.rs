//! A closure as a target.

use super::{Span, Target};
use crate::geometry::Rect;

/// Joins the spans that a fill gives in pieces, and hands them to a closure.
pub(crate) struct Joiner<F> {
    clip: Rect,
    each: F,
    pending: Option<Span>,
}

impl<F: FnMut(Span)> Joiner<F> {
    pub(crate) fn new(clip: Rect, each: F) -> Self {
        Self {
            clip,
            each,
            pending: None,
        }
    }

    pub(crate) fn finish(self) {
        self.pending.into_iter().for_each(self.each);
    }
}

impl<F: FnMut(Span)> Target for Joiner<F> {
    fn clip(&self) -> Rect {
        self.clip
    }

    #[inline]
    fn span(&mut self, span: Span) {
        match &mut self.pending {
            Some(last)
                if (last.y, last.columns().end, last.coverage)
                    == (span.y, span.x, span.coverage) =>
            {
                last.width += span.width;
            }
            pending => pending.replace(span).into_iter().for_each(&mut self.each),
        }
    }
}
