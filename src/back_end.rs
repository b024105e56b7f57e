//! The door to the SIMD back end, and the one way to choose between the two.
//!
//! `build.rs` sets `cfg(simd)` where that back end is worth compiling. Only this file and `lib.rs` ask.

/// Which of the two does the work.
#[derive(Clone, Copy, Debug)]
pub enum BackEnd {
    Scalar,
    #[cfg(simd)]
    Simd(crate::simd::token::Token),
}

#[cfg(simd)]
pub(crate) use crate::simd::SimdMemory;
#[cfg(not(simd))]
pub(crate) type SimdMemory = ();

impl BackEnd {
    /// The SIMD back end, if this build has it and this CPU can run it.
    #[inline]
    pub(crate) fn fastest() -> Self {
        #[cfg(simd)]
        if let Some(token) = crate::simd::token::detect() {
            return Self::Simd(token);
        }
        Self::Scalar
    }

    /// The one to sum aliased cells. Measured in wasm, a strip for each crossing costs more than its
    /// vectors gain.
    #[inline(always)]
    pub(crate) fn for_aliased_cells(self) -> Self {
        if cfg!(target_arch = "wasm32") {
            Self::Scalar
        } else {
            self
        }
    }
}

/// Evaluates the arm of a [`BackEnd`]. The second is compiled only under `cfg(simd)`.
macro_rules! choose {
    ($back_end:expr, scalar => $scalar:expr, $simd:ident => $with_simd:expr $(,)?) => {
        match $back_end {
            $crate::back_end::BackEnd::Scalar => $scalar,
            #[cfg(simd)]
            $crate::back_end::BackEnd::Simd($simd) => $with_simd,
        }
    };
}

pub(crate) use choose;
