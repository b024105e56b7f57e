//! The vector twin of [`band`](super::band), with a channel in each lane.

use super::band::{self, Cell, HALF, ONE, Weight};
use crate::cpu::Vectors;
use crate::geometry::Ticks;
use crate::lanes::wide_products;
use fearless_simd::{i64x4, prelude::*, u64x4};

#[inline(always)]
pub(super) fn add(simd: Vectors, cell: &mut Cell, area: i32, Weight(weight): Weight) {
    let product = wide_products(weight.map(i64::from).simd_into(simd), area);
    *cell = (i64x4::simd_from(simd, *cell) + product).into();
}

/// Turns a row's cells into colours, four at a time, and clears them.
#[inline(always)]
pub(super) fn sum(simd: Vectors, cells: &mut [Cell], colors: &mut [[u16; 4]]) {
    let (fours, last_colors) = colors.as_chunks_mut::<4>();
    let (cells, last_cells) = cells.split_at_mut(4 * fours.len());
    let mut before = i64x4::simd_from(simd, HALF);
    for (colors, cells) in fours.iter_mut().zip(cells.as_chunks_mut::<4>().0) {
        let (mut sum, mut channels) = (before, [u64x4::splat(simd, 0); 4]);
        for pixel in 0..4 {
            sum += i64x4::simd_from(simd, cells[pixel]);
            channels[pixel] = sum.bitcast::<u64x4<_>>() >> Ticks::BITS;
        }
        let [a, b, c, d] = channels;
        if ((a | b | c | d) & !(ONE as u64)).simd_eq(0).all_true() {
            let packed = a.narrow(b).relaxed_narrow(c.narrow(d));
            packed.store_slice(colors.as_flattened_mut());
            *cells = [[0; 4]; 4];
        } else {
            band::sum(before.into(), cells, colors);
        }
        before = sum;
    }
    band::sum(before.into(), last_cells, last_colors);
}
