//! Part of one row, which is how any batch can be read.

use super::run_finder::RunFinder;
use super::span::Span;
use crate::base::{Rect, SetBits};

/// The pixels in a strip.
pub(crate) const STRIP: usize = 16;

/// The coverage of some pixels in a row.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Levels<'a> {
    Even(u8),
    /// One for each pixel. Anything may follow them, so that they can be read many at a time.
    Each(&'a [u8]),
}

impl Levels<'_> {
    #[inline(always)]
    pub(crate) fn at(self, index: usize) -> u8 {
        match self {
            Self::Even(level) => level,
            Self::Each(levels) => levels[index],
        }
    }

    /// The levels from `index` on. Those past the last mean nothing.
    #[inline(always)]
    pub(crate) fn strip_at(self, index: usize) -> [u8; STRIP] {
        match self {
            Self::Even(level) => [level; STRIP],
            Self::Each(levels) => padded_from(levels, index),
        }
    }

    /// Without the first `count`.
    #[inline(always)]
    pub(crate) fn skip(self, count: usize) -> Self {
        match self {
            Self::Even(_) => self,
            Self::Each(levels) => Self::Each(&levels[count..]),
        }
    }
}

/// `width` pixels from `(x, y)` rightwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row<'a> {
    pub(crate) x: i32,
    pub(crate) y: i32,
    pub(crate) width: usize,
    pub(crate) levels: Levels<'a>,
}

impl<'a> Row<'a> {
    #[inline(always)]
    pub(crate) fn new(x: i32, y: i32, width: usize, levels: Levels<'a>) -> Self {
        Self {
            x,
            y,
            width,
            levels,
        }
    }

    #[inline(always)]
    pub(crate) fn even(x: i32, y: i32, width: usize, level: u8) -> Self {
        Self::new(x, y, width, Levels::Even(level))
    }

    #[inline]
    pub(crate) fn of_span(span: Span) -> Self {
        Self::even(span.x, span.y, span.width as usize, span.coverage)
    }

    /// A row that need not come from a fill, as far as an `i32` can name its columns.
    #[inline]
    pub(crate) fn of_levels(x: i32, y: i32, coverage: &'a [u8]) -> Self {
        let width = coverage.len().min(i32::MAX.abs_diff(x) as usize);
        Self::new(x, y, width, Levels::Each(coverage))
    }

    #[inline(always)]
    pub(crate) fn span(self, coverage: u8) -> Span {
        Span::new(self.x, self.y, self.width as u32, coverage)
    }

    /// At most `most` of its pixels, after the first `skipped`.
    #[inline(always)]
    pub(crate) fn part(self, skipped: usize, most: usize) -> Self {
        let (x, width) = (self.x.wrapping_add(skipped as i32), self.width - skipped);
        Self::new(x, self.y, width.min(most), self.levels.skip(skipped))
    }

    /// Its parts of at most `most` pixels.
    #[inline(always)]
    pub(crate) fn chunks(self, most: usize) -> impl Iterator<Item = Self> {
        let starts = (0..self.width).step_by(most);
        starts.map(move |skipped| self.part(skipped, most))
    }

    /// The part in `clip`, unless that is empty.
    #[inline]
    pub(crate) fn within(self, clip: Rect) -> Option<Self> {
        let area = Rect::new(self.x, self.y, self.width as u32, 1).intersect(clip);
        let skipped = area.x().abs_diff(self.x) as usize;
        (!area.is_empty()).then(|| self.part(skipped, area.width() as usize))
    }

    /// Calls `each` with the longest parts that have no pixel of coverage 0.
    #[inline(always)]
    pub(crate) fn for_each_covered(self, mut each: impl FnMut(Self)) {
        let levels = match self.levels {
            Levels::Even(0) => return,
            Levels::Even(_) => return each(self),
            Levels::Each(levels) => levels,
        };
        let (mut finder, mut done) = (RunFinder::<bool>::default(), 0);
        // The last turn has the place past the last pixel, which ends the row.
        while done <= self.width {
            let count = (self.width - done).min(STRIP);
            let covered = nonzero_bits(padded_from(levels, done)) & ((1 << count) - 1);
            let changes = (covered ^ (covered << 1 | u32::from(finder.value()))) & 0xffff;
            for at in SetBits(changes.into()) {
                finder.set(
                    (done + at) as i32,
                    0,
                    !finder.value(),
                    #[inline(always)]
                    |run| {
                        each(self.part(run.x as usize, run.width as usize));
                    },
                );
            }
            done += STRIP;
        }
    }
}

/// `N` bytes from `start` on, with zeros for those past the end.
#[inline(always)]
pub(crate) fn padded_from<const N: usize>(bytes: &[u8], start: usize) -> [u8; N] {
    #[cold]
    fn padded<const N: usize>(rest: &[u8]) -> [u8; N] {
        let mut all = [0; N];
        all[..rest.len()].copy_from_slice(rest);
        all
    }

    let rest = &bytes[start..];
    match rest.first_chunk() {
        Some(all) => *all,
        None => padded(rest),
    }
}

/// A bit for each level of `strip` that differs from the one before it, the first in the lowest bit.
#[inline(always)]
pub(crate) fn changed_bits(before: u8, strip: [u8; STRIP]) -> u32 {
    let levels = u128::from_le_bytes(strip);
    nonzero_bits((levels ^ (levels << 8 | u128::from(before))).to_le_bytes())
}

/// A bit for each level that is not 0, the first in the lowest bit.
#[inline(always)]
fn nonzero_bits(levels: [u8; STRIP]) -> u32 {
    const HIGH_BITS: u64 = 0x8080_8080_8080_8080;
    let of_half = |bytes: u64| {
        // Adding 127 carries the lower seven bits of a byte up to its highest.
        let highest = (((bytes & !HIGH_BITS) + !HIGH_BITS) | bytes) & HIGH_BITS;
        // The factor has the bits `7·j`, and so moves bit `8·i + 7` to `56 + i`, for `j = 7 − i`.
        (highest.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
    };
    let levels = u128::from_le_bytes(levels);
    of_half(levels as u64) | of_half((levels >> 64) as u64) << 8
}
