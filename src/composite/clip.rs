//! Clip masks, which multiply the coverage on its way to a blend.

use super::arithmetic::times;
use super::layout::Layout;
use crate::coverage::{Batch, Dense, Levels, RectCoverage, Row, STRIP, padded_from};

/// The levels that are multiplied at once.
const PRODUCTS: usize = 4 * STRIP;

/// A mask that holds every pixel of the batches that it comes with.
#[derive(Clone, Copy, Debug)]
pub struct ClipMask<'a> {
    pub(crate) data: &'a [u8],
    pub(crate) layout: Layout,
    /// The mask that the coverage has to pass first.
    pub(crate) outer: Option<&'a ClipMask<'a>>,
}

impl<'a> ClipMask<'a> {
    /// Its own levels, from a pixel on.
    #[inline(always)]
    pub(crate) fn levels_from(&self, x: i32, y: i32) -> &'a [u8] {
        &self.data[self.layout.offset(x, y, 1)..]
    }

    /// Its own level, if it is quick to see that this is the same for all of `batch`. Most of a
    /// clip mask is open or shut.
    pub(crate) fn even_level(&self, batch: &Batch<'_>) -> Option<u8> {
        match *batch {
            Batch::Rect(RectCoverage { area, .. }) | Batch::Dense(Dense { area, .. }) => {
                let (mask, mut start) = (self.levels_from(area.x(), area.y()), 0);
                for _ in 0..area.height() {
                    is_even(&mask[start..], area.width() as usize, mask[0]).then_some(())?;
                    start = start.wrapping_add(self.layout.stride);
                }
                Some(mask[0])
            }
            Batch::Runs(runs) => {
                let level = *self
                    .levels_from(*runs.lefts.first()?, runs.rows[0])
                    .first()?;
                for ((&y, &left), &right) in runs.rows.iter().zip(runs.lefts).zip(runs.rights) {
                    is_even(self.levels_from(left, y), (right - left) as usize, level)
                        .then_some(())?;
                }
                Some(level)
            }
            Batch::Strips(_) => None,
        }
    }

    /// Multiplies the `levels` from `(x, y)` rightwards by every mask, from the outermost in.
    pub(crate) fn multiply(&self, x: i32, y: i32, levels: &mut [u8]) {
        if let Some(outer) = self.outer {
            outer.multiply(x, y, levels);
        }
        for (level, &own) in levels.iter_mut().zip(self.levels_from(x, y)) {
            *level = times(*level, own);
        }
    }

    /// Calls `each` with the rows of `batch` as they come through every mask.
    #[inline(never)]
    pub(crate) fn rows(&self, batch: &Batch<'_>, each: &mut dyn FnMut(Row<'_>)) {
        match self.outer {
            Some(outer) => outer.rows(batch, &mut |row| self.pass(row, each)),
            None => batch.rows(&mut |row| self.pass(row, each)),
        }
    }

    /// Where the mask is open a row stays as it is, and where it is shut the row is left out.
    fn pass(&self, row: Row<'_>, each: &mut dyn FnMut(Row<'_>)) {
        let (mask, mut done) = (self.levels_from(row.x, row.y), 0);
        while done < row.width {
            let (rest, first) = (row.part(done, usize::MAX), mask[done]);
            let mut count = if first == 0 || first == 255 {
                leading(&mask[done..], rest.width)
            } else {
                0
            };
            if count == 0 {
                count = rest.width.min(PRODUCTS);
                pass_soft(rest.part(0, count), &mask[done..], each);
            } else if first == 255 {
                each(rest.part(0, count));
            }
            done += count;
        }
    }
}

/// [`Batch::for_each_row`], through a `clip` mask if there is one.
#[inline(always)]
pub(crate) fn for_each_clipped_row(
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
    each: impl FnMut(Row<'_>),
) {
    match clip {
        None => batch.for_each_row(each),
        Some(clip) => clip.rows(batch, &mut { each }),
    }
}

/// For a `row` of up to [`PRODUCTS`] pixels.
#[inline(always)]
fn pass_soft(row: Row<'_>, mask: &[u8], each: &mut dyn FnMut(Row<'_>)) {
    let mut products = [[0; STRIP]; PRODUCTS / STRIP];
    let levels = match row.levels {
        Levels::Even(255) => mask,
        levels => {
            for (products, at) in products.iter_mut().zip((0..row.width).step_by(STRIP)) {
                let (levels, mask) = (levels.strip_at(at), padded_from::<STRIP>(mask, at));
                *products = core::array::from_fn(|lane| times(levels[lane], mask[lane]));
            }
            products.as_flattened()
        }
    };
    each(Row::new(row.x, row.y, row.width, Levels::Each(levels)));
}

/// How many of the first `width` levels of `mask` are the same as the first, counted in whole strips
/// unless that is all of them.
#[inline(always)]
fn leading(mask: &[u8], width: usize) -> usize {
    let mut count = 0;
    while count < width && padded_from(mask, count) == [mask[0]; STRIP] {
        count += STRIP;
    }
    count.min(width)
}

/// Whether the first `width` levels of `mask` are all `level`. It reads two strips at least, so that a
/// short row needs no loop, and may say no for that reason.
#[inline(always)]
fn is_even(mask: &[u8], width: usize, level: u8) -> bool {
    let Some(levels) = mask.get(..width.max(2 * STRIP)) else {
        return false;
    };
    let even = [level; 2 * STRIP];
    // The last two strips overlap those before them.
    levels.last_chunk() == Some(&even)
        && levels[..levels.len() - 1]
            .as_chunks()
            .0
            .iter()
            .all(|pair| *pair == even)
}
