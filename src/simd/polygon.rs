//! An aliased polygon of a few edges, eight rows at a time.
//!
//! Each active edge gives its [`lines`](super::lines)' boundaries in all eight rows at once, and a
//! sorting network puts them in order in every lane.

use super::lines::{Lines, are_near};
use super::ops::{integers, reals};
use super::token::{I32x4, Token, vectorize};
use crate::base::{Rect, below};
use crate::coverage::{RUNS, RunList, Sink};
use crate::fill::options::FillRule;
use crate::fill::polygon::MAX_EDGES;
use crate::geometry::{Fixed, Outline, TO_INTEGER};
use core::ops::Range;
use fearless_simd::{f64x4, i32x8, i32x16, prelude::*};

/// The edges of an outline, measured from the corner of a window.
struct PolygonLines {
    starts: [f64; MAX_EDGES],
    slopes: [f64; MAX_EDGES],
    first_rows: [i32; MAX_EDGES],
    end_rows: [i32; MAX_EDGES],
    is_downwards: [i32; MAX_EDGES],
}

impl PolygonLines {
    /// `None` if it is too large.
    #[inline(always)]
    fn new(simd: Token, outline: &Outline, window: Rect) -> Option<Self> {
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
                    fields[field][below::<MAX_EDGES>(count)] = values[field];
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
            let is_used = I32x4::simd_from(simd, [0, 1, 2, 3])
                .simd_lt((count - first) as i32)
                .to_vector();
            let four = |field: &[i32; MAX_EDGES], origin: i32| {
                (I32x4::from_slice(simd, &field[first..first + 4]) - origin) & is_used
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

/// [`polygon::fill`](crate::fill::polygon::fill).
#[inline(always)]
pub(crate) fn fill(
    simd: Token,
    outline: &Outline,
    rule: FillRule,
    window: Rect,
    runs: &mut RunList,
    sink: Sink<'_>,
) {
    vectorize!(simd, || {
        let Some(edges) = PolygonLines::new(simd, outline, window) else {
            return crate::fill::polygon::fill(outline, rule, window, runs, sink);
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
                let edge = below::<MAX_EDGES>(active.trailing_zeros() as usize);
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
    });
}

/// Lists the runs of up to eight rows. Their sorted `crossings` end with `none`.
#[inline(always)]
fn list_between(
    crossings: &[i32x8<Token>],
    none: i32x8<Token>,
    rule: FillRule,
    (origin, rows): (i32, Range<i32>),
    runs: &mut RunList,
    sink: Sink<'_>,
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
        pairs[below::<{ MAX_EDGES / 2 }>(count)] =
            [(left + origin).into(), (right + origin).into()];
        (left, count) = (is_joined.select(left, next_left), count + 1);
        if is_last {
            break;
        }
    }
    let mut len = runs.make_room(sink);
    for (lane, y) in (0..8).zip(rows) {
        for [lefts, rights] in &pairs[..count] {
            let at = below::<{ 2 * RUNS }>(len);
            (runs.rows[at], runs.lefts[at], runs.rights[at]) = (y, lefts[lane], rights[lane]);
            len += usize::from(lefts[lane] < rights[lane]);
        }
    }
    runs.len = len;
}
