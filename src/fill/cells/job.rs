//! What the cells are asked to fill.

use crate::base::Rect;
use crate::fill::accumulator::{Band, Marks};
use crate::fill::options::FillRule;
use crate::geometry::{Edge, Outline};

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

impl Sampling {
    /// Adds an edge by the edge walker.
    #[inline(always)]
    pub(crate) fn add<M: Marks>(self, edge: &Edge, band: &mut Band<'_, i32, M>) {
        match self {
            Self::Centres | Self::Touches => band.add_boundaries(edge, ()),
            Self::Area => band.add_areas(edge, ()),
        }
    }
}

/// One fill.
pub(crate) struct Job<'a> {
    pub(crate) outline: &'a Outline,
    pub(crate) sampling: Sampling,
    pub(crate) rule: FillRule,
    pub(crate) window: Rect,
}
