//! Source-over for colours with 16 bits a channel, which is what a mosaic sums to.
//!
//! The result is `colour + (1 − alpha)·old`. It is summed in 16 bits, where a level is 257, and then
//! rounded once to a level.
//!
//! Each term is within 0.502 of its true value. For one [`Color`](crate::Color), the true sum is a
//! multiple of 257/255, and so at least 1.004 from the nearest whole number that rounds to another
//! level. So the result is then the correctly rounded one, which a fill gives too.

use core::ops::{Add, Not, Shr};

/// One channel of 16 bits, or a vector of them.
pub(crate) trait Channel16:
    Copy + Add<Output = Self> + Shr<u32, Output = Self> + Not<Output = Self>
{
    /// `value` in each lane.
    fn splat_like(self, value: u16) -> Self;

    /// The high and the low half.
    fn product(self, other: Self) -> [Self; 2];

    fn held_sum(self, other: Self) -> Self;
}

impl Channel16 for u16 {
    #[inline(always)]
    fn splat_like(self, value: u16) -> u16 {
        value
    }

    #[inline(always)]
    fn product(self, other: u16) -> [u16; 2] {
        let product = self as u32 * other as u32;
        [(product >> 16) as u16, product as u16]
    }

    #[inline(always)]
    fn held_sum(self, other: u16) -> u16 {
        self.saturating_add(other)
    }
}

/// The level of a channel `new`, of a colour with this `alpha`, over the level `old`.
#[inline(always)]
pub(crate) fn over<C: Channel16>(new: C, alpha: C, old: C) -> C {
    let [_, old] = old.product(old.splat_like(257));
    // `product / 65535` to the nearest, give or take 1/10,000. It is `product·(1 + 2^-16) / 2^16`,
    // with the fraction summed in quarters, so that it fits 16 bits.
    let [high, low] = old.product(!alpha);
    let kept = high + (((low >> 2) + (high >> 2) + low.splat_like(1 << 13)) >> 14);
    nearest_level(new.held_sum(kept))
}

/// `value / 257`, rounded to the nearest. The factor is `(2^24 + 1) / 257`.
#[inline(always)]
pub(crate) fn nearest_level<C: Channel16>(value: C) -> C {
    let [high, _] = value
        .held_sum(value.splat_like(128))
        .product(value.splat_like(65281));
    high >> 8
}
