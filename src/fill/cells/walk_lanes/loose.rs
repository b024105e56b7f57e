//! Loose edges, whose shares go to the caller and not to a band's cells.

use super::edges::{Edges, Frame, LENGTH_BITS};
use super::list::{BATCH, FIRST_BITS, List, Waiting};
use super::{LANES, Lanes, apart, first_lanes, steps};
use crate::cpu::Vectors;
use crate::geometry::{Rect, Vertex};

impl Lanes {
    #[inline(always)]
    pub(in crate::fill) fn is_short(from: Vertex, to: Vertex) -> bool {
        (from[0].abs_diff(to[0]) | from[1].abs_diff(to[1])) >> LENGTH_BITS == 0
    }

    /// Calls `add(edge, cell, [here, minus_next])` for the shares of the first `count` edges. Each
    /// must be [short](Self::is_short), and have some height in the rows of `area`.
    ///
    /// A row has one cell more than `area` is wide. The two cells after the last row get rubbish.
    #[inline(always)]
    pub(in crate::fill) fn for_each_share(
        &mut self,
        simd: Vectors,
        ([from, to], count): ([&[Vertex]; 2], usize),
        area: Rect,
        mut add: impl FnMut(usize, usize, [i32; 2]),
    ) {
        let (list, stride) = (&mut self.memory[0].list, area.width() as usize + 1);
        // The tasks are in the order of their edges, and every edge has one.
        let mut edge = usize::MAX;
        let mut flush = |list: &mut List| {
            apart(
                simd,
                #[inline(always)]
                || {
                    let (tasks, mut at) = (list.len.min(BATCH), edge);
                    steps::find_areas(simd, list, tasks, (area, stride));
                    let groups = list
                        .scratch
                        .groups
                        .iter()
                        .zip(list.numbers[..tasks].chunks(LANES));
                    for (group, numbers) in groups {
                        for (lane, &number) in (0..LANES).zip(numbers) {
                            at = at.wrapping_add(usize::from(number < 1 << FIRST_BITS));
                            for shares in &group.shares {
                                let cell = shares.index[lane] as u32 as usize;
                                add(at, cell, [shares.here[lane], shares.minus_next[lane]]);
                            }
                        }
                    }
                    edge = at;
                    list.drop_batch();
                },
            );
        };
        let frame = Frame::of(simd, area, stride);
        for first in (0..count).step_by(LANES) {
            let edges = Edges::between(simd, &from[first..], &to[first..], frame);
            let steps = edges.cells_in(frame, first_lanes(simd, count - first));
            let waiting = Waiting::new::<true>(edges.tasks(frame, edges.ends()), steps);
            list.push::<true>(simd, &waiting, &mut flush);
        }
        flush(list);
    }
}
