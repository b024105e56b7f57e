//! Sums the area of the border in one pixel, from the parts of edges that the [solver](super::solver) finds.

use super::order::{Ends, Order, order};
use super::passage::Passage;
use super::region::Part;
use crate::base::{below, sort};
use crate::edge::AreaWalker;
use crate::fill::accumulator::FULL;
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Fixed, Ticks};

/// Up to this many parts are compared in pairs.
pub(super) const FEW_PARTS: usize = 5;

/// A tick, and the change of a winding number from there on.
pub(super) type WindingStep = (u16, i32);

/// The winding number left of a part.
#[derive(Default)]
pub(super) struct OnLeft {
    at_top: i32,
    /// Each of the other few parts makes three at most.
    steps: [WindingStep; 16],
    count: usize,
}

pub(super) type FewSteps = [OnLeft; FEW_PARTS];

pub(super) struct PixelBorder<'a> {
    pub(super) rule: FillRule,
    pub(super) pixel: [i32; 2],
    pub(super) passages: &'a [Passage],
    /// Those of each passage's whole edge.
    pub(super) ends: &'a [Ends],
    pub(super) area: i64,
    /// See [`correction`](super::drift::correction).
    pub(super) lost: i64,
}

impl PixelBorder<'_> {
    /// Adds the ticks in which the pixel's left side is inside. From the `corner` on, it takes these `steps`.
    #[inline(always)]
    pub(super) fn add_left_side(&mut self, corner: i32, steps: &mut [WindingStep]) {
        sort(steps, |&(y, _)| y);
        let (mut winding, mut top) = (corner, 0);
        for &(y, change) in steps.iter().chain(&[(FULL as u16, 0)]) {
            self.area += i64::from(y - top) * i64::from(self.rule.is_inside(winding));
            (winding, top) = (winding + change, y);
        }
    }

    /// Adds the border in a region of no more than [`FEW_PARTS`].
    pub(super) fn add_in_pairs(&mut self, corner: i32, parts: &[Part], on_left: &mut FewSteps) {
        for (first, part) in parts.iter().enumerate() {
            on_left[first].at_top = corner - part.winding * i32::from(part.enters);
            on_left[first].count = 0;
            for (second, other) in parts[..first].iter().enumerate() {
                let order = self.order(other, part);
                let mut opposite = order.unwrap_or_default();
                note(other, opposite, part, &mut on_left[first]);
                opposite.starts_left ^= order.is_some();
                opposite.ends_left ^= order.is_some();
                note(part, opposite, other, &mut on_left[second]);
            }
        }
        for (part, left) in parts.iter().zip(on_left) {
            if part.top < part.bottom {
                self.add_along(part, left.at_top, &mut left.steps[..left.count]);
            }
        }
    }

    /// Where `other` is left of `part`, if they share any ticks.
    #[inline(always)]
    pub(super) fn order(&self, other: &Part, part: &Part) -> Option<Order> {
        let ticks = [other.top.max(part.top), other.bottom.min(part.bottom)];
        if ticks[0] >= ticks[1] {
            return None;
        }
        let ends = [other, part].map(|part| self.ends[part.passage as usize]);
        Some(order(ends, other.passage < part.passage, self.top(), ticks))
    }

    #[inline(always)]
    fn top(&self) -> Ticks {
        Fixed::border(self.pixel[1]).ticks()
    }

    /// Adds the ticks in which `part` is border. On its left, the winding number begins as `winding`, and
    /// takes these `steps`.
    #[inline(always)]
    pub(super) fn add_along(&mut self, part: &Part, mut winding: i32, steps: &mut [WindingStep]) {
        let rule = self.rule;
        let role_at = |left: i32| {
            i32::from(rule.is_inside(left + part.winding)) - i32::from(rule.is_inside(left))
        };
        let mut role = role_at(winding);
        self.add_cut(part, part.top, -role);
        sort(steps, |&(y, _)| y);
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
        let passage = &self.passages[part.passage as usize];
        if (factor == 0) | (y == passage.ys[0]) {
            return;
        }
        let ends @ [upper, lower] = self.ends[part.passage as usize];
        let segment = passage.segment(self.pixel, ends);
        let (area, lost) = if y == passage.ys[1] {
            (segment.deltas()[0], 0)
        } else {
            let line = AreaWalker::new(&Edge::downwards(upper.into(), lower.into()));
            line.cut(segment, y.into())
        };
        self.area += i64::from(factor * area);
        self.lost += i64::from(factor * lost);
    }
}

/// Notes what `other`, which has this `order`, does to the winding number left of `part`.
#[inline(always)]
fn note(other: &Part, order: Order, part: &Part, left: &mut OnLeft) {
    // One that comes in on the left of the part, or leaves there, changes nothing for it.
    let mut step = |y: u16, from: bool, to: bool| {
        let change = other.winding * (i32::from(to) - i32::from(from));
        left.at_top += change * i32::from(y <= part.top);
        if (from != to) & (part.top < y) & (y < part.bottom) {
            left.steps[below::<16>(left.count)] = (y, change);
            left.count += 1;
        }
    };
    step(other.top, other.enters, order.starts_left);
    if order.starts_left != order.ends_left {
        step(order.swap, order.starts_left, order.ends_left);
    }
    step(other.bottom, order.ends_left, other.leaves);
}
