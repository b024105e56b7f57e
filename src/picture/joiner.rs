//! A closure as a target.

#[cfg(vectors)]
use super::joiner_lanes;
use super::piece::{Levels, Piece, nonzero_bits, window};
use super::{Batch, Pixels, STRIP, Span, Target};
use crate::geometry::Rect;

/// Makes the longest possible spans of a fill's pixels, and hands them to a closure.
pub(crate) struct Joiner<F> {
    clip: Rect,
    each: F,
    /// The span that the next pixels may still lengthen. Its coverage may be 0.
    open: Span,
}

impl<F: FnMut(Span)> Joiner<F> {
    #[inline]
    pub(crate) fn new(clip: Rect, each: F) -> Self {
        Self {
            clip,
            each,
            open: Span::default(),
        }
    }

    #[inline]
    pub(crate) fn finish(mut self) {
        self.close();
    }

    #[inline]
    fn close(&mut self) {
        if self.open.coverage > 0 {
            (self.each)(self.open);
            self.open.coverage = 0;
        }
    }

    #[inline]
    pub(super) fn add(&mut self, piece: Piece<'_>) {
        if piece.width == 0 {
            return;
        }
        let (open, first) = (self.open, piece.levels.at(0));
        let end = open.x.wrapping_add_unsigned(open.width);
        if (end, open.y, open.coverage) != (piece.x, piece.y, first) {
            self.close();
            self.open = Span::new(piece.x, piece.y, 0, first);
        }
        let Span {
            mut x,
            mut coverage,
            ..
        } = self.open;
        if let Levels::Each(levels) = piece.levels {
            let mut done = 0;
            while done < piece.width {
                let count = (piece.width - done).min(STRIP);
                let mut changes = changes(coverage, window(levels, done)) & ((1 << count) - 1);
                while changes != 0 {
                    let index = done + changes.trailing_zeros() as usize;
                    let next = piece.x.wrapping_add(index as i32);
                    if coverage > 0 {
                        (self.each)(Span::new(x, piece.y, next.wrapping_sub(x) as u32, coverage));
                    }
                    (x, coverage, changes) = (next, levels[index], changes & (changes - 1));
                }
                done += STRIP;
            }
        }
        let width = piece.x.wrapping_add(piece.width as i32).wrapping_sub(x);
        self.open = Span::new(x, piece.y, width as u32, coverage);
    }

    /// Adds spans of which none could be joined to the next.
    #[cfg(vectors)]
    fn add_apart(&mut self, spans: &[joiner_lanes::Cut]) {
        let Some((&first, others)) = spans.split_first() else {
            return;
        };
        self.add(Piece::of_span(first.span()));
        if let Some((&last, between)) = others.split_last() {
            self.close();
            between.iter().for_each(|cut| (self.each)(cut.span()));
            self.open = last.span();
        }
    }

    /// Out of line, so that the way of runs stays short.
    #[inline(never)]
    fn add_all(&mut self, batch: &Batch<'_>) {
        // The twin enables the vector instructions itself, so that it is compiled in this crate.
        #[cfg(vectors)]
        if let Some(simd) = batch.cpu.vectors()
            && joiner_lanes::split(simd, &batch.pixels, &mut |spans| self.add_apart(spans))
        {
            return;
        }
        batch.pixels.pieces(&mut |piece| self.add(piece));
    }
}

/// A bit for each level of `strip` that differs from the one before it, the first in the lowest bit.
#[inline(always)]
fn changes(before: u8, strip: [u8; STRIP]) -> u32 {
    let levels = u128::from_le_bytes(strip);
    nonzero_bits((levels ^ (levels << 8 | u128::from(before))).to_le_bytes())
}

impl<F: FnMut(Span)> Target for Joiner<F> {
    #[inline]
    fn clip(&self) -> Rect {
        self.clip
    }

    #[inline]
    fn span(&mut self, span: Span) {
        self.add(Piece::of_span(span));
    }

    #[inline]
    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        let Pixels::Runs(runs) = batch.pixels else {
            return self.add_all(batch);
        };
        // No two runs touch, so each is as long as it can be.
        self.close();
        runs.for_each_piece(
            #[inline(always)]
            |piece| (self.each)(piece.span(255)),
        );
    }
}
