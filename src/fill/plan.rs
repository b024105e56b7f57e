//! Which route a shape takes. All routes give the same pixels, on either back end.

use super::cells::job::Sampling;
use super::options::{Coverage, FillRule, Options};
use super::polygon::MAX_EDGES;
use crate::base::{Point, Rect};
use crate::coverage::Intake;
use crate::geometry::{Form, SnappedQuad, Transform, Trapezoid, Triangle};

/// A route, and what it starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Plan<'a> {
    /// Whole pixels, which are their own coverage.
    Pixels(Rect),
    /// An axis-aligned rectangle.
    Rect(&'a SnappedQuad),
    /// An aliased triangle for a closure.
    Triangle(Triangle),
    /// An aliased triangle or convex quad.
    Convex(&'a SnappedQuad),
    /// Aliased trapezoids, one after the other.
    Trapezoids(&'a [Trapezoid]),
    /// The shape becomes an outline. If it is on the grid already, that is the quad.
    Outline(Option<&'a SnappedQuad>, ScanConverter),
}

/// What turns an outline into coverage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ScanConverter {
    /// For up to [`MAX_EDGES`]. If the guard square cuts them into more, they go to the cells.
    ActiveEdges,
    Cells(Sampling),
    /// Cells, once the outline has been corrected where it overlaps.
    Exact,
}

impl ScanConverter {
    /// The one that takes any outline.
    #[inline(always)]
    pub(crate) fn general(mode: Coverage) -> Self {
        match mode {
            Coverage::Aliased => Self::Cells(Sampling::Centres),
            Coverage::Touched => Self::Cells(Sampling::Touches),
            Coverage::Smooth => Self::Cells(Sampling::Area),
            Coverage::Exact => Self::Exact,
        }
    }
}

/// The route of a shape, under valid `options`, into a target of this `intake`. `snap` is a back
/// end's [`SnappedQuad::snap`].
///
/// It is compiled into the caller, so a program with constant options links only their routes.
#[inline(always)]
pub(crate) fn plan<'a>(
    form: &Form<'a>,
    options: &Options,
    intake: Intake,
    snap: impl FnOnce(&[Point; 4], Option<&Transform>) -> Option<&'a SnappedQuad>,
) -> Plan<'a> {
    let (mode, transform) = (options.coverage, options.any_transform());
    let is_aliased = mode == Coverage::Aliased;
    // Each trapezoid adds 1 to the winding number, so under the non-zero rule they are a union.
    let takes_unions = intake == Intake::AnyOrder && options.rule == FillRule::NonZero;
    match *form {
        Form::Rect(rect) if transform.is_none() => return Plan::Pixels(rect),
        Form::Trapezoids(list) if is_aliased && (takes_unions || list.len() == 1) => {
            return Plan::Trapezoids(list);
        }
        _ => {}
    }
    if is_aliased
        && intake == Intake::Closure
        && let Some(corners) = form.triangle()
        && let Some(triangle) = Triangle::snap(corners, transform)
    {
        return Plan::Triangle(triangle);
    }
    match form
        .corners()
        .as_ref()
        .and_then(|corners| snap(corners, transform))
    {
        Some(quad) if mode != Coverage::Touched && quad.is_rect => Plan::Rect(quad),
        Some(snapped) if is_aliased && snapped.quad.is_convex() => Plan::Convex(snapped),
        quad if is_aliased && form.is_polygon(MAX_EDGES) => {
            Plan::Outline(quad, ScanConverter::ActiveEdges)
        }
        quad => Plan::Outline(quad, ScanConverter::general(mode)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{PathBuilder, Shape};
    use alloc::vec::Vec;

    const ALIASED: Options = Options::new().coverage(Coverage::Aliased);
    const SQUARE: [(f64, f64); 4] = [(0.5, 0.5), (3.0, 0.5), (3.0, 2.0), (0.5, 2.0)];
    const TRIANGLE: [(f64, f64); 3] = [(0.0, 0.0), (4.0, 1.0), (1.0, 5.0)];

    /// The name of the route, or of its scan converter.
    fn route(shape: &(impl Shape + ?Sized), options: Options, intake: Intake) -> &'static str {
        let (mut traced, mut slot) = (PathBuilder::new(), SnappedQuad::default());
        let (form, slot) = (Form::of(shape, &mut traced), &mut slot);
        match plan(&form, &options, intake, move |corners, transform| {
            slot.snap(corners, transform, Rect::GUARD_SQUARE)
                .then_some(slot)
        }) {
            Plan::Pixels(_) => "pixels",
            Plan::Rect(_) => "rect",
            Plan::Triangle(_) => "triangle",
            Plan::Convex(..) => "convex",
            Plan::Trapezoids(_) => "trapezoids",
            Plan::Outline(_, ScanConverter::ActiveEdges) => "active edges",
            Plan::Outline(_, ScanConverter::Cells(_)) => "cells",
            Plan::Outline(_, ScanConverter::Exact) => "exact",
        }
    }

    fn zigzag(count: i32) -> Vec<(i32, i32)> {
        (0..count).map(|index| (index, index % 3)).collect()
    }

    #[test]
    fn a_rectangle_is_one_as_long_as_it_stays_upright() {
        let (rect, options) = (Rect::new(1, 2, 3, 4), Options::new());
        let [moved, sheared] = [0.0, 0.5]
            .map(|shear| options.transform(Transform::new([2.0, shear, 0.0, 1.0, 0.25, 0.0])));
        assert_eq!(route(&rect, options, Intake::InOrder), "pixels");
        assert_eq!(route(&rect, moved, Intake::InOrder), "rect");
        assert_eq!(route(&rect, sheared, Intake::InOrder), "cells");
        let routes = [Coverage::Aliased, Coverage::Exact, Coverage::Touched]
            .map(|mode| route(&SQUARE, options.coverage(mode), Intake::InOrder));
        assert_eq!(routes, ["rect", "rect", "cells"]);
    }

    #[test]
    fn only_a_small_aliased_triangle_goes_straight_to_a_closure() {
        let large = ALIASED.transform(Transform::scale(1000.0, 1000.0));
        assert_eq!(route(&TRIANGLE, ALIASED, Intake::Closure), "triangle");
        assert_eq!(route(&TRIANGLE, ALIASED, Intake::InOrder), "convex");
        assert_eq!(route(&TRIANGLE, large, Intake::Closure), "convex");
        assert_eq!(route(&TRIANGLE, Options::new(), Intake::Closure), "cells");
    }

    #[test]
    fn the_active_edge_list_gets_only_what_fits_it() {
        let bow_tie = [(0, 0), (4, 4), (0, 4), (4, 0)];
        let far = TRIANGLE.map(|(x, y)| (x * 1e9, y));
        let mut curved = PathBuilder::new();
        curved.quad_to(1.0, 9.0, 2.0, 0.0);
        assert_eq!(route(&bow_tie, ALIASED, Intake::InOrder), "active edges");
        assert_eq!(route(&zigzag(16), ALIASED, Intake::InOrder), "active edges");
        assert_eq!(route(&zigzag(17), ALIASED, Intake::InOrder), "cells");
        assert_eq!(route(&far, ALIASED, Intake::InOrder), "active edges");
        assert_eq!(route(&curved, ALIASED, Intake::InOrder), "cells");
    }

    #[test]
    fn trapezoids_go_one_by_one_only_where_that_is_their_union() {
        let one = Trapezoid::new(0.0, 2.0, [(0, 0), (1, 2)], [(4, 0), (3, 2)]).unwrap();
        let (even_odd, exact) = (
            ALIASED.rule(FillRule::EvenOdd),
            ALIASED.coverage(Coverage::Exact),
        );
        assert_eq!(route(&one, even_odd, Intake::InOrder), "trapezoids");
        assert_eq!(route(&[one; 2], ALIASED, Intake::AnyOrder), "trapezoids");
        assert_eq!(route(&[one; 2], ALIASED, Intake::InOrder), "active edges");
        assert_eq!(route(&[one; 5], even_odd, Intake::AnyOrder), "cells");
        assert_eq!(route(&[one; 2], exact, Intake::AnyOrder), "exact");
    }
}
