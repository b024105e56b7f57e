//! Where the edges of an outline meet each other.
//!
//! An edge has a winding number on either side, and the two differ by one. The lesser is its
//! *floor*. Along a contour, the floor changes only where another edge crosses, and then by one.
//! Where edges only touch, it has to be counted afresh.

use super::boxes::{Box, Plain, Tree};
#[cfg(vectors)]
use super::few_boxes_lanes::{FewBoxes, MAX_VERTICES as FEW};
use super::meet::{Meeting, is_flat, meet};
use super::winding::side;
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::geometry::Outline;
use crate::memory::Grow;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(super) struct Contacts {
    pub(super) meetings: Vec<Meeting>,
    tree: Tree,
    has_tree: bool,
    /// The edges that the last search found.
    near: Vec<u32>,
    /// Empty until the first small outline, and then of one.
    #[cfg(vectors)]
    few: Vec<FewBoxes>,
    #[cfg(vectors)]
    pairs: Vec<[u32; 2]>,
}

impl Contacts {
    /// Finds the meetings of an outline. It may give up, and return false, if there are more than
    /// `most` pairs of near neighbours.
    #[inline]
    pub(super) fn find(&mut self, cpu: Cpu, outline: &Outline, most: usize) -> Result<bool, Error> {
        self.meetings.clear();
        self.has_tree = false;
        if !lanes_or_plain!(cpu, simd => self.find_in_lanes(simd, outline, most), self.find_plainly(outline, most))?
        {
            return Ok(false);
        }
        for contour in outline.polylines().filter(|contour| contour.len() <= 4) {
            if is_flat(&outline.vertices()[contour.clone()]) {
                for edge in contour.start as u32..contour.end as u32 - 1 {
                    self.meetings.try_push(Meeting {
                        edges: [edge; 2],
                        ..Meeting::default()
                    })?;
                }
            }
        }
        Ok(true)
    }

    #[inline(never)]
    fn find_plainly(&mut self, outline: &Outline, most: usize) -> Result<bool, Error> {
        self.build_tree(Cpu::PLAIN, outline)?;
        let Some(pairs) = self.tree.pairs(Plain, most)? else {
            return Ok(false);
        };
        for meeting in pairs.iter().filter_map(|&pair| meet(outline, pair)) {
            self.meetings.try_push(meeting)?;
        }
        Ok(true)
    }

    #[cfg(vectors)]
    #[inline(always)]
    fn find_in_lanes(
        &mut self,
        simd: crate::cpu::Vectors,
        outline: &Outline,
        most: usize,
    ) -> Result<bool, Error> {
        let pairs = if outline.len() <= FEW {
            crate::memory::only(&mut self.few, || FewBoxes::EMPTY)?.pairs(
                simd,
                outline,
                &mut self.pairs,
            )?;
            &self.pairs[..]
        } else {
            self.build_tree(simd.into(), outline)?;
            let Some(pairs) = self.tree.pairs(simd, most)? else {
                return Ok(false);
            };
            pairs
        };
        super::meet_lanes::meet_all(simd, outline, pairs, &mut self.meetings).map(|()| true)
    }

    #[inline(never)]
    fn build_tree(&mut self, cpu: Cpu, outline: &Outline) -> Result<(), Error> {
        lanes_or_plain!(cpu, simd => self.tree.build(simd, outline), self.tree.build(Plain, outline))?;
        self.has_tree = true;
        Ok(())
    }

    /// The edges whose boxes meet `wanted`.
    pub(super) fn near(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        wanted: Box,
    ) -> Result<&[u32], Error> {
        if !self.has_tree {
            self.build_tree(cpu, outline)?;
        }
        let (tree, near) = (&self.tree, &mut self.near);
        near.clear();
        lanes_or_plain!(cpu, simd => tree.search(simd, wanted, near), tree.search(Plain, wanted, near))?;
        Ok(near)
    }

    /// The floor of `edges` that meet no other, and how many edges were asked. Horizontal edges
    /// cannot tell.
    ///
    /// It is counted along a ray from the middle of one of them, which no other edge passes through.
    pub(super) fn floor_of_free(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        mut edges: Range<usize>,
    ) -> Result<Option<(i32, usize)>, Error> {
        let vertices = outline.vertices();
        let Some(own) = edges.find(|&edge| vertices[edge][1] != vertices[edge + 1][1]) else {
            return Ok(None);
        };
        let (from, to) = (vertices[own], vertices[own + 1]);
        let y = ((i64::from(from[1]) + i64::from(to[1])) >> 1) as i32;
        let (mut floor, mut asked) = (-i32::from(from[1] > to[1]), 0);
        let mut ask = |edge: usize| {
            let (a, b) = (vertices[edge], vertices[edge + 1]);
            let winding = i32::from(b[1] > y) - i32::from(a[1] > y);
            // The sum of the two ends' sides is twice the middle's. The edge itself has 0.
            let is_left = if winding > 0 {
                side(a, b, from) < -side(a, b, to)
            } else {
                side(a, b, from) > -side(a, b, to)
            };
            (floor, asked) = (floor + winding * i32::from(is_left), asked + 1);
        };
        #[cfg(vectors)]
        if let Some(simd) = cpu.vectors().filter(|_| outline.len() <= FEW) {
            let on_left = fearless_simd::Simd::vectorize(
                simd,
                #[inline(always)]
                || self.few[0].leftwards(simd, outline, own, y, ask),
            );
            return Ok(Some((floor + on_left, asked)));
        }
        let near = self.near(cpu, outline, [i32::MIN + 1, y, from[0].max(to[0]), y])?;
        near.iter().for_each(|&edge| ask(edge as usize));
        Ok(Some((floor, asked)))
    }
}
