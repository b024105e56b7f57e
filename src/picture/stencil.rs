//! Multiplies a batch by the mask of a [`Masked`](super::Masked). It knows no target, so that its
//! loops are compiled once.

use super::blend::times;
use super::intersect::Kept;
use super::piece::Levels;
use super::plane::Layout;
#[cfg(vectors)]
use super::stencil_lanes;
use super::surface::CHUNK;
use super::{Batch, Pixels, Span};
use crate::cpu::lanes_or_plain;
use crate::geometry::Rect;

pub(super) type Sink<'a> = &'a mut dyn FnMut(Pixels<'_>);

/// The spans that go to the target at once.
const SPANS: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(super) struct Stencil<'m> {
    pub(super) data: &'m [u8],
    pub(super) layout: Layout,
    pub(super) area: Rect,
}

impl<'m> Stencil<'m> {
    /// The mask from a pixel on.
    #[inline(always)]
    pub(super) fn from(self, x: i32, y: i32) -> &'m [u8] {
        &self.data[self.layout.offset(x, y, 1)..]
    }

    /// The mask's level, if it is quick to see that it is the same for all of `batch`. Most of a
    /// clip is open or shut.
    pub(super) fn even_share(self, batch: &Batch<'_>) -> Option<u8> {
        lanes_or_plain!(batch.cpu, simd => stencil_lanes::even_share(simd, self, &batch.pixels), None)
    }

    /// Hands `sink` the products, as spans.
    pub(super) fn draw(self, pixels: &Pixels<'_>, sink: Sink<'_>) {
        let (mut spans, mut count) = ([Span::default(); SPANS], 0);
        pixels.pieces(&mut |piece| {
            let (mask, mut end) = (&self.from(piece.x, piece.y)[..piece.width], 0);
            while end < mask.len() {
                let (start, level, share) = (end, piece.levels.at(end), mask[end]);
                while end < mask.len() && mask[end] == share && piece.levels.at(end) == level {
                    end += 1;
                }
                spans[count] = piece.part(start, end - start).span(times(level, share));
                count += usize::from(spans[count].coverage > 0);
                if count == SPANS {
                    sink(Pixels::Spans(&spans));
                    count = 0;
                }
            }
        });
        sink(Pixels::Spans(&spans[..count]));
    }

    /// Passes on pixels to intersect, with the mask in their share.
    pub(super) fn keep(self, kept: Kept<'_>, sink: Sink<'_>) {
        for part in kept.parts(CHUNK) {
            let (mask, mut shares) = (self.from(part.piece.x, part.piece.y), [0; CHUNK]);
            for (index, share) in shares[..part.piece.width].iter_mut().enumerate() {
                *share = times(mask[index], part.share.at(index));
            }
            let share = Levels::Each(&shares);
            sink(Pixels::Kept(&Kept { share, ..part }));
        }
    }
}
