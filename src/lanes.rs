//! Small operations that the vector twins share, and that `fearless_simd` lacks or does slowly.

use crate::cpu::Vectors;
use fearless_simd::{f32x8, f64x4, i32x4, i32x8, i64x4, prelude::*};

pub(crate) type Reals = f64x4<Vectors>;
pub(crate) type Numbers = i32x8<Vectors>;

/// Runs `work` in a function of its own, where it has the registers to itself.
#[inline(never)]
pub(crate) fn apart<R>(simd: Vectors, work: impl FnOnce() -> R) -> R {
    simd.vectorize(work)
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

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod own {
    use super::{Numbers, Reals, Vectors};
    #[cfg(target_arch = "x86")]
    use core::arch::x86 as arch;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64 as arch;
    use fearless_simd::{i32x4, i64x4, kernel, prelude::*};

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
    use super::{Numbers, Reals, Vectors, integers};
    use crate::geometry::TO_INTEGER;
    use fearless_simd::{i32x4, i64x4, prelude::*};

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
