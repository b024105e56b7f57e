//! The [`Kernels`] of exact fills.

mod all_pairs;
mod bvh;
mod meet;
mod slabs;

use super::exact::all_pairs::{AllPairs, MAX_PAIRED};
use super::exact::meet::meet_all;
use super::token::Token;
use crate::base::{Error, only};
use crate::fill::exact::bvh::{Aabb, Bvh};
use crate::fill::exact::contacts::{own_floor, winding_on_left};
use crate::fill::exact::kernels::Kernels;
use crate::fill::exact::meet::Meeting;
use crate::fill::exact::slabs::Slabs;
use crate::fill::options::FillRule;
use crate::geometry::Outline;
use alloc::vec::Vec;
use core::ops::Range;
use fearless_simd::prelude::*;

#[derive(Default)]
pub(crate) struct ExactMemory {
    /// Empty until the first small outline, and then of one.
    all_pairs: Vec<AllPairs>,
    pairs: Vec<[u32; 2]>,
}

pub(crate) struct SimdKernels<'a>(pub(crate) Token, pub(crate) &'a mut ExactMemory);

impl Kernels for SimdKernels<'_> {
    fn meetings(
        &mut self,
        outline: &Outline,
        bvh: &mut Bvh,
        most: usize,
        found: &mut Vec<Meeting>,
    ) -> Result<bool, Error> {
        let Self(simd, ExactMemory { all_pairs, pairs }) = self;
        let simd = *simd;
        simd.vectorize(
            #[inline(always)]
            move || {
                let pairs = if outline.len() <= MAX_PAIRED {
                    only(all_pairs, || AllPairs::EMPTY)?.pairs(simd, outline, pairs)?;
                    &pairs[..]
                } else {
                    build(simd, bvh, outline)?;
                    let Some(pairs) = bvh.pairs(simd, most)? else {
                        return Ok(false);
                    };
                    pairs
                };
                meet_all(simd, outline, pairs, found).map(|()| true)
            },
        )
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
        self.0.vectorize(
            #[inline(always)]
            || bvh.search(self.0, wanted, found),
        )
    }

    fn quick_floor(&self, outline: &Outline, edges: Range<usize>) -> Option<i32> {
        let all_pairs = self
            .1
            .all_pairs
            .first()
            .filter(|_| outline.len() <= MAX_PAIRED)?;
        let ((own, y), vertices, simd) = (all_pairs.ray(edges)?, outline.vertices(), self.0);
        simd.vectorize(
            #[inline(always)]
            move || {
                let mut floor = own_floor(vertices, own);
                let ask = |edge| floor += winding_on_left(vertices, edge, (own, y));
                Some(all_pairs.leftwards(simd, outline.len(), own, ask) + floor)
            },
        )
    }

    fn slab_area(&self, slabs: &Slabs, rule: FillRule) -> i64 {
        self.0.vectorize(
            #[inline(always)]
            || slabs::area(self.0, slabs, rule),
        )
    }
}

#[inline(never)]
fn build(simd: Token, bvh: &mut Bvh, outline: &Outline) -> Result<(), Error> {
    simd.vectorize(
        #[inline(always)]
        || bvh.build(simd, outline),
    )
}
