//! Points in real coordinates.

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

    #[inline]
    pub(crate) fn midpoint(self, other: Self) -> Self {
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
#[cfg(feature = "tiny-skia-path")]
point_from_references_to!(tiny_skia_path::Point);
