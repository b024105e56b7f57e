//! The list of tasks: for centres each is one step of an edge, and for area two steps in a row.

use super::super::band::Band;
use super::steps::{self, Scratch, Stored};
use super::{LANES, Numbers, apart, lanes};
use crate::cpu::Vectors;
use crate::lanes::pick;
use fearless_simd::prelude::*;

/// The tasks that go through a stage together, in the first-level cache.
pub(super) const BATCH: usize = 128;

/// A field of each task, with room for a vector that overshoots.
type Column = [i32; BATCH + LANES];

/// A task's number along its edge is above these bits, and the edge's first step in them.
pub(super) const FIRST_BITS: u32 = 12;

/// What a task needs to know of its edge.
#[derive(Clone, Copy)]
pub(super) struct Tasks<T> {
    /// For each axis, `sign << 31 | start << 20 | length`. The signs are the mirror's and the winding's.
    pub(super) across: T,
    pub(super) down: T,
    /// The column of the edge's first cell, and the index at which that row starts.
    pub(super) column: T,
    pub(super) row_start: T,
    /// For area, where to stop: in ticks from that cell's corner.
    pub(super) end_x: T,
    pub(super) end_y: T,
}

impl<T: Copy> Tasks<T> {
    const fn all(value: T) -> Self {
        Self {
            across: value,
            down: value,
            column: value,
            row_start: value,
            end_x: value,
            end_y: value,
        }
    }
}

/// Which steps of eight edges are to be taken.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub(super) first: Numbers,
    pub(super) count: Numbers,
}

/// Eight edges that wait for their tasks to be listed.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Waiting {
    edges: Tasks<Stored>,
    /// How many tasks there are up to the end of each edge.
    ends: Stored,
    /// What turns a task's place among those of all eight into its number.
    offsets: Stored,
}

impl Waiting {
    pub(super) const EMPTY: Self = Self {
        edges: Tasks::all([0; LANES]),
        ends: [0; LANES],
        offsets: [0; LANES],
    };

    #[inline(always)]
    pub(super) fn new<const IS_AREA: bool>(edges: Tasks<Numbers>, steps: Steps) -> Self {
        let counts = if IS_AREA {
            (steps.count + 1) >> 1
        } else {
            steps.count
        };
        let ends = running_sums(counts);
        Self {
            edges: Tasks {
                across: edges.across.into(),
                down: edges.down.into(),
                column: edges.column.into(),
                row_start: edges.row_start.into(),
                end_x: edges.end_x.into(),
                end_y: edges.end_y.into(),
            },
            ends: ends.into(),
            offsets: (steps.first - ((ends - counts) << FIRST_BITS)).into(),
        }
    }
}

#[repr(align(32))]
pub(super) struct List {
    pub(super) tasks: Tasks<Column>,
    pub(super) numbers: Column,
    pub(super) len: usize,
    pub(super) scratch: Scratch,
}

impl List {
    pub(super) const EMPTY: Self = Self {
        tasks: Tasks::all([0; BATCH + LANES]),
        numbers: [0; BATCH + LANES],
        len: 0,
        scratch: Scratch::EMPTY,
    };

    /// Lists the tasks of eight edges, eight tasks at a time. `flush` is to take a full batch.
    #[inline(always)]
    pub(super) fn push<const IS_AREA: bool>(
        &mut self,
        simd: Vectors,
        waiting: &Waiting,
        mut flush: impl FnMut(&mut Self),
    ) {
        let Waiting {
            edges,
            ends,
            offsets,
        } = waiting;
        let of = |values: &Stored, edge: Numbers| pick((*values).simd_into(simd), edge);
        let (mut places, mut left, mut len) = (lanes(simd), ends[LANES - 1] as usize, self.len);
        while left > 0 {
            // A binary search for the first edge that ends after each place.
            let is_before = |end: Numbers| places.simd_lt(end).to_vector();
            let mut edge = (is_before(Numbers::splat(simd, ends[3])) << 2) + 5;
            edge += (is_before(of(ends, edge)) << 1) + 1;
            edge += is_before(of(ends, edge)) + 1;

            let at = len % BATCH;
            let write = |column: &mut Column, values: Numbers| {
                values.store_slice(&mut column[at..at + LANES])
            };
            write(
                &mut self.numbers,
                of(offsets, edge) + (places << FIRST_BITS),
            );
            write(&mut self.tasks.across, of(&edges.across, edge));
            write(&mut self.tasks.down, of(&edges.down, edge));
            write(&mut self.tasks.column, of(&edges.column, edge));
            write(&mut self.tasks.row_start, of(&edges.row_start, edge));
            if IS_AREA {
                write(&mut self.tasks.end_x, of(&edges.end_x, edge));
                write(&mut self.tasks.end_y, of(&edges.end_y, edge));
            }
            let written = left.min(LANES);
            (places, left, len) = (places + LANES as i32, left - written, at + written);
            if len >= BATCH {
                self.len = len;
                flush(self);
                len = self.len;
            }
        }
        self.len = len;
    }

    /// Adds up to a batch of tasks to `band`, and moves the rest to the front.
    #[cold]
    #[inline(never)]
    pub(super) fn flush(&mut self, simd: Vectors, is_area: bool, band: &mut Band<'_>) {
        let count = self.len.min(BATCH);
        if is_area {
            apart(
                simd,
                #[inline(always)]
                || steps::add_areas(simd, self, count, band),
            );
        } else {
            apart(
                simd,
                #[inline(always)]
                || steps::add_boundaries(simd, self, count, band),
            );
        }
        self.drop_batch();
    }

    #[inline(always)]
    pub(super) fn drop_batch(&mut self) {
        self.len = self.len.saturating_sub(BATCH);
        if self.len > 0 {
            let Tasks {
                across,
                down,
                column,
                row_start,
                end_x,
                end_y,
            } = &mut self.tasks;
            for column in [
                across,
                down,
                column,
                row_start,
                end_x,
                end_y,
                &mut self.numbers,
            ] {
                column.copy_within(BATCH.., 0);
            }
        }
    }
}

#[inline(always)]
fn running_sums(mut numbers: Numbers) -> Numbers {
    let zero = Numbers::splat(numbers.simd, 0);
    numbers += zero.slide_within_blocks::<3>(numbers);
    numbers += zero.slide_within_blocks::<2>(numbers);
    numbers + zero.split().0.combine(numbers[3])
}
