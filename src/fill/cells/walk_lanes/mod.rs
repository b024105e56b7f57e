//! The vector twin of [`walk`](super::walk).
//!
//! Most edges touch only a few cells, so a loop for each edge spends its time on mispredicted
//! branches. But the walker can enter an edge at any step in constant time, so steps need not wait
//! for each other. Flat passes replace the loops:
//!
//! 1. set up eight [`edges`] at once, and [`list`] every step of each;
//! 2. enter eight [`steps`] at once, whichever edges they belong to;
//! 3. add the shares to the cells.
//!
//! A [`long`] edge fills the lanes by itself, which is cheaper. One that is beyond the bit budgets
//! of both goes to the walker.

mod edges;
mod list;
mod long;
mod steps;

use super::band::{Band, Marks};
use super::{Sampling, walk};
use crate::Error;
use crate::cpu::Vectors;
use crate::edge::{Piece, Rightwards, Visit};
use crate::geometry::{Edge, Fixed, Ticks, Vertex};
use crate::memory::Grow;
use alloc::vec::Vec;
use edges::{Edges, LENGTH_BITS};
use fearless_simd::{i32x8, mask32x8, prelude::*};
use list::{List, MAX_PUSH};
use steps::Steps;

const LANES: usize = 8;

type Numbers = i32x8<Vectors>;

/// The groups of eight steps that go through a stage together, in the first-level cache.
const BATCH: usize = 32;

/// An edge is long from this many rows and columns on.
const LONG: i32 = 10;

#[derive(Default)]
pub(super) struct Lanes {
    list: List,
    batch: Vec<Steps>,
}

/// Up to eight parts that wait to be listed.
#[derive(Default)]
struct Parts {
    from: [Vertex; LANES],
    to: [Vertex; LANES],
    /// The steps of each whole edge that belong to the part.
    firsts: [i32; LANES],
    ends: [i32; LANES],
    len: usize,
}

impl Lanes {
    #[inline(always)]
    pub(super) fn prepare(&mut self) -> Result<(), Error> {
        if self.batch.is_empty() {
            self.list.prepare()?;
            self.batch.grow_to(BATCH, Steps::default())?;
        }
        Ok(())
    }

    /// Adds the first `count` edges between `vertices`, which go on for at least eight more.
    #[inline(always)]
    pub(super) fn add_polyline(
        &mut self,
        simd: Vectors,
        vertices: &[Vertex],
        count: usize,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        for first in (0..count).step_by(LANES) {
            let (polyline, used) = (&vertices[first..][..=LANES], (count - first).min(LANES));
            let edges = Edges::between(simd, polyline, &polyline[1..], band.area);
            let mut is_listed = first_lanes(simd, used) & edges.dy.simd_ne(0);
            // A length of 2^31 has wrapped, and is right again without its sign.
            let (dx, dy) = (edges.dx.cast_unsigned(), edges.dy.cast_unsigned());
            let steps = if sampling == Sampling::Area {
                (dx >> 10) + (dy >> 10)
            } else {
                (dx >> 16) + (dy >> 10)
            };
            let mut long_lanes = (is_listed & steps.cast_signed().simd_ge(LONG)).to_bitmask();
            if long_lanes != 0 {
                let mut done = 0;
                while long_lanes != 0 {
                    let lane = long_lanes.trailing_zeros() as usize % LANES;
                    long_lanes &= long_lanes - 1;
                    done |= u64::from(add_long(
                        simd,
                        polyline[lane],
                        polyline[lane + 1],
                        sampling,
                        band,
                    )) << lane;
                }
                is_listed &= !mask32x8::from_bitmask(simd, done);
                if !is_listed.any_true() {
                    continue;
                }
            }
            let (firsts, counts) = steps_in(edges, is_listed, sampling, band);
            self.push(edges, [firsts, counts], used, 0, sampling, band);
        }
    }

    #[inline(never)]
    pub(super) fn add_parts(
        &mut self,
        simd: Vectors,
        parts: &[Edge],
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        simd.vectorize(
            #[inline(always)]
            || {
                let (mut waiting, mut parts) = (Parts::default(), parts);
                while !parts.is_empty() {
                    while let [part, rest @ ..] = parts
                        && waiting.len + 2 <= LANES
                    {
                        waiting.take(simd, part, sampling, band);
                        parts = rest;
                    }
                    let used = core::mem::take(&mut waiting.len);
                    if used > 0 {
                        self.push_parts(simd, &waiting, used, sampling, band);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn push_parts(
        &mut self,
        simd: Vectors,
        parts: &Parts,
        used: usize,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        let edges = Edges::between(simd, &parts.from, &parts.to, band.area);
        let (in_band, counts) = steps_in(edges, first_lanes(simd, used), sampling, band);
        let (wanted, ends) = (
            Numbers::simd_from(simd, parts.firsts),
            (in_band + counts).min(parts.ends),
        );
        // For area, the step before a part's first tells where the edge enters its cell.
        let firsts = in_band.max(wanted - i32::from(sampling == Sampling::Area));
        let counts = ends
            .simd_gt(wanted)
            .select((ends - firsts).max(0), counts ^ counts);
        self.push(
            edges,
            [firsts, counts],
            used,
            firsts.simd_lt(wanted).to_bitmask(),
            sampling,
            band,
        );
    }

    /// Lists steps. The first is silent in the lanes whose bit is set in `silent`.
    #[inline(always)]
    fn push(
        &mut self,
        edges: Edges<Vectors>,
        [firsts, counts]: [Numbers; 2],
        used: usize,
        silent: u64,
        sampling: Sampling,
        band: &mut Band<'_>,
    ) {
        let simd = firsts.simd;
        // Edges of very many steps go one at a time.
        let turns = if counts.simd_gt((MAX_PUSH / LANES) as i32).any_true() {
            used
        } else {
            1
        };
        for turn in 0..turns {
            let lanes = Numbers::from_fn(simd, |lane| lane as i32);
            let counts = if turns == 1 {
                counts
            } else {
                counts & lanes.simd_eq(turn as i32).to_vector()
            };
            self.list.push(edges, firsts, counts, used);
            if silent != 0 {
                self.list.silence(counts.into(), silent);
            }
            if self.list.is_full() {
                self.flush(simd, sampling, band);
            }
        }
    }

    /// Adds all listed steps to `band`.
    #[inline(always)]
    pub(super) fn flush(&mut self, simd: Vectors, sampling: Sampling, band: &mut Band<'_>) {
        if !self.list.is_empty() {
            self.flush_steps(simd, sampling, band);
        }
    }

    #[inline(never)]
    fn flush_steps(&mut self, simd: Vectors, sampling: Sampling, band: &mut Band<'_>) {
        // A copy of the loops for each sampling, so that none of them has to ask.
        simd.vectorize(
            #[inline(always)]
            || match sampling {
                Sampling::Area => self.take_steps(simd, true, band),
                Sampling::Centres | Sampling::Touches => self.take_steps(simd, false, band),
            },
        );
    }

    #[inline(always)]
    fn take_steps(&mut self, simd: Vectors, is_area: bool, band: &mut Band<'_>) {
        let mut exit = [i32x8::splat(simd, 0); 2];
        for listed in self.list.take(BATCH) {
            let batch = &mut self.batch[..listed.groups().len()];
            if is_area {
                steps::areas(simd, listed, batch, &mut exit, band);
            } else {
                steps::boundaries(simd, listed, batch, band);
            }
            if let [.., Steps { shares, .. }] = batch {
                let is_listed = first_lanes(simd, listed.in_last_group).to_vector();
                for amounts in [&mut shares.here, &mut shares.minus_next] {
                    *amounts = (i32x8::simd_from(simd, *amounts) & is_listed).into();
                }
            }
            scatter(simd, batch, is_area, band);
        }
    }
}

impl Parts {
    /// Adds what it can of `part` to `band`, and lets up to two parts wait.
    #[inline(always)]
    fn take(&mut self, simd: Vectors, part: &Edge, sampling: Sampling, band: &mut Band<'_>) {
        let [top, bottom] =
            [band.area.y(), band.area.bottom()].map(|row| Fixed::border(row).ticks());
        let (top, bottom) = (part.top.max(top), part.bottom.min(bottom));
        if top >= bottom {
            return;
        }
        let is_area = sampling == Sampling::Area;
        // Whole rows, or the edge's own first and last.
        let rows = if is_area {
            let first = if top == part.upper.y.ticks() {
                top.floor().floor()
            } else {
                top.ceil().ceil()
            };
            first..if bottom == part.lower.y.ticks() {
                bottom.ceil().ceil()
            } else {
                bottom.floor().floor()
            }
        } else {
            Edge {
                top,
                bottom,
                ..*part
            }
            .rows()
        };
        let is_listable = (part.dx().abs() | part.dy()) >> LENGTH_BITS == 0;
        if rows.len() >= LONG as usize * 2 / 3
            && long::add(simd, part, rows.clone(), sampling, band)
        {
            if is_area {
                self.wait(
                    part,
                    top,
                    Fixed::border(rows.start).ticks(),
                    is_listable,
                    band,
                );
                self.wait(
                    part,
                    Fixed::border(rows.end).ticks(),
                    bottom,
                    is_listable,
                    band,
                );
            }
        } else if is_area {
            self.wait(part, top, bottom, is_listable, band);
        } else if is_listable {
            let first_row = part.upper.y.floor();
            self.push(part, rows.start - first_row, rows.end - first_row);
        } else {
            walk::add(part, sampling, band);
        }
    }

    /// Lets the whole cells from `top` to `bottom` wait, and adds the pieces at the two cuts.
    #[inline(always)]
    fn wait(
        &mut self,
        edge: &Edge,
        top: Ticks,
        bottom: Ticks,
        is_listable: bool,
        band: &mut Band<'_>,
    ) {
        if top >= bottom {
            return;
        }
        if !is_listable {
            return walk::add(
                &Edge {
                    top,
                    bottom,
                    ..*edge
                },
                Sampling::Area,
                band,
            );
        }
        let first = if top == edge.upper.y.ticks() {
            0
        } else {
            cut(edge, top, -1, band)
        };
        let end = if bottom == edge.lower.y.ticks() {
            i32::MAX
        } else {
            cut(edge, bottom, 1, band)
        };
        if first < end {
            self.push(edge, first, end);
        }
    }

    #[inline(always)]
    fn push(&mut self, edge: &Edge, first: i32, end: i32) {
        let (at, upper, lower) = (self.len % LANES, edge.upper.into(), edge.lower.into());
        (self.from[at], self.to[at]) = if edge.winding > 0 {
            (upper, lower)
        } else {
            (lower, upper)
        };
        (self.firsts[at], self.ends[at]) = (first, end);
        self.len += 1;
    }
}

/// Adds `sign` times the piece of `edge` that ends at `y`, and returns the number of its step.
#[inline(never)]
fn cut(edge: &Edge, y: Ticks, sign: i32, band: &mut Band<'_>) -> i32 {
    let (mut piece, step): (Piece, _) = Rightwards::new(edge).piece_before(y);
    piece.winding *= sign;
    if piece.row < band.area.bottom() {
        band.visit(piece.pressed_into(band.area));
    }
    step as i32
}

/// Adds a whole edge, unless its steps had better be listed.
#[inline(always)]
fn add_long(
    simd: Vectors,
    from: Vertex,
    to: Vertex,
    sampling: Sampling,
    band: &mut Band<'_>,
) -> bool {
    let Some(edge) = Edge::new(from.into(), to.into()) else {
        return true;
    };
    let rows = if sampling == Sampling::Area {
        edge.upper.y.floor()..edge.lower.y.ceil()
    } else {
        edge.rows()
    };
    let rows = rows.start.max(band.area.y())..rows.end.min(band.area.bottom());
    if rows.is_empty() || long::add(simd, &edge, rows, sampling, band) {
        return true;
    }
    let is_listable = (edge.dx().abs() | edge.dy()) >> LENGTH_BITS == 0;
    if !is_listable {
        walk::add(&edge, sampling, band);
    }
    !is_listable
}

/// The first step that each edge takes in `band`, and how many it takes.
#[inline(always)]
fn steps_in(
    edges: Edges<Vectors>,
    is_listed: mask32x8<Vectors>,
    sampling: Sampling,
    band: &Band<'_>,
) -> (Numbers, Numbers) {
    let height = band.area.height() as i32;
    if sampling == Sampling::Area {
        return edges.cells_in(height, is_listed);
    }
    let (firsts, counts) = edges.rows_in(height);
    (firsts, counts & is_listed.to_vector())
}

#[inline(always)]
fn first_lanes(simd: Vectors, count: usize) -> mask32x8<Vectors> {
    i32x8::from_fn(simd, |lane| lane as i32).simd_lt(count as i32)
}

/// [`Band::add`] for many shares.
#[inline(always)]
fn scatter(simd: Vectors, batch: &[Steps], is_area: bool, band: &mut Band<'_>) {
    let cells = &mut *band.cells;
    for Steps { shares, .. } in batch {
        for lane in 0..LANES {
            let index = shares.index[lane] as u32 as usize;
            if is_area {
                // The second cell's amount is negated. If both were added, the compiler would make
                // one wide addition, and a load that half overlaps the store before it stalls.
                cells[index + 1] = cells[index + 1].wrapping_sub(shares.minus_next[lane]);
            }
            cells[index] = cells[index].wrapping_add(shares.here[lane]);
        }
    }
    if let Marks::Strips(marks) = &mut band.marks {
        let (mut first, mut last) = (i32x8::splat(simd, i32::MAX), i32x8::splat(simd, 0));
        let bytes = &mut *marks.bytes;
        for Steps { shares, .. } in batch {
            (first, last) = (first.min(shares.mark), last.max(shares.mark));
            for mark in shares.mark {
                bytes[mark as u32 as usize] = u8::MAX;
            }
        }
        marks.include(first.reduce_min() as usize, last.reduce_max() as usize);
    }
}
