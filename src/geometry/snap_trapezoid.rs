//! Puts a trapezoid on the grid: as two exact [`TrapezoidSides`] where fixed point can hold them, and
//! otherwise as the polygon of its corners.

use super::fixed::{Fixed, FixedPoint, Vertex};
use super::outline::Edge;
use super::sides::TrapezoidSides;
use super::transform::Transform;
use super::trapezoid::Trapezoid;
use crate::base::{Error, Point};
use crate::limits::GUARD;

#[derive(Debug, PartialEq)]
pub(crate) enum Snapped {
    Sides(TrapezoidSides),
    Corners([Point; 4]),
    Nothing,
}

impl Trapezoid {
    /// `index` is its place in its list, by which an error names a point.
    #[inline(never)]
    pub(crate) fn snap(&self, index: usize, transform: Transform) -> Result<Snapped, Error> {
        let checked = |points: [Point; 4]| {
            let mut numbered = points.iter().zip(4 * index..);
            numbered
                .try_for_each(|(point, index)| point.checked(index).map(drop))
                .map(|()| points)
        };
        let transformed = |points: [Point; 4]| points.map(|point| transform.apply(point));
        let ([a, b], [c, d]) = (self.left, self.right);
        let upright = self.upright(transform, checked(transformed([a, b, c, d]))?);
        if let Some(sides) = upright.as_ref().and_then(Self::sides) {
            return Ok(Snapped::Sides(sides));
        }
        let corners = match upright {
            Some(upright) => upright.corners(),
            None => self.corners().map(transformed),
        };
        corners.map_or(Ok(Snapped::Nothing), |corners| {
            checked(corners).map(Snapped::Corners)
        })
    }

    /// The trapezoid after a transform that keeps its top and bottom horizontal, within the guard
    /// square's rows. `sides` are the transformed points of its sides.
    fn upright(&self, transform: Transform, sides: [Point; 4]) -> Option<Self> {
        let [x_scale, tilt, _, y_scale, ..] = transform.coefficients();
        let guard = f64::from(GUARD);
        let [top, bottom] =
            [self.top, self.bottom].map(|y| transform.apply((0.0, y)).y.clamp(-guard, guard));
        let (top, bottom) = if y_scale < 0.0 {
            (bottom, top)
        } else {
            (top, bottom)
        };
        let (left, right) = ([sides[0], sides[1]], [sides[2], sides[3]]);
        let (left, right) = if x_scale < 0.0 {
            (right, left)
        } else {
            (left, right)
        };
        (tilt == 0.0).then_some(Self {
            top,
            bottom,
            left,
            right,
        })
    }

    fn sides(&self) -> Option<TrapezoidSides> {
        let (top, bottom) = (Fixed::round(self.top), Fixed::round(self.bottom));
        let ([a, b], [c, d]) = (
            lengthened(self.left, top, bottom)?,
            lengthened(self.right, top, bottom)?,
        );
        Some(TrapezoidSides {
            ends: [a, b, c, d],
            top,
            bottom,
        })
    }
}

/// The line through `points` as an edge that reaches from `top` to `bottom`, if the guard square
/// holds one. It is lengthened by whole multiples of itself, which leaves it the same line.
fn lengthened(points: [Point; 2], top: Fixed, bottom: Fixed) -> Option<[Vertex; 2]> {
    let [from, to] = points.map(|point| {
        point
            .is_within(f64::from(GUARD))
            .then(|| FixedPoint::round(point))
    });
    let edge = Edge::new(from?, to?)?;
    let lengths = |missing: i64| (missing.max(0) + edge.dy() - 1) / edge.dy();
    let moved = |point: FixedPoint, lengths: i64| {
        let [x, y] = [
            point.x.units() + lengths * edge.dx(),
            point.y.units() + lengths * edge.dy(),
        ];
        (x.abs().max(y.abs()) <= Fixed::border(GUARD).units()).then_some([x as i32, y as i32])
    };
    let upper = moved(edge.upper, -lengths(edge.upper.y - top))?;
    let lower = moved(edge.lower, lengths(bottom - edge.lower.y))?;
    Some([upper, lower])
}
