//! The general blitter: any source, any blend and any format.
//!
//! ```text
//! rows ──> clip ──> gather ──> shade ──> blend
//! ```
//!
//! Neighbouring rows are gathered into *stretches*, so that the shader and the kernel get long ones.
//! Several stretches are shaded before the first is blended, so that neither the shader nor the kernel
//! has to wait for the other's memory.

use super::arithmetic::times;
use super::clip::ClipMask;
use super::color::Color;
use super::kernel::{RowKernel, ShadedRow, SourceRow};
use super::lanes::GROUP;
use super::op::BlendOp;
use super::surface::Surface;
use crate::coverage::{Batch, Levels, Row, STRIP};

/// Where the colours come from.
pub(crate) enum Source<'a> {
    Solid(Color),
    Shader(ShaderFn<'a>),
}

/// What [`Pixmap::shade`](crate::Pixmap::shade) takes.
type ShaderFn<'a> = &'a mut dyn FnMut(i32, i32, &mut [[u8; 4]]);

/// A machine with no operating system has a small stack, and no caches to wait for.
const IS_SMALL: bool = cfg!(target_os = "none");

/// The room for gathered pixels. Copying an image is a fifth quicker if a row is not cut, but the room
/// has to be zeroed, which a small shape would feel.
const SHORT: usize = if IS_SMALL { 32 } else { 256 };
const LONG: usize = if IS_SMALL { 32 } else { 2048 };

/// The most stretches that wait.
const STRETCHES: usize = if IS_SMALL { 1 } else { 16 };

/// Blends `source` into `surface` by `op`, where `batch` covers it and `clip` lets it through.
pub(crate) fn blit(
    kernel: RowKernel<'_>,
    surface: &mut Surface<'_>,
    (source, op): (Source<'_>, BlendOp),
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    let is_linear = surface.light.is_some();
    let (solid, overwrite, mut shader) = match source {
        Source::Solid(color) => (
            op.solid(color, is_linear || surface.format.is_straight()),
            // A translucent colour is stored as it shows on black, and that depends on the gamma.
            op.overwrite(color)
                .filter(|new| !is_linear || new.is_opaque() || new.is_clear()),
            None,
        ),
        Source::Shader(shader) => (op.solid(Color::WHITE, false), None, Some(shader)),
    };
    let (widest, is_shaded) = (batch.widest() as usize, shader.is_some());
    let work = &mut |colors: &mut [[u8; 4]], levels: &mut [u8]| {
        if !is_shaded {
            colors.fill(solid.color);
        }
        let mut pipeline = Pipeline {
            kernel,
            surface,
            shader: shader.as_mut().map(|shader| &mut **shader as ShaderFn<'_>),
            op,
            opacity: solid.opacity,
            overwrite,
            colors,
            levels,
            widest,
            stretches: [Stretch::default(); STRETCHES],
            count: 0,
            open: Stretch::default(),
        };
        if op.is_unbounded() {
            return batch.rows(&mut |row| pipeline.add_unbounded(row, clip));
        }
        match (batch, clip) {
            // A large shape comes in strips, and they are too short to pay for a call each.
            (Batch::Strips(strips), None) => strips.for_each_row(
                #[inline(always)]
                |row| pipeline.add(row),
            ),
            (_, None) => batch.rows(&mut |row| pipeline.add(row)),
            (_, Some(clip)) => clip.rows(batch, &mut |row| pipeline.add(row)),
        }
        pipeline.close();
        pipeline.flush();
    };
    if widest > SHORT / 4 && is_shaded {
        with_room::<LONG, { LONG + STRIP }>(work);
    } else {
        with_room::<SHORT, { SHORT + STRIP }>(work);
    }
}

/// Takes room for colours, and for levels and a strip more.
type Work<'a> = &'a mut dyn FnMut(&mut [[u8; 4]], &mut [u8]);

#[inline(never)]
fn with_room<const COLORS: usize, const LEVELS: usize>(work: Work<'_>) {
    /// No group of it lies across two cache lines.
    #[repr(align(32))]
    struct Aligned<T>(T);

    work(&mut Aligned([[0; 4]; COLORS]).0, &mut [0; LEVELS]);
}

/// Neighbouring pixels from `(x, y)` rightwards.
#[derive(Clone, Copy, Default)]
struct Stretch {
    x: i32,
    y: i32,
    /// Where their colours and levels are. They start with a [`GROUP`].
    start: usize,
    end: usize,
}

struct Pipeline<'a, 's> {
    kernel: RowKernel<'a>,
    surface: &'a mut Surface<'s>,
    /// Without one, `colors` are all the solid source's.
    shader: Option<ShaderFn<'a>>,
    op: BlendOp,
    opacity: u8,
    /// See [`BlendOp::overwrite`].
    overwrite: Option<Color>,
    colors: &'a mut [[u8; 4]],
    levels: &'a mut [u8],
    /// No row is longer.
    widest: usize,
    /// The first `count` wait to be drawn, and the `open` one is being gathered.
    stretches: [Stretch; STRETCHES],
    count: usize,
    open: Stretch,
}

impl Pipeline<'_, '_> {
    #[inline(always)]
    fn add(&mut self, row: Row<'_>) {
        match (row.levels, self.overwrite) {
            (Levels::Even(255), Some(color)) if row.width >= STRIP => {
                self.surface.fill(&row, color)
            }
            _ => row.for_each_covered(
                #[inline(always)]
                |part| self.gather(part),
            ),
        }
    }

    #[inline(always)]
    fn gather(&mut self, row: Row<'_>) {
        let mut done = 0;
        while done < row.width {
            self.go_to(row.x + done as i32, row.y);
            let count = (row.width - done).min(self.colors.len() - self.open.end);
            let gathered = &mut self.levels[self.open.end..];
            match row.levels {
                // A whole strip is quicker to write than fewer levels.
                levels if count <= STRIP => {
                    gathered[..STRIP].copy_from_slice(&levels.strip_at(done))
                }
                Levels::Each(levels) => gathered[..count].copy_from_slice(&levels[done..][..count]),
                Levels::Even(level) => gathered[..count].fill(level),
            }
            (self.open.end, done) = (self.open.end + count, done + count);
        }
    }

    /// Makes `(x, y)` the next pixel to gather, with room for it.
    #[inline(always)]
    fn go_to(&mut self, x: i32, y: i32) {
        let open = self.open;
        if (x, y) != (open.x + (open.end - open.start) as i32, open.y)
            || open.end == self.colors.len()
        {
            self.close();
            if self.count == STRETCHES || self.colors.len() - self.open.start < self.widest.max(1) {
                self.flush();
            }
            (self.open.x, self.open.y) = (x, y);
        }
    }

    #[inline(always)]
    fn close(&mut self) {
        let Stretch { start, end, .. } = self.open;
        if start < end {
            self.levels[end..][..GROUP].fill(0);
            self.stretches[self.count] = self.open;
            self.count += 1;
            (self.open.start, self.open.end) =
                (end.next_multiple_of(GROUP), end.next_multiple_of(GROUP));
        }
    }

    /// Draws the stretches that wait, while the open one is empty.
    #[inline(never)]
    fn flush(&mut self) {
        let count = core::mem::take(&mut self.count);
        if let Some(shader) = &mut self.shader {
            for &Stretch { x, y, start, end } in &self.stretches[..count] {
                shader(x, y, &mut self.colors[start..end]);
            }
        }
        for index in 0..count {
            self.blend(self.stretches[index], self.op, self.opacity);
        }
        (self.open.start, self.open.end) = (0, 0);
    }

    #[inline(always)]
    fn blend(&mut self, Stretch { x, y, start, end }: Stretch, op: BlendOp, opacity: u8) {
        let row = ShadedRow {
            op,
            width: end - start,
            colors: &self.colors[start..],
            opacity,
            levels: &self.levels[start..],
        };
        self.surface
            .blend(self.kernel, x, y, &SourceRow::Shaded(row));
    }

    /// An unbounded op clears a pixel by as much as the source leaves uncovered. It gets the pixels
    /// with no coverage at all as gaps.
    fn add_unbounded(&mut self, row: Row<'_>, clip: Option<&ClipMask<'_>>) {
        match (row.levels, clip) {
            (Levels::Even(0), None) => self.surface.fill(&row, Color::TRANSPARENT),
            (Levels::Even(0), Some(_)) => self.clear_uncovered(row, clip),
            (Levels::Even(255), _) if self.shader.is_none() && self.opacity == 255 => {}
            _ => row.for_each_covered(|part| self.clear_uncovered(part, clip)),
        }
    }

    #[inline(never)]
    fn clear_uncovered(&mut self, row: Row<'_>, clip: Option<&ClipMask<'_>>) {
        for Row {
            x,
            y,
            width,
            levels,
        } in row.chunks(self.colors.len())
        {
            let (colors, losses) = (&mut self.colors[..width], &mut self.levels[..width]);
            if let (Some(shader), 1..) = (&mut self.shader, levels.at(0)) {
                shader(x, y, colors);
            }
            losses.fill(255);
            if let Some(clip) = clip {
                clip.multiply(x, y, losses);
            }
            let opacity = self.opacity;
            let loss_at = |index: usize, clip: u8, one: u16| {
                let alpha = times(colors[index][3], opacity);
                BlendOp::unbounded_loss(alpha, levels.at(index), clip, one)
            };
            if self.surface.light.is_some() && !self.surface.format.has_alpha() {
                // These pixels darken, and near black a level of loss is 13 levels of colour. So
                // they get black of 16 bits laid over them.
                for (start, clips) in (0..).step_by(STRIP).zip(losses.chunks(STRIP)) {
                    let mut blacks = [[0; 4]; STRIP];
                    for (lane, &clip) in clips.iter().enumerate() {
                        blacks[lane][3] = loss_at(start + lane, clip, u16::MAX);
                    }
                    let row = SourceRow::Wide(&blacks[..clips.len()]);
                    self.surface.blend(self.kernel, x + start as i32, y, &row);
                }
                continue;
            }
            for (index, loss) in losses.iter_mut().enumerate() {
                *loss = loss_at(index, *loss, 255) as u8;
            }
            self.levels[width..][..GROUP].fill(0);
            self.blend(
                Stretch {
                    x,
                    y,
                    start: 0,
                    end: width,
                },
                BlendOp::CLEAR,
                255,
            );
        }
    }
}
