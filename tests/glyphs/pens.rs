//! What we take for granted about skrifa and ttf-parser.

use super::fonts::{self, CFF2, Font, TRUETYPE, VARIABLE};
use super::{picture, window_around};
use skrifa::instance::Size;
use spanfill::glyph::{self, Style};
use spanfill::{Coverage, Path, Point};
use ttf_parser::{Face, OutlineBuilder, Tag};

fn draw_with_ttf_parser(font: Font, character: char, pen: &mut dyn OutlineBuilder) -> bool {
    let mut face = Face::parse(font.data, 0).unwrap();
    face.set_variation(Tag::from_bytes(b"wght"), font.weight);
    let id = face.glyph_index(character).unwrap();
    face.outline_glyph(id, pen).is_some()
}

fn from_ttf_parser(font: Font, character: char) -> Path {
    let mut pen = Path::builder();
    assert!(draw_with_ttf_parser(font, character, &mut pen));
    pen.finish().unwrap()
}

#[test]
fn outlines_are_in_font_units_with_y_up() {
    // The box that the font's `glyf` table records. The p hangs below the baseline.
    let recorded = Some((Point::new(186.0, -426.0), Point::new(1188.0, 1147.0)));
    assert_eq!(TRUETYPE.outline('p', Size::unscaled()).bounds(), recorded);
    assert_eq!(from_ttf_parser(TRUETYPE, 'p').bounds(), recorded);
}

#[test]
fn with_a_size_skrifa_gives_pixels_rounded_to_64ths() {
    let pixels = |units: f64| (units * 13.0 / 2048.0 * 64.0).round() / 64.0;
    let corners =
        [(186.0, -426.0), (1188.0, 1147.0)].map(|(x, y)| Point::new(pixels(x), pixels(y)));
    assert_eq!(
        TRUETYPE.outline('p', Size::new(13.0)).bounds(),
        Some(corners.into())
    );
}

#[test]
fn both_crates_give_the_same_glyphs() {
    for font in fonts::ALL {
        for glyph in font.glyphs(16.0) {
            let window = window_around(&glyph.polygon());
            let style = glyph.style.coverage(Coverage::Exact).tolerance(0.001);
            let [skrifa, ttf_parser] = [&glyph.outline, &from_ttf_parser(font, glyph.character)]
                .map(|outline| picture(&glyph::render(outline, style).unwrap(), window));
            // Only skrifa rounds the points of a variable font to whole units. Half a unit of 1000
            // is 0.008 pixel here, or 2 levels, for each side of a stroke.
            let bound = if font.weight == 400.0 { 1 } else { 5 };
            let gap = skrifa
                .iter()
                .zip(ttf_parser)
                .map(|(a, b)| a.abs_diff(b))
                .max();
            assert!(gap <= Some(bound), "{}: {gap:?}", glyph.name);
        }
    }
}

#[test]
fn a_heavier_instance_has_more_ink() {
    for font in [VARIABLE, CFF2] {
        let [regular, bold] = [400.0, 700.0].map(|weight| {
            let glyph = font.at(weight).glyph('o', 32.0, (0.0, 0.0));
            let image = glyph::render(&glyph.outline, glyph.style).unwrap();
            image
                .data()
                .iter()
                .map(|&level| u32::from(level))
                .sum::<u32>()
        });
        assert!(bold > regular * 5 / 4, "{}: {regular}, {bold}", font.name);
    }
}

/// ttf-parser 0.25 does not close the last contour of a CFF2 glyph.
#[test]
fn a_contour_that_is_left_open_closes_itself() {
    let outline = from_ttf_parser(CFF2, 'L');
    let style = Style::new().scale(0.02);
    let closed_by_skrifa = CFF2.outline('L', Size::unscaled());
    assert_eq!(
        glyph::render(&outline, style),
        glyph::render(&closed_by_skrifa, style)
    );
}

#[test]
fn ttf_parser_draws_nothing_for_a_space() {
    let mut pen = Path::builder();
    assert!(!draw_with_ttf_parser(TRUETYPE, ' ', &mut pen));
    assert!(
        glyph::render(&pen, Style::new())
            .unwrap()
            .placement()
            .is_empty()
    );
}
