//! Aliased convex shapes, four rows at a time.
//!
//! In each row such a shape reaches from the last of its left sides' [`lines`](super::lines) to the
//! first of its right sides'. So nothing is sorted, and no edge begins or ends.

use super::lines::{Lines, are_near};
use super::ops::{integers, reals};
use super::token::{F64x4, I32x4, I32x8, Token, vectorize};
use crate::base::Rect;
use crate::coverage::{RunList, Sink};
use crate::fill::trapezoid;
use crate::geometry::{Fixed, Quad, SnappedQuad, TO_INTEGER, TrapezoidSides};
use core::ops::Range;
use fearless_simd::{f64x4, i32x8, prelude::*};

/// Fills a convex quad, or returns false if it is too large.
#[inline(always)]
pub(crate) fn fill_quad(
    simd: Token,
    snapped: &SnappedQuad,
    runs: &mut RunList,
    sink: Sink<'_>,
) -> bool {
    vectorize!(simd, || {
        let clip = snapped.window;
        let Some(convex) = ConvexQuad::new(simd, &snapped.quad, clip) else {
            return false;
        };
        convex.for_each_four(
            simd,
            (convex.rows(), clip),
            #[inline(always)]
            |y, sides| list_four(y, sides, convex.bottom, runs, sink),
        );
        true
    })
}

/// [`trapezoid::fill`] for each of a `list`.
#[inline(always)]
pub(crate) fn fill_trapezoids(
    simd: Token,
    list: &[TrapezoidSides],
    clip: Rect,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    vectorize!(simd, || {
        for sides in list {
            fill_trapezoid(simd, sides, clip, runs, sink);
        }
    });
}

/// Calls `each` with the first of every four `rows`, and with the lefts and the rights of their runs
/// in `clip`. `sides` gives those unrounded, in pixels from `origin`, for rows counted from `top`.
#[inline(always)]
fn for_each_four(
    simd: Token,
    ((origin, top), rows): ((i32, i32), Range<i32>),
    clip: Rect,
    sides: impl Fn(F64x4) -> [F64x4; 2],
    mut each: impl FnMut(i32, I32x8),
) {
    let [from, _, to, _] = clip.sides().map(|side| f64::from(side - origin));
    let (to_column, mut y) = (TO_INTEGER + f64::from(origin), rows.start);
    let mut steps = reals(I32x4::simd_from(simd, [0, 1, 2, 3]) + (y - top));
    while y < rows.end {
        let [left, right] = sides(steps);
        let left = left.max(from).min(to);
        each(
            y,
            integers(left + to_column, right.min(to).max(left) + to_column),
        );
        (y, steps) = (y + 4, steps + 4.0);
    }
}

/// Lists what [`for_each_four`] gives, down to the row `end`.
#[inline(always)]
fn list_four(y: i32, sides: I32x8, end: i32, runs: &mut RunList, sink: Sink<'_>) {
    let (at, (lefts, rights)) = (runs.make_room(sink), sides.split());
    (I32x4::simd_from(sides.simd, [0, 1, 2, 3]) + y).store_slice(&mut runs.rows[at..at + 4]);
    lefts.store_slice(&mut runs.lefts[at..at + 4]);
    rights.store_slice(&mut runs.rights[at..at + 4]);
    runs.len = at + (end - y).min(4) as usize;
}

/// The lines of a convex quad.
#[derive(Clone, Copy)]
pub(crate) struct ConvexQuad {
    /// The pixel that the lines are measured from.
    origin: (i32, i32),
    /// The first row that it has in the clip, and the one after the last. They may be the same.
    top: i32,
    bottom: i32,
    lefts: [f64; 4],
    rights: [f64; 4],
    slopes: [f64; 4],
}

impl ConvexQuad {
    /// `None` if the quad is too large.
    #[inline(always)]
    pub(crate) fn new(simd: Token, quad: &Quad, clip: Rect) -> Option<Self> {
        let (xs, ys) = (
            I32x4::simd_from(simd, quad.xs),
            I32x4::simd_from(simd, quad.ys),
        );
        let top = Fixed(ys.reduce_min()).next_centre().max(clip.y());
        let bottom = Fixed(ys.reduce_max()).next_centre().min(clip.sides()[3]);
        let origin = (Fixed(xs[0]).floor(), Fixed(ys[0]).floor());
        let (dx, dy) = (
            xs.rotate_elements_left::<1>() - xs,
            ys.rotate_elements_left::<1>() - ys,
        );
        let next = |steps: I32x4| reals(steps.rotate_elements_left::<1>());
        let (next_dx, next_dy, dx, dy) = (next(dx), next(dy), reals(dx), reals(dy));
        let is_clockwise = (dx * next_dy - dy * next_dx).simd_ge(0.0).all_true();
        let border = |numbers: I32x4| I32x4::splat(simd, numbers[0]) & -Fixed::ONE;
        let (xs, ys) = (xs - border(xs), ys - border(ys) - Fixed::HALF);
        if !are_near(xs.combine(ys)) {
            return None;
        }
        let lines = Lines::new(reals(xs), reals(ys), dx, dy);
        let downwards = dy * if is_clockwise { 1.0 } else { -1.0 };
        let never = f64x4::splat(simd, f64::INFINITY);
        Some(Self {
            origin,
            top,
            bottom,
            lefts: downwards.simd_lt(0.0).select(lines.starts, -never).into(),
            rights: downwards.simd_gt(0.0).select(lines.starts, never).into(),
            slopes: dy.simd_eq(0.0).select(dy, lines.slopes).into(),
        })
    }

    #[inline(always)]
    pub(crate) fn rows(&self) -> Range<i32> {
        self.top..self.bottom
    }

    #[inline(always)]
    pub(crate) fn rows_in(&self, band: Rect) -> Range<i32> {
        let [_, top, _, bottom] = band.sides();
        self.top.max(top)..self.bottom.min(bottom)
    }

    /// [`for_each_four`], for some of its `rows`.
    #[inline(always)]
    pub(crate) fn for_each_four(
        &self,
        simd: Token,
        (rows, clip): (Range<i32>, Rect),
        each: impl FnMut(i32, I32x8),
    ) {
        let Self {
            lefts,
            rights,
            slopes,
            ..
        } = *self;
        for_each_four(
            simd,
            (self.origin, rows),
            clip,
            #[inline(always)]
            |steps| {
                let (mut left, mut right) = (
                    steps.mul_add(slopes[0], lefts[0]),
                    steps.mul_add(slopes[0], rights[0]),
                );
                for edge in 1..4 {
                    left = left.max(steps.mul_add(slopes[edge], lefts[edge]));
                    right = right.min(steps.mul_add(slopes[edge], rights[edge]));
                }
                [left, right]
            },
            each,
        );
    }
}

#[inline(always)]
fn fill_trapezoid(
    simd: Token,
    sides: &TrapezoidSides,
    clip: Rect,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    let rows = sides.rows().start.max(clip.y())..sides.rows().end.min(clip.bottom());
    let origin = Fixed(sides.ends[0][0]).floor();
    let (x, y) = (Fixed::border(origin).0, Fixed::centre(rows.start).0);
    let ends = i32x8::from_slice(simd, sides.ends.as_flattened())
        - i32x8::simd_from(simd, [x, y, x, y, x, y, x, y]);
    if !are_near(ends) {
        return trapezoid::fill(sides, clip, runs, sink);
    }
    // The left side is in the first lane and the right in the third.
    let [ax, ay, bx, by, cx, cy, dx, dy] = ends.to_array();
    let uppers = reals(I32x4::simd_from(simd, [ax, ay, cx, cy]));
    let runs_by = reals(I32x4::simd_from(simd, [bx, by, dx, dy])) - uppers;
    let only_ys = |pairs: F64x4| f64x4::simd_from(simd, [pairs[1], pairs[1], pairs[3], pairs[3]]);
    let Lines { starts, slopes } = Lines::new(uppers, only_ys(uppers), runs_by, only_ys(runs_by));
    for_each_four(
        simd,
        ((origin, rows.start), rows.clone()),
        clip,
        #[inline(always)]
        |steps| {
            [
                steps.mul_add(slopes[0], starts[0]),
                steps.mul_add(slopes[2], starts[2]),
            ]
        },
        #[inline(always)]
        |y, sides| list_four(y, sides, rows.end, runs, sink),
    );
}
