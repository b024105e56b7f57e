//! [`Cells`] with another [`walk`] and another [`sum`].

mod edge_soup;
mod edges;
mod lanes;
pub(crate) mod marks;
mod steps;
mod sub_edges;
mod sum;
mod tasks;
pub(crate) mod walk;

use super::cells::marks::StripMarks;
use super::cells::sum::StripSum;
use super::cells::walk::StepWalk;
use super::token::{Token, out_of_line};
use crate::base::{Error, SetBits};
use crate::coverage::{STRIP, Sink};
use crate::fill::accumulator::AreaRun;
use crate::fill::bands::Bands;
use crate::fill::cells::Cells;
use crate::fill::cells::job::Job;
use crate::fill::cells::sum::{RowSum, covered};
use fearless_simd::{i32x16, prelude::*};

#[derive(Default)]
pub(crate) struct CellsMemory {
    cells: Cells<StripMarks>,
    pub(crate) walk: StepWalk,
    sum: StripSum,
}

/// [`Cells::fill`].
#[inline(always)]
pub(crate) fn fill(
    simd: Token,
    memory: &mut CellsMemory,
    job: &Job<'_>,
    sink: Sink<'_>,
) -> Result<(), Error> {
    let CellsMemory { cells, walk, sum } = memory;
    out_of_line(
        simd,
        #[inline(always)]
        move || {
            let stride = StripMarks::stride(job.window);
            walk.reserve()?;
            sum.reserve(Bands::of::<i32>(job.window, stride))?;
            cells.for_each_band(
                job,
                stride,
                &mut (simd, walk),
                #[inline(always)]
                |band| sum.drain(simd, job, band, sink),
            )
        },
    )
}

/// [`Cells::areas`].
pub(crate) fn areas(
    simd: Token,
    memory: &mut CellsMemory,
    job: &Job<'_>,
    each: &mut dyn FnMut(AreaRun),
) -> Result<(), Error> {
    let CellsMemory { cells, walk, .. } = memory;
    walk.reserve()?;
    let stride = StripMarks::stride(job.window);
    cells.for_each_band(job, stride, &mut (simd, walk), |band| {
        simd.vectorize(
            #[inline(always)]
            || {
                let (mut sum, len) = (RowSum::new(band), stride * band.area.height() as usize);
                let mut take_strip = |number: usize| {
                    let cells = &mut band.cells[number * STRIP..][..STRIP];
                    for at in SetBits(i32x16::from_slice(simd, cells).simd_ne(0).to_bitmask()) {
                        let area = covered(sum.take(&mut cells[at]), job.rule);
                        sum.set(number * STRIP + at, area as i32, &mut *each);
                    }
                };
                let (marked, all): (&[u32], _) = match band.marks.are_kept {
                    true => (band.marks.drain(simd, len), 0..0),
                    false => (&[], 0..len.div_ceil(STRIP)),
                };
                for number in marked.iter().map(|&number| number as usize).chain(all) {
                    take_strip(number);
                }
            },
        );
    })
}
