//! What a pixel keeps of the edges that pass it, and whether they leave any of it outside.

use super::order::Ends;
use crate::edge::CellSegment;
use crate::fill::accumulator::FULL;

/// An edge's cell segment, in ticks from the pixel's top left corner.
#[derive(Clone, Copy, Default)]
pub(super) struct Passage {
    /// The number of the edge in its outline. It means nothing if the segment has no height.
    pub(super) edge: u32,
    pub(super) winding: i32,
    pub(super) xs: [u16; 2],
    pub(super) ys: [u16; 2],
}

impl Passage {
    #[inline(always)]
    pub(super) fn new(edge: u32, segment: &CellSegment) -> Self {
        let [xs, ys] = [segment.xs(), segment.ys].map(|[a, b]| [a as u16, b as u16]);
        Self {
            edge,
            winding: segment.winding,
            xs,
            ys,
        }
    }

    /// Whether its upper end, and its lower, are on the left side. The corner is counted in the first
    /// tick, so an end at the pixel's top or bottom is not passed.
    #[inline(always)]
    pub(super) fn on_left_side(&self) -> [bool; 2] {
        [0, 1].map(|end| (self.xs[end] == 0) & !self.ys[end].is_multiple_of(FULL as u16))
    }

    /// The segment again, given the `ends` of its edge.
    #[inline(always)]
    pub(super) fn segment(&self, pixel: [i32; 2], [upper, lower]: Ends) -> CellSegment {
        let ends = [self.xs, self.ys].map(|[a, b]| [a.into(), b.into()]);
        CellSegment::new(pixel, ends, lower[0] < upper[0], self.winding)
    }

    /// The signed area of a pixel that has this passage alone, and the winding number `corner`.
    #[inline(always)]
    pub(super) fn signed_area(&self, corner: i32, ends: Ends) -> i32 {
        let on_left = self.on_left_side();
        let below = |end: usize| (FULL - i32::from(self.ys[end])) * i32::from(on_left[end]);
        let area = self.segment([0; 2], ends).deltas()[0] - below(0) + below(1);
        corner.wrapping_mul(FULL).wrapping_add(self.winding * area)
    }
}

/// A pixel is cut into so many boxes each way.
const BOXES: usize = 4;
const BOX: f32 = FULL as f32 / BOXES as f32;

/// Whether the winding number surely keeps the sign of the `corner` all over a pixel in doubt. It is
/// bounded in each box, by the least that each passage adds there; see [`region`](super::region).
///
/// A passage is within half a tick of its edge, and floats add far less. So a tick each way is a safe
/// margin. The corner of such a pixel is no greater than the `weight`, so under 2^23 the sums are exact.
#[inline(never)]
pub(super) fn is_surely_inside(corner: i32, passages: &[Passage]) -> bool {
    // Unlike `f32::min` and `f32::max`, these are one instruction for a whole row of boxes.
    let min = |a: f32, b: f32| if a < b { a } else { b };
    let max = |a: f32, b: f32| if a > b { a } else { b };
    let only_if = |is_met: bool, value: f32| if is_met { value } else { f32::MAX };
    let (mut least, mut weight) = ([[corner.abs() as f32; BOXES]; BOXES], 0.0);
    for passage in passages {
        let [[start, end], [top, bottom]] =
            [passage.xs, passage.ys].map(|ends| ends.map(f32::from));
        let winding = passage.winding * corner.signum();
        let [enters, leaves] = passage.on_left_side().map(|is| winding * i32::from(is));
        let [winding, enters, leaves] = [winding, enters, leaves].map(|sum| sum as f32);
        let slope = (end - start) / max(bottom - top, 1.0);
        let x_at = |y: f32| start + slope * (min(max(y, top), bottom) - top);
        // It is taken to be as far right as may be if it adds, and as far left if it takes away.
        let sign = 1_f32.copysign(winding);
        // In each row: what it adds to the boxes that begin up to some x, and to those after it.
        let [mut x, mut before, mut after] = [[0.0; BOXES]; 3];
        for row in 0..BOXES {
            let (above, below) = (row as f32 * BOX, (row + 1) as f32 * BOX);
            let past_ends = min(
                only_if(above < top, 0.0),
                only_if(below > bottom, leaves - enters),
            );
            let beside = only_if(max(above, top) < min(below, bottom), -enters);
            (before[row], after[row]) = (min(past_ends, beside), min(past_ends, beside + winding));
            let farthest = max(sign * x_at(above - 1.0), sign * x_at(below + 1.0)) + 1.0;
            x[row] = sign * farthest + min(sign, 0.0) * BOX;
        }
        for (column, least) in least.iter_mut().enumerate() {
            for row in 0..BOXES {
                let is_after = column as f32 * BOX > x[row];
                least[row] += if is_after { after[row] } else { before[row] };
            }
        }
        weight += winding.abs();
    }
    weight < (1 << 23) as f32 && least.as_flattened().iter().all(|&least| least > 0.0)
}
