//! From trapezoids to an [`Outline`]: as two exact sides where fixed point can hold them, and
//! otherwise as the polygon of their corners.

use super::Trapezoid;
use crate::Error;
use crate::geometry::point::Bounds;
use crate::geometry::{Edge, Fixed, FixedPoint, Outline, Point, Rect, Transform};
use crate::limits::GUARD;

impl Trapezoid {
    /// Adds `trapezoids` to `outline`, and returns the pixels that they can touch.
    pub(crate) fn add_all(
        trapezoids: &[Self],
        transform: Transform,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        let mut bounds = Bounds::default();
        for (index, trapezoid) in trapezoids.iter().enumerate() {
            let checked = |points: [Point; 4]| {
                let mut numbered = points.iter().zip(4 * index..);
                numbered
                    .try_for_each(|(point, index)| point.checked(index).map(drop))
                    .map(|()| points)
            };
            let transformed = |points: [Point; 4]| points.map(|point| transform.apply(point));
            let ([a, b], [c, d]) = (trapezoid.left, trapezoid.right);
            let upright = trapezoid.upright(transform, checked(transformed([a, b, c, d]))?);
            if let Some(sides) = upright.as_ref().and_then(Self::sides) {
                add_sides(sides, outline, &mut bounds)?;
            } else if let Some(corners) = upright.map_or_else(
                || trapezoid.corners().map(transformed),
                |upright| upright.corners(),
            ) {
                add_corners(checked(corners)?, outline, &mut bounds)?;
            }
        }
        Ok(bounds.pixels())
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

    /// The left and the right side as edges, if fixed point can hold them.
    fn sides(&self) -> Option<[Edge; 2]> {
        let (top, bottom) = (Fixed::round(self.top), Fixed::round(self.bottom));
        Some([
            side(self.left, top, bottom)?,
            side(self.right, top, bottom)?,
        ])
    }
}

/// Adds two sides, at those heights where they have not crossed.
fn add_sides(
    [left, right]: [Edge; 2],
    outline: &mut Outline,
    bounds: &mut Bounds,
) -> Result<(), Error> {
    let top = left.top.floor();
    let height = i128::from(left.bottom.floor() - top);
    if height <= 0 {
        return Ok(());
    }
    // Keep the heights `top + step` at which `gap + step·growth >= 0`.
    let (gap, growth) = left.gap_to(&right, top);
    let steps = match (gap >= 0, gap + (height - 1) * growth >= 0) {
        (true, true) => [0, height],
        (true, false) => [0, gap / -growth + 1],
        (false, true) => [(growth - gap - 1) / growth, height],
        (false, false) => return Ok(()),
    };
    let [top, bottom] = steps.map(|step| Fixed((i128::from(top.0) + step) as i32));
    for (edge, winding) in [(left, 1), (right, -1)] {
        outline.push_part(Edge {
            top: top.ticks(),
            bottom: bottom.ticks(),
            winding,
            ..edge
        })?;
        for y in [top, bottom] {
            let floor = edge.scaled_x(y).div_euclid(edge.dy()) as i32;
            for x in [Fixed(floor), Fixed(floor + 1)] {
                bounds.include(FixedPoint { x, y }.pixels());
            }
        }
    }
    Ok(())
}

fn add_corners(
    corners: [Point; 4],
    outline: &mut Outline,
    bounds: &mut Bounds,
) -> Result<(), Error> {
    corners
        .into_iter()
        .for_each(|corner| bounds.include(corner));
    outline.add(|pen| {
        pen.push(FixedPoint::round(corners[0]).into());
        (0..4).for_each(|side| pen.far_line(corners[side], corners[(side + 1) % 4]));
        pen.end_polyline();
    })
}

/// The line through `points` as an edge that reaches from `top` to `bottom`, if the guard square
/// holds one. It is lengthened by whole multiples of itself, which leaves it the same line.
fn side(points: [Point; 2], top: Fixed, bottom: Fixed) -> Option<Edge> {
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
        (x.abs().max(y.abs()) <= Fixed::border(GUARD).units())
            .then(|| FixedPoint::from([x as i32, y as i32]))
    };
    let upper = moved(edge.upper, -lengths(edge.upper.y - top))?;
    let lower = moved(edge.lower, lengths(bottom - edge.lower.y))?;
    Some(Edge {
        upper,
        lower,
        top: top.ticks(),
        bottom: bottom.ticks(),
        ..edge
    })
}
