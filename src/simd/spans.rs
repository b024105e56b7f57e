//! Finds the spans of dense coverage and of sparse strips, ahead of a [`Coalescer`](crate::coverage::Coalescer).
//!
//! One compare finds where the coverage of a strip changes. Those places are gathered for four
//! strips and then turned into spans with no branch, since the CPU can predict neither how many a
//! strip has nor which spans are empty.

use super::blit::arithmetic::first_bytes;
use super::token::{Token, U8x16, vectorize};
use crate::base::below;
use crate::coverage::{Dense, Run, STRIP, Strips};
use fearless_simd::prelude::*;

/// The strips whose changes fit in one `u64`.
const GATHERED: usize = 4;
/// A list is sent once it has this many spans. Those of another group always fit after them.
const SPANS: usize = GATHERED * STRIP;

/// Unlike a [`Span`](crate::Span) it has no padding, which makes a list quick to set up.
type FoundSpan = Run<u32>;

/// Hands the spans of `dense` to `sink`. Each is as long as it can be within the batch.
#[inline(never)]
pub(crate) fn of_dense(simd: Token, dense: Dense<'_>, sink: &mut dyn FnMut(&[FoundSpan])) {
    vectorize!(simd, || {
        let mut spans = [FoundSpan::default(); 2 * SPANS];
        let (area, mut splitter) = (dense.area, Splitter::new(simd, &mut spans, sink));
        let width = area.width() as usize;
        for (row, y) in (area.y()..area.bottom()).enumerate() {
            // The last strip has at least one pixel past the area, which ends the row's last span.
            for column in (0..width + 1).step_by(STRIP) {
                let levels = U8x16::from_slice(
                    simd,
                    &dense.coverage[row * dense.stride + column..][..STRIP],
                );
                let in_area = first_bytes(simd, (width - column).min(STRIP));
                splitter.push(area.x() + column as i32, y, levels & in_area);
            }
        }
        splitter.finish(area.right());
    });
}

/// As [`of_dense`].
#[inline(never)]
pub(crate) fn of_strips(simd: Token, strips: Strips<'_>, sink: &mut dyn FnMut(&[FoundSpan])) {
    vectorize!(simd, || {
        let mut spans = [FoundSpan::default(); 2 * SPANS];
        let (area, mut splitter, mut end) = (strips.area, Splitter::new(simd, &mut spans, sink), 0);
        strips.for_each(
            #[inline(always)]
            |strip, levels| {
                let x = area.x() + ((strip.number - strip.row * strips.per_row) * STRIP) as i32;
                splitter.push(
                    x,
                    area.y() + strip.row as i32,
                    U8x16::from_slice(simd, levels),
                );
                end = x + ((1 + strip.gap) * STRIP) as i32;
            },
        );
        splitter.finish(end);
    });
}

struct Splitter<'a> {
    /// The strip before the next one.
    last: U8x16,
    /// The strips of the group, their first pixels, and a bit for each level that is a change.
    levels: [[u8; STRIP]; GATHERED],
    places: [(i32, i32); GATHERED],
    changes: u64,
    strips: usize,
    /// The span that the next change ends. Its coverage may be 0.
    open: FoundSpan,
    spans: &'a mut [FoundSpan; 2 * SPANS],
    count: usize,
    sink: &'a mut dyn FnMut(&[FoundSpan]),
}

impl<'a> Splitter<'a> {
    #[inline(always)]
    fn new(
        simd: Token,
        spans: &'a mut [FoundSpan; 2 * SPANS],
        sink: &'a mut dyn FnMut(&[FoundSpan]),
    ) -> Self {
        Self {
            last: U8x16::splat(simd, 0),
            levels: [[0; STRIP]; GATHERED],
            places: [(0, 0); GATHERED],
            changes: 0,
            strips: 0,
            open: FoundSpan::default(),
            spans,
            count: 0,
            sink,
        }
    }

    /// Adds a strip. Up to it, the coverage is that of the last pixel before.
    #[inline(always)]
    fn push(&mut self, x: i32, y: i32, levels: U8x16) {
        let changes = levels
            .simd_ne(self.last.slide::<{ STRIP - 1 }>(levels))
            .to_bitmask();
        let index = self.strips % GATHERED;
        (self.levels[index], self.places[index]) = (levels.to_array(), (x, y));
        self.changes |= changes << (index * STRIP);
        (self.last, self.strips) = (levels, index + 1);
        if self.strips == GATHERED {
            self.cut_group();
        }
    }

    #[inline(always)]
    fn cut_group(&mut self) {
        let (mut changes, mut open, mut count) =
            (core::mem::take(&mut self.changes), self.open, self.count);
        while changes != 0 {
            let index = changes.trailing_zeros() as usize;
            let (left, y) = self.places[index / STRIP];
            let x = left + (index % STRIP) as i32;
            self.spans[below::<{ 2 * SPANS }>(count)] = FoundSpan {
                width: (x - open.x) as u32,
                ..open
            };
            count += usize::from(open.value > 0);
            let value = self.levels.as_flattened()[index].into();
            open = FoundSpan {
                x,
                y,
                width: 0,
                value,
            };
            changes &= changes - 1;
        }
        if count >= SPANS {
            (self.sink)(&self.spans[..core::mem::take(&mut count)]);
        }
        (self.open, self.count) = (open, count);
    }

    /// If a span is still open, it ends before the column `end`.
    #[inline(always)]
    fn finish(&mut self, end: i32) {
        self.cut_group();
        self.spans[self.count] = FoundSpan {
            width: (end - self.open.x) as u32,
            ..self.open
        };
        (self.sink)(&self.spans[..self.count + usize::from(self.open.value > 0)]);
    }
}
