//! Part of one row, which is what the plain forms draw.

use super::intersect::Kept;
use super::surface::CHUNK;
use super::{Batch, Block, Panel, Pixels, STRIP, Span, Target};
use crate::cpu::Cpu;
use crate::geometry::{Rect, Sealed};

/// The coverage of some pixels in a row.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Levels<'a> {
    Even(u8),
    /// One for each pixel. Anything may follow them, so that they can be read many at a time.
    Each(&'a [u8]),
}

impl Levels<'_> {
    #[inline(always)]
    pub(super) fn at(self, index: usize) -> u8 {
        match self {
            Self::Even(level) => level,
            Self::Each(levels) => levels[index],
        }
    }

    /// Without the first `count`.
    #[inline(always)]
    pub(super) fn skip(self, count: usize) -> Self {
        match self {
            Self::Even(_) => self,
            Self::Each(levels) => Self::Each(&levels[count..]),
        }
    }
}

/// `width` pixels from `(x, y)` rightwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece<'a> {
    pub(crate) x: i32,
    pub(crate) y: i32,
    pub(crate) width: usize,
    pub(crate) levels: Levels<'a>,
}

impl<'a> Piece<'a> {
    #[inline(always)]
    pub(super) fn new(x: i32, y: i32, width: usize, levels: Levels<'a>) -> Self {
        Self {
            x,
            y,
            width,
            levels,
        }
    }

    #[inline(always)]
    pub(super) fn even(x: i32, y: i32, width: usize, level: u8) -> Self {
        Self::new(x, y, width, Levels::Even(level))
    }

    #[inline]
    pub(super) fn of_span(span: Span) -> Self {
        Self::even(span.x, span.y, span.width as usize, span.coverage)
    }

    /// A row that need not come from a fill, as far as an `i32` can name its columns.
    #[inline]
    pub(super) fn of_row(x: i32, y: i32, coverage: &'a [u8]) -> Self {
        let width = coverage.len().min(i32::MAX.abs_diff(x) as usize);
        Self::new(x, y, width, Levels::Each(coverage))
    }

    #[inline(always)]
    pub(super) fn span(self, coverage: u8) -> Span {
        Span::new(self.x, self.y, self.width as u32, coverage)
    }

    /// At most `most` of its pixels, after the first `skipped`.
    #[inline(always)]
    pub(super) fn part(self, skipped: usize, most: usize) -> Self {
        let (x, width) = (self.x.wrapping_add(skipped as i32), self.width - skipped);
        Self::new(x, self.y, width.min(most), self.levels.skip(skipped))
    }

    /// The part in `clip`, unless that is empty.
    #[inline]
    pub(super) fn within(self, clip: Rect) -> Option<Self> {
        let area = Rect::new(self.x, self.y, self.width as u32, 1).intersect(clip);
        let skipped = area.x().abs_diff(self.x) as usize;
        (!area.is_empty()).then(|| self.part(skipped, area.width() as usize))
    }

    /// Calls `each` with the longest parts that have no pixel of coverage 0.
    #[inline(always)]
    pub(super) fn for_each_covered(self, mut each: impl FnMut(Self)) {
        // Where the part that is not finished began.
        let (mut start, mut is_covered, mut done) = (0, false, 0);
        let levels = match self.levels {
            Levels::Even(0) => return,
            Levels::Even(_) => return each(self),
            Levels::Each(levels) => levels,
        };
        while done < self.width {
            let count = (self.width - done).min(STRIP);
            let covered = nonzero_bits(window(levels, done)) & ((1 << count) - 1);
            let mut changes = covered ^ (covered << 1 | u32::from(is_covered));
            done += count;
            if done < self.width {
                // The next strip says whether a part ends with this one.
                changes &= (1 << STRIP) - 1;
            }
            while changes != 0 {
                let at = done - count + changes.trailing_zeros() as usize;
                if is_covered {
                    each(self.part(start, at - start));
                }
                (start, is_covered, changes) = (at, !is_covered, changes & (changes - 1));
            }
        }
    }

    /// Draws on one of the library's targets for a caller other than a fill, who may name any pixel.
    pub(super) fn draw_on(self, target: &mut dyn Target) {
        let Some(piece) = self.within(target.clip()) else {
            return;
        };
        let (cpu, intersects) = (Cpu::detect(), target.sealed_intersects(Sealed));
        let mut send = |pixels: Pixels<'_>| {
            target.sealed_batch(&Batch {
                cpu,
                is_aliased: false,
                pixels,
            });
        };
        match piece.levels {
            _ if intersects => piece.for_each_covered(|part| send(Pixels::Kept(&Kept::new(part)))),
            Levels::Even(level) => send(Pixels::Panel(Panel {
                area: Rect::new(piece.x, piece.y, piece.width as u32, 1),
                levels: [
                    [level, level, level, 0],
                    [0; 4],
                    [level, level, level, 0],
                    [0; 4],
                ],
            })),
            Levels::Each(levels) => {
                let mut padded = [0; CHUNK + STRIP];
                for (index, levels) in levels[..piece.width].chunks(CHUNK).enumerate() {
                    padded[..levels.len()].copy_from_slice(levels);
                    send(piece.part(index * CHUNK, CHUNK).block(&padded));
                }
            }
        }
    }

    /// Its pixels with another `coverage`, which a strip's worth of anything follows.
    #[inline(always)]
    pub(super) fn block(self, coverage: &[u8]) -> Pixels<'_> {
        Pixels::Block(Block {
            area: Rect::new(self.x, self.y, self.width as u32, 1),
            stride: self.width,
            coverage,
        })
    }
}

/// `N` bytes from `start` on, with zeros for those past the end.
#[inline(always)]
pub(crate) fn window<const N: usize>(bytes: &[u8], start: usize) -> [u8; N] {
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

/// A bit for each level that is not 0, the first in the lowest bit.
#[inline(always)]
pub(super) fn nonzero_bits(levels: [u8; STRIP]) -> u32 {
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
