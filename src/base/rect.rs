//! Rectangles of whole pixels.

use crate::limits::GUARD;
use core::fmt;
use core::ops::Range;

/// A rectangle of whole pixels, such as a clip.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    // As two words it travels in registers. Four numbers are stored one by one and then copied
    // whole, and that load stalls for as long as a small fill takes.
    corner: u64,
    size: u64,
}

impl Rect {
    pub(crate) const GUARD_SQUARE: Self =
        Self::new(-GUARD, -GUARD, 2 * GUARD as u32, 2 * GUARD as u32);

    /// `width` × `height` pixels, of which `(x, y)` is the top left one.
    #[inline]
    pub const fn new(x: i32, y: i32, width: u32, height: u32) -> Self {
        Self {
            corner: (y as u32 as u64) << 32 | x as u32 as u64,
            size: (height as u64) << 32 | width as u64,
        }
    }

    /// The leftmost column.
    #[inline]
    pub const fn x(self) -> i32 {
        self.corner as i32
    }

    /// The top row.
    #[inline]
    pub const fn y(self) -> i32 {
        (self.corner >> 32) as i32
    }

    /// The number of columns.
    #[inline]
    pub const fn width(self) -> u32 {
        self.size as u32
    }

    /// The number of rows.
    #[inline]
    pub const fn height(self) -> u32 {
        (self.size >> 32) as u32
    }

    /// Whether it holds no pixel.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.width() == 0 || self.height() == 0
    }

    /// From one corner up to, but without, the other. Empty if they are the wrong way round.
    #[inline]
    pub(crate) fn between((left, top): (i32, i32), (right, bottom): (i32, i32)) -> Self {
        Self::new(
            left,
            top,
            right.max(left).wrapping_sub(left) as u32,
            bottom.max(top).wrapping_sub(top) as u32,
        )
    }

    /// The column after the last, or `i32::MAX` if that is beyond it.
    #[inline]
    pub const fn right(self) -> i32 {
        end(self.x(), self.width())
    }

    /// The row after the last, or `i32::MAX` if that is beyond it.
    #[inline]
    pub const fn bottom(self) -> i32 {
        end(self.y(), self.height())
    }

    /// The pixels that are in both, as far as [`right`](Self::right) and [`bottom`](Self::bottom)
    /// reach. If there are none, the result [`is_empty`](Self::is_empty).
    ///
    /// ```
    /// use spanfill::Rect;
    ///
    /// let screen = Rect::new(0, 0, 640, 480);
    /// assert_eq!(screen.intersect(Rect::new(600, -10, 100, 30)), Rect::new(600, 0, 40, 20));
    /// assert!(screen.intersect(Rect::new(640, 0, 10, 10)).is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn intersect(self, other: Self) -> Self {
        Self::between(
            (self.x().max(other.x()), self.y().max(other.y())),
            (
                self.right().min(other.right()),
                self.bottom().min(other.bottom()),
            ),
        )
    }

    /// [`Self::intersect`] in fewer steps, for two rectangles whose sides do not overflow.
    #[inline(always)]
    pub(crate) fn within(self, clip: Self) -> Self {
        let ([left, top, right, bottom], clip) = (self.sides(), clip.sides());
        Self::between(
            (left.max(clip[0]), top.max(clip[1])),
            (right.min(clip[2]), bottom.min(clip[3])),
        )
    }

    /// Left, top, right and bottom, for a rectangle in or near the guard square.
    #[inline(always)]
    pub(crate) fn sides(self) -> [i32; 4] {
        let (x, y) = (self.x(), self.y());
        [x, y, x + self.width() as i32, y + self.height() as i32]
    }

    /// Its rows, for a rectangle in or near the guard square.
    #[inline(always)]
    pub(crate) fn rows(self) -> Range<i32> {
        self.y()..self.y() + self.height() as i32
    }
}

impl fmt::Debug for Rect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rect")
            .field("x", &self.x())
            .field("y", &self.y())
            .field("width", &self.width())
            .field("height", &self.height())
            .finish()
    }
}

/// `start.saturating_add_unsigned(length)`, which cannot pass `i32::MIN`, in fewer instructions.
#[inline]
const fn end(start: i32, length: u32) -> i32 {
    let end = start as i64 + length as i64;
    if end < i32::MAX as i64 {
        end as i32
    } else {
        i32::MAX
    }
}
