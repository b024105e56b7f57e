//! A pixmap as the kernels see it.

use super::blend::Ink;
use super::format::{Channels, Format};
use super::plane::Layout;
use super::word::{Quad, Words};
use super::{Blend, Color};
use crate::geometry::Rect;

/// The most pixels that are converted or shaded at once. Small machines have small stacks.
pub(super) const CHUNK: usize = if cfg!(vectors) { 512 } else { SHORT };
const SHORT: usize = 32;

/// A borrowed pixmap of any word.
pub(super) struct Surface<'a> {
    pub(super) words: Words<'a>,
    pub(super) layout: Layout,
    pub(super) clip: Rect,
    pub(super) format: Format,
    pub(super) blend: Blend,
}

/// A change to the pixels of a row, written once for each kind of alpha.
pub(super) trait Edit {
    /// More pixels may follow those to change. They must keep their values.
    fn premultiplied<Q: Quad>(&self, pixels: &mut [Q], order: Channels);

    fn straight(&self, rgba: &mut [[u8; 4]]);
}

impl Surface<'_> {
    /// `color` for the common brush, if that can draw this blend and format.
    #[inline(always)]
    pub(super) fn ink(&self, color: Color) -> Option<Ink> {
        if !self.format.is_direct() {
            return None;
        }
        Ink::new(color, self.blend, self.format.channels)
    }

    /// Applies `edit` to the pixels from `(x, y)` rightwards: where they lie if the format allows,
    /// and else to a copy in RGBA, of at most a [`CHUNK`].
    #[inline(always)]
    pub(super) fn edit(&mut self, x: i32, y: i32, width: usize, edit: &impl Edit) {
        let (start, format) = (self.offset(x, y), self.format);
        match &mut self.words {
            Words::U8(data) if format.is_direct() => {
                edit.premultiplied(data[start..].as_chunks_mut::<4>().0, format.channels);
            }
            Words::U32(data) if format.is_direct() => {
                edit.premultiplied(&mut data[start..], format.channels);
            }
            _ => self.edit_a_copy(start, width, edit),
        }
    }

    #[inline(never)]
    fn edit_a_copy(&mut self, start: usize, width: usize, edit: &impl Edit) {
        // A short row need not wait for a long copy to be zeroed.
        match width {
            ..=SHORT => self.edit_copy(start, width, &mut [[0; 4]; SHORT], edit),
            _ => self.edit_copy(start, width, &mut [[0; 4]; CHUNK], edit),
        }
    }

    fn edit_copy(&mut self, start: usize, width: usize, rgba: &mut [[u8; 4]], edit: &impl Edit) {
        self.words.read(start, self.format, &mut rgba[..width]);
        if self.format.is_straight() {
            edit.straight(&mut rgba[..width]);
        } else {
            edit.premultiplied(rgba, Channels::Rgba);
        }
        self.words.write(start, self.format, &mut rgba[..width]);
    }

    /// The pixels from one row to the next, if the format is direct.
    #[cfg(vectors)]
    #[inline(always)]
    pub(super) fn direct_stride(&self) -> usize {
        match self.words {
            Words::U8(_) => self.layout.stride / 4,
            _ => self.layout.stride,
        }
    }

    /// Where a pixel begins in the buffer.
    #[inline(always)]
    pub(super) fn offset(&self, x: i32, y: i32) -> usize {
        self.layout.offset(x, y, self.words.per_pixel(self.format))
    }
}
