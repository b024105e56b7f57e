//! The cells of one band of rows, and the one driver that moves them down a window.
//!
//! A cell holds how much a pixel's value differs from its left neighbour's. Each edge adds its
//! *deltas* to the cells that it passes through, and a running sum along the row gives the values.
//! Integer sums do not depend on their order, so edges are never sorted. A delta depends on the edge
//! and the cell alone, so neither the clip nor the bands can change it.

use super::bands::Bands;
use super::trapezoid::clamp;
use crate::base::{BitSet, Error, Grow, Rect};
use crate::coverage::Run;
use crate::edge::{CellSegment, EdgeWalker, Visitor};
use crate::geometry::{Edge, Ticks};
use alloc::vec::Vec;

/// A whole pixel's area. A height in ticks is thus also an area.
pub(crate) const FULL: i32 = 1 << Ticks::BITS;

/// The cells after the last row, for an edge's second delta and for vectors that overshoot. As many
/// again let the first cell begin a cache line.
const SPARE: usize = 32;

/// What areas are added to.
pub(crate) trait Cell {
    /// What a whole pixel inside an edge counts for.
    type Weight: Copy;

    fn add(&mut self, area: i32, weight: Self::Weight);
}

/// A signed area. Its sums wrap; see [`overflow`](super::cells::overflow).
impl Cell for i32 {
    type Weight = ();

    #[inline(always)]
    fn add(&mut self, area: i32, (): ()) {
        *self = self.wrapping_add(area);
    }
}

/// Notes which cells have been added to, so that a sum can pass over the others.
pub(crate) trait Marks: Default {
    fn reserve(&mut self, bands: Bands) -> Result<(), Error>;

    fn mark(&mut self, index: usize);
}

impl Marks for BitSet {
    #[inline(always)]
    fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.set_bound(bands.cells())
    }

    #[inline(always)]
    fn mark(&mut self, index: usize) {
        self.insert(index);
    }
}

/// For cells that are all summed.
impl Marks for () {
    fn reserve(&mut self, _: Bands) -> Result<(), Error> {
        Ok(())
    }

    fn mark(&mut self, _: usize) {}
}

impl Bands {
    /// The cells that a band has.
    #[inline(always)]
    pub(crate) fn cells(self) -> usize {
        self.stride * self.rows as usize + SPARE
    }
}

/// The memory for a band. Whoever sums a band clears it, so between two it is all zeros.
#[derive(Default)]
pub(crate) struct Accumulator<C, M> {
    cells: Vec<C>,
    marks: M,
    /// Set until the last band is done. A target's panic leaves it set, and so does giving up.
    is_soiled: bool,
}

impl<C: Copy + Default, M: Marks> Accumulator<C, M> {
    /// Makes room for `bands`, and so for any that begin lower down.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        if self.is_soiled {
            self.wipe();
        }
        self.cells.grow_to(bands.cells() + SPARE, C::default())?;
        self.marks.reserve(bands)
    }

    #[cold]
    fn wipe(&mut self) {
        self.cells.fill(C::default());
        (self.marks, self.is_soiled) = (M::default(), false);
    }

    #[inline(always)]
    pub(crate) fn drive(&mut self, bands: Bands) -> Result<BandDriver<'_, C, M>, Error> {
        self.reserve(bands)?;
        self.is_soiled = true;
        Ok(BandDriver {
            accumulator: self,
            bands,
            next: 0,
        })
    }
}

/// Lends out the bands of a window, from the top down.
pub(crate) struct BandDriver<'a, C, M> {
    accumulator: &'a mut Accumulator<C, M>,
    bands: Bands,
    next: usize,
}

impl<C, M> BandDriver<'_, C, M> {
    #[inline(always)]
    pub(crate) fn next_band(&mut self) -> Option<Band<'_, C, M>> {
        let (bands, number) = (self.bands, self.next);
        let Accumulator {
            cells,
            marks,
            is_soiled,
        } = self.accumulator;
        if number == bands.count() {
            *is_soiled = false;
            return None;
        }
        self.next += 1;
        let start = (cells.as_ptr().addr().wrapping_neg() % 64 / size_of::<C>()).min(SPARE);
        Some(Band {
            number,
            area: bands.area(number),
            stride: bands.stride,
            cells: &mut cells[start..][..bands.cells()],
            marks,
        })
    }
}

pub(crate) struct Band<'a, C, M> {
    pub(crate) number: usize,
    pub(crate) area: Rect,
    pub(crate) stride: usize,
    pub(crate) cells: &'a mut [C],
    pub(crate) marks: &'a mut M,
}

impl<C, M> Band<'_, C, M> {
    /// The cell of a pixel in the band, or just right of it.
    #[inline(always)]
    pub(crate) fn index(&self, x: i32, y: i32) -> usize {
        (y - self.area.y()) as usize * self.stride + (x - self.area.x()) as usize
    }
}

impl<C: Cell, M: Marks> Band<'_, C, M> {
    #[inline(always)]
    pub(crate) fn add(&mut self, index: usize, area: i32, weight: C::Weight) {
        self.cells[index].add(area, weight);
        self.marks.mark(index);
    }

    /// Adds the area of `run` to each of its pixels.
    #[inline(always)]
    pub(crate) fn add_run(&mut self, run: AreaRun, weight: C::Weight) {
        let start = self.index(run.x, run.y);
        self.add(start, run.value, weight);
        self.add(start + run.width as usize, -run.value, weight);
    }

    /// Adds a whole pixel at the edge walker's boundary in each row. The sum is then the winding
    /// number at a pixel's centre.
    #[inline(never)]
    pub(crate) fn add_boundaries(&mut self, edge: &Edge, weight: C::Weight) {
        let Some(mut walker) = EdgeWalker::within(edge, self.area.rows()) else {
            return;
        };
        let ([from, _, to, _], rows) = (self.area.sides(), walker.rows());
        let (mut row, end) = (self.index(from, rows.start), self.index(from, rows.end));
        while row < end {
            // Pixels left of the band share its first cell, and those right of it the one past its last.
            let column = clamp(walker.step(), from, to) - from;
            self.add(row + column as usize, edge.winding * FULL, weight);
            row += self.stride;
        }
    }

    /// Adds the deltas of the edge's cell segments. The sum is then a pixel's signed area.
    #[inline(never)]
    pub(crate) fn add_areas(&mut self, edge: &Edge, weight: C::Weight) {
        edge.segments(self.area, &mut (self, weight));
    }
}

impl<C: Cell, M: Marks> Visitor for (&mut Band<'_, C, M>, C::Weight) {
    #[inline(always)]
    fn visit(&mut self, segment: CellSegment) {
        let ((band, weight), [here, next]) = (self, segment.deltas());
        let index = band.index(segment.column, segment.row);
        band.add(index, segment.winding * here, *weight);
        band.add(index + 1, segment.winding * next, *weight);
    }
}

/// Pixels of one row that have the same area, which is up to [`FULL`].
pub(crate) type AreaRun = Run<i32>;
