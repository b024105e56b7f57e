//! The loops that take a [`StripBlend`] over each kind of batch.
//!
//! Coverage 0 writes a pixel back unchanged, so the last strip of a row may reach past the clip, or
//! into the next row, and do no harm.

use super::arithmetic::{ROWS_AHEAD, first_bytes, prefetch, strip_product};
use super::kernels::StripBlend;
use crate::composite::clip::ClipMask;
use crate::composite::layout::{Buffer, Layout};
use crate::coverage::{Batch, Dense, Levels, RectCoverage, Row, Runs, STRIP, Strips, padded_from};
use crate::simd::token::{Token, U8x16, out_of_line};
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
        out_of_line(
            self.simd,
            #[inline(always)]
            move || {
                runs.for_each(
                    #[inline(always)]
                    |_, y, x, mut width| {
                        let mut start = self.layout.offset(x, y, B::WORDS);
                        self.prefetch_below(start);
                        if width > STRIP {
                            let strips = (width - 1) / STRIP;
                            self.blend_evenly(start, strips, 255);
                            (start, width) =
                                (start + strips * Self::STRIP_WORDS, width - strips * STRIP);
                        }
                        // The last pixels are one masked write, so that a short run needs no loop.
                        self.blend(start, first_bytes(self.simd, width));
                    },
                );
            },
        );
    }

    /// For the kinds that have a level for each pixel.
    #[inline(always)]
    pub(crate) fn levels(self, batch: &Batch<'_>) {
        match batch {
            Batch::Dense(dense) => self.dense(dense),
            Batch::Strips(strips) => self.strips(strips),
            Batch::Rect(_) | Batch::Runs(_) => debug_assert!(false, "{batch:?} has no levels"),
        }
    }

    #[inline(always)]
    fn dense(mut self, dense: &Dense<'_>) {
        out_of_line(
            self.simd,
            #[inline(always)]
            move || {
                // Each row has some whole strips, and a rest of 1 to 16 pixels.
                let (simd, area, ahead) = (self.simd, dense.area, self.ahead());
                let strips = (area.width() as usize - 1) / STRIP;
                let in_area = first_bytes(simd, area.width() as usize - strips * STRIP);
                let (mut source, mut start) = (0, self.layout.offset(area.x(), area.y(), B::WORDS));
                for _ in 0..area.height() {
                    let row = dense.coverage[source..][..(strips + 1) * STRIP]
                        .as_chunks::<STRIP>()
                        .0;
                    let end = start + strips * Self::STRIP_WORDS;
                    for (pixels, coverage) in self.data[start..end]
                        .chunks_exact_mut(Self::STRIP_WORDS)
                        .zip(row)
                    {
                        prefetch(simd, pixels, ahead.wrapping_add(Self::STRIP_WORDS / 2));
                        self.blend
                            .blend_strip(pixels, U8x16::from_slice(simd, coverage));
                    }
                    self.blend(end, U8x16::from_slice(simd, &row[strips]) & in_area);
                    (source, start) = (
                        source + dense.stride,
                        start.wrapping_add(self.layout.stride),
                    );
                }
            },
        );
    }

    #[inline(always)]
    fn strips(mut self, strips: &Strips<'_>) {
        out_of_line(
            self.simd,
            #[inline(always)]
            move || {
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
            },
        );
    }

    /// Multiplies by one `clip` mask as it blends, so that mask and picture are fetched side by side.
    #[inline(always)]
    pub(crate) fn clipped(mut self, batch: &Batch<'_>, &clip: &ClipMask<'_>) {
        debug_assert!(clip.outer.is_none());
        out_of_line(
            self.simd,
            #[inline(always)]
            move || {
                for_each_row_in_strips(
                    batch,
                    #[inline(always)]
                    |row| self.clipped_row(&clip, &row),
                );
            },
        );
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
            self.blend(
                start + done * B::WORDS,
                coverage & first_bytes(simd, (row.width - done).min(STRIP)),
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
        if Self::STRIP_WORDS * size_of::<W>() >= 64 {
            self.prefetch_below(start + Self::STRIP_WORDS - 1);
        }
        let even = coverage[STRIP - 1];
        self.blend(start, U8x16::from_slice(self.simd, coverage));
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

    /// Blends a strip from the word `start` on, or as much of it as the buffer has.
    #[inline(always)]
    fn blend(&mut self, start: usize, mut coverage: U8x16) {
        let words = Self::STRIP_WORDS;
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

/// [`Batch::for_each_row`], with the rows of a rectangle cut where strips end. Its outermost columns
/// would else be rows of one pixel, and the blend of the next would have to wait for theirs.
#[inline(always)]
fn for_each_row_in_strips(batch: &Batch<'_>, mut each: impl FnMut(Row<'_>)) {
    let &Batch::Rect(RectCoverage {
        area,
        levels: Some(levels),
    }) = batch
    else {
        return batch.for_each_row(each);
    };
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
