//! An edge's share of each cell, found with the edge walker. This is the definition.
//!
//! For centres, an edge adds one whole winding at its boundary in each row.
//!
//! For area, one walker samples the edge at the borders of rows and a second at the borders of
//! columns, both to the nearest tick, which is 1/32768 pixel. That gives the piece of the edge
//! inside each cell:
//!
//! ```text
//!        x0
//!    +----\--------+-------------+     Whatever lies right of the piece is covered over its
//!    |left \       |             |     height h. In this cell that is h·W less the area on
//!    |      \      |    next     |     its left, h·(x0 + x1)/2. From the next cell on it is all
//!    +-------\-----+-------------+     of h·W, so that cell gets the area on the left.
//!            x1
//! ```
//!
//! An edge that runs leftwards is mirrored first, so there is one direction to think about.
//!
//! Bit budget: a pixel is `W` = 2^15 ticks wide, so `h·(x0 + x1)` is at most 2^31, and is rounded
//! to a cell's 2^15. The two cells of a share add up to `h` exactly, so rounding never leaks along
//! the row. The roundings cost an edge under 1/100 level in a pixel.

use super::Sampling;
use super::band::{Band, FULL};
use crate::edge::Bresenham;
use crate::geometry::{Edge, Fixed, Ticks};

const ONE: i64 = Fixed::ONE as i64;
const UNIT: i64 = Ticks::PER_UNIT;
const PIXEL: i64 = 1 << Ticks::BITS;

/// From `h·(x0 + x1)` to a share of a cell.
pub(super) const AREA_SHIFT: u32 = Ticks::BITS + 1;

#[inline(never)]
pub(super) fn add(edge: &Edge, sampling: Sampling, band: &mut Band<'_>) {
    match sampling {
        Sampling::Centres => add_boundaries(edge, band),
        Sampling::Area => add_area(edge, band),
    }
}

fn add_boundaries(edge: &Edge, band: &mut Band<'_>) {
    let rows = edge.rows().start.max(band.area.y())..edge.rows().end.min(band.area.bottom());
    if rows.is_empty() {
        return;
    }
    let mut x = Bresenham::boundaries(edge, rows.start);
    for y in rows {
        band.add(band.index(x.value(), y), [edge.winding * FULL, 0]);
        x.step();
    }
}

fn add_area(edge: &Edge, band: &mut Band<'_>) {
    let top = edge.top.max(Fixed::border(band.area.y()).ticks()).0;
    let bottom = edge.bottom.min(Fixed::border(band.area.bottom()).ticks()).0;
    if top >= bottom {
        return;
    }
    let (left, right) = (i64::from(band.area.x()), i64::from(band.area.right()));
    if edge.dx() == 0 {
        // Beside the band, only its height counts.
        let x = edge.upper.x.ticks().0.clamp(left * PIXEL, right * PIXEL);
        return add_upright(edge, x, top, bottom, band);
    }
    let line = Rightwards::new(edge);
    let (near, far) = if line.is_mirrored {
        (-right, -left)
    } else {
        (left, right)
    };
    let [enter, leave] = [near, far].map(|column| line.reaches(column).clamp(top, bottom));
    line.add_inside(near, enter, leave, band);
    for (side, top, bottom) in [(near, top, enter), (far, leave, bottom)] {
        if top < bottom {
            let x = PIXEL * if line.is_mirrored { -side } else { side };
            add_upright(edge, x, top, bottom, band);
        }
    }
}

/// The area left of a piece of `height` whose ends have the sum `x_sum`, as a share of a cell.
#[inline(always)]
pub(crate) fn area_on_left(height: i64, x_sum: i64) -> i64 {
    (height * x_sum + (1 << (AREA_SHIFT - 1))) >> AREA_SHIFT
}

/// Adds `edge` from `top` to `bottom` as if it stood upright at `x`. Every whole row gets the same
/// share, so there is nothing to walk.
#[inline(always)]
fn add_upright(edge: &Edge, x: i64, top: i64, bottom: i64, band: &mut Band<'_>) {
    let x_sum = 2 * (x & (PIXEL - 1));
    let share = |from: i64, to: i64| {
        let area = area_on_left(to, x_sum) - area_on_left(from, x_sum);
        [to - from - area, area].map(|part| edge.winding * part as i32)
    };
    let (first, last) = (top >> Ticks::BITS, (bottom - 1) >> Ticks::BITS);
    let index = band.index(x >> Ticks::BITS, first as i32);
    let enter = edge.upper.y.ticks().0.max(first * PIXEL);
    band.add(
        index,
        share(top - enter, bottom.min((first + 1) * PIXEL) - enter),
    );
    if first < last {
        let last_index = index + (last - first) as usize * band.stride;
        band.add(last_index, share(0, bottom - last * PIXEL));
        band.add_between(index, last_index, share(0, PIXEL));
    }
}

/// Follows `(units·UNIT + ticks) / denominator`, rounded to the nearest and halves up.
fn nearest_ticks(units: i64, ticks: i64, step: i64, denominator: i64) -> Bresenham {
    // Only the remainder becomes ticks before the division, as `units` has no bits to spare.
    let rest = units.rem_euclid(denominator) * UNIT + ticks + denominator / 2;
    Bresenham::floor(rest, step, denominator).plus(units.div_euclid(denominator) * UNIT)
}

/// An edge's whole line, mirrored if need be so that `dx > 0`. Its fields are in units, and the
/// positions that its methods take and give are in ticks.
struct Rightwards {
    x0: i64,
    y0: i64,
    dx: i64,
    dy: i64,
    is_mirrored: bool,
    winding: i32,
}

impl Rightwards {
    fn new(edge: &Edge) -> Self {
        let (x0, is_mirrored) = (edge.upper.x.units(), edge.dx() < 0);
        Self {
            x0: if is_mirrored { -x0 } else { x0 },
            y0: edge.upper.y.units(),
            dx: edge.dx().abs(),
            dy: edge.dy(),
            is_mirrored,
            winding: edge.winding,
        }
    }

    /// The line's x at `y`, and at every pixel's height after that.
    fn xs_from(&self, y: i64) -> Bresenham {
        let (units, ticks) = Ticks(y).split();
        let scaled = self.x0 * self.dy + (units.units() - self.y0) * self.dx;
        nearest_ticks(scaled, ticks * self.dx, PIXEL * self.dx, self.dy)
    }

    fn x_at(&self, y: i64) -> i64 {
        if y == self.y0 * UNIT {
            self.x0 * UNIT
        } else {
            self.xs_from(y).value()
        }
    }

    /// The line's y at the left border of `column`, and of every column after that.
    fn ys_from(&self, column: i64) -> Bresenham {
        let scaled = self.y0 * self.dx + (column * ONE - self.x0) * self.dy;
        nearest_ticks(scaled, 0, PIXEL * self.dy, self.dx)
    }

    /// The y from which on the edge is at or right of the left border of `column`.
    fn reaches(&self, column: i64) -> i64 {
        match column * ONE - self.x0 {
            ..=0 => i64::MIN,
            distance if distance >= self.dx => i64::MAX,
            _ => self.ys_from(column).value(),
        }
    }

    /// Adds the part from `top` to `bottom`, which lies in the band's columns from `near` on.
    ///
    /// A part that begins or ends inside a cell gets the difference of two areas, both measured
    /// from where the whole edge enters the cell. So the parts of an edge add up to the whole, to
    /// the last bit, wherever it is cut.
    #[inline(never)]
    fn add_inside(&self, near: i64, top: i64, bottom: i64, band: &mut Band<'_>) {
        if top >= bottom {
            return;
        }
        let (x_at_top, x_at_bottom) = (self.x_at(top), self.x_at(bottom));
        // `x_at_top` is rounded, so the edge itself may be just left of it.
        let mut column = ((x_at_top - 1).max(self.x0 * UNIT) >> Ticks::BITS).max(near);
        let mut column_top = self.reaches(column);
        let mut column_bottom = self.ys_from(column + 1);

        let mut row = top >> Ticks::BITS;
        let mut row_top = (row * PIXEL).max(self.y0 * UNIT);
        let mut x_at_row_top = self.x_at(row_top);
        let mut x_at_next_row = self.xs_from((row + 1) * PIXEL);

        while row_top < bottom {
            let row_bottom = ((row + 1) * PIXEL).min((self.y0 + self.dy) * UNIT);
            let x_at_row_bottom = x_at_next_row.value().min((self.x0 + self.dx) * UNIT);
            loop {
                let (enter, leave) = (
                    row_top.max(column_top),
                    row_bottom.min(column_bottom.value()),
                );
                let in_cell = |x: i64| (x - column * PIXEL).clamp(0, PIXEL);
                let area_to = |y, x| area_on_left(y - enter, in_cell(x_at_row_top) + in_cell(x));
                let height = leave.min(bottom) - enter.max(top);
                if height > 0 {
                    let before = if top > enter {
                        area_to(top, x_at_top)
                    } else {
                        0
                    };
                    let after = if bottom < leave {
                        area_to(bottom, x_at_bottom)
                    } else {
                        area_to(leave, x_at_row_bottom)
                    };
                    self.add_share(column, row, height, after - before, band);
                }
                if column_bottom.value() >= row_bottom.min(bottom) {
                    break;
                }
                (column, column_top) = (column + 1, column_bottom.value());
                column_bottom.step();
            }
            (row, row_top, x_at_row_top) = (row + 1, row_bottom, x_at_row_bottom);
            x_at_next_row.step();
        }
    }

    #[inline(always)]
    fn add_share(&self, column: i64, row: i64, height: i64, area: i64, band: &mut Band<'_>) {
        let (area, rest) = (area as i32, (height - area) as i32);
        let (x, share) = if self.is_mirrored {
            (!column, [area, rest])
        } else {
            (column, [rest, area])
        };
        band.add(
            band.index(x, row as i32),
            share.map(|part| self.winding * part),
        );
    }
}
