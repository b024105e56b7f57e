//! The operations that are one or two instructions of AVX2.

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

kernel!(
    #[inline(always)]
    pub(super) fn reals(simd: Avx2, numbers: i32x4<Vectors>) -> Reals {
        arch::_mm256_cvtepi32_pd(numbers.into()).simd_into(simd)
    }
);
