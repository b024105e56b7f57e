//! The vector twin of [`band`](super::band), with a channel in each lane.

use super::super::cells::Lanes;
use super::super::queue::Strand;
use super::band::{self, Band, Cell, HALF, ONE, Weight, Weighted};
use crate::cpu::Vectors;
use crate::geometry::{Fixed, Ticks};
use crate::lanes::wide_products;
use fearless_simd::{i64x4, prelude::*, u64x4};

/// The most edges that are gathered before they are walked.
const GATHERED: usize = 128;

/// Adds `strands` to `band`. Parts and long edges are rare, and are left to the plain form.
#[inline(always)]
pub(super) fn add(
    (simd, lanes): (Vectors, &mut Lanes),
    weighted: &Weighted<'_>,
    mut strands: impl Iterator<Item = Strand>,
    band: &mut Band,
) {
    let (mut ends, mut weights) = ([[[0; 2]; GATHERED]; 2], [Weight::default(); GATHERED]);
    let (top, bottom) = (
        band.area.y() << Fixed::BITS,
        band.area.bottom() << Fixed::BITS,
    );
    loop {
        let mut count = 0;
        while count + Strand::MAX_LISTED <= GATHERED
            && let Some(strand) = strands.next()
        {
            let Strand::Edges(starts) = strand else {
                weighted.add(strand, band);
                continue;
            };
            let vertices = weighted.outline.vertices()[starts.start..].windows(2);
            for (start, (pair, &weight)) in
                starts.clone().zip(vertices.zip(&weighted.edges[starts]))
            {
                let (from, to, slot) = (pair[0], pair[1], count % GATHERED);
                if Lanes::is_short(from, to) {
                    (ends[0][slot], ends[1][slot], weights[slot]) = (from, to, weight);
                    let is_seen = from[1].min(to[1]).max(top) < from[1].max(to[1]).min(bottom);
                    count += usize::from(is_seen & (weight != Weight::default()));
                } else {
                    weighted.add(Strand::Edges(start..start + 1), band);
                }
            }
        }
        if count == 0 {
            return;
        }
        let cells = &mut band.cells[..];
        lanes.for_each_share(
            simd,
            ([&ends[0], &ends[1]], count),
            band.area,
            #[inline(always)]
            |edge, cell, [here, minus_next]| {
                let weight = weights[edge % GATHERED].0.map(i64::from).simd_into(simd);
                let cells = &mut cells[cell..cell + 2];
                cells[0] = (i64x4::simd_from(simd, cells[0]) + wide_products(weight, here)).into();
                cells[1] =
                    (i64x4::simd_from(simd, cells[1]) - wide_products(weight, minus_next)).into();
            },
        );
    }
}

/// Turns a row's cells into colours, four at a time, and clears them.
#[inline(always)]
pub(super) fn sum(simd: Vectors, cells: &mut [Cell], colors: &mut [[u16; 4]]) {
    let (fours, last_colors) = colors.as_chunks_mut::<4>();
    let (cells, last_cells) = cells.split_at_mut(4 * fours.len());
    let mut before = i64x4::simd_from(simd, HALF);
    for (colors, cells) in fours.iter_mut().zip(cells.as_chunks_mut::<4>().0) {
        let (mut sum, mut channels) = (before, [u64x4::splat(simd, 0); 4]);
        for pixel in 0..4 {
            sum += i64x4::simd_from(simd, cells[pixel]);
            channels[pixel] = sum.bitcast::<u64x4<_>>() >> Ticks::BITS;
        }
        let [a, b, c, d] = channels;
        if ((a | b | c | d) & !(ONE as u64)).simd_eq(0).all_true() {
            let packed = a.narrow(b).relaxed_narrow(c.narrow(d));
            packed.store_slice(colors.as_flattened_mut());
            *cells = [[0; 4]; 4];
        } else {
            band::sum(before.into(), cells, colors);
        }
        before = sum;
    }
    band::sum(before.into(), last_cells, last_colors);
}
