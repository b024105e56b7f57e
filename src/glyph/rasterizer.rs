//! From an outline to its samples.

use super::bold::Bold;
use super::dropout::Dropouts;
use super::image::{Image, Placement};
use super::prepared::Prepared;
use super::samples::Samples;
use super::style::Style;
use crate::base::{Error, Rect, Sealed};
use crate::fill::options::Options;
use crate::filler::Filler;
use crate::geometry::{Fixed, Form, Outline, PathBuilder, Shape};
use core::fmt;

/// Draws glyphs. It holds scratch memory and nothing else, so keep one for each thread.
///
/// Once that memory has grown to the glyphs at hand, no call allocates.
///
/// ```
/// use spanfill::glyph::{Rasterizer, Style};
///
/// let mut rasterizer = Rasterizer::new();
/// let square = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
/// for (x, row) in [(0.25, [191, 64]), (0.75, [64, 191])] {
///     assert_eq!(rasterizer.render(&square, Style::new().offset(x, 0.0))?.data(), row);
/// }
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Default)]
pub struct Rasterizer {
    sampler: Sampler,
    image: Image,
}

impl Rasterizer {
    /// A rasterizer that has allocated nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The image of `outline`, in the rasterizer's own memory. Clone it to keep it.
    ///
    /// # Errors
    ///
    /// As [`prepare`](Self::prepare).
    pub fn render<S: Shape + ?Sized>(
        &mut self,
        outline: &S,
        style: Style,
    ) -> Result<&Image, Error> {
        let glyph = self.sampler.prepare(&outline, &style)?;
        glyph.store(&mut self.image)?;
        Ok(&self.image)
    }

    /// Gives the placement first, so that the glyph can then be drawn where there is room for it.
    ///
    /// The placement is that of the ink, so this call does the filling, and drawing only stores it.
    ///
    /// ```
    /// use spanfill::glyph::{Rasterizer, Style};
    ///
    /// let (mut atlas, stride) = ([9; 12], 4);
    /// let mut rasterizer = Rasterizer::new();
    /// let glyph = rasterizer.prepare(&[(0.0, 0.0), (2.0, 0.0), (0.0, 2.0)], Style::new())?;
    /// assert_eq!((glyph.placement().width, glyph.placement().height), (2, 2));
    ///
    /// let (x, y) = (1, 1); // from the atlas's allocator
    /// glyph.draw_into(&mut atlas[y * stride + x..], stride)?;
    /// assert_eq!(atlas, [9, 9, 9, 9,   9, 128, 0, 9,   9, 255, 128, 9]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Filler::fill`]; a scale, a strength or an offset that is not finite is an
    /// [`Error::BadTransform`]. A glyph is never cut: if the box around its points reaches the
    /// border of the [guard square](crate::limits::GUARD), that is an [`Error::BadCanvas`] whose
    /// message speaks of the glyph, and if it holds more pixels than
    /// [`MAX_OWNED_BYTES`](crate::limits::MAX_OWNED_BYTES), an [`Error::OutOfMemory`]. In both, an
    /// LCD stripe counts as a pixel.
    pub fn prepare<S>(&mut self, outline: &S, style: Style) -> Result<Prepared<'_>, Error>
    where
        S: Shape + ?Sized,
    {
        self.sampler.prepare(&outline, &style)
    }

    /// A box that holds the glyph's image, found without filling it: for packing an atlas first, or
    /// for turning away a glyph that is too large.
    ///
    /// It goes around the outline, and as much further as an LCD filter spreads ink. So it is never
    /// smaller than the image's placement, and larger where the outermost pixels get no ink.
    ///
    /// ```
    /// use spanfill::glyph::{Format, Rasterizer, Style};
    ///
    /// let bar = [(0.75, 0.0), (3.0, 0.0), (3.0, 1.0), (0.75, 1.0)];
    /// let (mut rasterizer, mono) = (Rasterizer::new(), Style::new().format(Format::Mono));
    /// let room = rasterizer.bounds(&bar, mono)?;
    /// assert_eq!((room.left, room.width), (0, 3));
    /// let ink = rasterizer.prepare(&bar, mono)?.placement();
    /// assert_eq!((ink.left, ink.width), (1, 2));
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`prepare`](Self::prepare), except that the number of pixels has no limit.
    pub fn bounds<S>(&mut self, outline: &S, style: Style) -> Result<Placement, Error>
    where
        S: Shape + ?Sized,
    {
        self.sampler.bounds(&outline, &style)
    }
}

/// A clone is a new rasterizer: there is nothing in one worth copying.
impl Clone for Rasterizer {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl fmt::Debug for Rasterizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rasterizer").finish_non_exhaustive()
    }
}

/// The stages up to the samples. They take a `dyn Shape`, so that they are compiled once.
#[derive(Default)]
pub(super) struct Sampler {
    traced: PathBuilder,
    bold: Bold,
    filler: Filler,
    dropouts: Dropouts,
    samples: Samples,
}

impl Sampler {
    pub(super) fn prepare(
        &mut self,
        outline: &dyn Shape,
        style: &Style,
    ) -> Result<Prepared<'_>, Error> {
        let (window, options) = self.flatten(outline, style)?;
        let (samples, stripes) = (&mut self.samples, style.stripes());
        samples.reset(stripes.filter_input(window))?;
        if style.controls_dropouts() {
            let outline = self.filler.outline();
            samples.wipe();
            self.dropouts.fill(outline, style, window, samples)?;
        } else {
            self.filler.fill_outline(&options, window, samples)?;
            samples.wipe();
        }
        stripes.filter(self.filler.back_end(), samples);
        Ok(Prepared::new(samples, style))
    }

    fn bounds(&mut self, outline: &dyn Shape, style: &Style) -> Result<Placement, Error> {
        let (mut window, _) = self.flatten(outline, style)?;
        // The window goes around the transformed box of the points, which is loose for an oblique.
        if !keeps_trapezoids(outline, style) {
            window = pixels_around(self.filler.outline());
        }
        let stripes = style.stripes();
        Ok(Placement::of(stripes.pixels(stripes.spread(window))))
    }

    /// Gives the filler its outline, and returns the samples that this can touch and how to fill it.
    #[inline(always)]
    fn flatten(&mut self, outline: &dyn Shape, style: &Style) -> Result<(Rect, Options), Error> {
        let (path, bounds): (&dyn Shape, _) = match outline.sealed_form(Sealed) {
            Some(Form::Path(path)) if !style.is_emboldened() => (path, path.bounds()),
            Some(Form::Builder(pen)) if !style.is_emboldened() => (pen, pen.bounds()),
            _ => {
                self.traced.clear();
                outline.trace(&mut self.traced);
                let mut pen = &self.traced;
                if style.is_emboldened() {
                    pen = self.bold.apply(pen, style).map_err(Error::of_glyph)?;
                }
                (pen, pen.bounds())
            }
        };
        let options = style.fill_options(bounds);
        let mut flatten = |shape| {
            let window = self.filler.flatten(shape, &options, Rect::GUARD_SQUARE);
            window.map_err(Error::of_glyph)
        };
        let mut window = flatten(path)?;
        // The filler cuts shapes off at the guard square, so a window that touches it may be cut.
        let [left, top, right, bottom] = window.sides();
        let around = Rect::between((left - 1, top - 1), (right + 1, bottom + 1));
        around.checked().map_err(Error::of_glyph)?;
        if keeps_trapezoids(outline, style) {
            window = flatten(outline)?;
        }
        Ok((window, options))
    }

    /// Whether the last glyph needed no more memory than text on a screen does.
    #[cfg(feature = "std")]
    pub(super) fn is_small(&self) -> bool {
        let area = self.samples.area();
        u64::from(area.width()) * u64::from(area.height()) <= 1 << 16
            && self.filler.outline().vertices().len() <= 1 << 12
    }
}

fn pixels_around(outline: &Outline) -> Rect {
    let Some((&first, others)) = outline.vertices()[..outline.len()].split_first() else {
        return Rect::default();
    };
    let (mut least, mut most) = (first, first);
    for &[x, y] in others {
        least = [least[0].min(x), least[1].min(y)];
        most = [most[0].max(x), most[1].max(y)];
    }
    Rect::between(
        least.map(|units| Fixed(units).floor()).into(),
        most.map(|units| Fixed(units).ceil()).into(),
    )
}

/// Whether the outline is trapezoids that are filled by their exact sides. Bold and dropout control
/// need tops and bottoms too, and so take the polygons of the corners.
#[inline]
fn keeps_trapezoids(outline: &dyn Shape, style: &Style) -> bool {
    matches!(outline.sealed_form(Sealed), Some(Form::Trapezoids(_)))
        && !(style.is_emboldened() || style.controls_dropouts())
}
