//! The scratch picture that a glyph is filled into: a byte for each pixel, or each LCD stripe.

use crate::limits::MAX_OWNED_BYTES;
use crate::memory::Grow;
use crate::{Error, Mask, Rect};
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Samples {
    area: Rect,
    data: Vec<u8>,
}

impl Samples {
    /// Makes the picture a blank one that stands for `area`.
    pub(super) fn reset(&mut self, area: Rect) -> Result<(), Error> {
        let len = u64::from(area.width()) * u64::from(area.height());
        let len = usize::try_from(len).ok().filter(|_| len <= MAX_OWNED_BYTES);
        self.area = area;
        self.data.clear();
        self.data.grow_to(len.ok_or(Error::OutOfMemory)?, 0)
    }

    pub(super) fn mask(&mut self) -> Result<Mask<'_>, Error> {
        let area = self.area;
        let mask = Mask::from_slice(&mut self.data, area.width(), area.height())?;
        Ok(mask.with_origin(area.x(), area.y()))
    }

    pub(super) fn area(&self) -> Rect {
        self.area
    }

    pub(super) fn data_mut(&mut self) -> &mut [u8] {
        &mut self.data
    }

    /// False outside the picture.
    pub(super) fn has_ink(&self, [x, y]: [i32; 2]) -> bool {
        self.index(x, y).is_some_and(|index| self.data[index] != 0)
    }

    pub(super) fn set(&mut self, [x, y]: [i32; 2]) {
        if let Some(index) = self.index(x, y) {
            self.data[index] = u8::MAX;
        }
    }

    /// The rows of a part of the picture.
    pub(super) fn rows(&self, part: Rect) -> impl Iterator<Item = &[u8]> {
        let start = self.index(part.x(), part.y()).unwrap_or(self.data.len());
        let rows = self.data[start..].chunks(self.stride().max(1));
        rows.take(part.height() as usize)
            .map(move |row| &row[..part.width() as usize])
    }

    /// The smallest box that holds all ink, if there is any.
    ///
    /// The search goes inwards from each side, and seldom gets past the first row or column.
    pub(super) fn ink(&self) -> Option<Rect> {
        let (stride, is_ink) = (self.stride(), |sample: &u8| *sample != 0);
        let top = self.data.iter().position(is_ink)? / stride;
        let bottom = self.data.iter().rposition(is_ink)? / stride + 1;
        let has_ink = |x: usize| self.data[x..].iter().step_by(stride).any(is_ink);
        let left = (0..stride).position(has_ink)?;
        let right = (0..stride).rposition(has_ink)? + 1;
        let corner = |x: usize, y: usize| (self.area.x() + x as i32, self.area.y() + y as i32);
        Some(Rect::between(corner(left, top), corner(right, bottom)))
    }

    fn stride(&self) -> usize {
        self.area.width() as usize
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        let area = self.area;
        let is_inside =
            (area.x()..area.right()).contains(&x) && (area.y()..area.bottom()).contains(&y);
        is_inside.then(|| (y - area.y()) as usize * self.stride() + (x - area.x()) as usize)
    }
}
