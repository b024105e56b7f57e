//! The vector loop for rectangles, whose plain form is that of any batch, in [`paint`](super::paint).
//!
//! Their rows are alike, so the weights are worked out once. To it a mask is only a pixmap whose
//! pixels are one byte long.

use super::Panel;
use super::blend::{Ink, times};
use super::blend_lanes::{
    Coat, Finish, ROWS_AHEAD, Vector, load, mix, prefetch, repeated, store, strip_product,
};
use super::paint_lanes::Canvas;
use super::word::{Quad, QuadWord};
use crate::geometry::Rect;
use crate::lanes::apart;
use fearless_simd::{prelude::*, u8x16};

/// The bytes in a vector.
const VECTOR: usize = 32;

/// An ink on a canvas whose pixels are `BYTES` long.
pub(super) struct Boxes<'a, W, const BYTES: usize> {
    canvas: Canvas<'a, W>,
    ink: Ink,
}

impl<'a, W: QuadWord, const BYTES: usize> Boxes<'a, W, BYTES> {
    /// The words in a pixel.
    const WORDS: usize = BYTES / size_of::<W>();
    /// The words in a vector.
    const STEP: usize = VECTOR / size_of::<W>();

    #[inline(always)]
    pub(super) fn new(canvas: Canvas<'a, W>, ink: Ink) -> Self {
        Self { canvas, ink }
    }

    /// Draws, or returns false and draws nothing.
    #[inline(always)]
    pub(super) fn solid(mut self, area: Rect) -> bool {
        let Some(start) = self.start(area) else {
            return false;
        };
        let (width, height) = (area.width() as usize, area.height());
        let (new, alpha) = (self.new_pixels(), self.ink.alpha);
        if width * BYTES <= VECTOR {
            let weights = self.step(width, alpha, Vector::splat(new.simd, 0));
            self.narrow_rows(start, height, Coat::new(new, weights));
        } else if alpha == 255 {
            self.wide_rows(start, width, height, (new, new, new));
        } else if width * BYTES <= 2 * VECTOR {
            self.paired_rows(start, width, height, [Vector::splat(new.simd, alpha); 2]);
        } else {
            let coat = Coat::even(new, alpha);
            self.wide_rows(start, width, height, (coat, coat, coat));
        }
        true
    }

    /// Draws, or returns false and draws nothing.
    #[inline(always)]
    pub(super) fn panel(mut self, panel: &Panel) -> bool {
        let Some(mut start) = self.start(panel.area) else {
            return false;
        };
        apart(
            self.canvas.simd,
            #[inline(always)]
            move || {
                let (simd, width) = (self.canvas.simd, panel.area.width() as usize);
                // The weights of three kinds of rows, four bytes apart: the first pixel's, the inner
                // ones', the last's, and 0 for those beyond.
                let weights = strip_product(
                    u8x16::from_slice(simd, panel.levels.as_flattened()),
                    SimdBase::splat(simd, self.ink.alpha),
                );
                let weights = weights.combine(weights);
                let in_vector = width.min(VECTOR / BYTES + 1);
                let mut head = self.step(
                    1,
                    0,
                    self.step(
                        in_vector - 1,
                        1,
                        self.step(in_vector, 2, Vector::splat(simd, 3)),
                    ),
                );
                let mut tail = self.step(VECTOR / BYTES - 1, 1, Vector::splat(simd, 2));
                for (height, levels) in panel.heights().into_iter().zip(&panel.levels) {
                    let ends = [
                        weights.swizzle_dyn_within_blocks(head),
                        weights.swizzle_dyn_within_blocks(tail),
                    ];
                    self.like_rows(start, width, height, ends, levels[1]);
                    start = start
                        .wrapping_add((height as usize).wrapping_mul(self.canvas.layout.stride));
                    (head, tail) = (head + 4, tail + 4);
                }
            },
        );
        true
    }

    /// Rows with the same weights in their first vector and their last, and the same `inner` level.
    #[inline(always)]
    fn like_rows(
        &mut self,
        start: usize,
        width: usize,
        height: u32,
        [head, tail]: [Vector; 2],
        inner: u8,
    ) {
        let new = self.new_pixels();
        if width * BYTES <= VECTOR {
            return self.narrow_rows(start, height, Coat::new(new, head));
        }
        if width * BYTES <= 2 * VECTOR {
            return self.paired_rows(start, width, height, [head, tail]);
        }
        let (head, tail, inner) = (
            Coat::new(new, head),
            Coat::new(new, tail),
            times(inner, self.ink.alpha),
        );
        if inner == 255 {
            self.wide_rows(start, width, height, (head, new, tail));
        } else {
            self.wide_rows(start, width, height, (head, Coat::even(new, inner), tail));
        }
    }

    /// Rows of one vector, which may reach past the rectangle with a weight of 0.
    #[inline(always)]
    fn narrow_rows(&mut self, mut start: usize, height: u32, coat: Coat) {
        let Canvas { simd, layout, .. } = self.canvas;
        for _ in 0..height {
            let Some(pixels) = row_at(self.canvas.data, start, Self::STEP) else {
                return;
            };
            let pixels = W::quads(pixels);
            store(coat.over(load(simd, pixels)), pixels);
            start = start.wrapping_add(layout.stride);
        }
    }

    /// Rows of two vectors with these weights. Both are read first, so they may overlap.
    #[inline(always)]
    fn paired_rows(&mut self, mut start: usize, width: usize, height: u32, weights: [Vector; 2]) {
        let (Canvas { simd, layout, .. }, new) = (&self.canvas, self.new_pixels());
        let (simd, stride, words) = (*simd, layout.stride, (width * Self::WORDS).max(Self::STEP));
        for _ in 0..height {
            let Some(row) = row_at(self.canvas.data, start, words) else {
                return;
            };
            let first = load(simd, W::quads(&mut row[..Self::STEP]));
            let last = W::quads(&mut row[words - Self::STEP..]);
            store(mix(load(simd, last), new, weights[1]), last);
            store(
                mix(first, new, weights[0]),
                W::quads(&mut row[..Self::STEP]),
            );
            start = start.wrapping_add(stride);
        }
    }

    /// Rows of more than one vector. Their first and last vectors are read first and written last,
    /// so they may overlap each other and the body.
    #[inline(always)]
    fn wide_rows<E: Finish, B: Finish>(
        &mut self,
        mut start: usize,
        width: usize,
        height: u32,
        (head, body, tail): (E, B, E),
    ) {
        let Canvas { simd, layout, .. } = self.canvas;
        let (words, ahead) = (width * Self::WORDS, layout.stride.wrapping_mul(ROWS_AHEAD));
        for _ in 0..height {
            let row = &mut self.canvas.data[start..][..words];
            if B::READS {
                prefetch(simd, row, ahead);
                prefetch(simd, row, ahead.wrapping_add(words - 1));
            }
            let first = head.over(load(simd, W::quads(&mut row[..Self::STEP])));
            let last = tail.over(load(simd, W::quads(&mut row[words - Self::STEP..])));
            for pixels in W::quads(&mut row[Self::STEP..words - 1]).chunks_exact_mut(8) {
                if B::READS {
                    prefetch(simd, pixels, ahead / W::PER_PIXEL);
                }
                store(body.over(load(simd, pixels)), pixels);
            }
            store(first, W::quads(&mut row[..Self::STEP]));
            store(last, W::quads(&mut row[words - Self::STEP..]));
            start = start.wrapping_add(layout.stride);
        }
    }

    /// The word where `area` begins, if the buffer has a whole vector from the start of its last row.
    #[inline(always)]
    fn start(&self, area: Rect) -> Option<usize> {
        let layout = self.canvas.layout;
        let start = layout.offset(area.x(), area.y(), Self::WORDS);
        let last_row = start + (area.height() as usize - 1) * layout.stride;
        (last_row + Self::STEP <= self.canvas.data.len()).then_some(start)
    }

    #[inline(always)]
    fn new_pixels(&self) -> Vector {
        repeated(self.canvas.simd, W::Quad::pack(self.ink.channels))
    }

    /// `weight` for the first `pixels` of a vector, and `rest` for the others.
    #[inline(always)]
    fn step(&self, pixels: usize, weight: u8, rest: Vector) -> Vector {
        let places = Vector::from_fn(rest.simd, |byte| (byte / BYTES) as u8).cast_signed();
        places
            .simd_lt(pixels as i8)
            .select(Vector::splat(rest.simd, weight), rest)
    }
}

/// So many `words` from `start` on. Written this way, a loop over rows needs one check for each.
#[inline(always)]
fn row_at<W>(data: &mut [W], start: usize, words: usize) -> Option<&mut [W]> {
    let last = data.len().checked_sub(words)?;
    // A closure that can panic may stay out of line in vector code.
    if start > last {
        return None;
    }
    Some(&mut data[start..][..words])
}
