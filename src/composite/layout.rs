//! Where a pixel lies in its buffer.

use crate::coverage::Row;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) stride: usize,
    pub(crate) origin: (i32, i32),
}

impl Layout {
    /// Where the row of a pixel of the picture begins in the buffer, and the pixel's column.
    #[inline(always)]
    pub(crate) fn locate(self, x: i32, y: i32) -> (usize, usize) {
        debug_assert!(x >= self.origin.0 && y >= self.origin.1);
        let (column, row) = (x - self.origin.0, y - self.origin.1);
        (row as u32 as usize * self.stride, column as u32 as usize)
    }

    /// Where a pixel of the picture begins in the buffer, if each has so many `words`.
    #[inline(always)]
    pub(crate) fn offset(self, x: i32, y: i32, words: usize) -> usize {
        let (row, column) = self.locate(x, y);
        row + column * words
    }
}

/// A picture's words, to draw on.
pub(crate) struct Buffer<'a, W> {
    pub(crate) data: &'a mut [W],
    pub(crate) layout: Layout,
}

impl<W> Buffer<'_, W> {
    /// A copy that a loop can keep in registers.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Buffer<'_, W> {
        Buffer {
            data: self.data,
            layout: self.layout,
        }
    }

    /// The words under `row`, if a pixel has so many.
    #[inline(always)]
    pub(crate) fn under(&mut self, row: &Row<'_>, words: usize) -> &mut [W] {
        let start = self.layout.offset(row.x, row.y, words);
        &mut self.data[start..start + row.width * words]
    }
}
