//! spanfill.

use super::{Entrant, Mode, on_bytes};
use crate::scenes::Scene;
use spanfill::{Color, Coverage, FillRule, Filler, Mask, Options, Path, Pixmap, Shape};

pub fn prepare(scene: &Scene, mode: Mode) -> Entrant<'_> {
    let coverage = match mode {
        Mode::Aliased => Coverage::Aliased,
        Mode::Smooth => Coverage::Smooth,
        Mode::Exact => Coverage::Exact,
    };
    let fills = Fills::new(scene, Options::new().coverage(coverage));
    let mut filler = Filler::new();
    on_bytes(scene, move |pixels| fills.draw(&mut filler, scene, pixels))
}

pub struct Fill {
    pub path: Path,
    pub options: Options,
    color: Color,
}

/// A scene in spanfill's types.
pub struct Fills(pub Vec<Fill>);

impl Fills {
    pub fn new(scene: &Scene, options: Options) -> Self {
        let fills = scene.figures.iter().map(|figure| {
            let mut builder = Path::builder();
            figure.path.trace(&mut builder);
            let rule = if figure.even_odd {
                FillRule::EvenOdd
            } else {
                FillRule::NonZero
            };
            let [red, green, blue, alpha] = figure.color;
            Fill {
                path: builder.finish().expect("scenes are valid"),
                options: options.rule(rule),
                color: Color::rgba(red, green, blue, alpha),
            }
        });
        Self(fills.collect())
    }

    pub fn draw(&self, filler: &mut Filler, scene: &Scene, pixels: &mut [u8]) {
        let (width, height) = (scene.width as u32, scene.height as u32);
        if scene.is_atlas() {
            let mut mask = Mask::from_slice(pixels, width, height).expect("it fits");
            for fill in &self.0 {
                let filled = filler.fill(&fill.path, fill.options, &mut mask);
                filled.expect("scenes are valid");
            }
        } else {
            let mut pixmap = Pixmap::from_slice(pixels, width, height).expect("it fits");
            self.paint(filler, &mut pixmap);
        }
    }

    pub fn paint(&self, filler: &mut Filler, pixmap: &mut Pixmap<'_>) {
        for fill in &self.0 {
            let filled = filler.fill(&fill.path, fill.options, &mut pixmap.paint(fill.color));
            filled.expect("scenes are valid");
        }
    }
}
