//! For a small outline, the vector twin of the whole [tree](super::boxes): all pairs of edges are
//! compared, 32 at a time. Their boxes are coarsened to a byte a side, which only adds pairs.

use crate::Error;
use crate::bits::Bits;
use crate::cpu::Vectors;
use crate::geometry::{Outline, Vertex};
use crate::memory::Grow;
use alloc::vec::Vec;
use fearless_simd::{i8x32, i16x16, i32x4, i32x8, i32x16, prelude::*, u32x8};

/// With more vertices, the tree is quicker.
pub(super) const MAX_VERTICES: usize = 256;

const BLOCK: usize = 32;

/// Room for the edges twice over, as a ring, and for vectors that overshoot.
const RING: usize = 2 * MAX_VERTICES + 2 * BLOCK;

type Bytes = i8x32<Vectors>;

pub(super) struct FewBoxes {
    /// The x and the y of each vertex.
    coarse: [[i8; MAX_VERTICES + BLOCK]; 2],
    /// The least x and y of each edge, and the greatest negated. All are within ±126, but for the
    /// place after a contour's last edge, which has 127 and so meets no box.
    sides: [[i8; RING]; 4],
    /// For a block of edges and each distance from 2 up, a bit for those that meet the edge so far
    /// after them.
    hits: [u32; MAX_VERTICES / 2 + BLOCK],
}

#[inline(always)]
fn block(simd: Vectors, bytes: &[i8], start: usize) -> Bytes {
    Bytes::from_slice(simd, &bytes[start..start + BLOCK])
}

#[inline(always)]
fn eight(simd: Vectors, vertices: &[Vertex], start: usize) -> (i32x8<Vectors>, i32x8<Vectors>) {
    i32x16::from_slice(simd, vertices[start..start + 8].as_flattened()).split()
}

impl FewBoxes {
    pub(super) const EMPTY: Self = Self {
        coarse: [[0; MAX_VERTICES + BLOCK]; 2],
        sides: [[0; RING]; 4],
        hits: [0; MAX_VERTICES / 2 + BLOCK],
    };

    /// Lists the pairs of edges whose boxes may meet, the lesser first, but for neighbours.
    #[inline(always)]
    pub(super) fn pairs(
        &mut self,
        simd: Vectors,
        outline: &Outline,
        pairs: &mut Vec<[u32; 2]>,
    ) -> Result<(), Error> {
        let len = outline.len().min(MAX_VERTICES);
        self.coarsen(simd, outline.vertices(), len);
        self.make_ring(simd, outline.ends(), len);
        pairs.clear();
        // Around the ring, every pair is at most half of it apart.
        let distances = (len / 2).saturating_sub(1);
        for first in (0..len).step_by(BLOCK) {
            self.compare(simd, first, distances);
            for (start, group) in (0..distances).step_by(8).zip(self.hits.as_chunks::<8>().0) {
                let has_hits = u32x8::simd_from(simd, *group).simd_eq(0).to_bitmask() ^ 0xff;
                for index in Bits(has_hits & ((1 << (distances - start).min(8)) - 1)) {
                    let distance = start + index + 2;
                    // At exactly half the ring, a pair is met from both its edges.
                    let end = if 2 * distance == len { distance } else { len };
                    let lanes = u64::from(group[index % 8])
                        & ((1 << end.saturating_sub(first).min(BLOCK)) - 1);
                    pairs.make_room(BLOCK)?;
                    for lane in Bits(lanes) {
                        let (one, other) =
                            ((first + lane) as u32, (first + lane + distance) as u32);
                        pairs.push(if other < len as u32 {
                            [one, other]
                        } else {
                            [other - len as u32, one]
                        });
                    }
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn coarsen(&mut self, simd: Vectors, vertices: &[Vertex], len: usize) {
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
    fn make_ring(&mut self, simd: Vectors, ends: &[u32], len: usize) {
        for offset in [0, len] {
            for start in (0..len).step_by(BLOCK) {
                for axis in 0..2 {
                    let (from, to) = (
                        block(simd, &self.coarse[axis], start),
                        block(simd, &self.coarse[axis], start + 1),
                    );
                    from.min(to)
                        .store_slice(&mut self.sides[axis][offset + start..][..BLOCK]);
                    (-from.max(to))
                        .store_slice(&mut self.sides[axis + 2][offset + start..][..BLOCK]);
                }
            }
        }
        for &end in ends {
            let place = (end as usize - 1) % MAX_VERTICES;
            for side in [0, 2] {
                (self.sides[side][place], self.sides[side][place + len]) = (i8::MAX, i8::MAX);
            }
        }
    }

    #[inline(always)]
    fn compare(&mut self, simd: Vectors, first: usize, distances: usize) {
        let (first, sides) = (first % MAX_VERTICES, &self.sides);
        // Two boxes meet if each one's least is below the other's greatest plus one.
        let mut bounds = [Bytes::splat(simd, 1); 4];
        for (side, bound) in bounds.iter_mut().enumerate() {
            *bound -= block(simd, &sides[side ^ 2], first);
        }
        for (start, hits) in (0..distances.min(MAX_VERTICES / 2))
            .step_by(4)
            .zip(self.hits.as_chunks_mut::<4>().0)
        {
            for (index, hits) in hits.iter_mut().enumerate() {
                let other = first + start % MAX_VERTICES + index + 2;
                let across = bounds[0].simd_gt(block(simd, &sides[0], other))
                    & bounds[2].simd_gt(block(simd, &sides[2], other));
                let down = bounds[1].simd_gt(block(simd, &sides[1], other))
                    & bounds[3].simd_gt(block(simd, &sides[3], other));
                *hits = (across & down).to_bitmask() as u32;
            }
        }
    }

    /// Of the edges with one end at or above `y` and the other below it: returns the sum of the
    /// windings of those that are clearly left of the edge `own`, and visits those that may be.
    #[inline(always)]
    pub(super) fn leftwards(
        &self,
        simd: Vectors,
        outline: &Outline,
        own: usize,
        y: i32,
        mut visit: impl FnMut(usize),
    ) -> i32 {
        let (len, mut below) = (
            outline.len().min(MAX_VERTICES),
            [0_u8; MAX_VERTICES / 8 + 8],
        );
        for (bits, group) in below
            .iter_mut()
            .zip(outline.vertices()[..len + 7].as_chunks::<8>().0)
        {
            let (front, back) = eight(simd, group, 0);
            *bits = front.unzip_high(back).simd_gt(y).to_bitmask() as u8;
        }
        let (own_least, own_most, mut sum) = (
            self.sides[0][own % MAX_VERTICES],
            -self.sides[2][own % MAX_VERTICES],
            0,
        );
        for first in (0..len).step_by(BLOCK) {
            let bits = u64::from_le_bytes(below[first / 8..].as_chunks().0[0]);
            let is_wanted = block(simd, &self.sides[0], first)
                .simd_le(own_most)
                .to_bitmask();
            let is_left = block(simd, &self.sides[2], first)
                .simd_gt(-own_least)
                .to_bitmask();
            let across = (bits ^ bits >> 1) & is_wanted & ((1 << (len - first).min(BLOCK)) - 1);
            sum += (across & is_left).count_ones() as i32
                - 2 * (across & is_left & bits).count_ones() as i32;
            Bits(across & !is_left)
                .map(|lane| first + lane)
                .filter(|&edge| edge != own)
                .for_each(&mut visit);
        }
        sum
    }
}
