//! An axis-aligned rectangle needs no walker and no cells: its pixels have at most nine values.

use super::cells::sum::level;
use crate::base::Rect;
use crate::coverage::{Batch, RectCoverage};
use crate::edge::area_on_left;
use crate::geometry::{Fixed, FixedPoint, SnappedQuad, Ticks};

/// The coverage of a quad that is a rectangle, if it has any.
pub(crate) fn coverage(rect: &SnappedQuad, is_aliased: bool) -> Option<Batch<'static>> {
    let ([left, top, right, bottom], window) = (rect.bounds.map(Fixed), rect.window);
    if is_aliased {
        let [min, max] =
            [(left, top), (right, bottom)].map(|(x, y)| (x.next_centre(), y.next_centre()));
        return RectCoverage::solid(Rect::between(min, max).within(window));
    }
    let [min, max] = [(left, top), (right, bottom)].map(|(x, y)| FixedPoint { x, y });
    (!window.is_empty()).then(|| RectCoverage::nine_patch(window, levels([min, max], window)))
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
