//! The elements of a pixmap's buffer, and how to read and write pixels of any format in them.

use super::format::{Channels, Depth, Format};

/// The element of a [`Pixmap`](crate::Pixmap)'s buffer: `u8`, `u16` or `u32`, and no other.
#[expect(
    private_bounds,
    reason = "it seals the trait, and keeps its methods private"
)]
pub trait PixmapWord: Word {}

/// The private side of [`PixmapWord`].
pub(super) trait Word: Copy + Default + Send {
    fn words(data: &mut [Self]) -> Words<'_>;
}

/// A buffer of any [`Word`]. What takes this is not generic, and so is compiled once, in this crate.
pub(super) enum Words<'a> {
    U8(&'a mut [u8]),
    U16(&'a mut [u16]),
    U32(&'a mut [u32]),
}

macro_rules! impl_word {
    ($($word:ty: $variant:ident),*) => {$(
        impl PixmapWord for $word {}

        impl Word for $word {
            #[inline(always)]
            fn words(data: &mut [Self]) -> Words<'_> {
                Words::$variant(data)
            }
        }
    )*};
}

impl_word!(u8: U8, u16: U16, u32: U32);

/// A pixel of four channels: four bytes, or a `u32`.
pub(super) trait Quad: Copy {
    /// The [`bits`](Self::bits) of four channels, in the order that [`Channels`] names them.
    fn pack(channels: [u8; 4]) -> u32;

    /// Its four bytes of memory, read in the machine's byte order.
    fn bits(self) -> u32;

    fn from_bits(bits: u32) -> Self;

    /// Sets four pixels.
    #[inline(always)]
    fn repeat(self, pixels: &mut [Self; 4]) {
        *pixels = [self; 4];
    }
}

impl Quad for [u8; 4] {
    #[inline(always)]
    fn pack(channels: [u8; 4]) -> u32 {
        u32::from_ne_bytes(channels)
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        u32::from_ne_bytes(self)
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        bits.to_ne_bytes()
    }

    /// Without vectors, the compiler does not join two stores into one by itself. Unoptimized,
    /// this takes more calls than it saves stores.
    #[cfg(not(any(vectors, debug_assertions)))]
    #[inline(always)]
    fn repeat(self, pixels: &mut [Self; 4]) {
        let two = (self.bits() as u64 * 0x1_0000_0001).to_ne_bytes();
        let halves = pixels.as_flattened_mut().as_chunks_mut().0;
        (halves[0], halves[1]) = (two, two);
    }
}

impl Quad for u32 {
    #[inline(always)]
    fn pack(channels: [u8; 4]) -> u32 {
        u32::from_be_bytes(channels)
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        self
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        bits
    }
}

impl Words<'_> {
    /// The words in one pixel.
    #[inline(always)]
    pub(super) fn per_pixel(&self, format: Format) -> usize {
        match self {
            Self::U8(_) => format.depth.bytes(),
            Self::U16(_) | Self::U32(_) => 1,
        }
    }

    /// Reads the pixels from the word `start` on as RGBA, with the format's kind of alpha.
    pub(super) fn read(&self, start: usize, format: Format, rgba: &mut [[u8; 4]]) {
        match (self, format.depth) {
            (Self::U32(data), _) => convert(&data[start..], rgba, u32::to_be_bytes),
            (Self::U8(data), Depth::Bits16(order)) => {
                convert(data[start..].as_chunks().0, rgba, |bytes| {
                    order.unpack(bytes)
                });
            }
            (Self::U16(data), Depth::Bits16(order)) => {
                convert(&data[start..], rgba, |word| {
                    order.unpack(word.to_ne_bytes())
                });
            }
            (Self::U8(data), Depth::Bits24) => {
                convert(data[start..].as_chunks().0, rgba, |[a, b, c]| {
                    [a, b, c, 255]
                });
            }
            (Self::U8(data), _) => rgba.copy_from_slice(&data[start..].as_chunks().0[..rgba.len()]),
            (Self::U16(_), _) => unreachable!("a u16 is always RGB565"),
        }
        if let Some(order) = reordering(format) {
            rgba.iter_mut()
                .for_each(|pixel| *pixel = order.to_rgba(*pixel));
        }
    }

    /// Undoes [`Self::read`], and leaves anything in `rgba`.
    pub(super) fn write(&mut self, start: usize, format: Format, rgba: &mut [[u8; 4]]) {
        if let Some(order) = reordering(format) {
            rgba.iter_mut()
                .for_each(|pixel| *pixel = order.arrange(*pixel));
        }
        match (self, format.depth) {
            (Self::U32(data), _) => convert(rgba, &mut data[start..], u32::from_be_bytes),
            (Self::U8(data), Depth::Bits16(order)) => {
                convert(rgba, data[start..].as_chunks_mut().0, |pixel| {
                    order.pack(pixel)
                });
            }
            (Self::U16(data), Depth::Bits16(order)) => {
                convert(rgba, &mut data[start..], |pixel| {
                    u16::from_ne_bytes(order.pack(pixel))
                });
            }
            (Self::U8(data), Depth::Bits24) => {
                convert(rgba, data[start..].as_chunks_mut().0, |[a, b, c, _]| {
                    [a, b, c]
                });
            }
            (Self::U8(data), _) => {
                data[start..][..4 * rgba.len()].copy_from_slice(rgba.as_flattened())
            }
            (Self::U16(_), _) => unreachable!("a u16 is always RGB565"),
        }
    }

    /// Writes `count` pixels, at least one, of one value.
    pub(super) fn fill(&mut self, start: usize, count: usize, format: Format, rgba: [u8; 4]) {
        self.write(start, format, &mut [rgba]);
        match (self, format.depth) {
            (Self::U32(data), _) => repeat_first(&mut data[start..], count),
            (Self::U16(data), _) => repeat_first(&mut data[start..], count),
            (Self::U8(data), Depth::Bits32) => {
                repeat_first(data[start..].as_chunks_mut::<4>().0, count)
            }
            (Self::U8(data), Depth::Bits24) => {
                repeat_first(data[start..].as_chunks_mut::<3>().0, count)
            }
            (Self::U8(data), _) => repeat_first(data[start..].as_chunks_mut::<2>().0, count),
        }
    }
}

/// The order of a pixel's channels once it is unpacked to four bytes, unless that is RGBA.
fn reordering(format: Format) -> Option<Channels> {
    match (format.channels, format.depth) {
        (Channels::Rgba, _) => None,
        (Channels::Bgra, _) | (_, Depth::Bits32) => Some(format.channels),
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

/// A word that pixels of four channels are made of.
pub(super) trait QuadWord: Copy {
    type Quad: Quad;
    const PER_PIXEL: usize = 4 / size_of::<Self>();

    fn quads(words: &mut [Self]) -> &mut [Self::Quad];
}

impl QuadWord for u8 {
    type Quad = [u8; 4];

    #[inline(always)]
    fn quads(words: &mut [u8]) -> &mut [[u8; 4]] {
        words.as_chunks_mut().0
    }
}

impl QuadWord for u32 {
    type Quad = u32;

    #[inline(always)]
    fn quads(words: &mut [u32]) -> &mut [u32] {
        words
    }
}
