//! The [`Target`] trait, and how batches get to one.

use super::blit;
use crate::back_end::BackEnd;
use crate::base::{Error, Rect, Sealed};
use crate::composite::clip::{ClipMask, for_each_clipped_row};
use crate::coverage::{
    Batch, Coalescer, Dense, Gaps, Intake, Levels, RectCoverage, Row, STRIP, Span, Strips,
};

/// Something that a fill can draw on.
///
/// A fill keeps inside the clip, goes from the top row down and from left to right, and gives each
/// pixel at most once. It calls [`span`](Self::span) and [`row`](Self::row) only once it can no
/// longer fail. For a one-off target, [`Filler::spans`](crate::Filler::spans) takes a closure.
///
/// ```
/// use spanfill::{Filler, Options, Rect, Span, Target};
///
/// struct Ink(u32);
///
/// impl Target for Ink {
///     fn clip(&self) -> Rect {
///         Rect::new(0, 0, 100, 100)
///     }
///
///     fn span(&mut self, span: Span) {
///         self.0 += span.width * u32::from(span.coverage);
///     }
/// }
///
/// let mut ink = Ink(0);
/// Filler::new().fill(&[(1.0, 1.0), (5.0, 1.0), (5.0, 3.0), (1.0, 3.0)], Options::new(), &mut ink)?;
/// assert_eq!(ink.0, 8 * 255);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a target that a fill can draw on",
    label = "not a `spanfill::Target`",
    note = "a target is a `Mask`, a `Bitmap`, `pixmap.paint(color)`, `pixmap.shade(closure)`, `grid.paint(value)`, a `Masked`, or your own implementation of `Target`",
    note = "to draw on a buffer, wrap it with `from_slice`; to get the spans in a closure, call `Filler::spans`"
)]
pub trait Target {
    /// The pixels that may be drawn. They must lie in the [guard square](crate::limits::GUARD).
    fn clip(&self) -> Rect;

    /// Draws pixels of equal coverage.
    fn span(&mut self, span: Span);

    /// Draws the pixels from `(x, y)` rightwards, each with a coverage of its own, which may be 0.
    ///
    /// Unless overridden, it hands them to [`span`](Self::span).
    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        let mut coalescer = Coalescer::new(|span| self.span(span));
        coalescer.add(Row::of_levels(x, y, coverage));
        coalescer.close();
    }

    /// Draws `batch` through a `clip` mask. No other crate can name or make the arguments.
    #[doc(hidden)]
    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, back_end: BackEnd) {
        let is_aliased = matches!(
            batch,
            Batch::Dense(Dense {
                is_aliased: true,
                ..
            }) | Batch::Strips(Strips {
                is_aliased: true,
                ..
            })
        );
        if is_aliased && clip.is_none() {
            let mut coalescer = Coalescer::new(|span| self.span(span));
            blit::spans(back_end, &mut coalescer, batch);
            return coalescer.close();
        }
        for_each_clipped_row(batch, clip, |row| match row.levels {
            Levels::Even(level) => self.span(row.span(level)),
            Levels::Each(levels) => self.row(row.x, row.y, &levels[..row.width]),
        });
    }

    #[doc(hidden)]
    #[inline]
    fn sealed_intake(&self, _: Sealed) -> Intake {
        Intake::InOrder
    }
}

/// Lets `draw` send batches to `target`, within the target's `clip`.
#[inline(always)]
pub(crate) fn draw_on<T: Target + ?Sized>(
    (target, clip): (&mut T, Rect),
    back_end: BackEnd,
    draw: impl FnOnce(&mut Outlet<'_, T>) -> Result<(), Error>,
) -> Result<(), Error> {
    let gaps = (target.sealed_intake(Sealed) == Intake::WithGaps).then(|| Gaps::new(clip));
    let mut outlet = Outlet {
        target,
        back_end,
        gaps,
    };
    draw(&mut outlet)?;
    if let Some(gaps) = &mut outlet.gaps {
        gaps.send_rest(&mut |gaps| outlet.target.sealed_blit(gaps, None, back_end));
    }
    Ok(())
}

/// A target in the middle of a fill.
pub(crate) struct Outlet<'a, T: ?Sized> {
    target: &'a mut T,
    back_end: BackEnd,
    gaps: Option<Gaps>,
}

impl<T: Target + ?Sized> Outlet<'_, T> {
    #[inline(always)]
    pub(crate) fn send(&mut self, batch: &Batch<'_>) {
        let Self {
            target,
            back_end,
            gaps,
        } = self;
        if let Some(gaps) = gaps {
            gaps.send_around(batch, &mut |gaps| target.sealed_blit(gaps, None, *back_end));
        }
        target.sealed_blit(batch, None, *back_end);
    }
}

/// Draws on one of the library's targets for a caller other than a fill, who may name any pixel.
pub(crate) fn draw_row(target: &mut dyn Target, row: Row<'_>) {
    const CHUNK: usize = 8 * STRIP;
    let Some(row) = row.within(target.clip()) else {
        return;
    };
    let (back_end, area) = (BackEnd::fastest(), |row: Row<'_>| {
        Rect::new(row.x, row.y, row.width as u32, 1)
    });
    match row.levels {
        Levels::Even(level) => {
            let (area, even) = (area(row), [level, level, level, 0]);
            let levels = Some([even, [0; 4], even, [0; 4]]);
            target.sealed_blit(&Batch::Rect(RectCoverage { area, levels }), None, back_end);
        }
        Levels::Each(levels) => {
            let mut padded = [0; CHUNK + STRIP];
            for (part, levels) in row.chunks(CHUNK).zip(levels[..row.width].chunks(CHUNK)) {
                padded[..part.width].copy_from_slice(levels);
                let dense = Dense {
                    area: area(part),
                    stride: part.width,
                    coverage: &padded,
                    is_aliased: false,
                };
                target.sealed_blit(&Batch::Dense(dense), None, back_end);
            }
        }
    }
}

/// [`Target::span`] and [`Target::row`] by way of [`draw_row`].
macro_rules! spans_and_rows_as_batches {
    () => {
        fn span(&mut self, span: $crate::Span) {
            $crate::picture::target::draw_row(self, $crate::coverage::Row::of_span(span));
        }

        fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
            $crate::picture::target::draw_row(
                self,
                $crate::coverage::Row::of_levels(x, y, coverage),
            );
        }
    };
}

pub(crate) use spans_and_rows_as_batches;

macro_rules! forward_target_through {
    ($pointer:ty) => {
        impl<T: Target + ?Sized> Target for $pointer {
            fn clip(&self) -> Rect {
                T::clip(self)
            }

            fn span(&mut self, span: Span) {
                T::span(self, span);
            }

            fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
                T::row(self, x, y, coverage);
            }

            fn sealed_blit(
                &mut self,
                batch: &Batch<'_>,
                clip: Option<&ClipMask<'_>>,
                back_end: BackEnd,
            ) {
                T::sealed_blit(self, batch, clip, back_end);
            }

            fn sealed_intake(&self, sealed: Sealed) -> Intake {
                T::sealed_intake(self, sealed)
            }
        }
    };
}

forward_target_through!(&mut T);
forward_target_through!(alloc::boxed::Box<T>);
