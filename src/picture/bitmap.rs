//! Pictures of one bit a pixel.

use super::piece::{Levels, Piece, window};
use super::plane::{Layout, Plane, Size, picture_methods};
use super::{Batch, Span, Target};
use crate::Error;
use crate::geometry::{Rect, Sealed};

/// A picture of packed bits, with no partial coverage: fill it with
/// [`Coverage::Aliased`](crate::Coverage::Aliased).
///
/// In any mode, a fill sets a bit if the pixel's coverage is at least half (128), and never clears
/// one. So in the default mode, which is anti-aliased, a pixel where three neighbours meet may be
/// set by none of them. `Aliased` sets the pixels whose centre is inside, and leaves no such hole.
///
/// The leftmost pixel is in the highest bit, and each row starts on a new byte. A clone owns its
/// pixels.
///
/// ```
/// use spanfill::{Bitmap, Coverage, Filler, Options};
///
/// let mut bitmap = Bitmap::new(10, 1)?;
/// let bar = [(2.0, 0.0), (9.0, 0.0), (9.0, 1.0), (2.0, 1.0)];
/// Filler::new().fill(&bar, Options::new().coverage(Coverage::Aliased), &mut bitmap)?;
/// assert_eq!(bitmap.data(), [0b0011_1111, 0b1000_0000]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bitmap<'a> {
    plane: Plane<'a, u8>,
}

impl<'a> Bitmap<'a> {
    /// A clear bitmap that owns its pixels.
    ///
    /// # Errors
    ///
    /// If it is past the [`limits`](crate::limits), or cannot be allocated.
    pub fn new(width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self {
            plane: Plane::owned(packed(width, height), 0)?,
        })
    }

    /// A bitmap over `height` rows of `width.div_ceil(8)` bytes.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_slice(data: &'a mut [u8], width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self {
            plane: Plane::borrowed(data, packed(width, height), None)?,
        })
    }

    /// A bitmap over rows that start `stride` bytes apart.
    ///
    /// # Errors
    ///
    /// As [`from_slice`](Self::from_slice), and if `stride` is less than `width.div_ceil(8)`.
    pub fn from_strided(
        data: &'a mut [u8],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        Ok(Self {
            plane: Plane::borrowed(data, packed(width, height), Some(stride))?,
        })
    }

    /// Whether the pixel that stands for `(x, y)` is set. False outside the bitmap.
    pub fn get(&self, x: i32, y: i32) -> bool {
        self.plane
            .locate(x, y)
            .is_some_and(|(row, column)| self.data()[row + column / 8] & 0x80 >> (column % 8) != 0)
    }

    /// Sets every pixel to `value`, whatever the clip. Bits beyond the width keep their values.
    pub fn clear(&mut self, value: bool) {
        let spare = (1 << (self.width().wrapping_neg() % 8)) - 1;
        let byte = if value { 0xff } else { 0 };
        for row in self.plane.rows_mut() {
            if let [body @ .., last] = row {
                body.fill(byte);
                *last = *last & spare | byte & !spare;
            }
        }
    }

    picture_methods!(Bitmap, u8);
}

fn packed(width: u32, height: u32) -> Size {
    Size {
        width,
        height,
        row: width.div_ceil(8) as usize,
    }
}

impl Target for Bitmap<'_> {
    #[inline]
    fn clip(&self) -> Rect {
        self.plane.drawable()
    }

    fn span(&mut self, span: Span) {
        Piece::of_span(span).draw_on(self);
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        Piece::of_row(x, y, coverage).draw_on(self);
    }

    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        let mut bits = Bits {
            layout: self.plane.layout,
            data: self.plane.data_mut(),
        };
        batch.pixels.for_each_piece(
            #[cfg_attr(vectors, inline(always))]
            |piece| bits.draw(piece),
        );
    }

    #[inline]
    fn sealed_takes_any_order(&self, _: Sealed) -> bool {
        true
    }
}

/// Sets the bits of a bitmap a machine word at a time, from any byte on.
struct Bits<'a> {
    data: &'a mut [u8],
    layout: Layout,
}

const WORD_BITS: usize = usize::BITS as usize;
const WORD_BYTES: usize = size_of::<usize>();

impl Bits<'_> {
    #[inline(always)]
    fn draw(&mut self, piece: Piece<'_>) {
        let (row, column) = self.layout.locate(piece.x, piece.y);
        let (byte, skipped) = (row + column / 8, column % 8);
        match piece.levels {
            Levels::Even(..128) => {}
            Levels::Even(_) => self.set_run(byte, skipped, skipped + piece.width),
            Levels::Each(levels) => self.set_covered(byte, skipped, levels, piece.width),
        }
    }

    /// Sets the bits from `first`, which is under 8, up to `end`, both counted from `byte`.
    #[inline(always)]
    fn set_run(&mut self, mut byte: usize, first: usize, mut end: usize) {
        let mut bits = usize::MAX >> first;
        while end >= WORD_BITS {
            self.set(byte, bits);
            (byte, bits, end) = (byte + WORD_BYTES, usize::MAX, end - WORD_BITS);
        }
        self.set(byte, bits & !(usize::MAX >> end));
    }

    /// Sets a bit for each of `width` levels that is at least 128, from the bit `first` of `byte`.
    #[inline(always)]
    fn set_covered(&mut self, byte: usize, first: usize, levels: &[u8], width: usize) {
        // Each turn fills half a word, which leaves room for the shift by `first`.
        let mut done = 0;
        while done < width {
            let (mut bits, count) = (0, (width - done).min(WORD_BITS / 2));
            for part in (0..count).step_by(16) {
                let sixteen = u128::from_le_bytes(window(levels, done + part));
                let pair = high_bits(sixteen as u64) << 8 | high_bits((sixteen >> 64) as u64);
                bits |= pair << (WORD_BITS - 16 - part);
            }
            self.set(byte + done / 8, (bits & !(usize::MAX >> count)) >> first);
            done += count;
        }
    }

    /// Sets `bits`, of which the highest is the first of `byte`. None lies past the buffer.
    #[inline(always)]
    fn set(&mut self, byte: usize, bits: usize) {
        let rest = &mut self.data[byte..];
        match rest.first_chunk_mut() {
            Some(word) => *word = (usize::from_ne_bytes(*word) | bits.to_be()).to_ne_bytes(),
            None => set_last(rest, bits),
        }
    }
}

#[cold]
fn set_last(rest: &mut [u8], bits: usize) {
    for (byte, bits) in rest.iter_mut().zip(bits.to_be_bytes()) {
        *byte |= bits;
    }
}

/// The highest bit of each byte, that of the lowest byte first.
///
/// The factor has the bits `9·j`, and so moves bit `8·i` to `63 − i`, for `j = 7 − i`. No two of the
/// sums `8·i + 9·j` are equal, so nothing carries.
#[inline(always)]
fn high_bits(bytes: u64) -> usize {
    ((bytes >> 7 & 0x0101_0101_0101_0101).wrapping_mul(0x8040_2010_0804_0201) >> 56) as usize
}
