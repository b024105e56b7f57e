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

/// An [`EdgeChunk`] in a list: its first edge, its end, and whether they are sub-edges.
pub(crate) type EdgeBins = Bins<(u32, u32, bool)>;

impl EdgeBins {
    /// Lists all sub-edges, and the chunks of edges that are wanted.
    #[inline(always)]
    pub(crate) fn list_chunks(
        &mut self,
        outline: &Outline,
        bands: Bands,
        is_wanted: impl Fn(Range<usize>) -> bool,
    ) -> Result<(), Error> {
        self.begin(bands)?;
        let mut push = |edges: Range<usize>, are_sub_edges: bool, (top, bottom): (i32, i32)| {
            let chunk = (edges.start as u32, edges.end as u32, are_sub_edges);
            self.push(chunk, Fixed(top).floor()..Fixed(bottom).ceil(), bands)
        };
        let widen = |(top, bottom): (i32, i32), y: i32| (top.min(y), bottom.max(y));
        let nothing = (i32::MAX, i32::MIN);
        for polyline in outline.polylines() {
            for first in (polyline.start..polyline.end - 1).step_by(EdgeChunk::MAX_LISTED) {
                let last = (first + EdgeChunk::MAX_LISTED).min(polyline.end - 1);
                if is_wanted(first..last) {
                    let heights = outline.vertices()[first..=last].iter().map(|&[_, y]| y);
                    push(first..last, false, heights.fold(nothing, widen))?;
                }
            }
        }
        let most = EdgeChunk::MAX_LISTED / 4;
        for (first, chunk) in (0..).step_by(most).zip(outline.sub_edges().chunks(most)) {
            let heights = chunk.iter().fold(nothing, |heights, edge| {
                widen(widen(heights, edge.top.floor().0), edge.bottom.ceil().0)
            });
            push(first..first + chunk.len(), true, heights)?;
        }
        Ok(())
    }

    /// [`Self::pop`], as a chunk.
    #[inline(always)]
    pub(crate) fn pop_chunk(&mut self, band: usize) -> Option<EdgeChunk> {
        Some(match self.pop(band)? {
            (first, end, true) => EdgeChunk::SubEdges(first as usize..end as usize),
            (first, end, false) => EdgeChunk::Edges(first as usize..end as usize),
        })
    }
}
