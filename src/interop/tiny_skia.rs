//! tiny-skia's colours and fill rules in, and its pictures as targets and masks.

use crate::{Color, Error, FillRule, Mask, MaskRef, Pixmap};

impl From<tiny_skia::FillRule> for FillRule {
    #[inline]
    fn from(rule: tiny_skia::FillRule) -> Self {
        match rule {
            tiny_skia::FillRule::Winding => Self::NonZero,
            tiny_skia::FillRule::EvenOdd => Self::EvenOdd,
        }
    }
}

impl From<tiny_skia::ColorU8> for Color {
    #[inline]
    fn from(color: tiny_skia::ColorU8) -> Self {
        Self::rgba(color.red(), color.green(), color.blue(), color.alpha())
    }
}

/// Rounds each channel to 8 bits.
impl From<tiny_skia::Color> for Color {
    #[inline]
    fn from(color: tiny_skia::Color) -> Self {
        color.to_color_u8().into()
    }
}

/// Borrows the pixels. Fails if a side is past the [`limits`](crate::limits).
impl<'a> TryFrom<&'a mut tiny_skia::Pixmap> for Pixmap<'a> {
    type Error = Error;

    fn try_from(pixmap: &'a mut tiny_skia::Pixmap) -> Result<Self, Error> {
        let (width, height) = (pixmap.width(), pixmap.height());
        Self::from_slice(pixmap.data_mut(), width, height)
    }
}

/// Borrows the pixels. Fails if a side is past the [`limits`](crate::limits).
impl<'a> TryFrom<&'a mut tiny_skia::PixmapMut<'_>> for Pixmap<'a> {
    type Error = Error;

    fn try_from(pixmap: &'a mut tiny_skia::PixmapMut<'_>) -> Result<Self, Error> {
        let (width, height) = (pixmap.width(), pixmap.height());
        Self::from_slice(pixmap.data_mut(), width, height)
    }
}

/// Borrows the pixels. Fails if a side is past the [`limits`](crate::limits).
impl<'a> TryFrom<&'a mut tiny_skia::Mask> for Mask<'a> {
    type Error = Error;

    fn try_from(mask: &'a mut tiny_skia::Mask) -> Result<Self, Error> {
        let (width, height) = (mask.width(), mask.height());
        Self::from_slice(mask.data_mut(), width, height)
    }
}

/// Borrows the pixels. Fails if a side is past the [`limits`](crate::limits).
impl<'a> TryFrom<&'a tiny_skia::Mask> for MaskRef<'a> {
    type Error = Error;

    fn try_from(mask: &'a tiny_skia::Mask) -> Result<Self, Error> {
        Self::from_slice(mask.data(), mask.width(), mask.height())
    }
}
