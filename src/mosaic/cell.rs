//! A mosaic's cells for one band of rows, and their sum.
//!
//! Bit budget: an area has 15 bits, a channel 16 and the number of pieces 26, so a pixel's sum has 57.
//! A cell may wrap on the way there, which changes no bit of the result.

use crate::base::{Error, SetBits};
use crate::composite::color::Color;
use crate::composite::gamma::Transfer;
use crate::composite::kernel::SourceRow;
use crate::fill::accumulator::{AreaRun, Band, Cell, FULL, Marks};
use crate::fill::bands::Bands;
use crate::geometry::{Fixed, Ticks};

/// Premultiplied red, green, blue and alpha, of which [`ONE`] is the most; or a difference of two.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Weight(pub(crate) [i32; 4]);

pub(crate) const ONE: i32 = u16::MAX as i32;

impl From<Color> for Weight {
    #[inline]
    fn from(color: Color) -> Self {
        Self(color.wide().map(i32::from))
    }
}

impl Weight {
    /// With a `transfer`, it is the colour's light, since that is what adds up.
    #[inline(always)]
    pub(crate) fn of(color: Color, transfer: Option<&Transfer>) -> Self {
        match transfer {
            Some(transfer) => Self(transfer.wide(color.to_array()).map(i32::from)),
            None => color.into(),
        }
    }

    #[inline(always)]
    pub(crate) fn times(self, factor: i32) -> Self {
        Self(self.0.map(|channel| channel.wrapping_mul(factor)))
    }

    /// Whether another colour can be added to it.
    #[inline(always)]
    pub(crate) fn has_room(self) -> bool {
        self.0
            .iter()
            .fold(0, |all, channel| all | channel.unsigned_abs())
            < 1 << 30
    }
}

impl core::ops::AddAssign for Weight {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.0 = core::array::from_fn(|channel| self.0[channel] + other.0[channel]);
    }
}

/// Area times weight, summed over pieces.
pub(crate) type Sums = [i64; 4];

/// A pixel's sums, less those of the pixel on its left. None lies across two cache lines.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(crate) struct ColorCell(pub(crate) Sums);

impl Cell for ColorCell {
    type Weight = Weight;

    #[inline(always)]
    fn add(&mut self, area: i32, Weight(weight): Weight) {
        for (sum, weight) in self.0.iter_mut().zip(weight) {
            *sum = sum.wrapping_add(i64::from(area) * i64::from(weight));
        }
    }
}

/// Where a row's sum starts, so that a shift rounds it.
const HALF: Sums = [FULL as i64 / 2; 4];

/// Takes the position of a row's first pixel, and its colours.
pub(crate) type DrawRow<'a> = &'a mut dyn FnMut(i32, i32, SourceRow<'_>);

/// A bit for each block of columns that may have been added to. Between those the colour of a row
/// does not change, and most of a map lies there.
#[derive(Default)]
pub(crate) struct ColumnMarks {
    bits: u64,
    /// A block has `1 << shift` columns.
    shift: u32,
}

impl Marks for ColumnMarks {
    fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.shift = (bands.window.width() / u64::BITS).max(8).ilog2() + 1;
        Ok(())
    }

    /// The columns of a whole edge or run are marked at once.
    #[inline(always)]
    fn mark(&mut self, _: usize) {}
}

pub(crate) type MosaicBand<'a> = Band<'a, ColorCell, ColumnMarks>;

impl MosaicBand<'_> {
    /// Marks the columns that an edge between two `x` can add to. Those beside the band stand for
    /// its nearest.
    #[inline(always)]
    pub(crate) fn mark_between(&mut self, a: Fixed, b: Fixed) {
        let block =
            |x: i32| (x - self.area.x()).max(0).min(self.area.width() as i32) >> self.marks.shift;
        let (first, last) = (block(a.min(b).floor() - 1), block(a.max(b).floor() + 1));
        self.marks.bits |= (u64::MAX << first) & (u64::MAX >> (63 - last));
    }

    #[inline(always)]
    pub(crate) fn add_piece_run(&mut self, run: AreaRun, weight: Weight) {
        self.add_run(run, weight);
        let (column, shift) = ((run.x - self.area.x()) as u32, self.marks.shift);
        self.marks.bits |= 1 << (column >> shift) | 1 << ((column + run.width) >> shift);
    }

    /// Draws its rows by way of `colors`, and leaves it clear. It takes a back end's [`sum`].
    #[inline(always)]
    pub(crate) fn drain(
        &mut self,
        colors: &mut [[u16; 4]],
        sum: &impl Fn(Sums, &mut [ColorCell], &mut [[u16; 4]]) -> Sums,
        draw: DrawRow<'_>,
    ) {
        let (marks, width) = (core::mem::take(&mut self.marks.bits), colors.len());
        let column = |block: usize| (block << self.marks.shift).min(width);
        let rows = self.area.rows().zip(self.cells.chunks_exact_mut(width + 1));
        for (y, cells) in rows.take_while(|_| marks != 0) {
            let (mut before, mut color, mut done) = (HALF, [0; 4], 0);
            for (first, last) in SetBits(marks & !(marks << 1)).zip(SetBits(marks & !(marks >> 1)))
            {
                let (from, to) = (column(first), column(last + 1));
                colors[done..from].fill(color);
                before = sum(before, &mut cells[from..to], &mut colors[from..to]);
                (color, done) = (colors[to - 1], to);
            }
            colors[done..].fill(color);
            cells[width] = ColorCell::default();
            draw(self.area.x(), y, SourceRow::Wide(colors));
        }
    }
}

/// Goes on from `sum` over `cells`, turns them into colours, and clears them. Returns the new sum.
#[inline]
pub(crate) fn sum(mut sum: Sums, cells: &mut [ColorCell], colors: &mut [[u16; 4]]) -> Sums {
    for (color, cell) in colors.iter_mut().zip(&*cells) {
        for (sum, difference) in sum.iter_mut().zip(cell.0) {
            *sum += difference;
        }
        let channels = sum.map(|sum| sum as u64 >> Ticks::BITS);
        *color = if channels.iter().fold(0, |all, channel| all | channel) <= ONE as u64 {
            channels.map(|channel| channel as u16)
        } else {
            bounded(sum)
        };
    }
    cells.fill(ColorCell::default());
    sum
}

/// Where the pieces add up to more than the whole pixel, it gets their mean.
#[cold]
fn bounded(sum: Sums) -> [u16; 4] {
    let channels = sum.map(|sum| (sum >> Ticks::BITS).max(0));
    let (alpha, one) = (channels[3], i64::from(ONE));
    channels
        .map(|channel| ((channel.min(alpha) * one + alpha.max(one) / 2) / alpha.max(one)) as u16)
}
