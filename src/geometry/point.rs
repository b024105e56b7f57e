//! Points in real coordinates, and the box around them.

use super::{Fixed, Rect};
use crate::Error;
use crate::limits::MAX_COORDINATE;

/// A position in pixels: x runs right, y down.
///
/// Wherever a point is asked for, a tuple or an array of two `f32`, `f64` or `i32` will do.
/// Whole numbers name the corners of pixels, not their centres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The distance to the right of the origin.
    pub x: f64,
    /// The distance below the origin.
    pub y: f64,
}

impl Point {
    /// The point `(x, y)`.
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// False for NaN too.
    #[inline]
    pub(crate) fn is_within(self, limit: f64) -> bool {
        (self.x.abs() <= limit) & (self.y.abs() <= limit)
    }

    /// The point, or the error that names it as the `index`th of its shape.
    #[inline]
    pub(crate) fn checked(self, index: usize) -> Result<Self, Error> {
        if self.is_within(MAX_COORDINATE) {
            Ok(self)
        } else {
            Err(Error::BadPoint {
                index,
                point: self,
                is_glyph: false,
            })
        }
    }

    /// The ends of a line, if both are within `limit` pixels of the axes.
    pub(crate) fn endpoints(from: Self, to: Self, limit: u32) -> Result<[Self; 2], Error> {
        let ends = [from.checked(0)?, to.checked(1)?];
        let far = ends
            .into_iter()
            .find(|end| !end.is_within(f64::from(limit)));
        far.map_or(Ok(ends), |point| Err(Error::OutOfRange { point, limit }))
    }

    #[inline]
    pub(super) fn midpoint(self, other: Self) -> Self {
        Self::new((self.x + other.x) * 0.5, (self.y + other.y) * 0.5)
    }
}

macro_rules! point_from_pairs_of {
    ($($number:ty),*) => {$(
        impl From<($number, $number)> for Point {
            #[inline]
            fn from((x, y): ($number, $number)) -> Self {
                Self::new(x.into(), y.into())
            }
        }

        impl From<[$number; 2]> for Point {
            #[inline]
            fn from([x, y]: [$number; 2]) -> Self {
                Self::new(x.into(), y.into())
            }
        }

        point_from_references_to!(($number, $number), [$number; 2]);
    )*};
}

/// One implementation for all references would clash with those that users may have written.
macro_rules! point_from_references_to {
    ($($point:ty),*) => {$(
        impl From<&$point> for $crate::Point {
            #[inline]
            fn from(point: &$point) -> Self {
                Self::from(*point)
            }
        }
    )*};
}

point_from_pairs_of!(f32, f64, i32);
point_from_references_to!(Point);
#[cfg(feature = "embedded-graphics")]
point_from_references_to!(embedded_graphics_core::geometry::Point);
#[cfg(feature = "kurbo")]
point_from_references_to!(kurbo::Point);
#[cfg(feature = "tiny-skia")]
point_from_references_to!(tiny_skia::Point);

/// The smallest box around some points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Default for Bounds {
    /// Around no point at all.
    fn default() -> Self {
        Self {
            min: Point::new(f64::INFINITY, f64::INFINITY),
            max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
        }
    }
}

impl Bounds {
    /// A point computed on a curve may leave the box by a float's rounding error.
    pub(super) const MARGIN: f64 = 1e-6;

    #[inline]
    pub(crate) fn around(points: &[Point]) -> Self {
        let mut bounds = Self::default();
        points.iter().for_each(|&point| bounds.include(point));
        bounds
    }

    #[inline]
    pub(crate) fn include(&mut self, point: Point) {
        // Unlike `f64::min`, a plain comparison is one instruction.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let most = |a: f64, b: f64| if a > b { a } else { b };
        self.min = Point::new(least(self.min.x, point.x), least(self.min.y, point.y));
        self.max = Point::new(most(self.max.x, point.x), most(self.max.y, point.y));
    }

    /// The sides of `rect` that the box lies more than a pixel beyond, as four bits.
    #[inline]
    pub(crate) fn sides_beyond(self, rect: Rect) -> u8 {
        u8::from(self.min.x > f64::from(rect.right() + 1))
            | u8::from(self.min.y > f64::from(rect.bottom() + 1)) << 1
            | u8::from(self.max.x < f64::from(rect.x() - 1)) << 2
            | u8::from(self.max.y < f64::from(rect.y() - 1)) << 3
    }

    /// The pixels of the guard square that rounded points from the box can touch.
    #[inline]
    pub(crate) fn pixels(self) -> Rect {
        Rect::between(
            (
                Fixed::round(self.min.x - Self::MARGIN).floor(),
                Fixed::round(self.min.y - Self::MARGIN).floor(),
            ),
            (
                Fixed::round(self.max.x + Self::MARGIN).ceil(),
                Fixed::round(self.max.y + Self::MARGIN).ceil(),
            ),
        )
    }
}
