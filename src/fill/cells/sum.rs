//! Sums a band's cells into coverage, and clears them as it goes.
//!
//! Every row sums to zero, so the sum simply runs on from one row into the next.

use super::band::{Band, FULL, Marks};
use crate::fill::FillRule;
use crate::fill::sink::{RunList, Sink};
use crate::geometry::Ticks;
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
    let (area, stride, cells) = (band.area, band.stride, &mut *band.cells);
    #[allow(
        irrefutable_let_patterns,
        reason = "without vectors, there are no other marks"
    )]
    let Marks::Cells(words) = &mut band.marks else {
        return;
    };
    let (mut marked, mut indices, mut levels) = (Marked::new(words), [0; LISTED], [0; LISTED]);
    let (mut spans, mut count) = ([Span::default(); 32], 0);
    let (mut sum, mut coverage, mut start) = (0_i32, 0, 0);
    let (mut y, mut row_start) = (area.y(), 0);
    let (is_aliased, inside) = (sink.is_aliased, rule.counted_bits() << Ticks::BITS);
    while marked.has_more() {
        let (mut changes, mut last) = (0, coverage);
        while marked.at < marked.listed && changes < LISTED {
            let index = marked.take();
            sum = sum.wrapping_add(cells[index as usize]);
            cells[index as usize] = 0;
            let new = if is_aliased {
                (sum & inside != 0) as u8
            } else {
                level(covered(sum, rule))
            };
            (indices[changes], levels[changes]) = (index, new);
            (changes, last) = (changes + (new != last) as usize, new);
        }

        let mut at = 0;
        while at < changes {
            let end = indices[at % LISTED];
            if coverage > 0 {
                while start >= row_start + stride as u32 {
                    (y, row_start) = (y + 1, row_start + stride as u32);
                }
                let (x, width) = (area.x() + (start - row_start) as i32, end - start);
                if is_aliased {
                    runs.push(y, x, x + width as i32, sink);
                } else {
                    spans[count] = Span::new(x, y, width, coverage);
                    count += 1;
                    if count == spans.len() {
                        sink.send(Pixels::Spans(&spans));
                        count = 0;
                    }
                }
            }
            (coverage, start, at) = (levels[at % LISTED], end, at + 1);
        }
    }
    runs.flush(sink);
    if count > 0 {
        sink.send(Pixels::Spans(&spans[..count]));
    }
}

/// Goes through the marked cells in order, and clears their marks.
struct Marked<'a> {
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
    fn new(words: &'a mut [u64]) -> Self {
        Self {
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

    #[inline(always)]
    fn take(&mut self) -> u32 {
        let index = self.firsts[self.at % LISTED] + self.bits.trailing_zeros();
        let (rest, next) = (
            self.bits & (self.bits - 1),
            self.marks[(self.at + 1) % LISTED],
        );
        self.bits = core::hint::select_unpredictable(rest == 0, next, rest);
        self.at += (rest == 0) as usize;
        index
    }
}
