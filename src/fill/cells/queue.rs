//! Which edges each band needs.
//!
//! Polylines are listed in strands of a few edges, under the first band that they reach. When a
//! band has taken one, it moves on to the next band's list. Nothing is sorted.

use super::band::Layout;
use crate::Error;
use crate::geometry::{Fixed, Outline};
use crate::memory::Grow;
use alloc::vec::Vec;
use core::ops::Range;

/// The most edges in a strand.
const STRAND_EDGES: usize = 32;

const END: u32 = u32::MAX;

#[derive(Clone)]
pub(super) enum Item {
    /// The edges that start at these vertices of the outline.
    Strand(Range<usize>),
    /// One of the outline's parts.
    Part(usize),
}

impl Item {
    #[inline(always)]
    pub(super) fn edge_count(&self) -> usize {
        match self {
            Self::Strand(vertices) => vertices.len(),
            Self::Part(_) => 1,
        }
    }
}

/// An [`Item`] in a list.
#[derive(Clone, Copy)]
struct Entry {
    first: u32,
    /// 0 for a part.
    strand_edges: u32,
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
    #[inline(always)]
    pub(super) fn list(&mut self, outline: &Outline, layout: Layout) -> Result<(), Error> {
        self.entries.clear();
        self.heads.clear();
        self.heads.grow_to(layout.bands(), END)?;
        for polyline in outline.polylines() {
            let mut first = polyline.start;
            while first + 1 < polyline.end {
                let edges = (polyline.end - 1 - first).min(STRAND_EDGES);
                let bands = if self.heads.len() == 1 {
                    0..1
                } else {
                    let heights = outline.vertices()[first..=first + edges]
                        .iter()
                        .map(|&[_, y]| y);
                    let (top, bottom) = heights.fold((i32::MAX, i32::MIN), |(top, bottom), y| {
                        (top.min(y), bottom.max(y))
                    });
                    bands_between(Fixed(top), Fixed(bottom), layout)
                };
                self.push(first, edges, bands)?;
                first += edges;
            }
        }
        for (index, part) in outline.parts().iter().enumerate() {
            self.push(
                index,
                0,
                bands_between(part.top.floor(), part.bottom.ceil(), layout),
            )?;
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, first: usize, strand_edges: usize, bands: Range<u32>) -> Result<(), Error> {
        if bands.is_empty() {
            return Ok(());
        }
        let next = core::mem::replace(
            &mut self.heads[bands.start as usize],
            self.entries.len() as u32,
        );
        self.entries.try_push(Entry {
            first: first as u32,
            strand_edges: strand_edges as u32,
            last_band: bands.end - 1,
            next,
        })
    }

    #[inline(always)]
    pub(super) fn is_empty(&self, band: usize) -> bool {
        self.heads[band] == END
    }

    /// Takes an item from the list of `band`.
    #[inline(always)]
    pub(super) fn pop(&mut self, band: usize) -> Option<Item> {
        let index = self.heads[band];
        let entry = self.entries.get_mut(index as usize)?;
        self.heads[band] = entry.next;
        if band < entry.last_band as usize {
            entry.next = core::mem::replace(&mut self.heads[band + 1], index);
        }
        let first = entry.first as usize;
        Some(match entry.strand_edges as usize {
            0 => Item::Part(first),
            edges => Item::Strand(first..first + edges),
        })
    }
}

#[inline(always)]
fn bands_between(top: Fixed, bottom: Fixed, Layout { window, rows, .. }: Layout) -> Range<u32> {
    let first_row = top.floor().max(window.y()) - window.y();
    let end_row = bottom.ceil().min(window.bottom()) - window.y();
    if first_row < end_row {
        first_row as u32 / rows..(end_row as u32).div_ceil(rows)
    } else {
        0..0
    }
}
