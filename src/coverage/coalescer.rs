//! Makes the longest possible spans of a fill's pixels.

use super::batch::Runs;
use super::row::{Levels, Row, STRIP, changed_bits, padded_from};
use super::run_finder::{Run, RunFinder};
use super::span::Span;
use crate::base::SetBits;

/// Hands spans to a closure, each once the next pixels can no longer lengthen it.
pub(crate) struct Coalescer<F> {
    each: F,
    finder: RunFinder<u8>,
    /// The pixel after the last that was added.
    end: (i32, i32),
}

impl<F: FnMut(Span)> Coalescer<F> {
    #[inline]
    pub(crate) fn new(each: F) -> Self {
        Self {
            each,
            finder: RunFinder::default(),
            end: (0, 0),
        }
    }

    /// Hands over the span that is still open.
    #[inline]
    pub(crate) fn close(&mut self) {
        self.set(self.end.0, self.end.1, 0);
    }

    #[inline]
    pub(crate) fn add(&mut self, row: Row<'_>) {
        if (row.x, row.y) != self.end {
            self.close();
        }
        match row.levels {
            Levels::Even(level) => self.set(row.x, row.y, level),
            Levels::Each(levels) => {
                for done in (0..row.width).step_by(STRIP) {
                    let changes = changed_bits(self.finder.value(), padded_from(levels, done));
                    let count = (row.width - done).min(STRIP);
                    for at in SetBits((changes & ((1 << count) - 1)).into()) {
                        self.set(
                            row.x.wrapping_add((done + at) as i32),
                            row.y,
                            levels[done + at],
                        );
                    }
                }
            }
        }
        self.end = (row.x.wrapping_add(row.width as i32), row.y);
    }

    /// Runs are as long as they can be already.
    #[inline]
    pub(crate) fn add_runs(&mut self, runs: Runs<'_>) {
        self.close();
        runs.for_each_row(
            #[inline(always)]
            |run| (self.each)(run.span(run.levels.at(0))),
        );
    }

    /// Adds spans of which none could be joined to the next.
    #[inline]
    pub(crate) fn add_longest(&mut self, spans: &[Run<u32>]) {
        let span = |run: &Run<u32>| Span::new(run.x, run.y, run.width, run.value as u8);
        let Some((first, others)) = spans.split_first() else {
            return;
        };
        self.add(Row::of_span(span(first)));
        if let Some((last, between)) = others.split_last() {
            self.close();
            between.iter().for_each(|run| (self.each)(span(run)));
            self.add(Row::of_span(span(last)));
        }
    }

    #[inline(always)]
    fn set(&mut self, x: i32, y: i32, level: u8) {
        self.finder.set(
            x,
            y,
            level,
            #[inline(always)]
            |run| {
                (self.each)(Span::new(run.x, run.y, run.width, run.value));
            },
        );
    }
}
