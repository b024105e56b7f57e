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

/// The most edges that fit without the heap.
pub(super) const MAX_EDGES: usize = 16;

/// An edge on its way down.
struct Walker {
    x: Bresenham,
    rows: Range<i32>,
    winding: i32,
}

pub(super) fn fill(outline: &Outline, rule: FillRule, window: Rect, sink: Sink<'_>) {
    let mut walkers = SmallVec::<[Walker; MAX_EDGES]>::new();
    let mut row = window.bottom();
    outline.edges().for_each(|edge| {
        let rows = edge.rows().start.max(window.y())..edge.rows().end.min(window.bottom());
        if !rows.is_empty() {
            row = row.min(rows.start);
            walkers.push(Walker {
                x: Bresenham::boundaries(&edge, rows.start),
                rows,
                winding: edge.winding,
            });
        }
    });
    let walkers = &mut walkers[..];
    let mut spans = SpanWriter::new(window, sink);
    // Each turn fills the rows down to the next one where an edge begins or ends.
    loop {
        let (mut active, mut count, mut next_row) = ([0; MAX_EDGES], 0, i32::MAX);
        for (index, Walker { rows, .. }) in walkers.iter().enumerate() {
            active[count % MAX_EDGES] = index as u8;
            count += usize::from((rows.start <= row) & (row < rows.end));
            let change = if row < rows.start {
                rows.start
            } else {
                rows.end
            };
            next_row = next_row.min(if row < change { change } else { i32::MAX });
        }
        match &mut active[..count] {
            _ if next_row == i32::MAX => return spans.flush(),
            [] => {}
            &mut [first, second] => {
                let sides = [first, second].map(|index| walkers[usize::from(index)].x);
                [
                    walkers[usize::from(first)].x,
                    walkers[usize::from(second)].x,
                ] = trapezoid::fill(sides, row..next_row, &mut spans);
            }
            many => fill_between_many(walkers, many, rule, row..next_row, &mut spans),
        }
        row = next_row;
    }
}

fn fill_between_many(
    walkers: &mut [Walker],
    active: &mut [u8],
    rule: FillRule,
    rows: Range<i32>,
    spans: &mut SpanWriter<'_>,
) {
    for y in rows {
        active.sort_unstable_by_key(|&index| walkers[usize::from(index)].x.value());
        let (mut winding, mut left) = (0, 0);
        for &index in &*active {
            let walker = &mut walkers[usize::from(index)];
            let was_inside = rule.is_inside(winding);
            winding += walker.winding;
            match (was_inside, rule.is_inside(winding)) {
                (false, true) => left = walker.x.value(),
                (true, false) => spans.push(y, left, walker.x.value()),
                _ => {}
            }
            walker.x.step_without_branching();
        }
    }
}
