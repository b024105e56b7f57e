//! Sums a band's cells into coverage, and clears them as it goes.
//!
//! Every row sums to zero, so the sum simply runs on from one row into the next.

use super::band::{Band, FULL, Marks};
use crate::fill::FillRule;
use crate::fill::sink::{RunList, Sink};
use crate::geometry::{Rect, Ticks};
use crate::picture::{Pixels, Span};

/// The area that a sum of cells stands for, up to [`FULL`].
#[inline(always)]
pub(crate) fn covered(sum: i32, rule: FillRule) -> u32 {
    let sum = match rule {
        FillRule::NonZero => sum,
        // Sixteen bits hold the distance to the nearest even winding number.
        FillRule::EvenOdd => sum as i16 as i32,
    };
    let area = if sum < 0 { !sum as u32 + 1 } else { sum as u32 };
    if area < FULL as u32 {
        area
    } else {
        FULL as u32
    }
}

/// From an area up to [`FULL`] to the nearest of 255 levels; 65 is half a level.
#[inline(always)]
pub(crate) fn level(area: u32) -> u8 {
    ((area + 65) * 255 / FULL as u32) as u8
}

/// The most words of marks, and the most changes of coverage, that are listed at a time.
const LISTED: usize = 64;

/// Coverage changes only at a marked cell, so each span reaches from one of those to another.
///
/// Which cells are marked, and which of those change anything, is hard to predict. So the changes
/// are listed without a branch, and only then become spans.
pub(super) fn drain(band: &mut Band<'_>, rule: FillRule, runs: &mut RunList, sink: &mut Sink<'_>) {
    #[allow(
        irrefutable_let_patterns,
        reason = "without vectors, there are no other marks"
    )]
    let Marks::Cells(words) = &mut band.marks else {
        return;
    };
    let places = Places::new(band.area, band.stride);
    if sink.is_aliased {
        drain_runs(Marked::new(words, band.cells), places, rule, runs, sink);
    } else {
        drain_spans(Marked::new(words, band.cells), places, rule, sink);
    }
}

/// Aliased, the changes begin and end a run by turns.
#[inline(always)]
fn drain_runs(
    mut marked: Marked<'_>,
    places: Places,
    rule: FillRule,
    runs: &mut RunList,
    sink: &mut Sink<'_>,
) {
    let (mut indices, mut changes) = ([0; LISTED], 0);
    let inside = rule.counted_bits() << Ticks::BITS;
    while marked.has_more() {
        while marked.at < marked.listed && changes < LISTED {
            indices[changes] = marked.take();
            changes += (marked.sum & inside != 0) as usize ^ (changes & 1);
        }
        let mut at = 0;
        while at + 1 < changes {
            let (start, end) = (indices[at % LISTED], indices[(at + 1) % LISTED]);
            let (x, y) = places.of(start);
            runs.push(y, x, x + (end - start) as i32, sink);
            at += 2;
        }
        (indices[0], changes) = (indices[at % LISTED], changes - at);
    }
    runs.flush(sink);
}

#[inline(always)]
fn drain_spans(mut marked: Marked<'_>, places: Places, rule: FillRule, sink: &mut Sink<'_>) {
    let (mut indices, mut levels) = ([0; LISTED], [0; LISTED]);
    let (mut spans, mut count) = ([Span::default(); 32], 0);
    let (mut coverage, mut start) = (0, 0);
    while marked.has_more() {
        let (mut changes, mut last) = (0, coverage);
        while marked.at < marked.listed && changes < LISTED {
            indices[changes] = marked.take();
            let new = level(covered(marked.sum, rule));
            levels[changes] = new;
            (changes, last) = (changes + (new != last) as usize, new);
        }
        let mut at = 0;
        while at < changes {
            let (end, (x, y)) = (indices[at % LISTED], places.of(start));
            spans[count] = Span::new(x, y, end - start, coverage);
            count += (coverage > 0) as usize;
            if count == spans.len() {
                sink.send(Pixels::Spans(&spans));
                count = 0;
            }
            (coverage, start, at) = (levels[at % LISTED], end, at + 1);
        }
    }
    if count > 0 {
        sink.send(Pixels::Spans(&spans[..count]));
    }
}

/// Finds the pixel of a cell without a division.
#[derive(Clone, Copy)]
struct Places {
    corner: (i32, i32),
    stride: u32,
    /// `index * reciprocal >> 44` is `index / stride`, as both are under 2^22.
    reciprocal: u64,
}

impl Places {
    #[inline(always)]
    fn new(area: Rect, stride: usize) -> Self {
        Self {
            corner: (area.x(), area.y()),
            stride: stride as u32,
            reciprocal: (1_u64 << 44).div_ceil(stride as u64),
        }
    }

    #[inline(always)]
    fn of(self, index: u32) -> (i32, i32) {
        let row = ((index as u64 * self.reciprocal) >> 44) as u32;
        let column = index - row * self.stride;
        (self.corner.0 + column as i32, self.corner.1 + row as i32)
    }
}

/// Goes through the marked cells in order, sums them, and clears them and their marks.
struct Marked<'a> {
    cells: &'a mut [i32],
    sum: i32,
    words: &'a mut [u64],
    next_word: usize,
    /// Some of the words that have marks, and their first cells.
    marks: [u64; LISTED],
    firsts: [u32; LISTED],
    listed: usize,
    /// The one at hand, and what is left of it.
    at: usize,
    bits: u64,
}

impl<'a> Marked<'a> {
    #[inline(always)]
    fn new(words: &'a mut [u64], cells: &'a mut [i32]) -> Self {
        Self {
            cells,
            sum: 0,
            words,
            next_word: 0,
            marks: [0; LISTED],
            firsts: [0; LISTED],
            listed: 0,
            at: 0,
            bits: 0,
        }
    }

    /// Lists more words, if the listed ones are used up.
    #[inline(always)]
    fn has_more(&mut self) -> bool {
        if self.at == self.listed {
            let (mut word, mut listed) = (self.next_word, 0);
            while listed < LISTED && word < self.words.len() {
                let bits = self.words[word];
                self.words[word] = 0;
                (self.marks[listed], self.firsts[listed]) = (bits, word as u32 * u64::BITS);
                (word, listed) = (word + 1, listed + (bits != 0) as usize);
            }
            (self.next_word, self.listed, self.at, self.bits) = (word, listed, 0, self.marks[0]);
        }
        self.at < self.listed
    }

    /// Adds the next cell to the sum, and returns its index.
    #[inline(always)]
    fn take(&mut self) -> u32 {
        let index = self.firsts[self.at % LISTED] + self.bits.trailing_zeros();
        let (rest, next) = (
            self.bits & (self.bits - 1),
            self.marks[(self.at + 1) % LISTED],
        );
        self.bits = core::hint::select_unpredictable(rest == 0, next, rest);
        self.at += (rest == 0) as usize;
        self.sum = self.sum.wrapping_add(self.cells[index as usize]);
        self.cells[index as usize] = 0;
        index
    }
}
