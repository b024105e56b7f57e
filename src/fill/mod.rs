//! Composes edges into filled shapes.
//!
//! ```text
//!                     ┌─ Aliased, a few edges ──> polygon, trapezoid ──┐
//! shape ──> outline ──┼─ Aliased, Smooth ──────────────┐               ├──> target
//!                     └─ Exact ──> sweep ──> border ───┴──> cells ─────┘
//! ```

mod boxes;
mod cells;
mod options;
mod polygon;
mod sweep;
mod trapezoid;
#[cfg(test)]
mod twins;

use crate::Error;
use crate::cpu::Cpu;
use crate::geometry::{
    Flattening, Form, Outline, PathBuilder, Rect, Sealed, Shape, Transform, Trapezoid,
};
use crate::picture::{Batch, Joiner, Pixels, Span, Target};
use boxes::Upright;
use cells::{Cells, Job, Sampling};
use core::fmt;
pub use options::{Coverage, FillRule, Options};
use sweep::Sweep;

/// Where the finished pixels go.
type Sink<'a> = &'a mut dyn FnMut(Pixels<'_>);

/// Fills shapes. It holds scratch memory and nothing else, so keep one for each thread.
///
/// That memory follows the edges of a shape and one band of rows, never the target's area. Once it
/// has grown to the work at hand, no fill allocates.
///
/// ```
/// use spanfill::{Filler, Mask, Options};
///
/// let mut mask = Mask::new(2, 2)?;
/// Filler::new().fill(&[(0.0, 0.0), (2.0, 2.0), (0.0, 2.0)], Options::new(), &mut mask)?;
/// assert_eq!(mask.data(), [128, 0, 255, 128]);
/// # Ok::<(), spanfill::Error>(())
/// ```
pub struct Filler {
    cpu: Cpu,
    traced: PathBuilder,
    outline: Outline,
    sweep: Sweep,
    cells: Cells,
}

impl Filler {
    /// A filler that has allocated nothing yet.
    pub fn new() -> Self {
        Self::with_cpu(Cpu::detect())
    }

    fn with_cpu(cpu: Cpu) -> Self {
        Self {
            cpu,
            traced: PathBuilder::default(),
            outline: Outline::default(),
            sweep: Sweep::default(),
            cells: Cells::default(),
        }
    }

    /// Fills `shape` into `target`.
    ///
    /// # Errors
    ///
    /// If a point, the transform or the tolerance is not a valid number, or the target or the shape
    /// is past the [`limits`](crate::limits). Nothing has been drawn then.
    #[inline]
    pub fn fill<S, T>(&mut self, shape: &S, options: Options, target: &mut T) -> Result<(), Error>
    where
        S: Shape + ?Sized,
        T: Target + ?Sized,
    {
        let clip = target.clip().checked()?;
        if let Form::Rect(rect) = shape.sealed_form(Sealed)
            && options.transform == Transform::IDENTITY
            && options.coverage != Coverage::Exact
        {
            options.checked_tolerance()?;
            let area = rect.intersect(clip);
            if !area.is_empty() {
                target.sealed_batch(&Batch {
                    cpu: self.cpu,
                    is_aliased: true,
                    pixels: Pixels::Solid(area),
                });
            }
        } else {
            let window = self.flatten(shape, &options, clip)?;
            self.fill_outline(&options, window, target)?;
        }
        target.sealed_finish(Sealed);
        Ok(())
    }

    /// Hands the pixels of `shape` inside `clip` to a closure.
    ///
    /// The spans come from the top row down and from left to right. Each is as long as it can be,
    /// and no pixel comes twice.
    ///
    /// ```
    /// use spanfill::{Coverage, Filler, Options, Rect};
    ///
    /// let triangle = [(0.0, 0.0), (4.0, 2.0), (0.0, 2.0)];
    /// let options = Options::new().coverage(Coverage::Aliased);
    /// let mut rows = Vec::new();
    /// Filler::new().spans(&triangle, options, Rect::new(0, 0, 8, 8), |span| {
    ///     rows.push((span.y, span.columns()));
    /// })?;
    /// assert_eq!(rows, [(0, 0..1), (1, 0..3)]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`fill`](Self::fill). The closure has not been called then.
    pub fn spans<S>(
        &mut self,
        shape: &S,
        options: Options,
        clip: Rect,
        each: impl FnMut(Span),
    ) -> Result<(), Error>
    where
        S: Shape + ?Sized,
    {
        let mut joiner = Joiner::new(clip, each);
        self.fill(shape, options, &mut joiner)?;
        joiner.finish();
        Ok(())
    }

    /// Cuts what `shape` covers, under the rule and the transform of `options`, into trapezoids
    /// that do not overlap.
    ///
    /// With no further transform and the same tolerance, they fill to the very same aliased pixels
    /// as the shape. They come in no particular order. Tops and bottoms lie on the grid of 1/1024
    /// pixel, so two sides that cross may run past their crossing by less than that.
    ///
    /// It takes about `(n + k) log n` steps for `n` edges with `k` crossings.
    ///
    /// ```
    /// use spanfill::{Filler, Options};
    ///
    /// let bow_tie = [(0.0, 0.0), (4.0, 4.0), (0.0, 4.0), (4.0, 0.0)];
    /// let area: f64 = Filler::new().trapezoids(&bow_tie, Options::new())?.map(|piece| piece.area()).sum();
    /// assert_eq!(area, 8.0);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`fill`](Self::fill).
    pub fn trapezoids<'a, S>(
        &'a mut self,
        shape: &S,
        options: Options,
    ) -> Result<impl Iterator<Item = Trapezoid> + use<'a, S>, Error>
    where
        S: Shape + ?Sized,
    {
        self.flatten(shape, &options, Rect::GUARD_SQUARE)?;
        self.sweep.trapezoids(&self.outline, options.rule)
    }

    /// Makes `shape` the filler's outline, and returns the pixels of `clip` that it can touch.
    /// Outside of those, the outline may be simplified.
    #[inline]
    pub(crate) fn flatten<S: Shape + ?Sized>(
        &mut self,
        shape: &S,
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        let form = shape.sealed_form(Sealed);
        if let Form::Traced | Form::Rect(_) = form {
            self.traced.clear();
            shape.trace(&mut self.traced);
        }
        self.flatten_form(form, options, clip)
    }

    /// What [`Self::flatten`] made.
    pub(crate) fn outline(&self) -> &Outline {
        &self.outline
    }

    /// Fills the outline within `window`, which lies in the target's clip and in the clip that it
    /// was flattened for. An exact fill uses the outline up.
    #[inline]
    pub(crate) fn fill_outline<T: Target + ?Sized>(
        &mut self,
        options: &Options,
        window: Rect,
        target: &mut T,
    ) -> Result<(), Error> {
        let (cpu, is_aliased) = (self.cpu, options.coverage == Coverage::Aliased);
        self.fill_window(options, window, &mut |pixels| {
            target.sealed_batch(&Batch {
                cpu,
                is_aliased,
                pixels,
            })
        })
    }

    fn flatten_form(
        &mut self,
        form: Form<'_>,
        options: &Options,
        clip: Rect,
    ) -> Result<Rect, Error> {
        let tolerance = options.checked_tolerance()?;
        // The sweep judges an edge by one point in each tick of height. For a shallow edge in the
        // clip, that point may be beside it, so what lies there must not depend on the clip.
        let is_swept = options.coverage == Coverage::Exact;
        let flattening = Flattening {
            cpu: self.cpu,
            transform: &options.transform,
            tolerance,
            clip,
            view: if is_swept {
                clip.widened(u32::MAX)
            } else {
                clip
            },
        };
        self.outline.clear();
        let reach = match form {
            Form::Path(path) => flattening.add_path(&path.data(), &mut self.outline)?,
            Form::Builder(builder) => flattening.add_path(&builder.data()?, &mut self.outline)?,
            Form::Traced | Form::Rect(_) => {
                flattening.add_path(&self.traced.data()?, &mut self.outline)?
            }
            Form::Trapezoids(list) => {
                Trapezoid::add_all(list, options.transform, &mut self.outline)?
            }
        };
        let window = reach.intersect(clip);
        if window != reach && !window.is_empty() {
            let margin = if is_swept {
                self.outline.widest_step()
            } else {
                0
            };
            self.outline.trim(window.widened(margin));
        }
        Ok(window)
    }

    fn fill_window(
        &mut self,
        options: &Options,
        window: Rect,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        if window.is_empty() {
            return Ok(());
        }
        if let Some(upright) = Upright::of(&self.outline) {
            let (centres, touched) = (upright.centres(), upright.touched());
            match options.coverage {
                Coverage::Aliased if centres.intersect(window).is_empty() => {}
                Coverage::Aliased => sink(Pixels::Solid(centres.intersect(window))),
                _ if touched.intersect(window).is_empty() => {}
                _ => sink(Pixels::Panel(upright.panel(touched.intersect(window)))),
            }
            return Ok(());
        }
        let (sampling, rule) = match options.coverage {
            Coverage::Aliased if self.outline.edge_count() <= polygon::MAX_EDGES => {
                polygon::fill(&self.outline, options.rule, window, sink);
                return Ok(());
            }
            Coverage::Aliased => (Sampling::Centres, options.rule),
            Coverage::Smooth => (Sampling::Area, options.rule),
            Coverage::Exact => {
                // The border of the inside winds once, so its signed area is the true area.
                self.sweep
                    .reduce_to_border(&mut self.outline, options.rule, window)?;
                (Sampling::Area, FillRule::NonZero)
            }
        };
        let job = Job {
            outline: &self.outline,
            sampling,
            rule,
            window,
        };
        self.cells.fill(self.cpu, job, sink)
    }
}

impl Default for Filler {
    fn default() -> Self {
        Self::new()
    }
}

/// A clone is a new filler: there is nothing in one worth copying.
impl Clone for Filler {
    fn clone(&self) -> Self {
        Self::with_cpu(self.cpu)
    }
}

impl fmt::Debug for Filler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Filler")
            .field("cpu", &self.cpu)
            .finish_non_exhaustive()
    }
}
