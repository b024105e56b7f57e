//! The compositor's [`solid`] blitters a strip at a time, and the lanes for its pipeline.
//!
//! Each pair of a loop and a blend is compiled on its own, so only the hot cases are here. The others
//! go to the scalar blitter.

pub(crate) mod arithmetic;
mod blitter;
mod kernels;
mod rect;
pub(crate) mod rows;

use super::blit::arithmetic::repeated;
use super::blit::blitter::Blitter;
use super::blit::kernels::{AllOrNothing, FixedLerp, OnMask};
use super::blit::rect::RectBlitter;
use super::token::Token;
use crate::composite::clip::ClipMask;
use crate::composite::layout::Buffer;
use crate::composite::op::{Lerp, MaskOp};
use crate::composite::pixel::{Pixel32, Word32};
use crate::composite::solid::{self, SolidBlend, Threshold};
use crate::coverage::{Batch, STRIP};
use fearless_simd::prelude::*;

/// [`solid::blit`] for pixels of 32 bits.
#[inline(always)]
pub(crate) fn pixmap<W: Word32>(
    simd: Token,
    buffer: Buffer<'_, W>,
    lerp: Lerp,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    simd.vectorize(
        #[inline(always)]
        move || match (batch, clip) {
            (Batch::Rect(rect), None) if RectBlitter::<W, 4>::fits(&buffer, rect.area) => {
                RectBlitter::<W, 4> { simd, buffer, lerp }.blit(rect);
            }
            _ if !is_for_strips::<W, Lerp>(&buffer, batch, clip) => {
                solid::blit(buffer, lerp, batch, clip)
            }
            (_, Some(clip)) => Blitter::new(simd, buffer, lerp).clipped(batch, clip),
            (Batch::Runs(runs), None) => match repeated(simd, W::Pixel::pack(lerp.channels)) {
                new if lerp.opacity == 255 => {
                    Blitter::new(simd, buffer, AllOrNothing(new)).runs(runs)
                }
                new => Blitter::new(
                    simd,
                    buffer,
                    AllOrNothing(FixedLerp::even(new, lerp.opacity)),
                )
                .runs(runs),
            },
            (_, None) => Blitter::new(simd, buffer, lerp).levels(batch),
        },
    );
}

/// [`solid::blit`] for a mask.
#[inline(always)]
pub(crate) fn mask(
    simd: Token,
    buffer: Buffer<'_, u8>,
    op: MaskOp,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    simd.vectorize(
        #[inline(always)]
        move || match (batch, clip, op) {
            (Batch::Rect(rect), None, MaskOp::Lerp(new))
                if RectBlitter::<u8, 1>::fits(&buffer, rect.area) =>
            {
                let lerp = Lerp {
                    channels: [new; 4],
                    opacity: 255,
                };
                RectBlitter::<u8, 1> { simd, buffer, lerp }.blit(rect);
            }
            _ if !is_for_strips::<u8, MaskOp>(&buffer, batch, clip) => {
                solid::blit(buffer, op, batch, clip)
            }
            (_, Some(_), MaskOp::Add) => solid::blit(buffer, op, batch, clip),
            (_, Some(clip), MaskOp::Lerp(new)) => {
                Blitter::new(simd, buffer, OnMask::<false>(new)).clipped(batch, clip)
            }
            (Batch::Runs(runs), None, MaskOp::Lerp(0)) => {
                Blitter::new(simd, buffer, OnMask::<false>(0)).runs(runs)
            }
            // At full coverage the other two agree, and adding is quicker.
            (Batch::Runs(runs), None, _) => {
                Blitter::new(simd, buffer, OnMask::<true>(255)).runs(runs)
            }
            (_, None, MaskOp::Add) => Blitter::new(simd, buffer, OnMask::<true>(255)).levels(batch),
            (_, None, MaskOp::Lerp(new)) => {
                Blitter::new(simd, buffer, OnMask::<false>(new)).levels(batch)
            }
        },
    );
}

/// [`solid::blit`] for a grid. It is compiled for each type of value, so it has the fewest loops.
#[inline(always)]
pub(crate) fn grid<T: Copy>(
    simd: Token,
    buffer: Buffer<'_, T>,
    value: Threshold<T>,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    // Values of other sizes do not fill a lane, and are quicker written one by one.
    let fills_a_lane = matches!(size_of::<T>(), 1 | 2 | 4 | 8);
    if !fills_a_lane || clip.is_some() || !is_for_strips::<T, Threshold<T>>(&buffer, batch, clip) {
        return solid::blit(buffer, value, batch, clip);
    }
    match batch {
        Batch::Runs(runs) => Blitter::new(simd, buffer, value).runs(runs),
        _ => Blitter::new(simd, buffer, value).levels(batch),
    }
}

/// Whether a [`Blitter`] has a loop for this, and the buffer holds a strip wherever that begins.
#[inline(always)]
fn is_for_strips<W, B: SolidBlend<W>>(
    buffer: &Buffer<'_, W>,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) -> bool {
    let has_loop = match (batch, clip) {
        (_, Some(clip)) => clip.outer.is_none(),
        (Batch::Rect(_), None) => false,
        (Batch::Runs(runs), None) => runs.levels.is_none(),
        (Batch::Dense(_) | Batch::Strips(_), None) => true,
    };
    has_loop && buffer.data.len() >= (STRIP + 1) * B::WORDS
}
