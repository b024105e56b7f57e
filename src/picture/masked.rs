//! Any target, seen through a mask.

use super::blend::times;
use super::intersect::Cursor;
use super::piece::Piece;
use super::plane::narrowed;
use super::stencil::Stencil;
use super::{Batch, Mask, Pixels, Span, Target};
use crate::cpu::Cpu;
use crate::geometry::{Rect, Sealed};
use core::fmt;

/// A target that is drawn on through a [`Mask`]: a clip of any shape, with soft edges if you like.
///
/// Each pixel's coverage is multiplied by the mask's, and rounded to the nearest level. The mask
/// lies at its own origin, and its own clip and blend play no part. Outside the mask nothing is
/// drawn, and where it holds 0 no blend changes a pixel, not even
/// [`Blend::Intersect`](crate::Blend::Intersect).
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
    stencil: Stencil<'m>,
    cursor: Cursor,
}

impl<'m, T: Target> Masked<'m, T> {
    /// `target` through `mask`. To go on using a target afterwards, pass a `&mut` to it.
    #[inline]
    pub fn new(target: T, mask: &'m Mask<'_>) -> Self {
        Self {
            target,
            stencil: Stencil {
                data: mask.plane.data(),
                layout: mask.plane.layout,
                area: mask.plane.area(),
            },
            cursor: Cursor::default(),
        }
    }

    /// Draws for a caller other than a fill, who may name any pixel.
    fn draw_piece(&mut self, piece: Piece<'_>) {
        let clip = self.clip();
        let Some(piece) = piece.within(self.stencil.area.intersect(clip)) else {
            return;
        };
        if clip.checked().is_ok() {
            return piece.draw_on(self);
        }
        // A clip beyond the guard square is not narrowed, so only the target knows where it ends.
        for (index, &share) in self.stencil.from(piece.x, piece.y)[..piece.width]
            .iter()
            .enumerate()
        {
            let span = piece
                .part(index, 1)
                .span(times(piece.levels.at(index), share));
            if span.coverage > 0 {
                self.target.span(span);
            }
        }
    }

    /// Intersects with the next `batch` of a fill, or with `None` at its end.
    fn intersect(&mut self, batch: Option<&Batch<'_>>) {
        let (clip, cpu) = (
            self.clip(),
            batch.map_or_else(Cpu::detect, |batch| batch.cpu),
        );
        self.cursor.advance(clip, batch, &mut |kept| {
            self.stencil.keep(kept, &mut sender(&mut self.target, cpu));
        });
    }
}

fn sender(target: &mut impl Target, cpu: Cpu) -> impl FnMut(Pixels<'_>) {
    move |pixels| {
        target.sealed_batch(&Batch {
            cpu,
            is_aliased: false,
            pixels,
        })
    }
}

impl<T: Target> Target for Masked<'_, T> {
    #[inline]
    fn clip(&self) -> Rect {
        narrowed(self.target.clip(), self.stencil.area)
    }

    fn span(&mut self, span: Span) {
        self.draw_piece(Piece::of_span(span));
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        self.draw_piece(Piece::of_row(x, y, coverage));
    }

    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        if self.sealed_intersects(Sealed) {
            return self.intersect(Some(batch));
        }
        match self.stencil.even_share(batch) {
            Some(0) => return,
            Some(255) => return self.target.sealed_batch(batch),
            _ => {}
        }
        let (pixels, stencil) = (&batch.pixels, self.stencil);
        #[cfg(vectors)]
        if let Some(simd) = batch.cpu.vectors() {
            let stenciled = &super::Stenciled {
                simd,
                pixels,
                stencil,
            };
            if !self.target.sealed_stenciled(stenciled) {
                sender(&mut self.target, batch.cpu)(Pixels::Stenciled(stenciled));
            }
            return;
        }
        stencil.draw(pixels, &mut sender(&mut self.target, batch.cpu));
    }

    #[inline]
    fn sealed_finish(&mut self, sealed: Sealed) {
        if self.sealed_intersects(sealed) {
            self.intersect(None);
        } else {
            self.target.sealed_finish(Sealed);
        }
    }

    #[inline]
    fn sealed_intersects(&self, sealed: Sealed) -> bool {
        self.target.sealed_intersects(sealed)
    }
}

impl<T> fmt::Debug for Masked<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Masked")
            .field("mask", &self.stencil.area)
            .finish_non_exhaustive()
    }
}
