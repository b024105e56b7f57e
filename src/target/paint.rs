//! Takes a brush over the pixels of a batch.
//!
//! A brush blends a fixed number of pixels at once. Coverage 0 writes a pixel back unchanged, so
//! the last of those may reach past the clip, or into the next row, and do no harm.

use super::batch::{Block, Strip, Strips};
use super::blend::Brush;
use super::{Batch, Pixels, STRIP, Span};
use fearless_simd::{dispatch, prelude::*, u8x16, u64x2};

/// A picture's buffer, and how to find a pixel in it.
#[derive(Debug)]
pub struct Rows<'a, W> {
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
    let Rows {
        data,
        stride,
        origin,
    } = rows;
    // Each loop is dispatched on its own, and so has the registers to itself.
    match batch.pixels {
        Pixels::Spans(spans) => {
            dispatch!(batch.level, simd => Painter { simd, brush, data, stride, origin }.spans(spans))
        }
        Pixels::Block(block) => {
            dispatch!(batch.level, simd => Painter { simd, brush, data, stride, origin }.block(block))
        }
        Pixels::Strips(strips) => {
            dispatch!(batch.level, simd => Painter { simd, brush, data, stride, origin }.strips(strips))
        }
    }
}

struct Painter<'a, S, B, W> {
    simd: S,
    brush: B,
    data: &'a mut [W],
    stride: usize,
    origin: (i32, i32),
}

impl<S: Simd, W: Copy + Default, B: Brush<W>> Painter<'_, S, B, W> {
    #[inline(always)]
    fn spans(mut self, spans: &[Span]) {
        for span in spans {
            // The last 1 to 16 pixels are one masked write, so that a short span needs no loop.
            let (start, whole) = (
                self.offset(span.x, span.y),
                (span.width as usize - 1) / STRIP * STRIP,
            );
            if whole > 0 {
                self.brush.blend_evenly(
                    self.simd,
                    &mut self.data[start..][..whole * B::WORDS],
                    span.coverage,
                );
            }
            let coverage = self.first_lanes(span.width as usize - whole) & span.coverage;
            self.blend::<STRIP>(start + whole * B::WORDS, coverage);
        }
    }

    #[inline(always)]
    fn block(
        mut self,
        Block {
            area,
            stride,
            coverage,
        }: Block<'_>,
    ) {
        let (mut start, width) = (self.offset(area.x(), area.y()), area.width() as usize);
        let whole = (width - 1) / STRIP;
        let wanted = self.first_lanes(width - whole * STRIP);
        let is_tail_short = B::PIXELS < STRIP && width - whole * STRIP <= B::PIXELS;
        let mut source = 0;
        for _ in 0..area.height() {
            let (row, _) = coverage[source..source + (whole + 1) * STRIP].as_chunks::<STRIP>();
            let tail = u8x16::from_slice(self.simd, &row[whole]) & wanted;
            let strips = self.data[start..start + whole * STRIP * B::WORDS]
                .chunks_exact_mut(STRIP * B::WORDS);
            for (pixels, coverage) in strips.zip(row) {
                let coverage = u8x16::from_slice(self.simd, coverage);
                if B::PIXELS == STRIP || coverage.simd_ne(0).any_true() {
                    self.brush.blend(pixels, coverage);
                }
            }
            if is_tail_short {
                self.blend::<8>(start + whole * STRIP * B::WORDS, tail);
            } else {
                self.blend::<STRIP>(start + whole * STRIP * B::WORDS, tail);
            }
            (source, start) = (source + stride, start.wrapping_add(self.stride));
        }
    }

    #[inline(always)]
    fn strips(mut self, strips: Strips<'_>) {
        let corner = self.offset(strips.area.x(), strips.area.y());
        // A strip's number counts the rows above it too, but at the area's width.
        let row_rest = self.stride.wrapping_sub(strips.per_row * STRIP * B::WORDS);
        for Strip {
            number,
            row,
            coverage,
            gap,
        } in strips.iter()
        {
            let start =
                (corner + number * STRIP * B::WORDS).wrapping_add(row.wrapping_mul(row_rest));
            self.blend::<STRIP>(start, u8x16::from_slice(self.simd, coverage));
            if gap * u32::from(coverage[STRIP - 1]) > 0 {
                let pixels =
                    &mut self.data[start..][STRIP * B::WORDS..][..gap as usize * STRIP * B::WORDS];
                self.brush
                    .blend_evenly(self.simd, pixels, coverage[STRIP - 1]);
            }
        }
    }

    /// Blends `PIXELS` pixels from the word `start` on, or as many as the buffer has.
    #[inline(always)]
    fn blend<const PIXELS: usize>(&mut self, start: usize, coverage: u8x16<S>) {
        let Some(rest) = self.data.get_mut(start..) else {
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
        (y - self.origin.1) as usize * self.stride + (x - self.origin.0) as usize * B::WORDS
    }

    /// 255 in the first `count` lanes, and 0 in the others.
    #[inline(always)]
    fn first_lanes(&self, count: usize) -> u8x16<S> {
        let lanes = u8x16::from_fn(self.simd, |lane| lane as u8).cast_signed();
        lanes.simd_lt(count as i8).to_vector().cast_unsigned()
    }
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
