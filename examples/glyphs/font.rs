//! Outlines and advances from a font file, by way of skrifa.

use skrifa::instance::{Location, Size};
use skrifa::raw::{FileRef, TableProvider};
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};
use spanfill::Path;

pub struct Font<'a> {
    font: FontRef<'a>,
    units_per_em: f64,
    location: Location,
}

impl<'a> Font<'a> {
    /// The `index`th font of a file, or why there is none.
    pub fn new(data: &'a [u8], index: u32) -> Result<Self, String> {
        const TRUNCATED: &str = "the font is truncated";
        check_signature(data)?;
        let count = match FileRef::new(data).map_err(|_| TRUNCATED)? {
            FileRef::Font(_) => 1,
            FileRef::Collection(fonts) => fonts.len(),
        };
        if index >= count {
            return Err(format!(
                "there is no font {index}: the file holds {count}, counted from 0"
            ));
        }
        let font = FontRef::from_index(data, index).map_err(|_| TRUNCATED)?;
        let tables = font.table_directory().table_records();
        let mut ends = tables
            .iter()
            .map(|table| u64::from(table.offset()) + u64::from(table.length()));
        if tables.is_empty() || ends.any(|end| end > data.len() as u64) {
            return Err(TRUNCATED.into());
        }
        if font.outline_glyphs().format().is_none() {
            return Err("the font has no outlines".into());
        }
        match font.head().map(|head| head.units_per_em()) {
            Ok(units @ 1..) => Ok(Self {
                font,
                units_per_em: units.into(),
                location: Location::default(),
            }),
            _ => Err("the font is damaged: it gives no units per em".into()),
        }
    }

    /// The instance of that weight, if the font is variable and has one.
    pub fn with_weight(&self, weight: f32) -> Option<Self> {
        let axes = self.font.axes();
        let axis = axes.get_by_tag(Tag::new(b"wght"))?;
        (axis.min_value()..=axis.max_value())
            .contains(&weight)
            .then(|| Self {
                font: self.font.clone(),
                units_per_em: self.units_per_em,
                location: axes.location([(axis.tag(), weight)]),
            })
    }

    pub fn name(&self) -> String {
        let name = self
            .font
            .localized_strings(StringId::FAMILY_NAME)
            .english_or_first();
        name.map_or("Unnamed font".into(), |name| name.to_string())
    }

    pub fn has(&self, character: char) -> bool {
        self.id(character) != GlyphId::NOTDEF
    }

    /// The pixels to a font unit, at `size` pixels to the em.
    pub fn scale(&self, size: f64) -> f64 {
        size / self.units_per_em
    }

    /// In font units, with y up. A missing character gets the font's own sign for one.
    pub fn outline(&self, character: char) -> Result<Path, String> {
        let damaged = |cause: String| format!("the glyph for {character:?} is damaged: {cause}");
        let mut pen = Path::builder();
        if let Some(glyph) = self.font.outline_glyphs().get(self.id(character)) {
            let drawn = glyph.draw((Size::unscaled(), &self.location), &mut pen);
            drawn.map_err(|error| damaged(error.to_string()))?;
        }
        pen.finish().map_err(|error| damaged(error.to_string()))
    }

    /// In font units.
    pub fn advance(&self, character: char) -> f64 {
        let metrics = self.font.glyph_metrics(Size::unscaled(), &self.location);
        metrics
            .advance_width(self.id(character))
            .unwrap_or(0.0)
            .into()
    }

    fn id(&self, character: char) -> GlyphId {
        self.font.charmap().map(character).unwrap_or_default()
    }
}

fn check_signature(data: &[u8]) -> Result<(), &'static str> {
    match data.first_chunk() {
        Some(b"\0\x01\0\0" | b"true" | b"OTTO" | b"ttcf") => Ok(()),
        Some(b"wOFF" | b"wOF2") => {
            Err("this is a WOFF web font: decompress it to .ttf or .otf first")
        }
        _ if data.is_empty() => Err("the file is empty"),
        _ => Err("this is not a font: expected a .ttf, .otf or .ttc file"),
    }
}
