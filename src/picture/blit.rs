//! Which blitter draws a batch: a solid one where the blend has one, and else the pipeline.

use crate::back_end::{BackEnd, choose};
use crate::composite::clip::ClipMask;
use crate::composite::color::Color;
use crate::composite::kernel::{self, RowKernel, SourceRow};
use crate::composite::layout::Buffer;
use crate::composite::op::{BlendOp, Lerp};
use crate::composite::pipeline::{self, Source};
use crate::composite::pixel::Word32;
use crate::composite::solid::{self, Threshold};
use crate::composite::storage::{Packing, PixelFormat, Storage};
use crate::composite::surface::Surface;
use crate::coverage::{Batch, Coalescer, Span};

/// Draws on a pixmap.
pub(crate) fn color(
    back_end: BackEnd,
    surface: &mut Surface<'_>,
    (color, op): (Color, BlendOp),
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    let (layout, format) = (surface.layout, surface.format);
    match (
        op.lerp(color, format.channels)
            .filter(|_| surface.is_direct()),
        &mut surface.storage,
    ) {
        (Some(lerp), Storage::U8(data)) => {
            lerp_32(back_end, &mut Buffer { data, layout }, lerp, batch, clip)
        }
        (Some(lerp), Storage::U32(data)) => {
            lerp_32(back_end, &mut Buffer { data, layout }, lerp, batch, clip)
        }
        _ => {
            if !(op == BlendOp::SOURCE_OVER && surface.paint_in_light(color, batch, clip)) {
                general(back_end, surface, (Source::Solid(color), op), batch, clip);
            }
        }
    }
}

#[inline(always)]
fn lerp_32<W: Word32>(
    back_end: BackEnd,
    buffer: &mut Buffer<'_, W>,
    lerp: Lerp,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    choose!(
        back_end,
        scalar => solid::blit(buffer, lerp, batch, clip),
        simd => crate::simd::blit::pixmap(simd, buffer, lerp, batch, clip),
    );
}

/// Draws on a mask, which is a picture of alpha alone that is painted in white.
pub(crate) fn mask(
    back_end: BackEnd,
    buffer: &mut Buffer<'_, u8>,
    op: BlendOp,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    let Some(op) = op.on_mask() else {
        let surface = &mut Surface {
            storage: Storage::U8(buffer.data),
            layout: buffer.layout,
            format: PixelFormat::new(Packing::Bits8),
            light: None,
        };
        return general(
            back_end,
            surface,
            (Source::Solid(Color::WHITE), op),
            batch,
            clip,
        );
    };
    choose!(
        back_end,
        scalar => solid::blit(buffer, op, batch, clip),
        simd => crate::simd::blit::mask(simd, buffer, op, batch, clip),
    );
}

#[inline]
pub(crate) fn grid<T: Copy>(
    back_end: BackEnd,
    buffer: &mut Buffer<'_, T>,
    value: T,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    choose!(
        back_end,
        scalar => solid::blit(buffer, Threshold(value), batch, clip),
        simd => crate::simd::blit::grid(simd, buffer, Threshold(value), batch, clip),
    );
}

/// Draws by the [`pipeline`].
#[inline(never)]
pub(crate) fn general(
    back_end: BackEnd,
    surface: &mut Surface<'_>,
    paint: (Source<'_>, BlendOp),
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    with_kernel(back_end, |kernel| {
        pipeline::blit(kernel, surface, paint, batch, clip)
    });
}

/// Lays a row of a mosaic over the pixels from `(x, y)` rightwards.
pub(crate) fn source_row(
    back_end: BackEnd,
    surface: &mut Surface<'_>,
    x: i32,
    y: i32,
    row: &SourceRow<'_>,
) {
    with_kernel(back_end, |kernel| surface.blend(kernel, x, y, row));
}

#[inline(always)]
fn with_kernel(back_end: BackEnd, work: impl FnOnce(RowKernel<'_>)) {
    choose!(
        back_end,
        scalar => work(&kernel::scalar),
        simd => work(&|row, pixels, order, stride| crate::simd::blit::rows::blend(simd, row, pixels, order, stride)),
    );
}

/// Hands the spans of `batch` to a closure.
#[inline]
pub(crate) fn spans(
    back_end: BackEnd,
    coalescer: &mut Coalescer<impl FnMut(Span)>,
    batch: &Batch<'_>,
) {
    match batch {
        Batch::Runs(runs) => coalescer.add_runs(*runs),
        _ => spans_of_levels(back_end, coalescer, batch),
    }
}

/// Out of line, so that the way of runs stays short.
#[inline(never)]
fn spans_of_levels(
    back_end: BackEnd,
    coalescer: &mut Coalescer<impl FnMut(Span)>,
    batch: &Batch<'_>,
) {
    choose!(
        back_end,
        scalar => batch.rows(&mut |row| coalescer.add(row)),
        simd => match *batch {
            Batch::Dense(dense) => crate::simd::spans::of_dense(simd, dense, &mut |spans| coalescer.add_longest(spans)),
            Batch::Strips(strips) => crate::simd::spans::of_strips(simd, strips, &mut |spans| coalescer.add_longest(spans)),
            _ => batch.rows(&mut |row| coalescer.add(row)),
        },
    );
}
