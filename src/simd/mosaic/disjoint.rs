//! Narrower cells, for an aliased mosaic whose pieces keep apart.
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

use super::quads::ConvexPieces;
use crate::base::{Error, Rect, below};
use crate::composite::color::Color;
use crate::composite::kernel::SourceRow;
use crate::fill::accumulator::{Accumulator, Band};
use crate::fill::bands::Bands;
use crate::mosaic::cell::DrawRow;
use crate::mosaic::runs::PieceRuns;
use crate::simd::token::{I32x8, Token, out_of_line};
use fearless_simd::{prelude::*, u8x32};

/// A [`Color`]'s channels. No piece is without alpha, so none is zero.
type PackedColor = [u8; 4];

/// Draws `window` down to the first band in which pieces overlap, and returns the rest.
pub(crate) fn draw(
    simd: Token,
    accumulator: &mut Accumulator<PackedColor, ()>,
    window: Rect,
    (runs, quads): (&mut PieceRuns, &mut ConvexPieces),
    draw: DrawRow<'_>,
) -> Result<Rect, Error> {
    let bands = Bands::of::<PackedColor>(window, window.width() as usize + 1);
    runs.list(bands)?;
    quads.list(bands)?;
    let mut driver = accumulator.drive(bands)?;
    while let Some(band) = &mut driver.next_band() {
        let widths = out_of_line!(simd, || add_all(simd, (runs, quads), band));
        if widths == 0 {
            continue;
        }
        let (area, stride) = (band.area, band.stride);
        let cells = &mut band.cells[..(stride * area.height() as usize).next_multiple_of(8)];
        if out_of_line!(simd, || sum(simd, cells)) != widths {
            let [left, top, right, _] = area.sides();
            return Ok(Rect::between((left, top), (right, window.bottom())));
        }
        for (y, row) in area.rows().zip(cells.chunks_exact_mut(stride)) {
            draw(area.x(), y, SourceRow::Straight(&row[..stride - 1]));
            row.fill([0; 4]);
        }
    }
    Ok(Rect::default())
}

/// Adds the runs in `band`, and returns the sum of their widths.
#[inline(always)]
fn add_all(
    simd: Token,
    (pieces, quads): (&mut PieceRuns, &mut ConvexPieces),
    band: &mut Band<'_, PackedColor, ()>,
) -> u64 {
    let (area, cells, band) = (band.area, &mut *band.cells, band.number);
    let (mut fours, mut count) = ([FourRuns::NONE; FOURS], 0);
    let mut runs = RunAdder { cells, widths: 0 };
    let stride = area.width() as i32 + 1;
    // The cell of column 0 in a row.
    let start_of = |y: i32| (y - area.y()) * stride - area.x();
    while let Some(&(ref convex, color)) = quads.pop(band) {
        let rows = convex.rows_in(area);
        let mut starts =
            I32x8::from_fn(simd, |lane| lane as i32 % 4) * stride + start_of(rows.start);
        let end = start_of(rows.end);
        convex.for_each_four(
            simd,
            (rows, area),
            #[inline(always)]
            |_, sides| {
                // A row past the last becomes an empty run.
                let ends = ((starts + sides) & starts.simd_lt(end).to_vector()).into();
                fours[below::<FOURS>(count)] = FourRuns { ends, color };
                (starts, count) = (starts + 4 * stride, count + 1);
                if count == FOURS {
                    runs.add_fours(&fours);
                    count = 0;
                }
            },
        );
    }
    runs.add_fours(&fours[..count]);
    while let Some((own, color)) = pieces.pop(band, area) {
        for run in own {
            let left = (start_of(run.y) + run.x) as usize;
            runs.add(left, left + run.width as usize, color);
        }
    }
    runs.widths
}

/// The runs of a piece in four rows. They are listed first, so that adding need not wait for them.
#[derive(Clone, Copy)]
struct FourRuns {
    /// The cells where they begin, and then those after them.
    ends: [i32; 8],
    color: Color,
}

impl FourRuns {
    const NONE: Self = Self {
        ends: [0; 8],
        color: Color::TRANSPARENT,
    };
}

/// The most that are listed before they are added.
const FOURS: usize = 64;

/// Adds runs to the cells, and sums their widths.
struct RunAdder<'a> {
    cells: &'a mut [PackedColor],
    widths: u64,
}

impl RunAdder<'_> {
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
    fn add_fours(&mut self, fours: &[FourRuns]) {
        // A copy of its own stays in registers.
        let mut runs = RunAdder {
            cells: self.cells,
            widths: self.widths,
        };
        for FourRuns { ends, color } in fours {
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
fn sum(simd: Token, cells: &mut [PackedColor]) -> u64 {
    let zero = I32x8::splat(simd, 0);
    let (mut sums, mut zeros, mut before) = (zero, zero, [zero; 2]);
    for eight in cells.as_flattened_mut().chunks_exact_mut(32) {
        // A sum is the one eight cells earlier, plus the last two fours of cells.
        let ones = I32x8::from_bytes(u8x32::from_slice(simd, eight));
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
