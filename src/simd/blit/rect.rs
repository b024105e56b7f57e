//! The blitter for rectangles.
//!
//! Their rows are alike, so the weights are worked out once. To it a mask is only a pixmap whose
//! pixels are one byte long.

use super::arithmetic::{ROWS_AHEAD, load, prefetch, repeated, store, strip_product};
use super::kernels::{FixedLerp, FixedOp};
use crate::base::Rect;
use crate::composite::arithmetic::times;
use crate::composite::layout::Buffer;
use crate::composite::op::Lerp;
use crate::composite::pixel::{Pixel32, Word32};
use crate::coverage::RectCoverage;
use crate::simd::token::{Token, U8x32, out_of_line};
use fearless_simd::{prelude::*, u8x16};

/// The bytes in a vector.
const VECTOR: usize = 32;

/// A lerp on a buffer whose pixels are `BYTES` long.
pub(crate) struct RectBlitter<'a, W, const BYTES: usize> {
    pub(crate) simd: Token,
    pub(crate) buffer: Buffer<'a, W>,
    pub(crate) lerp: Lerp,
}

impl<W: Word32, const BYTES: usize> RectBlitter<'_, W, BYTES> {
    /// The words in a pixel.
    const WORDS: usize = BYTES / size_of::<W>();
    /// The words in a vector.
    const STEP: usize = VECTOR / size_of::<W>();

    /// Whether the buffer has a whole vector from the start of the last row of `area`.
    #[inline(always)]
    pub(crate) fn fits(buffer: &Buffer<'_, W>, area: Rect) -> bool {
        let last_row = buffer
            .layout
            .offset(area.x(), area.rows().end - 1, Self::WORDS);
        last_row + Self::STEP <= buffer.data.len()
    }

    /// For a rectangle that [fits](Self::fits).
    #[inline(always)]
    pub(crate) fn blit(self, &RectCoverage { area, ref levels }: &RectCoverage) {
        let start = self.buffer.layout.offset(area.x(), area.y(), Self::WORDS);
        match levels {
            None => self.solid(start, area),
            Some(levels) => self.nine_patch(start, area, levels),
        }
    }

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
    fn nine_patch(mut self, mut start: usize, area: Rect, levels: &[[u8; 4]; 4]) {
        out_of_line(
            self.simd,
            #[inline(always)]
            move || {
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
                for (height, levels) in RectCoverage::thirds(area.height()).into_iter().zip(levels)
                {
                    let ends = [
                        weights.swizzle_dyn_within_blocks(head),
                        weights.swizzle_dyn_within_blocks(tail),
                    ];
                    self.like_rows(start, width, height, ends, levels[1]);
                    start = start
                        .wrapping_add((height as usize).wrapping_mul(self.buffer.layout.stride));
                    (head, tail) = (head + 4, tail + 4);
                }
            },
        );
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
            let pixels = W::pixels(&mut self.buffer.data[start..][..Self::STEP]);
            store(fixed.over(load(simd, pixels)), pixels);
            start = start.wrapping_add(layout.stride);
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
