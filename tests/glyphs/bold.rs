//! Synthetic bold.

use super::{errors, fonts, picture, rectangle, window_around, worst};
use crate::oracle::{self, Contour};
use spanfill::glyph::{self, Image, Style, YAxis};
use spanfill::{Coverage, FillRule, Transform};

const EXACT: Style = Style::new().coverage(Coverage::Exact);

fn draw(polygon: &[Contour], style: Style) -> Image {
    glyph::render(&oracle::path(polygon), style).unwrap()
}

fn reversed(contour: Contour) -> Contour {
    contour.into_iter().rev().collect()
}

#[test]
fn a_frame_grows_right_and_up_and_its_hole_shrinks_whichever_way_it_runs() {
    let frame = |outer, hole| vec![outer, reversed(hole)];
    let thin = frame(rectangle(1.0, 0.0, 7.0, 8.0), rectangle(2.0, 1.0, 6.0, 7.0));
    let bold = frame(
        rectangle(1.0, 0.0, 7.75, 8.75),
        rectangle(2.75, 1.75, 6.0, 7.0),
    );
    let backwards: Vec<_> = thin.iter().cloned().map(reversed).collect();
    let expected = draw(&bold, EXACT);
    assert_eq!(draw(&thin, EXACT.embolden(0.75)), expected);
    assert_eq!(draw(&backwards, EXACT.embolden(0.75)), expected);
    assert_eq!(draw(&bold, EXACT.embolden(-0.75)), draw(&thin, EXACT));

    // The strength is in pixels, and up is up on the screen.
    let in_units = oracle::mapped(&thin, |(x, y)| (64.0 * x, -64.0 * y));
    let style = EXACT.y_axis(YAxis::Down).scale(1.0 / 64.0);
    assert_eq!(draw(&in_units, style.embolden(0.75)), expected);

    let oblique = EXACT.transform(Transform::new([1.0, 0.0, 0.25, 1.0, 0.0, 0.0]));
    assert_eq!(draw(&thin, oblique.embolden(0.75)), draw(&bold, oblique));
}

#[test]
fn each_side_of_a_regular_polygon_moves_by_half_the_strength() {
    oracle::check(200, |mut random| {
        let (sides, start) = (random.int(3..=12), random.real(0.0..7.0));
        let (radius, strength) = (random.real(3.0..8.0), random.real(-2.0..3.0));
        let step = random.pick(&[-1.0, 1.0]) * std::f64::consts::TAU / f64::from(sides);
        let ring = |radius: f64, (x, y): oracle::Xy| -> Contour {
            let angles = (0..sides).map(|corner| start + step * f64::from(corner));
            angles
                .map(|angle| (x + radius * angle.cos(), y + radius * angle.sin()))
                .collect()
        };
        let half = strength / 2.0;
        let expected = [ring(radius + half / (step / 2.0).cos(), (half, -half))];
        // Fonts repeat points, the first above all.
        let mut given = ring(radius, (0.0, 0.0));
        given.insert(1, given[1]);
        given.push(given[0]);

        let window = window_around(&expected);
        let image = draw(&[given], EXACT.y_axis(YAxis::Down).embolden(strength));
        let areas = oracle::areas(&expected, FillRule::NonZero, window);
        assert!(worst(errors(&picture(&image, window), &areas)) <= 1.5);
    });
}

#[test]
fn a_small_hole_closes_and_does_not_open_again() {
    let ring = [
        rectangle(0.0, 0.0, 5.0, 5.0),
        reversed(rectangle(2.0, 2.0, 3.0, 3.0)),
    ];
    for strength in [1.0, 2.0, 4.0] {
        let solid = rectangle(0.0, 0.0, 5.0 + strength, 5.0 + strength);
        assert_eq!(draw(&ring, EXACT.embolden(strength)), draw(&[solid], EXACT));
    }
}

#[test]
fn a_needle_does_not_shoot_out_and_anchors_stay_unseen() {
    let needle = vec![(0.0, 0.0), (20.0, 0.25), (0.0, 0.5)];
    // The tip moves by at most four halves of the strength, and all moves right by one half.
    assert!(draw(&[needle], EXACT.embolden(1.0)).placement().width <= 23);
    let anchors = [vec![(1.0, 1.0)], vec![(3.0, 0.0), (5.0, 4.0)]];
    assert!(draw(&anchors, EXACT.embolden(1.0)).placement().is_empty());
}

/// Moving a closed curve outwards by `d` adds `d` times its length to its area, and a little more or
/// less at the corners.
#[test]
fn a_letter_gains_the_ink_that_its_perimeter_foretells() {
    const STRENGTH: f64 = 1.0;
    // These two run opposite ways, and have no overlaps to hide a part of the perimeter.
    for glyph in [fonts::TRUETYPE, fonts::CFF]
        .map(|font| font.glyphs(48.0))
        .iter()
        .flatten()
    {
        let ink = |style| {
            let image = glyph::render(&glyph.outline, style).unwrap();
            image
                .data()
                .iter()
                .map(|&level| f64::from(level) / 255.0)
                .sum::<f64>()
        };
        let style = glyph.style.coverage(Coverage::Exact);
        let gain = ink(style.embolden(STRENGTH)) - ink(style);
        let perimeter: f64 = oracle::edges(&glyph.polygon())
            .map(|(a, b)| (b.0 - a.0).hypot(b.1 - a.1))
            .sum();
        let ratio = gain / (perimeter * STRENGTH / 2.0);
        assert!((0.85..1.15).contains(&ratio), "{}: {ratio}", glyph.name);
    }
}
