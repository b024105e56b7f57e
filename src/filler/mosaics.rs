//! How each piece gets into a [`Mosaic`], and the mosaic into its pixmap.

use super::routes::Routes;
use crate::back_end::choose;
use crate::base::{Error, Rect};
use crate::composite::color::Color;
use crate::composite::surface::Surface;
use crate::coverage::{Run, Span};
use crate::fill::accumulator::FULL;
use crate::fill::exact::Resolved;
use crate::fill::exact::kernels::{Kernels, ScalarKernels};
use crate::fill::options::{Coverage, FillRule, Options};
use crate::geometry::{Form, Quad, SnappedQuad};
use crate::mosaic::Mosaic;
use crate::mosaic::cell::DrawRow;
use crate::picture::blit;

impl Routes {
    pub(super) fn begin_mosaic(&mut self, mosaic: &mut Mosaic) {
        mosaic.clear();
        choose!(self.back_end, scalar => {}, _simd => self.simd.mosaic.quads.clear());
    }

    pub(super) fn add_piece(
        &mut self,
        (form, color): (&Form<'_>, Color),
        options: &Options,
        clip: Rect,
        mosaic: &mut Mosaic,
    ) -> Result<(), Error> {
        // A convex quad needs no flattening, and winds once as it is.
        let snapped = &mut SnappedQuad::default();
        if let Some(corners) = &form.corners()
            && self.snap(snapped, corners, options.any_transform(), clip)
        {
            let (quad, window) = (&snapped.quad, snapped.window);
            if window.is_empty() || color.is_clear() {
                return Ok(());
            }
            if !options.coverage.is_all_or_nothing()
                && let Some(winding) = quad.convex_winding()
            {
                return mosaic.add_convex((quad, winding), color, window);
            }
            // A quad that is kept as its lines is added with its colour as it is stored.
            if options.coverage == Coverage::Aliased
                && mosaic.transfer.is_none()
                && quad.is_convex()
                && self.keeps_convex(quad, color, window)?
            {
                mosaic.include(window);
                return Ok(());
            }
        }
        if options.coverage.is_all_or_nothing() {
            self.spans(form, options, clip, |Span { x, y, width, .. }| {
                mosaic.runs.push(Run {
                    x,
                    y,
                    width,
                    value: FULL,
                });
            })?;
            return mosaic.end_runs(color);
        }
        let window = self.flatten(form, &options.flattened_alike_in(Coverage::Exact), clip)?;
        if window.is_empty() {
            return Ok(());
        }
        self.add_true_area(options.rule, (window, color), mosaic)
    }

    /// The SIMD back end keeps an aliased quad as its lines, and not as runs.
    #[inline(always)]
    fn keeps_convex(&mut self, quad: &Quad, color: Color, window: Rect) -> Result<bool, Error> {
        choose!(
            self.back_end,
            scalar => Ok(false),
            simd => self.simd.mosaic.quads.push(simd, quad, color, window),
        )
    }

    /// Adds the outline, within `window`.
    fn add_true_area(
        &mut self,
        rule: FillRule,
        (window, color): (Rect, Color),
        mosaic: &mut Mosaic,
    ) -> Result<(), Error> {
        let kernels: &mut dyn Kernels = choose!(
            self.back_end,
            scalar => &mut ScalarKernels,
            simd => &mut crate::simd::exact::SimdKernels(simd, &mut self.simd.exact),
        );
        if self.is_one_trapezoid {
            return mosaic.add_outline((&self.outline, None), color, window);
        }
        match self
            .exact
            .resolve(kernels, &mut self.outline, rule, window)?
        {
            Resolved::Outline(outline, winding) => {
                mosaic.add_outline((outline, winding), color, window)
            }
            Resolved::Areas(areas) => {
                areas.for_each(|area| area, |run| mosaic.runs.push(run));
                mosaic.end_runs(color)
            }
        }
    }

    pub(super) fn draw_mosaic(
        &mut self,
        mosaic: &mut Mosaic,
        mode: Coverage,
        surface: &mut Surface<'_>,
    ) -> Result<(), Error> {
        if mosaic.window.is_empty() {
            return Ok(());
        }
        let back_end = self.back_end;
        let draw: DrawRow<'_> = &mut |x, y, row| blit::source_row(back_end, surface, x, y, &row);
        choose!(
            back_end,
            scalar => mosaic.draw(draw),
            simd => {
                let memory = (&mut self.simd.mosaic, &mut self.simd.cells.walk);
                crate::simd::mosaic::draw(simd, memory, (mosaic, mode.is_all_or_nothing()), draw)
            },
        )
    }
}
