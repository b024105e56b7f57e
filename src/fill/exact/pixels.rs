//! Finds the pixels whose signed area is in doubt, and has each one [solved](super::pixel).
//!
//! A piece of an edge raises, or else lowers, the winding number in a part of its pixel. So the
//! winding number at the pixel's corner and two counts bound it everywhere in the pixel. There is no
//! doubt if that leaves two neighbouring values, or, under the non-zero rule, none that is zero.
//! This settles the inside of a dense plot unseen, however often its edges cross.
//!
//! A pixel that is not in doubt, or whose signed area turns out right, keeps that to the bit.

use super::levels::Levels;
use super::pixel::{Cut, Solver};
use crate::Error;
use crate::edge::{Piece, Visit};
use crate::fill::FillRule;
use crate::fill::cells::{FULL, Patch, covered};
use crate::fill::queue::{Bands, Queue, Strand};
use crate::fill::repeats::Repeats;
use crate::geometry::{Edge, Fixed, Outline, Rect};
use crate::memory::Grow;
use alloc::vec::Vec;
use core::ops::Range;

/// A shorter edge is walked in less time than it takes to look for its repeats.
const LEAST_JOINED: u32 = 4 * Fixed::ONE as u32;

#[derive(Default)]
pub(super) struct Pixels {
    queue: Queue,
    repeats: Repeats,
    /// How many times each edge counts, if repeats have been joined.
    weights: Vec<i32>,
    levels: Levels,
    band: Band,
    solver: Solver,
    patches: Vec<Patch>,
}

/// What the pieces in one pixel add up to.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// Their shares of this pixel, and of every pixel right of it.
    here: i64,
    height: i64,
    /// What they add to the winding number along the top of the row.
    along_top: i32,
    /// By how much they can lower the winding number at the corner, and lower or raise it.
    falls: i32,
    changes: i32,
    /// One more than the place of the last of them in [`Band::cuts`].
    last: u32,
}

/// The pieces in some rows. The first and the last column gather all that lies beside them.
#[derive(Default)]
struct Band {
    area: Rect,
    tallies: Vec<Tally>,
    /// Each with the [`Tally::last`] before it.
    cuts: Vec<(Cut, u32)>,
    has_failed: bool,
}

impl Visit for Band {
    #[inline(always)]
    fn visit(&mut self, piece: Piece) {
        let (column, stride) = (
            (piece.column - self.area.x()) as usize,
            self.area.width() as usize + 1,
        );
        let tally = &mut self.tallies[(piece.row - self.area.y()) as usize * stride + column];
        let (cut, winding) = (Cut::new(&piece), piece.winding);
        tally.here += i64::from(piece.share()[0]) * i64::from(winding);
        tally.height += i64::from(piece.ys[1] - piece.ys[0]) * i64::from(winding);
        tally.along_top += winding * i32::from((piece.ys[0] == 0) & (piece.ys[1] > 0));
        let change = cut.change();
        tally.falls += (-change).max(0);
        tally.changes += change.abs();
        if column.wrapping_sub(1) < stride - 2 {
            self.has_failed |= self.cuts.try_push((cut, tally.last)).is_err();
            tally.last = self.cuts.len() as u32;
        }
    }
}

impl Pixels {
    /// Patches for the `suspects` whose signed area is wrong. With `None` for all pixels, they are
    /// the whole picture.
    pub(super) fn settle(
        &mut self,
        outline: &Outline,
        suspects: Option<&[Range<i32>]>,
        rule: FillRule,
        window: Rect,
    ) -> Result<&[Patch], Error> {
        self.patches.clear();
        if suspects.is_some_and(<[_]>::is_empty) {
            return Ok(&[]);
        }
        self.weights.clear();
        if suspects.is_none() {
            self.weights.grow_to(outline.len(), 1)?;
            let weights = &mut self.weights[..];
            self.repeats
                .join(outline, LEAST_JOINED, |earlier, later, sign| {
                    weights[earlier] += sign * core::mem::take(&mut weights[later])
                })?;
        }
        let bands = Bands::new(
            window,
            (window.width() as usize + 2) * size_of::<Tally>() / 2,
        );
        self.queue.list(outline, bands)?;
        self.levels.list(outline)?;
        // A failed allocation may have left tallies behind.
        self.band.tallies.clear();
        for index in 0..bands.count() {
            let rows = bands.area(index);
            let own = suspects
                .map(|all| &all[(rows.y() - window.y()) as usize..][..rows.height() as usize]);
            let area = own.map_or(rows, |own| around(own, rows.y()));
            if area.is_empty() || self.queue.is_empty(index) {
                while self.queue.pop(index).is_some() {}
                continue;
            }
            self.gather(outline, index, area)?;
            for y in area.y()..area.bottom() {
                self.settle_row(y, own.map(|own| own[(y - rows.y()) as usize].clone()), rule)?;
            }
        }
        Ok(&self.patches)
    }

    /// Cuts the edges of the band at `index` into the pieces of `area`.
    fn gather(&mut self, outline: &Outline, index: usize, area: Rect) -> Result<(), Error> {
        let (band, area) = (
            &mut self.band,
            Rect::new(area.x() - 1, area.y(), area.width() + 1, area.height()),
        );
        (band.area, band.has_failed) = (area, false);
        band.cuts.clear();
        band.tallies.grow_to(
            (area.width() as usize + 1) * area.height() as usize,
            Tally::default(),
        )?;
        let (top, bottom, right) = (
            Fixed::border(area.y()).0,
            Fixed::border(area.bottom()).0,
            Fixed::border(area.right()).0,
        );
        while let Some(strand) = self.queue.pop(index) {
            let starts = match strand {
                Strand::Edges(starts) => starts,
                Strand::Parts(parts) => {
                    outline.parts()[parts]
                        .iter()
                        .for_each(|part| band.add(part));
                    continue;
                }
            };
            for (start, ends) in starts
                .clone()
                .zip(outline.vertices()[starts.start..].windows(2))
            {
                let ([x0, y0], [x1, y1]) = (ends[0], ends[1]);
                let weight = self.weights.get(start).copied().unwrap_or(1);
                if (weight != 0) & (y0.max(y1) > top) & (y0.min(y1) < bottom) & (x0.min(x1) < right)
                    && let Some(edge) = Edge::new(ends[0].into(), ends[1].into())
                {
                    band.add(&Edge {
                        winding: edge.winding * weight,
                        ..edge
                    });
                }
            }
        }
        self.levels.visit(area, band);
        if band.has_failed || u32::try_from(band.cuts.len()).is_err() {
            Err(Error::OutOfMemory)
        } else {
            Ok(())
        }
    }

    /// Patches the `suspects` of a row that are wrong, or else all its pixels. Clears its tallies.
    fn settle_row(
        &mut self,
        y: i32,
        suspects: Option<Range<i32>>,
        rule: FillRule,
    ) -> Result<(), Error> {
        let Band {
            area,
            tallies,
            cuts,
            ..
        } = &mut self.band;
        let stride = area.width() as usize + 1;
        let row = &mut tallies[(y - area.y()) as usize * stride..][..stride];
        let (is_whole, columns) = (
            suspects.is_none(),
            suspects.unwrap_or(area.x() + 1..area.right()),
        );
        let (mut on_left, mut corner) = (0, 0);
        let mut run = Patch {
            x: 0,
            y,
            width: 0,
            area: 0,
        };
        for (x, tally) in (area.x()..).zip(&*row) {
            if columns.contains(&x) {
                let (least, most) = (corner - tally.falls, corner - tally.falls + tally.changes);
                let mut solved = None;
                if tally.changes > 1 && (rule == FillRule::EvenOdd || (least <= 0 && most >= 0)) {
                    let earlier = |&(_, before): &(Cut, u32)| {
                        cuts.get((before as usize).wrapping_sub(1)).copied()
                    };
                    let pieces =
                        core::iter::successors(Some(cuts[tally.last as usize - 1]), earlier);
                    solved =
                        self.solver
                            .area_unless_signed(pieces.map(|(cut, _)| cut), corner, rule)?;
                }
                let signed = || {
                    let sum = on_left + tally.here;
                    let sum = if rule == FillRule::NonZero {
                        sum.clamp((-FULL).into(), FULL.into())
                    } else {
                        sum
                    };
                    covered(sum as i32, rule) as i32
                };
                if let Some(area) = solved.or_else(|| is_whole.then(signed)) {
                    if area != run.area || x != run.x + run.width as i32 {
                        keep(
                            &mut self.patches,
                            core::mem::replace(
                                &mut run,
                                Patch {
                                    x,
                                    y,
                                    width: 0,
                                    area,
                                },
                            ),
                            is_whole,
                        )?;
                    }
                    run.width += 1;
                }
            }
            (on_left, corner) = (on_left + tally.height, corner + tally.along_top);
        }
        row.fill(Tally::default());
        keep(&mut self.patches, run, is_whole)
    }
}

impl Band {
    #[inline(never)]
    fn add(&mut self, edge: &Edge) {
        edge.pieces(self.area, self);
    }
}

/// Where the patches are the whole picture, an empty pixel needs none.
#[inline(always)]
fn keep(patches: &mut Vec<Patch>, patch: Patch, is_whole: bool) -> Result<(), Error> {
    if patch.width == 0 || (is_whole && patch.area == 0) {
        Ok(())
    } else {
        patches.try_push(patch)
    }
}

/// The box around these columns of the rows from `top` down.
fn around(rows: &[Range<i32>], top: i32) -> Rect {
    let (mut min, mut max) = ((i32::MAX, i32::MAX), (i32::MIN, i32::MIN));
    for (y, columns) in (top..).zip(rows).filter(|(_, columns)| !columns.is_empty()) {
        (min, max) = (
            (min.0.min(columns.start), min.1.min(y)),
            (max.0.max(columns.end), y + 1),
        );
    }
    Rect::between(min, max)
}
