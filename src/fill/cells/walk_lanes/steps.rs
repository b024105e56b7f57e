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
//! remainder is small, so that comes out right. Floats only guess a quotient, which is under 2^16;
//! the remainder then corrects the guess. So the results are exact, and the same on every CPU.
//!
//! Each stage is a loop of its own. In one loop, the two divisions make a chain so long that the
//! CPU cannot overlap one turn with the next.

use super::super::band::Band;
use super::super::sum_lanes::StripMarks;
use super::LANES;
use super::edges::{Edges, float, with_sign};
use super::list::{Listed, SILENT};
use crate::edge::AREA_SHIFT;
use crate::geometry::{Fixed, Ticks};
use fearless_simd::{f32x8, i32x8, prelude::*};

const ONE: i32 = Fixed::ONE;
const BITS: u32 = Fixed::BITS;

type Numbers = [i32; LANES];

/// Eight steps on their way through the stages.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Steps {
    step: Numbers,
    column: Numbers,
    row: Numbers,
    x0: Numbers,
    y0: Numbers,
    dx: Numbers,
    dy: Numbers,
    mirror_sign: Numbers,
    winding_sign: Numbers,
    i: Numbers,
    remainder: Numbers,
    exit_x: Numbers,
    exit_y: Numbers,
    pub(super) shares: Shares,
}

/// What eight steps add to the cells at `index` and after it, and the band's marks for those.
#[derive(Clone, Copy, Default)]
pub(super) struct Shares {
    pub(super) index: Numbers,
    pub(super) here: Numbers,
    pub(super) minus_next: Numbers,
    pub(super) mark: Numbers,
}

/// Loads fields of a [`Steps`] into vectors of the same names.
macro_rules! load {
    ($simd:ident, $steps:ident: $($field:ident),*) => {
        $(let $field = i32x8::simd_from($simd, $steps.$field);)*
    };
}

/// Stores vectors in the fields of a [`Steps`] that have their names.
macro_rules! store {
    ($steps:ident: $($field:ident),*) => {
        $($steps.$field = $field.into();)*
    };
}

/// `floor(n / d)` and the remainder, given a float from `n / d` up to, but without, one more.
#[inline(always)]
fn divide<S: Simd>(n: i32x8<S>, d: i32x8<S>, above: f32x8<S>) -> (i32x8<S>, i32x8<S>) {
    let guess: i32x8<S> = above.to_int();
    let remainder = n - guess * d;
    let is_too_high = remainder >> 31;
    (guess + is_too_high, remainder + (d & is_too_high))
}

/// Finds the shares of listed steps that sample centres.
#[inline(always)]
pub(super) fn boundaries<S: Simd>(
    simd: S,
    listed: Listed<'_>,
    batch: &mut [Steps],
    band: &Band<'_>,
) {
    let (width, stride) = (band.area.width() as i32, band.stride as i32);
    for (group, steps) in listed.groups().zip(batch) {
        let (edges, step) = listed.load(simd, group);
        let Edges {
            column,
            row,
            x0,
            y0,
            dx,
            dy,
            mirror_sign,
            winding_sign,
        } = edges;
        // ceil(n / d) is floor((n + d − 1) / d). Mirrored, a centre on the edge falls the other way.
        let (x, down) = (x0 + Fixed::HALF, (step << BITS) + Fixed::HALF - y0);
        let roughly = float(x) * (1.0 / ONE as f32) + float(down) * float(dx) / float(dy << BITS);
        let (pixels, _) = divide(
            x * dy + down * dx + !mirror_sign,
            dy << BITS,
            roughly + 0.25,
        );
        let index =
            (row + step) * stride + with_sign(column + pixels, mirror_sign).max(0).min(width);
        steps.shares.index = index.into();
        steps.shares.here = ((winding_sign | 1) << Ticks::BITS).into();
        steps.shares.mark = StripMarks::of(index, index).into();
    }
}

/// Finds the shares of listed steps that sample area. `exit` is where the steps before them left
/// their cells.
#[inline(always)]
pub(super) fn areas<S: Simd>(
    simd: S,
    listed: Listed<'_>,
    batch: &mut [Steps],
    exit: &mut [i32x8<S>; 2],
    band: &Band<'_>,
) {
    for (group, steps) in listed.groups().zip(&mut *batch) {
        let (edges, step) = listed.load(simd, group);
        find_cell(edges, step, steps);
    }
    for steps in &mut *batch {
        find_exit(simd, steps);
    }
    let size = [
        band.area.width() as i32,
        band.area.height() as i32,
        band.stride as i32,
    ];
    for steps in batch {
        find_share(simd, steps, exit, size);
    }
}

#[inline(always)]
fn find_cell<S: Simd>(edges: Edges<S>, step: i32x8<S>, steps: &mut Steps) {
    let Edges {
        column,
        row,
        x0,
        y0,
        dx,
        dy,
        mirror_sign,
        winding_sign,
    } = edges;
    // A silent step is moved to far below any band.
    let silence = step & i32::from(SILENT);
    let (step, row) = (step ^ silence, row + (silence << 2));
    let (across, down, period) = (x0 * dy, (step << BITS) + ONE - y0, (dx + dy) << BITS);
    let roughly = (float(across) + float(down) * float(dx)) / float(period);
    let (i, remainder) = divide(across + down * dx, period, roughly + 0.25);
    store!(steps: step, column, row, x0, y0, dx, dy, mirror_sign, winding_sign, i, remainder);
}

/// Where the edge leaves the cell, to the nearest tick, unless it ends first.
#[inline(always)]
fn find_exit<S: Simd>(simd: S, steps: &mut Steps) {
    load!(simd, steps: step, x0, y0, dx, dy, i, remainder);
    let side = i32x8::splat(simd, 1 << Ticks::BITS);
    let is_through_bottom = remainder.simd_lt(dy << BITS);
    let length = is_through_bottom.select(dy, dx);
    let scaled = is_through_bottom.select(remainder, ((dx + dy) << BITS) - remainder);
    let roughly = float(scaled) / float(length) * Ticks::PER_UNIT as f32;
    let (offset, _) = divide(
        (scaled << Ticks::SHIFT) + (length >> 1),
        length,
        roughly + 0.75,
    );
    let exit_x = ((i << Ticks::BITS) + is_through_bottom.select(offset, side))
        .min((x0 + dx) << Ticks::SHIFT);
    let exit_y = (((step - i) << Ticks::BITS) + is_through_bottom.select(side, offset))
        .min((y0 + dy) << Ticks::SHIFT);
    store!(steps: exit_x, exit_y);
}

#[inline(always)]
fn find_share<S: Simd>(
    simd: S,
    steps: &mut Steps,
    exit: &mut [i32x8<S>; 2],
    [width, height, stride]: [i32; 3],
) {
    load!(simd, steps: step, column, row, x0, y0, mirror_sign, winding_sign, i, exit_x, exit_y);
    let [last_x, last_y] = core::mem::replace(exit, [exit_x, exit_y]);
    let is_first = step.simd_eq(0);
    let entry_x = is_first.select(x0 << Ticks::SHIFT, last_x.slide::<{ LANES - 1 }>(exit_x));
    let entry_y = is_first.select(y0 << Ticks::SHIFT, last_y.slide::<{ LANES - 1 }>(exit_y));

    // A step above or below the band adds nothing. Beside it, all goes to the nearest cell.
    let (column, row) = ((column + i) ^ mirror_sign, row + step - i);

    let (nearest_column, nearest_row) = (column.max(0).min(width), row.max(0).min(height - 1));
    let rise = (exit_y - entry_y) & row.simd_eq(nearest_row).to_vector();
    let doubled = (rise * (entry_x + exit_x - (i << (Ticks::BITS + 1)))).cast_unsigned();
    let area = ((doubled + (1 << (AREA_SHIFT - 1))) >> AREA_SHIFT).cast_signed();
    let next = (with_sign(area, mirror_sign) + (rise & mirror_sign))
        & column.cast_unsigned().simd_lt(width as u32).to_vector();
    let index = nearest_row * stride + nearest_column;
    steps.shares = Shares {
        index: index.into(),
        here: with_sign(rise - next, winding_sign).into(),
        minus_next: (-with_sign(next, winding_sign)).into(),
        mark: StripMarks::of(index, index + 1).into(),
    };
}
