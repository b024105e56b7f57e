//! The vector twin of [`stencil`](super::stencil).
//!
//! A strip becomes a patch. Where the mask is open, an even stretch stays even, and where a fully
//! covered stretch meets a soft mask, the mask itself is the coverage.

use super::batch::Patch;
use super::blend_lanes::{ROWS_AHEAD, first_lanes, prefetch, strip_product};
use super::brush_lanes::Coverage;
use super::piece::{Levels, Piece, window};
use super::stencil::{Sink, Stencil};
use super::{Block, Panel, Pixels, STRIP};
use crate::cpu::Vectors;
use fearless_simd::prelude::*;

/// The patches that go to the target at once.
const PATCHES: usize = 32;
/// The fewest strips of a soft mask that are worth a batch of their own.
const LEAST_SOFT: usize = 6;

#[inline(always)]
pub(super) fn is_open_for(simd: Vectors, stencil: Stencil<'_>, pixels: &Pixels<'_>) -> bool {
    match *pixels {
        Pixels::Solid(area)
        | Pixels::Panel(Panel { area, .. })
        | Pixels::Block(Block { area, .. }) => {
            for y in area.y()..area.bottom() {
                if !is_open(simd, stencil.from(area.x(), y), area.width() as usize) {
                    return false;
                }
            }
            true
        }
        Pixels::Runs(runs) => {
            let mut are_open = true;
            runs.for_each(
                #[inline(always)]
                |y, x, width| are_open = are_open && is_open(simd, stencil.from(x, y), width),
            );
            are_open
        }
        _ => false,
    }
}

/// Whether the first `width` levels of `mask` are 255, and those up to the end of that strip.
#[inline(always)]
fn is_open(simd: Vectors, mask: &[u8], width: usize) -> bool {
    let count = width.div_ceil(STRIP);
    mask.get(..count * STRIP)
        .is_some_and(|levels| leading(simd, levels, 255, true) == count)
}

/// How many whole strips at the start of `mask` are all at `level`, or else how many are not.
#[inline(always)]
fn leading(simd: Vectors, mask: &[u8], level: u8, are_even: bool) -> usize {
    let (strips, mut count) = (mask.as_chunks::<STRIP>().0, 0);
    while count < strips.len()
        && Coverage::from_slice(simd, &strips[count])
            .simd_eq(level)
            .all_true()
            == are_even
    {
        count += 1;
    }
    count
}

#[inline(always)]
pub(super) fn draw(simd: Vectors, stencil: Stencil<'_>, pixels: &Pixels<'_>, sink: Sink<'_>) {
    let mut patcher = Patcher {
        simd,
        stencil,
        patches: [Patch::default(); PATCHES],
        count: 0,
        sink,
    };
    pixels.for_each_piece(
        #[inline(always)]
        |piece| patcher.add(piece),
    );
    patcher.flush();
}

struct Patcher<'a, 'm> {
    simd: Vectors,
    stencil: Stencil<'m>,
    patches: [Patch; PATCHES],
    count: usize,
    sink: Sink<'a>,
}

impl Patcher<'_, '_> {
    #[inline(always)]
    fn add(&mut self, piece: Piece<'_>) {
        let (simd, mask, mut done) = (self.simd, self.stencil.from(piece.x, piece.y), 0);
        prefetch(
            simd,
            mask,
            self.stencil.layout.stride.wrapping_mul(ROWS_AHEAD),
        );
        while done < piece.width {
            let (x, width) = (piece.x + done as i32, (piece.width - done).min(STRIP));
            let shares = Coverage::simd_from(simd, window(mask, done));
            let (mut gap, rest) = (0, &mask[done + width..piece.width]);
            let levels = match piece.levels {
                Levels::Each(levels) => Coverage::simd_from(simd, window(levels, done)),
                Levels::Even(level) => {
                    if shares.simd_eq(255).all_true() {
                        gap = leading(simd, rest, 255, true);
                    } else if shares.simd_eq(0).all_true() {
                        done += STRIP * (1 + leading(simd, rest, 0, true));
                        continue;
                    } else if level == 255 && rest.len() >= LEAST_SOFT * STRIP {
                        // The last strip of these is left, as what must follow a block.
                        let soft = STRIP * leading(simd, rest, 255, false);
                        if soft >= LEAST_SOFT * STRIP {
                            self.flush();
                            (self.sink)(piece.part(done, soft).block(&mask[done..]));
                            done += soft;
                            continue;
                        }
                    }
                    Coverage::splat(simd, level)
                }
            };
            self.patches[self.count % PATCHES] = Patch {
                x,
                y: piece.y,
                width: width as u32,
                gap: gap as u32,
                coverage: (strip_product(levels, shares) & first_lanes(simd, width)).to_array(),
            };
            (self.count, done) = (self.count + 1, done + STRIP * (1 + gap));
            if self.count == PATCHES {
                self.flush();
            }
        }
    }

    #[inline(always)]
    fn flush(&mut self) {
        if self.count > 0 {
            (self.sink)(Pixels::Patches(&self.patches[..self.count]));
            self.count = 0;
        }
    }
}
