//! Pictures of any `Copy` value.

use super::plane::{Plane, Size, picture_methods};
use super::{Span, Target};
use crate::Error;
use crate::geometry::Rect;

/// A picture of values that do not blend: IDs, labels, depths, RGB565.
///
/// A pixel takes the painted value if its coverage is at least half (128), and is otherwise left
/// alone. Use [`Coverage::Aliased`](crate::Coverage::Aliased) to give each pixel to exactly one of
/// several neighbouring shapes.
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
#[derive(Debug)]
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
    pub fn paint(&mut self, value: T) -> impl Target {
        Painter {
            plane: &mut self.plane,
            value,
        }
    }

    picture_methods!(Grid<T>, T);
}

struct Painter<'p, 'a, T> {
    plane: &'p mut Plane<'a, T>,
    value: T,
}

impl<T: Copy> Target for Painter<'_, '_, T> {
    fn clip(&self) -> Rect {
        self.plane.drawable()
    }

    #[inline]
    fn span(&mut self, span: Span) {
        if let Some((row, columns)) = self.plane.mostly_covered(span) {
            self.plane.data_mut()[row..][columns].fill(self.value);
        }
    }
}
