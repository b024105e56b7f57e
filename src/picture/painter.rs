//! A pixmap with something to paint, which makes it a target.

use super::blit;
use super::target::{Target, spans_and_rows_as_batches};
use crate::back_end::BackEnd;
use crate::base::{Rect, Sealed};
use crate::composite::clip::ClipMask;
use crate::composite::color::Color;
use crate::composite::op::BlendOp;
use crate::composite::pipeline::Source;
use crate::composite::surface::Surface;
use crate::coverage::{Batch, Intake};

/// Paints a [`Color`] or a [`Shader`].
pub(super) struct Painter<'a, S> {
    pub(super) surface: Surface<'a>,
    pub(super) clip: Rect,
    pub(super) op: BlendOp,
    pub(super) source: S,
}

pub(super) struct Shader<F>(pub(super) F);

impl Target for Painter<'_, Color> {
    #[inline]
    fn clip(&self) -> Rect {
        self.clip
    }

    spans_and_rows_as_batches!();

    #[inline]
    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        blit::color(
            back_end,
            &mut self.surface,
            (self.source, self.op),
            batch,
            clip,
        );
    }

    #[inline]
    fn sealed_intake(&self, _: Sealed) -> Intake {
        self.op.intake(self.op.overwrite(self.source).is_some())
    }
}

impl<F: FnMut(i32, i32, &mut [[u8; 4]])> Target for Painter<'_, Shader<F>> {
    #[inline]
    fn clip(&self) -> Rect {
        self.clip
    }

    spans_and_rows_as_batches!();

    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        let source = Source::Shader(&mut self.source.0);
        blit::general(back_end, &mut self.surface, (source, self.op), batch, clip);
    }

    #[inline]
    fn sealed_intake(&self, _: Sealed) -> Intake {
        self.op.intake(false)
    }
}
