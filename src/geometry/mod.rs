//! Shapes in real coordinates, and their way to an [`Outline`] of fixed-point edges.

mod curve;
mod fixed;
mod flatten;
mod guard;
mod outline;
mod path;
mod pen;
mod place;
#[cfg(vectors)]
mod place_lanes;
mod point;
mod quad;
mod rect;
mod shape;
pub(crate) mod svg;
mod transform;
mod trapezoid;

pub(crate) use fixed::{Fixed, FixedPoint, TO_INTEGER, Ticks, round_to_units};
pub(crate) use flatten::Flattening;
pub(crate) use outline::{Edge, Outline, Vertex};
pub(crate) use path::PathData;
pub use path::{Command, Path, PathBuilder};
pub use point::Point;
pub(crate) use quad::Quad;
pub use rect::Rect;
pub use shape::Shape;
pub(crate) use shape::{Form, Sealed};
pub use transform::Transform;
pub use trapezoid::Trapezoid;
pub(crate) use trapezoid::{Sides, SidesList};
#[cfg(test)]
mod twins;
