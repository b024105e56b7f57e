//! The vector twin of [`shade`](super::shade).

use super::blend_lanes::{
    Arrangement, Vector, Wide, alphas, are_opaque, load, mix, narrow, over_255, prefetch, store,
    widen,
};
use super::shade::{Shading, Terms};
use super::word::Quad;
use super::{Blend, Channels};
use crate::cpu::Vectors;
use fearless_simd::{prelude::*, u64x4};

/// Blends eight pixels at a time, as long as the buffer has eight more. Returns how many it did.
#[inline(always)]
pub(super) fn blend<Q: Quad>(
    simd: Vectors,
    shading: &Shading<'_>,
    pixels: &mut [Q],
    order: Channels,
) -> usize {
    let is_over = (shading.terms, shading.opacity) == (Terms::of(Blend::SourceOver), 255);
    let kernel = Kernel {
        simd,
        stride: shading.stride,
        order: Arrangement::new::<Q>(simd, order),
    };
    let count = shading.width.next_multiple_of(8).min(pixels.len() / 8 * 8);
    let (pixels, colors, levels) = (
        &mut pixels[..count],
        &shading.colors[..count],
        &shading.levels[..count],
    );
    let (pixels, colors, levels) = (
        pixels.as_chunks_mut().0,
        colors.as_chunks().0,
        levels.as_chunks().0,
    );
    // All count in eights from here on.
    let full = shading.full.start / 8..shading.full.end / 8;
    if is_over {
        for part in [0..full.start, full.end..pixels.len()] {
            for at in part {
                prefetch(simd, &pixels[at], kernel.stride);
                kernel.blend_over(
                    &mut pixels[at],
                    load(simd, &colors[at]),
                    spread(simd, levels[at]),
                );
            }
        }
        kernel.lay_all_over(&mut pixels[full.clone()], &colors[full]);
    } else {
        for (at, (pixels, colors)) in pixels.iter_mut().zip(colors).enumerate() {
            let level = spread(
                simd,
                if full.contains(&at) {
                    [255; 8]
                } else {
                    levels[at]
                },
            );
            let level = times(level, Vector::splat(simd, shading.opacity));
            kernel.blend(pixels, load(simd, colors), level, shading.terms);
        }
    }
    count
}

struct Kernel {
    simd: Vectors,
    /// The next row is asked for, to arrive while the shader runs.
    stride: usize,
    order: Arrangement,
}

impl Kernel {
    /// Source-over at full coverage, which is what most pixels of a large shape have.
    #[inline(always)]
    fn lay_all_over(&self, pixels: &mut [[impl Quad; 8]], colors: &[[[u8; 4]; 8]]) {
        let ((pixels, last_pixels), (colors, last_colors)) =
            (pixels.as_chunks_mut::<4>(), colors.as_chunks());
        for (pixels, colors) in pixels.iter_mut().zip(colors) {
            prefetch(self.simd, &pixels[0], self.stride);
            prefetch(self.simd, &pixels[2], self.stride);
            self.lay_over(pixels, colors);
        }
        for (pixels, colors) in last_pixels.iter_mut().zip(last_colors) {
            self.lay_over(core::array::from_mut(pixels), core::array::from_ref(colors));
        }
    }

    #[inline(always)]
    fn lay_over<const N: usize>(
        &self,
        pixels: &mut [[impl Quad; 8]; N],
        colors: &[[[u8; 4]; 8]; N],
    ) {
        let (simd, mut common) = (self.simd, Vector::splat(self.simd, 255));
        for colors in colors {
            common &= load(simd, colors);
        }
        if are_opaque(common) {
            for (pixels, colors) in pixels.iter_mut().zip(colors) {
                store(self.order.apply(load(simd, colors)), pixels);
            }
        } else {
            for (pixels, colors) in pixels.iter_mut().zip(colors) {
                let colors = load(simd, colors);
                let kept = times(load(simd, pixels), !alphas(colors));
                store(self.order.apply(colors).saturating_add(kept), pixels);
            }
        }
    }

    /// Source-over at any coverage.
    #[inline(always)]
    fn blend_over(&self, pixels: &mut [impl Quad; 8], colors: Vector, level: Vector) {
        if are_opaque(colors) {
            store(
                mix(load(self.simd, pixels), self.order.apply(colors), level),
                pixels,
            );
        } else {
            self.blend(
                pixels,
                colors,
                level,
                const { Terms::of(Blend::SourceOver) },
            );
        }
    }

    /// Any blend at any coverage, for eight pixels.
    #[inline(always)]
    fn blend(&self, pixels: &mut [impl Quad; 8], colors: Vector, level: Vector, terms: Terms) {
        let Terms {
            gains_c,
            loses_k,
            loses_c,
        } = terms;
        let loss = times(alphas(colors), level) & loses_k | level & loses_c;
        let (new, gain) = (widen(self.order.apply(colors)), widen(level & gains_c));
        let (old, keep) = (widen(load(self.simd, pixels)), widen(!loss));
        let low = rounded_sum(new[0] * gain[0], old[0] * keep[0]);
        let high = rounded_sum(new[1] * gain[1], old[1] * keep[1]);
        store(narrow([low, high]), pixels);
    }
}

/// The coverage of eight pixels, in all four bytes of each.
#[inline(always)]
fn spread(simd: Vectors, levels: [u8; 8]) -> Vector {
    let sources = Vector::from_fn(simd, |byte| (byte / 4) as u8);
    let levels = u64x4::splat(simd, u64::from_ne_bytes(levels)).to_bytes();
    levels.swizzle_dyn_within_blocks(sources)
}

#[inline(always)]
fn rounded_sum(a: Wide, b: Wide) -> Wide {
    over_255(a.saturating_add(b).min(255 * 255))
}

#[inline(always)]
fn times(a: Vector, b: Vector) -> Vector {
    let (a, b) = (widen(a), widen(b));
    narrow([over_255(a[0] * b[0]), over_255(a[1] * b[1])])
}
