//! Aliased triangles and convex quads, which wait as the lines of their sides. They give the very
//! [`patches`](super::patches) that would else be stored for them.

use super::super::bands::{Bands, Lists};
use super::super::cells::{FULL, Patch};
use super::super::few_lanes::Convex;
use super::band::Band;
use crate::Error;
use crate::cpu::Vectors;
use crate::geometry::{Quad, Rect};
use crate::memory::Grow;
use crate::picture::Color;
use alloc::vec::Vec;
use fearless_simd::prelude::*;

#[derive(Default)]
pub(super) struct Convexes {
    pieces: Vec<(Convex, Color)>,
    /// The pieces that each band needs.
    due: Lists<u32>,
}

impl Convexes {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.pieces.clear();
    }

    /// Adds a quad that can touch `window` if it is convex, and says whether it is.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        simd: Vectors,
        (quad, window): (&Quad, Rect),
        color: Color,
    ) -> Result<bool, Error> {
        if self.pieces.len() == self.pieces.capacity() {
            self.pieces.make_room(1)?;
        }
        let Some(convex) = Convex::new(simd, quad, window) else {
            return Ok(false);
        };
        self.pieces.push((convex, color));
        Ok(true)
    }

    /// Makes room to [list](Self::list) its pieces in `bands`, or in any below them.
    #[inline]
    pub(super) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.due.reserve(self.pieces.len(), bands)
    }

    /// Gets ready for the first of `bands`.
    #[inline]
    pub(super) fn list(&mut self, bands: Bands) -> Result<(), Error> {
        let rows = self.pieces.iter().map(|(convex, _)| convex.rows());
        self.due.list(rows, bands)
    }

    /// Takes a piece from the band of this `index`. Bands come from the top down.
    #[inline(always)]
    pub(super) fn pop(&mut self, index: usize) -> Option<&(Convex, Color)> {
        Some(&self.pieces[self.due.pop(index)? as usize])
    }

    /// Adds what lies in the band of this `index`.
    #[inline(always)]
    pub(super) fn add_to(&mut self, simd: Vectors, (band, index): (&mut Band, usize)) {
        while let Some((convex, color)) = self.pop(index) {
            let (rows, weight) = (convex.rows_in(band.area), (*color).into());
            convex.for_each_four(
                simd,
                (rows.clone(), band.area),
                #[inline(always)]
                |top, sides| {
                    let sides = sides.to_array();
                    for (lane, y) in (0..4).zip(top..rows.end) {
                        let (x, area) = (sides[lane], FULL);
                        let width = (sides[lane + 4] - x) as u32;
                        band.add_patch(Patch { x, y, width, area }, weight);
                    }
                },
            );
        }
    }
}
