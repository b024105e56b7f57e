//! The nodes of a [`Bvh`](crate::fill::exact::bvh::Bvh), with a box in each lane.

use crate::fill::exact::bvh::{Aabb, BvhNode, FAN, Nodes};
use crate::geometry::Vertex;
use crate::simd::token::Token;
use fearless_simd::{i32x4, i32x8, i32x16, prelude::*};

impl Nodes for Token {
    #[inline(always)]
    fn leaf(self, vertices: &[Vertex]) -> BvhNode {
        let from = i32x16::from_slice(self, vertices[..FAN].as_flattened());
        let to = i32x16::from_slice(self, vertices[1..=FAN].as_flattened());
        let (least, most) = (from.min(to).split(), from.max(to).split());
        let ((left, top), (right, bottom)) =
            (least.0.deinterleave(least.1), most.0.deinterleave(most.1));
        BvhNode([left.into(), top.into(), right.into(), bottom.into()])
    }

    #[inline(always)]
    fn hull(self, &BvhNode([left, top, right, bottom]): &BvhNode) -> Aabb {
        // With the bits of the greatest flipped, all four are the least of their lanes.
        let [a, b, c, d] = [
            i32x8::simd_from(self, left),
            top.simd_into(self),
            !i32x8::simd_from(self, right),
            !i32x8::simd_from(self, bottom),
        ];
        let halve = |sides: i32x8<Self>| sides.split().0.min(sides.split().1);
        let ((ac_front, ac_back), (bd_front, bd_back)) =
            (halve(a).interleave(halve(c)), halve(b).interleave(halve(d)));
        let (front, back) = ac_front.min(ac_back).interleave(bd_front.min(bd_back));
        (front.min(back) ^ i32x4::simd_from(self, [0, 0, -1, -1])).into()
    }

    #[inline(always)]
    fn meeting(self, BvhNode(sides): &BvhNode, [left, top, right, bottom]: Aabb) -> u32 {
        let side = |index: usize| i32x8::simd_from(self, sides[index]);
        let misses = side(0).simd_gt(right)
            | side(1).simd_gt(bottom)
            | side(2).simd_lt(left)
            | side(3).simd_lt(top);
        misses.to_bitmask() as u32 ^ 0xff
    }

    #[inline(always)]
    fn all_meeting(self, one: &BvhNode, BvhNode(sides): &BvhNode) -> u64 {
        let side = |index: usize| i32x8::simd_from(self, sides[index]);
        let mut rows = [i32x8::splat(self, 0); FAN];
        for (lane, row) in rows.iter_mut().enumerate() {
            let [left, top, right, bottom] = one.get(lane);
            let misses = side(0).simd_gt(right)
                | side(1).simd_gt(bottom)
                | side(2).simd_lt(left)
                | side(3).simd_lt(top);
            *row = misses.to_vector();
        }
        let mut misses = 0;
        for (half, &[a, b, c, d]) in rows.as_chunks().0.iter().enumerate() {
            let bytes = a
                .saturating_narrow(b)
                .saturating_narrow(c.saturating_narrow(d));
            misses |= bytes.simd_lt(0).to_bitmask() << (32 * half);
        }
        !misses
    }
}
