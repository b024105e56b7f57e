//! spanfill.

use crate::job::{Entrant, Mode, on_bytes};
use crate::scene::Scene;
use kurbo::BezPath;
use spanfill::glyph::{Rasterizer, Style, YAxis};
use spanfill::{Color, FillRule, Filler, Options, Path, Pixmap, Shape, Target};

pub fn prepare(scene: &Scene, mode: Mode) -> Entrant<'_> {
    let fills = Fills::new(scene, mode.options());
    if scene.is_atlas() {
        let (mut rasterizer, style) = (Rasterizer::new(), glyph_style(mode));
        return on_bytes(scene.bytes(), move |atlas| {
            for fill in &fills.0 {
                let glyph = rasterizer
                    .prepare(&fill.path, style)
                    .expect("scenes are valid");
                // The outlines lie where they belong in the atlas, and so do their placements.
                let corner = glyph.placement();
                let start = corner.top as usize * scene.width + corner.left as usize;
                glyph
                    .draw_into(&mut atlas[start..], scene.width)
                    .expect("it fits");
            }
        });
    }
    let mut filler = Filler::new();
    on_bytes(scene.bytes(), move |pixels| {
        let pixmap = Pixmap::from_slice(pixels, scene.width as u32, scene.height as u32);
        fills.paint(&mut filler, &mut pixmap.expect("it fits"));
    })
}

pub fn glyph_style(mode: Mode) -> Style {
    Style::new().y_axis(YAxis::Down).coverage(mode.coverage())
}

pub fn path(path: &BezPath) -> Path {
    let mut builder = Path::builder();
    path.trace(&mut builder);
    builder.finish().expect("scenes are valid")
}

/// Fills a shape that is known to be valid.
#[inline(always)]
pub fn fill(
    filler: &mut Filler,
    shape: &(impl Shape + ?Sized),
    options: Options,
    mut target: impl Target,
) {
    filler
        .fill(shape, options, &mut target)
        .expect("scenes are valid");
}

pub struct Fill {
    pub path: Path,
    pub options: Options,
    pub color: Color,
}

/// A scene in spanfill's types.
pub struct Fills(pub Vec<Fill>);

impl Fills {
    pub fn new(scene: &Scene, options: Options) -> Self {
        let fills = scene.figures.iter().map(|figure| {
            let rule = if figure.even_odd {
                FillRule::EvenOdd
            } else {
                FillRule::NonZero
            };
            Fill {
                path: path(&figure.path),
                options: options.rule(rule),
                color: figure.color.into(),
            }
        });
        Self(fills.collect())
    }

    pub fn paint(&self, filler: &mut Filler, pixmap: &mut Pixmap<'_>) {
        for Fill {
            path,
            options,
            color,
        } in &self.0
        {
            fill(filler, path, *options, pixmap.paint(*color));
        }
    }
}
