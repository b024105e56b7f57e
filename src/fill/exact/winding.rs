//! Which of two edges is on the left. This defines the winding number beside an edge.
//!
//! Edges are ordered by their exact x on the line through the middle of each tick of height. Those
//! that meet on such a line are in the order that they have just below it. Those that lie on one
//! straight line go by their endpoints, and only identical ones by their place in the outline. So
//! the order is total in each tick, and is a matter of geometry alone: neither the starting vertex
//! nor the direction of a contour changes it.
//!
//! Bit budget: differences of coordinates are at most 2^31. A cross product of two from one point is
//! twice a triangle in the guard square, at most 2^62. Times a height in half ticks, it needs 100 bits.

use crate::geometry::{Edge, Ticks, Vertex, side};
use core::ops::Range;

/// The first tick whose middle is at or below the point where a line crosses another. The line runs
/// from the height `from` to `to`, where its [`side`]s of the other are `sides`, and those differ.
#[inline(always)]
pub(crate) fn crossing(from: i32, to: i32, [before, after]: [i64; 2]) -> Ticks {
    let (half_ticks, start) = (
        2 * Ticks::PER_UNIT * (i64::from(to) - i64::from(from)),
        i64::from(from) * Ticks::PER_UNIT,
    );
    // It is `ceil(ticks·before/whole − 1/2)`, which is the quotient below for either sign of `whole`.
    if (before.abs() | after.abs()).leading_zeros() + half_ticks.abs().leading_zeros() > 68 {
        let (before, whole) = if before > after {
            (before, before - after)
        } else {
            (-before, after - before)
        };
        return Ticks(start + (half_ticks * before + whole - 1).div_euclid(2 * whole));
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
    let ticks = (i128::from(half_ticks) * before + whole - 1).div_euclid(2 * whole);
    // Lines that are all but parallel cross far outside the guard square.
    Ticks(start + ticks.clamp(-1 << 40, 1 << 40) as i64)
}

/// The ticks, of those that both have, in which `other` is left of `edge`.
#[inline(always)]
pub(crate) fn left_during(other: &Edge, edge: &Edge, is_earlier: bool) -> Range<Ticks> {
    let (top, bottom) = (edge.top.max(other.top), edge.bottom.min(other.bottom));
    if top >= bottom || other.upper.x.max(other.lower.x) < edge.upper.x.min(edge.lower.x) {
        return top..bottom;
    }
    // An edge that runs down has the left of the screen on its right hand.
    let sides = [other.upper, other.lower]
        .map(|end| side(edge.upper.into(), edge.lower.into(), end.into()));
    let is_left = match sides {
        [0, 0] => (other.upper, other.lower, !is_earlier) < (edge.upper, edge.lower, is_earlier),
        [above, below] if above >= 0 && below >= 0 => true,
        [above, below] if above <= 0 && below <= 0 => false,
        [above, _] => {
            let swap = crossing(other.upper.y.0, other.lower.y.0, sides).clamp(top, bottom);
            return if above > 0 { top..swap } else { swap..bottom };
        }
    };
    top..if is_left { bottom } else { top }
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
