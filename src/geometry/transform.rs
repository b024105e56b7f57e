//! Affine transforms.

use super::Point;

/// An affine transform: `x' = a·x + c·y + e` and `y' = b·x + d·y + f`, as in SVG's `matrix()`.
///
/// ```
/// use spanfill::{Point, Transform};
///
/// let transform = Transform::scale(2.0, 2.0).then(Transform::translate(10.0, 0.0));
/// assert_eq!(transform.apply((1.0, 3.0)), Point::new(12.0, 6.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform([f64; 6]);

impl Transform {
    /// The transform that changes nothing.
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    /// The transform with the coefficients `[a, b, c, d, e, f]`.
    pub const fn new(coefficients: [f64; 6]) -> Self {
        Self(coefficients)
    }

    /// Moves right by `x` and down by `y`.
    pub const fn translate(x: f64, y: f64) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// Scales about the origin.
    pub const fn scale(x: f64, y: f64) -> Self {
        Self([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    /// Turns about the origin, clockwise on the screen.
    ///
    /// The sine and cosine come from the platform, and their last bit may differ from one to the
    /// next. Where pixels must match across machines, give the coefficients to [`Transform::new`].
    #[cfg(feature = "std")]
    pub fn rotate(radians: f64) -> Self {
        let (sin, cos) = radians.sin_cos();
        Self([cos, sin, -sin, cos, 0.0, 0.0])
    }

    /// This transform first, and `next` after it.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        let [a, b, c, d, e, f] = self.0;
        let [na, nb, nc, nd, ..] = next.0;
        let origin = next.apply((e, f));
        Self([
            na * a + nc * b,
            nb * a + nd * b,
            na * c + nc * d,
            nb * c + nd * d,
            origin.x,
            origin.y,
        ])
    }

    /// Where `point` goes.
    #[inline]
    pub fn apply(self, point: impl Into<Point>) -> Point {
        let ([a, b, c, d, e, f], Point { x, y }) = (self.0, point.into());
        Point::new(a * x + c * y + e, b * x + d * y + f)
    }

    /// The coefficients `[a, b, c, d, e, f]`.
    #[inline]
    pub const fn coefficients(self) -> [f64; 6] {
        self.0
    }
}

impl Default for Transform {
    fn default() -> Self {
        Self::IDENTITY
    }
}
