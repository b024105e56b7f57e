//! The compositor: it blends a source into pixels, by their coverage and through a clip mask.
//!
//! ```text
//! batch ──> clip mask ──> source ──> blend op ──> pixel format
//!           clip          pipeline   op, kernel   surface, storage
//! ```
//!
//! The [`pipeline`] does that for every source, blend and format, and has one copy. [`solid`] is the
//! same for the hot case, a solid colour that is blended where the pixels lie.

pub(crate) mod arithmetic;
pub(crate) mod clip;
pub(crate) mod color;
pub(crate) mod format;
pub(crate) mod gamma;
pub(crate) mod kernel;
pub(crate) mod lanes;
pub(crate) mod layout;
pub(crate) mod light;
mod linear;
mod linear_paint;
pub(crate) mod one_bit;
pub(crate) mod op;
pub(crate) mod pipeline;
pub(crate) mod pixel;
pub(crate) mod solid;
pub(crate) mod storage;
mod straight;
pub(crate) mod surface;
pub(crate) mod wide;
