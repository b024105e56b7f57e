//! From the sweep's tenures to trapezoids.

use super::chains::Chains;
use super::order::Id;
use crate::geometry::{Edge, Fixed, FixedPoint, Trapezoid};

/// The heights over which a chain keeps one role.
#[derive(Clone, Copy, Default)]
pub(super) struct Tenure {
    pub(super) chain: Id,
    pub(super) top: Fixed,
    pub(super) bottom: Fixed,
    /// If the inside lies right of the chain, the next chain, up to which it reaches.
    pub(super) role: Option<Id>,
}

/// Cuts the strip between each two neighbours at the vertices of either.
pub(crate) fn trapezoids<'a>(
    chains: &'a Chains,
    tenures: &'a [Tenure],
) -> impl Iterator<Item = Trapezoid> + 'a {
    let strips = tenures.iter().filter_map(|tenure| {
        let mut sides = [tenure.chain, tenure.role?].map(|id| chains.points_from(id, tenure.top));
        let mut top = tenure.top;
        Some(core::iter::from_fn(move || {
            (top < tenure.bottom).then(|| {
                let [left, right] = sides.each_mut().map(|points| edge_at(points, top));
                let bottom = left.lower.y.min(right.lower.y).min(tenure.bottom);
                (left, right, core::mem::replace(&mut top, bottom), bottom)
            })
        }))
    });
    let has_width =
        |(left, right, top, _): &(Edge, Edge, Fixed, Fixed)| left.gap_to(right, *top) != (0, 0);
    strips
        .flatten()
        .filter(has_width)
        .map(|(left, right, top, bottom)| Trapezoid::between(&left, &right, top, bottom))
}

/// The edge at `y`, after dropping the points above it.
fn edge_at(points: &mut &[FixedPoint], y: Fixed) -> Edge {
    while points[1].y <= y {
        *points = &points[1..];
    }
    Edge::downwards(points[0], points[1])
}
