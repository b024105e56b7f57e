//! Follows each contour once, and keeps the stretches that have the inside on just one side.
//!
//! In each tick of height, [`winding`](super::winding) puts all edges in one order. The kept ones
//! there begin and end the inside by turns, so the border winds once, and its signed area is the true
//! one. A crossing is moved to a whole tick, which costs at most 1/256 level. The kept parts have
//! their edge's own endpoints, so nothing is bent.

use super::contacts::Contacts;
use super::kernels::Kernels;
use super::meet::Meeting;
use super::winding::left_during;
use crate::base::{Error, Grow, sort};
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Outline, Ticks};
use alloc::vec::Vec;
use core::ops::Range;

/// A tick, and a change of the floor there by −1, 0 or 1. They sort by the tick.
#[derive(Clone, Copy, Default)]
struct Step(i64);

impl Step {
    #[inline(always)]
    fn new(y: Ticks, change: i32) -> Self {
        Self(y.0 << 2 | i64::from(change + 1))
    }

    #[inline(always)]
    fn y(self) -> Ticks {
        Ticks(self.0 >> 2)
    }

    #[inline(always)]
    fn change(self) -> i32 {
        (self.0 & 3) as i32 - 1
    }
}

#[derive(Default)]
pub(crate) struct Border {
    pub(crate) kept: Outline,
    /// The meetings of each edge in turn, with the changes along its own direction.
    met: Vec<Step>,
    /// For each vertex, where those of the edge from it begin.
    starts: Vec<u32>,
    /// The steps of an edge that is asked about by itself.
    asked: Vec<Step>,
}

/// An outline whose contacts have been found.
pub(crate) struct Follower<'a> {
    pub(crate) kernels: &'a mut dyn Kernels,
    pub(crate) outline: &'a Outline,
    pub(crate) contacts: &'a mut Contacts,
    pub(crate) rule: FillRule,
}

/// For an edge of this floor: 1 if it is border as it runs, −1 if reversed, and 0 if it is none.
#[inline(always)]
fn role(floor: i32, rule: FillRule) -> i32 {
    let is_border = ((floor + 1) & rule.counted_bits()) as u32 <= 1;
    (1 - 2 * (floor & 1)) * i32::from(is_border)
}

impl Follower<'_> {
    /// The winding number inside, if the outline is its own border: no edges meet, and all contours
    /// have one role.
    #[inline]
    pub(crate) fn winding_as_it_is(&mut self) -> Result<Option<i32>, Error> {
        if !self.contacts.meetings.is_empty() {
            return Ok(None);
        }
        let mut shared = None;
        for contour in self.outline.polylines() {
            let found = self.contacts.floor_of_free(
                self.kernels,
                self.outline,
                contour.start..contour.end - 1,
            )?;
            let Some(role) = found.map(|(floor, _)| role(floor, self.rule)) else {
                continue;
            };
            if role == 0 || *shared.get_or_insert(role) != role {
                return Ok(None);
            }
        }
        Ok(shared)
    }
}

impl Border {
    /// The border of the inside.
    pub(crate) fn follow(&mut self, follower: &mut Follower<'_>) -> Result<&mut Outline, Error> {
        self.kept.clear();
        let outline = follower.outline;
        self.list_by_edge(&follower.contacts.meetings, outline.len())?;
        for contour in outline.polylines() {
            // The floor at the vertex `next`, if that is known.
            let (mut next, mut floor, last) = (contour.start, None, contour.end - 1);
            for index in contour.start..last {
                let own = self.starts[index] as usize..self.starts[index + 1] as usize;
                if !own.is_empty() {
                    if next < index {
                        floor = self.keep_free(follower, next..index, floor)?;
                    }
                    (floor, next) = (self.keep_met(follower, index, own, floor)?, index + 1);
                }
            }
            if next < last {
                self.keep_free(follower, next..last, floor)?;
            }
        }
        Ok(&mut self.kept)
    }

    /// A counting sort.
    fn list_by_edge(&mut self, meetings: &[Meeting], vertices: usize) -> Result<(), Error> {
        u32::try_from(2 * meetings.len()).map_err(|_| Error::OutOfMemory)?;
        self.met.grow_to(2 * meetings.len(), Step::default())?;
        self.starts.clear();
        self.starts.grow_to(vertices, 0)?;
        let (met, starts) = (&mut self.met[..], &mut self.starts[..]);
        for &Meeting {
            edges: [first, second],
            ..
        } in meetings
        {
            starts[first as usize] += 1;
            starts[second as usize] += 1;
        }
        let mut sum = 0;
        for start in starts.iter_mut() {
            sum += *start;
            *start = sum;
        }
        for &Meeting { y, edges, change } in meetings {
            for (edge, change) in [(edges[0], change), (edges[1], -change)] {
                starts[edge as usize] -= 1;
                met[starts[edge as usize] as usize] = Step::new(y, change);
            }
        }
        Ok(())
    }

    /// Keeps, reverses or drops `edges` as one, since they meet no other. Returns their floor.
    fn keep_free(
        &mut self,
        follower: &mut Follower<'_>,
        edges: Range<usize>,
        mut floor: Option<i32>,
    ) -> Result<Option<i32>, Error> {
        let Follower { outline, rule, .. } = *follower;
        // An edge alone between two that touch may lie along one of them, as in a spike.
        if floor.is_none()
            && edges.len() == 1
            && let Some(edge) = outline.edge(edges.start)
        {
            return self
                .keep_by_definition(follower, edges.start, &edge)
                .map(Some);
        }
        if floor.is_none() {
            floor = follower
                .contacts
                .floor_of_free(follower.kernels, outline, edges.clone())?
                .map(|(floor, _)| floor);
        }
        let role = floor.map_or(0, |floor| role(floor, rule));
        if role != 0 {
            self.kept
                .push_polyline(&outline.vertices()[edges.start..=edges.end], role < 0)?;
        }
        Ok(floor)
    }

    /// Keeps the border along an edge that meets others, and returns the floor at its end.
    #[inline]
    fn keep_met(
        &mut self,
        follower: &mut Follower<'_>,
        index: usize,
        own: Range<usize>,
        floor: Option<i32>,
    ) -> Result<Option<i32>, Error> {
        let steps = &mut self.met[own.clone()];
        let (total, all_cross) = steps.iter().fold((0, 1), |(total, all), step| {
            (total + step.change(), all & step.change())
        });
        let is_touched = all_cross == 0;
        let Some(edge) = follower.outline.edge(index) else {
            return Ok(floor.filter(|_| !is_touched).map(|floor| floor + total));
        };
        // An edge is taken from its top down, so one that runs up has its changes backwards.
        let to_top = if edge.winding < 0 { total } else { 0 };
        let Some(floor) = floor.filter(|_| !is_touched) else {
            let in_first_tick = self.keep_by_definition(follower, index, &edge)?;
            let passed = self.met[own].iter().filter(|step| step.y() <= edge.top);
            let at_top =
                in_first_tick - edge.winding * passed.map(|step| step.change()).sum::<i32>();
            return Ok((!is_touched).then_some(at_top - to_top + total));
        };
        // The floor cannot leave this range, and is border only at 0 and −1.
        let (at_top, count) = (floor + to_top, steps.len() as i32);
        let most = at_top + (count + total * edge.winding) / 2;
        if follower.rule == FillRule::EvenOdd || (most >= -1 && most - count <= 0) {
            keep_parts(
                &edge,
                at_top,
                (steps, edge.winding),
                follower.rule,
                &mut self.kept,
            )?;
        }
        Ok(Some(floor + total))
    }

    /// Keeps the border along any edge, by asking every other when it is on the left. Returns the
    /// floor in its first tick.
    #[inline(never)]
    pub(crate) fn keep_by_definition(
        &mut self,
        follower: &mut Follower<'_>,
        index: usize,
        edge: &Edge,
    ) -> Result<i32, Error> {
        let Follower { outline, rule, .. } = *follower;
        let mut at_top = edge.winding.min(0);
        self.asked.clear();
        let leftwards = [
            i32::MIN + 1,
            edge.upper.y.0,
            edge.upper.x.max(edge.lower.x).0,
            edge.lower.y.0,
        ];
        for &number in follower
            .contacts
            .near(follower.kernels, outline, leftwards)?
        {
            let Some(other) = outline
                .edge(number as usize)
                .filter(|_| number as usize != index)
            else {
                continue;
            };
            let ticks = left_during(&other, edge, (number as usize) < index);
            if ticks.is_empty() {
                continue;
            }
            if ticks.start == edge.top {
                at_top += other.winding;
            } else {
                self.asked.try_push(Step::new(ticks.start, other.winding))?;
            }
            if ticks.end < edge.bottom {
                self.asked.try_push(Step::new(ticks.end, -other.winding))?;
            }
        }
        keep_parts(edge, at_top, (&mut self.asked, 1), rule, &mut self.kept).map(|()| at_top)
    }
}

/// Keeps the parts of `edge` between its `steps`, whose changes times `sign` are those downwards.
#[inline(never)]
fn keep_parts(
    edge: &Edge,
    mut floor: i32,
    (steps, sign): (&mut [Step], i32),
    rule: FillRule,
    kept: &mut Outline,
) -> Result<(), Error> {
    if steps.len() > 16 {
        sort(steps, |step| step.0);
    } else {
        // An insertion sort with no branch on the order, which is random.
        for next in 1..steps.len() {
            let Step(mut item) = steps[next];
            for Step(place) in &mut steps[..next] {
                (*place, item) = (item.min(*place), item.max(*place));
            }
            steps[next] = Step(item);
        }
    }
    // For the other sign, the floors are counted from the other side, and the roles turn round.
    floor ^= sign >> 1;
    let (winding, counted) = (edge.winding * sign, rule.counted_bits());
    kept.write_sub_edges(
        steps.len() + 1,
        #[inline(always)]
        |parts| {
            let (mut top, mut count) = (edge.top, 0);
            // A part that is no border is written and not counted, which saves a branch.
            let mut keep = |bottom: Ticks, floor: i32| {
                parts[count] = Edge {
                    top,
                    bottom,
                    winding: if floor & 1 == 0 { winding } else { -winding },
                    ..*edge
                };
                count += usize::from((((floor + 1) & counted) as u32 <= 1) & (top < bottom));
                top = bottom;
            };
            for step in &*steps {
                keep(step.y(), floor);
                floor += step.change();
            }
            keep(edge.bottom, floor);
            count
        },
    )
}
