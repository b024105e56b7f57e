//! The vector twin of [`boxes`](super::boxes). A vector holds a left, a top, a right and a bottom.

use super::Coverage;
use super::boxes::Simple;
use crate::cpu::Vectors;
use crate::geometry::{Fixed, Quad, Rect, Ticks};
use crate::picture::Panel;
use fearless_simd::{i32x4, prelude::*, u8x16};

type Sides = i32x4<Vectors>;

#[inline(always)]
pub(super) fn sort_out(simd: Vectors, quad: Quad, coverage: Coverage, clip: Rect) -> Simple {
    let (xs, ys) = (
        Sides::simd_from(simd, quad.xs),
        Sides::simd_from(simd, quad.ys),
    );
    let [least, most] = bounds(xs, ys);
    let sides = least.slide::<2>(most);

    // In a box, upright edges and level ones take turns.
    let same = |numbers: Sides| {
        numbers
            .simd_eq(numbers.rotate_elements_left::<1>())
            .to_bitmask()
    };
    let flat = same(xs) | same(ys) << 4;
    let is_box = (flat & 0xa5 == 0xa5) | (flat & 0x5a == 0x5a);

    let clip = Sides::simd_from(simd, clip.sides());
    if is_box && coverage == Coverage::Aliased {
        let centres = (sides + (Fixed::HALF - 1)) >> Fixed::BITS;
        return Simple::Solid(rect(within(centres, clip)));
    }
    let window = within(touched(sides), clip);
    if window.simd_eq(opposite(window)).any_true() {
        Simple::Solid(Rect::default())
    } else if !is_box || coverage == Coverage::Touched {
        Simple::Quad(quad, rect(window))
    } else {
        let area = rect(window);
        let levels = levels([least, most], window);
        Simple::Panel(Panel { area, levels })
    }
}

/// The pixels of `clip` that a quad can touch.
#[inline(always)]
pub(super) fn reach(simd: Vectors, quad: &Quad, clip: Rect) -> Rect {
    let [least, most] = bounds(quad.xs.simd_into(simd), quad.ys.simd_into(simd));
    rect(within(
        touched(least.slide::<2>(most)),
        clip.sides().simd_into(simd),
    ))
}

/// The top left and the bottom right of the box around four corners, each twice over.
#[inline(always)]
fn bounds(xs: Sides, ys: Sides) -> [Sides; 2] {
    let (front, back) = xs.interleave(ys);
    let (least, most) = (front.min(back), front.max(back));
    [least.min(opposite(least)), most.max(opposite(most))]
}

/// From units to the pixels that a box touches.
#[inline(always)]
fn touched(sides: Sides) -> Sides {
    (sides + Sides::simd_from(sides.simd, [0, 0, Fixed::ONE - 1, Fixed::ONE - 1])) >> Fixed::BITS
}

/// `least` and `most` are each a point, twice over.
#[inline(always)]
fn levels([least, most]: [Sides; 2], window: Sides) -> [[u8; 4]; 4] {
    let simd = window.simd;
    // How far the box is into the outermost columns and rows, in units.
    let borders = (window - Sides::simd_from(simd, [0, 0, 1, 1])) << Fixed::BITS;
    let from = least.max(borders) - borders;
    let to = most.min(borders + Fixed::ONE) - borders;
    let extents = to - from;

    // The corners: top left, top right, bottom left and bottom right.
    let heights = extents.unzip_high(extents);
    let heights = heights.zip_low(heights);
    let area_on_left = |xs: Sides| (heights * xs.unzip_low(xs) + 16) >> Ticks::SHIFT;
    let level = |areas: Sides| ((areas + 65) * 255) >> Ticks::BITS;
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
fn opposite(sides: Sides) -> Sides {
    sides.rotate_elements_left::<2>()
}

#[inline(always)]
fn within(sides: Sides, clip: Sides) -> Sides {
    let (least, most) = (
        opposite(clip).slide::<2>(clip),
        clip.slide::<2>(opposite(clip)),
    );
    sides.max(least).min(most)
}

#[inline(always)]
fn rect(sides: Sides) -> Rect {
    let [x, y, width, height] = (sides - Sides::splat(sides.simd, 0).slide::<2>(sides)).to_array();
    Rect::new(x, y, width as u32, height as u32)
}
