//! Which vector instructions there are.
//!
//! Every stage has a plain form in `NAME.rs`. If it has a vector twin, that is in `NAME_lanes.rs`,
//! is compiled only under `cfg(vectors)`, and gives the same bits. Each architecture has one level
//! of vector instructions, so a twin is compiled once.

/// Proof that the CPU has this architecture's vector instructions.
#[cfg(all(vectors, any(target_arch = "x86", target_arch = "x86_64")))]
pub(crate) type Vectors = fearless_simd::Avx2;
#[cfg(all(vectors, target_arch = "aarch64"))]
pub(crate) type Vectors = fearless_simd::Neon;
#[cfg(all(vectors, target_arch = "wasm32"))]
pub(crate) type Vectors = fearless_simd::WasmSimd128;

/// Chooses between the plain forms and their vector twins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu {
    #[cfg(vectors)]
    vectors: Option<Vectors>,
}

impl Cpu {
    /// Runs only the plain forms.
    pub(crate) const PLAIN: Self = Self {
        #[cfg(vectors)]
        vectors: None,
    };

    #[cfg(not(vectors))]
    pub(crate) fn detect() -> Self {
        Self::PLAIN
    }

    #[cfg(vectors)]
    #[inline]
    pub(crate) fn detect() -> Self {
        use fearless_simd::Level;
        let level = Level::try_detect().unwrap_or(Level::baseline());
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let vectors = level.as_avx2();
        #[cfg(target_arch = "aarch64")]
        let vectors = level.as_neon();
        #[cfg(target_arch = "wasm32")]
        let vectors = level.as_wasm_simd128();
        Self { vectors }
    }

    #[cfg(vectors)]
    #[inline(always)]
    pub(crate) fn vectors(self) -> Option<Vectors> {
        self.vectors
    }
}

#[cfg(vectors)]
impl From<Vectors> for Cpu {
    #[inline(always)]
    fn from(vectors: Vectors) -> Self {
        Self {
            vectors: Some(vectors),
        }
    }
}

/// Evaluates `$lanes` with the vector instructions enabled if there are any, and else `$plain`.
/// Only what is `#[inline(always)]` into `$lanes` gets those instructions.
macro_rules! lanes_or_plain {
    ($cpu:expr, $simd:ident => $lanes:expr, $plain:expr $(,)?) => {{
        let _cpu: $crate::cpu::Cpu = $cpu;
        #[cfg(vectors)]
        let result = match _cpu.vectors() {
            Some($simd) => fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $lanes,
            ),
            None => $plain,
        };
        #[cfg(not(vectors))]
        let result = $plain;
        result
    }};
}

pub(crate) use lanes_or_plain;
