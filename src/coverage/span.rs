//! Spans, which are how a user sees coverage.

use crate::base::Rect;

/// Neighbouring pixels of one row that have the same coverage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Span {
    /// The leftmost pixel.
    pub x: i32,
    /// The row.
    pub y: i32,
    /// The number of pixels. A fill gives at least 1.
    pub width: u32,
    /// How much of each pixel the shape covers, up to 255. A fill gives at least 1.
    pub coverage: u8,
}

impl Span {
    /// `width` pixels from `(x, y)` rightwards.
    #[inline]
    pub const fn new(x: i32, y: i32, width: u32, coverage: u8) -> Self {
        Self {
            x,
            y,
            width,
            coverage,
        }
    }

    /// The columns that it covers.
    #[inline]
    pub const fn columns(self) -> core::ops::Range<i32> {
        self.x..Rect::new(self.x, self.y, self.width, 1).right()
    }
}
