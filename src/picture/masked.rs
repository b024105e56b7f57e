//! Any target, seen through a mask.

use super::mask::Mask;
use super::mask_ref::MaskRef;
use super::plane::narrowed;
use super::target::{Target, draw_row};
use crate::back_end::BackEnd;
use crate::base::{Rect, Sealed};
use crate::composite::arithmetic::times;
use crate::composite::clip::ClipMask;
use crate::composite::layout::Layout;
use crate::coverage::{Batch, Intake, Row, Span};
use core::fmt;

/// A target that is drawn on through a [`Mask`] or a [`MaskRef`]: a clip of any shape, with soft
/// edges if you like.
///
/// Each pixel's coverage is multiplied by the mask's, and rounded to the nearest level. The mask
/// lies at its own origin, and its own clip and blend play no part. Outside the mask nothing is
/// drawn, and where it holds 0 no blend changes a pixel, not even
/// [`Blend::Intersect`](crate::Blend::Intersect). With `m` the mask's level from 0 to 1, that blend
/// gives `old·(1 − m·(1 − a·c))`, within one level.
///
/// ```
/// use spanfill::{Color, Filler, Mask, Masked, Options, Pixmap, Rect};
///
/// let mut filler = Filler::new();
/// let mut clip = Mask::new(2, 1)?;
/// filler.fill(&[(0.5, 0.0), (2.0, 0.0), (2.0, 1.0), (0.5, 1.0)], Options::new(), &mut clip)?;
///
/// let mut pixmap = Pixmap::new(3, 1)?;
/// let all = Rect::new(0, 0, 3, 1);
/// filler.fill(&all, Options::new(), &mut Masked::new(pixmap.paint(Color::BLACK), &clip))?;
/// assert_eq!(pixmap.data(), [0, 0, 0, 128, 0, 0, 0, 255, 0, 0, 0, 0]);
/// # Ok::<(), spanfill::Error>(())
/// ```
pub struct Masked<'m, T> {
    target: T,
    mask: ClipMask<'m>,
    /// The pixels that the mask has.
    area: Rect,
}

impl<'m, T: Target> Masked<'m, T> {
    /// `target` through `mask`. To go on using a target afterwards, pass a `&mut` to it.
    #[inline]
    pub fn new(target: T, mask: &'m Mask<'_>) -> Self {
        Self::through(target, mask.into())
    }

    /// `target` through a `mask` that is only lent.
    #[inline]
    pub fn through(target: T, mask: MaskRef<'m>) -> Self {
        let MaskRef { data, stride, area } = mask;
        let origin = (area.x(), area.y());
        let mask = ClipMask {
            data,
            layout: Layout { stride, origin },
            outer: None,
        };
        Self { target, mask, area }
    }

    /// Draws for a caller other than a fill, who may name any pixel.
    fn draw(&mut self, row: Row<'_>) {
        if self.clip().checked().is_ok() {
            return draw_row(self, row);
        }
        // A clip beyond the guard square is not narrowed, so only the target knows where it ends.
        let inside = row.within(self.area.intersect(self.clip()));
        for pixel in inside.into_iter().flat_map(|row| row.chunks(1)) {
            let coverage = times(
                pixel.levels.at(0),
                self.mask.levels_from(pixel.x, pixel.y)[0],
            );
            if coverage > 0 {
                self.target.span(pixel.span(coverage));
            }
        }
    }
}

impl<T: Target> Target for Masked<'_, T> {
    #[inline]
    fn clip(&self) -> Rect {
        narrowed(self.target.clip(), self.area)
    }

    fn span(&mut self, span: Span) {
        self.draw(Row::of_span(span));
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        self.draw(Row::of_levels(x, y, coverage));
    }

    fn sealed_blit(&mut self, batch: &Batch<'_>, outer: Option<&ClipMask<'_>>, back_end: BackEnd) {
        let own = ClipMask { outer, ..self.mask };
        match own.even_level(batch) {
            Some(0) => {}
            Some(255) => self.target.sealed_blit(batch, outer, back_end),
            _ => self.target.sealed_blit(batch, Some(&own), back_end),
        }
    }

    /// Through a soft mask, a pixel that is drawn twice is not as if drawn once.
    #[inline]
    fn sealed_intake(&self, sealed: Sealed) -> Intake {
        match self.target.sealed_intake(sealed) {
            Intake::WithGaps => Intake::WithGaps,
            _ => Intake::InOrder,
        }
    }
}

impl<T> fmt::Debug for Masked<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Masked")
            .field("mask", &self.area)
            .finish_non_exhaustive()
    }
}
