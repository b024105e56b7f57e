//! What all pictures share: a buffer, a size, a stride, an origin and a clip.

use crate::base::{Error, Rect};
use crate::composite::layout::{Buffer, Layout};
use crate::limits::MAX_OWNED_BYTES;
use alloc::vec::Vec;
use core::fmt;

enum Backing<'a, T> {
    Borrowed(&'a mut [T]),
    Owned(Vec<T>),
}

/// The size of a picture, and the elements of its buffer in one row.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) row: usize,
}

impl Size {
    #[inline]
    pub(super) fn of(width: u32, height: u32, elements_per_pixel: usize) -> Self {
        Self {
            width,
            height,
            row: (width as usize).saturating_mul(elements_per_pixel),
        }
    }

    /// A picture has no origin yet when it is made, so it may be as large as the guard square.
    fn check(self) -> Result<(), Error> {
        if self.width.max(self.height) > Rect::GUARD_SQUARE.width() {
            return Err(Error::BadCanvas {
                area: Rect::new(0, 0, self.width, self.height),
                is_glyph: false,
            });
        }
        Ok(())
    }

    /// How many of a buffer's `len` elements the picture takes, if it is valid and fits.
    #[inline]
    pub(super) fn needed_of(self, len: usize, stride: usize) -> Result<usize, Error> {
        self.check()?;
        let row = self.row;
        match self.len(stride).filter(|_| stride >= row) {
            None => Err(Error::BadStride { stride, row }),
            Some(needed) if needed > len => Err(Error::ShortBuffer { needed, len }),
            Some(needed) => Ok(needed),
        }
    }

    /// The elements from the first pixel to the last; the last row needs no padding.
    fn len(self, stride: usize) -> Option<usize> {
        if self.width == 0 || self.height == 0 {
            return Some(0);
        }
        stride
            .checked_mul(self.height as usize - 1)?
            .checked_add(self.row)
    }
}

pub(super) struct Plane<'a, T> {
    buffer: Backing<'a, T>,
    pub(super) size: Size,
    pub(super) layout: Layout,
    clip: Option<Rect>,
    /// Follows from the size, the origin and the clip. Every fill asks for it.
    drawable: Rect,
}

impl<'a, T: Copy> Plane<'a, T> {
    pub(super) fn owned(size: Size, blank: T) -> Result<Self, Error> {
        size.check()?;
        let fits =
            |len: &usize| (*len as u64).saturating_mul(size_of::<T>() as u64) <= MAX_OWNED_BYTES;
        let len = size.len(size.row).filter(fits).ok_or(Error::OutOfMemory)?;
        let mut data = Vec::new();
        data.try_reserve_exact(len)
            .map_err(|_| Error::OutOfMemory)?;
        data.resize(len, blank);
        Ok(Self::new(Backing::Owned(data), size, size.row))
    }

    /// With no `stride`, the rows follow each other without a gap.
    #[inline]
    pub(super) fn borrowed(
        data: &'a mut [T],
        size: Size,
        stride: Option<usize>,
    ) -> Result<Self, Error> {
        let stride = stride.unwrap_or(size.row);
        let needed = size.needed_of(data.len(), stride)?;
        Ok(Self::new(
            Backing::Borrowed(&mut data[..needed]),
            size,
            stride,
        ))
    }

    #[inline]
    fn new(buffer: Backing<'a, T>, size: Size, stride: usize) -> Self {
        Self {
            buffer,
            size,
            layout: Layout {
                stride,
                origin: (0, 0),
            },
            clip: None,
            drawable: Rect::new(0, 0, size.width, size.height),
        }
    }

    #[inline]
    pub(super) fn set_origin(&mut self, origin: (i32, i32)) {
        self.layout.origin = origin;
        self.set_clip(self.clip);
    }

    #[inline]
    pub(super) fn set_clip(&mut self, clip: Option<Rect>) {
        self.clip = clip;
        self.drawable = clip.map_or(self.area(), |clip| narrowed(self.area(), clip));
    }

    #[inline]
    pub(super) fn data(&self) -> &[T] {
        match &self.buffer {
            Backing::Borrowed(data) => data,
            Backing::Owned(data) => data,
        }
    }

    #[inline]
    pub(super) fn data_mut(&mut self) -> &mut [T] {
        match &mut self.buffer {
            Backing::Borrowed(data) => data,
            Backing::Owned(data) => data,
        }
    }

    #[inline]
    pub(super) fn buffer(&mut self) -> Buffer<'_, T> {
        Buffer {
            layout: self.layout,
            data: self.data_mut(),
        }
    }

    /// Every row, without the elements between them.
    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        let (stride, row) = (self.layout.stride, self.size.row);
        let rows = self.data_mut().chunks_mut(stride.max(1));
        rows.map(move |padded| &mut padded[..row])
    }

    pub(super) fn into_vec(self) -> Vec<T> {
        match self.buffer {
            Backing::Borrowed(data) => data.to_vec(),
            Backing::Owned(data) => data,
        }
    }

    #[inline]
    pub(super) fn area(&self) -> Rect {
        let (x, y) = self.layout.origin;
        Rect::new(x, y, self.size.width, self.size.height)
    }

    /// The pixels that may be drawn.
    #[inline]
    pub(super) fn drawable(&self) -> Rect {
        self.drawable
    }

    /// [`Layout::locate`], if the picture has that pixel.
    #[inline]
    pub(super) fn locate(&self, x: i32, y: i32) -> Option<(usize, usize)> {
        let (left, top) = self.layout.origin;
        let is_inside = (x >= left && x.abs_diff(left) < self.size.width)
            && (y >= top && y.abs_diff(top) < self.size.height);
        is_inside.then(|| self.layout.locate(x, y))
    }

    pub(super) fn bands(&mut self, rows: u32) -> impl ExactSizeIterator<Item = Plane<'_, T>> {
        let (size, clip) = (self.size, self.clip);
        let (stride, (x, y)) = (self.layout.stride, self.layout.origin);
        let rows = rows.max(1);
        let chunks = self
            .data_mut()
            .chunks_mut(stride.saturating_mul(rows as usize).max(1));
        chunks
            .zip((0..size.height).step_by(rows as usize))
            .map(move |(data, top)| {
                let size = Size {
                    height: rows.min(size.height - top),
                    ..size
                };
                let len = size.len(stride).unwrap_or(data.len());
                let mut band = Plane::new(Backing::Borrowed(&mut data[..len]), size, stride);
                band.clip = clip;
                band.set_origin((x, y.saturating_add_unsigned(top)));
                band
            })
    }
}

/// The part of a target's `area` that lies in `clip`. An area that fills must refuse is passed on
/// whole, so that a clip cannot hide it.
#[inline]
pub(super) fn narrowed(area: Rect, clip: Rect) -> Rect {
    match area.checked().map(|area| area.intersect(clip)) {
        Ok(part) if part.is_empty() => Rect::default(),
        Ok(part) => part,
        Err(_) => area,
    }
}

/// A clone owns its pixels, even if the original borrows them.
impl<T: Copy> Clone for Plane<'_, T> {
    fn clone(&self) -> Self {
        Self {
            buffer: Backing::Owned(self.data().to_vec()),
            ..*self
        }
    }
}

impl<T: Copy> fmt::Debug for Plane<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Plane");
        fields
            .field("area", &self.area())
            .field("stride", &self.layout.stride)
            .field("clip", &self.clip);
        fields.finish_non_exhaustive()
    }
}

/// The public methods of every picture with a `plane` of `$element`s and these other `$field`s.
macro_rules! picture_methods {
    ($picture:ident $(<$generic:ident>)?, $element:ty $(, $field:ident)*) => {
        /// Makes the picture's top left pixel stand for `(x, y)`, as a tile of a larger one does.
        ///
        /// A fill refuses a picture that this moves out of the [guard square](crate::limits::GUARD).
        pub fn set_origin(&mut self, x: i32, y: i32) {
            self.plane.set_origin((x, y));
        }

        /// The picture after [`set_origin`](Self::set_origin).
        #[must_use]
        pub fn with_origin(mut self, x: i32, y: i32) -> Self {
            self.set_origin(x, y);
            self
        }

        /// Keeps fills inside `clip`, in place of any earlier one. It is in the coordinates of the
        /// transformed shapes, so it does not move with the origin.
        pub fn set_clip(&mut self, clip: Option<crate::Rect>) {
            self.plane.set_clip(clip);
        }

        /// The picture after [`set_clip`](Self::set_clip).
        #[must_use]
        pub fn with_clip(mut self, clip: crate::Rect) -> Self {
            self.set_clip(Some(clip));
            self
        }

        /// The number of columns.
        pub fn width(&self) -> u32 {
            self.plane.size.width
        }

        /// The number of rows.
        pub fn height(&self) -> u32 {
            self.plane.size.height
        }

        /// The position that the top left pixel stands for.
        pub fn origin(&self) -> (i32, i32) {
            self.plane.layout.origin
        }

        /// The elements of [`data`](Self::data) from the start of one row to that of the next.
        pub fn stride(&self) -> usize {
            self.plane.layout.stride
        }

        /// The buffer, from the first pixel to the last.
        pub fn data(&self) -> &[$element] {
            self.plane.data()
        }

        /// The buffer, to change.
        pub fn data_mut(&mut self) -> &mut [$element] {
            self.plane.data_mut()
        }

        /// The buffer of an owned picture, or a copy of a borrowed one.
        pub fn into_vec(self) -> alloc::vec::Vec<$element> {
            self.plane.into_vec()
        }

        /// Splits the picture into bands of `rows` rows (at least one), from the top down.
        ///
        /// Each band knows its place and can go to a thread of its own. Filling a shape into every
        /// band gives, bit for bit, what filling it into the whole would.
        pub fn bands(&mut self, rows: u32) -> impl ExactSizeIterator<Item = $picture<'_ $(, $generic)?>> {
            $(let $field = self.$field;)*
            self.plane.bands(rows).map(move |plane| $picture { plane $(, $field)* })
        }
    };
}

pub(super) use picture_methods;
