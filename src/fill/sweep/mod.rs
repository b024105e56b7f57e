//! A sweep that cuts an outline's inside into trapezoids, whatever overlaps or crosses.
//!
//! It is Bentley and Ottmann's, over monotone chains: a line moves down, keeps the chains that it
//! meets in order, and stops only where one begins or ends, or two neighbours swap. Each chain
//! knows the winding number on its left, and so its role: whether the inside lies on its right.
//! The result is a list of tenures, in each of which a chain keeps one role. [`trapezoids`] makes
//! trapezoids of those.

mod chains;
mod order;
mod trapezoids;

use super::options::FillRule;
use super::sweep::trapezoids::Tenure;
use crate::base::{Error, Grow};
use crate::geometry::{Fixed, Outline, Trapezoid};
use crate::limits::{MAX_CROSSINGS, MAX_VERTICES};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use chains::Chains;
use core::cmp::{Ordering, Reverse};
use order::{ChainOrder, Id, NONE};

/// What the sweep knows of a chain.
#[derive(Clone, Copy, Default)]
struct Status {
    /// The winding number on its right.
    winding: i32,
    /// Its present tenure, with no bottom yet.
    tenure: Tenure,
    /// When it next needs attention. Its other events in the queue are stale.
    due: Fixed,
    is_active: bool,
    /// Whether it is in `changed`, and whether in `unchecked`.
    is_changed: bool,
    is_unchecked: bool,
}

/// A height and a chain, packed so that they compare as one number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Event(i64);

impl Event {
    /// An outline has fewer chains than vertices and parts, and a height fits in the other bits.
    const ID_BITS: u32 = (2 * MAX_VERTICES).ilog2();

    fn new(y: Fixed, id: Id) -> Self {
        Self(y.units() << Self::ID_BITS | i64::from(id))
    }

    fn y(self) -> Fixed {
        Fixed((self.0 >> Self::ID_BITS) as i32)
    }

    fn id(self) -> Id {
        self.0 as Id & ((1 << Self::ID_BITS) - 1)
    }
}

#[derive(Default)]
pub(crate) struct Sweep {
    chains: Chains,
    status: Vec<Status>,
    order: ChainOrder,
    /// The chains that have not begun, the highest last.
    starts: Vec<Reverse<Event>>,
    events: BinaryHeap<Reverse<Event>>,
    /// The chains that are new at this height, or have a new right neighbour.
    changed: Vec<Id>,
    /// The chains that have yet to be compared with their right neighbour.
    unchecked: Vec<Id>,
    crossings: usize,
    tenures: Vec<Tenure>,
}

impl Sweep {
    /// The inside of `outline` as trapezoids.
    pub(crate) fn trapezoids(
        &mut self,
        outline: &Outline,
        rule: FillRule,
    ) -> Result<impl Iterator<Item = Trapezoid> + use<'_>, Error> {
        self.run(outline, rule)?;
        Ok(trapezoids::trapezoids(&self.chains, &self.tenures))
    }

    fn run(&mut self, outline: &Outline, rule: FillRule) -> Result<(), Error> {
        self.chains.cut(outline)?;
        self.reset()?;
        // Reversed, the earliest event is the greatest.
        while let Some(Reverse(next)) = self.starts.last().max(self.events.peek()) {
            let y = next.y();
            self.take_events(y)?;
            // New chains find their place by a search, so the others must be in order first.
            self.check_neighbours(y)?;
            self.begin_chains(y);
            self.check_neighbours(y)?;
            self.update_roles(y, rule)?;
            if self.events.len() > 2 * self.status.len() + 16 {
                self.drop_stale_events();
            }
        }
        Ok(())
    }

    fn reset(&mut self) -> Result<(), Error> {
        let count = self.chains.list.len();
        self.status.clear();
        self.status.grow_to(count, Status::default())?;
        self.order.reset(count)?;
        for list in [&mut self.changed, &mut self.unchecked] {
            list.clear();
            list.make_room(count)?;
        }
        self.starts.clear();
        self.starts.make_room(count)?;
        for (chain, id) in self.chains.list.iter().zip(0..).skip(1) {
            self.starts.push(Reverse(Event::new(chain.top, id)));
        }
        self.starts.sort_unstable();
        self.events.clear();
        self.tenures.clear();
        self.crossings = 0;
        Ok(())
    }

    /// Each swap outdates up to three events. Left in the queue, they would push it out of the cache.
    #[cold]
    fn drop_stale_events(&mut self) {
        self.events.clear();
        let active = (0..).zip(&self.status).filter(|(_, it)| it.is_active);
        let events = active.map(|(id, status)| Reverse(Event::new(status.due, id)));
        self.events.extend(events);
    }

    /// Removes the chains that end at `y`, and notes those that are due for a check.
    fn take_events(&mut self, y: Fixed) -> Result<(), Error> {
        while let Some(&Reverse(event)) = self.events.peek().filter(|event| event.0.y() == y) {
            self.events.pop();
            let (id, status) = (event.id(), &mut self.status[event.id() as usize]);
            if !status.is_active || status.due != y {
                continue;
            }
            if y < self.chains.list[id as usize].bottom {
                self.note_unchecked(id);
            } else {
                status.is_active = false;
                self.note_change(self.order.previous(id));
                self.order.remove(id);
                self.end_tenure(id, y)?;
            }
        }
        Ok(())
    }

    fn begin_chains(&mut self, y: Fixed) {
        while let Some(Reverse(event)) = self.starts.pop_if(|event| event.0.y() == y) {
            let id = event.id();
            let previous = self
                .order
                .last_where(|other| self.chains.is_left(other, id, y));
            self.order.insert_after(previous, id);
            self.status[id as usize] = Status {
                is_active: true,
                due: y,
                ..Status::default()
            };
            self.note_change(previous);
            self.note_change(id);
        }
    }

    /// Swaps the neighbours that are out of order at `y`, and gives the rest their next event.
    fn check_neighbours(&mut self, y: Fixed) -> Result<(), Error> {
        while let Some(id) = self.unchecked.pop() {
            self.status[id as usize].is_unchecked = false;
            if !self.status[id as usize].is_active {
                continue;
            }
            let next = self.order.next(id);
            let doubt = if next == NONE {
                None
            } else {
                self.chains.first_doubt(id, next, y)
            };
            let due = doubt.unwrap_or(self.chains.list[id as usize].bottom);
            if due == y {
                self.swap(id, next)?;
            } else if core::mem::replace(&mut self.status[id as usize].due, due) != due {
                self.events.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
                self.events.push(Reverse(Event::new(due, id)));
            }
        }
        Ok(())
    }

    fn swap(&mut self, left: Id, right: Id) -> Result<(), Error> {
        self.count_crossing()?;
        self.order.remove(left);
        self.order.insert_after(right, left);
        for id in [self.order.previous(right), right, left] {
            self.note_change(id);
        }
        Ok(())
    }

    fn count_crossing(&mut self) -> Result<(), Error> {
        self.crossings += 1;
        if self.crossings > MAX_CROSSINGS {
            Err(Error::TooManyCrossings)
        } else {
            Ok(())
        }
    }

    /// Brings winding numbers and roles up to date, from each change rightwards.
    fn update_roles(&mut self, y: Fixed, rule: FillRule) -> Result<(), Error> {
        let Self {
            changed,
            status,
            order,
            chains,
            ..
        } = self;
        // Of changed neighbours, the first leads to the others. Taking the leaders from left to
        // right means that no chain is visited twice.
        changed.retain(|&id| {
            id == NONE
                || (status[id as usize].is_active
                    && !status[order.previous(id) as usize].is_changed)
        });
        changed.sort_unstable_by(|&a, &b| match (a, b) {
            _ if a == b => Ordering::Equal,
            (NONE, _) => Ordering::Less,
            (_, NONE) => Ordering::Greater,
            _ if chains.is_left(a, b, y) => Ordering::Less,
            _ => Ordering::Greater,
        });
        for index in 0..self.changed.len() {
            let mut id = self.changed[index];
            if !core::mem::take(&mut self.status[id as usize].is_changed) {
                continue;
            }
            if id != NONE {
                self.update_role(id, y, rule)?;
            }
            loop {
                let on_left = self.status[id as usize].winding;
                id = self.order.next(id);
                let status = &mut self.status[id as usize];
                let is_stale = status.winding != on_left + self.chains.list[id as usize].winding;
                if id == NONE || !(status.is_changed || is_stale) {
                    break;
                }
                if !core::mem::take(&mut status.is_changed) {
                    // It never moved, so an edge has crossed it between two sample lines.
                    self.count_crossing()?;
                }
                self.update_role(id, y, rule)?;
            }
        }
        self.changed.clear();
        Ok(())
    }

    #[inline]
    fn update_role(&mut self, id: Id, y: Fixed, rule: FillRule) -> Result<(), Error> {
        let on_left = self.status[self.order.previous(id) as usize].winding;
        let on_right = on_left + self.chains.list[id as usize].winding;
        let role = rule.is_inside(on_right).then(|| self.order.next(id));
        let status = &mut self.status[id as usize];
        status.winding = on_right;
        if status.tenure.role != role {
            self.end_tenure(id, y)?;
            self.status[id as usize].tenure = Tenure {
                chain: id,
                top: y,
                bottom: y,
                role,
            };
        }
        Ok(())
    }

    #[inline]
    fn end_tenure(&mut self, id: Id, bottom: Fixed) -> Result<(), Error> {
        let tenure = self.status[id as usize].tenure;
        match tenure.role {
            Some(_) => self.tenures.try_push(Tenure { bottom, ..tenure }),
            None => Ok(()),
        }
    }

    /// Notes that `id` is new or has a new right neighbour. [`NONE`] stands left of all chains.
    #[inline]
    fn note_change(&mut self, id: Id) {
        if !core::mem::replace(&mut self.status[id as usize].is_changed, true) {
            self.changed.push(id);
        }
        self.note_unchecked(id);
    }

    #[inline]
    fn note_unchecked(&mut self, id: Id) {
        if !core::mem::replace(&mut self.status[id as usize].is_unchecked, true) {
            self.unchecked.push(id);
        }
    }
}
