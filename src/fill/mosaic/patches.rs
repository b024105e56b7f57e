//! The pieces of a mosaic that are given by their pixels, and not by their edges.

use super::super::bands::{Bands, Lists};
use super::super::cells::Patch;
use super::band::Band;
use crate::Error;
use crate::geometry::Rect;
use crate::memory::Grow;
use crate::picture::Color;
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Patches {
    /// Piece by piece, and within each from the top down.
    list: Vec<Patch>,
    /// Whether there was no memory for one. The end of its piece says so.
    has_failed: bool,
    pieces: Vec<Piece>,
    /// The pieces that each band needs.
    due: Lists<u32>,
}

#[derive(Clone, Copy)]
struct Piece {
    /// Its first patch, the first that no band has taken yet, and the one after its last.
    start: usize,
    next: usize,
    end: usize,
    color: Color,
}

impl Patches {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.list.clear();
        self.has_failed = false;
        self.pieces.clear();
    }

    #[inline(always)]
    pub(super) fn push(&mut self, patch: Patch) {
        self.has_failed |= self.list.try_push(patch).is_err();
    }

    /// Makes a piece of the patches since the last, and returns the box around them.
    #[inline]
    pub(super) fn end_piece(&mut self, color: Color) -> Result<Option<Rect>, Error> {
        if self.has_failed {
            return Err(Error::OutOfMemory);
        }
        let start = self.pieces.last().map_or(0, |piece| piece.end);
        if color.is_clear() {
            self.list.truncate(start);
        }
        let own = &self.list[start..];
        let (Some(first), Some(last)) = (own.first(), own.last()) else {
            return Ok(None);
        };
        let (left, right) = own
            .iter()
            .fold((i32::MAX, i32::MIN), |(left, right), patch| {
                (left.min(patch.x), right.max(patch.x + patch.width as i32))
            });
        self.pieces.try_push(Piece {
            start,
            next: start,
            end: self.list.len(),
            color,
        })?;
        Ok(Some(Rect::between((left, first.y), (right, last.y + 1))))
    }

    /// Makes room to [list](Self::list) its pieces in `bands`, or in any below them.
    #[cfg(vectors)]
    #[inline]
    pub(super) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.due.reserve(self.pieces.len(), bands)
    }

    /// Gets ready for the first of `bands`, which may begin below the top of the mosaic.
    #[inline]
    pub(super) fn list(&mut self, bands: Bands) -> Result<(), Error> {
        let rows = self.pieces.iter_mut().map(|piece| {
            let own = &self.list[piece.start..piece.end];
            piece.next = piece.start + own.partition_point(|patch| patch.y < bands.window.y());
            own[0].y..own[own.len() - 1].y + 1
        });
        self.due.list(rows, bands)
    }

    /// Takes a piece from the band of this `index` and `area`: its patches there, which must all be
    /// used, and its colour. Bands come from the top down.
    #[inline(always)]
    pub(super) fn pop(
        &mut self,
        index: usize,
        area: Rect,
    ) -> Option<(impl Iterator<Item = Patch>, Color)> {
        let Piece {
            next, end, color, ..
        } = &mut self.pieces[self.due.pop(index)? as usize];
        let (rest, bottom) = (self.list[*next..*end].iter().copied(), area.bottom());
        let own = rest.take_while(move |patch| patch.y < bottom);
        Some((own.inspect(|_| *next += 1), *color))
    }

    /// Adds what lies in the band of this `index`.
    #[inline(always)]
    pub(super) fn add_to(&mut self, (band, index): (&mut Band, usize)) {
        while let Some((own, color)) = self.pop(index, band.area) {
            let weight = color.into();
            for patch in own {
                band.add_patch(patch, weight);
            }
        }
    }
}
