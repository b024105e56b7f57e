//! Finds the few pixels of a large outline whose signed area may be wrong.
//!
//! An edge is *sound* if it meets no other, and has the winding numbers 0 and `s` beside it, where
//! `s` is 1 or −1 for the whole outline. A pixel that only sound edges pass holds no other winding
//! number, and [`pixels`](super::pixels) would leave it as it is. So this search changes no bit: it
//! may depend on the clip, and give up when it takes too long.

use super::contacts::Contacts;
use crate::Error;
use crate::cpu::Cpu;
use crate::geometry::{Fixed, Outline, Rect};
use crate::memory::Grow;
use alloc::vec::Vec;
use core::ops::Range;

/// With more near neighbours than this for each edge, settling all pixels is quicker.
const MOST_NEIGHBOURS: usize = 6;

/// Likewise, with more edges than this asked for their winding, for each edge.
const MOST_ASKED: usize = 8;

#[derive(Default)]
pub(super) struct Suspects {
    /// The stretches of edges that meet no other and have the floor −1, and those that have 0.
    free: [Vec<Range<usize>>; 2],
    /// For each row of the window, the columns to look at. Empty if there are none at all.
    rows: Vec<Range<i32>>,
}

impl Suspects {
    /// The columns to look at in each row of `window`, or `None` for all.
    pub(super) fn find(
        &mut self,
        cpu: Cpu,
        outline: &Outline,
        window: Rect,
        contacts: &mut Contacts,
    ) -> Result<Option<&[Range<i32>]>, Error> {
        if !outline.parts().is_empty() || !contacts.find(cpu, outline, MOST_NEIGHBOURS)? {
            return Ok(None);
        }
        self.rows.clear();
        self.free.iter_mut().for_each(Vec::clear);
        let sorted = contacts.take_sorted(outline)?;
        let met = sorted
            .chunk_by(|a, b| a.edge == b.edge)
            .map(|own| own[0].edge as usize);
        let is_done =
            sorted.len() <= outline.len() / 4 && self.follow(outline, met, window, contacts)?;
        contacts.put_back(sorted);
        if !is_done {
            return Ok(None);
        }
        let [minus, plus] = self
            .free
            .each_ref()
            .map(|stretches| stretches.iter().map(Range::len).sum::<usize>());
        for edges in &self.free[usize::from(plus < minus)] {
            note(&mut self.rows, outline, edges.clone(), window)?;
        }
        Ok(Some(&self.rows))
    }

    /// Notes the edges that are `met` or have another floor, and lists the rest. False if it gave up.
    fn follow(
        &mut self,
        outline: &Outline,
        met: impl Iterator<Item = usize>,
        window: Rect,
        contacts: &mut Contacts,
    ) -> Result<bool, Error> {
        let (mut met, mut asked) = (met.peekable(), 0);
        for contour in outline.polylines() {
            let mut next = contour.start;
            while next + 1 < contour.end {
                if met.next_if_eq(&next).is_some() {
                    note(&mut self.rows, outline, next..next + 1, window)?;
                    next += 1;
                    continue;
                }
                let edges = next..met
                    .peek()
                    .map_or(usize::MAX, |&edge| edge)
                    .min(contour.end - 1);
                next = edges.end;
                let found = contacts.floor_of_free(outline, edges.clone())?;
                match found {
                    Some((floor @ -1..=0, _)) => self.free[(floor + 1) as usize].try_push(edges)?,
                    _ => note(&mut self.rows, outline, edges, window)?,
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

/// Widens `rows` to hold the pixels in and around the boxes of `edges`.
fn note(
    rows: &mut Vec<Range<i32>>,
    outline: &Outline,
    edges: Range<usize>,
    window: Rect,
) -> Result<(), Error> {
    for ends in outline.vertices()[edges.start..=edges.end].windows(2) {
        let pixel = |axis: usize| {
            (
                Fixed(ends[0][axis].min(ends[1][axis]) - 1).floor(),
                Fixed(ends[0][axis].max(ends[1][axis])).floor() + 1,
            )
        };
        let ((left, right), (top, bottom)) = (pixel(0), pixel(1));
        let area = Rect::between((left, top), (right, bottom)).intersect(window);
        if !area.is_empty() {
            rows.grow_to(window.height() as usize, window.right()..window.x())?;
            for columns in &mut rows[(area.y() - window.y()) as usize..][..area.height() as usize] {
                *columns = columns.start.min(area.x())..columns.end.max(area.right());
            }
        }
    }
    Ok(())
}
