//! A pixmap with something to paint: the target, and its choice among the ways.

use super::intersect::Cursor;
use super::piece::Piece;
use super::rows::{RowBlender, Source};
use super::surface::Surface;
use super::word::Words;
use super::{Batch, Blend, Color, Span, Target, paint};
#[cfg(vectors)]
use super::{Stenciled, brush_lanes::InkBrush, paint_lanes};
use crate::cpu::{Cpu, lanes_or_plain};
use crate::geometry::{Rect, Sealed};

/// A colour, or a [`Shader`].
pub(super) trait Paint {
    fn source(&mut self) -> Source<'_>;

    /// Whether a fully covered pixel ends up the same, however often it is painted.
    fn hides_the_old(&self, blend: Blend) -> bool;

    /// As [`Target::sealed_stenciled`].
    #[cfg(vectors)]
    #[inline]
    fn draw_stenciled(&self, _: &mut Surface<'_>, _: &Stenciled<'_>) -> bool {
        false
    }
}

impl Paint for Color {
    #[inline]
    fn source(&mut self) -> Source<'_> {
        Source::Color(*self)
    }

    #[inline]
    fn hides_the_old(&self, blend: Blend) -> bool {
        let is_opaque = self.to_array()[3] == 255;
        blend == Blend::Replace || is_opaque && matches!(blend, Blend::SourceOver | Blend::Erase)
    }

    #[cfg(vectors)]
    #[inline]
    fn draw_stenciled(&self, surface: &mut Surface<'_>, stenciled: &Stenciled<'_>) -> bool {
        match (surface.ink(*self).map(InkBrush::<true>), &mut surface.words) {
            (Some(brush), Words::U8(data)) => {
                paint_lanes::stenciled(data, surface.layout, brush, stenciled)
            }
            (Some(brush), Words::U32(data)) => {
                paint_lanes::stenciled(data, surface.layout, brush, stenciled)
            }
            _ => false,
        }
    }
}

pub(super) struct Shader<F>(pub(super) F);

impl<F: FnMut(i32, i32, &mut [[u8; 4]])> Paint for Shader<F> {
    fn source(&mut self) -> Source<'_> {
        Source::Shader(&mut self.0)
    }

    fn hides_the_old(&self, _: Blend) -> bool {
        false
    }
}

pub(super) struct Painter<'a, P> {
    surface: Surface<'a>,
    paint: P,
    cursor: Cursor,
}

impl<'a, P: Paint> Painter<'a, P> {
    #[inline]
    pub(super) fn new(surface: Surface<'a>, paint: P) -> Self {
        Self {
            surface,
            paint,
            cursor: Cursor::default(),
        }
    }
}

impl<P: Paint> Target for Painter<'_, P> {
    #[inline]
    fn clip(&self) -> Rect {
        self.surface.clip
    }

    fn span(&mut self, span: Span) {
        Piece::of_span(span).draw_on(self);
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        Piece::of_row(x, y, coverage).draw_on(self);
    }

    #[inline]
    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        match self.paint.source() {
            Source::Color(color) => draw_color(&mut self.surface, color, &mut self.cursor, batch),
            shader => draw_rows(&mut self.surface, shader, &mut self.cursor, Some(batch)),
        }
    }

    #[cfg(vectors)]
    #[inline]
    fn sealed_stenciled(&mut self, stenciled: &Stenciled<'_>) -> bool {
        self.paint.draw_stenciled(&mut self.surface, stenciled)
    }

    #[inline]
    fn sealed_finish(&mut self, sealed: Sealed) {
        if self.sealed_intersects(sealed) {
            draw_rows(
                &mut self.surface,
                self.paint.source(),
                &mut self.cursor,
                None,
            );
        }
    }

    #[inline]
    fn sealed_takes_any_order(&self, _: Sealed) -> bool {
        self.paint.hides_the_old(self.surface.blend)
    }

    #[inline]
    fn sealed_intersects(&self, _: Sealed) -> bool {
        self.surface.blend == Blend::Intersect
    }
}

fn draw_color(surface: &mut Surface<'_>, color: Color, cursor: &mut Cursor, batch: &Batch<'_>) {
    let is_drawn = lanes_or_plain!(
        batch.cpu,
        simd => match (surface.ink(color), &mut surface.words) {
            (Some(ink), Words::U8(data)) => paint_lanes::pixmap(simd, data, surface.layout, ink, batch),
            (Some(ink), Words::U32(data)) => paint_lanes::pixmap(simd, data, surface.layout, ink, batch),
            _ => false,
        },
        false,
    );
    if !is_drawn {
        draw_color_in_pieces(surface, color, cursor, batch);
    }
}

#[inline(never)]
fn draw_color_in_pieces(
    surface: &mut Surface<'_>,
    color: Color,
    cursor: &mut Cursor,
    batch: &Batch<'_>,
) {
    match (surface.ink(color), &mut surface.words) {
        (Some(ink), Words::U8(data)) => paint::pixmap(data, &surface.layout, ink, batch),
        (Some(ink), Words::U32(data)) => paint::pixmap(data, &surface.layout, ink, batch),
        _ => draw_rows(surface, Source::Color(color), cursor, Some(batch)),
    }
}

/// Draws the next `batch` of a fill. `None` is the end of a fill that intersects.
#[inline(never)]
fn draw_rows<'s>(
    surface: &'s mut Surface<'_>,
    source: Source<'s>,
    cursor: &mut Cursor,
    batch: Option<&Batch<'_>>,
) {
    let (clip, blend) = (surface.clip, surface.blend);
    let cpu = batch.map_or(Cpu::PLAIN, |batch| batch.cpu);
    let drawn = batch.filter(|_| blend != Blend::Intersect);
    let width = drawn.map_or(0, |batch| batch.pixels.widest());
    RowBlender::lend(
        surface,
        cpu,
        (source, width as usize),
        &mut |blender| match drawn {
            Some(batch) => blender.draw(&batch.pixels),
            None => cursor.advance(clip, batch, &mut |kept| blender.keep(kept)),
        },
    );
}
