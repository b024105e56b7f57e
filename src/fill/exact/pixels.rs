//! Finds the pixels whose area is in doubt, and has each one [solved](super::solver).
//!
//! The part of an edge in a pixel raises, or else lowers, the winding number somewhere in it. So the
//! winding number at the pixel's corner and two counts bound it everywhere in the pixel. There is no
//! doubt if no edge passes, or, under the non-zero rule, if that leaves no value that is zero.
//! This settles the inside of a dense plot unseen, however often its edges cross.

use super::area_runs::AreaRuns;
use super::horizontals::Horizontals;
use super::passage::Passage;
use super::region::may_have_border;
use super::solver::Solver;
use crate::base::{BitSet, Error, Grow, Rect};
use crate::coverage::RunFinder;
use crate::edge::{CellSegment, Visitor};
use crate::fill::accumulator::{Accumulator, Band, FULL};
use crate::fill::bands::Bands;
use crate::fill::edge_bins::{EdgeBins, EdgeChunk};
use crate::fill::options::FillRule;
use crate::fill::repeats::Repeats;
use crate::geometry::{Edge, Fixed, Outline, Vertex};
use alloc::vec::Vec;
use core::mem::{replace, take};

/// A shorter edge is walked in less time than it takes to look for its repeats.
const LEAST_JOINED: u32 = 4 * Fixed::ONE as u32;

#[derive(Default)]
pub(crate) struct DoubtfulPixels {
    bins: EdgeBins,
    repeats: Repeats,
    /// How many times each edge counts, once repeats have been joined.
    weights: Vec<i32>,
    horizontals: Horizontals,
    tallies: Accumulator<Tally, BitSet>,
    /// Those of a band, each with its cell.
    passages: Vec<(Passage, u32)>,
    doubts: Doubts,
    areas: AreaRuns,
}

/// What the cell segments in one pixel add up to.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// What they add to the winding number in the row's first tick, right of the pixel.
    along_top: i32,
    /// The sum of their [changes](super::region::Part::change), and of the sizes of those.
    sum: i32,
    changes: i32,
    /// How many there are. Once the pixel is in doubt, it is where the next goes in [`Doubts::sorted`].
    count: u32,
}

/// The pixels of a band, from when they are summed until those in doubt are solved.
#[derive(Default)]
struct Doubts {
    /// The cells at which the area may change, in order.
    changes: Vec<(u32, Area)>,
    /// The numbers of the passages of each pixel in doubt in turn, from the place 1 on.
    sorted: Vec<u32>,
    /// Those of the pixel at hand.
    passages: Vec<Passage>,
    solver: Solver,
}

#[derive(Clone, Copy)]
enum Area {
    Known(i32),
    InDoubt { corner: i32 },
}

impl DoubtfulPixels {
    /// The area of every pixel in `window`.
    pub(crate) fn areas(
        &mut self,
        outline: &Outline,
        rule: FillRule,
        window: Rect,
    ) -> Result<&AreaRuns, Error> {
        let Self {
            bins,
            repeats,
            weights,
            horizontals,
            tallies,
            passages,
            doubts,
            areas,
        } = self;
        areas.begin(window);
        weights.clear();
        weights.grow_to(outline.len(), 1)?;
        repeats.join(outline, LEAST_JOINED, |earlier, later, sign| {
            weights[earlier] += sign * take(&mut weights[later])
        })?;
        // The first column and the last gather all that lies beside the window.
        let width = window.width() + 1;
        let with_left = Rect::new(window.x() - 1, window.y(), width, window.height());
        let bands = Bands::of::<(Tally, Passage)>(with_left, width as usize + 1);
        bins.list_chunks(outline, bands, |edges| {
            weights[edges].iter().any(|&weight| weight != 0)
        })?;
        horizontals.list(outline, window)?;
        let mut driver = tallies.drive(bands)?;
        while let Some(band) = driver.next_band() {
            if bins.is_empty(band.number) {
                continue;
            }
            passages.clear();
            let mut tallier = Tallier {
                band,
                passages,
                edge: 0,
                has_failed: false,
            };
            while let Some(chunk) = bins.pop_chunk(tallier.band.number) {
                tallier.add_chunk(outline, chunk, weights);
            }
            horizontals.visit(tallier.band.area, &mut tallier);
            if tallier.has_failed || i32::try_from(tallier.passages.len()).is_err() {
                return Err(Error::OutOfMemory);
            }
            tallier.sum(rule, doubts)?;
            tallier.solve((outline, rule), doubts, areas)?;
        }
        Ok(areas)
    }
}

/// Adds cell segments to a band.
struct Tallier<'a> {
    band: Band<'a, Tally, BitSet>,
    passages: &'a mut Vec<(Passage, u32)>,
    /// The number of the edge at hand.
    edge: u32,
    has_failed: bool,
}

impl Visitor for Tallier<'_> {
    #[inline(always)]
    fn visit(&mut self, segment: CellSegment) {
        let index = self.band.index(segment.column, segment.row);
        let winding = segment.winding;
        let (tally, [top, bottom]) = (&mut self.band.cells[index], segment.ys);
        tally.along_top += winding * i32::from((top == 0) & (bottom > 0));
        if ((segment.column - self.band.area.x()) as usize).wrapping_sub(1) < self.band.stride - 2 {
            let passage = Passage::new(self.edge, &segment);
            let [enters, _] = passage.on_left_side();
            tally.sum += if enters { -winding } else { winding };
            tally.changes += winding.abs();
            self.has_failed |= self.passages.try_push((passage, index as u32)).is_err();
            tally.count = tally.count.wrapping_add(1);
            self.band.marks.insert(index);
        }
    }
}

impl Tallier<'_> {
    fn add_chunk(&mut self, outline: &Outline, chunk: EdgeChunk, weights: &[i32]) {
        match chunk {
            EdgeChunk::Edges(starts) => {
                let pairs = outline.vertices()[starts.start..].windows(2);
                for (start, ends) in starts.zip(pairs) {
                    self.edge = start as u32;
                    self.add_between([ends[0], ends[1]], weights[start]);
                }
            }
            EdgeChunk::SubEdges(numbers) => {
                for number in numbers {
                    self.edge = (outline.len() + number) as u32;
                    self.add(&outline.sub_edges()[number]);
                }
            }
            EdgeChunk::All => debug_assert!(false, "a bin holds no such chunk"),
        }
    }

    /// Adds the edge between two vertices, `weight` times.
    #[inline(always)]
    fn add_between(&mut self, [from, to]: [Vertex; 2], weight: i32) {
        let (area, [_, _, right, below]) = (self.band.area, self.band.area.sides());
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
        // Left of the band, it counts only in the first tick of each row.
        for row in Fixed(top).ceil()..Fixed(bottom).ceil() {
            let index = self.band.index(area.x(), row);
            self.band.cells[index].along_top += winding;
        }
    }

    #[inline(never)]
    fn add(&mut self, edge: &Edge) {
        edge.segments(self.band.area, self);
    }

    /// Sums the band's rows, and leaves it clear but for the counts of the pixels in doubt.
    fn sum(&mut self, rule: FillRule, doubts: &mut Doubts) -> Result<(), Error> {
        let (stride, rows) = (self.band.stride, self.band.area.height() as usize);
        let (cells, changes) = (&mut *self.band.cells, &mut doubts.changes);
        for row in 0..rows {
            self.band.marks.insert(row * stride);
            self.band.marks.insert(row * stride + stride - 1);
        }
        changes.clear();
        changes.make_room(cells.len().min(2 * (self.passages.len() + rows)))?;
        // The winding number at the corner of the cell `next`, in the row from the cell `start` on.
        let (mut corner, mut start, mut next, mut place) = (0, 0, 0, 1);
        self.band.marks.drain(|index| {
            let tally = take(&mut cells[index]);
            if next < index {
                let area = FULL * i32::from(rule.is_inside(corner));
                changes.push((next as u32, Area::Known(area)));
            }
            next = index + 1;
            if next == start + stride {
                changes.push((index as u32, Area::Known(0)));
                (corner, start) = (0, next);
                return;
            }
            if index > start {
                let area = if may_have_border(rule, corner, [tally.sum, tally.changes]) {
                    (cells[index].count, place) = (place, place + tally.count);
                    Area::InDoubt { corner }
                } else {
                    Area::Known(FULL)
                };
                changes.push((index as u32, area));
            }
            corner += tally.along_top;
        });
        doubts.sorted.grow_to(place as usize, 0)
    }

    /// Adds the band's pixels to `areas`, and leaves it clear.
    fn solve(
        self,
        shape: (&Outline, FillRule),
        doubts: &mut Doubts,
        areas: &mut AreaRuns,
    ) -> Result<(), Error> {
        let (area, stride, cells) = (self.band.area, self.band.stride, self.band.cells);
        let (sorted, passages) = (&mut doubts.sorted[..], &mut doubts.passages);
        // A counting sort. The passages of all other pixels go to the place 0.
        for (number, &(_, index)) in (0..).zip(self.passages.iter()) {
            let place = &mut cells[index as usize].count;
            sorted[*place as usize] = number;
            *place += u32::from(*place > 0);
        }
        let (mut finder, mut result) = (RunFinder::default(), Ok(()));
        let (mut start, mut y, mut first) = (0, area.y(), 1);
        for &(index, value) in &doubts.changes {
            if index as usize >= start + stride {
                (start, y) = (start + stride, y + 1);
            }
            let x = area.x() + (index as usize - start) as i32;
            let value = match value {
                Area::Known(value) => value,
                Area::InDoubt { corner } => {
                    let end = take(&mut cells[index as usize].count) as usize;
                    let numbers = &sorted[replace(&mut first, end)..end];
                    passages.clear();
                    passages.make_room(numbers.len())?;
                    passages.extend(numbers.iter().map(|&at| self.passages[at as usize].0));
                    doubts.solver.area(shape, [x, y], corner, passages)?
                }
            };
            finder.set(x, y, value, |run| result = result.and(areas.push(run)));
        }
        result
    }
}
