//! The coverage of an axis-aligned rectangle. A vector holds a left, a top, a right and a bottom.

use super::token::{I32x4, Token};
use crate::base::Rect;
use crate::coverage::RectCoverage;
use crate::geometry::{Fixed, Quad, Ticks};
use fearless_simd::{prelude::*, u8x16};

/// [`rect::coverage`](crate::fill::rect::coverage).
#[inline(always)]
pub(crate) fn coverage(
    simd: Token,
    quad: &Quad,
    is_aliased: bool,
    clip: Rect,
) -> Option<RectCoverage> {
    simd.vectorize(
        #[inline(always)]
        move || {
            // Opposite corners are enough.
            let corners = I32x4::simd_from(simd, [quad.xs[0], quad.ys[0], quad.xs[2], quad.ys[2]]);
            let (least, most) = (
                corners.min(opposite(corners)),
                corners.max(opposite(corners)),
            );
            let (sides, clip) = (least.slide::<2>(most), clip.sides().simd_into(simd));
            if is_aliased {
                let centres = (sides + (Fixed::HALF - 1)) >> Fixed::BITS;
                return RectCoverage::solid(rect(within(centres, clip)));
            }
            let window = within(touched(sides), clip);
            if window.simd_eq(opposite(window)).any_true() {
                return None;
            }
            Some(RectCoverage {
                area: rect(window),
                levels: Some(levels([least, most], window)),
            })
        },
    )
}

/// From units to the pixels that a box touches.
#[inline(always)]
fn touched(sides: I32x4) -> I32x4 {
    (sides + I32x4::simd_from(sides.simd, [0, 0, Fixed::ONE - 1, Fixed::ONE - 1])) >> Fixed::BITS
}

/// `least` and `most` are each a point, twice over.
#[inline(always)]
fn levels([least, most]: [I32x4; 2], window: I32x4) -> [[u8; 4]; 4] {
    let simd = window.simd;
    // How far the box is into the outermost columns and rows, in units.
    let borders = (window - I32x4::simd_from(simd, [0, 0, 1, 1])) << Fixed::BITS;
    let from = least.max(borders) - borders;
    let to = most.min(borders + Fixed::ONE) - borders;
    let extents = to - from;

    // The corners: top left, top right, bottom left and bottom right.
    let heights = extents.unzip_high(extents);
    let heights = heights.zip_low(heights);
    let area_on_left = |xs: I32x4| (heights * xs.unzip_low(xs) + 16) >> Ticks::SHIFT;
    let level = |areas: I32x4| ((areas + 65) * 255) >> Ticks::BITS;
    let corners = level(area_on_left(to) - area_on_left(from));
    let both = corners | level(extents << Ticks::SHIFT) << 8 | 255 << 16;

    // From the lowest byte up, each lane has a corner, a side, 255 and 0.
    let places = u8x16::from_fn(simd, |byte| {
        let place = [0, 5, 4, 3, 1, 2, 9, 3, 8, 13, 12, 3, 3, 3, 3, 3][byte];
        if cfg!(target_endian = "big") {
            place ^ 3
        } else {
            place
        }
    });
    let bytes = both.to_bytes().swizzle_dyn(places).to_array();
    core::array::from_fn(|row| bytes.as_chunks().0[row])
}

/// The right and the bottom in place of the left and the top, and the other way round.
#[inline(always)]
fn opposite(sides: I32x4) -> I32x4 {
    sides.rotate_elements_left::<2>()
}

#[inline(always)]
fn within(sides: I32x4, clip: I32x4) -> I32x4 {
    let (least, most) = (
        opposite(clip).slide::<2>(clip),
        clip.slide::<2>(opposite(clip)),
    );
    sides.max(least).min(most)
}

#[inline(always)]
fn rect(sides: I32x4) -> Rect {
    let [x, y, width, height] = (sides - I32x4::splat(sides.simd, 0).slide::<2>(sides)).to_array();
    Rect::new(x, y, width as u32, height as u32)
}
