//! A closure as a target.

use super::blit;
use super::target::Target;
use crate::back_end::BackEnd;
use crate::base::Rect;
use crate::composite::clip::ClipMask;
use crate::coverage::{Batch, Coalescer, Row, Span};

/// Hands a closure the longest spans of a fill. The last of them waits for [`Coalescer::close`].
pub(crate) struct ClosureTarget<F> {
    pub(crate) clip: Rect,
    pub(crate) coalescer: Coalescer<F>,
}

impl<F: FnMut(Span)> Target for ClosureTarget<F> {
    #[inline]
    fn clip(&self) -> Rect {
        self.clip
    }

    fn span(&mut self, span: Span) {
        self.coalescer.add(Row::of_span(span));
    }

    #[inline]
    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        debug_assert!(clip.is_none(), "a closure cannot be masked");
        blit::spans(back_end, &mut self.coalescer, batch);
    }
}
