//! Cuts lines at the guard square, so that whatever is rounded fits in fixed point.
//!
//! What lies outside the square is pressed flat against its border, which changes no winding
//! number inside. The square is fixed: a cut at the clip would make pixels depend on the clip.

use super::bounds::Bounds;
use super::fixed::FixedPoint;
use crate::base::{Point, sort_few};
use crate::limits::GUARD;
use smallvec::SmallVec;

/// The vertices that stand for the line `from` → `to`, between its ends.
/// The line the other way round gets the same ones.
pub(crate) fn cut(from: Point, to: Point) -> SmallVec<[FixedPoint; 4]> {
    let mut vertices = SmallVec::<[FixedPoint; 4]>::new();
    let Bounds { min, max } = Bounds::around(&[from, to]);
    let transposed = [from, to].map(|point| Point::new(point.y, point.x));
    for border in [-f64::from(GUARD), f64::from(GUARD)] {
        if min.y < border && border < max.y {
            let x = x_at([from, to], border).clamp(min.x, max.x);
            vertices.push(FixedPoint::round(Point::new(x, border)));
        }
        if min.x < border && border < max.x {
            let y = x_at(transposed, border).clamp(min.y, max.y);
            vertices.push(FixedPoint::round(Point::new(border, y)));
        }
    }
    let along = |forwards: bool, units: i64| if forwards { units } else { -units };
    sort_few(&mut vertices, |vertex| {
        let x = along(from.x < to.x, vertex.x.units());
        (x + along(from.y < to.y, vertex.y.units()), x)
    });
    vertices
}

/// Where the line through two points of different height is at `y`.
///
/// Interpolating from an endpoint near 1e38 would leave no digit that means anything near the
/// origin. In `x = (a.x·b.y − b.x·a.y + y·dx) / dy` only the cross product cancels, and that is
/// taken with twice the digits. Swapping the points negates every term exactly.
pub(crate) fn x_at([a, b]: [Point; 2], y: f64) -> f64 {
    if a.x == b.x || y == a.y {
        return a.x;
    }
    if y == b.y {
        return b.x;
    }
    let (first, first_error) = exact_product(a.x, b.y);
    let (second, second_error) = exact_product(b.x, a.y);
    let cross = (first - second) + (first_error - second_error);
    (cross + y * (b.x - a.x)) / (b.y - a.y)
}

/// The rounded product and what the rounding lost (Dekker's method).
fn exact_product(a: f64, b: f64) -> (f64, f64) {
    // Halves of 26 bits multiply without rounding.
    let halves = |value: f64| {
        let spread = value * f64::from((1 << 27) + 1);
        let high = spread - (spread - value);
        (high, value - high)
    };
    let ((a_high, a_low), (b_high, b_low), product) = (halves(a), halves(b), a * b);
    (
        product,
        a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low,
    )
}
