//! Finds the pixels whose signed area is in doubt, and has each one [solved](super::solver).
//!
//! A piece of an edge raises, or else lowers, the winding number in a part of its pixel. So the
//! winding number at the pixel's corner and two counts bound it everywhere in the pixel. There is no
//! doubt if that leaves two neighbouring values, or, under the non-zero rule, none that is zero.
//! This settles the inside of a dense plot unseen, however often its edges cross.
//!
//! A pixel that is not in doubt, or whose signed area turns out right, keeps that to the bit.

use super::contacts::Contacts;
use super::horizontals::Horizontals;
use super::kernels::Kernels;
use super::solver::{Cut, Solver};
use super::suspects::most_asked;
use crate::base::{Error, Grow, Rect, SetBits};
use crate::edge::{CellSegment, Visitor};
use crate::fill::accumulator::{AreaRun, FULL};
use crate::fill::bands::Bands;
use crate::fill::cells::sum::covered;
use crate::fill::edge_bins::{EdgeBins, EdgeChunk};
use crate::fill::options::FillRule;
use crate::fill::repeats::Repeats;
use crate::geometry::{Edge, Fixed, Outline, Ticks, Vertex};
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

/// A shorter edge is walked in less time than it takes to look for its repeats.
const LEAST_JOINED: u32 = 4 * Fixed::ONE as u32;

#[derive(Default)]
pub(crate) struct DoubtfulPixels {
    bins: EdgeBins,
    repeats: Repeats,
    /// How many times each edge counts, once repeats have been joined.
    weights: Vec<i32>,
    horizontals: Horizontals,
    band: Tallies,
    solver: Solver,
    pub(crate) overrides: Vec<AreaRun>,
}

/// What the pieces in one pixel add up to.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// Their shares of this pixel, and of every pixel right of it.
    here: i64,
    height: i64,
    /// What they add to the winding number along the top of the row.
    along_top: i32,
    /// The sum of their [changes](Cut::change), and of the sizes of those.
    sum: i32,
    changes: i32,
    /// One more than the place of the last of them in [`Tallies::cuts`].
    last: u32,
}

/// The pieces in some rows. The first and the last column gather all that lies beside them.
#[derive(Default)]
struct Tallies {
    area: Rect,
    /// Settling a band leaves these clear, and `touched` too.
    tallies: Vec<Tally>,
    /// A bit for each pixel that has a piece.
    touched: Vec<u64>,
    /// Each with the [`Tally::last`] before it.
    cuts: Vec<(Cut, u32)>,
    has_failed: bool,
    /// Set from the first piece until all is settled. Only an error can leave it set.
    is_soiled: bool,
}

impl Visitor for Tallies {
    #[inline(always)]
    fn visit(&mut self, piece: CellSegment) {
        let (column, stride) = (
            (piece.column - self.area.x()) as usize,
            self.area.width() as usize + 1,
        );
        let index = (piece.row - self.area.y()) as usize * stride + column;
        let (tally, winding) = (&mut self.tallies[index], piece.winding);
        tally.here += i64::from(piece.deltas()[0]) * i64::from(winding);
        tally.height += i64::from(piece.ys[1] - piece.ys[0]) * i64::from(winding);
        tally.along_top += winding * i32::from((piece.ys[0] == 0) & (piece.ys[1] > 0));
        if column.wrapping_sub(1) < stride - 2 {
            let cut = Cut::new(&piece);
            tally.sum += cut.change();
            tally.changes += cut.change().abs();
            self.has_failed |= self.cuts.try_push((cut, tally.last)).is_err();
            tally.last = self.cuts.len() as u32;
            self.touched[index / 64] |= 1 << (index % 64);
        }
    }
}

impl DoubtfulPixels {
    /// Makes overrides that are the whole picture.
    pub(crate) fn settle_all(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        rule: FillRule,
        window: Rect,
    ) -> Result<(), Error> {
        self.overrides.clear();
        self.weights.clear();
        self.weights.grow_to(outline.len(), 1)?;
        let weights = &mut self.weights[..];
        self.repeats
            .join(outline, LEAST_JOINED, |earlier, later, sign| {
                weights[earlier] += sign * take(&mut weights[later])
            })?;
        let bands = Bands::of::<Tally>(window, window.width() as usize + 2);
        self.bins.list(outline, bands, |edges| {
            weights[edges].iter().any(|&weight| weight != 0)
        })?;
        self.horizontals.list(
            outline,
            &mut outline
                .polylines()
                .flat_map(|contour| contour.start..contour.end - 1),
        )?;
        for index in 0..bands.count() {
            if self.bins.is_empty(index) {
                continue;
            }
            self.band.begin(bands.area(index))?;
            while let Some(chunk) = self.bins.pop(index) {
                match chunk {
                    EdgeChunk::Edges(starts) => {
                        let ends = outline.vertices()[starts.start..].windows(2);
                        for (&weight, ends) in self.weights[starts].iter().zip(ends) {
                            self.band.add_between([ends[0], ends[1]], weight);
                        }
                    }
                    chunk => chunk.for_each_edge(outline, |edge| self.band.add(edge)),
                }
            }
            self.settle_band(kernels, rule, true)?;
        }
        Ok(())
    }

    /// Makes overrides for those of `runs` whose signed area is wrong. It gives up, and returns false,
    /// if that takes longer than all pixels would.
    pub(crate) fn settle_some(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        runs: impl Iterator<Item = Rect>,
        rule: FillRule,
        contacts: &mut Contacts,
    ) -> Result<bool, Error> {
        self.overrides.clear();
        let (vertices, mut asked) = (outline.vertices(), 0);
        for run in runs {
            let [top, right, bottom] =
                [run.y(), run.right(), run.bottom()].map(|pixel| Fixed::border(pixel).0);
            let near = contacts.near(kernels, outline, [i32::MIN + 1, top, right, bottom])?;
            asked += near.len();
            if asked > most_asked(outline) {
                return Ok(false);
            }
            self.horizontals
                .list(outline, &mut near.iter().map(|&edge| edge as usize))?;
            self.band.begin(run)?;
            for &edge in near {
                self.band
                    .add_between([vertices[edge as usize], vertices[edge as usize + 1]], 1);
            }
            self.settle_band(kernels, rule, false)?;
        }
        Ok(true)
    }

    /// Patches the pixels of the band that are wrong, or if it `is_whole`, all that are not empty.
    fn settle_band(
        &mut self,
        kernels: &mut dyn Kernels,
        rule: FillRule,
        is_whole: bool,
    ) -> Result<(), Error> {
        self.horizontals.visit(self.band.area, &mut self.band);
        let Tallies {
            area,
            tallies,
            touched,
            cuts,
            has_failed,
            is_soiled,
        } = &mut self.band;
        if *has_failed || u32::try_from(cuts.len()).is_err() {
            return Err(Error::OutOfMemory);
        }
        let signed = |sum: i64| {
            let sum = if rule == FillRule::NonZero {
                sum.clamp((-FULL).into(), FULL.into())
            } else {
                sum
            };
            covered(sum as i32, rule) as i32
        };
        let stride = area.width() as usize + 1;
        let words = touched[..(stride * area.height() as usize).div_ceil(64)]
            .iter_mut()
            .enumerate();
        let mut indices = words
            .flat_map(|(word, bits)| SetBits(take(bits)).map(move |bit| 64 * word + bit))
            .peekable();
        for (y, start) in (area.y()..area.bottom()).zip((0..).step_by(stride)) {
            let row = &mut tallies[start..start + stride];
            let Tally {
                height: mut on_left,
                along_top: mut corner,
                ..
            } = take(&mut row[0]);
            row[stride - 1] = Tally::default();
            let mut patch = |columns: Range<usize>, found: i32| {
                let (x, width) = (area.x() + columns.start as i32, columns.len() as u32);
                match self.overrides.last_mut() {
                    _ if width == 0 || (is_whole && found == 0) => {}
                    Some(last)
                        if last.value == found
                            && last.x + last.width as i32 == x
                            && last.y == y =>
                    {
                        last.width += width
                    }
                    _ => self.overrides.try_push(AreaRun {
                        x,
                        y,
                        width,
                        value: found,
                    })?,
                }
                Ok(())
            };
            let mut done = 1;
            while let Some(column) = indices
                .next_if(|&index| index < start + stride)
                .map(|index| index - start)
            {
                if is_whole && done < column {
                    patch(done..column, signed(on_left))?;
                }
                let tally = take(&mut row[column]);
                let mut found = None;
                // The winding number is within `changes / 2` of `corner + sum / 2`.
                if tally.changes > 1
                    && (rule == FillRule::EvenOdd
                        || (2 * corner + tally.sum).abs() <= tally.changes)
                {
                    let earlier = |&(_, before): &(Cut, u32)| {
                        cuts.get((before as usize).wrapping_sub(1)).copied()
                    };
                    let pieces =
                        core::iter::successors(Some(cuts[tally.last as usize - 1]), earlier);
                    found = self.solver.area_unless_signed(
                        kernels,
                        pieces.map(|(cut, _)| cut),
                        corner,
                        rule,
                    )?;
                }
                if let Some(found) = found.or(is_whole.then(|| signed(on_left + tally.here))) {
                    patch(column..column + 1, found)?;
                }
                (on_left, corner, done) =
                    (on_left + tally.height, corner + tally.along_top, column + 1);
            }
            if is_whole {
                patch(done..stride - 1, signed(on_left))?;
            }
        }
        *is_soiled = false;
        Ok(())
    }
}

impl Tallies {
    /// Empties the band, and makes it stand for `area`.
    fn begin(&mut self, area: Rect) -> Result<(), Error> {
        if self.is_soiled {
            *self = Self::default();
        }
        self.area = Rect::new(area.x() - 1, area.y(), area.width() + 1, area.height());
        self.is_soiled = true;
        self.cuts.clear();
        let count = (area.width() as usize + 2) * area.height() as usize;
        self.tallies.grow_to(count, Tally::default())?;
        self.touched.grow_to(count.div_ceil(64), 0)
    }

    /// Adds the edge between two vertices, `weight` times.
    #[inline(always)]
    fn add_between(&mut self, [from, to]: [Vertex; 2], weight: i32) {
        let (area, [_, _, right, below]) = (self.area, self.area.sides());
        let top = from[1].min(to[1]).max(Fixed::border(area.y()).0);
        let bottom = from[1].max(to[1]).min(Fixed::border(below).0);
        if (top >= bottom) | (weight == 0) | (from[0].min(to[0]) >= Fixed::border(right).0) {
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
        edge.segments(self.area, self);
    }
}
