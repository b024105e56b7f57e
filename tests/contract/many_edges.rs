//! `Exact` on shapes of many edges: maps with a few flaws, and plots that cross everywhere.

use super::curves::{outline, reversed, segment};
use crate::oracle::scenes::{self, Scene};
use crate::oracle::{
    self, Contour, RULES, Random, assert_same, assert_within, check, crowds, draw, new_filler,
};
use spanfill::{
    Color, Coverage, FillRule, Filler, Mask, Options, Path, Pixmap, Rect, Transform, Trapezoid,
};
use std::f64::consts::TAU;

const EXACT: Options = Options::new().coverage(Coverage::Exact);

fn assert_is_the_area(mut random: Random, scene: fn(&mut Random) -> Scene) {
    let (Scene { polygon, window }, rule) = (scene(&mut random), random.pick(&RULES));
    let picture = draw(&polygon, EXACT.rule(rule), window);
    let areas = oracle::sliced_areas(&polygon, rule, window);
    assert_within(1.0, &picture, &areas, window, rule);
}

#[test]
fn a_nearly_clean_shape_gets_its_area() {
    check(100, |random| {
        assert_is_the_area(random, crowds::nearly_clean)
    });
}

#[test]
fn a_heavy_shape_gets_its_area() {
    check(25, |random| assert_is_the_area(random, crowds::heavy));
}

#[test]
fn a_woven_shape_gets_its_area() {
    check(40, |random| assert_is_the_area(random, crowds::woven));
}

/// Two tangles that are each scaled down to a dot, and joined by a few long edges.
fn knots(random: &mut Random) -> Scene {
    let (mut points, second) = (Contour::new(), random.pick(&[(31.0, 2.0), (7.0, 0.0)]));
    for ((x, y), counts) in [((2.0, 0.0), 200..=420), (second, 20..=80)] {
        points.extend(random.list(counts, |random| {
            (x + random.real(0.0..1.0), y + random.real(0.0..1.0))
        }));
    }
    points.extend([(20.5, 40.25), (-9.0, -30.5)]);
    Scene {
        polygon: oracle::rounded(&[points]),
        window: Rect::new(0, -1, 33, 5),
    }
}

#[test]
fn thousands_of_crossings_in_a_pixel_do_not_add_up() {
    check(20, |random| assert_is_the_area(random, knots));
}

#[test]
fn a_shape_with_knots_has_the_same_pixels_always() {
    check(12, |random| assert_no_bit_changes(random, knots));
}

/// Rule 6, for one scene.
fn assert_no_bit_changes(mut random: Random, scene: fn(&mut Random) -> Scene) {
    let Scene { polygon, window } = scene(&mut random);
    let any = scenes::options(&mut random);
    let options = random.pick(&[
        any,
        any.coverage(Coverage::Exact),
        any.coverage(Coverage::Exact),
    ]);
    let (mut filler, whole) = (new_filler(), draw(&polygon, options, window));
    for _ in 0..3 {
        let tile = scenes::part_of(&mut random, window);
        let picture = oracle::draw_with(&mut filler, &polygon, options, tile);
        let expected = oracle::crop(&whole, window, tile);
        assert_same(&picture, &expected, tile, ("a tile", options));
    }

    let mask = Mask::new(window.width(), window.height()).unwrap();
    let mut mask = mask.with_origin(window.x(), window.y());
    for mut band in mask.bands(window.height().div_ceil(random.pick(&[2, 5]))) {
        filler.fill(&polygon, options, &mut band).unwrap();
    }
    assert_same(mask.data(), &whole, window, ("bands", options));

    let mut changed = polygon.clone();
    let mut assert_same_after = |what: &str, change: &mut dyn FnMut(&mut Contour)| {
        changed.iter_mut().for_each(change);
        changed.rotate_left(1);
        assert_same(
            &draw(&changed, options, window),
            &whole,
            window,
            (what, options),
        );
    };
    assert_same_after("another start", &mut |contour| {
        let start = random.bits() as usize % contour.len();
        contour.rotate_left(start);
    });
    assert_same_after("the other way", &mut |contour| contour.reverse());
    assert_same_after("a closing line", &mut |contour| contour.push(contour[0]));

    let [dx, dy] = [(); 2].map(|()| random.int(-40_000..=40_000));
    let moved = Rect::new(
        window.x() + dx,
        window.y() + dy,
        window.width(),
        window.height(),
    );
    let shift = options.transform(Transform::translate(dx.into(), dy.into()));
    assert_same(&draw(&polygon, shift, moved), &whole, window, shift);
}

#[test]
fn a_nearly_clean_shape_has_the_same_pixels_always() {
    check(300, |random| {
        assert_no_bit_changes(random, crowds::nearly_clean)
    });
}

#[test]
fn a_heavy_shape_has_the_same_pixels_always() {
    check(40, |random| assert_no_bit_changes(random, crowds::heavy));
}

#[test]
fn a_woven_shape_has_the_same_pixels_always() {
    check(150, |random| assert_no_bit_changes(random, crowds::woven));
}

#[test]
fn repeated_edges_give_the_same_pixels_in_every_tile() {
    let (a, b, c) = ((40.0, 118.0), (17.0, 6.0), (23.0, 87.0));
    let mut rings = vec![vec![a, b, c], vec![b, a], vec![(54.0, 64.0), b, c]];
    let (options, canvas) = (EXACT.rule(FillRule::EvenOdd), Rect::new(0, 0, 128, 128));
    let whole = draw(&rings, options, canvas);
    let areas = oracle::areas(&rings, FillRule::EvenOdd, canvas);
    assert_within(1.0, &whole, &areas, canvas, "the area");

    rings.push(crowds::zigzag_far_off());
    assert_same(&draw(&rings, options, canvas), &whole, canvas, "far off");
    for (column, row) in oracle::pixels(Rect::new(0, 0, 16, 16)) {
        let tile = Rect::new(8 * column, 8 * row, 8, 8);
        let expected = oracle::crop(&whole, canvas, tile);
        assert_same(&draw(&rings, options, tile), &expected, tile, "a tile");
    }
    let [one, other] = [Filler::new(), Filler::scalar()].map(|mut filler| {
        let mut pixmap = Pixmap::new(128, 128).unwrap();
        filler
            .mosaic([(&rings, Color::WHITE)], options, &mut pixmap)
            .unwrap();
        pixmap
    });
    assert_eq!(one.data(), other.data());
}

#[test]
fn each_edge_of_a_thousand_slivers_adds_under_a_hundredth_of_a_level() {
    let sliver = |x: f64| vec![(x, 0.0), (x + 1.0 / 1024.0, 256.0), (x, 256.0)];
    let slivers: Vec<Contour> = (0..1000)
        .map(|index| sliver(f64::from(index) / 1024.0))
        .collect();
    let column = Rect::new(0, 0, 1, 256);
    let areas: Vec<f64> = (0..256)
        .map(|row| 1000.0 / 1024.0 * (f64::from(row) + 0.5) / 256.0)
        .collect();
    // The upright edges are on the grid, and are not rounded.
    assert_within(
        0.5 + 1000.0 / 100.0,
        &draw(&slivers, EXACT, column),
        &areas,
        column,
        "slivers",
    );
}

#[test]
fn many_curves_have_the_same_pixels_always() {
    check(60, |mut random| {
        let Scene { polygon, window } = crowds::nearly_clean(&mut random);
        let mut segments: Vec<_> = oracle::edges(&[polygon.concat()])
            .map(|(start, end)| {
                let near = Rect::new(start.0 as i32, start.1 as i32, 1, 1);
                segment(&mut random, start, end, near, 0.0)
            })
            .collect();
        let options = EXACT.rule(random.pick(&RULES));
        let whole = draw(&outline(&segments), options, window);
        segments.rotate_left(100);
        let tile = scenes::part_of(&mut random, window);
        let picture = draw(&outline(&reversed(&segments)), options, tile);
        assert_same(&picture, &oracle::crop(&whole, window, tile), tile, options);
    });
}

#[test]
fn the_trapezoids_of_a_large_shape_have_its_area() {
    check(20, |mut random| {
        let Scene { polygon, window } = crowds::nearly_clean(&mut random);
        let mut filler = new_filler();
        let pieces: Vec<Trapezoid> = filler.trapezoids(&polygon, EXACT).unwrap().collect();
        let corners = pieces.iter().filter_map(Trapezoid::corners);
        let regions: Vec<Contour> = corners
            .map(|corners| corners.map(|point| (point.x, point.y)).to_vec())
            .collect();
        let areas = oracle::sliced_areas(&regions, FillRule::NonZero, window);
        assert_within(1.0, &draw(&pieces, EXACT, window), &areas, window, "pieces");
    });
}

/// Fills a plot on the whole of `canvas`, and holds some `parts` of it to the truth and to tiles.
fn assert_plot(plot: &[Contour], canvas: Rect, parts: &[Rect]) {
    let (whole, polygon) = (draw(plot, EXACT, canvas), oracle::rounded(plot));
    let mut partial = 0;
    for &part in parts {
        let picture = oracle::crop(&whole, canvas, part);
        let areas = oracle::sliced_areas(&polygon, FillRule::NonZero, part);
        assert_within(1.0, &picture, &areas, part, "the plot");
        assert_same(&draw(plot, EXACT, part), &picture, part, "a tile");
        partial += areas
            .iter()
            .filter(|area| (0.02..0.98).contains(*area))
            .count();
    }
    assert!(partial >= 5, "only {partial} pixels were put to the test");
}

#[test]
fn a_noisy_stroked_chart_of_70_000_points_is_drawn() {
    let (mut random, mut line) = (Random(1), tiny_skia::PathBuilder::new());
    line.move_to(0.0, 240.0);
    for index in 1..70_000 {
        let x = 640.0 * f64::from(index) / 70_000.0;
        let noise: f64 = (0..4).map(|_| random.real(-20.0..20.0)).sum();
        line.line_to(x as f32, (240.0 + 100.0 * (x / 50.0).sin() + noise) as f32);
    }
    let stroke = tiny_skia::Stroke {
        width: 1.5,
        ..Default::default()
    };
    let mut builder = Path::builder();
    spanfill::Shape::trace(
        &line.finish().unwrap().stroke(&stroke, 1.0).unwrap(),
        &mut builder,
    );
    let plot = oracle::flatten(&builder.finish().unwrap(), Transform::IDENTITY, 1.0);
    let parts = [
        Rect::new(60, 280, 40, 3),
        Rect::new(220, 195, 40, 3),
        Rect::new(314, 240, 2, 2),
    ];
    assert_plot(&plot, Rect::new(0, 0, 640, 480), &parts);
}

#[test]
fn a_polygon_of_15_000_points_on_a_lattice_is_drawn() {
    let mut random = Random(1);
    let points = random.list(15_000..=15_000, |random| {
        [(); 2]
            .map(|()| 1.3 + 6.7 * f64::from(random.int(0..=9)))
            .into()
    });
    let parts = [
        Rect::new(0, 1, 12, 2),
        Rect::new(30, 30, 4, 2),
        Rect::new(58, 60, 6, 2),
    ];
    assert_plot(&[points], Rect::new(0, 0, 64, 64), &parts);
}

#[test]
fn eight_thousand_rectangles_with_coincident_sides_are_drawn() {
    let plot = Random(1).list(8000..=8000, |random| {
        let [x, y] = [(); 2].map(|()| 0.4 + 2.3 * f64::from(random.int(0..=120)));
        let [right, bottom] = [x, y].map(|start| start + 2.3 * f64::from(random.int(1..=3)));
        vec![(x, y), (right, y), (right, bottom), (x, bottom)]
    });
    let parts = [Rect::new(0, 0, 300, 3), Rect::new(100, 140, 100, 8)];
    assert_plot(&plot, Rect::new(0, 0, 300, 300), &parts);
}

#[test]
fn two_thousand_copies_of_a_star_are_drawn() {
    let star: Contour = (0..5)
        .map(|index| (0.1 + TAU * 0.4 * f64::from(index)).sin_cos())
        .map(|(sin, cos)| (50.0 + 45.0 * sin, 50.0 + 45.0 * cos))
        .collect();
    let (canvas, one) = (Rect::new(0, 0, 100, 100), [star.clone()]);
    let areas = oracle::areas(&oracle::rounded(&one), FillRule::NonZero, canvas);
    let copies = vec![star; 2000];
    assert_within(1.0, &draw(&copies, EXACT, canvas), &areas, canvas, "stars");
    assert_eq!(
        draw(&copies, EXACT.rule(FillRule::EvenOdd), canvas),
        [0; 10_000]
    );
}

#[test]
fn a_hundred_thousand_dots_are_drawn() {
    let plot = Random(1).list(100_000..=100_000, |random| {
        let [x, y] =
            [320.0, 240.0].map(|mean| mean + (0..4).map(|_| random.real(-60.0..60.0)).sum::<f64>());
        let corners = (0..8).map(|index| (TAU * f64::from(index) / 8.0).sin_cos());
        corners
            .map(|(sin, cos)| (x + 1.5 * cos, y + 1.5 * sin))
            .collect()
    });
    let parts = [Rect::new(100, 240, 240, 2), Rect::new(280, 80, 80, 4)];
    assert_plot(&plot, Rect::new(0, 0, 640, 480), &parts);
}

#[test]
fn a_random_polygon_of_6500_points_is_drawn_whole() {
    let points = Random(1).list(6500..=6500, |random| {
        (random.real(0.0..64.0), random.real(0.0..64.0))
    });
    let parts = [Rect::new(0, 0, 64, 1), Rect::new(30, 30, 4, 2)];
    assert_plot(&[points], Rect::new(0, 0, 64, 64), &parts);
}
