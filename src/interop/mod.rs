//! Other crates' shapes, transforms and targets, each behind a feature of that crate's name.
//!
//! Most of it is trait implementations, so there is little to import from here.
//!
//! # `tiny-skia-path`
//!
//! This is the crate of tiny-skia's geometry, which usvg uses too.
//!
//! - `Path` and `Rect` are [`Shape`](crate::Shape)s, and so is a list of `Point`s.
//! - `Transform` converts with `into()`.
//!
//! # `tiny-skia`
//!
//! - It includes `tiny-skia-path`.
//! - `FillRule`, `Color` and `ColorU8` convert with `into()`.
//! - [`Pixmap::try_from`](crate::Pixmap) borrows the pixels of a `Pixmap` or a `PixmapMut`, and
//!   [`Mask::try_from`](crate::Mask) those of a `Mask`. Nothing is copied.
//! - [`MaskRef::try_from`](crate::MaskRef) takes a `&Mask`, to draw through.
//!
//! ```
//! # #[cfg(feature = "tiny-skia")] {
//! use spanfill::{Filler, Options, Pixmap};
//!
//! let circle = tiny_skia::PathBuilder::from_circle(4.0, 4.0, 3.0).unwrap();
//! let options = Options::new().transform(tiny_skia::Transform::from_scale(2.0, 2.0).into());
//! let mut theirs = tiny_skia::Pixmap::new(16, 16).unwrap();
//!
//! let mut ours = Pixmap::try_from(&mut theirs)?;
//! Filler::new().fill(&circle, options, &mut ours.paint(tiny_skia::Color::WHITE.into()))?;
//! assert_eq!(theirs.pixel(8, 8).unwrap().red(), 255);
//! # }
//! # Ok::<(), spanfill::Error>(())
//! ```
//!
//! # `kurbo`
//!
//! - `BezPath`, a list of `PathEl`s or of `Point`s, `Rect`, `RoundedRect`, `Triangle`, `Circle`
//!   and `Ellipse` are [`Shape`](crate::Shape)s. For any other, fill its `to_path(tolerance)`.
//! - `Affine` and `TranslateScale` convert with `into()`.
//!
//! Round shapes become cubics within 10⁻⁷ of their radius, so they stay round under any zoom that
//! a canvas can show whole. kurbo places those with the platform's sine and cosine.
//!
//! ```
//! # #[cfg(feature = "kurbo")] {
//! use spanfill::{Filler, Mask, Options};
//!
//! let options = Options::new().transform(kurbo::Affine::scale(8.0).into());
//! let mut mask = Mask::new(16, 16)?;
//! Filler::new().fill(&kurbo::Circle::new((1.0, 1.0), 1.0), options, &mut mask)?;
//! assert_eq!((mask.data()[0], mask.data()[8 * 16 + 8]), (0, 255));
//! # }
//! # Ok::<(), spanfill::Error>(())
//! ```
//!
//! # `embedded-graphics`
//!
//! - `fill_display` fills any shape on any `DrawTarget`.
//! - A list of `Point`s is a polygon through the centres of those pixels.
//!
//! Only `tiny-skia` needs `std`.

#[cfg(feature = "embedded-graphics")]
mod embedded_graphics;
#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "tiny-skia")]
mod tiny_skia;
#[cfg(feature = "tiny-skia-path")]
mod tiny_skia_path;

#[cfg(feature = "embedded-graphics")]
pub use embedded_graphics::{DisplayError, fill_display};
