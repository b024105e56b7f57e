//! The true area of one pixel, from the pieces of edges in it.
//!
//! # The winding number as a sum
//!
//! A *region* is a trapezoid, at first the whole pixel. To count the winding number at a point, go
//! from the region's top left corner down its left side, and then rightwards. A piece of winding `w`
//! is passed on the second leg if it is left of the point, which adds `w`. On the first leg it is
//! passed if it has an end on the left side above the point: its lower end adds `w`, its upper `−w`.
//!
//! ```text
//!     +-----\------+        +------------+        +-------/----+
//!     |      \  +w |        |--._        |        |     /      |
//!     |       \    |        |    '-._    |        |  /    +w   |
//!     |        \   |        | −w     '-._|        |/           |
//!     +---------\--+        +------------+        +------------+
//! ```
//!
//! So each piece adds one fixed amount in a part of the region, and nothing elsewhere. That bounds
//! the winding number. If the bounds settle the region, or only one piece matters, its area is known.
//! A few pieces are left to [`slabs`](super::slabs). Otherwise it is split, along a piece that spans it
//! or at the height where one ends. Splitting along the pieces themselves parts even those that all
//! but coincide.
//!
//! # Exactness
//!
//! Floats only say where pieces cross, to about 2^-50 pixel. Which ends lie on a side is carried
//! along as a fact, and an end that two pieces share is judged once by its coordinates. So a rounding
//! can move a border by a hair, but cannot miscount a winding number. The pieces are sorted first
//! and the sign of their windings steers nothing, so their order and direction change no bit.

use super::kernels::Kernels;
use super::region::{End, Place, Region, Segment, change};
use super::slabs::{MAX_SEGMENTS, SCALE};
use crate::base::{Error, Grow, sort};
use crate::edge::CellSegment;
use crate::fill::accumulator::FULL;
use crate::fill::options::FillRule;
use alloc::vec::Vec;

/// A region of less area is taken at its signed area. It would take 8,000 such specks, all wholly
/// wrong, to make half a level; and it bounds the work in a pixel where edges cross without end.
const SPECK: f64 = 1.0 / (1 << 22) as f64;

/// The signed area counts as right if it is this near, for each piece. That is twice the error of
/// the [slabs](super::slabs).
const SAME: f64 = 1.0 / (1 << 21) as f64;

/// A piece in ticks from its pixel's corner.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    /// The upper end and the lower, each as `x << 16 | y`.
    ends: [u32; 2],
    winding: i32,
}

impl Cut {
    #[inline(always)]
    pub(crate) fn new(piece: &CellSegment) -> Self {
        let ([x0, x1], [y0, y1]) = (piece.xs(), piece.ys);
        Self {
            ends: [x0 << 16 | y0, x1 << 16 | y1],
            winding: piece.winding,
        }
    }

    /// What it adds to the winding number in a part of its pixel.
    #[inline(always)]
    pub(crate) fn change(self) -> i32 {
        let [upper, lower] = self.ends;
        let has_height = (upper as u16) < lower as u16;
        change(
            is_on_left(upper),
            is_on_left(lower),
            has_height,
            self.winding,
        )
    }
}

/// The corner is counted just below the top of the pixel, so an end at the top is not passed.
#[inline(always)]
fn is_on_left(end: u32) -> bool {
    end.wrapping_sub(1) < 0xffff
}

/// What the signed area makes of a region of `area` over which the winding number has `integral`.
#[inline(always)]
fn signed(integral: f64, area: f64, rule: FillRule) -> f64 {
    let mut size = integral.abs();
    if rule == FillRule::EvenOdd && area > 0.0 {
        size = (size - 2.0 * area * ((size / area * 0.5 + 0.5) as i64) as f64).abs();
    }
    if size < area { size } else { area }
}

#[derive(Default)]
pub(crate) struct Solver {
    /// The ends of each piece, and its winding.
    keys: Vec<(u64, i32)>,
    /// Those of each region in `regions`, one list after the other.
    segments: Vec<Segment>,
    regions: Vec<Region>,
}

impl Solver {
    /// The area, up to [`FULL`], of a pixel with the winding number `corner` and these pieces, unless
    /// that is its signed area.
    #[inline]
    pub(crate) fn area_unless_signed(
        &mut self,
        kernels: &mut dyn Kernels,
        cuts: impl Iterator<Item = Cut>,
        corner: i32,
        rule: FillRule,
    ) -> Result<Option<i32>, Error> {
        self.load(cuts)?;
        let whole = Region {
            top: 0.0,
            bottom: 1.0,
            left: [0.0; 2],
            right: [1.0; 2],
            corner,
            start: 0,
            end: self.segments.len(),
        };
        let mean = f64::from(corner) + whole.integral(&self.segments);
        let (area, error) = (
            self.area(kernels, whole, rule)?,
            SAME * (whole.end + 1) as f64,
        );
        // Only a mean within ±1 can be that of a pixel that was never suspected.
        let is_signed = mean.abs() <= 1.0 + error && (area - mean.abs()).abs() <= error;
        Ok((!is_signed).then_some(((area * f64::from(FULL) + 0.5) as i32).clamp(0, FULL)))
    }

    /// Sorts the pieces from left to right, and joins those that are the same.
    #[inline]
    fn load(&mut self, cuts: impl Iterator<Item = Cut>) -> Result<(), Error> {
        self.keys.clear();
        for Cut { ends, winding } in cuts {
            let ends = u64::from(ends[0]) << 32 | u64::from(ends[1]);
            // Where very many edges coincide, they mostly come one after the other.
            match self.keys.last_mut() {
                Some(last) if last.0 == ends => last.1 += winding,
                _ => self.keys.try_push((ends, winding))?,
            }
        }
        sort(&mut self.keys, |&(ends, _)| ends);
        self.segments.clear();
        self.segments.make_room(self.keys.len())?;
        for same in self.keys.chunk_by(|a, b| a.0 == b.0) {
            let (ends, winding) = (same[0].0, same.iter().map(|&(_, winding)| winding).sum());
            let end = |end: u32| End {
                x: f64::from((end >> 16) as u16) / f64::from(FULL),
                y: f64::from(end as u16) / f64::from(FULL),
                place: if is_on_left(end) {
                    Place::OnLeft
                } else if end >> 16 == FULL as u32 {
                    Place::OnRight
                } else {
                    Place::Within
                },
            };
            let (upper, lower) = (end((ends >> 32) as u32), end(ends as u32));
            if winding != 0 && lower.y > 0.0 && upper.y < 1.0 {
                self.segments.push(Segment {
                    upper,
                    lower,
                    winding,
                });
            }
        }
        Ok(())
    }

    fn area(
        &mut self,
        kernels: &mut dyn Kernels,
        whole: Region,
        rule: FillRule,
    ) -> Result<f64, Error> {
        self.regions.clear();
        let (mut total, mut next) = (0.0, Some(whole));
        while let Some(region) = next.or_else(|| self.regions.pop()) {
            next = None;
            self.segments.truncate(region.end);
            let (segments, area) = (&self.segments[region.start..], region.area());
            let (mut least, mut most, mut changers) = (region.corner, region.corner, 0);
            for segment in segments {
                let change = segment.change();
                (least, most, changers) = (
                    least + change.min(0),
                    most + change.max(0),
                    changers + i32::from(change != 0),
                );
            }
            let (is_least_inside, is_most_inside) = (rule.is_inside(least), rule.is_inside(most));
            if (changers <= 1 && is_least_inside == is_most_inside)
                || (rule == FillRule::NonZero && (least > 0 || most < 0))
            {
                total += if is_least_inside { area } else { 0.0 };
            } else if changers == 1 {
                let changed =
                    region.integral(segments) / f64::from(least + most - 2 * region.corner);
                total += if rule.is_inside(region.corner) {
                    area - changed
                } else {
                    changed
                };
            } else if segments.len() <= MAX_SEGMENTS {
                let slabs = region.slabs(segments);
                total += kernels.slab_area(&slabs, rule) as f64 / (SCALE * SCALE);
            } else if area < SPECK {
                total += signed(
                    f64::from(region.corner) * area + region.integral(segments),
                    area,
                    rule,
                );
            } else {
                let pivot = segments[segments.len() / 2];
                self.segments.make_room(region.end - region.start)?;
                let [first, second] = if pivot.upper.y > region.top {
                    self.split_at(region, pivot.upper.y)
                } else if pivot.lower.y < region.bottom {
                    self.split_at(region, pivot.lower.y)
                } else {
                    self.split_along(region, pivot)
                };
                self.regions.try_push(first)?;
                next = Some(second);
            }
        }
        Ok(total)
    }

    /// The parts above and below `y`. The first keeps its segments in place.
    #[inline(always)]
    fn split_at(&mut self, region: Region, y: f64) -> [Region; 2] {
        let (mut kept, mut corner) = (region.start, region.corner);
        for index in region.start..region.end {
            let mut segment = self.segments[index];
            if segment.upper.y >= y && segment.lower.y > y {
                self.segments.push(segment);
                continue;
            }
            // Its ends on the left side are passed on the way to the lower part's corner.
            corner -= segment.winding * i32::from(segment.upper.place == Place::OnLeft);
            if segment.lower.y > y {
                let share = (y - segment.upper.y) / (segment.lower.y - segment.upper.y);
                let cut = End {
                    y,
                    ..segment.at(share, Place::Within)
                };
                self.segments.push(Segment {
                    upper: cut,
                    ..segment
                });
                segment.lower = cut;
            } else {
                corner += segment.winding * i32::from(segment.lower.place == Place::OnLeft);
            }
            self.segments[kept] = segment;
            kept += usize::from(segment.upper.y < y);
        }
        let share = (y - region.top) / (region.bottom - region.top);
        let [left, right] =
            [region.left, region.right].map(|[top, bottom]| top + share * (bottom - top));
        [
            Region {
                bottom: y,
                left: [region.left[0], left],
                right: [region.right[0], right],
                end: kept,
                ..region
            },
            Region {
                top: y,
                left: [left, region.left[1]],
                right: [right, region.right[1]],
                corner,
                start: region.end,
                end: self.segments.len(),
                ..region
            },
        ]
    }

    /// The parts left and right of `pivot`, the middle segment, which spans the region.
    #[inline(always)]
    fn split_along(&mut self, region: Region, pivot: Segment) -> [Region; 2] {
        let side = [pivot.upper.x, pivot.lower.x];
        let slope = (side[1] - side[0]) / (region.bottom - region.top);
        let on_left = region.corner - pivot.winding * i32::from(pivot.upper.place == Place::OnLeft);
        let (mut kept, mut corner) = (region.start, on_left + pivot.winding);
        let middle = region.start + (region.end - region.start) / 2;
        for index in region.start..region.end {
            let segment = self.segments[index];
            let Segment {
                upper,
                lower,
                winding,
            } = segment;
            let gap = |end: End| end.x - (side[0] + slope * (end.y - region.top));
            let is_left = |end: End| {
                (end.place == Place::OnLeft) | ((end.place == Place::Within) & (gap(end) < 0.0))
            };
            // The ends at the top are passed on the way to the right part's corner.
            let passed = |end: End| {
                winding
                    * i32::from(end.y == region.top && end.place != Place::OnLeft && is_left(end))
            };
            if index == middle {
                continue;
            }
            corner += passed(upper) - passed(lower);
            let (mut left, mut right) = (segment, segment);
            if is_left(upper) != is_left(lower) {
                let (above, below) = (gap(upper).abs(), gap(lower).abs());
                let cut = segment.at(
                    if above > 0.0 {
                        above / (above + below)
                    } else {
                        0.0
                    },
                    Place::OnLeft,
                );
                let on_right = End {
                    place: Place::OnRight,
                    ..cut
                };
                if is_left(upper) {
                    (left.lower, right.upper) = (on_right, cut);
                } else {
                    (left.upper, right.lower) = (on_right, cut);
                }
            }
            if is_left(upper) | is_left(lower) {
                self.segments[kept] = left;
                kept += 1;
            }
            if !(is_left(upper) & is_left(lower)) {
                self.segments.push(right);
            }
        }
        [
            Region {
                right: side,
                corner: on_left,
                end: kept,
                ..region
            },
            Region {
                left: side,
                corner,
                start: region.end,
                end: self.segments.len(),
                ..region
            },
        ]
    }
}
