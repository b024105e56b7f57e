//! Pictures of one bit a pixel.

use super::plane::{Plane, Size, picture_methods};
use super::{Span, Target};
use crate::Error;
use crate::geometry::Rect;

/// A picture of packed bits, the leftmost pixel in the highest bit. Each row starts on a new byte.
///
/// A fill sets a bit if the pixel's coverage is at least half (128), and never clears one. With
/// [`Coverage::Aliased`](crate::Coverage::Aliased), those are the pixels whose centre is inside.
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
#[derive(Debug)]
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
    fn clip(&self) -> Rect {
        self.plane.drawable()
    }

    fn span(&mut self, span: Span) {
        let Some((row, columns)) = self.plane.mostly_covered(span) else {
            return;
        };
        let (first, last) = (columns.start, columns.end - 1);
        let (from_first, up_to_last) = (0xff >> (first % 8), 0xff << (7 - last % 8));
        match &mut self.plane.data_mut()[row..][first / 8..=last / 8] {
            [head, body @ .., tail] => {
                *head |= from_first;
                body.fill(0xff);
                *tail |= up_to_last;
            }
            only => only[0] |= from_first & up_to_last,
        }
    }
}
