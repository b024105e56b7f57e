//! Triangles and quadrilaterals, which are common enough to skip the [`Outline`].

use super::{Fixed, FixedPoint, Outline, Point, Rect, Transform, place};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};

/// Four corners on the grid. A triangle has its first corner again as the last.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Quad {
    pub(crate) xs: [i32; 4],
    pub(crate) ys: [i32; 4],
}

impl Quad {
    /// `None` if a corner is not valid, or lands outside the guard square.
    #[inline(always)]
    pub(crate) fn place(
        cpu: Cpu,
        corners: &[Point; 4],
        transform: Option<&Transform>,
    ) -> Option<Self> {
        lanes_or_plain!(
            cpu,
            simd => super::place_lanes::quad(simd, corners, transform),
            place::quad(corners, transform),
        )
    }

    /// [`Self::place`] for code that has the vector instructions enabled.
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

    #[inline(always)]
    pub(crate) fn add_to(&self, outline: &mut Outline) -> Result<(), Error> {
        let vertex = |index: usize| [self.xs[index], self.ys[index]];
        outline.add(|pen| {
            let corners = [vertex(0), vertex(1), vertex(2), vertex(3), vertex(0)];
            pen.write(4 + usize::from(corners[3] != corners[0]), |spare| {
                spare[..5].copy_from_slice(&corners)
            });
            pen.end_polyline();
        })
    }
}
