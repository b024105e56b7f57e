//! Triangles and quadrilaterals, which are common enough to skip the [`Outline`].

use super::fixed::{Fixed, FixedPoint, Vertex, side};
use super::outline::Outline;
use super::transform::Transform;
use crate::base::{Error, Point, Rect};
use crate::limits::{GUARD, MAX_COORDINATE};

/// Four corners on the grid. A triangle has its first corner again as the last.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Quad {
    pub(crate) xs: [i32; 4],
    pub(crate) ys: [i32; 4],
}

impl Quad {
    /// `None` if a corner is not valid, or lands outside the guard square.
    pub(crate) fn snap(corners: &[Point; 4], transform: Option<&Transform>) -> Option<Self> {
        let mut quad = Self::default();
        for (index, &corner) in corners.iter().enumerate() {
            let transformed = transform.map_or(corner, |transform| transform.apply(corner));
            if !(corner.is_within(MAX_COORDINATE) && transformed.is_within(f64::from(GUARD))) {
                return None;
            }
            [quad.xs[index], quad.ys[index]] = FixedPoint::round(transformed).into();
        }
        Some(quad)
    }

    /// The top left and the bottom right of the box around it.
    #[inline(always)]
    pub(crate) fn bounds(&self) -> [FixedPoint; 2] {
        let least = |[a, b, c, d]: [i32; 4]| Fixed(a.min(b).min(c.min(d)));
        let most = |[a, b, c, d]: [i32; 4]| Fixed(a.max(b).max(c.max(d)));
        [
            FixedPoint {
                x: least(self.xs),
                y: least(self.ys),
            },
            FixedPoint {
                x: most(self.xs),
                y: most(self.ys),
            },
        ]
    }

    /// The pixels that it can touch.
    #[inline(always)]
    pub(crate) fn pixels(&self) -> Rect {
        let [min, max] = self.bounds();
        Rect::between((min.x.floor(), min.y.floor()), (max.x.ceil(), max.y.ceil()))
    }

    /// Whether it is a rectangle with horizontal and vertical sides.
    #[inline(always)]
    pub(crate) fn is_rect(&self) -> bool {
        let alternates = |[a, b, c, d]: [i32; 4], [e, f, g, h]: [i32; 4]| {
            (a ^ b) | (c ^ d) | (f ^ g) | (h ^ e) == 0
        };
        alternates(self.xs, self.ys) | alternates(self.ys, self.xs)
    }

    /// The winding number inside, if it is a triangle with some area or has four corners that all
    /// turn one way.
    #[inline(always)]
    pub(crate) fn convex_winding(&self) -> Option<i32> {
        let [a, b, c, d, _] = self.contour();
        let turn = |from, through, to| side(from, through, to).signum();
        let first = turn(a, b, c);
        let is_convex =
            d == a || first + turn(b, c, d) + turn(c, d, a) + turn(d, a, b) == 4 * first;
        (first != 0 && is_convex).then_some(-first as i32)
    }

    /// Its corners, and the first again.
    #[inline(always)]
    pub(crate) fn contour(&self) -> [Vertex; 5] {
        let vertex = |index: usize| [self.xs[index], self.ys[index]];
        [vertex(0), vertex(1), vertex(2), vertex(3), vertex(0)]
    }

    #[inline(always)]
    pub(crate) fn add_to(&self, outline: &mut Outline) -> Result<(), Error> {
        outline.add(|sink| {
            let corners = self.contour();
            sink.write(4 + usize::from(corners[3] != corners[0]), |spare| {
                spare[..5].copy_from_slice(&corners)
            });
            sink.end_polyline();
        })
    }
}
