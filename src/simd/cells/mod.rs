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
use crate::base::Error;
use crate::coverage::Sink;
use crate::fill::bands::Bands;
use crate::fill::cells::Cells;
use crate::fill::cells::job::Job;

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
    out_of_line!(simd, move || {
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
    })
}
