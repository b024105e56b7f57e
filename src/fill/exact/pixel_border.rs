//! Sums the area of the border in one pixel, from the parts of edges that the [solver](super::solver) finds.

use super::drift::correction;
use super::order::{Ends, Order, order};
use super::passage::Passage;
use super::region::{Part, Region};
use crate::base::{below, sort};
use crate::edge::{AreaWalker, CellSegment};
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Fixed, Ticks};

/// Up to this many parts are compared in pairs.
pub(super) const FEW_PARTS: usize = 5;

/// A tick, and the change of a winding number from there on.
pub(super) type Step = (u16, i32);

/// Each of the other few parts makes three steps at most.
pub(super) type FewSteps = [[Step; 16]; FEW_PARTS];

pub(super) struct PixelBorder<'a> {
    pub(super) rule: FillRule,
    pub(super) pixel: [i32; 2],
    pub(super) passages: &'a [Passage],
    /// Those of each passage's whole edge.
    pub(super) ends: &'a [Ends],
    pub(super) area: i64,
    /// See [`correction`].
    pub(super) lost: i64,
}

impl PixelBorder<'_> {
    /// The sum so far. It may be a little beyond 0 or a whole pixel.
    pub(super) fn area(&self) -> i32 {
        self.area as i32 + correction(self.lost)
    }

    /// Adds the ticks in which the left side of the `pixel` is inside. Its winding number takes these `steps`.
    #[inline(always)]
    pub(super) fn add_left_side(&mut self, pixel: Region, steps: &mut [Step]) {
        sort(steps, |&(y, _)| y);
        let (mut winding, mut top) = (pixel.corner, 0);
        for &(y, change) in steps.iter().chain(&[(pixel.bottom, 0)]) {
            self.area += i64::from(y - top) * i64::from(self.rule.is_inside(winding));
            (winding, top) = (winding + change, y);
        }
    }

    /// Adds the border in a region of no more than [`FEW_PARTS`].
    pub(super) fn add_in_pairs(&mut self, corner: i32, parts: &[Part], steps: &mut FewSteps) {
        // Left of each part: the winding number at its top, and the number of its steps.
        let mut on_left = [(corner, 0); FEW_PARTS];
        for (first, part) in parts.iter().enumerate() {
            on_left[first].0 -= part.winding * i32::from(part.enters);
            for (second, other) in parts[..first].iter().enumerate() {
                let (order, is_shared) = self.order(other, part);
                note(other, order, part, &mut on_left[first], &mut steps[first]);
                note(
                    part,
                    order.opposite(is_shared),
                    other,
                    &mut on_left[second],
                    &mut steps[second],
                );
            }
        }
        for ((part, (winding, count)), steps) in parts.iter().zip(on_left).zip(steps) {
            if part.top < part.bottom {
                self.add_along(part, winding, &mut steps[..count]);
            }
        }
    }

    /// Where `other` is left of `part`, and whether they share any ticks.
    #[inline(always)]
    pub(super) fn order(&self, other: &Part, part: &Part) -> (Order<u16>, bool) {
        let (top, bottom) = (other.top.max(part.top), other.bottom.min(part.bottom));
        if top >= bottom {
            return (Order::default(), false);
        }
        let ends = |part: &Part| self.ends[part.passage as usize];
        let ticks = [self.ticks(top), self.ticks(bottom)];
        let Order {
            starts_left,
            ends_left,
            swap,
        } = order(ends(other), ends(part), other.passage < part.passage, ticks);
        let swap = (swap.0 - self.ticks(0).0) as u16;
        (
            Order {
                starts_left,
                ends_left,
                swap,
            },
            true,
        )
    }

    #[inline(always)]
    fn ticks(&self, y: u16) -> Ticks {
        Ticks(Fixed::border(self.pixel[1]).ticks().0 + i64::from(y))
    }

    /// Adds the ticks in which `part` is border. On its left, the winding number begins as `winding`, and
    /// takes these `steps`.
    #[inline(always)]
    pub(super) fn add_along(&mut self, part: &Part, mut winding: i32, steps: &mut [Step]) {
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
        let Passage { xs, ys, .. } = self.passages[part.passage as usize];
        if (factor == 0) | (y == ys[0]) {
            return;
        }
        let [upper, lower] = self.ends[part.passage as usize];
        let [xs, ys] = [xs, ys].map(|[a, b]| [a.into(), b.into()]);
        let segment = CellSegment::new(self.pixel, [xs, ys], lower[0] < upper[0], 1);
        let (area, lost) = if u32::from(y) == ys[1] {
            (segment.deltas()[0], 0)
        } else {
            AreaWalker::new(&Edge::downwards(upper.into(), lower.into()))
                .cut(segment, self.ticks(y))
        };
        self.area += i64::from(factor * area);
        self.lost += i64::from(factor * lost);
    }
}

/// Notes what `other`, which has this `order`, does to the winding number left of `part`.
#[inline(always)]
fn note(
    other: &Part,
    order: Order<u16>,
    part: &Part,
    (winding, count): &mut (i32, usize),
    steps: &mut [Step; 16],
) {
    // One that comes in on the left of the part, or leaves there, changes nothing for it.
    let mut step = |y: u16, from: bool, to: bool| {
        let change = other.winding * (i32::from(to) - i32::from(from));
        *winding += change * i32::from(y <= part.top);
        if (from != to) & (part.top < y) & (y < part.bottom) {
            steps[below::<16>(*count)] = (y, change);
            *count += 1;
        }
    };
    step(other.top, other.enters, order.starts_left);
    if order.starts_left != order.ends_left {
        step(order.swap, order.starts_left, order.ends_left);
    }
    step(other.bottom, order.ends_left, other.leaves);
}
