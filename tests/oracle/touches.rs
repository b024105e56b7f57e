//! The pixels whose inside an outline meets, in whole numbers.

use super::{Contour, centres, edges, pixels, rows, units};
use spanfill::{FillRule, Rect};

/// A point, as whole numbers of some unit.
pub type Whole = (i128, i128);

/// The picture of `Coverage::Touched`. It rounds the vertices itself.
pub fn touched(polygon: &[Contour], rule: FillRule, window: Rect) -> Vec<u8> {
    let [top, bottom] = [rows(window).start, rows(window).end].map(f64::from);
    let outline: Vec<_> = edges(polygon)
        .filter(|(a, b)| a.1.max(b.1) >= top && a.1.min(b.1) <= bottom)
        .map(|(from, to)| [from, to].map(|(x, y)| (units(x), units(y))))
        .collect();
    let is_met = |pixel| outline.iter().any(|&edge| meets(edge, pixel, 1024));
    (pixels(window).zip(centres(polygon, rule, window)))
        .map(|(pixel, level)| if is_met(pixel) { 255 } else { level })
        .collect()
}

/// Whether a segment meets the inside of a pixel that is `side` units wide.
///
/// It does unless a line parts them, and only the pixel's sides and the segment's line can.
pub fn meets([a, b]: [Whole; 2], (x, y): (i32, i32), side: i128) -> bool {
    let (left, top) = (i128::from(x) * side, i128::from(y) * side);
    let overlaps = |a: i128, b: i128, start| a.max(b) > start && a.min(b) < start + side;
    let has_corner_on = |sign| {
        [(0, 0), (0, side), (side, 0), (side, side)]
            .map(|(x, y)| (b.0 - a.0) * (top + y - a.1) - (b.1 - a.1) * (left + x - a.0))
            .iter()
            .any(|cross| cross.signum() == sign)
    };
    overlaps(a.0, b.0, left)
        && overlaps(a.1, b.1, top)
        && (a == b || has_corner_on(1) && has_corner_on(-1))
}
