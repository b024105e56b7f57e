//! An upright rectangle needs no walker and no cells: its pixels have at most nine values.

use super::cells::{area_on_left, level};
use crate::geometry::{Fixed, FixedPoint, Outline, Rect, Ticks};
use crate::picture::Panel;

/// An upright rectangle on the grid of the vertices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Upright {
    min: FixedPoint,
    max: FixedPoint,
}

impl Upright {
    /// The rectangle that `outline` is, if it is one.
    #[inline]
    pub(super) fn of(outline: &Outline) -> Option<Self> {
        let &[a, b, c, d, _] = outline.only_contour()? else {
            return None;
        };
        let others = [[a[0], c[1]], [c[0], a[1]]];
        ([b, d] == others || [d, b] == others).then(|| Self {
            min: [a[0].min(c[0]), a[1].min(c[1])].into(),
            max: [a[0].max(c[0]), a[1].max(c[1])].into(),
        })
    }

    /// The pixels whose centre is inside.
    #[inline]
    pub(super) fn centres(self) -> Rect {
        let corner = |point: FixedPoint| (point.x.next_centre(), point.y.next_centre());
        Rect::between(corner(self.min), corner(self.max))
    }

    /// The pixels that it covers any of.
    #[inline]
    pub(super) fn touched(self) -> Rect {
        let Self { min, max } = self;
        Rect::between((min.x.floor(), min.y.floor()), (max.x.ceil(), max.y.ceil()))
    }

    /// The coverage of `window`, which lies within the pixels that the rectangle touches. It is
    /// what the two upright sides would leave in the cells.
    #[inline]
    pub(super) fn panel(self, window: Rect) -> Panel {
        // How far a side is into a pixel, in ticks.
        let into = |pixel: i32, side: Fixed| {
            (side - Fixed::border(pixel)).clamp(0, Fixed::ONE.into()) * Ticks::PER_UNIT
        };
        let columns = [window.x(), window.x() + 1, window.right() - 1]
            .map(|x| [into(x, self.min.x), into(x, self.max.x)]);
        let levels = [window.y(), window.y() + 1, window.bottom() - 1].map(|y| {
            let height = into(y, self.max.y) - into(y, self.min.y);
            columns.map(|[left, right]| {
                level((area_on_left(height, 2 * right) - area_on_left(height, 2 * left)) as u32)
            })
        });
        Panel {
            area: window,
            levels,
        }
    }
}
