//! An edge's boundaries in floats, with a row in each lane.
//!
//! A lane enters the walk at its own row, at `x = start + k·slope`. That may be off by less than
//! `1 / 2048·dy`, as [`triangle`](super::triangle) shows.
//!
//! Bit budget: all ends and rows are within 2^22 units of the origin that `x` is measured from, so
//! no term is above `2^37 / dy`. Eight roundings at 2^-53 of that are a quarter of the allowed
//! error, fused or not.

use super::token::{F64x4, Token};
use crate::geometry::{Fixed, MAX_DISTANCE};
use fearless_simd::{f64x4, i32x8, prelude::*};

/// Four edges. A horizontal one has no meaning.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    pub(super) starts: F64x4,
    pub(super) slopes: F64x4,
}

impl Lines {
    /// The edges through `(xs, ys)` that run by `(dx, dy)`, in units from an origin on the left
    /// border of a pixel and on its centre line.
    #[inline(always)]
    pub(super) fn new(xs: F64x4, ys: F64x4, dx: F64x4, dy: F64x4) -> Self {
        let per_dy = f64x4::splat(dy.simd, 1.0) / dy;
        let slopes = dx * per_dy;
        let starts = (xs - ys * slopes - per_dy.abs() * 0.5) * (1.0 / f64::from(Fixed::ONE));
        Self { starts, slopes }
    }
}

/// Whether all of these distances are within the bit budget.
#[inline(always)]
pub(super) fn are_near(distances: i32x8<Token>) -> bool {
    ((distances + MAX_DISTANCE).cast_unsigned() >> (MAX_DISTANCE.ilog2() + 1))
        .simd_eq(0)
        .all_true()
}
