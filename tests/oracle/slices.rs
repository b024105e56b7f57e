//! Areas of polygons that cross too often for [`areas`](super::areas).
//!
//! Each row is cut into slices one unit high, and the inside is measured along the middle of each.
//! No rounded vertex lies within a slice, so that is wrong only by the bends where edges cross each
//! other or a pixel's side: by a small part of a level.

use super::{Contour, Xy, columns, edges, is_inside, rows};
use spanfill::{FillRule, Rect};

const SLICES: usize = 1024;

/// As [`areas`](super::areas), for a polygon whose vertices are [`rounded`](super::rounded).
pub fn sliced_areas(polygon: &[Contour], rule: FillRule, window: Rect) -> Vec<f64> {
    let edges: Vec<_> = edges(polygon).collect();
    let mut slices = vec![Vec::new(); SLICES];
    rows(window)
        .flat_map(|y| row(&edges, rule, window, f64::from(y), &mut slices))
        .collect()
}

/// `slices` is room for where the edges cross each slice, and which way.
fn row(
    edges: &[(Xy, Xy)],
    rule: FillRule,
    window: Rect,
    top: f64,
    slices: &mut [Vec<(f64, i32)>],
) -> Vec<f64> {
    let [left, right] = [columns(window).start, columns(window).end].map(f64::from);
    // How the winding number at the window's left side changes from slice to slice.
    let mut changes = [0; SLICES + 1];
    for &(a, b) in edges.iter().filter(|(a, b)| a.0.min(b.0) < right) {
        let step = if a.1 < b.1 { 1 } else { -1 };
        let [first, end] = [a.1.min(b.1), a.1.max(b.1)]
            .map(|y| ((y - top).clamp(0.0, 1.0) * SLICES as f64) as usize);
        if first == end {
            continue;
        }
        let x_in = |slice: usize| {
            let y = top + (slice as f64 + 0.5) / SLICES as f64;
            a.0 + (b.0 - a.0) * (y - a.1) / (b.1 - a.1)
        };
        if x_in(first).max(x_in(end - 1)) <= left {
            changes[first] += step;
            changes[end] -= step;
        } else if x_in(first).min(x_in(end - 1)) < right {
            (first..end).for_each(|slice| slices[slice].push((x_in(slice), step)));
        }
    }

    // Each pixel's area less that of the one on its left.
    let (mut rises, mut at_left) = (vec![0.0; window.width() as usize + 2], 0);
    let mut add_right_of = |x: f64, sign: f64| {
        let x = x.clamp(left, right) - left;
        let part = x - f64::from(x as u32);
        rises[x as usize] += sign * (1.0 - part);
        rises[x as usize + 1] += sign * part;
    };
    let inside = |winding| f64::from(is_inside(rule, winding));
    for (crossings, change) in slices.iter_mut().zip(changes) {
        at_left += change;
        add_right_of(left, inside(at_left));
        crossings.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut winding = at_left;
        for (x, step) in crossings.drain(..) {
            add_right_of(x, inside(winding + step) - inside(winding));
            winding += step;
        }
    }
    let mut area = 0.0;
    (rises.iter().take(window.width() as usize))
        .map(|rise| {
            area += rise / SLICES as f64;
            area
        })
        .collect()
}
