//! An edge's area in each pixel that it passes. This defines every anti-aliased fill.
//!
//! The edge is cut into one *cell segment* for each of those pixels. The cuts come from two of the
//! [walker](super::walker)'s `Bresenham` steppers: one samples the edge at the borders of rows and
//! the other at the borders of columns, both to the nearest tick, which is 1/32768 pixel.
//!
//! ```text
//!        x0
//!    +----\--------+-------------+     Whatever lies right of the segment is covered over its
//!    |left \       |             |     height h. In this pixel that is h·W less the area on
//!    |      \      |    next     |     its left, h·(x0 + x1)/2. From the next pixel on it is all
//!    +-------\-----+-------------+     of h·W, so that one gains the area on the left.
//!            x1
//! ```
//!
//! An edge that runs leftwards is mirrored first, so there is one direction to think about.
//!
//! A sub-edge that begins inside a pixel gets the segment from where the whole edge enters,
//! and a second segment that takes back what comes before it. So the sub-edges of an edge add up
//! to the whole, to the last bit, wherever it is cut.
//!
//! Bit budget: a pixel is `W` = 2^15 ticks wide, so `h·(x0 + x1)` is at most 2^31, and is rounded
//! to 2^15 for a whole pixel. A segment's two deltas add up to `h` exactly, so rounding never
//! leaks along the row. The roundings cost an edge under 1/100 level in a pixel.

use super::walker::Bresenham;
use crate::base::Rect;
use crate::geometry::{Edge, Ticks};

const UNIT: i64 = Ticks::PER_UNIT;
const BITS: u32 = Ticks::BITS;
const PIXEL: i64 = 1 << BITS;

/// From `h·(x0 + x1)` to an area.
pub(crate) const AREA_SHIFT: u32 = BITS + 1;

/// The area left of a segment of `height` whose ends have the sum `x_sum`, in 2^15ths of a pixel.
#[inline(always)]
pub(crate) fn area_on_left(height: u32, x_sum: u32) -> u32 {
    (height * x_sum + (1 << (AREA_SHIFT - 1))) >> AREA_SHIFT
}

/// The part of an edge inside one pixel. It may have no height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellSegment {
    pub(crate) column: i32,
    pub(crate) row: i32,
    /// The upper and the lower end, in ticks from the pixel's top, and from the side that the edge
    /// comes from.
    xs: [u32; 2],
    pub(crate) ys: [u32; 2],
    is_mirrored: bool,
    pub(crate) winding: i32,
}

impl CellSegment {
    /// The one in a pixel that has these [`xs`](Self::xs) and `ys`. It `is_mirrored` if its edge runs leftwards.
    #[inline(always)]
    pub(crate) fn new(
        [column, row]: [i32; 2],
        [xs, ys]: [[u32; 2]; 2],
        is_mirrored: bool,
        winding: i32,
    ) -> Self {
        let segment = Self {
            column,
            row,
            xs,
            ys,
            is_mirrored,
            winding,
        };
        Self {
            xs: segment.xs(),
            ..segment
        }
    }

    /// The x of the upper and the lower end, in ticks from the pixel's left.
    #[inline(always)]
    pub(crate) fn xs(&self) -> [u32; 2] {
        let [upper, lower] = self.xs;
        if self.is_mirrored {
            [PIXEL as u32 - upper, PIXEL as u32 - lower]
        } else {
            self.xs
        }
    }

    /// For a winding of 1: by how much more this pixel is covered than the one before it, and the
    /// next pixel than this one.
    #[inline(always)]
    pub(crate) fn deltas(&self) -> [i32; 2] {
        let height = self.ys[1] - self.ys[0];
        let area = area_on_left(height, self.xs[0] + self.xs[1]);
        let (area, rest) = (area as i32, (height - area) as i32);
        if self.is_mirrored {
            [area, rest]
        } else {
            [rest, area]
        }
    }

    /// Beside `area` only its height counts, in the first column or in the one after the last.
    #[inline(always)]
    pub(crate) fn pressed_into(self, area: Rect) -> Self {
        if area.x() <= self.column && self.column < area.right() {
            return self;
        }
        let column = if self.column < area.x() {
            area.x()
        } else {
            area.right()
        };
        Self {
            column,
            xs: [0; 2],
            is_mirrored: false,
            ..self
        }
    }
}

/// An edge's whole line, mirrored if need be so that `dx >= 0`. `dx` and `dy` are in units, and all
/// positions in ticks.
pub(crate) struct AreaWalker {
    x0: i64,
    y0: i64,
    dx: i64,
    dy: i64,
    is_mirrored: bool,
    winding: i32,
}

impl AreaWalker {
    #[inline(always)]
    pub(crate) fn new(edge: &Edge) -> Self {
        let (x0, dx) = (edge.upper.x.ticks().0, edge.dx());
        let is_mirrored = dx < 0;
        Self {
            x0: if is_mirrored { -x0 } else { x0 },
            y0: edge.upper.y.ticks().0,
            dx: if is_mirrored { -dx } else { dx },
            dy: edge.dy(),
            is_mirrored,
            winding: edge.winding,
        }
    }

    #[inline]
    fn x_at(&self, y: i64) -> i64 {
        if y == self.y0 {
            self.x0
        } else {
            self.x0 + Bresenham::nearest(y - self.y0, self.dx, self.dy)
        }
    }

    /// The y at which the edge comes to the left border of `column`, or begins right of it.
    #[inline]
    fn y_at(&self, column: i64) -> i64 {
        let distance = column * PIXEL - self.x0;
        if distance <= 0 {
            self.y0
        } else {
            self.y0 + Bresenham::nearest(distance, self.dy, self.dx)
        }
    }

    /// The last column that the edge has come to at `y`. Rounded, it comes to a border by `y` if in
    /// truth it does so before `y + 1/2`.
    #[inline(always)]
    fn column_at(&self, y: i64) -> i64 {
        if y == self.y0 || self.dx == 0 {
            return self.x0 >> BITS;
        }
        let (across, rest) = Bresenham::scale(2 * (y - self.y0) + 1, self.dx, 2 * self.dy);
        (self.x0 + across - (rest == 0) as i64) >> BITS
    }

    #[inline(always)]
    fn segment(&self, column: i64, row: i64, xs: [i64; 2], ys: [i64; 2]) -> CellSegment {
        #[inline(always)]
        fn within(x: i64) -> u32 {
            if x < 0 {
                0
            } else if x > PIXEL {
                PIXEL as u32
            } else {
                x as u32
            }
        }
        let (left, top) = (column << BITS, row << BITS);
        CellSegment {
            column: if self.is_mirrored { !column } else { column } as i32,
            row: row as i32,
            xs: [within(xs[0] - left), within(xs[1] - left)],
            ys: [(ys[0] - top) as u32, (ys[1] - top) as u32],
            is_mirrored: self.is_mirrored,
            winding: self.winding,
        }
    }

    /// The segment that ends at `y`, which lies between the edge's ends.
    #[inline]
    pub(crate) fn segment_before(&self, Ticks(y): Ticks) -> CellSegment {
        let (column, row) = (self.column_at(y), y >> BITS);
        let row_top = later(row << BITS, self.y0);
        let ys = [later(row_top, self.y_at(column)), y];
        self.segment(column, row, [self.x_at(row_top), self.x_at(y)], ys)
    }

    /// The first delta of one of the edge's segments, if that is cut `y` ticks below the top of its row,
    /// and by how much it is rounded down there, in 2^-16ths. That is within three quarters of a whole one.
    #[inline(always)]
    pub(crate) fn cut(&self, mut segment: CellSegment, y: u32) -> (i32, i32) {
        let down = (i64::from(segment.row) << BITS) + i64::from(y) - self.y0;
        let (across, rest) = Bresenham::scale(down, self.dx, self.dy);
        let rounded_up = i64::from(2 * rest >= self.dy);
        let left = i64::from(segment.column ^ -i32::from(self.is_mirrored)) << BITS;
        segment.xs[1] = (self.x0 + across + rounded_up - left).clamp(0, PIXEL) as u32;
        segment.ys[1] = y;
        let (height, x_sum) = (segment.ys[1] - segment.ys[0], segment.xs[0] + segment.xs[1]);
        let rounded = i64::from(area_on_left(height, x_sum)) << AREA_SHIFT;
        let rest = i64::from(height) * (rest - rounded_up * self.dy) / self.dy;
        let lost = i64::from(height * x_sum) - rounded + rest;
        let lost = if self.is_mirrored { lost } else { -lost };
        (segment.deltas()[0], lost as i32)
    }

    /// The column of [`Self::segment_before`].
    #[inline(always)]
    pub(crate) fn pixel_at(&self, y: Ticks) -> i32 {
        self.column_at(y.0) as i32 ^ -i32::from(self.is_mirrored)
    }

    /// The x at which the segments of a sub-edge begin or end, if it is cut at `y`.
    pub(crate) fn cut_at(&self, y: Ticks) -> Ticks {
        if y.0 == self.y0 + self.dy * UNIT {
            let x = self.x0 + self.dx * UNIT;
            return Ticks(if self.is_mirrored { -x } else { x });
        }
        let segment = self.segment_before(y);
        Ticks((i64::from(segment.column) << BITS) + i64::from(segment.xs()[1]))
    }
}

// Unoptimized, `Ord::max` and `Ord::min` are several calls deep.
#[inline(always)]
fn later(a: i64, b: i64) -> i64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn earlier(a: i64, b: i64) -> i64 {
    if a < b { a } else { b }
}

/// Takes segments. A closure would do, but unoptimized code does not inline those.
pub(crate) trait Visitor {
    fn visit(&mut self, segment: CellSegment);
}

impl Edge {
    /// Visits the segments in the rows of `area`, each [pressed into](CellSegment::pressed_into) it.
    #[inline(always)]
    pub(crate) fn segments(&self, area: Rect, visitor: &mut impl Visitor) {
        let top = later(self.top.0, (area.y() as i64) << BITS);
        let [left, _, right, below] = area.sides();
        let bottom = earlier(self.bottom.0, (below as i64) << BITS);
        if top >= bottom {
            return;
        }
        let line = AreaWalker::new(self);
        let (left, right) = (left as i64, right as i64);
        let (near, far) = if line.is_mirrored {
            (-right, -left)
        } else {
            (left, right)
        };
        let last_column = later(line.x0, line.x0 + line.dx * UNIT - 1) >> BITS;

        let (mut column, mut y) = (line.column_at(top), top);
        if column < near {
            y = if last_column < near {
                bottom + 1
            } else {
                line.y_at(near)
            };
            line.beside(near - 1, top, earlier(y, bottom), area, visitor);
            column = near;
        } else if column < far && top != line.y0 && top % PIXEL != 0 {
            let before = line.segment_before(Ticks(top));
            visitor.visit(CellSegment {
                winding: -before.winding,
                ..before
            });
            y = (top & -PIXEL) + before.ys[0] as i64;
        }
        if column < far && y <= bottom {
            y = line.walk(column, earlier(last_column, far), far, y, bottom, visitor);
        }
        line.beside(far, y, bottom, area, visitor);
    }
}

impl AreaWalker {
    /// Visits the segments from where the edge enters `column` or its row at `y`, down to `bottom` or
    /// until it comes to the column `far`. Returns the y that it has come to.
    #[inline(always)]
    fn walk(
        &self,
        mut column: i64,
        last_column: i64,
        far: i64,
        mut y: i64,
        bottom: i64,
        visitor: &mut impl Visitor,
    ) -> i64 {
        let (mut row, last_row) = (y >> BITS, (bottom - 1) >> BITS);
        let mut x_above = self.x_at(later(row << BITS, self.y0));
        let mut x_below = Bresenham::still(0);
        if row < last_row {
            x_below = Bresenham::of_nearest(((row + 1) << BITS) - self.y0, PIXEL, self.dx, self.dy)
                .plus(self.x0);
        }
        let mut next_column = Bresenham::still(0);
        if column < last_column {
            next_column =
                Bresenham::of_nearest(((column + 1) << BITS) - self.x0, PIXEL, self.dy, self.dx)
                    .plus(self.y0);
        }
        let is_whole = bottom == self.y0 + self.dy * UNIT;
        while row <= last_row {
            // A border that is met at the very bottom of a row belongs to the next, if there is one.
            let (row_bottom, x, ends_here) = if row < last_row {
                ((row + 1) << BITS, x_below.value(), false)
            } else if is_whole {
                (bottom, self.x0 + self.dx * UNIT, true)
            } else {
                (bottom, self.x_at(bottom), bottom % PIXEL != 0)
            };
            loop {
                let turns =
                    column < last_column && next_column.value() < row_bottom + ends_here as i64;
                let exit = if turns {
                    [(column + 1) << BITS, next_column.value()]
                } else {
                    [x, row_bottom]
                };
                visitor.visit(self.segment(column, row, [x_above, exit[0]], [y, exit[1]]));
                y = exit[1];
                if !turns {
                    break;
                }
                column += 1;
                if column == far {
                    return y;
                }
                next_column.step();
            }
            (row, x_above) = (row + 1, x);
            x_below.step();
        }
        bottom
    }

    /// Visits the segments from `top` to `bottom`, where the edge is in `column` or farther out.
    #[inline]
    fn beside(
        &self,
        column: i64,
        mut top: i64,
        bottom: i64,
        area: Rect,
        visitor: &mut impl Visitor,
    ) {
        while top < bottom {
            let row = top >> BITS;
            let end = earlier((row + 1) << BITS, bottom);
            visitor.visit(
                self.segment(column, row, [0; 2], [top, end])
                    .pressed_into(area),
            );
            top = end;
        }
    }
}
