//! Bad input gets an error that names its cause, and nothing is written.

mod pictures;
mod queries;

use crate::oracle::{self, MODES, Xy, new_filler};
use spanfill::limits::{GUARD, MAX_COORDINATE, MAX_CROSSINGS, MIN_TOLERANCE};
use spanfill::{
    Color, Coverage, EdgeWalker, Error, Line, Mask, Options, Path, PathBuilder, Pixmap, Rect,
    Shape, Transform, Trapezoid,
};

const WINDOW: Rect = Rect::new(0, 0, 8, 8);
const SQUARE: [Xy; 4] = [(0.0, 0.0), (8.0, 0.0), (8.0, 8.0), (0.0, 8.0)];
const NOT_FINITE: [f64; 3] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
const BAD_COORDINATES: [f64; 5] = [
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    MAX_COORDINATE.next_up(),
    f64::MIN,
];
const SIDE: u32 = 2 * GUARD as u32;

#[track_caller]
fn assert_names<T>(result: Result<T, Error>, cause: &str) {
    let message = result
        .err()
        .unwrap_or_else(|| panic!("no error for: {cause}"))
        .to_string();
    assert!(
        message.contains(cause),
        "{message:?} does not name {cause:?}"
    );
}

/// Each way to fill refuses, writes nothing, and leaves the filler fit for more.
#[track_caller]
fn assert_refused(shape: &(impl Shape + ?Sized), options: Options, cause: &str) {
    let mut filler = new_filler();
    for options in MODES.map(|mode| options.coverage(mode)) {
        let mut bytes = [7; 256];
        assert_names(
            filler.fill(
                shape,
                options,
                &mut Mask::from_slice(&mut bytes, 8, 8).unwrap(),
            ),
            cause,
        );
        let mut pixmap = Pixmap::from_slice(&mut bytes, 8, 8).unwrap();
        assert_names(
            filler.fill(shape, options, &mut pixmap.paint(Color::WHITE)),
            cause,
        );
        let pieces: [(&dyn Shape, _); 2] =
            [(&Path::default(), Color::WHITE), (&shape, Color::WHITE)];
        assert_names(filler.mosaic(pieces, options, &mut pixmap), cause);
        assert_eq!(bytes, [7; 256]);
        // What is refused does not depend on what is in view.
        for clip in [WINDOW, Rect::new(-500, 500, 8, 8), Rect::default()] {
            assert_names(
                filler.spans(shape, options, clip, |span| panic!("got {span:?}")),
                cause,
            );
        }
        assert_names(filler.trapezoids(shape, options), cause);

        let good = Options::new().coverage(Coverage::Exact);
        assert_eq!(
            oracle::draw_with(&mut filler, &SQUARE, good, WINDOW),
            [255; 64]
        );
    }
}

#[test]
fn a_bad_vertex_is_named() {
    for (bad, index) in BAD_COORDINATES.into_iter().zip([0, 1, 3, 20, 39]) {
        for (x, y) in [(bad, 1.0), (1.0, bad)] {
            let mut points = SQUARE.repeat(10);
            points[index] = (x, y);
            assert_refused(
                &points,
                Options::new(),
                &format!("point {index} is ({x:?}, {y:?})"),
            );
        }
    }
    assert_refused(&[[f32::NAN, 0.0]], Options::new(), "point 0 is (NaN, 0.0)");
}

#[test]
fn a_bad_vertex_in_a_ring_is_counted_from_the_first_ring() {
    let rings = [
        SQUARE.to_vec(),
        Vec::new(),
        vec![(1.0, 1.0), (f64::NAN, 2.0)],
    ];
    assert_refused(&rings, Options::new(), "point 5 is (NaN, 2.0)");
}

#[test]
fn a_bad_piece_is_named_and_no_piece_is_drawn() {
    let mut filler = new_filler();
    for options in MODES.map(|mode| Options::new().coverage(mode)) {
        let mut pieces = [(SQUARE, Color::WHITE); 5];
        pieces[2].0[3].1 = f64::INFINITY;
        pieces[4].0[0].0 = f64::NAN;
        let mut pixmap = Pixmap::new(8, 8).unwrap();
        let result = filler.mosaic(pieces, options, &mut pixmap);
        assert!(
            matches!(
                result,
                Err(Error::BadPiece {
                    piece: 2,
                    index: 3,
                    ..
                })
            ),
            "{result:?}"
        );
        assert_names(result, "in piece 2, point 3 is (0.0, inf)");

        // The pieces before the bad one are not left over for the next mosaic either.
        filler
            .mosaic(
                [(Rect::new(7, 7, 1, 1), Color::WHITE)],
                options,
                &mut pixmap,
            )
            .unwrap();
        assert_eq!(pixmap.data(), [&[0; 252][..], &[255; 4]].concat());
    }
}

#[test]
fn a_builder_names_the_first_bad_point_among_those_given() {
    let builder_of = |p: [f64; 8]| {
        let mut builder = PathBuilder::default();
        builder.line_to(p[0], 0.0);
        builder.quad_to(p[1], 1.0, p[2], 2.0);
        builder.close();
        builder.cubic_to(p[3], 3.0, p[4], 4.0, p[5], 5.0);
        builder.move_to(p[6], 6.0);
        builder.line_to(p[7], 7.0);
        builder
    };
    for index in 0..8 {
        for bad in BAD_COORDINATES {
            let mut xs = [1.0; 8];
            xs[index..].fill(bad);
            assert_names(
                builder_of(xs).finish(),
                &format!("point {index} is ({bad:?}, {index}.0)"),
            );
        }
        // The same point has the same number when it is the transform that spoils it.
        let mut xs = [1.0; 8];
        xs[index] = 1e38;
        let tenfold = Options::new().transform(Transform::scale(10.0, 1.0));
        assert_refused(
            &builder_of(xs).finish().unwrap(),
            tenfold,
            &format!("point {index} is"),
        );
    }
}

#[test]
fn a_point_that_the_transform_throws_out_of_range_is_named() {
    let stretched = |factor| Options::new().transform(Transform::scale(1.0, factor));
    assert_refused(&SQUARE, stretched(1e38), "point 2 is (8.0, 8e38)");
    assert_refused(&SQUARE, stretched(f64::MAX), "point 2 is (8.0, inf)");
    let trapezoid = Trapezoid::new(0.0, 8.0, [SQUARE[0], SQUARE[3]], [SQUARE[1], SQUARE[2]]);
    assert_refused(
        &trapezoid.unwrap(),
        stretched(1e38),
        "point 1 is (0.0, 8e38)",
    );
}

#[test]
fn a_trapezoid_refuses_each_bad_number() {
    for (bad, place) in BAD_COORDINATES
        .into_iter()
        .flat_map(|bad| (0..10).map(move |place| (bad, place)))
    {
        let mut n = [0.0, 0.0, 0.0, 8.0, 8.0, 0.0, 8.0, 8.0, 0.0, 8.0];
        n[place] = bad;
        let result = Trapezoid::new(
            n[8],
            n[9],
            [(n[0], n[1]), (n[2], n[3])],
            [(n[4], n[5]), (n[6], n[7])],
        );
        assert_names(result, &format!("{bad:?}"));
    }
}

#[test]
fn a_bad_transform_is_refused() {
    for (bad, place) in NOT_FINITE
        .into_iter()
        .flat_map(|bad| (0..6).map(move |place| (bad, place)))
    {
        let mut coefficients = Transform::IDENTITY.coefficients();
        coefficients[place] = bad;
        let options = Options::new().transform(Transform::new(coefficients));
        assert_refused(&SQUARE, options, "transform");
        assert_refused(&Path::default(), options, "transform");
    }
}

#[test]
fn a_bad_tolerance_is_refused() {
    for bad in NOT_FINITE
        .into_iter()
        .chain([0.0, -1.0, MIN_TOLERANCE.next_down()])
    {
        assert_refused(
            &SQUARE,
            Options::new().tolerance(bad),
            &format!("tolerance is {bad:?}"),
        );
    }
    for good in [MIN_TOLERANCE, f64::MAX] {
        assert_eq!(
            oracle::draw(&SQUARE, Options::new().tolerance(good), WINDOW),
            [255; 64]
        );
    }
}

#[test]
fn walkers_and_lines_refuse_bad_and_far_ends() {
    for bad in NOT_FINITE {
        assert_names(
            EdgeWalker::new((bad, 0.0), (1.0, 1.0)),
            &format!("point 0 is ({bad:?}, 0.0)"),
        );
        assert_names(
            Line::subpixel((1.0, 1.0), (0.0, bad)),
            &format!("point 1 is (0.0, {bad:?})"),
        );
    }
    assert_names(
        EdgeWalker::new((0.0, 0.0), (1.0, -1_048_577.0)),
        "(1.0, -1048577.0) is not within ±1048576",
    );
    for far in [2_147_483_648.0, 2_147_483_647.999_9, -2_147_483_648.5, 1e30] {
        assert_names(
            Line::subpixel((far, 0.0), (0.0, 0.0)),
            &format!("({far:?}, 0.0) is not within"),
        );
    }
}

#[test]
fn too_many_crossings_are_refused_for_trapezoids_and_for_no_fill() {
    // Each edge of a star that skips nearly half of its points crosses nearly every other.
    let count = ((2 * MAX_CROSSINGS).isqrt() + 200) | 1;
    let star: Vec<Xy> = (0..count)
        .map(|index| {
            (std::f64::consts::TAU * (index * (count / 2)) as f64 / count as f64).sin_cos()
        })
        .map(|(sin, cos)| (2.0 + 2000.0 * cos, 2000.0 + 2000.0 * sin))
        .collect();
    let cause = format!("cross more than {MAX_CROSSINGS} times");
    assert_names(new_filler().trapezoids(&star, Options::new()), &cause);

    for options in MODES.map(|mode| Options::new().coverage(mode)) {
        let picture = oracle::draw(&star, options, Rect::new(0, 0, 4, 4000));
        assert_eq!(picture[4 * 2000..][..4], [255; 4], "{options:?}");
    }
}
