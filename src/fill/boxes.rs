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
        Rect::between(corner(min), corner(max)).within(clip),
        sink,
    );
}

/// Gives each pixel what the two upright sides would leave in the cells. `window` lies within the
/// pixels that the rectangle touches, and is not empty.
#[inline(always)]
pub(super) fn fill_area([min, max]: [FixedPoint; 2], window: Rect, sink: &mut Sink<'_>) {
    // How far the two sides are into a pixel that they touch, in ticks.
    let into = |pixel: i32, from: Fixed, to: Fixed| {
        let border = Fixed::border(pixel).0;
        [from.0.max(border), to.0.min(border + Fixed::ONE)]
            .map(|side| ((side - border) as u32) << Ticks::SHIFT)
    };
    let (right, bottom) = (
        window.x() + window.width() as i32 - 1,
        window.y() + window.height() as i32 - 1,
    );
    let columns = [into(window.x(), min.x, max.x), into(right, min.x, max.x)];
    let row = |[top, bottom]: [u32; 2]| {
        let area = |[from, to]: [u32; 2]| {
            area_on_left(bottom - top, 2 * to) - area_on_left(bottom - top, 2 * from)
        };
        [
            level(area(columns[0])),
            level(bottom - top),
            level(area(columns[1])),
        ]
    };
    let levels = [
        row(into(window.y(), min.y, max.y)),
        row([0, 1 << Ticks::BITS]),
        row(into(bottom, min.y, max.y)),
    ];
    sink.send(Pixels::Panel(Panel {
        area: window,
        levels,
    }));
}
