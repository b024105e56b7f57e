//! The regions of a pixel, and the parts of edges in them.
//!
//! A *region* is a range of ticks, between two edges or the pixel's sides. It knows the winding number at
//! its top left corner, and the *parts* of edges in it. A part that comes in through the region's left
//! side takes its winding out of that side's count from there on down, and one that leaves puts it in.
//!
//! ```text
//!     +-----\------+        +------------+        +-------/----+
//!     |      \  +w |        |--._        |        |     /      |
//!     |       \    |        |    '-._    |        |  /    +w   |
//!     |        \   |        | −w     '-._|        |/           |
//!     +---------\--+        +------------+        +------------+
//! ```
//!
//! So each part adds one fixed amount somewhere in the region, which bounds the winding number. Under the
//! non-zero rule, a region in which that cannot be 0 holds no border, however often its edges cross.

use super::order::Order;
use super::passage::Passage;
use crate::fill::options::FillRule;
use core::hint::select_unpredictable;

/// The part of an edge in a region, in ticks from the pixel's top. One with no height is only a step in
/// the winding number of the left side.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    /// Its place among the pixel's passages.
    pub(super) passage: u32,
    pub(super) winding: i32,
    pub(super) top: u16,
    pub(super) bottom: u16,
    /// Whether its top, and its bottom, are on the left side. A step leaves, and does not enter.
    pub(super) enters: bool,
    pub(super) leaves: bool,
}

impl Part {
    #[inline(always)]
    pub(super) fn new(place: u32, passage: &Passage) -> Self {
        let ([top, bottom], [enters, leaves]) = (passage.ys, passage.on_left_side());
        if top == bottom {
            let passed = i32::from(leaves) - i32::from(enters);
            return Self::step(top, passage.winding * passed);
        }
        let (passage, winding) = (place, passage.winding);
        Self {
            passage,
            winding,
            top,
            bottom,
            enters,
            leaves,
        }
    }

    #[inline(always)]
    fn with_top(mut self, top: u16, enters: bool) -> Self {
        (self.top, self.enters) = (top, enters);
        self
    }

    #[inline(always)]
    fn with_bottom(mut self, bottom: u16, leaves: bool) -> Self {
        (self.bottom, self.leaves) = (bottom, leaves);
        self
    }

    /// What it adds to the winding number somewhere in its region.
    #[inline(always)]
    pub(super) fn change(&self) -> i32 {
        select_unpredictable(self.enters, -self.winding, self.winding)
    }

    #[inline(always)]
    fn step(y: u16, winding: i32) -> Self {
        Self {
            passage: u32::MAX,
            winding,
            top: y,
            bottom: y,
            enters: false,
            leaves: true,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Region {
    pub(super) top: u16,
    pub(super) bottom: u16,
    pub(super) corner: i32,
    /// The sum of its parts' changes, and of the sizes of those.
    pub(super) sum: i32,
    pub(super) changes: i32,
    /// Where its parts begin and end in the solver's list, or in the room of a [`Half`].
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Region {
    /// Whether it may, if a part with this `change` is counted too.
    #[inline(always)]
    pub(super) fn may_have_border(&self, rule: FillRule, change: i32) -> bool {
        let changes = [self.sum + change, self.changes + change.abs()];
        may_have_border(rule, self.corner, changes)
    }
}

/// A region in the making.
pub(super) struct Half<'a> {
    pub(super) region: Region,
    /// It is longer than the parts can be.
    room: &'a mut [Part],
}

impl<'a> Half<'a> {
    /// An empty one, with the ticks and the corner of `region`.
    #[inline(always)]
    pub(super) fn new(mut region: Region, room: &'a mut [Part]) -> Self {
        (region.sum, region.changes, region.start, region.end) = (0, 0, 0, 0);
        Self { region, room }
    }

    #[inline(always)]
    pub(super) fn parts(&self) -> &[Part] {
        &self.room[..self.region.end]
    }

    /// Adds a `part` that lies in the region's ticks, if it `is_wanted`.
    #[inline(always)]
    pub(super) fn add(&mut self, part: Part, is_wanted: bool) {
        // Written and not counted, an unwanted one costs no branch.
        let change = part.change() & -i32::from(is_wanted);
        self.room[self.region.end] = part;
        self.region.end += usize::from(is_wanted);
        self.region.sum += change;
        self.region.changes += change.abs();
    }

    /// Adds a step. Those of two edges that end in one vertex mostly come together, and cancel.
    #[inline(always)]
    fn add_step(&mut self, y: u16, change: i32) {
        if let Some(last) = self.parts().last()
            && (last.top, last.bottom, last.change()) == (y, y, -change)
        {
            self.region.end -= 1;
            self.region.sum += change;
            self.region.changes -= change.abs();
        } else {
            self.add(Part::step(y, change), true);
        }
    }
}

/// Whether there may be any border where the winding number is `corner`, plus some of the changes that
/// have this `sum` and whose sizes add up to `changes`.
#[inline(always)]
pub(super) fn may_have_border(rule: FillRule, corner: i32, [sum, changes]: [i32; 2]) -> bool {
    rule == FillRule::EvenOdd || (2 * i64::from(corner) + i64::from(sum)).abs() <= changes.into()
}

/// Hands `part` to two regions that lie one above the other.
#[inline(always)]
pub(super) fn divide_by_height(part: &Part, upper: &mut Half<'_>, lower: &mut Half<'_>) {
    let (y, top, bottom) = (lower.region.top, part.top, part.bottom);
    let (enters, leaves) = (part.enters, part.leaves);
    let above = part.with_bottom(bottom.min(y), leaves & (bottom < y));
    upper.add(above, top < y);
    lower.add(part.with_top(top.max(y), enters & (top > y)), bottom > y);
    let passed = i32::from(leaves & (bottom <= y)) - i32::from(enters & (top <= y));
    lower.region.corner += part.winding * passed;
}

/// Hands `part` to the two sides of a pivot, with which it has this `order` unless it is a step.
#[inline(always)]
pub(super) fn divide(part: &Part, order: Option<Order>, left: &mut Half<'_>, right: &mut Half<'_>) {
    let Some(Order {
        starts_left,
        ends_left,
        swap,
    }) = order
    else {
        left.add(*part, true);
        return right.add_step(part.top, part.winding);
    };
    let (enters, leaves) = (part.enters & starts_left, part.leaves & ends_left);
    let on_left = part
        .with_top(if starts_left { part.top } else { swap }, enters)
        .with_bottom(if ends_left { part.bottom } else { swap }, leaves);
    left.add(on_left, starts_left | ends_left);
    // A shallow edge can come in at the left side and be past the pivot by the middle of the tick.
    if (part.enters, part.leaves) != (enters, leaves) {
        left.add(Part::step(part.top, -part.winding), part.enters != enters);
        left.add(Part::step(part.bottom, part.winding), part.leaves != leaves);
    }
    // Right of the pivot, what lies left of it counts for the left side. The parts come against their
    // contour's direction, and so do these steps.
    let mut steps = [
        (part.bottom, -part.winding, ends_left & !part.leaves),
        (part.top, part.winding, starts_left & !part.enters),
    ];
    if part.winding < 0 {
        steps.reverse();
    }
    for (y, change, is_step) in steps {
        if is_step & (right.region.top < y) & (y < right.region.bottom) {
            right.add_step(y, change);
        } else {
            right.region.corner += change * i32::from(is_step & (y == right.region.top));
        }
    }
    let rest = Part {
        top: if starts_left { swap } else { part.top },
        bottom: if ends_left { swap } else { part.bottom },
        enters: starts_left | part.enters,
        leaves: ends_left | part.leaves,
        ..*part
    };
    right.add(rest, !(starts_left & ends_left));
}
