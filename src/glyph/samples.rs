//! The scratch picture that a glyph is filled into: a byte for each pixel, or each LCD stripe.

use crate::limits::MAX_OWNED_BYTES;
use crate::memory::Grow;
use crate::picture::{Batch, Block, Pixels};
use crate::{Error, Rect, Span, Target};
use alloc::vec::Vec;
use core::ops::Range;

/// The samples that are read or written at once.
const GROUP: usize = 16;

/// The bytes that follow the last row, so that whole groups can reach past it.
pub(super) const SLACK: usize = 2 * GROUP;

#[derive(Default)]
pub(super) struct Samples {
    area: Rect,
    /// Only a picture that is taken over whole has other bytes than 0 between its rows.
    stride: usize,
    /// It never shrinks, so stale bytes may follow the slack.
    data: Vec<u8>,
}

/// Rows of samples that begin `stride` bytes apart, and the slack after them.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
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
    /// Makes the picture a blank one that stands for `area`.
    #[inline]
    pub(super) fn reset(&mut self, area: Rect) -> Result<(), Error> {
        let len = owned_len(area.width(), area.height())? + SLACK;
        self.data.grow_to(len, 0)?;
        self.data[..len].fill(0);
        (self.area, self.stride) = (area, area.width() as usize);
        Ok(())
    }

    #[inline]
    pub(super) fn area(&self) -> Rect {
        self.area
    }

    /// Lets `shift` rewrite the rows, which it gets with their stride, as those of `area`.
    #[inline]
    pub(super) fn rewrite(&mut self, area: Rect, shift: impl FnOnce(&mut [u8], usize)) {
        let len = self.stride * self.area.height() as usize;
        shift(&mut self.data[..len + SLACK], self.stride);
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

    /// Sets some columns of a row. All after them, there and below, must still be blank.
    #[inline]
    pub(super) fn set_last_run(&mut self, y: i32, columns: Range<i32>) {
        let [mut at, end] = [columns.start, columns.end].map(|x| self.index([x, y]));
        // Setting too many and clearing the excess takes no branch for most strokes.
        while at < end {
            self.data[at..at + GROUP].fill(u8::MAX);
            at += GROUP;
        }
        self.data[end..end + GROUP].fill(0);
    }

    /// The part of the picture that has `corner` as its top left sample.
    #[inline]
    pub(super) fn starting_at(&self, corner: [i32; 2]) -> Rows<'_> {
        Rows {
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
        let last = width.saturating_sub(GROUP);
        let in_row = u128::MAX >> (8 * GROUP.saturating_sub(width));
        let group = |x: usize, y: usize| {
            let bytes = self.data[y * self.stride + x..].first_chunk();
            bytes.map_or(0, |bytes| u128::from_le_bytes(*bytes))
        };
        let has_ink = |&y: &usize| {
            let others = (0..last).step_by(GROUP);
            others.fold(group(last, y) & in_row, |ink, x| ink | group(x, y)) != 0
        };
        let Some(top) = (0..height).find(has_ink) else {
            return Rect::default();
        };
        let bottom = (top..height).rfind(has_ink).unwrap_or(top) + 1;

        let (mut left, mut right) = (0, last);
        loop {
            let [at_left, at_right] = (top..bottom)
                .fold([0, 0], |[a, b], y| {
                    [a | group(left, y), b | group(right, y)]
                })
                .map(|ink| ink & in_row);
            if at_left == 0 {
                left = (left + GROUP).min(last);
            } else if at_right == 0 {
                right = right.saturating_sub(GROUP);
            } else {
                left += at_left.trailing_zeros() as usize / 8;
                right += GROUP - at_right.leading_zeros() as usize / 8;
                let (x, y) = (self.area.x() + left as i32, self.area.y() + top as i32);
                return Rect::new(x, y, (right - left) as u32, (bottom - top) as u32);
            }
        }
    }

    #[inline]
    fn index(&self, [x, y]: [i32; 2]) -> usize {
        (y - self.area.y()) as usize * self.stride + (x - self.area.x()) as usize
    }

    /// Copies a block that is the whole picture in one go, with its stride. Says whether it did.
    #[inline]
    fn take_over(&mut self, block: Block<'_>) -> bool {
        let rows = block.area.height() as usize;
        let len = block.stride * rows.saturating_sub(1) + block.area.width() as usize;
        let is_taken = block.area == self.area && self.data.grow_to(len + SLACK, 0).is_ok();
        if is_taken {
            self.data[..len].copy_from_slice(&block.coverage[..len]);
            self.stride = block.stride;
        }
        is_taken
    }
}

impl Target for Samples {
    fn clip(&self) -> Rect {
        self.area
    }

    fn span(&mut self, span: Span) {
        Piecewise(self).span(span);
    }

    #[inline]
    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        if !matches!(batch.pixels, Pixels::Block(block) if self.take_over(block)) {
            Piecewise(self).sealed_batch(batch);
        }
    }
}

/// Takes any batch, as spans and rows. A fill gives each pixel once, so nothing is blended.
struct Piecewise<'a>(&'a mut Samples);

impl Target for Piecewise<'_> {
    fn clip(&self) -> Rect {
        self.0.area
    }

    #[inline]
    fn span(&mut self, span: Span) {
        let start = self.0.index([span.x, span.y]);
        self.0.data[start..][..span.width as usize].fill(span.coverage);
    }

    #[inline]
    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        let start = self.0.index([x, y]);
        let place = &mut self.0.data[start..];
        // A wide fill comes in strips of one group, and a copy of a known length needs no call.
        match (place.first_chunk_mut(), <[u8; GROUP]>::try_from(coverage)) {
            (Some(place), Ok(strip)) => *place = strip,
            _ => place[..coverage.len()].copy_from_slice(coverage),
        }
    }
}
