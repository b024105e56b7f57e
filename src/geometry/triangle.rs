//! Small triangles, snapped by code that is short enough to compile into a caller's loop.

use super::fixed::{Fixed, TO_INTEGER, Vertex};
use super::quad::Quad;
use super::transform::Transform;
use crate::base::Point;
use crate::limits::{GUARD, MAX_COORDINATE};

/// The corners of a triangle on the grid, from the top down. Along each axis, they are within
/// half of [`MAX_DISTANCE`] of the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Triangle(pub(crate) [Vertex; 3]);

/// Within so many units of an origin, floats can step an edge exactly.
pub(crate) const MAX_DISTANCE: i32 = 1 << 22;

impl Triangle {
    /// `None` if it is large, or has to be cut or refused.
    #[inline(always)]
    pub(crate) fn snap(mut corners: [Point; 3], transform: Option<&Transform>) -> Option<Self> {
        let are_within = |[a, b, c]: [Point; 3], limit: f64| {
            a.is_within(limit) & b.is_within(limit) & c.is_within(limit)
        };
        if let Some(transform) = transform {
            if !are_within(corners, MAX_COORDINATE) {
                return None;
            }
            corners = corners.map(|corner| transform.apply(corner));
        }
        if !are_within(corners, f64::from(GUARD)) {
            return None;
        }
        let [a, b, c] = [packed(corners[0]), packed(corners[1]), packed(corners[2])];
        let sorted = [
            a.min(b).min(c),
            a.min(b).max(a.max(b).min(c)),
            a.max(b).max(c),
        ];
        let corners = sorted.map(|corner| [corner as i32, (corner >> 32) as i32]);
        let [[x0, y0], [x1, _], [x2, y2]] = corners;
        let distance =
            |from: i32, to: i32| to.wrapping_sub(from).wrapping_add(MAX_DISTANCE / 2) as u32;
        (distance(x0, x1) | distance(x0, x2) | distance(y0, y2) < MAX_DISTANCE as u32)
            .then_some(Self(corners))
    }

    pub(crate) fn quad(self) -> Quad {
        let Self([a, b, c]) = self;
        Quad {
            xs: [a[0], b[0], c[0], a[0]],
            ys: [a[1], b[1], c[1], a[1]],
        }
    }
}

/// [`Fixed::round`], for a coordinate inside the guard square.
#[inline(always)]
fn round(pixels: f64) -> i32 {
    let shifted = pixels * f64::from(Fixed::ONE) + 0.5;
    let nearest = shifted + TO_INTEGER;
    nearest.to_bits() as i32 - i32::from(nearest - TO_INTEGER > shifted)
}

/// With y in the high half, corners are sorted without a branch.
#[inline(always)]
fn packed(Point { x, y }: Point) -> i64 {
    i64::from(round(y)) << 32 | i64::from(round(x) as u32)
}
