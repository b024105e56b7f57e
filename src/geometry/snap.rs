//! From a shape's points to vertices on the grid: the arithmetic of flattening.

use super::bounds::Bounds;
use super::curve::{Curve, MAX_CHORDS};
use super::fixed::{FixedPoint, Vertex};
use super::transform::Transform;
use crate::base::{Point, Rect};
use crate::limits::GUARD;

/// A transform and a tolerance, in the form in which a back end applies them.
pub(crate) trait Snapper: Copy {
    /// A point after the transform.
    type Transformed: Copy;

    fn transform_point(self, point: Point) -> Self::Transformed;

    /// Runs `work`, which is in a function of its own, with this back end's instructions.
    fn run(self, work: impl FnOnce());

    /// A point that has been transformed already.
    fn transformed(self, point: Point) -> Self::Transformed;

    fn point(self, transformed: Self::Transformed) -> Point;

    /// The contract's rounding, for a point inside the guard square.
    fn round(self, transformed: Self::Transformed) -> Vertex;

    /// Places and rounds four points.
    fn round_four(self, points: &[Point; 4]) -> [Vertex; 4] {
        points.map(|point| self.round(self.transform_point(point)))
    }

    /// [`Curve::chords`], inside the guard square. Far outside, its floats overflow, and CPUs do not
    /// agree on the greater of a number and a NaN.
    fn chords<const N: usize>(self, curve: [Self::Transformed; N]) -> usize;

    /// Writes the rounded end of each chord, and anything after them.
    fn chord_ends<const N: usize>(
        self,
        curve: [Self::Transformed; N],
        chords: usize,
        ends: &mut [Vertex; MAX_CHORDS],
    );

    /// The pixels that points from `bounds` can touch, if all are inside the guard square.
    fn pixels(self, bounds: &Bounds) -> Option<Rect>;

    /// The sides of `view` that `first` and all of `rest` lie well beyond, as four bits.
    fn sides_beyond(self, first: Point, rest: &[Point], view: Rect) -> u8;
}

#[derive(Clone, Copy)]
pub(crate) struct ScalarSnapper<'a> {
    pub(crate) transform: &'a Transform,
    pub(crate) squared_tolerance: f32,
}

impl ScalarSnapper<'_> {
    /// Float sums and products are monotonic, so the corners bound all points despite rounding.
    fn around(self, &Bounds { min, max }: &Bounds) -> Option<Bounds> {
        let mut bounds = Bounds::default();
        for corner in [min, Point::new(min.x, max.y), Point::new(max.x, min.y), max] {
            let corner = self.transform_point(corner);
            if !corner.is_within(f64::from(GUARD) - Bounds::MARGIN) {
                return None;
            }
            bounds.include(corner);
        }
        Some(bounds)
    }
}

impl Snapper for ScalarSnapper<'_> {
    type Transformed = Point;

    fn run(self, work: impl FnOnce()) {
        work();
    }

    fn transform_point(self, point: Point) -> Point {
        self.transform.apply(point)
    }

    fn transformed(self, point: Point) -> Point {
        point
    }

    fn point(self, transformed: Point) -> Point {
        transformed
    }

    fn round(self, transformed: Point) -> Vertex {
        FixedPoint::round(transformed).into()
    }

    fn chords<const N: usize>(self, curve: [Point; N]) -> usize {
        Curve(curve).chords(self.squared_tolerance)
    }

    fn chord_ends<const N: usize>(
        self,
        curve: [Point; N],
        chords: usize,
        ends: &mut [Vertex; MAX_CHORDS],
    ) {
        for (index, end) in ends[..chords].iter_mut().enumerate() {
            *end = self.round(Curve(curve).chord_end(index + 1, chords));
        }
    }

    fn pixels(self, bounds: &Bounds) -> Option<Rect> {
        self.around(bounds).map(Bounds::pixels)
    }

    fn sides_beyond(self, first: Point, rest: &[Point], view: Rect) -> u8 {
        let mut bounds = Bounds::around(rest);
        bounds.include(first);
        self.around(&bounds)
            .map_or(0, |bounds| bounds.sides_beyond(view))
    }
}
