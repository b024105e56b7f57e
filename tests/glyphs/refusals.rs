//! Bad input gets an error, writes nothing, and leaves the rasterizer fit for the next glyph.

use super::{each_kind, rectangle};
use crate::oracle;
use spanfill::glyph::{self, Format, Rasterizer, Style};
use spanfill::limits::GUARD;
use spanfill::{Error, Transform, Trapezoid};

/// The error in each format.
fn refusals(outline: &[(f64, f64)], style: Style) -> Vec<Error> {
    let (mut rasterizer, good) = (Rasterizer::new(), rectangle(0.2, 0.2, 3.0, 3.0));
    let refuse = |style| {
        let error = rasterizer.render(outline, style).unwrap_err();
        let message = error.to_string();
        let is_apt = message.contains("glyph") || message.contains("tolerance");
        assert!(is_apt && !message.contains("canvas"), "{message}");
        if error != Error::OutOfMemory {
            let refusal = rasterizer.bounds(outline, style).unwrap_err();
            assert_eq!(refusal.to_string(), message);
        }
        let next = rasterizer.render(&good, Style::new()).cloned();
        assert_eq!(next, glyph::render(&good, Style::new()));
        error
    };
    each_kind(style).into_iter().map(refuse).collect()
}

#[test]
fn a_number_that_is_not_finite_is_named() {
    let square = rectangle(0.0, 0.0, 1.0, 1.0);
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let damaged = [(0.0, 0.0), (4.0, 0.0), (2.0, bad)];
        for error in [0.0, 1.0]
            .map(|bold| refusals(&damaged, Style::new().embolden(bold)))
            .concat()
        {
            assert!(matches!(error, Error::BadPoint { index: 2, .. }), "{error}");
            assert!(
                error.to_string().starts_with("the glyph's point 2 "),
                "{error}"
            );
        }
        for style in [
            Style::new().scale(bad),
            Style::new().scale(bad).embolden(1.0),
            Style::new().embolden(bad),
            Style::new().offset(bad, 0.0),
            Style::new().offset(0.0, bad),
            Style::new().transform(Transform::scale(1.0, bad)),
        ] {
            assert_eq!(refusals(&square, style), [Error::BadTransform; 10]);
        }
        for error in refusals(&square, Style::new().tolerance(bad)) {
            assert!(matches!(error, Error::BadTolerance { .. }), "{error}");
        }
    }
}

#[test]
fn a_glyph_that_would_be_cut_is_refused() {
    let (square, guard) = (rectangle(-1.0, -1.0, 1.0, 1.0), f64::from(GUARD));
    let far = [guard, -guard, 1e7, 1e9, -1e30]
        .into_iter()
        .flat_map(|far| [(far, 0.0), (0.0, far)]);
    let styles = far.map(|(x, y)| Style::new().offset(x, y));
    for style in styles.chain([Style::new().scale(1e30), Style::new().embolden(1e9)]) {
        for error in refusals(&square, style) {
            assert!(
                matches!(error, Error::BadCanvas { .. }),
                "{style:?}: {error}"
            );
        }
    }
}

#[test]
fn a_glyph_of_too_many_pixels_is_refused() {
    let huge = rectangle(0.0, 0.0, 1e5, 1e5);
    assert_eq!(refusals(&huge, Style::new()), [Error::OutOfMemory; 10]);
    let room = Rasterizer::new().bounds(&huge, Style::new()).unwrap();
    assert_eq!((room.width, room.height), (100_000, 100_000));
}

#[test]
fn too_little_room_is_refused_before_a_byte_is_written() {
    let mut rasterizer = Rasterizer::new();
    for (format, row) in [
        (Format::Gray, 9),
        (Format::LcdRgb, 33),
        (Format::LcdRgba, 44),
        (Format::Mono, 2),
    ] {
        let bar = rectangle(0.0, 0.0, 9.0, 2.0);
        let glyph = rasterizer
            .prepare(&bar, Style::new().format(format))
            .unwrap();
        let mut atlas = vec![7; 50 + row];
        for stride in [0, row - 1, usize::MAX] {
            let refusal = glyph.draw_into(&mut atlas, stride);
            assert!(
                matches!(refusal, Err(Error::BadStride { .. })),
                "{refusal:?}"
            );
        }
        let refusal = glyph.draw_into(&mut atlas[1..], 50);
        assert!(matches!(refusal, Err(Error::ShortBuffer { needed, .. }) if needed == 50 + row));
        assert!(atlas.iter().all(|&byte| byte == 7));
        // The last row needs no padding.
        assert_eq!(glyph.draw_into(&mut atlas, 50), Ok(()));
    }
}

#[test]
fn a_glyph_by_the_guard_square_is_whole_or_refused() {
    oracle::check(300, |mut random| {
        let mut near_limit = || {
            let limit = random.pick(&[0, GUARD, -GUARD, GUARD / 3, -GUARD / 3]);
            f64::from(limit + random.int(-4..=4))
        };
        let (x, y) = (near_limit(), near_limit());
        let hairline = rectangle(-1.0, 0.625, 2.0, 0.875);
        for style in each_kind(Style::new()) {
            match glyph::render(&hairline, style.offset(x, y)) {
                Ok(far) => assert_eq!(far.data(), glyph::render(&hairline, style).unwrap().data()),
                Err(error) => assert!(matches!(error, Error::BadCanvas { .. }), "{error}"),
            }
        }
    });
}

#[test]
fn trapezoids_are_refused_if_one_would_be_cut_and_not_if_there_is_none() {
    let (left, right) = ([(0.0, 0.0), (0.0, 1.0)], [(2.0, 0.0), (2.0, 1.0)]);
    let [near, far] = [0.0, 1e7].map(|top| Trapezoid::new(top, top + 1.0, left, right).unwrap());
    for style in each_kind(Style::new()) {
        assert!(
            glyph::render(&[near; 0], style)
                .unwrap()
                .placement()
                .is_empty()
        );
        let refusal = glyph::render(&[near, far], style);
        assert!(
            matches!(refusal, Err(Error::BadCanvas { .. })),
            "{refusal:?}"
        );
    }
}

#[test]
fn wild_numbers_give_an_error_or_an_image_within_its_bounds() {
    oracle::check(1500, |mut random| {
        let mut number = || {
            let size = random.pick(&[0.0, 5e-324, 1e-30, 1e-3, 1e6, 3e38, 1e300]);
            let size = if random.one_in(8) { size } else { 4.0 };
            size * f64::from(random.int(-4..=4)) / 4.0
        };
        let mut pen = spanfill::Path::builder();
        pen.line_to(number(), number());
        pen.quad_to(number(), number(), number(), number());
        pen.line_to(number(), number());
        let base = Style::new().scale(number()).embolden(number());
        let mut rasterizer = Rasterizer::new();
        for style in each_kind(base.offset(number(), number())) {
            match rasterizer.bounds(&pen, style) {
                Ok(room) if room.width.max(room.height) > 1000 => {}
                Ok(room) => {
                    let ink = rasterizer.render(&pen, style).unwrap().placement();
                    assert!(ink.width <= room.width && ink.height <= room.height);
                }
                Err(_) => assert!(rasterizer.render(&pen, style).is_err()),
            }
        }
    });
}
