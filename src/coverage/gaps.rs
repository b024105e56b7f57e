//! The pixels of a clip that a fill leaves out, for a target that changes those too.
//!
//! A fill gives its pixels in order, so a cursor can find those that it passes over.

use super::batch::{Batch, Sink};
use super::run_list::RunList;
use crate::base::Rect;

/// The first pixel that the fill has not reached, from the clip's top left corner.
#[derive(Default)]
pub(crate) struct Gaps {
    column: i32,
    row: i32,
}

impl Gaps {
    /// Sends the gaps of `clip` up to the last pixel that `batch` covers.
    #[inline(never)]
    pub(crate) fn send_around(&mut self, batch: &Batch<'_>, clip: Rect, sink: Sink<'_>) {
        let runs = &mut RunList::default();
        batch.rows(&mut |row| {
            row.for_each_covered(|part| {
                self.pass_to((part.x, part.y), clip, runs, sink);
                self.column += part.width as i32;
            });
        });
        runs.flush(sink);
    }

    /// Sends all that are left.
    #[inline(never)]
    pub(crate) fn send_rest(&mut self, clip: Rect, sink: Sink<'_>) {
        let runs = &mut RunList::default();
        self.pass_to((clip.x(), clip.bottom()), clip, runs, sink);
        runs.flush(sink);
    }

    fn pass_to(&mut self, (x, y): (i32, i32), clip: Rect, runs: &mut RunList, sink: Sink<'_>) {
        let (mut from, top) = (clip.x() + self.column, clip.y() + self.row);
        debug_assert!((y, x) >= (top, from), "the pixels are out of order");
        for passed in top..y {
            runs.push(passed, [from, clip.right()], 0, sink);
            from = clip.x();
        }
        runs.push(y, [from, x], 0, sink);
        (self.column, self.row) = (x - clip.x(), y - clip.y());
    }
}
