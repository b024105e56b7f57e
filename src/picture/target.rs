//! The [`Target`] trait, and how batches get to one.

use super::blit;
use crate::back_end::BackEnd;
use crate::base::{Rect, Sealed};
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
        let is_spans = match batch {
            Batch::Rect(_) => false,
            Batch::Runs(_) => true,
            Batch::Dense(Dense { is_aliased, .. }) | Batch::Strips(Strips { is_aliased, .. }) => {
                *is_aliased
            }
        };
        if is_spans && clip.is_none() {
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

/// A target in the middle of a fill. If it takes the gaps too, this sends them.
pub(crate) struct Outlet<'a, T: ?Sized> {
    target: &'a mut T,
    back_end: BackEnd,
    gaps: Gaps,
}

impl<'a, T: Target + ?Sized> Outlet<'a, T> {
    #[inline(always)]
    pub(crate) fn new(target: &'a mut T, back_end: BackEnd) -> Self {
        let gaps = Gaps::default();
        Self {
            target,
            back_end,
            gaps,
        }
    }

    #[inline(always)]
    pub(crate) fn send(&mut self, batch: &Batch<'_>) {
        if self.target.sealed_intake(Sealed) == Intake::WithGaps {
            self.send_gaps(Some(batch));
        }
        self.target.sealed_blit(batch, None, self.back_end);
    }

    #[inline(always)]
    pub(crate) fn send_any(&mut self, batch: &Option<Batch<'_>>) {
        if let Some(batch) = batch {
            self.send(batch);
        }
    }

    #[inline(always)]
    pub(crate) fn sink(&mut self) -> impl FnMut(&Batch<'_>) {
        |batch| self.send(batch)
    }

    /// Ends a fill that has succeeded, even one that gave no pixel.
    #[inline(always)]
    pub(crate) fn finish(&mut self) {
        if self.target.sealed_intake(Sealed) == Intake::WithGaps {
            self.send_gaps(None);
        }
    }

    #[cold]
    fn send_gaps(&mut self, around: Option<&Batch<'_>>) {
        let clip = self.target.clip();
        let sink = &mut |gaps: &Batch<'_>| self.target.sealed_blit(gaps, None, self.back_end);
        match around {
            Some(batch) => self.gaps.send_around(batch, clip, sink),
            None => self.gaps.send_rest(clip, sink),
        }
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
            let batch = RectCoverage::even_row(area(row), level);
            target.sealed_blit(&batch, None, back_end);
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
