//! From a path to an [`Outline`]: transform, flatten, cut at the guard square, round.

use super::curve::{Curve, MAX_CHORDS};
use super::path::{PathData, Verb};
use super::point::Bounds;
use super::{Fixed, FixedPoint, Outline, Point, Rect, Transform, Vertex};
use crate::Error;
use crate::limits::{GUARD, MAX_COORDINATE};
use fearless_simd::{Level, dispatch, f32x16, f64x2, f64x4, i32x4, i32x8, prelude::*, u64x4};

/// How a path becomes an outline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flattening {
    pub(crate) level: Level,
    pub(crate) transform: Transform,
    pub(crate) tolerance: f64,
    /// Only winding numbers in these pixels need to come out right.
    pub(crate) view: Rect,
}

impl Flattening {
    /// Adds `path` to `outline`, and returns the pixels that it can touch, in view or not.
    #[inline]
    pub(crate) fn add_path(
        &self,
        path: PathData<'_>,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        if path.points.is_empty() {
            return Ok(Rect::default());
        }
        let bounds = match self.transform.apply_to_bounds(path.bounds, MAX_COORDINATE) {
            Some(bounds) => bounds,
            None => self.checked_bounds(path.points)?,
        };
        let reach = bounds.pixels();
        if !reach.intersect(self.view).is_empty() {
            let is_near = bounds.is_within(f64::from(GUARD));
            dispatch!(self.level, simd => {
                let strictness = 1.0 / (self.tolerance * self.tolerance);
                Flattener { simd, transform: self.transform, view: self.view, strictness, is_near }.path(path, outline)
            })?;
        }
        Ok(reach)
    }

    /// The box around the transformed points, or the first one that is out of range.
    #[cold]
    fn checked_bounds(&self, points: &[Point]) -> Result<Bounds, Error> {
        let mut bounds = Bounds::default();
        for (index, &point) in points.iter().enumerate() {
            bounds.include(self.transform.apply(point).checked(index)?);
        }
        Ok(bounds)
    }
}

struct Flattener<S> {
    simd: S,
    transform: Transform,
    view: Rect,
    /// One over the squared tolerance.
    strictness: f64,
    /// Whether the whole path is inside the guard square.
    is_near: bool,
}

/// Adding this to a whole number leaves it, in two's complement, in the low bits of the float.
const TO_INTEGER_BITS: f64 = (3_u64 << 51) as f64;

impl<S: Simd> Flattener<S> {
    #[inline(always)]
    fn path(&self, path: PathData<'_>, outline: &mut Outline) -> Result<(), Error> {
        let mut points = path.points.iter();
        let mut next = || {
            self.transform
                .apply(points.next().copied().unwrap_or_default())
        };
        let mut start = next();
        let mut last = start;
        self.start(start, outline)?;
        for verb in &path.verbs[1..] {
            let (from, first) = (last, next());
            last = first;
            match verb {
                Verb::Line => self.line(from, last, outline)?,
                Verb::Quad => {
                    last = next();
                    self.curve([from, first, last], outline)?;
                }
                Verb::Cubic => {
                    let second = next();
                    last = next();
                    self.curve([from, first, second, last], outline)?;
                }
                Verb::Move => {
                    self.line(from, start, outline)?;
                    outline.end_polyline()?;
                    start = first;
                    self.start(start, outline)?;
                }
            }
        }
        self.line(last, start, outline)?;
        outline.end_polyline()
    }

    #[inline(always)]
    fn start(&self, at: Point, outline: &mut Outline) -> Result<(), Error> {
        outline.push(if self.is_near {
            self.round(at)
        } else {
            FixedPoint::round(at).into()
        })
    }

    #[inline(always)]
    fn line(&self, from: Point, to: Point, outline: &mut Outline) -> Result<(), Error> {
        if self.is_near {
            outline.push(self.round(to))
        } else {
            outline.push_far_line(from, to)
        }
    }

    /// [`FixedPoint::round`], for a point inside the guard square.
    #[inline(always)]
    fn round(&self, point: Point) -> Vertex {
        let point = f64x2::simd_from(self.simd, [point.x, point.y]);
        let bits: i32x4<S> =
            ((point * f64::from(Fixed::ONE) + 0.5).floor() + TO_INTEGER_BITS).bitcast();
        let low_half = usize::from(cfg!(target_endian = "big"));
        [bits[low_half], bits[low_half + 2]]
    }

    #[inline(always)]
    fn curve<const N: usize>(&self, curve: [Point; N], outline: &mut Outline) -> Result<(), Error>
    where
        [Point; N]: Curve<N>,
    {
        let chords = self.chords(curve.squared_sag());
        if self.is_near && chords <= MAX_CHORDS {
            self.near_curve(&curve, chords, outline)
        } else {
            self.large_curve(curve, outline)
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
    fn near_curve<const N: usize>(
        &self,
        curve: &[Point; N],
        chords: usize,
        outline: &mut Outline,
    ) -> Result<(), Error>
    where
        [Point; N]: Curve<N>,
    {
        let (fours, _) = outline.spare(chords)?.as_chunks_mut::<4>();
        for (group, vertices) in fours.iter_mut().enumerate().take(chords.div_ceil(4)) {
            let [x, y] = self.four_points(curve, chords, group);
            let x: u64x4<S> =
                ((x * f64::from(Fixed::ONE) + 0.5).floor() + TO_INTEGER_BITS).bitcast();
            let y: u64x4<S> =
                ((y * f64::from(Fixed::ONE) + 0.5).floor() + TO_INTEGER_BITS).bitcast();
            let (low, high) = if cfg!(target_endian = "big") {
                (y, x)
            } else {
                (x, y)
            };
            let pairs: i32x8<S> = (low & u64::from(u32::MAX) | high << 32).bitcast();
            pairs.store_slice(vertices.as_flattened_mut());
        }
        outline.keep(chords);
        Ok(())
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
    fn large_curve<const N: usize>(
        &self,
        curve: [Point; N],
        outline: &mut Outline,
    ) -> Result<(), Error>
    where
        [Point; N]: Curve<N>,
    {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (hull, chords) = (Bounds::around(&curve), self.chords(curve.squared_sag()));
                if hull.misses(self.view) {
                    self.line(curve[0], curve[N - 1], outline)
                } else if chords > MAX_CHORDS {
                    curve
                        .halves()
                        .into_iter()
                        .try_for_each(|half| self.large_curve(half, outline))
                } else if hull.is_within(f64::from(GUARD)) {
                    self.near_curve(&curve, chords, outline)
                } else {
                    let mut last = curve[0];
                    (0..chords).try_for_each(|chord| {
                        let [x, y] = self.four_points(&curve, chords, chord / 4);
                        let to = Point::new(x[chord % 4], y[chord % 4]);
                        outline.push_far_line(core::mem::replace(&mut last, to), to)
                    })
                }
            },
        )
    }
}
