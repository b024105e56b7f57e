//! Filled shapes on the displays of embedded-graphics.

use crate::{Coverage, Error, Filler, Options, Point, Rect, Shape};
use core::fmt;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{Point as Pixel, Size};
use embedded_graphics_core::primitives::Rectangle;

/// The centre of the pixel, where embedded-graphics' own lines begin and end.
impl From<Pixel> for Point {
    #[inline]
    fn from(pixel: Pixel) -> Self {
        Self::new(f64::from(pixel.x) + 0.5, f64::from(pixel.y) + 0.5)
    }
}

/// Fills `shape` on an embedded-graphics display, with one `fill_solid` for each span.
///
/// A display cannot be read back to blend with, so the fill is [`Coverage::Aliased`], whatever
/// `options` says. Polygons that share an edge share no pixel, so the right and bottom edges of a
/// polygon are left to its neighbours.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use spanfill::{Filler, Options, interop::fill_display};
///
/// let corner = [(0, 0), (4, 0), (4, 1), (1, 1), (1, 3), (0, 3)].map(Point::from);
/// let mut display = MockDisplay::new();
/// fill_display(&mut Filler::new(), &corner, Options::new(), &mut display, BinaryColor::On)?;
/// display.assert_pattern(&[
///     "####",
///     "#   ",
///     "#   ",
/// ]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`DisplayError::Fill`] as for [`Filler::fill`], or the display's own first error.
pub fn fill_display<S, D>(
    filler: &mut Filler,
    shape: &S,
    options: Options,
    display: &mut D,
    color: D::Color,
) -> Result<(), DisplayError<D::Error>>
where
    S: Shape + ?Sized,
    D: DrawTarget,
{
    let Rectangle { top_left, size } = display.bounding_box();
    let clip = Rect::new(top_left.x, top_left.y, size.width, size.height);
    let mut drawn = Ok(());
    filler.spans(shape, options.coverage(Coverage::Aliased), clip, |span| {
        if drawn.is_ok() {
            let area = Rectangle::new(Pixel::new(span.x, span.y), Size::new(span.width, 1));
            drawn = display.fill_solid(&area, color);
        }
    })?;
    drawn.map_err(DisplayError::Display)
}

/// Why [`fill_display`] failed. `E` is the display's error type.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum DisplayError<E> {
    /// The fill was refused, and nothing was sent to the display.
    Fill(Error),
    /// The display failed, and nothing more was sent to it.
    Display(E),
}

impl<E> From<Error> for DisplayError<E> {
    fn from(error: Error) -> Self {
        Self::Fill(error)
    }
}

/// Drivers' errors seldom implement more than `Debug`, so that is all this asks.
impl<E: fmt::Debug> fmt::Display for DisplayError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fill(error) => error.fmt(f),
            Self::Display(error) => write!(f, "the display failed: {error:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for DisplayError<E> {}
