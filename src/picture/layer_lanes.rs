//! The vector twin of [`layer`](super::layer).

use super::Channels;
use super::blend_lanes::{Vector, Wide, arrangement, high_products, load, store};
use super::layer::MOST;
use super::word::Quad;
use crate::cpu::Vectors;
use fearless_simd::prelude::*;

/// Lays whole groups of eight colours, and returns how many colours that was.
#[inline(always)]
pub(super) fn lay<Q: Quad>(
    simd: Vectors,
    colors: &[[u16; 4]],
    pixels: &mut [Q],
    order: Channels,
) -> usize {
    // From the order of bytes to that of pairs of bytes.
    let (sources, is_held) = arrangement::<Q>(simd, order);
    let halves = Vector::from_fn(simd, |byte| (byte % 16 / 2) as u8);
    let sources = sources.swizzle_dyn_within_blocks(halves);
    let sources = sources + sources + Vector::from_fn(simd, |byte| (byte % 2) as u8);
    let arrangement = (sources, is_held.swizzle_dyn_within_blocks(halves));

    let groups = colors.as_flattened().as_chunks::<32>().0;
    for (pixels, colors) in pixels.as_chunks_mut::<8>().0.iter_mut().zip(groups) {
        let (first, second) = load(simd, pixels).widen();
        let first = lay_four(Wide::from_slice(simd, &colors[..16]), first, arrangement);
        let second = lay_four(Wide::from_slice(simd, &colors[16..]), second, arrangement);
        store(first.relaxed_narrow(second), pixels);
    }
    8 * groups.len()
}

#[inline(always)]
fn lay_four(colors: Wide, old: Wide, (sources, is_held): (Vector, Vector)) -> Wide {
    let alphas = Vector::from_fn(old.simd, |byte| (byte % 16) as u8 | 6);
    let new = colors.swizzle_dyn_within_blocks(sources) & Wide::from_bytes(is_held);
    let old = old * 257;
    let kept = old - high_products(old, colors.swizzle_dyn_within_blocks(alphas));
    let sum = new.saturating_add(kept).min(MOST) + 128;
    // For `sum = 257·q + r`, this leaves `256·q + r`, or one less where `r` could be 256.
    (sum - (sum >> 8)) >> 8
}
