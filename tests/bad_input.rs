//! Bad input gets an error that names its cause, and nothing is written.

mod oracle;

use oracle::{MODES, Xy};
use spanfill::limits::{GUARD, MAX_COORDINATE, MAX_CROSSINGS, MAX_OWNED_BYTES, MIN_TOLERANCE};
use spanfill::{
    Bitmap, Color, Coverage, EdgeWalker, Error, Filler, Grid, Line, Mask, Masked, Options, Path,
    PathBuilder, Pixmap, Rect, Shape, Span, Target, Transform, Trapezoid,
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
    let mut filler = Filler::new();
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
    let mut filler = Filler::new();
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

/// Makes a picture from a buffer length, a width, a height and perhaps a stride.
type Borrow = fn(usize, u32, u32, Option<usize>) -> Result<(), Error>;

macro_rules! borrow {
    ($element:ty, $tight:path, $strided:path) => {
        |len, width, height, stride| {
            let mut data = vec![<$element>::default(); len];
            match stride {
                None => $tight(&mut data, width, height).map(drop),
                Some(stride) => $strided(&mut data, width, height, stride).map(drop),
            }
        }
    };
}

/// Each constructor over a borrowed buffer, with the elements that 16 pixels take.
const BORROWERS: [(Borrow, usize); 5] = [
    (borrow!(u8, Mask::from_slice, Mask::from_strided), 16),
    (borrow!(u8, Pixmap::from_slice, Pixmap::from_strided), 64),
    (
        borrow!(u32, Pixmap::from_u32_slice, Pixmap::from_u32_strided),
        16,
    ),
    (borrow!(u16, Grid::from_slice, Grid::from_strided), 16),
    (borrow!(u8, Bitmap::from_slice, Bitmap::from_strided), 2),
];

#[test]
fn a_short_buffer_is_refused() {
    for (borrow, row) in BORROWERS {
        // The last row needs no padding.
        for (stride, needed) in [(None, 3 * row), (Some(100), 200 + row)] {
            assert_eq!(borrow(needed, 16, 3, stride), Ok(()));
            let cause = format!(
                "has {} elements, but the picture needs {needed}",
                needed - 1
            );
            assert_names(borrow(needed - 1, 16, 3, stride), &cause);
        }
        assert!(borrow(64, SIDE, SIDE, None).is_err());
    }
}

#[test]
fn a_bad_stride_is_refused() {
    for (borrow, row) in BORROWERS {
        for short in [0, row - 1] {
            assert_names(
                borrow(999, 16, 3, Some(short)),
                &format!("stride {short} is shorter than a row of {row}"),
            );
        }
        for vast in [usize::MAX, usize::MAX / 2 + 1, usize::MAX / 2] {
            assert_names(borrow(999, 16, 3, Some(vast)), "overflows");
        }
    }
}

#[test]
fn one_row_may_have_any_stride() {
    let mut bytes = [0; 8];
    let mut mask = Mask::from_strided(&mut bytes, 8, 1, usize::MAX).unwrap();
    for mut band in mask.bands(u32::MAX) {
        Filler::new()
            .fill(&SQUARE, Options::new(), &mut band)
            .unwrap();
    }
    assert_eq!(bytes, [255; 8]);
}

/// What each kind of picture says to owning so many pixels.
fn owners(width: u32, height: u32) -> [Result<(), Error>; 4] {
    [
        Mask::new(width, height).map(drop),
        Pixmap::new(width, height).map(drop),
        Grid::new(width, height, 0_u64).map(drop),
        Bitmap::new(width, height).map(drop),
    ]
}

#[test]
fn a_size_beyond_the_guard_square_is_refused() {
    for (width, height) in [
        (SIDE + 1, 1),
        (1, SIDE + 1),
        (u32::MAX, u32::MAX),
        (u32::MAX, 0),
    ] {
        let borrowed = BORROWERS.map(|(borrow, _)| borrow(64, width, height, None));
        for result in owners(width, height).into_iter().chain(borrowed) {
            assert_names(result, &format!("canvas of {width} × {height}"));
        }
    }
    assert_eq!(owners(SIDE, 1), [Ok(()); 4]);
}

#[test]
fn a_picture_too_large_to_own_is_refused() {
    for result in owners(SIDE, SIDE) {
        assert_names(result, "too large to allocate");
    }
    let rows = (MAX_OWNED_BYTES / u64::from(SIDE)) as u32;
    assert_names(Mask::new(SIDE, rows + 1), "too large to allocate");
    assert_names(Pixmap::new(SIDE, rows / 4 + 1), "too large to allocate");
    assert_names(
        Grid::new(SIDE, rows / 8 + 1, 0_u64),
        "too large to allocate",
    );
}

#[test]
fn a_target_that_leaves_the_guard_square_is_refused() {
    let far = MAX_COORDINATE;
    let everything = [(-far, -far), (far, -far), (far, far), (-far, far)];
    let mut filler = Filler::new();
    for bad in [GUARD - 7, -GUARD - 1, i32::MAX, i32::MIN] {
        for (x, y) in [(bad, 0), (0, bad)] {
            let cause = format!("8 × 8 at ({x}, {y}) leaves the guard square");
            let mut mask = Mask::new(8, 8).unwrap().with_origin(x, y);
            assert_names(filler.fill(&everything, Options::new(), &mut mask), &cause);
            let mut mask = mask.with_clip(WINDOW);
            assert_names(filler.fill(&everything, Options::new(), &mut mask), &cause);
            assert_eq!(mask.data(), [0; 64]);

            let mut pixmap = Pixmap::new(8, 8).unwrap().with_origin(x, y);
            let pieces = [(everything, Color::WHITE)];
            assert_names(filler.mosaic(pieces, Options::new(), &mut pixmap), &cause);

            let clip = Rect::new(x, y, 8, 8);
            assert_names(
                filler.spans(&everything, Options::new(), clip, |span| {
                    panic!("got {span:?}")
                }),
                &cause,
            );
        }
    }
    let wrapping = Rect::new(1, 1, u32::MAX, u32::MAX);
    assert_names(
        filler.spans(&SQUARE, Options::new(), wrapping, drop),
        "guard square",
    );
}

#[test]
fn a_span_through_two_masks_is_cut_by_both_beyond_the_guard_square() {
    let x = i32::MAX - 300;
    let [mut picture, mut narrow, mut wide] =
        [25, 10, 47].map(|width| Mask::new(width, 1).unwrap().with_origin(x, 0));
    narrow.clear(255);
    wide.clear(255);
    Masked::new(Masked::new(&mut picture, &narrow), &wide).span(Span::new(x, 0, 399, 97));
    assert_eq!(picture.data(), [&[97; 10][..], &[0; 15]].concat());
}

#[test]
fn targets_of_no_size_work() -> Result<(), Error> {
    let mut filler = Filler::new();
    for (width, height) in [(0, 0), (0, 5), (5, 0)] {
        for options in MODES.map(|mode| Options::new().coverage(mode)) {
            let mut mask = Mask::from_slice(&mut [], width, height)?;
            filler.fill(&SQUARE, options, &mut mask)?;
            mask.bands(2)
                .try_for_each(|mut band| filler.fill(&SQUARE, options, &mut band))?;
            filler.fill(
                &SQUARE,
                options,
                &mut Pixmap::new(width, height)?.paint(Color::WHITE),
            )?;
            let pieces = [(SQUARE, Color::WHITE)];
            filler.mosaic(pieces, options, &mut Pixmap::new(width, height)?)?;
            filler.fill(&SQUARE, options, &mut Grid::new(width, height, 0)?.paint(1))?;
            filler.fill(&SQUARE, options, &mut Bitmap::new(width, height)?)?;
            filler.spans(&SQUARE, options, Rect::new(1, 1, width, height), |span| {
                panic!("got {span:?}")
            })?;
        }
    }
    Ok(())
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
    assert_names(Filler::new().trapezoids(&star, Options::new()), &cause);

    for options in MODES.map(|mode| Options::new().coverage(mode)) {
        let picture = oracle::draw(&star, options, Rect::new(0, 0, 4, 4000));
        assert_eq!(picture[4 * 2000..][..4], [255; 4], "{options:?}");
    }
}
