//! [`Meetings::add`] in floats, for four pairs at a time.
//!
//! Within 2^25 units of each other, the sides of vertices are exact in floats. The tick of a crossing
//! is off by under 2^-20, and is taken only where that cannot matter. Touches and all doubtful cases
//! go to the scalar form.

use crate::base::{Error, Grow, SetBits, below};
use crate::fill::exact::meet::{Meeting, Meetings, Step};
use crate::geometry::{TO_INTEGER, Ticks};
use crate::simd::ops::reals;
use crate::simd::token::{F64x4, Token};
use fearless_simd::{i32x4, i64x4, prelude::*};

const MAX_DISTANCE: f64 = (1 << 25) as f64;
const PER_UNIT: f64 = Ticks::PER_UNIT as f64;

/// An x and a y.
type Xy = [F64x4; 2];

/// The starts of four edges, and their runs.
#[inline(always)]
fn load(simd: Token, numbers: &[i32], edges: [u32; 4]) -> (Xy, Xy) {
    let mut ends = [i32x4::splat(simd, 0); 4];
    for (ends, edge) in ends.iter_mut().zip(edges) {
        let start = 2 * edge as usize;
        *ends = i32x4::from_slice(simd, &numbers[start..start + 4]);
    }
    let ((ac_front, ac_back), (bd_front, bd_back)) =
        (ends[0].interleave(ends[2]), ends[1].interleave(ends[3]));
    let ((x0, y0), (x1, y1)) = (ac_front.interleave(bd_front), ac_back.interleave(bd_back));
    let start = [reals(x0), reals(y0)];
    (start, [reals(x1) - start[0], reals(y1) - start[1]])
}

#[inline(always)]
fn cross(u: Xy, v: Xy) -> F64x4 {
    u[0].mul_sub(v[1], u[1] * v[0])
}

#[inline(always)]
fn length(vector: Xy) -> F64x4 {
    vector[0].abs() + vector[1].abs()
}

#[inline(always)]
pub(crate) fn add_all(
    simd: Token,
    pairs: &[[u32; 2]],
    meetings: &mut Meetings<'_>,
) -> Result<(), Error> {
    let (numbers, (fours, rest)) = (
        meetings.outline.vertices().as_flattened(),
        pairs.as_chunks::<4>(),
    );
    for batch in fours.chunks(16) {
        let (found, mut doubtful) = (&mut *meetings.found, 0);
        let mut len = found.len();
        found.grow_to(len + 4 * batch.len(), Meeting::default())?;
        for (index, four) in batch.iter().enumerate() {
            let (a, one) = load(
                simd,
                numbers,
                [four[0][0], four[1][0], four[2][0], four[3][0]],
            );
            let (c, other) = load(
                simd,
                numbers,
                [four[0][1], four[1][1], four[2][1], four[3][1]],
            );
            let between = [c[0] - a[0], c[1] - a[1]];
            // The sides of the one's ends `a` and `b`, and of the other's `c` and `d`.
            let (turn, of_c, of_a) = (
                cross(one, other),
                cross(one, between),
                cross(between, other),
            );
            let (of_d, of_b) = (of_c + turn, of_a - turn);
            let is_other_clear = of_c.abs().min(of_d.abs()).simd_gt(0.0);
            let is_one_clear = of_a.abs().min(of_b.abs()).simd_gt(0.0);
            let (is_other_across, is_one_across) =
                ((of_c * of_d).simd_lt(0.0), (of_a * of_b).simd_lt(0.0));
            let is_near = (length(one) + length(other) + length(between)).simd_lt(MAX_DISTANCE);
            let is_apart =
                is_near & (is_other_clear & !is_other_across | is_one_clear & !is_one_across);

            let ticks = one[1] * PER_UNIT * (of_a / turn);
            let nearest = ticks.round_ties_even();
            let is_certain = (nearest - ticks)
                .abs()
                .simd_lt(0.5 - 1.0 / (1 << 18) as f64);
            let is_crossed = is_near
                & is_other_clear
                & is_one_clear
                & is_other_across
                & is_one_across
                & is_certain;
            let ys = (a[1].mul_add(PER_UNIT, nearest) + TO_INTEGER).bitcast::<i64x4<_>>()
                - TO_INTEGER.to_bits() as i64;
            let steps = (ys << 1 | 1) + turn.simd_lt(0.0).to_vector();

            let (places, mut count, crossed) =
                (&mut found[len..len + 4], 0, is_crossed.to_bitmask());
            // Read back from memory, the lanes cost fewer instructions than taken out one by one.
            let steps = steps.to_array();
            let steps = core::hint::black_box(&steps);
            for lane in 0..4 {
                places[below::<4>(count)] = Meeting {
                    edges: four[lane],
                    step: Step(steps[lane]),
                };
                count += (crossed >> lane & 1) as usize;
            }
            doubtful |= ((is_crossed | is_apart).to_bitmask() ^ 0xf) << (4 * index);
            len += count;
        }
        found.truncate(len);
        for pair in SetBits(doubtful) {
            meetings.add(batch.as_flattened()[pair])?;
        }
    }
    rest.iter().try_for_each(|&pair| meetings.add(pair))
}
