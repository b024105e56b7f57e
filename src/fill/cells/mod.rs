//! An outline of any size, as winding numbers or signed areas in an [`Accumulator`].
//!
//! For each band, a [`Walk`] adds the edges that reach it, [`touched`] sets the pixels that the
//! outline meets if the mode says so, and [`sum`] turns the cells into coverage.

pub(crate) mod job;
pub(crate) mod overflow;
pub(crate) mod sum;
mod touched;

use super::accumulator::{Accumulator, Band, Marks};
use super::bands::Bands;
use super::cells::job::{Job, Sampling};
use super::cells::overflow::Rounds;
use super::cells::touched::TouchedPixels;
use super::edge_bins::{EdgeBins, EdgeChunk};
use crate::base::{BitSet, Error};
use crate::coverage::{RunList, Sink};

/// How a back end adds edges to a band.
pub(crate) trait Walk<M> {
    /// Adds `chunk`, by the next [`Self::flush`] at the latest.
    fn add(&mut self, job: &Job<'_>, chunk: EdgeChunk, band: &mut Band<'_, i32, M>);

    fn flush(&mut self, _: &Job<'_>, _: &mut Band<'_, i32, M>) {}
}

/// One edge after the other, by the edge walker.
pub(crate) struct ScalarWalk;

impl<M: Marks> Walk<M> for ScalarWalk {
    fn add(&mut self, job: &Job<'_>, chunk: EdgeChunk, band: &mut Band<'_, i32, M>) {
        chunk.for_each_edge(job.outline, |edge| job.sampling.add(edge, band));
    }
}

/// The scratch memory of a fill, with a back end's kind of [`Marks`].
#[derive(Default)]
pub(crate) struct Cells<M> {
    accumulator: Accumulator<i32, M>,
    bins: EdgeBins,
    rounds: Rounds,
    touched: TouchedPixels,
}

impl Cells<BitSet> {
    /// Sends the coverage of `job` to `sink`.
    #[inline(never)]
    pub(crate) fn fill(
        &mut self,
        job: &Job<'_>,
        runs: &mut RunList,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        self.for_each_band(
            job,
            job.window.width() as usize + 1,
            &mut ScalarWalk,
            |band| {
                sum::levels(band, job, runs, sink);
            },
        )
    }
}

impl<M: Marks> Cells<M> {
    /// Hands `sum` each band that has anything in it. That must leave the cells and marks clear.
    #[inline(always)]
    pub(crate) fn for_each_band(
        &mut self,
        job: &Job<'_>,
        stride: usize,
        walk: &mut impl Walk<M>,
        mut sum: impl FnMut(&mut Band<'_, i32, M>),
    ) -> Result<(), Error> {
        let Self {
            accumulator,
            bins,
            rounds,
            touched,
        } = self;
        let (bands, is_touched) = (
            Bands::of::<i32>(job.window, stride),
            job.sampling == Sampling::Touches,
        );
        // All that can fail comes before the first pixel.
        if is_touched {
            touched.reserve(bands)?;
        }
        // Small shapes are the common ones, and need no bins.
        let is_binned = bands.count() > 1 || Rounds::are_needed(job);
        if is_binned {
            bins.list_chunks(job.outline, bands, |_| true)?;
            rounds.reserve(job, bands)?;
        }
        let mut driver = accumulator.drive(bands)?;
        while let Some(band) = &mut driver.next_band() {
            if !is_binned {
                walk.add(job, EdgeChunk::All, band);
                walk.flush(job, band);
                if is_touched {
                    touched.note(job.outline, EdgeChunk::All, band);
                }
            } else if bins.is_empty(band.number) {
                continue;
            } else {
                walk_bin(job, (bins, rounds, touched), walk, band);
            }
            if is_touched {
                touched.cover(band);
            }
            sum(band);
        }
        Ok(())
    }
}

#[inline(never)]
fn walk_bin<M: Marks>(
    job: &Job<'_>,
    (bins, rounds, touched): (&mut EdgeBins, &mut Rounds, &mut TouchedPixels),
    walk: &mut impl Walk<M>,
    band: &mut Band<'_, i32, M>,
) {
    while let Some(chunk) = bins.pop_chunk(band.number) {
        if rounds.is_full(job) {
            walk.flush(job, band);
            rounds.put_by(band.cells);
        }
        if job.sampling == Sampling::Touches {
            touched.note(job.outline, chunk.clone(), band);
        }
        walk.add(job, chunk, band);
    }
    walk.flush(job, band);
    rounds.join(band.cells);
}
