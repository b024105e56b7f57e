//! The plain data that passes from a fill to its target.

use super::{Span, Target};
use crate::geometry::Rect;
use fearless_simd::Level;

/// The pixels in a strip.
pub(crate) const STRIP: usize = 16;

/// Some of a fill's pixels, in order and inside the target's clip.
#[derive(Clone, Copy, Debug)]
pub struct Batch<'a> {
    pub(crate) level: Level,
    /// Whether every coverage is 0 or 255.
    pub(crate) is_aliased: bool,
    pub(crate) pixels: Pixels<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pixels<'a> {
    Spans(&'a [Span]),
    Block(Block<'a>),
    Strips(Strips<'a>),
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
            level: Level::baseline(),
            is_aliased: false,
            pixels: Pixels::Spans(spans),
        }
    }

    /// Draws through the public methods of `target`.
    pub(super) fn replay<T: Target + ?Sized>(self, target: &mut T) {
        match self.pixels {
            Pixels::Spans(spans) => spans.iter().for_each(|&span| target.span(span)),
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
