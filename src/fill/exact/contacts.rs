//! Where the edges of an outline meet each other.
//!
//! An edge has a winding number on either side, and the two differ by one. The lesser is its
//! *floor*. Along a contour, the floor changes only where another edge crosses, and then by one.
//! Where edges only touch, it has to be [counted afresh](Contacts::floor_at_top).

use super::boxes::{Nodes, Plain, Tree};
use super::winding::{crossing, left_during, side};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::geometry::{Edge, Outline, Ticks, Vertex};
use crate::memory::Grow;
use alloc::vec::Vec;

/// What happens to one edge.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Contact {
    /// The first tick below a crossing.
    pub(super) y: Ticks,
    pub(super) edge: u32,
    /// What a crossing adds to the floor, along the edge's own direction. For a touch it is 0.
    pub(super) change: i32,
}

#[derive(Default)]
pub(super) struct Contacts {
    tree: Tree,
    found: Vec<Contact>,
    /// The same, edge by edge.
    sorted: Vec<Contact>,
    places: Vec<u32>,
    /// The edges near a point or another edge.
    near: Vec<u32>,
    cpu: Option<Cpu>,
}

impl Contacts {
    pub(super) fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// Finds the contacts of an outline that repeats no vertex. It gives up, and returns false, if
    /// there are more than about `most` near neighbours for each edge.
    #[inline]
    pub(super) fn find(&mut self, cpu: Cpu, outline: &Outline, most: usize) -> Result<bool, Error> {
        self.cpu = Some(cpu);
        self.found.clear();
        lanes_or_plain!(cpu, simd => self.find_with(simd, outline, most), self.find_plainly(outline, most))
    }

    #[inline(never)]
    fn find_plainly(&mut self, outline: &Outline, most: usize) -> Result<bool, Error> {
        self.find_with(Plain, outline, most)
    }

    #[inline(always)]
    fn find_with(
        &mut self,
        work: impl Nodes,
        outline: &Outline,
        most: usize,
    ) -> Result<bool, Error> {
        self.tree.build(work, outline)?;
        let Some(pairs) = self.tree.pairs(work, most)? else {
            return Ok(false);
        };
        meet_all(outline, pairs, &mut self.found)?;
        Ok(true)
    }

    /// Takes the contacts out, in the order of their edges. [`Self::put_back`] keeps the memory.
    pub(super) fn take_sorted(&mut self, outline: &Outline) -> Result<Vec<Contact>, Error> {
        self.sorted.clear();
        if !self.found.is_empty() {
            self.sorted.grow_to(self.found.len(), Contact::default())?;
            self.places.clear();
            self.places.grow_to(outline.len(), 0)?;
            let places = &mut self.places[..];
            self.found
                .iter()
                .for_each(|contact| places[contact.edge as usize] += 1);
            let mut sum = 0;
            places
                .iter_mut()
                .for_each(|place| sum += core::mem::replace(place, sum));
            for contact in &self.found {
                let place = &mut places[contact.edge as usize];
                self.sorted[*place as usize] = *contact;
                *place += 1;
            }
        }
        Ok(core::mem::take(&mut self.sorted))
    }

    pub(super) fn put_back(&mut self, sorted: Vec<Contact>) {
        self.sorted = sorted;
    }

    /// The edges that may be left of `edge` between its top and the height `bottom`, in units.
    pub(super) fn leftwards(&mut self, edge: &Edge, bottom: i32) -> Result<&[u32], Error> {
        let wanted = [
            i32::MIN + 1,
            edge.upper.y.0,
            edge.upper.x.max(edge.lower.x).0,
            bottom,
        ];
        let (tree, near, mut result) = (&self.tree, &mut self.near, Ok(()));
        near.clear();
        let mut note = |index: usize| {
            if let Err(error) = near.try_push(index as u32) {
                result = Err(error);
            }
        };
        lanes_or_plain!(self.cpu.unwrap_or(Cpu::PLAIN), simd => tree.search(simd, wanted, &mut note), tree.search(Plain, wanted, &mut note));
        result.map(|()| &self.near[..])
    }

    /// The floor of `edges` that meet no other, and how many edges were asked. Horizontal edges
    /// cannot tell.
    pub(super) fn floor_of_free(
        &mut self,
        outline: &Outline,
        mut edges: core::ops::Range<usize>,
    ) -> Result<Option<(i32, usize)>, Error> {
        let slanted = edges.find_map(|index| Some((index, outline.edge(index)?)));
        slanted
            .map(|(index, edge)| self.floor_at_top(outline, index, &edge))
            .transpose()
    }

    /// The floor of the edge at `index` in its first tick, and how many edges were asked.
    pub(super) fn floor_at_top(
        &mut self,
        outline: &Outline,
        index: usize,
        edge: &Edge,
    ) -> Result<(i32, usize), Error> {
        let near = self.leftwards(edge, edge.upper.y.0)?;
        let mut on_left = 0;
        for &number in near {
            if let Some(other) = outline.edge(number as usize)
                && number as usize != index
                && left_during(&other, edge, (number as usize) < index).contains(&edge.top)
            {
                on_left += other.winding;
            }
        }
        Ok((on_left + edge.winding.min(0), near.len()))
    }
}

/// The [`side`]s of both ends of `other`, and how much of one may be within a tick of the line.
#[inline(always)]
fn sides([from, to]: [Vertex; 2], other: [Vertex; 2]) -> ([i64; 2], i64) {
    let length = (to[0] as i64 - from[0] as i64).abs() + (to[1] as i64 - from[1] as i64).abs();
    (
        [side(from, to, other[0]), side(from, to, other[1])],
        length >> Ticks::SHIFT,
    )
}

#[inline(always)]
fn is_apart(([a, b], margin): ([i64; 2], i64)) -> bool {
    (a.min(b) > margin) | (a.max(b) < -margin)
}

#[inline(always)]
fn is_across(([a, b], margin): ([i64; 2], i64)) -> bool {
    (a.max(b) > margin) & (a.min(b) < -margin)
}

/// A vertex within a tick of an edge counts as touching it. So edges without contacts stay apart
/// even as their pieces are rounded to ticks.
#[inline(never)]
fn meet_all(outline: &Outline, pairs: &[[u32; 2]], found: &mut Vec<Contact>) -> Result<(), Error> {
    let vertices = outline.vertices();
    let ends = |edge: u32| [vertices[edge as usize], vertices[edge as usize + 1]];
    for &[first, second] in pairs {
        let (one, other) = (ends(first), ends(second));
        if one[0] == other[1] && closes_contour(outline, first, second) {
            continue;
        }
        let (of_other, of_one) = (sides(one, other), sides(other, one));
        if is_apart(of_other) | is_apart(of_one) {
            continue;
        }
        let (mut y, mut change) = (Ticks(0), 0);
        if is_across(of_other) & is_across(of_one) {
            (y, change) = (
                crossing(one[0][1], one[1][1], of_one.0),
                of_other.0[1].signum() as i32,
            );
        }
        found.make_room(2)?;
        found.extend([
            Contact {
                y,
                edge: first,
                change,
            },
            Contact {
                y,
                edge: second,
                change: -change,
            },
        ]);
    }
    // In a contour of up to three edges all are neighbours, and were not compared.
    for contour in outline.polylines() {
        let is_flat = match vertices[contour.clone()] {
            [a, b, c, _] => [[a, b, c], [b, c, a], [c, a, b]]
                .iter()
                .any(|&[from, to, tip]| !is_apart(sides([from, to], [tip; 2]))),
            [_, _, _] => true,
            _ => false,
        };
        for edge in (contour.start as u32..contour.end as u32 - 1).take_while(|_| is_flat) {
            found.try_push(Contact {
                edge,
                ..Contact::default()
            })?;
        }
    }
    Ok(())
}

/// Whether these are the first and the last edge of one contour.
fn closes_contour(outline: &Outline, first: u32, last: u32) -> bool {
    let ends = outline.ends();
    ends.binary_search(&(last + 2))
        .is_ok_and(|contour| first == contour.checked_sub(1).map_or(0, |before| ends[before]))
}
