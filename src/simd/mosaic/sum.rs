//! The sum of a mosaic's cells, with a channel in each lane.

use crate::geometry::Ticks;
use crate::mosaic::cell::{self, ColorCell, ONE, Sums};
use crate::simd::token::Token;
use fearless_simd::{i64x4, prelude::*, u64x4};

/// [`cell::sum`], four cells at a time.
#[inline(always)]
pub(crate) fn sum(
    mut before: i64x4<Token>,
    cells: &mut [ColorCell],
    colors: &mut [[u16; 4]],
) -> Sums {
    let (simd, (fours, last_colors)) = (before.simd, colors.as_chunks_mut::<4>());
    let (cells, last_cells) = cells.split_at_mut(4 * fours.len());
    for (colors, cells) in fours.iter_mut().zip(cells.as_chunks_mut::<4>().0) {
        let (mut sum, mut channels) = (before, [u64x4::splat(simd, 0); 4]);
        for pixel in 0..4 {
            sum += i64x4::simd_from(simd, cells[pixel].0);
            channels[pixel] = sum.bitcast::<u64x4<_>>() >> Ticks::BITS;
        }
        let [a, b, c, d] = channels;
        if ((a | b | c | d) & !(ONE as u64)).simd_eq(0).all_true() {
            let packed = a.narrow(b).relaxed_narrow(c.narrow(d));
            packed.store_slice(colors.as_flattened_mut());
            *cells = [ColorCell::default(); 4];
        } else {
            cell::sum(before.into(), cells, colors);
        }
        before = sum;
    }
    cell::sum(before.into(), last_cells, last_colors)
}
