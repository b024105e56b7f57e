//! Follows each contour once, and keeps the stretches that have the inside on just one side.
//!
//! In each tick of height, [`winding`](super::winding) puts all edges in one order. The kept ones
//! there begin and end the inside by turns, so the border winds once, and its signed area is the true
//! one. A crossing is moved to a whole tick, which costs at most 1/256 level. The kept parts have
//! their edge's own endpoints, so nothing is bent.

use super::contacts::{Contact, Contacts};
use super::winding::left_during;
use crate::Error;
use crate::fill::FillRule;
use crate::geometry::{Edge, Outline, Ticks};
use crate::memory::Grow;
use crate::sort::{sort_few, sort_keys};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(super) struct Border {
    pub(super) kept: Outline,
    steps: Steps,
}

/// Where the floor of one edge changes on the way down: a tick, and a bit that is set if it rises.
#[derive(Default)]
struct Steps(Vec<u128>);

impl Steps {
    /// Makes a tick positive.
    const BIAS: i64 = 1 << 40;

    #[inline(always)]
    fn key(y: Ticks, change: i32) -> u128 {
        (((y.0 + Self::BIAS) as u64) << 1 | u64::from(change > 0)).into()
    }

    #[inline(always)]
    fn sorted(&mut self) -> impl Iterator<Item = (Ticks, i32)> {
        if self.0.len() <= 8 {
            sort_few(&mut self.0, |&key| key as u64);
        } else {
            sort_keys(&mut self.0);
        }
        self.0.iter().map(|&key| {
            (
                Ticks((key as i64 >> 1) - Self::BIAS),
                (key as i32 & 1) * 2 - 1,
            )
        })
    }
}

/// For an edge of this floor: 1 if it is border as it runs, −1 if reversed, and 0 if it is none.
#[inline(always)]
fn role(floor: i32, rule: FillRule) -> i32 {
    i32::from(rule.is_inside(floor + 1)) - i32::from(rule.is_inside(floor))
}

impl Border {
    /// The border of the inside of `outline`, whose contacts have been found.
    pub(super) fn follow(
        &mut self,
        outline: &Outline,
        contacts: &mut Contacts,
        rule: FillRule,
    ) -> Result<&Outline, Error> {
        self.kept.clear();
        let sorted = contacts.take_sorted(outline)?;
        let mut by_edge = sorted.chunk_by(|a, b| a.edge == b.edge).peekable();
        for contour in outline.polylines() {
            // The floor at the vertex `next`, if that is known.
            let (mut next, mut floor) = (contour.start, None);
            while let Some(own) = by_edge.next_if(|own| (own[0].edge as usize) < contour.end) {
                let index = own[0].edge as usize;
                floor = self.keep_free(outline, next..index, floor, contacts, rule)?;
                floor = self.keep_met(outline, own, floor, contacts, rule)?;
                next = index + 1;
            }
            self.keep_free(outline, next..contour.end - 1, floor, contacts, rule)?;
        }
        contacts.put_back(sorted);
        Ok(&self.kept)
    }

    /// Keeps, reverses or drops `edges` as one, since they meet no other. Returns their floor.
    #[inline]
    fn keep_free(
        &mut self,
        outline: &Outline,
        edges: Range<usize>,
        floor: Option<i32>,
        contacts: &mut Contacts,
        rule: FillRule,
    ) -> Result<Option<i32>, Error> {
        if edges.is_empty() {
            return Ok(floor);
        }
        let floor = match floor {
            Some(floor) => floor,
            None => match contacts.floor_of_free(outline, edges.clone())? {
                Some((floor, _)) => floor,
                None => return Ok(None),
            },
        };
        let role = role(floor, rule);
        if role != 0 {
            self.kept
                .push_polyline(&outline.vertices()[edges.start..=edges.end], role < 0)?;
        }
        Ok(Some(floor))
    }

    /// Keeps the border along an edge that has `own` contacts, and returns the floor at its end.
    #[inline]
    fn keep_met(
        &mut self,
        outline: &Outline,
        own: &[Contact],
        floor: Option<i32>,
        contacts: &mut Contacts,
        rule: FillRule,
    ) -> Result<Option<i32>, Error> {
        let index = own[0].edge as usize;
        let (total, is_touched) = own.iter().fold((0, false), |(total, is_touched), contact| {
            (total + contact.change, is_touched | (contact.change == 0))
        });
        let Some(edge) = outline.edge(index) else {
            return Ok(floor.filter(|_| !is_touched).map(|floor| floor + total));
        };
        if is_touched {
            self.keep_by_definition(outline, index, &edge, contacts, rule)?;
            return Ok(None);
        }
        // From here on the edge is taken from its top down, whichever way it runs.
        let (downwards, is_upwards) = (
            |contact: &Contact| contact.change * edge.winding,
            edge.winding < 0,
        );
        let at_top = match floor {
            Some(floor) => floor + if is_upwards { total } else { 0 },
            None => {
                let passed = own.iter().filter(|contact| contact.y <= edge.top);
                contacts.floor_at_top(outline, index, &edge)?.0 - passed.map(downwards).sum::<i32>()
            }
        };
        // The floor cannot leave this range, and is border only at 0 and −1.
        let rises = (own.len() as i32 + total * edge.winding) / 2;
        if rule == FillRule::EvenOdd
            || (at_top + rises >= -1 && at_top + rises - own.len() as i32 <= 0)
        {
            self.steps.0.clear();
            self.steps.0.make_room(own.len())?;
            self.steps.0.extend(
                own.iter()
                    .map(|contact| Steps::key(contact.y, downwards(contact))),
            );
            self.keep_parts(&edge, at_top, rule)?;
        }
        Ok(Some(at_top + if is_upwards { 0 } else { total }))
    }

    /// Keeps the border along any edge, by asking every other when it is on the left.
    pub(super) fn keep_by_definition(
        &mut self,
        outline: &Outline,
        index: usize,
        edge: &Edge,
        contacts: &mut Contacts,
        rule: FillRule,
    ) -> Result<(), Error> {
        let mut at_top = edge.winding.min(0);
        self.steps.0.clear();
        for &number in contacts.leftwards(edge, edge.lower.y.0)? {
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
                self.steps
                    .0
                    .try_push(Steps::key(ticks.start, other.winding))?;
            }
            if ticks.end < edge.bottom {
                self.steps
                    .0
                    .try_push(Steps::key(ticks.end, -other.winding))?;
            }
        }
        self.keep_parts(edge, at_top, rule)
    }

    /// Keeps the parts of `edge` between its steps.
    #[inline(never)]
    fn keep_parts(&mut self, edge: &Edge, mut floor: i32, rule: FillRule) -> Result<(), Error> {
        let mut keep = |top: Ticks, bottom: Ticks, role: i32| {
            if role == 0 || top == bottom {
                return Ok(());
            }
            self.kept.push_part(Edge {
                top,
                bottom,
                winding: role * edge.winding,
                ..*edge
            })
        };
        let (mut top, mut current) = (edge.top, role(floor, rule));
        for (y, change) in self.steps.sorted() {
            floor += change;
            if role(floor, rule) != current {
                keep(top, y, current)?;
                (top, current) = (y, role(floor, rule));
            }
        }
        keep(top, edge.bottom, current)
    }
}
