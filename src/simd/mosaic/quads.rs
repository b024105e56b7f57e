//! Aliased triangles and convex quads, which wait as the lines of their sides. They give the very
//! runs that would else be stored for them.

use crate::base::{Error, Grow, Rect};
use crate::composite::color::Color;
use crate::fill::accumulator::{AreaRun, FULL};
use crate::fill::bands::{Bands, Bins};
use crate::geometry::Quad;
use crate::mosaic::cell::MosaicBand;
use crate::simd::convex::ConvexQuad;
use crate::simd::token::{Token, vectorize};
use alloc::vec::Vec;
use fearless_simd::prelude::*;

#[derive(Default)]
pub(crate) struct ConvexPieces {
    pieces: Vec<(ConvexQuad, Color)>,
    /// The pieces that each band needs.
    bins: Bins<u32>,
}

impl ConvexPieces {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.pieces.clear();
    }

    /// Adds a convex quad that can touch `window`, or returns false if it is too large.
    #[inline(always)]
    pub(crate) fn push(
        &mut self,
        simd: Token,
        quad: &Quad,
        color: Color,
        window: Rect,
    ) -> Result<bool, Error> {
        self.pieces.make_room(1)?;
        vectorize!(simd, || {
            let Some(convex) = ConvexQuad::new(simd, quad, window) else {
                return Ok(false);
            };
            self.pieces.push((convex, color));
            Ok(true)
        })
    }

    /// Makes room to [list](Self::list) its pieces in `bands`, or in any below them.
    #[inline]
    pub(crate) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.bins.reserve(self.pieces.len(), bands)
    }

    /// Gets ready for the first of `bands`.
    #[inline]
    pub(crate) fn list(&mut self, bands: Bands) -> Result<(), Error> {
        let rows = self.pieces.iter().map(|(convex, _)| convex.rows());
        self.bins.list(rows, bands)
    }

    /// Takes a piece from the band of this `index`. Bands come from the top down.
    #[inline(always)]
    pub(crate) fn pop(&mut self, index: usize) -> Option<&(ConvexQuad, Color)> {
        Some(&self.pieces[self.bins.pop(index)? as usize])
    }

    /// Adds what lies in `band`.
    #[inline(always)]
    pub(crate) fn add_to(&mut self, simd: Token, band: &mut MosaicBand<'_>) {
        while let Some((convex, color)) = self.pop(band.number) {
            let (rows, weight) = (convex.rows_in(band.area), (*color).into());
            convex.for_each_four(
                simd,
                (rows.clone(), band.area),
                #[inline(always)]
                |top, sides| {
                    let sides = sides.to_array();
                    for (lane, y) in (0..4).zip(top..rows.end) {
                        let (x, value) = (sides[lane], FULL);
                        let width = (sides[lane + 4] - x) as u32;
                        band.add_piece_run(AreaRun { x, y, width, value }, weight);
                    }
                },
            );
        }
    }
}
