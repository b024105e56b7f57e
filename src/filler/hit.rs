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
        if !point.is_within(f64::from(GUARD) - Fixed(1).pixels()) {
            // Nothing is left of a shape beyond the guard square, so the point becomes the origin.
            let back = Transform::translate(-point.x, -point.y);
            options = options.transform(options.get_transform().then(back));
            point = Point::default();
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
