//! The areas of a window's pixels, in four bytes for each run.
//!
//! A fill that fails must have written nothing, so the areas are kept until the last is known.

use crate::base::{Error, Grow, Rect};
use crate::coverage::{Run, RunFinder, RunList, Sink};
use crate::fill::accumulator::{AreaRun, FULL};
use crate::fill::cells::sum::{covered, level};
use crate::fill::options::FillRule;
use alloc::vec::Vec;

/// An area is kept with this added, since roundings can take it a little below 0.
const BIAS: i32 = FULL / 2;

#[derive(Default)]
pub(crate) struct AreaRuns {
    corner: (i32, i32),
    /// A width and a biased area, from the left of each row on. With a width of 0, it is a number of
    /// rows to go down.
    words: Vec<[u16; 2]>,
    /// The pixel after the last run.
    next: (i32, i32),
}

impl AreaRuns {
    pub(crate) fn begin(&mut self, window: Rect) {
        self.words.clear();
        self.corner = (window.x(), window.y());
        self.next = self.corner;
    }

    /// Adds a run that comes after all others.
    #[inline]
    pub(crate) fn push(&mut self, Run { x, y, width, value }: AreaRun) -> Result<(), Error> {
        if y > self.next.1 {
            self.repeat((y - self.next.1) as u32, |rows| [0, rows])?;
            self.next = (self.corner.0, y);
        }
        self.repeat((x - self.next.0) as u32, |gap| [gap, BIAS as u16])?;
        self.next.0 = x + width as i32;
        let biased = (value + BIAS).clamp(0, u16::MAX.into()) as u16;
        self.repeat(width, |width| [width, biased])
    }

    /// Adds as many words as `count` needs.
    #[inline(always)]
    fn repeat(&mut self, mut count: u32, word: impl Fn(u16) -> [u16; 2]) -> Result<(), Error> {
        while count > 0 {
            let part = count.min(u16::MAX.into());
            self.words.try_push(word(part as u16))?;
            count -= part;
        }
        Ok(())
    }

    /// Calls `each` with the longest runs of what `value_of` makes of the areas, but for the default.
    #[inline]
    pub(crate) fn for_each<V: Copy + Default + PartialEq>(
        &self,
        value_of: impl Fn(i32) -> V,
        mut each: impl FnMut(Run<V>),
    ) {
        let ((mut x, mut y), mut finder) = (self.corner, RunFinder::default());
        for &[width, number] in &self.words {
            if width == 0 {
                finder.set(x, y, V::default(), &mut each);
                (x, y) = (self.corner.0, y + i32::from(number));
            } else {
                finder.set(x, y, value_of(i32::from(number) - BIAS), &mut each);
                x += i32::from(width);
            }
        }
        finder.set(x, y, V::default(), each);
    }

    /// Sends the coverage to `sink`.
    pub(crate) fn send(&self, rule: FillRule, runs: &mut RunList, sink: Sink<'_>) {
        self.for_each(
            |area| level(covered(area, rule)),
            |run| runs.push(run.y, [run.x, run.x + run.width as i32], run.value, sink),
        );
        runs.flush(sink);
    }
}
