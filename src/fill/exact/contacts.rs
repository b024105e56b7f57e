//! Where the edges of an outline meet each other.
//!
//! An edge has a winding number on either side, and the two differ by one. The lesser is its
//! *floor*. Along a contour, the floor changes only where another edge crosses, and then by one.
//! So it is counted once for each contour, along a ray, and from there on it is followed.

use super::budget::Budget;
use super::bvh::Bvh;
use super::kernels::Kernels;
use super::meet::{Meeting, Meetings};
use super::order::{downwards, is_left_at};
use crate::base::{Error, Grow, sort};
use crate::geometry::{Outline, Vertex};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(crate) struct Contacts {
    pub(crate) meetings: Vec<Meeting>,
    bvh: Bvh,
    /// See [`Bvh::stretch`].
    is_stretched: bool,
    /// The edges that the last search found.
    near: Vec<u32>,
    /// How many edges the rays have asked, since it was last taken.
    pub(crate) asked: usize,
    /// Each contour's place on a curve that fills the plane, and its first vertex and its end.
    order: Vec<(u32, [u32; 2])>,
    unsorted: Vec<Vertex>,
}

/// With more contours, the tree gains by having them in order.
const FEW_CONTOURS: usize = 16;

/// With more, the rays gain by [`Bvh::stretch`].
const MANY_CONTOURS: usize = 64;

impl Contacts {
    /// Finds the meetings of an outline that has no repeated vertex. It gives up, and returns false, once
    /// the `budget` is spent.
    #[inline]
    pub(crate) fn find(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Error> {
        self.meetings.clear();
        (self.bvh.is_built, self.asked) = (false, 0);
        let meetings = &mut Meetings {
            outline,
            found: &mut self.meetings,
            has_touch: false,
        };
        if !kernels.meet_all(meetings, &mut self.bvh, budget)? {
            return Ok(false);
        }
        self.is_stretched = outline.ends().len() > MANY_CONTOURS && self.bvh.is_built;
        if self.is_stretched {
            self.bvh.stretch(outline);
        }
        meetings.add_spikes().map(|()| true)
    }

    /// Artwork scatters its contours, and the tree takes them as they come.
    #[inline(always)]
    pub(crate) fn sort_contours(&mut self, outline: &mut Outline) -> Result<(), Error> {
        if outline.ends().len() > FEW_CONTOURS && outline.sub_edges().is_empty() {
            self.put_in_morton_order(outline)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn put_in_morton_order(&mut self, outline: &mut Outline) -> Result<(), Error> {
        let vertices = &outline.vertices()[..outline.len()];
        let starts = || outline.polylines().map(|contour| vertices[contour.start]);
        let least = starts().fold([i32::MAX; 2], |least, [x, y]| {
            [least[0].min(x), least[1].min(y)]
        });
        let offsets = |[x, y]: Vertex| [x.abs_diff(least[0]), y.abs_diff(least[1])];
        let all_bits = starts().map(offsets).fold(0, |all, [x, y]| all | x | y);
        let shift = (u32::BITS - all_bits.leading_zeros()).saturating_sub(16);
        self.order.clear();
        self.order.make_room(outline.ends().len())?;
        self.order.extend(outline.polylines().map(|contour| {
            let [x, y] = offsets(vertices[contour.start]).map(|offset| spread(offset >> shift));
            (x | y << 1, [contour.start as u32, contour.end as u32])
        }));
        sort(&mut self.order, |&(place, _)| place);
        self.unsorted.clear();
        self.unsorted.make_room(vertices.len())?;
        self.unsorted.extend_from_slice(vertices);
        outline.clear();
        let mut contours = self
            .order
            .iter()
            .map(|&(_, [start, end])| &self.unsorted[start as usize..end as usize]);
        contours.try_for_each(|contour| outline.push_polyline(contour, false))
    }

    /// The floor of `edges` that meet no other. Horizontal edges cannot tell.
    #[inline(always)]
    pub(crate) fn floor_of_free(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        mut edges: Range<usize>,
    ) -> Result<Option<i32>, Error> {
        if let Some(floor) = kernels.quick_floor(outline, edges.clone()) {
            return Ok(Some(floor));
        }
        let vertices = outline.vertices();
        let sloped = edges.find(|&edge| vertices[edge][1] != vertices[edge + 1][1]);
        sloped
            .map(|edge| self.floor_at_top(kernels, outline, edge))
            .transpose()
    }

    /// The floor of an edge in its first tick, from the edges that a ray to the left crosses.
    #[inline(never)]
    pub(crate) fn floor_at_top(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        own: usize,
    ) -> Result<i32, Error> {
        let vertices = outline.vertices();
        let (ends @ [[x, y], [other_x, _]], winding) =
            downwards([vertices[own], vertices[own + 1]]);
        let (near, far) = (x.min(other_x), x.max(other_x));
        let left = if self.is_stretched { near } else { -i32::MAX };
        self.near.clear();
        kernels.search(
            outline,
            &mut self.bvh,
            [left, y + 1, far, y],
            &mut self.near,
        )?;
        self.asked += self.near.len();
        let mut floor = winding.min(0);
        for edge in self.near.iter().map(|&edge| edge as usize) {
            let (from, to) = (vertices[edge], vertices[edge + 1]);
            let is_left = from[0].max(to[0]) < near
                || edge != own && is_left_at(downwards([from, to]).0, ends, edge < own, y);
            floor += i32::from(is_left) * if from[1] < to[1] { 1 } else { -1 };
        }
        Ok(floor)
    }
}

/// Moves each of 16 bits to twice its place.
fn spread(mut bits: u32) -> u32 {
    for shift in [8, 4, 2, 1] {
        // The mask has `shift` ones and as many zeros in turn.
        bits = (bits | bits << shift) & (u32::MAX / ((1 << shift) + 1));
    }
    bits
}
