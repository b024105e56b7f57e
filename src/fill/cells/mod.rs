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
use crate::geometry::{Outline, Rect};
use band::{Band, BandMemory};
use fearless_simd::{Level, Simd, dispatch};
use lanes::Lanes;
use queue::{Item, Queue};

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

impl Cells {
    pub(super) fn fill(
        &mut self,
        level: Level,
        outline: &Outline,
        sampling: Sampling,
        rule: FillRule,
        window: Rect,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        dispatch!(level, simd => self.fill_with(simd, outline, sampling, rule, window, sink))
    }

    #[inline(always)]
    fn fill_with<S: Simd>(
        &mut self,
        simd: S,
        outline: &Outline,
        sampling: Sampling,
        rule: FillRule,
        window: Rect,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        // All that can fail comes before the first pixel.
        let layout = band::Layout::new(
            window,
            rule == FillRule::NonZero && outline.edge_count() > band::MAX_EDGES_PER_ROUND,
        );
        self.memory.prepare(layout)?;
        self.lanes.prepare()?;
        self.summer.prepare(layout)?;
        if layout.is_one_round() {
            let mut band = Band::new(&mut self.memory, layout, 0);
            for polyline in outline.polylines() {
                self.lanes.add(
                    simd,
                    &outline.vertices()[polyline.start..],
                    polyline.len() - 1,
                    sampling,
                    &mut band,
                );
            }
            outline
                .parts()
                .iter()
                .for_each(|part| walk::add(part, sampling, &mut band));
            self.lanes.flush(simd, sampling, &mut band);
            self.summer.drain(simd, band, rule, sink);
            return Ok(());
        }
        self.queue.list(outline, layout)?;

        for index in 0..layout.bands() {
            if self.queue.is_empty(index) {
                continue;
            }
            let mut band = Band::new(&mut self.memory, layout, index);
            while let Some(item) = self.queue.pop(index) {
                if band.is_round_full(item.edge_count()) {
                    self.lanes.flush(simd, sampling, &mut band);
                    band.start_round(item.edge_count());
                }
                match item {
                    Item::Strand(vertices) => self.lanes.add(
                        simd,
                        &outline.vertices()[vertices.start..],
                        vertices.len(),
                        sampling,
                        &mut band,
                    ),
                    Item::Part(part) => walk::add(&outline.parts()[part], sampling, &mut band),
                }
            }
            self.lanes.flush(simd, sampling, &mut band);
            band.join_rounds();
            self.summer.drain(simd, band, rule, sink);
        }
        Ok(())
    }
}
