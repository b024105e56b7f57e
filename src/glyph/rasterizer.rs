//! From an outline to an image, or to its place in an atlas.

use super::dropout::Dropouts;
use super::samples::Samples;
use super::{Format, Image, Placement, Style, lcd};
use crate::memory::Grow;
use crate::{Error, Filler, Mask, PathBuilder, Rect, Shape};
use core::fmt;

/// The image of one glyph. For more than one, a [`Rasterizer`] saves the allocations.
///
/// # Errors
///
/// As [`Rasterizer::prepare`].
pub fn render<S: Shape + ?Sized>(outline: &S, style: Style) -> Result<Image, Error> {
    let mut rasterizer = Rasterizer::new();
    rasterizer.render(outline, style)?;
    Ok(rasterizer.image)
}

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
    filler: Filler,
    samples: Samples,
    dropouts: Dropouts,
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
        self.sample(outline, &style)?;
        let glyph = Prepared::new(&self.samples, style.format);
        let stride = style.format.row_bytes(glyph.placement.width);
        let image = &mut self.image;
        (image.placement, image.format) = (glyph.placement, style.format);
        image.data.clear();
        image
            .data
            .grow_to(stride * glyph.placement.height as usize, 0)?;
        glyph.draw_into(&mut image.data, stride)?;
        Ok(image)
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
    /// As [`Filler::fill`]; a scale or an offset that is not finite is an [`Error::BadTransform`].
    /// A glyph is never cut: if the box around its points reaches the border of the
    /// [guard square](crate::limits::GUARD), that is an [`Error::BadCanvas`], and if it holds more
    /// pixels than [`MAX_OWNED_BYTES`](crate::limits::MAX_OWNED_BYTES), an [`Error::OutOfMemory`].
    /// In both, an LCD stripe counts as a pixel.
    pub fn prepare<S>(&mut self, outline: &S, style: Style) -> Result<Prepared<'_>, Error>
    where
        S: Shape + ?Sized,
    {
        self.sample(outline, &style)?;
        Ok(Prepared::new(&self.samples, style.format))
    }

    fn sample<S: Shape + ?Sized>(&mut self, outline: &S, style: &Style) -> Result<(), Error> {
        let (filler, options) = (&mut self.filler, style.fill_options());
        let window = uncut(if style.controls_dropouts() {
            filler.flatten(&Contours(outline), &options, Rect::GUARD_SQUARE)?
        } else {
            filler.flatten(outline, &options, Rect::GUARD_SQUARE)?
        })?;
        let is_lcd = style.format.samples_per_pixel() == lcd::STRIPES;
        let area = if is_lcd { lcd::padded(window) } else { window };
        self.samples.reset(area.checked()?)?;
        filler.fill_outline(&options, window, &mut self.samples.mask()?)?;
        if style.controls_dropouts() {
            self.dropouts
                .restore(filler.outline(), options.rule, &mut self.samples)?;
        }
        if is_lcd {
            lcd::filter(self.samples.data_mut());
        }
        Ok(())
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

/// The window of a fill, unless it touches the guard square, where the filler cuts shapes off.
fn uncut(window: Rect) -> Result<Rect, Error> {
    let around = Rect::between(
        (window.x() - 1, window.y() - 1),
        (window.right() + 1, window.bottom() + 1),
    );
    around.checked().map(|_| window)
}

/// Any shape as closed contours. The filler keeps only the sides of a trapezoid, but a scan down
/// the columns needs its top and bottom too.
struct Contours<'a, S: ?Sized>(&'a S);

impl<S: Shape + ?Sized> Shape for Contours<'_, S> {
    fn trace(&self, builder: &mut PathBuilder) {
        self.0.trace(builder);
    }
}

/// A glyph that knows its placement and waits for a place to be drawn; see [`Rasterizer::prepare`].
#[derive(Clone, Copy)]
#[must_use]
pub struct Prepared<'a> {
    samples: &'a Samples,
    format: Format,
    placement: Placement,
}

impl<'a> Prepared<'a> {
    fn new(samples: &'a Samples, format: Format) -> Self {
        let pixel_of = |sample: i32| sample.div_euclid(format.samples_per_pixel() as i32);
        let placement = samples.ink().map(|ink| Placement {
            left: pixel_of(ink.x()),
            top: ink.y(),
            width: pixel_of(ink.right() - 1).abs_diff(pixel_of(ink.x())) + 1,
            height: ink.height(),
        });
        Self {
            samples,
            format,
            placement: placement.unwrap_or_default(),
        }
    }

    /// The glyph's size, and where it goes relative to the pen.
    pub fn placement(&self) -> Placement {
        self.placement
    }

    /// Writes the glyph's rows to `data`, the first at its start and each `stride` bytes after the
    /// one before.
    ///
    /// It replaces the [`row_bytes`](Format::row_bytes) of each row, so the place need not be
    /// cleared first, and touches no other byte.
    ///
    /// # Errors
    ///
    /// [`Error::BadStride`] if the stride is less than a row, and [`Error::ShortBuffer`] if `data`
    /// ends before the last row does. Nothing has been written then.
    pub fn draw_into(&self, data: &mut [u8], stride: usize) -> Result<(), Error> {
        let Placement {
            left,
            top,
            width,
            height,
        } = self.placement;
        let across = self.format.samples_per_pixel();
        let ink = Rect::new(left * across as i32, top, width * across, height);
        let row_bytes = self.format.row_bytes(width);
        let mut place = Mask::from_strided(data, row_bytes as u32, height, stride)?;
        let rows = place.data_mut().chunks_mut(stride.max(1));
        for (row, samples) in rows.zip(self.samples.rows(ink)) {
            self.format.encode(samples, &mut row[..row_bytes]);
        }
        Ok(())
    }
}

impl fmt::Debug for Prepared<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared")
            .field("format", &self.format)
            .field("placement", &self.placement)
            .finish_non_exhaustive()
    }
}
