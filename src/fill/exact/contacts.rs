//! Where the edges of an outline meet each other.
//!
//! An edge has a winding number on either side, and the two differ by one. The lesser is its
//! *floor*. Along a contour, the floor changes only where another edge crosses, and then by one.
//! Where edges only touch, it has to be counted afresh.

use super::boxes::{Box, Plain, Tree};
#[cfg(vectors)]
use super::few_boxes_lanes::{FewBoxes, MAX_VERTICES as FEW};
use super::meet::{Meeting, is_flat, meet};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::geometry::{Outline, Vertex};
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
    /// It is counted along a ray from one of them, half a unit below a whole one, where no vertex is.
    #[inline(always)]
    pub(super) fn floor_of_free(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        edges: Range<usize>,
    ) -> Result<Option<(i32, usize)>, Error> {
        #[cfg(vectors)]
        if let Some(simd) = cpu.vectors().filter(|_| outline.len() <= FEW)
            && let Some((own, y)) = self.few[0].ray(edges.clone())
        {
            let (few, vertices) = (&self.few[0], outline.vertices());
            let floor = fearless_simd::Simd::vectorize(
                simd,
                #[inline(always)]
                move || {
                    let mut floor = own_floor(vertices, own);
                    let ask = |edge| floor += winding_on_left(vertices, edge, (own, y));
                    few.leftwards(simd, outline.len(), own, ask) + floor
                },
            );
            return Ok(Some((floor, 1)));
        }
        self.floor_in_tree(cpu, outline, edges)
    }

    #[inline(never)]
    fn floor_in_tree(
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
        let y = from[1].min(to[1]);
        let near = self.near(cpu, outline, [i32::MIN + 1, y + 1, from[0].max(to[0]), y])?;
        let windings = near
            .iter()
            .map(|&edge| winding_on_left(vertices, edge as usize, (own, y)));
        let floor = own_floor(vertices, own) + windings.sum::<i32>();
        Ok(Some((floor, near.len())))
    }
}

/// The floor of an edge with nothing on its left.
#[inline(always)]
fn own_floor(vertices: &[Vertex], edge: usize) -> i32 {
    -i32::from(vertices[edge][1] > vertices[edge + 1][1])
}

/// The winding of `edge` if it is left of the edge `own`, and else 0. Both pass the height `y + 1/2`.
#[inline]
fn winding_on_left(vertices: &[Vertex], edge: usize, (own, y): (usize, i32)) -> i32 {
    // Twice the x there as a fraction, in 64 bits over 32.
    let x_of = |edge: usize| {
        let ([x0, y0], [x1, y1]) = (
            vertices[edge].map(i64::from),
            vertices[edge + 1].map(i64::from),
        );
        let (above, below) = (2 * (i64::from(y) - y0) + 1, 2 * (y1 - i64::from(y)) - 1);
        (x0 * below + x1 * above, y1 - y0)
    };
    let ((x, dy), (own_x, own_dy)) = (x_of(edge), x_of(own));
    let gap = i128::from(own_x) * i128::from(dy) - i128::from(x) * i128::from(own_dy);
    let is_left = gap != 0 && (gap > 0) == ((dy > 0) == (own_dy > 0));
    dy.signum() as i32 * i32::from(is_left)
}
