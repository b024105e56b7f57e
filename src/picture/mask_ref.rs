//! Masks that are only read.

use super::mask::Mask;
use super::plane::Size;
use crate::base::{Error, Rect};
use core::fmt;

/// A mask that is only lent, to draw through with [`Masked::through`](crate::Masked::through).
///
/// It has one byte of coverage a pixel, and copies none of them. It is made from bytes, with `from`
/// from a [`Mask`], or with `try_from` from a gray [glyph image](crate::glyph::Image) or from
/// [tiny-skia's mask](crate::interop).
///
/// ```
/// use spanfill::{Filler, Mask, MaskRef, Masked, Options, Rect};
///
/// static FADE: [u8; 2] = [255, 100];
/// let clip = MaskRef::from_slice(&FADE, 2, 1)?.with_origin(1, 0);
///
/// let mut mask = Mask::new(4, 1)?;
/// Filler::new().fill(&Rect::new(0, 0, 4, 1), Options::new(), &mut Masked::through(&mut mask, clip))?;
/// assert_eq!(mask.data(), [0, 255, 100, 0]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct MaskRef<'a> {
    pub(super) data: &'a [u8],
    pub(super) stride: usize,
    /// The pixels that it stands for.
    pub(super) area: Rect,
}

impl<'a> MaskRef<'a> {
    /// A mask over the first `width * height` bytes of `data`.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    #[inline]
    pub fn from_slice(data: &'a [u8], width: u32, height: u32) -> Result<Self, Error> {
        Self::from_strided(data, width, height, width as usize)
    }

    /// A mask over rows that start `stride` bytes apart, such as one glyph of an atlas.
    ///
    /// # Errors
    ///
    /// As [`from_slice`](Self::from_slice), and if `stride` is less than `width`.
    #[inline]
    pub fn from_strided(
        data: &'a [u8],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        let needed = Size::of(width, height, 1).needed_of(data.len(), stride)?;
        Ok(Self {
            data: &data[..needed],
            stride,
            area: Rect::new(0, 0, width, height),
        })
    }

    /// Makes its top left pixel stand for `(x, y)`, wherever it stood before.
    #[inline]
    #[must_use]
    pub fn with_origin(self, x: i32, y: i32) -> Self {
        let area = Rect::new(x, y, self.area.width(), self.area.height());
        Self { area, ..self }
    }
}

/// It lies at the mask's origin. The mask's clip and blend play no part.
impl<'a> From<&'a Mask<'_>> for MaskRef<'a> {
    #[inline]
    fn from(mask: &'a Mask<'_>) -> Self {
        Self {
            data: mask.data(),
            stride: mask.stride(),
            area: mask.plane.area(),
        }
    }
}

impl fmt::Debug for MaskRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MaskRef")
            .field("area", &self.area)
            .field("stride", &self.stride)
            .finish_non_exhaustive()
    }
}
