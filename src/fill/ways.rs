//! The one place that chooses a shape's way to its target. All ways give the same pixels.
//!
//! ```text
//! Aliased: a triangle for a closure ─────────────────────> triangle
//! an upright rectangle ──────────────────────────────────> boxes
//! Aliased: a few edges, or trapezoids one by one ────────> few
//! anything else ──> outline ──┬──────────────────────────> cells
//!                             └── Exact ──> exact ──────────┘
//! ```
//!
//! The choices of shape and mode are inlined into the caller, so a program links only what it uses.

use super::boxes::Simple;
use super::cells::{Cells, Job, Patch, Sampling};
use super::exact::{Exact, Method};
use super::mosaic::Mosaic;
use super::sink::{RunList, Sink};
use super::{Coverage, FillRule, Options, boxes, few, triangle};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::geometry::{
    Flattening, Form, Outline, PathData, Point, Quad, Rect, SidesList, Transform, Trapezoid,
};
use crate::picture::{Batch, Color, Pixels, Span, Target};

/// What is left to fill after a short way.
const NOTHING: Rect = Rect::new(0, 0, 0, 0);

/// The scratch memory of all ways.
pub(super) struct Ways {
    pub(super) cpu: Cpu,
    sides: SidesList,
    pub(super) outline: Outline,
    /// How to make `outline` exact. Its shape decides that, so that the clip cannot.
    method: Method,
    exact: Exact,
    runs: RunList,
    cells: Cells,
}

/// A shape that can be read in place.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Path(PathData<'a>),
    Trapezoids(&'a [Trapezoid]),
}

impl Ways {
    #[inline]
    pub(super) fn new(cpu: Cpu) -> Self {
        Self {
            cpu,
            sides: SidesList::default(),
            outline: Outline::default(),
            method: Method::Border,
            exact: Exact::default(),
            runs: RunList::default(),
            cells: Cells::default(),
        }
    }

    /// Hands an aliased triangle to a closure. Returns false for any other shape, and for what has
    /// to be cut or refused. A machine with no operating system seldom has the floats for it.
    #[inline(always)]
    pub(super) fn span_triangle(
        form: &Form<'_>,
        options: &Options,
        clip: Rect,
        each: &mut impl FnMut(Span),
    ) -> bool {
        let is_aliased =
            options.coverage == Coverage::Aliased && options.checked_tolerance().is_ok();
        is_aliased
            && !cfg!(target_os = "none")
            && clip.checked().is_ok()
            && form.triangle().is_some_and(
                #[inline(always)]
                |corners| triangle::fill(corners, options.any_transform(), clip, each),
            )
    }

    /// Fills a shape of this `form`. Unless it is simple, it is `read`.
    #[inline(always)]
    pub(super) fn fill<'a, T: Target + ?Sized>(
        &mut self,
        form: &Form<'_>,
        read: impl FnOnce() -> Result<Source<'a>, Error>,
        (options, clip): (&Options, Rect),
        target: &mut T,
    ) -> Result<(), Error> {
        let (cpu, coverage) = (self.cpu, options.coverage);
        // A small box would feel even the cost of a sink.
        let mut draw = |pixels| {
            target.sealed_batch(&Batch {
                cpu,
                is_aliased: coverage.is_all_or_nothing(),
                pixels,
            })
        };
        match &self.simple(form, options, clip) {
            Some(Simple::Solid(area)) if area.is_empty() => {}
            Some(Simple::Solid(area)) => draw(Pixels::Solid(*area)),
            Some(Simple::Panel(panel)) => draw(Pixels::Panel(*panel)),
            simple => Sink::lend(
                (cpu, coverage),
                target,
                #[inline(always)]
                |sink| {
                    let window = match simple {
                        Some(Simple::Quad(quad, window)) => {
                            self.take_quad((quad, *window), coverage, sink)?
                        }
                        _ => self.take(read()?, options, clip, sink)?,
                    };
                    self.fill_outline(options, window, sink)
                },
            )?,
        }
        Ok(())
    }

    /// Sorts out a shape of up to four corners without tracing it. Returns `None` for any other, and
    /// for what has to be cut or refused.
    #[inline(always)]
    fn simple(&self, form: &Form<'_>, options: &Options, clip: Rect) -> Option<Simple> {
        options.checked_tolerance().ok()?;
        match (form, options.any_transform()) {
            (Form::Rect(rect), None) => Some(Simple::Solid(rect.intersect(clip))),
            (_, transform) => self.sort_out(&form.corners()?, transform, options.coverage, clip),
        }
    }

    #[inline(always)]
    fn sort_out(
        &self,
        corners: &[Point; 4],
        transform: Option<&Transform>,
        coverage: Coverage,
        clip: Rect,
    ) -> Option<Simple> {
        lanes_or_plain!(
            self.cpu,
            simd => {
                let quad = Quad::place_in_lanes(simd, corners, transform)?;
                Some(super::boxes_lanes::sort_out(simd, quad, coverage, clip))
            },
            boxes::sort_out(corners, transform, coverage, clip),
        )
    }

    /// As [`Self::take`], for a quad that can touch `window`.
    #[inline(always)]
    fn take_quad(
        &mut self,
        (quad, window): (&Quad, Rect),
        coverage: Coverage,
        sink: &mut Sink<'_>,
    ) -> Result<Rect, Error> {
        if coverage == Coverage::Aliased && self.fill_convex(quad, window, sink) {
            return Ok(NOTHING);
        }
        self.outline_quad(quad).map(|()| window)
    }

    fn fill_convex(&mut self, quad: &Quad, window: Rect, sink: &mut Sink<'_>) -> bool {
        let is_filled = lanes_or_plain!(
            self.cpu,
            simd => match super::few_lanes::Convex::new(simd, quad, window) {
                Some(convex) => {
                    convex.fill(simd, window, &mut self.runs, sink);
                    true
                }
                None => false,
            },
            { _ = (quad, window); false },
        );
        self.runs.flush(sink);
        is_filled
    }

    fn outline_quad(&mut self, quad: &Quad) -> Result<(), Error> {
        self.outline.clear();
        self.method = Method::Border;
        quad.add_to(&mut self.outline)
    }

    /// Fills `source` at once if there is a short way, and otherwise makes it the outline. Returns
    /// the pixels that are left to [`Self::fill_outline`].
    #[inline(always)]
    fn take(
        &mut self,
        source: Source<'_>,
        options: &Options,
        clip: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<Rect, Error> {
        match source {
            Source::Trapezoids(list) if options.coverage == Coverage::Aliased => {
                self.take_aliased_trapezoids(list, options, clip, sink)
            }
            _ => self.flatten(source, options, clip),
        }
    }

    fn take_aliased_trapezoids(
        &mut self,
        list: &[Trapezoid],
        options: &Options,
        clip: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<Rect, Error> {
        let flattening = self.begin(options, clip)?;
        self.sides
            .round(list, &flattening, true, &mut self.outline)?;
        // Each adds 1 to the winding number, so under the non-zero rule they are a union.
        let is_union = sink.takes_any_order && options.rule == FillRule::NonZero;
        if self.outline.len() == 0 && (is_union || self.sides.sides().len() <= 1) {
            self.fill_one_by_one(clip, sink);
            return Ok(NOTHING);
        }
        Ok(self.sides.add_to(&mut self.outline, false)?.intersect(clip))
    }

    fn fill_one_by_one(&mut self, clip: Rect, sink: &mut Sink<'_>) {
        let (list, runs) = (self.sides.sides(), &mut self.runs);
        lanes_or_plain!(
            self.cpu,
            simd => for sides in list {
                super::few_lanes::fill_trapezoid(simd, sides, clip, runs, sink);
            },
            list.iter().for_each(|sides| few::fill_trapezoid(sides, clip, runs, sink)),
        );
        runs.flush(sink);
    }

    /// Makes the outline, and returns the pixels of `clip` that it can touch. Outside of those, the
    /// outline may be simplified.
    #[inline(always)]
    pub(super) fn flatten(
        &mut self,
        source: Source<'_>,
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        match source {
            Source::Path(path) => self.flatten_path(&path, options, clip),
            Source::Trapezoids(list) => self.flatten_trapezoids(list, options, clip),
        }
    }

    fn flatten_path(
        &mut self,
        path: &PathData<'_>,
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        let mut flattening = self.begin(options, clip)?;
        if options.coverage == Coverage::Exact {
            self.method = Method::for_path(*path, || flattening.misses(path));
            flattening.view = self.method.view(clip);
        }
        flattening.add_path(path, &mut self.outline)
    }

    fn flatten_trapezoids(
        &mut self,
        list: &[Trapezoid],
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        let (flattening, is_touched) = (
            self.begin(options, clip)?,
            options.coverage == Coverage::Touched,
        );
        self.sides
            .round(list, &flattening, false, &mut self.outline)?;
        self.method = Method::for_trapezoids(list);
        Ok(self
            .sides
            .add_to(&mut self.outline, is_touched)?
            .intersect(clip))
    }

    #[inline(always)]
    fn begin<'o>(&mut self, options: &'o Options, clip: Rect) -> Result<Flattening<'o>, Error> {
        let (transform, tolerance) = (options.checked_transform()?, options.checked_tolerance()?);
        self.outline.clear();
        Ok(Flattening {
            cpu: self.cpu,
            transform,
            tolerance,
            clip,
            view: clip,
        })
    }

    /// Fills the outline within `window`, which lies in the clip that it was flattened for.
    #[inline(always)]
    pub(super) fn fill_outline(
        &mut self,
        options: &Options,
        window: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let rule = options.rule;
        match options.coverage {
            _ if window.is_empty() => Ok(()),
            Coverage::Aliased if self.outline.edge_count() <= few::MAX_EDGES => {
                self.fill_few(rule, window, sink);
                Ok(())
            }
            Coverage::Aliased => self.fill_cells(Sampling::Centres, rule, window, sink),
            Coverage::Touched => self.fill_cells(Sampling::Touches, rule, window, sink),
            Coverage::Smooth => self.fill_cells(Sampling::Area, rule, window, sink),
            Coverage::Exact => self.fill_exactly(rule, window, sink),
        }
    }

    fn fill_few(&mut self, rule: FillRule, window: Rect, sink: &mut Sink<'_>) {
        let (outline, runs) = (&self.outline, &mut self.runs);
        lanes_or_plain!(
            self.cpu,
            simd => super::few_lanes::fill(simd, outline, rule, window, runs, sink),
            few::fill(outline, rule, window, runs, sink),
        );
        runs.flush(sink);
    }

    fn fill_cells(
        &mut self,
        sampling: Sampling,
        rule: FillRule,
        window: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let job = Job {
            outline: &self.outline,
            patches: &[],
            sampling,
            rule,
            window,
        };
        self.cells.fill(&job, &mut self.runs, sink)
    }

    fn fill_exactly(
        &mut self,
        rule: FillRule,
        window: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let job = self
            .exact
            .correct(self.cpu, &mut self.outline, self.method, rule, window)?;
        self.cells.fill(&job, &mut self.runs, sink)
    }

    /// Adds the true area of the outline within `window` to `mosaic`.
    #[inline]
    pub(super) fn add_to_mosaic(
        &mut self,
        rule: FillRule,
        window: Rect,
        color: Color,
        mosaic: &mut Mosaic,
    ) -> Result<(), Error> {
        match self.method {
            _ if window.is_empty() => Ok(()),
            Method::AsItIs => mosaic.add_border((&self.outline, None), color, window),
            Method::Border => mosaic.add_border(
                self.exact
                    .border(self.cpu, &mut self.outline, rule, window)?,
                color,
                window,
            ),
            Method::Pixels => {
                self.for_each_area(rule, window, |patch| mosaic.add_patch(patch))?;
                mosaic.end_patches(color)
            }
        }
    }

    /// Calls `each` with the true areas of a large outline in `window`, from the top down.
    #[inline]
    fn for_each_area(
        &mut self,
        rule: FillRule,
        window: Rect,
        each: impl FnMut(Patch),
    ) -> Result<(), Error> {
        #[cfg(vectors)]
        if let Some(simd) = self.cpu.vectors() {
            let job = self
                .exact
                .correct(self.cpu, &mut self.outline, self.method, rule, window)?;
            return self.cells.areas(simd, &job, each);
        }
        let patches = self.exact.patches(self.cpu, &self.outline, rule, window)?;
        patches.iter().copied().for_each(each);
        Ok(())
    }
}
