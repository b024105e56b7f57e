//! Blending into pixels of straight alpha.
//!
//! Every blend is `paint + keep·old` on premultiplied values. Here the old pixel is multiplied by
//! its alpha and the result is divided by the new one, and nothing is rounded before that division.
//! So paint on a clear pixel keeps its very colour.

/// What a blend does to one pixel. `ONE`, at most 65535, stands for 1.
pub(super) struct Layer<const ONE: u32> {
    /// The paint's red, green and blue, from 0 to 255, each times `alpha`.
    pub(super) color: [u32; 3],
    pub(super) alpha: u32,
    /// How much of the old pixel stays.
    pub(super) keep: u32,
}

impl<const ONE: u32> Layer<ONE> {
    /// Bit budget: alpha is held to `255·ONE`, and a channel to 255 times that. With half the
    /// divisor added, that is under 2^32.
    #[inline(always)]
    pub(super) fn over(self, old: [u8; 4]) -> [u8; 4] {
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
