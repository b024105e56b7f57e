//! The plain kernel that lays a row of colours with 16 bits a channel over a pixmap.
//!
//! The result is `colour + (1 − alpha)·old`. It is summed in 16 bits, where a level is 257 and the
//! product is off by under 2, and then rounded once to a level.

use super::Channels;
#[cfg(vectors)]
use super::layer_lanes;
use super::straight::Layer;
use super::surface::{CHUNK, Edit, Surface};
use super::word::Quad;
use crate::cpu::{Cpu, lanes_or_plain};

/// The largest sum that can be rounded in 16 bits. It rounds to 255.
pub(super) const MOST: u16 = u16::MAX - 128;

pub(super) fn composite(surface: &mut Surface<'_>, cpu: Cpu, x: i32, y: i32, colors: &[[u16; 4]]) {
    let most = if surface.format.is_direct() {
        usize::MAX
    } else {
        CHUNK
    };
    for (index, colors) in colors.chunks(most).enumerate() {
        let row = Row { cpu, colors };
        surface.edit(x + (index * CHUNK) as i32, y, colors.len(), &row);
    }
}

/// Premultiplied RGBA.
struct Row<'a> {
    cpu: Cpu,
    colors: &'a [[u16; 4]],
}

impl Edit for Row<'_> {
    fn premultiplied<Q: Quad>(&self, pixels: &mut [Q], order: Channels) {
        let colors = self.colors;
        let done =
            lanes_or_plain!(self.cpu, simd => layer_lanes::lay(simd, colors, pixels, order), 0);
        for (pixel, &color) in pixels[done..].iter_mut().zip(&colors[done..]) {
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
                let kept = old - ((old * u32::from(color[3])) >> 16);
                let sum = u32::from(u16::from_be_bytes([high[byte], low[byte]])) + kept;
                ((sum.min(MOST.into()) + 128) / 257) as u8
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
        for (pixel, color) in rgba.iter_mut().zip(self.colors) {
            let [red, green, blue, alpha] = color.map(u32::from);
            let layer = Layer::<65535> {
                color: [red * 255, green * 255, blue * 255],
                alpha,
                keep: 65535 - alpha,
            };
            *pixel = layer.over(*pixel);
        }
    }
}
