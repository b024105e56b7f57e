//! The scratch picture that a glyph is filled into: a byte for each pixel, or each LCD stripe.

use crate::back_end::BackEnd;
use crate::base::{Error, Grow, Rect};
use crate::composite::clip::ClipMask;
use crate::coverage::{Batch, Dense, Levels, Span};
use crate::limits::MAX_OWNED_BYTES;
use crate::picture::Target;
use alloc::vec::Vec;

/// The samples that are read or written at once.
const WORD: usize = size_of::<u128>();

/// The bytes that follow the last row, so that whole groups can reach past it.
pub(super) const SLACK: usize = 2 * WORD;

#[derive(Default)]
pub(super) struct Samples {
    area: Rect,
    /// Only a picture that is taken over whole has other bytes than 0 between its rows.
    stride: usize,
    /// It never shrinks, so stale bytes may follow the slack.
    data: Vec<u8>,
    /// Whether it still holds an earlier picture.
    is_stale: bool,
}

/// Rows of samples that begin `stride` bytes apart, and the slack after them.
#[derive(Clone, Copy)]
pub(super) struct SampleRows<'a> {
    pub(super) data: &'a [u8],
    pub(super) stride: usize,
}

/// The bytes of a picture, if the library may allocate so many.
#[inline]
pub(super) fn owned_len(row: u32, height: u32) -> Result<usize, Error> {
    let len = u64::from(row) * u64::from(height);
    let fits = len <= MAX_OWNED_BYTES.min(isize::MAX as u64);
    fits.then_some(len as usize).ok_or(Error::OutOfMemory)
}

impl Samples {
    /// Makes the picture stand for `area`. A fill mostly replaces it whole, so it is not blank
    /// until [`Self::wipe`].
    #[inline]
    pub(super) fn reset(&mut self, area: Rect) -> Result<(), Error> {
        let len = owned_len(area.width(), area.height())? + SLACK;
        self.data.grow_to(len, 0)?;
        (self.area, self.stride, self.is_stale) = (area, area.width() as usize, true);
        Ok(())
    }

    /// Makes the picture blank, unless it has been drawn on since it was reset.
    #[inline]
    pub(super) fn wipe(&mut self) {
        if core::mem::take(&mut self.is_stale) {
            self.data[..self.stride * self.area.height() as usize + SLACK].fill(0);
        }
    }

    #[inline]
    pub(super) fn area(&self) -> Rect {
        self.area
    }

    /// Lets `change` turn the rows, which it gets with their stride, into those of `area`.
    #[inline]
    pub(super) fn rewrite(&mut self, area: Rect, change: impl FnOnce(&mut [u8], usize)) {
        let len = self.stride * self.area.height() as usize;
        change(&mut self.data[..len + SLACK], self.stride);
        self.area = area;
    }

    /// False outside the picture.
    #[inline]
    pub(super) fn has_ink(&self, [x, y]: [i32; 2]) -> bool {
        let area = self.area;
        let is_inside =
            (((x - area.x()) as u32) < area.width()) & (((y - area.y()) as u32) < area.height());
        is_inside && self.data[self.index([x, y])] != 0
    }

    #[inline]
    pub(super) fn set(&mut self, at: [i32; 2]) {
        let index = self.index(at);
        self.data[index] = u8::MAX;
    }

    /// Stores `width` samples from `start` rightwards. All after them, in that row and below, must
    /// still be blank, as they are when a fill gives its pixels in order.
    #[inline(always)]
    pub(super) fn append(&mut self, start: [i32; 2], width: usize, levels: Levels<'_>) {
        let start = self.index(start);
        let place = &mut self.data[start..start + width + WORD];
        // Storing whole groups and clearing the excess takes no call, and seldom a second turn.
        let mut at = 0;
        while at < width {
            place[at..at + WORD].copy_from_slice(&levels.strip_at(at));
            at += WORD;
        }
        place[width..].fill(0);
    }

    /// The part of the picture that has `corner` as its top left sample.
    #[inline]
    pub(super) fn starting_at(&self, corner: [i32; 2]) -> SampleRows<'_> {
        SampleRows {
            data: &self.data[self.index(corner)..],
            stride: self.stride,
        }
    }

    /// The smallest box that holds all ink.
    ///
    /// The search goes inwards from each side, and seldom gets past the first row or group.
    #[inline]
    pub(super) fn ink(&self) -> Rect {
        let (width, height) = (self.area.width() as usize, self.area.height() as usize);
        if width == 0 {
            return Rect::default();
        }
        // The last group of a row overlaps the one before it, or is cut if it is the only one.
        let last = width.saturating_sub(WORD);
        let in_row = u128::MAX >> (8 * WORD.saturating_sub(width));
        let group = |bytes: Option<&[u8; WORD]>| bytes.map_or(0, |&all| u128::from_le_bytes(all));
        let has_ink = |&y: &usize| {
            let row = &self.data[y * self.stride..][..last + WORD];
            let mut ink = group(row.last_chunk()) & in_row;
            for bytes in row[..row.len() - 1].as_chunks().0 {
                ink |= group(Some(bytes));
            }
            ink != 0
        };
        let Some(top) = (0..height).find(has_ink) else {
            return Rect::default();
        };
        let bottom = (top..height).rfind(has_ink).unwrap_or(top) + 1;

        let (mut left, mut right) = (0, last);
        loop {
            let (mut at_left, mut at_right) = (0, 0);
            let mut rest = &self.data[top * self.stride + left..];
            for _ in top..bottom {
                let row = &rest[..right - left + WORD];
                at_left |= group(row.first_chunk());
                at_right |= group(row.last_chunk());
                rest = rest.get(self.stride..).unwrap_or_default();
            }
            let (at_left, at_right) = (at_left & in_row, at_right & in_row);
            if at_left == 0 {
                left = (left + WORD).min(right);
            } else if at_right == 0 {
                right = right.saturating_sub(WORD).max(left);
            } else {
                left += at_left.trailing_zeros() as usize / 8;
                right += WORD - at_right.leading_zeros() as usize / 8;
                let (x, y) = (self.area.x() + left as i32, self.area.y() + top as i32);
                return Rect::new(x, y, (right - left) as u32, (bottom - top) as u32);
            }
        }
    }

    #[inline]
    fn index(&self, [x, y]: [i32; 2]) -> usize {
        (y - self.area.y()) as usize * self.stride + (x - self.area.x()) as usize
    }

    /// Copies dense coverage that is the whole picture in one go, with its stride. Says whether it did.
    #[inline]
    fn take_over(&mut self, dense: Dense<'_>) -> bool {
        let rows = dense.area.height() as usize;
        let len = dense.stride * rows.saturating_sub(1) + dense.area.width() as usize;
        let is_taken = dense.area == self.area && self.data.grow_to(len + SLACK, 0).is_ok();
        if is_taken {
            self.data[..len].copy_from_slice(&dense.coverage[..len]);
            (self.stride, self.is_stale) = (dense.stride, false);
        }
        is_taken
    }
}

impl Target for Samples {
    fn clip(&self) -> Rect {
        self.area
    }

    fn span(&mut self, span: Span) {
        self.wipe();
        self.append(
            [span.x, span.y],
            span.width as usize,
            Levels::Even(span.coverage),
        );
    }

    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, _: BackEnd) {
        debug_assert!(clip.is_none(), "a glyph has no clip mask");
        if let Batch::Dense(dense) = *batch
            && self.take_over(dense)
        {
            return;
        }
        self.wipe();
        batch.for_each_row(
            #[inline(always)]
            |row| self.append([row.x, row.y], row.width, row.levels),
        );
    }
}
