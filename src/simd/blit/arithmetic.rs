//! Arithmetic on levels, 32 at once.

use crate::composite::pixel::Pixel32;
use crate::coverage::STRIP;
use crate::simd::token::{Token, U8x32, U16x16};
use fearless_simd::{prelude::*, u8x16, u16x16, u32x8};

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
pub(crate) use portable::{lerp, lerp_half, narrow, widen};
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub(crate) use x86::{lerp, lerp_half, narrow, widen};

/// On x86 it is compiled for a test, which holds the two forms equal.
#[cfg(any(test, not(any(target_arch = "x86", target_arch = "x86_64"))))]
pub(crate) mod portable {
    use super::{U8x32, U16x16, over_255};
    use fearless_simd::prelude::*;

    /// Gives each byte 16 bits, in an order that only [`narrow`] need know.
    #[inline(always)]
    pub(crate) fn widen(bytes: U8x32) -> [U16x16; 2] {
        bytes.widen().into()
    }

    /// Undoes [`widen`], for values up to 255.
    #[inline(always)]
    pub(crate) fn narrow([low, high]: [U16x16; 2]) -> U8x32 {
        low.relaxed_narrow(high)
    }

    /// Interpolates each byte from `old` to `new` by its `weight`.
    #[inline(always)]
    pub(crate) fn lerp(old: U8x32, new: U8x32, weight: U8x32) -> U8x32 {
        let (gained, kept) = (new.widening_mul(weight), old.widening_mul(!weight));
        narrow([over_255(gained.0 + kept.0), over_255(gained.1 + kept.1)])
    }

    /// [`lerp`] for the first or the second `half` of a strip, with the weight of each pixel in both
    /// bytes of a lane. Those of the pixels 0 to 3 and 8 to 11 come first, and then the others.
    #[inline(always)]
    pub(crate) fn lerp_half(old: U8x32, new: U8x32, weights: U16x16, half: usize) -> U8x32 {
        let sources = U8x32::from_fn(old.simd, |byte| (half * 8 + byte % 16 / 4 * 2) as u8);
        lerp(
            old,
            new,
            weights.to_bytes().swizzle_dyn_within_blocks(sources),
        )
    }
}

/// The same, with no shuffle between the halves of a vector, and two products in one instruction.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86 {
    use super::{U8x32, U16x16, high_product};
    #[cfg(target_arch = "x86")]
    use core::arch::x86 as arch;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64 as arch;
    use fearless_simd::{kernel, prelude::*};

    kernel!(
        #[inline(always)]
        fn pairs(simd: Avx2, low: U8x32, high: U8x32) -> [U16x16; 2] {
            [
                arch::_mm256_unpacklo_epi8(low.into(), high.into()).simd_into(simd),
                arch::_mm256_unpackhi_epi8(low.into(), high.into()).simd_into(simd),
            ]
        }
    );

    kernel!(
        #[inline(always)]
        fn dot(simd: Avx2, unsigned: U16x16, signed: U16x16) -> U16x16 {
            arch::_mm256_maddubs_epi16(unsigned.into(), signed.into()).simd_into(simd)
        }
    );

    #[cfg(safe_prefetch)]
    kernel!(
        #[inline(always)]
        pub(crate) fn prefetch(simd: Avx2, address: *const i8) {
            let _ = simd;
            arch::_mm_prefetch::<{ arch::_MM_HINT_T0 }>(address);
        }
    );

    #[inline(always)]
    pub(crate) fn widen(bytes: U8x32) -> [U16x16; 2] {
        pairs(bytes.simd, bytes, U8x32::splat(bytes.simd, 0))
    }

    #[inline(always)]
    pub(crate) fn narrow([low, high]: [U16x16; 2]) -> U8x32 {
        crate::simd::ops::bytes_by_halves(low, high)
    }

    #[inline(always)]
    pub(crate) fn lerp(old: U8x32, new: U8x32, weight: U8x32) -> U8x32 {
        lerp_by_pairs(old, new, pairs(old.simd, weight, !weight))
    }

    #[inline(always)]
    pub(crate) fn lerp_half(old: U8x32, new: U8x32, weights: U16x16, half: usize) -> U8x32 {
        // The pairs are made the wrong way round, or the compiler takes two shuffles for each of these.
        let pairs = weights ^ 0x00ff;
        let of_pixels = |first: usize| {
            let lane = |byte: usize| half * 4 + first + byte % 16 / 8;
            U8x32::from_fn(old.simd, |byte| (2 * lane(byte) + 1 - byte % 2) as u8)
        };
        let (low, high) = (of_pixels(0), of_pixels(2));
        lerp_by_pairs(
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
    fn lerp_by_pairs(old: U8x32, new: U8x32, weights: [U16x16; 2]) -> U8x32 {
        let (simd, channels) = (old.simd, pairs(old.simd, new ^ 128, old ^ 128));
        narrow([
            high_product(dot(simd, weights[0], channels[0]) ^ 0x8000, 257),
            high_product(dot(simd, weights[1], channels[1]) ^ 0x8000, 257),
        ])
    }
}

/// `a·b / 2^16` in each lane, rounded down. The compiler knows this loop as one instruction.
#[inline(always)]
pub(crate) fn high_products<S: Simd>(a: u16x16<S>, b: u16x16<S>) -> u16x16<S> {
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
pub(crate) fn over_255(value: U16x16) -> U16x16 {
    high_product(value + 128, 257)
}

/// How many rows below the one being blended to [`prefetch`].
pub(crate) const ROWS_AHEAD: usize = 2;

/// Asks for `data[index]`, which need not exist, to be brought into the cache.
///
/// The CPU does not foresee the step from one row to the next, and a large picture does not fit in
/// its nearer caches. A load in place of this would have to be waited for, and gains nothing.
#[inline(always)]
pub(crate) fn prefetch<T>(simd: Token, data: &[T], index: usize) {
    #[cfg(all(safe_prefetch, any(target_arch = "x86", target_arch = "x86_64")))]
    x86::prefetch(simd, data.as_ptr().wrapping_add(index).cast());
    let _ = (simd, data, index);
}

/// The products of the levels in two strips.
#[inline(always)]
pub(crate) fn strip_product(a: u8x16<Token>, b: u8x16<Token>) -> u8x16<Token> {
    let (a, b) = (a.widen(), b.widen());
    let (low, high) = over_255(a.0.combine(a.1) * b.0.combine(b.1)).split();
    low.relaxed_narrow(high)
}

/// 255 in the first `count` lanes of a strip, and 0 in the others.
#[inline(always)]
pub(crate) fn first_bytes(simd: Token, count: usize) -> u8x16<Token> {
    static FULL_THEN_EMPTY: [[u8; STRIP]; 2] = [[255; STRIP], [0; STRIP]];
    u8x16::from_slice(
        simd,
        &FULL_THEN_EMPTY.as_flattened()[STRIP - count..][..STRIP],
    )
}

/// Eight pixels with these [`Pixel32::bits`].
#[inline(always)]
pub(crate) fn repeated(simd: Token, bits: u32) -> U8x32 {
    u32x8::splat(simd, bits).to_bytes()
}

/// The first eight `pixels`. The compiler knows this loop as one instruction.
#[inline(always)]
pub(crate) fn load<Q: Pixel32>(simd: Token, pixels: &[Q]) -> U8x32 {
    let mut bits = [0; 8];
    for (bits, pixel) in bits.iter_mut().zip(&pixels[..8]) {
        *bits = pixel.bits();
    }
    u32x8::simd_from(simd, bits).to_bytes()
}

#[inline(always)]
pub(crate) fn store<Q: Pixel32>(bytes: U8x32, pixels: &mut [Q]) {
    for (pixel, &bits) in pixels[..8]
        .iter_mut()
        .zip(u32x8::from_bytes(bytes).as_slice())
    {
        *pixel = Q::from_bits(bits);
    }
}
