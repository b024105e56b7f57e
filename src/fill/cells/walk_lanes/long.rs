//! One long edge, with its rows or its columns in the lanes.
//!
//! The edge is mirrored so that `dx >= 0`, and measured in ticks from the corner of its first cell.
//! A share then lands on the same cells mirrored or not, but for the sign of their columns.
//!
//! **Exactness.** Where the edge meets a border is a multiple of `1/dy` tick (or `1/dx`, for a
//! column's), to be rounded to the nearest and halves up. That is the whole number nearest to a
//! float `1/4dy` above it, and stays so under any error below `1/4dy`. With `dx` and `dy` under 2^21
//! units, no term is above `2^47 / dy`, and eight roundings at 2^-53 of that are half the allowed
//! error. The boundaries of centres are found as in [`few_lanes`](crate::fill::few_lanes).

use super::super::Sampling;
use super::super::band::{Band, FULL, Marks};
use super::super::sum_lanes::StripMarks;
use super::edges::transpose;
use super::{LANES, Numbers};
use crate::cpu::Vectors;
use crate::edge::AREA_SHIFT;
use crate::geometry::place_lanes::{Reals, TO_INTEGER, integers, reals};
use crate::geometry::{Edge, Fixed, Ticks};
use crate::picture::STRIP;
use core::ops::Range;
use fearless_simd::{i32x4, prelude::*};

const BITS: u32 = Ticks::BITS;
const PIXEL: i32 = 1 << BITS;
const LENGTH_BITS: u32 = 21;

/// Adds these `rows` of the whole of `edge`, which lie in the band. It declines an edge that is too
/// long, and for area one that reaches beside the band.
#[inline(always)]
pub(super) fn add(
    simd: Vectors,
    edge: &Edge,
    rows: Range<i32>,
    sampling: Sampling,
    band: &mut Band<'_>,
) -> bool {
    let (left, right) = (
        edge.upper.x.min(edge.lower.x),
        edge.upper.x.max(edge.lower.x),
    );
    let is_inside = left.floor() >= band.area.x() && right.ceil() <= band.area.right();
    let is_area = sampling == Sampling::Area;
    if ((right - left) | edge.dy()) >> LENGTH_BITS != 0 || (is_area && !is_inside) {
        return false;
    }
    if let Marks::Strips(marks) = &mut band.marks {
        let strips = |row: i32| (row - band.area.y()) as usize * band.stride / STRIP;
        marks.include(
            (2 * strips(rows.start)).saturating_sub(1),
            2 * strips(rows.end),
        );
    }
    add_rows(simd, edge, rows, is_area, band);
    true
}

#[inline(never)]
fn add_rows(simd: Vectors, edge: &Edge, rows: Range<i32>, is_area: bool, band: &mut Band<'_>) {
    simd.vectorize(
        #[inline(always)]
        || {
            if !is_area {
                return add_boundaries(simd, edge, rows, band);
            }
            let line = Line::new(edge, band);
            let rows = rows.start - edge.upper.y.floor()..rows.end - edge.upper.y.floor();
            if edge.dx().abs() <= edge.dy() {
                line.add_steep(simd, rows, band);
            } else {
                line.add_shallow(simd, rows, band);
            }
        },
    );
}

/// `start + step·k`, for eight values of `k`.
#[derive(Clone, Copy)]
struct Ramp {
    start: f64,
    step: f64,
}

impl Ramp {
    /// Where an edge from `(along, across)` that rises by `rise` over `run` meets the borders.
    #[inline(always)]
    fn of_borders(along: i32, across: i32, rise: i64, run: i64) -> Self {
        let per_run = 1.0 / run as f64;
        let slope = rise as f64 * per_run;
        Self {
            start: f64::from(across) - f64::from(along) * slope + 0.25 * per_run,
            step: f64::from(PIXEL) * slope,
        }
    }

    #[inline(always)]
    fn at(self, [front, back]: [Reals; 2]) -> [Reals; 2] {
        [
            front.mul_add(self.step, self.start),
            back.mul_add(self.step, self.start),
        ]
    }
}

#[inline(always)]
fn nearest([front, back]: [Reals; 2]) -> Numbers {
    integers(front + TO_INTEGER, back + TO_INTEGER)
}

/// The eight whole numbers from `first` on.
#[inline(always)]
fn eight_from(simd: Vectors, first: i32) -> [Reals; 2] {
    let first = f64::from(first);
    [
        Reals::simd_from(simd, [0.0, 1.0, 2.0, 3.0]) + first,
        Reals::simd_from(simd, [4.0, 5.0, 6.0, 7.0]) + first,
    ]
}

#[inline(always)]
fn lanes(simd: Vectors) -> Numbers {
    Numbers::from_fn(simd, |lane| lane as i32)
}

#[inline(always)]
fn area_on_left(height: Numbers, x_sum: Numbers) -> Numbers {
    (((height * x_sum).cast_unsigned() + (1 << (AREA_SHIFT - 1))) >> AREA_SHIFT).cast_signed()
}

#[inline(always)]
fn mark(marks: Numbers, band: &mut Band<'_>) {
    if let Marks::Strips(StripMarks { bytes, .. }) = &mut band.marks {
        let bytes = &mut **bytes;
        for mark in core::hint::black_box(&marks.to_array()) {
            bytes[*mark as u32 as usize] = u8::MAX;
        }
    }
}

#[inline(always)]
fn add_boundaries(simd: Vectors, edge: &Edge, rows: Range<i32>, band: &mut Band<'_>) {
    let (origin, per_dy) = (edge.upper.x.floor(), 1.0 / edge.dy() as f64);
    let (x, y) = (
        edge.upper.x - Fixed::border(origin),
        edge.upper.y - Fixed::centre(rows.start),
    );
    let step = edge.dx() as f64 * per_dy;
    let xs = Ramp {
        start: (x as f64 - y as f64 * step - 0.5 * per_dy) / f64::from(Fixed::ONE),
        step,
    };
    let (area, stride, count) = (band.area, band.stride as i32, rows.len() as i32);
    let mut row_starts = (lanes(simd) + (rows.start - area.y())) * stride;
    for first in (0..count).step_by(LANES) {
        let columns = (nearest(xs.at(eight_from(simd, first))) + (origin - area.x()))
            .max(0)
            .min(area.width() as i32);
        // A lane past the last row adds nothing to the first one's cell.
        let is_used = lanes(simd).simd_lt(count - first);
        let indices = row_starts + columns;
        let indices = is_used.select(indices, Numbers::splat(simd, indices[0]));
        let amounts = is_used.to_vector() & (edge.winding * FULL);
        let cells = &mut *band.cells;
        let both = [indices.to_array(), amounts.to_array()];
        let [places, amounts] = core::hint::black_box(&both);
        for lane in 0..LANES {
            let cell = &mut cells[places[lane] as u32 as usize];
            *cell = cell.wrapping_add(amounts[lane]);
        }
        mark(StripMarks::of(indices, indices), band);
        row_starts += stride * LANES as i32;
    }
}

struct Line {
    x0: i32,
    y0: i32,
    x1: i32,
    y1: i32,
    /// The x at the top of each row, and the y at the left of each column.
    xs: Ramp,
    ys: Ramp,
    /// The cell at the origin, which may lie above the band, and the way that columns run from it.
    origin: i32,
    direction: i32,
    winding: i32,
}

impl Line {
    #[inline(always)]
    fn new(edge: &Edge, band: &Band<'_>) -> Self {
        let direction = if edge.dx() < 0 { -1 } else { 1 };
        let (x, y, dx, dy) = (
            Fixed(direction * edge.upper.x.0),
            edge.upper.y,
            edge.dx().abs(),
            edge.dy(),
        );
        let [x0, y0] = [x, y].map(|at| (at.0 & (Fixed::ONE - 1)) << Ticks::SHIFT);
        let never = Ramp {
            start: f64::from(i32::MAX),
            step: 0.0,
        };
        let row_start = (y.floor() - band.area.y()).wrapping_mul(band.stride as i32);
        Self {
            x0,
            y0,
            x1: x0 + ((dx as i32) << Ticks::SHIFT),
            y1: y0 + ((dy as i32) << Ticks::SHIFT),
            xs: Ramp::of_borders(y0, x0, dx, dy),
            ys: if dx == 0 {
                never
            } else {
                Ramp::of_borders(x0, y0, dy, dx)
            },
            origin: row_start.wrapping_add(direction * x.floor() - band.area.x()),
            direction,
            winding: edge.winding,
        }
    }

    /// The x at which the edge comes into `row`, or else begins or ends.
    #[inline(always)]
    fn x_above(&self, row: i32) -> i32 {
        let x = (self.xs.start + self.xs.step * f64::from(row))
            .max(self.x0.into())
            .min(self.x1.into());
        (x + TO_INTEGER).to_bits() as i32
    }

    /// A row holds at most two pieces, on either side of the last border that it comes to.
    #[inline(always)]
    fn add_steep(&self, simd: Vectors, rows: Range<i32>, band: &mut Band<'_>) {
        let stride = band.stride as i32;
        let mut last_xs = Numbers::splat(simd, self.x_above(rows.start));
        let mut tops = (lanes(simd) + rows.start) << BITS;
        let mut row_origins = (lanes(simd) + rows.start) * stride + self.origin;
        let bottom = self.y1.min(rows.end << BITS);
        for first in rows.step_by(LANES) {
            let x_below = nearest(self.xs.at(eight_from(simd, first + 1))).min(self.x1);
            let x_above = core::mem::replace(&mut last_xs, x_below).slide::<{ LANES - 1 }>(x_below);
            let borders = (x_below >> BITS).max(1);
            let (front, back) = borders.split();
            let [front, back] = self.ys.at([reals(front), reals(back)]);
            let y_across = nearest([
                front.min(f64::from(i32::MAX)),
                back.min(f64::from(i32::MAX)),
            ]);

            // A lane past the last row has no height.
            let (y_above, y_below) = (tops.max(self.y0).min(bottom), (tops + PIXEL).min(bottom));
            let y_across = y_across.max(y_above).min(y_below);
            let (x_above, x_below) = (x_above - (borders << BITS), x_below - (borders << BITS));
            let (before, after) = (y_across - y_above, y_below - y_across);
            let area_before = area_on_left(before, x_above.min(0) + x_below.min(0) + 2 * PIXEL);
            let area_after = area_on_left(after, x_above.max(0) + x_below.max(0));
            let (mut near, middle, mut far) = (
                before - area_before,
                area_before + after - area_after,
                area_after,
            );
            let mut middles = row_origins + borders;
            if self.direction < 0 {
                (near, far, middles) = (far, near, row_origins - borders);
            }
            let middles = tops
                .simd_lt(bottom)
                .select(middles, Numbers::splat(simd, middles[0]));
            let signed = |amounts: Numbers| {
                super::edges::with_sign(amounts, Numbers::splat(simd, self.winding >> 1))
            };
            let shares = transpose([signed(near), signed(middle), signed(far), far ^ far]);

            let (cells, starts) = (&mut *band.cells, (middles - 1).to_array());
            let starts = core::hint::black_box(&starts);
            for lane in 0..LANES {
                let share = if lane < 4 {
                    shares[lane].split().0
                } else {
                    shares[lane - 4].split().1
                };
                let start = starts[lane] as u32 as usize;
                match cells.get_mut(start..start.wrapping_add(4)) {
                    Some(cells) => (i32x4::from_slice(simd, cells) + share).store_slice(cells),
                    None => add_at_start(cells, starts[lane], &share.to_array()),
                }
            }
            mark(StripMarks::of((middles - 1).max(0), middles + 1), band);
            (tops, row_origins) = (
                tops + PIXEL * LANES as i32,
                row_origins + stride * LANES as i32,
            );
        }
    }

    /// A row's pieces lie side by side, so their shares are added together.
    #[inline(always)]
    fn add_shallow(&self, simd: Vectors, rows: Range<i32>, band: &mut Band<'_>) {
        let (stride, cells) = (band.stride as i32, &mut *band.cells);
        let marks = match &mut band.marks {
            Marks::Strips(marks) => &mut *marks.bytes,
            _ => &mut [],
        };
        let sign = Numbers::splat(simd, self.winding >> 1);
        let mut x_above = self.x_above(rows.start);
        for row in rows {
            let x_below = self.x_above(row + 1);
            let (y_above, y_below) = (self.y0.max(row << BITS), self.y1.min((row + 1) << BITS));
            let row_origin = self.origin.wrapping_add(row.wrapping_mul(stride));
            let (mut last_ys, mut last_areas) = (Numbers::splat(simd, y_above), sign ^ sign);
            let (mut column, last_cell) = (x_above >> BITS, (x_below >> BITS) + 1);
            while column <= last_cell {
                let exits = nearest(self.ys.at(eight_from(simd, column + 1)))
                    .max(y_above)
                    .min(y_below);
                let heights =
                    exits - core::mem::replace(&mut last_ys, exits).slide::<{ LANES - 1 }>(exits);
                let within = |x: i32| {
                    (Numbers::splat(simd, x - (column << BITS)) - (lanes(simd) << BITS))
                        .max(0)
                        .min(PIXEL)
                };
                let areas = area_on_left(heights, within(x_above) + within(x_below));
                let shares = heights - areas
                    + core::mem::replace(&mut last_areas, areas).slide::<{ LANES - 1 }>(areas);
                let mut shares = super::edges::with_sign(shares, sign);

                let reach = (last_cell - column).min(LANES as i32 - 1);
                let (mut start, mut first) = (row_origin + column, row_origin + column);
                if self.direction < 0 {
                    (shares, start, first) = (
                        shares.reverse(),
                        row_origin - column - 7,
                        row_origin - column - reach,
                    );
                }
                let at = start as u32 as usize;
                match cells.get_mut(at..at.wrapping_add(LANES)) {
                    Some(cells) => (Numbers::from_slice(simd, cells) + shares).store_slice(cells),
                    None => add_at_start(cells, start, &shares.to_array()),
                }
                if let Some(mark) = marks.get_mut(
                    first.max(0) as usize / STRIP + (first + reach).max(0) as usize / STRIP,
                ) {
                    *mark = u8::MAX;
                }
                column += LANES as i32;
            }
            x_above = x_below;
        }
    }
}

/// Adds shares that begin before the band's first cell. Those that lie before it are zero.
#[cold]
#[inline(never)]
fn add_at_start(cells: &mut [i32], start: i32, shares: &[i32]) {
    for (cell, share) in cells
        .iter_mut()
        .zip(shares.iter().skip(start.unsigned_abs() as usize))
    {
        *cell = cell.wrapping_add(*share);
    }
}
