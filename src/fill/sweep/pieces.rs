//! From the sweep's stretches to trapezoids, or to the border of the inside.

use super::chains::Chains;
use super::{Role, Stretch};
use crate::Error;
use crate::geometry::{Edge, FixedPoint, Outline, Ticks, Trapezoid};

/// Cuts the strip between each two neighbours at the vertices of either.
pub(super) fn trapezoids<'a>(
    chains: &'a Chains,
    stretches: &'a [Stretch],
) -> impl Iterator<Item = Trapezoid> + 'a {
    let strips = stretches.iter().filter_map(|stretch| {
        let Role::LeftOf { neighbour } = stretch.role else {
            return None;
        };
        let mut sides = [
            chains.points_from(stretch.chain, stretch.top),
            chains.points_from(neighbour, stretch.top),
        ];
        let mut top = stretch.top;
        Some(core::iter::from_fn(move || {
            (top < stretch.bottom).then(|| {
                let [left, right] = sides.each_mut().map(|points| edge_at(points, top));
                let bottom = left.bottom.min(right.bottom).min(stretch.bottom);
                (left, right, core::mem::replace(&mut top, bottom), bottom)
            })
        }))
    });
    let has_width = |(left, right, top, _): &(Edge, Edge, Ticks, Ticks)| {
        left.gap_to(right, top.floor()) != (0, 0)
    };
    strips
        .flatten()
        .filter(has_width)
        .map(|(left, right, top, bottom)| {
            Trapezoid::between(&left, &right, top.floor(), bottom.floor())
        })
}

/// The edge at `y`, after dropping the points above it.
fn edge_at(points: &mut &[FixedPoint], y: Ticks) -> Edge {
    while points[1].y.ticks() <= y {
        *points = &points[1..];
    }
    Edge::downwards(points[0], points[1])
}

/// Adds each stretch of border to `outline`: its whole edges as a polyline, the others as parts.
pub(super) fn border(
    chains: &Chains,
    stretches: &[Stretch],
    outline: &mut Outline,
) -> Result<(), Error> {
    for &Stretch {
        chain,
        top,
        bottom,
        role,
    } in stretches
    {
        let Role::Border { winding } = role else {
            continue;
        };
        let points = chains.points_from(chain, top);
        let mut points = &points[..=points.partition_point(|point| point.y.ticks() < bottom)];
        let part = |upper: FixedPoint, lower: FixedPoint| Edge {
            top: upper.y.ticks().max(top),
            bottom: lower.y.ticks().min(bottom),
            winding: winding.into(),
            ..Edge::downwards(upper, lower)
        };
        if let [upper, lower, ..] = *points
            && upper.y.ticks() < top
        {
            outline.push_part(part(upper, lower))?;
            points = &points[1..];
        }
        if let [.., upper, lower] = *points
            && lower.y.ticks() > bottom
        {
            outline.push_part(part(upper, lower))?;
            points = &points[..points.len() - 1];
        }
        if points.len() > 1 {
            outline.add(|pen| {
                if winding > 0 {
                    points.iter().for_each(|&point| pen.push(point.into()));
                } else {
                    points
                        .iter()
                        .rev()
                        .for_each(|&point| pen.push(point.into()));
                }
                pen.end_polyline();
            })?;
        }
    }
    Ok(())
}
