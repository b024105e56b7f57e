//! Which of two edges is on the left. This defines the winding number beside an edge.
//!
//! Edges are ordered by their exact x on the line through the middle of each tick of height. Those
//! that meet on such a line are in the order that they have just above it. Those that lie on one
//! straight line go by their endpoints, and only identical ones by their place in the outline. So
//! the order is total in each tick, and is a matter of geometry alone: neither the starting vertex
//! nor the direction of a contour changes it.
//!
//! An edge's cell segments change column by the same rounding. So in each tick, the edges in the pixels
//! left of a given one come first in this order.
//!
//! Bit budget: differences of coordinates are at most 2^31. A cross product of two from one point is
//! twice a triangle in the guard square, at most 2^62. Times a height in half ticks, it needs 100 bits.

use crate::geometry::{Fixed, Ticks, Vertex, side};
use core::hint::select_unpredictable;

/// The first tick whose middle is below the point where a line crosses another. The line runs
/// from the height `from` to `to`, where its [`side`]s of the other are `sides`, and those differ.
#[inline(always)]
pub(crate) fn crossing(from: i32, to: i32, sides: [i64; 2]) -> Ticks {
    let ticks = [from.min(to), from.max(to)].map(|y| Fixed(y).ticks());
    let sides = select_unpredictable(from <= to, sides, [sides[1], sides[0]]);
    crossing_within(ticks, sides, ticks)
}

/// The same for a line that runs down, but no less than `top` and no more than `bottom`. The point may
/// lie beyond the line's ends, and parallel lines cross at an infinite distance.
#[inline(always)]
fn crossing_within(
    [from, to]: [Ticks; 2],
    [above, below]: [i64; 2],
    [top, bottom]: [Ticks; 2],
) -> Ticks {
    // It is `from + floor((to − from)·before/whole + 1/2)`. Less `top`, that is `excess / 2·whole`.
    let before = select_unpredictable(above >= below, above, -above);
    let whole = above.abs_diff(below);
    let times_whole = |ticks: i64| i128::from(ticks) * i128::from(whole);
    let excess = i128::from(2 * (to.0 - from.0)) * i128::from(before)
        - times_whole(2 * (top.0 - from.0) - 1);
    if (excess as u128) < times_whole(2 * (bottom.0 - top.0)) as u128 {
        Ticks(top.0 + (excess as u128 / 2 / u128::from(whole)) as i64)
    } else {
        select_unpredictable(excess < 0, top, bottom)
    }
}

/// An edge's upper end and its lower.
pub(crate) type Ends = [Vertex; 2];

/// Whether an edge is left of another, in the first and in the last of some ticks that both have.
#[derive(Clone, Copy, Default)]
pub(crate) struct Order {
    pub(crate) starts_left: bool,
    pub(crate) ends_left: bool,
    /// If those differ, the first tick after the change.
    pub(crate) swap: u16,
}

/// Where `other` is left of `edge`, in some `ticks` that are counted from `origin`.
#[inline(always)]
pub(crate) fn order(
    [other, edge]: [Ends; 2],
    is_earlier: bool,
    origin: Ticks,
    ticks: [u16; 2],
) -> Order {
    let ticks @ [top, bottom] = ticks.map(|y| Ticks(origin.0 + i64::from(y)));
    // An edge that runs down has the left of the screen on its right hand.
    let side_of = |end: usize| side(edge[0], edge[1], other[end]);
    let sides @ [above, below] = [side_of(0), side_of(1)];
    let swap = match above | below {
        0 if comes_first(other, edge, is_earlier) => bottom,
        0 => top,
        _ => crossing_within(other.map(|[_, y]| Fixed(y).ticks()), sides, ticks),
    };
    let moves_right = above >= below;
    Order {
        starts_left: moves_right == (top < swap),
        ends_left: moves_right == (bottom == swap),
        swap: (swap.0 - origin.0) as u16,
    }
}

/// Whether `other` is left of `edge` in the tick below `y`, which both have.
#[inline(always)]
pub(crate) fn is_left_at(other: Ends, edge: Ends, is_earlier: bool, y: i32) -> bool {
    order([other, edge], is_earlier, Fixed(y).ticks(), [0, 1]).starts_left
}

/// The order of two edges on one straight line.
#[inline(always)]
pub(crate) fn comes_first(one: Ends, other: Ends, is_earlier: bool) -> bool {
    (one, !is_earlier) < (other, is_earlier)
}

/// The ends of the edge between two vertices, and its winding: 0 if it is horizontal.
#[inline(always)]
pub(crate) fn downwards([from, to]: [Vertex; 2]) -> (Ends, i32) {
    let winding = i32::from(from[1] < to[1]) - i32::from(from[1] > to[1]);
    (if winding < 0 { [to, from] } else { [from, to] }, winding)
}

/// The winding number inside a closed contour that does not cross itself.
#[inline]
pub(crate) fn orientation(contour: &[Vertex]) -> i32 {
    let doubled: i128 = contour[1..]
        .windows(2)
        .map(|ends| i128::from(side(contour[0], ends[0], ends[1])))
        .sum();
    if doubled > 0 { -1 } else { 1 }
}
