//! The pixels whose inside an outline meets.
//!
//! Between the borders of a row, an edge covers an open range of x, or one x if it is vertical. It
//! meets the pixels from the floor of the least x up to, but without, the ceiling of the greatest.
//! Both come from the edge walker's exact arithmetic.

use crate::base::{BitSet, Error};
use crate::edge::Bresenham;
use crate::fill::accumulator::{Band, FULL, Marks};
use crate::fill::bands::Bands;
use crate::fill::edge_bins::EdgeChunk;
use crate::geometry::{Edge, Fixed, FixedPoint, Outline};
use core::ops::Range;

/// Those of one band, by their cells.
#[derive(Default)]
pub(crate) struct TouchedPixels(BitSet);

impl TouchedPixels {
    pub(crate) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.0.reserve(bands)
    }

    #[inline(never)]
    pub(crate) fn note<M>(&mut self, outline: &Outline, chunk: EdgeChunk, band: &Band<'_, i32, M>) {
        chunk
            .clone()
            .for_each_edge(outline, |edge| self.note_edge(edge, band));
        let mut note_horizontals = |polyline: Range<usize>| {
            for ends in outline.vertices()[polyline].windows(2) {
                let (from, to) = (FixedPoint::from(ends[0]), FixedPoint::from(ends[1]));
                let row = from.y.floor();
                if from.y == to.y && row != from.y.ceil() && band.area.rows().contains(&row) {
                    self.note_row(row, from.x.min(to.x).floor()..from.x.max(to.x).ceil(), band);
                }
            }
        };
        match chunk {
            EdgeChunk::All => outline.polylines().for_each(note_horizontals),
            EdgeChunk::Edges(starts) => note_horizontals(starts.start..starts.end + 1),
            EdgeChunk::SubEdges(_) => {}
        }
    }

    fn note_edge<M>(&mut self, edge: &Edge, band: &Band<'_, i32, M>) {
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

    fn note_row<M>(&mut self, row: i32, columns: Range<i32>, band: &Band<'_, i32, M>) {
        for x in columns.start.max(band.area.x())..columns.end.min(band.area.right()) {
            self.0.insert(band.index(x, row));
        }
    }

    /// Covers the pixels that were noted, and forgets them.
    #[inline(never)]
    pub(crate) fn cover<M: Marks>(&mut self, band: &mut Band<'_, i32, M>) {
        // Every row sums to zero, so the sum can begin anew at the start of any.
        let (mut summed, mut sum) = (0, 0_i32);
        self.0.drain(|index| {
            if index - summed >= band.stride {
                (summed, sum) = (index - index % band.stride, 0);
            }
            let own = band.cells[summed..=index]
                .iter()
                .fold(sum, |sum, cell| sum.wrapping_add(*cell));
            band.add(index, FULL.wrapping_sub(own), ());
            band.add(index + 1, own.wrapping_sub(FULL), ());
            (summed, sum) = (index + 1, FULL);
        });
    }
}
