//! Pictures of 8-bit coverage.

use super::intersect::Cursor;
use super::piece::Piece;
use super::plane::{Plane, Size, picture_methods};
use super::{Batch, Blend, Span, Target, paint};
use crate::Error;
use crate::geometry::{Rect, Sealed};

/// A picture of coverage, one byte a pixel: 0 is empty and 255 is full.
///
/// A clone owns its pixels.
///
/// ```
/// use spanfill::{Filler, Mask, Options};
///
/// let mut bytes = [0; 3];
/// let mut mask = Mask::from_slice(&mut bytes, 3, 1)?.with_origin(10, 0);
/// let bar = [(10.5, 0.0), (12.0, 0.0), (12.0, 1.0), (10.5, 1.0)];
/// Filler::new().fill(&bar, Options::new(), &mut mask)?;
/// assert_eq!(bytes, [128, 255, 0]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Mask<'a> {
    pub(super) plane: Plane<'a, u8>,
    blend: Blend,
    cursor: Cursor,
}

impl<'a> Mask<'a> {
    /// An empty mask that owns its pixels.
    ///
    /// # Errors
    ///
    /// If it is past the [`limits`](crate::limits), or cannot be allocated.
    pub fn new(width: u32, height: u32) -> Result<Self, Error> {
        Plane::owned(Size::of(width, height, 1), 0).map(Self::over)
    }

    /// A mask over the first `width * height` bytes of `data`.
    ///
    /// # Errors
    ///
    /// If `data` is too short, or the size is past the [`limits`](crate::limits).
    #[inline]
    pub fn from_slice(data: &'a mut [u8], width: u32, height: u32) -> Result<Self, Error> {
        Plane::borrowed(data, Size::of(width, height, 1), None).map(Self::over)
    }

    /// A mask over rows that start `stride` bytes apart. The bytes between them keep their values.
    ///
    /// # Errors
    ///
    /// As [`from_slice`](Self::from_slice), and if `stride` is less than `width`.
    #[inline]
    pub fn from_strided(
        data: &'a mut [u8],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        Plane::borrowed(data, Size::of(width, height, 1), Some(stride)).map(Self::over)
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

    /// The coverage of the pixel that stands for `(x, y)`, if the mask has one.
    pub fn get(&self, x: i32, y: i32) -> Option<u8> {
        let (row, column) = self.plane.locate(x, y)?;
        Some(self.data()[row + column])
    }

    /// Sets every pixel to `coverage`, whatever the clip and the blend.
    pub fn clear(&mut self, coverage: u8) {
        self.plane.rows_mut().for_each(|row| row.fill(coverage));
    }

    picture_methods!(Mask, u8, blend, cursor);

    #[inline]
    fn over(plane: Plane<'a, u8>) -> Self {
        Self {
            plane,
            blend: Blend::default(),
            cursor: Cursor::default(),
        }
    }

    /// Intersects with the next `batch` of a fill, or with `None` at its end.
    #[inline(never)]
    fn intersect(&mut self, batch: Option<&Batch<'_>>) {
        let (layout, clip) = (self.plane.layout, self.plane.drawable());
        let data = self.plane.data_mut();
        self.cursor.advance(clip, batch, &mut |kept| {
            paint::keep_in_mask(data, layout, kept);
        });
    }
}

impl Target for Mask<'_> {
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
        if self.blend == Blend::Intersect {
            return self.intersect(Some(batch));
        }
        let layout = self.plane.layout;
        paint::mask(self.plane.data_mut(), layout, self.blend, batch);
    }

    #[cfg(vectors)]
    fn sealed_stenciled(&mut self, stenciled: &super::Stenciled<'_>) -> bool {
        let (layout, brush) = (self.plane.layout, super::brush_lanes::MaskBrush::<false>);
        matches!(self.blend, Blend::SourceOver | Blend::Replace)
            && super::paint_lanes::stenciled(self.plane.data_mut(), layout, brush, stenciled)
    }

    #[inline]
    fn sealed_finish(&mut self, _: Sealed) {
        if self.blend == Blend::Intersect {
            self.intersect(None);
        }
    }

    #[inline]
    fn sealed_takes_any_order(&self, _: Sealed) -> bool {
        self.blend != Blend::Intersect
    }

    #[inline]
    fn sealed_intersects(&self, _: Sealed) -> bool {
        self.blend == Blend::Intersect
    }
}
