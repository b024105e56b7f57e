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

/// A quad as a back end has snapped it, with what is quickest to find while it does so.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct SnappedQuad {
    pub(crate) quad: Quad,
    /// The left, top, right and bottom of the box around it, in units.
    pub(crate) bounds: [i32; 4],
    /// The pixels of the clip that it can touch.
    pub(crate) window: Rect,
    /// Whether it is a rectangle with horizontal and vertical sides.
    pub(crate) is_rect: bool,
}

impl SnappedQuad {
    /// Becomes the quad of these `corners`, or returns false if one is not valid or lands outside the
    /// guard square. It is made in place, since a copy would cost a small shape a tenth of its time.
    pub(crate) fn snap(
        &mut self,
        corners: &[Point; 4],
        transform: Option<&Transform>,
        clip: Rect,
    ) -> bool {
        let mut quad = Quad::default();
        for (index, &corner) in corners.iter().enumerate() {
            let placed = transform.map_or(corner, |transform| transform.apply(corner));
            if !(corner.is_within(MAX_COORDINATE) && placed.is_within(f64::from(GUARD))) {
                return false;
            }
            [quad.xs[index], quad.ys[index]] = FixedPoint::round(placed).into();
        }
        let alternates = |[a, b, c, d]: [i32; 4], [e, f, g, h]: [i32; 4]| {
            (a ^ b) | (c ^ d) | (f ^ g) | (h ^ e) == 0
        };
        *self = Self {
            quad,
            bounds: quad.bounds(),
            window: quad.pixels().within(clip),
            is_rect: alternates(quad.xs, quad.ys) | alternates(quad.ys, quad.xs),
        };
        true
    }
}

impl Quad {
    #[inline(always)]
    fn bounds(&self) -> [i32; 4] {
        let least = |[a, b, c, d]: [i32; 4]| a.min(b).min(c.min(d));
        let most = |[a, b, c, d]: [i32; 4]| a.max(b).max(c.max(d));
        [least(self.xs), least(self.ys), most(self.xs), most(self.ys)]
    }

    /// The pixels that it can touch.
    #[inline(always)]
    pub(crate) fn pixels(&self) -> Rect {
        let [left, top, right, bottom] = self.bounds().map(Fixed);
        Rect::between((left.floor(), top.floor()), (right.ceil(), bottom.ceil()))
    }

    /// A triangle is convex even if it is flat.
    #[inline(always)]
    pub(crate) fn is_convex(&self) -> bool {
        (self.xs[3] == self.xs[0]) & (self.ys[3] == self.ys[0]) || self.convex_winding().is_some()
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
