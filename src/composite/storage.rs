//! Pixel formats: how a pixel is packed into the words of a buffer, and how to read and write a row.

use super::color::Color;
use super::format::{Alpha, ByteOrder, Channels};

/// How many bits a pixel has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Packing {
    Bits32,
    Bits24,
    Bits16(ByteOrder),
    /// Alpha alone, as in a mask.
    Bits8,
}

impl Packing {
    #[inline(always)]
    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::Bits32 => 4,
            Self::Bits24 => 3,
            Self::Bits16(_) => 2,
            Self::Bits8 => 1,
        }
    }
}

/// All that there is to know about how a pixel is held.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PixelFormat {
    pub(crate) packing: Packing,
    pub(crate) channels: Channels,
    pub(crate) alpha: Alpha,
}

impl PixelFormat {
    /// Premultiplied RGBA, or as much of that as fits.
    #[inline]
    pub(crate) fn new(packing: Packing) -> Self {
        Self {
            packing,
            channels: Channels::Rgba,
            alpha: Alpha::Premultiplied,
        }
    }

    /// A pixel without alpha is opaque, so for it the two kinds are the same.
    #[inline(always)]
    pub(crate) fn is_straight(self) -> bool {
        self.alpha == Alpha::Straight && self.has_alpha()
    }

    /// Whether it holds alpha beside a colour.
    #[inline(always)]
    pub(crate) fn has_alpha(self) -> bool {
        self.packing == Packing::Bits32 && self.channels != Channels::Xrgb
    }

    /// Whether the kernels can blend a pixel where it lies.
    #[inline(always)]
    pub(crate) fn is_direct(&self) -> bool {
        matches!(self.packing, Packing::Bits32) && !self.is_straight()
    }

    /// `color` as RGBA with this format's kind of alpha.
    pub(crate) fn rgba_of(self, color: Color) -> [u8; 4] {
        if self.is_straight() {
            color.to_array()
        } else {
            color.premultiplied()
        }
    }
}

/// The element of a [`Pixmap`](crate::Pixmap)'s buffer: `u8`, `u16` or `u32`, and no other.
#[expect(
    private_bounds,
    reason = "it seals the trait, and keeps its methods private"
)]
pub trait PixmapWord: Word {}

/// The private side of [`PixmapWord`].
pub(crate) trait Word: Copy + Default + Send {
    fn storage(data: &mut [Self]) -> Storage<'_>;
}

/// A buffer of any [`Word`]. What takes this is not generic, and so is compiled once, in this crate.
pub(crate) enum Storage<'a> {
    U8(&'a mut [u8]),
    U16(&'a mut [u16]),
    U32(&'a mut [u32]),
}

macro_rules! impl_word {
    ($($word:ty: $variant:ident),*) => {$(
        impl PixmapWord for $word {}

        impl Word for $word {
            #[inline(always)]
            fn storage(data: &mut [Self]) -> Storage<'_> {
                Storage::$variant(data)
            }
        }
    )*};
}

impl_word!(u8: U8, u16: U16, u32: U32);

impl Storage<'_> {
    /// The words in one pixel.
    #[inline(always)]
    pub(crate) fn per_pixel(&self, format: PixelFormat) -> usize {
        match self {
            Self::U8(_) => format.packing.bytes(),
            Self::U16(_) | Self::U32(_) => 1,
        }
    }

    /// Reads the pixels from the word `start` on as RGBA, with the format's kind of alpha.
    pub(crate) fn read(&self, start: usize, format: PixelFormat, rgba: &mut [[u8; 4]]) {
        match (self, format.packing) {
            (Self::U32(data), _) => convert(&data[start..], rgba, u32::to_be_bytes),
            (Self::U8(data), Packing::Bits16(order)) => {
                convert(data[start..].as_chunks().0, rgba, |bytes| {
                    order.unpack(bytes)
                });
            }
            (Self::U16(data), Packing::Bits16(order)) => {
                convert(&data[start..], rgba, |word| {
                    order.unpack(word.to_ne_bytes())
                });
            }
            (Self::U8(data), Packing::Bits24) => {
                convert(data[start..].as_chunks().0, rgba, |[a, b, c]| {
                    [a, b, c, 255]
                });
            }
            (Self::U8(data), Packing::Bits8) => convert(&data[start..], rgba, |alpha| [alpha; 4]),
            (Self::U8(data), Packing::Bits32) => {
                rgba.copy_from_slice(&data[start..].as_chunks().0[..rgba.len()])
            }
            (Self::U16(_), _) => unreachable!("a u16 is always RGB565"),
        }
        if let Some(order) = reordering(format) {
            rgba.iter_mut()
                .for_each(|pixel| *pixel = order.to_rgba(*pixel));
        }
    }

    /// Undoes [`Self::read`], and leaves anything in `rgba`.
    pub(crate) fn write(&mut self, start: usize, format: PixelFormat, rgba: &mut [[u8; 4]]) {
        if let Some(order) = reordering(format) {
            rgba.iter_mut()
                .for_each(|pixel| *pixel = order.arrange(*pixel));
        }
        match (self, format.packing) {
            (Self::U32(data), _) => convert(rgba, &mut data[start..], u32::from_be_bytes),
            (Self::U8(data), Packing::Bits16(order)) => {
                convert(rgba, data[start..].as_chunks_mut().0, |pixel| {
                    order.pack(pixel)
                });
            }
            (Self::U16(data), Packing::Bits16(order)) => {
                convert(rgba, &mut data[start..], |pixel| {
                    u16::from_ne_bytes(order.pack(pixel))
                });
            }
            (Self::U8(data), Packing::Bits24) => {
                convert(rgba, data[start..].as_chunks_mut().0, |[a, b, c, _]| {
                    [a, b, c]
                });
            }
            (Self::U8(data), Packing::Bits8) => convert(rgba, &mut data[start..], |pixel| pixel[3]),
            (Self::U8(data), Packing::Bits32) => {
                data[start..][..4 * rgba.len()].copy_from_slice(rgba.as_flattened())
            }
            (Self::U16(_), _) => unreachable!("a u16 is always RGB565"),
        }
    }

    /// Writes `count` pixels, at least one, of one value.
    pub(crate) fn fill(&mut self, start: usize, count: usize, format: PixelFormat, rgba: [u8; 4]) {
        self.write(start, format, &mut [rgba]);
        match (self, format.packing) {
            (Self::U32(data), _) => repeat_first(&mut data[start..], count),
            (Self::U16(data), _) => repeat_first(&mut data[start..], count),
            (Self::U8(data), Packing::Bits32) => {
                repeat_first(data[start..].as_chunks_mut::<4>().0, count)
            }
            (Self::U8(data), Packing::Bits24) => {
                repeat_first(data[start..].as_chunks_mut::<3>().0, count)
            }
            (Self::U8(data), Packing::Bits16(_)) => {
                repeat_first(data[start..].as_chunks_mut::<2>().0, count)
            }
            (Self::U8(data), Packing::Bits8) => repeat_first(&mut data[start..], count),
        }
    }
}

/// The order of a pixel's channels once it is unpacked to four bytes, unless that is RGBA.
fn reordering(format: PixelFormat) -> Option<Channels> {
    match (format.channels, format.packing) {
        (Channels::Rgba, _) => None,
        (Channels::Bgra, _) | (_, Packing::Bits32) => Some(format.channels),
        _ => None,
    }
}

/// Converts as many pixels as the shorter list has.
#[inline(always)]
fn convert<A: Copy, B>(from: &[A], to: &mut [B], conversion: impl Fn(A) -> B) {
    let (count, mut index) = (from.len().min(to.len()), 0);
    while index < count {
        to[index] = conversion(from[index]);
        index += 1;
    }
}

#[inline(always)]
fn repeat_first<P: Copy>(pixels: &mut [P], count: usize) {
    let first = pixels[0];
    pixels[..count].fill(first);
}
