//! The stripes of an LCD's pixels, and the filter that keeps colour fringes out of glyphs.

use super::samples::{SLACK, Samples};
use crate::back_end::{BackEnd, choose};
use crate::base::Rect;

/// How the three coloured stripes of a pixel lie on the panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LcdLayout {
    /// Side by side, as on most monitors.
    #[default]
    Horizontal,
    /// One above the other, as on a monitor that is turned upright. FreeType calls this `LCD_V`.
    Vertical,
}

/// How the ink of an LCD stripe is spread over its neighbours.
///
/// A filter gives each of the three colours a third of the ink, so that a stroke has no tint
/// wherever it falls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LcdFilter {
    /// The weights `[8, 77, 86, 77, 8] / 256`, which are FreeType's default.
    #[default]
    Standard,
    /// The weights `[85, 86, 85] / 256`, which are FreeType's light filter. It is a little sharper.
    Light,
    /// Each stripe keeps its own coverage. Strokes have strong fringes, unless you filter them.
    None,
}

/// The filter reads this many stripes to either side.
const REACH: i32 = 2;

/// In 256ths, from the outside in: for the stripes two away, those beside it, and the stripe itself.
type Weights = [u16; 3];

/// What a glyph's samples stand for: the stripes of an LCD, or whole pixels.
#[derive(Clone, Copy)]
pub(super) struct Stripes {
    layout: Option<LcdLayout>,
    filter: LcdFilter,
}

impl Stripes {
    /// Each sample is a pixel.
    pub(super) const NONE: Self = Self {
        layout: None,
        filter: LcdFilter::None,
    };

    #[inline]
    pub(super) fn new(layout: LcdLayout, filter: LcdFilter) -> Self {
        let layout = Some(layout);
        Self { layout, filter }
    }

    #[inline]
    pub(super) fn is_vertical(self) -> bool {
        self.layout == Some(LcdLayout::Vertical)
    }

    /// The samples across a pixel, and down it.
    #[inline]
    pub(super) fn per_pixel(self) -> [i32; 2] {
        match self.layout {
            None => [1, 1],
            Some(LcdLayout::Horizontal) => [3, 1],
            Some(LcdLayout::Vertical) => [1, 3],
        }
    }

    /// The pixels that hold any of `samples`.
    #[inline]
    pub(super) fn pixels(self, samples: Rect) -> Rect {
        self.with_ends(samples, |start, end| {
            (start.div_euclid(3), (end + 2).div_euclid(3))
        })
    }

    /// The samples of all pixels that the filter can spread the ink in `window` to.
    #[inline]
    pub(super) fn spread(self, window: Rect) -> Rect {
        let reach = match self.filter {
            LcdFilter::Standard => 2,
            LcdFilter::Light => 1,
            LcdFilter::None => 0,
        };
        let pixels = self.pixels(self.grown(window, reach));
        self.with_ends(pixels, |start, end| (3 * start, 3 * end))
    }

    /// The samples that the filter reads, for ink in `window`.
    #[inline]
    pub(super) fn filter_input(self, window: Rect) -> Rect {
        match self.filter {
            LcdFilter::None => self.spread(window),
            _ => self.grown(self.spread(window), REACH),
        }
    }

    /// Turns the samples of [`Self::filter_input`] into those of [`Self::spread`].
    #[inline]
    pub(super) fn filter(self, back_end: BackEnd, samples: &mut Samples) {
        let weights = match self.filter {
            LcdFilter::Standard => [8, 77, 86],
            LcdFilter::Light => [0, 85, 86],
            LcdFilter::None => return,
        };
        samples.rewrite(self.grown(samples.area(), -REACH), |data, stride| {
            let step = if self.is_vertical() { stride } else { 1 };
            let len = (data.len() - SLACK).saturating_sub(4 * step);
            choose!(
                back_end,
                scalar => convolve(data, len, step, weights),
                simd => crate::simd::token::out_of_line!(simd, || convolve(data, len, step, weights)),
            );
        });
    }

    #[inline]
    fn grown(self, area: Rect, stripes: i32) -> Rect {
        self.with_ends(area, |start, end| (start - stripes, end + stripes))
    }

    /// `area` with other ends in the direction that goes from one stripe to the next.
    #[inline]
    fn with_ends(self, area: Rect, change: impl Fn(i32, i32) -> (i32, i32)) -> Rect {
        let Some(layout) = self.layout.filter(|_| !area.is_empty()) else {
            return area;
        };
        let [left, top, right, bottom] = area.sides();
        let (mut across, mut down) = ((left, right), (top, bottom));
        match layout {
            LcdLayout::Horizontal => across = change(left, right),
            LcdLayout::Vertical => down = change(top, bottom),
        }
        Rect::between((across.0, down.0), (across.1, down.1))
    }
}

/// Replaces the first `len` samples by the weighted sum of each and the next four that are `step`
/// apart. That moves the picture back by [`REACH`] stripes, and so it can be done in place.
///
/// It also reads and writes the slack that follows. The weights add up to 256, so a sum fits 16 bits.
#[inline(always)]
fn convolve(data: &mut [u8], len: usize, step: usize, [outer, inner, middle]: Weights) {
    // The compiler makes vectors of a loop whose length it knows, and that writes to a copy.
    for start in (0..len).step_by(SLACK) {
        let around = &mut data[start..][..4 * step + SLACK];
        let tap = |number: usize| &around[number * step..][..SLACK];
        let ([a, b, c, d, e], mut filtered) =
            ([tap(0), tap(1), tap(2), tap(3), tap(4)], [0; SLACK]);
        for (at, level) in filtered.iter_mut().enumerate() {
            let pair = |one: &[u8], other: &[u8]| u16::from(one[at]) + u16::from(other[at]);
            let sum = outer * pair(a, e) + inner * pair(b, d) + middle * u16::from(c[at]);
            *level = ((sum + 128) >> 8) as u8;
        }
        around[..SLACK].copy_from_slice(&filtered);
    }
}
