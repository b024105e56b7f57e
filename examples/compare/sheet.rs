//! Three magnified panels, side by side.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_7X13};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, Drawable, OriginDimensions, Pixel, Size};
use embedded_graphics::text::Text;
use kurbo::{BezPath, Vec2};
use spanfill::{Color, Command, Filler, Options, Path, Pixmap, Rect, Transform};
use std::convert::Infallible;
use std::error::Error;

const MARGIN: u32 = 12;
const TITLE_HEIGHT: u32 = 28;
/// Room for the longest title.
const MIN_PANEL_WIDTH: u32 = 350;
const MAX_PANEL_SIDE: u64 = 8192;
/// From this magnification on, pixels show their borders and centres.
const DETAILED_ZOOM: u32 = 8;

const PAPER: tiny_skia::Color = tiny_skia::Color::WHITE;
const GRID: Color = Color::rgba(128, 128, 128, 64);
const CENTRE: Color = Color::rgba(128, 128, 128, 255);
const OUTLINE: Color = Color::rgba(0, 190, 80, 255);

#[derive(Clone, Copy)]
pub enum Panel {
    Left,
    Middle,
    Right,
}

pub struct Sheet {
    picture: tiny_skia::Pixmap,
    filler: Filler,
    width: u32,
    height: u32,
    zoom: u32,
}

impl Sheet {
    /// A blank sheet for pictures of `width` × `height`.
    pub fn new(width: u32, height: u32, zoom: u32) -> Result<Self, Box<dyn Error>> {
        if u64::from(width.max(height)) * u64::from(zoom) > MAX_PANEL_SIDE {
            let cause = format!("a panel may be {MAX_PANEL_SIDE} pixels a side");
            return Err(format!("{width} × {height} at zoom {zoom} is too large: {cause}").into());
        }
        let across = 3 * pitch(width * zoom) + MARGIN;
        let down = TITLE_HEIGHT + height * zoom + MARGIN;
        let mut picture = tiny_skia::Pixmap::new(across, down).ok_or("the sheet is too large")?;
        picture.fill(PAPER);
        let filler = Filler::new();
        Ok(Self {
            picture,
            filler,
            width,
            height,
            zoom,
        })
    }

    /// Draws each pixel in the `color` for its index, and `outline` over them.
    pub fn draw(
        &mut self,
        panel: Panel,
        title: &str,
        outline: &Path,
        color: impl Fn(usize) -> Color,
    ) -> Result<(), Box<dyn Error>> {
        let (width, height, zoom) = (self.width * self.zoom, self.height * self.zoom, self.zoom);
        let left = (MARGIN + panel as u32 * pitch(width)) as i32;
        let style = MonoTextStyle::new(&FONT_7X13, BinaryColor::On);
        Text::new(title, (left, 18).into(), style).draw(self)?;

        let mut pixmap = Pixmap::try_from(&mut self.picture)?
            .with_origin(-left, -(TITLE_HEIGHT as i32))
            .with_clip(Rect::new(0, 0, width, height));
        let zoom = f64::from(zoom);
        for index in 0..self.width * self.height {
            let [x, y] = [index % self.width, index / self.width].map(|at| f64::from(at) * zoom);
            let mut square = |inset: f64, side: f64, color| {
                let corners = [(0.0, 0.0), (side, 0.0), (side, side), (0.0, side)];
                let options = Options::new().transform(Transform::translate(x + inset, y + inset));
                self.filler
                    .fill(&corners, options, &mut pixmap.paint(color))
            };
            square(0.0, zoom, color(index as usize))?;
            if self.zoom >= DETAILED_ZOOM {
                square(0.0, zoom, GRID)?;
                square(0.0, zoom - 1.0, color(index as usize))?;
                square(zoom / 2.0 - 1.0, 2.0, CENTRE)?;
            }
        }
        let pen = stroke(outline, zoom)?;
        Ok(self
            .filler
            .fill(&pen, Options::new(), &mut pixmap.paint(OUTLINE))?)
    }

    pub fn save(&self, file: &std::path::Path) -> Result<(), Box<dyn Error>> {
        Ok(self.picture.save_png(file)?)
    }
}

/// The distance from one panel to the next.
fn pitch(panel_width: u32) -> u32 {
    panel_width.max(MIN_PANEL_WIDTH) + MARGIN
}

/// A thin bar along each chord of the magnified outline.
fn stroke(outline: &Path, zoom: f64) -> Result<Path, spanfill::Error> {
    let at = |point: spanfill::Point| kurbo::Point::new(point.x * zoom, point.y * zoom);
    let mut curves = BezPath::new();
    for command in outline.commands() {
        match command {
            Command::MoveTo(to) => curves.move_to(at(to)),
            Command::LineTo(to) => curves.line_to(at(to)),
            Command::QuadTo(a, to) => curves.quad_to(at(a), at(to)),
            Command::CubicTo(a, b, to) => curves.curve_to(at(a), at(b), at(to)),
            _ => curves.close_path(),
        }
    }
    let mut chords = BezPath::new();
    kurbo::flatten(&curves, 0.1, |element| chords.push(element));
    let mut bars = Path::builder();
    for chord in chords.segments().map(|chord| chord.to_cubic()) {
        let (from, to) = (chord.p0, chord.p3);
        let aside = Vec2::from_angle((to - from).atan2()).turn_90() * 0.75;
        bars.polygon([from + aside, to + aside, to - aside, from - aside]);
    }
    bars.finish()
}

impl OriginDimensions for Sheet {
    fn size(&self) -> Size {
        Size::new(self.picture.width(), self.picture.height())
    }
}

/// For the titles, which always fit.
impl DrawTarget for Sheet {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let black = tiny_skia::Color::BLACK.premultiply().to_color_u8();
        for Pixel(point, _) in pixels {
            let index = point.y as u32 * self.picture.width() + point.x as u32;
            self.picture.pixels_mut()[index as usize] = black;
        }
        Ok(())
    }
}
