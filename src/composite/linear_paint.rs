//! The hot case of linear light: a solid colour over pixels of 32 bits, blended where they lie.
//!
//! It looks every channel up in a table, so both back ends share it.

use super::clip::ClipMask;
use super::color::Color;
use super::format::Channels;
use super::layout::{Buffer, Layout};
use super::linear::{Encoding, blend_each};
use super::pixel::{Pixel32, Word32};
use super::solid::{self, SolidBlend};
use crate::coverage::{Batch, Levels};

/// Paints `color` by the default blend.
pub(super) fn blit<W: Word32>(
    (data, layout): (&mut [W], Layout),
    (encoding, order): (Encoding<'_>, Channels),
    color: Color,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    let rgba = color.to_array();
    let turn = W::Pixel::pack(order.arrange([255, 255, 255, 0])).leading_ones();
    let turned = W::Pixel::pack(order.arrange(rgba)).rotate_left(turn);
    let paint = LinearPaint {
        encoding,
        turn,
        light: encoding.straight_light(turned.to_le_bytes()),
        opacity: rgba[3],
    };
    solid::blit(&mut Buffer { data, layout }, &paint, batch, clip);
}

/// The three colours are treated alike, so a pixel need only be turned until its alpha is last.
struct LinearPaint<'a> {
    encoding: Encoding<'a>,
    /// The bits by which a pixel is rotated left.
    turn: u32,
    /// In the order of a turned pixel.
    light: [u32; 3],
    opacity: u8,
}

impl<W: Word32> SolidBlend<W> for &LinearPaint<'_> {
    const WORDS: usize = W::PER_PIXEL;

    #[inline(always)]
    fn blend_row(self, words: &mut [W], levels: Levels<'_>) {
        self.paint(W::pixels(words), levels);
    }
}

impl LinearPaint<'_> {
    #[inline(never)]
    fn paint<P: Pixel32>(&self, pixels: &mut [P], levels: Levels<'_>) {
        match levels {
            Levels::Even(level) => blend_each(
                core::iter::repeat(level),
                pixels,
                #[inline(always)]
                |level, old| self.blended(level, old),
            ),
            Levels::Each(levels) => blend_each(
                levels.iter().copied(),
                pixels,
                #[inline(always)]
                |level, old| self.blended(level, old),
            ),
        }
    }

    #[inline(always)]
    fn blended<P: Pixel32>(&self, level: u8, old: P) -> P {
        if level == 0 {
            return old;
        }
        let old = old.bits().rotate_left(self.turn).to_le_bytes();
        let new = self.encoding.paint((self.light, self.opacity), level, old);
        P::from_bits(u32::from_le_bytes(new).rotate_right(self.turn))
    }
}
