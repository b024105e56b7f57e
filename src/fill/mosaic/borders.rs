//! The pieces of a mosaic that are given by the border of their inside, which winds once.
//!
//! An edge between two pieces is kept and walked once, with the difference of their colours.

use super::super::bands::{Bands, Lists};
use super::super::repeats::Repeats;
use super::band::{Band, Weight, add, index};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::edge::{Piece, Visit};
use crate::geometry::{Edge, Fixed, Outline, Vertex};
use crate::limits::MAX_VERTICES;
use crate::memory::Grow;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

/// A whole edge, and what it adds to the pixels on its right.
#[derive(Clone, Copy)]
pub(super) struct Seam {
    pub(super) upper: Vertex,
    pub(super) lower: Vertex,
    pub(super) weight: Weight,
}

#[derive(Default)]
pub(super) struct Borders {
    seams: Vec<Seam>,
    /// Edges that begin or end between their vertices. They are rare, and are not joined.
    parts: Vec<(Edge, Weight)>,
    /// Those of each that each band needs.
    due_seams: Lists<u32>,
    due_parts: Lists<u32>,
    repeats: Repeats,
    #[cfg(vectors)]
    lanes: super::super::cells::Lanes,
}

impl Borders {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.seams.clear();
        self.parts.clear();
        self.repeats.clear();
    }

    /// Adds a `border`. The `weight` has the sign of the winding number inside.
    #[inline]
    pub(super) fn add(&mut self, border: &Outline, weight: Weight) -> Result<(), Error> {
        for polyline in border.polylines() {
            self.add_polyline(&border.vertices()[polyline], weight)?;
        }
        if self.parts.len() + border.parts().len() > 2 * MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        let mut parts = border.parts().iter();
        parts.try_for_each(|&part| self.parts.try_push((part, weight)))
    }

    /// Adds `quad` if it is convex, and says whether it is.
    #[cfg(vectors)]
    #[inline(always)]
    pub(super) fn add_convex(
        &mut self,
        quad: &crate::geometry::Quad,
        weight: Weight,
    ) -> Result<bool, Error> {
        let Some(winding) = quad.convex_winding() else {
            return Ok(false);
        };
        let contour = quad.contour();
        self.add_polyline(&contour, weight.times(winding))
            .map(|()| true)
    }

    #[inline(always)]
    fn add_polyline(&mut self, vertices: &[Vertex], weight: Weight) -> Result<(), Error> {
        let room = self.seams.capacity().min(MAX_VERTICES) - self.seams.len();
        if self.seams.is_empty() || vertices.len() > room {
            self.make_room(vertices.len())?;
        }
        let seams = &mut self.seams;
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
                seams.get(earlier).is_some_and(|seam| {
                    (seam.upper, seam.lower) == (upper, lower) && seam.weight.has_room()
                })
            };
            match self
                .repeats
                .find_or_note([upper, lower], seams.len(), is_same)
            {
                Some(earlier) => seams[earlier].weight += weight,
                None => seams.push(Seam {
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
        if self.seams.len() + more > MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        self.repeats.make_room(MAX_VERTICES)?;
        self.seams.make_room(more)
    }

    /// Gets ready for the first of `bands`.
    #[inline]
    pub(super) fn list(&mut self, bands: Bands) -> Result<(), Error> {
        #[cfg(vectors)]
        self.lanes.prepare()?;
        // Nothing changes at an edge between two pieces of one colour.
        let seams = self.seams.iter().map(|seam| {
            if seam.weight == Weight::default() {
                return 0..0;
            }
            Fixed(seam.upper[1]).floor()..Fixed(seam.lower[1]).ceil()
        });
        let parts = self
            .parts
            .iter()
            .map(|(part, _)| part.top.floor().floor()..part.bottom.ceil().ceil());
        self.due_seams.list(seams, bands)?;
        self.due_parts.list(parts, bands)
    }

    /// Adds what lies in the band of this `index`. Bands come from the top down.
    #[inline]
    pub(super) fn add_to(&mut self, cpu: Cpu, (band, index): (&mut Band, usize)) {
        while let Some(part) = self.due_parts.pop(index) {
            let (part, weight) = &self.parts[part as usize];
            walk(part, *weight, band);
        }
        let seams = core::iter::from_fn(|| Some(&self.seams[self.due_seams.pop(index)? as usize]));
        lanes_or_plain!(
            cpu,
            simd => super::borders_lanes::add((simd, &mut self.lanes), seams, band),
            seams.for_each(|seam| seam.add_to(band)),
        );
    }
}

impl Seam {
    #[inline]
    pub(super) fn add_to(&self, band: &mut Band) {
        walk(
            &Edge::downwards(self.upper.into(), self.lower.into()),
            self.weight,
            band,
        );
    }
}

/// Marks the columns that an edge between two `x` can add to. A share has two cells.
#[inline(always)]
pub(super) fn mark_between(a: Fixed, b: Fixed, band: &mut Band) {
    band.mark(a.min(b).floor() - 1, a.max(b).floor() + 1);
}

#[inline]
fn walk(edge: &Edge, weight: Weight, band: &mut Band) {
    mark_between(edge.upper.x, edge.lower.x, band);
    edge.pieces(band.area, &mut Shares { band, weight });
}

/// Adds the shares of one edge.
struct Shares<'a> {
    band: &'a mut Band,
    weight: Weight,
}

impl Visit for Shares<'_> {
    #[inline(always)]
    fn visit(&mut self, piece: Piece) {
        let (index, [here, next]) = (
            index(self.band.area, piece.column, piece.row),
            piece.share(),
        );
        let cells = &mut self.band.cells[index..index + 2];
        add(&mut cells[0], here * piece.winding, self.weight);
        add(&mut cells[1], next * piece.winding, self.weight);
    }
}
