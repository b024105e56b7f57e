//! Joins the edges of an outline that have the same two ends, so that each is walked once.

use crate::Error;
use crate::geometry::{Outline, Vertex};
use crate::memory::Grow;
use alloc::vec::Vec;

/// The most edges that are remembered. One that has been forgotten is only walked again.
const MAX_SLOTS: usize = if cfg!(target_os = "none") {
    1 << 8
} else {
    1 << 15
};

#[derive(Default)]
pub(super) struct Repeats {
    /// By a hash of its ends, the vertex after the one that an edge starts at. 0 is none.
    slots: Vec<u32>,
}

impl Repeats {
    /// Calls `join(earlier, later, sign)` for edges that are the same, with the sign −1 if they run
    /// opposite ways. An edge has the number of its first vertex. Those whose `|dx| + |dy|` is under
    /// `least` units are passed over.
    #[inline]
    pub(super) fn join(
        &mut self,
        outline: &Outline,
        least: u32,
        mut join: impl FnMut(usize, usize, i32),
    ) -> Result<(), Error> {
        let count = (2 * outline.len()).next_power_of_two().clamp(2, MAX_SLOTS);
        self.slots.clear();
        self.slots.grow_to(count, 0)?;
        let vertices = outline.vertices();
        let hash = |[x, y]: Vertex| {
            (u64::from(x as u32) << 32 | u64::from(y as u32))
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .rotate_left(29)
        };
        for polyline in outline.polylines() {
            for end in polyline.start + 1..polyline.end {
                let (from, to) = (vertices[end - 1], vertices[end]);
                if from[1] == to[1]
                    || from[0]
                        .abs_diff(to[0])
                        .saturating_add(from[1].abs_diff(to[1]))
                        < least
                {
                    continue;
                }
                let mixed = hash(from)
                    .wrapping_add(hash(to))
                    .wrapping_mul(0xd6e8_feb8_6659_fd93);
                let slot = &mut self.slots[(mixed >> (64 - count.ilog2())) as usize];
                match (*slot as usize)
                    .checked_sub(1)
                    .map(|start| (start, vertices[start], vertices[start + 1]))
                {
                    Some((earlier, a, b)) if (a, b) == (from, to) => join(earlier, end - 1, 1),
                    Some((earlier, a, b)) if (b, a) == (from, to) => join(earlier, end - 1, -1),
                    _ => *slot = end as u32,
                }
            }
        }
        Ok(())
    }
}
