//! Printable ASCII, each glyph in a slot of its own in an atlas.

use crate::scene::{Figure, Scene, Slot, Text};
use kurbo::{Affine, BezPath};
use ttf_parser::{Face, OutlineBuilder};

pub const TRUETYPE: &[u8] = include_bytes!("../../../fixtures/fonts/DejaVuSans.ttf");
pub const CFF: &[u8] = include_bytes!("../../../fixtures/fonts/Cantarell.otf");
const ATLAS_WIDTH: usize = 1024;

pub fn atlas(name: &'static str, font: &'static [u8], size: f32) -> Scene {
    let face = Face::parse(font, 0).expect("the font is valid");
    let scale = f64::from(size) / f64::from(face.units_per_em());
    let (mut figures, mut slots) = (Vec::new(), Vec::new());
    let (mut x, mut y, mut bottom) = (0, 0, 0);
    for character in '!'..='~' {
        let glyph = face.glyph_index(character).expect("the font has ASCII");
        let mut pen = Pen(BezPath::new());
        face.outline_glyph(glyph, &mut pen);
        let outline = Affine::scale_non_uniform(scale, -scale) * pen.0;

        // One spare column and row: some peers write just past an edge that lies on the border.
        let bounds = outline.control_box().expand();
        let (width, height) = (bounds.width() as usize + 1, bounds.height() as usize + 1);
        if x + width > ATLAS_WIDTH {
            (x, y) = (0, bottom);
        }
        let origin = (x as f64 - bounds.x0, y as f64 - bounds.y0);
        figures.push(Figure::new(Affine::translate(origin) * outline, [255; 4]));
        slots.push(Slot {
            glyph: glyph.0,
            x,
            y,
            width,
            height,
            pen: (origin.0 as i32, origin.1 as i32),
        });
        (x, bottom) = (x + width, bottom.max(y + height));
    }
    Scene {
        text: Some(Text { font, size, slots }),
        ..Scene::new(name, ATLAS_WIDTH, bottom, figures)
    }
}

struct Pen(BezPath);

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
