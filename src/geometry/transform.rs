//! Affine transforms.

use crate::base::Point;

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

    /// The transform that undoes this one, such as a shader needs to get from a pixel back into
    /// its image.
    ///
    /// It is `None` if this one flattens the plane, or if a coefficient of either is not finite.
    ///
    /// ```
    /// use spanfill::{Point, Transform};
    ///
    /// let view = Transform::scale(2.0, 4.0).then(Transform::translate(10.0, 0.0));
    /// assert_eq!(view.inverse().unwrap().apply((12.0, 12.0)), Point::new(1.0, 3.0));
    /// assert_eq!(Transform::scale(1.0, 0.0).inverse(), None);
    /// ```
    pub fn inverse(self) -> Option<Self> {
        let [a, b, c, d, e, f] = self.0;
        // Each row is first divided by a power of two near its size. That is exact, and keeps the
        // determinant from overflowing or vanishing.
        let size = |first: f64, second: f64| {
            f64::from_bits(first.abs().max(second.abs()).to_bits() & f64::INFINITY.to_bits())
        };
        let (x_size, y_size) = (size(a, c), size(b, d));
        let [a, b, c, d] = [a / x_size, b / y_size, c / x_size, d / y_size];
        let determinant = a * d - b * c;
        let linear = Self([
            d / determinant / x_size,
            -b / determinant / x_size,
            -c / determinant / y_size,
            a / determinant / y_size,
            0.0,
            0.0,
        ]);
        let inverse = Self::translate(-e, -f).then(linear);
        inverse
            .0
            .iter()
            .all(|value| value.is_finite())
            .then_some(inverse)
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
