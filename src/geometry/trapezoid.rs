//! Trapezoids with a horizontal top and bottom.

use super::fixed::Fixed;
use super::guard::x_at;
use super::outline::Edge;
use crate::base::{Error, Point};
use crate::limits::MAX_COORDINATE;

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
    pub(crate) top: f64,
    pub(crate) bottom: f64,
    pub(crate) left: [Point; 2],
    pub(crate) right: [Point; 2],
}

impl Trapezoid {
    /// The trapezoid between two heights and two lines. A line's points may come in either order.
    ///
    /// # Errors
    ///
    /// If a number is NaN, infinite or beyond `f32::MAX`.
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
        let is_bad = |y: &f64| y.is_nan() || y.abs() > MAX_COORDINATE;
        if let Some(y) = [top, bottom].into_iter().find(is_bad) {
            return Err(Error::BadHeight { y });
        }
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

    fn has_horizontal_side(&self) -> bool {
        self.left[0].y == self.left[1].y || self.right[0].y == self.right[1].y
    }
}
