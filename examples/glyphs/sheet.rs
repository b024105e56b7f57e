//! The layout of the specimen sheet.

use crate::Result;
use crate::canvas::{Canvas, Rgb};
use crate::font::Font;
use crate::overlap::Overlap;
use spanfill::glyph::{self, Format, LcdFilter, LcdLayout, Rasterizer, Style};
use spanfill::{Coverage, Transform};

const WIDTH: i32 = 800;
const HEIGHT: i32 = 1180;
const LEFT: i32 = 28;
const RIGHT: i32 = WIDTH - LEFT;
/// Where the samples begin, right of their labels.
const SAMPLES: i32 = 128;

const INK: Rgb = [0, 0, 0];
const LABEL: Rgb = [96, 104, 116];
const RULE: Rgb = [222, 226, 232];
const ACCENT: Rgb = [226, 62, 40];

const EXACT: Style = Style::new().coverage(Coverage::Exact);
const MONO: Style = Style::new().format(Format::Mono);
const LCD: Style = EXACT.format(Format::LcdRgb);
const CONTROLLED: Style = MONO.dropout_control(true);
const OBLIQUE: Transform = Transform::new([1.0, 0.0, 0.2, 1.0, 0.0, 0.0]);

/// The sheet for `text` in `font`, labelled in `inter`.
pub fn draw(font: &Font<'_>, inter: &Font<'_>, text: &str) -> Result<Canvas> {
    let mut sheet = Sheet {
        canvas: Canvas::new(WIDTH, HEIGHT),
        font,
        inter,
        text,
        top: 20,
    };
    sheet.sizes()?;
    sheet.formats()?;
    sheet.offsets()?;
    sheet.overlap()?;
    Ok(sheet.canvas)
}

/// A font in one size, style and colour.
struct Type<'a> {
    font: &'a Font<'a>,
    size: f64,
    style: Style,
    color: Rgb,
}

impl Type<'_> {
    /// Sets as much of `text` as fits between the pen and `right`, and returns where it ends.
    fn set(
        &self,
        canvas: &mut Canvas,
        text: &str,
        (left, y): (i32, i32),
        right: i32,
    ) -> Result<i32> {
        let mut rasterizer = Rasterizer::new();
        let (scale, mut x) = (self.font.scale(self.size), f64::from(left));
        for character in text.chars() {
            let next = x + scale * self.font.advance(character) + self.style.get_embolden();
            if next > f64::from(right) {
                break;
            }
            // The whole pixels of the pen place the image, and the fraction goes into it.
            let style = self.style.scale(scale).offset(x - x.floor(), 0.0);
            let image = rasterizer.render(&self.font.outline(character)?, style)?;
            canvas.glyph(image, (x.floor() as i32, y), self.color);
            x = next;
        }
        Ok(x.ceil() as i32)
    }
}

struct Sheet<'a> {
    canvas: Canvas,
    font: &'a Font<'a>,
    inter: &'a Font<'a>,
    text: &'a str,
    /// Where the next thing goes.
    top: i32,
}

impl<'a> Sheet<'a> {
    fn sizes(&mut self) -> Result<()> {
        self.heading("Sizes", &format!("{}, unhinted", self.font.name()))?;
        let upright = [9, 12, 16, 24, 34].map(|size| (size, "", EXACT));
        for (size, note, style) in upright.into_iter().chain([
            (24, " oblique", EXACT.transform(OBLIQUE)),
            (24, " bold", EXACT.embolden(1.0)),
        ]) {
            self.top += size + 8;
            self.label(&format!("{size} px{note}"), (LEFT, self.top))?;
            let sample = self.sample(size.into(), style);
            sample.set(&mut self.canvas, self.text, (SAMPLES, self.top), RIGHT)?;
        }
        self.top += 26;
        Ok(())
    }

    fn formats(&mut self) -> Result<()> {
        const ZOOM: i32 = 3;
        const MAGNIFIED: i32 = 352;
        // Thin strokes show best what the formats do.
        let light = self.font.with_weight(300.0);
        let weight = light.as_ref().map_or("", |_| "weight 300 ");
        let font = light.as_ref().unwrap_or(self.font);
        self.heading(
            "Formats",
            &format!("{weight}at 11 px, and magnified 3 times"),
        )?;
        for (name, style) in [
            ("Gray", EXACT),
            ("LCD, RGB", LCD),
            ("LCD, BGR", EXACT.format(Format::LcdBgr)),
            ("LCD, vertical", LCD.lcd_layout(LcdLayout::Vertical)),
            ("LCD, light filter", LCD.lcd_filter(LcdFilter::Light)),
            ("LCD, no filter", LCD.lcd_filter(LcdFilter::None)),
            ("1-bit", MONO),
            ("1-bit, dropout\ncontrol", CONTROLLED),
            ("1-bit, control\nwithout stubs", CONTROLLED.stubs(false)),
        ] {
            let sample = Type {
                font,
                ..self.sample(11.0, style)
            };
            let baseline = self.top + 28;
            self.label(name, (LEFT, baseline))?;
            sample.set(
                &mut self.canvas,
                self.text,
                (SAMPLES, baseline),
                MAGNIFIED - 12,
            )?;
            let width = (RIGHT - MAGNIFIED) / ZOOM;
            let mut strip = Canvas::new(width, 14);
            sample.set(&mut strip, self.text, (1, 11), width)?;
            self.canvas.magnified(&strip, (MAGNIFIED, self.top), ZOOM);
            self.top += 14 * ZOOM;
        }
        self.top += 24;
        Ok(())
    }

    fn offsets(&mut self) -> Result<()> {
        const ZOOM: i32 = 7;
        const CELLS: (i32, i32) = (24, 14);
        self.heading("Offsets", "at 12 px, moved right by quarters of a pixel")?;
        let (scale, pitch) = (self.font.scale(12.0), (RIGHT - LEFT - CELLS.0 * ZOOM) / 3);
        for quarter in 0..4 {
            let (offset, left) = (f64::from(quarter) / 4.0, LEFT + quarter * pitch);
            let (mut tile, mut x) = (Canvas::new(CELLS.0, CELLS.1), 1);
            // Whole advances give each letter the same fraction.
            for character in self.text.chars() {
                let style = EXACT.scale(scale).offset(offset, 0.0);
                let image = glyph::render(&self.font.outline(character)?, style)?;
                let next = x + (scale * self.font.advance(character)).round() as i32;
                if next > CELLS.0 {
                    break;
                }
                tile.glyph(&image, (x, 11), INK);
                x = next;
            }
            self.tile(&tile, left, CELLS, ZOOM, &format!("+{offset:.2} px"))?;
        }
        self.top += CELLS.1 * ZOOM + 42;
        Ok(())
    }

    fn overlap(&mut self) -> Result<()> {
        const ZOOM: i32 = 13;
        const CELLS: (i32, i32) = (18, 16);
        let (overlap, note) = match Overlap::worst(self.font, self.text)? {
            Some(overlap) => (overlap, "at 16 px, with its contours"),
            None => (
                Overlap::worst(self.inter, "")?.ok_or("Inter has no overlap")?,
                "at 16 px in Inter, since none shows in this font",
            ),
        };
        self.heading("Overlap", note)?;
        let at = overlap.smooth.placement();
        let pen = (
            (CELLS.0 - at.width as i32) / 2 - at.left,
            (CELLS.1 - at.height as i32) / 2 - at.top,
        );
        let contours = overlap.contours(ZOOM.into())?;
        let pitch = (RIGHT - LEFT - CELLS.0 * ZOOM) / 2;
        let excess = format!("Smooth is up to {} levels too dark", overlap.most_excess());
        for (column, name) in (0..).zip(["Smooth", "Exact", &excess]) {
            let (mut tile, left) = (Canvas::new(CELLS.0, CELLS.1), LEFT + column * pitch);
            match column {
                0 => tile.glyph(&overlap.smooth, pen, INK),
                1 => tile.glyph(&overlap.exact, pen, INK),
                _ => {
                    for ((x, y), levels) in overlap.excess() {
                        tile.rectangle((pen.0 + x, pen.1 + y), (1, 1), [255 - levels; 3]);
                    }
                }
            }
            self.tile(&tile, left, CELLS, ZOOM, name)?;
            self.canvas.glyph(
                &contours,
                (left + pen.0 * ZOOM, self.top + pen.1 * ZOOM),
                ACCENT,
            );
        }
        Ok(())
    }

    fn sample(&self, size: f64, style: Style) -> Type<'a> {
        Type {
            font: self.font,
            size,
            style,
            color: INK,
        }
    }

    fn heading(&mut self, title: &str, note: &str) -> Result<()> {
        let heading = Type {
            font: self.inter,
            ..self.sample(17.0, EXACT)
        };
        let baseline = self.top + 17;
        let end = heading.set(&mut self.canvas, title, (LEFT, baseline), RIGHT)?;
        self.label(note, (end + 10, baseline))?;
        self.canvas
            .rectangle((LEFT, baseline + 8), (RIGHT - LEFT, 1), RULE);
        self.top = baseline + 18;
        Ok(())
    }

    fn label(&mut self, text: &str, (x, y): (i32, i32)) -> Result<()> {
        let label = Type {
            font: self.inter,
            size: 12.0,
            style: EXACT,
            color: LABEL,
        };
        for (line, y) in text.lines().zip((y..).step_by(14)) {
            label.set(&mut self.canvas, line, (x, y), RIGHT)?;
        }
        Ok(())
    }

    /// A magnified picture on its grid of pixels, with a caption below.
    fn tile(
        &mut self,
        tile: &Canvas,
        left: i32,
        cells: (i32, i32),
        zoom: i32,
        caption: &str,
    ) -> Result<()> {
        self.canvas.magnified(tile, (left, self.top), zoom);
        self.canvas.grid((left, self.top), cells, zoom);
        self.label(caption, (left, self.top + cells.1 * zoom + 18))
    }
}
