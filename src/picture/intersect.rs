//! [`Blend::Intersect`](super::Blend::Intersect), the one blend that changes what a shape does not
//! cover.
//!
//! It erases each pixel by as much as the shape leaves uncovered. A fill gives its pixels in order,
//! so a cursor can find those that it passes over.

use super::blend::times;
use super::piece::{Levels, Piece};
use super::{Batch, Pixels};
use crate::geometry::Rect;

/// Pixels to keep by their coverage. Either all of them have some, or the piece is evenly 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kept<'a> {
    pub(super) piece: Piece<'a>,
    /// How much of the blend gets through the masks above the picture. At 0 a pixel stays whole.
    pub(super) share: Levels<'a>,
}

impl<'a> Kept<'a> {
    pub(super) fn new(piece: Piece<'a>) -> Self {
        Self {
            piece,
            share: Levels::Even(255),
        }
    }

    /// Its parts of at most `most` pixels.
    pub(super) fn parts(self, most: usize) -> impl Iterator<Item = Self> {
        (0..self.piece.width)
            .step_by(most)
            .map(move |skipped| Self {
                piece: self.piece.part(skipped, most),
                share: self.share.skip(skipped),
            })
    }

    /// How much to erase of the pixel `index`, under paint of this `alpha`.
    #[inline(always)]
    pub(super) fn loss(self, index: usize, alpha: u8) -> u8 {
        let kept = times(self.piece.levels.at(index), alpha);
        times(255 - kept, self.share.at(index))
    }

    /// The loss of every pixel, if it is one and the same.
    pub(super) fn even_loss(self, alpha: u8) -> Option<u8> {
        let is_even = matches!(
            (self.piece.levels, self.share),
            (Levels::Even(_), Levels::Even(_))
        );
        is_even.then(|| self.loss(0, alpha))
    }
}

/// The first pixel that the fill in progress has not reached, from the clip's top left corner.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    row: u32,
    column: u32,
}

impl Cursor {
    /// Hands `keep` every pixel of `clip` up to the end of `batch`. With no batch, it hands over
    /// all that are left, and is then ready for another fill.
    pub(super) fn advance(
        &mut self,
        clip: Rect,
        batch: Option<&Batch<'_>>,
        keep: &mut dyn FnMut(Kept<'_>),
    ) {
        match batch.map(|batch| &batch.pixels) {
            // A target above this one has a cursor of its own.
            Some(Pixels::Kept(kept)) => keep(**kept),
            Some(pixels) => pixels.pieces(&mut |piece| {
                piece.for_each_covered(|part| {
                    self.pass(
                        clip,
                        part.y.abs_diff(clip.y()),
                        part.x.abs_diff(clip.x()),
                        keep,
                    );
                    keep(Kept::new(part));
                    self.column += part.width as u32;
                });
            }),
            None => {
                self.pass(clip, clip.height(), 0, keep);
                *self = Self::default();
            }
        }
    }

    /// Moves on to a pixel, and hands over those on the way as uncovered.
    fn pass(&mut self, clip: Rect, row: u32, column: u32, keep: &mut dyn FnMut(Kept<'_>)) {
        for passed in self.row..=row {
            let start = if passed == self.row { self.column } else { 0 };
            let end = if passed == row { column } else { clip.width() };
            if start < end {
                let (x, y) = (clip.x() + start as i32, clip.y() + passed as i32);
                keep(Kept::new(Piece::even(x, y, (end - start) as usize, 0)));
            }
        }
        *self = Self { row, column };
    }
}
