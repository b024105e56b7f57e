//! From a path to an [`Outline`]: transform, flatten, cut at the guard square, round.

use super::curve::{Curve, MAX_CHORDS};
use super::path::{PathData, Verb, bad_point};
use super::pen::Pen;
use super::point::Bounds;
use super::{Fixed, FixedPoint, Outline, Point, Rect, Transform, Vertex};
use crate::Error;
use crate::cpu::{Cpu, dispatch};
use crate::limits::{GUARD, MAX_COORDINATE, MAX_VERTICES};
use fearless_simd::{f32x16, f64x2, f64x4, i32x4, i32x8, prelude::*, u64x4};

/// How a path becomes an outline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flattening<'a> {
    pub(crate) cpu: Cpu,
    pub(crate) transform: &'a Transform,
    pub(crate) tolerance: f64,
    /// A path that misses these pixels is left out.
    pub(crate) clip: Rect,
    /// Only winding numbers in these pixels need to come out right. They include the clip.
    pub(crate) view: Rect,
}

impl Flattening<'_> {
    /// Adds `path` to `outline`, and returns the pixels that it can touch, in view or not.
    #[inline]
    pub(crate) fn add_path(
        &self,
        path: &PathData<'_>,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        if path.points.is_empty() {
            return Ok(Rect::default());
        }
        dispatch!(self.cpu, simd => self.add_path_with(simd, path, outline))
    }

    #[inline(always)]
    fn add_path_with<S: Simd>(
        &self,
        simd: S,
        path: &PathData<'_>,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        let strictness = 1.0 / (self.tolerance * self.tolerance);
        let flattener = Flattener {
            simd,
            transform: self.transform,
            view: self.view,
            strictness,
        };
        let Some(reach) = flattener.near_reach(&path.bounds) else {
            return flattener.add_far_path(path, outline);
        };
        if !reach.intersect(self.clip).is_empty() {
            outline.add(
                #[inline(always)]
                |pen| flattener.path::<true>(path, pen),
            )?;
        }
        Ok(reach)
    }
}

/// With `NEAR`, its methods take all points to be inside the guard square.
#[derive(Clone, Copy)]
struct Flattener<'a, S> {
    simd: S,
    transform: &'a Transform,
    view: Rect,
    /// One over the squared tolerance.
    strictness: f64,
}

/// [`Fixed::round`] for coordinates inside the guard square. Each result is in the low 32 bits of
/// its lane: adding 1.5·2^52 to a whole number leaves it there in two's complement.
#[inline(always)]
fn round<S: Simd, V: SimdFloat<S, Element = f64>>(pixels: V) -> V {
    (pixels * f64::from(Fixed::ONE) + 0.5).floor() + (3_u64 << 51) as f64
}

/// Which 32-bit half of a lane is the low one.
const LOW: usize = cfg!(target_endian = "big") as usize;

impl<S: Simd> Flattener<'_, S> {
    /// [`Bounds::pixels`] of the transformed box, if that is inside the guard square.
    ///
    /// Float sums and products are monotonic, so the corners bound all points despite rounding.
    #[inline(always)]
    fn near_reach(&self, Bounds { min, max }: &Bounds) -> Option<Rect> {
        let vector = |lanes: [f64; 4]| f64x4::simd_from(self.simd, lanes);
        let [a, b, c, d, e, f] = self.transform.coefficients();
        // The lanes are left, top, right and bottom, and each takes the corner that suits it.
        let (by_x, by_y) = (vector([a, b, a, b]), vector([c, d, c, d]));
        let outwards = vector([
            -Bounds::MARGIN,
            -Bounds::MARGIN,
            Bounds::MARGIN,
            Bounds::MARGIN,
        ]);
        let (x_sign, y_sign): (u64x4<S>, u64x4<S>) = (
            by_x.to_bits() ^ outwards.to_bits(),
            by_y.to_bits() ^ outwards.to_bits(),
        );
        let x = f64x4::from_bits(x_sign)
            .is_sign_negative()
            .select(vector([min.x; 4]), vector([max.x; 4]));
        let y = f64x4::from_bits(y_sign)
            .is_sign_negative()
            .select(vector([min.y; 4]), vector([max.y; 4]));
        let sides = by_x * x + by_y * y + vector([e, f, e, f]) + outwards;
        if !sides.abs().simd_le(f64::from(GUARD)).all_true() {
            return None;
        }
        let sides: i32x8<S> = round(sides).bitcast();
        let [left, top, right, bottom] = [0, 2, 4, 6].map(|lane| Fixed(sides[lane + LOW]));
        Some(Rect::between(
            (left.floor(), top.floor()),
            (right.ceil(), bottom.ceil()),
        ))
    }

    #[cold]
    #[inline(never)]
    fn add_far_path(self, path: &PathData<'_>, outline: &mut Outline) -> Result<Rect, Error> {
        let mut bounds = Bounds::default();
        for (index, &point) in path.points.iter().enumerate() {
            let point = self.transform.apply(point);
            if !point.is_within(MAX_COORDINATE) {
                return Err(bad_point(path.verbs, index, point));
            }
            bounds.include(point);
        }
        if !bounds.misses(self.view) {
            outline.add(|pen| self.path::<false>(path, pen))?;
        }
        Ok(bounds.pixels())
    }

    #[inline(always)]
    fn path<const NEAR: bool>(&self, path: &PathData<'_>, pen: &mut Pen<'_>) {
        let transform = *self.transform;
        let [first, points @ ..] = path.points else {
            return;
        };
        let (mut points, mut start) = (points, transform.apply(*first));
        let mut last = start;
        self.start::<NEAR>(start, pen);
        for verb in &path.verbs[1..] {
            let from = last;
            match (verb, points) {
                (Verb::Line, [to, rest @ ..]) => {
                    (last, points) = (transform.apply(*to), rest);
                    self.line::<NEAR>(from, last, pen);
                }
                (Verb::Quad, [a, to, rest @ ..]) => {
                    (last, points) = (transform.apply(*to), rest);
                    self.curve::<NEAR, 3>([from, transform.apply(*a), last], pen);
                }
                (Verb::Cubic, [a, b, to, rest @ ..]) => {
                    (last, points) = (transform.apply(*to), rest);
                    self.curve::<NEAR, 4>(
                        [from, transform.apply(*a), transform.apply(*b), last],
                        pen,
                    );
                }
                (Verb::Move | Verb::ImpliedMove, [to, rest @ ..]) => {
                    (last, points) = (transform.apply(*to), rest);
                    self.close::<NEAR>(from, core::mem::replace(&mut start, last), pen);
                    self.start::<NEAR>(start, pen);
                }
                _ => break,
            }
        }
        self.close::<NEAR>(last, start, pen);
    }

    #[inline(always)]
    fn start<const NEAR: bool>(&self, at: Point, pen: &mut Pen<'_>) {
        pen.push(if NEAR {
            self.vertex(at)
        } else {
            FixedPoint::round(at).into()
        });
    }

    #[inline(always)]
    fn line<const NEAR: bool>(&self, from: Point, to: Point, pen: &mut Pen<'_>) {
        if NEAR {
            pen.push(self.vertex(to))
        } else {
            pen.far_line(from, to)
        }
    }

    #[inline(always)]
    fn close<const NEAR: bool>(&self, last: Point, start: Point, pen: &mut Pen<'_>) {
        if last != start {
            self.line::<NEAR>(last, start, pen);
        }
        pen.end_polyline();
    }

    #[inline(always)]
    fn vertex(&self, point: Point) -> Vertex {
        let halves: i32x4<S> = round(f64x2::simd_from(self.simd, [point.x, point.y])).bitcast();
        [halves[LOW], halves[LOW + 2]]
    }

    #[inline(always)]
    fn curve<const NEAR: bool, const N: usize>(&self, curve: [Point; N], pen: &mut Pen<'_>)
    where
        [Point; N]: Curve<N>,
    {
        let chords = self.chords(curve.squared_sag());
        if NEAR && chords <= MAX_CHORDS {
            self.near_curve(&curve, chords, pen);
        } else {
            let (copy, curve) = (*self, core::array::from_fn(|index| curve[index]));
            pen.lend(|pen| copy.large_curve(curve, pen));
        }
    }

    /// The least `n` with `sag / n² <= tolerance`, or `MAX_CHORDS + 1` if there is none so small.
    #[inline(always)]
    fn chords(&self, squared_sag: f64) -> usize {
        let fourth_powers = f32x16::from_fn(self.simd, |lane| (lane + 1).pow(4) as f32);
        let too_few = fourth_powers.simd_lt((squared_sag * self.strictness) as f32);
        too_few.to_bitmask().count_ones() as usize + 1
    }

    /// Four vertices at a time; those past the last land in the outline's slack.
    #[inline(always)]
    fn near_curve<const N: usize>(&self, curve: &[Point; N], chords: usize, pen: &mut Pen<'_>)
    where
        [Point; N]: Curve<N>,
    {
        for (group, vertices) in pen.spare().as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let [x, y] = self.four_points(curve, chords, group);
            let (x, y): (u64x4<S>, u64x4<S>) = (round(x).bitcast(), round(y).bitcast());
            let (low, high) = if LOW == 0 { (x, y) } else { (y, x) };
            let pairs: i32x8<S> = (low & u64::from(u32::MAX) | high << 32).bitcast();
            pairs.store_slice(vertices.as_flattened_mut());
            if chords <= 4 * (group + 1) {
                break;
            }
        }
        pen.keep(chords);
    }

    /// The x and the y at the ends of the `group`th four chords.
    #[inline(always)]
    fn four_points<const N: usize>(
        &self,
        curve: &[Point; N],
        chords: usize,
        group: usize,
    ) -> [f64x4<S>; 2]
    where
        [Point; N]: Curve<N>,
    {
        let zero = f64x4::splat(self.simd, 0.0);
        let (mut x, mut y) = ([zero; 4], [zero; 4]);
        for (control, weights) in <[Point; N]>::WEIGHTS[chords].iter().enumerate() {
            let weights = f64x4::from_slice(self.simd, &weights[group * 4..][..4]);
            (x[control], y[control]) = (weights * curve[control].x, weights * curve[control].y);
        }
        if N == 3 {
            [(x[0] + x[2]) + x[1], (y[0] + y[2]) + y[1]]
        } else {
            [(x[0] + x[3]) + (x[1] + x[2]), (y[0] + y[3]) + (y[1] + y[2])]
        }
    }

    /// Halves a curve until the parts are flat enough or out of view.
    ///
    /// Where it is halved does not depend on the view. Each halving quarters the sag, so even from
    /// `f32::MAX` the recursion is under 80 deep.
    #[inline(never)]
    fn large_curve<const N: usize>(&self, curve: [Point; N], pen: &mut Pen<'_>)
    where
        [Point; N]: Curve<N>,
    {
        if pen.len > MAX_VERTICES {
            return;
        }
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (hull, chords) = (Bounds::around(&curve), self.chords(curve.squared_sag()));
                let is_near = hull.is_within(f64::from(GUARD));
                match (hull.misses(self.view), chords > MAX_CHORDS, is_near) {
                    (true, _, true) => self.line::<true>(curve[0], curve[N - 1], pen),
                    (true, _, false) => pen.far_line(curve[0], curve[N - 1]),
                    (false, true, _) => curve
                        .halves()
                        .into_iter()
                        .for_each(|half| self.large_curve(half, pen)),
                    (false, false, true) => self.near_curve(&curve, chords, pen),
                    (false, false, false) => {
                        let mut last = curve[0];
                        for chord in 0..chords {
                            let [x, y] = self.four_points(&curve, chords, chord / 4);
                            let to = Point::new(x[chord % 4], y[chord % 4]);
                            pen.far_line(core::mem::replace(&mut last, to), to);
                        }
                    }
                }
            },
        );
    }
}
