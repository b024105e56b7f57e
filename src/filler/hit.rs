//! Whether a shape holds a point: rule 2 of the contract, anywhere on the grid of vertices.

use super::routes::Routes;
use crate::base::{Error, Point, Rect};
use crate::fill::options::{Coverage, Options};
use crate::geometry::{Fixed, FixedPoint, Form, Transform};
use crate::limits::GUARD;

impl Routes {
    /// The `options` and the `point` are valid.
    pub(super) fn contains(
        &mut self,
        form: &Form<'_>,
        options: Options,
        mut point: Point,
    ) -> Result<bool, Error> {
        // The mode only sets the default tolerance.
        let mut options = options.flattened_alike_in(Coverage::Aliased);
        if !is_in_guard_square(point) {
            // Nothing is left of a shape out there, so both are moved by whole pixels.
            let [dx, dy] = [point.x, point.y].map(|along| -whole_part(along));
            let back = Transform::translate(dx, dy);
            options = options.transform(options.get_transform().then(back));
            point = back.apply(point);
        }
        let FixedPoint { x, y } = FixedPoint::round(point);
        let pixel = Rect::new(x.floor(), y.floor(), 1, 1);
        if self.flatten(form, &options, pixel)?.is_empty() {
            return Ok(false);
        }
        // As for the walker, an edge has its top end and not its bottom one, and counts if it is at
        // or left of the point. Both sides of that comparison are at most 2^61.
        let mut winding = 0;
        self.outline.for_each_edge(|edge| {
            if (edge.top..edge.bottom).contains(&y.ticks())
                && edge.scaled_x(y) <= x.units() * edge.dy()
            {
                winding += edge.winding;
            }
        });
        Ok(options.rule.is_inside(winding))
    }
}

/// Whether `point`, once it is rounded, lies in a pixel of the guard square.
fn is_in_guard_square(point: Point) -> bool {
    const HALF_UNIT: f64 = 0.5 / Fixed::ONE as f64;
    let inside = -f64::from(GUARD) - HALF_UNIT..f64::from(GUARD) - HALF_UNIT;
    inside.contains(&point.x) && inside.contains(&point.y)
}

/// `f64::trunc`, which needs `std`. A float that is too large for an `i64` has no fraction.
fn whole_part(value: f64) -> f64 {
    if value.abs() < 1e18 {
        value as i64 as f64
    } else {
        value
    }
}
