//! The eight lanes of a vector of edges or steps.

use crate::simd::token::{I32x8, Token};
use fearless_simd::prelude::*;

pub(crate) const LANES: usize = 8;

#[inline(always)]
pub(crate) fn lane_numbers(simd: Token) -> I32x8 {
    I32x8::from_fn(simd, |lane| lane as i32)
}

/// All bits set in the first `count` lanes.
#[inline(always)]
pub(crate) fn first_lanes(simd: Token, count: usize) -> I32x8 {
    lane_numbers(simd).simd_lt(count as i32).to_vector()
}

/// All bits set in the lanes that have their bit among the lowest of `bits`.
#[inline(always)]
pub(crate) fn lanes_of(simd: Token, bits: u64) -> I32x8 {
    let own = I32x8::from_fn(simd, |lane| 1 << lane);
    (own & bits as i32).simd_eq(own).to_vector()
}

/// A vector in memory.
pub(crate) type Stored = [i32; LANES];
