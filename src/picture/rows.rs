//! The general way into a pixmap: any paint, any blend and any format, a part of a row at a time.
//!
//! Neighbouring pieces are gathered first, so that the shader and the kernel get long stretches.

use super::intersect::Kept;
use super::piece::{Levels, Piece, nonzero_bits, window};
use super::shade::{Shading, Terms};
use super::surface::{CHUNK, Surface};
use super::{Blend, Color, Pixels, STRIP};
use crate::cpu::Cpu;

/// Where the colours come from.
pub(super) enum Source<'a> {
    Color(Color),
    Shader(Shade<'a>),
}

/// What [`Pixmap::shade`](super::Pixmap::shade) takes.
type Shade<'a> = &'a mut dyn FnMut(i32, i32, &mut [[u8; 4]]);

pub(super) struct RowBlender<'s, 'a> {
    surface: &'s mut Surface<'a>,
    cpu: Cpu,
    source: Source<'s>,
    /// The source's colours, which are these times `opacity`.
    colors: [[u8; 4]; CHUNK],
    opacity: u8,
    /// What a fully covered pixel becomes, if that does not depend on what it was.
    stamp: Option<[u8; 4]>,
    /// The first of the gathered pixels, how many there are, and their coverage.
    start: (i32, i32),
    width: usize,
    levels: [u8; CHUNK + STRIP],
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
        Self {
            surface,
            cpu,
            source,
            colors: [rgba; CHUNK],
            opacity,
            stamp,
            start: (0, 0),
            width: 0,
            levels: [0; CHUNK + STRIP],
        }
    }

    /// Draws with any blend but intersect.
    pub(super) fn draw(&mut self, pixels: &Pixels<'_>) {
        // A large shape comes in strips, and they are too short to pay for a call each.
        #[cfg(vectors)]
        if let Pixels::Strips(strips) = *pixels {
            strips.for_each_piece(
                #[inline(always)]
                |piece| self.add(piece),
            );
            return self.flush();
        }
        pixels.pieces(&mut |piece| self.add(piece));
        self.flush();
    }

    #[inline(always)]
    fn add(&mut self, piece: Piece<'_>) {
        match (piece.levels, self.stamp) {
            (Levels::Even(255), Some(rgba)) if piece.width >= STRIP => self.fill(piece, rgba),
            (Levels::Even(level), _) => self.gather_even(piece, level),
            (Levels::Each(levels), _) => {
                let mut done = 0;
                while done < piece.width {
                    let in_piece = (1 << (piece.width - done).min(STRIP)) - 1;
                    let mut covered = nonzero_bits(window(levels, done)) & in_piece;
                    while covered != 0 {
                        // Adding its lowest bit clears a run of ones, and sets the bit after it.
                        let after = covered + (covered & covered.wrapping_neg());
                        let (first, end) = (covered.trailing_zeros(), after.trailing_zeros());
                        let at = done + first as usize;
                        self.go_to(piece.x + at as i32, piece.y, STRIP);
                        self.levels[self.width..][..STRIP]
                            .copy_from_slice(&window::<STRIP>(levels, at));
                        (self.width, covered) =
                            (self.width + (end - first) as usize, covered & after);
                    }
                    done += STRIP;
                }
            }
        }
    }

    #[inline(always)]
    fn gather_even(&mut self, piece: Piece<'_>, level: u8) {
        let mut done = 0;
        while done < piece.width {
            self.go_to(piece.x + done as i32, piece.y, 1);
            let count = (piece.width - done).min(CHUNK - self.width);
            self.levels[self.width..][..count].fill(level);
            (self.width, done) = (self.width + count, done + count);
        }
    }

    /// Makes `(x, y)` the next pixel to gather, with `room` for so many.
    #[inline(always)]
    fn go_to(&mut self, x: i32, y: i32, room: usize) {
        if self.width + room > CHUNK || (x, y) != (self.start.0 + self.width as i32, self.start.1) {
            self.flush();
            self.start = (x, y);
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        if self.width > 0 {
            let ((x, y), width) = (self.start, core::mem::take(&mut self.width));
            self.shade(x, y, width);
            self.blend(x, y, width, self.surface.blend);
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
            let Piece { x, y, width, .. } = part.piece;
            if is_shaded {
                self.shade(x, y, width);
            }
            for index in 0..width {
                let alpha = if is_shaded {
                    self.colors[index][3]
                } else {
                    self.opacity
                };
                self.levels[index] = part.loss(index, alpha);
            }
            self.blend(x, y, width, Blend::Intersect);
        }
    }

    #[inline(always)]
    fn shade(&mut self, x: i32, y: i32, width: usize) {
        if let Source::Shader(shader) = &mut self.source {
            shader(x, y, &mut self.colors[..width]);
        }
    }

    /// Blends by the first `width` levels. To intersect, those are the losses, with the paint in them.
    #[inline(always)]
    fn blend(&mut self, x: i32, y: i32, width: usize, blend: Blend) {
        self.levels[width..][..8].fill(0);
        let shading = Shading {
            cpu: self.cpu,
            terms: Terms::of(blend),
            width,
            #[cfg(vectors)]
            ahead: self.surface.layout.stride / self.surface.words.per_pixel(self.surface.format),
            colors: &self.colors,
            opacity: if blend == Blend::Intersect {
                255
            } else {
                self.opacity
            },
            levels: &self.levels,
        };
        self.surface.edit(x, y, width, &shading);
    }

    fn fill(&mut self, piece: Piece<'_>, rgba: [u8; 4]) {
        let (start, format) = (self.surface.offset(piece.x, piece.y), self.surface.format);
        self.surface.words.fill(start, piece.width, format, rgba);
    }
}
