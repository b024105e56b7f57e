//! The few operations that the row kernels are written in, so that both back ends share them.

use super::arithmetic::{lerp, over_255};
use super::pixel::Pixel32;
use super::wide;
use core::ops::{BitAnd, BitOr, Not};

/// A back end's operations on [`Self::COUNT`] pixels at once, for a picture's order of channels.
///
/// A *weight* has one level for each pixel, in all four of its bytes. All products are rounded to the
/// nearest level.
pub(crate) trait Lanes: Copy {
    /// It divides [`GROUP`].
    const COUNT: usize;

    type Pixels: Copy
        + BitAnd<Output = Self::Pixels>
        + BitOr<Output = Self::Pixels>
        + Not<Output = Self::Pixels>;

    fn load(self, pixels: &[impl Pixel32]) -> Self::Pixels;

    fn store(self, new: Self::Pixels, pixels: &mut [impl Pixel32]);

    /// Pixels with these [`Pixel32::bits`].
    fn splat(self, bits: u32) -> Self::Pixels;

    /// The weight of these `levels`.
    fn spread(self, levels: &[u8]) -> Self::Pixels;

    /// The weight of the colours' alphas.
    fn alphas(self, rgba: Self::Pixels) -> Self::Pixels;

    fn are_opaque(self, rgba: Self::Pixels) -> bool;

    /// From RGBA to the picture's order.
    fn arrange(self, rgba: Self::Pixels) -> Self::Pixels;

    fn times(self, pixels: Self::Pixels, weight: Self::Pixels) -> Self::Pixels;

    fn lerp(self, old: Self::Pixels, new: Self::Pixels, weight: Self::Pixels) -> Self::Pixels;

    fn saturating_add(self, a: Self::Pixels, b: Self::Pixels) -> Self::Pixels;

    /// The sum of two products of pixels and a weight, rounded once and held to 255.
    fn weighted_sum(self, a: [Self::Pixels; 2], b: [Self::Pixels; 2]) -> Self::Pixels;

    /// Lays colours of 16 bits a channel over `pixels`, by [`wide::over`].
    fn lay_wide(self, colors: &[[u16; 4]], pixels: &mut [impl Pixel32]);

    /// Says that `pixels[index]`, which need not exist, is due soon.
    #[inline(always)]
    fn prefetch<P>(self, _pixels: &[P], _index: usize) {}
}

/// The most pixels that a back end takes at once.
pub(crate) const GROUP: usize = 8;

/// One pixel at a time. The function puts four channels in the order of a pixel's bits.
#[derive(Clone, Copy)]
pub(crate) struct OneLane<F>(pub(crate) F);

impl<F: Fn([u8; 4]) -> u32 + Copy> Lanes for OneLane<F> {
    const COUNT: usize = 1;

    type Pixels = u32;

    #[inline(always)]
    fn load(self, pixels: &[impl Pixel32]) -> u32 {
        pixels[0].bits()
    }

    #[inline(always)]
    fn store(self, new: u32, pixels: &mut [impl Pixel32]) {
        pixels[0] = Pixel32::from_bits(new);
    }

    #[inline(always)]
    fn splat(self, bits: u32) -> u32 {
        bits
    }

    #[inline(always)]
    fn spread(self, levels: &[u8]) -> u32 {
        levels[0] as u32 * 0x0101_0101
    }

    #[inline(always)]
    fn alphas(self, rgba: u32) -> u32 {
        rgba.to_ne_bytes()[3] as u32 * 0x0101_0101
    }

    #[inline(always)]
    fn are_opaque(self, rgba: u32) -> bool {
        rgba.to_ne_bytes()[3] == 255
    }

    #[inline(always)]
    fn arrange(self, rgba: u32) -> u32 {
        self.0(rgba.to_ne_bytes())
    }

    #[inline(always)]
    fn times(self, pixel: u32, weight: u32) -> u32 {
        lerp(0, pixel, weight & 255)
    }

    #[inline(always)]
    fn lerp(self, old: u32, new: u32, weight: u32) -> u32 {
        lerp(old, new, weight & 255)
    }

    #[inline(always)]
    fn saturating_add(self, a: u32, b: u32) -> u32 {
        bytewise(a, b, u8::saturating_add)
    }

    #[inline(always)]
    fn weighted_sum(self, [a, a_weight]: [u32; 2], [b, b_weight]: [u32; 2]) -> u32 {
        bytewise(a, b, |a, b| {
            let sum = a as u32 * (a_weight & 255) + b as u32 * (b_weight & 255);
            over_255(sum.min(255 * 255) as u16)
        })
    }

    #[inline(always)]
    fn lay_wide(self, colors: &[[u16; 4]], pixels: &mut [impl Pixel32]) {
        let (color, old) = (colors[0], pixels[0].bits().to_ne_bytes());
        if color != [0; 4] {
            let [high, low] = [8, 0]
                .map(|shift| self.0(color.map(|channel| (channel >> shift) as u8)).to_ne_bytes());
            let channel = |byte: usize| {
                let new = u16::from_be_bytes([high[byte], low[byte]]);
                wide::over(new, color[3], old[byte].into()) as u8
            };
            self.store(u32::from_ne_bytes(core::array::from_fn(channel)), pixels);
        }
    }
}

#[inline(always)]
fn bytewise(a: u32, b: u32, each: impl Fn(u8, u8) -> u8) -> u32 {
    let ([a0, a1, a2, a3], [b0, b1, b2, b3]) = (a.to_ne_bytes(), b.to_ne_bytes());
    u32::from_ne_bytes([each(a0, b0), each(a1, b1), each(a2, b2), each(a3, b3)])
}
