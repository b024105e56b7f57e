//! The operations for any vector instructions. On x86 they are compiled for a test alone.

use crate::geometry::TO_INTEGER;
use crate::simd::token::{F64x4, I32x8, Token, U16x16};
use fearless_simd::{i16x16, i32x4, i64x4, prelude::*, u8x32};

#[inline(always)]
pub(crate) fn evens_and_odds(simd: Token, numbers: F64x4) -> (F64x4, F64x4) {
    let [a, b, c, d] = numbers.to_array();
    ([a, a, c, c].simd_into(simd), [b, b, d, d].simd_into(simd))
}

#[inline(always)]
pub(crate) fn shift_in(_: Token, bits: u8x32<Token>, mask: u8x32<Token>) -> u8x32<Token> {
    bits >> 1 | mask & 128
}

#[inline(always)]
pub(crate) fn with_sign_of(_: Token, values: I32x8, signs: I32x8) -> I32x8 {
    (values ^ signs >> 31) - (signs >> 31)
}

#[inline(always)]
pub(crate) fn interleave_halves(_: Token, a: I32x8, b: I32x8) -> [I32x8; 2] {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    let (low, high) = (a_low.interleave(b_low), a_high.interleave(b_high));
    [low.0.combine(high.0), low.1.combine(high.1)]
}

#[inline(always)]
pub(crate) fn shorts_by_halves(_: Token, a: I32x8, b: I32x8) -> i16x16<Token> {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    a_low
        .saturating_narrow(b_low)
        .combine(a_high.saturating_narrow(b_high))
}

#[inline(always)]
pub(crate) fn bytes_by_halves(_: Token, a: U16x16, b: U16x16) -> u8x32<Token> {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    a_low
        .relaxed_narrow(b_low)
        .combine(a_high.relaxed_narrow(b_high))
}

#[inline(always)]
pub(crate) fn wide_products(_: Token, numbers: i64x4<Token>, factor: i32) -> i64x4<Token> {
    numbers * i64::from(factor)
}

#[inline(always)]
pub(crate) fn whole(_: Token, numbers: F64x4) -> i32x4<Token> {
    let shifted = (numbers + TO_INTEGER).bitcast::<i64x4<_>>();
    shifted.narrow(shifted).split().0
}

#[inline(always)]
pub(crate) fn pick(_: Token, values: I32x8, indices: I32x8) -> I32x8 {
    values.swizzle_dyn((indices * 0x0404_0404 + i32::from_ne_bytes([0, 1, 2, 3])).to_bytes())
}

#[inline(always)]
pub(crate) fn reals(simd: Token, numbers: i32x4<Token>) -> F64x4 {
    let [a, b, c, d] = numbers.to_array();
    F64x4::simd_from(simd, [a.into(), b.into(), c.into(), d.into()])
}
