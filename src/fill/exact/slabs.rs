//! The area of a region that holds only a few segments.
//!
//! The region is cut into slabs at every height where a segment ends or two cross. Within a slab
//! nothing changes its order, so the line through its middle has the mean of its covered width.
//!
//! Positions are whole multiples of 2^-24 pixel, and all sums are of integers. A segment's floats are
//! off by at most 2^-22 of a pixel's area.

use crate::base::{below, sort_few};
use crate::fill::options::FillRule;

pub(crate) const MAX_SEGMENTS: usize = 8;

/// The top, the ends of all segments, their crossings, and room for a vector that overshoots.
pub(crate) const MAX_HEIGHTS: usize = 64;

/// One pixel.
pub(crate) const SCALE: f64 = (1 << 24) as f64;

type Each<T> = [T; MAX_SEGMENTS];

/// A region and its segments. A place that holds no segment has no height.
#[derive(Default)]
pub(crate) struct Slabs {
    pub(crate) top: i32,
    pub(crate) bottom: i32,
    /// The x at the top and the slope, of the left side and of the right.
    pub(crate) sides: [[f32; 2]; 2],
    pub(crate) corner: i32,
    pub(crate) count: usize,
    pub(crate) tops: Each<i32>,
    pub(crate) bottoms: Each<i32>,
    pub(crate) xs: Each<f32>,
    pub(crate) slopes: Each<f32>,
    pub(crate) windings: Each<i32>,
    /// What passing the upper end, and the lower, adds on the way down the left side.
    pub(crate) steps: [Each<i32>; 2],
}

/// The heights at which slabs begin, in no order and perhaps more than once.
pub(crate) struct Heights {
    pub(crate) list: [i32; MAX_HEIGHTS],
    pub(crate) len: usize,
}

impl Heights {
    /// Adds `y` if it `is_wanted`.
    #[inline(always)]
    pub(crate) fn push(&mut self, y: i32, is_wanted: bool) {
        self.list[below::<MAX_HEIGHTS>(self.len)] = y;
        self.len += usize::from(is_wanted);
    }
}

impl Slabs {
    /// The top, and the ends between it and the bottom.
    #[inline(always)]
    pub(crate) fn ends(&self) -> Heights {
        let mut heights = Heights {
            list: [self.top; MAX_HEIGHTS],
            len: 1,
        };
        for (&top, &bottom) in self.tops.iter().zip(&self.bottoms).take(self.count) {
            heights.push(top, top > self.top);
            heights.push(bottom, bottom < self.bottom);
        }
        heights
    }

    fn x_at(&self, segment: usize, y: i32) -> f32 {
        self.xs[segment] + (y - self.tops[segment]) as f32 * self.slopes[segment]
    }

    /// The covered area, in units of `1 / SCALE²`.
    pub(crate) fn area(&self, rule: FillRule) -> i64 {
        let mut heights = self.ends();
        for one in 0..self.count {
            for other in 0..one {
                let (top, bottom) = (
                    self.tops[one].max(self.tops[other]),
                    self.bottoms[one].min(self.bottoms[other]),
                );
                let [above, below] = [top, bottom].map(|y| self.x_at(other, y) - self.x_at(one, y));
                if top < bottom && above * below < 0.0 {
                    heights.push(
                        top + ((bottom - top) as f32 * (above / (above - below))) as i32,
                        true,
                    );
                }
            }
        }
        let heights = &mut heights.list[..heights.len];
        sort_few(heights, |&y| y);
        let bottoms = heights[1..].iter().chain([&self.bottom]);
        let slabs = heights
            .iter()
            .zip(bottoms)
            .filter(|(top, bottom)| top < bottom);
        slabs
            .map(|(&top, &bottom)| {
                i64::from(bottom - top) * i64::from(self.width(top, bottom, rule))
            })
            .sum()
    }

    /// The covered width in the middle of a slab.
    fn width(&self, top: i32, bottom: i32, rule: FillRule) -> i32 {
        let at = |[x, slope]: [f32; 2], from: i32| {
            (x + (top + bottom - 2 * from) as f32 * (0.5 * slope)) as i32
        };
        let (mut on_left, mut passed) = (self.corner, [(0, 0); MAX_SEGMENTS]);
        for (segment, passed) in passed[..self.count].iter_mut().enumerate() {
            let (has_begun, has_ended) = (self.tops[segment] <= top, self.bottoms[segment] <= top);
            on_left += self.steps[0][segment] * i32::from(has_begun)
                + self.steps[1][segment] * i32::from(has_ended);
            if has_begun && !has_ended {
                *passed = (
                    at([self.xs[segment], self.slopes[segment]], self.tops[segment]),
                    self.windings[segment],
                );
            }
        }
        let passed = &mut passed[..self.count];
        sort_few(passed, |&(x, _)| x);
        let (right, is_inside) = (at(self.sides[1], self.top), |winding| {
            i32::from(rule.is_inside(winding))
        });
        let mut width = is_inside(on_left) * (right - at(self.sides[0], self.top));
        for &(x, winding) in &*passed {
            width += (is_inside(on_left + winding) - is_inside(on_left)) * (right - x);
            on_left += winding;
        }
        width
    }
}
