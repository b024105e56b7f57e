//! Blending in linear light, by the formula that [`Gamma::Srgb`](crate::Gamma::Srgb) states.
//!
//! The weights of the paint and of the old pixel are never rounded: near black, half a level of
//! weight would be six levels of colour. Light is rounded at most three times, so with the
//! [tables' error](super::gamma) and the last rounding, a channel is within 0.7 level.

use super::format::Alpha;
use super::gamma::{Transfer, WHITE};
use super::kernel::{ShadedRow, SourceRow};

/// How some pixels are held.
#[derive(Clone, Copy)]
pub(crate) struct Encoding<'a> {
    pub(crate) transfer: &'a Transfer,
    /// With none, a pixel is opaque whatever its fourth byte, and a blend sets that to 0.
    pub(crate) alpha: Option<Alpha>,
}

/// What a blend does to one pixel. `ONE`, at most 65535, stands for 1.
struct LightTerms<const ONE: u32> {
    /// The paint's light, times `alpha`.
    light: [u32; 3],
    alpha: u32,
    /// How much of the old pixel stays.
    keep: u32,
}

impl Encoding<'_> {
    /// Blends `row` into `rgba`. The colours of a wide row are light already.
    pub(crate) fn blend(self, row: &SourceRow<'_>, rgba: &mut [[u8; 4]]) {
        match *row {
            SourceRow::Shaded(row) => self.blend_shaded(&row, rgba),
            SourceRow::Wide(colors) => {
                let sources = colors.iter().copied();
                blend_each(sources, rgba, |color, old| self.lay(color, old));
            }
            SourceRow::Straight(colors) => {
                let lay = |color, old| self.lay(self.transfer.wide(color), old);
                blend_each(colors.iter().copied(), rgba, lay);
            }
        }
    }

    fn blend_shaded(self, row: &ShadedRow<'_>, rgba: &mut [[u8; 4]]) {
        const ONE: u32 = 255 * 255;
        let sources = row.colors.iter().copied().zip(row.levels.iter().copied());
        blend_each(
            sources,
            rgba,
            #[inline(always)]
            |(color, level), old| {
                // One of the two factors is 255.
                let alpha = u32::from(color[3].min(row.opacity));
                let [gain, loss] = row.op.exact_terms(alpha, level.into());
                let terms = LightTerms::<ONE> {
                    light: self
                        .premultiplied_light(color)
                        .map(|own| own * alpha * gain),
                    alpha: alpha * gain,
                    keep: ONE - loss,
                };
                self.over(terms, old)
            },
        );
    }

    fn lay(self, [red, green, blue, alpha]: [u16; 4], old: [u8; 4]) -> [u8; 4] {
        let terms = LightTerms::<WHITE> {
            light: [red, green, blue].map(|light| u32::from(light) * WHITE),
            alpha: alpha.into(),
            keep: WHITE - u32::from(alpha),
        };
        self.over(terms, old)
    }

    #[inline(always)]
    fn over<const ONE: u32>(self, terms: LightTerms<ONE>, old: [u8; 4]) -> [u8; 4] {
        if terms.keep == ONE && terms.alpha == 0 {
            return old;
        }
        let Some(kind) = self.alpha else {
            return self.over_opaque(terms, old, 0);
        };
        if old[3] == 255 && terms.alpha + terms.keep >= ONE {
            return self.over_opaque(terms, old, 255);
        }
        self.over_translucent(terms, old, kind)
    }

    /// The result is not divided by its alpha. Bit budget: each product is under 2^32, and a sum that
    /// is not stands for more than white.
    #[inline(always)]
    fn over_opaque<const ONE: u32>(
        self,
        terms: LightTerms<ONE>,
        old: [u8; 4],
        fourth: u8,
    ) -> [u8; 4] {
        let channel = |index: usize| {
            let kept = terms.keep * self.transfer.decode(old[index]) + ONE / 2;
            let light = (terms.light[index].saturating_add(kept) / ONE).min(WHITE);
            ((self.transfer.encode_fine(light as u16) + 128) >> 8) as u8
        };
        [channel(0), channel(1), channel(2), fourth]
    }

    /// Bit budget: alpha is held to `255·ONE`, under 2^24, and a sum to [`WHITE`] times that. So the
    /// reciprocal has 23 bits or more, and its product with a sum is under 2^63.
    #[inline(always)]
    fn over_translucent<const ONE: u32>(
        self,
        terms: LightTerms<ONE>,
        old: [u8; 4],
        kind: Alpha,
    ) -> [u8; 4] {
        let kept = terms.keep * u32::from(old[3]);
        let alpha = u64::from((terms.alpha * 255 + kept).min(255 * ONE));
        let Some(reciprocal) = (1_u64 << 47).checked_div(alpha) else {
            return [0; 4];
        };
        let new_alpha = (alpha as u32 + ONE / 2) / ONE;
        // What the encoded colour is multiplied by, with 16 bits of fraction.
        let (old, factor) = match kind {
            Alpha::Straight => (self.straight_light(old), 1 << 16),
            Alpha::Premultiplied => (
                self.premultiplied_light(old),
                (alpha << 16) / u64::from(255 * ONE),
            ),
        };
        let channel = |index: usize| {
            let sum = u64::from(terms.light[index]) * 255 + u64::from(kept) * u64::from(old[index]);
            let light = (sum.min(alpha * u64::from(WHITE)) * reciprocal + (1 << 46)) >> 47;
            let fine = u64::from(self.transfer.encode_fine(light as u16));
            ((fine * factor + (1 << 23)) >> 24) as u8
        };
        [channel(0), channel(1), channel(2), new_alpha as u8]
    }

    #[inline(always)]
    fn straight_light(self, [red, green, blue, _]: [u8; 4]) -> [u32; 3] {
        let decode = |level| self.transfer.decode(level);
        [decode(red), decode(green), decode(blue)]
    }

    /// The light of the colour itself, not multiplied by its alpha.
    #[inline(always)]
    fn premultiplied_light(self, rgba: [u8; 4]) -> [u32; 3] {
        let [red, green, blue, alpha @ 1..=254] = rgba else {
            return self.straight_light(rgba);
        };
        // From a channel to the fine level of its straight self, with 8 more bits.
        let factor = (255 << 16) / u32::from(alpha);
        let decode = |channel: u8| {
            let fine = (u32::from(channel.min(alpha)) * factor + 128) >> 8;
            self.transfer.decode_fine(fine)
        };
        [decode(red), decode(green), decode(blue)]
    }
}

/// In a flat area, one result serves pixel after pixel.
#[inline(always)]
fn blend_each<S: Copy + PartialEq>(
    sources: impl Iterator<Item = S>,
    rgba: &mut [[u8; 4]],
    blend: impl Fn(S, [u8; 4]) -> [u8; 4],
) {
    let (mut given, mut result) = (None, [0; 4]);
    for (pixel, source) in rgba.iter_mut().zip(sources) {
        if given != Some((source, *pixel)) {
            (given, result) = (Some((source, *pixel)), blend(source, *pixel));
        }
        *pixel = result;
    }
}
