//! Blending in linear light, by the formula that [`Gamma::Srgb`](crate::Gamma::Srgb) states.
//!
//! The weights of the paint and of the old pixel keep 16 bits: near black, half a level of weight
//! would be six levels of colour. Weights and light are rounded four times at most, so with the
//! [tables' error](super::gamma) and the last rounding, a channel is within 0.9 level.

use super::format::Alpha;
use super::gamma::{Transfer, WHITE};
use super::kernel::{ShadedRow, SourceRow};
use super::pixel::Pixel32;

/// What stands for 1 in the product of two levels.
const PRODUCT: u32 = 255 * 255;

/// How some pixels are held.
#[derive(Clone, Copy)]
pub(crate) struct Encoding<'a> {
    pub(crate) transfer: &'a Transfer,
    /// With none, a pixel is opaque whatever its fourth byte, and a blend sets that to 0.
    pub(crate) alpha: Option<Alpha>,
}

/// What a blend does to one pixel. `ONE`, at most 65535, stands for 1.
struct LightTerms<const ONE: u32> {
    /// The paint's light, and the factor that makes it the light which is added.
    light: [u32; 3],
    factor: u32,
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
        let sources = row.colors.iter().copied().zip(row.levels.iter().copied());
        blend_each(
            sources,
            rgba,
            #[inline(always)]
            |(color, level), old| {
                // One of the two factors is 255.
                let alpha = u32::from(color[3].min(row.opacity));
                let [gain, loss] = row.op.exact_terms(alpha, level.into());
                let terms = LightTerms::<PRODUCT> {
                    light: self.premultiplied_light(color),
                    factor: alpha * gain,
                    alpha: alpha * gain,
                    keep: PRODUCT - loss,
                };
                self.over(terms, old)
            },
        );
    }

    /// Lays a colour of this `light` and `opacity` over a pixel that it covers by `level`.
    #[inline(always)]
    pub(super) fn paint(
        self,
        (light, opacity): ([u32; 3], u8),
        level: u8,
        old: [u8; 4],
    ) -> [u8; 4] {
        let alpha = u32::from(opacity) * u32::from(level);
        let terms = LightTerms::<PRODUCT> {
            light,
            factor: alpha,
            alpha,
            keep: PRODUCT - alpha,
        };
        self.over(terms, old)
    }

    fn lay(self, [red, green, blue, alpha]: [u16; 4], old: [u8; 4]) -> [u8; 4] {
        let terms = LightTerms::<WHITE> {
            light: [red, green, blue].map(u32::from),
            factor: WHITE,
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
        // From `ONE` to 2^16, to the nearest.
        let weight = |part: u32| (part * (u32::MAX / ONE) / 2 + (1 << 14)) >> 15;
        let (factor, keep) = (weight(terms.factor), weight(terms.keep));
        let channel = |index: usize| {
            let kept = keep * self.transfer.decode(old[index]);
            (self.transfer).encode((factor * terms.light[index]).saturating_add(kept))
        };
        [channel(0), channel(1), channel(2), fourth]
    }

    /// Bit budget: alpha is held to `255·ONE`, under 2^24, and a sum to [`WHITE`] times that. So the
    /// reciprocal has 23 bits or more, and its product with a sum is under 2^63.
    #[inline(never)]
    fn over_translucent<const ONE: u32>(
        self,
        terms: LightTerms<ONE>,
        old: [u8; 4],
        kind: Alpha,
    ) -> [u8; 4] {
        // With nothing to mix it with, the paint keeps its colour, and no division is needed.
        if old[3] == 0 && terms.factor == terms.alpha && terms.alpha > 0 {
            return self.stored::<ONE>(terms.light, terms.alpha * 255, kind);
        }
        let kept = terms.keep * u32::from(old[3]);
        let alpha = u64::from((terms.alpha * 255 + kept).min(255 * ONE));
        let Some(reciprocal) = (1_u64 << 47).checked_div(alpha) else {
            return [0; 4];
        };
        let old = match kind {
            Alpha::Straight => self.straight_light(old),
            Alpha::Premultiplied => self.premultiplied_light(old),
        };
        let mixed = |index: usize| {
            let added = u64::from(terms.light[index] * terms.factor) * 255;
            let sum = added + u64::from(kept) * u64::from(old[index]);
            ((sum.min(alpha * u64::from(WHITE)) * reciprocal + (1 << 46)) >> 47) as u32
        };
        self.stored::<ONE>([mixed(0), mixed(1), mixed(2)], alpha as u32, kind)
    }

    /// The pixel of a colour's own `light`, and of an `alpha` in which `255·ONE` is 1.
    #[inline(always)]
    fn stored<const ONE: u32>(self, light: [u32; 3], alpha: u32, kind: Alpha) -> [u8; 4] {
        // With 16 bits of fraction, so a product with a fine level is under 2^32 − 2^23.
        let scale = match kind {
            Alpha::Straight => 1 << 16,
            Alpha::Premultiplied => ((u64::from(alpha) << 16) / u64::from(255 * ONE)) as u32,
        };
        let channel = |index: usize| {
            let fine = self.transfer.encode_fine(light[index] as u16);
            ((fine * scale + (1 << 23)) >> 24) as u8
        };
        [
            channel(0),
            channel(1),
            channel(2),
            ((alpha + ONE / 2) / ONE) as u8,
        ]
    }

    #[inline(always)]
    pub(super) fn straight_light(self, [red, green, blue, _]: [u8; 4]) -> [u32; 3] {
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
pub(super) fn blend_each<S: Copy + PartialEq, P: Pixel32>(
    sources: impl Iterator<Item = S>,
    pixels: &mut [P],
    blend: impl Fn(S, P) -> P,
) {
    let (mut given, mut result) = (None, 0);
    for (pixel, source) in pixels.iter_mut().zip(sources) {
        if given != Some((source, pixel.bits())) {
            (given, result) = (Some((source, pixel.bits())), blend(source, *pixel).bits());
        }
        *pixel = P::from_bits(result);
    }
}
