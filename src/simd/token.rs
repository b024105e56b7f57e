//! This architecture's vector instructions, and the vectors that they take.

use fearless_simd::{Level, f64x4, i32x4, i32x8, prelude::*, u8x16, u8x32, u16x16};

/// Proof that the CPU has the instructions.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub(crate) type Token = fearless_simd::Avx2;
#[cfg(target_arch = "aarch64")]
pub(crate) type Token = fearless_simd::Neon;
#[cfg(target_arch = "wasm32")]
pub(crate) type Token = fearless_simd::WasmSimd128;

pub(crate) type F64x4 = f64x4<Token>;
pub(crate) type I32x4 = i32x4<Token>;
pub(crate) type I32x8 = i32x8<Token>;
pub(crate) type U16x16 = u16x16<Token>;
pub(crate) type U8x16 = u8x16<Token>;
pub(crate) type U8x32 = u8x32<Token>;

#[inline]
pub(crate) fn detect() -> Option<Token> {
    let level = Level::try_detect().unwrap_or(Level::baseline());
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return level.as_avx2();
    #[cfg(target_arch = "aarch64")]
    return level.as_neon();
    #[cfg(target_arch = "wasm32")]
    return level.as_wasm_simd128();
}

/// Runs a closure with the vector instructions. Only what is inlined into it gets them, and so the
/// closure itself must be.
macro_rules! vectorize {
    ($simd:expr, $work:expr $(,)?) => {
        fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            $work,
        )
    };
}

/// [`vectorize`] in a function of its own, where the closure has the registers to itself.
macro_rules! out_of_line {
    ($simd:expr, $work:expr $(,)?) => {
        $crate::simd::token::call(
            $simd,
            #[inline(always)]
            $work,
        )
    };
}

pub(crate) use {out_of_line, vectorize};

#[inline(never)]
pub(crate) fn call<R>(simd: Token, work: impl FnOnce() -> R) -> R {
    simd.vectorize(work)
}
