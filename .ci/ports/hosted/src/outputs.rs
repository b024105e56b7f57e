//! Each kind of output that a scene is drawn into.

use crate::dice::Dice;
use crate::scene::Scene;
use spanfill::glyph::{self, Format, Style};
use spanfill::{
    Alpha, Bitmap, Blend, ByteOrder, Color, Coverage, EdgeWalker, Filler, Gamma, Grid, Line, Mask,
    Masked, Options, Pixmap, Rect,
};
use std::fmt::Debug;

pub const OUTPUTS: [fn(&mut Trial, &Scene, Options); 13] = [
    mask, bytes, words, bitmap, grid, spans, trapezoids, glyphs, lines, shader, clip_mask, mosaic,
    stored,
];

pub struct Trial {
    pub dice: Dice,
    pub filler: Filler,
    pub hash: u64,
}

impl Trial {
    fn add<T: Copy + Into<u64>>(&mut self, values: &[T]) {
        for &value in values {
            self.hash = (self.hash ^ value.into()).wrapping_mul(0x100_0000_01b3);
            self.hash ^= self.hash >> 29;
        }
    }

    /// `Debug` prints every digit of a float.
    fn add_text(&mut self, value: impl Debug) {
        self.add(format!("{value:?}").as_bytes());
    }

    fn fill(&mut self, scene: &Scene, options: Options, target: &mut dyn spanfill::Target) {
        let result = self.filler.fill(&scene.path, options, target);
        self.add_text(result);
    }

    fn noise(&mut self, scene: &Scene, bytes_per_pixel: u32) -> Vec<u8> {
        let count = bytes_per_pixel * scene.canvas.width() * scene.canvas.height();
        (0..count).map(|_| self.dice.byte()).collect()
    }
}

fn parts(scene: &Scene) -> (i32, i32, u32, u32) {
    let canvas = scene.canvas;
    (canvas.x(), canvas.y(), canvas.width(), canvas.height())
}

fn mask(trial: &mut Trial, scene: &Scene, options: Options) {
    let ((x, y, width, height), mut data) = (parts(scene), trial.noise(scene, 1));
    let mask = Mask::from_slice(&mut data, width, height).unwrap();
    trial.fill(
        scene,
        options,
        &mut mask.with_origin(x, y).with_blend(scene.blend),
    );
    trial.add(&data);
}

fn bytes(trial: &mut Trial, scene: &Scene, options: Options) {
    let ((x, y, width, height), mut data) = (parts(scene), trial.noise(scene, 4));
    let mut pixmap = (Pixmap::from_slice(&mut data, width, height).unwrap())
        .with_origin(x, y)
        .with_blend(scene.blend)
        .with_channels(scene.channels);
    trial.fill(scene, options, &mut pixmap.paint(scene.color));
    trial.add(&data);
}

fn words(trial: &mut Trial, scene: &Scene, options: Options) {
    let (x, y, width, height) = parts(scene);
    let stride = width as usize + 3;
    let mut data = Vec::from_iter((0..stride * height as usize).map(|_| trial.dice.bits() as u32));
    let mut pixmap = (Pixmap::from_u32_strided(&mut data, width, height, stride).unwrap())
        .with_origin(x, y)
        .with_blend(scene.blend)
        .with_channels(scene.channels)
        .with_clip(Rect::new(x + 2, y + 1, width, height));
    trial.fill(scene, options, &mut pixmap.paint(scene.color));
    trial.add(&data);
}

fn bitmap(trial: &mut Trial, scene: &Scene, options: Options) {
    let (x, y, width, height) = parts(scene);
    let mut bitmap = Bitmap::new(width, height).unwrap().with_origin(x, y);
    trial.fill(scene, options, &mut bitmap);
    trial.add(bitmap.data());
}

fn grid(trial: &mut Trial, scene: &Scene, options: Options) {
    let (x, y, width, height) = parts(scene);
    let mut grid = Grid::new(width, height, 7_u16).unwrap().with_origin(x, y);
    trial.fill(scene, options, &mut grid.paint(0x1234));
    trial.add(grid.data());
}

fn spans(trial: &mut Trial, scene: &Scene, options: Options) {
    let mut numbers = Vec::new();
    let result = (trial.filler).spans(&scene.trapezoids, options, scene.canvas, |span| {
        numbers.extend([
            span.x as u32,
            span.y as u32,
            span.width,
            span.coverage.into(),
        ]);
    });
    trial.add_text(result);
    trial.add(&numbers);
    for trapezoid in &scene.trapezoids {
        trial.add(&[trapezoid.area().to_bits()]);
    }
}

fn trapezoids(trial: &mut Trial, scene: &Scene, options: Options) {
    // The mode makes no difference, and far curves would give millions.
    if options.get_coverage() != Coverage::Aliased || (scene.has_curves && scene.is_far()) {
        return;
    }
    match trial
        .filler
        .trapezoids(&scene.path, options)
        .map(Vec::from_iter)
    {
        Ok(list) => {
            for one in list {
                let (left, right) = (one.left()[0].x, one.right()[1].x);
                trial.add(&[one.top(), one.bottom(), left, right, one.area()].map(f64::to_bits));
            }
        }
        Err(error) => trial.add_text(error),
    }
}

fn glyphs(trial: &mut Trial, scene: &Scene, options: Options) {
    if scene.is_far() {
        return;
    }
    let side = f64::from(scene.canvas.width().max(scene.canvas.height()));
    for format in [Format::Gray, Format::LcdRgb, Format::LcdBgr, Format::Mono] {
        let dice = &mut trial.dice;
        let style = Style::new()
            .scale(dice.between(6.0, 40.0) / side)
            .offset(dice.between(0.0, 1.0), dice.between(0.0, 1.0))
            .format(format)
            .coverage(options.get_coverage())
            .rule(options.get_rule())
            .dropout_control(dice.one_in(2));
        match glyph::render(&scene.path, style) {
            Ok(image) => {
                trial.add_text(image.placement());
                trial.add(image.data());
            }
            Err(error) => trial.add_text(error),
        }
    }
}

fn lines(trial: &mut Trial, scene: &Scene, _: Options) {
    let [from, to] = scene.points(&mut trial.dice);
    trial.add_text(Line::subpixel(from, to).map(|line| Vec::from_iter(line.take(200))));
    trial.add_text(EdgeWalker::new(from, to).map(|walker| Vec::from_iter(walker.take(200))));
}

/// A pixmap of any format, blend and gamma, over four bytes a pixel.
fn any_pixmap<'a>(dice: &mut Dice, scene: &Scene, data: &'a mut [u8]) -> Pixmap<'a> {
    use Blend::{Add, Erase, Intersect, Replace, SourceOver};
    let (x, y, width, height) = parts(scene);
    let stride = 4 * width as usize;
    let pixmap = match dice.below(4) {
        0 => Pixmap::from_slice(data, width, height).map(|one| one.with_alpha(Alpha::Straight)),
        1 => Pixmap::from_rgb_strided(data, width, height, stride),
        2 => Pixmap::from_rgb565_strided(data, width, height, stride, ByteOrder::BigEndian),
        _ => Pixmap::from_slice(data, width, height),
    };
    let blend = dice.pick(&[SourceOver, Add, Erase, Replace, Intersect]);
    let pixmap = pixmap.unwrap().with_origin(x, y).with_blend(blend);
    pixmap.with_gamma(dice.pick(&[Gamma::None, Gamma::Srgb]))
}

fn shader(trial: &mut Trial, scene: &Scene, options: Options) {
    let pattern = |x: i32, y: i32, colors: &mut [[u8; 4]]| {
        for (x, color) in (x..).zip(colors) {
            *color = [x as u8 & 127, y as u8 & 127, 9, (x ^ y) as u8 | 127];
        }
    };
    let mut data = trial.noise(scene, 4);
    let mut pixmap = any_pixmap(&mut trial.dice, scene, &mut data);
    trial.fill(scene, options, &mut pixmap.shade(pattern));
    let touched = options.coverage(Coverage::Touched);
    let result = (trial.filler).fill(&scene.trapezoids, touched, &mut pixmap.paint(scene.color));
    trial.add_text(result);
    trial.add(&data);
}

fn clip_mask(trial: &mut Trial, scene: &Scene, options: Options) {
    let ((x, y, width, height), mut data) = (parts(scene), trial.noise(scene, 4));
    let mut clip = Mask::new(width, height).unwrap().with_origin(x + 1, y - 1);
    (clip.data_mut()).fill_with(|| trial.dice.pick(&[0, 255, 255, 77, 200]));
    let mut pixmap = any_pixmap(&mut trial.dice, scene, &mut data);
    trial.fill(
        scene,
        options,
        &mut Masked::new(pixmap.paint(scene.color), &clip),
    );
    trial.add(&data);
}

fn mosaic(trial: &mut Trial, scene: &Scene, options: Options) {
    let (mut data, dice) = (trial.noise(scene, 4), &mut trial.dice);
    let mut pixmap = any_pixmap(dice, scene, &mut data);
    let triangles = [(); 6].map(|()| {
        (
            scene.points::<3>(dice),
            Color::rgba(dice.byte(), 3, 200, dice.byte()),
        )
    });
    let results = [
        trial.filler.mosaic(triangles, options, &mut pixmap),
        (trial.filler).mosaic([(&scene.path, scene.color)], options, &mut pixmap),
    ];
    trial.add_text(results);
    trial.add(pixmap.data());
}

fn stored(trial: &mut Trial, scene: &Scene, options: Options) {
    let ([point], mut data) = (scene.points(&mut trial.dice), trial.noise(scene, 4));
    let mut pixmap = any_pixmap(&mut trial.dice, scene, &mut data);
    let stored = trial.filler.scanlines(&scene.path, options, scene.canvas);
    let drawn = stored.and_then(|stored| stored.draw_at(3, -2, &mut pixmap.paint(scene.color)));
    let hit = trial.filler.contains(&scene.path, options, point);
    trial.add_text((drawn, hit));
    trial.add(&data);
}
