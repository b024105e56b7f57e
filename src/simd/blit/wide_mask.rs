//! Dense coverage into a mask, two strips at a time. A strip of a mask is only half a vector.

use super::arithmetic::{ROWS_AHEAD, lerp, prefetch};
use crate::composite::layout::Buffer;
use crate::coverage::{Dense, STRIP};
use crate::simd::token::{Token, U8x32};
use fearless_simd::prelude::*;

const VECTOR: usize = 2 * STRIP;

/// Whether the rows are over one strip wide and at most two vectors, and the last has a vector's room.
#[inline(always)]
pub(super) fn takes(buffer: &Buffer<'_, u8>, Dense { area, .. }: &Dense<'_>) -> bool {
    let last_row = buffer.layout.offset(area.x(), area.sides()[3] - 1, 1);
    (STRIP + 1..=2 * VECTOR).contains(&(area.width() as usize))
        && last_row + VECTOR <= buffer.data.len()
}

/// Paints white over the mask.
#[inline(always)]
pub(super) fn paint(simd: Token, Buffer { data, layout }: Buffer<'_, u8>, &dense: &Dense<'_>) {
    let (area, white) = (dense.area, U8x32::splat(simd, 255));
    let in_area = U8x32::from_fn(simd, |lane| lane as u8).simd_lt(area.width() as u8);
    let in_area: U8x32 = in_area.to_vector().cast_unsigned();
    let (width, ahead) = (
        VECTOR.max(area.width() as usize),
        layout.stride.wrapping_mul(4 * ROWS_AHEAD),
    );
    let (mut source, mut start) = (0, layout.offset(area.x(), area.y(), 1));
    for _ in 0..area.height() {
        let pixels = &mut data[start..start + width];
        prefetch(simd, pixels, ahead);
        prefetch(simd, pixels, ahead.wrapping_add(width - 1));
        // The last vector is read before the first is written, so the two may overlap.
        let (old, [first, last]) = (
            ends(simd, pixels),
            ends(simd, &dense.coverage[source..source + width]),
        );
        let [first, last] = [first & in_area, last & in_area];
        // Shapes in a mask seldom overlap, and where they do not, painting is adding.
        let new = if (old[0].min(first) | old[1].min(last)).simd_eq(0).all_true() {
            [old[0] + first, old[1] + last]
        } else {
            [lerp(old[0], white, first), lerp(old[1], white, last)]
        };
        new[1].store_slice(&mut pixels[width - VECTOR..]);
        new[0].store_slice(&mut pixels[..VECTOR]);
        (source, start) = (source + dense.stride, start.wrapping_add(layout.stride));
    }
}

#[inline(always)]
fn ends(simd: Token, row: &[u8]) -> [U8x32; 2] {
    [
        U8x32::from_slice(simd, &row[..VECTOR]),
        U8x32::from_slice(simd, &row[row.len() - VECTOR..]),
    ]
}
