//! Each route of a [`Plan`], on either back end.
//!
//! What picks a route is compiled into the caller, so a program links only the routes that it uses.
//! The routes themselves are not generic, and are compiled once.

use crate::back_end::{BackEnd, SimdMemory, choose};
use crate::base::{BitSet, Error, Point, Rect};
use crate::coverage::{Coalescer, Intake, RectCoverage, RunList, Sink, Span};
use crate::fill::cells::Cells;
use crate::fill::cells::job::{Job, Sampling};
use crate::fill::exact::kernels::{Kernels, ScalarKernels};
use crate::fill::exact::{Exact, Resolved};
use crate::fill::options::{Coverage, FillRule, Options};
use crate::fill::plan::{Plan, ScanConverter, plan};
use crate::fill::polygon::{self, MAX_EDGES};
use crate::fill::{rect, trapezoid};
use crate::geometry::{
    Flattening, Form, Outline, PathData, Quad, SnappedQuad, SnappedTrapezoids, Transform,
    Trapezoid, corners_of,
};
use crate::picture::Target;
use crate::picture::closure::ClosureTarget;
use crate::picture::target::Outlet;

/// A back end, and the scratch memory of all routes.
pub(crate) struct Routes {
    pub(super) back_end: BackEnd,
    pub(super) outline: Outline,
    trapezoids: SnappedTrapezoids,
    /// Whether `outline` is one trapezoid, which cannot overlap itself.
    pub(super) is_one_trapezoid: bool,
    pub(super) exact: Exact,
    runs: RunList,
    cells: Cells<BitSet>,
    pub(super) simd: SimdMemory,
}

impl Routes {
    #[inline]
    pub(super) fn new(back_end: BackEnd) -> Self {
        Self {
            back_end,
            outline: Outline::default(),
            trapezoids: SnappedTrapezoids::default(),
            is_one_trapezoid: false,
            exact: Exact::default(),
            runs: RunList::default(),
            cells: Cells::default(),
            simd: Default::default(),
        }
    }

    /// A shape of up to four corners is snapped into `quad`.
    #[inline(always)]
    pub(super) fn plan<'a>(
        &self,
        form: &Form<'a>,
        options: &Options,
        (intake, clip): (Intake, Rect),
        quad: &'a mut SnappedQuad,
    ) -> Plan<'a> {
        plan(
            form,
            options,
            intake,
            #[inline(always)]
            move |corners, transform| self.snap(quad, corners, transform, clip).then_some(quad),
        )
    }

    #[inline(always)]
    pub(super) fn snap(
        &self,
        quad: &mut SnappedQuad,
        corners: &[Point; 4],
        transform: Option<&Transform>,
        clip: Rect,
    ) -> bool {
        choose!(
            self.back_end,
            scalar => quad.snap(corners, transform, clip),
            simd => crate::simd::rect::snap(simd, quad, corners, transform, clip),
        )
    }

    /// Fills a shape of this `form` by its `plan`, within the target's `clip`.
    #[inline(always)]
    pub(super) fn follow<T: Target + ?Sized>(
        &mut self,
        plan: &Plan<'_>,
        form: &Form<'_>,
        options: &Options,
        (target, clip): (&mut T, Rect),
    ) -> Result<(), Error> {
        let outlet = &mut Outlet::new(target, self.back_end);
        match *plan {
            Plan::Pixels(rect) => outlet.send_any(&RectCoverage::solid(rect.intersect(clip))),
            Plan::Rect(quad) if options.coverage == Coverage::Aliased => {
                outlet.send_any(&rect::centres(quad))
            }
            Plan::Rect(quad) => outlet.send_any(&choose!(
                self.back_end,
                scalar => rect::area(quad),
                simd => crate::simd::rect::area(simd, quad),
            )),
            Plan::Triangle(triangle) => {
                self.fill_quad(&triangle.quad(), clip, &mut outlet.sink())?
            }
            Plan::Convex(quad) => self.fill_convex(quad, &mut outlet.sink())?,
            Plan::Trapezoids(list) => {
                self.fill_trapezoids(list, options, clip, &mut outlet.sink())?
            }
            Plan::Outline(quad, converter) => {
                let window = match quad {
                    Some(snapped) => self.take_quad(&snapped.quad).map(|()| snapped.window)?,
                    None => self.flatten(form, options, clip)?,
                };
                self.scan_convert(converter, options.rule, window, &mut outlet.sink())?;
            }
        }
        outlet.finish();
        Ok(())
    }

    /// As [`Self::follow`], for a closure.
    #[inline(always)]
    pub(super) fn spans(
        &mut self,
        &form: &Form<'_>,
        &options: &Options,
        clip: Rect,
        each: impl FnMut(Span),
    ) -> Result<(), Error> {
        // No triangle needs `snap`. Any other shape is planned in full, out of the caller's way.
        if let Plan::Triangle(triangle) = plan(&form, &options, Intake::Closure, |_, _| None) {
            choose!(
                self.back_end,
                scalar => {},
                _simd => {
                    crate::simd::triangle::fill(triangle, clip, each);
                    return Ok(());
                },
            );
        }
        self.coalesce(form, options, clip, each)
    }

    #[inline(never)]
    fn coalesce(
        &mut self,
        form: Form<'_>,
        options: Options,
        clip: Rect,
        each: impl FnMut(Span),
    ) -> Result<(), Error> {
        let quad = &mut SnappedQuad::default();
        let plan = self.plan(&form, &options, (Intake::Closure, clip), quad);
        let coalescer = Coalescer::new(each);
        let mut target = ClosureTarget { clip, coalescer };
        self.follow(&plan, &form, &options, (&mut target, clip))?;
        target.coalescer.close();
        Ok(())
    }

    /// To the scalar back end, a convex quad is a polygon like any other.
    fn fill_convex(&mut self, convex: &SnappedQuad, sink: Sink<'_>) -> Result<(), Error> {
        let is_filled = convex.window.is_empty()
            || choose!(
                self.back_end,
                scalar => false,
                simd => crate::simd::convex::fill_quad(simd, convex, &mut self.runs, sink),
            );
        self.runs.flush(sink);
        if is_filled {
            Ok(())
        } else {
            self.fill_quad(&convex.quad, convex.window, sink)
        }
    }

    #[inline(never)]
    fn fill_quad(&mut self, quad: &Quad, clip: Rect, sink: Sink<'_>) -> Result<(), Error> {
        self.take_quad(quad)?;
        self.scan_convert(
            ScanConverter::ActiveEdges,
            FillRule::NonZero,
            quad.pixels().within(clip),
            sink,
        )
    }

    fn fill_trapezoids(
        &mut self,
        list: &[Trapezoid],
        options: &Options,
        clip: Rect,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        self.snap_trapezoids((list, true), &options.flattening(clip))?;
        if self.outline.len() > 0 {
            // Some are tilted or far out, and have become polygons.
            let window = self
                .trapezoids
                .add_to(&mut self.outline, false)?
                .intersect(clip);
            return self.scan_convert(ScanConverter::ActiveEdges, options.rule, window, sink);
        }
        let (list, runs) = (self.trapezoids.sides(), &mut self.runs);
        choose!(
            self.back_end,
            scalar => list.iter().for_each(|sides| trapezoid::fill(sides, clip, runs, sink)),
            simd => crate::simd::convex::fill_trapezoids(simd, list, clip, runs, sink),
        );
        runs.flush(sink);
        Ok(())
    }

    /// Makes the outline of a shape that is on the grid already.
    fn take_quad(&mut self, quad: &Quad) -> Result<(), Error> {
        self.outline.clear();
        self.is_one_trapezoid = false;
        quad.add_to(&mut self.outline)
    }

    /// Makes the outline, and returns the pixels of `clip` that it can touch. Outside of those, the
    /// outline may be simplified.
    #[inline(always)]
    pub(super) fn flatten(
        &mut self,
        form: &Form<'_>,
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        match form {
            Form::Path(path) => self.flatten_path(&path.data(), options, clip),
            Form::Builder(builder) => self.flatten_path(&builder.data()?, options, clip),
            Form::Trapezoids(list) => self.flatten_trapezoids(list, options, clip),
            Form::Rect(rect) => self.flatten_corners(&corners_of(*rect), options, clip),
            Form::Corners { corners, .. } => self.flatten_corners(corners, options, clip),
        }
    }

    #[inline(never)]
    fn flatten_corners(
        &mut self,
        corners: &[Point; 4],
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        self.flatten_path(&PathData::of_corners(corners)?, options, clip)
    }

    fn flatten_path(
        &mut self,
        path: &PathData<'_>,
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        let flattening = options.flattening(clip);
        self.is_one_trapezoid = false;
        self.outline.clear();
        choose!(
            self.back_end,
            scalar => flattening.add_path_scalar(path, &mut self.outline),
            simd => crate::simd::snap::add_path(simd, &flattening, path, &mut self.outline),
        )
    }

    fn flatten_trapezoids(
        &mut self,
        list: &[Trapezoid],
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        self.snap_trapezoids((list, false), &options.flattening(clip))?;
        self.is_one_trapezoid = list.len() == 1;
        let is_touched = options.coverage == Coverage::Touched;
        Ok(self
            .trapezoids
            .add_to(&mut self.outline, is_touched)?
            .intersect(clip))
    }

    #[inline(always)]
    fn snap_trapezoids(
        &mut self,
        (list, centres_only): (&[Trapezoid], bool),
        flattening: &Flattening<'_>,
    ) -> Result<(), Error> {
        let (snapped, outline) = (&mut self.trapezoids, &mut self.outline);
        outline.clear();
        choose!(
            self.back_end,
            scalar => snapped.snap(list, flattening, centres_only, outline, |_| None),
            simd => crate::simd::snap_trapezoid::list(simd, (list, centres_only), flattening, snapped, outline),
        )
    }

    /// Fills the outline within `window`, which lies in the clip that it was flattened for.
    #[inline(always)]
    pub(super) fn scan_convert(
        &mut self,
        converter: ScanConverter,
        rule: FillRule,
        window: Rect,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        match converter {
            _ if window.is_empty() => Ok(()),
            ScanConverter::ActiveEdges => self.fill_polygon(rule, window, sink),
            ScanConverter::Cells(sampling) => self.fill_cells(sampling, rule, window, sink),
            ScanConverter::Exact => self.fill_exactly(rule, window, sink),
        }
    }

    fn fill_polygon(&mut self, rule: FillRule, window: Rect, sink: Sink<'_>) -> Result<(), Error> {
        if self.outline.edge_count() > MAX_EDGES {
            return self.fill_cells(Sampling::Centres, rule, window, sink);
        }
        let (outline, runs) = (&self.outline, &mut self.runs);
        choose!(
            self.back_end,
            scalar => polygon::fill(outline, rule, window, runs, sink),
            simd => crate::simd::polygon::fill(simd, outline, rule, window, runs, sink),
        );
        runs.flush(sink);
        Ok(())
    }

    fn fill_cells(
        &mut self,
        sampling: Sampling,
        rule: FillRule,
        window: Rect,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        let job = Job {
            outline: &self.outline,
            sampling,
            rule,
            window,
        };
        let back_end = match sampling {
            Sampling::Area => self.back_end,
            Sampling::Centres | Sampling::Touches => self.back_end.for_aliased_cells(),
        };
        choose!(
            back_end,
            scalar => self.cells.fill(&job, &mut self.runs, sink),
            simd => crate::simd::cells::fill(simd, &mut self.simd.cells, &job, sink),
        )
    }

    fn fill_exactly(&mut self, rule: FillRule, window: Rect, sink: Sink<'_>) -> Result<(), Error> {
        if self.is_one_trapezoid {
            return self.fill_cells(Sampling::Area, rule, window, sink);
        }
        let kernels: &mut dyn Kernels = choose!(
            self.back_end,
            scalar => &mut ScalarKernels,
            simd => &mut crate::simd::exact::SimdKernels(simd, &mut self.simd.exact),
        );
        let outline = match self
            .exact
            .resolve(kernels, &mut self.outline, rule, window)?
        {
            Resolved::Outline(outline, _) => outline,
            Resolved::Areas(areas) => {
                areas.send(rule, &mut self.runs, sink);
                return Ok(());
            }
        };
        let job = Job {
            outline,
            sampling: Sampling::Area,
            rule,
            window,
        };
        choose!(
            self.back_end,
            scalar => self.cells.fill(&job, &mut self.runs, sink),
            simd => crate::simd::cells::fill(simd, &mut self.simd.cells, &job, sink),
        )
    }
}
