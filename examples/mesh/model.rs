//! A closed tube along a trefoil knot, already placed on the screen.

use std::f64::consts::TAU;

const RINGS: usize = 240;
const SIDES: usize = 24;
const TUBE_RADIUS: f64 = 0.62;

pub type Vector = [f64; 3];

#[derive(Clone, Copy)]
pub struct Vertex {
    /// x and y in pixels, and z towards the viewer.
    pub position: Vector,
    pub normal: Vector,
}

/// The triangles of a knot that fills a square of `side` pixels.
pub fn knot(side: u32) -> Vec<[Vertex; 3]> {
    // Wrapping the indices gives the seam's two sides the very same vertices.
    let at = |ring, corner| vertex(ring % RINGS, corner % SIDES, f64::from(side));
    let quads = (0..RINGS).flat_map(|ring| (0..SIDES).map(move |corner| (ring, corner)));
    quads
        .flat_map(|(i, j)| {
            let [a, b, c, d] = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
            [[a, b, c], [a, c, d]]
        })
        .collect()
}

fn vertex(ring: usize, corner: usize, side: f64) -> Vertex {
    let t = TAU * ring as f64 / RINGS as f64;
    let (centre, ahead) = (trefoil(t), trefoil(t + 1e-4));
    let along = unit([0, 1, 2].map(|i| ahead[i] - centre[i]));
    let across = unit(cross(along, [0.0, 0.0, 1.0]));
    let up = cross(across, along);

    let (sin, cos) = (TAU * corner as f64 / SIDES as f64).sin_cos();
    let normal = [0, 1, 2].map(|i| cos * across[i] + sin * up[i]);
    let [x, y, z] = [0, 1, 2].map(|i| centre[i] + TUBE_RADIUS * normal[i]);
    Vertex {
        position: [side * (0.5 + x / 7.4), side * (0.56 + y / 7.4), z],
        normal,
    }
}

fn trefoil(t: f64) -> Vector {
    [
        t.sin() + 2.0 * (2.0 * t).sin(),
        t.cos() - 2.0 * (2.0 * t).cos(),
        -(3.0 * t).sin(),
    ]
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn unit(a: Vector) -> Vector {
    a.map(|part| part / dot(a, a).sqrt())
}

fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}
