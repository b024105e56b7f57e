//! The shares of [`walk`](super::walk), eight cells at a time.
//!
//! Most edges touch only a few cells, so a loop for each edge spends its time on mispredicted
//! branches. But the walker can enter an edge at any step in constant time, so steps need not wait
//! for each other. Flat passes replace the loops:
//!
//! 1. set up eight [`edges`] at once, and [`list`] every step of each;
//! 2. enter eight [`steps`] at once, whichever edges they belong to;
//! 3. add the shares to the cells.
//!
//! Edges too long for 32-bit lanes go to the walker itself. So do tall upright ones, such as the
//! stems of letters, which it adds in fewer instructions.

mod edges;
mod list;
mod steps;

use super::band::Band;
use super::{Sampling, walk};
use crate::Error;
use crate::geometry::{Edge, Vertex};
use crate::memory::Grow;
use alloc::vec::Vec;
use edges::Edges;
use fearless_simd::{i32x8, mask32x8, prelude::*};
use list::List;
use steps::Steps;

const LANES: usize = 8;

/// The groups of eight steps that go through a stage together, in the first-level cache.
const BATCH: usize = 32;

#[derive(Default)]
pub(super) struct Lanes {
    list: List,
    batch: Vec<Steps>,
}

impl Lanes {
    #[inline(always)]
    pub(super) fn prepare(&mut self) -> Result<(), Error> {
        self.list.prepare()?;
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
        let height = band.area.height() as i32;
        for first in (0..count).step_by(LANES) {
            let (polyline, used) = (&vertices[first..][..=LANES], (count - first).min(LANES));
            let edges = Edges::along(simd, polyline, band.area);
            let is_used = first_lanes(simd, used);
            let is_walked = match sampling {
                Sampling::Centres => edges.is_long(),
                Sampling::Area => edges.is_long() | edges.is_tall_and_upright(),
            };
            walk_each(polyline, (is_used & is_walked).to_bitmask(), sampling, band);
            let (firsts, counts) = match sampling {
                Sampling::Centres => edges.rows_in(height),
                Sampling::Area => edges.cells_in(height, is_used),
            };
            self.list
                .push(edges, firsts, counts & !is_walked.to_vector(), used);
            if self.list.is_full() {
                self.flush(simd, sampling, band);
            }
        }
    }

    /// Adds all listed steps to `band`.
    #[inline(never)]
    pub(super) fn flush<S: Simd>(&mut self, simd: S, sampling: Sampling, band: &mut Band<'_>) {
        // A copy of the loops for each sampling, so that none of them has to ask.
        simd.vectorize(
            #[inline(always)]
            || match sampling {
                Sampling::Centres => self.take_steps(simd, Sampling::Centres, band),
                Sampling::Area => self.take_steps(simd, Sampling::Area, band),
            },
        );
    }

    #[inline(always)]
    fn take_steps<S: Simd>(&mut self, simd: S, sampling: Sampling, band: &mut Band<'_>) {
        let mut exit = [i32x8::splat(simd, 0); 2];
        for listed in self.list.take(BATCH) {
            let batch = &mut self.batch[..listed.groups().len()];
            match sampling {
                Sampling::Centres => steps::boundaries(simd, listed, batch, band),
                Sampling::Area => steps::areas(simd, listed, batch, &mut exit, band),
            }
            if let [.., Steps { shares, .. }] = batch {
                let is_listed = first_lanes(simd, listed.in_last_group).to_vector();
                for amounts in [&mut shares.here, &mut shares.minus_next] {
                    *amounts = (i32x8::simd_from(simd, *amounts) & is_listed).into();
                }
            }
            scatter(simd, batch, sampling, band);
        }
    }
}

#[inline(always)]
fn first_lanes<S: Simd>(simd: S, count: usize) -> mask32x8<S> {
    i32x8::from_fn(simd, |lane| lane as i32).simd_lt(count as i32)
}

/// Hands the edges of `polyline` whose bit is set in `lanes` to the walker.
#[inline(always)]
fn walk_each(polyline: &[Vertex], mut lanes: u64, sampling: Sampling, band: &mut Band<'_>) {
    while lanes != 0 {
        let lane = lanes.trailing_zeros() as usize;
        if let Some(edge) = Edge::new(polyline[lane].into(), polyline[lane + 1].into()) {
            walk::add(&edge, sampling, band);
        }
        lanes &= lanes - 1;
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
