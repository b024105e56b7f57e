//! The vector kernels that blend coverage into masks and pixmaps.
//!
//! Source-over with a straight colour `C` and alpha `A`, at coverage `c`, is one interpolation:
//!
//! ```text
//! k = A·c / 255        result = (C·k + pixel·(255 − k)) / 255        (C is 255 for alpha itself)
//! ```
//!
//! Rounding `k` moves the result by at most half a level, and rounding the result by another half.
//! At coverage 0 and 255, `k` is exact. Bit budget: every sum is at most 255² + 128, in 16 bits.

use super::{Batch, Pixels, Strip};
use fearless_simd::{dispatch, prelude::*, u8x16, u8x32, u16x16, u32x8};

/// How a fill combines with what the picture already holds.
///
/// Either is within one level of the real-number result. Coverage 0 changes nothing, and coverage
/// 255 gives the real-number result, correctly rounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// Paints over it. Two shapes that each cover half of a pixel leave a quarter showing through.
    #[default]
    SourceOver,
    /// Adds to it, up to 255. On a clear picture, neighbouring shapes then leave no seam.
    Add,
}

/// A picture's buffer, and how to find a pixel in it.
#[derive(Debug)]
pub struct Rows<'a, W> {
    pub(super) data: &'a mut [W],
    pub(super) stride: usize,
    pub(super) origin: (i32, i32),
}

impl<W> Rows<'_, W> {
    /// The buffer from the pixel `(x, y)` on.
    #[inline(always)]
    fn from(&mut self, x: i32, y: i32, words_per_pixel: usize) -> &mut [W] {
        let (column, row) = ((x - self.origin.0) as usize, (y - self.origin.1) as usize);
        self.data
            .get_mut(row * self.stride + column * words_per_pixel..)
            .unwrap_or_default()
    }
}

/// A way to blend sixteen pixels, which are `16 * WORDS` words.
pub(super) trait Brush<W>: Copy {
    const WORDS: usize;

    fn blend<S: Simd>(self, pixels: &mut [W], coverage: u8x16<S>);

    /// Blends a multiple of sixteen pixels, all at one coverage.
    fn blend_evenly<S: Simd>(self, simd: S, pixels: &mut [W], coverage: u8);
}

#[inline(always)]
pub(super) fn paint<W: Copy + Default, B: Brush<W>>(
    mut rows: Rows<'_, W>,
    brush: B,
    batch: Batch<'_>,
) {
    let sixteen = Strip::WIDTH * B::WORDS;
    dispatch!(batch.level, simd => match batch.pixels {
        Pixels::Strips(strips) => {
            for strip in strips {
                let pixels = rows.from(strip.x, strip.y, B::WORDS);
                blend_first(brush, pixels, u8x16::simd_from(simd, strip.coverage));
                if strip.run > 0 {
                    brush.blend_evenly(simd, &mut pixels[sixteen..][..strip.run as usize * B::WORDS], strip.run_coverage());
                }
            }
        }
        Pixels::Spans(spans) => {
            let lanes = u8x16::from_fn(simd, |lane| lane as u8);
            for span in spans {
                // The last 1 to 16 pixels are one masked write, so that a short span needs no loop.
                let whole = (span.width as usize - 1) / Strip::WIDTH * Strip::WIDTH;
                let (body, tail) = rows.from(span.x, span.y, B::WORDS).split_at_mut(whole * B::WORDS);
                if whole > 0 {
                    brush.blend_evenly(simd, body, span.coverage);
                }
                let covered = lanes.simd_lt((span.width as usize - whole) as u8);
                blend_first(brush, tail, covered.select(u8x16::splat(simd, span.coverage), u8x16::splat(simd, 0)));
            }
        }
    });
}

/// Blends the first sixteen of `pixels`, or as many as there are. Coverage 0 writes a pixel back
/// unchanged, so reaching past the clip, or into the next row, does no harm.
#[inline(always)]
fn blend_first<S: Simd, W: Copy + Default, B: Brush<W>>(
    brush: B,
    pixels: &mut [W],
    coverage: u8x16<S>,
) {
    let sixteen = Strip::WIDTH * B::WORDS;
    if let Some(pixels) = pixels.get_mut(..sixteen) {
        brush.blend(pixels, coverage);
    } else {
        let mut padded = [W::default(); Strip::WIDTH * 4];
        padded[..pixels.len()].copy_from_slice(pixels);
        brush.blend(&mut padded[..sixteen], coverage);
        pixels.copy_from_slice(&padded[..pixels.len()]);
    }
}

/// `value / 255`, rounded to the nearest, in the high byte of each lane. Exact up to 255².
#[inline(always)]
fn high_byte_over_255<S: Simd>(value: u16x16<S>) -> u16x16<S> {
    let value = value + 128;
    value + (value >> 8)
}

/// `a·b / 255`, rounded to the nearest.
#[inline(always)]
fn multiply<S: Simd>(a: u8x16<S>, b: u8x16<S>) -> u8x16<S> {
    let ((a_low, a_high), (b_low, b_high)) = (a.widen(), b.widen());
    let product = high_byte_over_255(a_low.combine(a_high) * b_low.combine(b_high));
    let (low, high) = (product >> 8).split();
    low.relaxed_narrow(high)
}

#[derive(Clone, Copy)]
pub(super) struct MaskBrush<const ADD: bool>;

impl<const ADD: bool> Brush<u8> for MaskBrush<ADD> {
    const WORDS: usize = 1;

    #[inline(always)]
    fn blend<S: Simd>(self, pixels: &mut [u8], coverage: u8x16<S>) {
        let old = u8x16::from_slice(coverage.simd, pixels);
        let new = if ADD {
            old.saturating_add(coverage)
        } else {
            old + multiply(!old, coverage)
        };
        new.store_slice(pixels);
    }

    #[inline(always)]
    fn blend_evenly<S: Simd>(self, simd: S, pixels: &mut [u8], coverage: u8) {
        for pixels in pixels.chunks_exact_mut(Strip::WIDTH) {
            self.blend(pixels, u8x16::splat(simd, coverage));
        }
    }
}

/// What a pixmap is painted with.
#[derive(Clone, Copy, Debug)]
pub struct Ink {
    /// The colour made opaque, as the four bytes of a pixel read in the machine's byte order.
    pub(super) pixel: u32,
    pub(super) alpha: u8,
    pub(super) blend: Blend,
}

#[derive(Clone, Copy)]
struct ColorBrush<const ADD: bool>(Ink);

impl<const ADD: bool> ColorBrush<ADD> {
    /// Blends eight pixels. `weight` is `k` in both 16-bit halves of each.
    #[inline(always)]
    fn blend_eight<S: Simd, W: Word>(self, pixels: &mut [W], weight: u16x16<S>) {
        let simd = weight.simd;
        let old: u16x16<S> = W::load(simd, pixels).bitcast();
        let color: u16x16<S> = u32x8::splat(simd, self.0.pixel).bitcast();
        // The even and the odd bytes each get 16-bit lanes, with no shuffling.
        let (mut even, mut odd) = ((color & 0xff) * weight, (color >> 8) * weight);
        if !ADD {
            even += (old & 0xff) * (weight ^ 0xff);
            odd += (old >> 8) * (weight ^ 0xff);
        }
        let new: u8x32<S> =
            (high_byte_over_255(even) >> 8 | high_byte_over_255(odd) & 0xff00).bitcast();
        W::store(
            if ADD {
                new.saturating_add(old.to_bytes())
            } else {
                new
            },
            pixels,
        );
    }
}

impl<W: Word, const ADD: bool> Brush<W> for ColorBrush<ADD> {
    const WORDS: usize = W::PER_PIXEL;

    #[inline(always)]
    fn blend<S: Simd>(self, pixels: &mut [W], coverage: u8x16<S>) {
        let simd = coverage.simd;
        let weights = match self.0.alpha {
            255 => coverage,
            alpha => multiply(coverage, u8x16::splat(simd, alpha)),
        };
        for (half, pixels) in pixels.chunks_exact_mut(8 * W::PER_PIXEL).enumerate() {
            let spread = u8x32::from_fn(simd, |byte| (half * 8 + byte / 4) as u8);
            let weight: u16x16<S> = weights
                .combine(weights)
                .swizzle_dyn_within_blocks(spread)
                .bitcast();
            self.blend_eight(pixels, weight >> 8);
        }
    }

    #[inline(always)]
    fn blend_evenly<S: Simd>(self, simd: S, pixels: &mut [W], coverage: u8) {
        let weight = (u16::from(self.0.alpha) * u16::from(coverage) + 127) / 255;
        let color = u32x8::splat(simd, self.0.pixel).to_bytes();
        let sixteens = pixels.chunks_exact_mut(Strip::WIDTH * W::PER_PIXEL);
        if weight == 255 && !ADD {
            for pixels in sixteens {
                let (first, second) = pixels.split_at_mut(8 * W::PER_PIXEL);
                W::store(color, first);
                W::store(color, second);
            }
        } else {
            for pixels in sixteens {
                let (first, second) = pixels.split_at_mut(8 * W::PER_PIXEL);
                self.blend_eight(first, u16x16::splat(simd, weight));
                self.blend_eight(second, u16x16::splat(simd, weight));
            }
        }
    }
}

/// The element of a [`Pixmap`](crate::Pixmap)'s buffer: `u8` or `u32`, and no other.
pub trait PixmapWord: Word {}

impl PixmapWord for u8 {}

impl PixmapWord for u32 {}

/// The private side of [`PixmapWord`].
pub trait Word: Copy + Default + Send {
    const PER_PIXEL: usize;

    /// The [`Ink::pixel`] of four channels, in the order that `Channels` names them.
    fn pack(channels: [u8; 4]) -> u32;

    fn load<S: Simd>(simd: S, eight_pixels: &[Self]) -> u8x32<S>;

    fn store<S: Simd>(bytes: u8x32<S>, eight_pixels: &mut [Self]);

    /// Not generic, so that the kernels are compiled once, in this crate.
    fn paint(rows: Rows<'_, Self>, ink: Ink, batch: Batch<'_>);
}

macro_rules! impl_word {
    ($word:ty, $vector:ident, $pack:path) => {
        impl Word for $word {
            const PER_PIXEL: usize = 4 / size_of::<Self>();

            #[inline]
            fn pack(channels: [u8; 4]) -> u32 {
                $pack(channels)
            }

            #[inline(always)]
            fn load<S: Simd>(simd: S, eight_pixels: &[Self]) -> u8x32<S> {
                $vector::from_slice(simd, eight_pixels).to_bytes()
            }

            #[inline(always)]
            fn store<S: Simd>(bytes: u8x32<S>, eight_pixels: &mut [Self]) {
                $vector::from_bytes(bytes).store_slice(eight_pixels);
            }

            fn paint(rows: Rows<'_, Self>, ink: Ink, batch: Batch<'_>) {
                match ink.blend {
                    Blend::SourceOver => paint(rows, ColorBrush::<false>(ink), batch),
                    Blend::Add => paint(rows, ColorBrush::<true>(ink), batch),
                }
            }
        }
    };
}

impl_word!(u8, u8x32, u32::from_ne_bytes);
impl_word!(u32, u32x8, u32::from_be_bytes);
