//! Takes a brush over the pixels of a batch.
//!
//! A brush blends a fixed number of pixels at once. Coverage 0 writes a pixel back unchanged, so
//! the last of those may reach past the clip, or into the next row, and do no harm.

use super::batch::{Block, Strips};
use super::blend::Brush;
use super::{Batch, Pixels, STRIP, Span};
use crate::cpu::dispatch;
use fearless_simd::{prelude::*, u8x16, u64x2};

/// A picture's buffer, and how to find a pixel in it.
pub(super) struct Rows<'a, W> {
    pub(super) data: &'a mut [W],
    pub(super) stride: usize,
    pub(super) origin: (i32, i32),
}

#[inline(always)]
pub(super) fn paint<W: Copy + Default, B: Brush<W>>(
    rows: Rows<'_, W>,
    brush: B,
    batch: &Batch<'_>,
) {
    // Each loop is dispatched on its own, and so has the registers to itself.
    let cpu = batch.cpu;
    match batch.pixels {
        Pixels::Spans(spans) => {
            dispatch!(cpu, simd => Painter { simd, brush, rows }.spans(spans))
        }
        Pixels::Solid(_) | Pixels::Panel(_) | Pixels::Runs(_) => {
            dispatch!(cpu, simd => batch.replay(&mut Painter { simd, brush, rows }))
        }
        Pixels::Block(block) => {
            dispatch!(cpu, simd => Painter { simd, brush, rows }.block(block))
        }
        Pixels::Strips(all) => dispatch!(cpu, simd => Painter { simd, brush, rows }.strips(all)),
    }
}

struct Painter<'a, S, B, W> {
    simd: S,
    brush: B,
    rows: Rows<'a, W>,
}

impl<S: Simd, W: Copy + Default, B: Brush<W>> Painter<'_, S, B, W> {
    /// The words in a strip.
    const STRIP_WORDS: usize = STRIP * B::WORDS;

    #[inline(always)]
    fn spans(&mut self, spans: &[Span]) {
        for span in spans {
            // The last 1 to 16 pixels are one masked write, so that a short span needs no loop.
            let start = self.offset(span.x, span.y);
            let (strips, rest) = split_width(span.width);
            if strips > 0 {
                self.blend_evenly(start, strips, span.coverage);
            }
            let coverage = self.first_lanes(rest) & span.coverage;
            self.blend::<STRIP>(start + strips * Self::STRIP_WORDS, coverage);
        }
    }

    #[inline(always)]
    fn block(self, block: Block<'_>) {
        // A block has few strips in a row, and a loop of known length needs no counting.
        match split_width(block.area.width()) {
            (0, rest) => self.rows_of(0, rest, block),
            (1, rest) => self.rows_of(1, rest, block),
            (2, rest) => self.rows_of(2, rest, block),
            (strips, rest) => self.rows_of(strips, rest, block),
        }
    }

    #[inline(always)]
    fn rows_of(mut self, strips: usize, rest: usize, block: Block<'_>) {
        let in_area = self.first_lanes(rest);
        let (mut source, mut start) = (0, self.offset(block.area.x(), block.area.y()));
        for _ in 0..block.area.height() {
            let (row, _) = block.coverage[source..][..(strips + 1) * STRIP].as_chunks::<STRIP>();
            let end = start + strips * Self::STRIP_WORDS;
            let pixels = self.rows.data[start..end].chunks_exact_mut(Self::STRIP_WORDS);
            for (pixels, coverage) in pixels.zip(row) {
                self.brush
                    .blend(pixels, u8x16::from_slice(self.simd, coverage));
            }
            let last = u8x16::from_slice(self.simd, &row[strips]) & in_area;
            if B::TAKES_HALF_STRIPS && rest <= STRIP / 2 {
                self.blend::<{ STRIP / 2 }>(end, last);
            } else {
                self.blend::<STRIP>(end, last);
            }
            (source, start) = (source + block.stride, start.wrapping_add(self.rows.stride));
        }
    }

    #[inline(always)]
    fn strips(mut self, strips: Strips<'_>) {
        let corner = self.offset(strips.area.x(), strips.area.y());
        // A strip's number counts the rows above it too, but at the area's width.
        let row_rest = self
            .rows
            .stride
            .wrapping_sub(strips.per_row * Self::STRIP_WORDS);
        for strip in strips.iter() {
            let along = corner + strip.number * Self::STRIP_WORDS;
            let start = along.wrapping_add(strip.row.wrapping_mul(row_rest));
            self.blend::<STRIP>(start, u8x16::from_slice(self.simd, strip.coverage));
            let even = strip.coverage[STRIP - 1];
            if strip.gap * u32::from(even) > 0 {
                self.blend_evenly(start + Self::STRIP_WORDS, strip.gap as usize, even);
            }
        }
    }

    #[inline(always)]
    fn blend_evenly(&mut self, start: usize, strips: usize, coverage: u8) {
        let pixels = &mut self.rows.data[start..][..strips * Self::STRIP_WORDS];
        self.brush.blend_evenly(self.simd, pixels, coverage);
    }

    /// Blends `PIXELS` pixels from the word `start` on, or as many as the buffer has.
    #[inline(always)]
    fn blend<const PIXELS: usize>(&mut self, start: usize, coverage: u8x16<S>) {
        let Some(rest) = self.rows.data.get_mut(start..) else {
            return;
        };
        if let Some(pixels) = rest.get_mut(..PIXELS * B::WORDS) {
            self.brush.blend(pixels, coverage);
        } else {
            // Passed as a vector, it would go through memory on the common path too.
            let halves: u64x2<S> = coverage.bitcast();
            blend_last(self.simd, self.brush, rest, halves[0], halves[1]);
        }
    }

    #[inline(always)]
    fn offset(&self, x: i32, y: i32) -> usize {
        let Rows { stride, origin, .. } = self.rows;
        (y - origin.1) as usize * stride + (x - origin.0) as usize * B::WORDS
    }

    /// 255 in the first `count` lanes, and 0 in the others.
    #[inline(always)]
    fn first_lanes(&self, count: usize) -> u8x16<S> {
        let lanes = u8x16::from_fn(self.simd, |lane| lane as u8).cast_signed();
        lanes.simd_lt(count as i8).to_vector().cast_unsigned()
    }
}

/// A width of at least 1, as whole strips and a rest of 1 to 16 pixels.
#[inline(always)]
fn split_width(width: u32) -> (usize, usize) {
    let before_last = width as usize - 1;
    (before_last / STRIP, before_last % STRIP + 1)
}

/// Blends the end of a buffer, which is less than a strip.
#[cold]
#[inline(never)]
fn blend_last<S: Simd, W: Copy + Default, B: Brush<W>>(
    simd: S,
    brush: B,
    rest: &mut [W],
    front: u64,
    back: u64,
) {
    let coverage: u8x16<S> = u64x2::simd_from(simd, [front, back]).bitcast();
    let mut padded = [W::default(); STRIP * 4];
    padded[..rest.len()].copy_from_slice(rest);
    coverage.simd.vectorize(
        #[inline(always)]
        || brush.blend(&mut padded[..STRIP * B::WORDS], coverage),
    );
    rest.copy_from_slice(&padded[..rest.len()]);
}

impl<S: Simd, W: Copy + Default, B: Brush<W>> super::Target for Painter<'_, S, B, W> {
    fn clip(&self) -> crate::Rect {
        crate::Rect::GUARD_SQUARE
    }

    #[inline(always)]
    fn span(&mut self, span: Span) {
        self.spans(&[span]);
    }
}
