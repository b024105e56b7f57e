//! The vector twin of [`stencil`](super::stencil).
//!
//! It passes a batch on as it is, together with the mask. The common brushes multiply as they
//! blend, so that the mask and the picture are fetched side by side. Any other target gets the
//! products as pieces.

use super::batch::for_each_solid_row;
use super::blend_lanes::{ROWS_AHEAD, Vector, first_lanes, prefetch, strip_product};
use super::brush_lanes::{Coverage, PAIR};
use super::piece::{Levels, Piece, window};
use super::stencil::Stencil;
use super::{Block, Panel, Pixels, STRIP};
use crate::cpu::Vectors;
use fearless_simd::prelude::*;

/// Pixels whose coverage has yet to be multiplied by a mask.
#[derive(Debug)]
pub struct Stenciled<'a> {
    pub(super) simd: Vectors,
    pub(super) pixels: &'a Pixels<'a>,
    pub(super) stencil: Stencil<'a>,
}

#[inline(always)]
pub(super) fn even_share(simd: Vectors, stencil: Stencil<'_>, pixels: &Pixels<'_>) -> Option<u8> {
    match *pixels {
        Pixels::Solid(area)
        | Pixels::Panel(Panel { area, .. })
        | Pixels::Block(Block { area, .. }) => {
            let (mask, mut start) = (stencil.from(area.x(), area.y()), 0);
            let share = *mask.first()?;
            for _ in 0..area.height() {
                is_even(simd, mask.get(start..)?, area.width() as usize, share).then_some(())?;
                start = start.wrapping_add(stencil.layout.stride);
            }
            Some(share)
        }
        Pixels::Runs(runs) => {
            let share = *stencil.from(*runs.lefts.first()?, runs.rows[0]).first()?;
            for ((&y, &left), &right) in runs.rows.iter().zip(runs.lefts).zip(runs.rights) {
                is_even(simd, stencil.from(left, y), (right - left) as usize, share)
                    .then_some(())?;
            }
            Some(share)
        }
        _ => None,
    }
}

/// Whether the first `width` levels of `mask` are all `share`. It reads a vector at least, so that a
/// short row needs no loop.
#[inline(always)]
fn is_even(simd: Vectors, mask: &[u8], width: usize, share: u8) -> bool {
    let Some(levels) = mask.get(..width.max(PAIR)) else {
        return false;
    };
    // The last vector overlaps the one before it.
    let mut differences = Vector::from_slice(simd, &levels[levels.len() - PAIR..]) ^ share;
    for pair in levels[..levels.len() - 1].chunks_exact(PAIR) {
        differences |= Vector::from_slice(simd, pair) ^ share;
    }
    differences.simd_eq(0).all_true()
}

/// How many whole strips at the start of `mask` are all at `level`.
#[inline(always)]
fn leading(simd: Vectors, mask: &[u8], level: u8) -> usize {
    let (strips, mut count) = (mask.as_chunks().0, 0);
    while count < strips.len()
        && Coverage::simd_from(simd, strips[count])
            .simd_eq(level)
            .all_true()
    {
        count += 1;
    }
    count
}

/// The coverage of the strip of `piece` from the pixel `at` on, under its `mask`. Past the end of
/// the piece it is 0.
#[inline(always)]
pub(super) fn product(simd: Vectors, piece: &Piece<'_>, mask: &[u8], at: usize) -> Coverage {
    let shares = Coverage::simd_from(simd, window(mask, at));
    let coverage = match piece.levels {
        Levels::Even(255) => shares,
        Levels::Even(level) => strip_product(Coverage::splat(simd, level), shares),
        Levels::Each(levels) => strip_product(window(levels, at).simd_into(simd), shares),
    };
    coverage & first_lanes(simd, (piece.width - at).min(STRIP))
}

impl Stenciled<'_> {
    /// Calls `each` with the pieces as they are before the mask. The kinds of batch that have many
    /// get a loop of their own.
    #[inline(always)]
    pub(super) fn for_each_piece(&self, mut each: impl FnMut(Piece<'_>)) {
        match *self.pixels {
            Pixels::Runs(runs) => runs.for_each_piece(each),
            Pixels::Block(block) => block.for_each_piece(each),
            Pixels::Strips(strips) => strips.for_each_piece(each),
            Pixels::Solid(area) => for_each_solid_row(area, each),
            Pixels::Panel(panel) => for_each_in_strips(&panel, each),
            _ => self.pixels.pieces(&mut move |piece| {
                self.simd.vectorize(
                    #[inline(always)]
                    || each(piece),
                );
            }),
        }
    }

    /// Calls `each` with the pieces that come through the mask.
    #[inline(never)]
    pub(super) fn products(&self, each: &mut dyn FnMut(Piece<'_>)) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                self.for_each_piece(
                    #[inline(always)]
                    |piece| self.cut(&piece, each),
                );
            },
        );
    }

    /// Where the mask is open, an even stretch stays even. Where a fully covered one meets a soft
    /// mask, the mask itself is the coverage.
    #[inline(always)]
    fn cut(&self, piece: &Piece<'_>, each: &mut dyn FnMut(Piece<'_>)) {
        let (simd, mask, mut done) = (self.simd, self.stencil.from(piece.x, piece.y), 0);
        prefetch(
            simd,
            mask,
            self.stencil.layout.stride.wrapping_mul(ROWS_AHEAD),
        );
        while done < piece.width {
            let rest = &mask[done..piece.width];
            let is_even = matches!(piece.levels, Levels::Even(_));
            if is_even && let open @ 1.. = STRIP * leading(simd, rest, 255) {
                each(piece.part(done, open));
                done += open;
            } else if let shut @ 1.. = STRIP * leading(simd, rest, 0) {
                done += shut;
            } else if let Levels::Even(255) = piece.levels {
                let (levels, soft) = (Levels::Each(&mask[done..]), soft_pixels(rest));
                each(Piece {
                    levels,
                    ..piece.part(done, soft)
                });
                done += soft;
            } else {
                let levels = Levels::Each(&product(simd, piece, mask, done).to_array());
                each(Piece {
                    levels,
                    ..piece.part(done, STRIP)
                });
                done += STRIP;
            }
        }
    }
}

/// How many pixels at the start of `mask`, whose first strip is neither open nor shut, seem to be
/// like that. A soft mask is taken to stay soft for four strips.
#[inline(always)]
fn soft_pixels(mask: &[u8]) -> usize {
    let mut count = STRIP;
    while mask
        .get(count)
        .is_some_and(|share| (1..255).contains(share))
    {
        count += 4 * STRIP;
    }
    count.min(mask.len())
}

/// The pieces of a panel, cut where strips end. Its outermost columns would else be pieces of one
/// pixel, and the blend of the next piece would have to wait for theirs.
#[inline(always)]
fn for_each_in_strips(panel: &Panel, mut each: impl FnMut(Piece<'_>)) {
    let (x, mut y, width) = (panel.area.x(), panel.area.y(), panel.area.width() as usize);
    let last = (width - 1) / STRIP * STRIP;
    for (height, [left, inner, right, _]) in panel.heights().into_iter().zip(panel.levels) {
        // The levels of the first strip and of the last, which may be the same one.
        let mut ends = [[inner; STRIP]; 2];
        ends[usize::from(last == 0)][0] = left;
        ends[1][(width - 1) % STRIP] = right;
        for _ in 0..height {
            if last > 0 {
                each(Piece::new(x, y, STRIP, Levels::Each(&ends[0])));
            }
            if last > STRIP && inner > 0 {
                each(Piece::even(x + STRIP as i32, y, last - STRIP, inner));
            }
            each(Piece::new(
                x + last as i32,
                y,
                width - last,
                Levels::Each(&ends[1]),
            ));
            y += 1;
        }
    }
}
