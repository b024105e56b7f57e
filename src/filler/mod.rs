//! The front door: [`Filler`] makes a [plan](crate::fill::plan), and [`routes`] carries it out on a back end.

mod hit;
mod mosaics;
mod routes;

use crate::back_end::BackEnd;
use crate::base::{Error, Point, Rect, Sealed, only};
use crate::composite::color::Color;
use crate::composite::storage::PixmapWord;
use crate::coverage::{Batch, Span, StripWriter};
use crate::fill::options::{Coverage, Options};
use crate::fill::plan::ScanConverter;
use crate::fill::sweep::Sweep;
use crate::filler::routes::Routes;
use crate::geometry::{Form, Outline, PathBuilder, Shape, SnappedQuad, Trapezoid};
use crate::mosaic::Mosaic;
use crate::picture::scanlines::Recorder;
use crate::picture::{Pixmap, Scanlines, Target};
use alloc::vec::Vec;
use core::fmt;

/// Fills shapes. It holds scratch memory and nothing else, so keep one for each thread.
///
/// That memory follows the edges of a shape and one band of rows, never the target's area. Where a shape
/// overlaps itself, `Exact` adds either its crossings, up to some 15 MB and a few dozen bytes a vertex, or
/// four bytes for each run of equal pixels. Once it has grown to the work at hand, no fill allocates.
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
    routes: Routes,
    sweep: Sweep,
    writer: StripWriter,
    /// Empty until the first mosaic, which keeps a filler small.
    mosaic: Vec<Mosaic>,
}

impl Filler {
    /// A filler that has allocated nothing yet.
    pub fn new() -> Self {
        Self::on(BackEnd::fastest())
    }

    /// A filler that runs the scalar back end, whatever the CPU.
    ///
    /// That back end is the edge walker as it stands, and it defines every pixel. [`new`](Self::new)
    /// gives the same bits, and sooner where the CPU has vector instructions.
    pub fn scalar() -> Self {
        Self::on(BackEnd::Scalar)
    }

    #[inline]
    pub(crate) fn on(back_end: BackEnd) -> Self {
        Self {
            traced: PathBuilder::default(),
            routes: Routes::new(back_end),
            sweep: Sweep::default(),
            writer: StripWriter::default(),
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
        options.check()?;
        let form = Form::of(shape, &mut self.traced);
        let (intake, quad) = (target.sealed_intake(Sealed), &mut SnappedQuad::default());
        let plan = self.routes.plan(&form, &options, (intake, clip), quad);
        self.routes.follow(&plan, &form, &options, (target, clip))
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
        each: impl FnMut(Span),
    ) -> Result<(), Error>
    where
        S: Shape + ?Sized,
    {
        let clip = clip.checked()?;
        options.check()?;
        let form = Form::of(shape, &mut self.traced);
        self.routes.spans(&form, &options, clip, each)
    }

    /// Keeps the coverage of `shape` inside `clip`, to be drawn any number of times.
    ///
    /// # Errors
    ///
    /// As [`fill`](Self::fill).
    pub fn scanlines<S>(
        &mut self,
        shape: &S,
        options: Options,
        clip: Rect,
    ) -> Result<Scanlines, Error>
    where
        S: Shape + ?Sized,
    {
        let mut writer = core::mem::take(&mut self.writer);
        writer.begin(clip, options.coverage.is_all_or_nothing());
        let mut recorder = Recorder { clip, writer };
        let filled = self.fill(shape, options, &mut recorder);
        self.writer = recorder.writer;
        filled?;
        Ok(Scanlines {
            strips: self.writer.finish()?,
            back_end: self.routes.back_end,
        })
    }

    /// Whether `point` is inside `shape`, by the test that [`Coverage::Aliased`] makes at a pixel's
    /// centre.
    ///
    /// The point is in the picture's coordinates, so the transform moves only the shape. It is
    /// rounded as a vertex is. A point on an edge belongs to the shape on its right, or else to the
    /// one below, so just one of two neighbours holds it. The mode only sets the default tolerance,
    /// which makes the chords those of a fill with the same `options`.
    ///
    /// ```
    /// use spanfill::{Filler, Options};
    ///
    /// let (mut filler, square) = (Filler::new(), [(0, 0), (4, 0), (4, 4), (0, 4)]);
    /// assert!(filler.contains(&square, Options::new(), (0.0, 2.7))?);
    /// assert!(!filler.contains(&square, Options::new(), (4.0, 2.7))?);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`fill`](Self::fill). If `point` itself is not valid, [`Error::BadPoint`] holds it, with
    /// the index 0. For a point beyond the [guard square](crate::limits::GUARD), the shape is moved
    /// until that point is at the origin, and must be valid there.
    pub fn contains<S>(
        &mut self,
        shape: &S,
        options: Options,
        point: impl Into<Point>,
    ) -> Result<bool, Error>
    where
        S: Shape + ?Sized,
    {
        let point = point.into().checked(0)?;
        options.check()?;
        let form = Form::of(shape, &mut self.traced);
        self.routes.contains(&form, options, point)
    }

    /// Paints neighbouring `pieces` as one picture, with no seam between them.
    ///
    /// With `a` a piece's area in a pixel times its alpha, the pixel becomes
    /// `Σ a·colour + (1 − Σ a)·old`, whichever way each piece runs. It is within one level for 50
    /// edges in the pixel, and each further one adds under 1/100 level. The area is the true one under the fill rule, in `Smooth` as in `Exact`; in
    /// `Aliased` and `Touched` it is 0 or 1. The pixmap's [`Blend`](crate::Blend) plays no part.
    /// Its [`Gamma`](crate::Gamma) does: the sum is then one of light.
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
        let (clip, routes) = (pixmap.drawable().checked()?, &mut self.routes);
        options.check()?;
        let mosaic = only(&mut self.mosaic, Mosaic::default)?;
        let mut surface = pixmap.surface();
        routes.begin_mosaic(mosaic);
        mosaic.transfer = surface.light.map(|light| &light.transfer);
        for (piece, (shape, color)) in pieces.into_iter().enumerate() {
            // Even empty pieces count. That bounds the sums, and ends a list that has no end.
            if piece == crate::limits::MAX_VERTICES {
                return Err(Error::TooManyVertices);
            }
            let form = Form::of(&shape, &mut self.traced);
            let added = routes.add_piece((&form, color), &options, clip, mosaic);
            added.map_err(|error| error.of_piece(piece))?;
        }
        routes.draw_mosaic(mosaic, options.coverage, &mut surface)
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
        self.sweep.trapezoids(&self.routes.outline, options.rule)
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
        options.check()?;
        self.routes
            .flatten(&Form::of(shape, &mut self.traced), options, clip)
    }

    /// What [`Self::flatten`] made.
    pub(crate) fn outline(&self) -> &Outline {
        &self.routes.outline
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
        let (converter, back_end) = (
            ScanConverter::general(options.coverage),
            self.routes.back_end,
        );
        let sink = &mut |batch: &Batch<'_>| target.sealed_blit(batch, None, back_end);
        self.routes
            .scan_convert(converter, options.rule, window, sink)
    }

    #[inline]
    pub(crate) fn back_end(&self) -> BackEnd {
        self.routes.back_end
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
        Self::on(self.routes.back_end)
    }
}

impl fmt::Debug for Filler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Filler")
            .field("back_end", &self.routes.back_end)
            .finish_non_exhaustive()
    }
}
