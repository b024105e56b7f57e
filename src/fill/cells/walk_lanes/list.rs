//! The list of tasks: for centres each is one step of an edge, and for area two steps in a row.

use super::super::band::Band;
use super::steps::{self, Scratch};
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

/// Which steps of eight edges are to be taken.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub(super) first: Numbers,
    pub(super) count: Numbers,
}

#[repr(align(32))]
pub(super) struct List {
    pub(super) tasks: Tasks<Column>,
    pub(super) numbers: Column,
    pub(super) len: usize,
    pub(super) scratch: Scratch,
}

impl List {
    pub(super) const EMPTY: Self = {
        let zeros = [0; BATCH + LANES];
        let tasks = Tasks {
            across: zeros,
            down: zeros,
            column: zeros,
            row_start: zeros,
            end_x: zeros,
            end_y: zeros,
        };
        Self {
            tasks,
            numbers: zeros,
            len: 0,
            scratch: Scratch::EMPTY,
        }
    };

    /// Lists the tasks for `steps` of eight `edges`, eight tasks at a time. `flush` is to take a
    /// full batch.
    #[inline(always)]
    pub(super) fn push<const IS_AREA: bool>(
        &mut self,
        edges: Tasks<Numbers>,
        steps: Steps,
        mut flush: impl FnMut(&mut Self),
    ) {
        let simd = steps.first.simd;
        let counts = if IS_AREA {
            (steps.count + 1) >> 1
        } else {
            steps.count
        };
        let ends = running_sums(counts);
        let offsets = steps.first - ((ends - counts) << FIRST_BITS);
        let (mut places, mut left, mut len) = (lanes(simd), ends[LANES - 1] as usize, self.len);
        while left > 0 {
            // A binary search for the first edge that ends after each place.
            let mut edge = places.simd_ge(Numbers::splat(simd, ends[3])).to_vector() & 4;
            edge |= places.simd_ge(pick(ends, edge | 1)).to_vector() & 2;
            edge -= places.simd_ge(pick(ends, edge)).to_vector();

            let at = len % BATCH;
            let write = |column: &mut Column, values: Numbers| {
                values.store_slice(&mut column[at..at + LANES])
            };
            write(
                &mut self.numbers,
                pick(offsets, edge) + (places << FIRST_BITS),
            );
            write(&mut self.tasks.across, pick(edges.across, edge));
            write(&mut self.tasks.down, pick(edges.down, edge));
            write(&mut self.tasks.column, pick(edges.column, edge));
            write(&mut self.tasks.row_start, pick(edges.row_start, edge));
            if IS_AREA {
                write(&mut self.tasks.end_x, pick(edges.end_x, edge));
                write(&mut self.tasks.end_y, pick(edges.end_y, edge));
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
