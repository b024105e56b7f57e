//! What the cells are asked to fill.

use crate::base::Rect;
use crate::fill::accumulator::AreaRun;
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
    /// Pixels whose area is known, whatever the edges say. They lie inside the window, from the top
    /// down and from left to right.
    pub(crate) overrides: &'a [AreaRun],
    pub(crate) sampling: Sampling,
    pub(crate) rule: FillRule,
    pub(crate) window: Rect,
}
