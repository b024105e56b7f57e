//! The vector twin of [`blend`](super::blend): its arithmetic, on 32 bytes at once.

use super::word::Quad;
use super::{Channels, STRIP};
use crate::cpu::Vectors;
pub(super) use crate::lanes::Wide;
use fearless_simd::{prelude::*, u8x16, u8x32, u16x16, u32x8};

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
pub(super) use portable::{mix, mix_half, narrow, widen};
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub(super) use x86::{mix, mix_half, narrow, widen};

pub(super) type Vector = u8x32<Vectors>;

/// On x86 it is compiled for a test, which holds the two forms equal.
#[cfg(any(test, not(any(target_arch = "x86", target_arch = "x86_64"))))]
pub(super) mod portable {
    use super::{Vector, Wide, over_255};
    use fearless_simd::prelude::*;

    /// Gives each byte 16 bits, in an order that only [`narrow`] need know.
    #[inline(always)]
    pub(in crate::picture) fn widen(bytes: Vector) -> [Wide; 2] {
        bytes.widen().into()
    }

    /// Undoes [`widen`], for values up to 255.
    #[inline(always)]
    pub(in crate::picture) fn narrow([low, high]: [Wide; 2]) -> Vector {
        low.relaxed_narrow(high)
    }

    /// Interpolates each byte from `old` to `new` by its `weight`.
    #[inline(always)]
    pub(in crate::picture) fn mix(old: Vector, new: Vector, weight: Vector) -> Vector {
        let (gained, kept) = (new.widening_mul(weight), old.widening_mul(!weight));
        narrow([over_255(gained.0 + kept.0), over_255(gained.1 + kept.1)])
    }

    /// [`mix`] for the first or the second `half` of a strip, with the weight of each pixel in both
    /// bytes of a lane. Those of the pixels 0 to 3 and 8 to 11 come first, and then the others.
    #[inline(always)]
    pub(in crate::picture) fn mix_half(
        old: Vector,
        new: Vector,
        weights: Wide,
        half: usize,
    ) -> Vector {
        let sources = Vector::from_fn(old.simd, |byte| (half * 8 + byte % 16 / 4 * 2) as u8);
        mix(
            old,
            new,
            weights.to_bytes().swizzle_dyn_within_blocks(sources),
        )
    }
}

/// The same, with no shuffle between the halves of a vector, and two products in one instruction.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86 {
    use super::{Vector, Wide, high_product};
    #[cfg(target_arch = "x86")]
    use core::arch::x86 as arch;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64 as arch;
    use fearless_simd::{kernel, prelude::*};

    kernel!(
        #[inline(always)]
        fn pairs(simd: Avx2, low: Vector, high: Vector) -> [Wide; 2] {
            [
                arch::_mm256_unpacklo_epi8(low.into(), high.into()).simd_into(simd),
                arch::_mm256_unpackhi_epi8(low.into(), high.into()).simd_into(simd),
            ]
        }
    );

    kernel!(
        #[inline(always)]
        fn dot(simd: Avx2, unsigned: Wide, signed: Wide) -> Wide {
            arch::_mm256_maddubs_epi16(unsigned.into(), signed.into()).simd_into(simd)
        }
    );

    #[cfg(safe_prefetch)]
    kernel!(
        #[inline(always)]
        pub(super) fn prefetch(simd: Avx2, address: *const i8) {
            let _ = simd;
            arch::_mm_prefetch::<{ arch::_MM_HINT_T0 }>(address);
        }
    );

    #[inline(always)]
    pub(in crate::picture) fn widen(bytes: Vector) -> [Wide; 2] {
        pairs(bytes.simd, bytes, Vector::splat(bytes.simd, 0))
    }

    #[inline(always)]
    pub(in crate::picture) fn narrow([low, high]: [Wide; 2]) -> Vector {
        crate::lanes::bytes_by_halves(low, high)
    }

    #[inline(always)]
    pub(in crate::picture) fn mix(old: Vector, new: Vector, weight: Vector) -> Vector {
        mix_by_pairs(old, new, pairs(old.simd, weight, !weight))
    }

    #[inline(always)]
    pub(in crate::picture) fn mix_half(
        old: Vector,
        new: Vector,
        weights: Wide,
        half: usize,
    ) -> Vector {
        // The pairs are made the wrong way round, or the compiler takes two shuffles for each of these.
        let pairs = weights ^ 0x00ff;
        let of_pixels = |first: usize| {
            let lane = |byte: usize| half * 4 + first + byte % 16 / 8;
            Vector::from_fn(old.simd, |byte| (2 * lane(byte) + 1 - byte % 2) as u8)
        };
        let (low, high) = (of_pixels(0), of_pixels(2));
        mix_by_pairs(
            old,
            new,
            [
                pairs.swizzle_dyn_within_blocks(low),
                pairs.swizzle_dyn_within_blocks(high),
            ],
        )
    }

    /// One factor of each product must be signed, so the channels lose 128. The weights add up to
    /// 255, so the sum loses 128·255 and stays within ±2^15. With the 128 that rounds, 2^15 is due.
    #[inline(always)]
    fn mix_by_pairs(old: Vector, new: Vector, weights: [Wide; 2]) -> Vector {
        let (simd, channels) = (old.simd, pairs(old.simd, new ^ 128, old ^ 128));
        narrow([
            high_product(dot(simd, weights[0], channels[0]) ^ 0x8000, 257),
            high_product(dot(simd, weights[1], channels[1]) ^ 0x8000, 257),
        ])
    }
}

/// `a·b / 2^16` in each lane, rounded down. The compiler knows this loop as one instruction.
#[inline(always)]
pub(super) fn high_products<S: Simd>(a: u16x16<S>, b: u16x16<S>) -> u16x16<S> {
    let (mut lanes, factors) = (a.to_array(), b.to_array());
    for (lane, factor) in lanes.iter_mut().zip(factors) {
        *lane = ((u32::from(*lane) * u32::from(factor)) >> 16) as u16;
    }
    lanes.simd_into(a.simd)
}

/// [`high_products`] with one factor.
#[inline(always)]
pub(crate) fn high_product<S: Simd>(value: u16x16<S>, factor: u16) -> u16x16<S> {
    high_products(value, u16x16::splat(value.simd, factor))
}

/// `value / 255`, rounded to the nearest. Exact up to 255².
#[inline(always)]
pub(super) fn over_255(value: Wide) -> Wide {
    high_product(value + 128, 257)
}

/// How many rows below the one being blended to [`prefetch`].
pub(super) const ROWS_AHEAD: usize = 2;

/// Asks for `data[index]`, which need not exist, to be brought into the cache.
///
/// The CPU does not foresee the step from one row to the next, and a large picture does not fit in
/// its nearer caches. A load in place of this would have to be waited for, and gains nothing.
#[inline(always)]
pub(super) fn prefetch<T>(simd: Vectors, data: &[T], index: usize) {
    #[cfg(all(safe_prefetch, any(target_arch = "x86", target_arch = "x86_64")))]
    x86::prefetch(simd, data.as_ptr().wrapping_add(index).cast());
    let _ = (simd, data, index);
}

/// The products of the levels in two strips.
#[inline(always)]
pub(super) fn strip_product(a: u8x16<Vectors>, b: u8x16<Vectors>) -> u8x16<Vectors> {
    let (a, b) = (a.widen(), b.widen());
    let (low, high) = over_255(a.0.combine(a.1) * b.0.combine(b.1)).split();
    low.relaxed_narrow(high)
}

/// 255 in the first `count` lanes of a strip, and 0 in the others.
#[inline(always)]
pub(super) fn first_lanes(simd: Vectors, count: usize) -> u8x16<Vectors> {
    static FULL_THEN_EMPTY: [[u8; STRIP]; 2] = [[255; STRIP], [0; STRIP]];
    u8x16::from_slice(
        simd,
        &FULL_THEN_EMPTY.as_flattened()[STRIP - count..][..STRIP],
    )
}

/// Eight pixels with these [`Quad::bits`].
#[inline(always)]
pub(super) fn repeated(simd: Vectors, bits: u32) -> Vector {
    u32x8::splat(simd, bits).to_bytes()
}

/// The alpha of eight colours, in all four bytes of each.
#[inline(always)]
pub(super) fn alphas(rgba: Vector) -> Vector {
    rgba.swizzle_dyn_within_blocks(Vector::from_fn(rgba.simd, |byte| (byte % 16) as u8 | 3))
}

/// Whether eight colours all have alpha 255.
#[inline(always)]
pub(super) fn are_opaque(rgba: Vector) -> bool {
    (rgba | repeated(rgba.simd, u32::from_ne_bytes([255, 255, 255, 0])))
        .simd_eq(255)
        .all_true()
}

/// From RGBA to the order of a pixmap's channels.
#[derive(Clone, Copy)]
pub(super) struct Arrangement {
    /// Which byte of RGBA each byte is, and 255 if it is any at all.
    pub(super) sources: Vector,
    pub(super) is_held: Vector,
}

impl Arrangement {
    #[inline(always)]
    pub(super) fn new<Q: Quad>(simd: Vectors, order: Channels) -> Self {
        let pixels = Vector::from_fn(simd, |byte| (byte % 16) as u8 & !3);
        Self {
            sources: pixels + repeated(simd, Q::pack(order.arrange([0, 1, 2, 3]))),
            is_held: repeated(simd, Q::pack(order.arrange([255; 4]))),
        }
    }

    #[inline(always)]
    pub(super) fn apply(self, rgba: Vector) -> Vector {
        rgba.swizzle_dyn_within_blocks(self.sources) & self.is_held
    }
}

/// The first eight `pixels`. The compiler knows this loop as one instruction.
#[inline(always)]
pub(super) fn load<Q: Quad>(simd: Vectors, pixels: &[Q]) -> Vector {
    let mut bits = [0; 8];
    for (bits, pixel) in bits.iter_mut().zip(&pixels[..8]) {
        *bits = pixel.bits();
    }
    u32x8::simd_from(simd, bits).to_bytes()
}

#[inline(always)]
pub(super) fn store<Q: Quad>(bytes: Vector, pixels: &mut [Q]) {
    for (pixel, &bits) in pixels[..8]
        .iter_mut()
        .zip(u32x8::from_bytes(bytes).as_slice())
    {
        *pixel = Q::from_bits(bits);
    }
}

/// A [`mix`] made ready for many vectors of pixels.
#[derive(Clone, Copy)]
pub(super) struct Coat {
    /// With the 128 that rounds.
    gained: [Wide; 2],
    keep: [Wide; 2],
}

impl Coat {
    #[inline(always)]
    pub(super) fn new(new: Vector, weight: Vector) -> Self {
        Self::of_wide(new, widen(weight))
    }

    #[inline(always)]
    pub(super) fn even(new: Vector, weight: u8) -> Self {
        Self::of_wide(new, [Wide::splat(new.simd, weight.into()); 2])
    }

    #[inline(always)]
    fn of_wide(new: Vector, [low, high]: [Wide; 2]) -> Self {
        let new = widen(new);
        Self {
            gained: [new[0] * low + 128, new[1] * high + 128],
            keep: [low ^ 255, high ^ 255],
        }
    }
}

/// What becomes of fully covered pixels.
pub(super) trait Finish: Copy {
    /// Whether it reads them. The rows of a rectangle that is only stored need no [`prefetch`].
    const READS: bool;

    fn over(self, old: Vector) -> Vector;
}

/// Opaque pixels.
impl Finish for Vector {
    const READS: bool = false;

    #[inline(always)]
    fn over(self, _: Vector) -> Vector {
        self
    }
}

impl Finish for Coat {
    const READS: bool = true;

    #[inline(always)]
    fn over(self, old: Vector) -> Vector {
        let old = widen(old);
        narrow([
            high_product(old[0] * self.keep[0] + self.gained[0], 257),
            high_product(old[1] * self.keep[1] + self.gained[1], 257),
        ])
    }
}
