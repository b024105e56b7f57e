//! Dropout control without stubs: rule 6 of the TrueType scan converter.

use super::dropout::{CONTROLLED, PLAIN, Pixel, ink};
use super::{rectangle, text_rows, window_around};
use crate::oracle::{self, Contour, Xy};
use spanfill::FillRule;
use spanfill::glyph::{self, Style, YAxis};
use std::collections::BTreeSet;

const NO_STUBS: Style = CONTROLLED.stubs(false);

#[test]
fn the_tip_of_a_corner_gains_no_pixel_whichever_way_it_points() {
    let triangle = [(0.0, 0.0), (4.0, 0.0), (2.0, 2.5625)];
    let draw = |outline: [Xy; 3], style| text_rows(&glyph::render(&outline, style).unwrap());
    assert_eq!(
        draw(triangle, CONTROLLED.y_axis(YAxis::Up)),
        ["..#.", ".##.", "####"]
    );
    assert_eq!(draw(triangle, NO_STUBS.y_axis(YAxis::Up)), [".##.", "####"]);
    assert_eq!(draw(triangle, NO_STUBS), ["####", ".##."]);
    assert_eq!(
        draw(triangle.map(|(x, y)| (y, x)), NO_STUBS),
        ["#.", "##", "##", "#."]
    );
    assert_eq!(
        draw(triangle.map(|(x, y)| (-y, x)), NO_STUBS),
        [".#", "##", "##", ".#"]
    );
}

#[test]
fn a_hairline_loses_only_its_ends_and_a_dot_is_lost() {
    let pixels =
        |outline: Contour| Vec::from_iter(ink(&glyph::render(&outline, NO_STUBS).unwrap()));
    assert_eq!(pixels(rectangle(0.6, 0.0, 0.9, 4.0)), [(0, 1), (0, 2)]);
    assert_eq!(pixels(rectangle(0.0, 0.6, 4.0, 0.9)), [(1, 0), (2, 0)]);
    assert_eq!(pixels(rectangle(0.6, 0.6, 0.9, 0.9)), []);
    // Its right side runs through the centres, which a row and a column see differently.
    let diagonal = pixels(vec![(0.0, 0.0), (5.0, 5.0), (4.75, 5.0), (-0.25, 0.0)]);
    assert!(
        (1..4).all(|at| diagonal.contains(&(at, at))),
        "{diagonal:?}"
    );
}

/// Where the outline crosses the line between two neighbouring centres, as shares of the way.
fn crossings(polygon: &[Contour], from: Pixel, to: Pixel) -> Vec<f64> {
    let (dx, dy) = (f64::from(to.0 - from.0), f64::from(to.1 - from.1));
    let turned = oracle::mapped(polygon, |(x, y)| {
        let (x, y) = (x - f64::from(from.0) - 0.5, y - f64::from(from.1) - 0.5);
        (x * dx + y * dy, x * dy + y * dx)
    });
    let across = oracle::edges(&turned).filter(|(a, b)| (a.1 <= 0.0) != (b.1 <= 0.0));
    let places = across.map(|(a, b)| a.0 - a.1 * (b.0 - a.0) / (b.1 - a.1));
    let mut places: Vec<_> = places.filter(|at| (0.0..1.0).contains(at)).collect();
    places.sort_by(f64::total_cmp);
    places
}

/// The specification's own test: two contours must cross the other sides of both squares that have
/// the line between the centres as a side.
fn goes_on(polygon: &[Contour], a: Pixel, b: Pixel) -> bool {
    [-1, 1].into_iter().all(|way| {
        let [c, d] = [a, b].map(|(x, y)| (x + way * (b.1 - a.1), y + way * (b.0 - a.0)));
        let sides = [(a, c), (b, d), (c, d)].map(|(from, to)| crossings(polygon, from, to).len());
        sides.iter().sum::<usize>() >= 2
    })
}

#[test]
fn the_pixels_added_are_those_that_the_specification_names() {
    oracle::check(1000, |mut random| {
        let point = |random: &mut oracle::Random| (random.real(-6.0..6.0), random.real(-6.0..6.0));
        let polygon = oracle::rounded(&[random.list(3..=6, point)]);
        let draw =
            |style: Style| ink(&glyph::render(&polygon[0], style.rule(FillRule::EvenOdd)).unwrap());
        let plain = draw(PLAIN);
        let mut added = BTreeSet::new();
        for a in oracle::pixels(window_around(&polygon)) {
            for b in [(a.0 + 1, a.1), (a.0, a.1 + 1)] {
                let places = crossings(&polygon, a, b);
                // Crossings are found to a grid step, so closer calls than that may go either way.
                let is_near = |a: f64, b: f64| (a - b).abs() < 1.0 / 1024.0;
                let is_close =
                    |two: &[f64]| is_near(two[0], two[1]) || is_near((two[0] + two[1]) / 2.0, 0.5);
                if places.windows(2).any(is_close)
                    || places.iter().any(|&at| is_near(at, at.round()))
                {
                    return;
                }
                if !plain.contains(&a)
                    && !plain.contains(&b)
                    && !places.is_empty()
                    && goes_on(&polygon, a, b)
                {
                    added.extend(
                        places
                            .chunks(2)
                            .map(|ends| if ends[0] + ends[1] < 1.0 { a } else { b }),
                    );
                }
            }
        }
        assert_eq!(draw(NO_STUBS), &plain | &added, "{polygon:?}");
    });
}
