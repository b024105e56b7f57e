//! The general way into a pixmap: any paint, any blend and any format, a part of a row at a time.
//!
//! Neighbouring pieces are gathered into *stretches*, so that the shader and the kernel get long
//! ones. Several stretches are shaded before the first is blended, so that neither the shader nor
//! the kernel has to wait for the other's memory.

use super::intersect::Kept;
use super::piece::{Levels, Piece};
use super::shade::{Shading, Terms};
use super::surface::{CHUNK, Surface};
use super::{Blend, Color, Pixels, STRIP};
use crate::cpu::Cpu;
use core::ops::Range;

/// Where the colours come from.
pub(super) enum Source<'a> {
    Color(Color),
    Shader(Shade<'a>),
}

/// What [`Pixmap::shade`](super::Pixmap::shade) takes.
type Shade<'a> = &'a mut dyn FnMut(i32, i32, &mut [[u8; 4]]);

/// The room for a shader's long rows. Copying an image is a fifth quicker if a row is not cut, but
/// the room has to be zeroed, which a smaller shape would feel.
const LONG: usize = 2048;

/// The most stretches that wait. Small machines have small stacks, and no caches to wait for.
const STRETCHES: usize = if cfg!(vectors) { 16 } else { 1 };

/// Neighbouring pixels from `(x, y)` rightwards.
#[derive(Clone, Default)]
struct Stretch {
    x: i32,
    y: i32,
    /// Where their colours and levels are. It starts at a multiple of eight.
    places: Range<usize>,
    /// As in [`Shading`].
    full: Range<usize>,
}

pub(super) struct RowBlender<'s, 'a, 'r> {
    surface: &'r mut Surface<'a>,
    cpu: Cpu,
    source: Source<'s>,
    /// The source's colours, which are these times `opacity`.
    colors: &'r mut [[u8; 4]],
    opacity: u8,
    /// What a fully covered pixel becomes, if that does not depend on what it was.
    stamp: Option<[u8; 4]>,
    /// The coverage. It is a strip longer than `colors`.
    levels: &'r mut [u8],
    /// No row is longer. It is 0 if that is not known.
    widest: usize,
    /// The stretch that is being gathered, and the first `waiting` of those before it.
    open: Stretch,
    closed: [Stretch; STRETCHES],
    waiting: usize,
}

/// What is done with a blender.
type Work<'w> = &'w mut dyn FnMut(&mut RowBlender<'_, '_, '_>);

impl<'s, 'a> RowBlender<'s, 'a, '_> {
    /// Lends `work` a blender that suits a batch whose [`widest`](Pixels::widest) row is this long.
    #[inline(always)]
    pub(super) fn lend(
        surface: &mut Surface<'a>,
        cpu: Cpu,
        (source, widest): (Source<'s>, usize),
        work: Work<'_>,
    ) {
        let is_shaded = matches!(source, Source::Shader(_));
        if cfg!(vectors) && widest > CHUNK && is_shaded && surface.format.is_direct() {
            Self::lend_with::<LONG, { LONG + STRIP }>(surface, cpu, (source, widest), work);
        } else {
            Self::lend_with::<CHUNK, { CHUNK + STRIP }>(surface, cpu, (source, widest), work);
        }
    }

    #[inline(never)]
    fn lend_with<const COLORS: usize, const LEVELS: usize>(
        surface: &mut Surface<'a>,
        cpu: Cpu,
        (source, widest): (Source<'s>, usize),
        work: Work<'_>,
    ) {
        /// No vector of it lies across two cache lines.
        #[repr(align(32))]
        struct Aligned<T>(T);

        let (mut colors, mut levels) = (Aligned([[0; 4]; COLORS]), [0; LEVELS]);
        let mut blender = RowBlender {
            surface,
            cpu,
            source,
            colors: &mut colors.0,
            opacity: 255,
            stamp: None,
            levels: &mut levels,
            widest,
            open: Stretch::default(),
            closed: Default::default(),
            waiting: 0,
        };
        if let Source::Color(color) = blender.source {
            blender.take_color(color);
        }
        work(&mut blender);
    }

    fn take_color(&mut self, color: Color) {
        let ([red, green, blue, alpha], Surface { blend, format, .. }) =
            (color.to_array(), &self.surface);
        if *blend == Blend::Replace && !format.is_straight() {
            // Here the opacity would scale the coverage, and so the loss too.
            self.colors.fill(color.premultiplied());
        } else {
            self.colors.fill([red, green, blue, 255]);
            self.opacity = alpha;
        }
        self.stamp = match (blend, alpha) {
            (Blend::Erase, 255) | (Blend::Replace, 0) => Some([0; 4]),
            (Blend::SourceOver, 255) | (Blend::Replace, _) => Some(format.rgba_of(color)),
            _ => None,
        };
    }

    /// Draws with any blend but intersect.
    pub(super) fn draw(&mut self, pixels: &Pixels<'_>) {
        match *pixels {
            // A large shape comes in strips, and they are too short to pay for a call each.
            #[cfg(vectors)]
            Pixels::Strips(strips) => strips.for_each_piece(
                #[inline(always)]
                |piece| self.add(piece),
            ),
            _ => pixels.pieces(&mut |piece| self.add(piece)),
        }
        self.close();
        self.flush();
    }

    #[inline(always)]
    fn add(&mut self, piece: Piece<'_>) {
        match (piece.levels, self.stamp) {
            (Levels::Even(255), Some(rgba)) if piece.width >= STRIP => self.fill(piece, rgba),
            (Levels::Even(_), _) => self.gather(piece),
            (Levels::Each(_), _) => piece.for_each_covered(
                #[inline(always)]
                |part| self.gather(part),
            ),
        }
    }

    /// Takes a piece that has no pixel of coverage 0.
    #[inline(always)]
    fn gather(&mut self, piece: Piece<'_>) {
        let mut done = 0;
        while done < piece.width {
            self.go_to(piece.x + done as i32, piece.y);
            let Stretch { places, full, .. } = &mut self.open;
            let (start, count) = (
                places.end,
                (piece.width - done).min(self.colors.len() - places.end),
            );
            let (end, gathered) = (start + count, &mut self.levels[start..]);
            // A whole strip is quicker to write than fewer levels, and those past the end do not count.
            match piece.levels.skip(done) {
                Levels::Each(levels) if count <= STRIP && levels.len() >= STRIP => {
                    gathered[..STRIP].copy_from_slice(&levels[..STRIP]);
                }
                Levels::Each(levels) => gathered[..count].copy_from_slice(&levels[..count]),
                Levels::Even(level) if count <= STRIP => gathered[..STRIP].fill(level),
                Levels::Even(255) if Range::is_empty(full) => {
                    gathered[..8].fill(255);
                    gathered[count - 8..count].fill(255);
                    *full = start.next_multiple_of(8) - places.start..end / 8 * 8 - places.start;
                }
                Levels::Even(level) => gathered[..count].fill(level),
            }
            (places.end, done) = (end, done + count);
        }
    }

    /// Makes `(x, y)` the next pixel to gather.
    #[inline(always)]
    fn go_to(&mut self, x: i32, y: i32) {
        let open = &self.open;
        let next = (
            open.x + (open.places.end - open.places.start) as i32,
            open.y,
        );
        if open.places.end == self.colors.len() || (x, y) != next {
            self.close();
            let room = self.colors.len() - self.open.places.start;
            if self.waiting == STRETCHES || room <= self.widest {
                self.flush();
            }
            (self.open.x, self.open.y) = (x, y);
        }
    }

    #[inline(always)]
    fn close(&mut self) {
        let Range { start, end } = self.open.places;
        if start < end {
            self.levels[end..][..8].fill(0);
            self.closed[self.waiting] = self.open.clone();
            let next = end.next_multiple_of(8);
            (self.open.places, self.open.full, self.waiting) = (next..next, 0..0, self.waiting + 1);
        }
    }

    /// Draws the closed stretches, while the open one is empty.
    #[inline(never)]
    fn flush(&mut self) {
        let waiting = core::mem::take(&mut self.waiting);
        if let Source::Shader(shader) = &mut self.source {
            for Stretch { x, y, places, .. } in &self.closed[..waiting] {
                shader(*x, *y, &mut self.colors[places.clone()]);
            }
        }
        for index in 0..waiting {
            self.blend(self.closed[index].clone(), self.surface.blend);
        }
        self.open.places = 0..0;
    }

    /// Intersects.
    pub(super) fn keep(&mut self, kept: Kept<'_>) {
        let is_shaded = matches!(self.source, Source::Shader(_)) && kept.piece.levels.at(0) > 0;
        match kept.even_loss(self.opacity).filter(|_| !is_shaded) {
            Some(0) => return,
            Some(255) => return self.fill(kept.piece, [0; 4]),
            _ => {}
        }
        for part in kept.parts(self.colors.len()) {
            let Piece { x, y, width, .. } = part.piece;
            if is_shaded && let Source::Shader(shader) = &mut self.source {
                shader(x, y, &mut self.colors[..width]);
            }
            for index in 0..width {
                let alpha = if is_shaded {
                    self.colors[index][3]
                } else {
                    self.opacity
                };
                self.levels[index] = part.loss(index, alpha);
            }
            self.levels[width..][..8].fill(0);
            let (places, full) = (0..width, 0..0);
            self.blend(Stretch { x, y, places, full }, Blend::Intersect);
        }
    }

    /// To intersect, the levels are the losses, with the paint in them.
    #[inline(always)]
    fn blend(&mut self, Stretch { x, y, places, full }: Stretch, blend: Blend) {
        let shading = Shading {
            cpu: self.cpu,
            terms: Terms::of(blend),
            width: places.len(),
            #[cfg(vectors)]
            stride: self.surface.direct_stride(),
            colors: &self.colors[places.start..],
            opacity: if blend == Blend::Intersect {
                255
            } else {
                self.opacity
            },
            levels: &self.levels[places.start..],
            full,
        };
        self.surface.edit(x, y, places.len(), &shading);
    }

    fn fill(&mut self, piece: Piece<'_>, rgba: [u8; 4]) {
        let (start, format) = (self.surface.offset(piece.x, piece.y), self.surface.format);
        self.surface.words.fill(start, piece.width, format, rgba);
    }
}
