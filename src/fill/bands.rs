//! Bands of rows, and what each of them needs.
//!
//! An item is listed under the first band that it reaches. When a band has taken it, it moves on to
//! the next band's list. Nothing is sorted.

use crate::base::{Error, Grow, Rect};
use alloc::vec::Vec;
use core::ops::Range;

const END: u32 = u32::MAX;

/// The most bytes that a band takes, unless one row is longer: what fits the second-level cache,
/// or on a machine with no operating system, a small part of its memory.
pub(crate) const BAND_BYTES: usize = if cfg!(target_os = "none") {
    1 << 12
} else {
    1 << 18
};

/// A window, cut into bands of rows.
#[derive(Clone, Copy)]
pub(crate) struct Bands {
    pub(crate) window: Rect,
    /// The rows in each band but the last.
    pub(crate) rows: u32,
    /// The cells in a row, with at least one past the window, where a sum returns to 0.
    pub(crate) stride: usize,
}

impl Bands {
    /// For a window that is not empty, with `stride` cells of the type `C` in each row.
    #[inline(always)]
    pub(crate) fn of<C>(window: Rect, stride: usize) -> Self {
        let row_bytes = stride * size_of::<C>();
        let fits = row_bytes as u64 * u64::from(window.height()) <= BAND_BYTES as u64;
        let rows = if fits {
            window.height()
        } else {
            (BAND_BYTES / row_bytes).max(1) as u32
        };
        Self {
            window,
            rows,
            stride,
        }
    }

    #[inline(always)]
    pub(crate) fn count(self) -> usize {
        if self.rows == self.window.height() {
            1
        } else {
            self.window.height().div_ceil(self.rows) as usize
        }
    }

    #[inline(always)]
    pub(crate) fn area(self, band: usize) -> Rect {
        let (window, skipped) = (self.window, band as u32 * self.rows);
        let rows = self.rows.min(window.height() - skipped);
        Rect::new(
            window.x(),
            window.y() + skipped as i32,
            window.width(),
            rows,
        )
    }

    /// The bands that hold any of `rows`.
    #[inline(always)]
    fn holding(self, Range { start, end }: Range<i32>) -> Range<u32> {
        let Self { window, rows, .. } = self;
        let first_row = start.max(window.y()) - window.y();
        let end_row = end.min(window.bottom()) - window.y();
        if first_row < end_row {
            first_row as u32 / rows..(end_row as u32 - 1) / rows + 1
        } else {
            0..0
        }
    }
}

#[derive(Clone, Copy)]
struct Entry<T> {
    item: T,
    last_band: u32,
    next: u32,
}

/// A list of items for each band.
#[derive(Default)]
pub(crate) struct Bins<T> {
    entries: Vec<Entry<T>>,
    /// The first entry of each band's list.
    heads: Vec<u32>,
}

impl<T: Copy> Bins<T> {
    /// Makes an empty list for each of `bands`.
    #[inline(always)]
    pub(crate) fn begin(&mut self, bands: Bands) -> Result<(), Error> {
        self.entries.clear();
        self.heads.clear();
        self.heads.grow_to(bands.count(), END)
    }

    /// Lists an `item` that reaches these `rows`.
    #[inline]
    pub(crate) fn push(&mut self, item: T, rows: Range<i32>, bands: Bands) -> Result<(), Error> {
        let reached = bands.holding(rows);
        if reached.is_empty() {
            return Ok(());
        }
        let next = core::mem::replace(
            &mut self.heads[reached.start as usize],
            self.entries.len() as u32,
        );
        self.entries.try_push(Entry {
            item,
            last_band: reached.end - 1,
            next,
        })
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self, band: usize) -> bool {
        self.heads[band] == END
    }

    /// Takes an item from the list of `band`. The bands are emptied from the top down.
    #[inline(always)]
    pub(crate) fn pop(&mut self, band: usize) -> Option<T> {
        let index = self.heads[band];
        let entry = self.entries.get_mut(index as usize)?;
        self.heads[band] = entry.next;
        if band < entry.last_band as usize {
            entry.next = core::mem::replace(&mut self.heads[band + 1], index);
        }
        Some(entry.item)
    }
}

impl Bins<u32> {
    /// Empties the lists, and makes room for so many `items`.
    #[inline]
    pub(crate) fn reserve(&mut self, items: usize, bands: Bands) -> Result<(), Error> {
        u32::try_from(items).map_err(|_| Error::OutOfMemory)?;
        self.begin(bands)?;
        self.entries.make_room(items)
    }

    /// Lists the numbers of some items, given the `rows` that each reaches.
    #[inline]
    pub(crate) fn list(
        &mut self,
        rows: impl ExactSizeIterator<Item = Range<i32>>,
        bands: Bands,
    ) -> Result<(), Error> {
        self.reserve(rows.len(), bands)?;
        (0..)
            .zip(rows)
            .try_for_each(|(number, rows)| self.push(number, rows, bands))
    }
}
