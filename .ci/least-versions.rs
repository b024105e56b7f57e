//! Draws a glyph of DejaVu Sans through whichever skrifa it is built with.

use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};
use spanfill::glyph::{self, Style};

fn main() {
    let data = std::fs::read(std::env::args().nth(1).unwrap()).unwrap();
    let font = FontRef::new(&data).unwrap();
    let outline = font.outline_glyphs().get(font.charmap().map('p').unwrap());
    let mut pen = spanfill::Path::builder();
    let settings = (Size::new(16.0), LocationRef::default());
    outline.unwrap().draw(settings, &mut pen).unwrap();

    // The font records the box from (186, -426) to (1188, 1147), and a pixel is 128 units.
    let at = glyph::render(&pen, Style::new()).unwrap().placement();
    assert_eq!((at.left, at.top, at.width, at.height), (1, -9, 9, 13));
}
