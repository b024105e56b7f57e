//! The four kinds of coverage.

use super::row::{Levels, Row, STRIP};
use crate::base::Rect;

/// Some of a fill's pixels, inside the target's clip.
#[derive(Clone, Copy, Debug)]
#[expect(private_interfaces, reason = "no other crate can name a batch")]
pub enum Batch<'a> {
    Rect(RectCoverage),
    Runs(Runs<'a>),
    Dense(Dense<'a>),
    Strips(Strips<'a>),
}

/// Where a fill sends its batches. The target's type is left behind, so fills are compiled once.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&Batch<'_>);

/// Which batches a target can take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intake {
    /// From the top row down and from left to right, with each pixel at most once.
    InOrder,
    /// The same, and it is a closure that takes spans.
    Closure,
    /// Fully covered runs may come in any order and overlap, with the effect of their union.
    AnyOrder,
    /// In order, and the [gaps](super::gaps) too, as runs of coverage 0.
    WithGaps,
}

impl Batch<'_> {
    /// Calls `each` with its rows. None is empty, and only a gap is evenly 0.
    ///
    /// It has one copy for all its callers. [`Self::for_each_row`] is for the quickest of them.
    #[inline(never)]
    pub(crate) fn rows(&self, each: &mut dyn FnMut(Row<'_>)) {
        self.for_each_row(each);
    }

    /// [`Self::rows`], compiled into the caller.
    #[inline(always)]
    pub(crate) fn for_each_row(&self, each: impl FnMut(Row<'_>)) {
        match self {
            Self::Rect(rect) => rect.for_each_row(each),
            Self::Runs(runs) => runs.for_each_row(each),
            Self::Dense(dense) => dense.for_each_row(each),
            Self::Strips(strips) => strips.for_each_row(each),
        }
    }

    /// A bound on the neighbouring pixels in one row.
    #[inline]
    pub(crate) fn widest(&self) -> u32 {
        match *self {
            Self::Rect(RectCoverage { area, .. })
            | Self::Dense(Dense { area, .. })
            | Self::Strips(Strips { area, .. }) => area.width(),
            Self::Runs(Runs { lefts, rights, .. }) => {
                let widths = lefts.iter().zip(rights).map(|(left, right)| right - left);
                widths.max().unwrap_or(0) as u32
            }
        }
    }
}

/// An `area`, not empty, whose coverage changes only in its outermost rows and columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RectCoverage {
    pub(crate) area: Rect,
    /// For the first, the inner and the last rows: the coverage of the first, the inner and the
    /// last columns. Where the first is also the last, the two agree. The fourth of each is 0.
    pub(crate) levels: [[u8; 4]; 4],
    /// Whether all of it is fully covered, whatever the levels say.
    pub(crate) is_solid: bool,
}

impl RectCoverage {
    /// `None` if the area is empty.
    #[inline(always)]
    pub(crate) fn solid(area: Rect) -> Option<Batch<'static>> {
        (!area.is_empty()).then_some(Batch::Rect(Self {
            area,
            levels: [[0; 4]; 4],
            is_solid: true,
        }))
    }

    #[inline(always)]
    pub(crate) fn nine_patch(area: Rect, levels: [[u8; 4]; 4]) -> Batch<'static> {
        Batch::Rect(Self {
            area,
            levels,
            is_solid: false,
        })
    }

    /// An `area` of one row, all at one `level`.
    #[inline(always)]
    pub(crate) fn even_row(area: Rect, level: u8) -> Batch<'static> {
        let even = [level, level, level, 0];
        Self::nine_patch(area, [even, [0; 4], even, [0; 4]])
    }

    /// Cuts a `size` of at least 1 into its first pixel, the inner ones and the last.
    #[inline(always)]
    pub(crate) fn thirds(size: u32) -> [u32; 3] {
        [1, size.saturating_sub(2), u32::from(size > 1)]
    }

    #[inline(always)]
    pub(crate) fn for_each_row(&self, mut each: impl FnMut(Row<'_>)) {
        let (area, mut y) = (self.area, self.area.y());
        if self.is_solid {
            for y in area.rows() {
                each(Row::even(area.x(), y, area.width() as usize, 255));
            }
            return;
        }
        for (height, levels) in Self::thirds(area.height()).into_iter().zip(&self.levels) {
            for _ in 0..height {
                let mut x = area.x();
                for (width, &level) in Self::thirds(area.width()).into_iter().zip(levels) {
                    if width > 0 && level > 0 {
                        each(Row::even(x, y, width as usize, level));
                    }
                    x += width as i32;
                }
                y += 1;
            }
        }
    }
}

/// Runs of equal coverage, as lists of one length.
///
/// A run reaches from its left up to, but without, its right. It may be empty, with the two equal,
/// and lies within the clip even so. No two runs of one level touch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Runs<'a> {
    pub(crate) rows: &'a [i32],
    pub(crate) lefts: &'a [i32],
    pub(crate) rights: &'a [i32],
    /// With no levels, all are fully covered.
    pub(crate) levels: Option<&'a [u8]>,
}

impl Runs<'_> {
    /// Calls `each` with the runs that are not empty.
    #[inline(always)]
    pub(crate) fn for_each_row(self, mut each: impl FnMut(Row<'_>)) {
        let Some(levels) = self.levels else {
            return self.for_each(
                #[inline(always)]
                |_, y, x, width| {
                    if width > 0 {
                        each(Row::even(x, y, width, 255));
                    }
                },
            );
        };
        // Most are one pixel wide, and for those the compiler drops the loops of `each`.
        self.for_each(
            #[inline(always)]
            |index, y, x, width| match width {
                1 => each(Row::even(x, y, 1, levels[index])),
                0 => {}
                _ => each(Row::even(x, y, width, levels[index])),
            },
        );
    }

    /// Calls `each` with the index, the row, the left and the width of every run, even an empty one.
    #[inline(always)]
    pub(crate) fn for_each(self, mut each: impl FnMut(usize, i32, i32, usize)) {
        let count = self.rows.len();
        let (lefts, rights) = (&self.lefts[..count], &self.rights[..count]);
        let mut index = 0;
        while index < count {
            let (left, right) = (lefts[index], rights[index]);
            debug_assert!(left <= right, "a run goes from {left} to {right}");
            each(
                index,
                self.rows[index],
                left,
                (right - left) as u32 as usize,
            );
            index += 1;
        }
    }
}

/// The coverage of every pixel of an `area`. A strip's worth of anything follows the last.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dense<'a> {
    pub(crate) area: Rect,
    pub(crate) stride: usize,
    pub(crate) coverage: &'a [u8],
    /// Whether every level is 0 or 255.
    pub(crate) is_aliased: bool,
}

impl Dense<'_> {
    #[inline(always)]
    pub(crate) fn for_each_row(self, mut each: impl FnMut(Row<'_>)) {
        let (area, mut start) = (self.area, 0);
        for y in area.rows() {
            let levels = Levels::Each(&self.coverage[start..]);
            each(Row::new(area.x(), y, area.width() as usize, levels));
            start += self.stride;
        }
    }
}

/// Sparse strips: those of an `area` that an outline touches. Between them, coverage does not change.
///
/// A strip may reach past the area's right side, but has no coverage there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strips<'a> {
    pub(crate) area: Rect,
    /// A row has room for at least one pixel past the area.
    pub(crate) per_row: usize,
    /// Each strip's number, counted row by row, and then the next one's after the last.
    pub(crate) numbers: &'a [u32],
    pub(crate) coverage: &'a [[u8; STRIP]],
    /// Whether every level is 0 or 255.
    pub(crate) is_aliased: bool,
}

/// One of [`Strips`].
#[derive(Clone, Copy)]
pub(crate) struct Strip {
    /// Its place in the lists.
    pub(crate) index: usize,
    pub(crate) number: usize,
    /// From the area's top.
    pub(crate) row: usize,
    /// The strips left out before the next. They have the coverage of this one's last pixel, so if
    /// they reach into another row, they have none.
    pub(crate) gap: usize,
}

impl Strips<'_> {
    /// Every number is less than this.
    pub(crate) const NUMBERS: i64 = 1 << 18;

    #[inline(always)]
    pub(crate) fn for_each_row(self, mut each: impl FnMut(Row<'_>)) {
        self.for_each(
            #[inline(always)]
            |strip, coverage| {
                let (area, last) = (self.area, coverage[STRIP - 1]);
                let column = (strip.number - strip.row * self.per_row) * STRIP;
                let (x, y) = (area.x() + column as i32, area.y() + strip.row as i32);
                if column < area.width() as usize {
                    let width = (area.width() as usize - column).min(STRIP);
                    let levels = Levels::Each(self.coverage[strip.index..].as_flattened());
                    each(Row::new(x, y, width, levels));
                }
                if strip.gap > 0 && last > 0 {
                    each(Row::even(x + STRIP as i32, y, strip.gap * STRIP, last));
                }
            },
        );
    }

    #[inline(always)]
    pub(crate) fn for_each(self, mut each: impl FnMut(Strip, &[u8; STRIP])) {
        debug_assert!(self.per_row * STRIP > self.area.width() as usize);
        debug_assert!(
            self.numbers
                .iter()
                .all(|&number| i64::from(number) < Self::NUMBERS)
        );
        // `number * reciprocal >> 40` is `number / per_row`, as both are under 2^18.
        let reciprocal = (1_u64 << 40).div_ceil(self.per_row as u64);
        let mut number = self.numbers[0];
        for (index, (&next, coverage)) in self.numbers[1..].iter().zip(self.coverage).enumerate() {
            let strip = Strip {
                index,
                number: number as usize,
                row: ((u64::from(number) * reciprocal) >> 40) as usize,
                gap: (next - number - 1) as usize,
            };
            each(strip, coverage);
            number = next;
        }
    }
}
