//! The vector twin of [`walk`](super::walk).
//!
//! Most edges touch only a few cells, so a loop for each edge spends its time on mispredicted
//! branches. But the walker can enter an edge at any step in constant time, so steps need not wait
//! for each other. Flat passes replace the loops:
//!
//! 1. set up eight [`edges`] or [`parts`] at once, and [`list`] a task for every step or two of each;
//! 2. take the [`steps`] of eight tasks at once, whichever edges they belong to;
//! 3. add the shares to the cells.
//!
//! Tall [`upright`] edges have no steps to take. Edges too long for 32-bit lanes go to the walker.

mod edges;
mod list;
mod loose;
mod parts;
mod steps;
mod upright;

use super::band::Band;
use super::{Sampling, walk};
use crate::Error;
use crate::bits::Bits;
use crate::cpu::Vectors;
use crate::geometry::{Edge, Vertex};
use crate::lanes::{Numbers, apart};
use crate::memory::only;
use alloc::vec::Vec;
use edges::Edges;
use fearless_simd::prelude::*;
use list::List;

const LANES: usize = 8;

#[inline(always)]
fn lanes(simd: Vectors) -> Numbers {
    Numbers::from_fn(simd, |lane| lane as i32)
}

/// All bits set in the first `count` lanes.
#[inline(always)]
fn first_lanes(simd: Vectors, count: usize) -> Numbers {
    lanes(simd).simd_lt(count as i32).to_vector()
}

#[derive(Default)]
pub(in crate::fill) struct Lanes {
    /// Empty until the first fill, and then of one list.
    list: Vec<List>,
}

impl Lanes {
    #[inline(always)]
    pub(in crate::fill) fn prepare(&mut self) -> Result<(), Error> {
        only(&mut self.list, || List::EMPTY).map(|_| ())
    }

    /// Adds the first `count` edges between `vertices`, which go on for at least eight more.
    #[inline(always)]
    pub(super) fn add_polyline(
        &mut self,
        simd: Vectors,
        vertices: &[Vertex],
        count: usize,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        let list = &mut self.list[0];
        if sampling == Sampling::Area {
            apart(
                simd,
                #[inline(always)]
                || add_polyline::<true>(simd, list, vertices, count, band),
            );
        } else {
            apart(
                simd,
                #[inline(always)]
                || add_polyline::<false>(simd, list, vertices, count, band),
            );
        }
    }

    #[inline(always)]
    pub(super) fn add_parts(
        &mut self,
        simd: Vectors,
        parts: &[Edge],
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        let list = &mut self.list[0];
        apart(
            simd,
            #[inline(always)]
            || parts::add(simd, list, parts, sampling, band),
        );
    }

    /// Adds all listed steps to `band`.
    #[inline(always)]
    pub(super) fn flush(&mut self, simd: Vectors, sampling: Sampling, band: &mut Band<'_>) {
        let list = &mut self.list[0];
        if list.len > 0 {
            list.flush(simd, sampling == Sampling::Area, band);
        }
    }
}

#[inline(always)]
fn add_polyline<const IS_AREA: bool>(
    simd: Vectors,
    list: &mut List,
    vertices: &[Vertex],
    count: usize,
    band: &mut Band<'_>,
) {
    for first in (0..count).step_by(u64::BITS as usize) {
        let (frame, vertices) = (
            edges::Frame::of(simd, band.area, band.stride),
            &vertices[first..],
        );
        // A call in the loop would cost it its registers, so some edges wait for its end.
        let (count, mut done, mut waiting) = ((count - first).min(u64::BITS as usize), 0, 0);
        while done < count {
            let polyline = &vertices[done..done + LANES + 1];
            let edges = Edges::between(simd, polyline, &polyline[1..], frame);
            let (is_used, mut waits) = (first_lanes(simd, count - done), edges.is_long());
            if IS_AREA {
                waits |=
                    (edges.dx.simd_eq(0) & edges.dy.simd_gt(upright::LEAST_HEIGHT)).to_vector();
            }
            waiting |= (is_used & waits).simd_lt(0).to_bitmask() << done;
            let steps = if IS_AREA {
                edges.cells_in(frame, is_used & !waits)
            } else {
                edges.rows_in(frame, is_used & !waits)
            };
            list.push::<IS_AREA>(edges.tasks(frame, edges.ends()), steps, |list| {
                list.flush(simd, IS_AREA, band)
            });
            done += LANES;
        }
        for edge in Bits(waiting) {
            match (vertices[edge], vertices[edge + 1]) {
                (from, [x, to]) if IS_AREA && x == from[0] => upright::add(from, to, band),
                (from, to) => walk_between(from, to, IS_AREA, band),
            }
        }
    }
}

#[cold]
#[inline(never)]
fn walk_between(from: Vertex, to: Vertex, is_area: bool, band: &mut Band<'_>) {
    if let Some(edge) = Edge::new(from.into(), to.into()) {
        walk::add(
            &edge,
            if is_area {
                Sampling::Area
            } else {
                Sampling::Centres
            },
            band,
        );
    }
}
