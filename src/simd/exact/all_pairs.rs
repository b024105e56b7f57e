//! For a small outline, this takes the place of the [tree](crate::fill::exact::bvh): all pairs of edges are
//! compared, 32 at a time. Their boxes are coarsened to a byte a side, which only adds pairs.

use crate::base::{Error, Grow, SetBits, below};
use crate::geometry::{Outline, Vertex};
use crate::simd::ops::shift_in;
use crate::simd::token::Token;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;
use fearless_simd::{
    Bytes as _, i8x32, i16x16, i32x4, i32x8, i32x16, mask8x32, prelude::*, u8x32, u64x4,
};

/// With more vertices, the tree is quicker.
pub(crate) const MAX_PAIRED: usize = 256;

const BLOCK: usize = 32;

/// Room for the edges twice over, as a ring, and for vectors that overshoot.
const RING: usize = 2 * MAX_PAIRED + 2 * BLOCK;

type I8x32 = i8x32<Token>;

pub(crate) struct AllPairs {
    /// The x and the y of each vertex.
    coarse: [[i8; MAX_PAIRED + BLOCK]; 2],
    /// The least x and y of each edge, and the greatest negated. All are within ±126, but for the
    /// place after a contour's last edge, which has 127 and so meets no box.
    sides: [[i8; RING]; 4],
    /// A contour's first edge and its last are neighbours too. At each of them, this is how far
    /// round the ring the other is, and at all other edges 0.
    closings: [u8; MAX_PAIRED + BLOCK],
    /// A coarse y is `((y - top) >> shift) - 126`.
    top: i32,
    shift: u32,
}

#[inline(always)]
fn block(simd: Token, bytes: &[i8], start: usize) -> I8x32 {
    I8x32::from_slice(simd, &bytes[start..start + BLOCK])
}

#[inline(always)]
fn eight(simd: Token, vertices: &[Vertex], start: usize) -> (i32x8<Token>, i32x8<Token>) {
    i32x16::from_slice(simd, vertices[start..start + 8].as_flattened()).split()
}

impl AllPairs {
    pub(crate) const EMPTY: Self = Self {
        coarse: [[0; MAX_PAIRED + BLOCK]; 2],
        sides: [[0; RING]; 4],
        closings: [0; MAX_PAIRED + BLOCK],
        top: 0,
        shift: 0,
    };

    /// Lists the pairs of edges whose boxes may meet, the lesser first, but for neighbours.
    #[inline(always)]
    pub(crate) fn pairs(
        &mut self,
        simd: Token,
        outline: &Outline,
        pairs: &mut Vec<[u32; 2]>,
    ) -> Result<(), Error> {
        let len = outline.len().min(MAX_PAIRED);
        self.coarsen(simd, outline.vertices(), len);
        self.make_ring(simd, outline.ends(), len);
        pairs.clear();
        // Around the ring, every pair is at most half of it apart.
        let (mut first, farthest) = (0, len / 2);
        while first < len {
            let (bounds, mut distance) = (self.bounds(simd, first, len), 2);
            let closings =
                u8x32::from_slice(simd, &self.closings[below::<MAX_PAIRED>(first)..][..BLOCK]);
            while distance <= farthest {
                let is_closing = bit(closings - distance as u8);
                let hits = self.compare(simd, bounds, first + distance) & !is_closing;
                if !hits.simd_eq(0).all_true() {
                    let wanted = u8::MAX >> (distance + 7).saturating_sub(farthest);
                    list(hits & wanted, (first, distance), len, pairs)?;
                }
                distance += 8;
            }
            first += BLOCK;
        }
        Ok(())
    }

    #[inline(always)]
    fn coarsen(&mut self, simd: Token, vertices: &[Vertex], len: usize) {
        // The last eight may overlap those before them. In a tiny outline some are stale, which only
        // makes the boxes coarser.
        let (front, back) = eight(simd, vertices, len.saturating_sub(8));
        let (mut least, mut most) = (front.min(back), front.max(back));
        for four in vertices[..len].as_chunks::<4>().0 {
            let four = i32x8::from_slice(simd, four.as_flattened());
            (least, most) = (least.min(four), most.max(four));
        }
        let (least, most): (i32x4<_>, i32x4<_>) = (
            least.split().0.min(least.split().1),
            most.split().0.max(most.split().1),
        );
        let (least, most) = (
            least.min(least.rotate_elements_left::<2>()),
            most.max(most.rotate_elements_left::<2>()),
        );
        let extent = (most - least).cast_unsigned();
        let (least, shift) = (
            least.combine(least),
            u32::BITS - (extent[0].max(extent[1]) / 253).leading_zeros(),
        );
        (self.top, self.shift) = (least[1], shift);
        for start in (0..len).step_by(16) {
            let mut halves = [i16x16::splat(simd, 0); 2];
            for (half, start) in halves.iter_mut().zip([start, start + 8]) {
                let (front, back) = eight(simd, vertices, start);
                let (front, back) = (
                    (front - least).cast_unsigned() >> shift,
                    (back - least).cast_unsigned() >> shift,
                );
                *half = front.cast_signed().saturating_narrow(back.cast_signed()) - 126;
            }
            let (front, back) = halves[0].saturating_narrow(halves[1]).split();
            let (xs, ys) = front.deinterleave(back);
            xs.store_slice(&mut self.coarse[0][start..start + 16]);
            ys.store_slice(&mut self.coarse[1][start..start + 16]);
        }
    }

    #[inline(always)]
    fn make_ring(&mut self, simd: Token, ends: &[u32], len: usize) {
        // From the last block to the first, so that the second turn covers what the first overshoots.
        for start in (0..len.div_ceil(BLOCK)).rev().map(|block| block * BLOCK) {
            for axis in 0..2 {
                let (from, to) = (
                    block(simd, &self.coarse[axis], start),
                    block(simd, &self.coarse[axis], start + 1),
                );
                for (side, values) in [(axis, from.min(to)), (axis + 2, -from.max(to))] {
                    values.store_slice(&mut self.sides[side][start..][..BLOCK]);
                    values.store_slice(&mut self.sides[side][len + start..][..BLOCK]);
                }
            }
            self.closings[start..][..BLOCK].fill(0);
        }
        let mut first = 0;
        for &end in ends {
            let place = below::<MAX_PAIRED>(end as usize - 1);
            (self.sides[0][place], self.sides[0][place + len]) = (i8::MAX, i8::MAX);
            (self.sides[2][place], self.sides[2][place + len]) = (i8::MAX, i8::MAX);
            if place > first {
                let apart = place - 1 - first;
                (self.closings[first], self.closings[place - 1]) =
                    (apart as u8, (len - apart) as u8);
            }
            first = place + 1;
        }
    }

    /// For the edges of the block at `first`: another box meets one if all its sides are below these.
    #[inline(always)]
    fn bounds(&self, simd: Token, first: usize, len: usize) -> [I8x32; 4] {
        let mut bounds = [I8x32::splat(simd, 1); 4];
        for (side, bound) in bounds.iter_mut().enumerate() {
            *bound -= block(simd, &self.sides[side ^ 2], below::<MAX_PAIRED>(first));
        }
        bounds[0] = is_edge(simd, first, len).select(bounds[0], I8x32::splat(simd, i8::MIN));
        bounds
    }

    /// Bit `i` of a lane says that its box meets the one in that lane of the block at `other + i`.
    #[inline(always)]
    fn compare(&self, simd: Token, bounds: [I8x32; 4], other: usize) -> u8x32<Token> {
        let (mut hits, other) = (u8x32::splat(simd, 0), below::<{ 2 * MAX_PAIRED }>(other));
        for other in other..other + 8 {
            let is_below =
                |side: usize| bounds[side].simd_gt(block(simd, &self.sides[side], other));
            let meets = is_below(0) & is_below(1) & is_below(2) & is_below(3);
            hits = shift_in(hits, meets.to_vector().cast_unsigned());
        }
        hits
    }

    /// One of `edges` and a height such that the coarse boxes tell which vertices lie below it. That
    /// edge has one end at or above the height, and the other below it.
    #[inline(always)]
    pub(crate) fn ray(&self, mut edges: Range<usize>) -> Option<(usize, i32)> {
        let ys = |edge: usize| [0, 1].map(|end| self.coarse[1][below::<MAX_PAIRED>(edge) + end]);
        let own = edges.find(|&edge| ys(edge)[0] != ys(edge)[1])?;
        let level = (i32::from(self.sides[1][below::<MAX_PAIRED>(own)]) + 127) as u32;
        Some((
            own,
            self.top.wrapping_add_unsigned((level << self.shift) - 1),
        ))
    }

    /// Of the edges that cross the [ray](Self::ray) of `own`: returns the sum of the windings of
    /// those that are clearly left of it, and visits those that may be.
    #[inline(always)]
    pub(crate) fn leftwards(
        &self,
        simd: Token,
        len: usize,
        own: usize,
        mut visit: impl FnMut(usize),
    ) -> i32 {
        let [left, y, minus_right] =
            [0, 1, 2].map(|side| self.sides[side][below::<MAX_PAIRED>(own)]);
        let (mut sums, mut first) = (I8x32::splat(simd, 0), 0);
        while first < len.min(MAX_PAIRED) {
            let is_below =
                |start: usize| block(simd, &self.coarse[1], start).simd_gt(y).to_vector();
            let is_wanted = block(simd, &self.sides[0], first).simd_lt(1 - minus_right)
                & is_edge(simd, first, len);
            let windings = (is_below(first) - is_below(first + 1)) & is_wanted.to_vector();
            let is_left = block(simd, &self.sides[2], first)
                .simd_gt(-left)
                .to_vector();
            sums += windings & is_left;
            let are_clear = (windings & !is_left).simd_eq(0).to_bitmask();
            for edge in SetBits(are_clear ^ u64::from(u32::MAX)).map(|lane| first + lane) {
                if edge != own {
                    visit(edge);
                }
            }
            first += BLOCK;
        }
        // As many edges cross the ray upwards as downwards, so the sum is within ±127.
        sums.reduce_sum().into()
    }
}

/// The lanes of the block at `first` that come before `len`.
#[inline(always)]
fn is_edge(simd: Token, first: usize, len: usize) -> mask8x32<Token> {
    I8x32::from_fn(simd, |lane| lane as i8).simd_lt((len - first).min(BLOCK) as i8)
}

/// Lists `hits`, which are those of the block at `first` with the edges from `distance` after it.
#[inline(always)]
fn list(
    hits: u8x32<Token>,
    (first, distance): (usize, usize),
    len: usize,
    pairs: &mut Vec<[u32; 2]>,
) -> Result<(), Error> {
    // Eight lanes at a time: a few long loops are quicker than a short one for each lane.
    let (bytes, are_clear) = (hits.to_array(), hits.bitcast::<u64x4<Token>>().simd_eq(0));
    for word in SetBits(are_clear.to_bitmask() ^ 0xf) {
        for place in SetBits(u64::from_le_bytes(bytes.as_chunks().0[below::<4>(word)])) {
            let (one, apart) = (first + 8 * word + place / 8, distance + place % 8);
            let (other, wraps) = (one + apart, one + apart >= len);
            // At exactly half the ring, a pair is met from both its edges.
            if !wraps | (2 * apart < len) {
                let later = select_unpredictable(wraps, one, other);
                pairs.try_push([other.wrapping_sub(len).min(one) as u32, later as u32])?;
            }
        }
    }
    Ok(())
}

/// The byte that has only this bit, or 0 if there is no such bit.
#[inline(always)]
fn bit(numbers: u8x32<Token>) -> u8x32<Token> {
    let bits = u8x32::from_fn(numbers.simd, |lane| (1_u32 << (lane % 16)) as u8);
    bits.swizzle_dyn_within_blocks(numbers.min(8))
}
