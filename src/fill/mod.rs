//! Composes edges into coverage. This is the scalar back end, and it defines every pixel.
//!
//! After the [edge walker](crate::edge), read [`trapezoid`] and then [`polygon`]. [`cells`] takes
//! outlines of any size, and area. [`plan`] says which shape goes where.

pub(crate) mod accumulator;
pub(crate) mod bands;
pub(crate) mod cells;
pub(crate) mod edge_bins;
pub(crate) mod exact;
pub(crate) mod options;
pub(crate) mod plan;
pub(crate) mod polygon;
pub(crate) mod rect;
pub(crate) mod repeats;
pub(crate) mod sweep;
pub(crate) mod trapezoid;
