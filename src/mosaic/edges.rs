//! The pieces of a mosaic that are given by an outline of their inside, which winds once.
//!
//! An edge between two pieces is kept and walked once, with the difference of their colours.

use super::cell::{MosaicBand, Weight};
use crate::base::{Error, Grow};
use crate::fill::bands::{Bands, Bins};
use crate::fill::repeats::Repeats;
use crate::geometry::{Edge, Fixed, Outline, Vertex};
use crate::limits::MAX_VERTICES;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

/// A whole edge, and what it adds to the pixels on its right.
#[derive(Clone, Copy)]
pub(crate) struct SharedEdge {
    pub(crate) upper: Vertex,
    pub(crate) lower: Vertex,
    pub(crate) weight: Weight,
}

#[derive(Default)]
pub(crate) struct SharedEdges {
    edges: Vec<SharedEdge>,
    /// Edges that begin or end between their vertices. They are rare, and are not joined.
    sub_edges: Vec<(Edge, Weight)>,
    /// Those of each that each band needs.
    edge_bins: Bins<u32>,
    sub_edge_bins: Bins<u32>,
    repeats: Repeats,
}

impl SharedEdges {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.edges.clear();
        self.sub_edges.clear();
        self.repeats.clear();
    }

    /// Adds an `outline`. The `weight` has the sign of the winding number inside.
    #[inline]
    pub(crate) fn add(&mut self, outline: &Outline, weight: Weight) -> Result<(), Error> {
        for polyline in outline.polylines() {
            self.add_polyline(&outline.vertices()[polyline], weight)?;
        }
        if self.sub_edges.len() + outline.sub_edges().len() > 2 * MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        let mut sub_edges = outline.sub_edges().iter();
        sub_edges.try_for_each(|&sub_edge| self.sub_edges.try_push((sub_edge, weight)))
    }

    #[inline(always)]
    pub(crate) fn add_polyline(
        &mut self,
        vertices: &[Vertex],
        weight: Weight,
    ) -> Result<(), Error> {
        let room = self.edges.capacity().min(MAX_VERTICES) - self.edges.len();
        if self.edges.is_empty() || vertices.len() > room {
            self.make_room(vertices.len())?;
        }
        let edges = &mut self.edges;
        for ends in vertices.windows(2) {
            let (from, to) = (ends[0], ends[1]);
            if from[1] == to[1] {
                continue;
            }
            let (upper, lower, weight) = select_unpredictable(
                from[1] < to[1],
                (from, to, weight),
                (to, from, weight.times(-1)),
            );
            // Thousands of copies of an edge do not fit one weight, and are walked apart.
            let is_same = |earlier: usize| {
                edges.get(earlier).is_some_and(|edge| {
                    (edge.upper, edge.lower) == (upper, lower) && edge.weight.has_room()
                })
            };
            match self
                .repeats
                .find_or_note([upper, lower], edges.len(), is_same)
            {
                Some(earlier) => edges[earlier].weight += weight,
                None => edges.push(SharedEdge {
                    upper,
                    lower,
                    weight,
                }),
            }
        }
        Ok(())
    }

    #[cold]
    fn make_room(&mut self, more: usize) -> Result<(), Error> {
        if self.edges.len() + more > MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        self.repeats.make_room(MAX_VERTICES)?;
        self.edges.make_room(more)
    }

    /// Gets ready for the first of `bands`.
    #[inline]
    pub(crate) fn list(&mut self, bands: Bands) -> Result<(), Error> {
        // Nothing changes at an edge between two pieces of one colour.
        let edges = self.edges.iter().map(|edge| {
            if edge.weight == Weight::default() {
                return 0..0;
            }
            Fixed(edge.upper[1]).floor()..Fixed(edge.lower[1]).ceil()
        });
        let sub_edges = self
            .sub_edges
            .iter()
            .map(|(sub_edge, _)| sub_edge.top.floor().floor()..sub_edge.bottom.ceil().ceil());
        self.edge_bins.list(edges, bands)?;
        self.sub_edge_bins.list(sub_edges, bands)
    }

    /// Takes a whole edge that reaches `band`. Bands come from the top down.
    #[inline(always)]
    pub(crate) fn pop(&mut self, band: &MosaicBand<'_>) -> Option<&SharedEdge> {
        Some(&self.edges[self.edge_bins.pop(band.number)? as usize])
    }

    #[inline]
    pub(crate) fn add_sub_edges(&mut self, band: &mut MosaicBand<'_>) {
        while let Some(number) = self.sub_edge_bins.pop(band.number) {
            let (edge, weight) = &self.sub_edges[number as usize];
            add_edge(edge, *weight, band);
        }
    }
}

impl SharedEdge {
    #[inline]
    pub(crate) fn add_to(&self, band: &mut MosaicBand<'_>) {
        add_edge(
            &Edge::downwards(self.upper.into(), self.lower.into()),
            self.weight,
            band,
        );
    }
}

#[inline]
fn add_edge(edge: &Edge, weight: Weight, band: &mut MosaicBand<'_>) {
    band.mark_between(edge.upper.x, edge.lower.x);
    band.add_areas(edge, weight);
}
