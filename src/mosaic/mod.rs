//! Many coloured pieces as one picture: their areas are summed before anything is rounded.
//!
//! A piece's area in a pixel is a sum of differences along the row, and so is area times colour,
//! summed over all pieces. So all pieces go into one accumulator, whose [`cell`]s hold four channels.
//! They wait for it as the [`edges`] of their inside, or as [`runs`] of pixels.

pub(crate) mod cell;
pub(crate) mod edges;
pub(crate) mod runs;

use crate::base::{Error, Grow, Rect};
use crate::composite::color::Color;
use crate::composite::gamma::Transfer;
use crate::fill::accumulator::Accumulator;
use crate::fill::bands::Bands;
use crate::fill::exact::order::orientation;
use crate::geometry::{Outline, Quad};
use crate::mosaic::cell::{ColorCell, ColumnMarks, DrawRow, MosaicBand, Sums, Weight};
use crate::mosaic::edges::SharedEdges;
use crate::mosaic::runs::PieceRuns;
use alloc::vec::Vec;

#[derive(Default)]
pub(crate) struct Mosaic {
    /// The box around all pieces, within the clip.
    pub(crate) window: Rect,
    /// That of the pixmap which it is for.
    pub(crate) transfer: Option<&'static Transfer>,
    edges: SharedEdges,
    pub(crate) runs: PieceRuns,
    accumulator: Accumulator<ColorCell, ColumnMarks>,
    /// The colours of one row.
    colors: Vec<[u16; 4]>,
}

impl Mosaic {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.window = Rect::default();
        self.edges.clear();
        self.runs.clear();
    }

    /// Adds a piece in `window` that has one `winding` number inside. If that is not given, the
    /// piece is one contour or a trapezoid's sides.
    #[inline]
    pub(crate) fn add_outline(
        &mut self,
        (outline, winding): (&Outline, Option<i32>),
        color: Color,
        window: Rect,
    ) -> Result<(), Error> {
        self.include(window);
        let winding = winding.or_else(|| outline.only_contour().map(orientation));
        self.edges.add(
            outline,
            Weight::of(color, self.transfer).times(winding.unwrap_or(1)),
        )
    }

    /// [`Self::add_outline`] for a convex quad.
    #[inline(always)]
    pub(crate) fn add_convex(
        &mut self,
        (quad, winding): (&Quad, i32),
        color: Color,
        window: Rect,
    ) -> Result<(), Error> {
        self.include(window);
        self.edges.add_polyline(
            &quad.contour(),
            Weight::of(color, self.transfer).times(winding),
        )
    }

    /// Ends a piece that was given to [`Self::runs`].
    #[inline]
    pub(crate) fn end_runs(&mut self, color: Color) -> Result<(), Error> {
        if let Some(area) = self.runs.end_piece(color)? {
            self.include(area);
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn include(&mut self, area: Rect) {
        let old = if self.window.is_empty() {
            area
        } else {
            self.window
        };
        let ([left, top, right, bottom], old) = (area.sides(), old.sides());
        self.window = Rect::between(
            (left.min(old[0]), top.min(old[1])),
            (right.max(old[2]), bottom.max(old[3])),
        );
    }

    /// Gives `draw` the rows of the sum. The window is not empty.
    pub(crate) fn draw(&mut self, draw: DrawRow<'_>) -> Result<(), Error> {
        self.reserve()?;
        let add = |edges: &mut SharedEdges, band: &mut MosaicBand<'_>| {
            while let Some(edge) = edges.pop(band) {
                edge.add_to(band);
            }
        };
        self.draw_rows(self.window, add, cell::sum, draw)
    }

    #[inline]
    pub(crate) fn bands(window: Rect) -> Bands {
        Bands::of::<ColorCell>(window, window.width() as usize + 1)
    }

    /// Does all that can fail, so that it comes before the first pixel.
    pub(crate) fn reserve(&mut self) -> Result<(), Error> {
        let bands = Self::bands(self.window);
        self.edges.list(bands)?;
        self.runs.reserve(bands)?;
        self.colors.clear();
        self.colors.grow_to(self.window.width() as usize, [0; 4])?;
        self.accumulator.reserve(bands)
    }

    /// Draws `rows`, which are the window or, if there are no edges, its lower part. A back end
    /// says how to `add` the edges of a band, and how to [`sum`](cell::sum).
    #[inline(always)]
    pub(crate) fn draw_rows(
        &mut self,
        rows: Rect,
        mut add: impl FnMut(&mut SharedEdges, &mut MosaicBand<'_>),
        sum: impl Fn(Sums, &mut [ColorCell], &mut [[u16; 4]]) -> Sums,
        draw: DrawRow<'_>,
    ) -> Result<(), Error> {
        let bands = Self::bands(rows);
        self.runs.list(bands)?;
        let mut driver = self.accumulator.drive(bands)?;
        while let Some(band) = &mut driver.next_band() {
            self.edges.add_sub_edges(band);
            add(&mut self.edges, band);
            while let Some((runs, color)) = self.runs.pop(band.number, band.area) {
                let weight = Weight::of(color, self.transfer);
                for run in runs {
                    band.add_piece_run(run, weight);
                }
            }
            band.drain(&mut self.colors, &sum, draw);
        }
        Ok(())
    }
}
