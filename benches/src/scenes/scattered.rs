//! Many small shapes of one size, at seeded random places on one canvas.

use super::generated::color;
use fastrand::Rng;
use spanfill::Trapezoid;

/// The width and the height.
pub const CANVAS: [usize; 2] = [512, 600];

/// Shapes with a random RGBA colour each.
pub type Colored<T> = Vec<(T, [u8; 4])>;

/// So many shapes that the CPU cannot learn their branches. `shape` gets the corner of its square.
fn scatter<T>(size: f64, mut shape: impl FnMut([f64; 2], &mut Rng) -> T) -> Colored<T> {
    let mut rng = Rng::with_seed(size as u64);
    let one = |_| {
        let corner = CANVAS.map(|side| (side as f64 - size) * rng.f64());
        let alpha = rng.u8(..);
        (shape(corner, &mut rng), color(&mut rng, alpha))
    };
    (0..(24_000 / size as usize).min(2000)).map(one).collect()
}

pub fn triangles(size: f64) -> Colored<[[f64; 2]; 3]> {
    scatter(size, |corner, rng| {
        [(); 3].map(|()| corner.map(|start| start + size * rng.f64()))
    })
}

/// Each is x, y, the width and the height.
pub fn squares(size: f64, are_whole: bool) -> Colored<[f64; 4]> {
    scatter(size, |corner, _| {
        let [x, y] = if are_whole {
            corner.map(f64::floor)
        } else {
            corner
        };
        [x, y, size, size]
    })
}

/// The corners of each trapezoid are the points that give its sides.
pub fn trapezoids(size: f64) -> Vec<Trapezoid> {
    let all = scatter(size, |[x, top], rng| {
        let half = size / 2.0;
        let bottom = top + half + half * rng.f64();
        let [left, right] =
            [x, x + half].map(|from| [top, bottom].map(|y| (from + half * rng.f64(), y)));
        Trapezoid::new(top, bottom, left, right).expect("it is finite")
    });
    all.into_iter().map(|(trapezoid, _)| trapezoid).collect()
}
