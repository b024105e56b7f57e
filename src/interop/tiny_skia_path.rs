//! The paths and transforms that tiny-skia and usvg share.

use crate::geometry::{Bounds, Verb};
use crate::{PathBuilder, Point, Shape, Transform};
use tiny_skia_path::{PathSegment, PathVerb};

impl From<tiny_skia_path::Point> for Point {
    #[inline]
    fn from(point: tiny_skia_path::Point) -> Self {
        (point.x, point.y).into()
    }
}

impl Shape for tiny_skia_path::Path {
    fn trace(&self, builder: &mut PathBuilder) {
        let verbs = self.verbs().iter().map(|verb| match verb {
            PathVerb::Move => Some(Verb::Move),
            PathVerb::Line => Some(Verb::Line),
            PathVerb::Quad => Some(Verb::Quadratic),
            PathVerb::Cubic => Some(Verb::Cubic),
            PathVerb::Close => None,
        });
        // Such a path has only finite points, and knows the box around them.
        let bounds = Bounds {
            min: (self.bounds().left(), self.bounds().top()).into(),
            max: (self.bounds().right(), self.bounds().bottom()).into(),
        };
        if builder.add_contours(verbs, self.points(), bounds) {
            return;
        }
        for segment in self.segments() {
            match segment {
                PathSegment::MoveTo(to) => builder.move_to(to.x.into(), to.y.into()),
                PathSegment::LineTo(to) => builder.line_to(to.x.into(), to.y.into()),
                PathSegment::QuadTo(a, to) => {
                    let [a, to] = [a, to].map(Point::from);
                    builder.quad_to(a.x, a.y, to.x, to.y);
                }
                PathSegment::CubicTo(a, b, to) => {
                    let [a, b, to] = [a, b, to].map(Point::from);
                    builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y);
                }
                PathSegment::Close => builder.close(),
            }
        }
    }
}

impl Shape for tiny_skia_path::Rect {
    fn trace(&self, builder: &mut PathBuilder) {
        let (left, top, right, bottom) = (self.left(), self.top(), self.right(), self.bottom());
        builder.polygon([(left, top), (right, top), (right, bottom), (left, bottom)]);
    }
}

impl From<tiny_skia_path::Transform> for Transform {
    #[inline]
    fn from(matrix: tiny_skia_path::Transform) -> Self {
        // The fields are declared by rows, but SVG's order goes by columns.
        let columns = [
            matrix.sx, matrix.ky, matrix.kx, matrix.sy, matrix.tx, matrix.ty,
        ];
        Self::new(columns.map(f64::from))
    }
}
