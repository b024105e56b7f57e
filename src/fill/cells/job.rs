//! What the cells are asked to fill.

use crate::base::Rect;
use crate::fill::options::FillRule;
use crate::geometry::Outline;

/// What a cell measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sampling {
    /// The winding number at the pixel's centre.
    Centres,
    /// The same, but a pixel that the outline meets counts as inside.
    Touches,
    /// The signed area inside the pixel.
    Area,
}

/// One fill.
pub(crate) struct Job<'a> {
    pub(crate) outline: &'a Outline,
    pub(crate) sampling: Sampling,
    pub(crate) rule: FillRule,
    pub(crate) window: Rect,
}
