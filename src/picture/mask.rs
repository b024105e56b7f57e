//! Pictures of 8-bit coverage.

use super::blend::{Blend, MaskBrush};
use super::paint::paint;
use super::plane::{Plane, Size, picture_methods};
use super::{Batch, Span, Target};
use crate::Error;
use crate::geometry::Rect;

/// A picture of coverage, one byte a pixel: 0 is empty and 255 is full.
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
#[derive(Debug)]
pub struct Mask<'a> {
    plane: Plane<'a, u8>,
    blend: Blend,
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

    picture_methods!(Mask, u8, blend);

    fn over(plane: Plane<'a, u8>) -> Self {
        Self {
            plane,
            blend: Blend::default(),
        }
    }
}

impl Target for Mask<'_> {
    #[inline]
    fn clip(&self) -> Rect {
        self.plane.drawable()
    }

    fn span(&mut self, span: Span) {
        self.sealed_batch(&Batch::of_spans(self.plane.clip_span(span).as_slice()));
    }

    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        // At coverage 0 and 255 the two blends agree, and adding is quicker.
        if self.blend == Blend::Add || batch.is_aliased {
            paint(self.plane.rows(), MaskBrush::<true>, batch);
        } else {
            paint(self.plane.rows(), MaskBrush::<false>, batch);
        }
    }
}
