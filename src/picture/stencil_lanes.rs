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
const PATCHES: usize = 16;
/// A soft mask is taken to stay soft for so many strips, and is not looked at in between.
const SOFT: usize = 4;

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
        .is_some_and(|levels| leading(simd, levels, 255) == count)
}

#[inline(always)]
fn is_all(simd: Vectors, strip: &[u8; STRIP], level: u8) -> bool {
    Coverage::simd_from(simd, *strip).simd_eq(level).all_true()
}

/// How many whole strips at the start of `mask` are all at `level`.
#[inline(always)]
fn leading(simd: Vectors, mask: &[u8], level: u8) -> usize {
    let (strips, mut count) = (mask.as_chunks().0, 0);
    while count < strips.len() && is_all(simd, &strips[count], level) {
        count += 1;
    }
    count
}

/// The whole strips at the start of `mask` that seem to be neither open nor shut.
#[inline(always)]
fn soft_strips(mask: &[u8]) -> &[[u8; STRIP]] {
    let (strips, mut count) = (mask.as_chunks().0, 0);
    while strips
        .get(count)
        .is_some_and(|strip| strip[0].wrapping_sub(1) < 254)
    {
        count += SOFT;
    }
    &strips[..count.min(strips.len())]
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
    patches: [Patch<'m>; PATCHES],
    count: usize,
    sink: Sink<'a>,
}

impl<'m> Patcher<'_, 'm> {
    #[inline(always)]
    fn add(&mut self, piece: Piece<'_>) {
        let (simd, mask, mut done) = (self.simd, self.stencil.from(piece.x, piece.y), 0);
        prefetch(
            simd,
            mask,
            self.stencil.layout.stride.wrapping_mul(ROWS_AHEAD),
        );
        while piece.width - done > STRIP {
            let (shares, rest) = (window(mask, done), &mask[done + STRIP..piece.width]);
            let (mut gap, mut own) = (0, &[][..]);
            if let Levels::Even(level) = piece.levels {
                if is_all(simd, &shares, 255) {
                    gap = leading(simd, rest, 255);
                } else if is_all(simd, &shares, 0) {
                    done += STRIP * (1 + leading(simd, rest, 0));
                    continue;
                } else if level == 255 {
                    own = soft_strips(rest);
                    gap = own.len();
                }
            }
            self.push(piece.part(done, STRIP), shares, (gap, own));
            done += STRIP * (1 + gap);
        }
        if done < piece.width {
            self.push(piece.part(done, STRIP), window(mask, done), (0, &[]));
        }
    }

    /// Adds a piece of at most a strip, and the strips that follow it.
    #[inline(always)]
    fn push(
        &mut self,
        piece: Piece<'_>,
        shares: [u8; STRIP],
        (gap, own): (usize, &'m [[u8; STRIP]]),
    ) {
        let (simd, shares) = (self.simd, Coverage::simd_from(self.simd, shares));
        let coverage = match piece.levels {
            Levels::Even(255) => shares,
            Levels::Even(level) => strip_product(Coverage::splat(simd, level), shares),
            Levels::Each(levels) => strip_product(window(levels, 0).simd_into(simd), shares),
        };
        self.patches[self.count % PATCHES] = Patch {
            x: piece.x,
            y: piece.y,
            width: piece.width as u32,
            gap: gap as u32,
            coverage: (coverage & first_lanes(simd, piece.width)).to_array(),
            own,
        };
        self.count += 1;
        if self.count == PATCHES {
            self.flush();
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
