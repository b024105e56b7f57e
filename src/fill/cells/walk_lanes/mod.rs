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
use crate::geometry::{Edge, Outline, Vertex};
use crate::lanes::{Numbers, apart};
use crate::memory::only;
use alloc::vec::Vec;
use edges::{Edges, Frame};
use fearless_simd::prelude::*;
use list::{List, Waiting};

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

/// All bits set in the lanes that have their bit among the lowest of `bits`.
#[inline(always)]
fn lanes_of(simd: Vectors, bits: u64) -> Numbers {
    let own = Numbers::from_fn(simd, |lane| 1 << lane);
    (own & bits as i32).simd_eq(own).to_vector()
}

/// The edges that are set up before their tasks are listed.
const CHUNK: usize = u64::BITS as usize;

#[derive(Default)]
pub(in crate::fill) struct Lanes {
    /// Empty until the first fill, and then of one.
    memory: Vec<Memory>,
}

struct Memory {
    list: List,
    waiting: [Waiting; CHUNK / LANES],
}

/// The first `count` edges between `vertices`, which go on for at least eight more.
#[derive(Clone, Copy)]
pub(super) struct Polylines<'a> {
    pub(super) vertices: &'a [Vertex],
    pub(super) count: usize,
    /// The vertices that no edge leads to, since a polyline ends before them.
    pub(super) ends: &'a [u32],
}

impl<'a> Polylines<'a> {
    #[inline(always)]
    pub(super) fn of(outline: &'a Outline) -> Self {
        Self {
            vertices: outline.vertices(),
            count: outline.len().saturating_sub(1),
            ends: outline.ends(),
        }
    }
}

impl Lanes {
    #[inline(always)]
    pub(in crate::fill) fn prepare(&mut self) -> Result<(), Error> {
        let new = || Memory {
            list: List::EMPTY,
            waiting: [Waiting::EMPTY; CHUNK / LANES],
        };
        only(&mut self.memory, new).map(|_| ())
    }

    #[inline(always)]
    pub(super) fn add_polylines(
        &mut self,
        simd: Vectors,
        polylines: Polylines<'_>,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        let memory = &mut self.memory[0];
        if sampling == Sampling::Area {
            apart(
                simd,
                #[inline(always)]
                move || add_polylines::<true>(simd, memory, polylines, band),
            );
        } else {
            apart(
                simd,
                #[inline(always)]
                move || add_polylines::<false>(simd, memory, polylines, band),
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
        let list = &mut self.memory[0].list;
        apart(
            simd,
            #[inline(always)]
            || parts::add(simd, list, parts, sampling, band),
        );
    }

    /// Adds all listed steps to `band`.
    #[inline(always)]
    pub(super) fn flush(&mut self, simd: Vectors, sampling: Sampling, band: &mut Band<'_>) {
        let list = &mut self.memory[0].list;
        if list.len > 0 {
            list.flush(simd, sampling == Sampling::Area, band);
        }
    }
}

/// A call in a loop would cost that loop its registers. So all edges of a chunk are set up first,
/// and only then are they listed or handed on.
#[inline(always)]
fn add_polylines<const IS_AREA: bool>(
    simd: Vectors,
    Memory { list, waiting }: &mut Memory,
    polylines: Polylines<'_>,
    band: &mut Band<'_>,
) {
    let (mut first, mut ends) = (0, polylines.ends);
    while first < polylines.count {
        let (count, vertices) = (
            (polylines.count - first).min(CHUNK),
            &polylines.vertices[first..],
        );
        let mut used = u64::MAX >> (CHUNK - count);
        while let [end, later @ ..] = ends
            && let gap @ ..CHUNK = *end as usize - 1 - first
        {
            (used, ends) = (used & !(1 << gap), later);
        }
        let waiting = &mut waiting[..count.div_ceil(LANES)];
        let frame = Frame::of(simd, band.area, band.stride);
        let mut others = 0;
        for (group, waiting) in waiting.iter_mut().enumerate() {
            let polyline = &vertices[group * LANES..][..LANES + 1];
            let edges = Edges::between(simd, polyline, &polyline[1..], frame);
            let mut is_other = edges.is_long();
            if IS_AREA {
                is_other |=
                    (edges.dx.simd_eq(0) & edges.dy.simd_gt(upright::LEAST_HEIGHT)).to_vector();
            }
            others |= is_other.simd_lt(0).to_bitmask() << (group * LANES);
            let is_listed = lanes_of(simd, used >> (group * LANES)) & !is_other;
            let steps = if IS_AREA {
                edges.cells_in(frame, is_listed)
            } else {
                edges.rows_in(frame, is_listed)
            };
            *waiting = Waiting::new::<IS_AREA>(edges.tasks(frame, edges.ends()), steps);
        }
        for waiting in &*waiting {
            list.push::<IS_AREA>(simd, waiting, |list| list.flush(simd, IS_AREA, band));
        }
        for edge in Bits(others & used) {
            match (vertices[edge], vertices[edge + 1]) {
                (from, [x, to]) if IS_AREA && x == from[0] => upright::add(from, to, band),
                (from, to) => walk_between(from, to, IS_AREA, band),
            }
        }
        first += CHUNK;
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
