//! The pieces of a mosaic that are given by their pixels, and not by their edges.

use super::super::cells::Patch;
use super::band::{Band, Weight};
use crate::Error;
use crate::geometry::Rect;
use crate::memory::Grow;
use crate::sort::sort;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(super) struct Patches {
    /// Piece by piece, and within each from the top down.
    list: Vec<Patch>,
    pieces: Vec<Piece>,
    /// While bands are drawn, the pieces that have begun and are not done.
    active: Range<usize>,
}

#[derive(Clone, Copy)]
struct Piece {
    /// Its first patch that has not been added yet, and the one after its last.
    next: usize,
    end: usize,
    top: i32,
    weight: Weight,
}

impl Patches {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.list.clear();
        self.pieces.clear();
    }

    #[inline(always)]
    pub(super) fn push(&mut self, patch: Patch) -> Result<(), Error> {
        self.list.try_push(patch)
    }

    /// Makes a piece of the patches since the last, and returns the box around them.
    #[inline]
    pub(super) fn end_piece(&mut self, weight: Weight) -> Result<Option<Rect>, Error> {
        let start = self.pieces.last().map_or(0, |piece| piece.end);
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
            next: start,
            end: self.list.len(),
            top: first.y,
            weight,
        })?;
        Ok(Some(Rect::between((left, first.y), (right, last.y + 1))))
    }

    /// Gets ready for the first band.
    #[inline]
    pub(super) fn rewind(&mut self) {
        sort(&mut self.pieces, |piece| piece.top);
        self.active = 0..0;
    }

    /// Adds what lies in `band`, and says whether there was any. Bands come from the top down.
    #[inline(always)]
    pub(super) fn add_to(&mut self, band: &mut Band) -> bool {
        let (bottom, active) = (band.area.bottom(), &mut self.active);
        active.end += self.pieces[active.end..].partition_point(|piece| piece.top < bottom);
        let has_any = active.start < active.end;
        for index in active.clone() {
            let piece = &mut self.pieces[index];
            let (due, weight) = (&self.list[piece.next..piece.end], piece.weight);
            for &patch in due.iter().take_while(|patch| patch.y < bottom) {
                band.add_patch(patch, weight);
                piece.next += 1;
            }
            if piece.next == piece.end {
                self.pieces.swap(active.start, index);
                active.start += 1;
            }
        }
        has_any
    }
}
