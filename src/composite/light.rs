//! The one door to linear light. A program that never opens it links neither its tables nor its code.

use super::clip::ClipMask;
use super::color::Color;
use super::gamma::{Gamma, Transfer};
use super::kernel::SourceRow;
use super::layout::Layout;
use super::linear::Encoding;
use super::linear_paint;
use super::storage::{PixelFormat, Storage};
use crate::coverage::Batch;
use core::fmt;

/// The tables of a [`Gamma`], and the two ways to blend by them.
pub(crate) struct LinearLight {
    pub(crate) transfer: Transfer,
    /// [`Encoding::blend`].
    pub(super) blend: fn(Encoding<'_>, &SourceRow<'_>, &mut [[u8; 4]]),
    /// [`linear_paint::blit`], for pixels of 32 bits.
    pub(super) paint: fn(Encoding<'_>, Place<'_, '_>, Color, &Batch<'_>, Option<&ClipMask<'_>>),
}

/// The pixels to draw on.
type Place<'a, 's> = (&'a mut Storage<'s>, Layout, PixelFormat);

impl LinearLight {
    #[inline(always)]
    pub(crate) fn of(gamma: Gamma) -> Option<&'static Self> {
        static SRGB: LinearLight = LinearLight {
            transfer: Transfer::srgb(),
            blend: |encoding, row, rgba| encoding.blend(row, rgba),
            paint,
        };
        match gamma {
            Gamma::None => None,
            Gamma::Srgb => Some(&SRGB),
        }
    }

    #[inline(always)]
    pub(super) fn encoding(&self, format: PixelFormat) -> Encoding<'_> {
        Encoding {
            transfer: &self.transfer,
            alpha: format.has_alpha().then_some(format.alpha),
        }
    }
}

fn paint(
    encoding: Encoding<'_>,
    (storage, layout, format): Place<'_, '_>,
    color: Color,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    let held = (encoding, format.channels);
    match storage {
        Storage::U8(data) => linear_paint::blit((data, layout), held, color, batch, clip),
        Storage::U32(data) => linear_paint::blit((data, layout), held, color, batch, clip),
        Storage::U16(_) => unreachable!("a u16 is always RGB565"),
    }
}

impl fmt::Debug for LinearLight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LinearLight").finish_non_exhaustive()
    }
}
