//! The loops that take a [`StripBlend`] over each kind of batch.
//!
//! Coverage 0 writes a pixel back unchanged, so the last strip of a row may reach past the clip, or
//! into the next row, and do no harm.

use super::arithmetic::{ROWS_AHEAD, first_bytes, prefetch, strip_product};
use super::kernels::StripBlend;
use crate::composite::clip::ClipMask;
use crate::composite::layout::{Buffer, Layout};
use crate::coverage::{Batch, Dense, Levels, RectCoverage, Row, Runs, STRIP, Strips, padded_from};
use crate::simd::token::{Token, U8x16};
use fearless_simd::prelude::*;

/// A blend on a buffer that has more pixels than a strip.
pub(crate) struct Blitter<'a, W, B> {
    simd: Token,
    data: &'a mut [W],
    layout: Layout,
    blend: B,
}

impl<'a, W, B: StripBlend<W>> Blitter<'a, W, B> {
    /// The words in a strip.
    const STRIP_WORDS: usize = STRIP * B::WORDS;
    /// Whether half a strip is a whole vector.
    const HAS_WIDE_PIXELS: bool = B::WORDS * size_of::<W>() >= 4;

    #[inline(always)]
    pub(crate) fn new(simd: Token, Buffer { data, layout }: Buffer<'a, W>, blend: B) -> Self {
        debug_assert!(data.len() >= Self::STRIP_WORDS + B::WORDS);
        Self {
            simd,
            data,
            layout,
            blend,
        }
    }

    /// For runs that are fully covered.
    #[inline(always)]
    pub(crate) fn runs(mut self, runs: &Runs<'_>) {
        runs.for_each(
            #[inline(always)]
            |_, y, x, mut width| {
                let mut start = self.layout.offset(x, y, B::WORDS);
                self.prefetch_below(start);
                if width > STRIP {
                    let strips = (width - 1) / STRIP;
                    self.blend_evenly(start, strips, 255);
                    (start, width) = (start + strips * Self::STRIP_WORDS, width - strips * STRIP);
                }
                // The last pixels are one masked write, so that a short run needs no loop.
                self.blend_first(start, width, first_bytes(self.simd, width));
            },
        );
    }

    #[inline(always)]
    pub(crate) fn dense(self, dense: &Dense<'_>) {
        // Most are one strip wide, and a loop of known length needs no counting.
        match (dense.area.width() as usize - 1) / STRIP {
            0 => self.dense_rows(0, dense),
            strips => self.dense_rows(strips, dense),
        }
    }

    /// Each row has some whole `strips`, and a rest of 1 to 16 pixels.
    #[inline(always)]
    fn dense_rows(mut self, strips: usize, &dense: &Dense<'_>) {
        let (simd, area, ahead) = (self.simd, dense.area, self.ahead());
        let rest = area.width() as usize - strips * STRIP;
        let in_area = first_bytes(simd, rest);
        let (mut source, mut start) = (0, self.layout.offset(area.x(), area.y(), B::WORDS));
        for _ in 0..area.height() {
            let row = dense.coverage[source..][..(strips + 1) * STRIP]
                .as_chunks::<STRIP>()
                .0;
            let end = start + strips * Self::STRIP_WORDS;
            if strips > 0 {
                for (pixels, coverage) in self.data[start..end]
                    .chunks_exact_mut(Self::STRIP_WORDS)
                    .zip(row)
                {
                    prefetch(simd, pixels, ahead.wrapping_add(Self::STRIP_WORDS / 2));
                    self.blend
                        .blend_strip(pixels, U8x16::from_slice(simd, coverage));
                }
            }
            self.blend_first(end, rest, U8x16::from_slice(simd, &row[strips]) & in_area);
            (source, start) = (
                source + dense.stride,
                start.wrapping_add(self.layout.stride),
            );
        }
    }

    #[inline(always)]
    pub(crate) fn strips(mut self, strips: &Strips<'_>) {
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

    /// Multiplies by one `clip` mask as it blends, so that mask and picture are fetched side by side.
    #[inline(always)]
    pub(crate) fn clipped(mut self, batch: &Batch<'_>, &clip: &ClipMask<'_>) {
        debug_assert!(clip.outer.is_none());
        match batch {
            Batch::Rect(rect) => for_each_row_in_strips(
                rect,
                #[inline(always)]
                |row| self.clipped_row(&clip, &row),
            ),
            _ => batch.for_each_row(
                #[inline(always)]
                |row| self.clipped_row(&clip, &row),
            ),
        }
    }

    #[inline(always)]
    fn clipped_row(&mut self, clip: &ClipMask<'_>, row: &Row<'_>) {
        let (simd, mask, mut done) = (self.simd, clip.levels_from(row.x, row.y), 0);
        let start = self.layout.offset(row.x, row.y, B::WORDS);
        let mask_ahead = clip.layout.stride.wrapping_mul(ROWS_AHEAD);
        self.prefetch_below(start);
        prefetch(simd, mask, mask_ahead);
        if let (Levels::Even(255), STRIP..) = (row.levels, row.width) {
            done = row.width / STRIP * STRIP;
            self.blend_by_mask(start, &mask[..done], mask_ahead);
        }
        while done < row.width {
            let (levels, mask) = (row.levels.strip_at(done), padded_from(mask, done));
            let coverage = strip_product(levels.simd_into(simd), mask.simd_into(simd));
            let count = (row.width - done).min(STRIP);
            self.blend_first(
                start + done * B::WORDS,
                count,
                coverage & first_bytes(simd, count),
            );
            done += STRIP;
        }
    }

    /// Blends whole strips whose coverage is the `mask` itself. Most of that is open or shut.
    #[inline(always)]
    fn blend_by_mask(&mut self, start: usize, mask: &[u8], mask_ahead: usize) {
        let (simd, blend, ahead) = (self.simd, self.blend, self.ahead());
        let pixels = &mut self.data[start..start + mask.len() * B::WORDS];
        for (pixels, mask) in pixels
            .chunks_exact_mut(Self::STRIP_WORDS)
            .zip(mask.chunks_exact(STRIP))
        {
            prefetch(simd, mask, mask_ahead.wrapping_add(STRIP));
            let levels = U8x16::from_slice(simd, mask);
            if levels.simd_eq(255).all_true() {
                blend.blend_evenly(simd, pixels, 255, ahead);
            } else if !levels.simd_eq(0).all_true() {
                prefetch(simd, pixels, ahead.wrapping_add(Self::STRIP_WORDS / 2));
                blend.blend_strip(pixels, levels);
            }
        }
    }

    /// Blends a strip, and the `gap` strips after it at the coverage of its last pixel.
    #[inline(always)]
    fn strip(&mut self, start: usize, coverage: &[u8; STRIP], gap: usize) {
        self.prefetch_below(start);
        if Self::HAS_WIDE_PIXELS {
            self.prefetch_below(start + Self::STRIP_WORDS - 1);
        }
        let even = coverage[STRIP - 1];
        self.blend::<STRIP>(start, U8x16::from_slice(self.simd, coverage));
        if gap * usize::from(even) > 0 {
            self.blend_evenly(start + Self::STRIP_WORDS, gap, even);
        }
    }

    #[inline(always)]
    fn blend_evenly(&mut self, start: usize, strips: usize, coverage: u8) {
        let ahead = self.ahead();
        let pixels = &mut self.data[start..start + strips * Self::STRIP_WORDS];
        self.blend.blend_evenly(self.simd, pixels, coverage, ahead);
    }

    /// Blends a strip of which only the first `count` pixels have any coverage.
    #[inline(always)]
    fn blend_first(&mut self, start: usize, count: usize, coverage: U8x16) {
        if Self::HAS_WIDE_PIXELS && count <= STRIP / 2 {
            self.blend::<{ STRIP / 2 }>(start, coverage);
        } else {
            self.blend::<STRIP>(start, coverage);
        }
    }

    /// Blends so many `PIXELS` from the word `start` on, or as many as the buffer has.
    #[inline(always)]
    fn blend<const PIXELS: usize>(&mut self, start: usize, mut coverage: U8x16) {
        let words = PIXELS * B::WORDS;
        // There always is one. Once the compiler knows that, it needs only the one check below.
        let Some(last) = self.data.len().checked_sub(words) else {
            debug_assert!(false, "the buffer is shorter than a strip");
            return;
        };
        let pixels = if start <= last {
            &mut self.data[start..][..words]
        } else {
            // Begin some pixels earlier, with no coverage for those.
            let early = pixels_past(start, last, B::WORDS);
            let sources = U8x16::from_fn(self.simd, |lane| lane as u8) - early.min(STRIP) as u8;
            coverage = coverage.swizzle_dyn_precise(sources);
            &mut self.data[(start - early * B::WORDS).min(last)..][..words]
        };
        self.blend.blend_strip(pixels, coverage);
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

/// The rows of a rectangle, cut where strips end. Its outermost columns would else be rows of one
/// pixel, and the blend of the next would have to wait for theirs.
#[inline(always)]
fn for_each_row_in_strips(rect: &RectCoverage, mut each: impl FnMut(Row<'_>)) {
    if rect.is_solid {
        return rect.for_each_row(each);
    }
    let RectCoverage { area, levels, .. } = *rect;
    let (x, mut y, width) = (area.x(), area.y(), area.width() as usize);
    let last = (width - 1) / STRIP * STRIP;
    for (height, [left, inner, right, _]) in
        RectCoverage::thirds(area.height()).into_iter().zip(levels)
    {
        // The levels of the first strip and of the last, which may be the same one.
        let mut ends = [[inner; STRIP]; 2];
        ends[usize::from(last == 0)][0] = left;
        ends[1][(width - 1) % STRIP] = right;
        for _ in 0..height {
            if last > 0 {
                each(Row::new(x, y, STRIP, Levels::Each(&ends[0])));
            }
            if last > STRIP && inner > 0 {
                each(Row::even(x + STRIP as i32, y, last - STRIP, inner));
            }
            each(Row::new(
                x + last as i32,
                y,
                width - last,
                Levels::Each(&ends[1]),
            ));
            y += 1;
        }
    }
}
