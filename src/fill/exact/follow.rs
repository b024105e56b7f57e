//! Follows each contour once, and keeps the stretches that have the inside on just one side.
//!
//! The kept sub-edges have their edge's own endpoints, so nothing is bent.

use super::budget::Budget;
use super::contacts::Contacts;
use super::kernels::Kernels;
use super::meet::{Meeting, Step};
use crate::base::{Error, Grow, sort};
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Outline, Ticks};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(crate) struct Border {
    pub(crate) kept: Outline,
    /// The steps of each edge in turn, with the changes along its own direction.
    met: Vec<Step>,
    /// For each vertex, where those of the edge from it begin.
    starts: Vec<u32>,
}

/// An outline whose contacts have been found.
pub(crate) struct Follower<'a, 'b> {
    pub(crate) kernels: &'a mut dyn Kernels,
    pub(crate) outline: &'a Outline,
    pub(crate) contacts: &'a mut Contacts,
    pub(crate) budget: &'a mut Budget<'b>,
    pub(crate) rule: FillRule,
    /// The top and the bottom of the window. The border is right only between them.
    pub(crate) rows: [Ticks; 2],
}

/// For an edge of this floor: 1 if it is border as it runs, −1 if reversed, and 0 if it is none.
#[inline(always)]
fn role(floor: i32, rule: FillRule) -> i32 {
    let is_border = ((floor + 1) & rule.counted_bits()) as u32 <= 1;
    (1 - 2 * (floor & 1)) * i32::from(is_border)
}

pub(crate) enum Followed {
    /// The outline is its own border, with this winding number inside.
    AsItIs(i32),
    Kept,
    /// The rays took too long.
    GivenUp,
}

impl Border {
    #[inline]
    pub(crate) fn follow(&mut self, follower: &mut Follower<'_, '_>) -> Result<Followed, Error> {
        self.kept.clear();
        if follower.contacts.meetings.is_empty() {
            self.follow_free(follower)
        } else {
            self.follow_met(follower)
        }
    }

    /// For an outline in which no edges meet. Nothing is copied while all contours have one role.
    #[inline]
    fn follow_free(&mut self, follower: &mut Follower<'_, '_>) -> Result<Followed, Error> {
        let (outline, mut shared, mut is_as_it_is) = (follower.outline, None, true);
        for (number, contour) in outline.polylines().enumerate() {
            if !follower.may_go_on() {
                return Ok(Followed::GivenUp);
            }
            let edges = contour.start..contour.end - 1;
            let Some(floor) = follower.floor_of_free(edges.clone())? else {
                continue;
            };
            let role = role(floor, follower.rule);
            if is_as_it_is && (role == 0 || *shared.get_or_insert(role) != role) {
                is_as_it_is = false;
                for earlier in outline.polylines().take(number) {
                    self.keep(outline, earlier.start..earlier.end - 1, shared.unwrap_or(0))?;
                }
            }
            if !is_as_it_is {
                self.keep(outline, edges, role)?;
            }
        }
        let winding = is_as_it_is.then_some(shared.unwrap_or(1));
        Ok(winding.map_or(Followed::Kept, Followed::AsItIs))
    }

    fn follow_met(&mut self, follower: &mut Follower<'_, '_>) -> Result<Followed, Error> {
        let outline = follower.outline;
        self.list_by_edge(&follower.contacts.meetings, outline.len())?;
        for contour in outline.polylines() {
            if !follower.may_go_on() {
                return Ok(Followed::GivenUp);
            }
            // The floor at the vertex `next`, once an edge has been able to tell.
            let (mut next, mut floor, last) = (contour.start, None, contour.end - 1);
            while self.starts[next] < self.starts[last] {
                let start = self.starts[next];
                let later = self.starts[next + 1..].iter();
                let index = next + later.take_while(|&&end| end == start).count();
                if next < index {
                    floor = self.keep_free(follower, next..index, floor)?;
                }
                let own = start as usize..self.starts[index + 1] as usize;
                (floor, next) = (self.keep_met(follower, index, own, floor)?, index + 1);
            }
            if next < last {
                self.keep_free(follower, next..last, floor)?;
            }
        }
        Ok(Followed::Kept)
    }

    /// A counting sort.
    fn list_by_edge(&mut self, meetings: &[Meeting], vertices: usize) -> Result<(), Error> {
        u32::try_from(2 * meetings.len()).map_err(|_| Error::OutOfMemory)?;
        self.met.grow_to(2 * meetings.len(), Step::default())?;
        self.starts.clear();
        self.starts.grow_to(vertices, 0)?;
        let (met, starts) = (&mut self.met[..], &mut self.starts[..]);
        for edge in meetings.iter().flat_map(|meeting| meeting.edges) {
            starts[edge as usize] += 1;
        }
        let mut sum = 0;
        for start in starts.iter_mut() {
            sum += *start;
            *start = sum;
        }
        for &Meeting { edges, step } in meetings {
            for (edge, step) in [(edges[0], step), (edges[1], step.opposite())] {
                starts[edge as usize] -= 1;
                met[starts[edge as usize] as usize] = step;
            }
        }
        Ok(())
    }

    /// Keeps, reverses or drops `edges` as one, since they meet no other. Returns their floor.
    fn keep_free(
        &mut self,
        follower: &mut Follower<'_, '_>,
        edges: Range<usize>,
        mut floor: Option<i32>,
    ) -> Result<Option<i32>, Error> {
        if floor.is_none() {
            floor = follower.floor_of_free(edges.clone())?;
        }
        let role = floor.map_or(0, |floor| role(floor, follower.rule));
        self.keep(follower.outline, edges, role).map(|()| floor)
    }

    fn keep(&mut self, outline: &Outline, edges: Range<usize>, role: i32) -> Result<(), Error> {
        if role == 0 {
            return Ok(());
        }
        self.kept
            .push_polyline(&outline.vertices()[edges.start..=edges.end], role < 0)
    }

    /// Keeps the border along an edge that meets others, and returns the floor at its end.
    #[inline]
    fn keep_met(
        &mut self,
        follower: &mut Follower<'_, '_>,
        index: usize,
        own: Range<usize>,
        floor: Option<i32>,
    ) -> Result<Option<i32>, Error> {
        let steps = &mut self.met[own];
        let total: i32 = steps.iter().map(|step| step.change()).sum();
        let Some(edge) = follower.outline.edge(index) else {
            return Ok(floor.map(|floor| floor + total));
        };
        // An edge is taken from its top down, so one that runs up has its changes backwards.
        let to_top = if edge.winding < 0 { total } else { 0 };
        let at_top = match floor {
            Some(floor) => floor + to_top,
            None => {
                let passed = steps.iter().filter(|step| step.y() <= edge.top);
                let (kernels, outline) = (&mut *follower.kernels, follower.outline);
                let in_first_tick = follower.contacts.floor_at_top(kernels, outline, index)?;
                in_first_tick - edge.winding * passed.map(|step| step.change()).sum::<i32>()
            }
        };
        // The floor cannot leave this range, and is border only at 0 and −1.
        let count = steps.len() as i32;
        let most = at_top + (count + total * edge.winding) / 2;
        if follower.rule == FillRule::EvenOdd || (most >= -1 && most - count <= 0) {
            let (above, steps) = in_view(&edge, steps, follower.rows);
            let floor = at_top + edge.winding * above;
            keep_parts(&edge, floor, steps, follower.rule, &mut self.kept)?;
        }
        Ok(Some(at_top - to_top + total))
    }
}

impl Follower<'_, '_> {
    /// An edge along a ray takes about as long as a pair.
    #[inline(always)]
    fn may_go_on(&mut self) -> bool {
        self.budget.spend(core::mem::take(&mut self.contacts.asked))
    }

    #[inline(always)]
    fn floor_of_free(&mut self, edges: Range<usize>) -> Result<Option<i32>, Error> {
        self.contacts
            .floor_of_free(self.kernels, self.outline, edges)
    }
}

/// The sum of an edge's changes above the window, and its steps within it.
#[inline(always)]
fn in_view<'a>(
    edge: &Edge,
    steps: &'a mut [Step],
    [top, bottom]: [Ticks; 2],
) -> (i32, &'a mut [Step]) {
    if top <= edge.top && edge.bottom <= bottom {
        return (0, steps);
    }
    let (mut above, mut count) = (0, 0);
    for index in 0..steps.len() {
        let step = steps[index];
        steps[count] = step;
        above += step.change() * i32::from(step.y() < top);
        count += usize::from((top <= step.y()) & (step.y() <= bottom));
    }
    (above, &mut steps[..count])
}

/// Keeps the parts of `edge` between its `steps`.
#[inline(never)]
fn keep_parts(
    edge: &Edge,
    mut floor: i32,
    steps: &mut [Step],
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
    // For an edge that runs up, the floors are counted from the other side, and the roles turn round.
    floor ^= edge.winding >> 1;
    let counted = rule.counted_bits();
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
                    winding: 1 - 2 * (floor & 1),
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
