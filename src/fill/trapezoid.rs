//! An aliased trapezoid: two edge walkers, and a run between them in each row.
//!
//! ```text
//!      left \           / right
//!       ·  · \#  #  #  #/ ·  ·      A run begins at the left walker's boundary,
//!       ·  ·  \  #  #  /  ·  ·      and ends before the right walker's.
//!       ·  ·  ·\ #  # /·  ·  ·
//! ```

use crate::base::Rect;
use crate::coverage::{RunList, Sink};
use crate::edge::EdgeWalker;
use crate::geometry::TrapezoidSides;
use core::ops::Range;

/// Fills a trapezoid within `window`.
#[inline(never)]
pub(crate) fn fill(sides: &TrapezoidSides, window: Rect, runs: &mut RunList, sink: Sink<'_>) {
    if let Some([left, right]) = sides.edges()
        && let Some(mut left) = EdgeWalker::within(&left, window.rows())
        && let Some(mut right) = EdgeWalker::within(&right, window.rows())
    {
        let rows = left.rows();
        fill_between([&mut left, &mut right], rows, window, runs, sink);
    }
}

/// Fills between two walkers, which stand at the first of `rows`. Either may be the left one.
#[inline(always)]
pub(crate) fn fill_between(
    [one, other]: [&mut EdgeWalker; 2],
    Range { start: mut y, end }: Range<i32>,
    window: Rect,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    let [from, _, to, _] = window.sides();
    while y < end {
        let (a, b) = (clamp(one.step(), from, to), clamp(other.step(), from, to));
        runs.push(y, if a < b { [a, b] } else { [b, a] }, 255, sink);
        y += 1;
    }
}

/// Unoptimized, `Ord::clamp` is several calls deep.
#[inline(always)]
pub(crate) fn clamp(x: i32, from: i32, to: i32) -> i32 {
    if x < from {
        from
    } else if x > to {
        to
    } else {
        x
    }
}
