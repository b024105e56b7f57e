//! Curves as fine polygons, by halving them until they are flat.

use super::{Contour, Xy, mapped};
use spanfill::{Command, Path, Point, Transform};

/// The polygon after `transform`.
pub fn transformed(polygon: &[Contour], transform: Transform) -> Vec<Contour> {
    mapped(polygon, |point| apply(transform, point))
}

/// `path` after `transform`, as a polygon that strays at most `tolerance` pixels from it.
/// Its vertices lie on the curves, and are not rounded.
pub fn flatten(path: &Path, transform: Transform, tolerance: f64) -> Vec<Contour> {
    let place = |point: Point| apply(transform, (point.x, point.y));
    let mut polygon: Vec<Contour> = Vec::new();
    for command in path.commands() {
        let rest = match command {
            Command::MoveTo(start) => {
                polygon.push(vec![place(start)]);
                continue;
            }
            Command::Close => continue,
            Command::LineTo(end) => vec![end],
            Command::QuadTo(control, end) => vec![control, end],
            Command::CubicTo(first, second, end) => vec![first, second, end],
            other => panic!("the oracle does not know {other:?}"),
        };
        let contour = polygon.last_mut().expect("a path begins with a move");
        let mut curve = vec![contour[contour.len() - 1]];
        curve.extend(rest.into_iter().map(place));
        add_curve(&curve, tolerance, contour);
    }
    polygon
}

fn apply(transform: Transform, (x, y): Xy) -> Xy {
    let [a, b, c, d, e, f] = transform.coefficients();
    (a * x + c * y + e, b * x + d * y + f)
}

fn between(a: Xy, b: Xy, t: f64) -> Xy {
    (a.0 + (b.0 - a.0) * t, a.1 + (b.1 - a.1) * t)
}

/// Adds a Bézier curve of any degree, without its start.
fn add_curve(curve: &[Xy], tolerance: f64, contour: &mut Contour) {
    let degree = curve.len() - 1;
    let (start, end) = (curve[0], curve[degree]);
    // The chord is a curve of the same degree, and two curves are no farther apart than their
    // control points.
    let is_flat = (1..degree).all(|index| {
        let (x, y) = between(start, end, index as f64 / degree as f64);
        (curve[index].0 - x).hypot(curve[index].1 - y) <= tolerance
    });
    if is_flat {
        contour.push(end);
        return;
    }
    // De Casteljau: each round leaves one point of the first half, and one of the second.
    let (mut first, mut second) = (vec![start], curve.to_vec());
    for round in (1..=degree).rev() {
        for index in 0..round {
            second[index] = between(second[index], second[index + 1], 0.5);
        }
        first.push(second[0]);
    }
    add_curve(&first, tolerance, contour);
    add_curve(&second, tolerance, contour);
}
