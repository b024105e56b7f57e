//! The plain data that passes from a fill to its target.

use super::Span;
use super::intersect::Kept;
use super::piece::{Levels, Piece};
use crate::cpu::Cpu;
use crate::geometry::Rect;

/// The pixels in a strip.
pub(crate) const STRIP: usize = 16;

/// Some of a fill's pixels, in order and inside the target's clip.
#[derive(Clone, Copy, Debug)]
pub struct Batch<'a> {
    pub(crate) cpu: Cpu,
    /// Whether every coverage is 0 or 255.
    pub(crate) is_aliased: bool,
    pub(crate) pixels: Pixels<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pixels<'a> {
    /// A rectangle that is fully covered, and not empty.
    Solid(Rect),
    Panel(Panel),
    Runs(Runs<'a>),
    /// What an anti-aliased fill gives without vectors. None is empty, or has coverage 0.
    Spans(&'a [Span]),
    Block(Block<'a>),
    #[cfg(vectors)]
    Strips(Strips<'a>),
    /// Made by a [`Masked`](super::Masked) for the target below it.
    #[cfg(vectors)]
    Stenciled(&'a super::Stenciled<'a>),
    /// Made by targets for one that intersects, and for no other.
    Kept(&'a Kept<'a>),
}

/// Calls `each` with the pieces of a [`Pixels::Solid`].
#[inline(always)]
pub(super) fn for_each_solid_row(area: Rect, mut each: impl FnMut(Piece<'_>)) {
    for y in area.y()..area.bottom() {
        each(Piece::even(area.x(), y, area.width() as usize, 255));
    }
}

/// An `area`, not empty, whose coverage changes only in its outermost rows and columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel {
    pub(crate) area: Rect,
    /// For the first, the inner and the last rows: the coverage of the first, the inner and the
    /// last columns. Where the first is also the last, the two agree. The fourth of each is 0.
    pub(crate) levels: [[u8; 4]; 4],
}

impl Panel {
    /// How many rows have each of the three kinds of levels.
    #[inline(always)]
    pub(super) fn heights(&self) -> [u32; 3] {
        thirds(self.area.height())
    }
}

/// Cuts a `size` of at least 1 into its first pixel, the inner ones and the last.
#[inline(always)]
fn thirds(size: u32) -> [u32; 3] {
    [1, size.saturating_sub(2), u32::from(size > 1)]
}

/// Fully covered stretches of rows, as three lists of one length.
///
/// A run reaches from its left up to, but without, its right. It may be empty, with the two equal,
/// and lies within the clip even so. No two runs touch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Runs<'a> {
    pub(crate) rows: &'a [i32],
    pub(crate) lefts: &'a [i32],
    pub(crate) rights: &'a [i32],
}

impl Runs<'_> {
    /// Calls `each` with the runs that are not empty.
    #[inline(always)]
    pub(super) fn for_each_piece(self, mut each: impl FnMut(Piece<'_>)) {
        self.for_each(
            #[inline(always)]
            |y, x, width| {
                if width > 0 {
                    each(Piece::even(x, y, width, 255));
                }
            },
        );
    }

    /// Calls `each` with the row, the left and the width of every run, even an empty one.
    #[inline(always)]
    pub(super) fn for_each(self, mut each: impl FnMut(i32, i32, usize)) {
        let count = self.rows.len();
        let (lefts, rights) = (&self.lefts[..count], &self.rights[..count]);
        let mut index = 0;
        while index < count {
            let left = lefts[index];
            each(
                self.rows[index],
                left,
                (rights[index] - left) as u32 as usize,
            );
            index += 1;
        }
    }
}

/// The coverage of every pixel of a narrow `area`. A strip's worth of anything follows the last.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block<'a> {
    pub(crate) area: Rect,
    pub(crate) stride: usize,
    pub(crate) coverage: &'a [u8],
}

impl Block<'_> {
    #[inline(always)]
    pub(super) fn for_each_piece(self, mut each: impl FnMut(Piece<'_>)) {
        let (area, mut start) = (self.area, 0);
        for y in area.y()..area.bottom() {
            let levels = Levels::Each(&self.coverage[start..]);
            each(Piece::new(area.x(), y, area.width() as usize, levels));
            start += self.stride;
        }
    }
}

/// The strips of a wide `area` that an outline touches. Between them, coverage does not change.
///
/// A strip may reach past the area's right side, but has no coverage there.
#[cfg(vectors)]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strips<'a> {
    pub(crate) area: Rect,
    pub(crate) per_row: usize,
    /// Each strip's number, counted row by row, and then the next one's after the last.
    pub(crate) numbers: &'a [u32],
    pub(crate) coverage: &'a [[u8; STRIP]],
}

/// One of [`Strips`].
#[cfg(vectors)]
#[derive(Clone, Copy)]
pub(crate) struct Strip {
    /// Its place in the lists.
    pub(super) index: usize,
    pub(crate) number: usize,
    /// From the area's top.
    pub(crate) row: usize,
    /// The strips left out before the next. They have the coverage of this one's last pixel, so if
    /// they reach into another row, they have none.
    pub(crate) gap: usize,
}

#[cfg(vectors)]
impl Strips<'_> {
    #[inline(always)]
    pub(super) fn for_each_piece(self, mut each: impl FnMut(Piece<'_>)) {
        self.for_each(
            #[inline(always)]
            |strip, coverage| {
                let (area, last) = (self.area, coverage[STRIP - 1]);
                let column = (strip.number - strip.row * self.per_row) * STRIP;
                let (x, y) = (area.x() + column as i32, area.y() + strip.row as i32);
                if column < area.width() as usize {
                    let width = (area.width() as usize - column).min(STRIP);
                    let levels = Levels::Each(self.coverage[strip.index..].as_flattened());
                    each(Piece::new(x, y, width, levels));
                }
                if strip.gap > 0 && last > 0 {
                    each(Piece::even(x + STRIP as i32, y, strip.gap * STRIP, last));
                }
            },
        );
    }

    #[inline(always)]
    pub(crate) fn for_each(self, mut each: impl FnMut(Strip, &[u8; STRIP])) {
        // `number * reciprocal >> 40` is `number / per_row`, as both are under 2^18.
        let reciprocal = (1_u64 << 40).div_ceil(self.per_row as u64);
        let mut number = self.numbers[0];
        for (index, (&next, coverage)) in self.numbers[1..].iter().zip(self.coverage).enumerate() {
            let strip = Strip {
                index,
                number: number as usize,
                row: ((u64::from(number) * reciprocal) >> 40) as usize,
                gap: (next - number - 1) as usize,
            };
            each(strip, coverage);
            number = next;
        }
    }
}

impl Pixels<'_> {
    /// A bound on the neighbouring pixels in one row, or 0 if that is not quick to see.
    #[inline]
    pub(super) fn widest(&self) -> u32 {
        match *self {
            Self::Solid(area)
            | Self::Panel(Panel { area, .. })
            | Self::Block(Block { area, .. }) => area.width(),
            #[cfg(vectors)]
            Self::Strips(Strips { area, .. }) => area.width(),
            #[cfg(vectors)]
            Self::Stenciled(stenciled) => stenciled.pixels.widest(),
            Self::Runs(Runs { lefts, rights, .. }) => {
                let widths = lefts.iter().zip(rights).map(|(left, right)| right - left);
                widths.max().unwrap_or(0) as u32
            }
            Self::Spans(_) | Self::Kept(_) => 0,
        }
    }

    /// The plain way through a batch. No piece is empty, and no even one has coverage 0.
    ///
    /// It has one copy for all its callers. [`Self::for_each_piece`] is for the quickest of them.
    #[inline(never)]
    pub(super) fn pieces(&self, each: &mut dyn FnMut(Piece<'_>)) {
        self.for_each_piece(each);
    }

    /// [`Self::pieces`], with loops in the caller for the many short spans and runs of a plain fill.
    #[inline(always)]
    pub(super) fn spans_or_pieces(&self, mut each: impl FnMut(Piece<'_>)) {
        let spans = match *self {
            Self::Spans(spans) => spans,
            Self::Runs(runs) => return runs.for_each_piece(each),
            _ => return self.pieces(&mut each),
        };
        let mut index = 0;
        while index < spans.len() {
            let Span {
                x,
                y,
                width,
                coverage,
            } = spans[index];
            // Most are one pixel wide, and then the compiler drops the loops of `each`.
            match width {
                1 => each(Piece::even(x, y, 1, coverage)),
                _ => each(Piece::even(x, y, width as usize, coverage)),
            }
            index += 1;
        }
    }

    /// [`Self::pieces`], compiled into the caller.
    #[inline(always)]
    pub(crate) fn for_each_piece(&self, mut each: impl FnMut(Piece<'_>)) {
        match *self {
            Self::Solid(area) => for_each_solid_row(area, each),
            Self::Panel(panel) => {
                let (mut y, widths) = (panel.area.y(), thirds(panel.area.width()));
                for (height, levels) in panel.heights().into_iter().zip(&panel.levels) {
                    for _ in 0..height {
                        let mut x = panel.area.x();
                        for (&width, &level) in widths.iter().zip(levels) {
                            if width > 0 && level > 0 {
                                each(Piece::even(x, y, width as usize, level));
                            }
                            x += width as i32;
                        }
                        y += 1;
                    }
                }
            }
            Self::Runs(runs) => runs.for_each_piece(each),
            Self::Spans(spans) => spans.iter().for_each(|&span| each(Piece::of_span(span))),
            Self::Block(block) => block.for_each_piece(each),
            #[cfg(vectors)]
            Self::Strips(strips) => strips.for_each_piece(each),
            #[cfg(vectors)]
            Self::Stenciled(stenciled) => stenciled.products(&mut { each }),
            Self::Kept(_) => {}
        }
    }
}
