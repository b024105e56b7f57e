//! Keeps the roundings at the border's cuts from adding up.
//!
//! Where an edge begins or ends being border inside a pixel, its area is rounded by up to 3/4 of a
//! 2^15th. The sum of those roundings in a pixel is its *drift*. Once that passes [`MOST_DRIFT`], it is
//! added back.

use crate::base::{Error, Grow, Rect, sort};
use crate::edge::AreaWalker;
use crate::fill::accumulator::FULL;
use crate::geometry::{Edge, Fixed, FixedPoint, Outline, Ticks};
use alloc::vec::Vec;

/// In 2^15ths of a pixel: three eighths of a level.
const MOST_DRIFT: i64 = 48;

/// So many cuts cannot drift further. A crossing makes two or four.
const FEW_CUTS: u8 = MOST_DRIFT as u8 * 4 / 3;

/// What to add to a pixel whose cuts have lost so many 2^-16ths; see [`AreaWalker::cut`].
#[inline]
pub(crate) fn correction(lost: i64) -> i32 {
    let whole = (lost / (1 << 16)).clamp((-FULL).into(), FULL.into());
    if whole.abs() > MOST_DRIFT {
        whole as i32
    } else {
        0
    }
}

#[derive(Default)]
pub(crate) struct Drift {
    /// The row and the column of each cut in a crowded pixel, and what it loses.
    cuts: Vec<([i32; 2], i32)>,
    /// How many cuts there are, by a hash of their pixel.
    counts: Vec<u8>,
}

impl Drift {
    /// Corrects the pixels of `window` by more sub-edges of the `border`. A vertical one on a pixel's
    /// side adds exactly its height.
    #[inline(always)]
    pub(crate) fn correct(&mut self, border: &mut Outline, window: Rect) -> Result<(), Error> {
        if 2 * border.sub_edges().len() > FEW_CUTS as usize {
            self.list_cuts(border.sub_edges())?;
            self.add_corrections(border, window)?;
        }
        Ok(())
    }

    /// Lists the cuts in the pixels that have more than [`FEW_CUTS`], and perhaps in some others.
    #[inline(never)]
    fn list_cuts(&mut self, edges: &[Edge]) -> Result<(), Error> {
        self.cuts.clear();
        // Most borders have few cuts even in a whole row.
        let mut in_rows = [0_u32; 64];
        let row = |y: Ticks| (y.0 >> Ticks::BITS) as usize % 64;
        for edge in edges {
            in_rows[row(edge.top)] += 1;
            in_rows[row(edge.bottom)] += 1;
        }
        if in_rows.iter().all(|&count| count <= FEW_CUTS.into()) {
            return Ok(());
        }
        let slots = (edges.len() / 2).next_power_of_two();
        self.counts.clear();
        self.counts.grow_to(slots, 0)?;
        let counts = &mut self.counts[..slots];
        for edge in edges {
            for y in [edge.top, edge.bottom] {
                if in_rows[row(y)] > FEW_CUTS.into() {
                    let count = &mut counts[hash(edge, y) & (slots - 1)];
                    *count = count.saturating_add(1);
                }
            }
        }
        if counts.iter().all(|&count| count <= FEW_CUTS) {
            return Ok(());
        }
        for edge in edges {
            for (y, sign) in [(edge.top, -edge.winding), (edge.bottom, edge.winding)] {
                let is_cut = edge.upper.y.ticks() < y && y < edge.lower.y.ticks();
                if is_cut && counts[hash(edge, y) & (slots - 1)] > FEW_CUTS {
                    let line = AreaWalker::new(edge);
                    let segment = line.segment_before(y);
                    let (_, lost) = line.cut(segment, segment.ys[1]);
                    self.cuts
                        .try_push(([segment.row, segment.column], sign * lost))?;
                }
            }
        }
        sort(&mut self.cuts, |&(pixel, _)| pixel);
        Ok(())
    }

    fn add_corrections(&self, border: &mut Outline, window: Rect) -> Result<(), Error> {
        for cuts in self.cuts.chunk_by(|a, b| a.0 == b.0) {
            let [y, x] = cuts[0].0;
            let area = correction(cuts.iter().map(|&(_, lost)| i64::from(lost)).sum());
            if area == 0 || Rect::new(x, y, 1, 1).within(window).is_empty() {
                continue;
            }
            for (side, winding) in [(x, area.signum()), (x + 1, -area.signum())] {
                let [upper, lower] = [y, y + 1].map(|y| FixedPoint {
                    x: Fixed::border(side),
                    y: Fixed::border(y),
                });
                border.push_sub_edge(Edge {
                    bottom: Ticks(upper.y.ticks().0 + i64::from(area.abs())),
                    winding,
                    ..Edge::downwards(upper, lower)
                })?;
            }
        }
        Ok(())
    }
}

/// Of the pixel in which `edge` is cut at `y`.
#[inline(always)]
fn hash(edge: &Edge, y: Ticks) -> usize {
    let row = (y.0 >> Ticks::BITS) as u64;
    let column = AreaWalker::new(edge).pixel_at(y) as u64;
    let place = row.wrapping_mul(0x1_0001).wrapping_add(column);
    (place.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize
}
