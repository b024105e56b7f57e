//! Fills polygons, trapezoids and glyph outlines, scanline by scanline, with every pixel
//! predictable.
//!
//! ```
//! use spanfill::{Color, Coverage, Filler, Options, Path, Pixmap};
//!
//! let mut builder = Path::builder();
//! builder.move_to(10.0, 90.0);
//! builder.quad_to(50.0, -70.0, 90.0, 90.0);
//! let arch = builder.finish()?;
//!
//! let mut pixmap = Pixmap::new(100, 100)?;
//! let options = Options::new().coverage(Coverage::Exact);
//! Filler::new().fill(&arch, options, &mut pixmap.paint(Color::rgb(255, 128, 0)))?;
//! assert_eq!(pixmap.data()[4 * (50 * 100 + 50)..][..4], [255, 128, 0, 255]);
//! # Ok::<(), spanfill::Error>(())
//! ```
//!
//! A [`Filler`] fills a [`Shape`] into a [`Target`], as the [`Options`] say.
//!
//! - **Shapes:** a [`Path`], a list of points, rings of them, a [`Rect`], [`Trapezoid`]s, or a type
//!   of your own.
//! - **Targets:** [`Mask`], [`Pixmap`], [`Grid`], [`Bitmap`], any of them through [`Masked`], or a
//!   closure through [`Filler::spans`].
//! - **Modes:** [`Coverage::Exact`] is right whatever overlaps. The default, [`Coverage::Smooth`], is
//!   faster, and as good where outlines keep apart. [`Coverage`] has the all-or-nothing modes too.
//! - **Maps and meshes:** [`Filler::mosaic`] paints neighbours without a seam.
//! - **Fill once, draw often:** [`Filler::scanlines`] keeps a shape's coverage as [`Scanlines`].
//! - **Hit tests:** [`Filler::contains`] agrees with the picture.
//! - **Linear light:** [`Pixmap::with_gamma`].
//! - **Glyphs:** the [`glyph`] module gives tight images with their placement.
//! - **Bresenham itself:** [`EdgeWalker`] and [`Line`].
//!
//! x runs right and y down, and a pixel's centre is at +0.5. Vertices are rounded once, to 1/1024
//! pixel. The clip, tiling, threads and the CPU change no bit. No input causes a panic: what is not
//! a number, or is past the [`limits`], gets an [`Error`], and nothing is written.
//!
//! # Features
//!
//! | feature | what it adds |
//! |---|---|
//! | `std` (default) | asking an x86 CPU for its vector instructions at run time; without it, the crate needs only `alloc` |
//! | `fixture` | the `fixture` module: regression tests from TOML files, and snapshots of pictures |
//! | `svg` | reading a [`Path`] from SVG path data, with `str::parse` |
//! | `skrifa`, `ttf-parser` | [`PathBuilder`] as a pen for those font crates |
//! | `tiny-skia`, `kurbo`, `embedded-graphics` | their types as shapes and targets; see [`interop`] |
//! | `tiny-skia-path` | the shapes and transforms of `tiny-skia` alone, as usvg has them |

#![no_std]
#![forbid(unsafe_code)]
// Some items serve the SIMD back end alone, so what is unused shows only in a build that has it.
#![cfg_attr(not(simd), allow(dead_code, unused_imports, unused_variables))]

extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

// Each of these uses only those above it.
pub mod limits;

mod base;

mod geometry;

mod edge;

mod coverage;

mod fill;

mod composite;

mod mosaic;

#[cfg(simd)]
mod simd;

mod back_end;

mod picture;

mod filler;

#[cfg(feature = "fixture")]
pub mod fixture;
pub mod glyph;
pub mod interop;

#[cfg(test)]
mod equivalence;
#[cfg(test)]
mod testing;

pub use base::{Error, Point, Rect};
pub use composite::color::Color;
pub use composite::format::{Alpha, ByteOrder, Channels};
pub use composite::gamma::Gamma;
pub use composite::op::Blend;
pub use composite::storage::PixmapWord;
pub use coverage::Span;
pub use edge::{Boundary, EdgeWalker, Line, Tie};
pub use fill::options::{Coverage, FillRule, Options};
pub use filler::Filler;
#[cfg(feature = "svg")]
pub use geometry::svg::read::ParsePathError;
pub use geometry::{Command, Path, PathBuilder, Shape, Transform, Trapezoid};
pub use picture::{
    Bitmap, Grid, GridPainter, Mask, MaskRef, Masked, Painter, Pixmap, Scanlines, ShadePainter,
    Target,
};

/// Compiles and runs the code in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/contract.md")]
    struct Contract;
    #[doc = include_str!("../docs/fixtures.md")]
    struct Fixtures;
    #[doc = include_str!("../docs/glyphs.md")]
    struct Glyphs;
    #[doc = include_str!("../docs/inside.md")]
    struct Inside;
    #[doc = include_str!("../docs/renderers.md")]
    struct Renderers;
    #[doc = include_str!("../docs/tiny-skia.md")]
    struct TinySkia;
}
