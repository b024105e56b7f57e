//! Blending into pixels of straight alpha.
//!
//! Every blend is `paint + keep·old` on premultiplied values. Here the old pixel is multiplied by
//! its alpha and the result is divided by the new one, and nothing is rounded before that division.
//! So paint on a clear pixel keeps its very colour.

use super::arithmetic::times;
use super::color::Color;
use super::kernel::{ShadedRow, SourceRow};

/// Blends `row` into `rgba`.
pub(crate) fn blend(row: &SourceRow<'_>, rgba: &mut [[u8; 4]]) {
    let lay = |color: [u16; 4], pixel: &mut [u8; 4]| {
        let [red, green, blue, alpha] = color.map(u32::from);
        let terms = BlendTerms::<65535> {
            color: [red * 255, green * 255, blue * 255],
            alpha,
            keep: 65535 - alpha,
        };
        *pixel = terms.over(*pixel);
    };
    match *row {
        SourceRow::Shaded(row) => blend_shaded(&row, rgba),
        SourceRow::Wide(colors) => colors
            .iter()
            .zip(rgba)
            .for_each(|(&color, pixel)| lay(color, pixel)),
        SourceRow::Straight(colors) => colors
            .iter()
            .zip(rgba)
            .for_each(|(&color, pixel)| lay(Color::from(color).wide(), pixel)),
    }
}

fn blend_shaded(row: &ShadedRow<'_>, rgba: &mut [[u8; 4]]) {
    const ONE: u32 = 255 * 255;
    // In a flat area, one result serves pixel after pixel.
    let mut last = None;
    for ((pixel, &color), &level) in rgba.iter_mut().zip(row.colors).zip(row.levels) {
        let given = (*pixel, color, level);
        *pixel = match last {
            Some((same, result)) if same == given => result,
            _ => {
                // One of the two factors is 255, so this is exact.
                let alpha = u32::from(times(color[3], row.opacity));
                let [gain, loss] = row.op.exact_terms(alpha, level.into());
                let scaled = |channel: u8| u32::from(channel) * u32::from(row.opacity) * gain;
                let terms = BlendTerms::<ONE> {
                    color: [scaled(color[0]), scaled(color[1]), scaled(color[2])],
                    alpha: alpha * gain,
                    keep: ONE - loss,
                };
                terms.over(*pixel)
            }
        };
        last = Some((given, *pixel));
    }
}

/// What a blend does to one pixel. `ONE`, at most 65535, stands for 1.
struct BlendTerms<const ONE: u32> {
    /// The paint's red, green and blue, from 0 to 255, each times `alpha`.
    color: [u32; 3],
    alpha: u32,
    /// How much of the old pixel stays.
    keep: u32,
}

impl<const ONE: u32> BlendTerms<ONE> {
    /// Bit budget: alpha is held to `255·ONE`, and a channel to 255 times that. With half the
    /// divisor added, that is under 2^32.
    #[inline(always)]
    fn over(self, old: [u8; 4]) -> [u8; 4] {
        if self.keep == ONE && self.alpha == 0 {
            return old;
        }
        let kept = self.keep * u32::from(old[3]);
        let alpha = (self.alpha * 255 + kept).min(255 * ONE);
        if alpha == 0 {
            return [0; 4];
        }
        let channel = |index: usize| {
            let sum = (self.color[index] * 255).saturating_add(kept * u32::from(old[index]));
            ((sum.min(255 * alpha) + alpha / 2) / alpha) as u8
        };
        [
            channel(0),
            channel(1),
            channel(2),
            ((alpha + ONE / 2) / ONE) as u8,
        ]
    }
}
