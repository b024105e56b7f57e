//! An upright rectangle needs no walker and no cells: its pixels have at most nine values.

use super::cells::level;
use super::sink::Sink;
use crate::edge::area_on_left;
use crate::geometry::{Fixed, FixedPoint, Rect, Ticks};
use crate::picture::{Panel, Pixels};

/// Covers `area`, which may be empty.
#[inline(always)]
pub(super) fn fill_solid(area: Rect, sink: &mut Sink<'_>) {
    if !area.is_empty() {
        sink.send(Pixels::Solid(area));
    }
}

/// Covers the pixels whose centre is between two corners.
#[inline(always)]
pub(super) fn fill_centres([min, max]: [FixedPoint; 2], clip: Rect, sink: &mut Sink<'_>) {
    let corner = |point: FixedPoint| (point.x.next_centre(), point.y.next_centre());
    fill_solid(
        Rect::between(corner(min), corner(max)).intersect(clip),
        sink,
    );
}

/// Gives each pixel what the two upright sides would leave in the cells. `window` lies within the
/// pixels that the rectangle touches, and is not empty.
#[inline(always)]
pub(super) fn fill_area([min, max]: [FixedPoint; 2], window: Rect, sink: &mut Sink<'_>) {
    // How far a side is into a pixel, in ticks.
    let into = |pixel: i32, side: Fixed| {
        (side - Fixed::border(pixel)).clamp(0, Fixed::ONE.into()) as u32 * Ticks::PER_UNIT as u32
    };
    let (left, right, top, bottom) = (
        window.x(),
        window.right() - 1,
        window.y(),
        window.bottom() - 1,
    );
    let columns = [left, right].map(|x| [into(x, min.x), into(x, max.x)]);
    let heights = [top, bottom].map(|y| into(y, max.y) - into(y, min.y));
    let row = |height: u32| {
        let [first, last] = columns
            .map(|[from, to]| level(area_on_left(height, 2 * to) - area_on_left(height, 2 * from)));
        [first, level(height), last]
    };
    let levels = [row(heights[0]), row(1 << Ticks::BITS), row(heights[1])];
    sink.send(Pixels::Panel(Panel {
        area: window,
        levels,
    }));
}
