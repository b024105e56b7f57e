//! Small operations that the back end shares, and that `fearless_simd` lacks or does slowly.

#[cfg(any(test, not(any(target_arch = "x86", target_arch = "x86_64"))))]
mod portable;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

use super::token::{F64x4, I32x8, Token, U16x16};
use fearless_simd::{f32x8, i16x16, i32x4, i64x4, prelude::*, u8x32};
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
use portable as own;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use x86 as own;

/// Tells the compiler that a branch is seldom taken.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// From `[a, b, c, d]` to `[a, a, c, c]` and `[b, b, d, d]`.
#[inline(always)]
pub(crate) fn evens_and_odds(numbers: F64x4) -> (F64x4, F64x4) {
    own::evens_and_odds(numbers.simd, numbers)
}

/// The low halves of eight floats that [`TO_INTEGER`](crate::geometry::TO_INTEGER) was added to.
#[inline(always)]
pub(crate) fn integers(front: F64x4, back: F64x4) -> I32x8 {
    front.bitcast::<i64x4<_>>().narrow(back.bitcast())
}

#[inline(always)]
pub(crate) fn reals(numbers: i32x4<Token>) -> F64x4 {
    own::reals(numbers.simd, numbers)
}

#[inline(always)]
pub(crate) fn float(numbers: I32x8) -> f32x8<Token> {
    numbers.to_float()
}

/// Floats that are whole numbers, as integers.
#[inline(always)]
pub(crate) fn whole(numbers: F64x4) -> i32x4<Token> {
    own::whole(numbers.simd, numbers)
}

/// The lanes of `values` that `indices` name.
#[inline(always)]
pub(crate) fn pick(values: I32x8, indices: I32x8) -> I32x8 {
    own::pick(values.simd, values, indices)
}

/// The products of `factor` and numbers that fit 32 bits.
#[inline(always)]
pub(crate) fn wide_products(numbers: i64x4<Token>, factor: i32) -> i64x4<Token> {
    own::wide_products(numbers.simd, numbers, factor)
}

/// `values`, negated where `signs` are negative. No sign is 0.
#[inline(always)]
pub(crate) fn with_sign_of(values: I32x8, signs: I32x8) -> I32x8 {
    own::with_sign_of(values.simd, values, signs)
}

/// Takes four vectors as two matrices of 4 × 4, one in each half, and transposes those.
#[inline(always)]
pub(crate) fn transpose_halves([a, b, c, d]: [I32x8; 4]) -> [I32x8; 4] {
    let zip = own::interleave_halves;
    let ([ac_front, ac_back], [bd_front, bd_back]) = (zip(a.simd, a, c), zip(a.simd, b, d));
    let ([first, second], [third, fourth]) = (
        zip(a.simd, ac_front, bd_front),
        zip(a.simd, ac_back, bd_back),
    );
    [first, second, third, fourth]
}

/// Each half holds that half of `a` and then that of `b`, held to 16 bits.
#[inline(always)]
pub(crate) fn shorts_by_halves(a: I32x8, b: I32x8) -> i16x16<Token> {
    own::shorts_by_halves(a.simd, a, b)
}

/// Each half holds that half of `a` and then that of `b`, which are at most 255.
#[inline(always)]
pub(crate) fn bytes_by_halves(a: U16x16, b: U16x16) -> u8x32<Token> {
    own::bytes_by_halves(a.simd, a, b)
}

/// Shifts `bits`, which are even, to the right, and sets the highest where `mask` is 255.
#[inline(always)]
pub(crate) fn shift_in(bits: u8x32<Token>, mask: u8x32<Token>) -> u8x32<Token> {
    own::shift_in(bits.simd, bits, mask)
}

#[cfg(test)]
#[test]
fn the_portable_operations_are_this_machines_own() {
    let crate::back_end::BackEnd::Simd(simd) = crate::testing::back_ends()[1] else {
        return;
    };
    macro_rules! assert_alike {
        ($name:ident($($argument:expr),*)) => {{
            let results = (own::$name(simd, $($argument),*), portable::$name(simd, $($argument),*));
            assert_eq!(alloc::format!("{:?}", results.0), alloc::format!("{:?}", results.1));
        }};
    }
    crate::testing::for_many(200, |dice| {
        let [a, b] = [(); 2].map(|()| I32x8::from_fn(simd, |_| dice.spread(1 << 30) as i32));
        let (four, bytes) = (a.split().0, [a.to_bytes(), b.to_bytes()]);
        let is_set = b.simd_lt(0).to_vector().to_bytes();
        assert_alike!(reals(four));
        assert_alike!(whole(reals(four)));
        assert_alike!(evens_and_odds(reals(four)));
        assert_alike!(wide_products(a.widen().0, b[0]));
        assert_alike!(pick(a, b & 7));
        assert_alike!(with_sign_of(a, b | 1));
        assert_alike!(interleave_halves(a, b));
        assert_alike!(shorts_by_halves(a, b));
        assert_alike!(bytes_by_halves(bytes[0].widen().0, bytes[1].widen().1));
        assert_alike!(shift_in(bytes[0] & 254, is_set));
    });
}
