//! An aliased outline of a few edges: walk them side by side, and fill between their crossings.
//!
//! This needs no cells and no heap. It sorts each row's crossings, so larger outlines are faster
//! in [`cells`](super::cells), which gives the same pixels.

use super::FillRule;
use super::sink::{RunList, Sink};
use crate::edge::Bresenham;
use crate::geometry::{Edge, Outline, Rect, Sides};

pub(super) const MAX_EDGES: usize = 16;

/// An edge on its way down.
#[derive(Clone, Copy)]
struct Walker {
    x: Bresenham,
    first_row: i32,
    end_row: i32,
    winding: i32,
}

impl Walker {
    const NONE: Self = Self {
        x: Bresenham::still(0),
        first_row: 0,
        end_row: 0,
        winding: 0,
    };

    fn new(edge: &Edge, window: Rect) -> Option<Self> {
        let rows = edge.rows();
        let (first_row, end_row) = (rows.start.max(window.y()), rows.end.min(window.bottom()));
        if first_row >= end_row {
            return None;
        }
        Some(Self {
            x: Bresenham::boundaries(edge, first_row),
            first_row,
            end_row,
            winding: edge.winding,
        })
    }

    /// The boundary in this row, moved into `left..=right`. Then it steps to the next.
    #[inline(always)]
    fn take(&mut self, left: i32, right: i32) -> i32 {
        let x = self.x.value() as i32;
        self.x.step_without_branching();
        if x < left {
            left
        } else if x > right {
            right
        } else {
            x
        }
    }
}

#[inline(never)]
pub(super) fn fill(
    outline: &Outline,
    rule: FillRule,
    window: Rect,
    runs: &mut RunList,
    sink: &mut Sink<'_>,
) {
    let (mut walkers, mut count, mut row) = ([Walker::NONE; MAX_EDGES], 0, i32::MAX);
    outline.for_each_edge(|edge| {
        if let Some(walker) = Walker::new(edge, window) {
            walkers[count] = walker;
            (count, row) = (count + 1, row.min(walker.first_row));
        }
    });
    // Each turn fills the rows down to the next one where an edge begins or ends.
    while row < i32::MAX {
        let (mut active, mut next_row) = (0, i32::MAX);
        for index in 0..count {
            let Walker {
                first_row, end_row, ..
            } = walkers[index];
            if row < first_row {
                next_row = next_row.min(first_row);
            } else if row < end_row {
                next_row = next_row.min(end_row);
                walkers.swap(active, index);
                active += 1;
            }
        }
        match &mut walkers[..active] {
            [] => {}
            [one, other] => {
                let (left, right) = (window.x(), window.right());
                while row < next_row {
                    let (a, b) = (one.take(left, right), other.take(left, right));
                    let (a, b) = if a < b { (a, b) } else { (b, a) };
                    runs.push(row, a, b, sink);
                    row += 1;
                }
            }
            many => (row..next_row).for_each(|y| fill_row(many, rule, y, window, runs, sink)),
        }
        row = next_row;
    }
}

fn fill_row(
    walkers: &mut [Walker],
    rule: FillRule,
    y: i32,
    window: Rect,
    runs: &mut RunList,
    sink: &mut Sink<'_>,
) {
    crate::sort::sort_few(walkers, |walker| walker.x.value());
    let (left, right) = (window.x(), window.right());
    let (mut winding, mut start, mut end) = (0, left, left);
    for walker in walkers {
        let x = walker.take(left, right);
        if rule.is_inside(winding) {
            end = x;
        } else if x > end {
            runs.push(y, start, end, sink);
            (start, end) = (x, x);
        }
        winding += walker.winding;
    }
    runs.push(y, start, end, sink);
}

/// A trapezoid: two walkers, and a run between them in each row.
#[inline(never)]
pub(super) fn fill_trapezoid(sides: &Sides, window: Rect, runs: &mut RunList, sink: &mut Sink<'_>) {
    let Some([left, right]) = sides.edges() else {
        return;
    };
    if let (Some(mut left), Some(mut right)) =
        (Walker::new(&left, window), Walker::new(&right, window))
    {
        let (from, to) = (window.x(), window.right());
        for y in left.first_row..left.end_row {
            runs.push(y, left.take(from, to), right.take(from, to), sink);
        }
    }
}
