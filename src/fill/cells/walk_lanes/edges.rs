//! Eight edges side by side, and which of their steps a band needs.

use super::LANES;
use crate::geometry::{Fixed, Rect, Vertex};
use fearless_simd::{f32x8, i32x4, i32x8, i32x16, mask32x8, prelude::*};

const ONE: i32 = Fixed::ONE;
const BITS: u32 = Fixed::BITS;

/// The most bits in the `dx` and `dy` of an edge whose steps are listed: 1024 pixels.
pub(super) const LENGTH_BITS: u32 = 20;
/// The most cells that such an edge touches.
pub(super) const MAX_STEPS: usize = (2 << (LENGTH_BITS - BITS)) + 1;

/// Eight edges from their upper ends, mirrored so that `dx >= 0`. A sign is 0 or -1.
#[derive(Clone, Copy)]
pub(super) struct Edges<S: Simd> {
    /// The first cell, from the band's corner. A mirrored column is the complement of the true one.
    pub(super) column: i32x8<S>,
    pub(super) row: i32x8<S>,
    /// The start, from that cell's corner.
    pub(super) x0: i32x8<S>,
    pub(super) y0: i32x8<S>,
    pub(super) dx: i32x8<S>,
    pub(super) dy: i32x8<S>,
    pub(super) mirror_sign: i32x8<S>,
    pub(super) winding_sign: i32x8<S>,
}

/// One of [`Edges`] in a single load: `column`, `row`, and for each axis
/// `sign << 31 | start << 20 | length`.
pub(super) type PackedEdge = [i32; 4];

#[inline(always)]
pub(super) fn with_sign<S: Simd>(value: i32x8<S>, sign: i32x8<S>) -> i32x8<S> {
    (value ^ sign) - sign
}

#[inline(always)]
pub(super) fn float<S: Simd>(value: i32x8<S>) -> f32x8<S> {
    value.to_float()
}

impl<S: Simd> Edges<S> {
    /// The edges from eight vertices to eight others, in the band that covers `area`.
    #[inline(always)]
    pub(super) fn between(simd: S, from: &[Vertex], to: &[Vertex], area: Rect) -> Self {
        let (low, high) = i32x16::from_slice(simd, from[..LANES].as_flattened()).split();
        let (from_x, from_y) = low.deinterleave(high);
        let (low, high) = i32x16::from_slice(simd, to[..LANES].as_flattened()).split();
        let (to_x, to_y) = low.deinterleave(high);

        let is_upwards = from_y.simd_gt(to_y);
        let (upper_x, lower_x) = (
            is_upwards.select(to_x, from_x),
            is_upwards.select(from_x, to_x),
        );
        let mirror_sign = upper_x.simd_gt(lower_x).to_vector();
        let (x, y) = (with_sign(upper_x, mirror_sign), from_y.min(to_y));
        Self {
            column: (x >> BITS) - with_sign(i32x8::splat(simd, area.x()), mirror_sign),
            row: (y >> BITS) - area.y(),
            x0: x & (ONE - 1),
            y0: y & (ONE - 1),
            dx: (to_x - from_x).abs(),
            dy: (to_y - from_y).abs(),
            mirror_sign,
            winding_sign: is_upwards.to_vector(),
        }
    }

    #[inline(always)]
    pub(super) fn pack(self, packed: &mut [PackedEdge]) {
        let across = self.mirror_sign << 31 | self.x0 << LENGTH_BITS | self.dx;
        let down = self.winding_sign << 31 | self.y0 << LENGTH_BITS | self.dy;
        for (index, pair) in transpose([self.column, self.row, across, down])
            .into_iter()
            .enumerate()
        {
            let (low, high) = pair.split();
            (packed[index], packed[index + 4]) = (low.into(), high.into());
        }
    }

    #[inline(always)]
    pub(super) fn unpack([a, b, c, d, e, f, g, h]: [i32x4<S>; LANES]) -> Self {
        let [column, row, across, down] =
            transpose([a.combine(e), b.combine(f), c.combine(g), d.combine(h)]);
        Self {
            column,
            row,
            x0: across >> LENGTH_BITS & (ONE - 1),
            y0: down >> LENGTH_BITS & (ONE - 1),
            dx: across & ((1 << LENGTH_BITS) - 1),
            dy: down & ((1 << LENGTH_BITS) - 1),
            mirror_sign: across >> 31,
            winding_sign: down >> 31,
        }
    }

    /// For centres, step `k` is `k` rows below the first cell. Returns the first step that crosses
    /// a centre line in a band of `height` rows, and how many do.
    #[inline(always)]
    pub(super) fn rows_in(self, height: i32) -> (i32x8<S>, i32x8<S>) {
        let first = ((self.y0 + (Fixed::HALF - 1)) >> BITS).max(-self.row);
        let end = ((self.y0 + self.dy + (Fixed::HALF - 1)) >> BITS).min(-self.row + height);
        (first, (end - first).max(0))
    }

    /// For area, step `k` is the `k`th cell. Returns the first step to take for a band of `height`
    /// rows, and how many to take.
    ///
    /// That is a few too many where the band cuts an edge: the first is above the band, and only
    /// tells the second where the edge enters.
    #[inline(always)]
    pub(super) fn cells_in(self, height: i32, is_wanted: mask32x8<S>) -> (i32x8<S>, i32x8<S>) {
        let zero = i32x8::splat(self.dy.simd, 0);
        let rows = (self.y0 + self.dy + (ONE - 1)) >> BITS;
        let cells = rows + ((self.x0 + self.dx - 1).max(0) >> BITS);
        let (rows_above, rows_to_bottom) = (-self.row, -self.row + height);
        let is_slanted = is_wanted & self.dy.simd_gt(0);
        if !(is_slanted & (rows_above.simd_gt(0) | rows_to_bottom.simd_lt(rows))).any_true() {
            return (zero, is_slanted.select(cells, zero));
        }
        let first = (self.step_into(rows_above.max(0).min(rows)) - 2).max(0);
        let end = (self.step_into(rows_to_bottom.max(0).min(rows)) + 1).min(cells);
        let is_seen = is_slanted & rows_above.simd_lt(rows) & rows_to_bottom.simd_gt(0);
        (first, is_seen.select(end - first, zero))
    }

    /// The step at which the edges come into their `row`th row, give or take one.
    #[inline(always)]
    fn step_into(self, row: i32x8<S>) -> i32x8<S> {
        let down = ((row << BITS) - self.y0).max(0).min(self.dy);
        let across: i32x8<S> = (float(down) * float(self.dx) / float(self.dy.max(1))).to_int();
        row + ((self.x0 + across) >> BITS)
    }
}

/// Transposes the 4 × 4 numbers in the low halves, and those in the high halves.
#[inline(always)]
pub(super) fn transpose<S: Simd>([a, b, c, d]: [i32x8<S>; 4]) -> [i32x8<S>; 4] {
    let ([ac_front, ac_back], [bd_front, bd_back]) = (zip_halves(a, c), zip_halves(b, d));
    let ([first, second], [third, fourth]) =
        (zip_halves(ac_front, bd_front), zip_halves(ac_back, bd_back));
    [first, second, third, fourth]
}

#[inline(always)]
fn zip_halves<S: Simd>(a: i32x8<S>, b: i32x8<S>) -> [i32x8<S>; 2] {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    let ((low_front, low_back), (high_front, high_back)) =
        (a_low.interleave(b_low), a_high.interleave(b_high));
    [low_front.combine(high_front), low_back.combine(high_back)]
}
