//! How an outline becomes an image.

use super::image::Format;
use super::lcd::{LcdFilter, LcdLayout, Stripes};
use crate::base::Point;
use crate::fill::options::{Coverage, FillRule, Options};
use crate::geometry::Transform;
use crate::limits::MIN_TOLERANCE;

/// The default tolerance of an aliased glyph, as a share of its size. Hints put curves within a hair
/// of pixel centres, so a chord that strays flips pixels that the font's designer chose. The larger
/// the glyph, the less one pixel matters, and this way it needs no more chords than a small one.
const ALIASED_TOLERANCE: f64 = 1.0 / 4096.0;

/// Which way y runs in an outline. In an image and its placement, it always runs down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum YAxis {
    /// As in fonts.
    #[default]
    Up,
    /// As in SVG, and in the rest of this library.
    Down,
}

/// The size, position and format of a glyph image.
///
/// In whatever order they are set, a point is [scaled](Self::scale), then
/// [emboldened](Self::embolden), then [transformed](Self::transform), then turned to
/// [y down](Self::y_axis), then [offset](Self::offset).
///
/// ```
/// use spanfill::glyph::{self, Format, Style};
/// use spanfill::Transform;
///
/// let oblique = Style::new()
///     .scale(16.0 / 1000.0)
///     .transform(Transform::new([1.0, 0.0, 0.25, 1.0, 0.0, 0.0]))
///     .format(Format::Mono);
/// let stem = [(0.0, 0.0), (125.0, 0.0), (125.0, 250.0), (0.0, 250.0)];
/// assert_eq!(
///     glyph::render(&stem, oblique)?.data(),
///     [0b0110_0000, 0b0110_0000, 0b1100_0000, 0b1100_0000],
/// );
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Style {
    format: Format,
    lcd_filter: LcdFilter,
    lcd_layout: LcdLayout,
    scale: f64,
    embolden: f64,
    y_axis: YAxis,
    offset: (f64, f64),
    dropout_control: bool,
    stubs: bool,
    /// Its transform is the caller's own, without the scale, the flip and the offset.
    options: Options,
}

impl Style {
    /// Gray, smooth and non-zero, for an outline that is in pixels and has y up.
    pub const fn new() -> Self {
        Self {
            format: Format::Gray,
            lcd_filter: LcdFilter::Standard,
            lcd_layout: LcdLayout::Horizontal,
            scale: 1.0,
            embolden: 0.0,
            y_axis: YAxis::Up,
            offset: (0.0, 0.0),
            dropout_control: false,
            stubs: true,
            options: Options::new(),
        }
    }

    /// Sets the pixels to one unit of the outline: for font units, the size over the units per em.
    pub const fn scale(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// Makes every stroke thicker by `pixels`, for a font that has no bold of its own. A negative
    /// strength makes it thinner. The size over 24 is the usual amount.
    ///
    /// As in FreeType, the glyph's left and bottom sides stay where they are, and it grows to the
    /// right and upwards. So add the strength to its advance. Outer contours may run either way, if
    /// all run the same way and holes run against them. Thickened strokes may come to overlap,
    /// which [`Coverage::Exact`] draws best.
    ///
    /// ```
    /// use spanfill::glyph::{self, Style};
    ///
    /// let stem = [(0.0, 0.0), (1.0, 0.0), (1.0, 2.0), (0.0, 2.0)];
    /// let image = glyph::render(&stem, Style::new().embolden(0.5))?;
    /// assert_eq!(image.data(), [128, 64, 255, 128, 255, 128]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    pub const fn embolden(mut self, pixels: f64) -> Self {
        self.embolden = pixels;
        self
    }

    /// Sets a further transform, such as the shear of an oblique.
    ///
    /// It works in pixels, along the outline's own axes. So with y up, a positive `c` leans the
    /// glyph to the right, and a positive angle turns it anticlockwise.
    pub const fn transform(mut self, transform: Transform) -> Self {
        self.options = self.options.transform(transform);
        self
    }

    /// Tells which way y runs in the outline.
    pub const fn y_axis(self, y_axis: YAxis) -> Self {
        Self { y_axis, ..self }
    }

    /// Moves the glyph right by `x` pixels and down by `y`: the fraction of the pen's position.
    pub const fn offset(mut self, x: f64, y: f64) -> Self {
        self.offset = (x, y);
        self
    }

    /// Sets the format of the pixels.
    pub const fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Sets the filter of the LCD formats. The others have none.
    pub const fn lcd_filter(self, lcd_filter: LcdFilter) -> Self {
        Self { lcd_filter, ..self }
    }

    /// Tells the LCD formats how the panel's stripes lie in a pixel.
    pub const fn lcd_layout(self, lcd_layout: LcdLayout) -> Self {
        Self { lcd_layout, ..self }
    }

    /// Sets the coverage mode. [`Coverage::Exact`] is for contours that overlap, as those of
    /// variable fonts do. [`Format::Mono`] takes `Smooth` and `Exact` for `Aliased`.
    pub const fn coverage(mut self, coverage: Coverage) -> Self {
        self.options = self.options.coverage(coverage);
        self
    }

    /// Keeps the strokes that are thinner than a pixel in a [`Format::Mono`] glyph, or in another
    /// with [`Coverage::Aliased`]. It only ever adds pixels, and is off by default.
    ///
    /// Where a stroke passes between two neighbouring centres of a row or a column, and the fill
    /// sets neither, the one nearer to the stroke's middle is set; at a tie, the left or upper one.
    /// A dot that lies between four centres and sets none likewise sets the nearest. Strokes are
    /// measured to 1/1024 pixel: a thinner one may be missed, and two that are closer may be one.
    ///
    /// ```
    /// use spanfill::glyph::{self, Format, Style};
    ///
    /// let hairline = [(0.6, 0.0), (0.9, 0.0), (0.9, 2.0), (0.6, 2.0)];
    /// let mono = Style::new().format(Format::Mono);
    /// assert!(glyph::render(&hairline, mono)?.data().is_empty());
    /// assert_eq!(glyph::render(&hairline, mono.dropout_control(true))?.data(), [0x80, 0x80]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    pub const fn dropout_control(mut self, is_on: bool) -> Self {
        self.dropout_control = is_on;
        self
    }

    /// Tells whether [dropout control](Self::dropout_control) also sets pixels for stubs, as it does
    /// by default. A stub is where a thin stroke ends: the tip of a corner, say.
    ///
    /// Without stubs, a pixel is set only if the outline goes on to both sides of its row or
    /// column, which is rule 6 of the TrueType scan converter. Corners are less spiky then, but a
    /// thin stroke loses its last pixel, and a dot that holds no centre is lost.
    ///
    /// ```
    /// use spanfill::glyph::{self, Format, Style};
    ///
    /// let triangle = [(0.0, 0.0), (4.0, 0.0), (2.0, 2.5625)];
    /// let mono = Style::new().format(Format::Mono).dropout_control(true);
    /// assert_eq!(glyph::render(&triangle, mono)?.placement().height, 3);
    /// assert_eq!(glyph::render(&triangle, mono.stubs(false))?.data(), [0b0110_0000, 0b1111_0000]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    pub const fn stubs(mut self, are_drawn: bool) -> Self {
        self.stubs = are_drawn;
        self
    }

    /// Sets the fill rule. Fonts are drawn for the default, [`FillRule::NonZero`].
    pub const fn rule(mut self, rule: FillRule) -> Self {
        self.options = self.options.rule(rule);
        self
    }

    /// Sets how far, in pixels, chords may stray from a curve; see [`Options::tolerance`].
    ///
    /// The default is that of a fill, unless the glyph is aliased, as [`Format::Mono`] is. Then it is
    /// 1/4096 of the longer side of the box around the glyph's points, but no finer than
    /// [`MIN_TOLERANCE`] and no coarser than a fill's. In the LCD formats, a stripe counts as a pixel.
    pub const fn tolerance(mut self, pixels: f64) -> Self {
        self.options = self.options.tolerance(pixels);
        self
    }
}

/// Reading the settings back.
impl Style {
    /// What [`scale`](Self::scale) set.
    pub const fn get_scale(&self) -> f64 {
        self.scale
    }

    /// What [`embolden`](Self::embolden) set.
    pub const fn get_embolden(&self) -> f64 {
        self.embolden
    }

    /// What [`transform`](Self::transform) set.
    pub const fn get_transform(&self) -> Transform {
        self.options.get_transform()
    }

    /// What [`y_axis`](Self::y_axis) set.
    pub const fn get_y_axis(&self) -> YAxis {
        self.y_axis
    }

    /// What [`offset`](Self::offset) set.
    pub const fn get_offset(&self) -> (f64, f64) {
        self.offset
    }

    /// What [`format`](Self::format) set.
    pub const fn get_format(&self) -> Format {
        self.format
    }

    /// What [`lcd_filter`](Self::lcd_filter) set.
    pub const fn get_lcd_filter(&self) -> LcdFilter {
        self.lcd_filter
    }

    /// What [`lcd_layout`](Self::lcd_layout) set.
    pub const fn get_lcd_layout(&self) -> LcdLayout {
        self.lcd_layout
    }

    /// What [`coverage`](Self::coverage) set.
    pub const fn get_coverage(&self) -> Coverage {
        self.options.coverage
    }

    /// What [`dropout_control`](Self::dropout_control) set.
    pub const fn get_dropout_control(&self) -> bool {
        self.dropout_control
    }

    /// What [`stubs`](Self::stubs) set.
    pub const fn get_stubs(&self) -> bool {
        self.stubs
    }

    /// What [`rule`](Self::rule) set.
    pub const fn get_rule(&self) -> FillRule {
        self.options.rule
    }

    /// What [`tolerance`](Self::tolerance) set, if anything: the default can depend on the glyph.
    pub const fn get_tolerance(&self) -> Option<f64> {
        self.options.tolerance
    }
}

impl Style {
    /// The fill that draws the samples of an outline with these `bounds`.
    #[inline]
    pub(super) fn fill_options(&self, bounds: Option<(Point, Point)>) -> Options {
        let transform = self.fill_transform();
        let options = self
            .options
            .transform(transform)
            .coverage(self.fill_coverage());
        match (options.coverage, options.tolerance, bounds) {
            (Coverage::Aliased, None, Some((least, most))) => {
                let [a, b, c, d, ..] = transform.coefficients().map(f64::abs);
                let (width, height) = (most.x - least.x, most.y - least.y);
                let size = (a * width + c * height).max(b * width + d * height);
                let fine = (size * ALIASED_TOLERANCE).max(MIN_TOLERANCE);
                options.tolerance(fine.min(options.get_tolerance()))
            }
            _ => options,
        }
    }

    /// From the outline to samples. A bold outline comes scaled already, and grown on all sides.
    #[inline]
    fn fill_transform(&self) -> Transform {
        let down = match self.y_axis {
            YAxis::Up => -1.0,
            YAxis::Down => 1.0,
        };
        let (mut own, mut scale) = (self.options.get_transform(), self.scale);
        if self.is_emboldened() {
            let half = self.embolden / 2.0;
            own = Transform::translate(half, -down * half).then(own);
            scale = 1.0;
        }
        let [a, b, c, d, e, f] = own.coefficients();
        let ([wide, high], (x, y)) = (self.stripes().per_pixel().map(f64::from), self.offset);
        Transform::new([
            wide * (a * scale),
            high * down * (b * scale),
            wide * (c * scale),
            high * down * (d * scale),
            wide * e + wide * x,
            high * down * f + high * y,
        ])
    }

    #[inline]
    pub(super) fn stripes(&self) -> Stripes {
        match self.format {
            Format::Gray | Format::Mono => Stripes::NONE,
            _ => Stripes::new(self.lcd_layout, self.lcd_filter),
        }
    }

    #[inline]
    pub(super) fn is_emboldened(&self) -> bool {
        self.embolden != 0.0
    }

    #[inline]
    pub(super) fn controls_dropouts(&self) -> bool {
        self.dropout_control && self.fill_coverage() == Coverage::Aliased
    }

    #[inline]
    fn fill_coverage(&self) -> Coverage {
        match (self.format, self.options.coverage) {
            (Format::Mono, Coverage::Smooth | Coverage::Exact) => Coverage::Aliased,
            (_, coverage) => coverage,
        }
    }
}

impl Default for Style {
    fn default() -> Self {
        Self::new()
    }
}
