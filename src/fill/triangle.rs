//! An aliased triangle, straight into a closure.
//!
//! This is the one way that is compiled into its caller. For a small triangle, a list of runs and
//! the calls around it take longer than the triangle itself. Its plain twin is [`few`](super::few).
//!
//! Each row enters the walk by itself, in floats. An edge meets the row's centre line at `x` pixels,
//! and the boundary is `ceil(x − 1/2)`. With `dy` in units, `x` is a multiple of `1 / 1024·dy`. So
//! that boundary is the whole number nearest to `x − 1 / 2048·dy`, and stays so under any error
//! below `1 / 2048·dy`.
//!
//! Bit budget: all ends and rows are within 2^22 units of the origin that `x` is measured from. So
//! `x·dy − 1/2048` has under 48 bits and is stepped exactly, and the allowed error is at least 2^-33.
//! Dividing by `dy` takes two roundings, at 2^-53 of at most 2^12 pixels. The result is exact, and
//! the same on every CPU. Larger shapes are walked.

use crate::geometry::{Fixed, Point, Rect, TO_INTEGER, Transform};
use crate::limits::{GUARD, MAX_COORDINATE};
use crate::picture::Span;
use core::hint::select_unpredictable;

/// In units.
pub(super) const MAX_DISTANCE: i32 = 1 << 22;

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
    let [a, b, c] = [packed(corners[0]), packed(corners[1]), packed(corners[2])];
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
    // For an edge: `x·dy − 1/2048` in the top row, its step, and `1 / dy`.
    let line = |(x, y): (i32, i32), (to_x, to_y): (i32, i32)| {
        let (dx, dy) = (to_x - x, to_y - y);
        let (x, y) = (x - Fixed::border(origin).0, Fixed::centre(top).0 - y);
        let scaled = i64::from(x) * i64::from(dy) + i64::from(y) * i64::from(dx);
        let start = (2 * scaled - 1) as f64 * (0.5 / f64::from(Fixed::ONE));
        (start, f64::from(dx), 1.0 / f64::from(dy))
    };
    let mut lines = [
        line((x0, y0), (x1, y1)),
        line((x1, y1), (x2, y2)),
        line((x0, y0), (x2, y2)),
    ];
    let to_column = TO_INTEGER + f64::from(origin);
    let [from, _, to, _] = clip.sides();
    let mut columns = |y: i32| {
        let mut boundaries = [0; 3];
        for (boundary, (scaled, dx, per_dy)) in boundaries.iter_mut().zip(&mut lines) {
            *boundary = (*scaled * *per_dy + to_column).to_bits() as i32;
            *scaled += *dx;
        }
        let [above, below, long] = boundaries;
        let short = select_unpredictable(y < middle, above, below);
        (long.min(short).max(from), long.max(short).min(to))
    };
    // A closure's branches depend on the width. With each row worked out a turn ahead, the CPU
    // learns at once whether it has guessed them right.
    let mut next = columns(top);
    for y in top..bottom {
        let (left, right) = core::mem::replace(&mut next, columns(y + 1));
        if left < right {
            each(Span::new(left, y, (right - left) as u32, 255));
        }
    }
    true
}
