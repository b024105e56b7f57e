//! An edge's share of each cell, found with the edge walker.
//!
//! For centres, an edge adds one whole winding at its boundary in each row. For area, each of its
//! [pieces](crate::edge::Piece) adds its share.

use super::Sampling;
use super::band::{Band, FULL};
use crate::edge::{Bresenham, Piece, Visit};
use crate::geometry::Edge;

#[inline(never)]
pub(super) fn add(edge: &Edge, sampling: Sampling, band: &mut Band<'_>) {
    match sampling {
        Sampling::Centres | Sampling::Touches => add_boundaries(edge, band),
        Sampling::Area => edge.pieces(band.area, band),
    }
}

fn add_boundaries(edge: &Edge, band: &mut Band<'_>) {
    let (rows, area) = (edge.rows(), band.area);
    let (top, end) = (rows.start.max(area.y()), rows.end.min(area.bottom()));
    if top >= end {
        return;
    }
    let mut walker = Bresenham::boundaries(edge, top).plus((-area.x()).into());
    let (width, stride, share) = (area.width(), band.stride, edge.winding * FULL);
    let (mut row, end) = (band.index(area.x(), top), band.index(area.x(), end));
    while row < end {
        // Pixels left of the band share its first cell, and those right of it the one past its last.
        let column = match walker.value() as i32 {
            column if column as u32 <= width => column as u32,
            ..0 => 0,
            _ => width,
        };
        band.add(row + column as usize, share);
        walker.step_without_branching();
        row += stride;
    }
}

impl Visit for Band<'_> {
    #[inline(always)]
    fn visit(&mut self, piece: Piece) {
        let (index, [here, next]) = (self.index(piece.column, piece.row), piece.share());
        self.add(index, piece.winding * here);
        self.add(index + 1, piece.winding * next);
    }
}
