//! Adds edges to a band, with a step in each lane.
//!
//! Most edges touch only a few cells, so a loop for each edge spends its time on mispredicted
//! branches. But the walker can enter an edge at any step in constant time, so steps need not wait
//! for each other. Flat passes replace the loops:
//!
//! 1. set up eight [`edges`](super::edges) or [`sub_edges`] at once, and list a [task](super::tasks) for
//!    every step or two of each;
//! 2. take the [`steps`](super::steps) of eight tasks at once, whichever edges they belong to;
//! 3. add the deltas to the cells.
//!
//! Edges too long for 32-bit lanes go to the edge walker.

use super::edges::{BandLanes, EightEdges};
use super::lanes::{LANES, lanes_of};
use super::marks::{StripBand, StripMarks};
use super::sub_edges;
use super::tasks::{TaskList, Waiting};
use crate::base::{Error, SetBits, only};
use crate::fill::cells::Walk;
use crate::fill::cells::job::{Job, Sampling};
use crate::fill::edge_bins::EdgeChunk;
use crate::geometry::{Edge, Vertex};
use crate::simd::token::{Token, out_of_line};
use alloc::vec::Vec;
use fearless_simd::prelude::*;

/// The edges that are set up before their tasks are listed.
const CHUNK: usize = u64::BITS as usize;

#[derive(Default)]
pub(crate) struct StepWalk {
    /// Empty until the first fill, and then of one.
    pub(crate) memory: Vec<StepMemory>,
}

pub(crate) struct StepMemory {
    pub(crate) list: TaskList,
    waiting: [Waiting; CHUNK / LANES],
}

/// The first `count` edges between `vertices`, which go on for at least eight more.
#[derive(Clone, Copy)]
struct Polylines<'a> {
    vertices: &'a [Vertex],
    count: usize,
    /// The vertices that no edge leads to, since a polyline ends before them.
    ends: &'a [u32],
}

impl StepWalk {
    #[inline(always)]
    pub(crate) fn reserve(&mut self) -> Result<(), Error> {
        let new = || StepMemory {
            list: TaskList::EMPTY,
            waiting: [Waiting::EMPTY; CHUNK / LANES],
        };
        only(&mut self.memory, new).map(|_| ())
    }
}

impl Walk<StripMarks> for (Token, &mut StepWalk) {
    #[inline(always)]
    fn add(&mut self, job: &Job<'_>, chunk: EdgeChunk, band: &mut StripBand<'_>) {
        let (simd, memory, outline) = (self.0, &mut self.1.memory[0], job.outline);
        let (starts, ends, sub_edges): (_, &[u32], &[Edge]) = match chunk {
            EdgeChunk::All => (
                0..outline.len().saturating_sub(1),
                outline.ends(),
                outline.sub_edges(),
            ),
            EdgeChunk::Edges(starts) => (starts, &[], &[]),
            EdgeChunk::SubEdges(chunk) => (0..0, &[], &outline.sub_edges()[chunk]),
        };
        let polylines = Polylines {
            vertices: &outline.vertices()[starts.start..],
            count: starts.len(),
            ends,
        };
        if job.sampling == Sampling::Area {
            out_of_line!(simd, || add_polylines::<true>(
                simd, memory, polylines, band
            ));
        } else {
            out_of_line!(simd, || add_polylines::<false>(
                simd, memory, polylines, band
            ));
        }
        if !sub_edges.is_empty() {
            out_of_line!(simd, || sub_edges::add(
                simd,
                &mut memory.list,
                sub_edges,
                job.sampling,
                band
            ));
        }
    }

    #[inline(always)]
    fn flush(&mut self, job: &Job<'_>, band: &mut StripBand<'_>) {
        let list = &mut self.1.memory[0].list;
        if list.len > 0 {
            list.flush(self.0, job.sampling == Sampling::Area, band);
        }
    }
}

/// A call in a loop would cost that loop its registers. So all edges of a chunk are set up first,
/// and only then are they listed or handed on.
#[inline(always)]
fn add_polylines<const IS_AREA: bool>(
    simd: Token,
    StepMemory { list, waiting }: &mut StepMemory,
    polylines: Polylines<'_>,
    band: &mut StripBand<'_>,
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
        let frame = BandLanes::of(simd, band.area, band.stride);
        let mut long = 0;
        for (group, waiting) in waiting.iter_mut().enumerate() {
            let polyline = &vertices[group * LANES..][..LANES + 1];
            let edges = EightEdges::between(simd, polyline, &polyline[1..], frame);
            let is_long = edges.is_long();
            long |= is_long.simd_lt(0).to_bitmask() << (group * LANES);
            let is_listed = lanes_of(simd, used >> (group * LANES)) & !is_long;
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
        for edge in SetBits(long & used) {
            walk_between(vertices[edge], vertices[edge + 1], IS_AREA, band);
        }
        first += CHUNK;
    }
}

#[cold]
#[inline(never)]
fn walk_between(from: Vertex, to: Vertex, is_area: bool, band: &mut StripBand<'_>) {
    match Edge::new(from.into(), to.into()) {
        Some(edge) if is_area => band.add_areas(&edge, ()),
        Some(edge) => band.add_boundaries(&edge, ()),
        None => {}
    }
}
