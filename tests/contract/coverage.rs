//! Each coverage mode against its definition.

use crate::oracle::scenes::{self, Scene};
use crate::oracle::{self, Contour, MODES, RULES, Random, assert_same, assert_within, check, draw};
use spanfill::{Coverage, FillRule, Options, Rect, Transform};
use std::fmt::Debug;

/// Holds `picture` to all that `mode` promises of `polygon`, whose vertices are taken as they are.
#[track_caller]
pub fn assert_shows(
    picture: &[u8],
    polygon: &[Contour],
    (rule, mode): (FillRule, Coverage),
    window: Rect,
    case: impl Debug,
) {
    let case = (rule, mode, case);
    if mode == Coverage::Aliased {
        return assert_same(
            picture,
            &oracle::centres(polygon, rule, window),
            window,
            case,
        );
    }
    if mode == Coverage::Touched {
        return assert_same(
            picture,
            &oracle::touched(polygon, rule, window),
            window,
            case,
        );
    }
    let areas = oracle::areas(polygon, rule, window);
    if mode == Coverage::Exact {
        return assert_within(1.0, picture, &areas, window, case);
    }
    let is_promised = oracle::overlap_free(polygon, window);
    let areas: Vec<_> = is_promised
        .iter()
        .zip(areas)
        .map(|(is_promised, area)| is_promised.then_some(area))
        .collect();
    assert_within(1.0, picture, &areas, window, case);
}

/// Holds an aliased `picture` to `polygon`, except within `slack` pixels of its edges.
#[track_caller]
pub fn assert_shows_within(
    slack: f64,
    picture: &[u8],
    polygon: &[Contour],
    rule: FillRule,
    window: Rect,
    case: impl Debug,
) {
    let expected = oracle::centres(polygon, rule, window);
    for ((x, y), (got, expected)) in oracle::pixels(window).zip(picture.iter().zip(&expected)) {
        if got != expected {
            let distance = oracle::distance(polygon, (f64::from(x) + 0.5, f64::from(y) + 0.5));
            assert!(
                distance <= slack,
                "({x}, {y}) is wrong, {distance} from an edge: {rule:?} {case:?}"
            );
        }
    }
}

fn assert_fills(random: &mut Random, scene: fn(&mut Random) -> Scene, mode: Coverage) {
    let (Scene { polygon, window }, rule) = (scene(random), random.pick(&RULES));
    let picture = draw(
        &oracle::path(&polygon),
        Options::new().rule(rule).coverage(mode),
        window,
    );
    assert_shows(
        &picture,
        &oracle::rounded(&polygon),
        (rule, mode),
        window,
        &polygon,
    );
}

#[test]
fn aliased_fills_the_centres_that_are_inside() {
    check(5000, |mut random| {
        assert_fills(&mut random, scenes::scene, Coverage::Aliased)
    });
}

#[test]
fn smooth_is_the_area_where_a_pixel_holds_two_neighbouring_windings() {
    check(2000, |mut random| {
        assert_fills(&mut random, scenes::scene, Coverage::Smooth)
    });
}

/// Nothing overlaps or crosses here, but a pixel holds three winding numbers.
#[test]
fn smooth_can_be_far_off_where_two_outlines_pass_through_a_pixel() {
    let bar = |from, to| vec![(from, 0.0), (to, 0.0), (to, 1.0), (from, 1.0)];
    let square = |from, to| vec![(from, from), (to, from), (to, to), (from, to)];
    for (polygon, rule, pixel, signed, area) in [
        (
            [bar(0.0, 0.4), bar(1.0, 0.6)],
            FillRule::NonZero,
            Rect::new(0, 0, 1, 1),
            0,
            204,
        ),
        (
            [square(0.4, 5.6), square(0.6, 5.4)],
            FillRule::EvenOdd,
            Rect::new(0, 2, 1, 1),
            255,
            51,
        ),
    ] {
        assert_eq!(oracle::overlap_free(&polygon, pixel), [false]);
        let options = Options::new().rule(rule);
        assert_eq!(draw(&polygon, options, pixel), [signed]);
        assert_eq!(
            draw(&polygon, options.coverage(Coverage::Exact), pixel),
            [area]
        );
    }
}

#[test]
fn touched_fills_the_centres_and_the_pixels_that_the_outline_meets() {
    check(3000, |mut random| {
        assert_fills(&mut random, scenes::scene, Coverage::Touched)
    });
}

#[test]
fn exact_is_the_area() {
    check(2000, |mut random| {
        assert_fills(&mut random, scenes::scene, Coverage::Exact)
    });
}

#[test]
fn windows_of_several_bands_are_right() {
    check(24, |mut random| {
        let mode = random.pick(&MODES);
        assert_fills(&mut random, scenes::large_scene, mode);
    });
}

#[test]
fn vertices_are_rounded_once_after_the_transform() {
    check(1000, |mut random| {
        let window = Rect::new(-8, -8, 16, 16);
        let polygon = vec![random.list(3..=20, |random| scenes::point(random, window, 0.0))];
        let transform = Transform::new([(); 6].map(|()| {
            let any = random.real(-2.0..2.0);
            random.pick(&[0.0, 1.0, -1.0, 0.5, any, any])
        }));
        let (rule, mode) = (random.pick(&RULES), random.pick(&MODES));
        let options = Options::new()
            .rule(rule)
            .coverage(mode)
            .transform(transform);
        let expected = oracle::rounded(&oracle::transformed(&polygon, transform));
        assert_shows(
            &draw(&polygon[0], options, window),
            &expected,
            (rule, mode),
            window,
            (&polygon, transform),
        );
    });
}

#[test]
fn half_a_unit_rounds_rightwards() {
    let aliased = Options::new().coverage(Coverage::Aliased);
    for x in [-7, 7] {
        let midway = f64::from(x) + 0.5 + 0.5 / 1024.0;
        let right_of = |left| [(left, 0.0), (9.0, 0.0), (9.0, 1.0), (left, 1.0)];
        assert_eq!(draw(&right_of(midway), aliased, Rect::new(x, 0, 1, 1)), [0]);
        assert_eq!(
            draw(&right_of(midway - 1e-9), aliased, Rect::new(x, 0, 1, 1)),
            [255]
        );
    }
}

/// Many edges in one pixel: what is lost to rounding on each must not add up.
#[test]
fn many_slivers_in_a_pixel_add_up_to_their_area() {
    check(60, |mut random| {
        let window = Rect::new(0, 0, 3, 3);
        let (teeth, lean) = (random.pick(&[10, 40, 120]), random.real(-1.0..1.0));
        let (top, bottom) = (random.real(0.0..1.4), random.real(1.6..3.0));
        let mut comb = vec![(2.0, 4.0), (1.0, 4.0)];
        comb.extend((0..=2 * teeth).map(|index| {
            let x = 1.0 + f64::from(index) / f64::from(2 * teeth);
            if index % 2 == 0 {
                (x, bottom)
            } else {
                (x + lean, top)
            }
        }));
        let turn = random.pick(&[
            Transform::IDENTITY,
            Transform::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]),
        ]);
        let polygon = oracle::rounded(&oracle::transformed(&[comb], turn));
        for mode in MODES {
            let picture = draw(&polygon[0], Options::new().coverage(mode), window);
            assert_shows(
                &picture,
                &polygon,
                (FillRule::NonZero, mode),
                window,
                (teeth, lean, top, bottom, turn),
            );
        }
    });
}

/// The depths around each power of two at which a counter of 16 bits would wrap.
#[test]
fn deep_windings_are_right() {
    let window = Rect::new(0, 0, 4, 3);
    let square = vec![(1.0, 1.0), (3.0, 1.0), (3.0, 2.0), (1.0, 2.0)];
    let reversed: Contour = square.iter().rev().copied().collect();
    for depth in [32_000, 32_767, 32_768, 65_536, 65_537, 131_072] {
        for contour in [&square, &reversed] {
            let path = oracle::path(&vec![contour.clone(); depth]);
            for (rule, mode) in RULES
                .into_iter()
                .flat_map(|rule| MODES.map(|mode| (rule, mode)))
            {
                let inside = if rule == FillRule::EvenOdd && depth % 2 == 0 {
                    0
                } else {
                    255
                };
                let expected = [0, 0, 0, 0, 0, inside, inside, 0, 0, 0, 0, 0];
                let picture = draw(&path, Options::new().rule(rule).coverage(mode), window);
                assert_same(&picture, &expected, window, (depth, rule, mode));
            }
        }
    }
}

#[test]
fn an_edge_is_smooth_beside_a_deep_winding() {
    let window = Rect::new(0, 0, 6, 1);
    let mut polygon = vec![vec![(1.0, 0.0), (2.0, 0.0), (2.0, 1.0), (1.0, 1.0)]; 70_000];
    polygon.push(vec![(3.0, 0.0), (5.25, 0.0), (5.25, 1.0), (3.75, 1.0)]);
    for mode in [Coverage::Smooth, Coverage::Exact] {
        let picture = draw(
            &oracle::path(&polygon),
            Options::new().coverage(mode),
            window,
        );
        assert_within(
            1.0,
            &picture,
            &[0.0, 1.0, 0.0, 0.625, 1.0, 0.25],
            window,
            mode,
        );
    }
}

#[test]
fn more_than_half_a_million_vertices_are_right() {
    // A ragged left side that runs down through several bands, with 16 vertices a row.
    let window = Rect::new(0, 0, 8, 34_000);
    let mut random = Random(1);
    let mut contour = vec![(7.5, 34_000.0), (7.5, 0.0)];
    contour.extend((0..=16 * 34_000).map(|index| (random.real(0.0..6.0), f64::from(index) / 16.0)));
    assert!(contour.len() > 1 << 19);
    let polygon = oracle::rounded(&[contour]);
    for mode in MODES {
        let picture = draw(&polygon[0], Options::new().coverage(mode), window);
        for top in [0, 16_380, 32_760, 33_990] {
            let part = Rect::new(0, top, 8, 10);
            assert_shows(
                &oracle::crop(&picture, window, part),
                &polygon,
                (FillRule::NonZero, mode),
                part,
                "ragged",
            );
        }
    }
}

/// At each row border, the left sides lie just before the midpoint between two units and the right
/// sides just after it, so that rounding them there would widen every stripe.
#[test]
fn roundings_at_row_borders_do_not_add_up() {
    let (window, unit) = (Rect::new(0, 0, 1, 1), 1.0 / 1024.0);
    for count in [2, 3, 4, 8, 32, 128] {
        let stripe = |index| {
            let left = f64::from(index) / f64::from(count + 1);
            let right = left + 3.0 * unit;
            vec![
                (left, -49.0),
                (left + unit, 52.0),
                (right + unit, 49.0),
                (right, -52.0),
            ]
        };
        let polygon = oracle::rounded(&(0..count).map(stripe).collect::<Vec<_>>());
        for mode in MODES {
            let picture = draw(
                &oracle::path(&polygon),
                Options::new().coverage(mode),
                window,
            );
            assert_shows(&picture, &polygon, (FillRule::NonZero, mode), window, count);
        }
    }
}

/// Each hourglass is one unit high, so its edges cross between two lines of the grid.
#[test]
fn crossings_between_grid_lines_do_not_add_up() {
    let (window, unit) = (Rect::new(0, 0, 1, 1), 1.0 / 1024.0);
    for count in [4, 16, 256] {
        let hourglass = |index| {
            let y = f64::from(2 * index) * unit;
            vec![(0.0, y), (1.0, y + unit), (0.0, y + unit), (1.0, y)]
        };
        let polygon: Vec<_> = (0..count).map(hourglass).collect();
        let exact = Options::new().coverage(Coverage::Exact);
        let picture = draw(&oracle::path(&polygon), exact, window);
        assert_within(
            1.0,
            &picture,
            &[f64::from(count) * unit / 2.0],
            window,
            count,
        );
    }
}
