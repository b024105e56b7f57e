//! Pictures of colour.

use super::painter::{Easel, Painter, ShadePainter};
use super::plane::{Plane, Size, picture_methods};
use crate::base::{Error, Rect};
use crate::composite::color::Color;
use crate::composite::format::{Alpha, ByteOrder, Channels};
use crate::composite::gamma::Gamma;
use crate::composite::light::LinearLight;
use crate::composite::op::{Blend, BlendOp};
use crate::composite::storage::{Packing, PixelFormat, PixmapWord};
use crate::composite::surface::Surface;

/// A picture of colour.
///
/// It becomes a target once it has a colour to [`paint`](Self::paint) with, or a closure to
/// [`shade`](Self::shade) with. A clone owns its pixels.
///
/// | a pixel is | made by |
/// |---|---|
/// | four bytes, with [either kind of alpha](Self::with_alpha) | [`new`](Self::new), [`from_slice`](Self::from_slice) |
/// | a `u32` | [`from_u32_slice`](Self::from_u32_slice) |
/// | three bytes | [`from_rgb_slice`](Self::from_rgb_slice) |
/// | RGB565, in two bytes or a `u16` | [`from_rgb565_slice`](Self::from_rgb565_slice), [`from_u16_slice`](Self::from_u16_slice) |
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
#[derive(Clone, Debug)]
pub struct Pixmap<'a, W: PixmapWord = u8> {
    plane: Plane<'a, W>,
    format: PixelFormat,
    light: Option<&'static LinearLight>,
    blend: Blend,
}

impl<'a> Pixmap<'a, u8> {
    /// A transparent RGBA pixmap that owns its pixels.
    ///
    /// # Errors
    ///
    /// If it is past the [`limits`](crate::limits), or cannot be allocated.
    pub fn new(width: u32, height: u32) -> Result<Self, Error> {
        Plane::owned(Size::of(width, height, 4), 0).map(|plane| Self::over(plane, Packing::Bits32))
    }

    /// An RGBA pixmap over the first `4 * width * height` bytes of `data`.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_slice(data: &'a mut [u8], width: u32, height: u32) -> Result<Self, Error> {
        Self::borrowed(data, (width, height), None, Packing::Bits32)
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
        Self::borrowed(data, (width, height), Some(stride), Packing::Bits32)
    }

    /// An opaque RGB pixmap over the first `3 * width * height` bytes of `data`.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_rgb_slice(data: &'a mut [u8], width: u32, height: u32) -> Result<Self, Error> {
        Self::borrowed(data, (width, height), None, Packing::Bits24)
    }

    /// An opaque RGB pixmap over rows that start `stride` bytes apart.
    ///
    /// # Errors
    ///
    /// As [`from_rgb_slice`](Self::from_rgb_slice), and if `stride` is less than `3 * width`.
    pub fn from_rgb_strided(
        data: &'a mut [u8],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        Self::borrowed(data, (width, height), Some(stride), Packing::Bits24)
    }

    /// An opaque RGB565 pixmap over the first `2 * width * height` bytes of `data`.
    ///
    /// A pixel is blended with 8 bits a channel, and then rounded to the nearest that it can hold.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_rgb565_slice(
        data: &'a mut [u8],
        width: u32,
        height: u32,
        order: ByteOrder,
    ) -> Result<Self, Error> {
        Self::borrowed(data, (width, height), None, Packing::Bits16(order))
    }

    /// An opaque RGB565 pixmap over rows that start `stride` bytes apart.
    ///
    /// # Errors
    ///
    /// As [`from_rgb565_slice`](Self::from_rgb565_slice), and if `stride` is less than `2 * width`.
    pub fn from_rgb565_strided(
        data: &'a mut [u8],
        width: u32,
        height: u32,
        stride: usize,
        order: ByteOrder,
    ) -> Result<Self, Error> {
        Self::borrowed(data, (width, height), Some(stride), Packing::Bits16(order))
    }
}

impl<'a> Pixmap<'a, u16> {
    /// An opaque RGB565 pixmap with one `u16` a pixel. Unless its bytes are swapped for a display,
    /// the order is [`ByteOrder::NATIVE`].
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_u16_slice(
        data: &'a mut [u16],
        width: u32,
        height: u32,
        order: ByteOrder,
    ) -> Result<Self, Error> {
        Self::borrowed(data, (width, height), None, Packing::Bits16(order))
    }

    /// An opaque RGB565 pixmap over rows that start `stride` pixels apart.
    ///
    /// # Errors
    ///
    /// As [`from_u16_slice`](Self::from_u16_slice), and if `stride` is less than `width`.
    pub fn from_u16_strided(
        data: &'a mut [u16],
        width: u32,
        height: u32,
        stride: usize,
        order: ByteOrder,
    ) -> Result<Self, Error> {
        Self::borrowed(data, (width, height), Some(stride), Packing::Bits16(order))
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
        let pixmap = Self::borrowed(data, (width, height), None, Packing::Bits32)?;
        Ok(pixmap.with_channels(Channels::Xrgb))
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
        let pixmap = Self::borrowed(data, (width, height), Some(stride), Packing::Bits32)?;
        Ok(pixmap.with_channels(Channels::Xrgb))
    }
}

impl<'a, W: PixmapWord> Pixmap<'a, W> {
    /// The target that paints on this pixmap in `color`.
    #[inline]
    pub fn paint(&mut self, color: Color) -> Painter<'_> {
        let easel = self.easel();
        Painter { easel, color }
    }

    /// The target that paints on this pixmap in the colours that `shader` gives: a gradient, an
    /// image or a pattern.
    ///
    /// `shader(x, y, colors)` must set every one of `colors`, for the pixels from `(x, y)`
    /// rightwards. They are premultiplied RGBA, whatever the pixmap holds. It is asked only for
    /// pixels that the shape covers some of, for each once, from the top row down and from left to
    /// right. How a row is cut into calls may change.
    ///
    /// ```
    /// use spanfill::{Filler, Options, Pixmap, Rect};
    ///
    /// let ramp = |x: i32, _y: i32, colors: &mut [[u8; 4]]| {
    ///     for (x, color) in (x..).zip(colors) {
    ///         *color = [100 * x as u8, 0, 0, 255];
    ///     }
    /// };
    /// let mut pixmap = Pixmap::new(3, 1)?;
    /// Filler::new().fill(&Rect::new(1, 0, 2, 1), Options::new(), &mut pixmap.shade(ramp))?;
    /// assert_eq!(pixmap.data(), [0, 0, 0, 0, 100, 0, 0, 255, 200, 0, 0, 255]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    #[inline]
    pub fn shade<F: FnMut(i32, i32, &mut [[u8; 4]])>(&mut self, shader: F) -> ShadePainter<'_, F> {
        let easel = self.easel();
        ShadePainter { easel, shader }
    }

    /// Says in which order the buffer holds the channels.
    #[must_use]
    pub fn with_channels(mut self, channels: Channels) -> Self {
        self.format.channels = channels;
        self
    }

    /// Says which kind of alpha the buffer holds. It converts no pixel, and means nothing to a
    /// pixmap without alpha.
    ///
    /// ```
    /// use spanfill::{Alpha, Color, Filler, Options, Pixmap};
    ///
    /// let mut pixmap = Pixmap::new(1, 1)?.with_alpha(Alpha::Straight);
    /// let half = [(0.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
    /// Filler::new().fill(&half, Options::new(), &mut pixmap.paint(Color::WHITE))?;
    /// assert_eq!(pixmap.data(), [255, 255, 255, 128]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    #[must_use]
    pub fn with_alpha(mut self, alpha: Alpha) -> Self {
        self.format.alpha = alpha;
        self
    }

    /// Says whether paints, shaders and mosaics blend in linear light. It converts no pixel, and
    /// means nothing to [`get`](Self::get) and [`clear`](Self::clear).
    ///
    /// ```
    /// use spanfill::{Color, Filler, Gamma, Options, Pixmap};
    ///
    /// let mut pixmap = Pixmap::new(1, 1)?.with_gamma(Gamma::Srgb);
    /// pixmap.clear(Color::BLACK);
    /// let half = [(0.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
    /// Filler::new().fill(&half, Options::new(), &mut pixmap.paint(Color::WHITE))?;
    /// assert_eq!(pixmap.data(), [188, 188, 188, 255]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn with_gamma(mut self, gamma: Gamma) -> Self {
        self.light = LinearLight::of(gamma);
        self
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

    /// The colour of the pixel that stands for `(x, y)`, if the pixmap has one.
    ///
    /// A [`Color`] has straight alpha, so a premultiplied pixel is divided by its alpha.
    /// [`data`](Self::data) has the pixels as they are held.
    pub fn get(&self, x: i32, y: i32) -> Option<Color> {
        let rgba = self.rgba(x, y)?;
        Some(if self.is_straight() {
            rgba.into()
        } else {
            Color::from_premultiplied(rgba)
        })
    }

    /// Sets every pixel to `color`, whatever the clip and the blend. A pixmap without alpha gets
    /// the colour as it shows on black.
    pub fn clear(&mut self, color: Color) {
        let (format, width) = (self.format, self.width() as usize);
        let rgba = format.rgba_of(color);
        for row in self.plane.rows_mut() {
            W::storage(row).fill(0, width, format, rgba);
        }
    }

    picture_methods!(Pixmap<W>, W, format, light, blend);

    /// The pixel that stands for `(x, y)`, as RGBA with the pixmap's own kind of alpha.
    pub(crate) fn rgba(&self, x: i32, y: i32) -> Option<[u8; 4]> {
        let (row, column) = self.plane.locate(x, y)?;
        let words = self.format.packing.bytes() / size_of::<W>();
        let (mut pixel, mut rgba) = ([W::default(); 4], [[0; 4]]);
        pixel[..words].copy_from_slice(&self.data()[row + column * words..][..words]);
        W::storage(&mut pixel).read(0, self.format, &mut rgba);
        Some(rgba[0])
    }

    /// Whether it has alpha, and that is straight.
    pub(crate) fn is_straight(&self) -> bool {
        self.format.is_straight()
    }

    /// The pixels that may be drawn.
    pub(crate) fn drawable(&self) -> Rect {
        self.plane.drawable()
    }

    #[inline]
    pub(crate) fn surface(&mut self) -> Surface<'_> {
        Surface {
            layout: self.plane.layout,
            format: self.format,
            light: self.light,
            storage: W::storage(self.plane.data_mut()),
        }
    }

    #[inline]
    fn easel(&mut self) -> Easel<'_> {
        Easel {
            clip: self.plane.drawable(),
            op: BlendOp::of(self.blend),
            surface: self.surface(),
        }
    }

    fn borrowed(
        data: &'a mut [W],
        (width, height): (u32, u32),
        stride: Option<usize>,
        packing: Packing,
    ) -> Result<Self, Error> {
        let size = Size::of(width, height, packing.bytes() / size_of::<W>());
        Plane::borrowed(data, size, stride).map(|plane| Self::over(plane, packing))
    }

    fn over(plane: Plane<'a, W>, packing: Packing) -> Self {
        Self {
            plane,
            format: PixelFormat::new(packing),
            light: None,
            blend: Blend::default(),
        }
    }
}
