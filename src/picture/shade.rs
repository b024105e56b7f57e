//! The plain kernel that blends a colour of its own into each pixel of a row.
//!
//! With a premultiplied colour `S` of alpha `A`, at coverage `c`, and with `k = A·c / 255`:
//!
//! ```text
//! result = (S·gain + pixel·(255 − loss)) / 255
//!
//!          source-over   add   erase   replace
//! gain          c         c      0        c
//! loss          k         0      k        c
//! ```
//!
//! Rounding `k` and rounding the result each cost at most half a level. The sum is held to 255².

use super::blend::{over_255, times};
#[cfg(vectors)]
use super::shade_lanes;
use super::straight::Layer;
use super::surface::Edit;
use super::word::Quad;
use super::{Blend, Channels};
use crate::cpu::{Cpu, lanes_or_plain};
use core::ops::Range;

/// A column of the table above, as masks of 0 or 255.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Terms {
    pub(super) gains_c: u8,
    pub(super) loses_k: u8,
    pub(super) loses_c: u8,
}

impl Terms {
    /// To intersect, the levels are the losses themselves.
    pub(super) const fn of(blend: Blend) -> Self {
        let [gains_c, loses_k, loses_c] = match blend {
            Blend::SourceOver => [255, 255, 0],
            Blend::Add => [255, 0, 0],
            Blend::Erase => [0, 255, 0],
            Blend::Replace => [255, 0, 255],
            Blend::Intersect => [0, 0, 255],
        };
        Self {
            gains_c,
            loses_k,
            loses_c,
        }
    }
}

/// Colours to blend into a row.
pub(super) struct Shading<'a> {
    pub(super) cpu: Cpu,
    pub(super) terms: Terms,
    pub(super) width: usize,
    /// The pixels from one row of the buffer to the next.
    #[cfg(vectors)]
    pub(super) stride: usize,
    /// Premultiplied RGBA. Anything follows the last, up to a multiple of eight.
    pub(super) colors: &'a [[u8; 4]],
    /// A factor of every colour. Unless it is 255, the colours are opaque.
    pub(super) opacity: u8,
    /// The coverage. Zeros follow the last, up to a multiple of eight.
    pub(super) levels: &'a [u8],
    /// Pixels between two multiples of eight that are fully covered, whatever `levels` says.
    pub(super) full: Range<usize>,
}

impl Edit for Shading<'_> {
    #[inline(always)]
    fn premultiplied<Q: Quad>(&self, pixels: &mut [Q], order: Channels) {
        let done =
            lanes_or_plain!(self.cpu, simd => shade_lanes::blend(simd, self, pixels, order), 0);
        if done < self.width {
            self.blend_from(done, pixels, order);
        }
    }

    fn straight(&self, rgba: &mut [[u8; 4]]) {
        const ONE: u32 = 255 * 255;
        let Terms {
            gains_c,
            loses_k,
            loses_c,
        } = self.terms;
        // In a flat area, one result serves pixel after pixel.
        let mut last = None;
        for (index, (pixel, &color)) in rgba.iter_mut().zip(self.colors).enumerate() {
            let level = self.level(index);
            let given = (*pixel, color, level);
            *pixel = match last {
                Some((same, result)) if same == given => result,
                _ => {
                    // One of the two factors is 255, so this is exact.
                    let alpha = u32::from(times(color[3], self.opacity));
                    let gain = u32::from(level & gains_c);
                    let loss =
                        alpha * u32::from(level & loses_k) + 255 * u32::from(level & loses_c);
                    let scaled = |channel: u8| u32::from(channel) * u32::from(self.opacity) * gain;
                    let layer = Layer::<ONE> {
                        color: [scaled(color[0]), scaled(color[1]), scaled(color[2])],
                        alpha: alpha * gain,
                        keep: ONE - loss,
                    };
                    layer.over(*pixel)
                }
            };
            last = Some((given, *pixel));
        }
    }
}

impl Shading<'_> {
    #[inline(always)]
    fn level(&self, index: usize) -> u8 {
        if self.full.contains(&index) {
            255
        } else {
            self.levels[index]
        }
    }

    #[inline(never)]
    fn blend_from<Q: Quad>(&self, done: usize, pixels: &mut [Q], order: Channels) {
        let Terms {
            gains_c,
            loses_k,
            loses_c,
        } = self.terms;
        for (index, pixel) in pixels[..self.width].iter_mut().enumerate().skip(done) {
            let (color, level) = (self.colors[index], times(self.level(index), self.opacity));
            let loss = times(color[3], level) & loses_k | level & loses_c;
            let (gain, keep) = (u16::from(level & gains_c), u16::from(255 - loss));
            let new = Q::pack(order.arrange(color));
            *pixel = Q::from_bits(if (gain, keep) == (255, 0) {
                new
            } else {
                let (new, old) = (new.to_ne_bytes(), pixel.bits().to_ne_bytes());
                let channel = |byte: usize| {
                    let sum = (new[byte] as u16 * gain).saturating_add(old[byte] as u16 * keep);
                    over_255(sum.min(255 * 255))
                };
                u32::from_ne_bytes([channel(0), channel(1), channel(2), channel(3)])
            });
        }
    }
}
