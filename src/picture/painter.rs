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
use core::fmt;

/// A pixmap's pixels, those of them that may be drawn, and its blend.
pub(super) struct Easel<'a> {
    pub(super) surface: Surface<'a>,
    pub(super) clip: Rect,
    pub(super) op: BlendOp,
}

/// The target that paints on a pixmap in one colour. [`Pixmap::paint`](crate::Pixmap::paint) makes it.
pub struct Painter<'a> {
    pub(super) easel: Easel<'a>,
    pub(super) color: Color,
}

/// The target that paints on a pixmap in the colours that the closure `F` gives.
/// [`Pixmap::shade`](crate::Pixmap::shade) makes it.
pub struct ShadePainter<'a, F> {
    pub(super) easel: Easel<'a>,
    pub(super) shader: F,
}

impl Target for Painter<'_> {
    #[inline]
    fn clip(&self) -> Rect {
        self.easel.clip
    }

    spans_and_rows_as_batches!();

    #[inline]
    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        let Easel { surface, op, .. } = &mut self.easel;
        blit::color(back_end, surface, (self.color, *op), batch, clip);
    }

    #[inline]
    fn sealed_intake(&self, _: Sealed) -> Intake {
        let op = self.easel.op;
        op.intake(op.overwrite(self.color).is_some())
    }
}

impl<F: FnMut(i32, i32, &mut [[u8; 4]])> Target for ShadePainter<'_, F> {
    #[inline]
    fn clip(&self) -> Rect {
        self.easel.clip
    }

    spans_and_rows_as_batches!();

    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        let paint = (Source::Shader(&mut self.shader), self.easel.op);
        blit::general(back_end, &mut self.easel.surface, paint, batch, clip);
    }

    #[inline]
    fn sealed_intake(&self, _: Sealed) -> Intake {
        self.easel.op.intake(false)
    }
}

impl fmt::Debug for Painter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Painter")
            .field("clip", &self.easel.clip)
            .field("color", &self.color)
            .finish_non_exhaustive()
    }
}

impl<F> fmt::Debug for ShadePainter<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ShadePainter")
            .field("clip", &self.easel.clip)
            .finish_non_exhaustive()
    }
}
