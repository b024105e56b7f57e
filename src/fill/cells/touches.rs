//! The pixels whose inside an outline meets.
//!
//! Between the borders of a row, an edge covers an open range of x, or one x if it is upright. It
//! meets the pixels from the floor of the least x up to, but without, the ceiling of the greatest.
//! Both come from the edge walker's exact arithmetic.

use super::band::{Band, Cursor, FULL, Layout};
use crate::Error;
use crate::edge::Bresenham;
use crate::fill::queue::Strand;
use crate::geometry::{Edge, Fixed, FixedPoint, Outline};
use crate::memory::Grow;
use alloc::vec::Vec;
use core::ops::Range;

const WORD: usize = usize::BITS as usize;

/// A bit for each cell of a band.
#[derive(Default)]
pub(super) struct Touches {
    words: Vec<usize>,
}

impl Touches {
    pub(super) fn prepare(&mut self, layout: &Layout) -> Result<(), Error> {
        self.words.clear();
        self.words.grow_to(layout.cells().div_ceil(WORD), 0)
    }

    pub(super) fn note_all(&mut self, outline: &Outline, band: &Band<'_>) {
        for vertices in outline.polylines() {
            let starts = vertices.start..vertices.end - 1;
            self.note(outline, Strand::Edges(starts), band);
        }
        self.note(outline, Strand::Parts(0..outline.parts().len()), band);
    }

    pub(super) fn note(&mut self, outline: &Outline, strand: Strand, band: &Band<'_>) {
        strand
            .clone()
            .for_each_edge(outline, |edge| self.note_edge(edge, band));
        let Strand::Edges(starts) = strand else {
            return;
        };
        for ends in outline.vertices()[starts.start..=starts.end].windows(2) {
            let (from, to) = (FixedPoint::from(ends[0]), FixedPoint::from(ends[1]));
            let (row, area) = (from.y.floor(), band.area);
            if from.y == to.y && row != from.y.ceil() && (area.y()..area.bottom()).contains(&row) {
                self.note_row(row, from.x.min(to.x).floor()..from.x.max(to.x).ceil(), band);
            }
        }
    }

    fn note_edge(&mut self, edge: &Edge, band: &Band<'_>) {
        let (top, bottom) = (edge.top.floor(), edge.bottom.floor());
        let pixel = i64::from(Fixed::ONE) * edge.dy();
        let columns_at = |y: Fixed| {
            let x = edge.scaled_x(y);
            [Bresenham::floor(x, 0, pixel), Bresenham::ceil(x, 0, pixel)]
                .map(|walk| walk.value() as i32)
        };
        let rows = top.floor().max(band.area.y())..bottom.ceil().min(band.area.bottom());
        if rows.is_empty() {
            return;
        }
        let (mut above, last) = (
            columns_at(top.max(Fixed::border(rows.start))),
            columns_at(bottom),
        );
        let (x, step) = (
            edge.scaled_x(bottom.min(Fixed::border(rows.start + 1))),
            i64::from(Fixed::ONE) * edge.dx(),
        );
        let mut walks = [
            Bresenham::floor(x, step, pixel),
            Bresenham::ceil(x, step, pixel),
        ];
        for row in rows {
            let below = if Fixed::border(row + 1) < bottom {
                walks.map(|walk| walk.value() as i32)
            } else {
                last
            };
            self.note_row(row, above[0].min(below[0])..above[1].max(below[1]), band);
            walks.iter_mut().for_each(Bresenham::step);
            above = below;
        }
    }

    fn note_row(&mut self, row: i32, columns: Range<i32>, band: &Band<'_>) {
        for x in columns.start.max(band.area.x())..columns.end.min(band.area.right()) {
            let index = band.index(x, row);
            self.words[index / WORD] |= 1 << (index % WORD);
        }
    }

    /// Covers the pixels that were noted, and forgets them.
    pub(super) fn cover(&mut self, band: &mut Band<'_>) {
        let mut cursor = Cursor::default();
        for (word, bits) in self.words.iter_mut().enumerate() {
            while *bits != 0 {
                let index = word * WORD + bits.trailing_zeros() as usize;
                band.set(&mut cursor, index..index + 1, FULL);
                *bits &= *bits - 1;
            }
        }
    }
}
