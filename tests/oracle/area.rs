//! True areas. Each row is cut at every vertex and every crossing, into slabs in which the edges
//! keep their order. Between two neighbours in a slab, the winding number is constant.

use super::{Contour, Xy, columns, edges, is_inside, rows};
use spanfill::{FillRule, Rect};

/// The part of each pixel, from 0 to 1, that is inside under `rule`.
///
/// The vertices are taken as they are: pass them through [`rounded`](super::rounded) first for the
/// polygon that the contract speaks of. The only error is that of `f64`.
pub fn areas(polygon: &[Contour], rule: FillRule, window: Rect) -> Vec<f64> {
    let mut picture = vec![0.0; window.width() as usize * window.height() as usize];
    for_each_part(polygon, window, |pixel, winding, area| {
        if is_inside(rule, winding) {
            picture[pixel] += area;
        }
    });
    picture
}

/// Whether each pixel holds at most two winding numbers, one apart. There a signed area is the
/// true area, and rule 3 promises no more.
pub fn overlap_free(polygon: &[Contour], window: Rect) -> Vec<bool> {
    let mut ranges = vec![(i32::MAX, i32::MIN); window.width() as usize * window.height() as usize];
    for_each_part(polygon, window, |pixel, winding, area| {
        // Anything smaller is the rounding error between edges that coincide.
        if area > 1e-9 {
            let (least, most) = ranges[pixel];
            ranges[pixel] = (least.min(winding), most.max(winding));
        }
    });
    let is_free = |(least, most): (i32, i32)| most - least <= 1;
    ranges.into_iter().map(is_free).collect()
}

#[derive(Clone, Copy)]
struct Edge {
    top: Xy,
    bottom: Xy,
    winding: i32,
}

impl Edge {
    fn new((from, to): (Xy, Xy)) -> Self {
        let (top, bottom, winding) = if from.1 < to.1 {
            (from, to, 1)
        } else {
            (to, from, -1)
        };
        Self {
            top,
            bottom,
            winding,
        }
    }

    fn overlaps(&self, top: f64, bottom: f64) -> bool {
        self.top.1.max(top) < self.bottom.1.min(bottom)
    }

    fn x_at(&self, y: f64) -> f64 {
        let along = (y - self.top.1) / (self.bottom.1 - self.top.1);
        self.top.0 + along * (self.bottom.0 - self.top.0)
    }

    /// The height at which the two edges change sides, if they do so between `top` and `bottom`.
    fn crossing(&self, other: &Self, top: f64, bottom: f64) -> Option<f64> {
        let top = top.max(self.top.1).max(other.top.1);
        let bottom = bottom.min(self.bottom.1).min(other.bottom.1);
        let [above, below] = [top, bottom].map(|y| self.x_at(y) - other.x_at(y));
        (top < bottom && above * below < 0.0)
            .then(|| top + (bottom - top) * above / (above - below))
    }
}

/// Calls `visit(pixel, winding, area)` for parts that together tile the window.
fn for_each_part(polygon: &[Contour], window: Rect, mut visit: impl FnMut(usize, i32, f64)) {
    let all: Vec<_> = edges(polygon).map(Edge::new).collect();
    for (row, top) in rows(window).map(f64::from).enumerate() {
        let in_row = overlapping(&all, top, top + 1.0);
        for slab in slab_borders(&in_row, top).windows(2) {
            let (top, bottom) = (slab[0], slab[1]);
            let mut sides: Vec<_> = overlapping(&in_row, top, bottom)
                .iter()
                .map(|edge| ([edge.x_at(top), edge.x_at(bottom)], edge.winding))
                .collect();
            sides.sort_by(|(a, _), (b, _)| (a[0] + a[1]).total_cmp(&(b[0] + b[1])));
            for (column, x) in columns(window).enumerate() {
                let pixel = row * window.width() as usize + column;
                let (mut winding, mut done) = (0, 0.0);
                for (ends, step) in &sides {
                    let left = share_left_of(ends.map(|end| end - f64::from(x)));
                    visit(pixel, winding, (left - done) * (bottom - top));
                    (winding, done) = (winding + step, left);
                }
                visit(pixel, winding, (1.0 - done) * (bottom - top));
            }
        }
    }
}

fn overlapping(edges: &[Edge], top: f64, bottom: f64) -> Vec<Edge> {
    let kept = edges.iter().filter(|edge| edge.overlaps(top, bottom));
    kept.copied().collect()
}

/// The borders of the row at `top`, and the heights of the vertices and crossings in it, in order.
fn slab_borders(edges: &[Edge], top: f64) -> Vec<f64> {
    let bottom = top + 1.0;
    let mut heights = vec![top, bottom];
    for (index, edge) in edges.iter().enumerate() {
        heights.extend([edge.top.1.max(top), edge.bottom.1.min(bottom)]);
        let earlier = edges[..index].iter();
        heights.extend(earlier.filter_map(|other| edge.crossing(other, top, bottom)));
    }
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    heights
}

/// The share of a box, from x = 0 to 1, that lies left of a line from `a` at its top to `b` at its
/// bottom: the mean of `x.clamp(0, 1)` along the line.
fn share_left_of([a, b]: [f64; 2]) -> f64 {
    let (least, most) = (a.min(b), a.max(b));
    let (enters, leaves) = (least.clamp(0.0, 1.0), most.clamp(0.0, 1.0));
    if enters == leaves {
        return enters;
    }
    let within = (leaves - enters) * (enters + leaves) / 2.0;
    let beyond = (most - 1.0).max(0.0);
    (within + beyond) / (most - least)
}
