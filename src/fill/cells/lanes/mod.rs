//! The shares of [`walk`](super::walk), eight cells at a time.
//!
//! Most edges touch only a few cells, so a loop for each edge spends its time on mispredicted
//! branches. But the walker can enter an edge at any step in constant time, so steps need not wait
//! for each other. Flat passes replace the loops:
//!
//! 1. set up eight [`edges`] at once, and list every step of each;
//! 2. enter eight [`steps`] at once, whichever edges they belong to;
//! 3. add the shares to the cells.
//!
//! Edges too long for 32-bit lanes go to the walker itself.

mod edges;
mod steps;

use super::band::Band;
use super::{Sampling, walk};
use crate::Error;
use crate::geometry::{Edge, Vertex};
use crate::memory::Grow;

use alloc::vec::Vec;
use edges::{Edges, MAX_STEPS, PackedEdge};
use fearless_simd::{i32x8, prelude::*, u8x16, u16x16};
use steps::{Listed, Steps};

const LANES: usize = 8;

/// The edges that wait together. An edge's place among them is a byte, counted in halves of an
/// edge, as that is the largest unit that an address can be scaled by.
const MAX_EDGES: usize = 128;

/// The list is worked off once it is this long.
const MAX_LISTED: usize = 1024;

const CAPACITY: usize = MAX_LISTED + LANES * MAX_STEPS + 16;

/// The groups of eight steps that go through a stage together, in the first-level cache.
const BATCH: usize = 32;

#[derive(Default)]
pub(super) struct Lanes {
    edges: Vec<PackedEdge>,
    edge_count: usize,
    /// The list, up to `len`: the place of each step's edge, and its number along that edge.
    places: Vec<u8>,
    numbers: Vec<u16>,
    len: usize,
    batch: Vec<Steps>,
}

impl Lanes {
    #[inline(always)]
    pub(super) fn prepare(&mut self) -> Result<(), Error> {
        self.edges.grow_to(MAX_EDGES + 1, [0; 4])?;
        self.places.grow_to(CAPACITY, 0)?;
        self.numbers.grow_to(CAPACITY, 0)?;
        self.batch.grow_to(BATCH, Steps::default())
    }

    /// Lists the steps inside `band` of the first `count` edges between `vertices`, which go on
    /// for at least eight more.
    #[inline(always)]
    pub(super) fn add<S: Simd>(
        &mut self,
        simd: S,
        vertices: &[Vertex],
        count: usize,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        let lanes = i32x8::from_fn(simd, |lane| lane as i32);
        for first in (0..count).step_by(LANES) {
            let polyline = &vertices[first..][..=LANES];
            let edges = Edges::along(simd, polyline, band.area);
            let (is_wanted, is_long) = (lanes.simd_lt((count - first) as i32), edges.is_long());
            if (is_wanted & is_long).any_true() {
                walk_long_edges(polyline, (is_wanted & is_long).to_bitmask(), sampling, band);
            }
            let (first_steps, counts) = match sampling {
                Sampling::Centres => edges.rows_in(band.area.height() as i32),
                Sampling::Area => edges.cells_in(band.area.height() as i32, is_wanted),
            };
            edges.pack(&mut self.edges[self.edge_count..][..LANES]);
            let used = (count - first).min(LANES);
            self.append(first_steps, counts & (!is_long).to_vector(), used);
            self.edge_count += LANES;
            if self.len >= MAX_LISTED || self.edge_count == MAX_EDGES {
                self.flush(simd, sampling, band);
            }
        }
    }

    /// Lists, for each of the next eight edges, `count` steps from the `first` on.
    #[inline(always)]
    fn append<S: Simd>(&mut self, firsts: i32x8<S>, counts: i32x8<S>, used: usize) {
        let simd = firsts.simd;
        let (places, numbers) = (&mut self.places[..CAPACITY], &mut self.numbers[..CAPACITY]);
        let (mut len, mut place) = (self.len, u8x16::splat(simd, 2 * self.edge_count as u8));
        for (first, count) in firsts
            .to_array()
            .into_iter()
            .zip(counts.to_array())
            .take(used)
        {
            let (mut at, mut steps) = (
                len,
                u16x16::from_fn(simd, |lane| lane as u16) + first as u16,
            );
            len += count as u32 as usize;
            // Writing too many is harmless, and makes a second turn rare.
            while at <= CAPACITY - 16 {
                place.store_slice(&mut places[at..at + 16]);
                steps.store_slice(&mut numbers[at..at + 16]);
                (at, steps) = (at + 16, steps + 16);
                if at >= len {
                    break;
                }
            }
            place += 2;
        }
        self.len = len;
    }

    /// Adds all listed steps to `band`.
    #[inline(never)]
    pub(super) fn flush<S: Simd>(&mut self, simd: S, sampling: Sampling, band: &mut Band<'_>) {
        simd.vectorize(
            #[inline(always)]
            || self.take_steps(simd, sampling, band),
        );
    }

    #[inline(always)]
    fn take_steps<S: Simd>(&mut self, simd: S, sampling: Sampling, band: &mut Band<'_>) {
        let len = core::mem::take(&mut self.len);
        self.edge_count = 0;
        let Some(edges) = self.edges.as_flattened().first_chunk() else {
            return;
        };
        // The last group is filled up with the first step, and then those lanes get no share.
        let (first_place, first_number) = (self.places[0], self.numbers[0]);
        self.places[len..][..LANES].fill(first_place);
        self.numbers[len..][..LANES].fill(first_number);
        let (places, _) = self.places[..len.next_multiple_of(LANES)].as_chunks();
        let (numbers, _) = self.numbers.as_chunks();
        let mut exit = [i32x8::splat(simd, 0); 2];
        let mut left = len;
        for (groups, numbers) in places.chunks(BATCH).zip(numbers.chunks(BATCH)) {
            let batch = &mut self.batch[..groups.len()];
            let listed = Listed {
                edges,
                places: groups,
                numbers,
            };
            match sampling {
                Sampling::Centres => steps::boundaries(simd, listed, batch, band),
                Sampling::Area => steps::areas(simd, listed, batch, &mut exit, band),
            }
            let in_last = left - (groups.len() - 1) * LANES;
            let is_listed = i32x8::from_fn(simd, |lane| lane as i32)
                .simd_lt(in_last as i32)
                .to_vector();
            let last = &mut batch[groups.len() - 1].shares;
            for amounts in [&mut last.here, &mut last.minus_next] {
                *amounts = (i32x8::simd_from(simd, *amounts) & is_listed).into();
            }
            left = left.saturating_sub(BATCH * LANES);
            match sampling {
                Sampling::Centres => scatter(simd, batch, Sampling::Centres, band),
                Sampling::Area => scatter(simd, batch, Sampling::Area, band),
            }
        }
    }
}

#[cold]
fn walk_long_edges(polyline: &[Vertex], lanes: u64, sampling: Sampling, band: &mut Band<'_>) {
    for (lane, pair) in polyline.windows(2).enumerate() {
        if lanes >> lane & 1 != 0
            && let Some(edge) = Edge::new(pair[0].into(), pair[1].into())
        {
            walk::add(&edge, sampling, band);
        }
    }
}

/// [`Band::add`] for many shares.
#[inline(always)]
fn scatter<S: Simd>(simd: S, batch: &[Steps], sampling: Sampling, band: &mut Band<'_>) {
    let cells = &mut *band.cells;
    for Steps { shares, .. } in batch {
        for lane in 0..LANES {
            let index = shares.index[lane] as u32 as usize;
            if sampling == Sampling::Area {
                // The second cell's amount is negated. If both were added, the compiler would make
                // one wide addition, and a load that half overlaps the store before it stalls.
                cells[index + 1] = cells[index + 1].wrapping_sub(shares.minus_next[lane]);
            }
            cells[index] = cells[index].wrapping_add(shares.here[lane]);
        }
    }
    if let Some(marks) = band.marks.as_deref_mut() {
        let (mut first, mut last) = (i32x8::splat(simd, i32::MAX), i32x8::splat(simd, 0));
        for Steps { shares, .. } in batch {
            (first, last) = (first.min(shares.mark), last.max(shares.mark));
            for mark in shares.mark {
                marks[mark as u32 as usize] = u8::MAX;
            }
        }
        band.marked = [
            band.marked[0].min(first.reduce_min() as usize),
            band.marked[1].max(last.reduce_max() as usize),
        ];
    }
}
