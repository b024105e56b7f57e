//! How an outline becomes an image.

use super::Format;
use crate::{Coverage, FillRule, Options, Transform};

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
/// [transformed](Self::transform), then turned to [y down](Self::y_axis), then
/// [offset](Self::offset).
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
    pub(super) format: Format,
    scale: f64,
    y_axis: YAxis,
    offset: (f64, f64),
    dropout_control: bool,
    /// Its transform is the caller's own, without the scale, the flip and the offset.
    options: Options,
}

impl Style {
    /// Gray, smooth and non-zero, for an outline that is in pixels and has y up.
    pub const fn new() -> Self {
        Self {
            format: Format::Gray,
            scale: 1.0,
            y_axis: YAxis::Up,
            offset: (0.0, 0.0),
            dropout_control: false,
            options: Options::new(),
        }
    }

    /// Sets the pixels to one unit of the outline: for font units, the size over the units per em.
    pub const fn scale(self, scale: f64) -> Self {
        Self { scale, ..self }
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

    /// Sets the coverage mode. [`Coverage::Exact`] is for contours that overlap, as those of
    /// variable fonts do. [`Format::Mono`] is aliased whatever is set here.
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

    /// Sets the fill rule. Fonts are drawn for the default, [`FillRule::NonZero`].
    pub const fn rule(mut self, rule: FillRule) -> Self {
        self.options = self.options.rule(rule);
        self
    }

    /// Sets how far, in pixels, chords may stray from a curve; see [`Options::tolerance`].
    pub const fn tolerance(mut self, pixels: f64) -> Self {
        self.options = self.options.tolerance(pixels);
        self
    }

    /// The fill that draws this style's samples.
    pub(super) fn fill_options(&self) -> Options {
        let across = f64::from(self.format.samples_per_pixel());
        let down = match self.y_axis {
            YAxis::Up => -1.0,
            YAxis::Down => 1.0,
        };
        let (x, y) = self.offset;
        let transform = Transform::scale(self.scale, self.scale)
            .then(self.options.transform)
            .then(Transform::new([across, 0.0, 0.0, down, across * x, y]));
        self.options
            .transform(transform)
            .coverage(self.fill_coverage())
    }

    pub(super) fn controls_dropouts(&self) -> bool {
        self.dropout_control && self.fill_coverage() == Coverage::Aliased
    }

    fn fill_coverage(&self) -> Coverage {
        match self.format {
            Format::Mono => Coverage::Aliased,
            _ => self.options.coverage,
        }
    }
}

impl Default for Style {
    fn default() -> Self {
        Self::new()
    }
}
