//! kurbo's shapes and transforms in.

use crate::{PathBuilder, Point, Shape, Transform};
use kurbo::{PathEl, Shape as _};

impl From<kurbo::Point> for Point {
    #[inline]
    fn from(point: kurbo::Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<kurbo::Affine> for Transform {
    #[inline]
    fn from(affine: kurbo::Affine) -> Self {
        Self::new(affine.as_coeffs())
    }
}

impl From<kurbo::TranslateScale> for Transform {
    #[inline]
    fn from(transform: kurbo::TranslateScale) -> Self {
        kurbo::Affine::from(transform).into()
    }
}

impl Shape for [PathEl] {
    fn trace(&self, builder: &mut PathBuilder) {
        trace_elements(self.iter().copied(), builder);
    }
}

impl Shape for kurbo::BezPath {
    fn trace(&self, builder: &mut PathBuilder) {
        self.elements().trace(builder);
    }
}

impl Shape for kurbo::Rect {
    fn trace(&self, builder: &mut PathBuilder) {
        let Self { x0, y0, x1, y1 } = *self;
        builder.polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]);
    }
}

impl Shape for kurbo::Triangle {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.polygon([self.a, self.b, self.c]);
    }
}

impl Shape for kurbo::Circle {
    fn trace(&self, builder: &mut PathBuilder) {
        trace_elements(self.path_elements(tolerance(&[self.radius])), builder);
    }
}

impl Shape for kurbo::Ellipse {
    fn trace(&self, builder: &mut PathBuilder) {
        let kurbo::Vec2 { x, y } = self.radii();
        trace_elements(self.path_elements(tolerance(&[x, y])), builder);
    }
}

impl Shape for kurbo::RoundedRect {
    fn trace(&self, builder: &mut PathBuilder) {
        let radii = self.radii();
        let radii = [
            radii.top_left,
            radii.top_right,
            radii.bottom_right,
            radii.bottom_left,
        ];
        trace_elements(self.path_elements(tolerance(&radii)), builder);
    }
}

/// How far cubics may stray from arcs of these radii.
///
/// A shape does not know the transform that it will be filled under, so this is relative. That
/// also bounds the work: a full turn is 16 cubics, however large the radius.
fn tolerance(radii: &[f64]) -> f64 {
    radii
        .iter()
        .map(|radius| radius.abs() * 8e-8)
        .fold(f64::MIN_POSITIVE, f64::max)
}

fn trace_elements(elements: impl Iterator<Item = PathEl>, builder: &mut PathBuilder) {
    for element in elements {
        match element {
            PathEl::MoveTo(to) => builder.move_to(to.x, to.y),
            PathEl::LineTo(to) => builder.line_to(to.x, to.y),
            PathEl::QuadTo(a, to) => builder.quad_to(a.x, a.y, to.x, to.y),
            PathEl::CurveTo(a, b, to) => builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathEl::ClosePath => builder.close(),
        }
    }
}
