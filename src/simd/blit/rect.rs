//! The blitter for rectangles.
//!
//! Their rows are alike, so the weights are worked out once. To it a mask is only a pixmap whose
//! pixels are one byte long.

use super::arithmetic::{ROWS_AHEAD, lerp, load, prefetch, repeated, store, strip_product};
use super::kernels::{FixedLerp, FixedOp};
use crate::base::Rect;
use crate::composite::arithmetic::times;
use crate::composite::layout::Buffer;
use crate::composite::op::Lerp;
use crate::composite::pixel::{Pixel32, Word32};
use crate::composite::solid::{self, SolidBlend};
use crate::coverage::{Batch, RectCoverage};
use crate::simd::token::{Token, U8x32, out_of_line, vectorize};
use fearless_simd::{prelude::*, u8x16};

/// The bytes in a vector.
const VECTOR: usize = 32;

/// Takes one blend, in its two forms, over pixels that are `BYTES` long.
#[inline(always)]
pub(crate) fn blit<W: Word32, const BYTES: usize>(
    simd: Token,
    buffer: &mut Buffer<'_, W>,
    (scalar, lerp): (impl SolidBlend<W>, Lerp),
    rect: &RectCoverage,
) {
    vectorize!(simd, move || {
        let (area, words) = (rect.area, BYTES / size_of::<W>());
        let start = buffer.layout.offset(area.x(), area.y(), words);
        let last_row = start + (area.height() as usize - 1) * buffer.layout.stride;
        if last_row + VECTOR / size_of::<W>() > buffer.data.len() {
            return solid::blit(buffer, scalar, &Batch::Rect(*rect), None);
        }
        let blitter = RectBlitter::<W, BYTES> {
            simd,
            buffer: buffer.reborrow(),
            lerp,
        };
        if rect.is_solid {
            blitter.solid(start, area);
        } else {
            blitter.nine_patch(start, rect);
        }
    });
}

/// The buffer has a whole vector from the start of the rectangle's last row.
struct RectBlitter<'a, W, const BYTES: usize> {
    simd: Token,
    buffer: Buffer<'a, W>,
    lerp: Lerp,
}

impl<W: Word32, const BYTES: usize> RectBlitter<'_, W, BYTES> {
    /// The words in a pixel.
    const WORDS: usize = BYTES / size_of::<W>();
    /// The words in a vector.
    const STEP: usize = VECTOR / size_of::<W>();

    #[inline(always)]
    fn solid(mut self, start: usize, area: Rect) {
        let (width, height) = (area.width() as usize, area.height());
        let (new, alpha) = (self.new_pixels(), self.lerp.opacity);
        if width * BYTES <= VECTOR {
            let weights = self.step(width, alpha, U8x32::splat(new.simd, 0));
            self.narrow_rows(start, height, FixedLerp::new(new, weights));
        } else if alpha == 255 {
            self.wide_rows(start, width, height, (new, new, new));
        } else {
            let fixed = FixedLerp::even(new, alpha);
            self.wide_rows(start, width, height, (fixed, fixed, fixed));
        }
    }

    #[inline(always)]
    fn nine_patch(mut self, mut start: usize, rect: &RectCoverage) {
        out_of_line!(self.simd, move || {
            let (area, levels) = (rect.area, &rect.levels);
            let (simd, width) = (self.simd, area.width() as usize);
            // The weights of three kinds of rows, four bytes apart: the first pixel's, the inner
            // ones', the last's, and 0 for those beyond.
            let weights = strip_product(
                u8x16::from_slice(simd, levels.as_flattened()),
                SimdBase::splat(simd, self.lerp.opacity),
            );
            let weights = weights.combine(weights);
            let in_vector = width.min(VECTOR / BYTES + 1);
            let mut head = self.step(
                1,
                0,
                self.step(
                    in_vector - 1,
                    1,
                    self.step(in_vector, 2, U8x32::splat(simd, 3)),
                ),
            );
            let mut tail = self.step(VECTOR / BYTES - 1, 1, U8x32::splat(simd, 2));
            for (height, levels) in RectCoverage::thirds(area.height()).into_iter().zip(levels) {
                let ends = [
                    weights.swizzle_dyn_within_blocks(head),
                    weights.swizzle_dyn_within_blocks(tail),
                ];
                self.like_rows(start, width, height, ends, levels[1]);
                start =
                    start.wrapping_add((height as usize).wrapping_mul(self.buffer.layout.stride));
                (head, tail) = (head + 4, tail + 4);
            }
        });
    }

    /// Rows with the same weights in their first vector and their last, and the same `inner` level.
    #[inline(always)]
    fn like_rows(
        &mut self,
        start: usize,
        width: usize,
        height: u32,
        [head, tail]: [U8x32; 2],
        inner: u8,
    ) {
        let new = self.new_pixels();
        if width * BYTES <= VECTOR {
            return self.narrow_rows(start, height, FixedLerp::new(new, head));
        }
        if width * BYTES <= 2 * VECTOR {
            return self.paired_rows(start, width, height, [head, tail]);
        }
        let (head, tail, inner) = (
            FixedLerp::new(new, head),
            FixedLerp::new(new, tail),
            times(inner, self.lerp.opacity),
        );
        if inner == 255 {
            self.wide_rows(start, width, height, (head, new, tail));
        } else {
            self.wide_rows(
                start,
                width,
                height,
                (head, FixedLerp::even(new, inner), tail),
            );
        }
    }

    /// Rows of one vector, which may reach past the rectangle with a weight of 0.
    #[inline(always)]
    fn narrow_rows(&mut self, mut start: usize, height: u32, fixed: FixedLerp) {
        let (simd, layout) = (self.simd, self.buffer.layout);
        for _ in 0..height {
            let Some(pixels) = row_at(self.buffer.data, start, Self::STEP) else {
                return;
            };
            let pixels = W::pixels(pixels);
            store(fixed.over(load(simd, pixels)), pixels);
            start = start.wrapping_add(layout.stride);
        }
    }

    /// Rows of two vectors with these weights. Both are read first, so they may overlap.
    #[inline(always)]
    fn paired_rows(&mut self, mut start: usize, width: usize, height: u32, weights: [U8x32; 2]) {
        let new = self.new_pixels();
        let (simd, stride, words) = (
            self.simd,
            self.buffer.layout.stride,
            (width * Self::WORDS).max(Self::STEP),
        );
        for _ in 0..height {
            let Some(row) = row_at(self.buffer.data, start, words) else {
                return;
            };
            let first = load(simd, W::pixels(&mut row[..Self::STEP]));
            let last = W::pixels(&mut row[words - Self::STEP..]);
            store(lerp(load(simd, last), new, weights[1]), last);
            store(
                lerp(first, new, weights[0]),
                W::pixels(&mut row[..Self::STEP]),
            );
            start = start.wrapping_add(stride);
        }
    }

    /// Rows of more than one vector. Their first and last vectors are read first and written last,
    /// so they may overlap each other and the body.
    #[inline(always)]
    fn wide_rows<E: FixedOp, B: FixedOp>(
        &mut self,
        mut start: usize,
        width: usize,
        height: u32,
        (head, body, tail): (E, B, E),
    ) {
        let (simd, layout) = (self.simd, self.buffer.layout);
        let (words, ahead) = (width * Self::WORDS, layout.stride.wrapping_mul(ROWS_AHEAD));
        for _ in 0..height {
            let row = &mut self.buffer.data[start..][..words];
            if B::READS {
                prefetch(simd, row, ahead);
                prefetch(simd, row, ahead.wrapping_add(words - 1));
            }
            let first = head.over(load(simd, W::pixels(&mut row[..Self::STEP])));
            let last = tail.over(load(simd, W::pixels(&mut row[words - Self::STEP..])));
            for pixels in W::pixels(&mut row[Self::STEP..words - 1]).chunks_exact_mut(8) {
                if B::READS {
                    prefetch(simd, pixels, ahead / W::PER_PIXEL);
                }
                store(body.over(load(simd, pixels)), pixels);
            }
            store(first, W::pixels(&mut row[..Self::STEP]));
            store(last, W::pixels(&mut row[words - Self::STEP..]));
            start = start.wrapping_add(layout.stride);
        }
    }

    #[inline(always)]
    fn new_pixels(&self) -> U8x32 {
        repeated(self.simd, W::Pixel::pack(self.lerp.channels))
    }

    /// `weight` for the first `pixels` of a vector, and `rest` for the others.
    #[inline(always)]
    fn step(&self, pixels: usize, weight: u8, rest: U8x32) -> U8x32 {
        let places = U8x32::from_fn(rest.simd, |byte| (byte / BYTES) as u8).cast_signed();
        places
            .simd_lt(pixels as i8)
            .select(U8x32::splat(rest.simd, weight), rest)
    }
}

/// So many `words` from `start` on. Written this way, a loop over rows needs one check for each.
#[inline(always)]
fn row_at<W>(data: &mut [W], start: usize, words: usize) -> Option<&mut [W]> {
    let last = data.len().checked_sub(words)?;
    // A closure that can panic may stay out of line in vector code.
    if start > last {
        debug_assert!(false, "the rectangle does not fit");
        return None;
    }
    Some(&mut data[start..][..words])
}
