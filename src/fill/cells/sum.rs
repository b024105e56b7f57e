//! Sums a band's cells into coverage, and clears them as it goes.
//!
//! Every row sums to zero, so the sum simply runs on from one row into the next.

use super::band::{Band, FULL, Marks};
use crate::fill::FillRule;
use crate::fill::sink::{RunList, Sink};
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

/// Coverage changes only at a marked cell, so each span reaches from one of those to another.
pub(super) fn drain(band: &mut Band<'_>, rule: FillRule, runs: &mut RunList, sink: &mut Sink<'_>) {
    let (area, stride) = (band.area, band.stride);
    #[allow(
        irrefutable_let_patterns,
        reason = "without vectors, there are no other marks"
    )]
    let Marks::Cells(words) = &mut band.marks else {
        return;
    };
    let (mut spans, mut count) = ([Span::default(); 32], 0);
    let (mut sum, mut coverage, mut start) = (0_i32, 0, 0);
    let (mut y, mut row_start) = (area.y(), 0);
    let mut word = 0;
    while word < words.len() {
        let mut bits = words[word];
        words[word] = 0;
        while bits != 0 {
            let index = word * usize::BITS as usize + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            sum = sum.wrapping_add(band.cells[index]);
            band.cells[index] = 0;
            let new = level(covered(sum, rule));
            if new == coverage {
                continue;
            }
            if coverage > 0 {
                while start >= row_start + stride {
                    (y, row_start) = (y + 1, row_start + stride);
                }
                let (x, width) = (
                    area.x() + (start - row_start) as i32,
                    (index - start) as u32,
                );
                if sink.is_aliased {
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
            (coverage, start) = (new, index);
        }
        word += 1;
    }
    runs.flush(sink);
    if count > 0 {
        sink.send(Pixels::Spans(&spans[..count]));
    }
}
