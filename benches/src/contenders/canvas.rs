//! The Rust peers that paint in colour.

use crate::job::{Entrant, Job, Mode, on_bytes};
use crate::scene::{Figure, Scene};
use kurbo::PathEl;
use tiny_skia::{FillRule, Paint, Transform};

pub fn tiny_skia(scene: &Scene, mode: Mode) -> Entrant<'_> {
    let fills = scene
        .figures
        .iter()
        .map(|figure| SkiaFill::new(figure, mode));
    let fills: Vec<_> = fills.collect();
    let (width, height) = (scene.width as u32, scene.height as u32);
    if scene.is_atlas() {
        let mask = tiny_skia::Mask::new(width, height).expect("it has a size");
        return Some(Box::new(SkiaAtlas { mask, fills }));
    }
    on_bytes(scene.bytes(), move |pixels| {
        let mut pixmap = tiny_skia::PixmapMut::from_bytes(pixels, width, height).expect("it fits");
        for SkiaFill { path, rule, paint } in &fills {
            pixmap.fill_path(path, paint, *rule, Transform::identity(), None);
        }
    })
}

/// Upright rectangles, each as x, y, width and height.
pub fn tiny_skia_rectangles(
    [width, height]: [usize; 2],
    list: &[([f64; 4], [u8; 4])],
    anti_alias: bool,
) -> Entrant<'static> {
    let convert = |&(rect, color): &([f64; 4], _)| {
        let [x, y, width, height] = rect.map(|value| value as f32);
        (
            tiny_skia::Rect::from_xywh(x, y, width, height).expect("it has a size"),
            paint(color, anti_alias),
        )
    };
    let fills: Vec<_> = list.iter().map(convert).collect();
    on_bytes(4 * width * height, move |pixels| {
        let mut pixmap =
            tiny_skia::PixmapMut::from_bytes(pixels, width as u32, height as u32).expect("it fits");
        for (rect, paint) in &fills {
            pixmap.fill_rect(*rect, paint, Transform::identity(), None);
        }
    })
}

fn paint([red, green, blue, alpha]: [u8; 4], anti_alias: bool) -> Paint<'static> {
    let mut paint = Paint {
        anti_alias,
        ..Paint::default()
    };
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}

struct SkiaFill {
    path: tiny_skia::Path,
    rule: FillRule,
    paint: Paint<'static>,
}

impl SkiaFill {
    fn new(figure: &Figure, mode: Mode) -> Self {
        let mut builder = tiny_skia::PathBuilder::new();
        for element in &figure.path {
            match element {
                PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
                PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
                PathEl::QuadTo(a, to) => {
                    builder.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32)
                }
                PathEl::CurveTo(a, b, to) => {
                    let [x1, y1, x2, y2, x, y] = [a.x, a.y, b.x, b.y, to.x, to.y].map(|v| v as f32);
                    builder.cubic_to(x1, y1, x2, y2, x, y);
                }
                PathEl::ClosePath => builder.close(),
            }
        }
        Self {
            path: builder.finish().expect("no figure is empty"),
            rule: if figure.even_odd {
                FillRule::EvenOdd
            } else {
                FillRule::Winding
            },
            paint: paint(figure.color, mode != Mode::Aliased),
        }
    }
}

/// tiny-skia's masks own their pixels.
struct SkiaAtlas {
    mask: tiny_skia::Mask,
    fills: Vec<SkiaFill>,
}

impl Job for SkiaAtlas {
    fn draw(&mut self) {
        for SkiaFill { path, rule, paint } in &self.fills {
            self.mask
                .fill_path(path, *rule, paint.anti_alias, Transform::identity());
        }
    }

    fn pixels(&mut self) -> &mut [u8] {
        self.mask.data_mut()
    }
}

/// vello_cpu has no 8-bit target.
pub fn vello(scene: &Scene, mode: Mode) -> Entrant<'_> {
    use vello_cpu::{PixmapMut, RasterizerSettings, RenderContext, Resources, TargetInit};
    use vello_cpu::{color::AlphaColor, peniko::Fill};
    if scene.is_atlas() {
        return None;
    }
    let (width, height) = (scene.width as u16, scene.height as u16);
    let (mut context, mut resources) = (RenderContext::new(width, height), Resources::new());
    on_bytes(scene.bytes(), move |pixels| {
        context.reset();
        context.set_aliasing_threshold((mode == Mode::Aliased).then_some(127));
        for figure in &scene.figures {
            let [red, green, blue, alpha] = figure.color;
            context.set_fill_rule(if figure.even_odd {
                Fill::EvenOdd
            } else {
                Fill::NonZero
            });
            context.set_paint(AlphaColor::from_rgba8(red, green, blue, alpha));
            context.fill_path(&figure.path);
        }
        context.flush();
        let settings = RasterizerSettings {
            target_init: TargetInit::SrcOver,
            ..Default::default()
        };
        let pixmap = PixmapMut::new(width, height, pixels).expect("it fits");
        context.render_with(pixmap, &mut resources, settings);
    })
}
