//! Bresenham's algorithm: the edge walker that all fills are built on, and lines.

mod line;
mod walker;

pub use line::{Line, Tie};
pub(crate) use walker::Bresenham;
pub use walker::{Boundary, EdgeWalker};
