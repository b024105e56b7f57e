//! The nodes of a [`Bvh`](crate::fill::exact::bvh::Bvh), with a box in each lane.

use crate::fill::exact::bvh::{Aabb, BvhNode, FAN, Nodes};
use crate::geometry::Vertex;
use crate::simd::token::Token;
use fearless_simd::{i32x4, i32x8, i32x16, mask32x8, prelude::*};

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
    fn meeting(self, node: &BvhNode, other: Aabb) -> u32 {
        misses(self, node, other).to_bitmask() as u32 ^ 0xff
    }

    #[inline(always)]
    fn all_meeting(self, one: &BvhNode, other: &BvhNode) -> u64 {
        let mut rows = [i32x8::splat(self, 0); FAN];
        for (lane, row) in rows.iter_mut().enumerate() {
            *row = misses(self, other, one.get(lane)).to_vector();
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

/// The boxes of `node` that do not meet the other.
#[inline(always)]
fn misses(simd: Token, node: &BvhNode, [left, top, right, bottom]: Aabb) -> mask32x8<Token> {
    let side = |index: usize| i32x8::simd_from(simd, node.0[index]);
    side(0).simd_gt(right) | side(1).simd_gt(bottom) | side(2).simd_lt(left) | side(3).simd_lt(top)
}
