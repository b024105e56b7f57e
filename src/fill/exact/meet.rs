//! What two edges that meet do to each other's floor.
//!
//! Think of a *probe* that goes along an edge, a hair to the left of it and far less than a hair above.
//! It passes through no vertex and runs along no edge. So each other edge either crosses it or does not,
//! even where the two edges only touch, and the winding number that it sees changes by those crossings
//! alone. Edges on one straight line are all right of each other's probes, so they add their
//! [order](super::order) over the heights that they share.

use super::order::{comes_first, crossing, downwards};
use crate::base::{Error, Grow};
use crate::geometry::{Fixed, Outline, Ticks, Vertex, side};
use alloc::vec::Vec;

/// A change of the floors of two edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Meeting {
    /// The second is the outline's last vertex, where no edge starts, if only one floor changes.
    pub(crate) edges: [u32; 2],
    /// What the first edge's floor gains along that edge's own direction, and the second's loses.
    pub(crate) step: Step,
}

/// A tick, and a change by −1 or 1 from there on. They sort by the tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step(pub(crate) i64);

impl Step {
    #[inline(always)]
    pub(crate) fn new(y: Ticks, change: i32) -> Self {
        Self(y.0 << 1 | i64::from(change > 0))
    }

    #[inline(always)]
    pub(crate) fn y(self) -> Ticks {
        Ticks(self.0 >> 1)
    }

    #[inline(always)]
    pub(crate) fn change(self) -> i32 {
        (self.0 & 1) as i32 * 2 - 1
    }

    #[inline(always)]
    pub(crate) fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The meetings of one outline.
pub(crate) struct Meetings<'a> {
    pub(crate) outline: &'a Outline,
    pub(crate) found: &'a mut Vec<Meeting>,
    /// Whether two edges touch that have just one between them. That may be a spike.
    pub(crate) has_touch: bool,
}

impl Meetings<'_> {
    /// Adds those of the edges that start at these vertices. The first is the earlier, and not by one.
    #[inline(always)]
    pub(crate) fn add(&mut self, edges: [u32; 2]) -> Result<(), Error> {
        let (one, other) = (self.ends(edges[0]), self.ends(edges[1]));
        if one[0] == other[1] && closes_contour(self.outline, edges) {
            return Ok(());
        }
        self.compare(edges, one, other)
    }

    #[inline(never)]
    fn compare(
        &mut self,
        edges: [u32; 2],
        one: [Vertex; 2],
        other: [Vertex; 2],
    ) -> Result<(), Error> {
        let sides =
            |[from, to]: [Vertex; 2], [a, b]: [Vertex; 2]| [side(from, to, a), side(from, to, b)];
        let (of_one, of_other) = (sides(other, one), sides(one, other));
        let turn = |[a, b]: [i64; 2]| a.signum() * b.signum();
        let turns = (turn(of_one), turn(of_other));
        if matches!(turns, (0, -1 | 0) | (-1, 0)) {
            self.has_touch |= self.may_be_next_but_one(edges);
        }
        match turns {
            (1, _) | (_, 1) => Ok(()),
            (-1, -1) => {
                let y = crossing(one[0][1], one[1][1], of_one);
                let step = Step::new(y, of_other[1].signum() as i32);
                self.found.try_push(Meeting { edges, step })
            }
            _ if of_one == [0; 2] => self.add_overlap(edges),
            _ => {
                self.add_touch((edges[0], one, of_one), (other, of_other))?;
                self.add_touch((edges[1], other, of_other), (one, of_one))
            }
        }
    }

    /// Adds the crossing of an edge's probe by another edge. Each comes with its ends' sides of the other.
    fn add_touch(
        &mut self,
        (edge, own, of_own): (u32, [Vertex; 2], [i64; 2]),
        (other, of_other): ([Vertex; 2], [i64; 2]),
    ) -> Result<(), Error> {
        let is_right =
            |sides: [i64; 2], if_on: bool| sides.map(|side| side > 0 || side == 0 && if_on);
        let [from, to] = is_right(of_own, has_probe_on_right(other));
        let [first, second] = is_right(of_other, !has_probe_on_right(own));
        if from == to || first == second {
            return Ok(());
        }
        let y = crossing(own[0][1], own[1][1], of_own);
        self.add_step(edge, y, if to { -1 } else { 1 })
    }

    /// For two edges on one straight line.
    fn add_overlap(&mut self, edges: [u32; 2]) -> Result<(), Error> {
        let [(one, sign), (other, other_sign)] = edges.map(|edge| downwards(self.ends(edge)));
        let (top, bottom) = (one[0][1].max(other[0][1]), one[1][1].min(other[1][1]));
        if top >= bottom {
            return Ok(());
        }
        let later = edges[usize::from(comes_first(one, other, edges[0] < edges[1]))];
        self.add_step(later, Fixed(top).ticks(), sign * other_sign)?;
        self.add_step(later, Fixed(bottom).ticks(), -sign * other_sign)
    }

    /// Neighbours in a contour are never compared, and change no floor unless one turns right back
    /// along the other. Then one of them touches the next but one, if there are more than three.
    pub(crate) fn add_spikes(&mut self) -> Result<(), Error> {
        let (outline, has_touch) = (self.outline, self.has_touch);
        for contour in outline.polylines() {
            if !has_touch && contour.len() > 4 {
                continue;
            }
            let (first, mut before) = (contour.start as u32, (contour.end as u32).wrapping_sub(2));
            let vertices = &outline.vertices()[contour];
            let mut from = vertices[vertices.len().saturating_sub(2)];
            for (edge, (&tip, &to)) in (first..).zip(vertices.iter().zip(&vertices[1..])) {
                if side(from, tip, to) == 0 && (from < tip) == (to < tip) {
                    let change = if has_probe_on_right([tip, to]) { 1 } else { -1 };
                    self.add_step(edge, Fixed(tip[1]).ticks(), change)?;
                    // Two edges alone are neighbours twice.
                    if before != edge + 1 {
                        self.add_overlap([before, edge])?;
                    }
                }
                (before, from) = (edge, tip);
            }
        }
        Ok(())
    }

    /// Where a contour closes, its last vertex is its first.
    #[inline(always)]
    fn may_be_next_but_one(&self, edges: [u32; 2]) -> bool {
        let (vertices, [first, second]) =
            (self.outline.vertices(), edges.map(|edge| edge as usize));
        second == first + 2
            || vertices[first] == vertices[second + 2]
            || vertices[first.saturating_sub(1)] == vertices[second + 1]
    }

    fn add_step(&mut self, edge: u32, y: Ticks, change: i32) -> Result<(), Error> {
        self.found.try_push(Meeting {
            edges: [edge, self.outline.len() as u32 - 1],
            step: Step::new(y, change),
        })
    }

    #[inline(always)]
    fn ends(&self, edge: u32) -> [Vertex; 2] {
        let vertices = self.outline.vertices();
        [vertices[edge as usize], vertices[edge as usize + 1]]
    }
}

/// Whether an edge has its probe on its right hand, where the floor is.
#[inline(always)]
fn has_probe_on_right([from, to]: [Vertex; 2]) -> bool {
    (from[1], to[0]) < (to[1], from[0])
}

/// Whether these are the first and the last edge of one contour.
#[inline(always)]
fn closes_contour(outline: &Outline, [first, last]: [u32; 2]) -> bool {
    let ends = outline.ends();
    let contour = ends.binary_search(&(last + 2));
    contour.is_ok_and(|contour| first == contour.checked_sub(1).map_or(0, |before| ends[before]))
}
