//! Eight edges side by side, and which of their steps a band needs.

use super::lanes::LANES;
use super::tasks::{Steps, Tasks};
use crate::base::Rect;
use crate::geometry::{Fixed, Ticks, Vertex};
use crate::simd::ops::float;
use crate::simd::token::{I32x8, Token};
use fearless_simd::{i32x16, prelude::*};

const ONE: i32 = Fixed::ONE;
const BITS: u32 = Fixed::BITS;

/// An edge is long if `dx` or `dy` has more bits than this: 1024 pixels.
pub(crate) const LENGTH_BITS: u32 = 20;

/// The place and the size of a band, in every lane.
#[derive(Clone, Copy)]
pub(crate) struct BandLanes {
    x: I32x8,
    y: I32x8,
    height: I32x8,
    stride: I32x8,
}

impl BandLanes {
    #[inline(always)]
    pub(crate) fn of(simd: Token, area: Rect, stride: usize) -> Self {
        Self {
            x: I32x8::splat(simd, area.x()),
            y: I32x8::splat(simd, area.y()),
            height: I32x8::splat(simd, area.height() as i32),
            stride: I32x8::splat(simd, stride as i32),
        }
    }
}

/// Eight edges from their upper ends, mirrored so that `dx >= 0`. A sign is 0 or -1.
#[derive(Clone, Copy)]
pub(crate) struct EightEdges {
    /// The first cell, from the band's corner. A mirrored column is the complement of the true one.
    column: I32x8,
    row: I32x8,
    /// The start, from that cell's corner.
    pub(crate) x0: I32x8,
    pub(crate) y0: I32x8,
    pub(crate) dx: I32x8,
    pub(crate) dy: I32x8,
    mirror_sign: I32x8,
    pub(crate) winding_sign: I32x8,
}

#[inline(always)]
pub(crate) fn with_sign(value: I32x8, sign: I32x8) -> I32x8 {
    (value ^ sign) - sign
}

impl EightEdges {
    /// The edges from eight vertices to eight others.
    #[inline(always)]
    pub(crate) fn between(simd: Token, from: &[Vertex], to: &[Vertex], frame: BandLanes) -> Self {
        let (low, high) = i32x16::from_slice(simd, from[..LANES].as_flattened()).split();
        let (from_x, from_y) = low.deinterleave(high);
        let (low, high) = i32x16::from_slice(simd, to[..LANES].as_flattened()).split();
        let (to_x, to_y) = low.deinterleave(high);

        let winding_sign = from_y.simd_gt(to_y).to_vector();
        let (least_x, most_x) = (from_x.min(to_x), from_x.max(to_x));
        let is_mirrored = with_sign(to_x - from_x, winding_sign).simd_lt(0);
        let mirror_sign = is_mirrored.to_vector();
        let (x, y) = (is_mirrored.select(-most_x, least_x), from_y.min(to_y));
        Self {
            column: (x >> BITS) - with_sign(frame.x, mirror_sign),
            row: (y >> BITS) - frame.y,
            x0: x & (ONE - 1),
            y0: y & (ONE - 1),
            dx: most_x - least_x,
            dy: from_y.max(to_y) - y,
            mirror_sign,
            winding_sign,
        }
    }

    /// All bits set for a long edge. A length of 2^31 wraps to a negative number, and counts too.
    #[inline(always)]
    pub(crate) fn is_long(self) -> I32x8 {
        !((self.dx | self.dy) >> LENGTH_BITS).simd_eq(0).to_vector()
    }

    /// The x and the y of the lower ends, in ticks from the first cell's corner.
    #[inline(always)]
    pub(crate) fn ends(self) -> [I32x8; 2] {
        [
            (self.x0 + self.dx) << Ticks::SHIFT,
            (self.y0 + self.dy) << Ticks::SHIFT,
        ]
    }

    /// The edges as far as `ends`.
    #[inline(always)]
    pub(crate) fn tasks(self, frame: BandLanes, [end_x, end_y]: [I32x8; 2]) -> Tasks<I32x8> {
        Tasks {
            across: self.mirror_sign << 31 | self.x0 << LENGTH_BITS | self.dx,
            down: self.winding_sign << 31 | self.y0 << LENGTH_BITS | self.dy,
            column: self.column,
            row_start: self.row * frame.stride,
            end_x,
            end_y,
        }
    }

    /// For centres, step `k` is `k` rows below the first cell. These cross a centre line in the band.
    #[inline(always)]
    pub(crate) fn rows_in(self, frame: BandLanes, is_wanted: I32x8) -> Steps {
        self.rows_between(frame, [self.y0, self.y0 + self.dy], is_wanted)
    }

    /// The same, between two heights in units from the first cell's top.
    #[inline(always)]
    pub(crate) fn rows_between(
        self,
        frame: BandLanes,
        [top, bottom]: [I32x8; 2],
        is_wanted: I32x8,
    ) -> Steps {
        let first = ((top + (Fixed::HALF - 1)) >> BITS).max(-self.row);
        let end = ((bottom + (Fixed::HALF - 1)) >> BITS).min(frame.height - self.row);
        Steps {
            first,
            count: (end - first).max(0) & is_wanted,
        }
    }

    /// For area, step `k` is the `k`th cell.
    ///
    /// These are a few too many where the band cuts an edge: the first is above the band, and only
    /// tells the second where the edge enters.
    #[inline(always)]
    pub(crate) fn cells_in(self, frame: BandLanes, is_wanted: I32x8) -> Steps {
        let zero = I32x8::splat(self.dy.simd, 0);
        let rows = (self.y0 + self.dy + (ONE - 1)) >> BITS;
        let cells = rows + ((self.x0 + self.dx - 1).max(0) >> BITS);
        let (rows_above, rows_to_bottom) = (-self.row, frame.height - self.row);
        let count = cells & is_wanted & self.dy.simd_gt(0).to_vector();
        let is_cut = -count & (self.row | (rows_to_bottom - rows));
        if !is_cut.simd_lt(0).any_true() {
            return Steps { first: zero, count };
        }
        let first = (self.step_into(rows_above.max(0).min(rows)) - 2).max(0);
        let end = (self.step_into(rows_to_bottom.max(0).min(rows)) + 1).min(count);
        let is_seen = rows_above.simd_lt(rows) & rows_to_bottom.simd_gt(0);
        Steps {
            first,
            count: (end - first).max(0) & is_seen.to_vector(),
        }
    }

    /// The step at which the edges come into their `row`th row, give or take one.
    #[inline(always)]
    fn step_into(self, row: I32x8) -> I32x8 {
        let down = ((row << BITS) - self.y0).max(0).min(self.dy);
        let across: I32x8 = (float(down) * float(self.dx) / float(self.dy.max(1))).to_int();
        row + ((self.x0 + across) >> BITS)
    }
}
