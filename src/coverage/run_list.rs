//! Runs on their way to a sink.

use super::batch::{Batch, Runs, Sink};
use crate::base::below;

/// A list is sent once it has this many runs. A machine with no operating system has little memory.
pub(crate) const RUNS: usize = if cfg!(target_os = "none") { 16 } else { 64 };

/// It has room for twice [`RUNS`], so that a back end can write many at once.
pub(crate) struct RunList {
    pub(crate) rows: [i32; 2 * RUNS],
    pub(crate) lefts: [i32; 2 * RUNS],
    pub(crate) rights: [i32; 2 * RUNS],
    pub(crate) len: usize,
    levels: [u8; RUNS],
    /// The bits that all levels have. While that is 255, the levels need not be written.
    common_bits: u8,
}

impl Default for RunList {
    fn default() -> Self {
        Self {
            rows: [0; 2 * RUNS],
            lefts: [0; 2 * RUNS],
            rights: [0; 2 * RUNS],
            len: 0,
            levels: [0; RUNS],
            common_bits: 255,
        }
    }
}

impl RunList {
    /// Adds a run that does not touch one of the same level. It may be empty.
    #[inline(always)]
    pub(crate) fn push(&mut self, y: i32, [left, right]: [i32; 2], level: u8, sink: Sink<'_>) {
        let at = self.make_room(sink);
        (self.rows[at], self.lefts[at], self.rights[at]) = (y, left, right);
        self.levels[at] = level;
        self.common_bits &= level;
        // An empty run is written and not counted, which saves a branch that is hard to predict.
        self.len = at + (left < right) as usize;
    }

    /// Returns the length, after which [`RUNS`] more runs fit.
    #[inline(always)]
    pub(crate) fn make_room(&mut self, sink: Sink<'_>) -> usize {
        if self.len >= RUNS {
            self.flush(sink);
        }
        below::<RUNS>(self.len)
    }

    #[inline(always)]
    pub(crate) fn flush(&mut self, sink: Sink<'_>) {
        // Emptied first, the list holds nothing stale after a target has panicked.
        let (len, is_solid) = (self.len, self.common_bits == 255);
        (self.len, self.common_bits) = (0, 255);
        if len > 0 {
            sink(&Batch::Runs(Runs {
                rows: &self.rows[..len],
                lefts: &self.lefts[..len],
                rights: &self.rights[..len],
                levels: if is_solid {
                    None
                } else {
                    Some(&self.levels[..len])
                },
            }));
        }
    }
}
