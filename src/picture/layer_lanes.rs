//! The vector twin of [`layer`](super::layer).
//!
//! Most of a mosaic is opaque or empty, and there the old pixels are not even fetched.

use super::blend_lanes::{
    Arrangement, Vector, Wide, alphas, are_opaque, high_product, high_products, load, mix,
    repeated, store,
};
use super::word::Quad;
use super::{Channels, Layer};
use crate::cpu::Vectors;
use fearless_simd::prelude::*;

/// Lays eight colours at a time, as long as the buffer has eight more pixels. Returns how many it did.
#[inline(always)]
pub(super) fn lay<Q: Quad>(
    simd: Vectors,
    colors: Layer<'_>,
    pixels: &mut [Q],
    order: Channels,
) -> usize {
    let kernel = Kernel::new::<Q>(simd, order);
    match colors {
        Layer::Deep(colors) => for_each_eight(
            colors,
            pixels,
            #[inline(always)]
            |colors, pixels| kernel.lay_deep(colors, pixels),
        ),
        Layer::Straight(colors) => for_each_eight(
            colors,
            pixels,
            #[inline(always)]
            |colors, pixels| kernel.lay_straight(load(simd, colors), pixels),
        ),
    }
}

#[inline(always)]
fn for_each_eight<C: Copy + Default, Q>(
    colors: &[C],
    pixels: &mut [Q],
    each: impl Fn(&[C; 8], &mut [Q; 8]),
) -> usize {
    let ((eights, rest), pixels) = (colors.as_chunks(), pixels.as_chunks_mut().0);
    for (colors, pixels) in eights.iter().zip(&mut *pixels) {
        each(colors, pixels);
    }
    let Some(pixels) = pixels.get_mut(eights.len()) else {
        return 8 * eights.len();
    };
    each(
        &core::array::from_fn(|lane| rest.get(lane).copied().unwrap_or_default()),
        pixels,
    );
    colors.len()
}

struct Kernel {
    /// For channels of one byte, and of two.
    bytes: Arrangement,
    pairs: Arrangement,
}

impl Kernel {
    #[inline(always)]
    fn new<Q: Quad>(simd: Vectors, order: Channels) -> Self {
        let bytes = Arrangement::new::<Q>(simd, order);
        let halves = Vector::from_fn(simd, |byte| (byte % 16 / 2) as u8);
        let pairs = bytes.sources.swizzle_dyn_within_blocks(halves);
        let pairs = pairs + pairs + Vector::from_fn(simd, |byte| (byte % 2) as u8);
        Self {
            bytes,
            pairs: Arrangement {
                sources: pairs,
                is_held: bytes.is_held.swizzle_dyn_within_blocks(halves),
            },
        }
    }

    #[inline(always)]
    fn lay_deep(&self, colors: &[[u16; 4]; 8], pixels: &mut [impl Quad; 8]) {
        let (simd, channels) = (self.bytes.sources.simd, colors.as_flattened());
        let first = Wide::from_slice(simd, &channels[..16]);
        let second = Wide::from_slice(simd, &channels[16..]);
        let others = Wide::from_fn(simd, |lane| if lane % 4 == 3 { 0 } else { u16::MAX });
        if (first & second | others).simd_eq(u16::MAX).all_true() {
            store(
                self.bytes
                    .apply(levels(first).relaxed_narrow(levels(second))),
                pixels,
            );
        } else if !(first | second).simd_eq(0).all_true() {
            let old = load(simd, pixels).widen();
            let first = self.lay_four(first, old.0);
            store(first.relaxed_narrow(self.lay_four(second, old.1)), pixels);
        }
    }

    #[inline(always)]
    fn lay_four(&self, colors: Wide, old: Wide) -> Wide {
        let alphas = Vector::from_fn(old.simd, |byte| (byte % 16) as u8 | 6);
        let new = Wide::from_bytes(self.pairs.apply(colors.to_bytes()));
        let (old, keep) = (old * 257, !colors.swizzle_dyn_within_blocks(alphas));
        let (high, low) = (high_products(old, keep), old * keep);
        let kept = high + (((low >> 2) + (high >> 2) + (1 << 13)) >> 14);
        levels(new.saturating_add(kept))
    }

    #[inline(always)]
    fn lay_straight(&self, colors: Vector, pixels: &mut [impl Quad; 8]) {
        let simd = colors.simd;
        if are_opaque(colors) {
            store(self.bytes.apply(colors), pixels);
        } else if !colors.simd_eq(0).all_true() {
            let opaque = colors | repeated(simd, u32::from_ne_bytes([0, 0, 0, 255]));
            store(
                mix(load(simd, pixels), self.bytes.apply(opaque), alphas(colors)),
                pixels,
            );
        }
    }
}

/// `sums / 257`, rounded to the nearest. The factor is `(2^24 + 1) / 257`.
#[inline(always)]
fn levels(sums: Wide) -> Wide {
    high_product(sums.saturating_add(Wide::splat(sums.simd, 128)), 65281) >> 8
}
