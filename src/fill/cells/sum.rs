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

/// The marked cells that are listed before they are summed. A word of marks may overshoot that.
const LISTED: usize = 60;
const ROOM: usize = LISTED + 4 + u64::BITS as usize;

/// Coverage changes only at a marked cell, so each span reaches from one of those to another.
///
/// Which cells are marked, and which of those change anything, is hard to predict. So the first two
/// of the three loops have next to no branches.
pub(super) fn drain(band: &mut Band<'_>, rule: FillRule, runs: &mut RunList, sink: &mut Sink<'_>) {
    let (area, stride, cells) = (band.area, band.stride, &mut *band.cells);
    #[allow(
        irrefutable_let_patterns,
        reason = "without vectors, there are no other marks"
    )]
    let Marks::Cells(words) = &mut band.marks else {
        return;
    };
    let (mut indices, mut levels) = ([0; ROOM], [0; ROOM]);
    let (mut spans, mut count) = ([Span::default(); 32], 0);
    let (mut sum, mut coverage, mut start) = (0_i32, 0, 0);
    let (mut y, mut row_start, mut word) = (area.y(), 0, 0);
    let (is_aliased, inside) = (sink.is_aliased, rule.counted_bits() << Ticks::BITS);
    while word < words.len() {
        let listed = list_marks(words, &mut word, &mut indices);

        let (mut at, mut changes, mut last) = (0, 0, coverage);
        while at < listed {
            let index = indices[at % ROOM];
            sum = sum.wrapping_add(cells[index as usize]);
            cells[index as usize] = 0;
            let new = if is_aliased {
                (sum & inside != 0) as u8
            } else {
                level(covered(sum, rule))
            };
            (indices[changes % ROOM], levels[changes % ROOM]) = (index, new);
            (at, changes, last) = (at + 1, changes + (new != last) as usize, new);
        }

        at = 0;
        while at < changes {
            let end = indices[at % ROOM];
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
            (coverage, start, at) = (levels[at % ROOM], end, at + 1);
        }
    }
    runs.flush(sink);
    if count > 0 {
        sink.send(Pixels::Spans(&spans[..count]));
    }
}

/// Takes the marks from `word` on, until there are enough. Returns how many it has listed.
#[inline(always)]
fn list_marks(words: &mut [u64], word: &mut usize, indices: &mut [u32; ROOM]) -> usize {
    let mut listed = 0;
    while listed < LISTED && *word < words.len() {
        let (mut bits, first) = (words[*word], *word as u32 * u64::BITS);
        words[*word] = 0;
        *word += 1;
        // Four at a time, whether there are so many or not.
        let mut at = listed;
        listed += bits.count_ones() as usize;
        while at < listed {
            let end = at + 4;
            while at < end {
                indices[at % ROOM] = first + bits.trailing_zeros();
                bits &= bits.wrapping_sub(1);
                at += 1;
            }
        }
    }
    listed
}
