//! Where the edges of an outline meet each other.
//!
//! An edge has a winding number on either side, and the two differ by one. The lesser is its
//! *floor*. Along a contour, the floor changes only where another edge crosses, and then by one.
//! Where edges only touch, it has to be counted afresh.

use super::bvh::{Aabb, Bvh};
use super::kernels::Kernels;
use super::meet::{Meeting, is_flat};
use crate::base::{Error, Grow};
use crate::geometry::{Outline, Vertex};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(crate) struct Contacts {
    pub(crate) meetings: Vec<Meeting>,
    bvh: Bvh,
    /// The edges that the last search found.
    near: Vec<u32>,
}

impl Contacts {
    /// Finds the meetings of an outline. It may give up, and return false, if there are more than
    /// `most` pairs of near neighbours.
    #[inline]
    pub(crate) fn find(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        most: usize,
    ) -> Result<bool, Error> {
        self.meetings.clear();
        self.bvh.is_built = false;
        if !kernels.meetings(outline, &mut self.bvh, most, &mut self.meetings)? {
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

    /// The edges whose boxes meet `wanted`.
    pub(crate) fn near(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        wanted: Aabb,
    ) -> Result<&[u32], Error> {
        self.near.clear();
        kernels.search(outline, &mut self.bvh, wanted, &mut self.near)?;
        Ok(&self.near)
    }

    /// The floor of `edges` that meet no other, and how many edges were asked. Horizontal edges
    /// cannot tell.
    ///
    /// It is counted along a ray from one of them, half a unit below a whole one, where no vertex is.
    #[inline(always)]
    pub(crate) fn floor_of_free(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        edges: Range<usize>,
    ) -> Result<Option<(i32, usize)>, Error> {
        match kernels.quick_floor(outline, edges.clone()) {
            Some(floor) => Ok(Some((floor, 1))),
            None => self.floor_in_tree(kernels, outline, edges),
        }
    }

    #[inline(never)]
    fn floor_in_tree(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        mut edges: Range<usize>,
    ) -> Result<Option<(i32, usize)>, Error> {
        let vertices = outline.vertices();
        let Some(own) = edges.find(|&edge| vertices[edge][1] != vertices[edge + 1][1]) else {
            return Ok(None);
        };
        let (from, to) = (vertices[own], vertices[own + 1]);
        let y = from[1].min(to[1]);
        let near = self.near(
            kernels,
            outline,
            [i32::MIN + 1, y + 1, from[0].max(to[0]), y],
        )?;
        let windings = near
            .iter()
            .map(|&edge| winding_on_left(vertices, edge as usize, (own, y)));
        let floor = own_floor(vertices, own) + windings.sum::<i32>();
        Ok(Some((floor, near.len())))
    }
}

/// The floor of an edge with nothing on its left.
#[inline(always)]
pub(crate) fn own_floor(vertices: &[Vertex], edge: usize) -> i32 {
    -i32::from(vertices[edge][1] > vertices[edge + 1][1])
}

/// The winding of `edge` if it is left of the edge `own`, and else 0. Both pass the height `y + 1/2`.
#[inline]
pub(crate) fn winding_on_left(vertices: &[Vertex], edge: usize, (own, y): (usize, i32)) -> i32 {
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
