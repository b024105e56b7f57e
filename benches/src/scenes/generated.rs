//! Scenes from seeded random numbers.

use crate::scene::{Figure, Scene};
use fastrand::Rng;
use kurbo::{Affine, BezPath, Cap, Circle, Join, Point, Rect, Shape, Stroke, StrokeOpts, Vec2};
use std::f64::consts::TAU;

const SIDE: usize = 1024;

/// A mesh of `cells` × `cells` squares of about `size` pixels, each cut in two.
pub fn triangles(name: &'static str, size: usize, cells: usize) -> Scene {
    let mut rng = Rng::with_seed(1);
    let halves = quads(size, cells, &mut rng).flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
    let figures = halves.map(|corners| Figure::new(polygon(corners), color(&mut rng, 255)));
    Scene::new(name, size * cells, size * cells, figures.collect())
}

/// The first `count` triangles of the coarsest mesh of `side` × `side` pixels that has so many.
pub fn mesh(name: &'static str, side: usize, count: usize) -> Scene {
    let cells = (count as f64 / 2.0).sqrt().ceil() as usize;
    let mut figures = triangles(name, 1, cells).figures;
    figures.truncate(count);
    for figure in &mut figures {
        figure
            .path
            .apply_affine(Affine::scale(side as f64 / cells as f64));
    }
    Scene::new(name, side, side, figures)
}

/// 3,136 neighbours of about 18 pixels, with 24 vertices each.
pub fn counties(name: &'static str) -> Scene {
    const SIZE: usize = 18;
    const CELLS: usize = 56;
    let mut rng = Rng::with_seed(2);
    let figures = quads(SIZE, CELLS, &mut rng).map(|[a, b, c, d]| {
        let borders = [(a, b), (b, c), (c, d), (d, a)]
            .into_iter()
            .flat_map(border);
        Figure::new(polygon(borders), color(&mut rng, 255))
    });
    Scene::new(name, SIZE * CELLS, SIZE * CELLS, figures.collect())
}

/// 2,000 opaque, upright squares of this `size`, anywhere on the canvas.
pub fn squares(name: &'static str, size: f64) -> Scene {
    let mut rng = Rng::with_seed(6);
    let figures = (0..2000).map(|_| {
        let corner = anywhere(&mut rng);
        let corners = [(0.0, 0.0), (size, 0.0), (size, size), (0.0, size)];
        Figure::new(
            polygon(corners.map(|offset| corner + offset)),
            color(&mut rng, 255),
        )
    });
    Scene::new(name, SIDE, SIDE, figures.collect())
}

/// Translucent polygons of 40 vertices that span the canvas, under each rule in turn.
pub fn tangles(name: &'static str) -> Scene {
    let mut rng = Rng::with_seed(3);
    let figures = (0..6).map(|number| Figure {
        path: polygon((0..40).map(|_| anywhere(&mut rng))),
        even_odd: number % 2 == 1,
        color: color(&mut rng, 160),
    });
    Scene::new(name, SIDE, SIDE, figures.collect())
}

/// Translucent blobs of eight cubics, from 10 to 200 pixels across.
pub fn curves(name: &'static str) -> Scene {
    const ARCS: usize = 8;
    let mut rng = Rng::with_seed(4);
    let figures = (0..400).map(|_| {
        let (centre, radius) = (anywhere(&mut rng), 5.0 * 20.0_f64.powf(rng.f64()));
        // Each knot has its place, and the arm from there to the next control point.
        let knots: [_; ARCS] = std::array::from_fn(|knot| {
            let outward = radius * Vec2::from_angle(TAU * knot as f64 / ARCS as f64);
            (
                centre + outward * (0.5 + 0.5 * rng.f64()),
                outward.turn_90() * 0.25,
            )
        });
        let mut path = BezPath::new();
        path.move_to(knots[0].0);
        for arc in 0..ARCS {
            let ((from, leaving), (to, arriving)) = (knots[arc], knots[(arc + 1) % ARCS]);
            path.curve_to(from + leaving, to - arriving, to);
        }
        path.close_path();
        Figure::new(path, color(&mut rng, 200))
    });
    Scene::new(name, SIDE, SIDE, figures.collect())
}

/// The outline of a stroke along a noisy line chart of so many `samples`, as one path. Nearly every
/// pixel of it has many overlaps.
pub fn chart(name: &'static str, samples: usize) -> Scene {
    const SIZE: [f64; 2] = [1000.0, 400.0];
    let mut rng = Rng::with_seed(5);
    let mut sample = |index: usize| {
        let along = index as f64 / samples as f64;
        let height = 0.5 + 0.25 * (3.0 * TAU * along).sin() + 0.2 * (rng.f64() - rng.f64());
        Point::new(SIZE[0] * along, SIZE[1] * height)
    };
    let mut line = BezPath::new();
    line.move_to(sample(0));
    (1..samples).for_each(|index| line.line_to(sample(index)));
    stroked(name, line, SIZE.map(|side| side as usize))
}

/// So many straight strokes between random points, as one path.
pub fn hatching(name: &'static str, count: usize) -> Scene {
    let (mut rng, mut lines) = (Rng::with_seed(6), BezPath::new());
    for _ in 0..count {
        lines.move_to(anywhere(&mut rng));
        lines.line_to(anywhere(&mut rng));
    }
    stroked(name, lines, [SIDE; 2])
}

/// A stroke along a time series that takes so many random `steps` up or down.
pub fn walk(name: &'static str, steps: usize) -> Scene {
    let (mut rng, mut line, mut y) = (Rng::with_seed(7), BezPath::new(), SIDE as f64 / 2.0);
    line.move_to((0.0, y));
    for step in 1..=steps {
        y += 2.0 * (rng.f64() - rng.f64());
        line.line_to(((SIDE * step) as f64 / steps as f64, y));
    }
    stroked(name, line, [SIDE; 2])
}

/// So many rectangles from one corner to random points, as one path.
pub fn nested_rectangles(name: &'static str, count: usize) -> Scene {
    let mut rng = Rng::with_seed(8);
    let rects = (0..count).map(|_| Rect::from_points((0.5, 0.5), anywhere(&mut rng)));
    let path = rects.flat_map(|rect| rect.path_elements(0.1)).collect();
    plot(name, path, [SIDE; 2])
}

/// So many large discs whose centres lie within a few dozen pixels, as one path.
pub fn near_discs(name: &'static str, count: usize) -> Scene {
    let (mut rng, middle) = (Rng::with_seed(9), SIDE as f64 / 2.0);
    let centres = (0..count).map(|_| Point::new(middle, middle).lerp(anywhere(&mut rng), 0.03));
    let path = centres.flat_map(|centre| Circle::new(centre, 0.9 * middle).path_elements(0.1));
    plot(name, path.collect(), [SIDE; 2])
}

fn stroked(name: &'static str, line: BezPath, size: [usize; 2]) -> Scene {
    let stroke = Stroke::new(1.5).with_join(Join::Bevel).with_caps(Cap::Butt);
    let outline = kurbo::stroke(line, &stroke, &StrokeOpts::default(), 0.1);
    plot(name, outline, size)
}

fn plot(name: &'static str, outline: BezPath, [width, height]: [usize; 2]) -> Scene {
    let figure = Figure::new(outline, [31, 111, 159, 255]);
    Scene::new(name, width, height, vec![figure])
}

/// The cells of a grid whose corners are each moved by up to a quarter of a cell.
fn quads(size: usize, cells: usize, rng: &mut Rng) -> impl Iterator<Item = [Point; 4]> + use<> {
    let mut corner = |index: usize| {
        let place = [index % (cells + 1), index / (cells + 1)];
        let [x, y] = place.map(|line| size as f64 * (line as f64 + rng.f64() / 2.0 - 0.25));
        Point::new(x, y)
    };
    let corners: Vec<_> = (0..(cells + 1).pow(2)).map(&mut corner).collect();
    (0..cells * cells).map(move |cell| {
        let first = cell + cell / cells;
        [0, 1, cells + 2, cells + 1].map(|offset| corners[first + offset])
    })
}

/// A wandering line from one corner up to the next. Both neighbours get the same one.
fn border((from, to): (Point, Point)) -> Vec<Point> {
    const STEPS: u8 = 6;
    let is_reversed = from.x > to.x;
    let (start, end) = if is_reversed { (to, from) } else { (from, to) };
    let mut rng = Rng::with_seed(start.x.to_bits() ^ end.y.to_bits());
    let mut wander = |step: u8| {
        let aside = (end - start).turn_90() * (rng.f64() - 0.5) * 0.15;
        start.lerp(end, f64::from(step) / f64::from(STEPS)) + aside
    };
    let mut points: Vec<_> = (1..STEPS).map(&mut wander).collect();
    if is_reversed {
        points.reverse();
    }
    points.insert(0, from);
    points
}

pub fn polygon(points: impl IntoIterator<Item = Point>) -> BezPath {
    let (mut path, mut points) = (BezPath::new(), points.into_iter());
    path.move_to(points.next().expect("a polygon has corners"));
    points.for_each(|point| path.line_to(point));
    path.close_path();
    path
}

fn anywhere(rng: &mut Rng) -> Point {
    Point::new(SIDE as f64 * rng.f64(), SIDE as f64 * rng.f64())
}

pub fn color(rng: &mut Rng, alpha: u8) -> [u8; 4] {
    [rng.u8(..), rng.u8(..), rng.u8(..), alpha]
}
