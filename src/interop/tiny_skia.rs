//! tiny-skia's paths, transforms and colours in, and its pictures as targets.

use crate::{Color, Error, FillRule, Mask, PathBuilder, Pixmap, Point, Shape, Transform};
use tiny_skia::PathSegment;

impl From<tiny_skia::Point> for Point {
    #[inline]
    fn from(point: tiny_skia::Point) -> Self {
        (point.x, point.y).into()
    }
}

impl Shape for tiny_skia::Path {
    fn trace(&self, builder: &mut PathBuilder) {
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

impl Shape for tiny_skia::Rect {
    fn trace(&self, builder: &mut PathBuilder) {
        let (left, top, right, bottom) = (self.left(), self.top(), self.right(), self.bottom());
        builder.polygon([(left, top), (right, top), (right, bottom), (left, bottom)]);
    }
}

impl From<tiny_skia::Transform> for Transform {
    #[inline]
    fn from(matrix: tiny_skia::Transform) -> Self {
        // The fields are declared by rows, but SVG's order goes by columns.
        let columns = [
            matrix.sx, matrix.ky, matrix.kx, matrix.sy, matrix.tx, matrix.ty,
        ];
        Self::new(columns.map(f64::from))
    }
}

impl From<tiny_skia::FillRule> for FillRule {
    #[inline]
    fn from(rule: tiny_skia::FillRule) -> Self {
        match rule {
            tiny_skia::FillRule::Winding => Self::NonZero,
            tiny_skia::FillRule::EvenOdd => Self::EvenOdd,
        }
    }
}

impl From<tiny_skia::ColorU8> for Color {
    #[inline]
    fn from(color: tiny_skia::ColorU8) -> Self {
        Self::rgba(color.red(), color.green(), color.blue(), color.alpha())
    }
}

/// Rounds each channel to 8 bits.
impl From<tiny_skia::Color> for Color {
    #[inline]
    fn from(color: tiny_skia::Color) -> Self {
        color.to_color_u8().into()
    }
}

/// Borrows the pixels. Fails if a side is past the [`limits`](crate::limits).
impl<'a> TryFrom<&'a mut tiny_skia::Pixmap> for Pixmap<'a> {
    type Error = Error;

    fn try_from(pixmap: &'a mut tiny_skia::Pixmap) -> Result<Self, Error> {
        let (width, height) = (pixmap.width(), pixmap.height());
        Self::from_slice(pixmap.data_mut(), width, height)
    }
}

/// Borrows the pixels. Fails if a side is past the [`limits`](crate::limits).
impl<'a> TryFrom<&'a mut tiny_skia::PixmapMut<'_>> for Pixmap<'a> {
    type Error = Error;

    fn try_from(pixmap: &'a mut tiny_skia::PixmapMut<'_>) -> Result<Self, Error> {
        let (width, height) = (pixmap.width(), pixmap.height());
        Self::from_slice(pixmap.data_mut(), width, height)
    }
}

/// Borrows the pixels. Fails if a side is past the [`limits`](crate::limits).
impl<'a> TryFrom<&'a mut tiny_skia::Mask> for Mask<'a> {
    type Error = Error;

    fn try_from(mask: &'a mut tiny_skia::Mask) -> Result<Self, Error> {
        let (width, height) = (mask.width(), mask.height());
        Self::from_slice(mask.data_mut(), width, height)
    }
}
