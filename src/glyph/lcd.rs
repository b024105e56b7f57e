//! The filter that keeps colour fringes out of LCD glyphs.

use crate::Rect;

/// The stripes in a pixel.
pub(super) const STRIPES: u32 = 3;

/// In 256ths, and the same as FreeType's default. Of one stripe's ink, its own colour gets 86 and
/// each other colour 77 + 8, so a stroke has no tint wherever it falls.
const TAPS: [u16; 5] = [8, 77, 86, 77, 8];

/// How many stripes the filter spreads ink to either side.
const REACH: usize = TAPS.len() / 2;

/// The stripes of all pixels that the filter can spread the ink in `stripes` to.
pub(super) fn padded(stripes: Rect) -> Rect {
    let (pixel, reach) = (STRIPES as i32, REACH as i32);
    let first = (stripes.x() - reach).div_euclid(pixel);
    let last = (stripes.right() - 1 + reach).div_euclid(pixel);
    Rect::between(
        (first * pixel, stripes.y()),
        ((last + 1) * pixel, stripes.bottom()),
    )
}

/// Filters [`padded`] rows in place. They can be taken as one long row, because no ink is within
/// reach of a row's ends.
pub(super) fn filter(stripes: &mut [u8]) {
    let mut window = [0; TAPS.len()];
    for ahead in REACH..stripes.len() + REACH {
        let [_, a, b, c, d] = window;
        window = [a, b, c, d, stripes.get(ahead).copied().unwrap_or(0)];
        let weighted = window
            .iter()
            .zip(TAPS)
            .map(|(&ink, tap)| u16::from(ink) * tap);
        stripes[ahead - REACH] = ((weighted.sum::<u16>() + 128) >> 8) as u8;
    }
}
