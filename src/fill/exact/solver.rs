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

/// With more parts, it pays to choose the place of a split with care.
const MANY_PARTS: usize = 48;

#[derive(Default)]
pub(crate) struct Solver {
    border: PixelBorder,
    /// Those of each region in `regions`, one list after the other.
    parts: Vec<Part>,
    regions: Vec<Region>,
    /// The room for two halves.
    halves: Vec<Part>,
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
        let mut whole = Region {
            bottom: FULL as u16,
            corner,
            ..Region::default()
        };
        for &part in parts {
            whole.sum += part.change();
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
        let (parts, rule) = (&self.parts[region.start..], self.border.rule);
        // A part gives a half at most a piece of itself and a step, or two steps.
        let room = 2 * parts.len() + 1;
        self.halves.grow_to(2 * room, Part::step(0, 0))?;
        let (first, second) = self.halves.split_at_mut(room);
        let (mut first, mut second) = (Half::new(region, first), Half::new(region, second));
        if let Some(pivot) = pivot(&self.border, region, parts) {
            for part in parts
                .iter()
                .filter(|part| part.edge != pivot.edge || part.top == part.bottom)
            {
                divide(
                    part,
                    self.border.left_of(part, pivot),
                    &mut first,
                    &mut second,
                );
            }
            let Region {
                corner,
                sum,
                changes,
                ..
            } = second.region;
            if may_have_border(
                rule,
                corner,
                [sum + pivot.winding, changes + pivot.winding.abs()],
            ) {
                self.border.add_pivot(pivot, corner, second.parts())?;
            }
            second.region.corner += pivot.winding;
        } else {
            let y = height_to_split(region, parts);
            (first.region.bottom, second.region.top) = (y, y);
            parts.iter().for_each(|&part| first.add_clipped(part));
            parts.iter().for_each(|&part| second.add_clipped(part));
        }
        self.parts.truncate(region.start);
        for half in [first, second] {
            if !half.parts().is_empty() && half.region.may_have_border(rule) {
                self.regions.try_push(Region {
                    start: self.parts.len(),
                    ..half.region
                })?;
                self.parts.make_room(half.parts().len())?;
                self.parts.extend_from_slice(half.parts());
            }
        }
        Ok(())
    }
}

/// A part that spans the region, if one is quickly found.
#[inline(always)]
fn pivot<'a>(border: &PixelBorder, region: Region, parts: &'a [Part]) -> Option<&'a Part> {
    let spans = |part: &&Part| (part.top, part.bottom) == (region.top, region.bottom);
    let candidates = parts[parts.len() / 2..].iter();
    let first = candidates.clone().take(CANDIDATES).find(spans)?;
    // Where just one side is outside, the border is near it, and most of the rest can be dropped at once.
    let is_left_outside = region.corner == 0;
    if border.rule == FillRule::EvenOdd
        || parts.len() <= MANY_PARTS
        || is_left_outside == (region.corner + region.sum == 0)
    {
        return Some(first);
    }
    let sample = candidates.take(parts.len().isqrt() / 2).filter(spans);
    Some(sample.fold(first, |outermost, part| {
        let [top, bottom] = border.left_of(part, outermost);
        if (top < bottom) == is_left_outside {
            part
        } else {
            outermost
        }
    }))
}

/// Some part does not span the region, which thus has more than one tick. With few, it is split at an end
/// of one.
#[inline(always)]
fn height_to_split(region: Region, parts: &[Part]) -> u16 {
    let (middle, part) = (region.top.midpoint(region.bottom), parts[parts.len() / 2]);
    let is_top = part.top.abs_diff(middle) < part.bottom.abs_diff(middle);
    let y = if is_top && part.top > region.top || part.bottom == region.bottom {
        part.top
    } else {
        part.bottom
    };
    if parts.len() <= MANY_PARTS && region.top < y && y < region.bottom {
        y
    } else {
        middle
    }
}
