//! Glyph images from outlines: gray, LCD or one bit a pixel, each with its placement.
//!
//! ```
//! use spanfill::glyph::{self, Style};
//!
//! // A bar in font units, with y up. Any `Shape` will do.
//! let bar = [(100.0, 0.0), (300.0, 0.0), (300.0, 200.0), (100.0, 200.0)];
//! let image = glyph::render(&bar, Style::new().scale(0.01).offset(0.25, 0.0))?;
//!
//! let placement = image.placement();
//! assert_eq!((placement.left, placement.top), (1, -2));
//! assert_eq!((placement.width, placement.height), (3, 2));
//! assert_eq!(image.data(), [191, 255, 64, 191, 255, 64]);
//! # Ok::<(), spanfill::Error>(())
//! ```
//!
//! For more than one glyph, keep a [`Rasterizer`]. With the features `skrifa` and `ttf-parser`, a
//! [`PathBuilder`](crate::PathBuilder) is a pen that those crates draw a font's outlines into.

// Every format takes the same way:
//
//                                  ┌─ LCD ──────> filter ───┐
// outline ──> filler ──> samples ──┼────────────────────────┼──> box of the ink ──> rows
//                                  └─ aliased ──> dropouts ─┘

mod dropout;
mod image;
mod lcd;
mod pens;
mod rasterizer;
mod samples;
mod style;

pub use image::{Format, Image, Placement};
pub use rasterizer::{Prepared, Rasterizer, render};
pub use style::{Style, YAxis};
