//! Many coloured pieces as one picture: their areas are summed before anything is rounded.
//!
//! A piece's area in a pixel is a sum of differences along the row, and so is area times colour,
//! summed over all pieces. So all pieces go into one [`band`] of cells that hold four channels. They
//! wait for it as [`borders`], or as [`patches`] of pixels. `aliased_lanes` is a quicker band for
//! pieces of whole pixels.

#[cfg(vectors)]
mod aliased_lanes;
mod band;
#[cfg(vectors)]
mod band_lanes;
mod borders;
#[cfg(vectors)]
mod borders_lanes;
mod patches;
#[cfg(vectors)]
mod patches_lanes;

use super::bands::Bands;
use super::cells::Patch;
use super::exact::orientation;
use super::{Coverage, Options};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
#[cfg(vectors)]
use crate::geometry::Quad;
use crate::geometry::{Outline, Point, Rect};
use crate::picture::Color;
use band::{Band, DrawRow, Weight};
use borders::Borders;
use patches::Patches;

#[derive(Default)]
pub(super) struct Mosaic {
    /// The box around all pieces, within the clip.
    window: Rect,
    borders: Borders,
    patches: Patches,
    #[cfg(vectors)]
    convexes: patches_lanes::Convexes,
    band: Band,
    #[cfg(vectors)]
    aliased_band: aliased_lanes::AliasedBand,
}

impl Mosaic {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.window = Rect::default();
        self.borders.clear();
        self.patches.clear();
        #[cfg(vectors)]
        self.convexes.clear();
    }

    /// Adds a triangle or a convex quadrilateral, which needs no tracing and is its own border.
    /// Returns false for any other piece, for what has to be cut or refused, and without vectors.
    #[inline]
    pub(super) fn add_convex(
        &mut self,
        cpu: Cpu,
        corners: &[Point; 4],
        color: Color,
        (options, clip): (&Options, Rect),
    ) -> Result<bool, Error> {
        lanes_or_plain!(
            cpu,
            simd => match Quad::place_in_lanes(simd, corners, options.any_transform()) {
                Some(quad) => self.add_quad(simd, &quad, color, (options.coverage, clip)),
                None => Ok(false),
            },
            { _ = (corners, color, options, clip); Ok(false) },
        )
    }

    #[cfg(vectors)]
    #[inline(always)]
    fn add_quad(
        &mut self,
        simd: crate::cpu::Vectors,
        quad: &Quad,
        color: Color,
        (coverage, clip): (Coverage, Rect),
    ) -> Result<bool, Error> {
        let window = super::boxes_lanes::reach(simd, quad, clip);
        if window.is_empty() || color.is_clear() {
            return Ok(true);
        }
        self.include(window);
        match coverage {
            Coverage::Smooth | Coverage::Exact => self.borders.add_convex(quad, color.into()),
            Coverage::Aliased => self.convexes.push(simd, (quad, window), color),
            Coverage::Touched => Ok(false),
        }
    }

    /// Adds a piece in `window` that has one `winding` number inside. If that is not given, the
    /// piece is one contour or a trapezoid's sides.
    #[inline]
    pub(super) fn add_border(
        &mut self,
        (border, winding): (&Outline, Option<i32>),
        color: Color,
        window: Rect,
    ) -> Result<(), Error> {
        self.include(window);
        let winding = winding.or_else(|| border.only_contour().map(orientation));
        self.borders
            .add(border, Weight::from(color).times(winding.unwrap_or(1)))
    }

    /// Adds to a piece that is given by its pixels. They come from the top down.
    #[inline(always)]
    pub(super) fn add_patch(&mut self, patch: Patch) {
        self.patches.push(patch);
    }

    /// Ends a piece that is given by its pixels.
    #[inline]
    pub(super) fn end_patches(&mut self, color: Color) -> Result<(), Error> {
        if let Some(area) = self.patches.end_piece(color)? {
            self.include(area);
        }
        Ok(())
    }

    #[inline(always)]
    fn include(&mut self, area: Rect) {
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

    /// Gives `draw` the rows of the sum.
    #[inline]
    pub(super) fn draw(
        &mut self,
        cpu: Cpu,
        coverage: Coverage,
        draw: DrawRow<'_>,
    ) -> Result<(), Error> {
        if self.window.is_empty() {
            return Ok(());
        }
        // All that can fail comes before the first pixel.
        let bands = Band::bands_of(self.window);
        self.borders.list(bands)?;
        self.band.reserve(bands)?;
        let rest = self.draw_apart(cpu, coverage, bands, draw)?;
        if rest.is_empty() {
            return Ok(());
        }
        let bands = Band::bands_of(rest);
        self.patches.list(bands)?;
        #[cfg(vectors)]
        self.convexes.list(bands)?;
        let band = &mut self.band;
        band.begin(bands);
        for index in 0..bands.count() {
            band.area = bands.area(index);
            self.borders.add_to(cpu, (band, index));
            lanes_or_plain!(
                cpu,
                simd => {
                    self.convexes.add_to(simd, (band, index));
                    self.patches.add_to((band, index));
                    band_lanes::drain(simd, band, draw);
                },
                {
                    self.patches.add_to((band, index));
                    band.drain(band::sum, draw);
                },
            );
        }
        Ok(())
    }

    /// Draws the rows from the top that `aliased_lanes` can, and returns the others. To list those
    /// in `bands` then takes no more memory.
    #[inline]
    fn draw_apart(
        &mut self,
        cpu: Cpu,
        coverage: Coverage,
        bands: Bands,
        draw: DrawRow<'_>,
    ) -> Result<Rect, Error> {
        #[cfg(vectors)]
        if let Some(simd) = cpu.vectors().filter(|_| coverage.is_all_or_nothing()) {
            self.patches.reserve(bands)?;
            self.convexes.reserve(bands)?;
            let pieces = (&mut self.patches, &mut self.convexes);
            return self.aliased_band.draw(simd, self.window, pieces, draw);
        }
        _ = (cpu, coverage, draw);
        Ok(bands.window)
    }
}
