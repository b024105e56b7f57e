//! Where fills go: the [`Target`] trait, and the pictures that implement it.

mod bitmap;
pub(crate) mod blit;
pub(crate) mod closure;
mod grid;
mod mask;
mod mask_ref;
mod masked;
mod painter;
mod pixmap;
mod plane;
pub(crate) mod scanlines;
pub(crate) mod target;

pub use bitmap::Bitmap;
pub use grid::{Grid, GridPainter};
pub use mask::Mask;
pub use mask_ref::MaskRef;
pub use masked::Masked;
pub use painter::{Painter, ShadePainter};
pub use pixmap::Pixmap;
pub use scanlines::Scanlines;
pub use target::Target;
