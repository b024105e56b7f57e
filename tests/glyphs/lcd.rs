//! The LCD formats, with each filter and layout.

use super::formats::FINE_BOUND;
use super::{errors, fonts, picture, rectangle, window_around, worst};
use crate::oracle;
use spanfill::glyph::{self, Format, LcdFilter, LcdLayout, Style, YAxis};
use spanfill::limits::MIN_TOLERANCE;
use spanfill::{Coverage, FillRule, Options, Rect};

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
fn every_format_filter_and_layout_is_a_stretched_fill_filtered() {
    oracle::check(600, |mut random| {
        let size = random.pick(&[2.0, 9.0, 30.0]);
        let point =
            |random: &mut oracle::Random| (random.real(-size..size), random.real(-size..size));
        let polygon = oracle::rounded(&[random.list(3..=6, point)]);
        let (filter, weights) = random.pick(&[
            (LcdFilter::Standard, [8, 77, 86, 77, 8]),
            (LcdFilter::Light, [0, 85, 86, 85, 0]),
            (LcdFilter::None, [0, 0, 256, 0, 0]),
        ]);
        let (layout, (dx, dy)) = random.pick(&[
            (LcdLayout::Horizontal, (1, 0)),
            (LcdLayout::Vertical, (0, 1)),
        ]);
        let (format, order, has_alpha) = random.pick(&[
            (Format::LcdRgb, [0, 1, 2], false),
            (Format::LcdBgr, [2, 1, 0], false),
            (Format::LcdRgba, [0, 1, 2], true),
            (Format::LcdBgra, [2, 1, 0], true),
        ]);
        let coverage = random.pick(&oracle::MODES);

        let (wide, high) = (1 + 2 * dx, 1 + 2 * dy);
        let stretched = oracle::mapped(&polygon, |(x, y)| {
            (x * f64::from(wide), y * f64::from(high))
        });
        let area = window_around(&stretched);
        let stripes = oracle::draw(
            &oracle::path(&stretched),
            Options::new().coverage(coverage),
            area,
        );
        let stripe = |x: i32, y: i32| match oracle::holds(area, (x, y)) {
            true => {
                u32::from(stripes[((y - area.y()) * area.width() as i32 + x - area.x()) as usize])
            }
            false => 0,
        };
        let window = window_around(&polygon);
        let pixel = |(x, y): (i32, i32)| {
            let colors = order.map(|nth| {
                let taps = (nth - 2..).zip(weights);
                let sum: u32 = taps
                    .map(|(at, weight)| weight * stripe(wide * x + at * dx, high * y + at * dy))
                    .sum();
                ((sum + 128) / 256) as u8
            });
            colors
                .into_iter()
                .chain(colors.into_iter().max().filter(|_| has_alpha))
        };
        let expected: Vec<_> = oracle::pixels(window).flat_map(pixel).collect();

        let style = Style::new().y_axis(YAxis::Down).coverage(coverage);
        let style = style.format(format).lcd_filter(filter).lcd_layout(layout);
        let image = glyph::render(&polygon[0], style).unwrap();
        assert_eq!(picture(&image, window), expected, "{style:?}");
    });
}

#[test]
fn red_is_the_top_stripe_of_a_turned_panel_even_with_y_up() {
    let top_third = rectangle(0.0, 2.0 / 3.0, 1.0, 1.0);
    let style = Style::new()
        .format(Format::LcdRgba)
        .lcd_layout(LcdLayout::Vertical);
    let image = glyph::render(&top_third, style.lcd_filter(LcdFilter::Light)).unwrap();
    assert_eq!((image.placement().top, image.placement().width), (-2, 1));
    assert_eq!(image.data(), [0, 0, 85, 85, 86, 85, 0, 86]);
}
