//! Whether two edges stay apart, cross or touch.
//!
//! A vertex within a tick of an edge counts as touching it. So edges that do neither stay apart even
//! as their pieces are rounded to ticks.

use super::winding::crossing;
use crate::geometry::{Outline, Ticks, Vertex, side};

/// Two edges that meet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Meeting {
    /// The first tick below a crossing.
    pub(crate) y: Ticks,
    pub(crate) edges: [u32; 2],
    /// What a crossing adds to the floor of the first edge, along that edge's own direction, and
    /// takes from that of the second. For a touch it is 0.
    pub(crate) change: i32,
}

/// The [`side`]s of both ends of `other`, and how much of one may be within a tick of the line.
#[inline(always)]
fn sides([from, to]: [Vertex; 2], other: [Vertex; 2]) -> ([i64; 2], i64) {
    let length = (to[0] as i64 - from[0] as i64).abs() + (to[1] as i64 - from[1] as i64).abs();
    (
        [side(from, to, other[0]), side(from, to, other[1])],
        length >> Ticks::SHIFT,
    )
}

#[inline(always)]
fn is_apart(([a, b], margin): ([i64; 2], i64)) -> bool {
    (a > margin && b > margin) || (a < -margin && b < -margin)
}

#[inline(always)]
fn is_across(([a, b], margin): ([i64; 2], i64)) -> bool {
    (a > margin && b < -margin) || (a < -margin && b > margin)
}

/// How the edges that start at these vertices meet, if they do. The first is the earlier.
#[inline(always)]
pub(crate) fn meet(outline: &Outline, edges: [u32; 2]) -> Option<Meeting> {
    let (vertices, first, second) = (outline.vertices(), edges[0] as usize, edges[1] as usize);
    let (one, other) = (
        [vertices[first], vertices[first + 1]],
        [vertices[second], vertices[second + 1]],
    );
    if one[0] == other[1] && closes_contour(outline, edges) {
        return None;
    }
    compare(one, other, edges)
}

#[inline(never)]
fn compare(one: [Vertex; 2], other: [Vertex; 2], edges: [u32; 2]) -> Option<Meeting> {
    let (of_other, of_one) = (sides(one, other), sides(other, one));
    if is_across(of_other) && is_across(of_one) {
        let y = crossing(one[0][1], one[1][1], of_one.0);
        return Some(Meeting {
            y,
            edges,
            change: of_other.0[1].signum() as i32,
        });
    }
    // Boxes that only look near each other may hold edges on one straight line.
    let is_beside = |axis: usize| {
        let ends = |edge: [Vertex; 2]| {
            (
                edge[0][axis].min(edge[1][axis]),
                edge[0][axis].max(edge[1][axis]),
            )
        };
        ends(one).1 < ends(other).0 || ends(other).1 < ends(one).0
    };
    let is_touch = !(is_apart(of_other) || is_apart(of_one) || is_beside(0) || is_beside(1));
    is_touch.then_some(Meeting {
        edges,
        ..Meeting::default()
    })
}

/// Whether these are the first and the last edge of one contour.
#[inline(always)]
fn closes_contour(outline: &Outline, [first, last]: [u32; 2]) -> bool {
    let ends = outline.ends();
    let contour = ends.binary_search(&(last + 2));
    contour.is_ok_and(|contour| first == contour.checked_sub(1).map_or(0, |before| ends[before]))
}

/// Whether a closed contour of up to three edges lies on itself. All its edges are neighbours, and
/// so are never compared.
#[inline(always)]
pub(crate) fn is_flat(contour: &[Vertex]) -> bool {
    match *contour {
        [a, b, c, _] => [[a, b, c], [b, c, a], [c, a, b]]
            .iter()
            .any(|&[from, to, tip]| !is_apart(sides([from, to], [tip; 2]))),
        [_, _, _] => true,
        _ => false,
    }
}
