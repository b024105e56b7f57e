//! Winding numbers or signed areas, summed in cells, one band of rows at a time.
//!
//! A cell holds how much a pixel's coverage differs from its left neighbour's. Each edge adds its
//! share to the cells that it passes through, and a running sum along the row gives the coverage.
//! Integer sums do not depend on their order, so edges are never sorted. A share depends on the
//! edge and the cell alone, so neither the clip nor the bands can change it.
//!
//! [`walk`] adds the shares to a [`band`], and [`sum`] turns them into coverage.

#[cfg(vectors)]
mod areas_lanes;
mod band;
mod sum;
#[cfg(vectors)]
mod sum_lanes;
mod touches;
#[cfg(test)]
mod twins;
mod walk;
#[cfg(vectors)]
mod walk_lanes;

use super::FillRule;
use super::queue::{Queue, Strand};
use super::sink::{RunList, Sink};
use crate::Error;
#[cfg(vectors)]
use crate::cpu::Vectors;
use crate::geometry::{Outline, Rect};
#[cfg(vectors)]
use crate::lanes::apart;
pub(super) use band::FULL;
use band::{Band, BandMemory, Layout, MAX_EDGES_PER_ROUND, Marking};
pub(super) use sum::{covered, level};
use touches::Touches;
#[cfg(vectors)]
pub(super) use walk_lanes::Lanes;
#[cfg(vectors)]
use walk_lanes::Polylines;

/// What a cell measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sampling {
    /// The winding number at the pixel's centre.
    Centres,
    /// The same, but a pixel that the outline meets counts as inside.
    Touches,
    /// The signed area inside the pixel.
    Area,
}

/// Pixels of one row whose area is known, whatever the edges say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Patch {
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) width: u32,
    /// Up to [`FULL`].
    pub(super) area: i32,
}

/// One fill.
pub(super) struct Job<'a> {
    pub(super) outline: &'a Outline,
    /// Inside the window, from the top down and from left to right.
    pub(super) patches: &'a [Patch],
    pub(super) sampling: Sampling,
    pub(super) rule: FillRule,
    pub(super) window: Rect,
}

/// The scratch memory of a fill.
#[derive(Default)]
pub(super) struct Cells {
    memory: BandMemory,
    queue: Queue,
    touches: Touches,
    #[cfg(vectors)]
    lanes: Lanes,
    #[cfg(vectors)]
    summer: sum_lanes::Summer,
}

/// The stages that have a vector twin.
trait Stages {
    fn prepare(&mut self, layout: &Layout) -> Result<(), Error>;

    /// Adds the shares of `strand`, by the next [`Self::flush`] at the latest.
    fn walk(&mut self, job: &Job<'_>, strand: Strand, band: &mut Band<'_>);

    /// [`Self::walk`] for the whole outline.
    fn walk_all(&mut self, job: &Job<'_>, band: &mut Band<'_>);

    fn flush(&mut self, job: &Job<'_>, band: &mut Band<'_>);

    /// Passes on the band's coverage, and leaves its cells clear.
    fn sum(&mut self, job: &Job<'_>, layout: &Layout, band: &mut Band<'_>);
}

impl Cells {
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        job: &Job<'_>,
        runs: &mut RunList,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let scratch = (&mut self.memory, &mut self.queue, &mut self.touches);
        // Measured in wasm, a strip for each crossing costs more than its vectors gain.
        #[cfg(vectors)]
        if let Some(simd) = sink.cpu.vectors()
            && (job.sampling == Sampling::Area || !cfg!(target_arch = "wasm32"))
        {
            let (lanes, summer) = (&mut self.lanes, &mut self.summer);
            let stages = InLanes {
                simd,
                lanes,
                sum: ToSink(summer, sink),
            };
            // Each layout has a copy of the loop, so that small shapes get one with little in it.
            return if sum_lanes::is_small(job) {
                apart(
                    simd,
                    #[inline(always)]
                    move || job.fill_bands(stages, Layout::small(job.window), scratch),
                )
            } else {
                apart(
                    simd,
                    #[inline(always)]
                    move || {
                        let stride = sum_lanes::stride(job.window);
                        let layout =
                            Layout::new(job.window, (Marking::Strips, stride), job.is_deep());
                        job.fill_bands(stages, layout, scratch)
                    },
                )
            };
        }
        job.fill_plainly(runs, scratch, sink)
    }
}

type Scratch<'a> = (&'a mut BandMemory, &'a mut Queue, &'a mut Touches);

impl Job<'_> {
    #[inline(never)]
    fn fill_plainly(
        &self,
        runs: &mut RunList,
        scratch: Scratch<'_>,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let stride = self.window.width() as usize + 1;
        let layout = Layout::new(self.window, (Marking::Cells, stride), self.is_deep());
        self.fill_bands(Plain(runs, sink), layout, scratch)
    }

    #[inline(always)]
    fn is_deep(&self) -> bool {
        self.rule == FillRule::NonZero && self.outline.edge_count() > MAX_EDGES_PER_ROUND
    }

    #[inline(always)]
    fn fill_bands(
        &self,
        mut stages: impl Stages,
        layout: Layout,
        (memory, queue, touches): Scratch<'_>,
    ) -> Result<(), Error> {
        let outline = self.outline;
        // All that can fail comes before the first pixel.
        memory.prepare(&layout)?;
        stages.prepare(&layout)?;
        if self.sampling == Sampling::Touches {
            touches.prepare(&layout)?;
        }
        // Small shapes are the common ones, and need no queue.
        let is_queued = layout.bands.count() > 1 || layout.is_deep;
        if is_queued {
            queue.list(outline, layout.bands, |_| true)?;
        }
        let mut patches = self.patches;
        for index in 0..layout.bands.count() {
            if is_queued && queue.is_empty(index) && patches.is_empty() {
                continue;
            }
            let mut band = Band::new(memory, &layout, index);
            if is_queued {
                self.walk_queued(&mut stages, (queue, index), touches, &mut band);
            } else {
                stages.walk_all(self, &mut band);
                stages.flush(self, &mut band);
                if self.sampling == Sampling::Touches {
                    touches.note_all(outline, &band);
                }
            }
            if self.sampling == Sampling::Touches {
                touches.cover(&mut band);
            }
            if !patches.is_empty() {
                patches = band.patch(patches, outline.edge_count() == 0);
            }
            stages.sum(self, &layout, &mut band);
            band.release();
        }
        Ok(())
    }

    #[inline(never)]
    fn walk_queued(
        &self,
        stages: &mut impl Stages,
        (queue, index): (&mut Queue, usize),
        touches: &mut Touches,
        band: &mut Band<'_>,
    ) {
        while let Some(strand) = queue.pop(index) {
            if band.is_round_full(strand.len()) {
                stages.flush(self, band);
                band.start_round(strand.len());
            }
            if self.sampling == Sampling::Touches {
                touches.note(self.outline, strand.clone(), band);
            }
            stages.walk(self, strand, band);
        }
        stages.flush(self, band);
        band.join_rounds();
    }
}

struct Plain<'a, 's>(&'a mut RunList, &'a mut Sink<'s>);

impl Stages for Plain<'_, '_> {
    fn prepare(&mut self, _: &Layout) -> Result<(), Error> {
        Ok(())
    }

    fn walk(&mut self, job: &Job<'_>, strand: Strand, band: &mut Band<'_>) {
        strand.for_each_edge(job.outline, |edge| walk::add(edge, job.sampling, band));
    }

    fn walk_all(&mut self, job: &Job<'_>, band: &mut Band<'_>) {
        job.outline
            .for_each_edge(|edge| walk::add(edge, job.sampling, band));
    }

    fn flush(&mut self, _: &Job<'_>, _: &mut Band<'_>) {}

    fn sum(&mut self, job: &Job<'_>, _: &Layout, band: &mut Band<'_>) {
        sum::drain(band, job.rule, self.0, self.1);
    }
}

#[cfg(vectors)]
struct InLanes<'a, S> {
    simd: Vectors,
    lanes: &'a mut Lanes,
    sum: S,
}

/// The last stage in lanes.
#[cfg(vectors)]
trait Sum {
    fn prepare(&mut self, layout: &Layout) -> Result<(), Error>;

    /// As [`Stages::sum`].
    fn drain(&mut self, simd: Vectors, band: (&mut Band<'_>, Marking), rule: FillRule);
}

#[cfg(vectors)]
struct ToSink<'a, 's>(&'a mut sum_lanes::Summer, &'a mut Sink<'s>);

#[cfg(vectors)]
impl Sum for ToSink<'_, '_> {
    #[inline(always)]
    fn prepare(&mut self, layout: &Layout) -> Result<(), Error> {
        self.0.prepare(layout)
    }

    #[inline(always)]
    fn drain(&mut self, simd: Vectors, band: (&mut Band<'_>, Marking), rule: FillRule) {
        self.0.drain(simd, band, rule, self.1);
    }
}

#[cfg(vectors)]
impl<S: Sum> Stages for InLanes<'_, S> {
    #[inline(always)]
    fn prepare(&mut self, layout: &Layout) -> Result<(), Error> {
        self.lanes.prepare()?;
        self.sum.prepare(layout)
    }

    #[inline(always)]
    fn walk(&mut self, job: &Job<'_>, strand: Strand, band: &mut Band<'_>) {
        match strand {
            Strand::Edges(starts) => {
                let polyline = Polylines {
                    vertices: &job.outline.vertices()[starts.start..],
                    count: starts.len(),
                    ends: &[],
                };
                self.lanes
                    .add_polylines(self.simd, polyline, job.sampling, band);
            }
            Strand::Parts(parts) => {
                self.lanes
                    .add_parts(self.simd, &job.outline.parts()[parts], job.sampling, band)
            }
        }
    }

    #[inline(always)]
    fn walk_all(&mut self, job: &Job<'_>, band: &mut Band<'_>) {
        let (simd, outline) = (self.simd, job.outline);
        self.lanes
            .add_polylines(simd, Polylines::of(outline), job.sampling, band);
        if !outline.parts().is_empty() {
            self.lanes
                .add_parts(simd, outline.parts(), job.sampling, band);
        }
    }

    #[inline(always)]
    fn flush(&mut self, job: &Job<'_>, band: &mut Band<'_>) {
        self.lanes.flush(self.simd, job.sampling, band);
    }

    #[inline(always)]
    fn sum(&mut self, job: &Job<'_>, layout: &Layout, band: &mut Band<'_>) {
        self.sum.drain(self.simd, (band, layout.marking), job.rule);
    }
}
