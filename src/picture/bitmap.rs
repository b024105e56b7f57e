//! Pictures of one bit a pixel.

use super::plane::{Plane, Size, picture_methods};
use super::target::{Target, spans_and_rows_as_batches};
use crate::back_end::BackEnd;
use crate::base::{Error, Rect, Sealed};
use crate::composite::clip::ClipMask;
use crate::composite::one_bit;
use crate::coverage::{Batch, Intake};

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

    spans_and_rows_as_batches!();

    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, _: BackEnd) {
        one_bit::blit(self.plane.buffer(), batch, clip);
    }

    #[inline]
    fn sealed_intake(&self, _: Sealed) -> Intake {
        Intake::AnyOrder
    }
}
