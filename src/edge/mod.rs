//! Bresenham's algorithm: the edge walker that all fills are built on, and lines.

mod line;
mod pieces;
mod walker;

pub use line::{Line, Tie};
#[cfg(vectors)]
pub(crate) use pieces::AREA_SHIFT;
pub(crate) use pieces::{Piece, Rightwards, Visit, area_on_left};
pub(crate) use walker::Bresenham;
pub use walker::{Boundary, EdgeWalker};
