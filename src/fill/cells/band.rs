//! The cells of one band of rows.
//!
//! Bit budget: a cell is an `i32` in which a whole pixel is 2^15. That leaves 16 bits and a sign
//! for the winding number. Sums wrap, which the even-odd rule cannot see. For the non-zero rule, a
//! band takes at most 65,000 edges in one round, and the rounds are summed in 64 bits.

use crate::Error;
use crate::geometry::{Rect, Ticks};
use crate::memory::Grow;
use crate::picture::STRIP;
use alloc::vec::Vec;

/// A whole pixel is `1 << AREA_BITS` in a cell, so a height in ticks is also a share of one.
pub(super) const AREA_BITS: u32 = Ticks::BITS;
pub(super) const FULL: i32 = 1 << AREA_BITS;

/// An edge changes a pixel's winding number by at most 1, so this many cannot overflow a cell.
pub(super) const MAX_EDGES_PER_ROUND: usize = 65_000;

/// The cells in a band, unless one row is longer.
const BAND_CELLS: usize = 1 << 16;

/// Up to this many cells a row, reading them all is cheaper than noting which were touched.
const DENSE_STRIDE: usize = 64;

/// The cells are summed two strips at a time.
pub(super) const PAIR: usize = 2 * STRIP;

/// The marks of this many strips are read at a time.
pub(super) const MARK_GROUP: usize = 64;

/// How a window is cut into bands.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) window: Rect,
    /// The cells in a row, with one past the window where the sum returns to 0. If the band is
    /// sparse, they are whole strips.
    pub(super) stride: usize,
    /// The rows in a band.
    pub(super) rows: u32,
    /// Whether the winding number might overflow a cell.
    is_deep: bool,
}

impl Layout {
    #[inline(always)]
    pub(super) fn new(window: Rect, is_deep: bool) -> Self {
        let (stride, height) = (window.width() as usize + 1, window.height());
        let stride = if stride > DENSE_STRIDE {
            stride.next_multiple_of(STRIP)
        } else {
            stride
        };
        let fits = stride as u64 * u64::from(height) <= BAND_CELLS as u64;
        let rows = if fits {
            height
        } else {
            (BAND_CELLS / stride).max(1) as u32
        };
        Self {
            window,
            stride,
            rows,
            is_deep,
        }
    }

    #[inline(always)]
    pub(super) fn bands(self) -> usize {
        if self.rows == self.window.height() {
            1
        } else {
            self.window.height().div_ceil(self.rows) as usize
        }
    }

    /// Whether all edges can simply be added to a single band.
    #[inline(always)]
    pub(super) fn is_one_round(self) -> bool {
        self.rows == self.window.height() && !self.is_deep
    }

    #[inline(always)]
    pub(super) fn strips(self) -> usize {
        self.stride / STRIP * self.rows as usize
    }

    #[inline(always)]
    pub(super) fn is_sparse(self) -> bool {
        self.stride > DENSE_STRIDE
    }

    /// With spare ones at the end, for a share's second cell and for vectors that overshoot.
    #[inline(always)]
    pub(super) fn cells(self) -> usize {
        self.stride * self.rows as usize + PAIR
    }

    #[inline(always)]
    fn marks(self) -> usize {
        if self.is_sparse() {
            2 * self.strips().next_multiple_of(MARK_GROUP)
        } else {
            0
        }
    }
}

#[derive(Default)]
pub(super) struct BandMemory {
    cells: Vec<i32>,
    marks: Vec<u8>,
    earlier_rounds: Vec<i64>,
    /// Set while a band is in use. Only a target's panic can leave it set.
    is_soiled: bool,
}

impl BandMemory {
    /// Makes the memory large enough. Reading a band clears it, so it is all zeros already.
    #[inline(always)]
    pub(super) fn prepare(&mut self, layout: Layout) -> Result<(), Error> {
        if self.is_soiled {
            *self = Self::default();
        }
        self.cells.grow_to(layout.cells() + STRIP, 0)?;
        self.marks.grow_to(layout.marks(), 0)?;
        self.earlier_rounds
            .grow_to(if layout.is_deep { layout.cells() } else { 0 }, 0)
    }
}

pub(super) struct Band<'a> {
    pub(super) area: Rect,
    pub(super) stride: usize,
    pub(super) cells: &'a mut [i32],
    /// Two marks for each strip: that a share touched it alone, and that one touched both it and
    /// the next. `None` if the band is too narrow to ask.
    pub(super) marks: Option<&'a mut [u8]>,
    /// The first and the last mark that is set, which spare reading most of a very long row.
    pub(super) marked: [usize; 2],
    earlier_rounds: &'a mut [i64],
    round: Round,
    is_soiled: &'a mut bool,
}

/// The mark of a share in the cell at `index` and the one after it.
#[inline(always)]
fn mark(index: usize) -> usize {
    index / STRIP + (index + 1) / STRIP
}

#[derive(Clone, Copy)]
enum Round {
    Only,
    First { edges: usize },
    Later { edges: usize },
}

impl<'a> Band<'a> {
    #[inline(always)]
    pub(super) fn new(memory: &'a mut BandMemory, layout: Layout, index: usize) -> Self {
        let Layout {
            window,
            stride,
            rows,
            is_deep,
        } = layout;
        let skipped = index as u32 * rows;
        memory.is_soiled = true;
        // Aligned, a strip of cells is one cache line.
        let start = memory
            .cells
            .as_ptr()
            .align_offset(STRIP * size_of::<i32>())
            .min(STRIP);
        Self {
            area: Rect::new(
                window.x(),
                window.y() + skipped as i32,
                window.width(),
                rows.min(window.height() - skipped),
            ),
            stride,
            cells: &mut memory.cells[start..][..layout.cells()],
            marks: layout
                .is_sparse()
                .then(|| &mut memory.marks[..layout.marks()]),
            marked: [usize::MAX, 0],
            earlier_rounds: &mut memory.earlier_rounds,
            round: if is_deep {
                Round::First { edges: 0 }
            } else {
                Round::Only
            },
            is_soiled: &mut memory.is_soiled,
        }
    }

    /// Adds a share to the cell at `index` and the one after it.
    #[inline(always)]
    pub(super) fn add(&mut self, index: usize, [here, next]: [i32; 2]) {
        self.cells[index] = self.cells[index].wrapping_add(here);
        self.cells[index + 1] = self.cells[index + 1].wrapping_add(next);
        if let Some(marks) = &mut self.marks {
            let mark = mark(index);
            marks[mark] = u8::MAX;
            self.marked = [self.marked[0].min(mark), self.marked[1].max(mark)];
        }
    }

    /// Adds a share to each cell of a column between two that have just been added to.
    #[inline(always)]
    pub(super) fn add_between(&mut self, above: usize, below: usize, [here, next]: [i32; 2]) {
        let (cells, stride) = (&mut self.cells[..below], self.stride);
        let mut index = above + stride;
        while let Some(pair) = cells.get_mut(index..index + 2) {
            (pair[0], pair[1]) = (pair[0].wrapping_add(here), pair[1].wrapping_add(next));
            index += stride;
        }
        if let Some(marks) = &mut self.marks {
            let rows = marks[mark(above)..mark(below)]
                .iter_mut()
                .step_by(2 * stride / STRIP);
            rows.for_each(|mark| *mark = u8::MAX);
        }
    }

    /// The cell of a pixel in the band's rows. Those left of the band share its first cell, and
    /// those right of it the one past its last pixel.
    #[inline(always)]
    pub(super) fn index(&self, x: i64, y: i32) -> usize {
        let column = (x - i64::from(self.area.x())).clamp(0, self.area.width().into());
        (y - self.area.y()) as usize * self.stride + column as usize
    }

    /// Counts `more` edges, and says whether a new round must start before they are added.
    #[inline(always)]
    pub(super) fn is_round_full(&mut self, more: usize) -> bool {
        let (Round::First { edges } | Round::Later { edges }) = &mut self.round else {
            return false;
        };
        *edges += more;
        *edges > MAX_EDGES_PER_ROUND
    }

    #[cold]
    pub(super) fn start_round(&mut self, edges: usize) {
        for (total, cell) in self.earlier_rounds.iter_mut().zip(&mut *self.cells) {
            *total += i64::from(core::mem::take(cell));
        }
        self.round = Round::Later { edges };
    }

    /// Leaves the sum of all rounds in the cells, with every winding number cut down to ±1.
    #[inline(always)]
    pub(super) fn join_rounds(&mut self) {
        if let Round::Later { .. } = self.round {
            let (mut sum, mut last) = (0, 0);
            for (total, cell) in self.earlier_rounds.iter_mut().zip(&mut *self.cells) {
                sum += core::mem::take(total) + i64::from(*cell);
                let cut = sum.clamp((-FULL).into(), FULL.into()) as i32;
                *cell = cut - core::mem::replace(&mut last, cut);
            }
        }
    }

    /// Says that every cell is zero again.
    #[inline(always)]
    pub(super) fn release(self) {
        *self.is_soiled = false;
    }
}
