//! `Filler::contains` is rule 2, at any point.

use super::same_pixels::any_path;
use crate::oracle::{self, Random, Xy, check, draw, new_filler, scenes};
use spanfill::limits::GUARD;
use spanfill::{Coverage, Options, Rect, Shape, Transform, Trapezoid};
use std::fmt::Debug;

fn assert_centres(
    random: &mut Random,
    shape: &(impl Shape + Debug),
    options: Options,
    window: Rect,
) {
    let aliased = options
        .tolerance(options.get_tolerance())
        .coverage(Coverage::Aliased);
    let (picture, mut filler) = (draw(shape, aliased, window), new_filler());
    let pixels: Vec<_> = oracle::pixels(window).zip(picture).collect();
    for _ in 0..30 {
        let ((x, y), level) = random.pick(&pixels);
        let centre = (f64::from(x) + 0.5, f64::from(y) + 0.5);
        let is_hit = filler.contains(shape, options, centre).unwrap();
        assert_eq!(is_hit, level == 255, "{centre:?} {options:?} {shape:?}");
    }
}

#[test]
fn a_centre_is_hit_where_an_aliased_fill_draws() {
    check(1500, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        assert_centres(&mut random, &path, options, window);

        let trapezoids = random.list(1..=4, |random| {
            let [top, bottom, a, b, c, d] = [(); 6].map(|()| scenes::point(random, window, 3.0));
            Trapezoid::new(top.1, bottom.1, [a, b], [c, d]).unwrap()
        });
        assert_centres(&mut random, &trapezoids, options, window);

        let rect = scenes::part_of(&mut random, window);
        let moved = options.transform(Transform::translate(0.5, -0.5));
        assert_centres(&mut random, &rect, moved, window);
    });
}

#[test]
fn any_point_is_hit_as_the_oracle_says() {
    check(3000, |mut random| {
        let (scene, options) = (scenes::scene(&mut random), scenes::options(&mut random));
        let (polygon, mut filler) = (oracle::rounded(&scene.polygon), new_filler());
        let (from, to) = random.pick(&oracle::edges(&polygon).collect::<Vec<_>>());
        let midway = ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0);
        for point in [from, midway, scenes::point(&mut random, scene.window, 1.0)] {
            // The oracle knows only centres, so the polygon is moved until the point is one.
            let (x, y) = oracle::rounded(&[vec![point]])[0][0];
            let moved = oracle::mapped(&polygon, |at| (at.0 - x + 0.5, at.1 - y + 0.5));
            let expected = oracle::centres(&moved, options.get_rule(), Rect::new(0, 0, 1, 1));
            if x.abs().max(y.abs()) < f64::from(GUARD) {
                let is_hit = filler.contains(&scene.polygon, options, point).unwrap();
                assert_eq!(is_hit, expected == [255], "{point:?} {options:?} {scene:?}");
            }
        }
    });
}

#[test]
fn just_one_of_two_neighbours_holds_a_point_on_their_edge() {
    check(2000, |mut random| {
        let mut any = || (random.real(-50.0..50.0), random.real(-50.0..50.0));
        let (a, along): (Xy, Xy) = (any(), any());
        let (dx, dy) = random.pick(&[along, (9.0, 0.0), (0.0, 9.0)]);
        let (b, share) = ((a.0 + dx, a.1 + dy), random.real(0.2..0.8));
        let halves = [1.0, -1.0].map(|side| [a, b, (a.0 + side * dy, a.1 - side * dx)]);
        let point = (a.0 + share * dx, a.1 + share * dy);
        let hits = halves.map(|half| new_filler().contains(&half, Options::new(), point).unwrap());
        assert!(
            hits[0] != hits[1] || dx.hypot(dy) < 0.1,
            "{halves:?} {point:?}"
        );
    });
}

#[test]
fn a_point_beyond_the_guard_square_is_tested_too() {
    let (mut filler, guard) = (new_filler(), f64::from(GUARD));
    let wedge = [(0.0, 0.0), (4e9, -1e9), (4e9, 1e9)];
    for (point, expected) in [
        ((guard, 0.0), true),
        ((2e9, 4.9e8), true),
        ((2e9, 5.1e8), false),
        ((-2e9, 0.0), false),
        ((3e38, 0.0), false),
    ] {
        let is_hit = filler.contains(&wedge, Options::new(), point);
        assert_eq!(is_hit, Ok(expected), "{point:?}");
    }
}
