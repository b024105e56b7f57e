//! The plain data that passes from a fill to its target.

use super::{Span, Target};
use fearless_simd::Level;

/// Sixteen pixels that an outline touches, and the even stretch that follows them.
///
/// The sixteen may reach past the clip's right side, but have no coverage there.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(crate) struct Strip {
    pub(crate) coverage: [u8; Self::WIDTH],
    pub(crate) x: i32,
    pub(crate) y: i32,
    /// How many more pixels have the coverage of the last: a multiple of 16, and 0 if that is 0.
    pub(crate) run: u32,
}

impl Strip {
    pub(crate) const WIDTH: usize = 16;

    #[inline]
    pub(super) fn run_coverage(&self) -> u8 {
        self.coverage[Self::WIDTH - 1]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pixels<'a> {
    Spans(&'a [Span]),
    Strips(&'a [Strip]),
}

/// Some of a fill's pixels, in order and inside the target's clip.
#[derive(Clone, Copy, Debug)]
pub struct Batch<'a> {
    pub(crate) level: Level,
    pub(crate) pixels: Pixels<'a>,
}

impl<'a> Batch<'a> {
    /// A batch for a caller who has no [`Filler`](crate::Filler) to take the level from.
    pub(super) fn of_spans(spans: &'a [Span]) -> Self {
        Self {
            level: Level::baseline(),
            pixels: Pixels::Spans(spans),
        }
    }

    /// Draws through the public methods of `target`.
    pub(super) fn replay<T: Target + ?Sized>(self, target: &mut T) {
        match self.pixels {
            Pixels::Spans(spans) => spans.iter().for_each(|&span| target.span(span)),
            Pixels::Strips(strips) => {
                for strip in strips {
                    let bits = u128::from_le_bytes(strip.coverage);
                    if bits != 0 {
                        let first = bits.trailing_zeros() as usize / 8;
                        let end = Strip::WIDTH - bits.leading_zeros() as usize / 8;
                        target.row(strip.x + first as i32, strip.y, &strip.coverage[first..end]);
                    }
                    if strip.run > 0 {
                        let x = strip.x + Strip::WIDTH as i32;
                        target.span(Span::new(x, strip.y, strip.run, strip.run_coverage()));
                    }
                }
            }
        }
    }
}
