//! Pictures of any `Copy` value.

#[cfg(vectors)]
use super::paint_lanes;
use super::piece::{Levels, Piece};
use super::plane::{Plane, Size, picture_methods};
use super::{Batch, Span, Target};
use crate::Error;
use crate::cpu::lanes_or_plain;
use crate::geometry::{Rect, Sealed};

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
    pub fn paint(&mut self, value: T) -> impl Target {
        Painter {
            plane: &mut self.plane,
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

struct Painter<'p, 'a, T> {
    plane: &'p mut Plane<'a, T>,
    value: T,
}

impl<T: Copy> Target for Painter<'_, '_, T> {
    fn clip(&self) -> Rect {
        self.plane.drawable()
    }

    fn span(&mut self, span: Span) {
        self.draw_clipped(Piece::of_span(span));
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        self.draw_clipped(Piece::of_row(x, y, coverage));
    }

    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        let is_drawn = lanes_or_plain!(
            batch.cpu,
            simd => {
                let layout = self.plane.layout;
                paint_lanes::values(simd, self.plane.data_mut(), layout, self.value, batch)
            },
            false,
        );
        if !is_drawn {
            batch.pixels.pieces(&mut |piece| self.draw(piece));
        }
    }

    #[cfg(vectors)]
    fn sealed_stenciled(&mut self, stenciled: &super::Stenciled<'_>) -> bool {
        use super::brush_lanes::ValueBrush;
        let (layout, brush) = (self.plane.layout, ValueBrush(self.value));
        ValueBrush::<T>::IS_QUICK
            && paint_lanes::stenciled(self.plane.data_mut(), layout, brush, stenciled)
    }

    fn sealed_takes_any_order(&self, _: Sealed) -> bool {
        true
    }
}

impl<T: Copy> Painter<'_, '_, T> {
    fn draw_clipped(&mut self, piece: Piece<'_>) {
        if let Some(piece) = piece.within(self.clip()) {
            self.draw(piece);
        }
    }

    #[inline]
    fn draw(&mut self, piece: Piece<'_>) {
        let start = self.plane.layout.offset(piece.x, piece.y, 1);
        let pixels = &mut self.plane.data_mut()[start..start + piece.width];
        match piece.levels {
            Levels::Even(..128) => {}
            Levels::Even(_) => pixels.fill(self.value),
            Levels::Each(levels) => {
                for (pixel, &level) in pixels.iter_mut().zip(levels) {
                    if level >= 128 {
                        *pixel = self.value;
                    }
                }
            }
        }
    }
}
