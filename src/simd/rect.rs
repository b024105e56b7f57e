//! Quads and axis-aligned rectangles. A vector holds a left, a top, a right and a bottom.

use super::snap::snap_corners;
use super::token::{I32x4, Token, vectorize};
use crate::base::{Point, Rect};
use crate::coverage::{Batch, RectCoverage};
use crate::geometry::{Fixed, Quad, SnappedQuad, Ticks, Transform};
use fearless_simd::{prelude::*, u8x16};

/// [`SnappedQuad::snap`].
#[inline(always)]
pub(crate) fn snap(
    simd: Token,
    snapped: &mut SnappedQuad,
    corners: &[Point; 4],
    transform: Option<&Transform>,
    clip: Rect,
) -> bool {
    vectorize!(simd, move || {
        let Some((xs, ys)) = snap_corners(simd, corners, transform) else {
            return false;
        };
        let (front, back) = xs.interleave(ys);
        let (least, most) = (front.min(back), front.max(back));
        let bounds = least
            .min(opposite(least))
            .slide::<2>(most.max(opposite(most)));
        // In a rectangle, vertical edges and horizontal ones take turns.
        let same = |numbers: I32x4| {
            numbers
                .simd_eq(numbers.rotate_elements_left::<1>())
                .to_bitmask()
        };
        let flat = same(xs) | same(ys) << 4;
        *snapped = SnappedQuad {
            quad: Quad {
                xs: xs.into(),
                ys: ys.into(),
            },
            bounds: bounds.into(),
            window: rect(within(touched(bounds), sides(simd, clip))),
            is_rect: (flat & 0xa5 == 0xa5) | (flat & 0x5a == 0x5a),
        };
        true
    })
}

/// [`rect::area`](crate::fill::rect::area).
#[inline(always)]
pub(crate) fn area(simd: Token, rect: &SnappedQuad) -> Option<Batch<'static>> {
    vectorize!(simd, move || {
        if rect.window.is_empty() {
            return None;
        }
        let levels = levels(
            corners(rect.bounds.simd_into(simd)),
            sides(simd, rect.window),
        );
        Some(RectCoverage::nine_patch(rect.window, levels))
    })
}

/// The top left and the bottom right, each twice over.
#[inline(always)]
fn corners(sides: I32x4) -> [I32x4; 2] {
    [
        opposite(sides).slide::<2>(sides),
        sides.slide::<2>(opposite(sides)),
    ]
}

#[inline(always)]
fn sides(simd: Token, rect: Rect) -> I32x4 {
    // Field by field, as it was stored. One wide load would have to wait for those stores.
    let (x, y) = (I32x4::splat(simd, rect.x()), I32x4::splat(simd, rect.y()));
    let (width, height) = (
        I32x4::splat(simd, rect.width() as i32),
        I32x4::splat(simd, rect.height() as i32),
    );
    x.zip_low(y) + I32x4::splat(simd, 0).slide::<2>(width.zip_low(height))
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
    let [least, most] = corners(clip);
    sides.max(least).min(most)
}

#[inline(always)]
fn rect(sides: I32x4) -> Rect {
    let [x, y, width, height] = (sides - I32x4::splat(sides.simd, 0).slide::<2>(sides)).to_array();
    Rect::new(x, y, width as u32, height as u32)
}
