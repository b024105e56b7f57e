//! What a renderer asks of spanfill: stored coverage, linear light, and paths of another crate.

use crate::comparison::{Comparison, First};
use crate::contenders::ours::{self, Fills, fill};
use crate::job::{Entrant, Mode, on_bytes};
use crate::scenes::{generated, map};
use crate::table::{Table, ratio};
use crate::timing::{Timer, micros};
use kurbo::Shape as _;
use spanfill::{
    Color, Filler, Gamma, Options, PathBuilder, Pixmap, Rect, Scanlines, Shape, Target,
};

const SCREEN: Rect = Rect::new(0, 0, 400, 240);
const PAINT: Color = Color::rgba(200, 90, 9, 160);

/// A job that hands `draw` a filler and a pixmap of the size of `area`.
fn on_screen<'a>(area: Rect, mut draw: impl FnMut(&mut Filler, Pixmap<'_>) + 'a) -> Entrant<'a> {
    let (mut filler, width, height) = (Filler::new(), area.width(), area.height());
    on_bytes((4 * width * height) as usize, move |pixels| {
        let pixmap = Pixmap::from_slice(pixels, width, height);
        draw(&mut filler, pixmap.expect("it fits"));
    })
}

fn store(filler: &mut Filler, shape: &impl Shape, options: Options, clip: Rect) -> Scanlines {
    let stored = filler.scanlines(shape, options, clip);
    stored.expect("scenes are valid")
}

fn draw(stored: &Scanlines, mut target: impl Target) {
    stored.draw(&mut target).expect("it fits");
}

pub fn scanlines(timer: Timer) {
    let circles = (0..260).flat_map(|index| {
        let (column, row) = (f64::from(index % 20), f64::from(index / 20));
        kurbo::Circle::new((10.3 + 20.0 * column, 10.3 + 18.0 * row), 6.0).path_elements(0.1)
    });
    let circles = &ours::path(&circles.collect());
    let headings = [
        "mode",
        "fill",
        "store and draw",
        "draw",
        "draw into `bands(1)`",
    ];
    let mut table = Comparison::new(&headings, First::Base, timer);
    for mode in Mode::ALL {
        let options = mode.options();
        let stored = &store(&mut Filler::new(), circles, options, SCREEN);
        let jobs = [
            on_screen(SCREEN, |filler, mut pixmap| {
                fill(filler, circles, options, pixmap.paint(PAINT));
            }),
            on_screen(SCREEN, |filler, mut pixmap| {
                draw(
                    &store(filler, circles, options, SCREEN),
                    pixmap.paint(PAINT),
                );
            }),
            on_screen(SCREEN, |_, mut pixmap| draw(stored, pixmap.paint(PAINT))),
            on_screen(SCREEN, |_, mut pixmap| {
                (pixmap.bands(1)).for_each(|mut row| draw(stored, row.paint(PAINT)));
            }),
        ];
        table.row(&format!("{mode:?}"), 1.0, jobs);
    }
    table.print(
        "Stored coverage",
        "Median µs for 260 small, translucent circles in one path on a pixmap of 400 × 240.",
    );
    many_bands(timer);
}

fn many_bands(timer: Timer) {
    let headings = [
        "scene",
        "fill",
        "fill 32 bands",
        "store and draw",
        "store, and draw 32 bands",
    ];
    let mut table = Comparison::new(&headings, First::Base, timer);
    let scenes = [
        map::world("world"),
        generated::tangles("tangles"),
        generated::curves("curves"),
    ];
    for (scene, mode) in scenes
        .iter()
        .flat_map(|scene| [(scene, Mode::Smooth), (scene, Mode::Exact)])
    {
        let area = Rect::new(0, 0, scene.width as u32, scene.height as u32);
        let fills = &Fills::new(scene, mode.options());
        let heights = [area.height(), area.height().div_ceil(32)];
        let filled = heights.map(|rows| {
            on_screen(area, move |filler, mut pixmap| {
                (pixmap.bands(rows)).for_each(|mut band| fills.paint(filler, &mut band));
            })
        });
        let stored = heights.map(|rows| {
            on_screen(area, move |filler, mut pixmap| {
                let each =
                    |one: &ours::Fill| (store(filler, &one.path, one.options, area), one.color);
                let all: Vec<_> = fills.0.iter().map(each).collect();
                for mut band in pixmap.bands(rows) {
                    (all.iter()).for_each(|(stored, color)| draw(stored, band.paint(*color)));
                }
            })
        });
        table.row(
            &format!("{}, {mode:?}", scene.name),
            1.0,
            filled.into_iter().chain(stored),
        );
    }
    table.print(
        "The work that bands add",
        "Median µs for a whole scene on one thread, which is the work that threads would share.",
    );
}

/// Circles of radius 3 to 12, anywhere on the screen.
fn scattered_circles(count: usize) -> tiny_skia::Path {
    let (mut builder, mut rng) = (tiny_skia::PathBuilder::new(), fastrand::Rng::with_seed(1));
    for _ in 0..count {
        let (x, y) = (12.0 + 376.0 * rng.f32(), 12.0 + 216.0 * rng.f32());
        builder.push_circle(x, y, 3.0 + 9.0 * rng.f32());
    }
    builder.finish().expect("it is not empty")
}

pub fn gamma(timer: Timer) {
    let (circles, mut paint) = (&scattered_circles(120), tiny_skia::Paint::default());
    let [red, green, blue, alpha] = PAINT.to_array();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint.colorspace = tiny_skia::ColorSpace::FullSRGBGamma;
    let mut table = Table::new([
        "ground",
        "`Gamma::None`",
        "`Gamma::Srgb`",
        "tiny-skia",
        "vs tiny-skia",
    ]);
    let (mut filler, width, height) = (Filler::new(), SCREEN.width(), SCREEN.height());
    let noise = |index: u32| [index as u8, (index / 3) as u8, (index / 7) as u8, 255];
    let count = width * height;
    for (name, ground) in [
        ("clear", vec![[0; 4]; count as usize]),
        ("opaque, flat", vec![[30, 60, 200, 255]; count as usize]),
        ("opaque, varied", (0..count).map(noise).collect()),
    ] {
        let mut pixels = vec![0; 4 * count as usize];
        let times = timer.medians(3, |job| {
            pixels.copy_from_slice(ground.as_flattened());
            if let Some(&gamma) = [Gamma::None, Gamma::Srgb].get(job) {
                let pixmap = Pixmap::from_slice(&mut pixels, width, height);
                let mut pixmap = pixmap.expect("it fits").with_gamma(gamma);
                return micros(|| fill(&mut filler, circles, Options::new(), pixmap.paint(PAINT)));
            }
            let pixmap = tiny_skia::PixmapMut::from_bytes(&mut pixels, width, height);
            let (rule, place) = (
                tiny_skia::FillRule::Winding,
                tiny_skia::Transform::identity(),
            );
            micros(|| (pixmap.expect("it fits")).fill_path(circles, &paint, rule, place, None))
        });
        let cells = times.iter().map(|time| format!("{time:.0}"));
        table.row(name, cells.chain([ratio(times[2] / times[1])]));
    }
    println!(
        "## Linear light\n\n\
         Median µs for 120 circles of radius 3 to 12 in one translucent path on 400 × 240. tiny-skia has\n\
         `ColorSpace::FullSRGBGamma`, and the last column is the speed of `Gamma::Srgb` as a multiple of that.\n"
    );
    table.print();
}

/// A path that is read through its segments, as a user's own `Shape` would.
struct BySegments<'a>(&'a tiny_skia::Path);

impl Shape for BySegments<'_> {
    fn trace(&self, builder: &mut PathBuilder) {
        use {spanfill::Command, tiny_skia::PathSegment};
        for segment in self.0.segments() {
            builder.command(match segment {
                PathSegment::MoveTo(a) => Command::MoveTo(a.into()),
                PathSegment::LineTo(a) => Command::LineTo(a.into()),
                PathSegment::QuadTo(a, b) => Command::QuadTo(a.into(), b.into()),
                PathSegment::CubicTo(a, b, c) => Command::CubicTo(a.into(), b.into(), c.into()),
                PathSegment::Close => Command::Close,
            });
        }
    }
}

pub fn foreign_paths(timer: Timer) {
    const FILLS: u32 = 100;
    fn icons<'a>(shape: impl Shape + 'a, size: u32) -> Entrant<'a> {
        let scale = f64::from(size) / f64::from(SCREEN.height());
        let options = Options::new().transform(spanfill::Transform::scale(scale, scale));
        on_screen(
            Rect::new(0, 0, 2 * size, size),
            move |filler, mut pixmap| {
                (0..FILLS).for_each(|_| fill(filler, &shape, options, pixmap.paint(PAINT)));
            },
        )
    }
    let (theirs, mut own) = (scattered_circles(6), PathBuilder::new());
    theirs.trace(&mut own);
    let headings = [
        "icon",
        "`Path`",
        "tiny-skia's path",
        "the same, by segments",
    ];
    let mut table = Comparison::new(&headings, First::Base, timer);
    for size in [24, 96] {
        let jobs = [
            icons(&own, size),
            icons(&theirs, size),
            icons(BySegments(&theirs), size),
        ];
        table.row(&format!("{size} px"), 1000.0 / f64::from(FILLS), jobs);
    }
    table.print(
        "Another crate's path",
        "Median ns for an icon of six small circles in `Smooth`. A path of tiny-skia is read by each fill.",
    );
}
