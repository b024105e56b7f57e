//! Writes polylines into an [`Outline`](super::Outline).

use super::fixed::{FixedPoint, Vertex};
use super::guard;
use crate::base::Point;
use crate::limits::GUARD;

/// A back end may read and write this many vertices past the last.
pub(crate) const SLACK: usize = 16;

/// A sink never fails and never allocates, which keeps both out of the flattening loop. When its
/// memory is full it goes on counting, and the outline makes that much room and draws again.
pub(crate) struct VertexSink<'a> {
    pub(crate) vertices: &'a mut [Vertex],
    pub(crate) len: usize,
    pub(crate) ends: &'a mut [u32],
    pub(crate) polylines: usize,
}

impl VertexSink<'_> {
    /// Adds the first `count` of the vertices that `write` puts down.
    #[inline(always)]
    pub(crate) fn write(&mut self, count: usize, write: impl FnOnce(&mut [Vertex; SLACK])) {
        // Where there is no room for the slack, the outline has to grow anyway.
        // A length of over 32 bits is refused too, and without those the sum cannot overflow.
        let start = self.len as u32 as usize;
        let spare = self.vertices.get_mut(start..start.wrapping_add(SLACK));
        if let Some(spare) = spare.and_then(<[_]>::first_chunk_mut) {
            write(spare);
        }
        self.len += count;
    }

    #[inline(always)]
    pub(crate) fn push_all<const N: usize>(&mut self, vertices: [Vertex; N]) {
        self.write(
            N,
            #[inline(always)]
            |spare| spare[..N].copy_from_slice(&vertices),
        );
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, vertex: Vertex) {
        if let Some(place) = self.vertices.get_mut(self.len) {
            *place = vertex;
        }
        self.len += 1;
    }

    /// Continues the polyline along a line that may leave the guard square, and returns its end.
    pub(crate) fn far_line(&mut self, from: Point, to: Point) -> Point {
        if !(from.is_within(f64::from(GUARD)) && to.is_within(f64::from(GUARD))) {
            guard::cut(from, to)
                .iter()
                .for_each(|&vertex| self.push(vertex.into()));
        }
        self.push(FixedPoint::round(to).into());
        to
    }

    /// Ends a polyline of at least one vertex.
    #[inline(always)]
    pub(crate) fn end_polyline(&mut self) {
        if let Some(end) = self.ends.get_mut(self.polylines) {
            *end = self.len as u32;
        }
        self.polylines += 1;
    }

    /// Lends a copy of the sink to a call that is not inlined, so that this one can stay in
    /// registers. The copy cannot end a polyline.
    #[inline(always)]
    pub(crate) fn lend(&mut self, draw: impl FnOnce(&mut VertexSink<'_>) -> Point) {
        let mut copy = VertexSink {
            vertices: self.vertices,
            len: self.len,
            ends: &mut [],
            polylines: 0,
        };
        draw(&mut copy);
        self.len = copy.len;
    }
}
