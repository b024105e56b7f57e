//! Fills polygons, trapezoids and glyph outlines, scanline by scanline.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

mod edge;
mod error;
mod fill;
#[cfg(feature = "fixture")]
pub mod fixture;
mod geometry;
pub mod glyph;
pub mod interop;
pub mod limits;
mod memory;
mod target;
#[cfg(test)]
mod testing;

pub use edge::{Boundary, EdgeWalker, Line, Tie};
pub use error::Error;
pub use fill::{Coverage, FillRule, Filler, Options};
pub use geometry::{Command, Path, PathBuilder, Point, Rect, Shape, Transform, Trapezoid};
pub use target::{Bitmap, Blend, Channels, Color, Grid, Mask, Pixmap, PixmapWord, Span, Target};
