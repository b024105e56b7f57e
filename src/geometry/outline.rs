//! A shape after the transform, the flattening and the rounding: integers only.

use super::fixed::{Fixed, FixedPoint, Ticks, Vertex};
use super::vertex_sink::{SLACK, VertexSink};
use crate::base::{Error, Grow};
use crate::limits::MAX_VERTICES;
use core::hint::select_unpredictable;
use core::ops::Range;
use smallvec::SmallVec;

/// The line from `upper` to `lower`, between the heights `top` and `bottom`.
///
/// Unless those are the heights of its ends, it is a *sub-edge*. That keeps the whole line's
/// endpoints, so cutting an edge never bends it. `upper.y <= top < bottom <= lower.y`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) upper: FixedPoint,
    pub(crate) lower: FixedPoint,
    pub(crate) top: Ticks,
    pub(crate) bottom: Ticks,
    /// What the edge adds to the winding number on its right: 1 if it runs down, -1 if up.
    pub(crate) winding: i32,
}

impl Edge {
    /// The whole edge between two vertices, unless it is horizontal.
    #[inline(always)]
    pub(crate) fn new(from: FixedPoint, to: FixedPoint) -> Option<Self> {
        let (upper, lower, winding) = if from.y.0 < to.y.0 {
            (from, to, 1)
        } else {
            (to, from, -1)
        };
        if from.y.0 == to.y.0 {
            return None;
        }
        Some(Self {
            winding,
            ..Self::downwards(upper, lower)
        })
    }

    /// The whole edge from `upper` down to `lower`. If they are level, it has no height.
    #[inline(always)]
    pub(crate) fn downwards(upper: FixedPoint, lower: FixedPoint) -> Self {
        Self {
            upper,
            lower,
            top: upper.y.ticks(),
            bottom: lower.y.ticks(),
            winding: 1,
        }
    }

    #[inline(always)]
    pub(crate) fn dx(&self) -> i64 {
        self.lower.x - self.upper.x
    }

    #[inline(always)]
    pub(crate) fn dy(&self) -> i64 {
        self.lower.y - self.upper.y
    }

    /// The rows whose centre line it crosses: its top end counts, its bottom end does not.
    #[inline]
    pub(crate) fn rows(&self) -> Range<i32> {
        self.top.ceil().next_centre()..self.bottom.ceil().next_centre()
    }

    /// The line's x at `y`, times `dy`, which makes it an integer. At most 2^61 along the line.
    #[inline]
    pub(crate) fn scaled_x(&self, y: Fixed) -> i64 {
        self.upper.x.units() * self.dy() + (y - self.upper.y) * self.dx()
    }

    /// How far `other` is to the right at `y`, and how much that grows with each unit of y.
    /// Both are exact, and scaled by both edges' `dy`: under 2^94.
    #[inline]
    pub(crate) fn gap_to(&self, other: &Self, y: Fixed) -> (i128, i128) {
        let cross = |own: i64, others: i64| {
            i128::from(others) * i128::from(self.dy()) - i128::from(own) * i128::from(other.dy())
        };
        (
            cross(self.scaled_x(y), other.scaled_x(y)),
            cross(self.dx(), other.dx()),
        )
    }
}

/// The edges of a shape. Along any horizontal line their windings add up to zero.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// The polylines' vertices up to `len`, and at least [`SLACK`] stale ones after them.
    vertices: SmallVec<[Vertex; 48]>,
    len: usize,
    /// Where each polyline ends in `vertices`, up to `polylines`.
    ends: SmallVec<[u32; 8]>,
    polylines: usize,
    /// Edges that begin or end between their vertices, such as the sides of trapezoids, up to
    /// `sub_edge_count`.
    sub_edges: SmallVec<[Edge; 4]>,
    sub_edge_count: usize,
}

impl Default for Outline {
    fn default() -> Self {
        Self {
            vertices: SmallVec::from_buf([[0; 2]; 48]),
            len: 0,
            ends: SmallVec::from_buf([0; 8]),
            polylines: 0,
            sub_edges: SmallVec::from_buf([Edge::default(); 4]),
            sub_edge_count: 0,
        }
    }
}

impl Outline {
    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.len, self.polylines, self.sub_edge_count) = (0, 0, 0);
    }

    /// The vertices of all polylines, followed by the slack.
    #[inline]
    pub(crate) fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Each polyline's place in [`Self::vertices`]. A contour ends on its first vertex.
    #[inline]
    pub(crate) fn polylines(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        self.ends[..self.polylines].iter().scan(0, |start, &end| {
            Some(core::mem::replace(start, end as usize)..end as usize)
        })
    }

    /// The vertices of an outline that is one contour and nothing else.
    #[inline]
    pub(crate) fn only_contour(&self) -> Option<&[Vertex]> {
        (self.polylines == 1 && self.sub_edge_count == 0).then(|| &self.vertices[..self.len])
    }

    /// Where each polyline ends in [`Self::vertices`].
    #[inline]
    pub(crate) fn ends(&self) -> &[u32] {
        &self.ends[..self.polylines]
    }

    /// The number of vertices, without the slack.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The edge from the vertex at `index` to the next, unless it is horizontal.
    #[inline]
    pub(crate) fn edge(&self, index: usize) -> Option<Edge> {
        let vertices = self.vertices();
        Edge::new(vertices[index].into(), vertices[index + 1].into())
    }

    /// The upper and the lower end of an edge. The sub-edges have the numbers after the vertices'.
    #[inline(always)]
    pub(crate) fn ends_of(&self, number: usize) -> [Vertex; 2] {
        if let Some(index) = number.checked_sub(self.len) {
            let edge = &self.sub_edges[index];
            return [edge.upper.into(), edge.lower.into()];
        }
        let (from, to) = (self.vertices[number], self.vertices[number + 1]);
        select_unpredictable(from[1] < to[1], [from, to], [to, from])
    }

    #[inline]
    pub(crate) fn sub_edges(&self) -> &[Edge] {
        &self.sub_edges[..self.sub_edge_count]
    }

    /// Visits every edge that is not horizontal.
    #[inline(always)]
    pub(crate) fn for_each_edge(&self, mut visit: impl FnMut(&Edge)) {
        let (vertices, mut from) = (self.vertices(), 0);
        for &end in self.ends() {
            while from + 1 < end as usize {
                if let Some(edge) = Edge::new(vertices[from].into(), vertices[from + 1].into()) {
                    visit(&edge);
                }
                from += 1;
            }
            from += 1;
        }
        self.sub_edges().iter().for_each(visit);
    }

    /// The number of edges, horizontal ones included.
    #[inline]
    pub(crate) fn edge_count(&self) -> usize {
        self.len - self.polylines + self.sub_edge_count
    }

    /// Adds the polylines that `draw` makes. It is called again if they did not fit.
    #[inline(always)]
    pub(crate) fn add(&mut self, mut draw: impl FnMut(&mut VertexSink<'_>)) -> Result<(), Error> {
        loop {
            let mut sink = VertexSink {
                vertices: &mut self.vertices,
                len: self.len,
                ends: &mut self.ends,
                polylines: self.polylines,
            };
            draw(&mut sink);
            let (len, polylines) = (sink.len, sink.polylines);
            if len + SLACK <= sink.vertices.len() && polylines <= sink.ends.len() {
                (self.len, self.polylines) = (len, polylines);
                return Ok(());
            }
            self.grow(len, polylines)?;
        }
    }

    #[cold]
    fn grow(&mut self, len: usize, polylines: usize) -> Result<(), Error> {
        if len > MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        self.vertices.grow_to(len + SLACK, [0; 2])?;
        self.ends.grow_to(polylines, 0)
    }

    #[inline]
    pub(crate) fn push_sub_edge(&mut self, part: Edge) -> Result<(), Error> {
        self.write_sub_edges(1, |spare| {
            spare[0] = part;
            1
        })
    }

    /// Lets `write` put down up to `most` sub-edges, and adds as many as it returns.
    #[inline(always)]
    pub(crate) fn write_sub_edges(
        &mut self,
        most: usize,
        write: impl FnOnce(&mut [Edge]) -> usize,
    ) -> Result<(), Error> {
        let (start, end) = (self.sub_edge_count, self.sub_edge_count + most);
        if end > self.sub_edges.len() {
            self.grow_sub_edges(end)?;
        }
        self.sub_edge_count += write(&mut self.sub_edges[start..end]);
        Ok(())
    }

    #[cold]
    fn grow_sub_edges(&mut self, len: usize) -> Result<(), Error> {
        if len > 2 * MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        self.sub_edges
            .grow_to(len.next_multiple_of(16), Edge::default())
    }

    /// Drops each vertex that is the same as the one before it.
    #[inline]
    pub(crate) fn drop_repeats(&mut self) {
        let vertices = &mut self.vertices[..];
        let pairs = vertices[..self.len].iter().zip(&vertices[1..]);
        if !pairs.fold(false, |any, (from, to)| any | (from == to)) {
            return;
        }
        let (mut start, mut kept) = (0, 0);
        for end in &mut self.ends[..self.polylines] {
            // No vertex lies there, so the first is kept.
            let mut before = [i32::MIN; 2];
            for index in start..*end as usize {
                let vertex = vertices[index];
                vertices[kept] = vertex;
                kept += usize::from(core::mem::replace(&mut before, vertex) != vertex);
            }
            start = core::mem::replace(end, kept as u32) as usize;
        }
        self.len = kept;
    }

    /// Adds a polyline through `vertices`, forwards or backwards.
    pub(crate) fn push_polyline(
        &mut self,
        vertices: &[Vertex],
        is_reversed: bool,
    ) -> Result<(), Error> {
        let (start, len, polylines) = (self.len, self.len + vertices.len(), self.polylines + 1);
        if len + SLACK > self.vertices.len() || polylines > self.ends.len() {
            self.grow(len, polylines)?;
        }
        let copy = &mut self.vertices[start..len];
        copy.copy_from_slice(vertices);
        if is_reversed {
            copy.reverse();
        }
        self.ends[self.polylines] = len as u32;
        (self.len, self.polylines) = (len, polylines);
        Ok(())
    }
}
