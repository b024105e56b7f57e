//! Notes which strips of a band have been added to.

use crate::base::{Error, Grow, Rect};
use crate::coverage::STRIP;
use crate::fill::accumulator::{Band, Marks};
use crate::fill::bands::Bands;
use crate::simd::token::{I32x8, Token};
use alloc::vec::Vec;
use fearless_simd::{i16x32, prelude::*, u8x64};

/// Up to this many cells a row, reading them all is cheaper than noting which were touched.
const DENSE_STRIDE: usize = 64;

/// The marks of this many strips are read at a time.
const MARK_GROUP: usize = 64;

pub(crate) type StripBand<'a> = Band<'a, i32, StripMarks>;

/// Two marks for each strip: that deltas touched it alone, and that they touched it and the next.
#[derive(Default)]
pub(crate) struct StripMarks {
    pub(crate) are_kept: bool,
    pub(crate) bytes: Vec<u8>,
    /// No mark before the first or after the last is set, which spares reading most of a long row.
    range: [usize; 2],
    /// The numbers of the marked strips, once they are drained.
    numbers: Vec<u32>,
}

impl Marks for StripMarks {
    #[inline(always)]
    fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.are_kept = Self::are_kept_for(bands.stride);
        if !self.are_kept {
            return Ok(());
        }
        self.range = [usize::MAX, 0];
        let strips = bands.cells() / STRIP;
        self.numbers.grow_to(strips + MARK_GROUP + 1, 0)?;
        self.bytes
            .grow_to(2 * strips.next_multiple_of(MARK_GROUP), 0)
    }

    #[inline(always)]
    fn mark(&mut self, index: usize) {
        if self.are_kept {
            let mark = Self::of_cell(index);
            self.bytes[mark] = u8::MAX;
            self.include(mark, mark);
        }
    }
}

impl StripMarks {
    /// The cells in a row of `window`. Where marks are kept, they are whole strips.
    #[inline(always)]
    pub(crate) fn stride(window: Rect) -> usize {
        let least = window.width() as usize + 1;
        if Self::are_kept_for(least) {
            least.next_multiple_of(STRIP)
        } else {
            least
        }
    }

    #[inline(always)]
    pub(crate) fn are_kept_for(stride: usize) -> bool {
        stride > DENSE_STRIDE
    }

    /// The mark for the cells from `first` to `last`, which are less than a strip apart.
    #[inline(always)]
    pub(crate) fn of(first: I32x8, last: I32x8) -> I32x8 {
        (first >> STRIP.ilog2()) + (last >> STRIP.ilog2())
    }

    /// The mark for one cell.
    #[inline(always)]
    pub(crate) fn of_cell(index: usize) -> usize {
        2 * (index / STRIP)
    }

    /// Notes that marks from `first` to `last` have been set in [`Self::bytes`].
    #[inline(always)]
    pub(crate) fn include(&mut self, first: usize, last: usize) {
        self.range = [self.range[0].min(first), self.range[1].max(last)];
    }

    /// Clears the marks of a band of so many `cells`. Returns the numbers of the marked strips in
    /// order, and then that of the strip after the band.
    #[inline(always)]
    pub(crate) fn drain(&mut self, simd: Token, cells: usize) -> &[u32] {
        let range = core::mem::replace(&mut self.range, [usize::MAX, 0]);
        let count = list_marks(
            simd,
            &mut self.bytes,
            range,
            cells / STRIP,
            &mut self.numbers,
        );
        &self.numbers[..=count]
    }
}

/// Moves the numbers of the marked strips, of `total`, to `touched`; then `total` itself, which is
/// not counted. Reading the marks in order takes the place of a sort.
#[inline(always)]
fn list_marks(
    simd: Token,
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
    // A delta in the very last cell marks the strip after it, and adds nothing there.
    count -= usize::from(touched[..count].last() == Some(&(total as u32)));
    touched[count] = total as u32;
    count
}
