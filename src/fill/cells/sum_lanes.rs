//! The vector twin of [`sum`](super::sum), which takes the cells a strip of sixteen at a time.
//!
//! In a small window all cells are summed. In any other only the marked strips are, and the
//! target gets those with the even stretches between them.

use super::Job;
use super::band::{Band, Layout, Marking, Marks};
use crate::Error;
use crate::cpu::Vectors;
use crate::fill::FillRule;
use crate::fill::bands::BAND_BYTES;
use crate::fill::sink::Sink;
use crate::geometry::Rect;
use crate::lanes::{Numbers, Wide, bytes_by_halves, shorts_by_halves, transpose_halves};
use crate::memory::Grow;
use crate::picture::{Block, Pixels, STRIP, Strips, high_product};
use alloc::vec::Vec;
use fearless_simd::{i16x32, i32x8, i32x16, prelude::*, u8x32, u8x64};

/// Up to this many cells a row, reading them all is cheaper than noting which were touched.
const DENSE_STRIDE: usize = 64;

/// So many of those rows fit a band.
const DENSE_ROWS: u32 = (BAND_BYTES / (DENSE_STRIDE * size_of::<i32>())) as u32;

/// The cells are summed two strips at a time.
const PAIR: usize = 2 * STRIP;

/// The marks of this many strips are read at a time.
const MARK_GROUP: usize = 64;

/// Whether all cells of the window are summed, in one band and one round.
#[inline(always)]
pub(super) fn is_small(job: &Job<'_>) -> bool {
    let (stride, rows) = (job.window.width() as usize + 1, job.window.height());
    stride <= DENSE_STRIDE && rows <= DENSE_ROWS && !job.is_deep()
}

/// The cells in a row of any other window.
#[inline(always)]
pub(super) fn stride(window: Rect) -> usize {
    (window.width() as usize + 1).next_multiple_of(STRIP)
}

/// Two marks for each strip: that a share touched it alone, and that one touched it and the next.
pub(super) struct StripMarks<'a> {
    pub(super) bytes: &'a mut [u8],
    /// No mark before the first or after the last is set, which spares reading most of a long row.
    range: [usize; 2],
}

impl<'a> StripMarks<'a> {
    #[inline(always)]
    pub(super) fn len(layout: &Layout) -> usize {
        2 * (layout.cells() / STRIP).next_multiple_of(MARK_GROUP)
    }

    #[inline(always)]
    pub(super) fn new(memory: &'a mut [u8], layout: &Layout) -> Self {
        Self {
            bytes: &mut memory[..Self::len(layout)],
            range: [usize::MAX, 0],
        }
    }

    /// The mark for the cells from `first` to `last`, which are less than a strip apart.
    #[inline(always)]
    pub(super) fn of(first: i32x8<Vectors>, last: i32x8<Vectors>) -> i32x8<Vectors> {
        (first >> STRIP.ilog2()) + (last >> STRIP.ilog2())
    }

    /// The mark for one cell.
    #[inline(always)]
    pub(super) fn of_cell(index: usize) -> usize {
        2 * (index / STRIP)
    }

    /// The mark for a cell and the next.
    #[inline(always)]
    pub(super) fn of_share(index: usize) -> usize {
        index / STRIP + (index + 1) / STRIP
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize) {
        let mark = Self::of_cell(index);
        self.bytes[mark] = u8::MAX;
        self.include(mark, mark);
    }

    /// Notes that marks from `first` to `last` have been set in [`Self::bytes`].
    #[inline(always)]
    pub(super) fn include(&mut self, first: usize, last: usize) {
        self.range = [self.range[0].min(first), self.range[1].max(last)];
    }
}

/// The strips that go to the target at once.
const BATCH: usize = 256;

#[derive(Default)]
pub(super) struct Summer {
    /// The numbers of the band's touched strips, in order, up to `count`.
    touched: Vec<u32>,
    count: usize,
    coverage: Vec<u8>,
}

impl Summer {
    #[inline(always)]
    pub(super) fn prepare(&mut self, layout: &Layout) -> Result<(), Error> {
        if layout.marking == Marking::Strips {
            self.touched
                .grow_to(layout.cells() / STRIP + MARK_GROUP + 1, 0)?;
            self.coverage.grow_to(BATCH * STRIP, 0)
        } else {
            self.coverage.grow_to(layout.cells(), 0)
        }
    }

    /// Sends the coverage of `band` to `sink`.
    #[inline(always)]
    pub(super) fn drain(
        &mut self,
        simd: Vectors,
        (band, marking): (&mut Band<'_>, Marking),
        rule: FillRule,
        sink: &mut Sink<'_>,
    ) {
        let is_marked = marking == Marking::Strips;
        if is_marked && let Marks::Strips(marks) = &mut band.marks {
            let total = band.stride / STRIP * band.area.height() as usize;
            self.count = list_marks(simd, marks.bytes, marks.range, total, &mut self.touched);
        }
        // A copy of the loops for each rule, so that none of them has to ask.
        match rule {
            FillRule::NonZero => {
                self.drain_with(RunningSum::<false>::new(simd), is_marked, band, sink)
            }
            FillRule::EvenOdd => {
                self.drain_with(RunningSum::<true>::new(simd), is_marked, band, sink)
            }
        }
    }

    #[inline(always)]
    fn drain_with<const IS_EVEN_ODD: bool>(
        &mut self,
        sum: RunningSum<IS_EVEN_ODD>,
        is_marked: bool,
        band: &mut Band<'_>,
        sink: &mut Sink<'_>,
    ) {
        if is_marked {
            self.drain_touched(sum, band, sink);
        } else {
            self.drain_all(sum, band, sink);
        }
    }

    #[inline(always)]
    fn drain_all<const IS_EVEN_ODD: bool>(
        &mut self,
        mut sum: RunningSum<IS_EVEN_ODD>,
        band: &mut Band<'_>,
        sink: &mut Sink<'_>,
    ) {
        let (area, stride) = (band.area, band.stride);
        let len = (stride * area.height() as usize).next_multiple_of(PAIR);
        let (pairs, _) = band.cells[..len].as_chunks_mut::<PAIR>();
        for (cells, coverage) in pairs.iter_mut().zip(self.coverage.as_chunks_mut().0) {
            let (first, second) = cells.split_at_mut(STRIP);
            *coverage = sum.advance([take(sum.simd(), first), take(sum.simd(), second)]);
        }
        let coverage = &self.coverage;
        sink.send(Pixels::Block(Block {
            area,
            stride,
            coverage,
        }));
    }

    #[inline(always)]
    fn drain_touched<const IS_EVEN_ODD: bool>(
        &mut self,
        mut sum: RunningSum<IS_EVEN_ODD>,
        band: &mut Band<'_>,
        sink: &mut Sink<'_>,
    ) {
        let ((cells, _), count) = (band.cells.as_chunks_mut::<STRIP>(), self.count);
        for first in (0..count).step_by(BATCH) {
            let numbers = &self.touched[first..=count.min(first + BATCH)];
            // An odd last strip is paired with the closing number, whose cells are spare.
            let (pairs, _) = numbers.as_chunks();
            for (&[first, second], coverage) in pairs.iter().zip(self.coverage.as_chunks_mut().0) {
                let first = take(sum.simd(), &mut cells[first as usize]);
                *coverage = sum.advance([first, take(sum.simd(), &mut cells[second as usize])]);
            }
            sink.send(Pixels::Strips(Strips {
                area: band.area,
                per_row: band.stride / STRIP,
                numbers,
                coverage: self.coverage.as_chunks().0,
            }));
        }
    }
}

/// Moves the numbers of the marked strips, of `total`, to `touched`; then `total` itself, which is
/// not counted. Reading the marks in order takes the place of a sort.
#[inline(always)]
fn list_marks(
    simd: Vectors,
    marks: &mut [u8],
    [first, last]: [usize; 2],
    total: usize,
    touched: &mut [u32],
) -> usize {
    let (mut count, mut spill) = (0, 0);
    let (groups, _) = marks.as_chunks_mut::<{ 2 * MARK_GROUP }>();
    // The last mark may spill into the group after its own.
    let (first, last) = (first / (2 * MARK_GROUP), (last + 1) / (2 * MARK_GROUP));
    for group in first..groups.len().min(last + 1) {
        let marks = &mut groups[group];
        // A strip's two marks are read as one number, which is negative if the second is set.
        let (mut untouched, mut with_next) = (0, 0);
        for (half, marks) in marks.chunks_exact(MARK_GROUP).enumerate() {
            let (front, back) = i16x32::from_bytes(u8x64::from_slice(simd, marks)).split();
            let both = front.saturating_narrow(back);
            untouched |= both.simd_eq(0).to_bitmask() << (half * MARK_GROUP / 2);
            with_next |= both.simd_lt(0).to_bitmask() << (half * MARK_GROUP / 2);
        }
        *marks = [0; 2 * MARK_GROUP];
        let mut bits = !untouched | with_next << 1 | spill;
        spill = with_next >> (MARK_GROUP - 1);

        let (fours, _) = touched[count..][..MARK_GROUP].as_chunks_mut::<4>();
        count += bits.count_ones() as usize;
        // Four at a time, needed or not, so that the loop's length is easier to predict.
        for four in fours {
            for number in four {
                *number = (group * MARK_GROUP) as u32 + bits.trailing_zeros();
                bits &= bits.wrapping_sub(1);
            }
            if bits == 0 {
                break;
            }
        }
    }
    // A share in the very last cell marks the strip after it, and adds nothing there.
    count -= usize::from(touched[..count].last() == Some(&(total as u32)));
    touched[count] = total as u32;
    count
}

/// The cells of a strip, which are left clear.
#[inline(always)]
fn take(simd: Vectors, strip: &mut [i32]) -> [Numbers; 2] {
    let cells = i32x16::from_slice(simd, strip);
    i32x16::splat(simd, 0).store_slice(strip);
    cells.split().into()
}

/// The sum of all cells so far, in every lane.
struct RunningSum<const IS_EVEN_ODD: bool>(Numbers);

impl<const IS_EVEN_ODD: bool> RunningSum<IS_EVEN_ODD> {
    #[inline(always)]
    fn new(simd: Vectors) -> Self {
        Self(Numbers::splat(simd, 0))
    }

    #[inline(always)]
    fn simd(&self) -> Vectors {
        self.0.simd
    }

    /// The coverage of the next two strips.
    ///
    /// A sum along a vector is slow, and a sum of vectors is quick. So each lane gets a *four* of
    /// neighbouring cells, one in each vector, and only the totals of the fours are summed along.
    /// The first half of a vector has the fours 0, 2, 4 and 6, and the second the odd ones.
    #[inline(always)]
    fn advance(&mut self, [[a, b], [c, d]]: [[Numbers; 2]; 2]) -> [u8; PAIR] {
        let (simd, zero) = (self.simd(), Numbers::splat(self.simd(), 0));
        let [first, second, third, fourth] = transpose_halves([a, b, c, d]);
        let (even, odd) = ((first + second) + (third + fourth)).split();
        let mut sums = even.combine(odd) + odd.combine(even);
        sums += zero.slide_within_blocks::<3>(sums);
        sums += zero.slide_within_blocks::<2>(sums);
        sums += self.0;
        self.0 = sums.swizzle_dyn_within_blocks(u8x32::from_fn(simd, |byte| 12 + byte as u8 % 4));

        let at_fourth = sums - odd.combine(zero.split().0);
        let at_third = at_fourth - fourth;
        let at_second = at_third - third;
        let bytes = bytes_by_halves(
            Self::levels(at_second - second, at_second),
            Self::levels(at_third, at_fourth),
        );
        let in_fours = u8x32::from_fn(simd, |byte| (byte % 4 * 4 + byte % 16 / 4) as u8);
        let (even, odd) = Numbers::from_bytes(bytes.swizzle_dyn_within_blocks(in_fours)).split();
        let (front, back) = even.interleave(odd);
        front.combine(back).to_bytes().into()
    }

    /// From sums to the nearest of 255 levels; 65 is half a level.
    #[inline(always)]
    fn levels(mut a: Numbers, mut b: Numbers) -> Wide {
        if IS_EVEN_ODD {
            // Sixteen bits hold the distance to the nearest even winding number.
            (a, b) = (a << 16 >> 16, b << 16 >> 16);
        }
        high_product(shorts_by_halves(a, b).unsigned_abs() + 65, 2 * 255)
    }
}
