//! The arithmetic of flattening a Bézier curve into chords of equal steps in t.
//!
//! Over a step of `1/n`, a curve sags from its chord by at most `|P''| / 8n²`, and by two thirds of
//! that in the mean. Chords between points on the curve would all cut it short on one side. So the
//! `n − 1` inner points move outwards, and between them give back what all `n` chords lose:
//!
//! ```text
//! P − P'' / 12n(n − 1)
//! ```
//!
//! That keeps a quadratic's area exactly, and a cubic's the better the less each chord turns. The
//! chords then stray farthest at the inner points, by `sag / 1.5n(n − 1)`, where `sag` is that of a
//! single chord.
//!
//! Two shapes may share a curve in opposite directions, and must get the same points. Float
//! addition commutes, so every sum here pairs the terms that reversal would swap.

use crate::base::Point;

/// A curve that needs more chords is halved first.
pub(crate) const MAX_CHORDS: usize = 16;

/// For each number of chords from 1 up, the greatest [`Curve::bend`] that they can stand for.
pub(crate) type Limits = [f32; MAX_CHORDS];

/// The control points of a quadratic or a cubic.
#[derive(Clone, Copy)]
pub(crate) struct Curve<const N: usize>(pub(crate) [Point; N]);

impl<const N: usize> Curve<N> {
    /// The second difference of the control points, over the sag: `P''` is `N − 1` times `N − 2`
    /// times that difference.
    const BEND_PER_SAG: f32 = 8.0 / ((N - 1) * (N - 2)) as f32;

    /// For a tolerance of 1.
    pub(crate) const BY_TOLERANCE: Limits = {
        let mut sags = [1.0; MAX_CHORDS];
        let mut n = 2;
        while n <= MAX_CHORDS {
            sags[n - 1] = 1.5 * (n * (n - 1)) as f32;
            n += 1;
        }
        Self::limits(&sags, 0.0)
    };

    /// For ends that are 1 apart. However small a disc is, these keep its area to about 0.4%.
    pub(crate) const BY_LENGTH: Limits = match N {
        3 => Self::limits(&[1.0 / 64.0], 0.0),
        _ => Self::limits(&[1.0 / 64.0, 0.15, 0.26, 0.4, 0.6], 0.0),
    };

    /// Up to these, the length does not matter: a sag of one unit is lost in the rounding anyway.
    pub(crate) const AT_ANY_LENGTH: Limits = match N {
        3 => Self::limits(&[1.0 / 1024.0], f32::INFINITY),
        _ => Self::limits(&[1.0 / 1024.0; 5], f32::INFINITY),
    };

    const fn limits(sags: &[f32], rest: f32) -> Limits {
        let (mut limits, mut index) = ([rest; MAX_CHORDS], 0);
        while index < sags.len() {
            let bend = sags[index] * Self::BEND_PER_SAG;
            limits[index] = bend * bend;
            index += 1;
        }
        limits
    }

    /// The greatest squared second difference of the control points.
    #[inline]
    fn bend(&self) -> f64 {
        let around = |a: Point, b: Point, c: Point| {
            let (x, y) = ((a.x + c.x) - (b.x + b.x), (a.y + c.y) - (b.y + b.y));
            x * x + y * y
        };
        let points = &self.0;
        let (first, last) = (
            around(points[0], points[1], points[2]),
            around(points[N - 3], points[N - 2], points[N - 1]),
        );
        if first > last { first } else { last }
    }

    /// The fewest chords that will do, or `MAX_CHORDS + 1` if that many will not.
    pub(crate) fn chords(&self, squared_tolerance: f32) -> usize {
        let (x, y) = (self.0[N - 1].x - self.0[0].x, self.0[N - 1].y - self.0[0].y);
        let (bend, squared_length) = (self.bend() as f32, (x * x + y * y) as f32);
        let mut too_few = 0;
        while too_few < MAX_CHORDS
            && (bend > Self::BY_TOLERANCE[too_few] * squared_tolerance
                || (bend > Self::BY_LENGTH[too_few] * squared_length
                    && bend > Self::AT_ANY_LENGTH[too_few]))
        {
            too_few += 1;
        }
        too_few + 1
    }

    /// Where chord number `end` of `chords` ends, counted from 1.
    pub(crate) fn chord_end(&self, end: usize, chords: usize) -> Point {
        let (weights, points) = (weights(N, end, chords), &self.0);
        let term = |control: usize| {
            let Point { x, y } = points[control];
            Point::new(weights[control] * x, weights[control] * y)
        };
        let sum = |a: Point, b: Point| Point::new(a.x + b.x, a.y + b.y);
        let inner = if N == 3 {
            term(1)
        } else {
            sum(term(1), term(2))
        };
        sum(sum(term(0), term(N - 1)), inner)
    }

    /// The first or the second half, by de Casteljau's construction.
    #[inline]
    pub(crate) fn half(mut self, is_second: bool) -> Self {
        let points = &mut self.0;
        for round in 1..N {
            for step in round..N {
                let (moved, towards) = if is_second {
                    (step - round, step - round + 1)
                } else {
                    (N - 1 + round - step, N - 2 + round - step)
                };
                points[moved] = points[moved].midpoint(points[towards]);
            }
        }
        self
    }
}

/// The Bernstein polynomials, less their second derivatives over `12n(n − 1)`, at `t` steps from
/// the start and `s` from the end. Each is one division of integers, so they mirror exactly.
pub(crate) const fn weights(controls: usize, end: usize, chords: usize) -> [f64; 4] {
    let (t, s, n) = (end as i32, (chords - end) as i32, chords as i32);
    if s == 0 {
        let mut last = [0.0; 4];
        last[controls - 1] = 1.0;
        return last;
    }
    let ([a, b, c, d], divisor) = if controls == 3 {
        let m = 6 * (n - 1);
        (
            [m * s * s - n, 2 * (m * s * t + n), m * t * t - n, 0],
            m * n * n,
        )
    } else {
        let m = 2 * (n - 1);
        (
            [
                m * s * s * s - n * s,
                3 * m * s * s * t + n * (2 * s - t),
                3 * m * s * t * t + n * (2 * t - s),
                m * t * t * t - n * t,
            ],
            m * n * n * n,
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
