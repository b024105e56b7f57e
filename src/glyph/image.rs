//! Finished glyphs: their pixels, and where they go.

use super::lcd;
use alloc::vec::Vec;

/// How an image stores its pixels. Rows run from the top down, and pixels from left to right.
///
/// The values are linear coverage: gamma is left to whoever blends them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One byte a pixel: 0 is empty and 255 is full.
    #[default]
    Gray,
    /// Three bytes a pixel, red, green and blue, for a panel with red as its left stripe.
    ///
    /// Each stripe is filled as a pixel of its own. Then the filter `[8, 77, 86, 77, 8] / 256`
    /// spreads it over two stripes either way, and the image is as much wider as that takes.
    LcdRgb,
    /// As [`LcdRgb`](Self::LcdRgb), for a panel with blue as its left stripe. The bytes are still
    /// red, green and blue, so the same code blends both.
    LcdBgr,
    /// One bit a pixel, set if its centre is inside. The leftmost pixel is the highest bit, each
    /// row starts on a new byte, and the bits left over are 0.
    Mono,
}

impl Format {
    /// The bytes in a row of `width` pixels: the least stride.
    pub const fn row_bytes(self, width: u32) -> usize {
        match self {
            Self::Mono => width.div_ceil(8) as usize,
            _ => (width as usize).saturating_mul(self.samples_per_pixel() as usize),
        }
    }

    pub(super) const fn samples_per_pixel(self) -> u32 {
        match self {
            Self::Gray | Self::Mono => 1,
            Self::LcdRgb | Self::LcdBgr => lcd::STRIPES,
        }
    }

    /// Stores one row of samples.
    #[inline]
    pub(super) fn encode(self, samples: &[u8], row: &mut [u8]) {
        match self {
            Self::Gray | Self::LcdRgb => row.copy_from_slice(samples),
            Self::LcdBgr => {
                row.copy_from_slice(samples);
                row.chunks_exact_mut(3).for_each(<[u8]>::reverse);
            }
            Self::Mono => {
                for (byte, eight) in row.iter_mut().zip(samples.chunks(8)) {
                    let bits = eight.iter().enumerate();
                    *byte = bits.fold(0, |byte, (bit, sample)| byte | sample & 0x80 >> bit);
                }
            }
        }
    }
}

/// Where an image goes: with the pen at the pixel corner `(x, y)`, its top left pixel is
/// `(x + left, y + top)`.
///
/// It is the smallest box that holds every pixel that is not 0. With no such pixel, as for a space,
/// all four fields are 0.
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
