//! Small operations that the vector twins share, and that `fearless_simd` lacks or does slowly.

use crate::cpu::Vectors;
use fearless_simd::{f32x8, f64x4, i16x16, i32x4, i32x8, i64x4, prelude::*, u8x32, u16x16};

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
    let [a, b, c, d] = numbers.to_array();
    f64x4::simd_from(numbers.simd, [a.into(), b.into(), c.into(), d.into()])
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

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod own {
    use super::{Numbers, Reals, Vectors, Wide};
    #[cfg(target_arch = "x86")]
    use core::arch::x86 as arch;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64 as arch;
    use fearless_simd::{i16x16, i32x4, i64x4, kernel, prelude::*, u8x32};

    kernel!(
        #[inline(always)]
        pub(super) fn evens_and_odds(simd: Avx2, numbers: Reals) -> (Reals, Reals) {
            (
                arch::_mm256_movedup_pd(numbers.into()).simd_into(simd),
                arch::_mm256_permute_pd::<15>(numbers.into()).simd_into(simd),
            )
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn shift_in(
            simd: Avx2,
            bits: u8x32<Vectors>,
            mask: u8x32<Vectors>,
        ) -> u8x32<Vectors> {
            arch::_mm256_avg_epu8(bits.into(), mask.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn with_sign_of(simd: Avx2, values: Numbers, signs: Numbers) -> Numbers {
            arch::_mm256_sign_epi32(values.into(), signs.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn interleave_halves(simd: Avx2, a: Numbers, b: Numbers) -> [Numbers; 2] {
            [
                arch::_mm256_unpacklo_epi32(a.into(), b.into()).simd_into(simd),
                arch::_mm256_unpackhi_epi32(a.into(), b.into()).simd_into(simd),
            ]
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn shorts_by_halves(simd: Avx2, a: Numbers, b: Numbers) -> i16x16<Vectors> {
            arch::_mm256_packs_epi32(a.into(), b.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn bytes_by_halves(simd: Avx2, a: Wide, b: Wide) -> u8x32<Vectors> {
            arch::_mm256_packus_epi16(a.into(), b.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn wide_products(
            simd: Avx2,
            numbers: i64x4<Vectors>,
            factor: i32,
        ) -> i64x4<Vectors> {
            arch::_mm256_mul_epi32(numbers.into(), arch::_mm256_set1_epi32(factor)).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn whole(simd: Avx2, numbers: Reals) -> i32x4<Vectors> {
            arch::_mm256_cvttpd_epi32(numbers.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn pick(simd: Avx2, values: Numbers, indices: Numbers) -> Numbers {
            arch::_mm256_permutevar8x32_epi32(values.into(), indices.into()).simd_into(simd)
        }
    );
}

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
mod own {
    use super::{Numbers, Reals, Vectors, Wide, integers};
    use crate::geometry::TO_INTEGER;
    use fearless_simd::{i16x16, i32x4, i64x4, prelude::*, u8x32};

    #[inline(always)]
    pub(super) fn evens_and_odds(simd: Vectors, numbers: Reals) -> (Reals, Reals) {
        let [a, b, c, d] = numbers.to_array();
        ([a, a, c, c].simd_into(simd), [b, b, d, d].simd_into(simd))
    }

    #[inline(always)]
    pub(super) fn shift_in(
        _: Vectors,
        bits: u8x32<Vectors>,
        mask: u8x32<Vectors>,
    ) -> u8x32<Vectors> {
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
    pub(super) fn wide_products(
        _: Vectors,
        numbers: i64x4<Vectors>,
        factor: i32,
    ) -> i64x4<Vectors> {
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
}
