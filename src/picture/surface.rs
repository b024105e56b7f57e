//! A pixmap as the kernels see it.

use super::Blend;
use super::format::{Channels, Format};
use super::plane::Layout;
use super::word::{Quad, Words};
use crate::geometry::Rect;

/// The most pixels that are converted or shaded at once. Small machines have small stacks.
pub(super) const CHUNK: usize = if cfg!(vectors) { 128 } else { 32 };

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
    /// Applies `edit` to at most a [`CHUNK`] of pixels from `(x, y)` rightwards: where they lie if
    /// the format allows, and else to a copy in RGBA.
    #[inline]
    pub(super) fn edit(&mut self, x: i32, y: i32, width: usize, edit: &impl Edit) {
        let (start, format) = (self.offset(x, y), self.format);
        match &mut self.words {
            Words::U8(data) if format.is_direct() => {
                edit.premultiplied(data[start..].as_chunks_mut::<4>().0, format.channels);
            }
            Words::U32(data) if format.is_direct() => {
                edit.premultiplied(&mut data[start..], format.channels);
            }
            words => {
                let mut rgba = [[0; 4]; CHUNK];
                words.read(start, format, &mut rgba[..width]);
                if format.is_straight() {
                    edit.straight(&mut rgba[..width]);
                } else {
                    edit.premultiplied(&mut rgba, Channels::Rgba);
                }
                words.write(start, format, &mut rgba[..width]);
            }
        }
    }

    /// Where a pixel begins in the buffer.
    #[inline(always)]
    pub(super) fn offset(&self, x: i32, y: i32) -> usize {
        self.layout.offset(x, y, self.words.per_pixel(self.format))
    }
}
