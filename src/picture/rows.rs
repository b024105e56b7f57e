//! The general way into a pixmap: any paint, any blend and any format, a part of a row at a time.

use super::intersect::Kept;
use super::piece::{Levels, Piece};
use super::shade::{Shading, Terms};
use super::surface::{CHUNK, Surface};
use super::word::Words;
use super::{Blend, Color};
use crate::cpu::Cpu;

/// Where the colours come from.
pub(super) enum Source<'a> {
    Color(Color),
    Shader(&'a mut dyn FnMut(i32, i32, &mut [[u8; 4]])),
}

pub(super) struct RowBlender<'s, 'a> {
    surface: &'s mut Surface<'a>,
    cpu: Cpu,
    source: Source<'s>,
    /// The source's colours, which are these times `opacity`.
    colors: [[u8; 4]; CHUNK],
    opacity: u8,
    /// What a fully covered pixel becomes, if that does not depend on what it was.
    stamp: Option<[u8; 4]>,
}

impl<'s, 'a> RowBlender<'s, 'a> {
    #[inline]
    pub(super) fn new(surface: &'s mut Surface<'a>, cpu: Cpu, source: Source<'s>) -> Self {
        let (mut rgba, mut opacity, mut stamp) = ([0; 4], 255, None);
        if let Source::Color(color) = source {
            let [red, green, blue, alpha] = color.to_array();
            (rgba, opacity) = ([red, green, blue, 255], alpha);
            if surface.blend == Blend::Replace && !surface.format.is_straight() {
                // Here the opacity would scale the coverage, and so the loss too.
                (rgba, opacity) = (color.premultiplied(), 255);
            }
            stamp = match (surface.blend, alpha) {
                (Blend::Erase, 255) | (Blend::Replace, 0) => Some([0; 4]),
                (Blend::SourceOver, 255) | (Blend::Replace, _) => {
                    Some(surface.format.rgba_of(color))
                }
                _ => None,
            };
        }
        let colors = [rgba; CHUNK];
        Self {
            surface,
            cpu,
            source,
            colors,
            opacity,
            stamp,
        }
    }

    /// Draws with any blend but intersect.
    pub(super) fn draw(&mut self, piece: Piece<'_>) {
        match (piece.levels, self.stamp, &self.source) {
            (Levels::Even(255), Some(rgba), _) => self.fill(piece, rgba),
            (_, _, Source::Color(_)) => self.draw_chunks(piece),
            (_, _, Source::Shader(_)) => piece.for_each_covered(|part| self.draw_chunks(part)),
        }
    }

    /// Intersects.
    pub(super) fn keep(&mut self, kept: Kept<'_>) {
        let is_shaded = matches!(self.source, Source::Shader(_)) && kept.piece.levels.at(0) > 0;
        match kept.even_loss(self.opacity).filter(|_| !is_shaded) {
            Some(0) => return,
            Some(255) => return self.fill(kept.piece, [0; 4]),
            _ => {}
        }
        for part in kept.parts(CHUNK) {
            let (piece, mut losses) = (part.piece, [0; CHUNK]);
            if is_shaded {
                self.shade(piece);
            }
            for (index, loss) in losses[..piece.width].iter_mut().enumerate() {
                let alpha = if is_shaded {
                    self.colors[index][3]
                } else {
                    self.opacity
                };
                *loss = part.loss(index, alpha);
            }
            let erasing = Shading {
                cpu: self.cpu,
                terms: Terms::of(Blend::Erase),
                width: piece.width,
                stride: self.stride(),
                colors: &[[255; 4]; CHUNK],
                opacity: 255,
                levels: Levels::Each(&losses),
            };
            self.surface.edit(piece.x, piece.y, piece.width, &erasing);
        }
    }

    fn draw_chunks(&mut self, piece: Piece<'_>) {
        for skipped in (0..piece.width).step_by(CHUNK) {
            let part = piece.part(skipped, CHUNK);
            self.shade(part);
            let shading = Shading {
                cpu: self.cpu,
                terms: Terms::of(self.surface.blend),
                width: part.width,
                stride: self.stride(),
                colors: &self.colors,
                opacity: self.opacity,
                levels: part.levels,
            };
            self.surface.edit(part.x, part.y, part.width, &shading);
        }
    }

    #[inline]
    fn shade(&mut self, piece: Piece<'_>) {
        if let Source::Shader(shader) = &mut self.source {
            shader(piece.x, piece.y, &mut self.colors[..piece.width]);
        }
    }

    /// In pixels, where the kernels work in place. On a copy there is nothing to prefetch.
    fn stride(&self) -> usize {
        match self.surface.words {
            _ if !self.surface.format.is_direct() => 0,
            Words::U8(_) => self.surface.layout.stride / 4,
            _ => self.surface.layout.stride,
        }
    }

    fn fill(&mut self, piece: Piece<'_>, rgba: [u8; 4]) {
        let (start, format) = (self.surface.offset(piece.x, piece.y), self.surface.format);
        self.surface.words.fill(start, piece.width, format, rgba);
    }
}
