//! Where fills go: the [`Target`] trait, and the pictures that implement it.

mod bitmap;
pub(crate) mod blit;
pub(crate) mod closure;
mod grid;
mod mask;
mod masked;
mod painter;
mod pixmap;
mod plane;
pub(crate) mod target;

pub use bitmap::Bitmap;
pub use grid::Grid;
pub use mask::Mask;
pub use masked::Masked;
pub use pixmap::Pixmap;
pub use target::Target;
