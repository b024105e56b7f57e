//! The work of an exact fill that a back end does in its own way.

use super::budget::Budget;
use super::bvh::{Aabb, Bvh, ScalarNodes};
use super::meet::Meetings;
use crate::base::Error;
use crate::geometry::Outline;
use alloc::vec::Vec;
use core::ops::Range;

pub(crate) trait Kernels {
    /// Adds the meetings of all pairs of edges whose boxes meet, and may build `bvh` for that. It gives
    /// up, and returns false, once the `budget` is spent.
    fn meet_all(
        &mut self,
        meetings: &mut Meetings<'_>,
        bvh: &mut Bvh,
        budget: &mut Budget<'_>,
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
}

pub(crate) struct ScalarKernels;

impl Kernels for ScalarKernels {
    fn meet_all(
        &mut self,
        meetings: &mut Meetings<'_>,
        bvh: &mut Bvh,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Error> {
        bvh.build(ScalarNodes, meetings.outline)?;
        bvh.pairs(ScalarNodes, budget, |pairs, budget| {
            pairs.iter().try_for_each(|&pair| meetings.add(pair))?;
            Ok(budget.spend_on_edges(pairs.len(), meetings.found.len()))
        })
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
}
