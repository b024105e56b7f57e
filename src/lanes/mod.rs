//! Small operations that the vector twins share, and that `fearless_simd` lacks or does slowly.

#[cfg(any(test, not(any(target_arch = "x86", target_arch = "x86_64"))))]
mod portable;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

use crate::cpu::Vectors;
use fearless_simd::{f32x8, f64x4, i16x16, i32x4, i32x8, i64x4, prelude::*, u8x32, u16x16};
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
use portable as own;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use x86 as own;

pub(crate) type Reals = f64x4<Vectors>;
pub(crate) type Numbers = i32x8<Vectors>;
pub(crate) type Wide = u16x16<Vectors>;

/// Runs `work` in a function of its own, where it has the registers to itself.
#[inline(never)]
pub(crate) fn apart<R>(simd: Vectors, work: impl FnOnce() -> R) -> R {
    simd.vectorize(work)
}

/// Tells the compiler that a branch is seldom taken.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// From `[a, b, c, d]` to `[a, a, c, c]` and `[b, b, d, d]`.
#[inline(always)]
pub(crate) fn evens_and_odds(numbers: Reals) -> (Reals, Reals) {
    own::evens_and_odds(numbers.simd, numbers)
}

/// The low halves of eight floats that [`TO_INTEGER`](crate::geometry::TO_INTEGER) was added to.
#[inline(always)]
pub(crate) fn integers(front: Reals, back: Reals) -> Numbers {
    front.bitcast::<i64x4<_>>().narrow(back.bitcast())
}

#[inline(always)]
pub(crate) fn reals(numbers: i32x4<Vectors>) -> Reals {
    own::reals(numbers.simd, numbers)
}

#[inline(always)]
pub(crate) fn float(numbers: Numbers) -> f32x8<Vectors> {
    numbers.to_float()
}

/// Floats that are whole numbers, as integers.
#[inline(always)]
pub(crate) fn whole(numbers: Reals) -> i32x4<Vectors> {
    own::whole(numbers.simd, numbers)
}

/// The lanes of `values` that `indices` name.
#[inline(always)]
pub(crate) fn pick(values: Numbers, indices: Numbers) -> Numbers {
    own::pick(values.simd, values, indices)
}

/// The products of `factor` and numbers that fit 32 bits.
#[inline(always)]
pub(crate) fn wide_products(numbers: i64x4<Vectors>, factor: i32) -> i64x4<Vectors> {
    own::wide_products(numbers.simd, numbers, factor)
}

/// `values`, negated where `signs` are negative. No sign is 0.
#[inline(always)]
pub(crate) fn with_sign_of(values: Numbers, signs: Numbers) -> Numbers {
    own::with_sign_of(values.simd, values, signs)
}

/// Takes four vectors as two matrices of 4 × 4, one in each half, and transposes those.
#[inline(always)]
pub(crate) fn transpose_halves([a, b, c, d]: [Numbers; 4]) -> [Numbers; 4] {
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
pub(crate) fn shorts_by_halves(a: Numbers, b: Numbers) -> i16x16<Vectors> {
    own::shorts_by_halves(a.simd, a, b)
}

/// Each half holds that half of `a` and then that of `b`, which are at most 255.
#[inline(always)]
pub(crate) fn bytes_by_halves(a: Wide, b: Wide) -> u8x32<Vectors> {
    own::bytes_by_halves(a.simd, a, b)
}

/// Shifts `bits`, which are even, to the right, and sets the highest where `mask` is 255.
#[inline(always)]
pub(crate) fn shift_in(bits: u8x32<Vectors>, mask: u8x32<Vectors>) -> u8x32<Vectors> {
    own::shift_in(bits.simd, bits, mask)
}

#[cfg(test)]
#[test]
fn the_portable_operations_are_this_machines_own() {
    let Some(simd) = crate::cpu::Cpu::detect().vectors() else {
        return;
    };
    macro_rules! assert_alike {
        ($name:ident($($argument:expr),*)) => {{
            let results = (own::$name(simd, $($argument),*), portable::$name(simd, $($argument),*));
            assert_eq!(alloc::format!("{:?}", results.0), alloc::format!("{:?}", results.1));
        }};
    }
    crate::testing::for_many(200, |dice| {
        let [a, b] = [(); 2].map(|()| Numbers::from_fn(simd, |_| dice.spread(1 << 30) as i32));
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
