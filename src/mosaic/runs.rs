//! The pieces of a mosaic that are given by their pixels, and not by their edges.

use crate::base::{Error, Grow, Rect};
use crate::composite::color::Color;
use crate::fill::accumulator::AreaRun;
use crate::fill::bands::{Bands, Bins};
use alloc::vec::Vec;

#[derive(Default)]
pub(crate) struct PieceRuns {
    /// Piece by piece, and within each from the top down.
    list: Vec<AreaRun>,
    /// Whether there was no memory for one. The end of its piece says so.
    has_failed: bool,
    pieces: Vec<Piece>,
    /// The pieces that each band needs.
    bins: Bins<u32>,
}

#[derive(Clone, Copy)]
struct Piece {
    /// Its first run, the first that no band has taken yet, and the one after its last.
    start: usize,
    next: usize,
    end: usize,
    color: Color,
}

impl PieceRuns {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.list.clear();
        self.has_failed = false;
        self.pieces.clear();
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, run: AreaRun) {
        self.has_failed |= self.list.try_push(run).is_err();
    }

    /// Makes a piece of the runs since the last, and returns the box around them.
    #[inline]
    pub(crate) fn end_piece(&mut self, color: Color) -> Result<Option<Rect>, Error> {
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
        let (left, right) = own.iter().fold((i32::MAX, i32::MIN), |(left, right), run| {
            (left.min(run.x), right.max(run.x + run.width as i32))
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
    #[inline]
    pub(crate) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.bins.reserve(self.pieces.len(), bands)
    }

    /// Gets ready for the first of `bands`, which may begin below the top of the mosaic.
    #[inline]
    pub(crate) fn list(&mut self, bands: Bands) -> Result<(), Error> {
        let rows = self.pieces.iter_mut().map(|piece| {
            let own = &self.list[piece.start..piece.end];
            piece.next = piece.start + own.partition_point(|run| run.y < bands.window.y());
            own[0].y..own[own.len() - 1].y + 1
        });
        self.bins.list(rows, bands)
    }

    /// Takes a piece from the band of this `index` and `area`: its runs there, which must all be
    /// used, and its colour. Bands come from the top down.
    #[inline(always)]
    pub(crate) fn pop(
        &mut self,
        index: usize,
        area: Rect,
    ) -> Option<(impl Iterator<Item = AreaRun>, Color)> {
        let Piece {
            next, end, color, ..
        } = &mut self.pieces[self.bins.pop(index)? as usize];
        let (rest, bottom) = (self.list[*next..*end].iter().copied(), area.bottom());
        let own = rest.take_while(move |run| run.y < bottom);
        Some((own.inspect(|_| *next += 1), *color))
    }
}
