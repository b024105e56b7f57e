//! Where the finished pixels of a fill go.

use super::Coverage;
use crate::cpu::Cpu;
use crate::geometry::Sealed;
use crate::picture::{Batch, Pixels, Runs, Target};

/// A target, with its type left behind so that fills are compiled once.
pub(super) struct Sink<'a> {
    pub(super) cpu: Cpu,
    /// Whether every coverage is 0 or 255.
    pub(super) is_aliased: bool,
    /// Whether runs may come in any order, and overlap.
    pub(super) takes_any_order: bool,
    pub(super) draw: &'a mut dyn FnMut(&Batch<'_>),
}

impl Sink<'_> {
    /// Lets `fill` draw on `target`.
    #[inline(always)]
    pub(super) fn lend<T: Target + ?Sized, R>(
        (cpu, coverage): (Cpu, Coverage),
        target: &mut T,
        fill: impl FnOnce(&mut Sink<'_>) -> R,
    ) -> R {
        fill(&mut Sink {
            cpu,
            is_aliased: coverage.is_all_or_nothing(),
            takes_any_order: target.sealed_takes_any_order(Sealed),
            draw: &mut |batch: &Batch<'_>| target.sealed_batch(batch),
        })
    }

    #[inline(always)]
    pub(super) fn send(&mut self, pixels: Pixels<'_>) {
        (self.draw)(&Batch {
            cpu: self.cpu,
            is_aliased: self.is_aliased,
            pixels,
        });
    }
}

/// A list is sent once it has this many runs. As many again fit, for vector code to write at once.
pub(super) const RUNS: usize = if cfg!(vectors) { 64 } else { 16 };

/// Fully covered runs on their way to a [`Sink`].
pub(super) struct RunList {
    pub(super) rows: [i32; 2 * RUNS],
    pub(super) lefts: [i32; 2 * RUNS],
    pub(super) rights: [i32; 2 * RUNS],
    pub(super) len: usize,
}

impl Default for RunList {
    fn default() -> Self {
        Self {
            rows: [0; 2 * RUNS],
            lefts: [0; 2 * RUNS],
            rights: [0; 2 * RUNS],
            len: 0,
        }
    }
}

impl RunList {
    /// Adds a run that does not touch the one before it. It may be empty.
    #[inline(always)]
    pub(super) fn push(&mut self, y: i32, left: i32, right: i32, sink: &mut Sink<'_>) {
        if self.len >= RUNS {
            self.flush(sink);
        }
        // An empty run is written and not counted, which saves a branch that is hard to predict.
        let at = self.len % RUNS;
        (self.rows[at], self.lefts[at], self.rights[at]) = (y, left, right);
        self.len = at + (left < right) as usize;
    }

    #[inline(always)]
    pub(super) fn flush(&mut self, sink: &mut Sink<'_>) {
        // Emptied first, the list holds nothing stale after a target has panicked.
        let len = core::mem::take(&mut self.len);
        if len > 0 {
            let (rows, lefts, rights) =
                (&self.rows[..len], &self.lefts[..len], &self.rights[..len]);
            sink.send(Pixels::Runs(Runs {
                rows,
                lefts,
                rights,
            }));
        }
    }
}
