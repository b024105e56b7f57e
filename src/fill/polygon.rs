//! An aliased polygon, from an active edge list of walkers.
//!
//! The rows where an edge begins or ends cut the polygon into slabs. Down one slab the same edges are
//! active. If they are two, the slab is a [`trapezoid`]. Otherwise each row sorts their boundaries,
//! and fills where the winding number is inside.
//!
//! This needs no heap. With more edges the sorting costs too much, and the same walkers add their
//! boundaries to [`cells`](super::cells) instead.

use super::options::FillRule;
use super::trapezoid;
use crate::base::{Rect, sort_few};
use crate::coverage::{RunList, Sink};
use crate::edge::EdgeWalker;
use crate::geometry::Outline;

pub(crate) const MAX_EDGES: usize = 16;

/// Fills an outline of up to [`MAX_EDGES`] within `window`.
#[inline(never)]
pub(crate) fn fill(
    outline: &Outline,
    rule: FillRule,
    window: Rect,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    let (mut walkers, mut count, mut top) = ([EdgeWalker::ENDED; MAX_EDGES], 0, i32::MAX);
    outline.for_each_edge(|edge| {
        if let Some(walker) = EdgeWalker::within(edge, window.rows()) {
            top = top.min(walker.rows().start);
            walkers[count] = walker;
            count += 1;
        }
    });
    while top < i32::MAX {
        let (active, bottom) = activate(&mut walkers[..count], top);
        match active {
            [] => {}
            [one, other] => trapezoid::fill_between([one, other], top..bottom, window, runs, sink),
            _ => (top..bottom).for_each(|y| fill_row(active, rule, y, window, runs, sink)),
        }
        top = bottom;
    }
}

/// The walkers of the slab that begins at the row `top`, and the row at which it ends.
fn activate(walkers: &mut [EdgeWalker], top: i32) -> (&mut [EdgeWalker], i32) {
    let (mut active, mut bottom) = (0, i32::MAX);
    for index in 0..walkers.len() {
        let rows = walkers[index].rows();
        if top < rows.start {
            bottom = bottom.min(rows.start);
        } else if top < rows.end {
            bottom = bottom.min(rows.end);
            if active < index {
                walkers.swap(active, index);
            }
            active += 1;
        }
    }
    (&mut walkers[..active], bottom)
}

fn fill_row(
    active: &mut [EdgeWalker],
    rule: FillRule,
    y: i32,
    window: Rect,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    let [from, _, to, _] = window.sides();
    let crossings = &mut [(0, 0); MAX_EDGES][..active.len()];
    for (crossing, walker) in crossings.iter_mut().zip(active) {
        *crossing = (trapezoid::clamp(walker.step(), from, to), walker.winding());
    }
    sort_few(crossings, |&(x, _)| x);
    // A run is held back until the next begins, in case the two touch.
    let (mut winding, mut run) = (0, [from; 2]);
    for &mut (x, change) in crossings {
        if rule.is_inside(winding) {
            run[1] = x;
        } else if x > run[1] {
            runs.push(y, run, 255, sink);
            run = [x; 2];
        }
        winding += change;
    }
    runs.push(y, run, 255, sink);
}
