//! Signed area, summed in cells, one band of rows at a time.
//!
//! A cell holds how much a pixel's coverage differs from its left neighbour's. Each edge adds its
//! share to the cells that it passes through, and a running sum along the row gives the coverage.
//! Integer sums do not depend on their order, so edges are never sorted. A share depends on the
//! edge and the cell alone, so neither the clip nor the bands can change it.
//!
//! - [`walk`] defines the shares, with the edge walker.
//! - [`lanes`] computes the same shares eight cells at a time.
//! - [`band`] holds them, and [`sum`] turns them into coverage.

mod band;
mod lanes;
mod queue;
mod sum;
#[cfg(test)]
mod twins;
mod walk;

use super::{FillRule, Sink};
use crate::Error;
use crate::cpu::{Cpu, dispatch};
use crate::geometry::{Outline, Rect};
use band::{Band, BandMemory, Layout, MAX_EDGES_PER_ROUND};
use fearless_simd::Simd;
use lanes::Lanes;
use queue::{Item, Queue};
pub(super) use sum::level;
pub(super) use walk::area_on_left;

/// What a cell measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sampling {
    /// The winding number at the pixel's centre.
    Centres,
    /// The signed area inside the pixel.
    Area,
}

/// The scratch memory of a fill.
#[derive(Default)]
pub(super) struct Cells {
    memory: BandMemory,
    queue: Queue,
    lanes: Lanes,
    summer: sum::Summer,
}

/// One fill.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) outline: &'a Outline,
    pub(super) sampling: Sampling,
    pub(super) rule: FillRule,
    pub(super) window: Rect,
}

impl Cells {
    pub(super) fn fill(&mut self, cpu: Cpu, job: Job<'_>, sink: Sink<'_>) -> Result<(), Error> {
        dispatch!(cpu, simd => self.fill_bands(simd, job, sink))
    }

    #[inline(always)]
    fn fill_bands<S: Simd>(&mut self, simd: S, job: Job<'_>, sink: Sink<'_>) -> Result<(), Error> {
        let Self {
            memory,
            queue,
            lanes,
            summer,
        } = self;
        // All that can fail comes before the first pixel.
        let is_deep =
            job.rule == FillRule::NonZero && job.outline.edge_count() > MAX_EDGES_PER_ROUND;
        let layout = Layout::new(job.window, is_deep);
        memory.prepare(layout)?;
        lanes.prepare()?;
        summer.prepare(layout)?;
        if !layout.is_one_round() {
            queue.list(job.outline, layout)?;
        }
        for index in 0..layout.bands() {
            let mut band = Band::new(memory, layout, index);
            if layout.is_one_round() {
                job.add_all(simd, lanes, &mut band);
            } else if queue.is_empty(index) {
                band.release();
                continue;
            } else {
                while let Some(item) = queue.pop(index) {
                    job.add(simd, item, lanes, &mut band);
                }
            }
            lanes.flush(simd, job.sampling, &mut band);
            band.join_rounds();
            summer.drain(simd, band, job.rule, sink);
        }
        Ok(())
    }
}

impl Job<'_> {
    /// Small shapes are the common ones, and need no queue.
    #[inline(always)]
    fn add_all<S: Simd>(self, simd: S, lanes: &mut Lanes, band: &mut Band<'_>) {
        for polyline in self.outline.polylines() {
            let vertices = &self.outline.vertices()[polyline.start..];
            lanes.add(simd, vertices, polyline.len() - 1, self.sampling, band);
        }
        for part in self.outline.parts() {
            walk::add(part, self.sampling, band);
        }
    }

    #[inline(always)]
    fn add<S: Simd>(self, simd: S, item: Item, lanes: &mut Lanes, band: &mut Band<'_>) {
        if band.is_round_full(item.edge_count()) {
            lanes.flush(simd, self.sampling, band);
            band.start_round(item.edge_count());
        }
        match item {
            Item::Strand(starts) => {
                let vertices = &self.outline.vertices()[starts.start..];
                lanes.add(simd, vertices, starts.len(), self.sampling, band);
            }
            Item::Part(part) => walk::add(&self.outline.parts()[part], self.sampling, band),
        }
    }
}
