//! Bresenham's algorithm: the edge [`walker`], an edge's [`area`] in each pixel, and [`line`](mod@line)s.

mod area;
mod line;
mod walker;

pub(crate) use area::{AREA_SHIFT, AreaWalker, CellSegment, Visitor, area_on_left};
pub use line::{Line, Tie};
pub(crate) use walker::Bresenham;
pub use walker::{Boundary, EdgeWalker};
