//! Sums cells into areas that are not rounded to levels, for the large pieces of a mosaic.
//!
//! Its plain twin is to have [`exact`](crate::fill::exact) settle every pixel, which gives the same
//! areas in several times as long.

use super::band::{Band, Layout, Marking};
use super::{Cells, InLanes, Job, Patch, Sum, covered};
use crate::Error;
use crate::bits::Bits;
use crate::cpu::Vectors;
use crate::fill::FillRule;
use crate::lanes::apart;
use fearless_simd::{i32x16, prelude::*};

impl Cells {
    /// Calls `each` with the areas that are not 0, from the top down and from left to right.
    #[inline]
    pub(in crate::fill) fn areas(
        &mut self,
        simd: Vectors,
        job: &Job<'_>,
        each: impl FnMut(Patch),
    ) -> Result<(), Error> {
        let stride = (job.window.width() as usize + 1).next_multiple_of(16);
        let layout = Layout::new(job.window, (Marking::None, stride), job.is_deep());
        let (lanes, sum) = (&mut self.lanes, Areas(each));
        let scratch = (&mut self.memory, &mut self.queue, &mut self.touches);
        apart(
            simd,
            #[inline(always)]
            move || job.fill_bands(InLanes { simd, lanes, sum }, layout, scratch),
        )
    }
}

struct Areas<F>(F);

impl<F: FnMut(Patch)> Sum for Areas<F> {
    #[inline(always)]
    fn prepare(&mut self, _: &Layout) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn drain(&mut self, simd: Vectors, (band, _): (&mut Band<'_>, Marking), rule: FillRule) {
        let (left, rows) = (band.area.x(), band.area.y()..band.area.bottom());
        for (y, cells) in rows.zip(band.cells.chunks_exact_mut(band.stride)) {
            // The sum has been the same since this column.
            let (mut sum, mut since) = (0_i32, 0);
            for (group, cells) in cells.chunks_mut(64).enumerate() {
                let mut changes = 0;
                for (index, cells) in cells.as_chunks().0.iter().enumerate() {
                    changes |=
                        i32x16::simd_from(simd, *cells).simd_ne(0).to_bitmask() << (16 * index);
                }
                for index in Bits(changes) {
                    let (column, area) = ((64 * group + index) as u32, covered(sum, rule) as i32);
                    if area > 0 {
                        let (x, width) = (left + since as i32, column - since);
                        self.0(Patch { x, y, width, area });
                    }
                    (sum, since) = (sum.wrapping_add(core::mem::take(&mut cells[index])), column);
                }
            }
        }
    }
}
