//! Which edges each band of rows needs. They are listed in strands of a few.

use super::bands::{Bands, Lists};
use crate::Error;
use crate::geometry::{Edge, Fixed, Outline};
use core::ops::Range;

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
#[derive(Clone, Copy, Default)]
struct Listed {
    first: u32,
    count: u16,
    is_parts: bool,
}

#[derive(Default)]
pub(super) struct Queue(Lists<Listed>);

impl Queue {
    /// Lists all parts, and the strands of edges that are wanted.
    #[inline(always)]
    pub(super) fn list(
        &mut self,
        outline: &Outline,
        bands: Bands,
        is_wanted: impl Fn(Range<usize>) -> bool,
    ) -> Result<(), Error> {
        self.0.begin(bands)?;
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

    #[inline(always)]
    fn push(
        &mut self,
        first: usize,
        count: usize,
        is_parts: bool,
        (top, bottom): (i32, i32),
        bands: Bands,
    ) -> Result<(), Error> {
        let strand = Listed {
            first: first as u32,
            count: count as u16,
            is_parts,
        };
        self.0
            .push(strand, Fixed(top).floor()..Fixed(bottom).ceil(), bands)
    }

    #[inline(always)]
    pub(super) fn is_empty(&self, band: usize) -> bool {
        self.0.is_empty(band)
    }

    /// Takes a strand from the list of `band`. The bands are emptied from the top down.
    #[inline(always)]
    pub(super) fn pop(&mut self, band: usize) -> Option<Strand> {
        let strand = self.0.pop(band)?;
        let range = strand.first as usize..strand.first as usize + usize::from(strand.count);
        Some(if strand.is_parts {
            Strand::Parts(range)
        } else {
            Strand::Edges(range)
        })
    }
}
