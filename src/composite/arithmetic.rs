//! Arithmetic on levels, in which 255 is 1. Every sum is at most 255² + 128, and fits 16 bits.

/// `value / 255`, rounded to the nearest. Exact up to 255².
#[inline(always)]
pub(crate) fn over_255(value: u16) -> u8 {
    (((value + 128) as u32 * 257) >> 16) as u8
}

/// The product of two levels.
#[inline(always)]
pub(crate) fn times(a: u8, b: u8) -> u8 {
    over_255(a as u16 * b as u16)
}

/// Interpolates from `old` to `new` by `weight`: four channels, two in each product.
#[inline(always)]
pub(crate) fn lerp(old: u32, new: u32, weight: u32) -> u32 {
    const EVEN: u32 = 0x00ff_00ff;
    const HALVES: u32 = 0x0080_0080;
    let even = (new & EVEN) * weight + HALVES + (old & EVEN) * (255 - weight);
    let odd = (new >> 8 & EVEN) * weight + HALVES + (old >> 8 & EVEN) * (255 - weight);
    // The high byte of `sum + sum / 256` is `sum·257 >> 16`.
    (even + (even >> 8 & EVEN)) >> 8 & EVEN | (odd + (odd >> 8 & EVEN)) & !EVEN
}
