//! The brushes of [`paint_lanes`](super::paint_lanes), each of which blends a strip at a time.

use super::STRIP;
use super::blend::{Ink, times};
use super::blend_lanes::{
    Coat, Finish, Vector, Wide, load, mix, mix_half, over_255, prefetch, repeated, store,
    strip_product,
};
use super::word::{Quad, QuadWord};
use crate::cpu::Vectors;
use core::hint::select_unpredictable;
use fearless_simd::{prelude::*, u8x16};

/// The coverage of a strip.
pub(super) type Coverage = u8x16<Vectors>;

/// The pixels in two strips, whose levels fill a vector.
pub(super) const PAIR: usize = 2 * STRIP;

/// A way to blend pixels of `WORDS` words each. At coverage 0 a pixel is written back as it was.
pub(super) trait Brush<W>: Copy {
    const WORDS: usize;
    /// Whether half a strip is a whole vector.
    const TAKES_HALF_STRIPS: bool;

    /// Blends a strip, or the first half of one.
    fn blend(self, pixels: &mut [W], coverage: Coverage);

    /// Blends two strips.
    #[inline(always)]
    fn blend_pair(self, pixels: &mut [W], coverage: Vector) {
        let ((first, second), levels) =
            (pixels.split_at_mut(STRIP * Self::WORDS), coverage.split());
        self.blend(first, levels.0);
        self.blend(second, levels.1);
    }

    /// Blends whole strips, all at one coverage. Those `ahead` words further on are due soon.
    fn blend_evenly(self, simd: Vectors, pixels: &mut [W], coverage: u8, ahead: usize);
}

/// Blends into a mask, by adding or else source-over.
#[derive(Clone, Copy)]
pub(super) struct MaskBrush<const ADD: bool>;

impl<const ADD: bool> Brush<u8> for MaskBrush<ADD> {
    const WORDS: usize = 1;
    const TAKES_HALF_STRIPS: bool = false;

    #[inline(always)]
    fn blend(self, pixels: &mut [u8], coverage: Coverage) {
        let old = Coverage::from_slice(coverage.simd, pixels);
        let new = if ADD {
            old.saturating_add(coverage)
        } else {
            old + strip_product(!old, coverage)
        };
        new.store_slice(pixels);
    }

    #[inline(always)]
    fn blend_pair(self, pixels: &mut [u8], coverage: Vector) {
        let old = Vector::from_slice(coverage.simd, pixels);
        let new = if ADD {
            old.saturating_add(coverage)
        } else {
            mix(old, Vector::splat(old.simd, 255), coverage)
        };
        new.store_slice(pixels);
    }

    #[inline(always)]
    fn blend_evenly(self, simd: Vectors, pixels: &mut [u8], coverage: u8, _: usize) {
        if coverage == 255 {
            return pixels.fill(255);
        }
        for pixels in pixels.chunks_exact_mut(STRIP) {
            self.blend(pixels, Coverage::splat(simd, coverage));
        }
    }
}

/// Blends an [`Ink`] at any coverage.
///
/// The weight of an opaque ink is the coverage itself. Asking for that gains a tenth under a mask,
/// where whole rows are blended, and loses a twentieth along edges.
#[derive(Clone, Copy)]
pub(super) struct InkBrush<const ASKS_IF_OPAQUE: bool>(pub(super) Ink);

impl<W: QuadWord, const ASKS_IF_OPAQUE: bool> Brush<W> for InkBrush<ASKS_IF_OPAQUE> {
    const WORDS: usize = W::PER_PIXEL;
    const TAKES_HALF_STRIPS: bool = true;

    #[inline(always)]
    fn blend(self, pixels: &mut [W], coverage: Coverage) {
        let simd = coverage.simd;
        let new = repeated(simd, W::Quad::pack(self.0.channels));
        // Each half of a vector gets the weights of the pixels that it will hold: 0 to 3 and 8 to
        // 11 in the first half, and the others in the second.
        let sources = Vector::from_fn(simd, |byte| {
            (byte / 16 * 4 + (byte & 8) + byte % 8 / 2) as u8
        });
        let levels = Wide::from_bytes(
            coverage
                .combine(coverage)
                .swizzle_dyn_within_blocks(sources),
        );
        let weights = if ASKS_IF_OPAQUE && self.0.alpha == 255 {
            levels
        } else {
            over_255((levels & 0xff) * u16::from(self.0.alpha)) * 257
        };
        for (half, pixels) in W::quads(pixels).chunks_exact_mut(8).enumerate() {
            store(mix_half(load(simd, pixels), new, weights, half), pixels);
        }
    }

    #[inline(always)]
    fn blend_evenly(self, simd: Vectors, pixels: &mut [W], coverage: u8, ahead: usize) {
        let new = repeated(simd, W::Quad::pack(self.0.channels));
        match times(self.0.alpha, coverage) {
            255 => AliasedBrush(new).blend_evenly(simd, pixels, 255, ahead),
            weight => AliasedBrush(Coat::even(new, weight)).blend_evenly(simd, pixels, 255, ahead),
        }
    }
}

/// Blends where every coverage is 0 or 255.
#[derive(Clone, Copy)]
pub(super) struct AliasedBrush<F>(pub(super) F);

impl<W: QuadWord, F: Finish> Brush<W> for AliasedBrush<F> {
    const WORDS: usize = W::PER_PIXEL;
    const TAKES_HALF_STRIPS: bool = true;

    #[inline(always)]
    fn blend(self, pixels: &mut [W], coverage: Coverage) {
        let simd = coverage.simd;
        for (half, pixels) in W::quads(pixels).chunks_exact_mut(8).enumerate() {
            let sources = Vector::from_fn(simd, |byte| (half * 8 + byte / 4) as u8);
            let levels = coverage
                .combine(coverage)
                .swizzle_dyn_within_blocks(sources);
            let old = load(simd, pixels);
            store(
                levels
                    .cast_signed()
                    .simd_lt(0)
                    .select(self.0.over(old), old),
                pixels,
            );
        }
    }

    #[inline(always)]
    fn blend_evenly(self, simd: Vectors, pixels: &mut [W], _: u8, ahead: usize) {
        for pixels in W::quads(pixels).chunks_exact_mut(STRIP) {
            prefetch(simd, pixels, (ahead / W::PER_PIXEL).wrapping_add(STRIP / 2));
            let (first, second) = pixels.split_at_mut(8);
            store(self.0.over(load(simd, first)), first);
            store(self.0.over(load(simd, second)), second);
        }
    }
}

/// Sets the values of a grid where at least half is covered. The compiler makes the vectors.
#[derive(Clone, Copy)]
pub(super) struct ValueBrush<T>(pub(super) T);

impl<T> ValueBrush<T> {
    /// Values of other sizes do not fill a lane, and are quicker written one by one.
    pub(super) const IS_QUICK: bool = matches!(size_of::<T>(), 1 | 2 | 4 | 8);
}

impl<T: Copy> Brush<T> for ValueBrush<T> {
    const WORDS: usize = 1;
    const TAKES_HALF_STRIPS: bool = size_of::<T>() >= 4;

    #[inline(always)]
    fn blend(self, pixels: &mut [T], coverage: Coverage) {
        for (pixel, level) in pixels.iter_mut().zip(coverage.to_array()) {
            *pixel = select_unpredictable(level >= 128, self.0, *pixel);
        }
    }

    #[inline(always)]
    fn blend_evenly(self, _: Vectors, pixels: &mut [T], coverage: u8, _: usize) {
        if coverage >= 128 {
            pixels.as_chunks_mut().0.fill([self.0; STRIP]);
        }
    }
}
