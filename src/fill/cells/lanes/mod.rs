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
use crate::target::Strip;
use alloc::vec::Vec;
use edges::{Edges, MAX_STEPS, PackedEdge};
use fearless_simd::{i32x8, prelude::*};
use steps::Steps;

const LANES: usize = 8;

/// The edges that wait together. An edge's place among them is a byte.
const MAX_EDGES: usize = 256;

/// The list is worked off once it is this long.
const MAX_LISTED: usize = 1024;

/// The groups of eight steps that go through a stage together, in the first-level cache.
const BATCH: usize = 16;

#[derive(Default)]
pub(super) struct Lanes {
    edges: Vec<PackedEdge>,
    edge_count: usize,
    /// `step << 8 | edge`, up to `len`.
    list: Vec<i32>,
    len: usize,
    batch: Vec<Steps>,
}

impl Lanes {
    #[inline(always)]
    pub(super) fn prepare(&mut self) -> Result<(), Error> {
        self.edges.grow_to(MAX_EDGES, [0; 4])?;
        self.list
            .grow_to(MAX_LISTED + LANES * MAX_STEPS + 2 * LANES, 0)?;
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
                Sampling::Area => edges.cells_in(band.area.height() as i32),
            };
            edges.pack(&mut self.edges[self.edge_count..][..LANES]);
            let firsts = first_steps << 8 | (lanes + self.edge_count as i32);
            self.append(firsts, counts & (is_wanted & !is_long).to_vector());
            self.edge_count += LANES;
            if self.len >= MAX_LISTED || self.edge_count == MAX_EDGES {
                self.flush(simd, sampling, band);
            }
        }
    }

    /// Appends `count` consecutive steps from each `first` on.
    #[inline(always)]
    fn append<S: Simd>(&mut self, firsts: i32x8<S>, counts: i32x8<S>) {
        let ramp = fearless_simd::i32x16::from_fn(firsts.simd, |lane| (lane as i32) << 8);
        let (list, mut len) = (&mut self.list[..], self.len);
        for (first, count) in firsts.to_array().into_iter().zip(counts.to_array()) {
            // Writing too many is harmless, and makes a second turn of this loop rare.
            let (mut entries, end) = (ramp + first, len + count as usize);
            loop {
                entries.store_slice(&mut list[len..len + 2 * LANES]);
                entries += (2 * LANES as i32) << 8;
                len += 2 * LANES;
                if len >= end {
                    break;
                }
            }
            len = end;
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
        let edges = &self.edges[..MAX_EDGES];
        // The last group is filled up with the first step, and then those lanes get no share.
        let filler = self.list[0];
        self.list[len..][..LANES].fill(filler);
        let (list, _) = self.list[..len.next_multiple_of(LANES)].as_chunks::<LANES>();
        let mut exit = [i32x8::splat(simd, 0); 2];
        let mut left = len;
        for groups in list.chunks(BATCH) {
            let batch = &mut self.batch[..groups.len()];
            for (entries, steps) in groups.iter().zip(&mut *batch) {
                let packed = core::array::from_fn(|lane| &edges[usize::from(entries[lane] as u8)]);
                steps.set(
                    Edges::unpack(simd, packed),
                    i32x8::simd_from(simd, *entries) >> 8,
                );
            }
            match sampling {
                Sampling::Centres => steps::boundaries(simd, batch, band),
                Sampling::Area => steps::areas(simd, batch, &mut exit, band),
            }
            let in_last = left - (groups.len() - 1) * LANES;
            let is_listed = i32x8::from_fn(simd, |lane| lane as i32)
                .simd_lt(in_last as i32)
                .to_vector();
            let last = &mut batch[groups.len() - 1].shares;
            for amounts in [&mut last.here, &mut last.next] {
                *amounts = (i32x8::simd_from(simd, *amounts) & is_listed).into();
            }
            left = left.saturating_sub(BATCH * LANES);
            scatter(batch, sampling, band);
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
///
/// The two cells of a share get a pass each. Side by side, the compiler would add them as one wide
/// number, and a load that half overlaps the store before it stalls the CPU.
#[inline(always)]
fn scatter(batch: &[Steps], sampling: Sampling, band: &mut Band<'_>) {
    let marks = band.marks.as_deref_mut();
    add_each::<0>(batch, band.cells, marks);
    if sampling == Sampling::Area {
        add_each::<1>(batch, band.cells, band.marks.as_deref_mut());
    }
}

#[inline(always)]
fn add_each<const OFFSET: usize>(batch: &[Steps], cells: &mut [i32], marks: Option<&mut [u8]>) {
    for Steps { shares, .. } in batch {
        for (index, amount) in shares.index.iter().zip(if OFFSET == 0 {
            &shares.here
        } else {
            &shares.next
        }) {
            let cell = &mut cells[OFFSET..][*index as u32 as usize];
            *cell = cell.wrapping_add(*amount);
        }
    }
    if let Some(marks) = marks {
        for Steps { shares, .. } in batch {
            for index in shares.index {
                marks[(index as u32 as usize + OFFSET) / Strip::WIDTH] = u8::MAX;
            }
        }
    }
}
