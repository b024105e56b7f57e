//! Pictures of 32-bit colour.

use super::blend::{Blend, Ink, PixmapWord};
use super::plane::{Plane, Size, picture_methods};
use super::{Batch, Span, Target};
use crate::Error;
use crate::geometry::Rect;

/// A colour with straight (not premultiplied) alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color([u8; 4]);

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::rgba(red, green, blue, 255)
    }

    /// A colour whose `alpha` runs from transparent, 0, to opaque, 255.
    pub const fn rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self([red, green, blue, alpha])
    }

    /// Red, green, blue and alpha, as given.
    pub const fn to_array(self) -> [u8; 4] {
        self.0
    }
}

/// The order of a [`Pixmap`]'s channels: in memory for bytes, from the highest byte down for `u32`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Channels {
    /// Red, green, blue, alpha. The default for bytes.
    Rgba,
    /// Blue, green, red, alpha.
    Bgra,
    /// Alpha, red, green, blue: `0xAARRGGBB` in a `u32`.
    Argb,
    /// No alpha: `0x00RRGGBB` in a `u32`. The default for `u32`, and what softbuffer and minifb show.
    /// The top byte is painted with zero, so choose [`Argb`](Self::Argb) if it means anything.
    Xrgb,
}

/// A picture of premultiplied 8-bit colour, over bytes or over one `u32` a pixel.
///
/// It becomes a target once it has a colour to [`paint`](Self::paint) with.
///
/// ```
/// use spanfill::{Color, Filler, Options, Pixmap};
///
/// let square = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
/// let (mut filler, orange) = (Filler::new(), Color::rgb(255, 128, 0));
///
/// let mut pixmap = Pixmap::new(1, 1)?;
/// filler.fill(&square, Options::new(), &mut pixmap.paint(orange))?;
/// assert_eq!(pixmap.data(), [255, 128, 0, 255]);
///
/// let mut window = [0_u32; 2];
/// let mut pixmap = Pixmap::from_u32_slice(&mut window, 2, 1)?;
/// filler.fill(&square, Options::new(), &mut pixmap.paint(orange))?;
/// assert_eq!(window, [0x00ff_8000, 0]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Debug)]
pub struct Pixmap<'a, W: PixmapWord = u8> {
    plane: Plane<'a, W>,
    channels: Channels,
    blend: Blend,
}

impl<'a> Pixmap<'a, u8> {
    /// A transparent RGBA pixmap that owns its pixels.
    ///
    /// # Errors
    ///
    /// If it is past the [`limits`](crate::limits), or cannot be allocated.
    pub fn new(width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self::over(
            Plane::owned(Size::of(width, height, 4), 0)?,
            Channels::Rgba,
        ))
    }

    /// An RGBA pixmap over the first `4 * width * height` bytes of `data`.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_slice(data: &'a mut [u8], width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self::over(
            Plane::borrowed(data, Size::of(width, height, 4), None)?,
            Channels::Rgba,
        ))
    }

    /// An RGBA pixmap over rows that start `stride` bytes apart.
    ///
    /// # Errors
    ///
    /// As [`from_slice`](Self::from_slice), and if `stride` is less than `4 * width`.
    pub fn from_strided(
        data: &'a mut [u8],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        Ok(Self::over(
            Plane::borrowed(data, Size::of(width, height, 4), Some(stride))?,
            Channels::Rgba,
        ))
    }
}

impl<'a> Pixmap<'a, u32> {
    /// A pixmap over a framebuffer of `0x00RRGGBB` pixels. If the top byte is alpha, say so with
    /// [`with_channels`](Self::with_channels).
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_u32_slice(data: &'a mut [u32], width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self::over(
            Plane::borrowed(data, Size::of(width, height, 1), None)?,
            Channels::Xrgb,
        ))
    }

    /// A pixmap over rows of `0x00RRGGBB` that start `stride` pixels apart.
    ///
    /// # Errors
    ///
    /// As [`from_u32_slice`](Self::from_u32_slice), and if `stride` is less than `width`.
    pub fn from_u32_strided(
        data: &'a mut [u32],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        Ok(Self::over(
            Plane::borrowed(data, Size::of(width, height, 1), Some(stride))?,
            Channels::Xrgb,
        ))
    }
}

impl<'a, W: PixmapWord> Pixmap<'a, W> {
    /// The target that paints on this pixmap in `color`.
    #[inline]
    pub fn paint(&mut self, color: Color) -> impl Target + Send {
        let [red, green, blue, alpha] = color.0;
        let channels = match self.channels {
            Channels::Rgba => [red, green, blue, 255],
            Channels::Bgra => [blue, green, red, 255],
            Channels::Argb => [255, red, green, blue],
            Channels::Xrgb => [0, red, green, blue],
        };
        Painter {
            plane: &mut self.plane,
            ink: Ink {
                pixel: W::pack(channels),
                alpha,
                blend: self.blend,
            },
        }
    }

    /// Says in which order the buffer holds the channels.
    #[must_use]
    pub fn with_channels(self, channels: Channels) -> Self {
        Self { channels, ..self }
    }

    /// Chooses how fills combine with what is there. The default is [`Blend::SourceOver`].
    pub fn set_blend(&mut self, blend: Blend) {
        self.blend = blend;
    }

    /// The picture after [`set_blend`](Self::set_blend).
    #[must_use]
    pub fn with_blend(self, blend: Blend) -> Self {
        Self { blend, ..self }
    }

    picture_methods!(Pixmap<W>, W, channels, blend);

    fn over(plane: Plane<'a, W>, channels: Channels) -> Self {
        Self {
            plane,
            channels,
            blend: Blend::default(),
        }
    }
}

struct Painter<'p, 'a, W> {
    plane: &'p mut Plane<'a, W>,
    ink: Ink,
}

impl<W: PixmapWord> Target for Painter<'_, '_, W> {
    #[inline]
    fn clip(&self) -> Rect {
        self.plane.drawable()
    }

    fn span(&mut self, span: Span) {
        self.sealed_batch(&Batch::of_spans(self.plane.clip_span(span).as_slice()));
    }

    #[inline]
    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        W::paint(self.plane.rows(), self.ink, batch);
    }
}
