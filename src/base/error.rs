//! The one error type, and the checks of points and canvases that give it.

use super::point::Point;
use super::rect::Rect;
use crate::limits::{GUARD, MAX_COORDINATE, MAX_CROSSINGS, MAX_VERTICES, MIN_TOLERANCE};
use core::fmt;

/// Why a call was refused. A call that returns one has written nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A point is NaN, infinite or beyond `f32::MAX`, as given or after the transform.
    #[non_exhaustive]
    BadPoint {
        /// Its place among the points given, from 0, control points included.
        index: usize,
        /// The point, after the transform if that is what spoiled it.
        point: Point,
        #[doc(hidden)]
        is_glyph: bool,
    },
    /// An endpoint is too far out for an [`EdgeWalker`](crate::EdgeWalker) or a
    /// [`Line`](crate::Line), which do not cut their input as fills do.
    #[non_exhaustive]
    OutOfRange {
        /// The endpoint.
        point: Point,
        /// The largest magnitude allowed, in pixels.
        limit: u32,
    },
    /// A trapezoid's top or bottom is NaN, infinite or beyond `f32::MAX`.
    #[non_exhaustive]
    BadHeight {
        /// The one that is.
        y: f64,
    },
    /// The transform holds a NaN or an infinity. A glyph's scale, strength and offset are part of it.
    BadTransform,
    /// The tolerance is NaN, infinite or below [`MIN_TOLERANCE`].
    #[non_exhaustive]
    BadTolerance {
        /// The tolerance given.
        tolerance: f64,
    },
    /// A buffer is too short for its picture.
    #[non_exhaustive]
    ShortBuffer {
        /// The elements that the picture needs.
        needed: usize,
        /// The elements that the buffer has.
        len: usize,
    },
    /// A stride is shorter than a row, or so long that the picture's size overflows.
    #[non_exhaustive]
    BadStride {
        /// The stride given, in elements of the buffer.
        stride: usize,
        /// The elements in one row.
        row: usize,
    },
    /// A target or a glyph does not fit in the guard square; see [`GUARD`].
    #[non_exhaustive]
    BadCanvas {
        /// The pixels that the target stands for.
        area: Rect,
        #[doc(hidden)]
        is_glyph: bool,
    },
    /// An allocation failed, or a picture would exceed
    /// [`MAX_OWNED_BYTES`](crate::limits::MAX_OWNED_BYTES).
    OutOfMemory,
    /// The flattened shape has more than [`MAX_VERTICES`].
    TooManyVertices,
    /// The edges of a shape that is to be cut into trapezoids cross more than [`MAX_CROSSINGS`] times.
    TooManyCrossings,
    /// A piece of a [mosaic](crate::Filler::mosaic) has a [bad point](Self::BadPoint).
    #[non_exhaustive]
    BadPiece {
        /// The piece's place among those given, from 0.
        piece: usize,
        /// The point's place in that piece.
        index: usize,
        /// The point, after the transform if that is what spoiled it.
        point: Point,
    },
    /// A glyph's image is to be a [`MaskRef`](crate::MaskRef), but its format is not
    /// [`Gray`](crate::glyph::Format::Gray).
    NotGray,
}

impl Error {
    /// The same error, with a bad point named as that of a `piece` of a mosaic.
    #[cold]
    pub(crate) fn of_piece(self, piece: usize) -> Self {
        match self {
            Self::BadPoint { index, point, .. } => Self::BadPiece {
                piece,
                index,
                point,
            },
            other => other,
        }
    }

    /// The same error, with a message that speaks of a glyph.
    #[cold]
    pub(crate) fn of_glyph(mut self) -> Self {
        if let Self::BadPoint { is_glyph, .. } | Self::BadCanvas { is_glyph, .. } = &mut self {
            *is_glyph = true;
        }
        self
    }
}

impl Point {
    /// The point, or the error that names it as the `index`th of its shape.
    #[inline]
    pub(crate) fn checked(self, index: usize) -> Result<Self, Error> {
        if self.is_within(MAX_COORDINATE) {
            Ok(self)
        } else {
            Err(Error::BadPoint {
                index,
                point: self,
                is_glyph: false,
            })
        }
    }

    /// The ends of a line, if both are within `limit` pixels of the axes.
    pub(crate) fn endpoints(from: Self, to: Self, limit: u32) -> Result<[Self; 2], Error> {
        let ends = [from.checked(0)?, to.checked(1)?];
        let far = ends
            .into_iter()
            .find(|end| !end.is_within(f64::from(limit)));
        far.map_or(Ok(ends), |point| Err(Error::OutOfRange { point, limit }))
    }
}

impl Rect {
    /// The rectangle, if a target may stand for it.
    #[inline]
    pub(crate) fn checked(self) -> Result<Self, Error> {
        let fits = |start: i32, length: u32| {
            u64::from(start.wrapping_add(GUARD) as u32) + u64::from(length) <= 2 * GUARD as u64
        };
        let inside = fits(self.x(), self.width()) && fits(self.y(), self.height());
        if inside {
            Ok(self)
        } else {
            Err(Error::BadCanvas {
                area: self,
                is_glyph: false,
            })
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BadPoint {
                index,
                point: Point { x, y },
                is_glyph,
            } => {
                let whose = if is_glyph { "the glyph's " } else { "" };
                write!(
                    f,
                    "{whose}point {index} is ({x:?}, {y:?}): coordinates must be finite and within ±f32::MAX"
                )
            }
            Self::BadPiece {
                piece,
                index,
                point,
            } => {
                let cause = Self::BadPoint {
                    index,
                    point,
                    is_glyph: false,
                };
                write!(f, "in piece {piece}, {cause}")
            }
            Self::OutOfRange {
                point: Point { x, y },
                limit,
            } => {
                write!(
                    f,
                    "the endpoint ({x:?}, {y:?}) is not within ±{limit} pixels"
                )
            }
            Self::BadHeight { y } => write!(
                f,
                "a trapezoid's top or bottom is {y:?}: it must be finite and within ±f32::MAX"
            ),
            Self::BadTransform => {
                f.write_str("the transform, or a glyph's style, holds a NaN or an infinity")
            }
            Self::BadTolerance { tolerance } => {
                write!(
                    f,
                    "the tolerance is {tolerance:?}: it must be finite and at least {MIN_TOLERANCE} pixel"
                )
            }
            Self::ShortBuffer { needed, len } => {
                write!(
                    f,
                    "the buffer has {len} elements, but the picture needs {needed}"
                )
            }
            Self::BadStride { stride, row } if stride < row => {
                write!(
                    f,
                    "the stride {stride} is shorter than a row of {row} elements"
                )
            }
            Self::BadStride { stride, .. } => {
                write!(f, "with the stride {stride}, the picture's size overflows")
            }
            Self::BadCanvas { is_glyph: true, .. } => write!(
                f,
                "the glyph is too large or too far off: it must stay within ±{GUARD} pixels or LCD stripes of its origin"
            ),
            Self::BadCanvas { area, .. } => write!(
                f,
                "a canvas of {} × {} at ({}, {}) leaves the guard square of ±{GUARD} pixels",
                area.width(),
                area.height(),
                area.x(),
                area.y(),
            ),
            Self::NotGray => f.write_str("only a glyph image in `Format::Gray` can be a mask"),
            Self::OutOfMemory => {
                f.write_str("the picture, shape or glyph is too large to allocate")
            }
            Self::TooManyVertices => {
                write!(
                    f,
                    "the shape has more than {MAX_VERTICES} vertices once flattened; use a coarser tolerance, or fill it in tiles"
                )
            }
            Self::TooManyCrossings => {
                write!(
                    f,
                    "the shape's edges cross more than {MAX_CROSSINGS} times, too often to cut it into trapezoids; fill the shape itself, which has no such limit"
                )
            }
        }
    }
}

impl core::error::Error for Error {}
