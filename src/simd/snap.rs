//! Flattening with SIMD. A point is held twice over, as `[x, y, x, y]`.

use super::ops::{evens_and_odds, rarely, whole};
use super::token::{F64x4, I32x4, Token, vectorize};
use crate::base::{Error, Point, Rect, below};
use crate::geometry::{
    Bounds, Curve, Fixed, Flattening, Limits, MAX_CHORDS, Outline, PathData, ScalarSnapper,
    Snapper, Transform, Vertex, weights,
};
use crate::limits::{GUARD, MAX_COORDINATE};
use fearless_simd::{f32x8, f64x2, f64x4, i32x4, prelude::*};

/// [`Fixed::round`], inside the guard square. The product is exact, so it may be fused or not.
#[inline(always)]
pub(crate) fn round_lanes(pixels: F64x4) -> i32x4<Token> {
    whole(pixels.mul_add(f64::from(Fixed::ONE), 0.5).floor())
}

#[inline(always)]
fn twice(simd: Token, x: f64, y: f64) -> F64x4 {
    f64x4::block_splat(f64x2::simd_from(simd, [x, y]))
}

/// `weights[chords - 1][i][control]`: what a control point adds to the ends of the `i`th two chords,
/// once for x and once for y. None is negative, so the points stay inside the hull of the control points.
type WeightTable<const N: usize> = [[[[f64; 4]; N]; MAX_CHORDS / 2]; MAX_CHORDS];

impl<const N: usize> Curve<N> {
    const WEIGHTS: &'static WeightTable<N> = &{
        let mut table = [[[[0.0; 4]; N]; MAX_CHORDS / 2]; MAX_CHORDS];
        let mut index = 0;
        while index < MAX_CHORDS * N * MAX_CHORDS {
            let (chords, control) = (index / MAX_CHORDS / N + 1, index / MAX_CHORDS % N);
            let end = index % MAX_CHORDS + 1;
            if end <= chords {
                let (pair, lane) = (
                    &mut table[chords - 1][(end - 1) / 2][control],
                    (end - 1) % 2 * 2,
                );
                pair[lane] = weights(N, end, chords)[control];
                pair[lane + 1] = pair[lane];
            }
            index += 1;
        }
        table
    };
}

/// [`Flattening::add_path`].
#[inline(always)]
pub(crate) fn add_path(
    simd: Token,
    flattening: &Flattening<'_>,
    path: &PathData<'_>,
    outline: &mut Outline,
) -> Result<Rect, Error> {
    vectorize!(simd, || {
        let snapper = SimdSnapper::new(simd, flattening.scalar());
        flattening.add_path(snapper, path, outline)
    })
}

#[derive(Clone, Copy)]
pub(crate) struct SimdSnapper {
    by_x: F64x4,
    by_y: F64x4,
    origin: F64x4,
    squared_tolerance: f32,
}

impl SimdSnapper {
    #[inline(always)]
    pub(crate) fn new(simd: Token, scalar: ScalarSnapper<'_>) -> Self {
        let [a, b, c, d, e, f] = scalar.transform.coefficients();
        Self {
            by_x: twice(simd, a, b),
            by_y: twice(simd, c, d),
            origin: twice(simd, e, f),
            squared_tolerance: scalar.squared_tolerance,
        }
    }

    #[inline(always)]
    pub(crate) fn apply(self, xs: F64x4, ys: F64x4) -> F64x4 {
        self.by_x * xs + self.by_y * ys + self.origin
    }

    #[inline(always)]
    fn apply_to_pair(self, [a, b]: &[Point; 2]) -> F64x4 {
        let pair = f64x4::simd_from(self.origin.simd, [a.x, a.y, b.x, b.y]);
        let (xs, ys) = evens_and_odds(pair);
        self.apply(xs, ys)
    }

    /// The left, top, right and bottom of a transformed box, with the first two negated.
    #[inline(always)]
    fn outwards(self, min: Point, max: Point) -> F64x4 {
        let signs = f64x4::simd_from(self.origin.simd, [-1.0, -1.0, 1.0, 1.0]);
        let (by_x, by_y) = (self.by_x * signs, self.by_y * signs);
        (by_x * min.x).max(by_x * max.x) + (by_y * min.y).max(by_y * max.y) + self.origin * signs
    }
}

impl Snapper for SimdSnapper {
    type Transformed = F64x4;

    #[inline(always)]
    fn transform_point(self, Point { x, y }: Point) -> F64x4 {
        self.by_x * x + self.by_y * y + self.origin
    }

    #[inline(always)]
    fn run(self, work: impl FnOnce()) {
        self.origin.simd.vectorize(work);
    }

    #[inline(always)]
    fn transformed(self, point: Point) -> F64x4 {
        twice(self.origin.simd, point.x, point.y)
    }

    #[inline(always)]
    fn point(self, transformed: F64x4) -> Point {
        Point::new(transformed[0], transformed[1])
    }

    #[inline(always)]
    fn round(self, transformed: F64x4) -> Vertex {
        let [x, y, ..] = round_lanes(transformed).to_array();
        [x, y]
    }

    #[inline(always)]
    fn chords<const N: usize>(self, curve: [F64x4; N]) -> usize {
        let simd = self.origin.simd;
        let bend = |first: usize| {
            (curve[first] + curve[first + 2]) - (curve[first + 1] + curve[first + 1])
        };
        // The first half holds the squared bend, and the second the squared length.
        let squared = |bend: F64x4| {
            let both = bend.split().0.combine((curve[N - 1] - curve[0]).split().1);
            let squares = both * both;
            squares + squares.slide_within_blocks::<1>(squares)
        };
        let both = if N == 3 {
            squared(bend(0))
        } else {
            squared(bend(0)).max(squared(bend(N - 3)))
        };
        let both = both.narrow(both);
        let (bend, squared_length) = (both[0], both[2]);
        debug_assert!(bend.is_finite() && squared_length.is_finite());
        let eight =
            |limits: &Limits, first: usize| f32x8::from_slice(simd, &limits[first..first + 8]);
        let by_length = (eight(&Curve::<N>::BY_LENGTH, 0) * squared_length)
            .max(eight(&Curve::<N>::AT_ANY_LENGTH, 0));
        let limits = (eight(&Curve::<N>::BY_TOLERANCE, 0) * self.squared_tolerance).min(by_length);
        let too_few = limits.simd_lt(bend).to_bitmask().trailing_ones() as usize;
        if too_few < 8 {
            return too_few + 1;
        }
        rarely();
        // Only the first few limits depend on the length.
        let limits = eight(&Curve::<N>::BY_TOLERANCE, 8) * self.squared_tolerance;
        limits.simd_lt(bend).to_bitmask().count_ones() as usize + 9
    }

    #[inline(always)]
    fn round_four(self, points: &[Point; 4]) -> [Vertex; 4] {
        let mut vertices = [[0; 2]; 4];
        let pairs = vertices.as_chunks_mut::<2>().0.iter_mut();
        for (vertices, points) in pairs.zip(points.as_chunks().0) {
            round_lanes(self.apply_to_pair(points)).store_slice(vertices.as_flattened_mut());
        }
        vertices
    }

    #[inline(always)]
    fn chord_ends<const N: usize>(
        self,
        curve: [F64x4; N],
        chords: usize,
        ends: &mut [Vertex; MAX_CHORDS],
    ) {
        let table = Curve::<N>::WEIGHTS[below::<MAX_CHORDS>(chords - 1)]
            .as_chunks::<2>()
            .0;
        let mut written = 0;
        for (weights, ends) in table.iter().zip(ends.as_chunks_mut::<4>().0) {
            for (weights, ends) in weights.iter().zip(ends.as_chunks_mut::<2>().0) {
                let mut terms = curve;
                for (term, &weights) in terms.iter_mut().zip(weights) {
                    *term *= f64x4::simd_from(term.simd, weights);
                }
                round_lanes(sum(terms)).store_slice(ends.as_flattened_mut());
            }
            written += 4;
            if written >= chords {
                break;
            }
        }
    }

    #[inline(always)]
    fn pixels(self, bounds: &Bounds) -> Option<Rect> {
        let sides = self.outwards(bounds.min, bounds.max) + Bounds::MARGIN;
        if !sides.abs().simd_le(f64::from(GUARD)).all_true() {
            return None;
        }
        let sides = round_lanes(sides * f64x4::simd_from(sides.simd, [-1.0, -1.0, 1.0, 1.0]));
        let pixels = (sides + i32x4::simd_from(sides.simd, [0, 0, Fixed::ONE - 1, Fixed::ONE - 1]))
            >> Fixed::BITS;
        let [left, top, right, bottom] = pixels.to_array();
        let (width, height) = ((right - left) as u32, (bottom - top) as u32);
        Some(Rect::new(left, top, width, height))
    }

    #[inline(always)]
    fn sides_beyond(self, first: Point, rest: &[Point], view: Rect) -> u8 {
        let simd = self.origin.simd;
        let mut min = twice(simd, first.x, first.y);
        let mut max = min;
        // The last point comes by itself, since their number may be odd.
        if let Some(last) = rest.last() {
            let last = twice(simd, last.x, last.y);
            (min, max) = (min.min(last), max.max(last));
        }
        for [a, b] in rest.as_chunks().0 {
            let pair = f64x4::simd_from(simd, [a.x, a.y, b.x, b.y]);
            (min, max) = (min.min(pair), max.max(pair));
        }
        let (min, max) = (
            min.split().0.min(min.split().1),
            max.split().0.max(max.split().1),
        );
        let sides = self.outwards(Point::new(min[0], min[1]), Point::new(max[0], max[1]));
        let borders = [-view.right(), -view.bottom(), view.x(), view.y()];
        sides
            .simd_lt(borders.map(|border| f64::from(border - 1)))
            .to_bitmask() as u8
    }
}

/// The sum of [`Curve::chord_end`].
#[inline(always)]
fn sum<const N: usize>(terms: [F64x4; N]) -> F64x4 {
    let inner = if N == 3 {
        terms[1]
    } else {
        terms[1] + terms[2]
    };
    (terms[0] + terms[N - 1]) + inner
}

/// The xs and the ys of four corners, unless one is not valid or lands outside the guard square.
#[inline(always)]
pub(crate) fn snap_corners(
    simd: Token,
    [p, q, r, s]: &[Point; 4],
    transform: Option<&Transform>,
) -> Option<(I32x4, I32x4)> {
    let mut xs = f64x4::simd_from(simd, [p.x, q.x, r.x, s.x]);
    let mut ys = f64x4::simd_from(simd, [p.y, q.y, r.y, s.y]);
    if let Some(transform) = transform {
        // A NaN that `max` drops shows up again below.
        if !xs.abs().max(ys.abs()).simd_le(MAX_COORDINATE).all_true() {
            return None;
        }
        let [a, b, c, d, e, f] = transform.coefficients();
        (xs, ys) = (xs * a + ys * c + e, xs * b + ys * d + f);
    }
    let is_near = xs.abs().simd_le(f64::from(GUARD)) & ys.abs().simd_le(f64::from(GUARD));
    let (xs, ys) = (round_lanes(xs), round_lanes(ys));
    is_near.all_true().then_some((xs, ys))
}
