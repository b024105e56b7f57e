//! Takes the common brushes over a batch: coverage into a mask, and one colour into premultiplied
//! pixels of four channels.
//!
//! The vector loops say whether they drew a batch. What they leave is drawn piece by piece.

use super::blend::{Ink, cover, tint};
use super::intersect::Kept;
#[cfg(vectors)]
use super::paint_lanes;
use super::piece::Levels;
use super::plane::Layout;
use super::surface::CHUNK;
use super::word::QuadWord;
use super::{Batch, Blend};
use crate::cpu::lanes_or_plain;

#[inline(always)]
pub(super) fn mask(data: &mut [u8], layout: Layout, blend: Blend, batch: &Batch<'_>) {
    lanes_or_plain!(
        batch.cpu,
        simd => if !paint_lanes::mask(simd, data, layout, blend, batch) {
            mask_in_pieces(data, layout, blend, batch);
        },
        mask_in_pieces(data, layout, blend, batch),
    );
}

#[inline(never)]
fn mask_in_pieces(data: &mut [u8], layout: Layout, blend: Blend, batch: &Batch<'_>) {
    batch.pixels.spans_or_pieces(
        #[inline(always)]
        |piece| {
            let start = layout.offset(piece.x, piece.y, 1);
            cover(&mut data[start..start + piece.width], blend, piece.levels);
        },
    );
}

/// The plain form alone: [`Painter`](super::painter::Painter) tries the vector loops first.
#[inline(never)]
pub(super) fn pixmap<W: QuadWord>(data: &mut [W], layout: &Layout, ink: Ink, batch: &Batch<'_>) {
    batch.pixels.spans_or_pieces(
        #[inline(always)]
        |piece| {
            let start = layout.offset(piece.x, piece.y, W::PER_PIXEL);
            let end = start + piece.width * W::PER_PIXEL;
            tint(W::quads(&mut data[start..end]), ink, piece.levels);
        },
    );
}

/// Intersects a mask.
pub(super) fn keep_in_mask(data: &mut [u8], layout: Layout, kept: Kept<'_>) {
    let start = layout.offset(kept.piece.x, kept.piece.y, 1);
    let pixels = &mut data[start..start + kept.piece.width];
    if let Some(loss) = kept.even_loss(255) {
        return cover(pixels, Blend::Erase, Levels::Even(loss));
    }
    for (pixels, part) in pixels.chunks_mut(CHUNK).zip(kept.parts(CHUNK)) {
        let mut losses = [0; CHUNK];
        for (index, loss) in losses[..pixels.len()].iter_mut().enumerate() {
            *loss = part.loss(index, 255);
        }
        cover(pixels, Blend::Erase, Levels::Each(&losses));
    }
}
