//! Hinted 1-bit glyphs, whose curves pass within a hair of pixel centres.

use super::{fonts, text_rows};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{HintingInstance, Target};
use skrifa::{FontRef, MetadataProvider};
use spanfill::glyph::{self, Format, Style};
use spanfill::limits::MIN_TOLERANCE;
use spanfill::{Path, PathBuilder, Shape};
use std::ops::RangeInclusive;

const HINTED: &[u8] = include_bytes!("../../fixtures/fonts/DejaVuSans-hinted.ttf");
const MONO: Style = Style::new().format(Format::Mono);

/// By the font's own instructions, or by skrifa's automatic hinter if it has none.
fn hinted(data: &[u8], size: u8, characters: RangeInclusive<char>) -> Vec<Path> {
    let font = FontRef::new(data).unwrap();
    let (outlines, size) = (font.outline_glyphs(), Size::new(size.into()));
    let hinter =
        HintingInstance::new(&outlines, size, LocationRef::default(), Target::Mono).unwrap();
    let outline = |character| {
        let mut pen = Path::builder();
        let glyph = outlines.get(font.charmap().map(character).unwrap());
        glyph.unwrap().draw(&hinter, &mut pen).unwrap();
        pen.finish().unwrap()
    };
    characters.map(outline).collect()
}

#[test]
fn the_arches_of_a_small_m_are_whole() {
    let image = glyph::render(&hinted(HINTED, 9, 'm'..='m')[0], MONO).unwrap();
    assert_eq!(text_rows(&image)[0], "#######");
}

#[test]
fn by_default_98_of_100_glyphs_are_as_with_the_finest_chords() {
    for (name, data) in [
        ("DejaVu Sans", HINTED),
        ("Cantarell", fonts::CFF.data),
        ("Inter", fonts::VARIABLE.data),
    ] {
        let outlines: Vec<_> = (9..=16)
            .flat_map(|size| hinted(data, size, '!'..='~'))
            .collect();
        let share = |style: Style| {
            let is_same = |outline: &&Path| {
                glyph::render(outline, style).unwrap()
                    == glyph::render(outline, style.tolerance(MIN_TOLERANCE)).unwrap()
            };
            100.0 * outlines.iter().filter(is_same).count() as f64 / outlines.len() as f64
        };
        let controlled = MONO.dropout_control(true);
        let shares = [MONO, controlled, controlled.stubs(false)].map(share);
        let coarse = share(MONO.tolerance(0.1));
        println!("{name}: {shares:.1?}% by default, {coarse:.1}% at a tolerance of 0.1");
        assert!(
            shares.iter().all(|&share| share >= 98.0),
            "{name}: {shares:?}"
        );
    }
}

#[test]
fn the_default_chords_are_the_same_however_the_outline_is_handed_over() {
    struct Traced<'a>(&'a Path);
    impl Shape for Traced<'_> {
        fn trace(&self, builder: &mut PathBuilder) {
            self.0.trace(builder);
        }
    }
    for glyph in fonts::CFF.glyphs(200.0) {
        let (style, mut pen) = (glyph.style.format(Format::Mono), Path::builder());
        glyph.outline.trace(&mut pen);
        let (least, most) = glyph.outline.bounds().unwrap();
        let size = style.get_scale() * (most.x - least.x).max(most.y - least.y);
        let expected = glyph::render(&glyph.outline, style.tolerance(size / 4096.0)).unwrap();
        for shape in [&glyph.outline as &dyn Shape, &pen, &Traced(&glyph.outline)] {
            assert_eq!(
                glyph::render(shape, style).unwrap(),
                expected,
                "{}",
                glyph.name
            );
        }
    }
}
