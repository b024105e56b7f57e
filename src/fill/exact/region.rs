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

use crate::edge::CellSegment;
use crate::fill::options::FillRule;

/// The part of an edge in a region, in ticks from the pixel's top. One with no height is only a step in
/// the winding number of the left side.
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// In the pixel, the number of the edge in its outline. In a region, its place among the pixel's.
    pub(super) edge: u32,
    pub(super) winding: i32,
    pub(super) top: u16,
    pub(super) bottom: u16,
    /// Whether its top, and its bottom, are on the left side.
    pub(super) enters: bool,
    pub(super) leaves: bool,
    /// The first delta of its whole cell segment.
    pub(super) area: u16,
}

impl Part {
    #[inline(always)]
    pub(super) fn new(edge: u32, segment: &CellSegment) -> Self {
        let ([upper_x, lower_x], [top, bottom]) = (segment.xs(), segment.ys);
        // The corner is counted in the first tick, so an end at the pixel's top is not passed.
        Self {
            edge,
            winding: segment.winding,
            top: top as u16,
            bottom: bottom as u16,
            enters: (upper_x == 0) & (top > 0),
            leaves: (lower_x == 0) & (bottom > 0),
            area: segment.deltas()[0] as u16,
        }
    }

    /// What it adds to the winding number somewhere in its region.
    #[inline(always)]
    pub(super) fn change(&self) -> i32 {
        let has_height = self.top < self.bottom;
        self.winding
            * (i32::from(!self.enters & (has_height | self.leaves))
                - i32::from(self.enters & (has_height | !self.leaves)))
    }

    #[inline(always)]
    pub(super) fn step(y: u16, change: i32) -> Self {
        Self {
            edge: 0,
            winding: change,
            top: y,
            bottom: y,
            enters: false,
            leaves: true,
            area: 0,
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
    /// Where its parts begin in the solver's list. They end where those of the next region begin.
    pub(super) start: usize,
}

impl Region {
    #[inline(always)]
    pub(super) fn may_have_border(&self, rule: FillRule) -> bool {
        may_have_border(rule, self.corner, [self.sum, self.changes])
    }
}

/// A region in the making.
pub(super) struct Half<'a> {
    pub(super) region: Region,
    /// It is longer than the parts can be.
    room: &'a mut [Part],
    len: usize,
}

impl<'a> Half<'a> {
    /// An empty one, with the ticks and the corner of `region`.
    #[inline(always)]
    pub(super) fn new(region: Region, room: &'a mut [Part]) -> Self {
        Self {
            region: Region {
                sum: 0,
                changes: 0,
                ..region
            },
            room,
            len: 0,
        }
    }

    #[inline(always)]
    pub(super) fn parts(&self) -> &[Part] {
        &self.room[..self.len]
    }

    /// Adds as much of `part` as lies in the region's ticks.
    #[inline(always)]
    pub(super) fn add_clipped(&mut self, mut part: Part) {
        let Region { top, bottom, .. } = self.region;
        let passed = i32::from(part.leaves & (part.bottom <= top))
            - i32::from(part.enters & (part.top <= top));
        self.region.corner += part.winding * passed;
        part.enters &= (top < part.top) & (part.top < bottom);
        part.leaves &= (top < part.bottom) & (part.bottom < bottom);
        (part.top, part.bottom) = (
            part.top.max(top).min(bottom),
            part.bottom.max(top).min(bottom),
        );
        self.add(part, true);
    }

    /// Adds a `part` that lies in the region's ticks, if it `is_wanted`.
    #[inline(always)]
    fn add(&mut self, part: Part, is_wanted: bool) {
        // Written and not counted, an unwanted one costs no branch.
        let change = part.change() * i32::from(is_wanted);
        self.room[self.len] = part;
        self.len += usize::from(change != 0);
        (self.region.sum, self.region.changes) =
            (self.region.sum + change, self.region.changes + change.abs());
    }

    /// Adds a step. Those of two edges that end in one vertex mostly come together, and cancel.
    #[inline(always)]
    pub(super) fn add_step(&mut self, y: u16, change: i32) {
        if let Some(last) = self.parts().last()
            && (last.top, last.bottom, last.change()) == (y, y, -change)
        {
            self.len -= 1;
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

/// Hands `part` to the two sides of a pivot, of which it is left from the tick `top` to `bottom`.
#[inline(always)]
pub(super) fn divide(
    part: &Part,
    [top, bottom]: [u16; 2],
    left: &mut Half<'_>,
    right: &mut Half<'_>,
) {
    if part.top == part.bottom {
        left.add(*part, true);
        return right.add_step(part.top, part.change());
    }
    let (starts_left, ends_left) = (
        (top < bottom) & (top == part.top),
        (top < bottom) & (bottom == part.bottom),
    );
    let (enters, leaves) = (part.enters & starts_left, part.leaves & ends_left);
    left.add(
        Part {
            top,
            bottom,
            enters,
            leaves,
            ..*part
        },
        top < bottom,
    );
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
        top: if starts_left { bottom } else { part.top },
        bottom: if ends_left { top } else { part.bottom },
        enters: starts_left | part.enters,
        leaves: ends_left | part.leaves,
        ..*part
    };
    right.add(rest, !(starts_left & ends_left));
}
