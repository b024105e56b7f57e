//! The operations for any vector instructions. On x86 they are compiled for a test alone.

use super::{Numbers, Reals, Vectors, Wide, integers};
use crate::geometry::TO_INTEGER;
use fearless_simd::{i16x16, i32x4, i64x4, prelude::*, u8x32};

#[inline(always)]
pub(super) fn evens_and_odds(simd: Vectors, numbers: Reals) -> (Reals, Reals) {
    let [a, b, c, d] = numbers.to_array();
    ([a, a, c, c].simd_into(simd), [b, b, d, d].simd_into(simd))
}

#[inline(always)]
pub(super) fn shift_in(_: Vectors, bits: u8x32<Vectors>, mask: u8x32<Vectors>) -> u8x32<Vectors> {
    bits >> 1 | mask & 128
}

#[inline(always)]
pub(super) fn with_sign_of(_: Vectors, values: Numbers, signs: Numbers) -> Numbers {
    (values ^ signs >> 31) - (signs >> 31)
}

#[inline(always)]
pub(super) fn interleave_halves(_: Vectors, a: Numbers, b: Numbers) -> [Numbers; 2] {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    let (low, high) = (a_low.interleave(b_low), a_high.interleave(b_high));
    [low.0.combine(high.0), low.1.combine(high.1)]
}

#[inline(always)]
pub(super) fn shorts_by_halves(_: Vectors, a: Numbers, b: Numbers) -> i16x16<Vectors> {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    a_low
        .saturating_narrow(b_low)
        .combine(a_high.saturating_narrow(b_high))
}

#[inline(always)]
pub(super) fn bytes_by_halves(_: Vectors, a: Wide, b: Wide) -> u8x32<Vectors> {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    a_low
        .relaxed_narrow(b_low)
        .combine(a_high.relaxed_narrow(b_high))
}

#[inline(always)]
pub(super) fn wide_products(_: Vectors, numbers: i64x4<Vectors>, factor: i32) -> i64x4<Vectors> {
    numbers * i64::from(factor)
}

#[inline(always)]
pub(super) fn whole(_: Vectors, numbers: Reals) -> i32x4<Vectors> {
    integers(numbers + TO_INTEGER, numbers).split().0
}

#[inline(always)]
pub(super) fn pick(_: Vectors, values: Numbers, indices: Numbers) -> Numbers {
    values.swizzle_dyn((indices * 0x0404_0404 + i32::from_ne_bytes([0, 1, 2, 3])).to_bytes())
}

#[inline(always)]
pub(super) fn reals(simd: Vectors, numbers: i32x4<Vectors>) -> Reals {
    let [a, b, c, d] = numbers.to_array();
    Reals::simd_from(simd, [a.into(), b.into(), c.into(), d.into()])
}
