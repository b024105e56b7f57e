//! Which edges each band of rows needs.
//!
//! Polylines are listed in strands of a few edges, under the first band that they reach. When a
//! band has taken one, it moves on to the next band's list. Nothing is sorted.

use crate::Error;
use crate::geometry::{Edge, Fixed, Outline, Rect};
use crate::memory::Grow;
use alloc::vec::Vec;
use core::ops::Range;

const END: u32 = u32::MAX;

/// The most bytes that a band takes, unless one row is longer: what fits the second-level cache,
/// or on a machine with no operating system, a small part of its memory.
pub(super) const BAND_BYTES: usize = if cfg!(target_os = "none") {
    1 << 12
} else {
    1 << 18
};

/// A window, cut into bands of rows.
#[derive(Clone, Copy)]
pub(super) struct Bands {
    pub(super) window: Rect,
    /// The rows in each band but the last.
    pub(super) rows: u32,
}

impl Bands {
    /// For a window that is not empty, each row of which takes `row_bytes` of scratch memory.
    #[inline(always)]
    pub(super) fn new(window: Rect, row_bytes: usize) -> Self {
        let fits = row_bytes as u64 * u64::from(window.height()) <= BAND_BYTES as u64;
        let rows = if fits {
            window.height()
        } else {
            (BAND_BYTES / row_bytes).max(1) as u32
        };
        Self { window, rows }
    }

    #[inline(always)]
    pub(super) fn count(self) -> usize {
        if self.rows == self.window.height() {
            1
        } else {
            self.window.height().div_ceil(self.rows) as usize
        }
    }

    #[inline(always)]
    pub(super) fn area(self, band: usize) -> Rect {
        let (window, skipped) = (self.window, band as u32 * self.rows);
        let rows = self.rows.min(window.height() - skipped);
        Rect::new(
            window.x(),
            window.y() + skipped as i32,
            window.width(),
            rows,
        )
    }

    /// The bands that hold any of the heights from `top` to `bottom`.
    #[inline(always)]
    fn between(self, top: Fixed, bottom: Fixed) -> Range<u32> {
        let Self { window, rows } = self;
        let first_row = top.floor().max(window.y()) - window.y();
        let end_row = bottom.ceil().min(window.bottom()) - window.y();
        if first_row < end_row {
            first_row as u32 / rows..(end_row as u32).div_ceil(rows)
        } else {
            0..0
        }
    }
}

/// Some edges of an outline.
#[derive(Clone)]
pub(super) enum Strand {
    /// Those that start at these vertices.
    Edges(Range<usize>),
    /// These of its parts.
    Parts(Range<usize>),
}

impl Strand {
    /// The most edges in a strand of a [`Queue`].
    pub(super) const MAX_LISTED: usize = 32;

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        let (Self::Edges(range) | Self::Parts(range)) = self;
        range.len()
    }

    /// Visits the edges that are not horizontal.
    #[inline(always)]
    pub(super) fn for_each_edge(self, outline: &Outline, mut visit: impl FnMut(&Edge)) {
        match self {
            Self::Edges(starts) => {
                for ends in outline.vertices()[starts.start..=starts.end].windows(2) {
                    if let Some(edge) = Edge::new(ends[0].into(), ends[1].into()) {
                        visit(&edge);
                    }
                }
            }
            Self::Parts(parts) => outline.parts()[parts].iter().for_each(visit),
        }
    }
}

/// A [`Strand`] in a list.
#[derive(Clone, Copy)]
struct Entry {
    first: u32,
    count: u16,
    is_parts: bool,
    last_band: u32,
    next: u32,
}

#[derive(Default)]
pub(super) struct Queue {
    entries: Vec<Entry>,
    /// The first entry of each band's list.
    heads: Vec<u32>,
}

impl Queue {
    /// Lists all parts, and the strands of edges that are wanted.
    #[inline(always)]
    pub(super) fn list(
        &mut self,
        outline: &Outline,
        bands: Bands,
        is_wanted: impl Fn(Range<usize>) -> bool,
    ) -> Result<(), Error> {
        self.entries.clear();
        self.heads.clear();
        self.heads.grow_to(bands.count(), END)?;
        let widen = |(top, bottom): (i32, i32), y: i32| (top.min(y), bottom.max(y));
        let nothing = (i32::MAX, i32::MIN);
        for polyline in outline.polylines() {
            let mut first = polyline.start;
            while first + 1 < polyline.end {
                let count = (polyline.end - 1 - first).min(Strand::MAX_LISTED);
                let heights = outline.vertices()[first..=first + count]
                    .iter()
                    .map(|&[_, y]| y);
                if is_wanted(first..first + count) {
                    self.push(first, count, false, heights.fold(nothing, widen), bands)?;
                }
                first += count;
            }
        }
        for (index, parts) in outline.parts().chunks(Strand::MAX_LISTED / 4).enumerate() {
            let heights = parts.iter().fold(nothing, |heights, part| {
                widen(widen(heights, part.top.floor().0), part.bottom.ceil().0)
            });
            self.push(
                index * (Strand::MAX_LISTED / 4),
                parts.len(),
                true,
                heights,
                bands,
            )?;
        }
        Ok(())
    }

    fn push(
        &mut self,
        first: usize,
        count: usize,
        is_parts: bool,
        (top, bottom): (i32, i32),
        bands: Bands,
    ) -> Result<(), Error> {
        let reached = bands.between(Fixed(top), Fixed(bottom));
        if reached.is_empty() {
            return Ok(());
        }
        let next = core::mem::replace(
            &mut self.heads[reached.start as usize],
            self.entries.len() as u32,
        );
        self.entries.try_push(Entry {
            first: first as u32,
            count: count as u16,
            is_parts,
            last_band: reached.end - 1,
            next,
        })
    }

    #[inline(always)]
    pub(super) fn is_empty(&self, band: usize) -> bool {
        self.heads[band] == END
    }

    /// Takes a strand from the list of `band`. The bands are emptied from the top down.
    #[inline(always)]
    pub(super) fn pop(&mut self, band: usize) -> Option<Strand> {
        let index = self.heads[band];
        let entry = self.entries.get_mut(index as usize)?;
        self.heads[band] = entry.next;
        if band < entry.last_band as usize {
            entry.next = core::mem::replace(&mut self.heads[band + 1], index);
        }
        let range = entry.first as usize..entry.first as usize + usize::from(entry.count);
        Some(if entry.is_parts {
            Strand::Parts(range)
        } else {
            Strand::Edges(range)
        })
    }
}
