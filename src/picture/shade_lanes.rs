//! The vector twin of [`shade`](super::shade).

use super::blend_lanes::{
    ROWS_AHEAD, Vector, Wide, arrangement, load, narrow, over_255, prefetch, store, widen,
};
use super::piece::{Levels, window};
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
    let alphas = Vector::from_fn(simd, |byte| (byte % 16) as u8 | 3);
    let ahead = shading.stride.wrapping_mul(ROWS_AHEAD);
    for line in 0..=shading.width / 16 {
        prefetch(simd, pixels, ahead.wrapping_add(16 * line));
    }
    let pixels = pixels.as_chunks_mut::<8>().0;
    let colors = shading.colors.as_flattened().as_chunks::<32>().0;
    let groups = shading.width.div_ceil(8).min(pixels.len());

    // Most pixels of a large shape are fully covered, and most images are opaque.
    let is_plainly_over = matches!(shading.levels, Levels::Even(255))
        && (shading.terms, shading.opacity) == (Terms::of(Blend::SourceOver), 255);
    let whole = if is_plainly_over {
        shading.width / 8
    } else {
        0
    };
    for (pixels, colors) in pixels[..whole].iter_mut().zip(colors) {
        let colors = Vector::from_slice(simd, colors);
        let mut new = colors.swizzle_dyn_within_blocks(sources) & is_held;
        let keep = !colors.swizzle_dyn_within_blocks(alphas);
        if keep.simd_eq(0).any_false() {
            new = new.saturating_add(times(load(simd, pixels), keep));
        }
        store(new, pixels);
    }

    let Terms {
        gains_c,
        loses_k,
        loses_c,
    } = shading.terms;
    for group in whole..groups {
        let colors = Vector::from_slice(simd, &colors[group]);
        let mut level = levels(simd, shading, 8 * group);
        if shading.opacity < 255 {
            level = times(level, Vector::splat(simd, shading.opacity));
        }
        let loss =
            times(colors.swizzle_dyn_within_blocks(alphas), level) & loses_k | level & loses_c;
        let new = widen(colors.swizzle_dyn_within_blocks(sources) & is_held);
        let (old, gain, keep) = (
            widen(load(simd, &pixels[group])),
            widen(level & gains_c),
            widen(!loss),
        );
        let result = narrow([
            rounded_sum(new[0] * gain[0], old[0] * keep[0]),
            rounded_sum(new[1] * gain[1], old[1] * keep[1]),
        ]);
        store(result, &mut pixels[group]);
    }
    8 * groups
}

/// The coverage of eight pixels from `start` on, in all four bytes of each. Past the width it is 0.
#[inline(always)]
fn levels(simd: Vectors, shading: &Shading<'_>, start: usize) -> Vector {
    let levels = match shading.levels {
        Levels::Even(level) => [level; 8],
        Levels::Each(levels) => window(levels, start),
    };
    let in_row = u64::MAX >> (64 - 8 * (shading.width - start).min(8));
    let levels = u64x4::splat(simd, u64::from_le_bytes(levels) & in_row);
    let sources = Vector::from_fn(simd, |byte| (byte / 4) as u8);
    levels.to_bytes().swizzle_dyn_within_blocks(sources)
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
