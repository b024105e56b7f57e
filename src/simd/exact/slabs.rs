//! [`Slabs::area`], with a slab in each lane. Nothing is sorted.

use crate::base::SetBits;
use crate::fill::exact::slabs::{MAX_HEIGHTS, MAX_SEGMENTS, Slabs};
use crate::fill::options::FillRule;
use crate::simd::ops::float;
use crate::simd::token::{I32x8, Token};
use fearless_simd::{f32x8, prelude::*};

/// A height has its place in the list below it, so that no two are the same.
const PLACE_BITS: u32 = MAX_HEIGHTS.ilog2();

/// The x of a line from the height `from`, at half of `doubled`.
#[inline(always)]
fn x_at(doubled: I32x8, [x, slope]: [f32; 2], from: i32) -> I32x8 {
    (float(doubled - 2 * from) * (0.5 * slope) + x).to_int()
}

/// All bits set where none of the `counted` bits of a winding number is.
#[inline(always)]
fn is_outside(counted: i32, winding: I32x8) -> I32x8 {
    (winding & counted).simd_eq(0).to_vector()
}

#[inline(always)]
pub(crate) fn area(simd: Token, slabs: &Slabs, rule: FillRule) -> i64 {
    let (mut heights, count) = (slabs.ends(), slabs.count.min(MAX_SEGMENTS));
    let (tops, bottoms) = (
        I32x8::simd_from(simd, slabs.tops),
        I32x8::simd_from(simd, slabs.bottoms),
    );
    let (xs, slopes) = (
        f32x8::simd_from(simd, slabs.xs),
        f32x8::simd_from(simd, slabs.slopes),
    );
    for one in 1..count {
        let (top, bottom) = (tops.max(slabs.tops[one]), bottoms.min(slabs.bottoms[one]));
        let mut gaps = [xs; 2];
        for (gap, y) in gaps.iter_mut().zip([top, bottom]) {
            *gap = (xs + float(y - tops) * slopes)
                - (float(y - slabs.tops[one]) * slabs.slopes[one] + slabs.xs[one]);
        }
        let [above, below] = gaps;
        let is_crossed = top.simd_lt(bottom) & (above * below).simd_lt(0.0);
        let ys =
            (top + (float(bottom - top) * (above / (above - below))).to_int::<I32x8>()).to_array();
        for other in SetBits(is_crossed.to_bitmask() & ((1 << one) - 1)) {
            heights.push(ys[other % MAX_SEGMENTS], true);
        }
    }

    let (lanes, len) = (
        I32x8::from_fn(simd, |lane| lane as i32),
        heights.len.min(MAX_HEIGHTS),
    );
    let (counted, mut total) = (rule.counted_bits(), 0);
    for (first, &tops) in (0..len).step_by(8).zip(heights.list.as_chunks().0) {
        let (top, places) = (I32x8::simd_from(simd, tops), lanes + first as i32);
        // The distance to a lesser height wraps, and is larger than that to the bottom.
        let after = ((top << PLACE_BITS | places) + 1).cast_unsigned();
        let mut nearest =
            I32x8::splat(simd, (slabs.bottom + 1) << PLACE_BITS).cast_unsigned() - 1 - after;
        for (place, &other) in heights.list[..len].iter().enumerate() {
            nearest = nearest.min(
                I32x8::splat(simd, other << PLACE_BITS | place as i32).cast_unsigned() - after,
            );
        }
        let bottom = ((nearest + after).cast_signed() >> PLACE_BITS).min(slabs.bottom);
        let height = (bottom - top).max(0) & places.simd_lt(len as i32).to_vector();

        let middle = top + bottom;
        let mut on_left = I32x8::splat(simd, slabs.corner);
        // For each segment: its x, its winding if it is in the slab, and the windings left of it.
        let mut passed = [[lanes; 3]; MAX_SEGMENTS];
        for segment in 0..count {
            let (has_begun, has_ended) = (
                top.simd_ge(slabs.tops[segment]).to_vector(),
                top.simd_ge(slabs.bottoms[segment]).to_vector(),
            );
            on_left +=
                (has_begun & slabs.steps[0][segment]) + (has_ended & slabs.steps[1][segment]);
            let x = x_at(
                middle,
                [slabs.xs[segment], slabs.slopes[segment]],
                slabs.tops[segment],
            );
            let (winding, mut before) = (
                (has_begun ^ has_ended) & slabs.windings[segment],
                I32x8::splat(lanes.simd, 0),
            );
            for [other_x, other_winding, other_before] in &mut passed[..segment] {
                let is_left = x.simd_lt(*other_x).to_vector();
                *other_before += winding & is_left;
                before += *other_winding & !is_left;
            }
            passed[segment] = [x, winding, before];
        }
        let right = x_at(middle, slabs.sides[1], slabs.top);
        let mut width =
            (right - x_at(middle, slabs.sides[0], slabs.top)) & !is_outside(counted, on_left);
        for &[x, winding, before] in &passed[..count] {
            let beyond = right - x;
            width += (beyond & is_outside(counted, on_left + before))
                - (beyond & is_outside(counted, on_left + before + winding));
        }
        let (front, back) = height.widening_mul(width);
        total += (front + back).reduce_sum();
    }
    total
}
