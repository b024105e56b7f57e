//! Composes edges into filled shapes.
//!
//! [`filler`] is the front door, and [`ways`] chooses how a shape gets from there to its target.

mod bands;
mod boxes;
#[cfg(vectors)]
mod boxes_lanes;
mod cells;
mod exact;
mod few;
#[cfg(vectors)]
mod few_lanes;
mod filler;
mod mosaic;
mod options;
mod queue;
mod repeats;
mod sink;
mod sweep;
mod triangle;
#[cfg(test)]
mod twins;
mod ways;

pub use filler::Filler;
pub use options::{Coverage, FillRule, Options};
