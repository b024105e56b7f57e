//! Adds a mosaic's edges to a band, with a step in each lane, and then with a channel in each lane.

use crate::base::below;
use crate::geometry::Fixed;
use crate::mosaic::cell::{ColorCell, MosaicBand};
use crate::mosaic::edges::SharedEdges;
use crate::simd::cells::walk::StepWalk;
use crate::simd::ops::wide_products;
use crate::simd::token::Token;
use fearless_simd::{i64x4, prelude::*};

/// The most edges that are gathered before they are walked.
const GATHERED: usize = 128;

/// Long edges are rare, and are left to the edge walker.
#[inline(always)]
pub(crate) fn add(
    simd: Token,
    walk: &mut StepWalk,
    edges: &mut SharedEdges,
    band: &mut MosaicBand<'_>,
) {
    let (mut ends, mut weights) = ([[[0; 2]; GATHERED]; 2], [ColorCell::default(); GATHERED]);
    loop {
        let mut count = 0;
        while count < GATHERED
            && let Some(edge) = edges.pop(band)
        {
            if StepWalk::is_short(edge.upper, edge.lower) {
                (ends[0][count], ends[1][count]) = (edge.upper, edge.lower);
                weights[count] = ColorCell(edge.weight.0.map(i64::from));
                count += 1;
            } else {
                edge.add_to(band);
            }
        }
        if count == 0 {
            return;
        }
        for (upper, lower) in ends[0][..count].iter().zip(&ends[1]) {
            band.mark_between(Fixed(upper[0]), Fixed(lower[0]));
        }
        let (cells, weights) = (&mut band.cells[..], &weights);
        walk.for_each_delta(
            simd,
            ([&ends[0], &ends[1]], count),
            band.area,
            #[inline(always)]
            move |edge, cell, [here, minus_next]| {
                let weight = weights[below::<GATHERED>(edge)].0.simd_into(simd);
                let cells = &mut cells[cell..cell + 2];
                cells[0].0 =
                    (i64x4::simd_from(simd, cells[0].0) + wide_products(weight, here)).into();
                cells[1].0 =
                    (i64x4::simd_from(simd, cells[1].0) - wide_products(weight, minus_next)).into();
            },
        );
        let rubbish = band.index(band.area.x(), band.area.bottom());
        band.cells[rubbish..rubbish + 2].fill(ColorCell::default());
    }
}
