//! The list of tasks: for centres each is one step of an edge, and for area two steps in a row.

use super::lanes::{LANES, Stored, lane_numbers};
use crate::base::below;
use crate::simd::ops::pick;
use crate::simd::token::{I32x8, Token};
use fearless_simd::prelude::*;

/// The tasks that go through a stage together, in the first-level cache.
pub(crate) const MAX_TASKS: usize = 128;

/// A field of each task, with room for a vector that overshoots.
type Column = [i32; MAX_TASKS + LANES];

/// A task's number along its edge is above these bits, and the edge's first step in them.
pub(crate) const FIRST_BITS: u32 = 12;

/// What a task needs to know of its edge.
#[derive(Clone, Copy)]
pub(crate) struct Tasks<T> {
    /// For each axis, `sign << 31 | start << 20 | length`. The signs are the mirror's and the winding's.
    pub(crate) across: T,
    pub(crate) down: T,
    /// The column of the edge's first cell, and the index at which that row starts.
    pub(crate) column: T,
    pub(crate) row_start: T,
    /// For area, where to stop: in ticks from that cell's corner.
    pub(crate) end_x: T,
    pub(crate) end_y: T,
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
pub(crate) struct Steps {
    pub(crate) first: I32x8,
    pub(crate) count: I32x8,
}

/// Eight edges that wait for their tasks to be listed.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Waiting {
    edges: Tasks<Stored>,
    /// How many tasks there are up to the end of each edge.
    ends: Stored,
    /// What turns a task's place among those of all eight into its number.
    offsets: Stored,
}

impl Waiting {
    pub(crate) const EMPTY: Self = Self {
        edges: Tasks::all([0; LANES]),
        ends: [0; LANES],
        offsets: [0; LANES],
    };

    #[inline(always)]
    pub(crate) fn new<const IS_AREA: bool>(edges: Tasks<I32x8>, steps: Steps) -> Self {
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

pub(crate) const GROUPS: usize = MAX_TASKS / LANES;

/// What eight tasks pass from stage to stage.
#[derive(Clone, Copy)]
pub(crate) struct StageGroup {
    /// The cell of the first step, and the remainder there.
    pub(crate) i: Stored,
    pub(crate) j: Stored,
    pub(crate) remainder: Stored,
    pub(crate) deltas: [Deltas; 2],
}

/// What eight steps add to the cells at `index` and after it.
#[derive(Clone, Copy)]
pub(crate) struct Deltas {
    pub(crate) index: Stored,
    pub(crate) here: Stored,
    /// If both amounts were added, the compiler would make one wide addition, and a load that half
    /// overlaps the store before it stalls.
    pub(crate) minus_next: Stored,
}

#[repr(align(32))]
pub(crate) struct StageBuffers {
    pub(crate) groups: [StageGroup; GROUPS],
    /// The x and the y where the last tasks left their cells.
    pub(crate) exit: [Stored; 2],
}

impl StageBuffers {
    pub(crate) const EMPTY: Self = {
        let zeros = [0; LANES];
        let deltas = [Deltas {
            index: zeros,
            here: zeros,
            minus_next: zeros,
        }; 2];
        Self {
            groups: [StageGroup {
                i: zeros,
                j: zeros,
                remainder: zeros,
                deltas,
            }; GROUPS],
            exit: [zeros; 2],
        }
    };
}

#[repr(align(32))]
pub(crate) struct TaskList {
    pub(crate) tasks: Tasks<Column>,
    pub(crate) numbers: Column,
    pub(crate) len: usize,
    pub(crate) scratch: StageBuffers,
}

impl TaskList {
    pub(crate) const EMPTY: Self = Self {
        tasks: Tasks::all([0; MAX_TASKS + LANES]),
        numbers: [0; MAX_TASKS + LANES],
        len: 0,
        scratch: StageBuffers::EMPTY,
    };

    /// Lists the tasks of eight edges, eight tasks at a time. `flush` is to take a full batch.
    #[inline(always)]
    pub(crate) fn push<const IS_AREA: bool>(
        &mut self,
        simd: Token,
        waiting: &Waiting,
        mut flush: impl FnMut(&mut Self),
    ) {
        let Waiting {
            edges,
            ends,
            offsets,
        } = waiting;
        let of = |values: &Stored, edge: I32x8| pick((*values).simd_into(simd), edge);
        let (mut places, mut left, mut len) =
            (lane_numbers(simd), ends[LANES - 1] as usize, self.len);
        while left > 0 {
            // A binary search for the first edge that ends after each place.
            let is_before = |end: I32x8| places.simd_lt(end).to_vector();
            let mut edge = (is_before(I32x8::splat(simd, ends[3])) << 2) + 5;
            edge += (is_before(of(ends, edge)) << 1) + 1;
            edge += is_before(of(ends, edge)) + 1;

            let at = below::<MAX_TASKS>(len);
            let write = |column: &mut Column, values: I32x8| {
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
            if len >= MAX_TASKS {
                self.len = len;
                flush(self);
                len = self.len;
            }
        }
        self.len = len;
    }

    #[inline(always)]
    pub(crate) fn drop_batch(&mut self) {
        self.len = self.len.saturating_sub(MAX_TASKS);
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
                column.copy_within(MAX_TASKS.., 0);
            }
        }
    }
}

#[inline(always)]
fn running_sums(mut numbers: I32x8) -> I32x8 {
    let zero = I32x8::splat(numbers.simd, 0);
    numbers += zero.slide_within_blocks::<3>(numbers);
    numbers += zero.slide_within_blocks::<2>(numbers);
    numbers + zero.split().0.combine(numbers[3])
}
