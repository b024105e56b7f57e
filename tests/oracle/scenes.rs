//! Random input that often hits the hard cases, and takes each route through the filler.

use super::{Contour, MODES, RULES, Random, Xy, columns, rows};
use spanfill::limits::GUARD;
use spanfill::{Options, Rect};

/// A polygon, and a window on it.
#[derive(Clone, Debug)]
pub struct Scene {
    pub polygon: Vec<Contour>,
    pub window: Rect,
}

/// Any polygon inside the guard square, in a small window.
pub fn scene(random: &mut Random) -> Scene {
    let window = window(random);
    Scene {
        polygon: polygon(random, window),
        window,
    }
}

/// Any polygon, in a window of more pixels than one band holds.
pub fn large_scene(random: &mut Random) -> Scene {
    let (width, height) = random.pick(&[(600, 500), (5000, 60), (60, 5000), (140_000, 3)]);
    let window = Rect::new(random.int(-99..=99), random.int(-99..=99), width, height);
    Scene {
        polygon: polygon(random, window),
        window,
    }
}

/// Any rule and any mode.
pub fn options(random: &mut Random) -> Options {
    Options::new()
        .rule(random.pick(&RULES))
        .coverage(random.pick(&MODES))
}

/// A window narrower or wider than 64 pixels: near the origin, anywhere, or against the guard.
pub fn window(random: &mut Random) -> Rect {
    let widest = random.pick(&[4, 16, 16, 70, 200]);
    let [width, height] = [random.int(1..=widest), random.int(1..=widest.min(20))];
    let [x, y] = [width, height].map(|size| match random.int(0..=7) {
        0 => random.int(-GUARD..=GUARD - size),
        1 => random.pick(&[-GUARD, GUARD - size]),
        _ => random.int(-20..=20),
    });
    Rect::new(x, y, width as u32, height as u32)
}

/// Some of the pixels of `window`.
pub fn part_of(random: &mut Random, window: Rect) -> Rect {
    let [(x, width), (y, height)] = [columns(window), rows(window)].map(|range| {
        let [a, b] = [(); 2].map(|()| random.int(range.start..=range.end - 1));
        (a.min(b), a.abs_diff(b) + 1)
    });
    Rect::new(x, y, width, height)
}

/// A point in or around `window`, inside the guard square. It is often on a pixel's centre or
/// corner, a unit beside one, or midway between two units.
pub fn point(random: &mut Random, window: Rect, margin: f64) -> Xy {
    let step = random.pick(&[1.0, 0.5, 0.5, 0.25, 1.0 / 2048.0, 1e-7]);
    let [x, y] = [columns(window), rows(window)].map(|range| {
        let anywhere = random.real(f64::from(range.start) - margin..f64::from(range.end) + margin);
        (anywhere / step).round() * step
    });
    let point = if random.one_in(8) {
        nudged(random, (x, y))
    } else {
        (x, y)
    };
    guarded(point)
}

/// From one triangle to some dozens of edges in several contours.
pub fn polygon(random: &mut Random, window: Rect) -> Vec<Contour> {
    let (contours, vertices) = random.pick(&[(1, 3), (1, 5), (2, 8), (1, 20), (4, 14)]);
    // Within the window, over its sides, with edges about 1024 pixels long, and with any edges.
    let margins = random.pick(&[
        [0.0, 0.0],
        [0.0, 3.0],
        [3.0, 30.0],
        [3.0, 1200.0],
        [3.0, 2e6],
    ]);
    let mut used = Vec::new();
    let mut polygon: Vec<Contour> = random.list(1..=contours, |random| {
        random.list(3..=vertices, |random| {
            let margin = random.pick(&margins);
            let fresh = point(random, window, margin);
            let vertex = guarded(related(random, fresh, &used));
            used.push(vertex);
            vertex
        })
    });
    if random.one_in(4) {
        polygon.push(twin(random, &polygon[0]));
    }
    polygon
}

/// The `fresh` point, or one that makes a hard case with the vertices `used` so far.
fn related(random: &mut Random, fresh: Xy, used: &[Xy]) -> Xy {
    let [.., before, last] = *used else {
        return fresh;
    };
    let earlier = random.pick(used);
    match random.int(0..=13) {
        0 | 1 => (fresh.0, last.1),
        2 => (last.0, fresh.1),
        3 => earlier,
        4 => nudged(random, earlier),
        5 => nudged(random, before),
        6 => {
            let along = random.pick(&[-1.0, 0.25, 0.5, 2.0]);
            (
                before.0 + along * (last.0 - before.0),
                before.1 + along * (last.1 - before.1),
            )
        }
        7 => guarded((fresh.0, last.1 + random.real(-0.01..0.01))),
        _ => fresh,
    }
}

/// A contour whose edges coincide with those of `contour`, or nearly, in either direction.
fn twin(random: &mut Random, contour: &Contour) -> Contour {
    let mut twin = contour.clone();
    if random.one_in(2) {
        twin.reverse();
    }
    if random.one_in(2) {
        twin.iter_mut()
            .for_each(|vertex| *vertex = guarded(nudged(random, *vertex)));
    }
    twin
}

fn nudged(random: &mut Random, (x, y): Xy) -> Xy {
    let [dx, dy] = [(); 2].map(|()| f64::from(random.int(-2..=2)) / 1024.0);
    (x + dx, y + dy)
}

fn guarded((x, y): Xy) -> Xy {
    let guard = f64::from(GUARD);
    (x.clamp(-guard, guard), y.clamp(-guard, guard))
}
