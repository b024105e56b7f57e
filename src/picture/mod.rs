//! Where fills go: the [`Target`] trait, and the pictures that implement it.
//!
//! A fill hands its target [`Batch`]es. Every target can take a batch piece by piece, a piece being
//! part of one row, and that is the plain form. The common brushes also have vector loops, which
//! take a batch whole.
//!
//! | a batch drawn on | piece by piece | whole, with vectors |
//! |---|---|---|
//! | a mask, or 32-bit pixels in one colour | `paint`, `blend` | `paint_lanes`, `stroke_lanes`, `panel_lanes` |
//! | a pixmap with a shader, or a rarer blend or format | `rows`, `shade`, `straight` | |
//! | a grid | `grid` | `paint_lanes` |
//! | a bitmap | `bitmap` | |
//! | a closure | `joiner` | `joiner_lanes` |
//! | another target, through a mask | `stencil` | `stencil_lanes`, `stroke_lanes` |

mod batch;
mod bitmap;
mod blend;
#[cfg(vectors)]
mod blend_lanes;
#[cfg(vectors)]
mod brush_lanes;
#[cfg(test)]
mod cases;
mod color;
mod format;
mod grid;
mod intersect;
mod joiner;
#[cfg(vectors)]
mod joiner_lanes;
mod layer;
#[cfg(vectors)]
mod layer_lanes;
mod mask;
mod masked;
mod paint;
#[cfg(vectors)]
mod paint_lanes;
mod painter;
#[cfg(vectors)]
mod panel_lanes;
mod piece;
mod pixmap;
mod plane;
mod rows;
mod shade;
#[cfg(vectors)]
mod shade_lanes;
mod stencil;
#[cfg(vectors)]
mod stencil_lanes;
mod straight;
#[cfg(vectors)]
mod stroke_lanes;
mod surface;
#[cfg(test)]
mod twins;
mod word;

use crate::geometry::{Rect, Sealed};
#[cfg(vectors)]
pub(crate) use batch::Strips;
pub(crate) use batch::{Batch, Block, Panel, Pixels, Runs, STRIP};
pub use bitmap::Bitmap;
pub use blend::Blend;
#[cfg(vectors)]
pub(crate) use blend_lanes::high_product;
pub use color::Color;
pub use format::{Alpha, ByteOrder, Channels};
pub use grid::Grid;
pub(crate) use joiner::Joiner;
pub(crate) use layer::Layer;
pub use mask::Mask;
pub use masked::Masked;
pub(crate) use piece::{Levels, Piece, window};
pub use pixmap::Pixmap;
#[cfg(vectors)]
use stencil_lanes::Stenciled;
pub use word::PixmapWord;

/// Neighbouring pixels of one row that have the same coverage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Span {
    /// The leftmost pixel.
    pub x: i32,
    /// The row.
    pub y: i32,
    /// The number of pixels. A fill gives at least 1.
    pub width: u32,
    /// How much of each pixel the shape covers, up to 255. A fill gives at least 1.
    pub coverage: u8,
}

impl Span {
    /// `width` pixels from `(x, y)` rightwards.
    #[inline]
    pub const fn new(x: i32, y: i32, width: u32, coverage: u8) -> Self {
        Self {
            x,
            y,
            width,
            coverage,
        }
    }

    /// The columns that it covers.
    #[inline]
    pub const fn columns(self) -> core::ops::Range<i32> {
        self.x..Rect::new(self.x, self.y, self.width, 1).right()
    }
}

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
        let mut joiner = Joiner::new(Rect::default(), |span| self.span(span));
        joiner.add(Piece::of_row(x, y, coverage));
        joiner.finish();
    }

    /// Lets the library's own targets blend many spans in one call of a vector kernel. No other
    /// crate can name or make a `Batch`.
    #[doc(hidden)]
    fn sealed_batch(&mut self, batch: &Batch<'_>) {
        if batch.is_aliased {
            let mut joiner = Joiner::new(Rect::default(), |span| self.span(span));
            joiner.sealed_batch(batch);
            joiner.finish();
        } else {
            batch.pixels.for_each_piece(|piece| match piece.levels {
                Levels::Even(coverage) => self.span(piece.span(coverage)),
                Levels::Each(levels) => self.row(piece.x, piece.y, &levels[..piece.width]),
            });
        }
    }

    /// Draws through a mask in one pass, or returns false and draws nothing. As a method of its own,
    /// a generic target's is compiled only for the programs that have a [`Masked`].
    #[cfg(vectors)]
    #[doc(hidden)]
    #[inline]
    fn sealed_stenciled(&mut self, _: &Stenciled<'_>) -> bool {
        false
    }

    /// Ends every fill that succeeds, even one that gave no pixel.
    #[doc(hidden)]
    #[inline]
    fn sealed_finish(&mut self, _: Sealed) {}

    /// Whether [`Runs`] may come in any order and overlap, with the effect of their union.
    #[doc(hidden)]
    #[inline]
    fn sealed_takes_any_order(&self, _: Sealed) -> bool {
        false
    }

    /// Whether its blend is [`Blend::Intersect`], so that a fill changes what it does not cover.
    #[doc(hidden)]
    #[inline]
    fn sealed_intersects(&self, _: Sealed) -> bool {
        false
    }
}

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

            fn sealed_batch(&mut self, batch: &Batch<'_>) {
                T::sealed_batch(self, batch);
            }

            #[cfg(vectors)]
            fn sealed_stenciled(&mut self, stenciled: &Stenciled<'_>) -> bool {
                T::sealed_stenciled(self, stenciled)
            }

            fn sealed_finish(&mut self, sealed: Sealed) {
                T::sealed_finish(self, sealed);
            }

            fn sealed_takes_any_order(&self, sealed: Sealed) -> bool {
                T::sealed_takes_any_order(self, sealed)
            }

            fn sealed_intersects(&self, sealed: Sealed) -> bool {
                T::sealed_intersects(self, sealed)
            }
        }
    };
}

forward_target_through!(&mut T);
forward_target_through!(alloc::boxed::Box<T>);
