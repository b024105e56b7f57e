//! The operations that are one or two instructions of AVX2.

use crate::simd::token::{F64x4, I32x8, Token, U16x16};
#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;
use fearless_simd::{i16x16, i32x4, i64x4, kernel, prelude::*, u8x32};

kernel!(
    #[inline(always)]
    pub(crate) fn evens_and_odds(simd: Avx2, numbers: F64x4) -> (F64x4, F64x4) {
        (
            arch::_mm256_movedup_pd(numbers.into()).simd_into(simd),
            arch::_mm256_permute_pd::<15>(numbers.into()).simd_into(simd),
        )
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn shift_in(simd: Avx2, bits: u8x32<Token>, mask: u8x32<Token>) -> u8x32<Token> {
        arch::_mm256_avg_epu8(bits.into(), mask.into()).simd_into(simd)
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn with_sign_of(simd: Avx2, values: I32x8, signs: I32x8) -> I32x8 {
        arch::_mm256_sign_epi32(values.into(), signs.into()).simd_into(simd)
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn interleave_halves(simd: Avx2, a: I32x8, b: I32x8) -> [I32x8; 2] {
        [
            arch::_mm256_unpacklo_epi32(a.into(), b.into()).simd_into(simd),
            arch::_mm256_unpackhi_epi32(a.into(), b.into()).simd_into(simd),
        ]
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn shorts_by_halves(simd: Avx2, a: I32x8, b: I32x8) -> i16x16<Token> {
        arch::_mm256_packs_epi32(a.into(), b.into()).simd_into(simd)
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn bytes_by_halves(simd: Avx2, a: U16x16, b: U16x16) -> u8x32<Token> {
        arch::_mm256_packus_epi16(a.into(), b.into()).simd_into(simd)
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn wide_products(simd: Avx2, numbers: i64x4<Token>, factor: i32) -> i64x4<Token> {
        arch::_mm256_mul_epi32(numbers.into(), arch::_mm256_set1_epi32(factor)).simd_into(simd)
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn whole(simd: Avx2, numbers: F64x4) -> i32x4<Token> {
        arch::_mm256_cvttpd_epi32(numbers.into()).simd_into(simd)
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn pick(simd: Avx2, values: I32x8, indices: I32x8) -> I32x8 {
        arch::_mm256_permutevar8x32_epi32(values.into(), indices.into()).simd_into(simd)
    }
);

kernel!(
    #[inline(always)]
    pub(crate) fn reals(simd: Avx2, numbers: i32x4<Token>) -> F64x4 {
        arch::_mm256_cvtepi32_pd(numbers.into()).simd_into(simd)
    }
);
