//! Trapezoids with a horizontal top and bottom, and their way into an [`Outline`].

use super::guard::x_at;
use super::point::Bounds;
use super::{Edge, Fixed, FixedPoint, Outline, Point, Rect, Transform};
use crate::Error;
use crate::limits::GUARD;

/// The part of the plane below `top`, above `bottom`, right of one line and left of another.
///
/// As in X Render, each side is the endless *line* through two points, which need not be the
/// corners. Trapezoids cut from one polygon thus keep its very edges, and fill to its very pixels.
///
/// - A bottom at or above the top draws nothing.
/// - A horizontal side, or one whose points coincide, draws nothing.
/// - Where the sides have crossed, so that the left is right of the right, nothing is drawn.
///
/// A slice, array or `Vec` of trapezoids fills as one shape, without seams; where they overlap,
/// the fill rule decides. A transform that tilts the horizontal, or a side that leaves the guard
/// square, turns a trapezoid into the polygon of its corners, and those are rounded like any vertex.
///
/// ```
/// use spanfill::{Filler, Mask, Options, Trapezoid};
///
/// let left = [(0.0, 0.0), (0.0, 9.0)];
/// let right = [(1.0, 0.0), (10.0, 9.0)];
/// let trapezoid = Trapezoid::new(0.0, 2.0, left, right)?;
/// assert_eq!(trapezoid.area(), 4.0);
///
/// let mut mask = Mask::new(3, 2)?;
/// Filler::new().fill(&trapezoid, Options::new(), &mut mask)?;
/// assert_eq!(mask.data(), [255, 128, 0, 255, 255, 128]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trapezoid {
    top: f64,
    bottom: f64,
    left: [Point; 2],
    right: [Point; 2],
}

impl Trapezoid {
    /// The trapezoid between two heights and two lines. A line's points may come in either order.
    ///
    /// # Errors
    ///
    /// [`Error::BadPoint`] if a number is NaN, infinite or beyond `f32::MAX`. Points 0 to 3 are the
    /// sides', and point 4 is `(top, bottom)`.
    pub fn new<P: Into<Point>>(
        top: f64,
        bottom: f64,
        left: [P; 2],
        right: [P; 2],
    ) -> Result<Self, Error> {
        let ([a, b], [c, d]) = (left.map(Into::into), right.map(Into::into));
        let (left, right) = (
            [a.checked(0)?, b.checked(1)?],
            [c.checked(2)?, d.checked(3)?],
        );
        Point::new(top, bottom).checked(4)?;
        Ok(Self {
            top,
            bottom,
            left,
            right,
        })
    }

    /// The y of the top.
    pub fn top(&self) -> f64 {
        self.top
    }

    /// The y of the bottom.
    pub fn bottom(&self) -> f64 {
        self.bottom
    }

    /// The two points that give the left line.
    pub fn left(&self) -> [Point; 2] {
        self.left
    }

    /// The two points that give the right line.
    pub fn right(&self) -> [Point; 2] {
        self.right
    }

    /// The corners of what is drawn, if anything is: top left, bottom left, bottom right, top
    /// right. Where the sides meet or cross, two of them coincide.
    pub fn corners(&self) -> Option<[Point; 4]> {
        if self.top >= self.bottom || self.has_horizontal_side() {
            return None;
        }
        // A side that is all but horizontal could overflow. Fills refuse corners long before this.
        const FARTHEST: f64 = 1e200;
        let corner = |side, y| Point::new(x_at(side, y).clamp(-FARTHEST, FARTHEST), y);
        let ends = |y| [self.left, self.right].map(|side| corner(side, y));
        let (mut top, mut bottom) = (ends(self.top), ends(self.bottom));
        let [top_width, bottom_width] = [top, bottom].map(|[left, right]| right.x - left.x);
        if top_width <= 0.0 && bottom_width <= 0.0 {
            return None;
        }
        if top_width < 0.0 || bottom_width < 0.0 {
            let y =
                (self.bottom * top_width - self.top * bottom_width) / (top_width - bottom_width);
            let crossed_end = if top_width < 0.0 {
                &mut top
            } else {
                &mut bottom
            };
            *crossed_end = [corner(self.left, y.clamp(self.top, self.bottom)); 2];
        }
        Some([top[0], bottom[0], bottom[1], top[1]])
    }

    /// The area of what is drawn, in square pixels.
    pub fn area(&self) -> f64 {
        self.corners()
            .map_or(0.0, |[top_left, bottom_left, bottom_right, top_right]| {
                let widths = (top_right.x - top_left.x) + (bottom_right.x - bottom_left.x);
                widths / 2.0 * (bottom_left.y - top_left.y)
            })
    }

    pub(crate) fn between(left: &Edge, right: &Edge, top: Fixed, bottom: Fixed) -> Self {
        let [left, right] = [left, right].map(|edge| [edge.upper.pixels(), edge.lower.pixels()]);
        Self {
            top: top.pixels(),
            bottom: bottom.pixels(),
            left,
            right,
        }
    }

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

    fn has_horizontal_side(&self) -> bool {
        self.left[0].y == self.left[1].y || self.right[0].y == self.right[1].y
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
