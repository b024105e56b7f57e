//! Synthetic bold: each side of the polygon of an outline's points moves outwards.
//!
//! ```text
//!     +- - - - - - -       A corner goes to where its two moved sides meet. Control points are
//!     | \                  corners too, so curves stay curves, and smooth joins stay smooth.
//!     |   +---------
//!     |   |  ink
//! ```

use super::style::Style;
use crate::base::{Error, Grow, Point};
use crate::geometry::{Command, PathBuilder};
use alloc::vec::Vec;

/// The least value of 1 + cos(turn) that a mitre is divided by. A sharper corner would shoot out
/// further than four times the distance that its sides move.
const SHARPEST: f64 = 1.0 / 8.0;

/// Scratch memory.
#[derive(Default)]
pub(super) struct Bold {
    result: PathBuilder,
    points: Vec<Point>,
    /// Where each contour ends in `points`.
    ends: Vec<usize>,
    corners: Vec<Corner>,
}

/// A corner of a contour, and the side that leaves it. Points that coincide are one corner.
#[derive(Clone, Copy)]
struct Corner {
    /// The last of its points.
    index: usize,
    direction: Point,
    length: f64,
    /// How the corner moves if its sides move the whole distance.
    mitre: Point,
}

impl Bold {
    /// `source` at the style's scale, and grown by half the strength on all sides.
    pub(super) fn apply(
        &mut self,
        source: &PathBuilder,
        style: &Style,
    ) -> Result<&PathBuilder, Error> {
        source.data()?;
        let (scale, strength) = (style.get_scale(), style.get_embolden());
        if !(scale.is_finite() && strength.is_finite()) {
            return Err(Error::BadTransform);
        }

        let (points, ends) = (&mut self.points, &mut self.ends);
        points.clear();
        ends.clear();
        for mut command in source.commands() {
            if command == Command::Close {
                ends.try_push(points.len())?;
            }
            for point in points_of(&mut command) {
                points.try_push(Point::new(scale * point.x, scale * point.y))?;
            }
        }
        let contours = || {
            ends.iter()
                .scan(0, |start, &end| Some(core::mem::replace(start, end)..end))
        };
        // The outer contours hold more area than the holes, so they tell which side the ink is on.
        let area: f64 = contours().map(|range| doubled_area(&points[range])).sum();
        let distance = strength * if area < 0.0 { -0.5 } else { 0.5 };
        for range in contours() {
            move_sides(&mut points[range], distance, &mut self.corners)?;
        }

        let result = &mut self.result;
        result.clear();
        let mut moved = points.iter();
        for mut command in source.commands() {
            points_of(&mut command)
                .zip(&mut moved)
                .for_each(|(point, moved)| *point = *moved);
            result.command(command);
        }
        Ok(result)
    }
}

fn points_of(command: &mut Command) -> impl Iterator<Item = &mut Point> {
    let points = match command {
        Command::MoveTo(to) | Command::LineTo(to) => [Some(to), None, None],
        Command::QuadTo(a, to) => [Some(a), Some(to), None],
        Command::CubicTo(a, b, to) => [Some(a), Some(b), Some(to)],
        Command::Close => [None, None, None],
    };
    points.into_iter().flatten()
}

/// Positive if the contour turns from the x axis towards the y axis.
fn doubled_area(contour: &[Point]) -> f64 {
    let triangles = contour.windows(2).map(|ends| {
        let [a, b] = [ends[0], ends[1]].map(|end| difference(end, contour[0]));
        a.x * b.y - a.y * b.x
    });
    triangles.sum()
}

/// Moves each side by `distance`: outwards, if that and the contour's area have the same sign.
fn move_sides(
    contour: &mut [Point],
    distance: f64,
    corners: &mut Vec<Corner>,
) -> Result<(), Error> {
    corners.clear();
    for (index, &point) in contour.iter().enumerate() {
        let next = *contour.get(index + 1).unwrap_or(&contour[0]);
        if next != point {
            let (direction, length) = direction_and_length(difference(next, point));
            corners.try_push(Corner {
                index,
                direction,
                length,
                mitre: Point::default(),
            })?;
        }
    }
    let Some(&last) = corners.last() else {
        return Ok(());
    };
    let mut before = last.direction;
    for corner in &mut *corners {
        let after = corner.direction;
        let factor = distance / (1.0 + dot(before, after)).max(SHARPEST);
        corner.mitre = Point::new(
            factor * (before.y + after.y),
            -factor * (before.x + after.x),
        );
        before = after;
    }

    let count = corners.len();
    for (at, corner) in corners.iter().enumerate() {
        let (before, after) = (corners[(at + count - 1) % count], corners[(at + 1) % count]);
        let ahead = |end: &Corner| dot(end.mitre, corner.direction);
        let back = |end: &Corner| -dot(end.mitre, before.direction);
        let share = share_that_fits(ahead(corner), -ahead(&after), corner.length)
            .min(share_that_fits(back(corner), -back(&before), before.length));
        let mut index = before.index;
        while index != corner.index {
            index = if index + 1 < contour.len() {
                index + 1
            } else {
                0
            };
            contour[index].x += share * corner.mitre.x;
            contour[index].y += share * corner.mitre.y;
        }
    }
    Ok(())
}

/// In a hollow, corners slide towards each other along their side. This is the share of its `own`
/// slide that one can go without passing the other, which would turn a small hole inside out.
fn share_that_fits(own: f64, others: f64, length: f64) -> f64 {
    let room = (length - others).max(length / 2.0);
    if own > room { room / own } else { 1.0 }
}

fn direction_and_length(side: Point) -> (Point, f64) {
    const ONE: f64 = (1 << 30) as f64;
    let longer = side.x.abs().max(side.y.abs());
    let scaled = Point::new(side.x / longer, side.y / longer);
    // `core` has a square root only for integers. This one is of a number from 1 to 2.
    let root = ((dot(scaled, scaled) * ONE * ONE) as u64).isqrt() as f64 / ONE;
    (Point::new(scaled.x / root, scaled.y / root), longer * root)
}

fn difference(a: Point, b: Point) -> Point {
    Point::new(a.x - b.x, a.y - b.y)
}

fn dot(a: Point, b: Point) -> f64 {
    a.x * b.x + a.y * b.y
}
