//! Paths of lines and Bézier curves.

use super::bounds::Bounds;
use crate::base::{Error, Grow, Point};
use crate::limits::MAX_COORDINATE;
use alloc::vec::Vec;
use smallvec::SmallVec;

/// One step of a [`Path`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Command {
    /// Starts a contour.
    MoveTo(Point),
    /// A line to the point.
    LineTo(Point),
    /// A quadratic curve: its control point, then its end.
    QuadTo(Point, Point),
    /// A cubic curve: its two control points, then its end.
    CubicTo(Point, Point, Point),
    /// A line back to the contour's start. Every contour ends with one.
    Close,
}

/// What to do with the next points. A contour ends where the next begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verb {
    Line = 1,
    Quadratic = 2,
    Cubic = 3,
    Move = 5,
    /// A move that the builder added, for a line or curve with no contour to continue.
    ImpliedMove = 9,
}

impl Verb {
    /// The points that it takes, which its two low bits count.
    #[inline(always)]
    pub(crate) fn points(self) -> usize {
        self as usize & 3
    }

    #[inline(always)]
    pub(crate) fn is_move(self) -> bool {
        self as u8 > Self::Cubic as u8
    }

    #[inline(always)]
    pub(crate) fn are_lines<const N: usize>(verbs: &[Self; N]) -> bool {
        verbs.map(|verb| verb as u8) == [Self::Line as u8; N]
    }
}

/// The error for the stored point at `index`, which it names by its place among those given.
#[cold]
pub(crate) fn bad_point(verbs: &[Verb], index: usize, point: Point) -> Error {
    let (mut stored, mut implied) = (0, 0);
    for verb in verbs {
        implied += usize::from(*verb == Verb::ImpliedMove && stored < index);
        stored += verb.points();
    }
    Error::BadPoint {
        index: index - implied,
        point,
        is_glyph: false,
    }
}

/// The contents of a path or of a builder. The first verb is a move, and every point is valid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PathData<'a> {
    pub(crate) verbs: &'a [Verb],
    pub(crate) points: &'a [Point],
    pub(crate) bounds: Bounds,
}

impl<'a> PathData<'a> {
    /// The path of one quadrilateral.
    #[cold]
    pub(crate) fn of_corners(points: &'a [Point; 4]) -> Result<Self, Error> {
        for (index, point) in points.iter().enumerate() {
            point.checked(index)?;
        }
        Ok(Self {
            verbs: &[Verb::Move, Verb::Line, Verb::Line, Verb::Line],
            points,
            bounds: Bounds::around(points),
        })
    }

    /// The corners of a path that is one triangle or quadrilateral.
    #[inline(always)]
    pub(crate) fn corners(self) -> Option<[Point; 4]> {
        match (self.verbs, self.points) {
            ([_, Verb::Line, Verb::Line], &[a, b, c]) => Some([a, b, c, a]),
            ([_, Verb::Line, Verb::Line, Verb::Line], &[a, b, c, d]) => Some([a, b, c, d]),
            ([_, Verb::Line, Verb::Line, Verb::Line, Verb::Line], &[a, b, c, d, e]) if a == e => {
                Some([a, b, c, d])
            }
            _ => None,
        }
    }

    /// Whether it has at most `most` edges, and no curve.
    #[inline(always)]
    pub(crate) fn is_polygon(self, most: usize) -> bool {
        self.verbs.len() <= most && self.points.len() == self.verbs.len()
    }

    fn corners_of_bounds(self) -> Option<(Point, Point)> {
        (!self.points.is_empty()).then_some((self.bounds.min, self.bounds.max))
    }

    pub(crate) fn commands(self) -> impl Iterator<Item = Command> + 'a {
        let mut points = self.points.iter().copied();
        let commands = self.verbs.iter().map_while(move |verb| {
            Some(match verb {
                Verb::Move | Verb::ImpliedMove => Command::MoveTo(points.next()?),
                Verb::Line => Command::LineTo(points.next()?),
                Verb::Quadratic => Command::QuadTo(points.next()?, points.next()?),
                Verb::Cubic => Command::CubicTo(points.next()?, points.next()?, points.next()?),
            })
        });
        commands.enumerate().flat_map(move |(index, command)| {
            let is_last = matches!(
                self.verbs.get(index + 1),
                None | Some(Verb::Move | Verb::ImpliedMove)
            );
            core::iter::once(command).chain(is_last.then_some(Command::Close))
        })
    }
}

/// Any number of closed contours, made of lines and curves.
///
/// A path holds its points as given: curves are flattened by each fill, after the transform.
///
/// ```
/// let mut builder = spanfill::Path::builder();
/// builder.move_to(1.0, 1.0);
/// builder.line_to(9.0, 2.0);
/// builder.quad_to(9.0, 9.0, 5.0, 9.0);
/// let path = builder.finish()?;
/// assert_eq!(path.commands().count(), 4); // the contour closed itself
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Path {
    verbs: Vec<Verb>,
    points: Vec<Point>,
    bounds: Bounds,
}

impl Path {
    /// An empty builder.
    pub fn builder() -> PathBuilder {
        PathBuilder::default()
    }

    /// The top left and bottom right of the box around all points, control points included.
    /// An empty path has none.
    pub fn bounds(&self) -> Option<(Point, Point)> {
        self.data().corners_of_bounds()
    }

    /// The steps of the path, in order.
    pub fn commands(&self) -> impl Iterator<Item = Command> + '_ {
        self.data().commands()
    }

    /// Makes every contour run the other way, and puts the last one first.
    ///
    /// Under [`FillRule::NonZero`](crate::FillRule::NonZero), a contour cuts a hole into one that
    /// runs against it.
    ///
    /// ```
    /// use spanfill::{Filler, Mask, Options, PathBuilder, Rect, Shape};
    ///
    /// let mut builder = PathBuilder::new();
    /// Rect::new(1, 0, 1, 1).trace(&mut builder);
    /// let mut hole = builder.finish()?;
    /// hole.reverse();
    ///
    /// let mut frame = PathBuilder::new();
    /// Rect::new(0, 0, 3, 1).trace(&mut frame);
    /// hole.trace(&mut frame);
    /// let mut mask = Mask::new(3, 1)?;
    /// Filler::new().fill(&frame, Options::new(), &mut mask)?;
    /// assert_eq!(mask.data(), [255, 0, 255]);
    /// # Ok::<(), spanfill::Error>(())
    /// ```
    pub fn reverse(&mut self) {
        self.points.reverse();
        if let [_, rest @ ..] = &mut self.verbs[..] {
            rest.reverse();
        }
        for verb in self.verbs.iter_mut().filter(|verb| verb.is_move()) {
            *verb = Verb::Move;
        }
    }

    #[inline]
    pub(crate) fn data(&self) -> PathData<'_> {
        PathData {
            verbs: &self.verbs,
            points: &self.points,
            bounds: self.bounds,
        }
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        self.commands().eq(other.commands())
    }
}

/// Polygons of up to this many points are built without the heap.
const INLINE_POINTS: usize = 20;

/// Collects the contours of a [`Path`].
///
/// Every order of calls is valid. Open contours close themselves. A line or curve after
/// [`close`](Self::close) starts where that contour began, as in SVG; with no contour before it,
/// it starts at its own first point. A bad point is reported by [`finish`](Self::finish).
#[derive(Clone, Debug, Default)]
pub struct PathBuilder {
    verbs: SmallVec<[Verb; INLINE_POINTS]>,
    points: SmallVec<[Point; INLINE_POINTS]>,
    bounds: Bounds,
    contour: Contour,
    error: Option<Error>,
}

#[derive(Clone, Copy, Debug, Default)]
enum Contour {
    #[default]
    None,
    Open {
        start: Point,
    },
    Closed {
        start: Point,
    },
}

impl PathBuilder {
    /// An empty builder.
    pub fn new() -> Self {
        Self::default()
    }

    /// [`Path::bounds`] of what has been added, up to any bad point.
    pub fn bounds(&self) -> Option<(Point, Point)> {
        self.valid_data().corners_of_bounds()
    }

    /// [`Path::commands`] of what has been added, up to any bad point.
    pub fn commands(&self) -> impl Iterator<Item = Command> + '_ {
        self.valid_data().commands()
    }

    /// Starts a new contour at `(x, y)`.
    #[inline]
    pub fn move_to(&mut self, x: f64, y: f64) {
        let start = Point::new(x, y);
        self.contour = Contour::Open { start };
        self.push(Verb::Move, [start]);
    }

    /// Adds a line to `(x, y)`.
    #[inline]
    pub fn line_to(&mut self, x: f64, y: f64) {
        self.draw(Verb::Line, [Point::new(x, y)]);
    }

    /// Adds a quadratic curve to `(x, y)`, with the control point `(x1, y1)`.
    #[inline]
    pub fn quad_to(&mut self, x1: f64, y1: f64, x: f64, y: f64) {
        self.draw(Verb::Quadratic, [Point::new(x1, y1), Point::new(x, y)]);
    }

    /// Adds a cubic curve to `(x, y)`, with the control points `(x1, y1)` and `(x2, y2)`.
    #[inline]
    pub fn cubic_to(&mut self, x1: f64, y1: f64, x2: f64, y2: f64, x: f64, y: f64) {
        self.draw(
            Verb::Cubic,
            [Point::new(x1, y1), Point::new(x2, y2), Point::new(x, y)],
        );
    }

    /// Ends the contour with a line back to its start.
    #[inline]
    pub fn close(&mut self) {
        if let Contour::Open { start } = self.contour {
            self.contour = Contour::Closed { start };
        }
    }

    /// Adds one step, such as those of [`Path::commands`].
    pub fn command(&mut self, command: Command) {
        match command {
            Command::MoveTo(to) => self.move_to(to.x, to.y),
            Command::LineTo(to) => self.line_to(to.x, to.y),
            Command::QuadTo(a, to) => self.quad_to(a.x, a.y, to.x, to.y),
            Command::CubicTo(a, b, to) => self.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            Command::Close => self.close(),
        }
    }

    /// Adds a closed contour through `points`.
    pub fn polygon(&mut self, points: impl IntoIterator<Item = impl Into<Point>>) {
        let mut points = points.into_iter().map(Into::into);
        if let Some(first) = points.next() {
            self.move_to(first.x, first.y);
            let mut chunk = [first; 16];
            loop {
                let places = chunk.iter_mut().zip(&mut points);
                let count = places.map(|(place, point)| *place = point).count();
                self.lines_to(&chunk[..count]);
                if count < chunk.len() {
                    return self.close();
                }
            }
        }
    }

    /// [`Self::line_to`] for each of `points`, checked together.
    fn lines_to(&mut self, points: &[Point]) {
        let (mut bounds, mut is_valid) = (self.bounds, self.error.is_none());
        for &point in points {
            bounds.include(point);
            is_valid &= point.is_within(MAX_COORDINATE);
        }
        let len = self.verbs.len() + points.len();
        if is_valid
            && self.points.make_room(points.len()).is_ok()
            && self.verbs.grow_to(len, Verb::Line).is_ok()
        {
            self.points.extend_from_slice(points);
            self.bounds = bounds;
        } else {
            points
                .iter()
                .for_each(|&point| self.push(Verb::Line, [point]));
        }
    }

    /// Adds whole contours at once, of valid `points` within `bounds`. `None` closes a contour.
    ///
    /// It adds nothing and returns false unless each contour begins with a move, and all goes well.
    #[cfg(feature = "tiny-skia-path")]
    #[inline]
    pub(crate) fn add_contours(
        &mut self,
        steps: impl ExactSizeIterator<Item = Option<Verb>>,
        points: &[impl Copy + Into<Point>],
        bounds: Bounds,
    ) -> bool {
        let old_len = self.verbs.len();
        if self.error.is_some()
            || self.points.make_room(points.len()).is_err()
            || (self.verbs.grow_to(old_len + steps.len(), Verb::Line)).is_err()
        {
            return false;
        }
        let (verbs, mut len) = (&mut self.verbs[..], old_len);
        let (mut taken, mut start, mut is_open, mut is_regular) = (0, 0, false, true);
        // The verbs are hard to predict, so a close is written and not counted.
        for step in steps {
            let is_move = step == Some(Verb::Move);
            is_regular &= is_open | is_move | step.is_none();
            start = if is_move { taken } else { start };
            verbs[len] = step.unwrap_or(Verb::Line);
            is_open = step.is_some();
            len += usize::from(is_open);
            taken += step.map_or(0, Verb::points);
        }
        if !is_regular || taken != points.len() || taken == 0 {
            self.verbs.truncate(old_len);
            return false;
        }
        self.verbs.truncate(len);
        self.points.extend(points.iter().map(|&point| point.into()));
        self.bounds.include(bounds.min);
        self.bounds.include(bounds.max);
        self.contour = Contour::Open {
            start: points[start].into(),
        };
        if !is_open {
            self.close();
        }
        true
    }

    /// The finished path.
    ///
    /// # Errors
    ///
    /// [`Error::BadPoint`] names the first point that was NaN, infinite or beyond `f32::MAX`.
    pub fn finish(self) -> Result<Path, Error> {
        self.data()?;
        Ok(Path {
            verbs: self.verbs.into_vec(),
            points: self.points.into_vec(),
            bounds: self.bounds,
        })
    }

    #[inline]
    pub(crate) fn data(&self) -> Result<PathData<'_>, Error> {
        self.error.map_or(Ok(self.valid_data()), Err)
    }

    #[inline]
    fn valid_data(&self) -> PathData<'_> {
        PathData {
            verbs: &self.verbs,
            points: &self.points,
            bounds: self.bounds,
        }
    }

    /// Empties the builder and keeps its memory. A builder is a [`Shape`](crate::Shape) itself, so
    /// one that is cleared and filled again and again allocates nothing once it is warm.
    #[inline]
    pub fn clear(&mut self) {
        self.verbs.clear();
        self.points.clear();
        self.bounds = Bounds::default();
        self.contour = Contour::None;
        self.error = None;
    }

    /// Adds the contours of a path, or takes over its error.
    pub(crate) fn append(&mut self, path: Result<PathData<'_>, Error>) {
        self.error = self.error.or(path.err());
        path.into_iter()
            .flat_map(PathData::commands)
            .for_each(|command| self.command(command));
    }

    #[inline]
    fn draw<const N: usize>(&mut self, verb: Verb, points: [Point; N]) {
        let implied_start = match self.contour {
            Contour::Open { .. } => None,
            Contour::Closed { start } => Some(start),
            Contour::None => Some(points[0]),
        };
        if let Some(start) = implied_start {
            self.contour = Contour::Open { start };
            self.push(Verb::ImpliedMove, [start]);
        }
        self.push(verb, points);
    }

    #[inline]
    fn push<const N: usize>(&mut self, verb: Verb, points: [Point; N]) {
        if self.error.is_none()
            && let Err(error) = self.try_push(verb, points)
        {
            self.error = Some(error);
        }
    }

    #[inline]
    fn try_push<const N: usize>(&mut self, verb: Verb, points: [Point; N]) -> Result<(), Error> {
        for (index, point) in points.into_iter().enumerate() {
            if !point.is_within(MAX_COORDINATE) {
                return Err(bad_point(&self.verbs, self.points.len() + index, point));
            }
        }
        self.points.make_room(N)?;
        self.verbs.try_push(verb)?;
        for point in points {
            self.points.push(point);
            self.bounds.include(point);
        }
        Ok(())
    }
}
