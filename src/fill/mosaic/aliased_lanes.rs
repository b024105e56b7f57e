//! A quicker [`band`](super::band), for whole pixels of pieces that keep apart.
//!
//! A pixel then has at most one piece. So a cell need only be the difference of two colours, as
//! wrapping numbers of 32 bits, and the running sum is that piece's very colour, or zero.
//!
//! That the pieces keep apart is checked before a band is drawn, by counting:
//!
//! ```text
//! sums that are not zero  <=  covered pixels  <=  the widths of all runs together
//! ```
//!
//! The second is an equality only if no pixel is covered twice. So where the first count and the
//! last are equal, nothing overlaps.

use super::super::bands::Bands;
use super::band::{DrawRow, index};
use super::patches::Patches;
use super::patches_lanes::Convexes;
use crate::Error;
use crate::cpu::Vectors;
use crate::geometry::Rect;
use crate::lanes::{Numbers, apart};
use crate::memory::Grow;
use crate::picture::{Color, Layer};
use alloc::vec::Vec;
use fearless_simd::{prelude::*, u8x32};

/// A [`Color`]'s channels. No piece is without alpha, so none is zero.
type Cell = [u8; 4];

#[derive(Default)]
pub(super) struct AliasedBand {
    /// Each row has one more than the band is wide, and they end with a whole vector.
    cells: Vec<Cell>,
}

impl AliasedBand {
    /// Draws `window` down to the first band in which pieces overlap, and returns the rest.
    #[inline]
    pub(super) fn draw(
        &mut self,
        simd: Vectors,
        window: Rect,
        (patches, convexes): (&mut Patches, &mut Convexes),
        draw: DrawRow<'_>,
    ) -> Result<Rect, Error> {
        let stride = window.width() as usize + 1;
        let bands = Bands::new(window, stride * size_of::<Cell>());
        patches.list(bands)?;
        convexes.list(bands)?;
        let len = |rows: u32| (stride * rows as usize).next_multiple_of(8);
        self.cells.clear();
        self.cells.grow_to(len(bands.rows) + 8, [0; 4])?;
        // No vector is to lie across two cache lines.
        let start = self.cells.as_ptr().align_offset(32).min(8);
        for index in 0..bands.count() {
            let area = bands.area(index);
            let cells = &mut self.cells[start..][..len(area.height())];
            let widths = apart(
                simd,
                #[inline(always)]
                || add_all(simd, (patches, convexes), (area, index), cells),
            );
            if widths == 0 {
                continue;
            }
            let covered = apart(
                simd,
                #[inline(always)]
                || sum(simd, cells),
            );
            if covered != widths {
                let [left, top, right, _] = area.sides();
                return Ok(Rect::between((left, top), (right, window.bottom())));
            }
            for (y, row) in (area.y()..area.bottom()).zip(cells.chunks_exact_mut(stride)) {
                draw(area.x(), y, Layer::Straight(&row[..stride - 1]));
                row.fill([0; 4]);
            }
        }
        Ok(Rect::default())
    }
}

/// Adds the runs of the band of this `area` and `index`, and returns the sum of their widths.
#[inline(always)]
fn add_all(
    simd: Vectors,
    (patches, convexes): (&mut Patches, &mut Convexes),
    (area, band): (Rect, usize),
    cells: &mut [Cell],
) -> u64 {
    let (mut fours, mut count) = ([Four::NONE; FOURS], 0);
    let mut runs = Runs { cells, widths: 0 };
    let stride = area.width() as i32 + 1;
    // The cell of column 0 in a row.
    let start_of = |y: i32| (y - area.y()) * stride - area.x();
    while let Some(&(ref convex, color)) = convexes.pop(band) {
        let rows = convex.rows_in(area);
        let mut starts =
            Numbers::from_fn(simd, |lane| lane as i32 % 4) * stride + start_of(rows.start);
        let end = start_of(rows.end);
        convex.for_each_four(
            simd,
            (rows, area),
            #[inline(always)]
            |_, sides| {
                // A row past the last becomes an empty run.
                let ends = ((starts + sides) & starts.simd_lt(end).to_vector()).into();
                fours[count % FOURS] = Four { ends, color };
                (starts, count) = (starts + 4 * stride, count + 1);
                if count == FOURS {
                    runs.add_fours(&fours);
                    count = 0;
                }
            },
        );
    }
    runs.add_fours(&fours[..count]);
    while let Some((own, color)) = patches.pop(band, area) {
        for patch in own {
            let left = index(area, patch.x, patch.y);
            runs.add(left, left + patch.width as usize, color);
        }
    }
    runs.widths
}

/// The runs of a piece in four rows. They are listed first, so that adding need not wait for them.
#[derive(Clone, Copy)]
struct Four {
    /// The cells where they begin, and then those after them.
    ends: [i32; 8],
    color: Color,
}

impl Four {
    const NONE: Self = Self {
        ends: [0; 8],
        color: Color::TRANSPARENT,
    };
}

/// The most that are listed before they are added.
const FOURS: usize = 64;

/// Adds runs to the cells, and sums their widths.
struct Runs<'a> {
    cells: &'a mut [Cell],
    widths: u64,
}

impl Runs<'_> {
    #[inline(always)]
    fn add(&mut self, left: usize, right: usize, color: Color) {
        let bits = u32::from_ne_bytes(color.to_array());
        self.cells[left] = u32::from_ne_bytes(self.cells[left])
            .wrapping_add(bits)
            .to_ne_bytes();
        self.cells[right] = u32::from_ne_bytes(self.cells[right])
            .wrapping_sub(bits)
            .to_ne_bytes();
        self.widths += (right - left) as u64;
    }

    #[inline(always)]
    fn add_fours(&mut self, fours: &[Four]) {
        // A copy of its own stays in registers.
        let mut runs = Runs {
            cells: self.cells,
            widths: self.widths,
        };
        for Four { ends, color } in fours {
            for row in 0..4 {
                runs.add(
                    ends[row] as u32 as usize,
                    ends[row + 4] as u32 as usize,
                    *color,
                );
            }
        }
        self.widths = runs.widths;
    }
}

/// Turns `cells` into their running sums, and counts those that are not zero. Every row sums to
/// zero, so the sum simply runs on from one row into the next.
#[inline(always)]
fn sum(simd: Vectors, cells: &mut [Cell]) -> u64 {
    let zero = Numbers::splat(simd, 0);
    let (mut sums, mut zeros, mut before) = (zero, zero, [zero; 2]);
    for eight in cells.as_flattened_mut().chunks_exact_mut(32) {
        // A sum is the one eight cells earlier, plus the last two fours of cells.
        let ones = Numbers::from_bytes(u8x32::from_slice(simd, eight));
        let earlier = before[0].slide::<4>(ones);
        let fours = (ones + earlier.slide_within_blocks::<3>(ones))
            + (earlier.slide_within_blocks::<2>(ones) + earlier.slide_within_blocks::<1>(ones));
        sums += fours + before[1].slide::<4>(fours);
        before = [ones, fours];
        zeros -= sums.simd_eq(0).to_vector();
        sums.to_bytes().store_slice(eight);
    }
    cells.len() as u64 - zeros.reduce_sum() as u64
}
