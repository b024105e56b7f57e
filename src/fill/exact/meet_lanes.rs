//! The vector twin of [`meet`](super::meet), for four pairs at a time.
//!
//! Within 2^25 units of each other, the sides of vertices are exact in floats. The tick of a crossing
//! is off by under 2^-20, and is taken only where that cannot matter. Touches and all doubtful cases
//! go to the plain form.

use super::boxes::Bits;
use super::meet::{Meeting, meet};
use crate::Error;
use crate::cpu::Vectors;
use crate::geometry::place_lanes::{Reals, integers, reals};
use crate::geometry::{Outline, TO_INTEGER, Ticks};
use crate::memory::Grow;
use alloc::vec::Vec;
use fearless_simd::{i32x4, prelude::*};

const MAX_DISTANCE: f64 = (1 << 25) as f64;

#[inline(always)]
pub(super) fn meet_all(
    simd: Vectors,
    outline: &Outline,
    pairs: &[[u32; 2]],
    found: &mut Vec<Meeting>,
) -> Result<(), Error> {
    let numbers = outline.vertices().as_flattened();
    // The x and the y of the starts, and of the ends.
    let edges = |four: &[[u32; 2]; 4], which: usize| {
        let ends =
            |lane: usize| i32x4::from_slice(simd, &numbers[2 * four[lane][which] as usize..][..4]);
        let ((ac_front, ac_back), (bd_front, bd_back)) =
            (ends(0).interleave(ends(2)), ends(1).interleave(ends(3)));
        let ((x0, y0), (x1, y1)) = (ac_front.interleave(bd_front), ac_back.interleave(bd_back));
        [reals(x0), reals(y0), reals(x1), reals(y1)]
    };
    for some in pairs.chunks(4) {
        let last = some.len() - 1;
        let four = [some[0], some[last.min(1)], some[last.min(2)], some[last]];
        let ([ax, ay, bx, by], [cx, cy, dx, dy]) = (edges(&four, 0), edges(&four, 1));
        let (one, other, between) = ([bx - ax, by - ay], [dx - cx, dy - cy], [cx - ax, cy - ay]);
        let cross = |u: [Reals; 2], v: [Reals; 2]| u[0].mul_sub(v[1], u[1] * v[0]);
        let length = |u: [Reals; 2]| u[0].abs() + u[1].abs();
        let (turn, of_c, of_a) = (
            cross(one, other),
            cross(one, between),
            cross(between, other),
        );
        let (of_d, of_b) = (of_c + turn, of_a - turn);
        let is_clear = |from: Reals, to: Reals, line: [Reals; 2]| {
            (from.abs().min(to.abs()) * Ticks::PER_UNIT as f64).simd_gt(length(line))
        };
        let (is_other_clear, is_one_clear) =
            (is_clear(of_c, of_d, one), is_clear(of_a, of_b, other));
        let (is_other_across, is_one_across) =
            ((of_c * of_d).simd_lt(0.0), (of_a * of_b).simd_lt(0.0));
        let is_near = (length(one) + length(other) + length(between)).simd_lt(MAX_DISTANCE);
        let is_apart =
            is_near & (is_other_clear & !is_other_across | is_one_clear & !is_one_across);

        let ticks = one[1] * Ticks::PER_UNIT as f64 * (of_a / turn);
        let shifted = ticks + TO_INTEGER;
        let is_certain = (shifted - TO_INTEGER - ticks)
            .abs()
            .simd_lt(0.5 - 1.0 / (1 << 18) as f64);
        let is_crossed =
            is_near & is_other_clear & is_one_clear & is_other_across & is_one_across & is_certain;

        let (crossed, used) = (is_crossed.to_bitmask(), (2 << last) - 1);
        let (numbers, rises) = (
            integers(shifted, ay + TO_INTEGER).to_array(),
            turn.simd_gt(0.0).to_bitmask(),
        );
        let len = found.len();
        found.make_room(4)?;
        found.extend_from_slice(&[Meeting::default(); 4]);
        let (places, mut count) = (&mut found[len..len + 4], 0);
        for lane in 0..4 {
            let y =
                Ticks(i64::from(numbers[4 + lane]) * Ticks::PER_UNIT + i64::from(numbers[lane]));
            places[count % 4] = Meeting {
                y,
                edges: four[lane],
                change: (rises >> lane & 1) as i32 * 2 - 1,
            };
            count += ((crossed & used) >> lane & 1) as usize;
        }
        for lane in Bits(used & !crossed & !is_apart.to_bitmask()) {
            if let Some(meeting) = meet(outline, four[lane % 4]) {
                places[count % 4] = meeting;
                count += 1;
            }
        }
        found.truncate(len + count);
    }
    Ok(())
}
