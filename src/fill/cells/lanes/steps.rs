//! The walker's set-up, for eight steps at once.
//!
//! An edge is mirrored so that `dx >= 0`, and measured from the corner of its first cell, where it
//! starts at `(x0, y0)`.
//!
//! **Centres.** Step `k` is the edge's `k`th row, and the boundary is the walker's `ceil(n / d)`.
//!
//! **Area.** Step `k` is the edge's `k`th cell. Each step goes one cell right or one down, so that
//! cell is `(i, k − i)`, and `i` is a Bresenham walk of its own:
//!
//! ```text
//! i = floor(n / d)      n = x0·dy + (1024·(k + 1) − y0)·dx      d = 1024·(dx + dy)
//! ```
//!
//! The remainder `r` says where the edge leaves the cell: through the bottom at `x = r / dy` if
//! `r < 1024·dy`, and otherwise through the right side at `y = (d − r) / dx`. It enters where the
//! lane before it left.
//!
//! **Bit budget.** `dx` and `dy` are under 2^20, so `d` is under 2^31. `n` may wrap, but its
//! remainder is small, so that comes out right. Floats only guess a quotient, which is under 2^13;
//! the remainder then corrects the guess. So the results are exact, and the same on every CPU.

use super::super::band::{AREA_BITS, Band};
use super::super::walk::{AREA_SHIFT, HEIGHT_SHIFT};
use super::LANES;
use crate::geometry::{Fixed, Rect, Vertex};
use fearless_simd::{f32x8, i32x8, i32x16, mask32x8, prelude::*};

const ONE: i32 = Fixed::ONE;
const BITS: u32 = Fixed::BITS;

/// An edge is long if `dx` or `dy` has more bits than this: 1024 pixels.
const LENGTH_BITS: u32 = 20;
pub(super) const MAX_STEPS: usize = (2 << (LENGTH_BITS - BITS)) + 1;
pub(super) const STEP_BITS: u32 = MAX_STEPS.ilog2() + 1;

/// What eight steps add to the cells at `index` and after it.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Shares {
    pub(super) index: [i32; LANES],
    pub(super) here: [i32; LANES],
    pub(super) next: [i32; LANES],
}

/// Eight edges, from their upper ends. A sign is 0 for plus and -1 for minus.
#[derive(Clone, Copy)]
pub(super) struct Edges<S: Simd> {
    x: i32x8<S>,
    y: i32x8<S>,
    signed_dx: i32x8<S>,
    dy: i32x8<S>,
    winding_sign: i32x8<S>,
}

#[inline(always)]
fn with_sign<S: Simd>(value: i32x8<S>, sign: i32x8<S>) -> i32x8<S> {
    (value ^ sign) - sign
}

#[inline(always)]
fn float<S: Simd>(value: i32x8<S>) -> f32x8<S> {
    value.to_float()
}

/// `floor(n / d)` and the remainder, given `n / d >= 0` to within a quarter.
#[inline(always)]
fn divide<S: Simd>(n: i32x8<S>, d: i32x8<S>, roughly: f32x8<S>) -> (i32x8<S>, i32x8<S>) {
    let guess: i32x8<S> = (roughly + 0.25).to_int();
    let remainder = n - guess * d;
    let is_too_high = remainder >> 31;
    (guess + is_too_high, remainder + (d & is_too_high))
}

impl<S: Simd> Edges<S> {
    #[inline(always)]
    pub(super) fn between([x0, y0]: [i32x8<S>; 2], [x1, y1]: [i32x8<S>; 2]) -> Self {
        let is_upwards = y0.simd_gt(y1);
        let winding_sign = is_upwards.to_vector();
        Self {
            x: is_upwards.select(x1, x0),
            y: y0.min(y1),
            signed_dx: with_sign(x1 - x0, winding_sign),
            dy: y0.max(y1) - y0.min(y1),
            winding_sign,
        }
    }

    /// The edges between nine vertices.
    #[inline(always)]
    pub(super) fn along(simd: S, polyline: &[Vertex]) -> Self {
        let (from_low, from_high) =
            i32x16::from_slice(simd, polyline[..LANES].as_flattened()).split();
        let (to_low, to_high) =
            i32x16::from_slice(simd, polyline[1..=LANES].as_flattened()).split();
        Self::between(
            from_low.deinterleave(from_high).into(),
            to_low.deinterleave(to_high).into(),
        )
    }

    /// A length of 2^31 wraps to a negative number, and counts as long too.
    #[inline(always)]
    pub(super) fn is_long(self) -> mask32x8<S> {
        ((self.signed_dx.abs() | self.dy) >> LENGTH_BITS).simd_ne(0)
    }

    /// The first row whose centre line the edges cross.
    #[inline(always)]
    fn first_row(self) -> i32x8<S> {
        (self.y + (Fixed::HALF - 1)) >> BITS
    }

    /// The first of the edges' rows that are in `area`, and how many are.
    #[inline(always)]
    pub(super) fn rows_in(self, area: Rect) -> (i32x8<S>, i32x8<S>) {
        let first = self.first_row().max(area.y());
        let end = ((self.y + self.dy + (Fixed::HALF - 1)) >> BITS).min(area.bottom());
        (
            (first - self.first_row()).min(MAX_STEPS as i32),
            (end - first).max(0),
        )
    }

    /// The mirrored edges: their sign, the x of their start, and their `dx`.
    #[inline(always)]
    fn mirrored(self) -> (i32x8<S>, i32x8<S>, i32x8<S>) {
        let mirror = self.signed_dx >> 31;
        (mirror, with_sign(self.x, mirror), self.signed_dx.abs())
    }

    /// The first of the edges' cells to visit for `area`'s rows, and how many to visit.
    ///
    /// That is a few too many where the area cuts an edge: the first one is above the area, and
    /// only tells the second where the edge enters.
    #[inline(always)]
    pub(super) fn cells_in(self, area: Rect) -> (i32x8<S>, i32x8<S>) {
        let zero = i32x8::splat(self.y.simd, 0);
        let (_, x, dx) = self.mirrored();
        let (x0, y0) = (x & (ONE - 1), self.y & (ONE - 1));
        let rows = (y0 + self.dy + (ONE - 1)) >> BITS;
        let cells = rows + ((x0 + dx - 1).max(0) >> BITS);
        let (rows_above, rows_to_bottom) = (
            -(self.y >> BITS) + area.y(),
            -(self.y >> BITS) + area.bottom(),
        );
        let is_slanted = self.dy.simd_gt(0);
        if !(rows_above.simd_gt(0) | rows_to_bottom.simd_lt(rows)).any_true() {
            return (zero, is_slanted.select(cells, zero));
        }
        let first = (self.step_into(rows_above.max(0).min(rows)) - 2)
            .max(0)
            .min(MAX_STEPS as i32);
        let end = (self.step_into(rows_to_bottom.max(0).min(rows)) + 1).min(cells);
        let is_seen = is_slanted & rows_above.simd_lt(rows) & rows_to_bottom.simd_gt(0);
        (first, is_seen.select(end - first, zero))
    }

    /// The step at which the edges come into their `row`th row, give or take one.
    #[inline(always)]
    fn step_into(self, row: i32x8<S>) -> i32x8<S> {
        let (_, x, dx) = self.mirrored();
        let down = ((row << BITS) - (self.y & (ONE - 1))).max(0).min(self.dy);
        let across: i32x8<S> = (float(down) * float(dx) / float(self.dy.max(1))).to_int();
        row + (((x & (ONE - 1)) + across) >> BITS)
    }
}

/// Turns listed steps into shares of one band.
pub(super) struct Walker<S: Simd> {
    area: Rect,
    stride: i32,
    /// Where the last eight steps left their cells.
    exits: [i32x8<S>; 2],
}

impl<S: Simd> Walker<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, band: &Band<'_>) -> Self {
        Self {
            area: band.area,
            stride: band.stride as i32,
            exits: [i32x8::splat(simd, 0); 2],
        }
    }

    #[inline(always)]
    pub(super) fn boundaries(
        &self,
        edges: Edges<S>,
        step: i32x8<S>,
        is_listed: mask32x8<S>,
    ) -> Shares {
        /// Pixels added to a quotient to keep it positive.
        const LIFT: i32 = 2 << (LENGTH_BITS - BITS);
        let row = edges.first_row() + step;
        let down = (row << BITS) + Fixed::HALF - edges.y;
        // ceil(n / d) is floor((n + d − 1) / d).
        let x = (edges.x & (ONE - 1)) + (LIFT * ONE + Fixed::HALF);
        let roughly = (float(x) + float(down) * float(edges.signed_dx) / float(edges.dy))
            * (1.0 / ONE as f32);
        let (pixels, _) = divide(
            x * edges.dy + down * edges.signed_dx - 1,
            edges.dy << BITS,
            roughly,
        );
        let column = ((edges.x >> BITS) + pixels - (LIFT + self.area.x()))
            .max(0)
            .min(self.area.width() as i32);
        let listed = is_listed.to_vector();
        Shares {
            index: (((row - self.area.y()) * self.stride + column) & listed).into(),
            here: ((edges.winding_sign | 1) << AREA_BITS & listed).into(),
            next: [0; LANES],
        }
    }

    #[inline(always)]
    pub(super) fn areas(
        &mut self,
        edges: Edges<S>,
        step: i32x8<S>,
        is_listed: mask32x8<S>,
    ) -> Shares {
        let one = i32x8::splat(step.simd, ONE);
        let ((mirror, x, dx), dy) = (edges.mirrored(), edges.dy);
        let (x0, y0) = (x & (ONE - 1), edges.y & (ONE - 1));

        // The cell.
        let (across, down, period) = (x0 * dy, ((step + 1) << BITS) - y0, (dx + dy) << BITS);
        let roughly = (float(across) + float(down) * float(dx)) / float(period);
        let (i, remainder) = divide(across + down * dx, period, roughly);
        let j = step - i;

        // Where the edge leaves it, to the nearest unit, unless it ends first.
        let is_through_bottom = remainder.simd_lt(dy << BITS);
        let length = is_through_bottom.select(dy, dx);
        let scaled = is_through_bottom.select(remainder, period - remainder) + (length >> 1);
        let (offset, _) = divide(scaled, length, float(scaled) / float(length));
        let exit_x = ((i << BITS) + is_through_bottom.select(offset, one)).min(x0 + dx);
        let exit_y = ((j << BITS) + is_through_bottom.select(one, offset)).min(y0 + dy);

        // Where it enters.
        let [last_x, last_y] = core::mem::replace(&mut self.exits, [exit_x, exit_y]);
        let is_first = step.simd_eq(0);
        let entry_x = is_first.select(x0, last_x.slide::<{ LANES - 1 }>(exit_x));
        let entry_y = is_first.select(y0, last_y.slide::<{ LANES - 1 }>(exit_y));

        let column = (((x >> BITS) + i) ^ mirror) - self.area.x();
        let row = (edges.y >> BITS) + j - self.area.y();
        let in_band = (is_listed & row.cast_unsigned().simd_lt(self.area.height())).to_vector();
        let height = (exit_y - entry_y) & in_band;
        let area = (height * (entry_x + exit_x - (i << (BITS + 1))) + (1 << (AREA_SHIFT - 1)))
            >> AREA_SHIFT;
        let whole = height << HEIGHT_SHIFT;
        // Beside the band, all of the share goes to the nearest cell.
        let is_inside = column.cast_unsigned().simd_lt(self.area.width());
        let next = (with_sign(area, mirror) + (whole & mirror)) & is_inside.to_vector();
        Shares {
            index: ((row * self.stride + column.max(0).min(self.area.width() as i32)) & in_band)
                .into(),
            here: with_sign(whole - next, edges.winding_sign).into(),
            next: with_sign(next, edges.winding_sign).into(),
        }
    }
}
