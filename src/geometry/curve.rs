//! The arithmetic of flattening a Bézier curve into chords of equal steps in t.
//!
//! Over a step `h`, a curve sags from its chord by at most `h²·|P''| / 8`, and by two thirds of
//! that in the mean. Chords between points on the curve would all cut it short on one side. So
//! each inner point moves outward by that mean, to `P − h²·P''/12`, and the chords straddle it.
//!
//! Two shapes may share a curve in opposite directions, and must get the same points. Float
//! addition commutes, so every sum here pairs the terms that reversal would swap.

use super::Point;

/// A curve that needs more chords is halved first.
pub(super) const MAX_CHORDS: usize = 16;

/// `weights[chords][control][i]`: what a control point adds to the end of the `i`th chord.
/// None is negative, so the points stay inside the hull of the control points.
pub(super) type Weights<const N: usize> = [[[f64; MAX_CHORDS]; N]; MAX_CHORDS + 1];

/// The control points of a quadratic or a cubic.
pub(super) trait Curve<const N: usize>: Sized {
    const WEIGHTS: &'static Weights<N>;

    /// The square of the most that the curve can sag from a single chord.
    fn squared_sag(&self) -> f64;

    fn halves(&self) -> [Self; 2];
}

/// The squared length of the second difference of three points.
#[inline(always)]
fn squared_bend(a: Point, b: Point, c: Point) -> f64 {
    let (x, y) = ((a.x + c.x) - (b.x + b.x), (a.y + c.y) - (b.y + b.y));
    x * x + y * y
}

impl Curve<3> for [Point; 3] {
    const WEIGHTS: &'static Weights<3> = &weights();

    /// `P''` is twice the second difference.
    #[inline(always)]
    fn squared_sag(&self) -> f64 {
        squared_bend(self[0], self[1], self[2]) * (2.0 / 8.0 * 2.0 / 8.0)
    }

    fn halves(&self) -> [Self; 2] {
        let [a, b, c] = *self;
        let (ab, bc) = (a.midpoint(b), b.midpoint(c));
        let middle = ab.midpoint(bc);
        [[a, ab, middle], [middle, bc, c]]
    }
}

impl Curve<4> for [Point; 4] {
    const WEIGHTS: &'static Weights<4> = &weights();

    /// `P''` runs from six times the first second difference to six times the other.
    #[inline(always)]
    fn squared_sag(&self) -> f64 {
        let [a, b, c, d] = *self;
        squared_bend(a, b, c).max(squared_bend(b, c, d)) * (6.0 / 8.0 * 6.0 / 8.0)
    }

    fn halves(&self) -> [Self; 2] {
        let [a, b, c, d] = *self;
        let (ab, bc, cd) = (a.midpoint(b), b.midpoint(c), c.midpoint(d));
        let (abc, bcd) = (ab.midpoint(bc), bc.midpoint(cd));
        let middle = abc.midpoint(bcd);
        [[a, ab, abc, middle], [middle, bcd, cd, d]]
    }
}

const fn weights<const N: usize>() -> Weights<N> {
    let mut table = [[[0.0; MAX_CHORDS]; N]; MAX_CHORDS + 1];
    let mut chords = 1;
    while chords <= MAX_CHORDS {
        let mut step = 1;
        while step < chords {
            let point = inner_point_weights(N, step as i32, (chords - step) as i32);
            let mut control = 0;
            while control < N {
                table[chords][control][step - 1] = point[control];
                control += 1;
            }
            step += 1;
        }
        table[chords][N - 1][chords - 1] = 1.0;
        chords += 1;
    }
    table
}

/// The Bernstein polynomials less `h²/12` of their second derivatives, `t` steps from the start
/// and `s` from the end. Each is one division of integers, so they mirror exactly.
const fn inner_point_weights(controls: usize, t: i32, s: i32) -> [f64; 4] {
    let n = s + t;
    let ([a, b, c, d], divisor) = if controls == 3 {
        ([6 * s * s - 1, 12 * s * t + 2, 6 * t * t - 1, 0], 6 * n * n)
    } else {
        (
            [
                2 * s * s * s - s,
                6 * s * s * t + 2 * s - t,
                6 * s * t * t + 2 * t - s,
                2 * t * t * t - t,
            ],
            2 * n * n * n,
        )
    };
    let divisor = divisor as f64;
    [
        a as f64 / divisor,
        b as f64 / divisor,
        c as f64 / divisor,
        d as f64 / divisor,
    ]
}
