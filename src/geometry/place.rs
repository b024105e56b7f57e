//! From a shape's points to vertices on the grid: the arithmetic of flattening, in its plain form.

use super::curve::{Curve, MAX_CHORDS};
use super::point::Bounds;
use super::{FixedPoint, Point, Quad, Rect, Transform, Vertex};
use crate::limits::{GUARD, MAX_COORDINATE};

/// A transform and a tolerance, in a form that is quick to apply.
pub(super) trait Placer: Copy {
    /// A point after the transform.
    type Placed: Copy;

    fn place(self, point: Point) -> Self::Placed;

    #[inline(always)]
    fn place_two(self, &[first, second]: &[Point; 2]) -> [Self::Placed; 2] {
        [self.place(first), self.place(second)]
    }

    /// A point that has been transformed already.
    fn placed(self, point: Point) -> Self::Placed;

    fn point(self, placed: Self::Placed) -> Point;

    /// The contract's rounding, for a point inside the guard square.
    fn round(self, placed: Self::Placed) -> Vertex;

    /// Places and rounds four points.
    fn round_four(self, points: &[Point; 4]) -> [Vertex; 4] {
        points.map(|point| self.round(self.place(point)))
    }

    /// [`Curve::chords`], inside the guard square. Far outside, its floats overflow, and CPUs do not
    /// agree on the greater of a number and a NaN.
    fn chords<const N: usize>(self, curve: [Self::Placed; N]) -> usize;

    /// Writes the rounded end of each chord, and anything after them.
    fn chord_ends<const N: usize>(
        self,
        curve: [Self::Placed; N],
        chords: usize,
        ends: &mut [Vertex; MAX_CHORDS],
    );

    /// The pixels that points from `bounds` can touch, if all are inside the guard square.
    fn reach(self, bounds: &Bounds) -> Option<Rect>;

    /// The sides of `view` that `first` and all of `rest` lie well beyond, as four bits.
    fn sides_beyond(self, first: Point, rest: &[Point], view: Rect) -> u8;
}

#[derive(Clone, Copy)]
pub(super) struct Plain<'a> {
    pub(super) transform: &'a Transform,
    pub(super) squared_tolerance: f32,
}

impl Plain<'_> {
    /// Float sums and products are monotonic, so the corners bound all points despite rounding.
    fn around(self, &Bounds { min, max }: &Bounds) -> Option<Bounds> {
        let mut bounds = Bounds::default();
        for corner in [min, Point::new(min.x, max.y), Point::new(max.x, min.y), max] {
            let corner = self.place(corner);
            if !corner.is_within(f64::from(GUARD) - Bounds::MARGIN) {
                return None;
            }
            bounds.include(corner);
        }
        Some(bounds)
    }
}

impl Placer for Plain<'_> {
    type Placed = Point;

    fn place(self, point: Point) -> Point {
        self.transform.apply(point)
    }

    fn placed(self, point: Point) -> Point {
        point
    }

    fn point(self, placed: Point) -> Point {
        placed
    }

    fn round(self, placed: Point) -> Vertex {
        FixedPoint::round(placed).into()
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

    fn reach(self, bounds: &Bounds) -> Option<Rect> {
        self.around(bounds).map(Bounds::pixels)
    }

    fn sides_beyond(self, first: Point, rest: &[Point], view: Rect) -> u8 {
        let mut bounds = Bounds::around(rest);
        bounds.include(first);
        self.around(&bounds)
            .map_or(0, |bounds| bounds.sides_beyond(view))
    }
}

/// The corners on the grid, if all are valid and land inside the guard square.
pub(super) fn quad(corners: &[Point; 4], transform: Option<&Transform>) -> Option<Quad> {
    let mut quad = Quad::default();
    for (index, &corner) in corners.iter().enumerate() {
        let placed = transform.map_or(corner, |transform| transform.apply(corner));
        if !(corner.is_within(MAX_COORDINATE) && placed.is_within(f64::from(GUARD))) {
            return None;
        }
        [quad.xs[index], quad.ys[index]] = FixedPoint::round(placed).into();
    }
    Some(quad)
}
