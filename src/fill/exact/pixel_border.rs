//! Sums the area of the border in one pixel, from the parts of edges that the [solver](super::solver) finds.

use super::drift::correction;
use super::order::{Ends, left_of};
use super::region::{Part, Region};
use crate::base::{Error, Grow, sort};
use crate::edge::AreaWalker;
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Fixed, Ticks};
use alloc::vec::Vec;

/// Up to this many parts are compared in pairs.
pub(super) const FEW_PARTS: usize = 5;

/// An edge on its way through the pixel.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub(super) ends: Ends,
    pub(super) top: u16,
    pub(super) bottom: u16,
}

#[derive(Default)]
pub(super) struct PixelBorder {
    pub(super) rule: FillRule,
    /// The pixel's top.
    top: Ticks,
    pub(super) passages: Vec<Passage>,
    /// The changes of a winding number on the way down.
    steps: Vec<(u16, i32)>,
    area: i64,
    /// See [`correction`].
    lost: i64,
}

impl PixelBorder {
    #[inline(always)]
    pub(super) fn begin(&mut self, rule: FillRule, row: i32) {
        (self.rule, self.top, self.area, self.lost) = (rule, Fixed::border(row).ticks(), 0, 0);
        self.passages.clear();
    }

    /// The sum so far. It may be a little beyond 0 or a whole pixel.
    pub(super) fn area(&self) -> i32 {
        self.area as i32 + correction(self.lost)
    }

    /// Adds the ticks in which the left side of the `pixel` is inside.
    #[inline(always)]
    pub(super) fn add_left_side(&mut self, pixel: Region, parts: &[Part]) -> Result<(), Error> {
        self.list_steps(parts)?;
        sort(&mut self.steps, |&(y, _)| y);
        let (mut winding, mut top) = (pixel.corner, 0);
        for &(y, change) in self.steps.iter().chain(&[(pixel.bottom, 0)]) {
            self.area += i64::from(y - top) * i64::from(self.rule.is_inside(winding));
            (winding, top) = (winding + change, y);
        }
        Ok(())
    }

    /// Lists the steps along the left side of a region.
    #[inline(always)]
    fn list_steps(&mut self, parts: &[Part]) -> Result<(), Error> {
        self.steps.clear();
        self.steps.make_room(2 * parts.len())?;
        for part in parts {
            if part.enters {
                self.steps.push((part.top, -part.winding));
            }
            if part.leaves {
                self.steps.push((part.bottom, part.winding));
            }
        }
        Ok(())
    }

    /// Adds the border in a region of no more than [`FEW_PARTS`].
    pub(super) fn add_in_pairs(&mut self, region: Region, parts: &[Part]) {
        // The ticks in which the second part is left of the first.
        let mut on_left = [[[0; 2]; FEW_PARTS]; FEW_PARTS];
        for (first, part) in parts.iter().enumerate() {
            for (second, other) in parts[..first].iter().enumerate() {
                let (top, bottom) = (other.top.max(part.top), other.bottom.min(part.bottom));
                let [from, to] = self.left_of(other, part);
                on_left[first][second] = [from, to];
                on_left[second][first] = if from == top {
                    [to, bottom]
                } else {
                    [top, from]
                };
            }
        }
        for (part, on_left) in parts
            .iter()
            .zip(&on_left)
            .filter(|(part, _)| part.top < part.bottom)
        {
            let (mut winding, mut steps, mut count) = (region.corner, [(0, 0); 4 * FEW_PARTS], 0);
            for (other, &[top, bottom]) in parts.iter().zip(on_left) {
                let while_left = other.winding * i32::from(top < bottom);
                // One that comes in on the left of the part, or leaves there, changes nothing for it.
                let (entering, leaving) = (
                    other.winding * i32::from(other.enters),
                    other.winding * i32::from(other.leaves),
                );
                let (from_top, to_bottom) = (
                    i32::from(top == other.top),
                    i32::from(bottom == other.bottom),
                );
                for (y, change) in [
                    (other.top, while_left * from_top - entering),
                    (other.bottom, leaving - while_left * to_bottom),
                    (top, while_left * (1 - from_top)),
                    (bottom, while_left * (to_bottom - 1)),
                ] {
                    winding += change * i32::from(y <= part.top);
                    // Written and not counted, an unwanted one costs no branch.
                    steps[count] = (y, change);
                    count += usize::from((change != 0) & (part.top < y) & (y < part.bottom));
                }
            }
            self.add_along(part, winding, &mut steps[..count]);
        }
    }

    /// The ticks, of those that both have, in which `other` is left of `part`.
    #[inline(always)]
    pub(super) fn left_of(&self, other: &Part, part: &Part) -> [u16; 2] {
        let (top, bottom) = (other.top.max(part.top), other.bottom.min(part.bottom));
        if top >= bottom {
            return [top; 2];
        }
        let ends = |part: &Part| self.passages[part.edge as usize].ends;
        let ticks = [top, bottom].map(|y| Ticks(self.top.0 + i64::from(y)));
        left_of(ends(other), ends(part), other.edge < part.edge, ticks)
            .map(|y| (y.0 - self.top.0) as u16)
    }

    /// Adds the ticks in which a `pivot` is border. The region on its right has these `parts`, and
    /// `winding` is the number left of the pivot's top.
    #[inline(always)]
    pub(super) fn add_pivot(
        &mut self,
        pivot: &Part,
        winding: i32,
        parts: &[Part],
    ) -> Result<(), Error> {
        self.list_steps(parts)?;
        let mut steps = core::mem::take(&mut self.steps);
        self.add_along(pivot, winding, &mut steps);
        self.steps = steps;
        Ok(())
    }

    /// Adds the ticks in which `part` is border. On its left, the winding number begins as `winding`, and
    /// takes these `steps`.
    #[inline(always)]
    fn add_along(&mut self, part: &Part, mut winding: i32, steps: &mut [(u16, i32)]) {
        let rule = self.rule;
        let role_at = |left: i32| {
            i32::from(rule.is_inside(left + part.winding)) - i32::from(rule.is_inside(left))
        };
        let mut role = role_at(winding);
        self.add_cut(part, part.top, -role);
        if steps.len() > 1 {
            sort(steps, |&(y, _)| y);
        }
        for (index, &(y, change)) in steps.iter().enumerate() {
            winding += change;
            if steps.get(index + 1).is_none_or(|&(next, _)| next != y) {
                self.add_cut(part, y, role - role_at(winding));
                role = role_at(winding);
            }
        }
        self.add_cut(part, part.bottom, role);
    }

    /// Adds `factor` times the area right of the edge, from where it comes into the pixel down to `y`.
    #[inline(always)]
    fn add_cut(&mut self, part: &Part, y: u16, factor: i32) {
        let Passage { ends, top, bottom } = self.passages[part.edge as usize];
        if (factor != 0) & (top < y) & (y < bottom) {
            let edge = Edge::downwards(ends[0].into(), ends[1].into());
            let (segment, lost) = AreaWalker::new(&edge).cut(Ticks(self.top.0 + i64::from(y)));
            self.area += i64::from(factor * segment.deltas()[0]);
            self.lost += i64::from(factor * lost);
        }
        self.area += i64::from(factor * i32::from(part.area) * i32::from(y == bottom));
    }
}
