//! How a shape is filled.

use crate::base::{Error, Rect};
use crate::geometry::{Flattening, Transform};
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
    #[inline(always)]
    pub(crate) fn is_inside(self, winding: i32) -> bool {
        winding & self.counted_bits() != 0
    }

    /// A point is inside if its winding number has any of these bits.
    #[inline(always)]
    pub(crate) fn counted_bits(self) -> i32 {
        match self {
            Self::NonZero => -1,
            Self::EvenOdd => 1,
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
    /// The signed area inside the pixel.
    ///
    /// It is within one level of the true area where a pixel holds at most two winding numbers, and
    /// those are neighbours, such as 0 and 1. Elsewhere it may be far off: where outlines overlap
    /// or cross, and where two of them pass through one pixel in opposite senses. A curve adds its
    /// [tolerance](Options::tolerance).
    #[default]
    Smooth,
    /// The true area under the fill rule, within one level, whatever overlaps, crosses or
    /// coincides. That holds for up to 50 edges of the inside's border in one pixel, and each further one
    /// adds under 1/100 level. A curve adds its [tolerance](Options::tolerance).
    Exact,
    /// 255 if `Aliased` fills the pixel or the outline meets the inside of its square, and
    /// otherwise 0. Running along a pixel's border does not count.
    ///
    /// GIS programs call this "all touched". A thin shape shows, unless rounding its vertices to
    /// 1/1024 pixel puts all of it on a border of pixels.
    Touched,
}

impl Coverage {
    /// Whether every pixel gets 0 or 255.
    #[inline(always)]
    pub(crate) fn is_all_or_nothing(self) -> bool {
        matches!(self, Self::Aliased | Self::Touched)
    }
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
    transform: Transform,
    /// Found when the transform is set, since options often serve many fills.
    kind: TransformKind,
    pub(crate) tolerance: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum TransformKind {
    #[default]
    Identity,
    Finite,
    NotFinite,
}

impl Options {
    /// Non-zero, smooth, and no transform.
    #[inline]
    pub const fn new() -> Self {
        Self {
            rule: FillRule::NonZero,
            coverage: Coverage::Smooth,
            transform: Transform::IDENTITY,
            kind: TransformKind::Identity,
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
        let [a, b, c, d, e, f] = transform.coefficients();
        // Zero times a number is zero only if that number is finite.
        let is_finite = (0.0 * a + 0.0 * b) + (0.0 * c + 0.0 * d) + (0.0 * e + 0.0 * f) == 0.0;
        let kind = match (a, b, c, d, e, f) {
            (1.0, 0.0, 0.0, 1.0, 0.0, 0.0) => TransformKind::Identity,
            _ if is_finite => TransformKind::Finite,
            _ => TransformKind::NotFinite,
        };
        Self {
            transform,
            kind,
            ..self
        }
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

    /// The fill rule.
    #[inline]
    pub const fn get_rule(&self) -> FillRule {
        self.rule
    }

    /// The coverage mode.
    #[inline]
    pub const fn get_coverage(&self) -> Coverage {
        self.coverage
    }

    /// The transform.
    #[inline]
    pub const fn get_transform(&self) -> Transform {
        self.transform
    }

    /// The tolerance in force: the one that was set, or else the coverage mode's default.
    #[inline]
    pub const fn get_tolerance(&self) -> f64 {
        match (self.tolerance, self.coverage) {
            (Some(tolerance), _) => tolerance,
            (None, Coverage::Exact) => 0.025,
            (None, _) => 0.1,
        }
    }

    /// Another mode, with the tolerance that is in force in this one.
    #[inline]
    pub(crate) fn flattened_alike_in(self, coverage: Coverage) -> Self {
        self.tolerance(self.get_tolerance()).coverage(coverage)
    }

    /// The transform, unless it is the identity.
    #[inline(always)]
    pub(crate) fn any_transform(&self) -> Option<&Transform> {
        (self.kind != TransformKind::Identity).then_some(&self.transform)
    }

    /// Refuses a bad transform or tolerance. Every call does this first.
    #[inline(always)]
    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.tolerance {
            _ if self.kind == TransformKind::NotFinite => Err(Error::BadTransform),
            Some(tolerance) if !(MIN_TOLERANCE..f64::INFINITY).contains(&tolerance) => {
                Err(Error::BadTolerance { tolerance })
            }
            _ => Ok(()),
        }
    }

    #[inline(always)]
    pub(crate) fn flattening(&self, clip: Rect) -> Flattening<'_> {
        Flattening {
            transform: &self.transform,
            tolerance: self.get_tolerance(),
            clip,
        }
    }
}
