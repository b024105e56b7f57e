//! From a path to an [`Outline`]: transform, flatten, cut at the guard square, round.
//!
//! What lies beyond one side of the view is replaced by a straight line, which changes no winding
//! number inside the view.

use super::curve::{Curve, MAX_CHORDS};
use super::path::{PathData, Verb, bad_point};
use super::pen::Pen;
use super::place::{Placer, Plain};
use super::point::Bounds;
use super::{FixedPoint, Outline, Point, Rect, Transform};
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::limits::{GUARD, MAX_COORDINATE, MAX_VERTICES};

/// This many lines and curves are tested against the view together.
const STRETCH: usize = 16;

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
    /// Adds `path` to `outline`, and returns the pixels of the clip that it can touch.
    #[inline]
    pub(crate) fn add_path(
        &self,
        path: &PathData<'_>,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        if path.points.is_empty() {
            return Ok(Rect::default());
        }
        lanes_or_plain!(
            self.cpu,
            simd => self.add_with(super::place_lanes::Lanes::new(simd, self.plain()), path, outline),
            self.add_plainly(path, outline),
        )
    }

    /// Whether it is clear from its bounds that `path` is valid and misses the clip.
    pub(crate) fn misses(&self, path: &PathData<'_>) -> bool {
        let reach = self.plain().reach(&path.bounds);
        reach.is_some_and(|reach| reach.within(self.clip).is_empty())
    }

    #[inline(always)]
    pub(super) fn plain(&self) -> Plain<'_> {
        Plain {
            transform: self.transform,
            squared_tolerance: (self.tolerance * self.tolerance) as f32,
        }
    }

    #[inline(never)]
    fn add_plainly(&self, path: &PathData<'_>, outline: &mut Outline) -> Result<Rect, Error> {
        self.add_with(self.plain(), path, outline)
    }

    #[inline(always)]
    fn add_with(
        &self,
        placer: impl Placer,
        path: &PathData<'_>,
        outline: &mut Outline,
    ) -> Result<Rect, Error> {
        let Some(reach) = placer.reach(&path.bounds) else {
            return self.add_far_path(path, outline);
        };
        let window = reach.within(self.clip);
        if !window.is_empty() {
            let is_in_view = window == reach || reach.within(self.view) == reach;
            outline.add(
                #[inline(always)]
                |pen| self.near_path(placer, path, is_in_view, pen),
            )?;
        }
        Ok(window)
    }

    /// Draws a path that lies inside the guard square.
    #[inline(always)]
    fn near_path(
        &self,
        placer: impl Placer,
        path: &PathData<'_>,
        is_in_view: bool,
        pen: &mut Pen<'_>,
    ) {
        let (mut verbs, mut points) = (path.verbs, path.points);
        while let ([_, more_verbs @ ..], [start, more_points @ ..]) = (verbs, points) {
            (verbs, points) = (more_verbs, more_points);
            let mut stretch = Stretch::ALL;
            if !is_in_view {
                stretch = self.look_ahead(placer, start, verbs, points);
                if stretch.sides != 0 && ends_contour(&verbs[stretch.verbs..]) {
                    (verbs, points) = (&verbs[stretch.verbs..], &points[stretch.points..]);
                    continue;
                }
            }
            let first = placer.round(placer.place(*start));
            let (mut last, mut last_sides) = (start, 0);
            pen.push(first);
            loop {
                if stretch.sides == 0 {
                    let visible = &verbs[..stretch.verbs.min(verbs.len())];
                    verbs =
                        &verbs[self.near_stretch(placer, &mut last, visible, &mut points, pen)..];
                    last_sides = 0;
                } else {
                    last = &points[stretch.points - 1];
                    (verbs, points) = (&verbs[stretch.verbs..], &points[stretch.points..]);
                    // Two lines beyond the same side become one.
                    let shared = last_sides & stretch.sides;
                    pen.len -= usize::from(shared != 0);
                    last_sides = if shared != 0 { shared } else { stretch.sides };
                    pen.push(placer.round(placer.place(*last)));
                }
                if ends_contour(verbs) {
                    break;
                }
                stretch = self.look_ahead(placer, last, verbs, points);
            }
            // A lone point gets an edge too, since it touches a pixel.
            let is_open = (last.x != start.x) | (last.y != start.y) | core::ptr::eq(last, start);
            pen.push(first);
            pen.len -= usize::from(!is_open);
            pen.end_polyline();
        }
    }

    #[inline(always)]
    fn look_ahead(
        &self,
        placer: impl Placer,
        from: &Point,
        verbs: &[Verb],
        points: &[Point],
    ) -> Stretch {
        let mut stretch = Stretch {
            verbs: 0,
            points: 0,
            sides: 0,
        };
        if verbs.first_chunk().is_some_and(Verb::are_lines::<STRETCH>) {
            (stretch.verbs, stretch.points) = (STRETCH, STRETCH);
        }
        while stretch.verbs < STRETCH && !ends_contour(&verbs[stretch.verbs..]) {
            stretch.points += verbs[stretch.verbs].points();
            stretch.verbs += 1;
        }
        stretch.sides = placer.sides_beyond(*from, &points[..stretch.points], self.view);
        stretch
    }

    /// Draws `verbs` up to the next move, and returns how many those were.
    #[inline(always)]
    fn near_stretch<'p, P: Placer>(
        &self,
        placer: P,
        last: &mut &'p Point,
        verbs: &[Verb],
        points: &mut &'p [Point],
        pen: &mut Pen<'_>,
    ) -> usize {
        let (mut at, mut rest) = (placer.place(**last), verbs);
        while let [verb, later @ ..] = rest {
            let from = at;
            match (verb, *points) {
                (Verb::Line, [a, b, c, to, more @ ..])
                    if rest.first_chunk().is_some_and(Verb::are_lines::<4>) =>
                {
                    (at, *last, *points, rest) = (placer.place(*to), to, more, &rest[4..]);
                    pen.push_all(placer.round_four(&[*a, *b, *c, *to]));
                    continue;
                }
                (Verb::Line, [to, more @ ..]) => {
                    (at, *last, *points) = (placer.place(*to), to, more);
                    pen.push(placer.round(at));
                }
                (Verb::Quad, [a, to, more @ ..]) => {
                    let [a, end] = placer.place_two(&[*a, *to]);
                    (at, *last, *points) = (end, to, more);
                    self.near_curve(placer, [from, a, end], pen);
                }
                (Verb::Cubic, [a, b, to, more @ ..]) => {
                    (at, *last, *points) = (placer.place(*to), to, more);
                    let [a, b] = placer.place_two(&[*a, *b]);
                    self.near_curve(placer, [from, a, b, at], pen);
                }
                _ => break,
            }
            rest = later;
        }
        verbs.len() - rest.len()
    }

    #[inline(always)]
    fn near_curve<P: Placer, const N: usize>(
        &self,
        placer: P,
        curve: [P::Placed; N],
        pen: &mut Pen<'_>,
    ) {
        let chords = placer.chords(curve);
        if chords <= MAX_CHORDS {
            pen.write(
                chords,
                #[inline(always)]
                |ends| placer.chord_ends(curve, chords, ends),
            );
        } else {
            let mut points = [Point::default(); N];
            for index in 0..N {
                points[index] = placer.point(curve[index]);
            }
            pen.lend(|pen| self.large_curve(Curve(points), pen));
        }
    }

    /// For a path that may leave the guard square, or that the transform may spoil.
    #[cold]
    #[inline(never)]
    fn add_far_path(&self, path: &PathData<'_>, outline: &mut Outline) -> Result<Rect, Error> {
        let mut bounds = Bounds::default();
        for (index, &point) in path.points.iter().enumerate() {
            let point = self.plain().place(point);
            if !point.is_within(MAX_COORDINATE) {
                return Err(bad_point(path.verbs, index, point));
            }
            bounds.include(point);
        }
        if bounds.sides_beyond(self.view) == 0 {
            outline.add(|pen| self.far_path(path, pen))?;
        }
        Ok(bounds.pixels().intersect(self.clip))
    }

    fn far_path(&self, path: &PathData<'_>, pen: &mut Pen<'_>) {
        let mut points = path.points.iter().map(|&point| self.plain().place(point));
        let mut next = || points.next().unwrap_or_default();
        let (mut start, mut last) = (Point::default(), Point::default());
        for (index, verb) in path.verbs.iter().enumerate() {
            last = match verb {
                Verb::Move | Verb::ImpliedMove => {
                    start = next();
                    pen.push(FixedPoint::round(start).into());
                    start
                }
                Verb::Line => pen.far_line(last, next()),
                Verb::Quad => self.large_curve(Curve([last, next(), next()]), pen),
                Verb::Cubic => self.large_curve(Curve([last, next(), next(), next()]), pen),
            };
            if ends_contour(&path.verbs[index + 1..]) {
                if last != start || verb.is_move() {
                    pen.far_line(last, start);
                }
                pen.end_polyline();
            }
        }
    }

    /// Halves a curve until the parts are flat enough or out of view, and returns its end.
    #[inline(never)]
    fn large_curve<const N: usize>(&self, whole: Curve<N>, pen: &mut Pen<'_>) -> Point {
        lanes_or_plain!(
            self.cpu,
            simd => self.halve(super::place_lanes::Lanes::new(simd, self.plain()), whole, pen),
            self.halve(self.plain(), whole, pen),
        );
        whole.0[N - 1]
    }

    /// Where it is halved does not depend on the view. A part is named by the halves that lead to
    /// it, one bit each, so no stack is needed. Each halving quarters the sag, so even from
    /// `f32::MAX` there are under 80 of them.
    #[inline(always)]
    fn halve<const N: usize>(&self, placer: impl Placer, whole: Curve<N>, pen: &mut Pen<'_>) {
        let (mut part, mut halves, mut depth) = (whole, 0_u128, 0);
        while pen.len <= MAX_VERTICES {
            let hull = Bounds::around(&part.0);
            let mut placed = [placer.placed(part.0[0]); N];
            for (placed, point) in placed.iter_mut().zip(part.0) {
                *placed = placer.placed(point);
            }
            let is_near =
                hull.min.is_within(f64::from(GUARD)) && hull.max.is_within(f64::from(GUARD));
            let chords = match (hull.sides_beyond(self.view), is_near) {
                (1.., _) => 1,
                (0, true) => placer.chords(placed),
                (0, false) => part.chords(self.plain().squared_tolerance),
            };
            if chords > MAX_CHORDS && depth < u128::BITS - 1 {
                (part, halves, depth) = (part.half(false), halves << 1, depth + 1);
                continue;
            }
            let chords = chords.min(MAX_CHORDS);
            if is_near {
                pen.write(
                    chords,
                    #[inline(always)]
                    |ends| placer.chord_ends(placed, chords, ends),
                );
            } else {
                (1..=chords).fold(part.0[0], |last, end| {
                    pen.far_line(last, part.chord_end(end, chords))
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
struct Stretch {
    verbs: usize,
    points: usize,
    /// The sides of the view that it lies beyond.
    sides: u8,
}

impl Stretch {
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
