//! Finds the few pixels of a large outline whose signed area may be wrong.
//!
//! An edge is *sound* if it meets no other, and has the winding numbers 0 and `s` beside it, where
//! `s` is 1 or −1 for the whole outline. A pixel that only sound edges pass holds no other winding
//! number, and [`pixels`](super::pixels) would leave it as it is. So this search changes no bit: it
//! may depend on the clip, and give up when it takes too long.

use super::contacts::Contacts;
use crate::Error;
use crate::cpu::Cpu;
use crate::edge::{Piece, Visit};
use crate::geometry::{Fixed, Outline, Rect};
use crate::memory::Grow;
use crate::sort::sort;
use alloc::vec::Vec;
use core::ops::Range;

/// With more near neighbours than this for each edge, settling all pixels is quicker.
const MOST_NEIGHBOURS: usize = 3;

/// Likewise, with more edges than this asked for their winding, for each edge.
pub(super) const MOST_ASKED: usize = 8;

#[derive(Default)]
pub(super) struct Suspects {
    /// The edges that meet others, in order.
    met: Vec<i64>,
    /// The stretches of edges that meet no other and have the floor −1, and those that have 0.
    free: [Vec<Range<usize>>; 2],
    pixels: Pixels,
}

/// Pixels of a window, each as its row above its column.
#[derive(Default)]
struct Pixels {
    window: Rect,
    keys: Vec<i64>,
    /// Set once there are too many, or no memory for more.
    is_full: bool,
    most: usize,
}

impl Suspects {
    /// Whether it has found them, for [`Self::runs`].
    pub(super) fn find(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        window: Rect,
        contacts: &mut Contacts,
    ) -> Result<bool, Error> {
        if !outline.parts().is_empty()
            || !contacts.find(cpu, outline, MOST_NEIGHBOURS * outline.len())?
            || contacts.meetings.len() > outline.len() / 4
        {
            return Ok(false);
        }
        // A suspect takes about as long as a few edges, or a few hundred pixels, take in a plain scan.
        let area = u64::from(window.width()) * u64::from(window.height());
        let most = outline.len() / 2 + (area >> 8).min(1 << 20) as usize;
        self.pixels.keys.clear();
        (self.pixels.window, self.pixels.is_full, self.pixels.most) = (window, false, most);
        self.met.clear();
        self.met.make_room(2 * contacts.meetings.len())?;
        self.met.extend(
            contacts
                .meetings
                .iter()
                .flat_map(|meeting| meeting.edges.map(i64::from)),
        );
        sort(&mut self.met, |&edge| edge);
        self.met.dedup();
        self.free.iter_mut().for_each(Vec::clear);
        if !self.follow(cpu, outline, contacts)? {
            return Ok(false);
        }
        let [minus, plus] = self
            .free
            .each_ref()
            .map(|stretches| stretches.iter().map(Range::len).sum::<usize>());
        for edges in &self.free[usize::from(plus < minus)] {
            self.pixels.note(outline, edges.clone());
        }
        sort(&mut self.pixels.keys, |&key| key);
        Ok(!self.pixels.is_full)
    }

    /// The suspects, in stretches of one row: from the top down, and from left to right.
    pub(super) fn runs(&self) -> impl Iterator<Item = Rect> {
        let Pixels { window, keys, .. } = &self.pixels;
        keys.chunk_by(|a, b| b - a <= 1).map(|run| {
            let (first, last) = (run[0], run[run.len() - 1]);
            Rect::new(
                window.x() + first as i32,
                window.y() + (first >> 32) as i32,
                (last - first + 1) as u32,
                1,
            )
        })
    }

    /// Notes the edges that are met or have another floor, and lists the rest. False if it gave up.
    fn follow(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        contacts: &mut Contacts,
    ) -> Result<bool, Error> {
        let (mut met, mut asked) = (self.met.iter().map(|&edge| edge as usize).peekable(), 0);
        for contour in outline.polylines() {
            let mut next = contour.start;
            while next + 1 < contour.end {
                if met.next_if_eq(&next).is_some() {
                    self.pixels.note(outline, next..next + 1);
                    next += 1;
                    continue;
                }
                let edges = next..met
                    .peek()
                    .map_or(usize::MAX, |&edge| edge)
                    .min(contour.end - 1);
                next = edges.end;
                let found = contacts.floor_of_free(cpu, outline, edges.clone())?;
                match found {
                    Some((floor @ -1..=0, _)) => self.free[(floor + 1) as usize].try_push(edges)?,
                    _ => self.pixels.note(outline, edges),
                }
                asked += found.map_or(0, |(_, asked)| asked);
                if asked > MOST_ASKED * outline.len() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

impl Pixels {
    /// Notes the pixels that `edges` pass.
    fn note(&mut self, outline: &Outline, edges: Range<usize>) {
        let (vertices, window) = (outline.vertices(), self.window);
        for index in edges {
            let ([x0, y], [x1, _]) = (vertices[index], vertices[index + 1]);
            match outline.edge(index) {
                _ if self.is_full => return,
                Some(edge) => edge.pieces(
                    Rect::new(
                        window.x() - 1,
                        window.y(),
                        window.width() + 1,
                        window.height(),
                    ),
                    self,
                ),
                None => {
                    let columns = Fixed(x0.min(x1)).floor().max(window.x())
                        ..Fixed(x0.max(x1)).ceil().min(window.right());
                    columns.for_each(|column| self.push(column, Fixed(y).floor()));
                }
            }
        }
    }

    #[inline(never)]
    fn push(&mut self, column: i32, row: i32) {
        let (x, y) = (
            column.wrapping_sub(self.window.x()) as u32,
            row.wrapping_sub(self.window.y()) as u32,
        );
        if x < self.window.width() && y < self.window.height() {
            self.is_full = self.is_full
                || self.keys.len() >= self.most
                || self
                    .keys
                    .try_push(i64::from(y) << 32 | i64::from(x))
                    .is_err();
        }
    }
}

impl Visit for Pixels {
    #[inline(always)]
    fn visit(&mut self, piece: Piece) {
        self.push(piece.column, piece.row);
    }
}
