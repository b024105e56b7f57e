//! The border within one pixel, and so its area, from the edges that pass it.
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
//! non-zero rule, a region in which that cannot be 0 holds no border, however often its edges cross. A few
//! parts are compared in pairs. Any other region is split as in quicksort: along a part that spans it, or
//! at the height where one ends. Splitting along the edges themselves parts even those that coincide.
//!
//! All of it is in the exact [order](super::order) of the whole edges, and every sum is of integers. So
//! where a region is split changes no bit.

use super::drift::correction;
use super::order::{Ends, is_left_until};
use crate::base::{Error, Grow, sort};
use crate::edge::{AreaWalker, CellSegment};
use crate::fill::accumulator::FULL;
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Fixed, Outline, Ticks};
use alloc::vec::Vec;

/// Up to this many parts are compared in pairs.
const FEW_PARTS: usize = 5;

/// The part of an edge in a region, in ticks from the pixel's top. One with no height is only a step in
/// the winding number of the left side.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    /// In the pixel, the number of the edge in its outline. In a region, that of its [`Passage`].
    pub(crate) edge: u32,
    winding: i32,
    top: u16,
    bottom: u16,
    /// Whether its top, and its bottom, are on the left side.
    enters: bool,
    leaves: bool,
    /// The first delta of its whole cell segment.
    area: u16,
}

impl Part {
    #[inline(always)]
    pub(crate) fn new(edge: u32, segment: &CellSegment) -> Self {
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
    pub(crate) fn change(&self) -> i32 {
        let has_height = self.top < self.bottom;
        self.winding
            * (i32::from(!self.enters & (has_height | self.leaves))
                - i32::from(self.enters & (has_height | !self.leaves)))
    }

    #[inline(always)]
    fn step(y: u16, change: i32) -> Self {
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

/// An edge on its way through the pixel.
#[derive(Clone, Copy)]
struct Passage {
    ends: Ends,
    top: u16,
    bottom: u16,
}

#[derive(Clone, Copy, Default)]
struct Region {
    top: u16,
    bottom: u16,
    corner: i32,
    /// Where its parts begin in the solver's list. They end where those of the next region begin.
    start: usize,
}

/// A region in the making.
#[derive(Default)]
struct Half {
    region: Region,
    parts: Vec<Part>,
    len: usize,
    /// The sum of the parts' changes, and of the sizes of those.
    sum: i32,
    changes: i32,
}

impl Half {
    #[inline(always)]
    fn begin(&mut self, region: Region, most: usize) -> Result<(), Error> {
        (self.region, self.len, self.sum, self.changes) = (region, 0, 0, 0);
        self.parts.grow_to(most + 1, Part::step(0, 0))
    }

    /// Adds as much of `part` as lies in the region's ticks, if it `is_wanted`.
    #[inline(always)]
    fn add(&mut self, mut part: Part, is_wanted: bool) {
        let Region { top, bottom, .. } = self.region;
        (part.enters, part.leaves) = (part.enters & is_wanted, part.leaves & is_wanted);
        let passed = i32::from(part.leaves & (part.bottom <= top))
            - i32::from(part.enters & (part.top <= top));
        self.region.corner += part.winding * passed;
        part.enters &= (top < part.top) & (part.top < bottom);
        part.leaves &= (top < part.bottom) & (part.bottom < bottom);
        (part.top, part.bottom) = (
            part.top.max(top).min(bottom),
            part.bottom.max(top).min(bottom),
        );
        // Written and not counted, an unwanted one costs no branch.
        let change = part.change() * i32::from(is_wanted);
        self.parts[self.len] = part;
        self.len += usize::from(change != 0);
        (self.sum, self.changes) = (self.sum + change, self.changes + change.abs());
    }

    /// Adds a step. Those of two edges that end in one vertex mostly come together, and cancel.
    #[inline(always)]
    fn add_step(&mut self, y: u16, change: i32) {
        if let Some(last) = self.parts[..self.len].last()
            && (last.top, last.bottom, last.change()) == (y, y, -change)
        {
            (self.len, self.sum, self.changes) =
                (self.len - 1, self.sum + change, self.changes - change.abs());
        } else {
            self.add(Part::step(y, change), true);
        }
    }
}

/// Whether there may be any border where the winding number is `corner`, plus some of the changes that
/// have this `sum` and whose sizes add up to `changes`.
#[inline(always)]
pub(crate) fn may_have_border(rule: FillRule, corner: i32, [sum, changes]: [i32; 2]) -> bool {
    rule == FillRule::EvenOdd || (2 * i64::from(corner) + i64::from(sum)).abs() <= changes.into()
}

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
    #[inline]
    pub(crate) fn area(
        &mut self,
        (outline, rule): (&Outline, FillRule),
        row: i32,
        corner: i32,
        parts: impl Iterator<Item = Part>,
    ) -> Result<i32, Error> {
        let Self {
            border,
            parts: list,
            regions,
            ..
        } = self;
        border.begin(rule, row);
        list.clear();
        for part in parts {
            // A horizontal edge has no number.
            let ends = if part.top < part.bottom {
                outline.ends_of(part.edge as usize)
            } else {
                [[0; 2]; 2]
            };
            list.try_push(Part {
                edge: border.passages.len() as u32,
                ..part
            })?;
            border.passages.try_push(Passage {
                ends,
                top: part.top,
                bottom: part.bottom,
            })?;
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
                    .add_in_pairs(region, &self.parts[region.start..])?;
                self.parts.truncate(region.start);
            } else {
                self.split(region)?;
            }
            next = self.regions.pop();
        }
        Ok(self.border.area as i32 + correction(self.border.lost))
    }

    /// Replaces the last region by those of its halves that may hold some border.
    fn split(&mut self, region: Region) -> Result<(), Error> {
        let ([first, second], parts) = (&mut self.halves, &self.parts[region.start..]);
        let pivot = parts[parts.len() / 2];
        if pivot.top > region.top || pivot.bottom < region.bottom {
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
                first.add(part, true);
                second.add(part, true);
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
                self.border.list_steps(&second.parts[..second.len])?;
                self.border.add_along(&pivot, left_of_pivot);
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

/// Hands `part` to the two sides of a pivot, of which it is left from the tick `top` to `bottom`.
#[inline(always)]
fn divide(part: &Part, [top, bottom]: [u16; 2], left: &mut Half, right: &mut Half) {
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

/// Sums the area of the border in a pixel.
#[derive(Default)]
struct PixelBorder {
    rule: FillRule,
    /// The pixel's top.
    top: Ticks,
    passages: Vec<Passage>,
    /// The changes of a winding number on the way down.
    steps: Vec<(u16, i32)>,
    area: i64,
    /// See [`correction`].
    lost: i64,
}

impl PixelBorder {
    #[inline(always)]
    fn begin(&mut self, rule: FillRule, row: i32) {
        (self.rule, self.top, self.area, self.lost) = (rule, Fixed::border(row).ticks(), 0, 0);
        self.passages.clear();
    }

    /// Adds the ticks in which the left side of the `pixel` is inside.
    #[inline(always)]
    fn add_left_side(&mut self, pixel: Region, parts: &[Part]) -> Result<(), Error> {
        self.list_steps(parts)?;
        sort(&mut self.steps, |&(y, _)| y);
        let (mut winding, mut top) = (pixel.corner, 0);
        for &(y, change) in self.steps.iter().chain(&[(pixel.bottom, 0)]) {
            self.area += i64::from(y - top) * i64::from(self.rule.is_inside(winding));
            (winding, top) = (winding + change, y);
        }
        Ok(())
    }

    /// Lists the steps along the left side of a region, with room for those of [`FEW_PARTS`] more.
    #[inline(always)]
    fn list_steps(&mut self, parts: &[Part]) -> Result<(), Error> {
        self.steps.clear();
        self.steps.make_room(2 * (parts.len() + FEW_PARTS))?;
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

    fn add_in_pairs(&mut self, region: Region, parts: &[Part]) -> Result<(), Error> {
        for part in parts.iter().filter(|part| part.top < part.bottom) {
            self.steps.clear();
            self.steps.make_room(4 * FEW_PARTS)?;
            let mut winding = region.corner;
            for other in parts {
                let [top, bottom] = if core::ptr::eq(other, part) {
                    [0; 2]
                } else {
                    self.left_of(other, part)
                };
                let steps = [
                    (other.top, -other.winding * i32::from(other.enters)),
                    (other.bottom, other.winding * i32::from(other.leaves)),
                    (top, other.winding * i32::from(top < bottom)),
                    (bottom, -other.winding * i32::from(top < bottom)),
                ];
                for (y, change) in steps {
                    winding += change * i32::from(y <= part.top);
                    if (change != 0) & (part.top < y) & (y < part.bottom) {
                        self.steps.push((y, change));
                    }
                }
            }
            self.add_along(part, winding);
        }
        Ok(())
    }

    /// The ticks, of those that both have, in which `other` is left of `part`.
    #[inline(always)]
    fn left_of(&self, other: &Part, part: &Part) -> [u16; 2] {
        let (top, bottom) = (other.top.max(part.top), other.bottom.min(part.bottom));
        if top >= bottom {
            return [top; 2];
        }
        let ends = |part: &Part| self.passages[part.edge as usize].ends;
        let (is_left, until) = is_left_until(ends(other), ends(part), other.edge < part.edge);
        let swap = until
            .0
            .saturating_sub(self.top.0)
            .max(top.into())
            .min(bottom.into()) as u16;
        if is_left { [top, swap] } else { [swap, bottom] }
    }

    /// Adds the ticks in which `part` is border. On its left, the winding number begins as `winding`, and
    /// takes the listed steps.
    #[inline(always)]
    fn add_along(&mut self, part: &Part, mut winding: i32) {
        let rule = self.rule;
        let role_at = |left: i32| {
            i32::from(rule.is_inside(left + part.winding)) - i32::from(rule.is_inside(left))
        };
        let mut role = role_at(winding);
        self.add_cut(part, part.top, -role);
        sort(&mut self.steps, |&(y, _)| y);
        for index in 0..self.steps.len() {
            let (y, change) = self.steps[index];
            winding += change;
            if self.steps.get(index + 1).is_none_or(|&(next, _)| next != y) {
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
