//! The vector twin of [`few`](super::few), with a row in each lane.
//!
//! A lane enters the walk at its own row, in floats, at `x = start + k·slope`. That may be off by less
//! than `1 / 2048·dy`, as [`triangle`](super::triangle) shows.
//!
//! Bit budget: all ends and rows are within 2^22 units of the origin that `x` is measured from, so
//! no term is above `2^37 / dy`. Eight roundings at 2^-53 of that are a quarter of the allowed
//! error, fused or not.

use super::FillRule;
use super::few::MAX_EDGES;
use super::sink::{RUNS, RunList, Sink};
use super::triangle::MAX_DISTANCE;
use crate::cpu::Vectors;
use crate::geometry::{Fixed, Outline, Quad, Rect, Sides, TO_INTEGER};
use crate::lanes::{Numbers, Reals, integers, reals};
use core::ops::Range;
use fearless_simd::{f64x4, i32x4, i32x8, i32x16, prelude::*};

type Four = i32x4<Vectors>;

/// Four edges. A horizontal one has no meaning.
#[derive(Clone, Copy)]
struct Lines {
    starts: Reals,
    slopes: Reals,
}

impl Lines {
    /// The edges through `(xs, ys)` that run by `(dx, dy)`, in units from an origin on the left
    /// border of a pixel and on its centre line.
    #[inline(always)]
    fn new(xs: Reals, ys: Reals, dx: Reals, dy: Reals) -> Self {
        let per_dy = f64x4::splat(dy.simd, 1.0) / dy;
        let slopes = dx * per_dy;
        let starts = (xs - ys * slopes - per_dy.abs() * 0.5) * (1.0 / f64::from(Fixed::ONE));
        Self { starts, slopes }
    }
}

/// Whether all of these distances are within the bit budget.
#[inline(always)]
fn are_near(distances: i32x8<Vectors>) -> bool {
    ((distances + MAX_DISTANCE).cast_unsigned() >> (MAX_DISTANCE.ilog2() + 1))
        .simd_eq(0)
        .all_true()
}

/// Calls `each` with the first of every four `rows`, and with the lefts and the rights of their runs
/// in `clip`. `sides` gives those unrounded, in pixels from `origin`, for rows counted from `top`.
#[inline(always)]
fn for_each_four(
    simd: Vectors,
    ((origin, top), rows): ((i32, i32), Range<i32>),
    clip: Rect,
    sides: impl Fn(Reals) -> [Reals; 2],
    mut each: impl FnMut(i32, Numbers),
) {
    let [from, _, to, _] = clip.sides().map(|side| f64::from(side - origin));
    let (to_column, mut y) = (TO_INTEGER + f64::from(origin), rows.start);
    let mut steps = reals(Four::simd_from(simd, [0, 1, 2, 3]) + (y - top));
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
fn list_four(y: i32, sides: Numbers, end: i32, runs: &mut RunList, sink: &mut Sink<'_>) {
    if runs.len >= RUNS {
        runs.flush(sink);
    }
    let ((lefts, rights), at) = (sides.split(), runs.len % RUNS);
    (Four::simd_from(sides.simd, [0, 1, 2, 3]) + y).store_slice(&mut runs.rows[at..at + 4]);
    lefts.store_slice(&mut runs.lefts[at..at + 4]);
    rights.store_slice(&mut runs.rights[at..at + 4]);
    runs.len = at + (end - y).min(4) as usize;
}

/// A convex quad. In each row it reaches from the last of its left sides' lines to the first of its
/// right sides'.
#[derive(Clone, Copy)]
pub(super) struct Convex {
    /// The pixel that the lines are measured from.
    origin: (i32, i32),
    /// The first row that it has in the clip, and the one after the last. They may be the same.
    top: i32,
    bottom: i32,
    lefts: [f64; 4],
    rights: [f64; 4],
    slopes: [f64; 4],
}

impl Convex {
    /// `None` if the quad is not convex, or too large.
    #[inline(always)]
    pub(super) fn new(simd: Vectors, quad: &Quad, clip: Rect) -> Option<Self> {
        let (xs, ys) = (
            Four::simd_from(simd, quad.xs),
            Four::simd_from(simd, quad.ys),
        );
        let top = Fixed(ys.reduce_min()).next_centre().max(clip.y());
        let bottom = Fixed(ys.reduce_max()).next_centre().min(clip.sides()[3]);
        let origin = (Fixed(xs[0]).floor(), Fixed(ys[0]).floor());
        let (dx, dy) = (
            xs.rotate_elements_left::<1>() - xs,
            ys.rotate_elements_left::<1>() - ys,
        );
        let next = |steps: Four| reals(steps.rotate_elements_left::<1>());
        let (next_dx, next_dy, dx, dy) = (next(dx), next(dy), reals(dx), reals(dy));
        let turns = dx * next_dy - dy * next_dx;
        let border = |numbers: Four| Four::splat(simd, numbers[0]) & -Fixed::ONE;
        let (xs, ys) = (xs - border(xs), ys - border(ys) - Fixed::HALF);
        let is_near = are_near(xs.combine(ys));
        let (is_clockwise, is_anticlockwise) =
            (turns.simd_ge(0.0).all_true(), turns.simd_le(0.0).all_true());
        if !(is_near & (is_clockwise | is_anticlockwise)) {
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
    pub(super) fn rows(&self) -> Range<i32> {
        self.top..self.bottom
    }

    #[inline(always)]
    pub(super) fn rows_in(&self, band: Rect) -> Range<i32> {
        let [_, top, _, bottom] = band.sides();
        self.top.max(top)..self.bottom.min(bottom)
    }

    /// [`for_each_four`], for some of its `rows`.
    #[inline(always)]
    pub(super) fn for_each_four(
        &self,
        simd: Vectors,
        (rows, clip): (Range<i32>, Rect),
        each: impl FnMut(i32, Numbers),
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

    #[inline(always)]
    pub(super) fn fill(&self, simd: Vectors, clip: Rect, runs: &mut RunList, sink: &mut Sink<'_>) {
        self.for_each_four(
            simd,
            (self.rows(), clip),
            #[inline(always)]
            |y, sides| list_four(y, sides, self.bottom, runs, sink),
        );
    }
}

#[inline(always)]
pub(super) fn fill_trapezoid(
    simd: Vectors,
    sides: &Sides,
    clip: Rect,
    runs: &mut RunList,
    sink: &mut Sink<'_>,
) {
    let rows = sides.rows().start.max(clip.y())..sides.rows().end.min(clip.bottom());
    let origin = Fixed(sides.ends[0][0]).floor();
    let (x, y) = (Fixed::border(origin).0, Fixed::centre(rows.start).0);
    let ends = i32x8::from_slice(simd, sides.ends.as_flattened())
        - i32x8::simd_from(simd, [x, y, x, y, x, y, x, y]);
    if !are_near(ends) {
        return super::few::fill_trapezoid(sides, clip, runs, sink);
    }
    // The left side is in the first lane and the right in the third.
    let [ax, ay, bx, by, cx, cy, dx, dy] = ends.to_array();
    let uppers = reals(Four::simd_from(simd, [ax, ay, cx, cy]));
    let runs_by = reals(Four::simd_from(simd, [bx, by, dx, dy])) - uppers;
    let only_ys = |pairs: Reals| f64x4::simd_from(simd, [pairs[1], pairs[1], pairs[3], pairs[3]]);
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

/// The edges of an outline, measured from the corner of a window.
struct Edges {
    starts: [f64; MAX_EDGES],
    slopes: [f64; MAX_EDGES],
    first_rows: [i32; MAX_EDGES],
    end_rows: [i32; MAX_EDGES],
    is_downwards: [i32; MAX_EDGES],
}

impl Edges {
    /// `None` if it is too large.
    #[inline(always)]
    fn new(simd: Vectors, outline: &Outline, window: Rect) -> Option<Self> {
        let mut fields = [[0; MAX_EDGES]; 7];
        let mut count = 0;
        outline.for_each_edge(
            #[inline(always)]
            |edge| {
                let (upper, lower, rows) = (edge.upper, edge.lower, edge.rows());
                let values = [
                    upper.x.0,
                    upper.y.0,
                    lower.x.0,
                    lower.y.0,
                    rows.start,
                    rows.end,
                    (edge.winding + 1) / 2,
                ];
                for field in 0..values.len() {
                    fields[field][count % MAX_EDGES] = values[field];
                }
                count += 1;
            },
        );
        let [x0, y0, x1, y1, first_rows, end_rows, is_downwards] = fields;
        let mut edges = Self {
            starts: [0.0; MAX_EDGES],
            slopes: [0.0; MAX_EDGES],
            first_rows,
            end_rows,
            is_downwards,
        };
        let (left, top) = (Fixed::border(window.x()).0, Fixed::centre(window.y()).0);
        for first in (0..count.min(MAX_EDGES)).step_by(4) {
            let is_used = Four::simd_from(simd, [0, 1, 2, 3])
                .simd_lt((count - first) as i32)
                .to_vector();
            let four = |field: &[i32; MAX_EDGES], origin: i32| {
                (Four::from_slice(simd, &field[first..first + 4]) - origin) & is_used
            };
            let (x0, y0, x1, y1) = (
                four(&x0, left),
                four(&y0, top),
                four(&x1, left),
                four(&y1, top),
            );
            if !(are_near(x0.combine(y0)) & are_near(x1.combine(y1))) {
                return None;
            }
            let lines = Lines::new(reals(x0), reals(y0), reals(x1 - x0), reals(y1 - y0));
            lines
                .starts
                .store_slice(&mut edges.starts[first..first + 4]);
            lines
                .slopes
                .store_slice(&mut edges.slopes[first..first + 4]);
        }
        Some(edges)
    }
}

#[inline(always)]
pub(super) fn fill(
    simd: Vectors,
    outline: &Outline,
    rule: FillRule,
    window: Rect,
    runs: &mut RunList,
    sink: &mut Sink<'_>,
) {
    let Some(edges) = Edges::new(simd, outline, window) else {
        return super::few::fill(outline, rule, window, runs, sink);
    };
    let (first_rows, end_rows) = (
        i32x16::simd_from(simd, edges.first_rows),
        i32x16::simd_from(simd, edges.end_rows),
    );
    let has_rows = first_rows.simd_lt(end_rows);
    let width = window.width() as i32;
    // A crossing is twice its column, plus one if the edge runs down. A row that an edge misses
    // gets one at the right border, where it does no harm.
    let none = i32x8::splat(simd, 2 * width);
    let mut crossings = [none; MAX_EDGES + 1];
    for y in (window.y()..window.bottom()).step_by(8) {
        let rows = i32x8::from_fn(simd, |lane| lane as i32) + y;
        let front = f64x4::simd_from(simd, [0.0, 1.0, 2.0, 3.0]) + f64::from(y - window.y());
        let back = front + 4.0;
        let (mut active, mut count) = (
            (has_rows & first_rows.simd_lt(y + 8) & end_rows.simd_gt(y)).to_bitmask(),
            0,
        );
        while active != 0 {
            let edge = active.trailing_zeros() as usize % MAX_EDGES;
            active &= active - 1;
            let (start, slope) = (edges.starts[edge], edges.slopes[edge]);
            let x = integers(
                front.mul_add(slope, start) + TO_INTEGER,
                back.mul_add(slope, start) + TO_INTEGER,
            );
            let is_crossed =
                rows.simd_ge(edges.first_rows[edge]) & rows.simd_lt(edges.end_rows[edge]);
            let mut crossing =
                is_crossed.select(x.max(0).min(width) << 1 | edges.is_downwards[edge], none);
            // An insertion sort, in all lanes at once.
            for place in &mut crossings[..count] {
                (*place, crossing) = (crossing.min(*place), crossing.max(*place));
            }
            crossings[count] = crossing;
            count += 1;
        }
        crossings[count] = none;
        let rows = y..window.bottom().min(y + 8);
        list_between(
            &crossings[..=count],
            none,
            rule,
            (window.x(), rows),
            runs,
            sink,
        );
    }
}

/// Lists the runs of up to eight rows. Their sorted `crossings` end with `none`.
#[inline(always)]
fn list_between(
    crossings: &[i32x8<Vectors>],
    none: i32x8<Vectors>,
    rule: FillRule,
    (origin, rows): (i32, Range<i32>),
    runs: &mut RunList,
    sink: &mut Sink<'_>,
) {
    // The winding number is odd between the two crossings of a pair, so that is inside.
    let (mut pairs, mut count) = ([[[0; 8]; 2]; MAX_EDGES / 2], 0);
    let (mut left, mut half_winding) = (crossings[0] >> 1, i32x8::splat(none.simd, 0));
    let counts = if rule == FillRule::NonZero { -1 } else { 0 };
    while let Some(&[first, second, next]) = crossings[2 * count..].first_chunk() {
        half_winding += (first & 1) + (second & 1) - 1;
        let (right, next_left) = (second >> 1, next >> 1);
        let is_last = next.simd_ge(none).all_true() | (2 * count + 5 > crossings.len());
        let is_joined = (half_winding & counts).simd_ne(0) | right.simd_eq(next_left);
        let right = if is_last {
            is_joined.select(next_left, right)
        } else {
            is_joined.select(left, right)
        };
        pairs[count % (MAX_EDGES / 2)] = [(left + origin).into(), (right + origin).into()];
        (left, count) = (is_joined.select(left, next_left), count + 1);
        if is_last {
            break;
        }
    }
    if runs.len >= RUNS {
        runs.flush(sink);
    }
    let mut len = runs.len;
    for (lane, y) in (0..8).zip(rows) {
        for [lefts, rights] in &pairs[..count] {
            let at = len % (2 * RUNS);
            (runs.rows[at], runs.lefts[at], runs.rights[at]) = (y, lefts[lane], rights[lane]);
            len += usize::from(lefts[lane] < rights[lane]);
        }
    }
    runs.len = len;
}
