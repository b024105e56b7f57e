//! `Coverage::Touched` on coarse grids, where ties are common. The tests that take any mode add
//! fine grids, long edges and rule 6.

use super::curves::{outline, ring};
use super::trapezoids::holds_centre;
use crate::oracle::{self, RULES, Random, Whole, Xy, assert_same, check, draw, scenes};
use spanfill::{Coverage, FillRule, Options, Rect, Transform, Trapezoid};

const TOUCHED: Options = Options::new().coverage(Coverage::Touched);
const WINDOW: Rect = Rect::new(-4, -4, 8, 8);

fn coarse_point(random: &mut Random, steps: i32) -> Xy {
    let [x, y] = [(); 2].map(|()| f64::from(random.int(-5 * steps..=5 * steps)) / f64::from(steps));
    (x, y)
}

#[test]
fn it_is_the_centres_and_what_the_outline_meets() {
    check(5000, |mut random| {
        let (steps, rule) = (random.pick(&[1, 2, 4]), random.pick(&RULES));
        let (contours, vertices) = random.pick(&[(1, 2), (1, 4), (2, 5), (3, 9)]);
        let polygon = random.list(1..=contours, |random| {
            random.list(2..=vertices, |random| coarse_point(random, steps))
        });
        let expected = oracle::touched(&polygon, rule, WINDOW);
        let picture = draw(&oracle::path(&polygon), TOUCHED.rule(rule), WINDOW);
        assert_same(&picture, &expected, WINDOW, (rule, &polygon));
    });
}

#[test]
fn an_upright_rectangle_touches_every_pixel_that_it_reaches_into() {
    check(1000, |mut random| {
        let [a, b] = [(); 2].map(|()| coarse_point(&mut random, 2));
        let corners = [a, (a.0, b.1), b, (b.0, a.1)];
        let expected = oracle::touched(&[corners.to_vec()], FillRule::NonZero, WINDOW);
        assert_same(&draw(&corners, TOUCHED, WINDOW), &expected, WINDOW, corners);
    });
}

#[test]
fn a_corner_too_small_for_a_level_shows_and_a_border_does_not() {
    let square = |from, to| [(from, from), (to, from), (to, to), (from, to)];
    let window = Rect::new(0, 0, 3, 2);
    assert_eq!(
        draw(&square(0.5, 1.04), TOUCHED, window),
        [255, 255, 0, 255, 255, 0]
    );
    assert_eq!(
        draw(&square(0.0, 1.0), TOUCHED, window),
        [255, 0, 0, 0, 0, 0]
    );
}

#[test]
fn a_shape_with_no_area_shows() {
    let window = Rect::new(0, 0, 3, 2);
    let cases: [(&[Xy], [u8; 6]); 6] = [
        (&[(0.2, 0.2), (2.0, 0.2)], [255, 255, 0, 0, 0, 0]),
        (&[(0.0, 0.0), (2.0, 2.0)], [255, 0, 0, 0, 255, 0]),
        (&[(0.0, 1.0), (3.0, 1.0)], [0; 6]),
        (&[(1.2, 1.2); 3], [0, 0, 0, 0, 255, 0]),
        (&[(1.2, 1.2)], [0, 0, 0, 0, 255, 0]),
        (&[(1.0, 1.2); 3], [0; 6]),
    ];
    for (points, expected) in cases {
        assert_eq!(draw(points, TOUCHED, window), expected, "{points:?}");
    }
}

/// A trapezoid whose sides do not cross, and its corners in units of `1 / side` pixel.
fn coarse_trapezoid(random: &mut Random) -> (Trapezoid, [Whole; 4], i128) {
    loop {
        let steps = random.pick(&[1, 2, 4]);
        let mut pair = || {
            let mut pair = [(); 2].map(|()| coarse_point(random, steps));
            pair.sort_by(|a, b| a.1.total_cmp(&b.1));
            pair
        };
        let (left, right, [(_, top), (_, bottom)]) = (pair(), pair(), pair());
        let quarters = |at: f64| (4.0 * at) as i128;
        let height = |[a, b]: [Xy; 2]| quarters(b.1 - a.1);
        let scale = height(left) * height(right);
        if scale == 0 || top == bottom {
            continue;
        }
        let corner = |side @ [a, b]: [Xy; 2], y: f64| {
            let further = quarters(b.0 - a.0) * quarters(y - a.1) * (scale / height(side));
            (quarters(a.0) * scale + further, quarters(y) * scale)
        };
        let corners @ [a, b, c, d] = [
            corner(left, top),
            corner(left, bottom),
            corner(right, bottom),
            corner(right, top),
        ];
        if a.0 <= d.0 && b.0 <= c.0 && (a, b) != (d, c) {
            return (
                Trapezoid::new(top, bottom, left, right).unwrap(),
                corners,
                4 * scale,
            );
        }
    }
}

#[test]
fn a_trapezoid_touches_with_its_sides_its_top_and_its_bottom() {
    check(4000, |mut random| {
        let (longest, rule) = (random.pick(&[1, 1, 4]), random.pick(&RULES));
        let made = random.list(1..=longest, coarse_trapezoid);
        let list: Vec<_> = made.iter().map(|(trapezoid, ..)| *trapezoid).collect();
        let level = |pixel| {
            let depth = list.iter().filter(|one| holds_centre(one, pixel)).count();
            let is_met = made.iter().any(|&(_, corners, side)| {
                (0..4).any(|at| oracle::meets([corners[at], corners[(at + 1) % 4]], pixel, side))
            });
            255 * u8::from(is_met || oracle::is_inside(rule, depth as i32))
        };
        let expected: Vec<_> = oracle::pixels(WINDOW).map(level).collect();
        assert_same(
            &draw(&list, TOUCHED.rule(rule), WINDOW),
            &expected,
            WINDOW,
            (rule, &list),
        );
    });
}

#[test]
fn a_curve_touches_the_pixels_that_it_passes() {
    check(300, |mut random| {
        let (window, rule) = (scenes::window(&mut random), random.pick(&RULES));
        let path = outline(&ring(&mut random, window, 3.0));
        let fine = oracle::flatten(&path, Transform::IDENTITY, 0.01);
        let picture = draw(&path, TOUCHED.rule(rule), window);
        let aliased = draw(
            &path,
            TOUCHED.rule(rule).coverage(Coverage::Aliased),
            window,
        );
        // The chords' tolerance, the oracle's, and the rounding.
        let slack = 0.1 + 0.01 + 0.002;
        for ((x, y), (level, centre)) in
            oracle::pixels(window).zip(picture.into_iter().zip(aliased))
        {
            let distance = oracle::distance(&fine, (f64::from(x) + 0.5, f64::from(y) + 0.5));
            if distance < 0.5 - slack {
                assert_eq!(level, 255, "({x}, {y}) of {path:?}");
            } else if distance > 0.5_f64.sqrt() + slack {
                assert_eq!(level, centre, "({x}, {y}) of {path:?}");
            }
        }
    });
}

#[test]
fn a_shape_that_is_rounded_onto_a_border_shows_once_it_is_a_unit_wider() {
    let drawn = |right: f64| {
        let corners = [(1.0001, 0.0), (right, 0.0), (right, 1.0), (1.0001, 1.0)];
        draw(&corners, TOUCHED, Rect::new(0, 0, 3, 1))
    };
    assert_eq!(drawn(1.0004), [0, 0, 0]);
    assert_eq!(drawn(1.0004 + 1.0 / 1024.0), [0, 255, 0]);
}
