//! The one place that chooses a shape's way to its target. All ways give the same pixels.
//!
//! ```text
//! Aliased: a triangle for a closure ─────────────────────> triangle
//! an upright rectangle ──────────────────────────────────> boxes ──┐
//! Aliased: a few edges, or trapezoids one by one ────────> few ────┼──> sink
//! anything else ──> outline ──┬──────────────────────────> cells ──┘
//!                             └── Exact ──> exact ──────────┘
//! ```

use super::cells::{Cells, Job, Sampling};
use super::exact::{Exact, Method};
use super::mosaic::{Mosaic, Weight};
use super::sink::{RunList, Sink};
use super::{Coverage, FillRule, Options, boxes, few, triangle};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::geometry::{
    Flattening, Form, Outline, PathData, Quad, Rect, SidesList, Transform, Trapezoid,
};
use crate::picture::Span;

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
                |corners| triangle::fill(corners, &options.transform, clip, each),
            )
    }

    /// Fills a shape of up to four corners without tracing it. Returns `None` for any other, and
    /// for what has to be cut or refused.
    #[inline(always)]
    pub(super) fn fill_simple(
        &mut self,
        form: &Form<'_>,
        options: &Options,
        clip: Rect,
        sink: &mut Sink<'_>,
    ) -> Option<Result<(), Error>> {
        options.checked_tolerance().ok()?;
        if let Form::Rect(rect) = form
            && options.transform == Transform::IDENTITY
        {
            boxes::fill_solid(rect.intersect(clip), sink);
            return Some(Ok(()));
        }
        let quad = Quad::place(self.cpu, &form.corners()?, &options.transform)?;
        Some(self.fill_quad(&quad, options, clip, sink))
    }

    fn fill_quad(
        &mut self,
        quad: &Quad,
        options: &Options,
        clip: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        if options.coverage == Coverage::Aliased {
            if quad.is_box() {
                boxes::fill_centres(quad.bounds(), clip, sink);
                return Ok(());
            }
            let runs = &mut self.runs;
            if lanes_or_plain!(self.cpu, simd => super::few_lanes::fill_convex(simd, quad, clip, runs, sink), false)
            {
                runs.flush(sink);
                return Ok(());
            }
        }
        let window = quad.reach().intersect(clip);
        match options.coverage {
            _ if window.is_empty() => Ok(()),
            Coverage::Smooth | Coverage::Exact if quad.is_box() => {
                boxes::fill_area(quad.bounds(), window, sink);
                Ok(())
            }
            _ => {
                self.take_quad(quad)?;
                self.fill_outline(options, window, sink)
            }
        }
    }

    #[inline(always)]
    pub(super) fn take_quad(&mut self, quad: &Quad) -> Result<(), Error> {
        self.outline.clear();
        self.method = Method::Border;
        quad.add_to(&mut self.outline)
    }

    pub(super) fn fill(
        &mut self,
        source: Source<'_>,
        options: &Options,
        clip: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let window = match source {
            Source::Trapezoids(list) if options.coverage == Coverage::Aliased => {
                let flattening = self.begin(options, clip)?;
                self.sides
                    .round(list, &flattening, true, &mut self.outline)?;
                // Each adds 1 to the winding number, so under the non-zero rule they are a union.
                let is_union = sink.takes_any_order && options.rule == FillRule::NonZero;
                if self.outline.len() == 0 && (is_union || self.sides.sides().len() <= 1) {
                    self.fill_one_by_one(clip, sink);
                    return Ok(());
                }
                self.sides.add_to(&mut self.outline, false)?.intersect(clip)
            }
            _ => self.flatten(source, options, clip)?,
        };
        self.fill_outline(options, window, sink)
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
    pub(super) fn flatten(
        &mut self,
        source: Source<'_>,
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        let mut flattening = self.begin(options, clip)?;
        let reach = match source {
            Source::Path(path) => {
                if options.coverage == Coverage::Exact {
                    self.method = Method::for_path(path);
                    flattening.view = self.method.view(clip);
                }
                flattening.add_path(&path, &mut self.outline)?
            }
            Source::Trapezoids(list) => {
                self.sides
                    .round(list, &flattening, false, &mut self.outline)?;
                self.method = Method::for_trapezoids(list);
                self.sides
                    .add_to(&mut self.outline, options.coverage == Coverage::Touched)?
            }
        };
        Ok(reach.intersect(clip))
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
    pub(super) fn fill_outline(
        &mut self,
        options: &Options,
        window: Rect,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let (cpu, rule) = (self.cpu, options.rule);
        let job = |outline, sampling| Job {
            outline,
            patches: &[],
            sampling,
            rule,
            window,
        };
        let job = match options.coverage {
            _ if window.is_empty() => return Ok(()),
            Coverage::Aliased if self.outline.edge_count() <= few::MAX_EDGES => {
                let (outline, runs) = (&self.outline, &mut self.runs);
                lanes_or_plain!(
                    cpu,
                    simd => super::few_lanes::fill(simd, outline, rule, window, runs, sink),
                    few::fill(outline, rule, window, runs, sink),
                );
                runs.flush(sink);
                return Ok(());
            }
            Coverage::Aliased => job(&self.outline, Sampling::Centres),
            Coverage::Touched => job(&self.outline, Sampling::Touches),
            Coverage::Smooth => job(&self.outline, Sampling::Area),
            Coverage::Exact => {
                let (outline, patches) =
                    self.exact
                        .correct(cpu, &mut self.outline, self.method, rule, window)?;
                Job {
                    patches,
                    ..job(outline, Sampling::Area)
                }
            }
        };
        self.cells.fill(&job, &mut self.runs, sink)
    }

    /// Adds the true area of the outline within `window` to `mosaic`.
    #[inline]
    pub(super) fn add_to_mosaic(
        &mut self,
        rule: FillRule,
        window: Rect,
        weight: Weight,
        mosaic: &mut Mosaic,
    ) -> Result<(), Error> {
        match self.method {
            _ if window.is_empty() => Ok(()),
            Method::AsItIs => mosaic.add_border((&self.outline, None), weight, window),
            Method::Border => mosaic.add_border(
                self.exact.border(self.cpu, &mut self.outline, rule)?,
                weight,
                window,
            ),
            Method::Pixels => {
                let patches = self.exact.patches(self.cpu, &self.outline, rule, window)?;
                patches
                    .iter()
                    .try_for_each(|&patch| mosaic.add_patch(patch, weight))
            }
        }
    }
}
