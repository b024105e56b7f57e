//! The vector twin of [`paint`](super::paint): one loop for each kind of batch.
//!
//! A brush blends a fixed number of pixels at once. Coverage 0 writes a pixel back unchanged, so
//! the last of those may reach past the clip, or into the next row, and do no harm.
//!
//! Every pair of a loop and a brush is compiled on its own, so only the common brushes are here.

use super::batch::Patch;
use super::blend::Ink;
use super::blend_lanes::{Coat, ROWS_AHEAD, Vector, first_lanes, mix, prefetch, repeated};
use super::brush_lanes::{AliasedBrush, Brush, Coverage, InkBrush, MaskBrush, ValueBrush};
use super::panel_lanes::Boxes;
use super::plane::Layout;
use super::word::{Quad, QuadWord};
use super::{Batch, Blend, Block, Pixels, Runs, STRIP, Strips};
use crate::cpu::Vectors;
use crate::lanes::apart;
use fearless_simd::prelude::*;

/// Draws into a mask, or returns false and draws nothing.
#[inline(always)]
pub(super) fn mask(
    simd: Vectors,
    data: &mut [u8],
    layout: Layout,
    blend: Blend,
    batch: &Batch<'_>,
) -> bool {
    let ink = Ink {
        channels: [if blend == Blend::Erase { 0 } else { 255 }; 4],
        alpha: 255,
    };
    let canvas = Canvas { simd, data, layout };
    match (&batch.pixels, blend) {
        (Pixels::Solid(area), _) => Boxes::<_, 1>::new(canvas, ink).solid(*area),
        (Pixels::Panel(_), Blend::Add) => false,
        (Pixels::Panel(panel), _) => Boxes::<_, 1>::new(canvas, ink).panel(panel),
        (_, Blend::Erase) => false,
        (Pixels::Runs(runs), _) => canvas.runs(MaskBrush::<true>, runs),
        (Pixels::Block(block), _) if canvas.holds_wide_rows(block) => {
            let adds = blend == Blend::Add || batch.is_aliased;
            apart(
                simd,
                #[inline(always)]
                move || canvas.wide_rows(block, adds),
            );
            true
        }
        // At coverage 0 and 255 the blends agree, and adding is quicker.
        (pixels, _) if blend == Blend::Add || batch.is_aliased => {
            canvas.levels(MaskBrush::<true>, pixels)
        }
        (pixels, _) => canvas.levels(MaskBrush::<false>, pixels),
    }
}

/// Draws into a pixmap, or returns false and draws nothing.
#[inline(always)]
pub(super) fn pixmap<W: QuadWord>(
    simd: Vectors,
    data: &mut [W],
    layout: Layout,
    ink: Ink,
    batch: &Batch<'_>,
) -> bool {
    let canvas = Canvas { simd, data, layout };
    let new = repeated(simd, W::Quad::pack(ink.channels));
    match (&batch.pixels, ink.alpha) {
        (Pixels::Solid(area), _) => Boxes::<_, 4>::new(canvas, ink).solid(*area),
        (Pixels::Panel(panel), _) => Boxes::<_, 4>::new(canvas, ink).panel(panel),
        (Pixels::Runs(runs), 255) => canvas.runs(AliasedBrush(new), runs),
        (Pixels::Runs(runs), alpha) => canvas.runs(AliasedBrush(Coat::even(new, alpha)), runs),
        (pixels, 255) if batch.is_aliased => canvas.levels(AliasedBrush(new), pixels),
        (pixels, _) => canvas.levels(InkBrush(ink), pixels),
    }
}

/// Draws into a grid, or returns false and draws nothing.
#[inline(always)]
pub(super) fn values<T: Copy>(
    simd: Vectors,
    data: &mut [T],
    layout: Layout,
    value: T,
    batch: &Batch<'_>,
) -> bool {
    // Other sizes do not fill a lane, and are quicker written one by one.
    if const { !matches!(size_of::<T>(), 1 | 2 | 4 | 8) } {
        return false;
    }
    let canvas = Canvas { simd, data, layout };
    match &batch.pixels {
        Pixels::Runs(runs) => canvas.runs(ValueBrush(value), runs),
        pixels => canvas.levels(ValueBrush(value), pixels),
    }
}

/// A picture's buffer.
pub(super) struct Canvas<'a, W> {
    pub(super) simd: Vectors,
    pub(super) data: &'a mut [W],
    pub(super) layout: Layout,
}

impl<'a, W> Canvas<'a, W> {
    #[inline(always)]
    fn runs<B: Brush<W>>(self, brush: B, runs: &Runs<'_>) -> bool {
        let Some(stroke) = self.stroke(brush) else {
            return false;
        };
        apart(
            stroke.simd,
            #[inline(always)]
            move || stroke.runs(*runs),
        );
        true
    }

    #[inline(always)]
    fn levels<B: Brush<W>>(self, brush: B, pixels: &Pixels<'_>) -> bool {
        let Some(stroke) = self.stroke(brush) else {
            return false;
        };
        match pixels {
            Pixels::Block(block) => apart(
                stroke.simd,
                #[inline(always)]
                move || stroke.block(*block),
            ),
            Pixels::Strips(strips) => apart(
                stroke.simd,
                #[inline(always)]
                move || stroke.strips(*strips),
            ),
            Pixels::Patches(patches) => apart(
                stroke.simd,
                #[inline(always)]
                move || stroke.patches(patches),
            ),
            _ => return false,
        }
        true
    }

    /// `None` if the buffer is too short to hold a strip wherever it begins.
    #[inline(always)]
    fn stroke<B: Brush<W>>(self, brush: B) -> Option<Stroke<'a, W, B>> {
        let Self { simd, data, layout } = self;
        (data.len() >= (STRIP + 1) * B::WORDS).then_some(Stroke {
            simd,
            data,
            layout,
            brush,
        })
    }
}

/// A strip of a mask is only half a vector, so the rows of a wider block go two strips at a time.
impl Canvas<'_, u8> {
    const PAIR: usize = 2 * STRIP;

    /// Whether the block is one or two vectors wide, and the buffer has room for them.
    #[inline(always)]
    fn holds_wide_rows(&self, block: &Block<'_>) -> bool {
        let (area, width) = (block.area, block.area.width() as usize);
        let last_row = self
            .layout
            .offset(area.x(), area.y() + area.height() as i32 - 1, 1);
        let fits = self.data.len() - last_row >= Self::PAIR
            && block.coverage.len() >= (area.height() as usize - 1) * block.stride + Self::PAIR;
        (STRIP + 1..=2 * Self::PAIR).contains(&width) && fits
    }

    #[inline(always)]
    fn wide_rows(self, block: &Block<'_>, adds: bool) {
        let Self { simd, data, layout } = self;
        let (width, pair) = (block.area.width() as usize, Self::PAIR);
        let in_area = Vector::from_fn(simd, |lane| lane as u8)
            .simd_lt(width as u8)
            .to_vector()
            .cast_unsigned();
        let (mut source, mut start) = (0, layout.offset(block.area.x(), block.area.y(), 1));
        let (words, ahead) = (width.max(pair), layout.stride.wrapping_mul(4 * ROWS_AHEAD));
        for _ in 0..block.area.height() {
            let (pixels, coverage) = (
                &mut data[start..start + words],
                &block.coverage[source..source + words],
            );
            prefetch(simd, pixels, ahead);
            prefetch(simd, pixels, ahead.wrapping_add(words - 1));
            // The last vector is read before the first is written, so the two may overlap.
            let ends = |bytes: &[u8]| {
                [
                    Vector::from_slice(simd, &bytes[..pair]),
                    Vector::from_slice(simd, &bytes[words - pair..]),
                ]
            };
            let (old, [first, last]) = (ends(pixels), ends(coverage));
            let new = covered(old, [first & in_area, last & in_area], adds);
            new[1].store_slice(&mut pixels[words - pair..]);
            new[0].store_slice(&mut pixels[..pair]);
            (source, start) = (source + block.stride, start.wrapping_add(layout.stride));
        }
    }
}

#[inline(always)]
fn covered(old: [Vector; 2], coverage: [Vector; 2], adds: bool) -> [Vector; 2] {
    // Shapes in a mask seldom overlap, and where they do not, the blends agree.
    let shared = old[0].min(coverage[0]) | old[1].min(coverage[1]);
    if adds || shared.simd_eq(0).all_true() {
        return [
            old[0].saturating_add(coverage[0]),
            old[1].saturating_add(coverage[1]),
        ];
    }
    let full = Vector::splat(shared.simd, 255);
    [
        mix(old[0], full, coverage[0]),
        mix(old[1], full, coverage[1]),
    ]
}

/// A brush on a canvas.
struct Stroke<'a, W, B> {
    simd: Vectors,
    data: &'a mut [W],
    layout: Layout,
    brush: B,
}

impl<W, B: Brush<W>> Stroke<'_, W, B> {
    /// The words in a strip.
    const STRIP_WORDS: usize = STRIP * B::WORDS;

    #[inline(always)]
    fn runs(mut self, runs: Runs<'_>) {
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
    fn block(self, block: Block<'_>) {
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
    fn strips(mut self, strips: Strips<'_>) {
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
    fn patches(mut self, patches: &[Patch<'_>]) {
        for patch in patches {
            let start = self.layout.offset(patch.x, patch.y, B::WORDS);
            self.prefetch_below(start);
            let coverage = Coverage::from_slice(self.simd, &patch.coverage);
            self.blend_first(start, patch.width as usize, coverage);
            if patch.gap == 0 {
                continue;
            }
            let (start, even) = (start + Self::STRIP_WORDS, patch.coverage[STRIP - 1]);
            if !patch.own.is_empty() {
                self.blend_each(start, patch.own);
            } else if even > 0 {
                self.blend_evenly(start, patch.gap as usize, even);
            }
        }
    }

    #[inline(always)]
    fn blend_each(&mut self, start: usize, strips: &[[u8; STRIP]]) {
        let ahead = self.ahead().wrapping_add(Self::STRIP_WORDS / 2);
        let pixels = &mut self.data[start..start + strips.len() * Self::STRIP_WORDS];
        for (pixels, coverage) in pixels.chunks_exact_mut(Self::STRIP_WORDS).zip(strips) {
            prefetch(self.simd, pixels, ahead);
            self.brush
                .blend(pixels, Coverage::from_slice(self.simd, coverage));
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
