//! The vector twin of [`shade`](super::shade).

use super::blend_lanes::{
    Vector, Wide, alphas, arrangement, load, narrow, over_255, prefetch, store, widen,
};
use super::piece::window;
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
    let (sources, is_held) = arrangement::<Q>(simd, order);
    let is_over = (shading.terms, shading.opacity) == (Terms::of(Blend::SourceOver), 255);
    let kernel = Kernel {
        simd,
        ahead: shading.ahead,
        sources,
        is_held,
    };
    let count = shading.width.next_multiple_of(8).min(pixels.len() / 8 * 8);
    let (pixels, colors, levels) = (
        &mut pixels[..count],
        &shading.colors[..count],
        &shading.levels[..count],
    );
    if is_over {
        kernel.lay_all_over(pixels, colors, levels);
    } else {
        let given = colors.as_chunks::<8>().0.iter().zip(levels.as_chunks().0);
        for (pixels, (colors, &levels)) in pixels.as_chunks_mut::<8>().0.iter_mut().zip(given) {
            let mut level = spread(simd, levels);
            if shading.opacity < 255 {
                level = times(level, Vector::splat(simd, shading.opacity));
            }
            kernel.blend(pixels, load(simd, colors), level, shading.terms);
        }
    }
    count
}

struct Kernel {
    simd: Vectors,
    ahead: usize,
    /// The pixmap's [`arrangement`].
    sources: Vector,
    is_held: Vector,
}

impl Kernel {
    /// Source-over, with the colours as they are. Most pixels of a large shape are fully covered.
    #[inline(always)]
    fn lay_all_over(&self, pixels: &mut [impl Quad], colors: &[[u8; 4]], levels: &[u8]) {
        let (simd, mut at) = (self.simd, 0);
        while at + 8 <= pixels.len() {
            if let Some(pixels) = pixels[at..].first_chunk_mut::<32>()
                && let Some(colors) = colors[at..].first_chunk()
                && levels[at..].first_chunk() == Some(&[255; 32])
            {
                prefetch(simd, pixels, self.ahead);
                prefetch(simd, pixels, self.ahead.wrapping_add(16));
                self.lay_over(pixels, colors);
                at += 32;
            } else {
                let level = spread(simd, window(levels, at));
                let terms = const { Terms::of(Blend::SourceOver) };
                self.blend(&mut pixels[at..], load(simd, &colors[at..]), level, terms);
                at += 8;
            }
        }
    }

    /// Source-over at full coverage.
    #[inline(always)]
    fn lay_over(&self, pixels: &mut [impl Quad; 32], colors: &[[u8; 4]; 32]) {
        let mut common = Vector::splat(self.simd, 255);
        for colors in colors.chunks_exact(8) {
            common &= load(self.simd, colors);
        }
        let vectors = pixels.chunks_exact_mut(8).zip(colors.chunks_exact(8));
        if alphas(common).simd_eq(255).all_true() {
            for (pixels, colors) in vectors {
                store(self.arranged(load(self.simd, colors)), pixels);
            }
        } else {
            for (pixels, colors) in vectors {
                let colors = load(self.simd, colors);
                let kept = times(load(self.simd, pixels), !alphas(colors));
                store(self.arranged(colors).saturating_add(kept), pixels);
            }
        }
    }

    /// Any blend at any coverage, for eight pixels.
    #[inline(always)]
    fn blend(&self, pixels: &mut [impl Quad], colors: Vector, level: Vector, terms: Terms) {
        let Terms {
            gains_c,
            loses_k,
            loses_c,
        } = terms;
        let loss = times(alphas(colors), level) & loses_k | level & loses_c;
        let (new, gain) = (widen(self.arranged(colors)), widen(level & gains_c));
        let (old, keep) = (widen(load(self.simd, pixels)), widen(!loss));
        let low = rounded_sum(new[0] * gain[0], old[0] * keep[0]);
        let high = rounded_sum(new[1] * gain[1], old[1] * keep[1]);
        store(narrow([low, high]), pixels);
    }

    #[inline(always)]
    fn arranged(&self, rgba: Vector) -> Vector {
        rgba.swizzle_dyn_within_blocks(self.sources) & self.is_held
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
