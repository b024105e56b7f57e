//! How a shape is filled.

use crate::Error;
use crate::geometry::Transform;
use crate::limits::MIN_TOLERANCE;

/// Which points are inside an outline that overlaps itself, told by their winding number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Those where it is not zero. A hole must run against the contour around it.
    #[default]
    NonZero,
    /// Those where it is odd. Every overlap is a hole.
    EvenOdd,
}

impl FillRule {
    #[inline]
    pub(crate) fn is_inside(self, winding: i32) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::EvenOdd => winding & 1 != 0,
        }
    }
}

/// What a pixel's value means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Coverage {
    /// 255 if the pixel's centre is inside, and otherwise 0. A centre on an edge belongs to the
    /// shape on its right; on a horizontal edge, to the shape below.
    Aliased,
    /// The signed area inside the pixel. It is within one level of the true area, except in a
    /// pixel where outlines overlap or cross.
    #[default]
    Smooth,
    /// The true area under the fill rule, within one level, whatever overlaps, crosses or
    /// coincides. It takes a sweep of the outline, so it is slower.
    Exact,
}

/// The settings of one fill.
///
/// ```
/// use spanfill::{Coverage, FillRule, Options, Transform};
///
/// let options = Options::new()
///     .rule(FillRule::EvenOdd)
///     .coverage(Coverage::Exact)
///     .transform(Transform::scale(2.0, 2.0));
/// assert_ne!(options, Options::new());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Options {
    pub(crate) rule: FillRule,
    pub(crate) coverage: Coverage,
    pub(crate) transform: Transform,
    pub(crate) tolerance: Option<f64>,
}

impl Options {
    /// Non-zero, smooth, and no transform.
    #[inline]
    pub const fn new() -> Self {
        Self {
            rule: FillRule::NonZero,
            coverage: Coverage::Smooth,
            transform: Transform::IDENTITY,
            tolerance: None,
        }
    }

    /// Sets the fill rule.
    #[inline]
    pub const fn rule(self, rule: FillRule) -> Self {
        Self { rule, ..self }
    }

    /// Sets the coverage mode.
    #[inline]
    pub const fn coverage(self, coverage: Coverage) -> Self {
        Self { coverage, ..self }
    }

    /// Sets the transform from the shape's coordinates to pixels.
    #[inline]
    pub const fn transform(self, transform: Transform) -> Self {
        Self { transform, ..self }
    }

    /// Sets how far, in pixels, the chords that stand for a curve may stray from it.
    ///
    /// The default is 0.1, and 0.025 for [`Coverage::Exact`]. A fill refuses less than
    /// [`MIN_TOLERANCE`].
    #[inline]
    pub const fn tolerance(self, pixels: f64) -> Self {
        Self {
            tolerance: Some(pixels),
            ..self
        }
    }

    /// The tolerance in force, if it and the transform are valid.
    #[inline]
    pub(super) fn checked_tolerance(&self) -> Result<f64, Error> {
        if !self
            .transform
            .coefficients()
            .iter()
            .fold(true, |finite, value| finite & value.is_finite())
        {
            return Err(Error::BadTransform);
        }
        match (self.tolerance, self.coverage) {
            (None, Coverage::Aliased | Coverage::Smooth) => Ok(0.1),
            (None, Coverage::Exact) => Ok(0.025),
            (Some(tolerance), _) if (MIN_TOLERANCE..f64::INFINITY).contains(&tolerance) => {
                Ok(tolerance)
            }
            (Some(tolerance), _) => Err(Error::BadTolerance { tolerance }),
        }
    }
}
