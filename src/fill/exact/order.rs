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

use crate::geometry::{Ticks, Vertex, side};

/// The first tick whose middle is below the point where a line crosses another. The line runs
/// from the height `from` to `to`, where its [`side`]s of the other are `sides`, and those differ.
#[inline(always)]
pub(crate) fn crossing(from: i32, to: i32, [before, after]: [i64; 2]) -> Ticks {
    let (half_ticks, start) = (
        2 * Ticks::PER_UNIT * (i64::from(to) - i64::from(from)),
        i64::from(from) * Ticks::PER_UNIT,
    );
    // It is `floor(ticks·before/whole + 1/2)`, which is the quotient below for either sign of `whole`.
    if (before.abs() | after.abs()).leading_zeros() + half_ticks.abs().leading_zeros() > 68 {
        let (before, whole) = if before > after {
            (before, before - after)
        } else {
            (-before, after - before)
        };
        return Ticks(start + (half_ticks * before + whole).div_euclid(2 * whole));
    }
    wide_crossing(start, half_ticks, [before, after])
}

#[inline(never)]
fn wide_crossing(start: i64, half_ticks: i64, sides: [i64; 2]) -> Ticks {
    let [before, after] = sides.map(i128::from);
    let (before, whole) = if before > after {
        (before, before - after)
    } else {
        (-before, after - before)
    };
    let ticks = (i128::from(half_ticks) * before + whole).div_euclid(2 * whole);
    // Lines that are all but parallel cross far outside the guard square.
    Ticks(start + ticks.clamp(-1 << 40, 1 << 40) as i64)
}

/// An edge's upper end and its lower.
pub(crate) type Ends = [Vertex; 2];

/// Whether `other` is left of `edge` at first, and the tick from which it is on the other side. The
/// tick means something only among those that both have.
#[inline(always)]
pub(crate) fn is_left_until(other: Ends, edge: Ends, is_earlier: bool) -> (bool, Ticks) {
    // An edge that runs down has the left of the screen on its right hand.
    let sides @ [above, below] = [
        side(edge[0], edge[1], other[0]),
        side(edge[0], edge[1], other[1]),
    ];
    if (above > 0) & (below < 0) | (above < 0) & (below > 0) {
        return (above > 0, crossing(other[0][1], other[1][1], sides));
    }
    let is_left = match above | below {
        0 => comes_first(other, edge, is_earlier),
        _ => above > 0 || below > 0,
    };
    (is_left, Ticks(i64::MAX))
}

/// The order of two edges on one straight line.
#[inline(always)]
pub(crate) fn comes_first(one: Ends, other: Ends, is_earlier: bool) -> bool {
    (one, !is_earlier) < (other, is_earlier)
}

/// The ends of the edge between two vertices, and its winding: 0 if it is horizontal.
#[inline(always)]
pub(crate) fn downwards([from, to]: [Vertex; 2]) -> (Ends, i32) {
    let ends = if from[1] <= to[1] {
        [from, to]
    } else {
        [to, from]
    };
    (
        ends,
        i32::from(from[1] < to[1]) - i32::from(from[1] > to[1]),
    )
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
