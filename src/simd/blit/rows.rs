//! The [`Lanes`] that the pipeline's row kernels run in.

use super::arithmetic::{
    high_products, lerp, load, narrow, over_255, prefetch, repeated, store, widen,
};
use crate::composite::format::Channels;
use crate::composite::kernel::{self, SourceRow};
use crate::composite::lanes::Lanes;
use crate::composite::pixel::{Pixel32, Pixels32};
use crate::composite::wide::{self, Channel16, nearest_level};
use crate::coverage::padded_from;
use crate::simd::token::{Token, U8x32, U16x16, vectorize};
use fearless_simd::{prelude::*, u64x4};

/// The [`RowKernel`](kernel::RowKernel) of this back end.
pub(crate) fn blend(
    simd: Token,
    row: &SourceRow<'_>,
    pixels: Pixels32<'_>,
    order: Channels,
    stride: usize,
) {
    vectorize!(simd, || match pixels {
        Pixels32::Bytes(pixels) => {
            kernel::blend(EightLanes::new::<[u8; 4]>(simd, order), row, pixels, stride)
        }
        Pixels32::Words(pixels) => {
            kernel::blend(EightLanes::new::<u32>(simd, order), row, pixels, stride)
        }
    });
}

#[derive(Clone, Copy)]
struct EightLanes {
    simd: Token,
    /// Which byte of RGBA each byte of a pixel is, and 255 if it is any at all.
    sources: U8x32,
    is_held: U8x32,
}

impl EightLanes {
    #[inline(always)]
    fn new<P: Pixel32>(simd: Token, order: Channels) -> Self {
        let pixels = U8x32::from_fn(simd, |byte| (byte % 16) as u8 & !3);
        Self {
            simd,
            sources: pixels + repeated(simd, P::pack(order.arrange([0, 1, 2, 3]))),
            is_held: repeated(simd, P::pack(order.arrange([255; 4]))),
        }
    }

    /// Lays four colours over four pixels.
    #[inline(always)]
    fn lay_four(self, colors: U16x16, old: U16x16) -> U16x16 {
        let simd = self.simd;
        // The arrangement of bytes, for channels of two.
        let halves = U8x32::from_fn(simd, |byte| (byte % 16 / 2) as u8);
        let sources = self.sources.swizzle_dyn_within_blocks(halves);
        let sources = sources + sources + U8x32::from_fn(simd, |byte| (byte % 2) as u8);
        let new = colors.to_bytes().swizzle_dyn_within_blocks(sources)
            & self.is_held.swizzle_dyn_within_blocks(halves);
        let alphas = U8x32::from_fn(simd, |byte| (byte % 16) as u8 | 6);
        wide::over(
            U16x16::from_bytes(new),
            colors.swizzle_dyn_within_blocks(alphas),
            old,
        )
    }
}

impl Lanes for EightLanes {
    const COUNT: usize = 8;

    type Pixels = U8x32;

    #[inline(always)]
    fn load(self, pixels: &[impl Pixel32]) -> U8x32 {
        load(self.simd, pixels)
    }

    #[inline(always)]
    fn store(self, new: U8x32, pixels: &mut [impl Pixel32]) {
        store(new, pixels);
    }

    #[inline(always)]
    fn splat(self, bits: u32) -> U8x32 {
        repeated(self.simd, bits)
    }

    #[inline(always)]
    fn spread(self, levels: &[u8]) -> U8x32 {
        let sources = U8x32::from_fn(self.simd, |byte| (byte / 4) as u8);
        let levels = u64x4::splat(self.simd, u64::from_ne_bytes(padded_from(levels, 0)));
        levels.to_bytes().swizzle_dyn_within_blocks(sources)
    }

    #[inline(always)]
    fn alphas(self, rgba: U8x32) -> U8x32 {
        rgba.swizzle_dyn_within_blocks(U8x32::from_fn(self.simd, |byte| (byte % 16) as u8 | 3))
    }

    #[inline(always)]
    fn are_opaque(self, rgba: U8x32) -> bool {
        (rgba | self.splat(u32::from_ne_bytes([255, 255, 255, 0])))
            .simd_eq(255)
            .all_true()
    }

    #[inline(always)]
    fn arrange(self, rgba: U8x32) -> U8x32 {
        rgba.swizzle_dyn_within_blocks(self.sources) & self.is_held
    }

    #[inline(always)]
    fn times(self, pixels: U8x32, weight: U8x32) -> U8x32 {
        let (a, b) = (widen(pixels), widen(weight));
        narrow([over_255(a[0] * b[0]), over_255(a[1] * b[1])])
    }

    #[inline(always)]
    fn lerp(self, old: U8x32, new: U8x32, weight: U8x32) -> U8x32 {
        lerp(old, new, weight)
    }

    #[inline(always)]
    fn saturating_add(self, a: U8x32, b: U8x32) -> U8x32 {
        a.saturating_add(b)
    }

    #[inline(always)]
    fn weighted_sum(self, a: [U8x32; 2], b: [U8x32; 2]) -> U8x32 {
        let (a, b) = ([widen(a[0]), widen(a[1])], [widen(b[0]), widen(b[1])]);
        let mut sums = a[0];
        for half in 0..2 {
            let sum = (a[0][half] * a[1][half]).saturating_add(b[0][half] * b[1][half]);
            sums[half] = over_255(sum.min(255 * 255));
        }
        narrow(sums)
    }

    /// Most of a mosaic is opaque or empty, and there the old pixels are not even fetched.
    #[inline(always)]
    fn lay_wide(self, colors: &[[u16; 4]], pixels: &mut [impl Pixel32]) {
        let (simd, channels) = (self.simd, colors[..8].as_flattened());
        let first = U16x16::from_slice(simd, &channels[..16]);
        let second = U16x16::from_slice(simd, &channels[16..]);
        let others = U16x16::from_fn(simd, |lane| if lane % 4 == 3 { 0 } else { u16::MAX });
        if (first & second | others).simd_eq(u16::MAX).all_true() {
            store(
                self.arrange(nearest_level(first).relaxed_narrow(nearest_level(second))),
                pixels,
            );
        } else if !(first | second).simd_eq(0).all_true() {
            let old = load(simd, pixels).widen();
            store(
                self.lay_four(first, old.0)
                    .relaxed_narrow(self.lay_four(second, old.1)),
                pixels,
            );
        }
    }

    #[inline(always)]
    fn prefetch<P>(self, pixels: &[P], index: usize) {
        prefetch(self.simd, pixels, index);
    }
}

impl Channel16 for U16x16 {
    #[inline(always)]
    fn splat_like(self, value: u16) -> Self {
        Self::splat(self.simd, value)
    }

    #[inline(always)]
    fn product(self, other: Self) -> [Self; 2] {
        [high_products(self, other), self * other]
    }

    #[inline(always)]
    fn held_sum(self, other: Self) -> Self {
        self.saturating_add(other)
    }
}
