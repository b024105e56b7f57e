//! Draws a [`Mosaic`]. Aliased ones have two algorithms of their own: [`quads`] and [`disjoint`].

mod disjoint;
mod edges;
mod quads;
mod sum;

use super::cells::walk::StepWalk;
use super::mosaic::quads::ConvexPieces;
use super::token::{Token, vectorize};
use crate::base::Error;
use crate::fill::accumulator::Accumulator;
use crate::mosaic::Mosaic;
use crate::mosaic::cell::DrawRow;
use fearless_simd::prelude::*;

#[derive(Default)]
pub(crate) struct MosaicMemory {
    pub(crate) quads: ConvexPieces,
    colors: Accumulator<[u8; 4], ()>,
}

/// [`Mosaic::draw`]. With `is_aliased`, its pieces have only whole pixels.
pub(crate) fn draw(
    simd: Token,
    (memory, walk): (&mut MosaicMemory, &mut StepWalk),
    (mosaic, is_aliased): (&mut Mosaic, bool),
    draw: DrawRow<'_>,
) -> Result<(), Error> {
    let (MosaicMemory { quads, colors }, mut rest) = (memory, mosaic.window);
    // All that can fail comes before the first pixel.
    mosaic.reserve()?;
    walk.reserve()?;
    quads.reserve(Mosaic::bands(rest))?;
    if is_aliased {
        rest = disjoint::draw(simd, colors, rest, (&mut mosaic.runs, quads), draw)?;
    }
    if rest.is_empty() {
        return Ok(());
    }
    quads.list(Mosaic::bands(rest))?;
    vectorize!(simd, || {
        mosaic.draw_rows(
            rest,
            #[inline(always)]
            |edges, band| {
                edges::add(simd, walk, edges, band);
                quads.add_to(simd, band);
            },
            #[inline(always)]
            |before, cells, colors| sum::sum(before.simd_into(simd), cells, colors),
            draw,
        )
    })
}
