//! The pixels of a clip that a fill leaves out, for a target that changes those too.
//!
//! A fill gives its pixels in order, so a cursor can find those that it passes over.

use super::batch::{Batch, Sink};
use super::run_list::RunList;
use crate::base::Rect;

pub(crate) struct Gaps {
    clip: Rect,
    /// The first pixel that the fill has not reached.
    next: (i32, i32),
}

impl Gaps {
    #[inline]
    pub(crate) fn new(clip: Rect) -> Self {
        let next = (clip.x(), clip.y());
        Self { clip, next }
    }

    /// Sends the gaps up to the last pixel that `batch` covers.
    #[inline(never)]
    pub(crate) fn send_around(&mut self, batch: &Batch<'_>, sink: Sink<'_>) {
        let runs = &mut RunList::default();
        batch.rows(&mut |row| {
            row.for_each_covered(|part| {
                self.pass_to((part.x, part.y), runs, sink);
                self.next.0 += part.width as i32;
            });
        });
        runs.flush(sink);
    }

    /// Sends all that are left.
    #[inline(never)]
    pub(crate) fn send_rest(&mut self, sink: Sink<'_>) {
        let runs = &mut RunList::default();
        self.pass_to((self.clip.x(), self.clip.bottom()), runs, sink);
        runs.flush(sink);
    }

    fn pass_to(&mut self, (x, y): (i32, i32), runs: &mut RunList, sink: Sink<'_>) {
        debug_assert!(
            (y, x) >= (self.next.1, self.next.0),
            "the pixels are out of order"
        );
        while self.next.1 < y {
            runs.push(self.next.1, [self.next.0, self.clip.right()], 0, sink);
            self.next = (self.clip.x(), self.next.1 + 1);
        }
        runs.push(y, [self.next.0, x], 0, sink);
        self.next.0 = x;
    }
}
