//! What a pixmap's levels stand for, and the tables between them and light.
//!
//! *Light* runs from 0 to 65535. A *fine* level has eight more bits than a level. The compiler works
//! the tables out, so drawing needs only integers.
//!
//! Error budget: sRGB is steepest at black, where a level is 19.9 of light, so each rounding of light
//! costs at most 0.025 level. Encoding interpolates over 64 of light, which costs at most 0.07 level,
//! just above the curve's straight part. The quicker way, straight to a level, looks up one entry for
//! 8 of light, which costs 0.2 level more.

/// What a [`Pixmap`](crate::Pixmap)'s red, green and blue are taken for when they are blended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Gamma {
    /// They are blended as they are stored: half red and half green is 128, 128, 0. This is the
    /// default, what most 2D libraries do, and the quickest.
    #[default]
    None,
    /// They are sRGB, and are blended in linear light: half red and half green is 188, 188, 0.
    ///
    /// The paint and the pixel are each taken with straight alpha, decoded, and multiplied by their
    /// alpha. Then the [`Blend`](crate::Blend)'s formula applies. The result is divided by its alpha
    /// and encoded, and a premultiplied pixmap multiplies it by that alpha again. Alpha and coverage
    /// are never decoded. A pixmap without alpha gets the result as it shows on black, in linear light.
    ///
    /// Each channel is within one level of that. A premultiplied channel that is greater than its
    /// alpha counts as equal to it.
    Srgb,
}

/// The most light.
pub(crate) const WHITE: u32 = u16::MAX as u32;

/// The light from one entry of [`Transfer::levels`] to the next.
const STEP: u32 = 64;
const STEPS: usize = (1 << 16) / STEP as usize;

/// A transfer function, both ways.
pub(crate) struct Transfer {
    /// The light of each level.
    lights: [u16; 256],
    /// The fine level at each step of light.
    levels: [u16; STEPS + 1],
    /// The level in the middle of each 8 of light.
    nearest: [u8; 1 << 13],
}

impl Transfer {
    #[inline(always)]
    pub(crate) fn decode(&self, level: u8) -> u32 {
        self.lights[usize::from(level)].into()
    }

    /// The light of a `fine` level, which is at most `255 << 8`.
    #[inline(always)]
    pub(crate) fn decode_fine(&self, fine: u32) -> u32 {
        let level = (fine >> 8) as u8;
        let (low, high) = (self.decode(level), self.decode(level.saturating_add(1)));
        low + (((high - low) * (fine & 255) + 128) >> 8)
    }

    /// The level of `light`, which has 16 bits of fraction. It undoes [`Self::decode`].
    #[inline(always)]
    pub(crate) fn encode(&self, light: u32) -> u8 {
        self.nearest[(light >> 19) as usize]
    }

    /// The fine level of `light`. Rounded to a level, it undoes [`Self::decode`] too.
    #[inline(always)]
    pub(crate) fn encode_fine(&self, light: u16) -> u32 {
        let (step, rest) = (usize::from(light) / STEP as usize, u32::from(light) % STEP);
        let (low, high) = (
            u32::from(self.levels[step]),
            u32::from(self.levels[step + 1]),
        );
        low + (high - low) * rest / STEP
    }

    /// The light of straight RGBA times its alpha, and that alpha. In both, 65535 is 1.
    #[inline]
    pub(crate) fn wide(&self, [red, green, blue, alpha]: [u8; 4]) -> [u16; 4] {
        [
            self.decode(red),
            self.decode(green),
            self.decode(blue),
            WHITE,
        ]
        .map(|light| ((light * u32::from(alpha) + 127) / 255) as u16)
    }

    pub(super) const fn srgb() -> Self {
        let (mut lights, mut level) = ([0; 256], 0);
        while level < 256 {
            lights[level] = (srgb_light(level as f64 / 255.0) * WHITE as f64 + 0.5) as u16;
            level += 1;
        }
        // The inverse of the polyline through those. Its last step lies just past white.
        let (mut levels, mut step, mut level) = ([255 << 8; STEPS + 1], 0, 0);
        while step < STEPS {
            let light = step as u32 * STEP;
            while lights[level + 1] as u32 <= light {
                level += 1;
            }
            let (low, rise) = (
                lights[level] as u32,
                (lights[level + 1] - lights[level]) as u32,
            );
            levels[step] =
                (((level as u32) << 8) + (((light - low) << 8) + rise / 2) / rise) as u16;
            step += 1;
        }
        let (mut nearest, mut index, mut level) = ([0; 1 << 13], 0, 0);
        while index < nearest.len() {
            let twice = 16 * index as u32 + 8;
            while level < 255 && lights[level] as u32 + lights[level + 1] as u32 <= twice {
                level += 1;
            }
            nearest[index] = level as u8;
            index += 1;
        }
        Self {
            lights,
            levels,
            nearest,
        }
    }
}

/// sRGB's decoding, from 0 to 1.
const fn srgb_light(value: f64) -> f64 {
    if value <= 0.04045 {
        return value / 12.92;
    }
    // The power 2.4 is the square times its fifth root, which Newton's method finds from above.
    let base = (value + 0.055) / 1.055;
    let (square, mut root, mut turns) = (base * base, 1.0, 0);
    while turns < 12 {
        root = (4.0 * root + square / (root * root * root * root)) / 5.0;
        turns += 1;
    }
    square * root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_keep_to_their_error_budget() {
        let srgb = Transfer::srgb();
        for light in 0..=u16::MAX {
            let linear = f64::from(light) / 65535.0;
            let expected = match linear {
                ..=0.003_130_8 => 12.92 * linear,
                _ => 1.055 * linear.powf(1.0 / 2.4) - 0.055,
            };
            let level = f64::from(srgb.encode_fine(light)) / 256.0;
            assert!((level - 255.0 * expected).abs() < 0.1, "{light}");
            let level = f64::from(srgb.encode(u32::from(light) << 16));
            assert!((level - 255.0 * expected).abs() < 0.75, "{light}");
        }
        for level in 0..=255 {
            let fine = srgb.encode_fine(srgb.decode(level) as u16);
            assert_eq!((fine + 128) >> 8, level.into());
            assert_eq!(srgb.encode(srgb.decode(level) << 16), level);
        }
    }
}
