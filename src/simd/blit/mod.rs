//! The compositor's [`solid`] blitters a strip at a time, and the lanes for its pipeline.
//!
//! Each pair of a loop and a blend is compiled on its own, so only the hot cases are here. The others
//! go to the scalar blitter.

pub(crate) mod arithmetic;
mod blitter;
mod kernels;
mod rect;
pub(crate) mod rows;
mod wide_mask;

use super::blit::arithmetic::repeated;
use super::blit::blitter::Blitter;
use super::blit::kernels::{AllOrNothing, FixedLerp, OnMask, StripBlend};
use super::token::{Token, out_of_line};
use crate::composite::clip::ClipMask;
use crate::composite::layout::Buffer;
use crate::composite::op::{Lerp, MaskOp};
use crate::composite::pixel::{Pixel32, Word32};
use crate::composite::solid::{self, SolidBlend, Threshold};
use crate::coverage::{Batch, Runs, STRIP};

/// Runs one loop of a [`Blitter`] in a function of its own, where it has the registers to itself.
macro_rules! run {
    ($simd:ident, $buffer:ident, $blend:expr, $($call:tt)*) => {
        out_of_line!($simd, move || Blitter::new($simd, $buffer.reborrow(), $blend).$($call)*)
    };
}

/// [`solid::blit`] for pixels of 32 bits.
#[inline(always)]
pub(crate) fn pixmap<W: Word32>(
    simd: Token,
    buffer: &mut Buffer<'_, W>,
    lerp: Lerp,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    let (is_opaque, new) = (lerp.opacity == 255, W::Pixel::pack(lerp.channels));
    match (batch, clip) {
        (Batch::Rect(rect), None) => rect::blit::<W, 4>(simd, buffer, (lerp, lerp), rect),
        _ if !holds_a_strip(buffer, W::PER_PIXEL) => solid::blit(buffer, lerp, batch, clip),
        (_, Some(clip @ ClipMask { outer: None, .. })) => {
            run!(simd, buffer, lerp, clipped(batch, clip))
        }
        (Batch::Runs(runs @ Runs { levels: None, .. }), None) => match is_opaque {
            true => run!(simd, buffer, AllOrNothing(repeated(simd, new)), runs(runs)),
            false => run!(
                simd,
                buffer,
                AllOrNothing(FixedLerp::even(repeated(simd, new), lerp.opacity)),
                runs(runs)
            ),
        },
        (Batch::Dense(dense), None) => run!(simd, buffer, lerp, dense(dense)),
        (Batch::Strips(strips), None) => match is_opaque && strips.is_aliased {
            true => run!(
                simd,
                buffer,
                AllOrNothing(repeated(simd, new)),
                strips(strips)
            ),
            false => run!(simd, buffer, lerp, strips(strips)),
        },
        _ => solid::blit(buffer, lerp, batch, clip),
    }
}

/// [`solid::blit`] for a mask.
#[inline(always)]
pub(crate) fn mask(
    simd: Token,
    buffer: &mut Buffer<'_, u8>,
    op: MaskOp,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    match (batch, clip, op) {
        (Batch::Rect(rect), None, MaskOp::Lerp(new)) => {
            let lerp = Lerp {
                channels: [new; 4],
                opacity: 255,
            };
            rect::blit::<u8, 1>(simd, buffer, (op, lerp), rect);
        }
        (_, Some(clip @ ClipMask { outer: None, .. }), MaskOp::Lerp(new))
            if holds_a_strip(buffer, 1) =>
        {
            run!(simd, buffer, OnMask::<false>(new), clipped(batch, clip));
        }
        (Batch::Dense(dense), None, MaskOp::Lerp(255)) if wide_mask::takes(buffer, dense) => {
            out_of_line!(simd, move || wide_mask::paint(
                simd,
                buffer.reborrow(),
                dense
            ));
        }
        // At full coverage, painting is adding, which is quicker.
        (Batch::Runs(Runs { levels: None, .. }), _, MaskOp::Lerp(255)) | (_, _, MaskOp::Add) => {
            unclipped(simd, buffer, (op, OnMask::<true>(255)), batch, clip);
        }
        (_, _, MaskOp::Lerp(new)) => {
            unclipped(simd, buffer, (op, OnMask::<false>(new)), batch, clip)
        }
    }
}

/// [`solid::blit`] for a grid.
#[inline(always)]
pub(crate) fn grid<T: Copy>(
    simd: Token,
    buffer: &mut Buffer<'_, T>,
    value: Threshold<T>,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    // Values of other sizes do not fill a lane, and are quicker written one by one.
    match size_of::<T>() {
        1 | 2 | 4 | 8 => unclipped(simd, buffer, (value, value), batch, clip),
        _ => solid::blit(buffer, value, batch, clip),
    }
}

/// Takes one blend, in its two forms, over pixels of one word.
#[inline(always)]
fn unclipped<W>(
    simd: Token,
    buffer: &mut Buffer<'_, W>,
    (scalar, blend): (impl SolidBlend<W>, impl StripBlend<W>),
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    match batch {
        _ if clip.is_some() || !holds_a_strip(buffer, 1) => {
            solid::blit(buffer, scalar, batch, clip)
        }
        Batch::Runs(runs @ Runs { levels: None, .. }) => run!(simd, buffer, blend, runs(runs)),
        Batch::Dense(dense) => run!(simd, buffer, blend, dense(dense)),
        Batch::Strips(strips) => run!(simd, buffer, blend, strips(strips)),
        _ => solid::blit(buffer, scalar, batch, clip),
    }
}

/// Whether the buffer holds a strip wherever that begins, if a pixel has so many `words`.
#[inline(always)]
fn holds_a_strip<W>(buffer: &Buffer<'_, W>, words: usize) -> bool {
    buffer.data.len() >= (STRIP + 1) * words
}
