//! The vector twin of [`paint`](super::paint): it chooses a brush and a loop for a batch.
//!
//! Every pair of a loop and a brush is compiled on its own, so only the common brushes are here.

use super::blend::Ink;
use super::blend_lanes::{Coat, ROWS_AHEAD, Vector, mix, prefetch, repeated};
use super::brush_lanes::{AliasedBrush, Brush, InkBrush, MaskBrush, PAIR, ValueBrush};
use super::panel_lanes::Boxes;
use super::plane::Layout;
use super::stroke_lanes::Stroke;
use super::word::{Quad, QuadWord};
use super::{Batch, Blend, Block, Pixels, Runs, STRIP, Stenciled};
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
        (pixels, _) => canvas.levels(InkBrush::<false>(ink), pixels),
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
    if !ValueBrush::<T>::IS_QUICK {
        return false;
    }
    let canvas = Canvas { simd, data, layout };
    match &batch.pixels {
        Pixels::Runs(runs) => canvas.runs(ValueBrush(value), runs),
        pixels => canvas.levels(ValueBrush(value), pixels),
    }
}

/// Draws through a mask into any buffer, or returns false and draws nothing.
#[inline]
pub(super) fn stenciled<W>(
    data: &mut [W],
    layout: Layout,
    brush: impl Brush<W>,
    stenciled: &Stenciled<'_>,
) -> bool {
    let simd = stenciled.simd;
    let stroke = Canvas { simd, data, layout }.stroke(brush);
    stroke.map(|stroke| stroke.stenciled(stenciled)).is_some()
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
    /// Whether the block is one or two vectors wide, and the buffer has room for them.
    #[inline(always)]
    fn holds_wide_rows(&self, block: &Block<'_>) -> bool {
        let (area, width) = (block.area, block.area.width() as usize);
        let last_row = self
            .layout
            .offset(area.x(), area.y() + area.height() as i32 - 1, 1);
        let fits = self.data.len() - last_row >= PAIR
            && block.coverage.len() >= (area.height() as usize - 1) * block.stride + PAIR;
        (STRIP + 1..=2 * PAIR).contains(&width) && fits
    }

    #[inline(always)]
    fn wide_rows(self, block: &Block<'_>, adds: bool) {
        let Self { simd, data, layout } = self;
        let (width, pair) = (block.area.width() as usize, PAIR);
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
