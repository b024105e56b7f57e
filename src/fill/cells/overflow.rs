//! Keeps a winding number from overflowing its cell.
//!
//! Bit budget: a cell is an `i32` in which a whole pixel is 2^15. That leaves 16 bits and a sign
//! for the winding number. Sums wrap, which the even-odd rule cannot see. For the non-zero rule, a
//! band takes at most 65,000 edges in one round, and the rounds are summed in 64 bits.

use super::job::Job;
use crate::base::{Error, Grow};
use crate::fill::accumulator::FULL;
use crate::fill::bands::Bands;
use crate::fill::edge_bins::EdgeChunk;
use crate::fill::options::FillRule;
use alloc::vec::Vec;
use core::mem::{replace, take};

/// An edge changes a pixel's winding number by at most 1, so this many cannot overflow a cell.
const MAX_EDGES_PER_ROUND: usize = 65_000;

#[derive(Default)]
pub(crate) struct Rounds {
    /// The sum of the band's earlier rounds, if it `has_earlier` ones. Otherwise all are zero.
    earlier: Vec<i64>,
    has_earlier: bool,
    /// The chunks of edges in the round at hand.
    chunks: usize,
}

impl Rounds {
    #[inline(always)]
    pub(crate) fn are_needed(job: &Job<'_>) -> bool {
        job.outline.edge_count() > MAX_EDGES_PER_ROUND && job.rule == FillRule::NonZero
    }

    #[inline]
    pub(crate) fn reserve(&mut self, job: &Job<'_>, bands: Bands) -> Result<(), Error> {
        let len = if Self::are_needed(job) {
            bands.cells()
        } else {
            0
        };
        self.earlier.grow_to(len, 0)
    }

    /// Counts a chunk, and says whether a new round must start before it is added.
    #[inline(always)]
    pub(crate) fn is_full(&mut self, job: &Job<'_>) -> bool {
        self.chunks += 1;
        self.chunks > MAX_EDGES_PER_ROUND / EdgeChunk::MAX_LISTED && Self::are_needed(job)
    }

    /// Clears `cells` for a new round, whose first chunk has been counted.
    #[cold]
    pub(crate) fn put_by(&mut self, cells: &mut [i32]) {
        for (total, cell) in self.earlier.iter_mut().zip(cells) {
            *total += i64::from(take(cell));
        }
        (self.has_earlier, self.chunks) = (true, 1);
    }

    /// Ends a band. If it had several rounds, their sum is left in the cells, with every winding
    /// number cut down to ±1.
    #[inline]
    pub(crate) fn join(&mut self, cells: &mut [i32]) {
        self.chunks = 0;
        if take(&mut self.has_earlier) {
            let (mut sum, mut last) = (0, 0);
            for (total, cell) in self.earlier.iter_mut().zip(cells) {
                sum += take(total) + i64::from(*cell);
                let cut = sum.clamp((-FULL).into(), FULL.into()) as i32;
                *cell = cut - replace(&mut last, cut);
            }
        }
    }
}
