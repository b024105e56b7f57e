//! An axis-aligned rectangle needs no walker and no cells: its pixels have at most nine values.

use super::cells::sum::level;
use crate::base::Rect;
use crate::coverage::{Batch, RectCoverage};
use crate::edge::area_on_left;
use crate::geometry::{Fixed, FixedPoint, SnappedQuad, Ticks};

/// The aliased coverage of a quad that is a rectangle, if it has any.
#[inline(always)]
pub(crate) fn centres(rect: &SnappedQuad) -> Option<Batch<'static>> {
    let centre = |side: usize| Fixed(rect.bounds[side]).next_centre();
    let pixels = Rect::between((centre(0), centre(1)), (centre(2), centre(3)));
    RectCoverage::solid(pixels.within(rect.window))
}

/// Its anti-aliased coverage, if it has any.
pub(crate) fn area(rect: &SnappedQuad) -> Option<Batch<'static>> {
    let ([left, top, right, bottom], window) = (rect.bounds, rect.window);
    let corners = [[left, top], [right, bottom]].map(FixedPoint::from);
    (!window.is_empty()).then(|| RectCoverage::nine_patch(window, levels(corners, window)))
}

/// Gives each pixel what the two vertical sides would leave in the cells. `window` lies within the
/// pixels that the rectangle touches, and is not empty.
#[inline]
fn levels([min, max]: [FixedPoint; 2], window: Rect) -> [[u8; 4]; 4] {
    // How far the two sides are into a pixel that they touch, in ticks.
    let into = |pixel: i32, from: Fixed, to: Fixed| {
        let border = Fixed::border(pixel).0;
        [from.0.max(border), to.0.min(border + Fixed::ONE)]
            .map(|side| ((side - border) as u32) << Ticks::SHIFT)
    };
    let [left, top, right, bottom] = window.sides();
    let columns = [into(left, min.x, max.x), into(right - 1, min.x, max.x)];
    let row = |[top, bottom]: [u32; 2]| {
        let area = |[from, to]: [u32; 2]| {
            area_on_left(bottom - top, 2 * to) - area_on_left(bottom - top, 2 * from)
        };
        [area(columns[0]), bottom - top, area(columns[1]), 0].map(level)
    };
    [
        row(into(top, min.y, max.y)),
        row([0, 1 << Ticks::BITS]),
        row(into(bottom - 1, min.y, max.y)),
        [0; 4],
    ]
}
