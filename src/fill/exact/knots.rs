//! Puts right the pixels in which a [border](super::border) is cut very often.
//!
//! Each cut is rounded, and thousands of roundings could add up to a level. So such a *knot* is
//! [settled](super::pixels) by itself. The difference becomes two more parts of the border, on the
//! pixel's two sides: a vertical edge there adds exactly its height.
//!
//! Whether a pixel is a knot follows from the border within its row, and so not from the clip.

use super::kernels::Kernels;
use super::pixels::DoubtfulPixels;
use crate::base::{Error, Grow, Rect, sort};
use crate::edge::{AreaWalker, CellSegment, Visitor};
use crate::fill::accumulator::FULL;
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Fixed, FixedPoint, Outline, Ticks};
use alloc::vec::Vec;

/// A pixel with more cuts is a knot. A crossing makes two or four.
const MOST_CUTS: usize = 511;

/// Cuts are first counted by their row, or rather by its remainder after this.
const ROWS: usize = 64;

#[derive(Default)]
pub(crate) struct Knots {
    /// The row and the column of each cut in a crowded row.
    cuts: Vec<[i32; 2]>,
    corrector: Corrector,
}

/// Finds and makes up for what the border is off by in one row.
#[derive(Default)]
struct Corrector {
    /// For each pixel from the one before a row's first knot to the one after its last: by how much
    /// more the border is off than in the pixel before.
    errors: Vec<i32>,
    /// The column of the first of those.
    left: i32,
}

impl Knots {
    #[inline(always)]
    pub(crate) fn may_have_any(border: &Outline) -> bool {
        2 * border.sub_edges().len() > MOST_CUTS
    }

    /// Puts `border`, which is that of `outline`, right in `window`.
    #[inline(never)]
    pub(crate) fn untie(
        &mut self,
        (kernels, pixels): (&mut dyn Kernels, &mut DoubtfulPixels),
        (outline, rule): (&Outline, FillRule),
        border: &mut Outline,
        window: Rect,
    ) -> Result<(), Error> {
        self.list_cuts(border.sub_edges())?;
        for in_row in self.cuts.chunk_by(|a, b| a[0] == b[0]) {
            let mut knots = in_row
                .chunk_by(|a, b| a == b)
                .filter(|cuts| cuts.len() > MOST_CUTS)
                .map(|cuts| cuts[0]);
            let Some([row, first]) = knots.next() else {
                continue;
            };
            let last = knots.next_back().map_or(first, |[_, column]| column);
            let run = Rect::between((first, row), (last + 1, row + 1)).intersect(window);
            if !run.is_empty() {
                pixels.settle_all(kernels, outline, rule, run)?;
                self.corrector.correct(pixels, run, border)?;
            }
        }
        Ok(())
    }

    fn list_cuts(&mut self, parts: &[Edge]) -> Result<(), Error> {
        let slot = |y: Ticks| (y.0 >> Ticks::BITS) as usize % ROWS;
        let mut counts = [0_u32; ROWS];
        for part in parts {
            counts[slot(part.top)] += 1;
            counts[slot(part.bottom)] += 1;
        }
        self.cuts.clear();
        if counts.iter().all(|&count| count as usize <= MOST_CUTS) {
            return Ok(());
        }
        // Where one part only goes on as the next, their roundings cancel.
        let goes_on = |above: &Edge, below: &Edge| {
            let line = |part: &Edge| (part.upper, part.lower, part.winding);
            above.bottom == below.top && line(above) == line(below)
        };
        for (index, part) in parts.iter().enumerate() {
            let (before, after) = (parts.get(index.wrapping_sub(1)), parts.get(index + 1));
            let ends = [
                (
                    part.top,
                    part.upper,
                    before.is_some_and(|before| goes_on(before, part)),
                ),
                (
                    part.bottom,
                    part.lower,
                    after.is_some_and(|after| goes_on(part, after)),
                ),
            ];
            for (y, vertex, goes_on) in ends {
                if counts[slot(y)] as usize > MOST_CUTS && y != vertex.y.ticks() && !goes_on {
                    let cut = [y, AreaWalker::new(part).cut_at(y)];
                    self.cuts
                        .try_push(cut.map(|ticks| (ticks.0 >> Ticks::BITS) as i32))?;
                }
            }
        }
        sort(&mut self.cuts, |&cut| cut);
        Ok(())
    }
}

impl Corrector {
    /// Gives `border` the areas in `run` that `pixels` has just settled.
    fn correct(
        &mut self,
        pixels: &DoubtfulPixels,
        run: Rect,
        border: &mut Outline,
    ) -> Result<(), Error> {
        self.left = run.x() - 1;
        self.errors.clear();
        self.errors.grow_to(run.width() as usize + 3, 0)?;
        let with_left = Rect::new(self.left, run.y(), run.width() + 1, 1);
        border.for_each_edge(|edge| self.add(edge, with_left));
        for patch in &pixels.overrides {
            let start = (patch.x - self.left) as usize;
            self.errors[start] -= patch.value;
            self.errors[start + patch.width as usize] += patch.value;
        }
        let (mut error, top) = (self.errors[0], Fixed::border(run.y()));
        for (x, change) in (run.x()..run.right()).zip(&self.errors[1..]) {
            error += change;
            if error == 0 {
                continue;
            }
            for (side, winding) in [(x, -error.signum()), (x + 1, error.signum())] {
                let [upper, lower] = [run.y(), run.y() + 1].map(|y| FixedPoint {
                    x: Fixed::border(side),
                    y: Fixed::border(y),
                });
                border.push_sub_edge(Edge {
                    bottom: Ticks(top.ticks().0 + i64::from(error.abs().min(FULL))),
                    winding,
                    ..Edge::downwards(upper, lower)
                })?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn add(&mut self, edge: &Edge, area: Rect) {
        edge.segments(area, self);
    }
}

impl Visitor for Corrector {
    #[inline(always)]
    fn visit(&mut self, piece: CellSegment) {
        let (index, [here, next]) = ((piece.column - self.left) as usize, piece.deltas());
        self.errors[index] += piece.winding * here;
        self.errors[index + 1] += piece.winding * next;
    }
}
