//! The vector twin of [`borders`](super::borders), with a channel in each lane.

use super::super::cells::Lanes;
use super::band::{Band, Cell};
use super::borders::{Seam, mark_between};
use crate::cpu::Vectors;
use crate::geometry::Fixed;
use crate::lanes::wide_products;
use fearless_simd::{i64x4, prelude::*};

/// The most edges that are gathered before they are walked.
const GATHERED: usize = 128;

/// Adds `seams`, which reach `band`. Long ones are rare, and are left to the plain form.
#[inline(always)]
pub(super) fn add<'a>(
    (simd, lanes): (Vectors, &mut Lanes),
    mut seams: impl Iterator<Item = &'a Seam>,
    band: &mut Band,
) {
    let (mut ends, mut weights) = ([[[0; 2]; GATHERED]; 2], [Cell::default(); GATHERED]);
    loop {
        let mut count = 0;
        while count < GATHERED
            && let Some(seam) = seams.next()
        {
            if Lanes::is_short(seam.upper, seam.lower) {
                (ends[0][count], ends[1][count]) = (seam.upper, seam.lower);
                weights[count] = Cell(seam.weight.0.map(i64::from));
                count += 1;
            } else {
                seam.add_to(band);
            }
        }
        if count == 0 {
            return;
        }
        for (upper, lower) in ends[0][..count].iter().zip(&ends[1]) {
            mark_between(Fixed(upper[0]), Fixed(lower[0]), band);
        }
        let (cells, weights) = (&mut band.cells[..], &weights);
        lanes.for_each_share(
            simd,
            ([&ends[0], &ends[1]], count),
            band.area,
            #[inline(always)]
            move |edge, cell, [here, minus_next]| {
                let weight = weights[edge % GATHERED].0.simd_into(simd);
                let cells = &mut cells[cell..cell + 2];
                cells[0].0 =
                    (i64x4::simd_from(simd, cells[0].0) + wide_products(weight, here)).into();
                cells[1].0 =
                    (i64x4::simd_from(simd, cells[1].0) - wide_products(weight, minus_next)).into();
            },
        );
    }
}
