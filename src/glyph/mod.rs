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

// Every format takes the same way. Only dropout control fills by itself, since the crossings that
// it needs already tell which centres are inside.
//
//                                ┌──> filler ─────────────────┐
// outline ──> (bold) ──> chords ─┤                            ├──> samples ──> (LCD filter)
//                                └──> crossings ──> dropouts ─┘                     │
//                                                   rows of bytes <── box of the ink

mod bold;
mod crossings;
mod dropout;
mod encode;
mod image;
mod lcd;
mod once;
mod pens;
mod prepared;
mod rasterizer;
mod samples;
mod style;

pub use image::{Format, Image, Placement};
pub use lcd::{LcdFilter, LcdLayout};
pub use once::render;
pub use prepared::Prepared;
pub use rasterizer::Rasterizer;
pub use style::{Style, YAxis};
