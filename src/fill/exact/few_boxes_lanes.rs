//! For a small outline, the vector twin of the whole [tree](super::boxes): all pairs of edges are
//! compared, 32 at a time. Their boxes are coarsened to a byte a side, which only adds pairs.

use super::boxes::{Bits, Nodes};
use crate::Error;
use crate::cpu::Vectors;
use crate::geometry::Outline;
use crate::memory::Grow;
use alloc::vec::Vec;
use fearless_simd::{i8x32, i32x8, i32x16, prelude::*, u32x8};

/// With more vertices, the tree is quicker.
pub(super) const MAX_VERTICES: usize = 256;

const BLOCK: usize = 32;

/// The least x and y of each box, and the greatest with their bits flipped.
type Sides = [[i8; MAX_VERTICES + 2 * BLOCK]; 4];

/// Lists the pairs of edges whose boxes may meet, but for those that follow each other.
#[inline(always)]
pub(super) fn pairs(
    simd: Vectors,
    outline: &Outline,
    scratch: &mut Scratch,
    pairs: &mut Vec<[u32; 2]>,
) -> Result<(), Error> {
    let Scratch { sides, misses } = scratch;
    let count = outline.len().min(MAX_VERTICES).saturating_sub(1);
    coarsen(simd, outline, count, sides);
    pairs.clear();
    for first in (0..count.saturating_sub(2)).step_by(BLOCK) {
        let block = |side: usize, start: usize| {
            i8x32::from_slice(simd, &sides[side][start % MAX_VERTICES..][..BLOCK])
        };
        let own = [
            !block(2, first),
            !block(3, first),
            !block(0, first),
            !block(1, first),
        ];
        // For each distance from 2 up, a bit for each edge that misses the one so far after it.
        let distances = count - first - 2;
        let later = |side: usize| sides[side][first + 2..][..distances + BLOCK].windows(BLOCK);
        for ((((misses, a), b), c), d) in misses[..distances]
            .iter_mut()
            .zip(later(0))
            .zip(later(1))
            .zip(later(2))
            .zip(later(3))
        {
            let is_past =
                |sides: &[i8], own: i8x32<Vectors>| i8x32::from_slice(simd, sides).simd_gt(own);
            *misses =
                (is_past(a, own[0]) | is_past(b, own[1]) | is_past(c, own[2]) | is_past(d, own[3]))
                    .to_bitmask() as u32;
        }
        misses[distances..][..BLOCK].fill(u32::MAX);
        for (start, group) in (0..distances)
            .step_by(BLOCK)
            .zip(misses.as_chunks::<BLOCK>().0)
        {
            let mut hits = 0;
            for (index, eight) in group.as_chunks::<8>().0.iter().enumerate() {
                hits |= u32x8::simd_from(simd, *eight)
                    .simd_eq(u32::MAX)
                    .to_bitmask()
                    << (8 * index);
            }
            for index in Bits(hits ^ u64::from(u32::MAX)) {
                pairs.make_room(BLOCK)?;
                for lane in Bits((!group[index % BLOCK]).into()) {
                    pairs.push([
                        (first + lane) as u32,
                        (first + lane + start + index + 2) as u32,
                    ]);
                }
            }
        }
    }
    Ok(())
}

pub(super) struct Scratch {
    sides: Sides,
    misses: [u32; MAX_VERTICES + BLOCK],
}

impl Scratch {
    pub(super) const EMPTY: Self = Self {
        sides: [[0; MAX_VERTICES + 2 * BLOCK]; 4],
        misses: [0; MAX_VERTICES + BLOCK],
    };
}

#[inline(always)]
fn coarsen(simd: Vectors, outline: &Outline, count: usize, sides: &mut Sides) {
    let vertices = outline.vertices();
    // The last eight may overlap those before them. In a tiny outline they are stale, which only
    // makes the boxes coarser.
    let eight = |start: usize| i32x16::from_slice(simd, vertices[start..start + 8].as_flattened());
    let last = eight((count + 1).saturating_sub(8));
    let (mut least, mut most) = (last, last);
    for group in vertices[..count].as_chunks::<8>().0 {
        let group = i32x16::from_slice(simd, group.as_flattened());
        (least, most) = (least.min(group), most.max(group));
    }
    let (least, most) = (
        least.split().0.min(least.split().1),
        most.split().0.max(most.split().1),
    );
    let (least, most) = (
        least.split().0.min(least.split().1),
        most.split().0.max(most.split().1),
    );
    let (least, most) = (
        least.min(least.rotate_elements_left::<2>()),
        most.max(most.rotate_elements_left::<2>()),
    );
    let extent = (most - least).cast_unsigned();
    // From −127 to 126, which leaves the byte's greatest value for a box that meets none.
    let shift = u32::BITS - (extent[0].max(extent[1]) / 254).leading_zeros();
    for start in (0..count).step_by(16) {
        let (front, back) = (
            simd.leaf(&vertices[start..]),
            simd.leaf(&vertices[(start + 8).min(count)..]),
        );
        for axis in 0..2 {
            let coarse = |side: usize| {
                let of = |numbers: [i32; 8]| {
                    ((i32x8::simd_from(simd, numbers) - least[axis]).cast_unsigned() >> shift)
                        .cast_signed()
                };
                of(front.0[side]).saturating_narrow(of(back.0[side])) - 127
            };
            let (lows, highs) = coarse(axis).saturating_narrow(!coarse(axis + 2)).split();
            lows.store_slice(&mut sides[axis][start..start + 16]);
            highs.store_slice(&mut sides[axis + 2][start..start + 16]);
        }
    }
    // No edge starts at the last vertex of a contour, or after it.
    for side in sides {
        side[count..][..2 * BLOCK].fill(i8::MAX);
        for &end in outline.ends() {
            side[(end as usize - 1) % MAX_VERTICES] = i8::MAX;
        }
    }
}

/// Visits each edge that has one end at or above `y` and the other below it.
#[inline(always)]
pub(super) fn across(simd: Vectors, outline: &Outline, y: i32, mut visit: impl FnMut(usize)) {
    let (len, mut below) = (
        outline.len().min(MAX_VERTICES),
        [0_u8; MAX_VERTICES / 8 + 8],
    );
    for (bits, group) in below
        .iter_mut()
        .zip(outline.vertices()[..len + 7].as_chunks::<8>().0)
    {
        let (front, back) = i32x16::from_slice(simd, group.as_flattened()).split();
        *bits = front.unzip_high(back).simd_gt(y).to_bitmask() as u8;
    }
    // The bits of 57 vertices tell of 56 edges.
    let mut ends = outline
        .ends()
        .iter()
        .map(|&end| end as usize - 1)
        .peekable();
    for first in (0..len - 1).step_by(56) {
        let bits = u64::from_le_bytes(below[first / 8..].as_chunks().0[0]);
        let mut edges = (bits ^ bits >> 1) & ((1 << (len - 1 - first).min(56)) - 1);
        while let Some(end) = ends.next_if(|&end| end < first + 56) {
            edges &= !(1 << (end - first));
        }
        Bits(edges).for_each(|bit| visit(first + bit));
    }
}
