//! The blends, and the plain kernels that blend one colour into a row.
//!
//! Source-over with a straight colour `C` and alpha `A`, at coverage `c`, is one interpolation:
//!
//! ```text
//! k = A·c / 255        result = (C·k + pixel·(255 − k)) / 255        (C is 255 for alpha itself)
//! ```
//!
//! Erasing and replacing are the same, with another `C` and `A`; see [`Ink::new`].
//!
//! Rounding `k` moves the result by at most half a level, and rounding the result by another half.
//! At coverage 0 and 255, `k` is exact. Bit budget: every sum is at most 255² + 128, in 16 bits.
//!
//! The loops index, and do not iterate, since that is several times faster in a debug build.

use super::piece::Levels;
use super::word::Quad;
use super::{Channels, Color};

/// How a fill combines with what the picture already holds.
///
/// Below, `c` is a pixel's coverage, `paint` is the premultiplied colour and `a` its alpha, all from
/// 0 to 1. On a [`Mask`](crate::Mask), `paint` and `a` are 1. The blends work on the stored values,
/// with no gamma.
///
/// Each is within one level of the real-number result, and coverage 255 gives that result correctly
/// rounded. Coverage 0 changes nothing, except in [`Intersect`](Self::Intersect).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// Paints over it: `paint·c + old·(1 − a·c)`. Two shapes that each cover half of a pixel leave
    /// a quarter showing through.
    #[default]
    SourceOver,
    /// Adds to it, up to 255: `paint·c + old`.
    Add,
    /// Takes the shape away: `old·(1 − a·c)`. Other libraries call it destination-out.
    Erase,
    /// Puts the paint in its place, alpha and all: `paint·c + old·(1 − c)`. Other libraries call it
    /// source or copy. With opaque paint, and so on a mask, it is source-over.
    Replace,
    /// Keeps only what the shape covers: `old·a·c`. It clears every other pixel inside the clip,
    /// even if the shape is empty. Other libraries call it destination-in.
    ///
    /// That clearing is the work of a whole fill. A call of [`span`](crate::Target::span) or
    /// [`row`](crate::Target::row), as from a target of your own that wraps the picture, changes
    /// only the pixels that it gives some coverage.
    Intersect,
}

/// A blend of one colour that is an interpolation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ink {
    /// `C`, in the order of the pixmap's channels.
    pub(super) channels: [u8; 4],
    /// `A`.
    pub(super) alpha: u8,
}

impl Ink {
    #[inline(always)]
    pub(super) fn new(color: Color, blend: Blend, order: Channels) -> Option<Self> {
        let (rgba, alpha) = match blend {
            Blend::SourceOver => (
                u32::from_le_bytes(color.to_array()) | 255 << 24,
                color.to_array()[3],
            ),
            _ => Self::of_rarer(color, blend)?,
        };
        let channels = order.arrange(rgba.to_le_bytes());
        Some(Self { channels, alpha })
    }

    /// Out of the way of source-over, since a small rectangle feels every instruction.
    #[cold]
    fn of_rarer(color: Color, blend: Blend) -> Option<(u32, u8)> {
        match blend {
            Blend::Erase => Some((0, color.to_array()[3])),
            Blend::Replace => Some((u32::from_le_bytes(color.premultiplied()), 255)),
            _ => None,
        }
    }
}

/// `value / 255`, rounded to the nearest. Exact up to 255².
#[inline(always)]
pub(super) fn over_255(value: u16) -> u8 {
    (((value + 128) as u32 * 257) >> 16) as u8
}

/// The product of two levels.
#[inline(always)]
pub(super) fn times(a: u8, b: u8) -> u8 {
    over_255(a as u16 * b as u16)
}

/// Interpolates from `old` to `new` by `weight`, two channels in each product.
#[inline(always)]
fn mix(old: u32, new: u32, weight: u32) -> u32 {
    const EVEN: u32 = 0x00ff_00ff;
    const HALVES: u32 = 0x0080_0080;
    let even = (new & EVEN) * weight + HALVES + (old & EVEN) * (255 - weight);
    let odd = (new >> 8 & EVEN) * weight + HALVES + (old >> 8 & EVEN) * (255 - weight);
    // The high byte of `sum + sum / 256` is `sum·257 >> 16`.
    (even + (even >> 8 & EVEN)) >> 8 & EVEN | (odd + (odd >> 8 & EVEN)) & !EVEN
}

/// Blends `ink` into premultiplied pixels.
#[inline(always)]
pub(super) fn tint<Q: Quad>(pixels: &mut [Q], ink: Ink, levels: Levels<'_>) {
    let (new, mut index) = (Q::pack(ink.channels), 0);
    match levels {
        Levels::Even(255) if ink.alpha == 255 => stamp(pixels, Q::from_bits(new)),
        Levels::Even(level) => {
            let weight = times(level, ink.alpha) as u32;
            while index < pixels.len() {
                pixels[index] = Q::from_bits(mix(pixels[index].bits(), new, weight));
                index += 1;
            }
        }
        Levels::Each(levels) => {
            let levels = &levels[..pixels.len()];
            while index < pixels.len() {
                let level = levels[index];
                if level & ink.alpha == 255 {
                    pixels[index] = Q::from_bits(new);
                } else if level > 0 {
                    let weight = times(level, ink.alpha) as u32;
                    pixels[index] = Q::from_bits(mix(pixels[index].bits(), new, weight));
                }
                index += 1;
            }
        }
    }
}

/// Sets at least one pixel. The writes overlap, so that no loop is needed for what is left over.
#[inline(always)]
fn stamp<Q: Quad>(pixels: &mut [Q], new: Q) {
    let count = pixels.len();
    if count < 4 {
        (pixels[0], pixels[count / 2], pixels[count - 1]) = (new, new, new);
        return;
    }
    let (fours, mut index) = (pixels.as_chunks_mut().0, 0);
    while index < fours.len() {
        new.repeat(&mut fours[index]);
        index += 1;
    }
    (pixels[count - 3], pixels[count - 2], pixels[count - 1]) = (new, new, new);
}

/// Blends coverage into a mask. Intersecting has by now become erasing.
#[inline]
pub(super) fn cover(pixels: &mut [u8], blend: Blend, levels: Levels<'_>) {
    match blend {
        Blend::SourceOver | Blend::Replace => {
            update(pixels, levels, |old, level| old + times(255 - old, level));
        }
        Blend::Add => update(pixels, levels, u8::saturating_add),
        Blend::Erase | Blend::Intersect => {
            update(pixels, levels, |old, level| times(old, 255 - level));
        }
    }
}

/// `blend` takes the old value and the coverage. At full coverage the old value does not matter.
#[inline(always)]
fn update(pixels: &mut [u8], levels: Levels<'_>, blend: impl Fn(u8, u8) -> u8) {
    let mut index = 0;
    match levels {
        Levels::Even(0) => {}
        Levels::Even(255) => pixels.fill(blend(0, 255)),
        Levels::Even(level) => {
            while index < pixels.len() {
                pixels[index] = blend(pixels[index], level);
                index += 1;
            }
        }
        Levels::Each(levels) => {
            let levels = &levels[..pixels.len()];
            while index < pixels.len() {
                // Where the compiler can make vectors of this loop, a branch would stop it.
                if cfg!(vectors) || levels[index] > 0 {
                    pixels[index] = blend(pixels[index], levels[index]);
                }
                index += 1;
            }
        }
    }
}
