//! The walker's set-up, for eight tasks at once.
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
//! `r < 1024·dy`, and otherwise through the right side at `y = (d − r) / dx`. A task's first step
//! enters where the lane before it left.
//!
//! **Bit budget.** `dx` and `dy` are under 2^20, so `d` is under 2^31. `n` may wrap, but its
//! remainder is small, so that comes out right. Floats only guess a quotient, which is under 2^16;
//! the remainder then corrects the guess. So the results are exact, and the same on every CPU.
//!
//! Each stage is a loop of its own. In one loop, the divisions make a chain so long that the CPU
//! cannot overlap one turn with the next.

use super::edges::{LENGTH_BITS, with_sign};
use super::lanes::{LANES, first_lanes};
use super::marks::{StripBand, StripMarks};
use super::tasks::{Deltas, FIRST_BITS, GROUPS, MAX_TASKS, StageGroup, TaskList};
use crate::base::Rect;
use crate::edge::AREA_SHIFT;
use crate::geometry::{Fixed, Ticks};
use crate::simd::ops::{float, with_sign_of};
use crate::simd::token::{I32x8, Token, out_of_line};
use fearless_simd::{f32x8, prelude::*};

const ONE: i32 = Fixed::ONE;
const BITS: u32 = Fixed::BITS;
const PIXEL: i32 = 1 << Ticks::BITS;

impl TaskList {
    /// Adds up to a batch of tasks to `band`, and moves the rest to the front.
    #[cold]
    #[inline(never)]
    pub(crate) fn flush(&mut self, simd: Token, is_area: bool, band: &mut StripBand<'_>) {
        let count = self.len.min(MAX_TASKS);
        if is_area {
            out_of_line!(simd, || add_areas(simd, self, count, band));
        } else {
            out_of_line!(simd, || add_boundaries(simd, self, count, band));
        }
        self.drop_batch();
    }
}

#[inline(always)]
fn load(simd: Token, column: &[i32; MAX_TASKS + LANES], group: usize) -> I32x8 {
    I32x8::from_slice(simd, &column[group * LANES..][..LANES])
}

/// The sign, the start and the length along one axis.
#[inline(always)]
fn unpack(packed: I32x8) -> (I32x8, I32x8, I32x8) {
    (
        packed >> 31,
        packed >> LENGTH_BITS & (ONE - 1),
        packed & ((1 << LENGTH_BITS) - 1),
    )
}

/// `floor(n / d)` and the remainder, given a float from `n / d` up to, but without, one more.
#[inline(always)]
fn divide(n: I32x8, d: I32x8, above: f32x8<Token>) -> (I32x8, I32x8) {
    let guess: I32x8 = above.to_int();
    let remainder = n - guess * d;
    let is_too_high = remainder >> 31;
    (guess + is_too_high, remainder + (d & is_too_high))
}

/// The cell after the band's last. Steps above and below the band are dumped there.
#[inline(always)]
fn dump(area: Rect, stride: usize) -> u32 {
    stride as u32 * area.height()
}

/// Adds the first `count` tasks, which sample centres.
#[inline(always)]
pub(crate) fn add_boundaries(
    simd: Token,
    list: &mut TaskList,
    count: usize,
    band: &mut StripBand<'_>,
) {
    let (width, stride, dump) = (
        band.area.width() as i32,
        band.stride as i32,
        dump(band.area, band.stride),
    );
    let (tasks, groups) = (
        &list.tasks,
        &mut list.scratch.groups[..count.div_ceil(LANES).min(GROUPS)],
    );
    for (index, group) in groups.iter_mut().enumerate() {
        let (mirror_sign, x0, dx) = unpack(load(simd, &tasks.across, index));
        let (winding_sign, y0, dy) = unpack(load(simd, &tasks.down, index));
        let number = load(simd, &list.numbers, index);
        let step = (number >> FIRST_BITS) + (number & ((1 << FIRST_BITS) - 1));
        // ceil(n / d) is floor((n + d − 1) / d). Mirrored, a centre on the edge falls the other way.
        let (x, down) = (x0 + Fixed::HALF, (step << BITS) + Fixed::HALF - y0);
        let roughly = float(x).mul_add(
            1.0 / ONE as f32,
            float(down) * float(dx) / float(dy << BITS),
        );
        let (pixels, _) = divide(
            x * dy + down * dx + !mirror_sign,
            dy << BITS,
            roughly + 0.25,
        );
        let column = with_sign(load(simd, &tasks.column, index) + pixels, mirror_sign)
            .max(0)
            .min(width);
        let cell = load(simd, &tasks.row_start, index) + step * stride + column;
        group.deltas[0].index = (cell | !first_lanes(simd, count - index * LANES))
            .cast_unsigned()
            .min(dump)
            .cast_signed()
            .into();
        group.deltas[0].here = ((winding_sign | 1) << Ticks::BITS).into();
    }
    scatter::<1>(simd, groups, band);
}

/// Adds the first `count` tasks, which sample area.
#[inline(always)]
pub(crate) fn add_areas(simd: Token, list: &mut TaskList, count: usize, band: &mut StripBand<'_>) {
    let groups = find_areas(simd, list, count, (band.area, band.stride));
    scatter::<2>(simd, groups, band);
}

/// Works out the deltas of the first `count` tasks, in a band of `area` with `stride` cells a row.
#[inline(always)]
pub(crate) fn find_areas(
    simd: Token,
    list: &mut TaskList,
    count: usize,
    (area, stride): (Rect, usize),
) -> &[StageGroup] {
    let (width, stride, dump) = (area.width() as i32, stride as i32, dump(area, stride));
    let (tasks, groups) = (
        &list.tasks,
        &mut list.scratch.groups[..count.div_ceil(LANES).min(GROUPS)],
    );
    for (index, group) in groups.iter_mut().enumerate() {
        let (_, x0, dx) = unpack(load(simd, &tasks.across, index));
        let (_, y0, dy) = unpack(load(simd, &tasks.down, index));
        let number = load(simd, &list.numbers, index);
        let step = (number >> FIRST_BITS << 1) + (number & ((1 << FIRST_BITS) - 1));
        let (across, down, period) = (x0 * dy, (step << BITS) + ONE - y0, (dx + dy) << BITS);
        let roughly = float(down).mul_add(float(dx), float(across)) / float(period);
        let (i, remainder) = divide(across + down * dx, period, roughly + 0.25);
        (group.i, group.j, group.remainder) = (i.into(), (step - i).into(), remainder.into());
    }

    let mut last = list.scratch.exit.map(
        #[inline(always)]
        |stored| I32x8::simd_from(simd, stored),
    );
    for (index, group) in groups.iter_mut().enumerate() {
        let (mirror_sign, x0, dx) = unpack(load(simd, &tasks.across, index));
        let down = load(simd, &tasks.down, index);
        let (_, y0, dy) = unpack(down);
        let end = [
            load(simd, &tasks.end_x, index),
            load(simd, &tasks.end_y, index),
        ];
        let first = StepCell {
            i: I32x8::simd_from(simd, group.i),
            j: I32x8::simd_from(simd, group.j),
            remainder: I32x8::simd_from(simd, group.remainder),
        };
        let (middle, second) = first.leave([dx, dy], end);
        let (exit, _) = second.leave([dx, dy], end);

        let below = (first.remainder - (dy << BITS)) >> 31;
        let is_first = load(simd, &list.numbers, index).simd_lt(1 << FIRST_BITS);
        let entry = [
            is_first.select(x0 << Ticks::SHIFT, last[0].slide::<{ LANES - 1 }>(exit[0])),
            is_first.select(y0 << Ticks::SHIFT, last[1].slide::<{ LANES - 1 }>(exit[1])),
        ];
        last = exit;
        let row_start = load(simd, &tasks.row_start, index) + first.j * stride;
        let steps = [
            (first.i, row_start, entry, middle),
            (second.i, row_start + (below & stride), middle, exit),
        ];
        for (deltas, (i, row_start, from, to)) in group.deltas.iter_mut().zip(steps) {
            let rise = to[1] - from[1];
            let doubled = (rise * (from[0] + to[0] - (i << (Ticks::BITS + 1)))).cast_unsigned();
            let area = ((doubled + (1 << (AREA_SHIFT - 1))) >> AREA_SHIFT).cast_signed();
            // Beside the band, all goes to the nearest cell.
            let column = (load(simd, &tasks.column, index) + i) ^ mirror_sign;
            let is_inside = column.cast_unsigned().simd_lt(width as u32).to_vector();
            let next = mirror_sign.simd_lt(0).select(rise - area, area) & is_inside;
            let place = row_start + column.max(0).min(width);
            *deltas = Deltas {
                index: place.cast_unsigned().min(dump).cast_signed().into(),
                here: with_sign_of(rise - next, down).into(),
                minus_next: with_sign_of(next, !down).into(),
            };
        }
    }
    list.scratch.exit = last.map(
        #[inline(always)]
        |numbers| numbers.into(),
    );
    if let [.., group] = groups {
        let is_listed = first_lanes(simd, (count - 1) % LANES + 1).simd_lt(0);
        for deltas in &mut group.deltas {
            deltas.index = is_listed
                .select(
                    I32x8::simd_from(simd, deltas.index),
                    I32x8::splat(simd, dump as i32),
                )
                .into();
        }
    }
    groups
}

/// The cells of eight steps, counted from their edges' first.
#[derive(Clone, Copy)]
struct StepCell {
    i: I32x8,
    j: I32x8,
    remainder: I32x8,
}

impl StepCell {
    /// Where the edges leave, to the nearest tick, unless they `end` first; and their next cells.
    #[inline(always)]
    fn leave(self, [dx, dy]: [I32x8; 2], end: [I32x8; 2]) -> ([I32x8; 2], Self) {
        let Self { i, j, remainder } = self;
        let past_corner = remainder - (dy << BITS);
        let is_through_bottom = past_corner.simd_lt(0);
        let length = is_through_bottom.select(dy, dx);
        let scaled = is_through_bottom.select(remainder, (dx << BITS) - past_corner);
        let roughly = (float(scaled) / float(length)).mul_add(Ticks::PER_UNIT as f32, 0.75);
        let (offset, _) = divide((scaled << Ticks::SHIFT) + (length >> 1), length, roughly);
        let side = I32x8::splat(i.simd, PIXEL);
        let exit = [
            ((i << Ticks::BITS) + is_through_bottom.select(offset, side)).min(end[0]),
            ((j << Ticks::BITS) + is_through_bottom.select(side, offset)).min(end[1]),
        ];
        let down = is_through_bottom.to_vector();
        let remainder = is_through_bottom.select(remainder + (dx << BITS), past_corner);
        (
            exit,
            Self {
                i: i + down + 1,
                j: j - down,
                remainder,
            },
        )
    }
}

/// [`StripBand::add`] for many deltas: one in each task for centres, and two for area.
#[inline(always)]
fn scatter<const STEPS: usize>(simd: Token, groups: &[StageGroup], band: &mut StripBand<'_>) {
    // As two slices of one length, both cells of a pair of deltas need only one check of its index.
    let (dump, cells) = (
        dump(band.area, band.stride) as usize,
        core::cell::Cell::from_mut(&mut *band.cells).as_slice_of_cells(),
    );
    let (heres, nexts) = (&cells[..=dump], &cells[1..][..=dump]);
    for group in groups {
        for lane in 0..LANES {
            for deltas in &group.deltas[..STEPS] {
                let index = deltas.index[lane] as u32 as usize;
                let (here, next) = (&heres[index], &nexts[index]);
                if STEPS == 2 {
                    next.set(next.get().wrapping_sub(deltas.minus_next[lane]));
                }
                here.set(here.get().wrapping_add(deltas.here[lane]));
            }
        }
    }
    heres[dump].set(0);
    nexts[dump].set(0);
    let marks = &mut *band.marks;
    if marks.are_kept {
        let (mut first, mut last) = (I32x8::splat(simd, i32::MAX), I32x8::splat(simd, 0));
        let bytes = &mut marks.bytes[..];
        for deltas in groups.iter().flat_map(|group| &group.deltas[..STEPS]) {
            let index = I32x8::simd_from(simd, deltas.index);
            let own = StripMarks::of(index, index + (STEPS as i32 - 1));
            (first, last) = (
                first.min(own),
                last.max(own & index.simd_lt(dump as i32).to_vector()),
            );
            for mark in core::hint::black_box(&own.to_array()) {
                bytes[*mark as u32 as usize] = u8::MAX;
            }
        }
        bytes[StripMarks::of_cell(dump)] = 0;
        marks.include(first.reduce_min() as usize, last.reduce_max() as usize);
    }
}
