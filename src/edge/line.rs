//! Lines one pixel wide: the same stepping as the edge walker's, driven by the longer axis.

use super::walker::Bresenham;
use crate::base::{Error, Point};
use crate::geometry::{Fixed, round_to_units};
use core::iter::FusedIterator;

const ONE: i64 = Fixed::ONE as i64;

/// Which pixel a [`Line`] takes where it passes exactly midway between two.
///
/// Both are told going rightwards (downwards, if the line is steep), whichever end comes first, so
/// swapping the ends gives the same pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tie {
    /// Stay in the row (the column, if steep): the midpoint test steps when `d > 0`.
    #[default]
    Hold,
    /// Move on to the next: the midpoint test steps when `d >= 0`.
    Advance,
}

/// The pixels `(x, y)` of a line, one in each column (each row, if it is steep).
///
/// It runs from the first point to the second, in any octant and anywhere in `i32`, and never
/// allocates.
///
/// ```
/// use spanfill::Line;
///
/// let nearest: Vec<_> = Line::new((2, 1), (8, 5)).collect();
/// assert_eq!(nearest, [(2, 1), (3, 2), (4, 2), (5, 3), (6, 4), (7, 4), (8, 5)]);
///
/// let entered: Vec<_> = Line::subpixel((0.75, 0.25), (4.3, 2.8))?.collect();
/// assert_eq!(entered, [(0, 0), (1, 0), (2, 1), (3, 1), (4, 2)]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Line {
    axes: Axes,
    /// The next pixel, along the major and the minor axis.
    pixel: [i64; 2],
    /// 1 or -1, along the major axis.
    direction: i64,
    remaining: u64,
    /// The minor coordinate of the pixel after the next, counted from `minor_origin`.
    minor: Bresenham,
    minor_origin: i64,
}

#[derive(Clone, Copy, Debug)]
enum Axes {
    Shallow,
    Steep,
}

impl Axes {
    fn of([x0, y0]: [i64; 2], [x1, y1]: [i64; 2]) -> Self {
        if (y1 - y0).abs() > (x1 - x0).abs() {
            Self::Steep
        } else {
            Self::Shallow
        }
    }

    /// From `[x, y]` to `[major, minor]`, or back.
    fn swap(self, [a, b]: [i64; 2]) -> [i64; 2] {
        match self {
            Self::Shallow => [a, b],
            Self::Steep => [b, a],
        }
    }
}

impl Line {
    /// The pixels nearest to the line between two pixels, both included. Ties [hold](Tie::Hold).
    pub fn new(from: (i32, i32), to: (i32, i32)) -> Self {
        Self::midpoint(from, to, Tie::Hold)
    }

    /// As [`Line::new`], with a choice of the tie rule.
    pub fn midpoint(from: (i32, i32), to: (i32, i32), tie: Tie) -> Self {
        let [from, to] = [from, to].map(|(x, y)| [i64::from(x), i64::from(y)]);
        let axes = Axes::of(from, to);
        let (from, to) = (axes.swap(from), axes.swap(to));
        let (run, rise) = (to[0] - from[0], to[1] - from[1]);
        // After k steps the line is at k·rise/length. Doubled, the midpoints are integers too.
        let length = run.abs().max(1);
        let holding_rounds_down = (run > 0) == (rise > 0);
        let minor = if holding_rounds_down == (tie == Tie::Hold) {
            Bresenham::ceil(2 * rise - length, 2 * rise, 2 * length)
        } else {
            Bresenham::floor(2 * rise + length, 2 * rise, 2 * length)
        };
        Self::starting(axes, from, to[0], minor)
    }

    /// The line between two real points: the pixel that holds the start, and then the one through
    /// which the line enters each column (each row, if steep), up to the one that holds the end.
    ///
    /// The points are rounded to 1/1024 pixel. A pixel holds its top and left borders.
    ///
    /// # Errors
    ///
    /// [`Error::BadPoint`] for NaN or infinity, and [`Error::OutOfRange`] for a point whose pixel
    /// is not in `i32`.
    pub fn subpixel(from: impl Into<Point>, to: impl Into<Point>) -> Result<Self, Error> {
        let limit = i32::MIN.unsigned_abs();
        let [from, to] = Point::endpoints(from.into(), to.into(), limit)?.map(|point| {
            let units = [point.x, point.y].map(round_to_units);
            let fits = units
                .iter()
                .all(|units| i32::try_from(units.div_euclid(ONE)).is_ok());
            if fits {
                Ok(units)
            } else {
                Err(Error::OutOfRange { point, limit })
            }
        });
        let (from, to) = (from?, to?);
        let axes = Axes::of(from, to);
        let (from, to) = (axes.swap(from), axes.swap(to));
        let (run, rise) = (to[0] - from[0], to[1] - from[1]);
        let length = run.abs().max(1);
        // Counted from the first pixel, the products stay under 2^53.
        let [major_offset, minor_offset] = from.map(|units| units.rem_euclid(ONE));
        let to_border = if run < 0 {
            major_offset
        } else {
            ONE - major_offset
        };
        // Going backwards, the border is not part of the column entered: look just past it.
        let past_border = i64::from(run < 0 && rise < 0);
        let entry = minor_offset * length + to_border * rise - past_border;
        let minor = Bresenham::floor(entry, ONE * rise, ONE * length);
        Ok(Self::starting(
            axes,
            from.map(|units| units.div_euclid(ONE)),
            to[0].div_euclid(ONE),
            minor,
        ))
    }

    fn starting(axes: Axes, pixel: [i64; 2], last_major: i64, minor: Bresenham) -> Self {
        let run = last_major - pixel[0];
        Self {
            axes,
            pixel,
            direction: run.signum(),
            remaining: run.unsigned_abs() + 1,
            minor,
            minor_origin: pixel[1],
        }
    }
}

impl Iterator for Line {
    type Item = (i32, i32);

    #[inline]
    fn next(&mut self) -> Option<(i32, i32)> {
        self.remaining = self.remaining.checked_sub(1)?;
        let [x, y] = self.axes.swap(self.pixel);
        self.pixel = [
            self.pixel[0] + self.direction,
            self.minor_origin + self.minor.value(),
        ];
        self.minor.step();
        Some((x as i32, y as i32))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = usize::try_from(self.remaining).ok();
        (remaining.unwrap_or(usize::MAX), remaining)
    }
}

impl FusedIterator for Line {}
