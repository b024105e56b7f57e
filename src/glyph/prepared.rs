//! A glyph that is filled, and not yet stored.

use super::encode::encode;
use super::image::{Format, Image, Placement};
use super::lcd::Stripes;
use super::samples::{Samples, owned_len};
use super::style::Style;
use crate::base::{Error, Grow};
use crate::picture::Mask;
use core::fmt;

/// A glyph that knows its placement and waits for a place to be drawn; see
/// [`Rasterizer::prepare`](super::Rasterizer::prepare).
#[derive(Clone, Copy)]
#[must_use]
pub struct Prepared<'a> {
    samples: &'a Samples,
    format: Format,
    stripes: Stripes,
    placement: Placement,
}

impl<'a> Prepared<'a> {
    #[inline]
    pub(super) fn new(samples: &'a Samples, style: &Style) -> Self {
        let stripes = style.stripes();
        Self {
            samples,
            format: style.get_format(),
            stripes,
            placement: Placement::of(stripes.pixels(samples.ink())),
        }
    }

    /// The glyph's size, and where it goes relative to the pen.
    pub fn placement(&self) -> Placement {
        self.placement
    }

    /// Writes the glyph's rows to `data`, the first at its start and each `stride` bytes after the
    /// one before.
    ///
    /// It replaces the [`row_bytes`](Format::row_bytes) of each row, so the place need not be
    /// cleared first, and touches no other byte.
    ///
    /// # Errors
    ///
    /// [`Error::BadStride`] if the stride is less than a row, and [`Error::ShortBuffer`] if `data`
    /// ends before the last row does. Nothing has been written then.
    pub fn draw_into(&self, data: &mut [u8], stride: usize) -> Result<(), Error> {
        let Placement {
            left,
            top,
            width,
            height,
        } = self.placement;
        // A mask over the bytes refuses what is too small, as for any picture.
        Mask::from_strided(data, self.format.row_bytes(width) as u32, height, stride)?;
        if !self.placement.is_empty() {
            let [wide, high] = self.stripes.per_pixel();
            let source = self.samples.starting_at([left * wide, top * high]);
            let size = [width as usize, height as usize];
            encode(self.format, self.stripes, source, size, data, stride);
        }
        Ok(())
    }

    /// Makes `image` this glyph's.
    pub(super) fn store(&self, image: &mut Image) -> Result<(), Error> {
        let stride = self.format.row_bytes(self.placement.width);
        let len = owned_len(stride as u32, self.placement.height)?;
        image.data.truncate(len);
        image.data.grow_to(len, 0)?;
        (image.placement, image.format) = (self.placement, self.format);
        self.draw_into(&mut image.data, stride)
    }
}

impl fmt::Debug for Prepared<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared")
            .field("format", &self.format)
            .field("placement", &self.placement)
            .finish_non_exhaustive()
    }
}
