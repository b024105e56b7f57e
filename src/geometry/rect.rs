//! Rectangles of whole pixels.

use crate::Error;
use crate::limits::GUARD;

/// A rectangle of whole pixels, such as a clip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    x: i32,
    y: i32,
    width: u32,
    height: u32,
}

impl Rect {
    pub(crate) const GUARD_SQUARE: Self =
        Self::new(-GUARD, -GUARD, 2 * GUARD as u32, 2 * GUARD as u32);

    /// `width` × `height` pixels, of which `(x, y)` is the top left one.
    #[inline]
    pub const fn new(x: i32, y: i32, width: u32, height: u32) -> Self {
        Self {
            x,
            y,
            width,
            height,
        }
    }

    /// The leftmost column.
    #[inline]
    pub const fn x(self) -> i32 {
        self.x
    }

    /// The top row.
    #[inline]
    pub const fn y(self) -> i32 {
        self.y
    }

    /// The number of columns.
    #[inline]
    pub const fn width(self) -> u32 {
        self.width
    }

    /// The number of rows.
    #[inline]
    pub const fn height(self) -> u32 {
        self.height
    }

    /// Whether it holds no pixel.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// From one corner up to, but without, the other. Empty if they are the wrong way round.
    #[inline]
    pub(crate) fn between((left, top): (i32, i32), (right, bottom): (i32, i32)) -> Self {
        Self::new(
            left,
            top,
            right.max(left).abs_diff(left),
            bottom.max(top).abs_diff(top),
        )
    }

    /// The column after the last, or `i32::MAX` if that is beyond it.
    #[inline]
    pub const fn right(self) -> i32 {
        self.x.saturating_add_unsigned(self.width)
    }

    /// The row after the last, or `i32::MAX` if that is beyond it.
    #[inline]
    pub const fn bottom(self) -> i32 {
        self.y.saturating_add_unsigned(self.height)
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
            (self.x.max(other.x), self.y.max(other.y)),
            (
                self.right().min(other.right()),
                self.bottom().min(other.bottom()),
            ),
        )
    }

    /// With `columns` more on both sides, as far as the guard square reaches.
    pub(crate) fn widened(self, columns: u32) -> Self {
        let left = self.x.saturating_sub_unsigned(columns).max(-GUARD);
        Self::between(
            (left, self.y),
            (
                self.right().saturating_add_unsigned(columns).min(GUARD),
                self.bottom(),
            ),
        )
    }

    /// The rectangle, if a target may stand for it.
    #[inline]
    pub(crate) fn checked(self) -> Result<Self, Error> {
        let inside = self.x.min(self.y) >= -GUARD && self.right().max(self.bottom()) <= GUARD;
        if inside {
            Ok(self)
        } else {
            Err(Error::BadCanvas {
                area: self,
                is_glyph: false,
            })
        }
    }
}
