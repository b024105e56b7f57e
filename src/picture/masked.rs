//! Any target, seen through a mask.

use super::batch::Patch;
use super::blend::times;
use super::intersect::{Cursor, Kept};
use super::piece::{Levels, Piece, window};
use super::plane::{Layout, narrowed};
use super::surface::CHUNK;
use super::{Batch, Mask, Pixels, STRIP, Span, Target};
use crate::cpu::Cpu;
use crate::geometry::{Rect, Sealed};
use core::fmt;

/// A target that is drawn on through a [`Mask`]: a clip of any shape, with soft edges if you like.
///
/// Each pixel's coverage is multiplied by the mask's, and rounded to the nearest level. The mask
/// lies at its own origin, and its own clip and blend play no part. Outside the mask nothing is
/// drawn, and where it holds 0 no blend changes a pixel, not even
/// [`Blend::Intersect`](crate::Blend::Intersect).
///
/// ```
/// use spanfill::{Color, Filler, Mask, Masked, Options, Pixmap, Rect};
///
/// let mut filler = Filler::new();
/// let mut clip = Mask::new(2, 1)?;
/// filler.fill(&[(0.5, 0.0), (2.0, 0.0), (2.0, 1.0), (0.5, 1.0)], Options::new(), &mut clip)?;
///
/// let mut pixmap = Pixmap::new(3, 1)?;
/// let all = Rect::new(0, 0, 3, 1);
/// filler.fill(&all, Options::new(), &mut Masked::new(pixmap.paint(Color::BLACK), &clip))?;
/// assert_eq!(pixmap.data(), [0, 0, 0, 128, 0, 0, 0, 255, 0, 0, 0, 0]);
/// # Ok::<(), spanfill::Error>(())
/// ```
pub struct Masked<'m, T> {
    target: T,
    stencil: Stencil<'m>,
    cursor: Cursor,
}

impl<'m, T: Target> Masked<'m, T> {
    /// `target` through `mask`. To go on using a target afterwards, pass a `&mut` to it.
    #[inline]
    pub fn new(target: T, mask: &'m Mask<'_>) -> Self {
        Self {
            target,
            stencil: Stencil {
                data: mask.plane.data(),
                layout: mask.plane.layout,
                area: mask.plane.area(),
            },
            cursor: Cursor::default(),
        }
    }

    /// Intersects with the next `batch` of a fill, or with `None` at its end.
    fn intersect(&mut self, batch: Option<&Batch<'_>>) {
        let (clip, cpu) = (
            self.clip(),
            batch.map_or_else(Cpu::detect, |batch| batch.cpu),
        );
        self.cursor.advance(clip, batch, &mut |kept| {
            self.stencil.keep(kept, &mut sender(&mut self.target, cpu));
        });
    }
}

fn sender(target: &mut impl Target, cpu: Cpu) -> impl FnMut(Pixels<'_>) {
    move |pixels| {
        target.sealed_batch(&Batch {
            cpu,
            is_aliased: false,
            pixels,
        })
    }
}

impl<T: Target> Target for Masked<'_, T> {
    #[inline]
    fn clip(&self) -> Rect {
        narrowed(self.target.clip(), self.stencil.area)
    }

    fn span(&mut self, span: Span) {
        if let Some(piece) = Piece::of_span(span).within(self.stencil.area) {
            piece.draw_on(self);
        }
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        if let Some(piece) = Piece::of_row(x, y, coverage).within(self.stencil.area) {
            piece.draw_on(self);
        }
    }

    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        if self.sealed_intersects(Sealed) {
            return self.intersect(Some(batch));
        }
        if self.stencil.is_open_for(&batch.pixels) {
            return self.target.sealed_batch(batch);
        }
        self.stencil
            .draw(&batch.pixels, &mut sender(&mut self.target, batch.cpu));
    }

    #[inline]
    fn sealed_finish(&mut self, sealed: Sealed) {
        if self.sealed_intersects(sealed) {
            self.intersect(None);
        } else {
            self.target.sealed_finish(Sealed);
        }
    }

    #[inline]
    fn sealed_intersects(&self, sealed: Sealed) -> bool {
        self.target.sealed_intersects(sealed)
    }
}

impl<T> fmt::Debug for Masked<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Masked")
            .field("mask", &self.stencil.area)
            .finish_non_exhaustive()
    }
}

/// The mask. It knows no target, so that its loops are compiled once.
#[derive(Clone, Copy)]
struct Stencil<'m> {
    data: &'m [u8],
    layout: Layout,
    area: Rect,
}

type Sink<'a> = &'a mut dyn FnMut(Pixels<'_>);

/// The patches that go to the target at once.
const PATCHES: usize = 32;

impl<'m> Stencil<'m> {
    /// The mask from a pixel on.
    #[inline(always)]
    fn from(self, x: i32, y: i32) -> &'m [u8] {
        &self.data[self.layout.offset(x, y, 1)..]
    }

    /// Whether the mask is sure to change none of `pixels`. Most of a clip is wide open.
    fn is_open_for(self, pixels: &Pixels<'_>) -> bool {
        match *pixels {
            Pixels::Solid(area)
            | Pixels::Panel(super::Panel { area, .. })
            | Pixels::Block(super::Block { area, .. }) => {
                let width = area.width() as usize;
                (area.y()..area.bottom()).all(|y| is_open(self.from(area.x(), y), width))
            }
            Pixels::Runs(runs) => {
                let mut all = runs.rows.iter().zip(runs.lefts).zip(runs.rights);
                all.all(|((&y, &left), &right)| {
                    left == right || is_open(self.from(left, y), (right - left) as usize)
                })
            }
            _ => false,
        }
    }

    fn draw(self, pixels: &Pixels<'_>, sink: Sink<'_>) {
        let (mut patches, mut count) = ([Patch::default(); PATCHES], 0);
        pixels.for_each_piece(
            #[cfg_attr(vectors, inline(always))]
            |piece| {
                let (mask, mut done) = (self.from(piece.x, piece.y), 0);
                while done < piece.width {
                    let (mut patch, shares) = (piece.patch(done), window::<STRIP>(mask, done));
                    done += STRIP;
                    if shares == [0; STRIP] {
                        continue;
                    } else if shares != [255; STRIP] {
                        for lane in 0..STRIP {
                            patch.coverage[lane] = times(patch.coverage[lane], shares[lane]);
                        }
                    } else if matches!(piece.levels, Levels::Even(_)) && done < piece.width {
                        let gap = open_strips(&mask[done..piece.width]);
                        (patch.gap, done) = (gap as u32, done + gap * STRIP);
                    }
                    patches[count % PATCHES] = patch;
                    count += 1;
                    if count == PATCHES {
                        sink(Pixels::Patches(&patches));
                        count = 0;
                    }
                }
            },
        );
        if count > 0 {
            sink(Pixels::Patches(&patches[..count]));
        }
    }

    fn keep(self, kept: Kept<'_>, sink: Sink<'_>) {
        for part in kept.parts(CHUNK) {
            let (mask, mut shares) = (self.from(part.piece.x, part.piece.y), [0; CHUNK]);
            for (index, share) in shares[..part.piece.width].iter_mut().enumerate() {
                *share = times(mask[index], part.share.at(index));
            }
            let share = Levels::Each(&shares);
            sink(Pixels::Kept(&Kept { share, ..part }));
        }
    }
}

/// Whether the first `width` levels of `mask` are 255. Up to a strip more may have to be so too.
#[inline(always)]
fn is_open(mask: &[u8], width: usize) -> bool {
    let strips = width.div_ceil(STRIP);
    mask.get(..strips * STRIP)
        .is_some_and(|levels| open_strips(levels) == strips)
}

/// How many whole strips at the start of `mask` are all 255.
#[inline(always)]
fn open_strips(mask: &[u8]) -> usize {
    let strips = mask.as_chunks::<STRIP>().0;
    strips
        .iter()
        .take_while(|strip| **strip == [255; STRIP])
        .count()
}
