//! Finds the pixels whose signed area is in doubt, and has each one [solved](super::pixel).
//!
//! A piece of an edge raises, or else lowers, the winding number in a part of its pixel. So the
//! winding number at the pixel's corner and two counts bound it everywhere in the pixel. There is no
//! doubt if that leaves two neighbouring values, or, under the non-zero rule, none that is zero.
//! This settles the inside of a dense plot unseen, however often its edges cross.
//!
//! A pixel that is not in doubt, or whose signed area turns out right, keeps that to the bit.

use super::contacts::Contacts;
use super::levels::Levels;
use super::pixel::{Cut, Solver};
use super::suspects::MOST_ASKED;
use crate::Error;
use crate::cpu::Cpu;
use crate::edge::{Piece, Visit};
use crate::fill::FillRule;
use crate::fill::cells::{FULL, Patch, covered};
use crate::fill::queue::{Bands, Queue, Strand};
use crate::fill::repeats::Repeats;
use crate::geometry::{Edge, Fixed, Outline, Rect, Ticks, Vertex};
use crate::memory::Grow;
use alloc::vec::Vec;

/// A shorter edge is walked in less time than it takes to look for its repeats.
const LEAST_JOINED: u32 = 4 * Fixed::ONE as u32;

#[derive(Default)]
pub(super) struct Pixels {
    queue: Queue,
    repeats: Repeats,
    /// How many times each edge counts, once repeats have been joined.
    weights: Vec<i32>,
    levels: Levels,
    band: Band,
    solver: Solver,
    pub(super) patches: Vec<Patch>,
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
    /// Makes patches that are the whole picture.
    pub(super) fn settle_all(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        rule: FillRule,
        window: Rect,
    ) -> Result<(), Error> {
        self.patches.clear();
        self.weights.clear();
        self.weights.grow_to(outline.len(), 1)?;
        let weights = &mut self.weights[..];
        self.repeats
            .join(outline, LEAST_JOINED, |earlier, later, sign| {
                weights[earlier] += sign * core::mem::take(&mut weights[later])
            })?;
        let bands = Bands::new(
            window,
            (window.width() as usize + 2) * size_of::<Tally>() / 2,
        );
        self.queue.list(outline, bands)?;
        self.levels.list(
            outline,
            &mut outline
                .polylines()
                .flat_map(|contour| contour.start..contour.end - 1),
        )?;
        for index in 0..bands.count() {
            if self.queue.is_empty(index) {
                continue;
            }
            self.band.begin(bands.area(index))?;
            while let Some(strand) = self.queue.pop(index) {
                match strand {
                    Strand::Edges(starts) => {
                        let ends = outline.vertices()[starts.start..].windows(2);
                        for (&weight, ends) in self.weights[starts].iter().zip(ends) {
                            self.band.add_between([ends[0], ends[1]], weight);
                        }
                    }
                    Strand::Parts(parts) => outline.parts()[parts]
                        .iter()
                        .for_each(|part| self.band.add(part)),
                }
            }
            self.settle_band(cpu, rule, true)?;
        }
        Ok(())
    }

    /// Makes patches for those of `runs` whose signed area is wrong. It gives up, and returns false,
    /// if that takes longer than all pixels would.
    pub(super) fn settle_some(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        runs: impl Iterator<Item = Rect>,
        rule: FillRule,
        contacts: &mut Contacts,
    ) -> Result<bool, Error> {
        self.patches.clear();
        let (vertices, mut asked) = (outline.vertices(), 0);
        for run in runs {
            let [top, right, bottom] =
                [run.y(), run.right(), run.bottom()].map(|pixel| Fixed::border(pixel).0);
            let near = contacts.near(cpu, outline, [i32::MIN + 1, top, right, bottom])?;
            asked += near.len();
            if asked > MOST_ASKED * outline.len() {
                return Ok(false);
            }
            self.levels
                .list(outline, &mut near.iter().map(|&edge| edge as usize))?;
            self.band.begin(run)?;
            for &edge in near {
                self.band
                    .add_between([vertices[edge as usize], vertices[edge as usize + 1]], 1);
            }
            self.settle_band(cpu, rule, false)?;
        }
        Ok(true)
    }

    /// Patches the pixels of the band that are wrong, or if it `is_whole`, all that are not empty.
    fn settle_band(&mut self, cpu: Cpu, rule: FillRule, is_whole: bool) -> Result<(), Error> {
        self.levels.visit(self.band.area, &mut self.band);
        let Band {
            area,
            tallies,
            cuts,
            has_failed,
        } = &self.band;
        if *has_failed || u32::try_from(cuts.len()).is_err() {
            return Err(Error::OutOfMemory);
        }
        let signed = |sum: i64| {
            let sum = if rule == FillRule::NonZero {
                sum.clamp((-FULL).into(), FULL.into())
            } else {
                sum
            };
            is_whole.then(|| covered(sum as i32, rule) as i32)
        };
        let width = area.width() as usize;
        for (y, row) in (area.y()..).zip(tallies.chunks_exact(width + 1)) {
            let (mut on_left, mut corner, mut column) = (row[0].height, row[0].along_top, 1);
            while column < width {
                let (tally, start) = (&row[column], column);
                let mut found = signed(on_left + tally.here);
                column += 1;
                if tally.last == 0 {
                    column += row[column..width]
                        .iter()
                        .take_while(|tally| tally.last == 0)
                        .count();
                }
                let (least, most) = (corner - tally.falls, corner - tally.falls + tally.changes);
                if tally.changes > 1 && (rule == FillRule::EvenOdd || (least <= 0 && most >= 0)) {
                    let earlier = |&(_, before): &(Cut, u32)| {
                        cuts.get((before as usize).wrapping_sub(1)).copied()
                    };
                    let pieces =
                        core::iter::successors(Some(cuts[tally.last as usize - 1]), earlier);
                    found = self
                        .solver
                        .area_unless_signed(cpu, pieces.map(|(cut, _)| cut), corner, rule)?
                        .or(found);
                }
                (on_left, corner) = (on_left + tally.height, corner + tally.along_top);
                let (x, width) = (area.x() + start as i32, (column - start) as u32);
                match (found, self.patches.last_mut()) {
                    (None, _) => {}
                    (Some(0), _) if is_whole => {}
                    (Some(area), Some(last))
                        if (last.area, last.x + last.width as i32, last.y) == (area, x, y) =>
                    {
                        last.width += width
                    }
                    (Some(area), _) => self.patches.try_push(Patch { x, y, width, area })?,
                }
            }
        }
        Ok(())
    }
}

impl Band {
    /// Empties the band, and makes it stand for `area`.
    fn begin(&mut self, area: Rect) -> Result<(), Error> {
        self.area = Rect::new(area.x() - 1, area.y(), area.width() + 1, area.height());
        self.has_failed = false;
        self.cuts.clear();
        self.tallies.clear();
        self.tallies.grow_to(
            (area.width() as usize + 2) * area.height() as usize,
            Tally::default(),
        )
    }

    /// Adds the edge between two vertices, `weight` times.
    #[inline(always)]
    fn add_between(&mut self, [from, to]: [Vertex; 2], weight: i32) {
        let area = self.area;
        let top = from[1].min(to[1]).max(Fixed::border(area.y()).0);
        let bottom = from[1].max(to[1]).min(Fixed::border(area.bottom()).0);
        if (top >= bottom) | (weight == 0) | (from[0].min(to[0]) >= Fixed::border(area.right()).0) {
            return;
        }
        let (upper, lower, winding) = if from[1] < to[1] {
            (from, to, weight)
        } else {
            (to, from, -weight)
        };
        if from[0].max(to[0]) >= Fixed::border(area.x() + 1).0 {
            return self.add(&Edge {
                winding,
                ..Edge::downwards(upper.into(), lower.into())
            });
        }
        // Left of the band, only its height in each row counts.
        for row in Fixed(top).floor()..Fixed(bottom).ceil() {
            let tally = &mut self.tallies[(row - area.y()) as usize * (area.width() as usize + 1)];
            let (above, below) = (Fixed::border(row).0, Fixed::border(row + 1).0);
            tally.height += i64::from(below.min(bottom) - above.max(top))
                * Ticks::PER_UNIT
                * i64::from(winding);
            tally.along_top += winding * i32::from(top <= above);
        }
    }

    #[inline(never)]
    fn add(&mut self, edge: &Edge) {
        edge.pieces(self.area, self);
    }
}
