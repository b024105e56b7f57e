//! The cells of one band of rows.
//!
//! Bit budget: a cell is an `i32` in which a whole pixel is 2^15. That leaves 16 bits and a sign
//! for the winding number. Sums wrap, which the even-odd rule cannot see. For the non-zero rule, a
//! band takes at most 65,000 edges in one round, and the rounds are summed in 64 bits.

use super::Patch;
use crate::Error;
use crate::fill::bands::Bands;
use crate::geometry::{Rect, Ticks};
use crate::memory::Grow;
use alloc::vec::Vec;
use core::ops::Range;

/// A whole pixel in a cell. A height in ticks is thus also a share of one.
pub(crate) const FULL: i32 = 1 << Ticks::BITS;

/// An edge changes a pixel's winding number by at most 1, so this many cannot overflow a cell.
pub(super) const MAX_EDGES_PER_ROUND: usize = 65_000;

/// The cells after the last row, for a share's second cell and for vectors that overshoot. As many
/// again let the first cell begin a cache line.
const SPARE: usize = 32;

const WORD: usize = u64::BITS as usize;

/// How a band notes which cells have been added to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marking {
    Cells,
    #[cfg(vectors)]
    Strips,
    #[cfg(vectors)]
    None,
}

pub(super) enum Marks<'a> {
    /// A bit for each cell.
    Cells(&'a mut [u64]),
    #[cfg(vectors)]
    Strips(super::sum_lanes::StripMarks<'a>),
    /// The band is so small that all its cells are summed.
    #[cfg(vectors)]
    None,
}

/// How a window is laid out in cells.
pub(super) struct Layout {
    pub(super) bands: Bands,
    /// The cells in a row, with at least one past the window, where the sum returns to 0.
    pub(super) stride: usize,
    pub(super) marking: Marking,
    /// Whether the winding number might overflow a cell.
    pub(super) is_deep: bool,
}

impl Layout {
    #[inline(always)]
    pub(super) fn new(window: Rect, (marking, stride): (Marking, usize), is_deep: bool) -> Self {
        let bands = Bands::new(window, stride * size_of::<i32>());
        Self {
            bands,
            stride,
            marking,
            is_deep,
        }
    }

    /// One band with no marks, for a window that [is small](super::sum_lanes::is_small).
    #[cfg(vectors)]
    #[inline(always)]
    pub(super) fn small(window: Rect) -> Self {
        let rows = window.height();
        Self {
            bands: Bands { window, rows },
            stride: window.width() as usize + 1,
            marking: Marking::None,
            is_deep: false,
        }
    }

    #[inline(always)]
    pub(super) fn cells(&self) -> usize {
        self.stride * self.bands.rows as usize + SPARE
    }
}

#[derive(Default)]
pub(super) struct BandMemory {
    cells: Vec<i32>,
    cell_marks: Vec<u64>,
    #[cfg(vectors)]
    strip_marks: Vec<u8>,
    earlier_rounds: Vec<i64>,
    /// Set while a band is in use. Only a target's panic can leave it set.
    is_soiled: bool,
}

impl BandMemory {
    /// Makes the memory large enough. Summing a band clears it, so it is all zeros already.
    #[inline(always)]
    pub(super) fn prepare(&mut self, layout: &Layout) -> Result<(), Error> {
        if self.is_soiled {
            *self = Self::default();
        }
        self.cells.grow_to(layout.cells() + SPARE, 0)?;
        if layout.is_deep {
            self.earlier_rounds.grow_to(layout.cells(), 0)?;
        }
        match layout.marking {
            Marking::Cells => self.cell_marks.grow_to(layout.cells().div_ceil(WORD), 0),
            #[cfg(vectors)]
            Marking::Strips => self
                .strip_marks
                .grow_to(super::sum_lanes::StripMarks::len(layout), 0),
            #[cfg(vectors)]
            Marking::None => Ok(()),
        }
    }
}

pub(super) struct Band<'a> {
    pub(super) area: Rect,
    pub(super) stride: usize,
    pub(super) cells: &'a mut [i32],
    pub(super) marks: Marks<'a>,
    earlier_rounds: &'a mut [i64],
    round: Round,
    is_soiled: &'a mut bool,
}

#[derive(Clone, Copy)]
enum Round {
    Only,
    First { edges: usize },
    Later { edges: usize },
}

/// How far [`Band::set`] has summed.
#[derive(Default)]
pub(super) struct Cursor {
    index: usize,
    sum: i32,
}

impl<'a> Band<'a> {
    #[inline(always)]
    pub(super) fn new(memory: &'a mut BandMemory, layout: &Layout, index: usize) -> Self {
        memory.is_soiled = true;
        let start = memory.cells.as_ptr().align_offset(64).min(SPARE);
        Self {
            area: layout.bands.area(index),
            stride: layout.stride,
            cells: &mut memory.cells[start..][..layout.cells()],
            marks: match layout.marking {
                Marking::Cells => {
                    Marks::Cells(&mut memory.cell_marks[..layout.cells().div_ceil(WORD)])
                }
                #[cfg(vectors)]
                Marking::Strips => Marks::Strips(super::sum_lanes::StripMarks::new(
                    &mut memory.strip_marks,
                    layout,
                )),
                #[cfg(vectors)]
                Marking::None => Marks::None,
            },
            earlier_rounds: &mut memory.earlier_rounds,
            round: if layout.is_deep {
                Round::First { edges: 0 }
            } else {
                Round::Only
            },
            is_soiled: &mut memory.is_soiled,
        }
    }

    /// The cell of a pixel in the band, or just right of it.
    #[inline(always)]
    pub(super) fn index(&self, x: i32, y: i32) -> usize {
        (y - self.area.y()) as usize * self.stride + (x - self.area.x()) as usize
    }

    #[inline(always)]
    pub(super) fn add(&mut self, index: usize, amount: i32) {
        self.cells[index] = self.cells[index].wrapping_add(amount);
        match &mut self.marks {
            Marks::Cells(words) => words[index / WORD] |= 1 << (index % WORD),
            #[cfg(vectors)]
            Marks::Strips(marks) => marks.set(index),
            #[cfg(vectors)]
            Marks::None => {}
        }
    }

    /// Makes the sum `area` at these cells of one row, and leaves it as it was at all others. Calls
    /// with one `cursor` go from the top down and from left to right.
    pub(super) fn set(&mut self, cursor: &mut Cursor, cells: Range<usize>, area: i32) {
        if cells.start - cursor.index >= self.stride {
            *cursor = Cursor {
                index: cells.start - cells.start % self.stride,
                sum: 0,
            };
        }
        let add = |sum: i32, cell: &i32| sum.wrapping_add(*cell);
        let before = self.cells[cursor.index..cells.start]
            .iter()
            .fold(cursor.sum, add);
        let last = self.cells[cells.clone()].iter().fold(before, add);
        self.cells[cells.clone()].fill(0);
        self.add(cells.start, area.wrapping_sub(before));
        self.add(cells.end, last.wrapping_sub(area));
        *cursor = Cursor {
            index: cells.end,
            sum: area,
        };
    }

    /// Applies the first of `patches`, which lie in this band, and returns the others. If the band
    /// `is_clear`, there is nothing under them to sum.
    #[inline(never)]
    pub(super) fn patch<'p>(&mut self, patches: &'p [Patch], is_clear: bool) -> &'p [Patch] {
        let (own, later) =
            patches.split_at(patches.partition_point(|patch| patch.y < self.area.bottom()));
        let mut cursor = Cursor::default();
        for patch in own {
            let start = self.index(patch.x, patch.y);
            let end = start + patch.width as usize;
            if is_clear {
                self.add(start, patch.area);
                self.add(end, -patch.area);
            } else {
                self.set(&mut cursor, start..end, patch.area);
            }
        }
        later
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
