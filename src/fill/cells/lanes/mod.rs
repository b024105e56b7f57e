//! The shares of [`walk`](super::walk), eight cells at a time.
//!
//! Most edges touch only a few cells, so a loop for each edge spends its time on mispredicted
//! branches. But the walker can enter an edge at any step in constant time, so steps need not wait
//! for each other. Three flat passes replace the loops:
//!
//! 1. list every step of every edge, as a pair of numbers;
//! 2. enter eight steps at once, whichever edges they belong to ([`steps`]);
//! 3. add the shares to the cells.
//!
//! Edges too long for 32-bit lanes go to the walker itself.

mod steps;

use super::band::Band;
use super::{Sampling, walk};
use crate::Error;
use crate::geometry::{Edge, Outline, Vertex};
use crate::memory::Grow;
use crate::target::Strip;
use alloc::vec::Vec;
use core::ops::Range;
use fearless_simd::{i32x4, i32x8, i32x16, prelude::*};
use steps::{Edges, MAX_STEPS, STEP_BITS, Shares};

const LANES: usize = 8;

/// The list is worked off when it is this long, which keeps it in the first-level cache.
const BATCH: usize = 512;

/// Beside a step's number there is room for the low bits of its vertex's index: its place in a
/// page. A page has one bit to spare, for the strand that reaches over its end.
const PAGE: usize = 1 << (31 - STEP_BITS - 1);

#[derive(Default)]
pub(super) struct Lanes {
    /// `place in the page << STEP_BITS | step`, up to `len`.
    list: Vec<i32>,
    len: usize,
    page_start: usize,
    shares: Vec<Shares>,
}

impl Lanes {
    #[inline(always)]
    pub(super) fn prepare(&mut self) -> Result<(), Error> {
        let capacity = BATCH + LANES * MAX_STEPS + 2 * LANES;
        self.list.grow_to(capacity, 0)?;
        self.shares.grow_to(BATCH / LANES, Shares::default())
    }

    /// Lists the steps inside `band` of the edges that start at `vertices`.
    #[inline(always)]
    pub(super) fn add<S: Simd>(
        &mut self,
        simd: S,
        outline: &Outline,
        vertices: Range<usize>,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        let page_start = vertices.start / PAGE * PAGE;
        if page_start != self.page_start {
            self.flush(simd, outline, sampling, band);
            self.page_start = page_start;
        }
        let lanes = i32x8::from_fn(simd, |lane| lane as i32);
        let mut first = vertices.start;
        while first < vertices.end {
            let polyline = &outline.vertices()[first..][..=LANES];
            let edges = Edges::along(simd, polyline);
            let is_wanted = lanes.simd_lt((vertices.end - first) as i32);
            let is_long = edges.is_long();
            if (is_wanted & is_long).any_true() {
                walk_long_edges(polyline, (is_wanted & is_long).to_bitmask(), sampling, band);
            }
            let (first_steps, counts) = match sampling {
                Sampling::Centres => edges.rows_in(band.area),
                Sampling::Area => edges.cells_in(band.area),
            };
            let counts = (is_wanted & !is_long).select(counts, i32x8::splat(simd, 0));
            self.append(
                (lanes + (first - page_start) as i32) << STEP_BITS | first_steps,
                counts,
            );
            if self.len >= BATCH {
                self.flush(simd, outline, sampling, band);
            }
            first += LANES;
        }
    }

    /// Appends `count` consecutive numbers from each `first` on.
    #[inline(always)]
    fn append<S: Simd>(&mut self, firsts: i32x8<S>, counts: i32x8<S>) {
        let ramp = i32x16::from_fn(firsts.simd, |lane| lane as i32);
        let (list, mut len) = (&mut self.list[..], self.len);
        for (first, count) in firsts.to_array().into_iter().zip(counts.to_array()) {
            // Writing too many is harmless, and makes a second turn of this loop rare.
            let mut written = 0;
            loop {
                (ramp + (first + written))
                    .store_slice(&mut list[len + written as usize..][..2 * LANES]);
                written += 2 * LANES as i32;
                if written >= count {
                    break;
                }
            }
            len += count as usize;
        }
        self.len = len;
    }

    /// Adds all listed steps to `band`.
    #[inline(never)]
    pub(super) fn flush<S: Simd>(
        &mut self,
        simd: S,
        outline: &Outline,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        simd.vectorize(
            #[inline(always)]
            || {
                let len = core::mem::take(&mut self.len);
                if len == 0 {
                    return;
                }
                let page = &outline.vertices()[self.page_start..];
                self.list[len..][..LANES].fill(0);
                let (list, _) = self.list[..len.next_multiple_of(LANES)].as_chunks::<LANES>();
                let mut walker = steps::Walker::new(simd, band);
                let mut left = len;
                for batch in list.chunks(self.shares.len()) {
                    for (entries, shares) in batch.iter().zip(&mut self.shares) {
                        let steps = i32x8::simd_from(simd, *entries) & ((1 << STEP_BITS) - 1);
                        let is_listed =
                            i32x8::from_fn(simd, |lane| lane as i32).simd_lt(left as i32);
                        let edges = gather(simd, page, entries);
                        *shares = match sampling {
                            Sampling::Centres => walker.boundaries(edges, steps, is_listed),
                            Sampling::Area => walker.areas(edges, steps, is_listed),
                        };
                        left = left.saturating_sub(LANES);
                    }
                    scatter(&self.shares[..batch.len()], sampling, band);
                }
            },
        );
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

/// The edges of eight listed steps: eight loads of `[x0, y0, x1, y1]`, and a transposition.
#[inline(always)]
fn gather<S: Simd>(simd: S, page: &[Vertex], entries: &[i32; LANES]) -> Edges<S> {
    let mut loaded = [i32x4::splat(simd, 0); LANES];
    for (edge, &entry) in loaded.iter_mut().zip(entries) {
        let first = (entry as u32 >> STEP_BITS) as usize;
        *edge = i32x4::from_slice(simd, page[first..first + 2].as_flattened());
    }
    let [a, b, c, d, e, f, g, h] = loaded;
    let [(x0_low, y0_low), (x1_low, y1_low)] = transpose([a, b, c, d]);
    let [(x0_high, y0_high), (x1_high, y1_high)] = transpose([e, f, g, h]);
    Edges::between(
        [x0_low.combine(x0_high), y0_low.combine(y0_high)],
        [x1_low.combine(x1_high), y1_low.combine(y1_high)],
    )
}

#[inline(always)]
fn transpose<S: Simd>([a, b, c, d]: [i32x4<S>; 4]) -> [(i32x4<S>, i32x4<S>); 2] {
    let ((ac_from, ac_to), (bd_from, bd_to)) = (a.interleave(c), b.interleave(d));
    [ac_from.interleave(bd_from), ac_to.interleave(bd_to)]
}

/// [`Band::add`] for many shares, with its decisions taken out of the loop.
#[inline(always)]
fn scatter(shares: &[Shares], sampling: Sampling, band: &mut Band<'_>) {
    let cells = &mut *band.cells;
    for Shares { index, here, next } in shares {
        for lane in 0..LANES {
            let index = index[lane] as u32 as usize;
            let pair = &mut cells[index..index + 2];
            pair[0] = pair[0].wrapping_add(here[lane]);
            if sampling == Sampling::Area {
                pair[1] = pair[1].wrapping_add(next[lane]);
            }
        }
    }
    if let Some(marks) = &mut band.marks {
        for &index in shares.iter().flat_map(|shares| &shares.index) {
            let index = index as u32 as usize;
            marks[index / Strip::WIDTH] = u8::MAX;
            if sampling == Sampling::Area {
                marks[(index + 1) / Strip::WIDTH] = u8::MAX;
            }
        }
    }
}
