//! Pictures of any `Copy` value.

use super::blit;
use super::plane::{Plane, Size, picture_methods};
use super::target::{Target, spans_and_rows_as_batches};
use crate::back_end::BackEnd;
use crate::base::{Error, Rect, Sealed};
use crate::composite::clip::ClipMask;
use crate::composite::layout::Buffer;
use crate::coverage::{Batch, Intake};
use core::fmt;

/// A picture of values that do not blend, such as IDs, labels or depths: fill it with
/// [`Coverage::Aliased`](crate::Coverage::Aliased).
///
/// In any mode, a pixel takes the painted value if its coverage is at least half (128), and is
/// otherwise left alone. So in the default mode, which is anti-aliased, a pixel where three
/// neighbours meet may get no value at all. `Aliased` gives each pixel to exactly one of them.
///
/// A clone owns its pixels.
///
/// ```
/// use spanfill::{Coverage, Filler, Grid, Options};
///
/// let mut labels = Grid::new(2, 2, '.')?;
/// let triangle = [(0.0, 0.0), (2.0, 0.0), (2.0, 2.0)];
/// Filler::new().fill(&triangle, Options::new().coverage(Coverage::Aliased), &mut labels.paint('a'))?;
/// assert_eq!(labels.data(), ['a', 'a', '.', 'a']);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid<'a, T: Copy> {
    plane: Plane<'a, T>,
}

impl<'a, T: Copy> Grid<'a, T> {
    /// A grid that owns its pixels, all of them `background`.
    ///
    /// # Errors
    ///
    /// If it is past the [`limits`](crate::limits), or cannot be allocated.
    pub fn new(width: u32, height: u32, background: T) -> Result<Self, Error> {
        Ok(Self {
            plane: Plane::owned(Size::of(width, height, 1), background)?,
        })
    }

    /// A grid over the first `width * height` values of `data`.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    pub fn from_slice(data: &'a mut [T], width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self {
            plane: Plane::borrowed(data, Size::of(width, height, 1), None)?,
        })
    }

    /// A grid over rows that start `stride` values apart.
    ///
    /// # Errors
    ///
    /// As [`from_slice`](Self::from_slice), and if `stride` is less than `width`.
    pub fn from_strided(
        data: &'a mut [T],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        Ok(Self {
            plane: Plane::borrowed(data, Size::of(width, height, 1), Some(stride))?,
        })
    }

    /// The target that sets this grid's pixels to `value`.
    pub fn paint(&mut self, value: T) -> GridPainter<'_, T> {
        GridPainter {
            clip: self.plane.drawable(),
            buffer: self.plane.buffer(),
            value,
        }
    }

    /// The value of the pixel that stands for `(x, y)`, if the grid has one.
    pub fn get(&self, x: i32, y: i32) -> Option<T> {
        let (row, column) = self.plane.locate(x, y)?;
        Some(self.data()[row + column])
    }

    /// Sets every pixel to `value`, whatever the clip.
    pub fn clear(&mut self, value: T) {
        self.plane.rows_mut().for_each(|row| row.fill(value));
    }

    picture_methods!(Grid<T>, T);
}

/// The target that sets a grid's pixels to one value. [`Grid::paint`] makes it.
pub struct GridPainter<'a, T> {
    buffer: Buffer<'a, T>,
    clip: Rect,
    value: T,
}

impl<T: Copy> Target for GridPainter<'_, T> {
    fn clip(&self) -> Rect {
        self.clip
    }

    spans_and_rows_as_batches!();

    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        blit::grid(back_end, &mut self.buffer, self.value, batch, clip);
    }

    fn sealed_intake(&self, _: Sealed) -> Intake {
        Intake::AnyOrder
    }
}

impl<T> fmt::Debug for GridPainter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GridPainter")
            .field("clip", &self.clip)
            .finish_non_exhaustive()
    }
}
