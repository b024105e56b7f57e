//! A short cut onto the grid for the usual trapezoid: the transform neither tilts
//! nor mirrors it, and each side is given from its top or above to its bottom or below.

use super::snap::{SimdSnapper, round_lanes};
use super::token::{Token, vectorize};
use crate::base::Error;
use crate::geometry::{
    Fixed, Flattening, Outline, SnappedTrapezoids, Transform, Trapezoid, TrapezoidSides,
};
use crate::limits::GUARD;
use fearless_simd::{f64x4, prelude::*};

/// [`SnappedTrapezoids::snap`].
#[inline(always)]
pub(crate) fn list(
    simd: Token,
    (trapezoids, centres_only): (&[Trapezoid], bool),
    flattening: &Flattening<'_>,
    snapped: &mut SnappedTrapezoids,
    outline: &mut Outline,
) -> Result<(), Error> {
    vectorize!(simd, || {
        let [x_scale, tilt, _, y_scale, ..] = flattening.transform.coefficients();
        let is_upright = x_scale >= 0.0 && tilt == 0.0 && y_scale >= 0.0;
        let snapper = SimdSnapper::new(simd, flattening.scalar());
        let snapper = (*flattening.transform != Transform::IDENTITY).then_some(&snapper);
        snapped.snap(
            trapezoids,
            flattening,
            centres_only,
            outline,
            #[inline(always)]
            |trapezoid| {
                if is_upright {
                    trapezoid.snap_usual(simd, snapper)
                } else {
                    None
                }
            },
        )
    })
}

impl Trapezoid {
    /// `None` if it is not the usual one.
    #[inline(always)]
    fn snap_usual(&self, simd: Token, transform: Option<&SimdSnapper>) -> Option<TrapezoidSides> {
        let ([a, b], [c, d]) = (self.left, self.right);
        let mut left = f64x4::simd_from(simd, [a.x, a.y, b.x, b.y]);
        let mut right = f64x4::simd_from(simd, [c.x, c.y, d.x, d.y]);
        let mut heights = f64x4::simd_from(simd, [self.top, self.top, self.bottom, self.bottom]);
        if let Some(transform) = transform {
            let vector = |lanes: [f64; 4]| f64x4::simd_from(simd, lanes);
            left = transform.apply(vector([a.x, a.x, b.x, b.x]), vector([a.y, a.y, b.y, b.y]));
            right = transform.apply(vector([c.x, c.x, d.x, d.x]), vector([c.y, c.y, d.y, d.y]));
            heights = transform.apply(vector([0.0; 4]), heights);
        }
        let guard = f64::from(GUARD);
        let is_near =
            left.abs().simd_le(guard) & right.abs().simd_le(guard) & heights.abs().simd_le(guard);
        let ends = round_lanes(left).combine(round_lanes(right));
        let heights = round_lanes(heights);
        let heights = heights.combine(heights);
        let (top, bottom) = (heights[1], heights[3]);
        // The bits are those of the upper ends' ys, and of the lower ends'.
        let falls_short =
            ends.simd_gt(heights).to_bitmask() & 0x22 | ends.simd_lt(heights).to_bitmask() & 0x88;
        let is_usual = is_near.all_true() & (falls_short == 0) & (top < bottom);
        let [ax, ay, bx, by, cx, cy, dx, dy] = ends.to_array();
        is_usual.then_some(TrapezoidSides {
            ends: [[ax, ay], [bx, by], [cx, cy], [dx, dy]],
            top: Fixed(top),
            bottom: Fixed(bottom),
        })
    }
}
