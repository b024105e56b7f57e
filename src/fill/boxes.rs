//! An upright rectangle needs no walker and no cells: its pixels have at most nine values.

use super::Coverage;
use super::cells::level;
use crate::edge::area_on_left;
use crate::geometry::{Fixed, FixedPoint, Point, Quad, Rect, Ticks, Transform};
use crate::picture::Panel;

/// What a shape of up to four corners comes to within a clip.
pub(super) enum Simple {
    /// These pixels, which may be none, are fully covered.
    Solid(Rect),
    Panel(Panel),
    /// It is no box, and can touch these pixels.
    Quad(Quad, Rect),
}

/// `None` if the corners cannot be [placed](Quad::place).
pub(super) fn sort_out(
    corners: &[Point; 4],
    transform: Option<&Transform>,
    coverage: Coverage,
    clip: Rect,
) -> Option<Simple> {
    let quad = Quad::place(corners, transform)?;
    let (window, bounds) = (quad.reach().within(clip), quad.bounds());
    Some(if window.is_empty() {
        Simple::Solid(window)
    } else if !quad.is_box() || coverage == Coverage::Touched {
        Simple::Quad(quad, window)
    } else if coverage == Coverage::Aliased {
        let [min, max] = bounds.map(|point| (point.x.next_centre(), point.y.next_centre()));
        Simple::Solid(Rect::between(min, max).within(clip))
    } else {
        Simple::Panel(panel(bounds, window))
    })
}

/// Gives each pixel what the two upright sides would leave in the cells. `window` lies within the
/// pixels that the rectangle touches, and is not empty.
#[inline]
fn panel([min, max]: [FixedPoint; 2], window: Rect) -> Panel {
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
    Panel {
        area: window,
        levels: [
            row(into(top, min.y, max.y)),
            row([0, 1 << Ticks::BITS]),
            row(into(bottom - 1, min.y, max.y)),
            [0; 4],
        ],
    }
}
