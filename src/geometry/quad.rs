//! Triangles and quadrilaterals, which are common enough to skip the [`Outline`].

use super::{Fixed, FixedPoint, Outline, Point, Rect, Transform, Vertex, place};
use crate::Error;

/// Four corners on the grid. A triangle has its first corner again as the last.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Quad {
    pub(crate) xs: [i32; 4],
    pub(crate) ys: [i32; 4],
}

impl Quad {
    /// `None` if a corner is not valid, or lands outside the guard square.
    #[inline(always)]
    pub(crate) fn place(corners: &[Point; 4], transform: Option<&Transform>) -> Option<Self> {
        place::quad(corners, transform)
    }

    /// The vector twin of [`Self::place`].
    #[cfg(vectors)]
    #[inline(always)]
    pub(crate) fn place_in_lanes(
        simd: crate::cpu::Vectors,
        corners: &[Point; 4],
        transform: Option<&Transform>,
    ) -> Option<Self> {
        super::place_lanes::quad(simd, corners, transform)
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
    pub(crate) fn reach(&self) -> Rect {
        let [min, max] = self.bounds();
        Rect::between((min.x.floor(), min.y.floor()), (max.x.ceil(), max.y.ceil()))
    }

    /// Whether it is an upright rectangle.
    #[inline(always)]
    pub(crate) fn is_box(&self) -> bool {
        let alternates = |[a, b, c, d]: [i32; 4], [e, f, g, h]: [i32; 4]| {
            (a ^ b) | (c ^ d) | (f ^ g) | (h ^ e) == 0
        };
        alternates(self.xs, self.ys) | alternates(self.ys, self.xs)
    }

    /// The winding number inside, if it is a triangle with some area or has four corners that all
    /// turn one way. A turn is twice a triangle in the guard square, at most 2^62.
    #[cfg(vectors)]
    #[inline(always)]
    pub(crate) fn convex_winding(&self) -> Option<i32> {
        let (xs, ys) = (self.xs.map(i64::from), self.ys.map(i64::from));
        let turn = |a: usize, b: usize, c: usize| {
            ((xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a])).signum()
        };
        let first = turn(0, 1, 2);
        let is_convex = (xs[3], ys[3]) == (xs[0], ys[0])
            || first + turn(1, 2, 3) + turn(2, 3, 0) + turn(3, 0, 1) == 4 * first;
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
        outline.add(|pen| {
            let corners = self.contour();
            pen.write(4 + usize::from(corners[3] != corners[0]), |spare| {
                spare[..5].copy_from_slice(&corners)
            });
            pen.end_polyline();
        })
    }
}
