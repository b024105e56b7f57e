//! From a path to an [`Outline`]: transform, flatten, cut at the guard square, round.
//!
//! What lies beyond one side of the clip is replaced by a straight line, which changes no winding
//! number inside the clip.

use super::bounds::Bounds;
use super::curve::{Curve, MAX_CHORDS};
use super::fixed::FixedPoint;
use super::outline::Outline;
use super::path::{PathData, Verb, bad_point};
use super::snap::{ScalarSnapper, Snapper};
use super::transform::Transform;
use super::vertex_sink::VertexSink;
use crate::base::{Error, Point, Rect};
use crate::limits::{GUARD, MAX_COORDINATE, MAX_VERTICES};

/// This many lines and curves are tested against the clip together.
const LOOKAHEAD: usize = 16;

/// How a path becomes an outline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flattening<'a> {
    pub(crate) transform: &'a Transform,
    pub(crate) tolerance: f64,
    /// Only winding numbers in these pixels need to come out right.
    pub(crate) clip: Rect,
}

impl Flattening<'_> {
    /// [`Self::add_path`] on the scalar back end.
    #[inline(never)]
    pub(crate) fn add_path_scalar(
        &self,
        path: &PathData<'_>,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        self.add_path(self.scalar(), path, outline)
    }

    #[inline(always)]
    pub(crate) fn scalar(&self) -> ScalarSnapper<'_> {
        ScalarSnapper {
            transform: self.transform,
            squared_tolerance: (self.tolerance * self.tolerance) as f32,
        }
    }

    /// Adds `path` to `outline`, and returns the pixels of the clip that it can touch.
    #[inline(always)]
    pub(crate) fn add_path(
        &self,
        snapper: impl Snapper,
        path: &PathData<'_>,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        if path.points.is_empty() {
            return Ok(Rect::default());
        }
        let Some(pixels) = snapper.pixels(&path.bounds) else {
            return self.add_far_path(path, outline);
        };
        let window = pixels.within(self.clip);
        if !window.is_empty() {
            let is_in_view = window == pixels;
            outline.add(
                #[inline(always)]
                |sink| self.near_path(snapper, path, is_in_view, sink),
            )?;
        }
        Ok(window)
    }

    /// Draws a path that lies inside the guard square.
    #[inline(always)]
    fn near_path(
        &self,
        snapper: impl Snapper,
        path: &PathData<'_>,
        is_in_view: bool,
        sink: &mut VertexSink<'_>,
    ) {
        let (mut verbs, mut points) = (path.verbs, path.points);
        while let ([_, more_verbs @ ..], [start, more_points @ ..]) = (verbs, points) {
            (verbs, points) = (more_verbs, more_points);
            let mut ahead = Lookahead::ALL;
            if !is_in_view {
                ahead = self.look_ahead(snapper, start, verbs, points);
                if ahead.sides != 0 && ends_contour(&verbs[ahead.verbs..]) {
                    (verbs, points) = (&verbs[ahead.verbs..], &points[ahead.points..]);
                    continue;
                }
            }
            let first = snapper.round(snapper.transform_point(*start));
            let (mut last, mut last_sides) = (start, 0);
            sink.push(first);
            loop {
                if ahead.sides == 0 {
                    let visible = &verbs[..ahead.verbs.min(verbs.len())];
                    verbs = &verbs
                        [self.near_segments(snapper, &mut last, visible, &mut points, sink)..];
                    last_sides = 0;
                } else {
                    last = &points[ahead.points - 1];
                    (verbs, points) = (&verbs[ahead.verbs..], &points[ahead.points..]);
                    // Two lines beyond the same side become one.
                    let shared = last_sides & ahead.sides;
                    sink.len -= usize::from(shared != 0);
                    last_sides = if shared != 0 { shared } else { ahead.sides };
                    sink.push(snapper.round(snapper.transform_point(*last)));
                }
                if ends_contour(verbs) {
                    break;
                }
                ahead = self.look_ahead(snapper, last, verbs, points);
            }
            // A lone point gets an edge too, since it touches a pixel.
            let is_open = (last.x != start.x) | (last.y != start.y) | core::ptr::eq(last, start);
            sink.push(first);
            sink.len -= usize::from(!is_open);
            sink.end_polyline();
        }
    }

    #[inline(always)]
    fn look_ahead(
        &self,
        snapper: impl Snapper,
        from: &Point,
        verbs: &[Verb],
        points: &[Point],
    ) -> Lookahead {
        let mut ahead = Lookahead {
            verbs: 0,
            points: 0,
            sides: 0,
        };
        if verbs
            .first_chunk()
            .is_some_and(Verb::are_lines::<LOOKAHEAD>)
        {
            (ahead.verbs, ahead.points) = (LOOKAHEAD, LOOKAHEAD);
        }
        while ahead.verbs < LOOKAHEAD && !ends_contour(&verbs[ahead.verbs..]) {
            ahead.points += verbs[ahead.verbs].points();
            ahead.verbs += 1;
        }
        ahead.sides = snapper.sides_beyond(*from, &points[..ahead.points], self.clip);
        ahead
    }

    /// Draws `verbs` up to the next move, and returns how many those were.
    #[inline(always)]
    fn near_segments<'p, P: Snapper>(
        &self,
        snapper: P,
        last: &mut &'p Point,
        verbs: &[Verb],
        points: &mut &'p [Point],
        sink: &mut VertexSink<'_>,
    ) -> usize {
        let (mut at, mut rest) = (snapper.transform_point(**last), verbs);
        while let [verb, later @ ..] = rest {
            let from = at;
            match (verb, *points) {
                (Verb::Line, [a, b, c, to, more @ ..])
                    if rest.first_chunk().is_some_and(Verb::are_lines::<4>) =>
                {
                    (at, *last, *points, rest) =
                        (snapper.transform_point(*to), to, more, &rest[4..]);
                    sink.push_all(snapper.round_four(&[*a, *b, *c, *to]));
                    continue;
                }
                (Verb::Line, [to, more @ ..]) => {
                    (at, *last, *points) = (snapper.transform_point(*to), to, more);
                    sink.push(snapper.round(at));
                }
                (Verb::Quadratic, [a, to, more @ ..]) => {
                    let (a, end) = (snapper.transform_point(*a), snapper.transform_point(*to));
                    (at, *last, *points) = (end, to, more);
                    self.near_curve(snapper, [from, a, end], sink);
                }
                (Verb::Cubic, [a, b, to, more @ ..]) => {
                    (at, *last, *points) = (snapper.transform_point(*to), to, more);
                    let (a, b) = (snapper.transform_point(*a), snapper.transform_point(*b));
                    self.near_curve(snapper, [from, a, b, at], sink);
                }
                _ => break,
            }
            rest = later;
        }
        verbs.len() - rest.len()
    }

    #[inline(always)]
    fn near_curve<P: Snapper, const N: usize>(
        &self,
        snapper: P,
        curve: [P::Transformed; N],
        sink: &mut VertexSink<'_>,
    ) {
        let chords = snapper.chords(curve);
        if chords <= MAX_CHORDS {
            sink.write(
                chords,
                #[inline(always)]
                |ends| snapper.chord_ends(curve, chords, ends),
            );
        } else {
            let mut points = [Point::default(); N];
            for index in 0..N {
                points[index] = snapper.point(curve[index]);
            }
            sink.lend(|sink| self.large_curve(snapper, Curve(points), sink));
        }
    }

    /// For a path that may leave the guard square, or that the transform may spoil.
    #[cold]
    #[inline(never)]
    fn add_far_path(&self, path: &PathData<'_>, outline: &mut Outline) -> Result<Rect, Error> {
        let mut bounds = Bounds::default();
        for (index, &point) in path.points.iter().enumerate() {
            let point = self.scalar().transform_point(point);
            if !point.is_within(MAX_COORDINATE) {
                return Err(bad_point(path.verbs, index, point));
            }
            bounds.include(point);
        }
        if bounds.sides_beyond(self.clip) == 0 {
            outline.add(|sink| self.far_path(path, sink))?;
        }
        Ok(bounds.pixels().intersect(self.clip))
    }

    fn far_path(&self, path: &PathData<'_>, sink: &mut VertexSink<'_>) {
        let mut points = path
            .points
            .iter()
            .map(|&point| self.scalar().transform_point(point));
        let mut next = || points.next().unwrap_or_default();
        let (mut start, mut last) = (Point::default(), Point::default());
        for (index, verb) in path.verbs.iter().enumerate() {
            last = match verb {
                Verb::Move | Verb::ImpliedMove => {
                    start = next();
                    sink.push(FixedPoint::round(start).into());
                    start
                }
                Verb::Line => sink.far_line(last, next()),
                Verb::Quadratic => {
                    self.large_curve(self.scalar(), Curve([last, next(), next()]), sink)
                }
                Verb::Cubic => {
                    self.large_curve(self.scalar(), Curve([last, next(), next(), next()]), sink)
                }
            };
            if ends_contour(&path.verbs[index + 1..]) {
                if last != start || verb.is_move() {
                    sink.far_line(last, start);
                }
                sink.end_polyline();
            }
        }
    }

    /// Halves a curve until the parts are flat enough or out of view, and returns its end.
    #[inline(never)]
    fn large_curve<const N: usize>(
        &self,
        snapper: impl Snapper,
        whole: Curve<N>,
        sink: &mut VertexSink<'_>,
    ) -> Point {
        snapper.run(
            #[inline(always)]
            || self.halve(snapper, whole, sink),
        );
        whole.0[N - 1]
    }

    /// Where it is halved does not depend on the clip. A part is named by the halves that lead to
    /// it, one bit each, so no stack is needed. Each halving quarters the sag, so even from
    /// `f32::MAX` there are under 80 of them.
    #[inline(always)]
    fn halve<const N: usize>(
        &self,
        snapper: impl Snapper,
        whole: Curve<N>,
        sink: &mut VertexSink<'_>,
    ) {
        let (mut part, mut halves, mut depth) = (whole, 0_u128, 0);
        while sink.len <= MAX_VERTICES {
            let hull = Bounds::around(&part.0);
            let mut transformed = [snapper.transformed(part.0[0]); N];
            for (transformed, point) in transformed.iter_mut().zip(part.0) {
                *transformed = snapper.transformed(point);
            }
            let is_near =
                hull.min.is_within(f64::from(GUARD)) && hull.max.is_within(f64::from(GUARD));
            let chords = match (hull.sides_beyond(self.clip), is_near) {
                (1.., _) => 1,
                (0, true) => snapper.chords(transformed),
                (0, false) => part.chords(self.scalar().squared_tolerance),
            };
            if chords > MAX_CHORDS && depth < u128::BITS - 1 {
                (part, halves, depth) = (part.half(false), halves << 1, depth + 1);
                continue;
            }
            let chords = chords.min(MAX_CHORDS);
            if is_near {
                sink.write(
                    chords,
                    #[inline(always)]
                    |ends| snapper.chord_ends(transformed, chords, ends),
                );
            } else {
                (1..=chords).fold(part.0[0], |last, end| {
                    sink.far_line(last, part.chord_end(end, chords))
                });
            }
            let finished = halves.trailing_ones();
            if finished == depth {
                break;
            }
            (halves, depth) = (halves >> finished | 1, depth - finished);
            part = (0..depth)
                .rev()
                .fold(whole, |part, bit| part.half(halves >> bit & 1 == 1));
        }
    }
}

/// The next few lines and curves of a contour.
#[derive(Clone, Copy)]
struct Lookahead {
    verbs: usize,
    points: usize,
    /// The sides of the clip that it lies beyond.
    sides: u8,
}

impl Lookahead {
    /// The rest of a contour that is in view.
    const ALL: Self = Self {
        verbs: usize::MAX,
        points: usize::MAX,
        sides: 0,
    };
}

#[inline(always)]
fn ends_contour(rest: &[Verb]) -> bool {
    rest.first().is_none_or(|verb| verb.is_move())
}
