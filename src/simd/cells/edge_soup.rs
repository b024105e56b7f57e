//! Edges that form no outline, whose deltas go to the caller and not to a band's cells.

use super::edges::{BandLanes, EightEdges, LENGTH_BITS};
use super::lanes::{LANES, first_lanes};
use super::steps;
use super::tasks::{FIRST_BITS, MAX_TASKS, TaskList, Waiting};
use super::walk::StepWalk;
use crate::base::Rect;
use crate::geometry::Vertex;
use crate::simd::token::{Token, out_of_line};

impl StepWalk {
    #[inline(always)]
    pub(crate) fn is_short(from: Vertex, to: Vertex) -> bool {
        (from[0].abs_diff(to[0]) | from[1].abs_diff(to[1])) >> LENGTH_BITS == 0
    }

    /// Calls `add(edge, cell, [here, minus_next])` for the deltas of the first `count` edges. Each
    /// must be [short](Self::is_short), and have some height in the rows of `area`.
    ///
    /// A row has one cell more than `area` is wide. The two cells after the last row get rubbish.
    #[inline(always)]
    pub(crate) fn for_each_delta(
        &mut self,
        simd: Token,
        ([from, to], count): ([&[Vertex]; 2], usize),
        area: Rect,
        mut add: impl FnMut(usize, usize, [i32; 2]),
    ) {
        let (list, stride) = (&mut self.memory[0].list, area.width() as usize + 1);
        // The tasks are in the order of their edges, and every edge has one.
        let mut edge = usize::MAX;
        let mut flush = |list: &mut TaskList| {
            out_of_line!(simd, || {
                let (tasks, mut at) = (list.len.min(MAX_TASKS), edge);
                steps::find_areas(simd, list, tasks, (area, stride));
                let groups = list
                    .scratch
                    .groups
                    .iter()
                    .zip(list.numbers[..tasks].chunks(LANES));
                for (group, numbers) in groups {
                    for (lane, &number) in (0..LANES).zip(numbers) {
                        at = at.wrapping_add(usize::from(number < 1 << FIRST_BITS));
                        for deltas in &group.deltas {
                            let cell = deltas.index[lane] as u32 as usize;
                            add(at, cell, [deltas.here[lane], deltas.minus_next[lane]]);
                        }
                    }
                }
                edge = at;
                list.drop_batch();
            });
        };
        let frame = BandLanes::of(simd, area, stride);
        for first in (0..count).step_by(LANES) {
            let edges = EightEdges::between(simd, &from[first..], &to[first..], frame);
            let steps = edges.cells_in(frame, first_lanes(simd, count - first));
            let waiting = Waiting::new::<true>(edges.tasks(frame, edges.ends()), steps);
            list.push::<true>(simd, &waiting, &mut flush);
        }
        flush(list);
    }
}
