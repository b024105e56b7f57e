//! The glyphs of the fonts in `fixtures/fonts`.

use crate::oracle::{self, Contour};
use skrifa::instance::Size;
use skrifa::{FontRef, MetadataProvider};
use spanfill::glyph::Style;
use spanfill::{Path, Transform};

#[derive(Clone, Copy)]
pub struct Font {
    pub name: &'static str,
    pub data: &'static [u8],
    /// It does nothing to a font that is not variable.
    pub weight: f32,
}

macro_rules! font {
    ($file:literal) => {
        Font {
            name: $file,
            data: include_bytes!(concat!("../../fixtures/fonts/", $file)),
            weight: 400.0,
        }
    };
}

pub const TRUETYPE: Font = font!("DejaVuSans.ttf");
pub const CFF: Font = font!("Cantarell.otf");
pub const CFF2: Font = font!("Cantarell-CFF2.otf");
pub const VARIABLE: Font = font!("Inter.ttf");
pub const ALL: [Font; 5] = [
    TRUETYPE,
    CFF,
    CFF2.at(550.0),
    VARIABLE.at(100.0),
    VARIABLE.at(650.0),
];

impl Font {
    pub const fn at(self, weight: f32) -> Self {
        Self { weight, ..self }
    }

    pub fn outline(self, character: char, size: Size) -> Path {
        let font = FontRef::new(self.data).unwrap();
        let location = font.axes().location([("wght", self.weight)]);
        let id = font.charmap().map(character).unwrap();
        let mut pen = Path::builder();
        let glyph = font.outline_glyphs().get(id).unwrap();
        glyph.draw((size, &location), &mut pen).unwrap();
        pen.finish().unwrap()
    }

    pub fn glyph(self, character: char, size: f64, offset: (f64, f64)) -> Glyph {
        let font = FontRef::new(self.data).unwrap();
        let metrics = font.metrics(Size::unscaled(), &[][..]);
        let scale = size / f64::from(metrics.units_per_em);
        Glyph {
            name: format!(
                "{character} of {} {} at {size} px + {offset:?}",
                self.name, self.weight
            ),
            character,
            outline: self.outline(character, Size::unscaled()),
            style: Style::new().scale(scale).offset(offset.0, offset.1),
            to_pixels: Transform::new([scale, 0.0, 0.0, -scale, offset.0, offset.1]),
        }
    }

    /// Every glyph but the space, each at another fractional offset.
    pub fn glyphs(self, size: f64) -> Vec<Glyph> {
        let font = FontRef::new(self.data).unwrap();
        let codes = font.charmap().mappings().map(|(code, _)| code);
        let glyph = |code: u32| {
            let offset = (f64::from(code % 4) / 4.0, f64::from(code % 3) / 8.0);
            self.glyph(char::from_u32(code).unwrap(), size, offset)
        };
        let glyphs: Vec<_> = codes.filter(|&code| code != 0x20).map(glyph).collect();
        assert!(!glyphs.is_empty());
        glyphs
    }
}

pub struct Glyph {
    pub name: String,
    pub character: char,
    /// In font units.
    pub outline: Path,
    pub style: Style,
    /// What the style should come to.
    pub to_pixels: Transform,
}

impl Glyph {
    /// The true outline in pixels, to within an eighth of a level.
    pub fn polygon(&self) -> Vec<Contour> {
        oracle::flatten(&self.outline, self.to_pixels, 0.0005)
    }
}

/// Every glyph of every font, in each size.
pub fn glyphs(sizes: &[f64]) -> impl Iterator<Item = Glyph> {
    let in_size = |&size| ALL.into_iter().flat_map(move |font| font.glyphs(size));
    sizes.iter().flat_map(in_size)
}
