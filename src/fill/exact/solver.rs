//! The border within one pixel, and so its area, from the edges that pass it.
//!
//! Most crowded pixels are [surely inside](is_surely_inside). Any other is the first
//! [region](super::region). A few parts are compared in pairs. Any other region is split as in quicksort:
//! along a part that spans it, or at the height where one ends. Halves that can hold no border are
//! dropped. Splitting along the edges themselves parts even those that coincide.
//!
//! All of it is in the exact [order](super::order) of the whole edges, and every sum is of integers. So
//! where a region is split changes no bit.

use super::drift::correction;
use super::order::Ends;
use super::passage::{Passage, is_surely_inside};
use super::pixel_border::{FEW_PARTS, FewSteps, PixelBorder, WindingStep};
use super::region::{Half, Part, Region, divide, divide_by_height};
use crate::base::{Error, Grow};
use crate::fill::accumulator::FULL;
use crate::fill::cells::sum::covered;
use crate::fill::options::FillRule;
use crate::geometry::Outline;
use alloc::vec::Vec;

/// So many parts are tried for one that spans the region. A split along it copies few parts to both halves.
const CANDIDATES: usize = 3;

/// With more parts, it pays to choose the place of a split with care.
const MANY_PARTS: usize = 48;

#[derive(Default)]
pub(super) struct Solver {
    /// Those of each passage's whole edge.
    ends: Vec<Ends>,
    regions: Regions,
}

/// Those that are yet to be solved.
#[derive(Default)]
struct Regions {
    stack: Vec<Region>,
    /// Those of each region in the `stack`, one list after the other.
    parts: Vec<Part>,
    /// The room for two halves, and for the steps along a side or a few parts.
    halves: Vec<Part>,
    steps: Vec<WindingStep>,
    few_steps: FewSteps,
}

impl Solver {
    /// The area of a `pixel` that has these `passages`, and the winding number `corner`. It may be a little
    /// beyond 0 or [`FULL`].
    #[inline(never)]
    pub(super) fn area(
        &mut self,
        (outline, rule): (&Outline, FillRule),
        pixel: [i32; 2],
        corner: i32,
        passages: &[Passage],
    ) -> Result<i32, Error> {
        if let [passage] = passages
            && passage.winding.abs() == 1
        {
            let area = passage.signed_area(corner, outline.ends_of(passage.edge as usize));
            return Ok(covered(area, rule) as i32);
        }
        let may_be_inside = rule == FillRule::NonZero && corner != 0;
        if may_be_inside && passages.len() > FEW_PARTS && is_surely_inside(corner, passages) {
            return Ok(FULL);
        }
        let Self { ends, regions } = self;
        ends.grow_to(passages.len(), Ends::default())?;
        regions.parts.grow_to(passages.len(), Part::default())?;
        let whole = Region {
            bottom: FULL as u16,
            corner,
            ..Region::default()
        };
        let mut whole = Half::new(whole, &mut regions.parts);
        for (place, (passage, ends)) in (0..).zip(passages.iter().zip(ends.iter_mut())) {
            *ends = outline.ends_of(passage.edge as usize);
            let part = Part::new(place, passage);
            whole.add(part, part.winding != 0);
        }
        let border = &mut PixelBorder {
            rule,
            pixel,
            passages,
            ends,
            area: 0,
            lost: 0,
        };
        border.add_left_side(corner, steps_on_left(whole.parts(), &mut regions.steps)?);
        regions.stack.clear();
        let mut next = Some(whole.region);
        while let Some(region) = next {
            let parts = &regions.parts[region.start..region.end];
            if parts.len() <= FEW_PARTS {
                border.add_in_pairs(region.corner, parts, &mut regions.few_steps);
            } else {
                regions.split(region, border)?;
            }
            next = regions.stack.pop();
        }
        Ok(border.area as i32 + correction(border.lost))
    }
}

/// Lists in `room` the steps along the left side of a region.
#[inline(always)]
fn steps_on_left<'a>(
    parts: &[Part],
    room: &'a mut Vec<WindingStep>,
) -> Result<&'a mut [WindingStep], Error> {
    room.grow_to(2 * parts.len() + 1, (0, 0))?;
    let (room, mut count) = (&mut room[..], 0);
    for part in parts {
        room[count] = (part.top, -part.winding);
        count += usize::from(part.enters);
        room[count] = (part.bottom, part.winding);
        count += usize::from(part.leaves);
    }
    Ok(&mut room[..count])
}

impl Regions {
    /// Replaces the last region by those of its halves that may hold some border.
    #[inline(never)]
    fn split(&mut self, region: Region, border: &mut PixelBorder<'_>) -> Result<(), Error> {
        let (parts, rule) = (&self.parts[region.start..region.end], border.rule);
        // A part gives a half at most a piece of itself and a step, or two steps.
        let room = 2 * parts.len() + 1;
        self.halves.grow_to(2 * room, Part::default())?;
        let (first, second) = self.halves.split_at_mut(room);
        let (mut first, mut second) = (Half::new(region, first), Half::new(region, second));
        if let Some(pivot) = pivot(border, region, parts) {
            for part in parts.iter().filter(|part| part.passage != pivot.passage) {
                divide(part, border.order(part, pivot), &mut first, &mut second);
            }
            if second.region.may_have_border(rule, pivot.winding) {
                let steps = steps_on_left(second.parts(), &mut self.steps)?;
                border.add_along(pivot, second.region.corner, steps);
            }
            second.region.corner += pivot.winding;
        } else {
            let y = height_to_split(region, parts);
            (first.region.bottom, second.region.top) = (y, y);
            for part in parts {
                divide_by_height(part, &mut first, &mut second);
            }
        }
        let mut start = region.start;
        for half in [first, second] {
            let (mut region, parts) = (half.region, half.parts());
            if !parts.is_empty() && region.may_have_border(rule, 0) {
                (region.start, region.end) = (start, start + parts.len());
                self.parts.grow_to(region.end, Part::default())?;
                self.parts[start..region.end].copy_from_slice(parts);
                self.stack.try_push(region)?;
                start = region.end;
            }
        }
        Ok(())
    }
}

/// A part that spans the region, if one is quickly found.
#[inline(always)]
fn pivot<'a>(border: &PixelBorder<'_>, region: Region, parts: &'a [Part]) -> Option<&'a Part> {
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
        let order = border.order(part, outermost).unwrap_or_default();
        let is_outer = (order.starts_left | order.ends_left) == is_left_outside;
        if is_outer { part } else { outermost }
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
