//! Trapezoids as shapes, and shapes cut into trapezoids.

use super::coverage::assert_shows;
use super::same_pixels::any_path;
use crate::oracle::scenes::{self, Scene};
use crate::oracle::{
    self, Contour, MODES, RULES, Random, SHARING_MODES, Xy, assert_same, assert_within, check,
    draw, new_filler,
};
use spanfill::{Coverage, FillRule, Options, Point, Rect, Transform, Trapezoid};

const WINDOW: Rect = Rect::new(-10, -10, 20, 20);

/// A trapezoid on the grid. Its sides often cross, and their points are seldom its corners.
pub fn trapezoid(random: &mut Random) -> Trapezoid {
    let mut point = || {
        let (x, y) = scenes::point(random, WINDOW, 3.0);
        oracle::rounded(&[vec![(x, y)]])[0][0]
    };
    let mut side = || loop {
        let [a, b] = [point(), point()];
        if (a.1 - b.1).abs() > 0.1 {
            return [a, b];
        }
    };
    let (left, right, [(_, a), (_, b)]) = (side(), side(), side());
    Trapezoid::new(a.min(b), a.max(b), left, right).unwrap()
}

fn x_at([a, b]: [Point; 2], y: f64) -> f64 {
    a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y)
}

/// The corners of what lies right of the left side and left of the right one.
pub fn region(trapezoid: &Trapezoid) -> Contour {
    let (left, right) = (trapezoid.left(), trapezoid.right());
    let (top, bottom) = (trapezoid.top(), trapezoid.bottom());
    let [above, below] = [top, bottom].map(|y| x_at(right, y) - x_at(left, y));
    let crossing = top + (bottom - top) * above / (above - below);
    let (top, bottom) = match (above >= 0.0, below >= 0.0) {
        (true, true) => (top, bottom),
        (true, false) => (top, crossing),
        (false, true) => (crossing, bottom),
        (false, false) => return Vec::new(),
    };
    let corners = [(left, top), (left, bottom), (right, bottom), (right, top)];
    corners.map(|(side, y)| (x_at(side, y), y)).to_vec()
}

pub fn holds_centre(trapezoid: &Trapezoid, (x, y): (i32, i32)) -> bool {
    let [x, y] = [x, y].map(|pixel| oracle::units(f64::from(pixel) + 0.5));
    let is_at_or_right_of = |side: [Point; 2]| {
        let [a, b] = side.map(|point| (oracle::units(point.x), oracle::units(point.y)));
        ((x - a.0) * (b.1 - a.1) - (y - a.1) * (b.0 - a.0)) * (b.1 - a.1).signum() >= 0
    };
    (oracle::units(trapezoid.top())..oracle::units(trapezoid.bottom())).contains(&y)
        && is_at_or_right_of(trapezoid.left())
        && !is_at_or_right_of(trapezoid.right())
}

fn area(contour: Contour) -> f64 {
    let cross = |(a, b): (Xy, Xy)| a.0 * b.1 - b.0 * a.1;
    oracle::edges(&[contour]).map(cross).sum::<f64>().abs() / 2.0
}

#[test]
fn aliased_trapezoids_fill_the_centres_between_their_lines() {
    check(3000, |mut random| {
        let longest = random.pick(&[1, 4, 20]);
        let (list, rule) = (random.list(1..=longest, trapezoid), random.pick(&RULES));
        let depth = |pixel| {
            list.iter()
                .filter(|trapezoid| holds_centre(trapezoid, pixel))
                .count()
        };
        let is_inside = |depth| {
            if rule == FillRule::EvenOdd {
                depth % 2 == 1
            } else {
                depth > 0
            }
        };
        let expected: Vec<_> = oracle::pixels(WINDOW)
            .map(|pixel| 255 * u8::from(is_inside(depth(pixel))))
            .collect();
        let options = Options::new().rule(rule).coverage(Coverage::Aliased);
        assert_same(
            &draw(&list, options, WINDOW),
            &expected,
            WINDOW,
            (rule, &list),
        );
    });
}

#[test]
fn anti_aliased_trapezoids_are_the_area_between_their_lines() {
    check(2000, |mut random| {
        let longest = random.pick(&[1, 4, 12]);
        let (list, rule) = (random.list(1..=longest, trapezoid), random.pick(&RULES));
        let mode = random.pick(&[Coverage::Smooth, Coverage::Exact]);
        let picture = draw(&list, Options::new().rule(rule).coverage(mode), WINDOW);
        let polygon: Vec<_> = list.iter().map(region).collect();
        assert_shows(&picture, &polygon, (rule, mode), WINDOW, &list);
    });
}

#[test]
fn area_is_that_of_what_is_drawn() {
    check(2000, |mut random| {
        let trapezoid = trapezoid(&mut random);
        assert!(
            (trapezoid.area() - area(region(&trapezoid))).abs() < 1e-6,
            "{trapezoid:?}"
        );
    });
}

#[test]
fn a_transform_moves_the_trapezoid() {
    check(1500, |mut random| {
        let trapezoid = trapezoid(&mut random);
        // Whole numbers keep the sides' points on the grid. Only a tilt rounds the corners.
        let transform =
            Transform::new([(); 6].map(|()| random.pick(&[-2.0, -1.0, 0.0, 0.0, 1.0, 1.0])));
        let is_tilted = transform.coefficients()[1] != 0.0;
        let mut expected = oracle::transformed(&[region(&trapezoid)], transform);
        if is_tilted {
            expected = oracle::rounded(&expected);
        }
        let options = Options::new().coverage(random.pick(&[Coverage::Smooth, Coverage::Exact]));
        let picture = draw(&trapezoid, options.transform(transform), WINDOW);
        let areas = oracle::areas(&expected, FillRule::NonZero, WINDOW);
        // A corner midway between two units may round either way.
        let levels = if is_tilted { 1.5 } else { 1.0 };
        assert_within(
            levels,
            &picture,
            &areas,
            WINDOW,
            (options, transform, trapezoid),
        );
    });
}

#[test]
fn a_list_that_tiles_a_rectangle_leaves_no_seam() {
    check(500, |mut random| {
        let mut heights = random.list(0..=6, |random| scenes::point(random, WINDOW, 0.0).1);
        heights.extend([-40.0, 40.0]);
        heights.sort_by(f64::total_cmp);
        let mut list = Vec::new();
        for band in heights.windows(2) {
            let dividers = random.int(0..=5);
            let [top, bottom] = [-40.0, 40.0].map(|y| {
                let mut ends = random.list(dividers..=dividers, |random| {
                    scenes::point(random, WINDOW, 0.0).0
                });
                ends.extend([-40.0, 40.0]);
                ends.sort_by(f64::total_cmp);
                ends.into_iter().map(move |x| (x, y))
            });
            let sides: Vec<[Xy; 2]> = top.zip(bottom).map(Into::into).collect();
            let between =
                |pair: &[[Xy; 2]]| Trapezoid::new(band[0], band[1], pair[0], pair[1]).unwrap();
            list.extend(sides.windows(2).map(between));
        }
        let options = scenes::options(&mut random);
        assert_same(
            &draw(&list, options, WINDOW),
            &[255; 400],
            WINDOW,
            (options, &list),
        );
    });
}

#[test]
fn a_side_reaches_any_distance_beyond_its_points() {
    let short = 1.0 / 1024.0;
    for (top, bottom) in [(-20.0, 20.0), (-1e6, 1e6), (-1e30, 1e30)] {
        let wedge = Trapezoid::new(
            top,
            bottom,
            [(0.0, 0.0), (0.0, short)],
            [(0.0, 0.0), (2.0 * short, short)],
        );
        let expected = [vec![(0.0, 0.0), (0.0, 20.0), (40.0, 20.0)]];
        for mode in MODES {
            let picture = draw(&wedge.unwrap(), Options::new().coverage(mode), WINDOW);
            assert_shows(
                &picture,
                &expected,
                (FillRule::NonZero, mode),
                WINDOW,
                wedge,
            );
        }
    }
}

#[test]
fn a_side_that_is_all_but_horizontal_leaves_the_area_a_number() {
    let (left, right) = ([(0.0, 0.0), (-1.0, 1e-320)], [(1.0, 0.0), (1.0, 1.0)]);
    // Below y = 0 the left side is farther left than any float.
    assert!(Trapezoid::new(-1.0, 1.0, left, right).unwrap().area() > 1e30);
}

#[test]
fn degenerate_trapezoids_draw_nothing() {
    let (left, right) = ([(0.0, 0.0), (1.0, 5.0)], [(6.0, 0.0), (5.0, 5.0)]);
    let cases = [
        ("bottom above top", 4.0, 1.0, left, right),
        ("bottom at top", 2.5, 2.5, left, right),
        ("sides swapped", 1.0, 4.0, right, left),
        ("sides coincide", 1.0, 4.0, left, left),
        ("horizontal side", 1.0, 4.0, [(0.0, 2.0), (3.0, 2.0)], right),
        ("side of one point", 1.0, 4.0, left, [(6.0, 2.0); 2]),
    ];
    for (name, top, bottom, left, right) in cases {
        let trapezoid = Trapezoid::new(top, bottom, left, right).unwrap();
        assert_eq!(
            (trapezoid.area(), trapezoid.corners()),
            (0.0, None),
            "{name}"
        );
        for mode in SHARING_MODES {
            assert_same(
                &draw(&trapezoid, Options::new().coverage(mode), WINDOW),
                &[0; 400],
                WINDOW,
                name,
            );
        }
    }
}

#[test]
fn the_pieces_of_a_shape_share_out_its_aliased_pixels() {
    check(1500, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let options = options.coverage(Coverage::Aliased);
        let pieces: Vec<_> = new_filler().trapezoids(&path, options).unwrap().collect();
        let whole = draw(&path, options, window);
        assert_same(
            &draw(&pieces, options, window),
            &whole,
            window,
            (options, &path),
        );

        let mut depths = vec![0; whole.len()];
        for piece in &pieces {
            for (depth, pixel) in depths.iter_mut().zip(oracle::pixels(window)) {
                *depth += u32::from(holds_centre(piece, pixel));
            }
        }
        let once: Vec<_> = whole
            .iter()
            .map(|&coverage| u32::from(coverage / 255))
            .collect();
        assert_same(&depths, &once, window, (options, &path));
    });
}

#[test]
fn the_pieces_of_a_polygon_add_up_to_its_area_pixel_by_pixel() {
    check(500, |mut random| {
        let (Scene { polygon, window }, rule) = (scenes::scene(&mut random), random.pick(&RULES));
        let (mut filler, path) = (new_filler(), oracle::path(&polygon));
        let pieces: Vec<_> = filler
            .trapezoids(&path, Options::new().rule(rule))
            .unwrap()
            .collect();
        // Signed area counts an overlap twice, and even-odd then shows it as a hole.
        let picture = draw(&pieces, Options::new().rule(FillRule::EvenOdd), window);
        // Tops and bottoms lie on the grid, so where edges cross, pieces promise no more than Smooth.
        assert_shows(
            &picture,
            &oracle::rounded(&polygon),
            (rule, Coverage::Smooth),
            window,
            &polygon,
        );
    });
}

#[test]
fn the_areas_of_the_pieces_add_up() {
    check(500, |mut random| {
        let polygon = oracle::rounded(&[random.list(3..=12, |random| {
            scenes::point(random, Rect::new(-9, -9, 18, 18), 0.0)
        })]);
        let (mut filler, rule) = (new_filler(), random.pick(&RULES));
        let pieces: Vec<_> = filler
            .trapezoids(&polygon[0], Options::new().rule(rule))
            .unwrap()
            .collect();
        let total: f64 = pieces.iter().map(Trapezoid::area).sum();
        let expected: f64 = oracle::areas(&polygon, rule, WINDOW).iter().sum();
        // A crossing is moved to the grid, which affects a strip one unit high across the window.
        let slack = 20.0 / 1024.0;
        assert!(
            (total - expected).abs() <= slack,
            "{total}, not {expected}: {rule:?} {polygon:?}"
        );
    });
}
