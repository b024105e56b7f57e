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

use super::paint::{Rows, paint};
use super::{Batch, STRIP};
use fearless_simd::{prelude::*, u8x16, u8x32, u16x16, u32x8};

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

/// A way to blend pixels of `WORDS` words each.
pub(super) trait Brush<W>: Copy {
    const WORDS: usize;
    /// Whether half a strip is a whole vector.
    const TAKES_HALF_STRIPS: bool;

    /// Blends a strip, or the first half of one.
    fn blend<S: Simd>(self, pixels: &mut [W], coverage: u8x16<S>);

    /// Blends whole strips, all at one coverage.
    fn blend_evenly<S: Simd>(self, simd: S, pixels: &mut [W], coverage: u8);
}

/// `value·factor / 2^16`, rounded down. The compiler knows this loop as one instruction.
#[inline(always)]
pub(crate) fn high_product<S: Simd>(value: u16x16<S>, factor: u16) -> u16x16<S> {
    let mut lanes = value.to_array();
    for lane in &mut lanes {
        *lane = ((u32::from(*lane) * u32::from(factor)) >> 16) as u16;
    }
    lanes.simd_into(value.simd)
}

/// `value / 255`, rounded to the nearest. Exact up to 255².
#[inline(always)]
fn over_255<S: Simd>(value: u16x16<S>) -> u16x16<S> {
    high_product(value + 128, 257)
}

/// Blends into a mask, by adding or else source-over.
#[derive(Clone, Copy)]
pub(super) struct MaskBrush<const ADD: bool>;

impl<const ADD: bool> Brush<u8> for MaskBrush<ADD> {
    const WORDS: usize = 1;
    const TAKES_HALF_STRIPS: bool = false;

    #[inline(always)]
    fn blend<S: Simd>(self, pixels: &mut [u8], coverage: u8x16<S>) {
        let old = u8x16::from_slice(coverage.simd, pixels);
        let new = if ADD {
            old.saturating_add(coverage)
        } else {
            let ((room_low, room_high), (low, high)) = ((!old).widen(), coverage.widen());
            let (low, high) = over_255(room_low.combine(room_high) * low.combine(high)).split();
            old + low.relaxed_narrow(high)
        };
        new.store_slice(pixels);
    }

    #[inline(always)]
    fn blend_evenly<S: Simd>(self, simd: S, pixels: &mut [u8], coverage: u8) {
        if coverage == 255 {
            return pixels.fill(255);
        }
        for pixels in pixels.chunks_exact_mut(STRIP) {
            self.blend(pixels, u8x16::splat(simd, coverage));
        }
    }
}

/// What a pixmap is painted with.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ink {
    /// The colour made opaque, as the four bytes of a pixel read in the machine's byte order.
    pub(super) pixel: u32,
    pub(super) alpha: u8,
    pub(super) blend: Blend,
}

/// Blends into a pixmap, by adding or else source-over.
#[derive(Clone, Copy)]
struct ColorBrush<const ADD: bool>(Ink);

/// The coverage of the `half`th eight pixels, in all four bytes of each.
#[inline(always)]
fn spread<S: Simd>(coverage: u8x16<S>, half: usize) -> u8x32<S> {
    let sources = u8x32::from_fn(coverage.simd, |byte| (half * 8 + byte / 4) as u8);
    coverage
        .combine(coverage)
        .swizzle_dyn_within_blocks(sources)
}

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
        let new: u8x32<S> = (over_255(even) | over_255(odd) << 8).bitcast();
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
    const TAKES_HALF_STRIPS: bool = true;

    #[inline(always)]
    fn blend<S: Simd>(self, pixels: &mut [W], coverage: u8x16<S>) {
        for (half, pixels) in pixels.chunks_exact_mut(8 * W::PER_PIXEL).enumerate() {
            let coverage = spread(coverage, half).bitcast::<u16x16<S>>() >> 8;
            let weight = if self.0.alpha == 255 {
                coverage
            } else {
                over_255(coverage * u16::from(self.0.alpha))
            };
            self.blend_eight(pixels, weight);
        }
    }

    #[inline(always)]
    fn blend_evenly<S: Simd>(self, simd: S, pixels: &mut [W], coverage: u8) {
        if self.0.alpha & coverage == 255 && !ADD {
            return StampBrush(self.0.pixel).blend_evenly(simd, pixels, coverage);
        }
        let weight = over_255(u16x16::splat(
            simd,
            u16::from(self.0.alpha) * u16::from(coverage),
        ));
        for pixels in pixels.chunks_exact_mut(STRIP * W::PER_PIXEL) {
            let (first, second) = pixels.split_at_mut(8 * W::PER_PIXEL);
            self.blend_eight(first, weight);
            self.blend_eight(second, weight);
        }
    }
}

/// Source-over with an opaque pixel, where every coverage is 0 or 255: there is nothing to mix.
#[derive(Clone, Copy)]
struct StampBrush(u32);

impl<W: Word> Brush<W> for StampBrush {
    const WORDS: usize = W::PER_PIXEL;
    const TAKES_HALF_STRIPS: bool = true;

    #[inline(always)]
    fn blend<S: Simd>(self, pixels: &mut [W], coverage: u8x16<S>) {
        let color = u32x8::splat(coverage.simd, self.0).to_bytes();
        for (half, pixels) in pixels.chunks_exact_mut(8 * W::PER_PIXEL).enumerate() {
            let is_covered = spread(coverage, half).cast_signed().simd_lt(0);
            W::store(
                is_covered.select(color, W::load(coverage.simd, pixels)),
                pixels,
            );
        }
    }

    #[inline(always)]
    fn blend_evenly<S: Simd>(self, simd: S, pixels: &mut [W], _: u8) {
        let color = u32x8::splat(simd, self.0).to_bytes();
        for pixels in pixels.chunks_exact_mut(STRIP * W::PER_PIXEL) {
            let (first, second) = pixels.split_at_mut(8 * W::PER_PIXEL);
            W::store(color, first);
            W::store(color, second);
        }
    }
}

/// The element of a [`Pixmap`](crate::Pixmap)'s buffer: `u8` or `u32`, and no other.
#[expect(
    private_bounds,
    reason = "it seals the trait, and keeps its methods private"
)]
pub trait PixmapWord: Word {}

impl PixmapWord for u8 {}

impl PixmapWord for u32 {}

/// The private side of [`PixmapWord`].
pub(super) trait Word: Copy + Default + Send {
    const PER_PIXEL: usize;

    /// The [`Ink::pixel`] of four channels, in the order that `Channels` names them.
    fn pack(channels: [u8; 4]) -> u32;

    fn load<S: Simd>(simd: S, eight_pixels: &[Self]) -> u8x32<S>;

    fn store<S: Simd>(bytes: u8x32<S>, eight_pixels: &mut [Self]);

    /// Not generic, so that the kernels are compiled once, in this crate.
    fn paint(rows: Rows<'_, Self>, ink: Ink, batch: &Batch<'_>);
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

            fn paint(rows: Rows<'_, Self>, ink: Ink, batch: &Batch<'_>) {
                match ink.blend {
                    Blend::SourceOver if batch.is_aliased && ink.alpha == 255 => {
                        paint(rows, StampBrush(ink.pixel), batch);
                    }
                    Blend::SourceOver => paint(rows, ColorBrush::<false>(ink), batch),
                    Blend::Add => paint(rows, ColorBrush::<true>(ink), batch),
                }
            }
        }
    };
}

impl_word!(u8, u8x32, u32::from_ne_bytes);
impl_word!(u32, u32x8, u32::from_be_bytes);
