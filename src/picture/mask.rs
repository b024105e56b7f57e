//! Pictures of 8-bit coverage.

use super::blit;
use super::plane::{Plane, Size, picture_methods};
use super::target::{Target, spans_and_rows_as_batches};
use crate::back_end::BackEnd;
use crate::base::{Error, Rect, Sealed};
use crate::composite::clip::ClipMask;
use crate::composite::op::{Blend, BlendOp};
use crate::coverage::{Batch, Intake};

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

    picture_methods!(Mask, u8, blend);

    #[inline]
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

    spans_and_rows_as_batches!();

    #[inline]
    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        blit::mask(
            back_end,
            &mut self.plane.buffer(),
            BlendOp::of(self.blend),
            batch,
            clip,
        );
    }

    /// Full coverage leaves a pixel empty or full, whatever it was.
    #[inline]
    fn sealed_intake(&self, _: Sealed) -> Intake {
        BlendOp::of(self.blend).intake(true)
    }
}
