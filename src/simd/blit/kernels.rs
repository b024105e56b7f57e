//! Solid blends of a strip of pixels at once.

use super::arithmetic::{
    high_product, lerp_half, load, narrow, over_255, prefetch, repeated, store, strip_product,
    widen,
};
use crate::composite::arithmetic::times;
use crate::composite::op::Lerp;
use crate::composite::pixel::{Pixel32, Word32};
use crate::composite::solid::Threshold;
use crate::coverage::STRIP;
use crate::simd::token::{Token, U8x16, U8x32, U16x16};
use core::hint::select_unpredictable;
use fearless_simd::prelude::*;

/// A [`SolidBlend`](crate::composite::solid::SolidBlend) in lanes. At coverage 0 a pixel is written back as it was.
pub(crate) trait StripBlend<W>: Copy {
    const WORDS: usize = 1;

    /// Where a pixel has 32 bits or more, it takes the first half of a strip too.
    fn blend_strip(self, pixels: &mut [W], coverage: U8x16);

    /// Blends whole strips, all at one coverage. Those `ahead` words further on are due soon.
    fn blend_evenly(self, simd: Token, pixels: &mut [W], coverage: u8, ahead: usize);
}

/// A [`MaskOp`](crate::composite::op::MaskOp). A lerp is towards this level.
#[derive(Clone, Copy)]
pub(crate) struct OnMask<const ADDS: bool>(pub(crate) u8);

impl<const ADDS: bool> StripBlend<u8> for OnMask<ADDS> {
    #[inline(always)]
    fn blend_strip(self, pixels: &mut [u8], coverage: U8x16) {
        let old = U8x16::from_slice(coverage.simd, pixels);
        let new = if ADDS {
            old.saturating_add(coverage)
        } else {
            strip_product(old ^ self.0, !coverage) ^ self.0
        };
        new.store_slice(pixels);
    }

    #[inline(always)]
    fn blend_evenly(self, simd: Token, pixels: &mut [u8], coverage: u8, _: usize) {
        if coverage == 255 {
            return pixels.fill(self.0);
        }
        for pixels in pixels.chunks_exact_mut(STRIP) {
            self.blend_strip(pixels, U8x16::splat(simd, coverage));
        }
    }
}

impl<W: Word32> StripBlend<W> for Lerp {
    const WORDS: usize = W::PER_PIXEL;

    #[inline(always)]
    fn blend_strip(self, pixels: &mut [W], coverage: U8x16) {
        let simd = coverage.simd;
        let new = repeated(simd, W::Pixel::pack(self.channels));
        // Each half of a vector gets the weights of the pixels that it will hold: 0 to 3 and 8 to
        // 11 in the first half, and the others in the second.
        let sources = U8x32::from_fn(simd, |byte| {
            (byte / 16 * 4 + (byte & 8) + byte % 8 / 2) as u8
        });
        let levels = U16x16::from_bytes(
            coverage
                .combine(coverage)
                .swizzle_dyn_within_blocks(sources),
        );
        let weights = over_255((levels & 0xff) * u16::from(self.opacity)) * 257;
        for (half, pixels) in W::pixels(pixels).chunks_exact_mut(8).enumerate() {
            store(lerp_half(load(simd, pixels), new, weights, half), pixels);
        }
    }

    #[inline(always)]
    fn blend_evenly(self, simd: Token, pixels: &mut [W], coverage: u8, ahead: usize) {
        let new = repeated(simd, W::Pixel::pack(self.channels));
        match times(self.opacity, coverage) {
            255 => AllOrNothing(new).blend_evenly(simd, pixels, 255, ahead),
            weight => {
                AllOrNothing(FixedLerp::even(new, weight)).blend_evenly(simd, pixels, 255, ahead)
            }
        }
    }
}

/// Blends where every coverage is 0 or 255.
#[derive(Clone, Copy)]
pub(crate) struct AllOrNothing<F>(pub(crate) F);

impl<W: Word32, F: FixedOp> StripBlend<W> for AllOrNothing<F> {
    const WORDS: usize = W::PER_PIXEL;

    #[inline(always)]
    fn blend_strip(self, pixels: &mut [W], coverage: U8x16) {
        let simd = coverage.simd;
        for (half, pixels) in W::pixels(pixels).chunks_exact_mut(8).enumerate() {
            let sources = U8x32::from_fn(simd, |byte| (half * 8 + byte / 4) as u8);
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
    fn blend_evenly(self, simd: Token, pixels: &mut [W], _: u8, ahead: usize) {
        for pixels in W::pixels(pixels).chunks_exact_mut(STRIP) {
            prefetch(simd, pixels, (ahead / W::PER_PIXEL).wrapping_add(STRIP / 2));
            let (first, second) = pixels.split_at_mut(8);
            store(self.0.over(load(simd, first)), first);
            store(self.0.over(load(simd, second)), second);
        }
    }
}

/// The compiler makes the vectors.
impl<T: Copy> StripBlend<T> for Threshold<T> {
    #[inline(always)]
    fn blend_strip(self, pixels: &mut [T], coverage: U8x16) {
        for (pixel, level) in pixels.iter_mut().zip(coverage.to_array()) {
            *pixel = select_unpredictable(level >= 128, self.0, *pixel);
        }
    }

    #[inline(always)]
    fn blend_evenly(self, _: Token, pixels: &mut [T], coverage: u8, _: usize) {
        if coverage >= 128 {
            pixels.as_chunks_mut().0.fill([self.0; STRIP]);
        }
    }
}

/// A lerp made ready for many vectors of pixels.
#[derive(Clone, Copy)]
pub(crate) struct FixedLerp {
    /// With the 128 that rounds.
    gained: [U16x16; 2],
    keep: [U16x16; 2],
}

impl FixedLerp {
    #[inline(always)]
    pub(crate) fn new(new: U8x32, weight: U8x32) -> Self {
        Self::of_wide(new, widen(weight))
    }

    #[inline(always)]
    pub(crate) fn even(new: U8x32, weight: u8) -> Self {
        Self::of_wide(new, [U16x16::splat(new.simd, weight.into()); 2])
    }

    #[inline(always)]
    fn of_wide(new: U8x32, [low, high]: [U16x16; 2]) -> Self {
        let new = widen(new);
        Self {
            gained: [new[0] * low + 128, new[1] * high + 128],
            keep: [low ^ 255, high ^ 255],
        }
    }
}

/// A blend whose weights are known, of eight pixels.
pub(crate) trait FixedOp: Copy {
    /// Whether it reads them. The rows of a rectangle that is only stored need no [`prefetch`].
    const READS: bool;

    fn over(self, old: U8x32) -> U8x32;
}

/// Opaque pixels.
impl FixedOp for U8x32 {
    const READS: bool = false;

    #[inline(always)]
    fn over(self, _: U8x32) -> U8x32 {
        self
    }
}

impl FixedOp for FixedLerp {
    const READS: bool = true;

    #[inline(always)]
    fn over(self, old: U8x32) -> U8x32 {
        let old = widen(old);
        narrow([
            high_product(old[0] * self.keep[0] + self.gained[0], 257),
            high_product(old[1] * self.keep[1] + self.gained[1], 257),
        ])
    }
}
