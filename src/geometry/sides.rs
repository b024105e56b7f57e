//! A trapezoid on the grid.

use super::fixed::{Fixed, Vertex};
use super::outline::Edge;
use super::quad::Quad;
use core::ops::Range;

/// A trapezoid on the grid. Each side reaches from its top or above to its bottom or below.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TrapezoidSides {
    /// The upper and the lower end of the left side, and then of the right.
    pub(crate) ends: [Vertex; 4],
    pub(crate) top: Fixed,
    pub(crate) bottom: Fixed,
}

impl TrapezoidSides {
    /// The rows whose centre line it crosses.
    #[inline(always)]
    pub(crate) fn rows(&self) -> Range<i32> {
        self.top.next_centre()..self.bottom.next_centre()
    }

    /// Its corners, if its sides end there and do not cross.
    #[inline]
    pub(crate) fn quad(&self) -> Option<Quad> {
        let ([a, b, c, d], [top, bottom]) = (self.ends, [self.top.0, self.bottom.0]);
        let ys = [a[1], b[1], d[1], c[1]];
        (ys == [top, bottom, bottom, top] && a[0] <= c[0] && b[0] <= d[0]).then_some(Quad {
            xs: [a[0], b[0], d[0], c[0]],
            ys,
        })
    }

    /// The left and the right side, at those heights where they have not crossed.
    #[inline]
    pub(crate) fn edges(&self) -> Option<[Edge; 2]> {
        let [a, b, c, d] = self.ends;
        let (left, right) = (
            Edge::downwards(a.into(), b.into()),
            Edge::downwards(c.into(), d.into()),
        );
        let (mut top, mut bottom) = (self.top, self.bottom);
        if a[0].max(b[0]) > c[0].min(d[0]) && top < bottom {
            // Keep the heights `top + step` at which `gap + step·growth >= 0`.
            let ((gap, growth), height) = (left.gap_to(&right, top), i128::from(bottom - top));
            let at = |step: i128| Fixed((i128::from(self.top.0) + step) as i32);
            match (gap >= 0, gap + (height - 1) * growth >= 0) {
                (true, true) => {}
                (true, false) => bottom = at(gap / -growth + 1),
                (false, true) => top = at((growth - gap - 1) / growth),
                (false, false) => return None,
            }
        }
        let (top, bottom) = (top.ticks(), bottom.ticks());
        (top < bottom).then_some([
            Edge {
                top,
                bottom,
                ..left
            },
            Edge {
                top,
                bottom,
                winding: -1,
                ..right
            },
        ])
    }
}
