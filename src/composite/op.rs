//! What each blend means. Nothing else looks at a [`Blend`].
//!
//! With a premultiplied source `S` of alpha `A`, at coverage `c`, and with `k = A·c / 255`:
//!
//! ```text
//! result = (S·gain + old·(255 − loss)) / 255
//!
//!          source-over   add   erase   replace   intersect
//! gain          c         c      0        c          0
//! loss          k         0      k        c       255 − k
//! ```
//!
//! Rounding `k` and rounding the result each cost at most half a level, and at coverage 0 and 255,
//! `k` is exact. The sum is held to 255².
//!
//! A solid colour is its opaque self at the coverage `k`. Where gain and loss are then the same, the
//! blend is one interpolation, a [`Lerp`].

use super::color::Color;
use super::format::Channels;
use super::lanes::Lanes;
use crate::coverage::Intake;

/// How a fill combines with what the picture already holds.
///
/// Below, `c` is a pixel's coverage, `paint` is the premultiplied colour and `a` its alpha, all from
/// 0 to 1. On a [`Mask`](crate::Mask), `paint` and `a` are 1. The blends work on the stored values,
/// unless the pixmap has a [`Gamma`](crate::Gamma).
///
/// Each is within one level of the real-number result, and coverage 255 gives that result correctly
/// rounded. Coverage 0 changes nothing, except in [`Intersect`](Self::Intersect).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// Paints over it: `paint·c + old·(1 − a·c)`. Two shapes that each cover half of a pixel leave
    /// a quarter showing through.
    #[default]
    SourceOver,
    /// Adds to it, up to 255: `paint·c + old`.
    Add,
    /// Takes the shape away: `old·(1 − a·c)`. Other libraries call it destination-out.
    Erase,
    /// Puts the paint in its place, alpha and all: `paint·c + old·(1 − c)`. Other libraries call it
    /// source or copy. With opaque paint, and so on a mask, it is source-over.
    Replace,
    /// Keeps only what the shape covers: `old·a·c`. It clears every other pixel inside the clip,
    /// even if the shape is empty. Other libraries call it destination-in.
    ///
    /// That clearing is the work of a whole fill. A call of [`span`](crate::Target::span) or
    /// [`row`](crate::Target::row), as from a target of your own that wraps the picture, changes
    /// only the pixels that it gives some coverage.
    Intersect,
}

/// A column of the table above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BlendOp {
    gains: bool,
    loss: Loss,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Loss {
    None,
    /// `k`.
    Alpha,
    /// `c`.
    Coverage,
    /// `255 − k`.
    Uncovered,
}

/// A solid source: `color`, premultiplied, at the coverage times `opacity`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SolidSource {
    pub(crate) color: [u8; 4],
    pub(crate) opacity: u8,
}

/// A blend that takes a pixel towards `channels`, by the coverage times `opacity`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lerp {
    /// In the order of the picture's channels.
    pub(crate) channels: [u8; 4],
    pub(crate) opacity: u8,
}

/// A blend of opaque white into one channel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MaskOp {
    /// Towards this level, which is 0 or 255.
    Lerp(u8),
    Add,
}

impl BlendOp {
    pub(crate) const SOURCE_OVER: Self = Self::of(Blend::SourceOver);

    /// Takes away by the coverage, whatever the source.
    pub(crate) const CLEAR: Self = Self {
        gains: false,
        loss: Loss::Coverage,
    };

    #[inline(always)]
    pub(crate) const fn of(blend: Blend) -> Self {
        let (gains, loss) = match blend {
            Blend::SourceOver => (true, Loss::Alpha),
            Blend::Add => (true, Loss::None),
            Blend::Erase => (false, Loss::Alpha),
            Blend::Replace => (true, Loss::Coverage),
            Blend::Intersect => (false, Loss::Uncovered),
        };
        Self { gains, loss }
    }

    /// The formula, for premultiplied pixels. `source` is RGBA.
    #[inline(always)]
    pub(crate) fn apply<L: Lanes>(
        self,
        lanes: L,
        source: L::Pixels,
        coverage: L::Pixels,
        old: L::Pixels,
    ) -> L::Pixels {
        let [gain, of_alpha, of_coverage] = self.factors();
        let only = |levels: L::Pixels, factor: u32| levels & lanes.splat(factor.wrapping_neg());
        let k = lanes.times(lanes.alphas(source), coverage);
        let loss = only(k, of_alpha) | only(coverage, of_coverage);
        lanes.weighted_sum([lanes.arrange(source), only(coverage, gain)], [old, !loss])
    }

    /// The gain and the loss before anything is rounded: in 255ths, and in 255²ths.
    #[inline(always)]
    pub(crate) fn exact_terms(self, alpha: u32, coverage: u32) -> [u32; 2] {
        let [gain, of_alpha, of_coverage] = self.factors();
        [
            gain * coverage,
            (of_alpha * alpha + of_coverage * 255) * coverage,
        ]
    }

    /// 0 or 1 for each of: a gain of `c`, a loss of `k`, and a loss of `c`.
    #[inline(always)]
    fn factors(self) -> [u32; 3] {
        debug_assert!(!self.is_unbounded(), "that has become `CLEAR`");
        [
            self.gains as u32,
            (self.loss == Loss::Alpha) as u32,
            (self.loss == Loss::Coverage) as u32,
        ]
    }

    /// Whether it changes what a shape does not cover. It is then [`Self::CLEAR`], at the coverage
    /// that [`Self::unbounded_loss`] gives.
    #[inline(always)]
    pub(crate) fn is_unbounded(self) -> bool {
        self.loss == Loss::Uncovered
    }

    /// `255 − k` times the level of the clip mask, rounded once, on a scale where `one` stands for 1.
    #[inline(always)]
    pub(crate) fn unbounded_loss(alpha: u8, coverage: u8, clip: u8, one: u16) -> u16 {
        const CUBE: u64 = 255 * 255 * 255;
        let loss = (255 * 255 - u32::from(alpha) * u32::from(coverage)) * u32::from(clip);
        match one {
            // The same, in 32 bits.
            255 => ((loss + 255 * 255 / 2) / (255 * 255)) as u16,
            _ => ((u64::from(loss) * u64::from(one) + CUBE / 2) / CUBE) as u16,
        }
    }

    /// With `is_unrounded`, it is for a blend by [`Self::exact_terms`].
    #[inline(always)]
    pub(crate) fn solid(self, color: Color, is_unrounded: bool) -> SolidSource {
        let rgba = color.to_array();
        if self.loss == Loss::Coverage && !is_unrounded {
            // Here the opacity would scale the coverage, and so the loss too.
            return SolidSource {
                color: color.premultiplied(),
                opacity: 255,
            };
        }
        SolidSource {
            color: (u32::from_le_bytes(rgba) | 255 << 24).to_le_bytes(),
            opacity: rgba[3],
        }
    }

    /// The blend of `color` into premultiplied pixels, if it is one interpolation.
    #[inline(always)]
    pub(crate) fn lerp(self, color: Color, order: Channels) -> Option<Lerp> {
        let SolidSource { color, opacity } = self.solid(color, false);
        matches!(self.loss, Loss::Alpha | Loss::Coverage).then_some(Lerp {
            channels: if self.gains {
                order.arrange(color)
            } else {
                [0; 4]
            },
            opacity,
        })
    }

    #[inline(always)]
    pub(crate) fn on_mask(self) -> Option<MaskOp> {
        match (self.gains, self.loss) {
            (gains, Loss::Alpha | Loss::Coverage) => Some(MaskOp::Lerp(255 * gains as u8)),
            (true, Loss::None) => Some(MaskOp::Add),
            _ => None,
        }
    }

    /// What a pixel becomes that `color` covers fully, if that does not depend on what it was.
    #[inline(always)]
    pub(crate) fn overwrite(self, color: Color) -> Option<Color> {
        let loses_all =
            self.loss == Loss::Coverage || self.loss == Loss::Alpha && color.is_opaque();
        let is_left = self.gains && !color.is_clear();
        loses_all.then_some(if is_left { color } else { Color::TRANSPARENT })
    }

    /// Which batches it can take. It `is_idempotent` if a second full coverage changes nothing.
    #[inline(always)]
    pub(crate) fn intake(self, is_idempotent: bool) -> Intake {
        match (self.is_unbounded(), is_idempotent) {
            (true, _) => Intake::WithGaps,
            (false, true) => Intake::AnyOrder,
            (false, false) => Intake::InOrder,
        }
    }
}
