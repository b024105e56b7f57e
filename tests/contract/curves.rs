//! Curves stay within their tolerance.

use super::coverage::assert_shows_within;
use crate::oracle::{self, Random, Xy, check, draw, new_filler, scenes};
use spanfill::limits::MIN_TOLERANCE;
use spanfill::{Coverage, FillRule, Options, Path, Rect, Transform};

/// The control points of a line, a quadratic or a cubic, its ends included.
pub type Segment = Vec<Xy>;

/// A line or a curve, with any inner control points within `margin` of `window`.
pub fn segment(random: &mut Random, start: Xy, end: Xy, window: Rect, margin: f64) -> Segment {
    let controls = random.list(0..=2, |random| {
        let fresh = scenes::point(random, window, margin);
        random.pick(&[start, end, fresh, fresh, fresh, fresh])
    });
    [vec![start], controls, vec![end]].concat()
}

/// Segments that join up, the last to the first.
pub fn ring(random: &mut Random, window: Rect, margin: f64) -> Vec<Segment> {
    let joints = vec![random.list(1..=5, |random| scenes::point(random, window, margin))];
    oracle::edges(&joints)
        .map(|(start, end)| segment(random, start, end, window, margin))
        .collect()
}

pub fn reversed(segments: &[Segment]) -> Vec<Segment> {
    let backwards = |segment: &Segment| segment.iter().rev().copied().collect();
    segments.iter().rev().map(backwards).collect()
}

/// One contour, of segments that join up.
pub fn outline(segments: &[Segment]) -> Path {
    let mut builder = Path::builder();
    builder.move_to(segments[0][0].0, segments[0][0].1);
    for segment in segments {
        match segment[1..] {
            [end] => builder.line_to(end.0, end.1),
            [a, end] => builder.quad_to(a.0, a.1, end.0, end.1),
            [a, b, end] => builder.cubic_to(a.0, a.1, b.0, b.1, end.0, end.1),
            _ => panic!("{segment:?} is no segment"),
        }
    }
    builder.finish().unwrap()
}

/// The oracle's own tolerance.
const FINE: f64 = 1.0 / 4096.0;

/// What the oracle's flattening and the two roundings of vertices add to a tolerance.
const SLACK: f64 = FINE + std::f64::consts::SQRT_2 / 1024.0;

#[test]
fn a_pixel_is_wrong_only_within_the_tolerance_of_a_curve() {
    check(500, |mut random| {
        let window = scenes::window(&mut random);
        let margin = random.pick(&[0.0, 0.0, 10.0, 10.0, 300.0, 20_000.0]);
        let path = outline(&ring(&mut random, window, margin));
        let (rule, tolerance) = (
            random.pick(&oracle::RULES),
            random.pick(&[MIN_TOLERANCE, 0.02, 0.1, 0.7, 3.0]),
        );
        let options = Options::new()
            .rule(rule)
            .coverage(Coverage::Aliased)
            .tolerance(tolerance);

        let fine = oracle::flatten(&path, Transform::IDENTITY, FINE);
        let picture = draw(&path, options, window);
        assert_shows_within(
            tolerance + SLACK,
            &picture,
            &fine,
            rule,
            window,
            (tolerance, &path),
        );
    });
}

/// The sides of the trapezoids are the chords, so they can be measured without any pixels.
#[test]
fn chords_stay_within_the_tolerance_after_the_transform() {
    check(150, |mut random| {
        let path = outline(&ring(&mut random, Rect::new(0, 0, 4, 4), 0.0));
        let scale = random.pick(&[0.5, 3.0, 40.0]);
        let transform = Transform::new([(); 6].map(|()| random.real(-scale..scale)));
        let options = Options::new().rule(FillRule::EvenOdd).transform(transform);
        let (options, tolerance) = random.pick(&[
            (options, 0.1),
            (options.coverage(Coverage::Exact), 0.025),
            (options.tolerance(0.005), 0.005),
            (options.tolerance(1.5), 1.5),
        ]);
        let fine = oracle::flatten(&path, transform, FINE);
        for piece in new_filler().trapezoids(&path, options).unwrap() {
            let ([a, b], along) = (
                random.pick(&[piece.left(), piece.right()]),
                random.pick(&[0.0, 0.25, 0.5]),
            );
            let distance = oracle::distance(
                &fine,
                (a.x + along * (b.x - a.x), a.y + along * (b.y - a.y)),
            );
            assert!(
                distance <= tolerance + SLACK,
                "{piece:?} is {distance} from {path:?}, with {options:?}"
            );
        }
    });
}

#[test]
fn at_the_finest_tolerance_exact_is_the_area_inside_the_curves() {
    check(60, |mut random| {
        let window = Rect::new(0, 0, 12, 12);
        let (path, rule) = (
            outline(&ring(&mut random, window, 2.0)),
            random.pick(&oracle::RULES),
        );
        let options = Options::new()
            .rule(rule)
            .coverage(Coverage::Exact)
            .tolerance(MIN_TOLERANCE);
        let areas = oracle::areas(
            &oracle::flatten(&path, Transform::IDENTITY, FINE),
            rule,
            window,
        );
        // The area moves by the chords' distance times their length in the pixel, here under 3.
        let levels = 1.0 + 255.0 * (MIN_TOLERANCE + SLACK) * 3.0;
        oracle::assert_within(levels, &draw(&path, options, window), &areas, window, &path);
    });
}

/// A disc of equal cubics or quadratics, and the area that those enclose.
fn disc(centre: Xy, radius: f64, (count, degree): (u32, usize), turn: f64) -> (Path, f64) {
    let step = std::f64::consts::TAU / f64::from(count);
    let at = |index: u32, ahead: f64| {
        let (sin, cos) = (turn + step * f64::from(index % count)).sin_cos();
        (
            centre.0 + radius * (cos - ahead * sin),
            centre.1 + radius * (sin + ahead * cos),
        )
    };
    let (to_apex, handle) = ((step / 2.0).tan(), 4.0 / 3.0 * (step / 4.0).tan());
    let arc = |from| match degree {
        2 => vec![at(from, 0.0), at(from, to_apex), at(from + 1, 0.0)],
        _ => vec![
            at(from, 0.0),
            at(from, handle),
            at(from + 1, -handle),
            at(from + 1, 0.0),
        ],
    };
    let path = outline(&Vec::from_iter((0..count).map(arc)));
    let fine = oracle::flatten(&path, Transform::IDENTITY, radius * 1e-5);
    let area = oracle::edges(&fine)
        .map(|(a, b)| (a.0 * b.1 - b.0 * a.1) / 2.0)
        .sum();
    (path, area)
}

fn ink(shape: &impl spanfill::Shape, mode: Coverage, side: u32) -> f64 {
    let picture = draw(
        shape,
        Options::new().coverage(mode),
        Rect::new(0, 0, side, side),
    );
    picture.into_iter().map(f64::from).sum::<f64>() / 255.0
}

#[test]
fn chords_keep_the_area_of_a_disc() {
    let quadratics = [4, 5, 6, 8, 12, 16, 24, 32].map(|count| (count, 2));
    let mut random = Random(1);
    for curves in [(4, 3), (16, 3)].into_iter().chain(quadratics) {
        for radius in [
            0.6, 0.75, 1.0, 1.3, 1.7, 2.2, 3.0, 4.0, 5.0, 8.0, 13.0, 30.0,
        ] {
            let discs = random.list(24..=24, |random| {
                let centre = [(); 2].map(|()| 1.1 * radius + random.real(0.0..1.0));
                disc(centre.into(), radius, curves, random.real(0.0..7.0))
            });
            for mode in [Coverage::Smooth, Coverage::Exact] {
                let side = (2.2 * radius) as u32 + 2;
                let shares = discs
                    .iter()
                    .map(|(path, area)| ink(path, mode, side) / area);
                let mean = shares.sum::<f64>() / 24.0;
                assert!(
                    (mean - 1.0).abs() <= 0.005,
                    "{mean}: {curves:?} {radius} {mode:?}"
                );
            }
        }
    }
}

#[test]
fn a_circle_of_kurbo_gets_its_ink() {
    for mode in [Coverage::Smooth, Coverage::Exact] {
        let ink = ink(&kurbo::Circle::new((7.0, 7.0), 5.0), mode, 14);
        assert!((ink / 78.54 - 1.0).abs() <= 0.005, "{ink} {mode:?}");
    }
}

#[test]
fn a_vast_curve_fits_a_small_stack() {
    let fill = || {
        let path: Path = "M3 4 C-2e38 1e30 7 3e38 20 9".parse().unwrap();
        for options in oracle::MODES.map(|mode| Options::new().coverage(mode)) {
            // The curve leaves to the left at y = 4, and comes back from below at x = 20.
            let picture = draw(&path, options, Rect::new(0, 0, 32, 32));
            let corners = [0, 31, 32 * 31, 32 * 32 - 1].map(|index| picture[index]);
            assert_eq!(corners, [0, 0, 255, 0], "{options:?}");
        }
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(fill).unwrap().join().unwrap();
}
