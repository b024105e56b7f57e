//! The front door.

use super::cells::{FULL, Patch};
use super::mosaic::Mosaic;
use super::sink::Sink;
use super::sweep::Sweep;
use super::ways::{Source, Ways};
use super::{Coverage, Options};
use crate::Error;
use crate::cpu::Cpu;
use crate::geometry::{Form, Outline, PathBuilder, Rect, Sealed, Shape, Trapezoid};
use crate::memory::only;
use crate::picture::{Color, Joiner, Pixmap, PixmapWord, Span, Target};
use alloc::vec::Vec;
use core::fmt;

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
    traced: PathBuilder,
    pub(super) ways: Ways,
    sweep: Sweep,
    /// Empty until the first mosaic, which keeps a filler small.
    mosaic: Vec<Mosaic>,
}

impl Filler {
    /// A filler that has allocated nothing yet.
    pub fn new() -> Self {
        Self::with_cpu(Cpu::detect())
    }

    /// A filler that runs the scalar back end, whatever the CPU.
    ///
    /// That back end is the edge walker as it stands, and it defines every pixel. [`new`](Self::new)
    /// gives the same bits, and sooner where the CPU has vector instructions.
    pub fn scalar() -> Self {
        Self::with_cpu(Cpu::PLAIN)
    }

    #[inline]
    pub(crate) fn with_cpu(cpu: Cpu) -> Self {
        Self {
            traced: PathBuilder::default(),
            ways: Ways::new(cpu),
            sweep: Sweep::default(),
            mosaic: Vec::new(),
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
        let form = shape.sealed_form(Sealed);
        self.ways.fill(
            &form,
            #[inline(always)]
            || read(shape, &mut self.traced),
            (&options, clip),
            target,
        )?;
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
    #[inline]
    pub fn spans<S>(
        &mut self,
        shape: &S,
        options: Options,
        clip: Rect,
        mut each: impl FnMut(Span),
    ) -> Result<(), Error>
    where
        S: Shape + ?Sized,
    {
        if Ways::span_triangle(&shape.sealed_form(Sealed), &options, clip, &mut each) {
            return Ok(());
        }
        self.join_spans(shape, options, clip, each)
    }

    #[inline(never)]
    fn join_spans<S: Shape + ?Sized>(
        &mut self,
        shape: &S,
        options: Options,
        clip: Rect,
        each: impl FnMut(Span),
    ) -> Result<(), Error> {
        let mut joiner = Joiner::new(clip, each);
        self.fill(shape, options, &mut joiner)?;
        joiner.finish();
        Ok(())
    }

    /// Paints neighbouring `pieces` as one picture, with no seam between them.
    ///
    /// With `a` a piece's area in a pixel times its alpha, the pixel becomes
    /// `Σ a·colour + (1 − Σ a)·old`, within one level, however many pieces share it and whichever way
    /// each runs. The area is the true one under the fill rule, in `Smooth` as in `Exact`; in
    /// `Aliased` and `Touched` it is 0 or 1. The pixmap's [`Blend`](crate::Blend) plays no part.
    ///
    /// Pieces should not overlap. Where they do and `Σ a` passes 1, the pixel becomes opaque, with
    /// the mean of the colours weighted by `a`. The order of the pieces never matters.
    ///
    /// ```
    /// use spanfill::{Color, Filler, Options, Pixmap};
    ///
    /// let halves = [
    ///     ([(0, 0), (1, 0), (1, 1)], Color::rgb(200, 0, 0)),
    ///     ([(0, 0), (0, 1), (1, 1)], Color::rgb(0, 0, 100)),
    /// ];
    /// let mut pixmap = Pixmap::new(1, 1)?;
    /// Filler::new().mosaic(halves, Options::new(), &mut pixmap)?;
    /// assert_eq!(pixmap.data(), [100, 0, 50, 255]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`fill`](Self::fill), with [`Error::BadPiece`] for a bad point. All pieces together may have
    /// [`MAX_VERTICES`](crate::limits::MAX_VERTICES). Nothing has been drawn then.
    pub fn mosaic<S, W>(
        &mut self,
        pieces: impl IntoIterator<Item = (S, Color)>,
        options: Options,
        pixmap: &mut Pixmap<'_, W>,
    ) -> Result<(), Error>
    where
        S: Shape,
        W: PixmapWord,
    {
        let mut scratch = core::mem::take(&mut self.mosaic);
        let drawn = only(&mut scratch, Mosaic::default)
            .and_then(|mosaic| self.draw_mosaic(mosaic, pieces, options, pixmap));
        self.mosaic = scratch;
        drawn
    }

    fn draw_mosaic<S: Shape, W: PixmapWord>(
        &mut self,
        mosaic: &mut Mosaic,
        pieces: impl IntoIterator<Item = (S, Color)>,
        options: Options,
        pixmap: &mut Pixmap<'_, W>,
    ) -> Result<(), Error> {
        let (clip, cpu) = (pixmap.drawable().checked()?, self.ways.cpu);
        options
            .checked_transform()
            .and(options.checked_tolerance())?;
        mosaic.clear();
        for (piece, (shape, color)) in pieces.into_iter().enumerate() {
            self.add_piece(&shape, color, &options, clip, mosaic)
                .map_err(|error| match error {
                    Error::BadPoint { index, point, .. } => Error::BadPiece {
                        piece,
                        index,
                        point,
                    },
                    other => other,
                })?;
        }
        mosaic.draw(cpu, options.coverage, &mut |x, y, colors| {
            pixmap.composite(cpu, x, y, colors)
        })
    }

    fn add_piece(
        &mut self,
        shape: &impl Shape,
        color: Color,
        options: &Options,
        clip: Rect,
        mosaic: &mut Mosaic,
    ) -> Result<(), Error> {
        if let Some(corners) = shape.sealed_form(Sealed).corners()
            && mosaic.add_convex(self.ways.cpu, &corners, color, (options, clip))?
        {
            return Ok(());
        }
        if options.coverage.is_all_or_nothing() {
            self.spans(shape, *options, clip, |Span { x, y, width, .. }| {
                let area = FULL;
                mosaic.add_patch(Patch { x, y, width, area });
            })?;
            return mosaic.end_patches(color);
        }
        let window = self.flatten(shape, &options.flattened_alike_in(Coverage::Exact), clip)?;
        self.ways.add_to_mosaic(options.rule, window, color, mosaic)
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
    /// As [`fill`](Self::fill), and [`Error::TooManyCrossings`].
    pub fn trapezoids<'a, S>(
        &'a mut self,
        shape: &S,
        options: Options,
    ) -> Result<impl Iterator<Item = Trapezoid> + use<'a, S>, Error>
    where
        S: Shape + ?Sized,
    {
        // The mode only sets the default tolerance.
        let options = options.flattened_alike_in(Coverage::Aliased);
        self.flatten(shape, &options, Rect::GUARD_SQUARE)?;
        self.sweep.trapezoids(&self.ways.outline, options.rule)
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
        self.ways
            .flatten(read(shape, &mut self.traced)?, options, clip)
    }

    /// What [`Self::flatten`] made.
    pub(crate) fn outline(&self) -> &Outline {
        &self.ways.outline
    }

    /// Fills the outline within `window`, which lies in the target's clip and in the clip that it
    /// was flattened for.
    #[inline]
    pub(crate) fn fill_outline<T: Target + ?Sized>(
        &mut self,
        options: &Options,
        window: Rect,
        target: &mut T,
    ) -> Result<(), Error> {
        Sink::lend(
            (self.ways.cpu, options.coverage),
            target,
            #[inline(always)]
            |sink| self.ways.fill_outline(options, window, sink),
        )
    }
}

/// The shape where it lies, or else as it traces itself into `traced`.
#[inline]
fn read<'a, S: Shape + ?Sized>(
    shape: &'a S,
    traced: &'a mut PathBuilder,
) -> Result<Source<'a>, Error> {
    Ok(match shape.sealed_form(Sealed) {
        Form::Path(path) => Source::Path(path.data()),
        Form::Builder(builder) => Source::Path(builder.data()?),
        Form::Trapezoids(list) => Source::Trapezoids(list),
        Form::Rect(_) | Form::Corners { .. } | Form::Traced => {
            traced.clear();
            shape.trace(traced);
            Source::Path(traced.data()?)
        }
    })
}

impl Default for Filler {
    fn default() -> Self {
        Self::new()
    }
}

/// A clone is a new filler: there is nothing in one worth copying.
impl Clone for Filler {
    fn clone(&self) -> Self {
        Self::with_cpu(self.ways.cpu)
    }
}

impl fmt::Debug for Filler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Filler")
            .field("cpu", &self.ways.cpu)
            .finish_non_exhaustive()
    }
}
