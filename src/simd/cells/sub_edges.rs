//! Sub-edges, eight at a time.
//!
//! For area, a sub-edge is its edge as far as the bottom, less its edge as far as the top. Both start
//! at the step before the top's. The deltas of that first step are nonsense, since it does not know
//! where the edge enters, but it is the same nonsense in both, and cancels.

use super::edges::{BandLanes, EightEdges, LENGTH_BITS};
use super::lanes::{LANES, first_lanes};
use super::marks::StripBand;
use super::tasks::{Steps, TaskList, Waiting};
use crate::fill::cells::job::Sampling;
use crate::geometry::{Edge, TO_INTEGER, Ticks, Vertex};
use crate::simd::ops::{integers, reals};
use crate::simd::token::{I32x8, Token};
use fearless_simd::prelude::*;

#[inline(always)]
pub(crate) fn add(
    simd: Token,
    list: &mut TaskList,
    sub_edges: &[Edge],
    sampling: Sampling,
    band: &mut StripBand<'_>,
) {
    let frame = BandLanes::of(simd, band.area, band.stride);
    let (mut uppers, mut lowers): ([Vertex; LANES], [Vertex; LANES]) = Default::default();
    // The top and the bottom, in ticks below the upper end, and the winding.
    let mut fields = [[0; LANES]; 3];
    for sub_edges in sub_edges.chunks(LANES) {
        for (lane, edge) in (0..LANES).zip(sub_edges) {
            (uppers[lane], lowers[lane]) = (edge.upper.into(), edge.lower.into());
            [fields[0][lane], fields[1][lane], fields[2][lane]] =
                [edge.top.0 as i32, edge.bottom.0 as i32, edge.winding];
        }
        let mut edges = EightEdges::between(simd, &uppers, &lowers, frame);
        edges.winding_sign = I32x8::simd_from(simd, fields[2]) >> 1;
        let (is_used, is_long) = (first_lanes(simd, sub_edges.len()), edges.is_long());
        if (is_used & is_long).simd_lt(0).any_true() {
            walk_long(sub_edges, sampling, band);
        }
        let is_wanted = is_used & !is_long;
        // Only the low bits of the heights were kept, which is enough for their differences.
        let (front, back) = fearless_simd::i32x16::from_slice(simd, uppers.as_flattened()).split();
        let start = front.deinterleave(back).1 << Ticks::SHIFT;
        let (top, bottom) = (
            I32x8::simd_from(simd, fields[0]) - start,
            I32x8::simd_from(simd, fields[1]) - start,
        );
        if sampling != Sampling::Area {
            let units =
                |ticks: I32x8| edges.y0 + ((ticks + (Ticks::PER_UNIT as i32 - 1)) >> Ticks::SHIFT);
            let steps = edges.rows_between(frame, [units(top), units(bottom)], is_wanted);
            let waiting = Waiting::new::<false>(edges.tasks(frame, edges.ends()), steps);
            list.push::<false>(simd, &waiting, |list| list.flush(simd, false, band));
            continue;
        }
        let in_band = edges.cells_in(frame, is_wanted);
        let (mut first, end) = (in_band.first, in_band.first + in_band.count);
        let is_cut = is_wanted & top.simd_gt(0).to_vector();
        let mut is_top = is_cut.simd_lt(0).any_true();
        loop {
            let (ends, step) = cut(edges, if is_top { top } else { bottom });
            let mut tasks = edges.tasks(frame, ends);
            let mut is_listed = is_wanted;
            if is_top {
                (first, is_listed) = (first.max(step - 1), is_cut);
                tasks.down ^= i32::MIN;
            }
            let count = (end.min(step + 1) - first).max(0) & is_listed;
            let waiting = Waiting::new::<true>(tasks, Steps { first, count });
            list.push::<true>(simd, &waiting, |list| list.flush(simd, true, band));
            if !core::mem::take(&mut is_top) {
                break;
            }
        }
    }
}

#[cold]
#[inline(never)]
fn walk_long(sub_edges: &[Edge], sampling: Sampling, band: &mut StripBand<'_>) {
    for edge in sub_edges {
        if (edge.dx().abs() | edge.dy()) >> LENGTH_BITS != 0 {
            sampling.add(edge, band);
        }
    }
}

/// Where the edges are after `ticks` of height, and in which step; see `AreaWalker::segment_before`.
///
/// Every number here is a whole one below 2^47, so the floor of a float quotient is exact.
#[inline(always)]
fn cut(edges: EightEdges, ticks: I32x8) -> ([I32x8; 2], I32x8) {
    let (x0, y0, [x1, y1]) = (
        edges.x0 << Ticks::SHIFT,
        edges.y0 << Ticks::SHIFT,
        edges.ends(),
    );
    let halves = |numbers: I32x8| [reals(numbers.split().0), reals(numbers.split().1)];
    let (ticks_by_two, dx, dy) = (halves(ticks + ticks), halves(edges.dx), halves(edges.dy));
    let (mut nearest, mut before_middle) = (dx, dx);
    for half in 0..2 {
        let (across, down) = (ticks_by_two[half] * dx[half], dy[half] + dy[half]);
        nearest[half] = ((across + dy[half]) / down).floor() + TO_INTEGER;
        before_middle[half] = ((across + dx[half] - 1.0) / down).floor() + TO_INTEGER;
    }
    let (x, y) = (x0 + integers(nearest[0], nearest[1]), y0 + ticks);
    let column = (x0 + integers(before_middle[0], before_middle[1]))
        .min(x1)
        .max(0)
        >> Ticks::BITS;
    let x = y.simd_eq(y1).select(x1, x.max(column << Ticks::BITS));
    ([x, y], column + (y >> Ticks::BITS))
}
