//! The pixels and the placement of each format.

use crate::fonts::{self, VARIABLE};
use crate::{each_kind, errors, oracle, picture, pixel, rectangle, window_around, worst};
use spanfill::glyph::{self, Format, Placement, Style, YAxis};
use spanfill::limits::MIN_TOLERANCE;
use spanfill::{Coverage, FillRule, Rect, Transform};

/// One level for the fill, and half a level for chords and vertices that are a grid step off.
const FINE_BOUND: f64 = 1.5;

#[test]
fn exact_is_the_true_area_and_so_is_smooth_away_from_overlaps() {
    for glyph in fonts::glyphs(&[9.0, 17.0]) {
        let polygon = glyph.polygon();
        let window = window_around(&polygon);
        let areas = oracle::areas(&polygon, FillRule::NonZero, window);
        let errors_of = |style: Style| {
            let image = glyph::render(&glyph.outline, style).unwrap();
            errors(&picture(&image, window), &areas)
        };
        let fine = glyph.style.tolerance(MIN_TOLERANCE);
        let exact = worst(errors_of(fine.coverage(Coverage::Exact)));
        assert!(exact <= FINE_BOUND, "{}: {exact}", glyph.name);

        let smooth = errors_of(fine)
            .into_iter()
            .zip(oracle::overlap_free(&polygon, window));
        let smooth = worst(smooth.filter_map(|(error, is_free)| is_free.then_some(error)));
        assert!(smooth <= FINE_BOUND, "{}: {smooth}", glyph.name);

        // By default, chords may be 0.025 pixel off along a pixel's whole diagonal.
        let default = worst(errors_of(glyph.style.coverage(Coverage::Exact)));
        assert!(
            default <= 1.0 + 255.0 * 0.025 * 2f64.sqrt(),
            "{}: {default}",
            glyph.name
        );
    }
}

#[test]
fn smooth_is_too_dark_where_a_variable_font_overlaps() {
    let darkest = |glyph: fonts::Glyph| {
        let polygon = glyph.polygon();
        let window = window_around(&polygon);
        let image = glyph::render(&glyph.outline, glyph.style.tolerance(MIN_TOLERANCE)).unwrap();
        let areas = oracle::areas(&polygon, FillRule::NonZero, window);
        errors(&picture(&image, window), &areas)
            .into_iter()
            .fold(0.0, f64::max)
    };
    let excess: Vec<_> = VARIABLE.glyphs(16.0).into_iter().map(darkest).collect();
    let spoiled = excess.iter().filter(|&&levels| levels > 32.0).count();
    let worst = worst(excess.iter().copied());
    println!(
        "{spoiled} of {} glyphs are over 32 levels too dark, by up to {worst:.0}",
        excess.len()
    );
    assert!(spoiled >= 10 && worst > 64.0);
}

#[test]
fn mono_is_the_centres_inside() {
    for glyph in fonts::glyphs(&[11.0, 30.0]) {
        // As a polygon, the glyph has one right answer to the bit.
        let polygon = oracle::flatten(&glyph.outline, glyph.to_pixels, 0.05);
        let window = window_around(&polygon);
        let style = Style::new().y_axis(YAxis::Down).format(Format::Mono);
        let image = glyph::render(&oracle::path(&polygon), style).unwrap();
        let expected = oracle::centres(&polygon, FillRule::NonZero, window);
        assert_eq!(picture(&image, window), expected, "{}", glyph.name);
    }
}

#[test]
fn mono_packs_the_highest_bit_first_and_pads_with_zeros() {
    let bars = oracle::path(&[
        rectangle(-3.0, 0.0, 7.0, 1.0),
        rectangle(-2.0, 1.0, 0.0, 2.0),
    ]);
    let image = glyph::render(&bars, Style::new().format(Format::Mono)).unwrap();
    assert_eq!(image.stride(), 2);
    assert_eq!(image.into_vec(), [0b0110_0000, 0, 0xff, 0b1100_0000]);
}

#[test]
fn lcd_is_the_filtered_area_of_each_stripe() {
    for glyph in fonts::glyphs(&[12.0]) {
        let polygon = glyph.polygon();
        let window = window_around(&polygon);
        let stripes = Rect::new(
            3 * window.x(),
            window.y(),
            3 * window.width(),
            window.height(),
        );
        let wide = oracle::mapped(&polygon, |(x, y)| (3.0 * x, y));
        let areas = oracle::areas(&wide, FillRule::NonZero, stripes);
        let padded = [&[0.0; 2][..], &areas, &[0.0; 2]].concat();
        let filter = |a: &[f64]| (8.0 * (a[0] + a[4]) + 77.0 * (a[1] + a[3]) + 86.0 * a[2]) / 256.0;
        let mut expected: Vec<_> = padded.windows(5).map(filter).collect();

        let style = glyph
            .style
            .coverage(Coverage::Exact)
            .tolerance(MIN_TOLERANCE);
        for format in [Format::LcdRgb, Format::LcdBgr] {
            let image = glyph::render(&glyph.outline, style.format(format)).unwrap();
            let error = worst(errors(&picture(&image, window), &expected));
            assert!(
                error <= FINE_BOUND + 0.5,
                "{} {format:?}: {error}",
                glyph.name
            );
            expected.chunks_mut(3).for_each(|pixel| pixel.swap(0, 2));
        }
    }
}

#[test]
fn lcd_is_padded_by_the_pixels_that_the_filter_reaches() {
    let stripe = |index: f64, format| {
        let bar = rectangle(index / 3.0, 0.0, (index + 1.0) / 3.0, 1.0);
        let image = glyph::render(&bar, Style::new().format(format)).unwrap();
        (image.placement().left, image.into_vec())
    };
    assert_eq!(stripe(0.0, Format::LcdRgb), (-1, vec![0, 8, 77, 86, 77, 8]));
    assert_eq!(stripe(0.0, Format::LcdBgr), (-1, vec![77, 8, 0, 8, 77, 86]));
    assert_eq!(
        stripe(-2.0, Format::LcdRgb),
        (-2, vec![0, 0, 8, 77, 86, 77, 8, 0, 0])
    );
    assert_eq!(stripe(2.0, Format::LcdRgb), (0, vec![8, 77, 86, 77, 8, 0]));
}

#[test]
fn every_side_of_an_image_has_ink() {
    for glyph in fonts::glyphs(&[13.0]) {
        for style in each_kind(glyph.style) {
            let image = glyph::render(&glyph.outline, style).unwrap();
            let at = image.placement();
            assert_eq!(image.data().len(), image.stride() * at.height as usize);
            let (right, bottom) = (at.left + at.width as i32 - 1, at.top + at.height as i32 - 1);
            let sides = [
                Rect::new(at.left, at.top, at.width, 1),
                Rect::new(at.left, bottom, at.width, 1),
                Rect::new(at.left, at.top, 1, at.height),
                Rect::new(right, at.top, 1, at.height),
            ];
            let has_ink = |side| {
                oracle::pixels(side)
                    .flat_map(|at| pixel(&image, at))
                    .any(|ink| ink > 0)
            };
            assert!(
                at == Placement::default() || sides.into_iter().all(has_ink),
                "{} {style:?}",
                glyph.name
            );
        }
    }
}

#[test]
fn a_stray_point_does_not_widen_the_image() {
    let square = rectangle(0.0, 0.0, 2.0, 2.0);
    let with_anchor = oracle::path(&[square.clone(), vec![(9.25, -7.25)]]);
    for style in each_kind(Style::new()) {
        assert_eq!(
            glyph::render(&with_anchor, style),
            glyph::render(&square, style)
        );
    }
}

#[test]
fn a_space_and_a_flat_glyph_are_empty_images() {
    let space = fonts::TRUETYPE.glyph(' ', 16.0, (0.5, 0.5));
    let letter = fonts::TRUETYPE.glyph('A', 16.0, (0.3, 0.3));
    let line = oracle::path(&[vec![(0.3, 0.1), (5.2, 7.7)]]);
    for (outline, base) in [
        (&space.outline, space.style),
        (&letter.outline, letter.style.scale(0.0)),
        (&line, Style::new()),
    ] {
        for style in each_kind(base) {
            let image = glyph::render(outline, style).unwrap();
            assert_eq!(image.placement(), Placement::default(), "{style:?}");
            assert_eq!((image.data().len(), image.rows().len()), (0, 0));
        }
    }
}

#[test]
fn a_point_is_scaled_then_transformed_then_flipped_then_offset() {
    oracle::check(300, |mut random| {
        let polygon = [random.list(3..=7, |random| {
            (random.real(-9.0..9.0), random.real(-9.0..9.0))
        })];
        let [a, b, c, d, e, f, scale, right, down] = [(); 9].map(|()| random.real(-1.5..1.5));
        let (y_axis, sign) = random.pick(&[(YAxis::Up, -1.0), (YAxis::Down, 1.0)]);
        let rule = random.pick(&[FillRule::NonZero, FillRule::EvenOdd]);
        let style = Style::new()
            .offset(right, down)
            .y_axis(y_axis)
            .transform(Transform::new([a, b, c, d, e, f]))
            .scale(scale)
            .rule(rule)
            .coverage(Coverage::Exact);
        let placed = oracle::rounded(&oracle::mapped(&polygon, |(x, y)| {
            let (x, y) = (scale * x, scale * y);
            (a * x + c * y + e + right, sign * (b * x + d * y + f) + down)
        }));
        let window = window_around(&placed);
        let image = glyph::render(&polygon[0], style).unwrap();
        let error = worst(errors(
            &picture(&image, window),
            &oracle::areas(&placed, rule, window),
        ));
        assert!(error <= 1.0, "{error}");
    });
}

#[test]
fn whole_pixels_of_an_offset_move_only_the_placement() {
    let glyph = fonts::TRUETYPE.glyph('k', 16.0, (0.0, 0.0));
    for style in each_kind(glyph.style) {
        let [near, far] = [(0.25, 0.5), (-999.75, 70.5)]
            .map(|(x, y)| glyph::render(&glyph.outline, style.offset(x, y)).unwrap());
        assert_eq!(near.data(), far.data());
        let (near, far) = (near.placement(), far.placement());
        assert_eq!((far.left - near.left, far.top - near.top), (-1000, 70));
    }
}
