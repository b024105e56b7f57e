//! Any coordinate is drawn, and degenerate shapes are no error.

use super::coverage::{assert_shows, assert_shows_within};
use crate::oracle::{self, MODES, RULES, Xy, assert_same, assert_within, check, draw, scenes};
use spanfill::limits::{GUARD, MAX_COORDINATE};
use spanfill::{Coverage, FillRule, Options, Path, Rect, Transform, Trapezoid};

const WINDOW: Rect = Rect::new(-4, -4, 8, 8);

#[test]
fn a_far_triangle_shows_what_a_near_one_does() {
    // The slopes are exact at every size, so the cut at the guard square loses nothing.
    let triangles = |far: f64| {
        [
            vec![(-far, -far), (far, far), (-far, far)],
            vec![(-far, far / 4.0), (far, -far / 4.0), (0.0, far)],
            vec![(0.5, -far), (0.5, far), (far, 0.0)],
            vec![(-far, 1.25), (far, 1.25), (0.0, -far)],
            vec![(0.0, 0.0), (far, far / 2.0), (far / 2.0, far)],
        ]
    };
    for far in [2e6, 3e9, 1e15, 1e19, 1e30, MAX_COORDINATE] {
        for (triangle, near) in triangles(far).into_iter().zip(triangles(64.0)) {
            for mode in MODES {
                let picture = draw(&triangle, Options::new().coverage(mode), WINDOW);
                assert_shows(
                    &picture,
                    std::slice::from_ref(&near),
                    (FillRule::NonZero, mode),
                    WINDOW,
                    &triangle,
                );
            }
        }
    }
}

#[test]
fn the_cut_at_the_guard_square_moves_an_edge_by_less_than_a_unit() {
    check(2000, |mut random| {
        let (window, rule) = (scenes::window(&mut random), random.pick(&RULES));
        let far = random.pick(&[2e6, 1e8, 1e10]);
        let polygon = oracle::rounded(&[random.list(3..=8, |random| {
            let (x, y) = scenes::point(random, window, 2.0);
            let reach = random.pick(&[1.0, far]);
            (
                x + random.real(-reach..reach),
                y + random.real(-reach..reach),
            )
        })]);
        let picture = draw(
            &polygon[0],
            Options::new().rule(rule).coverage(Coverage::Aliased),
            window,
        );
        assert_shows_within(1.0 / 1024.0, &picture, &polygon, rule, window, &polygon);
    });
}

#[test]
fn the_largest_square_covers_the_corners_of_the_guard_square() {
    let far = MAX_COORDINATE;
    let square = [(-far, -far), (far, -far), (far, far), (-far, far)];
    for mode in MODES {
        for (x, y) in [
            (-GUARD, -GUARD),
            (GUARD - 2, -GUARD),
            (GUARD - 2, GUARD - 2),
            (0, 0),
        ] {
            assert_eq!(
                draw(
                    &square,
                    Options::new().coverage(mode),
                    Rect::new(x, y, 2, 2)
                ),
                [255; 4]
            );
        }
    }
}

#[test]
fn a_huge_curve_is_drawn_where_it_is_in_view() {
    // The parabola y = x² / size, whose apex is as good as flat.
    for size in [1e7, 1e12, 1e25, MAX_COORDINATE] {
        let mut builder = Path::builder();
        builder.move_to(-size, size);
        builder.quad_to(0.0, -size, size, size);
        let path = builder.finish().unwrap();
        let below: Vec<f64> = oracle::pixels(WINDOW)
            .map(|(_, y)| f64::from(y >= 0))
            .collect();
        for mode in oracle::SHARING_MODES {
            let picture = draw(&path, Options::new().coverage(mode).tolerance(0.01), WINDOW);
            assert_within(1.0 + 255.0 * 0.01, &picture, &below, WINDOW, (size, mode));
        }
    }
}

#[test]
fn open_contours_close_themselves() {
    check(300, |mut random| {
        let (scene, options) = (scenes::scene(&mut random), scenes::options(&mut random));
        let mut builder = Path::builder();
        for contour in &scene.polygon {
            builder.move_to(contour[0].0, contour[0].1);
            contour[1..]
                .iter()
                .for_each(|&(x, y)| builder.line_to(x, y));
        }
        let paths = [builder.finish().unwrap(), oracle::path(&scene.polygon)];
        let [open, closed] = paths.map(|path| draw(&path, options, scene.window));
        assert_same(&open, &closed, scene.window, &scene);
    });
}

#[test]
fn a_line_after_a_close_starts_where_that_contour_began() {
    let mut builder = Path::builder();
    builder.polygon([(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)]);
    builder.line_to(-4.0, 0.0);
    builder.line_to(-4.0, -4.0);
    let expected = [
        vec![(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)],
        vec![(0.0, 0.0), (-4.0, 0.0), (-4.0, -4.0)],
    ];
    let picture = draw(&builder.finish().unwrap(), Options::new(), WINDOW);
    assert_shows(
        &picture,
        &expected,
        (FillRule::NonZero, Coverage::Smooth),
        WINDOW,
        "two triangles",
    );
}

#[test]
fn empty_and_flat_shapes_draw_nothing() {
    let flat: [&[Xy]; 8] = [
        &[],
        &[(0.5, 0.5)],
        &[(0.5, 0.5); 30],
        &[(-3.3, -2.1), (3.7, 2.9)],
        &[(-3.5, 0.5), (3.5, 0.5), (1.0, 0.5)],
        &[(0.5, -3.5), (0.5, 3.5), (0.5, 1.0)],
        &[(-3.5, -3.5), (0.5, 0.5), (2.5, 2.5)],
        &[(-1e30, -3e29), (2e30, 7e29)],
    ];
    for options in oracle::SHARING_MODES.map(|mode| Options::new().coverage(mode)) {
        for points in flat {
            assert_eq!(
                draw(points, options, WINDOW),
                [0; 64],
                "{points:?} {options:?}"
            );
        }
        assert_eq!(draw(&Path::default(), options, WINDOW), [0; 64]);
        assert_eq!(draw(&Vec::<Trapezoid>::new(), options, WINDOW), [0; 64]);
        let squashed = options.transform(Transform::scale(1.0, 0.0));
        assert_eq!(
            draw(&[(0.0, 0.0), (3.0, 0.0), (3.0, 3.0)], squashed, WINDOW),
            [0; 64]
        );
    }
}

#[test]
fn points_of_every_type_fill_alike() {
    let triangle = [(0.25_f32, 0.5_f32), (3.0, 1.0), (1.5, 3.75)];
    let wide = triangle.map(|(x, y)| (f64::from(x), f64::from(y)));
    let options = Options::new();
    let pictures = [
        draw(&triangle, options, WINDOW),
        draw(&triangle.map(<[f32; 2]>::from)[..], options, WINDOW),
        draw(&wide.to_vec(), options, WINDOW),
        draw(&wide.map(<[f64; 2]>::from), options, WINDOW),
        draw(&wide.map(spanfill::Point::from), options, WINDOW),
    ];
    for picture in pictures {
        assert_shows(
            &picture,
            &[wide.to_vec()],
            (FillRule::NonZero, Coverage::Smooth),
            WINDOW,
            "triangle",
        );
    }
}
