//! An outline as chains that only run downwards, and which of two is on the left.
//!
//! The sweep orders chains by their exact x on the lines of the vertices' grid. So its result is a
//! function of the edges alone: it needs no crossing points, and does not depend on where a contour
//! starts or where the sweep does.

use super::order::Id;
use crate::base::{Error, Grow};
use crate::geometry::{Edge, Fixed, FixedPoint, Outline};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

/// How many edges ahead two neighbours are compared. Beyond that they may no longer be neighbours.
const LOOKAHEAD: usize = 16;

#[derive(Clone, Copy, Default)]
pub(crate) struct Chain {
    /// The upper point of an edge at or above the sweep line.
    cursor: u32,
    first_point: u32,
    last_point: u32,
    pub(crate) top: Fixed,
    pub(crate) bottom: Fixed,
    min_x: Fixed,
    max_x: Fixed,
    pub(crate) winding: i32,
}

#[derive(Default)]
pub(crate) struct Chains {
    /// Every chain's points, from its top down. Horizontal edges stay inside a chain.
    points: Vec<FixedPoint>,
    /// By id. The first stands for no chain.
    pub(crate) list: Vec<Chain>,
}

impl Chains {
    pub(crate) fn cut(&mut self, outline: &Outline) -> Result<(), Error> {
        self.points.clear();
        self.list.clear();
        self.list.try_push(Chain::default())?;
        for polyline in outline.polylines() {
            let mut rest = &outline.vertices()[polyline];
            while let Some(level) = rest.windows(2).position(|pair| pair[0][1] != pair[1][1]) {
                rest = &rest[level..];
                let winding = if rest[0][1] < rest[1][1] { 1 } else { -1 };
                let turns = |pair: &[[i32; 2]]| pair[0][1].cmp(&pair[1][1]) as i32 == winding;
                let last = rest.windows(2).position(turns).unwrap_or(rest.len() - 1);
                let points = rest[..=last].iter().map(|&vertex| FixedPoint::from(vertex));
                let [from, to] = [0, last].map(|index| Fixed(rest[index][1]));
                if winding > 0 {
                    self.push(points, [from, to], winding)?;
                } else {
                    self.push(points.rev(), [to, from], winding)?;
                }
                rest = &rest[last..];
            }
        }
        for part in outline.sub_edges() {
            let heights = [part.top.floor(), part.bottom.floor()];
            self.push([part.upper, part.lower].into_iter(), heights, part.winding)?;
        }
        Ok(())
    }

    #[inline]
    fn push(
        &mut self,
        points: impl ExactSizeIterator<Item = FixedPoint>,
        [top, bottom]: [Fixed; 2],
        winding: i32,
    ) -> Result<(), Error> {
        let cursor = self.points.len() as u32;
        let (mut min_x, mut max_x) = (Fixed(i32::MAX), Fixed(i32::MIN));
        self.points.make_room(points.len())?;
        self.points.extend(
            points.inspect(|point| (min_x, max_x) = (min_x.min(point.x), max_x.max(point.x))),
        );
        self.list.try_push(Chain {
            cursor,
            first_point: cursor,
            last_point: self.points.len() as u32 - 1,
            top,
            bottom,
            min_x,
            max_x,
            winding,
        })
    }

    /// The upper point of the chain's edge at `y`. The sweep never asks for a lesser `y` again.
    #[inline]
    fn advance(&mut self, id: Id, y: Fixed) -> u32 {
        let chain = &mut self.list[id as usize];
        while self.points[chain.cursor as usize + 1].y <= y {
            chain.cursor += 1;
        }
        chain.cursor
    }

    /// The points of a chain, from the upper one of its edge at `y` on.
    #[inline]
    pub(crate) fn points_from(&self, id: Id, y: Fixed) -> &[FixedPoint] {
        let chain = &self.list[id as usize];
        let points = &self.points[chain.first_point as usize..=chain.last_point as usize];
        if y < points[1].y {
            points
        } else {
            &points[points.partition_point(|point| point.y <= y) - 1..]
        }
    }

    /// Whether chain `a` is left of chain `b` at `y`. This is a strict total order.
    #[inline]
    pub(crate) fn is_left(&mut self, a: Id, b: Id, y: Fixed) -> bool {
        let (own, other) = (&self.list[a as usize], &self.list[b as usize]);
        if own.max_x < other.min_x || other.max_x < own.min_x {
            return own.max_x < other.min_x;
        }
        let [own, other] = [a, b].map(|id| {
            let upper = self.advance(id, y) as usize;
            Edge::downwards(self.points[upper], self.points[upper + 1])
        });
        first_swap([&own, &other], a < b, y..Fixed(y.0 + 1)).is_none()
    }

    /// The first height from `y` on at which `left` may not be left of `right`, while both last.
    /// If it is `y` itself, they are out of order there.
    #[inline]
    pub(crate) fn first_doubt(&mut self, left: Id, right: Id, mut y: Fixed) -> Option<Fixed> {
        let (own, other) = (self.list[left as usize], self.list[right as usize]);
        if own.max_x < other.min_x {
            return None;
        }
        let end = own.bottom.min(other.bottom);
        let (mut a, mut b) = (
            self.advance(left, y) as usize,
            self.advance(right, y) as usize,
        );
        for _ in 0..LOOKAHEAD {
            let [own, other] =
                [a, b].map(|upper| Edge::downwards(self.points[upper], self.points[upper + 1]));
            let bottom = own.lower.y.min(other.lower.y).min(end);
            if y < bottom
                && let Some(swap) = first_swap([&own, &other], left < right, y..bottom)
            {
                return Some(swap);
            }
            if bottom == end {
                return None;
            }
            y = bottom;
            a += usize::from(own.lower.y == bottom);
            b += usize::from(other.lower.y == bottom);
        }
        Some(y)
    }
}

/// The first of `heights` at which `left` is not left of `right`.
///
/// Edges that meet on a line of the grid are in the order that they have just below it. Those that
/// lie on one line go by their endpoints, and only identical ones by `is_older`.
#[inline(always)]
fn first_swap([left, right]: [&Edge; 2], is_older: bool, heights: Range<Fixed>) -> Option<Fixed> {
    if left.upper.x.max(left.lower.x) < right.upper.x.min(right.lower.x) {
        return None;
    }
    let (gap, growth) = left.gap_to(right, heights.start);
    let is_in_order = match (gap, growth).cmp(&(0, 0)) {
        Ordering::Equal => {
            (left.upper, left.lower, !is_older) < (right.upper, right.lower, is_older)
        }
        order => order.is_gt(),
    };
    if !is_in_order {
        return Some(heights.start);
    }
    let closes = growth < 0 && gap + growth * i128::from(heights.end - heights.start - 1) <= 0;
    closes.then(|| {
        let lines = (gap as u128).div_ceil(growth.unsigned_abs());
        Fixed((heights.start.units() + lines as i64) as i32)
    })
}
