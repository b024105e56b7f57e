//! The edge walker: Bresenham's algorithm with y as the driving axis.
//!
//! ```text
//!           0     1     2     3     4
//!        +----\+-----+-----+-----+-----+      ·  a pixel's centre
//!      0 |  ·  |\ #  |  #  |  #  |  #  |      #  a centre at or right of the edge
//!        +-----+--\--+-----+-----+-----+
//!      1 |  ·  |  · \|  #  |  #  |  #  |      the boundary of a row is its first #:
//!        +-----+-----+\----+-----+-----+      1, 2 and 3
//!      2 |  ·  |  ·  |  ·\ |  #  |  #  |
//!        +-----+-----+-----\-----+-----+
//! ```
//!
//! # Derivation
//!
//! Count in units of 1/1024 pixel. The edge runs from `(x0, y0)` by `(dx, dy)`, with `dy > 0`.
//! It meets the centre line `yc` of a row at `x = x0 + (yc − y0)·dx/dy`, and the first pixel with
//! its centre at or right of that is
//!
//! ```text
//! boundary = ceil((x − 512) / 1024) = ceil(n / d)      n = (x0 − 512)·dy + (yc − y0)·dx
//!                                                      d = 1024·dy
//! ```
//!
//! All of it is integers, and from one row to the next `n` grows by `1024·dx`. So divide once, and
//! from then on keep what the division left over as an error term:
//!
//! ```text
//! error = n − boundary·d − 1      the boundary is right exactly while −d <= error < 0
//! ```
//!
//! A row adds `1024·dx` to the error. While the error is not negative, the boundary moves on by a
//! pixel and the error drops by `d`. The whole pixels of the slope, `floor(dx / dy)`, are taken in
//! one stride ahead of that loop. Then it runs at most once, and never needs to run leftwards.
//!
//! Nothing is rounded on the way, so the set-up for any row gives the very state that stepping
//! would have reached. That is why clips, tiles and bands change no pixel.
//!
//! # Bit budget
//!
//! Coordinates are at most 2^30, and `dx` and `dy` at most 2^31. The terms of `n` are at most 2^61
//! and 2^62, `d` is at most 2^41, and the error stays within `±d`. All fit an `i64`.

use crate::base::{Error, Point};
use crate::geometry::{Edge, Fixed, FixedPoint};
use crate::limits::GUARD;
use core::iter::FusedIterator;
use core::ops::Range;

const ONE: i64 = Fixed::ONE as i64;
const HALF: i64 = Fixed::HALF as i64;

/// `ceil(n / d)`, for an `n` that grows in equal steps, with no division after the set-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bresenham {
    value: i64,
    error: i64,
    /// The whole part of `step / d`.
    stride: i64,
    /// The rest of the step, in `0..d`.
    remainder: i64,
    denominator: i64,
}

impl Bresenham {
    /// Stands at `value` for ever.
    #[inline(always)]
    pub(crate) const fn still(value: i64) -> Self {
        Self {
            value,
            error: -1,
            stride: 0,
            remainder: 0,
            denominator: 1,
        }
    }

    /// Follows `ceil(numerator / denominator)`. The denominator is positive.
    #[inline]
    pub(crate) fn ceil(numerator: i64, step: i64, denominator: i64) -> Self {
        let mut walk = Self {
            value: numerator.div_euclid(denominator),
            error: numerator.rem_euclid(denominator) - 1,
            stride: step.div_euclid(denominator),
            remainder: step.rem_euclid(denominator),
            denominator,
        };
        // The division rounded down, which may leave the error past zero.
        walk.settle();
        walk
    }

    /// Follows `floor(numerator / denominator)`.
    #[inline]
    pub(crate) fn floor(numerator: i64, step: i64, denominator: i64) -> Self {
        Self::ceil(numerator - denominator + 1, step, denominator)
    }

    /// The quotient and the remainder of `distance·rise / run`. None of them is negative.
    #[inline(always)]
    pub(crate) fn scale(distance: i64, rise: i64, run: i64) -> (i64, i64) {
        let (distance, rise, run) = (distance as u64, rise as u64, run as u64);
        if (distance | rise) >> 32 == 0 {
            let product = distance * rise;
            return ((product / run) as i64, (product % run) as i64);
        }
        // Only an edge some 100,000 pixels long comes here. Both factors of `rest` are under 2^32.
        let rest = distance % run * rise;
        (
            (distance / run * rise + rest / run) as i64,
            (rest % run) as i64,
        )
    }

    /// `distance·rise / run`, rounded to the nearest and halves up.
    #[inline(always)]
    pub(crate) fn nearest(distance: i64, rise: i64, run: i64) -> i64 {
        let (quotient, rest) = Self::scale(distance, rise, run);
        quotient + (2 * rest >= run) as i64
    }

    /// Follows [`Self::nearest`], for a distance that grows by `step`.
    #[inline(always)]
    pub(crate) fn of_nearest(distance: i64, step: i64, rise: i64, run: i64) -> Self {
        let ((value, rest), (stride, remainder)) = (
            Self::scale(distance, rise, run),
            Self::scale(step, rise, run),
        );
        let mut walk = Self {
            value,
            error: rest + run / 2 - run,
            stride,
            remainder,
            denominator: run,
        };
        walk.settle();
        walk
    }

    /// The same walk, with `offset` added to every value.
    #[inline(always)]
    pub(crate) fn plus(self, offset: i64) -> Self {
        Self {
            value: self.value + offset,
            ..self
        }
    }

    #[inline(always)]
    pub(crate) fn value(&self) -> i64 {
        self.value
    }

    #[inline(always)]
    pub(crate) fn step(&mut self) {
        self.value += self.stride;
        self.error += self.remainder;
        self.settle();
    }

    #[inline(always)]
    fn settle(&mut self) {
        while self.error >= 0 {
            self.value += 1;
            self.error -= self.denominator;
        }
    }

    /// The boundaries of `edge`, from `row` on.
    #[inline]
    fn boundaries(edge: &Edge, row: i32) -> Self {
        let numerator = edge.scaled_x(Fixed::centre(row)) - HALF * edge.dy();
        Self::ceil(numerator, ONE * edge.dx(), ONE * edge.dy())
    }
}

/// Where an edge divides one row of pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Boundary {
    /// The row.
    pub y: i32,
    /// The first pixel whose centre is at or right of the edge.
    pub x: i32,
    /// Bresenham's error term, in `-denominator..0`. The edge crosses the row's centre line
    /// `(-1 - error) / denominator` of a pixel left of that pixel's centre.
    pub error: i64,
    /// The error term's measure of one pixel; the same in every row.
    pub denominator: i64,
}

/// Walks down an edge, and gives one span [`Boundary`] for each row.
///
/// An edge owns the rows whose centre line it crosses, its top end included and its bottom end
/// not, so a horizontal edge owns none. The endpoints are rounded to 1/1024 pixel; from there on
/// the walk is exact. It never allocates, and a shallow edge costs no more than a steep one.
///
/// ```
/// use spanfill::EdgeWalker;
///
/// let walker = EdgeWalker::new((0.75, 0.125), (4.3, 2.8))?;
/// let boundaries: Vec<_> = walker.map(|boundary| (boundary.y, boundary.x)).collect();
/// assert_eq!(boundaries, [(0, 1), (1, 3), (2, 4)]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EdgeWalker {
    /// `None` if it is horizontal.
    edge: Option<Edge>,
    rows: Range<i32>,
    x: Bresenham,
}

impl EdgeWalker {
    /// A walker at the first row of the edge. It walks downwards, whichever end comes first.
    ///
    /// # Errors
    ///
    /// [`Error::BadPoint`] for NaN or infinity, and [`Error::OutOfRange`] for an endpoint outside
    /// the [guard square](crate::limits::GUARD).
    pub fn new(from: impl Into<Point>, to: impl Into<Point>) -> Result<Self, Error> {
        let [from, to] =
            Point::endpoints(from.into(), to.into(), GUARD as u32)?.map(FixedPoint::round);
        let mut walker = Self {
            edge: Edge::new(from, to),
            ..Self::ENDED
        };
        walker.enter(i32::MIN);
        Ok(walker)
    }

    /// Goes to `row`, forwards or back, in constant time. A row above the edge is its first, and
    /// one below it ends the walk.
    pub fn enter(&mut self, row: i32) {
        if let Some(edge) = &self.edge {
            let rows = edge.rows();
            self.rows = row.clamp(rows.start, rows.end)..rows.end;
            self.x = Bresenham::boundaries(edge, self.rows.start);
        }
    }

    /// The rows that are still to come.
    #[inline]
    pub fn rows(&self) -> Range<i32> {
        self.rows.clone()
    }

    /// What the edge adds to the winding number on its right: 1 if it was given running down,
    /// -1 if running up, and 0 if it is horizontal.
    #[inline]
    pub fn winding(&self) -> i32 {
        match &self.edge {
            Some(edge) => edge.winding,
            None => 0,
        }
    }

    /// A walker with no rows to come.
    pub(crate) const ENDED: Self = Self {
        edge: None,
        rows: 0..0,
        x: Bresenham::still(0),
    };

    /// A walker over those rows of `edge` that are among `rows`, if there are any.
    #[inline(always)]
    pub(crate) fn within(edge: &Edge, rows: Range<i32>) -> Option<Self> {
        let own = edge.rows();
        let rows = own.start.max(rows.start)..own.end.min(rows.end);
        if rows.start >= rows.end {
            return None;
        }
        Some(Self {
            edge: Some(*edge),
            x: Bresenham::boundaries(edge, rows.start),
            rows,
        })
    }

    /// The boundary in the row at hand. Then it steps to the next row.
    #[inline(always)]
    pub(crate) fn step(&mut self) -> i32 {
        debug_assert!(self.rows.start < self.rows.end, "the walk has ended");
        let x = self.x.value as i32;
        self.x.step();
        self.rows.start += 1;
        x
    }
}

impl Iterator for EdgeWalker {
    type Item = Boundary;

    #[inline]
    fn next(&mut self) -> Option<Boundary> {
        let (
            y,
            Bresenham {
                error, denominator, ..
            },
        ) = (self.rows.start, self.x);
        (y < self.rows.end).then(|| Boundary {
            y,
            x: self.step(),
            error,
            denominator,
        })
    }

    fn nth(&mut self, skipped: usize) -> Option<Boundary> {
        self.enter(
            self.rows
                .start
                .saturating_add(skipped.try_into().unwrap_or(i32::MAX)),
        );
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rows.size_hint()
    }
}

impl ExactSizeIterator for EdgeWalker {}

impl FusedIterator for EdgeWalker {}
