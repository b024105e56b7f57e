//! The scalar blitters for a solid source, which blend each row where it lies.
//!
//! The loops index, and do not iterate, since that is several times faster in a debug build.

use super::arithmetic::{lerp, times};
use super::clip::ClipMask;
use super::layout::Buffer;
use super::op::{Lerp, MaskOp};
use super::pixel::{Pixel32, Word32};
use crate::coverage::{Batch, Levels, Row};

/// A blend of one source into pixels of [`Self::WORDS`] words each.
pub(crate) trait SolidBlend<W>: Copy {
    const WORDS: usize = 1;

    fn blend_row(self, words: &mut [W], levels: Levels<'_>);
}

#[inline(never)]
pub(crate) fn blit<W, B: SolidBlend<W>>(
    buffer: &mut Buffer<'_, W>,
    blend: B,
    batch: &Batch<'_>,
    clip: Option<&ClipMask<'_>>,
) {
    let mut buffer = buffer.reborrow();
    // The kinds that a scalar fill gives have many short rows, and get a loop of their own.
    match (batch, clip) {
        (Batch::Runs(runs), None) => runs.for_each_row(
            #[inline(always)]
            |row| blend.blend_row(buffer.under(&row, B::WORDS), row.levels),
        ),
        (Batch::Rect(rect), None) => rect.for_each_row(
            #[inline(always)]
            |row| blend.blend_row(buffer.under(&row, B::WORDS), row.levels),
        ),
        _ => {
            let each =
                &mut move |row: Row<'_>| blend.blend_row(buffer.under(&row, B::WORDS), row.levels);
            match clip {
                None => batch.rows(each),
                Some(clip) => clip.rows(batch, each),
            }
        }
    }
}

impl<W: Word32> SolidBlend<W> for Lerp {
    const WORDS: usize = W::PER_PIXEL;

    #[inline(always)]
    fn blend_row(self, words: &mut [W], levels: Levels<'_>) {
        let (pixels, new) = (W::pixels(words), W::Pixel::pack(self.channels));
        match levels {
            Levels::Even(255) if self.opacity == 255 => stamp(pixels, Pixel32::from_bits(new)),
            _ => update(
                pixels,
                levels,
                #[inline(always)]
                |old, level| {
                    Pixel32::from_bits(lerp(old.bits(), new, times(level, self.opacity) as u32))
                },
            ),
        }
    }
}

impl SolidBlend<u8> for MaskOp {
    #[inline(always)]
    fn blend_row(self, pixels: &mut [u8], levels: Levels<'_>) {
        match (self, levels) {
            (Self::Add, Levels::Even(255)) => pixels.fill(255),
            (Self::Add, _) => update(
                pixels,
                levels,
                #[inline(always)]
                |old, level| old.saturating_add(level),
            ),
            (Self::Lerp(new), Levels::Even(255)) => pixels.fill(new),
            // The distance to 0 or 255 shrinks.
            (Self::Lerp(new), _) => update(
                pixels,
                levels,
                #[inline(always)]
                |old, level| times(old ^ new, !level) ^ new,
            ),
        }
    }
}

/// Sets the pixels that are at least half covered to a value.
#[derive(Clone, Copy)]
pub(crate) struct Threshold<T>(pub(crate) T);

impl<T: Copy> SolidBlend<T> for Threshold<T> {
    #[inline(always)]
    fn blend_row(self, pixels: &mut [T], levels: Levels<'_>) {
        match levels {
            Levels::Even(..128) => {}
            Levels::Even(_) => pixels.fill(self.0),
            _ => update(
                pixels,
                levels,
                #[inline(always)]
                |old, level| if level < 128 { old } else { self.0 },
            ),
        }
    }
}

/// `blend` takes the old pixel and the coverage.
#[inline(always)]
fn update<P: Copy>(pixels: &mut [P], levels: Levels<'_>, blend: impl Fn(P, u8) -> P) {
    let mut index = 0;
    match levels {
        Levels::Even(level) => {
            while index < pixels.len() {
                pixels[index] = blend(pixels[index], level);
                index += 1;
            }
        }
        Levels::Each(levels) => {
            let levels = &levels[..pixels.len()];
            while index < pixels.len() {
                pixels[index] = blend(pixels[index], levels[index]);
                index += 1;
            }
        }
    }
}

/// Sets at least one pixel. The writes overlap, so that no loop is needed for what is left over.
#[inline(always)]
fn stamp<P: Pixel32>(pixels: &mut [P], new: P) {
    let count = pixels.len();
    if count < 4 {
        (pixels[0], pixels[count / 2], pixels[count - 1]) = (new, new, new);
        return;
    }
    let (fours, mut index) = (pixels.as_chunks_mut().0, 0);
    while index < fours.len() {
        new.repeat(&mut fours[index]);
        index += 1;
    }
    (pixels[count - 3], pixels[count - 2], pixels[count - 1]) = (new, new, new);
}
