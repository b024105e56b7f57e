//! The work of an exact fill that a back end does in its own way.

use super::bvh::{Aabb, Bvh, ScalarNodes};
use super::meet::{Meeting, meet};
use super::slabs::Slabs;
use crate::base::{Error, Grow};
use crate::fill::options::FillRule;
use crate::geometry::Outline;
use alloc::vec::Vec;
use core::ops::Range;

pub(crate) trait Kernels {
    /// Lists the meetings of `outline`, and may build `bvh` for that. It may give up, and return
    /// false, if there are more than `most` pairs of near neighbours.
    fn meetings(
        &mut self,
        outline: &Outline,
        bvh: &mut Bvh,
        most: usize,
        found: &mut Vec<Meeting>,
    ) -> Result<bool, Error>;

    /// Lists the edges whose boxes meet `wanted`, and builds `bvh` for that if need be.
    fn search(
        &self,
        outline: &Outline,
        bvh: &mut Bvh,
        wanted: Aabb,
        found: &mut Vec<u32>,
    ) -> Result<(), Error>;

    /// The floor of `edges` of the last outline, which meet no other, if that needs no search.
    fn quick_floor(&self, _: &Outline, _edges: Range<usize>) -> Option<i32> {
        None
    }

    fn slab_area(&self, slabs: &Slabs, rule: FillRule) -> i64;
}

pub(crate) struct ScalarKernels;

impl Kernels for ScalarKernels {
    fn meetings(
        &mut self,
        outline: &Outline,
        bvh: &mut Bvh,
        most: usize,
        found: &mut Vec<Meeting>,
    ) -> Result<bool, Error> {
        bvh.build(ScalarNodes, outline)?;
        let Some(pairs) = bvh.pairs(ScalarNodes, most)? else {
            return Ok(false);
        };
        for meeting in pairs.iter().filter_map(|&pair| meet(outline, pair)) {
            found.try_push(meeting)?;
        }
        Ok(true)
    }

    fn search(
        &self,
        _: &Outline,
        bvh: &mut Bvh,
        wanted: Aabb,
        found: &mut Vec<u32>,
    ) -> Result<(), Error> {
        debug_assert!(bvh.is_built, "the meetings come first");
        bvh.search(ScalarNodes, wanted, found)
    }

    fn slab_area(&self, slabs: &Slabs, rule: FillRule) -> i64 {
        slabs.area(rule)
    }
}
