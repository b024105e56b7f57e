//! Polygon data as users hold it, and what paths and options tell of themselves.

use super::coverage::assert_shows;
use super::curves::{outline, reversed, ring};
use crate::oracle::scenes::{self, Scene};
use crate::oracle::{self, Contour, MODES, RULES, Xy, assert_same, check, draw};
use spanfill::{
    Command, Coverage, FillRule, Options, Path, PathBuilder, Point, Rect, Shape, Transform,
    Trapezoid,
};

const WINDOW: Rect = Rect::new(-4, -4, 8, 8);

#[test]
fn rings_are_one_shape_under_the_fill_rule() {
    check(500, |mut random| {
        let Scene { polygon, window } = scenes::scene(&mut random);
        let (rule, mode) = (random.pick(&RULES), random.pick(&MODES));
        let options = Options::new().rule(rule).coverage(mode);
        let picture = draw(&polygon, options, window);
        assert_shows(
            &picture,
            &oracle::rounded(&polygon),
            (rule, mode),
            window,
            &polygon,
        );

        let mut slices: Vec<&[Xy]> = polygon.iter().map(Vec::as_slice).collect();
        slices.insert(0, &[]);
        assert_same(
            &draw(&slices[..], options, window),
            &picture,
            window,
            &polygon,
        );
    });
}

#[test]
fn whole_numbers_name_the_corners_of_pixels() {
    check(500, |mut random| {
        let points = random.list(3..=6, |random| (random.int(-5..=5), random.int(-5..=5)));
        let real: Contour = points.iter().map(|&(x, y)| (x.into(), y.into())).collect();
        let arrays: Vec<[i32; 2]> = points.iter().map(|&point| point.into()).collect();
        let (rule, mode) = (random.pick(&RULES), random.pick(&MODES));
        let options = Options::new().rule(rule).coverage(mode);
        let shapes: [&dyn Shape; 3] = [&points, &arrays, &vec![points.clone()]];
        for shape in shapes {
            let picture = draw(shape, options, WINDOW);
            assert_shows(
                &picture,
                std::slice::from_ref(&real),
                (rule, mode),
                WINDOW,
                &points,
            );
        }
    });
}

#[test]
fn the_largest_whole_numbers_are_coordinates_too() {
    let half = [(i32::MIN, 0), (i32::MAX, 0), (0, i32::MAX)];
    for mode in MODES {
        let picture = draw(&half, Options::new().coverage(mode), WINDOW);
        assert_eq!(picture, [[0; 32], [255; 32]].concat(), "{mode:?}");
    }
}

#[test]
fn bare_literals_need_no_type() {
    let (options, window) = (Options::new(), Rect::new(0, 0, 2, 2));
    for picture in [
        draw(&[(0.0, 0.0), (2.0, 2.0), (0.0, 2.0)], options, window),
        draw(&[[0.0, 0.0], [2.0, 2.0], [0.0, 2.0]], options, window),
        draw(&[(0, 0), (2, 2), (0, 2)], options, window),
        draw(&[[0, 0], [2, 2], [0, 2]], options, window),
        draw(
            &vec![vec![(0.0, 0.0), (2.0, 2.0), (0.0, 2.0)]],
            options,
            window,
        ),
        draw(&[vec![[0, 0], [2, 2], [0, 2]]], options, window),
    ] {
        assert_eq!(picture, [128, 0, 255, 128]);
    }
    // As an `f32`, this would be another number.
    assert_eq!(Point::from((0.1, 0.0)).x, 0.1_f64);
}

#[test]
fn a_builder_takes_borrowed_points_and_tells_what_it_holds() {
    let points = vec![(1.0, 2.0), (5.0, -1.0), (3.0, 4.0)];
    let [a, b, c] = [0, 1, 2].map(|index| Point::new(points[index].0, points[index].1));
    let mut builder = PathBuilder::new();
    assert_eq!((builder.bounds(), builder.commands().count()), (None, 0));
    builder.polygon(&points);
    builder.polygon(&[[1, 2], [5, -1], [3, 4]][..]);
    builder.polygon([a, b, c].iter());
    let one = [
        Command::MoveTo(a),
        Command::LineTo(b),
        Command::LineTo(c),
        Command::Close,
    ];
    let bounds = Some((Point::new(1.0, -1.0), Point::new(5.0, 4.0)));
    for _ in 0..2 {
        assert_eq!(Vec::from_iter(builder.commands()), one.repeat(3));
        assert_eq!(builder.bounds(), bounds);
        // Nothing counts from a bad point on.
        builder.polygon([(f64::NAN, 0.0), (99.0, 99.0)]);
    }
}

#[test]
fn a_reversed_path_has_every_segment_backwards() {
    check(500, |mut random| {
        let rings = random.list(0..=3, |random| ring(random, WINDOW, 5.0));
        let joined = |contours: Vec<Path>| {
            let mut builder = PathBuilder::new();
            contours
                .iter()
                .for_each(|contour| contour.trace(&mut builder));
            builder.finish().unwrap()
        };
        let forwards = joined(rings.iter().map(|ring| outline(ring)).collect());
        let backwards = joined(
            rings
                .iter()
                .rev()
                .map(|ring| outline(&reversed(ring)))
                .collect(),
        );
        let mut path = forwards.clone();
        path.reverse();
        assert_eq!((&path, path.bounds()), (&backwards, forwards.bounds()));
        path.reverse();
        assert_eq!(path, forwards);
    });
}

#[test]
fn contours_without_a_move_of_their_own_are_reversed_too() {
    let mut path: Path = "M1 1 L2 1 L2 2 Z L0 5 Q3 3 4 4 M9 9".parse().unwrap();
    path.reverse();
    assert_eq!(
        path.to_string(),
        "M9 9 Z M4 4 Q3 3 0 5 L1 1 Z M2 2 L2 1 L1 1 Z"
    );
}

#[test]
fn ready_made_shapes_run_as_the_docs_say() {
    let runs_clockwise = |shape: &dyn Shape| {
        let mut builder = PathBuilder::new();
        shape.trace(&mut builder);
        let polygon = oracle::flatten(&builder.finish().unwrap(), Transform::IDENTITY, 0.1);
        oracle::edges(&polygon)
            .map(|(a, b)| a.0 * b.1 - b.0 * a.1)
            .sum::<f64>()
            > 0.0
    };
    assert!(runs_clockwise(&[(0, 0), (1, 0), (1, 1)]));
    assert!(!runs_clockwise(&Rect::new(1, 1, 2, 2)));
    assert!(!runs_clockwise(
        &Trapezoid::new(0.0, 1.0, [(0, 0), (0, 1)], [(2, 0), (3, 1)]).unwrap()
    ));
    assert!(runs_clockwise(&kurbo::Rect::new(0.0, 0.0, 2.0, 2.0)));
    assert!(runs_clockwise(&kurbo::Circle::new((0.0, 0.0), 2.0)));
    assert!(runs_clockwise(
        &tiny_skia::Rect::from_xywh(0.0, 0.0, 2.0, 2.0).unwrap()
    ));
    assert!(runs_clockwise(
        &tiny_skia::PathBuilder::from_circle(0.0, 0.0, 2.0).unwrap()
    ));
}

#[test]
fn options_tell_their_settings() {
    let settings = |options: Options| {
        (
            options.get_rule(),
            options.get_coverage(),
            options.get_transform(),
            options.get_tolerance(),
        )
    };
    let (options, scale) = (Options::new(), Transform::scale(2.0, 3.0));
    assert_eq!(
        settings(options),
        (
            FillRule::NonZero,
            Coverage::Smooth,
            Transform::IDENTITY,
            0.1
        )
    );
    let options = options
        .rule(FillRule::EvenOdd)
        .coverage(Coverage::Exact)
        .transform(scale);
    assert_eq!(
        settings(options),
        (FillRule::EvenOdd, Coverage::Exact, scale, 0.025)
    );
    assert_eq!(options.tolerance(0.5).get_tolerance(), 0.5);
}
