//! The pixels and the placement of each format.

use super::fonts::{self, VARIABLE};
use super::{each_kind, errors, picture, pixel, rectangle, window_around, worst};
use crate::oracle;
use spanfill::glyph::{self, Format, LcdFilter, LcdLayout, Placement, Style, YAxis};
use spanfill::limits::MIN_TOLERANCE;
use spanfill::{Coverage, FillRule, Options, Rect, Transform};

/// One level for the fill, and half a level for chords and vertices that are a grid step off.
pub const FINE_BOUND: f64 = 1.5;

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

#[test]
fn a_gray_image_of_any_size_is_the_plain_fill_cut_to_its_ink() {
    oracle::check(400, |mut random| {
        let size = random.pick(&[3.0, 12.0, 30.0, 70.0, 150.0, 400.0]);
        let point = |random: &mut oracle::Random| (random.real(0.0..size), random.real(0.0..size));
        let mut polygon = vec![random.list(3..=6, point)];
        // Points without ink leave the search a way to go.
        polygon.extend(random.list(0..=2, |random| vec![point(random)]));
        let (path, window) = (oracle::path(&polygon), window_around(&polygon));
        let coverage = random.pick(&oracle::MODES);
        let filled = oracle::draw(&path, Options::new().coverage(coverage), window);
        let ink = oracle::pixels(window)
            .zip(&filled)
            .filter(|pixel| *pixel.1 > 0);
        let (xs, ys): (Vec<_>, Vec<_>) = ink.map(|pixel| pixel.0).unzip();
        let extent = |values: &[i32]| {
            let (least, most) = (values.iter().min()?, values.iter().max()?);
            Some((*least, most.abs_diff(*least) + 1))
        };
        let [(x, width), (y, height)] = [xs, ys].map(|values| extent(&values).unwrap_or_default());

        let image =
            glyph::render(&path, Style::new().y_axis(YAxis::Down).coverage(coverage)).unwrap();
        let at = image.placement();
        assert_eq!(
            (at.left, at.top, at.width, at.height),
            (x, y, width, height)
        );
        if !at.is_empty() {
            assert_eq!(
                image.data(),
                oracle::crop(&filled, window, Rect::new(x, y, width, height))
            );
        }
    });
}

#[test]
fn a_style_gives_its_settings_back() {
    let shear = Transform::new([1.0, 0.0, 0.25, 1.0, 0.0, 0.0]);
    let style = Style::new()
        .scale(2.0)
        .embolden(0.5)
        .transform(shear)
        .y_axis(YAxis::Down)
        .offset(0.25, 0.75)
        .format(Format::Mono)
        .lcd_filter(LcdFilter::Light)
        .lcd_layout(LcdLayout::Vertical)
        .coverage(Coverage::Exact)
        .dropout_control(true)
        .stubs(false)
        .rule(FillRule::EvenOdd)
        .tolerance(0.125);
    assert_eq!((style.get_scale(), style.get_embolden()), (2.0, 0.5));
    assert_eq!(
        (style.get_transform(), style.get_y_axis()),
        (shear, YAxis::Down)
    );
    assert_eq!(
        (style.get_offset(), style.get_format()),
        ((0.25, 0.75), Format::Mono)
    );
    assert_eq!(
        (style.get_lcd_filter(), style.get_lcd_layout()),
        (LcdFilter::Light, LcdLayout::Vertical)
    );
    assert_eq!(
        (style.get_coverage(), style.get_rule()),
        (Coverage::Exact, FillRule::EvenOdd)
    );
    assert!(style.get_dropout_control() && !style.get_stubs());
    assert_eq!(
        (style.get_tolerance(), Style::new().get_tolerance()),
        (Some(0.125), None)
    );
}

#[test]
fn mono_can_be_the_pixels_touched() {
    let speck = rectangle(0.75, 0.75, 1.25, 1.0);
    let style = Style::new()
        .format(Format::Mono)
        .coverage(Coverage::Touched);
    for style in [style, style.dropout_control(true)] {
        assert_eq!(glyph::render(&speck, style).unwrap().data(), [0b1100_0000]);
    }
}
