//! Finds the few pixels of a large outline whose signed area may be wrong.
//!
//! An edge is *sound* if it meets no other, and has the winding numbers 0 and `s` beside it, where
//! `s` is 1 or −1 for the whole outline. A pixel that only sound edges pass holds no other winding
//! number, and [`pixels`](super::pixels) would leave it as it is. So this search changes no bit: it
//! may depend on the clip, and give up when it takes too long.

use super::contacts::Contacts;
use super::kernels::Kernels;
use crate::base::{Error, Grow, Rect, sort};
use crate::edge::{CellSegment, Visitor};
use crate::geometry::{Fixed, Outline};
use alloc::vec::Vec;
use core::ops::Range;

/// With more near neighbours than this for each edge, settling all pixels is quicker.
const MOST_NEIGHBOURS: usize = 3;

/// Likewise, with more edges than this asked for their winding, for each edge.
const MOST_ASKED: usize = 16;

/// How many edges may be asked for their winding, before a search is given up.
pub(crate) fn most_asked(outline: &Outline) -> usize {
    MOST_ASKED.saturating_mul(outline.len()) + 1024
}

#[derive(Default)]
pub(crate) struct Suspects {
    /// The edges that meet others, in order.
    met: Vec<i64>,
    /// The stretches of edges that meet no other and have the floor −1, and those that have 0.
    free: [Vec<Range<usize>>; 2],
    pixels: PixelRuns,
}

/// PixelRuns of a window, in stretches of one row.
#[derive(Default)]
struct PixelRuns {
    window: Rect,
    /// The row, the first column and the last.
    runs: Vec<[i32; 3]>,
    /// Set once there are too many, or no memory for more.
    is_full: bool,
    most: usize,
}

impl Suspects {
    /// Whether it has found them, for [`Self::runs`].
    pub(crate) fn find(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        window: Rect,
        contacts: &mut Contacts,
    ) -> Result<bool, Error> {
        if !outline.sub_edges().is_empty()
            || !contacts.find(kernels, outline, MOST_NEIGHBOURS * outline.len() + 1024)?
            || contacts.meetings.len() > outline.len() / 4 + 1024
        {
            return Ok(false);
        }
        // A run of suspects takes about as long as two edges take when all pixels are settled.
        self.pixels.runs.clear();
        (self.pixels.window, self.pixels.is_full, self.pixels.most) =
            (window, false, outline.len() / 2 + 64);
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
        if !self.follow(kernels, outline, contacts)? {
            return Ok(false);
        }
        let [minus, plus] = self
            .free
            .each_ref()
            .map(|stretches| stretches.iter().map(Range::len).sum::<usize>());
        for edges in &self.free[usize::from(plus < minus)] {
            self.pixels.note(outline, edges.clone());
        }
        let runs = &mut self.pixels.runs;
        sort(runs, |&[row, first, _]| (row, first));
        runs.dedup_by(|later, earlier| join(earlier, *later));
        Ok(!self.pixels.is_full)
    }

    /// The suspects, in stretches of one row: from the top down, and from left to right.
    pub(crate) fn runs(&self) -> impl Iterator<Item = Rect> {
        self.pixels
            .runs
            .iter()
            .map(|&[row, first, last]| Rect::between((first, row), (last + 1, row + 1)))
    }

    /// Notes the edges that are met or have another floor, and lists the rest. False if it gave up.
    fn follow(
        &mut self,
        kernels: &mut dyn Kernels,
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
                let found = contacts.floor_of_free(kernels, outline, edges.clone())?;
                match found {
                    Some((floor @ -1..=0, _)) => self.free[(floor + 1) as usize].try_push(edges)?,
                    _ => self.pixels.note(outline, edges),
                }
                asked += found.map_or(0, |(_, asked)| asked);
                if asked > most_asked(outline) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

impl PixelRuns {
    /// Notes the pixels that `edges` pass.
    fn note(&mut self, outline: &Outline, edges: Range<usize>) {
        let (vertices, window) = (outline.vertices(), self.window);
        for index in edges {
            let ([x0, y], [x1, _]) = (vertices[index], vertices[index + 1]);
            match outline.edge(index) {
                _ if self.is_full => return,
                Some(edge) => edge.segments(
                    Rect::new(
                        window.x() - 1,
                        window.y(),
                        window.width() + 1,
                        window.height(),
                    ),
                    self,
                ),
                None => self.push([
                    Fixed(y).floor(),
                    Fixed(x0.min(x1)).floor(),
                    Fixed(x0.max(x1)).floor(),
                ]),
            }
        }
    }

    #[inline(never)]
    fn push(&mut self, [row, first, last]: [i32; 3]) {
        let window = self.window;
        let run = [row, first.max(window.x()), last.min(window.right() - 1)];
        let is_outside = run[1] > run[2] || !(window.y()..window.bottom()).contains(&row);
        if !(is_outside || self.runs.last_mut().is_some_and(|last| join(last, run))) {
            self.is_full =
                self.is_full || self.runs.len() >= self.most || self.runs.try_push(run).is_err();
        }
    }
}

/// Makes `run` hold `other` too, if the two meet.
fn join(run: &mut [i32; 3], other: [i32; 3]) -> bool {
    let meet = run[0] == other[0] && other[1] <= run[2] + 1 && run[1] <= other[2] + 1;
    if meet {
        *run = [run[0], run[1].min(other[1]), run[2].max(other[2])];
    }
    meet
}

impl Visitor for PixelRuns {
    #[inline(always)]
    fn visit(&mut self, piece: CellSegment) {
        self.push([piece.row, piece.column, piece.column]);
    }
}
