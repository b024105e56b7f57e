//! An aliased polygon of a few edges: walk them side by side, and fill between their crossings.
//!
//! This needs no cells and no heap. It sorts each row's crossings, so larger outlines are faster
//! in [`cells`](super::cells), which gives the same pixels.

use super::trapezoid::{self, SpanWriter};
use super::{FillRule, Sink};
use crate::edge::Bresenham;
use crate::geometry::{Outline, Rect};
use core::ops::Range;
use smallvec::SmallVec;

/// The most edges, counting the one that closes each contour, that fit without the heap.
pub(super) const MAX_EDGES: usize = 17;

/// An edge that crosses the current row.
struct Crossing {
    x: Bresenham,
    end_row: i32,
    winding: i32,
}

pub(super) fn fill(outline: &Outline, rule: FillRule, window: Rect, sink: Sink<'_>) {
    let mut waiting = SmallVec::<[(i32, Crossing); MAX_EDGES]>::new();
    outline.edges().for_each(|edge| {
        let rows = edge.rows();
        let (first_row, end_row) = (rows.start.max(window.y()), rows.end.min(window.bottom()));
        if first_row < end_row {
            let x = Bresenham::boundaries(&edge, first_row);
            waiting.push((
                first_row,
                Crossing {
                    x,
                    end_row,
                    winding: edge.winding,
                },
            ));
        }
    });
    waiting.sort_unstable_by_key(|&(first_row, _)| core::cmp::Reverse(first_row));

    let mut spans = SpanWriter::new(window, sink);
    let mut active = SmallVec::<[Crossing; MAX_EDGES]>::new();
    let mut row = window.y();
    // Each turn fills the rows down to the next one where an edge begins or ends.
    while let Some(next_row) = active
        .iter()
        .map(|edge| edge.end_row)
        .chain(waiting.last().map(|edge| edge.0))
        .min()
    {
        match &mut active[..] {
            [] => {}
            [first, second] => {
                trapezoid::fill([&mut first.x, &mut second.x], row..next_row, &mut spans)
            }
            many => fill_between_many(many, rule, row..next_row, &mut spans),
        }
        row = next_row;
        active.retain(|edge| edge.end_row > row);
        while waiting.last().is_some_and(|edge| edge.0 == row) {
            active.extend(waiting.pop().map(|(_, edge)| edge));
        }
    }
    spans.flush();
}

fn fill_between_many(
    active: &mut [Crossing],
    rule: FillRule,
    rows: Range<i32>,
    spans: &mut SpanWriter<'_>,
) {
    for y in rows {
        active.sort_unstable_by_key(|edge| edge.x.value());
        let (mut winding, mut left) = (0, 0);
        for edge in &mut *active {
            let was_inside = rule.is_inside(winding);
            winding += edge.winding;
            match (was_inside, rule.is_inside(winding)) {
                (false, true) => left = edge.x.value(),
                (true, false) => spans.push(y, left, edge.x.value()),
                _ => {}
            }
            edge.x.step();
        }
    }
}
