//! Shapes in real coordinates, and their way to an [`Outline`] of fixed-point edges.
//!
//! To *snap* a point is to transform it and round it to the grid of 1/1024 pixel.

mod bounds;
mod curve;
mod fixed;
mod flatten;
mod guard;
mod outline;
mod path;
mod quad;
mod shape;
mod sides;
mod snap;
mod snap_trapezoid;
pub(crate) mod svg;
mod transform;
mod trapezoid;
mod trapezoid_list;
mod triangle;
mod vertex_sink;

pub(crate) use bounds::Bounds;
pub(crate) use curve::{Curve, Limits, MAX_CHORDS, weights};
pub(crate) use fixed::{Fixed, FixedPoint, TO_INTEGER, Ticks, Vertex, round_to_units, side};
pub(crate) use flatten::Flattening;
pub(crate) use outline::{Edge, Outline};
pub(crate) use path::PathData;
#[cfg(feature = "tiny-skia-path")]
pub(crate) use path::Verb;
pub use path::{Command, Path, PathBuilder};
pub(crate) use quad::{Quad, SnappedQuad};
pub use shape::Shape;
pub(crate) use shape::{Form, corners_of};
pub(crate) use sides::TrapezoidSides;
pub(crate) use snap::{ScalarSnapper, Snapper};
pub use transform::Transform;
pub use trapezoid::Trapezoid;
pub(crate) use trapezoid_list::SnappedTrapezoids;
pub(crate) use triangle::{MAX_DISTANCE, Triangle};
