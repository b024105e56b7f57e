//! Which edges each band of rows needs. They are listed in chunks of a few.

use super::bands::{Bands, Bins};
use crate::base::Error;
use crate::geometry::{Edge, Fixed, Outline};
use core::ops::Range;

/// Some edges of an outline.
#[derive(Clone)]
pub(crate) enum EdgeChunk {
    All,
    /// Those that start at these vertices.
    Edges(Range<usize>),
    /// These of its sub-edges.
    SubEdges(Range<usize>),
}

impl EdgeChunk {
    /// The most edges in a chunk of [`EdgeBins`].
    pub(crate) const MAX_LISTED: usize = 32;

    /// Visits the edges that are not horizontal.
    #[inline(always)]
    pub(crate) fn for_each_edge(self, outline: &Outline, mut visit: impl FnMut(&Edge)) {
        match self {
            Self::All => outline.for_each_edge(visit),
            Self::Edges(starts) => {
                for ends in outline.vertices()[starts.start..=starts.end].windows(2) {
                    if let Some(edge) = Edge::new(ends[0].into(), ends[1].into()) {
                        visit(&edge);
                    }
                }
            }
            Self::SubEdges(chunk) => outline.sub_edges()[chunk].iter().for_each(visit),
        }
    }
}

/// An [`EdgeChunk`] in a list.
#[derive(Clone, Copy, Default)]
struct Listed {
    first: u32,
    count: u16,
    is_sub_edges: bool,
}

#[derive(Default)]
pub(crate) struct EdgeBins(Bins<Listed>);

impl EdgeBins {
    /// Lists all sub-edges, and the chunks of edges that are wanted.
    #[inline(always)]
    pub(crate) fn list(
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
                let count = (polyline.end - 1 - first).min(EdgeChunk::MAX_LISTED);
                let heights = outline.vertices()[first..=first + count]
                    .iter()
                    .map(|&[_, y]| y);
                if is_wanted(first..first + count) {
                    self.push(first, count, false, heights.fold(nothing, widen), bands)?;
                }
                first += count;
            }
        }
        for (index, sub_edges) in outline
            .sub_edges()
            .chunks(EdgeChunk::MAX_LISTED / 4)
            .enumerate()
        {
            let heights = sub_edges.iter().fold(nothing, |heights, edge| {
                widen(widen(heights, edge.top.floor().0), edge.bottom.ceil().0)
            });
            self.push(
                index * (EdgeChunk::MAX_LISTED / 4),
                sub_edges.len(),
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
        is_sub_edges: bool,
        (top, bottom): (i32, i32),
        bands: Bands,
    ) -> Result<(), Error> {
        let chunk = Listed {
            first: first as u32,
            count: count as u16,
            is_sub_edges,
        };
        self.0
            .push(chunk, Fixed(top).floor()..Fixed(bottom).ceil(), bands)
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self, band: usize) -> bool {
        self.0.is_empty(band)
    }

    /// Takes a chunk from the list of `band`. The bands are emptied from the top down.
    #[inline(always)]
    pub(crate) fn pop(&mut self, band: usize) -> Option<EdgeChunk> {
        let chunk = self.0.pop(band)?;
        let range = chunk.first as usize..chunk.first as usize + usize::from(chunk.count);
        Some(if chunk.is_sub_edges {
            EdgeChunk::SubEdges(range)
        } else {
            EdgeChunk::Edges(range)
        })
    }
}
