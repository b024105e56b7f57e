//! Finished glyphs: their pixels, and where they go.

use crate::base::{Error, Rect};
use crate::picture::MaskRef;
use alloc::vec::Vec;

/// How an image stores its pixels. Rows run from the top down, and pixels from left to right.
///
/// The values are linear coverage: gamma is left to whoever blends them.
///
/// The name of an LCD format is the order of the panel's stripes, and not that of the bytes. The
/// first byte is always for red.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One byte a pixel: 0 is empty and 255 is full.
    #[default]
    Gray,
    /// Three bytes a pixel, red, green and blue, for a panel with red as its first stripe: the left
    /// one, or the top one with [`LcdLayout::Vertical`](super::LcdLayout::Vertical).
    ///
    /// Each stripe is filled as a pixel of its own. Then the [`LcdFilter`](super::LcdFilter) spreads
    /// it over its neighbours, and the image is as much larger as that takes.
    LcdRgb,
    /// As [`LcdRgb`](Self::LcdRgb), for a panel with blue as its first stripe. The bytes are still
    /// red, green and blue, so the same code blends both.
    LcdBgr,
    /// One bit a pixel, set if its centre is inside. The leftmost pixel is the highest bit, each
    /// row starts on a new byte, and the bits left over are 0.
    Mono,
    /// As [`LcdRgb`](Self::LcdRgb), with a fourth byte for a GPU's texture: an alpha that is the
    /// largest of the three.
    LcdRgba,
    /// As [`LcdRgba`](Self::LcdRgba), for a panel with blue as its first stripe. The bytes are still
    /// red, green, blue and alpha.
    LcdBgra,
}

impl Format {
    /// The bytes in a row of `width` pixels: the least stride.
    #[inline]
    pub const fn row_bytes(self, width: u32) -> usize {
        match self {
            Self::Mono => width.div_ceil(8) as usize,
            Self::Gray => width as usize,
            Self::LcdRgb | Self::LcdBgr => (width as usize).saturating_mul(3),
            Self::LcdRgba | Self::LcdBgra => (width as usize).saturating_mul(4),
        }
    }
}

/// Where an image goes: with the pen at the pixel corner `(x, y)`, its top left pixel is
/// `(x + left, y + top)`.
///
/// An image's placement is the smallest box that holds every pixel that is not 0. With no such
/// pixel, as for a space, all four fields are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Placement {
    /// How far the image begins to the right of the outline's origin.
    pub left: i32,
    /// How far it begins below the origin: negative for a glyph that rises above the baseline.
    pub top: i32,
    /// The number of columns, in whole pixels whatever the format.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Placement {
    #[inline]
    pub(super) fn of(pixels: Rect) -> Self {
        if pixels.is_empty() {
            return Self::default();
        }
        Self {
            left: pixels.x(),
            top: pixels.y(),
            width: pixels.width(),
            height: pixels.height(),
        }
    }

    /// Whether there is nothing to draw.
    pub const fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }
}

/// The pixels of one glyph, and their [`Placement`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Image {
    pub(super) placement: Placement,
    pub(super) format: Format,
    pub(super) data: Vec<u8>,
}

impl Image {
    /// Its size, and where it goes.
    pub fn placement(&self) -> Placement {
        self.placement
    }

    /// How its pixels are stored.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The bytes in one row. The rows follow each other without a gap.
    pub fn stride(&self) -> usize {
        self.format.row_bytes(self.placement.width)
    }

    /// The bytes of all rows.
    pub fn data(&self) -> &[u8] {
        &self.data
    }

    /// The bytes of each row, from the top down.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator {
        self.data.chunks_exact(self.stride().max(1))
    }

    /// The bytes of all rows, without a copy.
    pub fn into_vec(self) -> Vec<u8> {
        self.data
    }
}

/// Borrows the pixels of a [gray](Format::Gray) image, and fails for any other. The mask lies at the
/// image's [`Placement`], as for a pen at `(0, 0)`.
impl<'a> TryFrom<&'a Image> for MaskRef<'a> {
    type Error = Error;

    fn try_from(image: &'a Image) -> Result<Self, Error> {
        if image.format != Format::Gray {
            return Err(Error::NotGray);
        }
        let at = image.placement;
        Ok(Self::from_slice(&image.data, at.width, at.height)?.with_origin(at.left, at.top))
    }
}
