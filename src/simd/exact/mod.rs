//! The [`Kernels`] of exact fills.

mod all_pairs;
mod bvh;
mod meet;

use super::exact::all_pairs::{AllPairs, MAX_PAIRED};
use super::token::{Token, out_of_line, vectorize};
use crate::base::{Error, only};
use crate::fill::exact::budget::Budget;
use crate::fill::exact::bvh::{Aabb, Bvh};
use crate::fill::exact::kernels::Kernels;
use crate::fill::exact::meet::Meetings;
use crate::fill::exact::order::{downwards, is_left_at};
use crate::geometry::Outline;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(crate) struct ExactMemory {
    /// Empty until the first small outline, and then of one.
    all_pairs: Vec<AllPairs>,
    pairs: Vec<[u32; 2]>,
}

pub(crate) struct SimdKernels<'a>(pub(crate) Token, pub(crate) &'a mut ExactMemory);

impl Kernels for SimdKernels<'_> {
    fn meet_all(
        &mut self,
        meetings: &mut Meetings<'_>,
        bvh: &mut Bvh,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Error> {
        let Self(simd, ExactMemory { all_pairs, pairs }) = self;
        let (simd, outline) = (*simd, meetings.outline);
        let mut meet = |pairs: &[[u32; 2]], budget: &mut Budget<'_>| {
            if !pairs.is_empty() {
                out_of_line!(simd, || meet::add_all(simd, pairs, meetings))?;
            }
            Ok(budget.spend_on_edges(pairs.len(), meetings.found.len()))
        };
        vectorize!(simd, move || {
            if outline.len() <= MAX_PAIRED {
                only(all_pairs, || AllPairs::EMPTY)?.pairs(simd, outline, pairs)?;
                meet(pairs, budget)
            } else {
                build(simd, bvh, outline)?;
                bvh.pairs(simd, budget, meet)
            }
        })
    }

    fn search(
        &self,
        outline: &Outline,
        bvh: &mut Bvh,
        wanted: Aabb,
        found: &mut Vec<u32>,
    ) -> Result<(), Error> {
        if !bvh.is_built {
            build(self.0, bvh, outline)?;
        }
        vectorize!(self.0, || bvh.search(self.0, wanted, found))
    }

    fn quick_floor(&self, outline: &Outline, edges: Range<usize>) -> Option<i32> {
        let Self(simd, ExactMemory { all_pairs, .. }) = self;
        let all_pairs = all_pairs.first().filter(|_| outline.len() <= MAX_PAIRED)?;
        let ((own, y), vertices, simd) = (all_pairs.ray(edges)?, outline.vertices(), *simd);
        vectorize!(simd, move || {
            let (ends, winding) = downwards([vertices[own], vertices[own + 1]]);
            let mut floor = winding.min(0);
            let ask = |edge: usize| {
                let (other, winding) = downwards([vertices[edge], vertices[edge + 1]]);
                floor += winding * i32::from(is_left_at(other, ends, edge < own, y));
            };
            Some(all_pairs.leftwards(simd, outline.len(), own, ask) + floor)
        })
    }
}

#[inline(never)]
fn build(simd: Token, bvh: &mut Bvh, outline: &Outline) -> Result<(), Error> {
    vectorize!(simd, || bvh.build(simd, outline))
}
