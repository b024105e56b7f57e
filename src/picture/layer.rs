//! The plain kernel that lays a row of colours with 16 bits a channel over a pixmap.
//!
//! The result is `colour + (1 − alpha)·old`. It is summed in 16 bits, where a level is 257, and then
//! rounded once to a level.
//!
//! Each term is within 0.502 of its true value. For one [`Color`](super::Color), the true sum is a
//! multiple of 257/255, and so at least 1.004 from the nearest whole number that rounds to another
//! level. So the result is then the correctly rounded one, which a fill gives too.

use super::Channels;
#[cfg(vectors)]
use super::layer_lanes;
use super::straight;
use super::surface::{CHUNK, Edit, Surface};
use super::word::Quad;
use crate::cpu::{Cpu, lanes_or_plain};
use core::ops::Range;

/// The colours of some pixels in a row. One that is all zero changes nothing.
#[derive(Clone, Copy)]
pub(crate) enum Layer<'a> {
    /// Premultiplied RGBA, in which 65535 is 1.
    Deep(&'a [[u16; 4]]),
    /// The channels of colours, which stand for their [deep](super::Color::deep) ones.
    #[cfg(vectors)]
    Straight(&'a [[u8; 4]]),
}

impl Layer<'_> {
    #[inline(always)]
    fn len(self) -> usize {
        match self {
            Self::Deep(colors) => colors.len(),
            #[cfg(vectors)]
            Self::Straight(colors) => colors.len(),
        }
    }

    #[inline(always)]
    fn part(self, range: Range<usize>) -> Self {
        match self {
            Self::Deep(colors) => Self::Deep(&colors[range]),
            #[cfg(vectors)]
            Self::Straight(colors) => Self::Straight(&colors[range]),
        }
    }

    #[inline(always)]
    fn at(self, index: usize) -> [u16; 4] {
        match self {
            Self::Deep(colors) => colors[index],
            #[cfg(vectors)]
            Self::Straight(colors) => super::Color::from(colors[index]).deep(),
        }
    }
}

pub(super) fn composite(surface: &mut Surface<'_>, cpu: Cpu, x: i32, y: i32, colors: Layer<'_>) {
    let width = colors.len();
    let most = if surface.format.is_direct() {
        width.max(1)
    } else {
        CHUNK
    };
    for start in (0..width).step_by(most) {
        let colors = colors.part(start..width.min(start + most));
        surface.edit(x + start as i32, y, colors.len(), &Row { cpu, colors });
    }
}

/// To the nearest, give or take 1/10,000. It is `product·(1 + 2^-16) / 2^16`, with the fraction
/// summed in quarters, so that it fits the 16 bits of a lane.
#[inline(always)]
fn over_65535(product: u32) -> u32 {
    let (high, low) = (product >> 16, product & 0xffff);
    high + ((low / 4 + high / 4 + (1 << 13)) >> 14)
}

struct Row<'a> {
    cpu: Cpu,
    colors: Layer<'a>,
}

impl Edit for Row<'_> {
    fn premultiplied<Q: Quad>(&self, pixels: &mut [Q], order: Channels) {
        let colors = self.colors;
        let done =
            lanes_or_plain!(self.cpu, simd => layer_lanes::lay(simd, colors, pixels, order), 0);
        for (index, pixel) in pixels[..colors.len()].iter_mut().enumerate().skip(done) {
            let color = colors.at(index);
            if color == [0; 4] {
                continue;
            }
            let arranged = |shift: u32| {
                let bytes = color.map(|channel| (channel >> shift) as u8);
                Q::pack(order.arrange(bytes)).to_ne_bytes()
            };
            let (high, low, old) = (arranged(8), arranged(0), pixel.bits().to_ne_bytes());
            let channel = |byte: usize| {
                let old = u32::from(old[byte]) * 257;
                let kept = over_65535(old * u32::from(!color[3]));
                let sum = u32::from(u16::from_be_bytes([high[byte], low[byte]])) + kept;
                ((sum + 128) / 257).min(255) as u8
            };
            *pixel = Q::from_bits(u32::from_ne_bytes([
                channel(0),
                channel(1),
                channel(2),
                channel(3),
            ]));
        }
    }

    fn straight(&self, rgba: &mut [[u8; 4]]) {
        for (index, pixel) in rgba.iter_mut().enumerate() {
            let [red, green, blue, alpha] = self.colors.at(index).map(u32::from);
            let layer = straight::Layer::<65535> {
                color: [red * 255, green * 255, blue * 255],
                alpha,
                keep: 65535 - alpha,
            };
            *pixel = layer.over(*pixel);
        }
    }
}
