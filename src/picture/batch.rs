//! The plain data that passes from a fill to its target.

use super::{Span, Target};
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
    Spans(&'a [Span]),
    /// A rectangle that is fully covered, and not empty.
    Solid(Rect),
    Panel(Panel),
    Runs(Runs<'a>),
    Block(Block<'a>),
    Strips(Strips<'a>),
}

/// An `area`, not empty, whose coverage changes only in its outermost rows and columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel {
    pub(crate) area: Rect,
    /// For the first, the inner and the last rows: the coverage of the first, the inner and the
    /// last columns. Where the first is also the last, the two agree.
    pub(crate) levels: [[u8; 3]; 3],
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
    /// The runs that are not empty.
    #[inline(always)]
    pub(crate) fn spans(self) -> impl Iterator<Item = Span> {
        let runs = self.rows.iter().zip(self.lefts).zip(self.rights);
        runs.filter(|&((_, left), right)| left < right)
            .map(|((&y, &left), &right)| Span::new(left, y, (right - left) as u32, 255))
    }
}

/// The coverage of every pixel of a narrow `area`. A strip's worth of anything follows the last.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block<'a> {
    pub(crate) area: Rect,
    pub(crate) stride: usize,
    pub(crate) coverage: &'a [u8],
}

/// The strips of a wide `area` that an outline touches. Between them, coverage does not change.
///
/// A strip may reach past the area's right side, but has no coverage there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strips<'a> {
    pub(crate) area: Rect,
    pub(crate) per_row: usize,
    /// Each strip's number, counted row by row, and then the next one's after the last.
    pub(crate) numbers: &'a [u32],
    pub(crate) coverage: &'a [[u8; STRIP]],
}

pub(super) struct Strip<'a> {
    pub(super) number: usize,
    /// From the area's top.
    pub(super) row: usize,
    pub(super) coverage: &'a [u8; STRIP],
    /// The strips left out before the next. They have the coverage of this one's last pixel, so if
    /// they reach into another row, they have none.
    pub(super) gap: u32,
}

impl<'a> Strips<'a> {
    #[inline(always)]
    pub(super) fn iter(self) -> impl Iterator<Item = Strip<'a>> {
        // `number * reciprocal >> 40` is `number / per_row`, as both are under 2^18.
        let reciprocal = (1_u64 << 40).div_ceil(self.per_row as u64);
        let pairs = self.numbers.iter().zip(&self.numbers[1..]);
        pairs
            .zip(self.coverage)
            .map(move |((&number, &next), coverage)| {
                let row = ((u64::from(number) * reciprocal) >> 40) as usize;
                Strip {
                    number: number as usize,
                    row,
                    coverage,
                    gap: next - number - 1,
                }
            })
    }
}

impl<'a> Batch<'a> {
    /// A batch for a caller who has no [`Filler`](crate::Filler) to take the level from.
    pub(super) fn of_spans(spans: &'a [Span]) -> Self {
        Self {
            cpu: Cpu::PLAIN,
            is_aliased: false,
            pixels: Pixels::Spans(spans),
        }
    }

    /// Draws through the public methods of `target`.
    #[inline(always)]
    pub(super) fn replay<T: Target + ?Sized>(self, target: &mut T) {
        match self.pixels {
            Pixels::Spans(spans) => spans.iter().for_each(|&span| target.span(span)),
            Pixels::Solid(area) => (area.y()..area.bottom())
                .for_each(|y| target.span(Span::new(area.x(), y, area.width(), 255))),
            Pixels::Panel(Panel { area, levels }) => {
                let (x, last, inner) = (area.x(), area.right() - 1, area.width().saturating_sub(2));
                for y in area.y()..area.bottom() {
                    let kind = if y == area.bottom() - 1 {
                        2
                    } else {
                        usize::from(y > area.y())
                    };
                    let parts = [(x, 1), (x + 1, inner), (last, u32::from(last > x))];
                    for ((x, width), coverage) in parts.into_iter().zip(levels[kind]) {
                        if width > 0 && coverage > 0 {
                            target.span(Span::new(x, y, width, coverage));
                        }
                    }
                }
            }
            Pixels::Runs(runs) => runs.spans().for_each(|span| target.span(span)),
            Pixels::Block(Block {
                area,
                stride,
                coverage,
            }) => {
                for (y, row) in (area.y()..area.bottom()).zip(coverage.chunks(stride)) {
                    target.row(area.x(), y, &row[..area.width() as usize]);
                }
            }
            Pixels::Strips(strips) => {
                for Strip {
                    number,
                    row,
                    coverage,
                    gap,
                } in strips.iter()
                {
                    let column = (number - row * strips.per_row) * STRIP;
                    let (x, y) = (
                        strips.area.x() + column as i32,
                        strips.area.y() + row as i32,
                    );
                    let in_area = (strips.area.width() as usize - column).min(STRIP);
                    if in_area > 0 {
                        target.row(x, y, &coverage[..in_area]);
                    }
                    if gap > 0 && coverage[STRIP - 1] > 0 {
                        target.span(Span::new(
                            x + STRIP as i32,
                            y,
                            gap * STRIP as u32,
                            coverage[STRIP - 1],
                        ));
                    }
                }
            }
        }
    }
}
