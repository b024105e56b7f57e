//! What a pixel keeps of the edges that pass it, and whether they leave any of it outside.

use crate::edge::CellSegment;
use crate::fill::accumulator::FULL;
use core::array::from_fn;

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
        let winding = segment.winding;
        Self {
            edge,
            winding,
            xs,
            ys,
        }
    }

    /// Whether its upper end, and its lower, are on the left side. The corner is counted in the first
    /// tick, so an end at the pixel's top or bottom is not passed.
    #[inline(always)]
    pub(super) fn on_left_side(&self) -> [bool; 2] {
        [0, 1].map(|end| (self.xs[end] == 0) & (self.ys[end] % FULL as u16 > 0))
    }
}

const ROWS: usize = 4;
const COLUMNS: usize = 4;

/// Whether the winding number surely keeps the sign of the `corner` all over a pixel. It is bounded in
/// each box of a small grid, by the least that each passage adds there.
///
/// A passage is within half a tick of its edge, and floats add far less. So a tick each way is a safe
/// margin. The sums are exact while the sizes of the changes add up to less than 2^23.
#[inline(never)]
pub(super) fn is_surely_inside(corner: i32, passages: &[Passage]) -> bool {
    const PIXEL: f32 = FULL as f32;
    let min = |a: f32, b: f32| if a < b { a } else { b };
    let max = |a: f32, b: f32| if a > b { a } else { b };
    let tops: [f32; ROWS] = from_fn(|row| row as f32 * PIXEL / ROWS as f32);
    let mut least = [[corner.abs() as f32; ROWS]; COLUMNS];
    for passage in passages {
        let ([upper_x, lower_x], [top, bottom]) =
            (passage.xs.map(f32::from), passage.ys.map(f32::from));
        let [enters, leaves] = passage.on_left_side().map(|is| f32::from(u8::from(is)));
        let winding = (passage.winding * corner.signum()) as f32;
        let slope = (lower_x - upper_x) / max(bottom - top, 1.0);
        let x_at = |y: f32| upper_x + slope * (min(max(y, top), bottom) - top);
        // It is taken to be as far right as may be if it adds, and as far left if it takes away.
        let sign = 1_f32.copysign(winding);
        let (mut beyond, mut first, mut second) = ([0.0; ROWS], [0.0; ROWS], [0.0; ROWS]);
        for row in 0..ROWS {
            let (above, below) = (tops[row], tops[row] + PIXEL / ROWS as f32);
            let over = if above < top { 0.0 } else { f32::MAX };
            let under = if below > bottom {
                winding * (leaves - enters)
            } else {
                f32::MAX
            };
            let beside = if max(above, top) < min(below, bottom) {
                -winding * enters
            } else {
                f32::MAX
            };
            first[row] = min(min(over, under), beside);
            second[row] = min(min(over, under), beside + winding);
            let farthest = max(sign * x_at(above - 1.0), sign * x_at(below + 1.0)) + 1.0;
            beyond[row] = sign * farthest + (sign - 1.0) * (PIXEL / COLUMNS as f32 / 2.0);
        }
        for (column, least) in least.iter_mut().enumerate() {
            let left = column as f32 * PIXEL / COLUMNS as f32;
            for row in 0..ROWS {
                least[row] += if left > beyond[row] {
                    second[row]
                } else {
                    first[row]
                };
            }
        }
    }
    least.as_flattened().iter().all(|&least| least > 0.0)
}
