//! The border within one pixel, and so its area, from the edges that pass it.
//!
//! The pixel is the first [region](super::region). A few parts are compared in pairs. Any other region is
//! split as in quicksort: along a part that spans it, or at the height where one ends. Halves that can hold
//! no border are dropped. Splitting along the edges themselves parts even those that coincide.
//!
//! All of it is in the exact [order](super::order) of the whole edges, and every sum is of integers. So
//! where a region is split changes no bit.

use super::pixel_border::{FEW_PARTS, Passage, PixelBorder};
use super::region::{Half, Part, Region, divide, may_have_border};
use crate::base::{Error, Grow};
use crate::fill::accumulator::FULL;
use crate::fill::options::FillRule;
use crate::geometry::Outline;
use alloc::vec::Vec;

/// So many parts are tried for one that spans the region. A split along it copies few parts to both halves.
const CANDIDATES: usize = 3;

#[derive(Default)]
pub(crate) struct Solver {
    border: PixelBorder,
    /// Those of each region in `regions`, one list after the other.
    parts: Vec<Part>,
    regions: Vec<Region>,
    halves: [Half; 2],
}

impl Solver {
    /// The area of the pixel in `row` that has these `parts`, and the winding number `corner`. It may be
    /// a little beyond 0 or [`FULL`].
    #[inline(never)]
    pub(crate) fn area(
        &mut self,
        (outline, rule): (&Outline, FillRule),
        row: i32,
        corner: i32,
        parts: &[Part],
    ) -> Result<i32, Error> {
        let Self {
            border,
            parts: list,
            regions,
            ..
        } = self;
        border.begin(rule, row);
        list.clear();
        list.make_room(parts.len())?;
        border.passages.make_room(parts.len())?;
        for &part in parts {
            // A horizontal edge has no number.
            let ends = if part.top < part.bottom {
                outline.ends_of(part.edge as usize)
            } else {
                [[0; 2]; 2]
            };
            list.push(Part {
                edge: border.passages.len() as u32,
                ..part
            });
            border.passages.push(Passage {
                ends,
                top: part.top,
                bottom: part.bottom,
            });
        }
        let whole = Region {
            top: 0,
            bottom: FULL as u16,
            corner,
            start: 0,
        };
        border.add_left_side(whole, list)?;
        regions.clear();
        let mut next = Some(whole);
        while let Some(region) = next {
            if self.parts.len() - region.start <= FEW_PARTS {
                self.border
                    .add_in_pairs(region, &self.parts[region.start..]);
                self.parts.truncate(region.start);
            } else {
                self.split(region)?;
            }
            next = self.regions.pop();
        }
        Ok(self.border.area())
    }

    /// Replaces the last region by those of its halves that may hold some border.
    fn split(&mut self, region: Region) -> Result<(), Error> {
        let ([first, second], parts) = (&mut self.halves, &self.parts[region.start..]);
        let spans = |part: &&Part| (part.top, part.bottom) == (region.top, region.bottom);
        let candidates = &parts[parts.len() / 2..];
        let pivot = *candidates
            .iter()
            .take(CANDIDATES)
            .find(spans)
            .unwrap_or(&candidates[0]);
        if !spans(&&pivot) {
            // The end that is nearer to the middle.
            let middle = region.top.midpoint(region.bottom);
            let is_top = pivot.top.abs_diff(middle) < pivot.bottom.abs_diff(middle);
            let y = if is_top && pivot.top > region.top || pivot.bottom == region.bottom {
                pivot.top
            } else {
                pivot.bottom
            };
            let y = if region.top < y && y < region.bottom {
                y
            } else {
                middle
            };
            first.begin(
                Region {
                    bottom: y,
                    ..region
                },
                parts.len(),
            )?;
            second.begin(Region { top: y, ..region }, parts.len())?;
            for &part in parts {
                first.add_clipped(part);
                second.add_clipped(part);
            }
        } else {
            first.begin(region, 2 * parts.len())?;
            second.begin(region, 2 * parts.len())?;
            for part in parts
                .iter()
                .filter(|part| part.edge != pivot.edge || part.top == part.bottom)
            {
                divide(part, self.border.left_of(part, &pivot), first, second);
            }
            let left_of_pivot = second.region.corner;
            second.region.corner += pivot.winding;
            let around = [
                second.sum + pivot.winding,
                second.changes + pivot.winding.abs(),
            ];
            if may_have_border(self.border.rule, left_of_pivot, around) {
                self.border
                    .add_pivot(&pivot, left_of_pivot, &second.parts[..second.len])?;
            }
        }
        self.parts.truncate(region.start);
        for half in &self.halves {
            if half.len > 0
                && may_have_border(
                    self.border.rule,
                    half.region.corner,
                    [half.sum, half.changes],
                )
            {
                self.regions.try_push(Region {
                    start: self.parts.len(),
                    ..half.region
                })?;
                self.parts.make_room(half.len)?;
                self.parts.extend_from_slice(&half.parts[..half.len]);
            }
        }
        Ok(())
    }
}
