//! The loops of [`paint_lanes`](super::paint_lanes), which take a brush over each kind of batch.
//!
//! A brush blends a fixed number of pixels at once. Coverage 0 writes a pixel back unchanged, so
//! the last of those may reach past the clip, or into the next row, and do no harm.

use super::blend_lanes::{ROWS_AHEAD, Vector, first_lanes, prefetch};
use super::brush_lanes::{Brush, Coverage, PAIR};
use super::piece::{Levels, Piece};
use super::plane::Layout;
use super::stencil::Stencil;
use super::stencil_lanes::{Stenciled, product};
use super::{Block, Runs, STRIP, Strips};
use crate::cpu::Vectors;
use crate::lanes::apart;
use fearless_simd::prelude::*;

/// A brush on a canvas.
pub(super) struct Stroke<'a, W, B> {
    pub(super) simd: Vectors,
    pub(super) data: &'a mut [W],
    pub(super) layout: Layout,
    pub(super) brush: B,
}

impl<W, B: Brush<W>> Stroke<'_, W, B> {
    /// The words in a strip.
    const STRIP_WORDS: usize = STRIP * B::WORDS;

    #[inline(always)]
    pub(super) fn runs(mut self, runs: Runs<'_>) {
        runs.for_each(
            #[inline(always)]
            |y, x, mut width| {
                let mut start = self.layout.offset(x, y, B::WORDS);
                self.prefetch_below(start);
                if width > STRIP {
                    let strips = (width - 1) / STRIP;
                    self.blend_evenly(start, strips, 255);
                    (start, width) = (start + strips * Self::STRIP_WORDS, width - strips * STRIP);
                }
                // The last pixels are one masked write, so that a short run needs no loop.
                self.blend_first(start, width, first_lanes(self.simd, width));
            },
        );
    }

    #[inline(always)]
    pub(super) fn block(self, block: Block<'_>) {
        // A loop of known length needs no counting.
        let width = block.area.width() as usize;
        match (width - 1) / STRIP {
            0 => self.rows_of(0, width, block),
            1 => self.rows_of(1, width - STRIP, block),
            strips => self.rows_of(strips, width - strips * STRIP, block),
        }
    }

    /// Each row has some whole `strips`, and a `rest` of 1 to 16 pixels.
    #[inline(always)]
    fn rows_of(mut self, strips: usize, rest: usize, block: Block<'_>) {
        let (in_area, ahead) = (first_lanes(self.simd, rest), self.ahead());
        let (mut source, mut start) = (
            0_u32,
            self.layout.offset(block.area.x(), block.area.y(), B::WORDS),
        );
        for _ in 0..block.area.height() {
            let row = &block.coverage[source as usize..source as usize + (strips + 1) * STRIP];
            let (row, end) = (
                row.as_chunks::<STRIP>().0,
                start + strips * Self::STRIP_WORDS,
            );
            let pixels = match strips {
                0 => &mut [],
                _ => &mut self.data[start..end],
            };
            let pixels = pixels.chunks_exact_mut(Self::STRIP_WORDS);
            for (pixels, coverage) in pixels.zip(row) {
                // The rows of a narrow block are so short that the CPU works on several at once.
                if strips > 1 {
                    prefetch(self.simd, pixels, ahead.wrapping_add(Self::STRIP_WORDS / 2));
                }
                self.brush
                    .blend(pixels, Coverage::from_slice(self.simd, coverage));
            }
            let last = Coverage::from_slice(self.simd, &row[strips]) & in_area;
            self.blend_first(end, rest, last);
            (source, start) = (
                source + block.stride as u32,
                start.wrapping_add(self.layout.stride),
            );
        }
    }

    #[inline(always)]
    pub(super) fn strips(mut self, strips: Strips<'_>) {
        let corner = self
            .layout
            .offset(strips.area.x(), strips.area.y(), B::WORDS);
        // A strip's number counts the rows above it too, but at the area's width.
        let row_rest = self
            .layout
            .stride
            .wrapping_sub(strips.per_row * Self::STRIP_WORDS);
        strips.for_each(
            #[inline(always)]
            |strip, coverage| {
                let along = corner + strip.number * Self::STRIP_WORDS;
                self.strip(
                    along.wrapping_add(strip.row.wrapping_mul(row_rest)),
                    coverage,
                    strip.gap,
                );
            },
        );
    }

    #[inline(always)]
    pub(super) fn stenciled(mut self, stenciled: &Stenciled<'_>) {
        let stencil = stenciled.stencil;
        apart(
            self.simd,
            #[inline(always)]
            move || {
                stenciled.for_each_piece(
                    #[inline(always)]
                    move |piece| self.through(stencil, &piece),
                );
            },
        );
    }

    /// Blends a piece by its product with the mask.
    #[inline(always)]
    fn through(&mut self, stencil: Stencil<'_>, piece: &Piece<'_>) {
        let (mask, mut done) = (stencil.from(piece.x, piece.y), 0);
        let start = self.layout.offset(piece.x, piece.y, B::WORDS);
        let mask_ahead = stencil.layout.stride.wrapping_mul(ROWS_AHEAD);
        self.prefetch_below(start);
        prefetch(self.simd, mask, mask_ahead);
        if piece.width > STRIP {
            if let Levels::Even(255) = piece.levels {
                done = piece.width / PAIR * PAIR;
                self.blend_shares(start, &mask[..done], mask_ahead);
                if done == piece.width {
                    return;
                }
            }
            while piece.width - done > STRIP {
                self.blend::<STRIP>(
                    start + done * B::WORDS,
                    product(self.simd, piece, mask, done),
                );
                done += STRIP;
            }
        }
        let last = product(self.simd, piece, mask, done);
        self.blend_first(start + done * B::WORDS, piece.width - done, last);
    }

    /// Blends fully covered pairs of strips through their `mask`.
    #[inline(always)]
    fn blend_shares(&mut self, start: usize, mask: &[u8], mask_ahead: usize) {
        let (simd, brush, ahead) = (self.simd, self.brush, self.ahead());
        let pixels = &mut self.data[start..start + mask.len() * B::WORDS];
        for (pixels, mask) in pixels
            .chunks_exact_mut(PAIR * B::WORDS)
            .zip(mask.chunks_exact(PAIR))
        {
            prefetch(simd, mask, mask_ahead.wrapping_add(PAIR));
            let shares = Vector::from_slice(simd, mask);
            // The first level alone shows that most of a soft mask is neither open nor shut.
            let is_soft = (1..255).contains(&mask[0]);
            if !is_soft && shares.simd_eq(255).all_true() {
                brush.blend_evenly(simd, pixels, 255, ahead);
            } else if is_soft || !shares.simd_eq(0).all_true() {
                prefetch(simd, pixels, ahead.wrapping_add(Self::STRIP_WORDS / 2));
                prefetch(simd, pixels, ahead.wrapping_add(3 * Self::STRIP_WORDS / 2));
                brush.blend_pair(pixels, shares);
            }
        }
    }

    /// Blends a strip, and the `gap` strips after it at the coverage of its last pixel.
    #[inline(always)]
    fn strip(&mut self, start: usize, coverage: &[u8; STRIP], gap: usize) {
        self.prefetch_below(start);
        if B::TAKES_HALF_STRIPS {
            self.prefetch_below(start + Self::STRIP_WORDS - 1);
        }
        let even = coverage[STRIP - 1];
        self.blend::<STRIP>(start, Coverage::from_slice(self.simd, coverage));
        if gap * usize::from(even) > 0 {
            self.blend_evenly(start + Self::STRIP_WORDS, gap, even);
        }
    }

    #[inline(always)]
    fn blend_evenly(&mut self, start: usize, strips: usize, coverage: u8) {
        let ahead = self.ahead();
        let pixels = &mut self.data[start..start + strips * Self::STRIP_WORDS];
        self.brush.blend_evenly(self.simd, pixels, coverage, ahead);
    }

    /// Blends a strip of which only the first `count` pixels have any coverage.
    #[inline(always)]
    fn blend_first(&mut self, start: usize, count: usize, coverage: Coverage) {
        if B::TAKES_HALF_STRIPS && count <= STRIP / 2 {
            self.blend::<{ STRIP / 2 }>(start, coverage);
        } else {
            self.blend::<STRIP>(start, coverage);
        }
    }

    /// Blends `PIXELS` pixels from the word `start` on, or as many as the buffer has.
    #[inline(always)]
    fn blend<const PIXELS: usize>(&mut self, start: usize, mut coverage: Coverage) {
        let words = PIXELS * B::WORDS;
        // There always is one. Once the compiler knows that, it needs only the one check below.
        let Some(last) = self.data.len().checked_sub(words) else {
            return;
        };
        let pixels = if start <= last {
            &mut self.data[start..][..words]
        } else {
            // Begin some pixels earlier, with no coverage for those.
            let early = pixels_past(start, last, B::WORDS);
            let sources = Coverage::from_fn(self.simd, |lane| lane as u8) - early.min(STRIP) as u8;
            coverage = coverage.swizzle_dyn_precise(sources);
            &mut self.data[(start - early * B::WORDS).min(last)..][..words]
        };
        self.brush.blend(pixels, coverage);
    }

    #[inline(always)]
    fn ahead(&self) -> usize {
        self.layout.stride.wrapping_mul(ROWS_AHEAD)
    }

    #[inline(always)]
    fn prefetch_below(&self, start: usize) {
        prefetch(self.simd, self.data, start.wrapping_add(self.ahead()));
    }
}

/// Cold, since only the end of a buffer needs it.
#[cold]
#[inline]
fn pixels_past(start: usize, last: usize, words: usize) -> usize {
    (start - last).div_ceil(words)
}
