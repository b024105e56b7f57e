//! A mosaic's cells for one band of rows, and their sum.
//!
//! Bit budget: a share has 15 bits and a channel 16, which leaves 32 of a cell's for overlaps.

use super::super::bands::Bands;
use super::super::cells::{FULL, Patch};
use crate::Error;
use crate::bits::Bits;
use crate::geometry::{Rect, Ticks};
use crate::memory::Grow;
use crate::picture::{Color, Layer};
use alloc::vec::Vec;

/// Premultiplied red, green, blue and alpha, of which [`ONE`] is the most; or a difference of two.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::fill) struct Weight(pub(super) [i32; 4]);

pub(super) const ONE: i32 = u16::MAX as i32;

impl From<Color> for Weight {
    #[inline]
    fn from(color: Color) -> Self {
        Self(color.deep().map(i32::from))
    }
}

impl Weight {
    #[inline(always)]
    pub(super) fn times(self, factor: i32) -> Self {
        Self(self.0.map(|channel| channel.wrapping_mul(factor)))
    }

    /// Whether another colour can be added to it.
    #[inline(always)]
    pub(super) fn has_room(self) -> bool {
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
pub(super) type Sums = [i64; 4];

/// A pixel's sums, less those of the pixel on its left. None lies across two cache lines.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Cell(pub(super) Sums);

#[inline(always)]
pub(super) fn add(cell: &mut Cell, area: i32, Weight(weight): Weight) {
    for (sum, weight) in cell.0.iter_mut().zip(weight) {
        *sum += i64::from(area) * i64::from(weight);
    }
}

/// Where a row's sum starts, so that a shift rounds it.
const HALF: Sums = [FULL as i64 / 2; 4];

/// Takes the position of a row's first pixel, and its colours.
pub(super) type DrawRow<'a> = &'a mut dyn FnMut(i32, i32, Layer<'_>);

/// The cell of a pixel in `area`, or just right of it. Each row has one for what lies beyond it.
#[inline(always)]
pub(super) fn index(area: Rect, x: i32, y: i32) -> usize {
    (y - area.y()) as usize * (area.width() as usize + 1) + (x - area.x()) as usize
}

#[derive(Default)]
pub(super) struct Band {
    pub(super) area: Rect,
    /// Two spare ones follow the last row.
    pub(super) cells: Vec<Cell>,
    /// The colours of one row.
    colors: Vec<[u16; 4]>,
    /// A bit for each block of columns that may have been added to. Between those the colour of a
    /// row does not change, and most of a map lies there.
    marks: u64,
    /// A block has `1 << shift` columns.
    shift: u32,
}

impl Band {
    #[inline]
    pub(super) fn bands_of(window: Rect) -> Bands {
        Bands::new(window, (window.width() as usize + 1) * size_of::<Cell>())
    }

    /// Makes room for [`Self::begin`], for these bands or any below them.
    #[inline]
    pub(super) fn reserve(&mut self, bands: Bands) -> Result<(), Error> {
        self.cells.clear();
        self.colors.clear();
        self.cells.make_room(Self::len(bands))?;
        self.colors.grow_to(bands.window.width() as usize, [0; 4])
    }

    /// Clears it for the first of `bands`.
    #[inline]
    pub(super) fn begin(&mut self, bands: Bands) {
        self.cells.resize(Self::len(bands), Cell::default());
        (self.marks, self.shift) = (0, (bands.window.width() / u64::BITS).max(8).ilog2() + 1);
    }

    #[inline]
    fn len(bands: Bands) -> usize {
        (bands.window.width() as usize + 1) * bands.rows as usize + 2
    }

    /// Notes that the columns from `first` to `last` may be added to. Those beside the band stand
    /// for its nearest.
    #[inline(always)]
    pub(super) fn mark(&mut self, first: i32, last: i32) {
        let block = |x: i32| (x - self.area.x()).max(0).min(self.area.width() as i32) >> self.shift;
        self.marks |= (u64::MAX << block(first)) & (u64::MAX >> (63 - block(last)));
    }

    #[inline(always)]
    pub(super) fn add_patch(&mut self, patch: Patch, weight: Weight) {
        let (start, column) = (
            index(self.area, patch.x, patch.y),
            (patch.x - self.area.x()) as u32,
        );
        add(&mut self.cells[start], patch.area, weight);
        add(
            &mut self.cells[start + patch.width as usize],
            -patch.area,
            weight,
        );
        self.marks |= 1 << (column >> self.shift) | 1 << ((column + patch.width) >> self.shift);
    }

    /// Draws its rows, and leaves it clear. It takes [`sum`] or a twin of that.
    #[inline(always)]
    pub(super) fn drain(
        &mut self,
        sum: impl Fn(Sums, &mut [Cell], &mut [[u16; 4]]) -> Sums,
        draw: DrawRow<'_>,
    ) {
        let (marks, colors) = (core::mem::take(&mut self.marks), &mut self.colors[..]);
        let width = colors.len();
        let column = |block: usize| (block << self.shift).min(width);
        let rows = (self.area.y()..self.area.bottom()).zip(self.cells.chunks_exact_mut(width + 1));
        for (y, cells) in rows.take_while(|_| marks != 0) {
            let (mut before, mut color, mut done) = (HALF, [0; 4], 0);
            for (first, last) in Bits(marks & !(marks << 1)).zip(Bits(marks & !(marks >> 1))) {
                let (from, to) = (column(first), column(last + 1));
                colors[done..from].fill(color);
                before = sum(before, &mut cells[from..to], &mut colors[from..to]);
                (color, done) = (colors[to - 1], to);
            }
            colors[done..].fill(color);
            cells[width] = Cell::default();
            draw(self.area.x(), y, Layer::Deep(colors));
        }
    }
}

/// Goes on from `sum` over `cells`, turns them into colours, and clears them. Returns the new sum.
#[inline]
pub(super) fn sum(mut sum: Sums, cells: &mut [Cell], colors: &mut [[u16; 4]]) -> Sums {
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
    cells.fill(Cell::default());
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
