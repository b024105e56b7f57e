//! An aliased triangle, straight into a closure.
//!
//! This is the one way that is compiled into its caller. For a small triangle, a list of runs and
//! the calls around it take longer than the triangle itself. Its plain twin is [`few`](super::few).
//!
//! Each row enters the walk by itself, in floats. In pixels, an edge meets the centre line of the
//! `k`th row at `x = start + k·slope`, and the boundary is `ceil(x − 1/2)`. In truth `x` is a
//! multiple of `1 / 1024·dy`, with `dy` in units. So that boundary is the whole number nearest to
//! `x − 1 / 2048·dy`, and stays so under any error below `1 / 2048·dy`.
//!
//! Bit budget: all ends and rows are within 2^22 units of the origin that `x` is measured from, so
//! no term is above `2^37 / dy`. Eight roundings at 2^-53 of that are a quarter of the allowed
//! error, fused or not. The result is exact, and the same on every CPU. Larger shapes are walked.

use crate::geometry::{Fixed, Point, Rect, TO_INTEGER, Transform};
use crate::limits::{GUARD, MAX_COORDINATE};
use crate::picture::Span;

/// In units.
pub(super) const MAX_DISTANCE: i32 = 1 << 22;

/// [`Fixed::round`], for a coordinate inside the guard square.
#[inline(always)]
fn round(pixels: f64) -> i32 {
    let shifted = pixels * f64::from(Fixed::ONE) + 0.5;
    let nearest = shifted + TO_INTEGER;
    nearest.to_bits() as i32 - i32::from(nearest - TO_INTEGER > shifted)
}

/// Returns false, having drawn nothing, if the triangle is large or has to be cut or refused.
#[inline(always)]
pub(super) fn fill(
    mut corners: [Point; 3],
    transform: Option<&Transform>,
    clip: Rect,
    each: &mut impl FnMut(Span),
) -> bool {
    let are_within = |[a, b, c]: [Point; 3], limit: f64| {
        a.is_within(limit) & b.is_within(limit) & c.is_within(limit)
    };
    if let Some(transform) = transform {
        if !are_within(corners, MAX_COORDINATE) {
            return false;
        }
        corners = corners.map(|corner| transform.apply(corner));
    }
    if !are_within(corners, f64::from(GUARD)) {
        return false;
    }
    // With y in the high half, corners are sorted without a branch.
    let [a, b, c] =
        corners.map(|Point { x, y }| i64::from(round(y)) << 32 | i64::from(round(x) as u32));
    let sorted = [
        a.min(b).min(c),
        a.min(b).max(a.max(b).min(c)),
        a.max(b).max(c),
    ];
    let [(x0, y0), (x1, y1), (x2, y2)] =
        sorted.map(|corner| (corner as i32, (corner >> 32) as i32));
    let distance = |from: i32, to: i32| to.wrapping_sub(from).wrapping_add(MAX_DISTANCE / 2) as u32;
    if distance(x0, x1) | distance(x0, x2) | distance(y0, y2) >= MAX_DISTANCE as u32 {
        return false;
    }

    let (top, middle) = (
        Fixed(y0).next_centre().max(clip.y()),
        Fixed(y1).next_centre(),
    );
    let bottom = Fixed(y2).next_centre().min(clip.y() + clip.height() as i32);
    if top >= bottom {
        return true;
    }
    let origin = Fixed(x0).floor();
    let line = |(x, y): (i32, i32), (to_x, to_y): (i32, i32)| {
        let per_dy = 1.0 / f64::from(to_y - y);
        let slope = f64::from(to_x - x) * per_dy;
        let (x, y) = (
            f64::from(x - Fixed::border(origin).0),
            f64::from(y - Fixed::centre(top).0),
        );
        [
            (x - y * slope - 0.5 * per_dy) * (1.0 / f64::from(Fixed::ONE)),
            slope,
        ]
    };
    let (long, short) = (
        line((x0, y0), (x2, y2)),
        [line((x0, y0), (x1, y1)), line((x1, y1), (x2, y2))],
    );
    let (to_column, mut step) = (TO_INTEGER + f64::from(origin), 0.0);
    let (from, to) = (clip.x(), clip.x() + clip.width() as i32);
    for y in top..bottom {
        let boundary =
            |[start, slope]: [f64; 2]| (start + step * slope + to_column).to_bits() as i32;
        let (one, other) = (boundary(long), boundary(short[usize::from(y >= middle)]));
        let (left, right) = (one.min(other).max(from), one.max(other).min(to));
        if left < right {
            each(Span::new(left, y, (right - left) as u32, 255));
        }
        step += 1.0;
    }
    true
}
