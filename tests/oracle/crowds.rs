//! Random polygons of many edges.

use super::scenes::{Scene, part_of};
use super::{Contour, Random, Xy, edges, mapped, rounded};
use spanfill::Rect;
use std::f64::consts::TAU;

pub const MANY: usize = 512;

/// The edges that have a length, the closing ones too.
pub fn count(polygon: &[Contour]) -> usize {
    edges(polygon).filter(|(a, b)| a != b).count()
}

/// More than [`MANY`] edges, as a map has them: clean but for a few flaws.
pub fn nearly_clean(random: &mut Random) -> Scene {
    with_edges(random, MANY + 1, flawed_coast)
}

/// More than [`MANY`] edges, as a plot has them: they cross or coincide all over.
pub fn heavy(random: &mut Random) -> Scene {
    with_edges(random, MANY + 1, tangle)
}

/// Rings through a few points, so that they share vertices and repeat edges. From a handful of edges to
/// hundreds, in one ring or in many, they lie on both sides of all that `Exact` chooses by.
pub fn woven(random: &mut Random) -> Scene {
    with_edges(random, 3, |random| {
        let size = random.pick(&[3.0, 8.0, 20.0]);
        let points = random.list(4..=24, |random| point(random, size));
        let edges = random.real(2.0..9.5).exp2() as i32;
        let rings = random.pick(&[1, 2, 3, 15, 16, 17, 40]);
        let mut polygon = random.list(rings..=rings, |random| {
            random.list(2..=2 + 2 * edges / rings, |random| random.pick(&points))
        });
        if random.one_in(3) {
            polygon.push(zigzag_far_off());
        }
        (polygon, size)
    })
}

/// Many edges that no window near the origin sees.
pub fn zigzag_far_off() -> Contour {
    let corner = |index: i32| (f64::from(index - 900), f64::from(index % 2 - 90));
    (0..520).map(corner).collect()
}

/// Either kind of more than [`MANY`] edges.
pub fn any(random: &mut Random) -> Scene {
    if random.one_in(3) {
        heavy(random)
    } else {
        nearly_clean(random)
    }
}

/// Puts what `make` draws in a square from the origin somewhere, often on a coarse grid.
fn with_edges(
    random: &mut Random,
    least: usize,
    make: fn(&mut Random) -> (Vec<Contour>, f64),
) -> Scene {
    loop {
        let (polygon, size) = make(random);
        let step = random.pick(&[1.0, 0.5, 0.25, 1.0 / 16.0, 1e-4, 1e-4, 1e-4]);
        let [left, top] = [(); 2].map(|()| random.pick(&[0, -7, -300, 1_000_000]));
        let place = |at: f64, start| f64::from(start) + (at / step).round() * step;
        let polygon = rounded(&mapped(&polygon, |(x, y)| (place(x, left), place(y, top))));
        let whole = Rect::new(left - 1, top - 1, size as u32 + 2, size as u32 + 2);
        let part = part_of(random, whole);
        if count(&polygon) >= least {
            let window = random.pick(&[whole, whole, part]);
            return Scene { polygon, window };
        }
    }
}

/// A ring that goes once round its centre, and never crosses itself.
fn island(random: &mut Random, (x, y): Xy, radius: f64, vertices: i32) -> Contour {
    let (roughness, phase) = (random.pick(&[0.0, 0.01, 0.1]), random.real(0.0..TAU));
    (0..vertices)
        .map(|index| {
            let angle = phase + TAU * f64::from(index) / f64::from(vertices);
            let reach = 0.8 + 0.1 * (5.0 * angle).sin() + roughness * random.real(-1.0..1.0);
            (
                x + radius * reach * angle.cos(),
                y + radius * reach * angle.sin(),
            )
        })
        .collect()
}

fn flawed_coast(random: &mut Random) -> (Vec<Contour>, f64) {
    let size = random.pick(&[6.0, 30.0, 70.0, 70.0, 150.0]);
    let mut polygon = if random.one_in(4) {
        let (radius, corners) = (size / 24.0, random.int(4..=6));
        let centre = |index: i32| radius * f64::from(2 * index + 1);
        (0..144)
            .map(|index| {
                island(
                    random,
                    (centre(index % 12), centre(index / 12)),
                    radius,
                    corners,
                )
            })
            .collect()
    } else {
        let vertices = random.int(520..=1200);
        vec![island(
            random,
            (size / 2.0, size / 2.0),
            size / 2.0,
            vertices,
        )]
    };
    for _ in 0..random.int(0..=4) {
        add_flaw(random, &mut polygon, size);
    }
    (polygon, size)
}

fn add_flaw(random: &mut Random, polygon: &mut Vec<Contour>, size: f64) {
    let (which, anywhere) = (random.bits() as usize % polygon.len(), point(random, size));
    let contour = &mut polygon[which];
    let at = random.bits() as usize % (contour.len() - 2);
    let (here, other) = (contour[at], random.pick(contour));
    match random.int(0..=8) {
        // A small loop, a touch or a long crossing, and a spike of no width.
        0 => contour.swap(at, at + 1),
        1 => contour[at] = random.pick(&[other, anywhere]),
        2 => drop(contour.splice(at..at, [here, anywhere])),
        3 => contour.reverse(),
        // A neighbour along a stretch of the border, or a twin.
        4 | 5 => {
            let len = random.pick(&[3, 40, usize::MAX]);
            let mut neighbour: Contour = contour[at..].iter().copied().take(len).collect();
            if random.one_in(2) {
                neighbour.reverse();
            }
            polygon.push(neighbour);
        }
        // An island or a lake, which may lie across the shore.
        _ => {
            let (centre, radius) = (
                random.pick(&[here, anywhere]),
                random.pick(&[0.3, 2.0, 9.0]),
            );
            let vertices = random.int(3..=20);
            let mut island = island(random, centre, radius, vertices);
            if random.one_in(2) {
                island.reverse();
            }
            polygon.push(island);
        }
    }
}

fn tangle(random: &mut Random) -> (Vec<Contour>, f64) {
    let size = random.pick(&[2.0, 5.0, 12.0]);
    let mut polygon = match random.int(0..=4) {
        0 => vec![random.list(520..=700, |random| point(random, size))],
        1 => {
            let mut at = (size / 2.0, size / 2.0);
            vec![random.list(520..=2000, |random| {
                let [x, y] = [at.0, at.1].map(|at| (at + random.real(-0.7..0.7)).clamp(0.0, size));
                at = (x, y);
                at
            })]
        }
        2 => random.list(140..=300, |random| {
            let [a, b] = [(); 2].map(|()| point(random, size));
            vec![a, (a.0, b.1), b, (b.0, a.1)]
        }),
        3 => random.list(100..=200, |random| {
            let centre = point(random, size);
            island(random, centre, 0.6, 6)
        }),
        _ => vec![random.list(5..=9, |random| point(random, size)); random.int(110..=130) as usize],
    };
    if random.one_in(2) {
        let turned = polygon.iter_mut().filter(|_| random.one_in(2));
        turned.for_each(|contour| contour.reverse());
    }
    (polygon, size)
}

fn point(random: &mut Random, size: f64) -> Xy {
    (random.real(0.0..size), random.real(0.0..size))
}
