//! An aliased triangle, straight into a closure.
//!
//! This is the one route that is compiled into its caller. For a small triangle, a list of runs and
//! the calls around it take longer than the triangle itself.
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

use crate::base::Rect;
use crate::coverage::Span;
use crate::geometry::{Fixed, TO_INTEGER, Triangle};
use core::hint::select_unpredictable;

#[inline(always)]
pub(crate) fn fill(Triangle(corners): Triangle, clip: Rect, mut each: impl FnMut(Span)) {
    let [[x0, y0], [x1, y1], [x2, y2]] = corners;
    let (top, middle) = (
        Fixed(y0).next_centre().max(clip.y()),
        Fixed(y1).next_centre(),
    );
    let bottom = Fixed(y2).next_centre().min(clip.y() + clip.height() as i32);
    if top >= bottom {
        return;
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
}
