//! Finds the edges that have the same two ends, so that each is walked once.

use crate::base::{Error, Grow};
use crate::geometry::{Outline, Vertex};
use alloc::vec::Vec;

/// The most edges that are remembered. One that has been forgotten is only walked again.
const MAX_SLOTS: usize = if cfg!(target_os = "none") {
    1 << 8
} else {
    1 << 15
};

#[derive(Default)]
pub(crate) struct Repeats {
    /// The number of an edge, by a hash of its ends. There are a power of two, and at least two.
    slots: Vec<u32>,
}

impl Repeats {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.slots.clear();
    }

    /// Makes slots for so many `edges`, unless it has them.
    #[inline]
    pub(crate) fn make_room(&mut self, edges: usize) -> Result<(), Error> {
        let count = (2 * edges).next_power_of_two().clamp(2, MAX_SLOTS);
        self.slots.grow_to(count, u32::MAX)
    }

    /// The last edge that was noted with such `ends`, in either order, if that `is_same`. Otherwise
    /// it notes this one's `number`.
    #[inline(always)]
    pub(crate) fn find_or_note(
        &mut self,
        ends: [Vertex; 2],
        number: usize,
        is_same: impl FnOnce(usize) -> bool,
    ) -> Option<usize> {
        let [first, second] = ends.map(|[x, y]| {
            (u64::from(x as u32) << 32 | u64::from(y as u32))
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .rotate_left(29)
        });
        let mixed = first
            .wrapping_add(second)
            .wrapping_mul(0xd6e8_feb8_6659_fd93);
        let place = (mixed >> (64 - MAX_SLOTS.ilog2())) as usize & (self.slots.len() - 1);
        let earlier = self.slots[place] as usize;
        if is_same(earlier) {
            return Some(earlier);
        }
        self.slots[place] = number as u32;
        None
    }

    /// Calls `join(earlier, later, sign)` for edges that are the same, with the sign −1 if they run
    /// opposite ways. An edge has the number of its first vertex. Those whose `|dx| + |dy|` is under
    /// `least` units are passed over.
    #[inline]
    pub(crate) fn join(
        &mut self,
        outline: &Outline,
        least: u32,
        mut join: impl FnMut(usize, usize, i32),
    ) -> Result<(), Error> {
        self.clear();
        self.make_room(outline.len())?;
        let vertices = outline.vertices();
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
                let is_same = |start: usize| {
                    let ends = vertices.get(start..).and_then(<[_]>::first_chunk);
                    ends.is_some_and(|&ends| ends == [from, to] || ends == [to, from])
                };
                if let Some(earlier) = self.find_or_note([from, to], end - 1, is_same) {
                    join(
                        earlier,
                        end - 1,
                        if vertices[earlier] == from { 1 } else { -1 },
                    );
                }
            }
        }
        Ok(())
    }
}
