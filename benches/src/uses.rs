//! spanfill beside itself: what each way of using it costs, as a multiple of the plainest.

use crate::comparison::{Comparison, First};
use crate::contenders::ours::{self, Fills, fill};
use crate::job::{Entrant, Mode, on_bytes};
use crate::scene::Scene;
use crate::scenes::scattered::{self, CANVAS};
use crate::scenes::{generated, glyphs, map};
use crate::timing::Timer;
use kurbo::Shape as _;
use spanfill::glyph::{self, Rasterizer};
use spanfill::{
    Bitmap, Color, Filler, Grid, Mask, Masked, Options, Path, Pixmap, Rect, Shape, Span, Target,
};
use std::hint::black_box;

/// A user's own target, which stores coverage as a mask of its size would.
struct Own<'a> {
    pixels: &'a mut [u8],
    area: Rect,
}

impl Own<'_> {
    fn at(&mut self, x: i32, y: i32, width: usize) -> &mut [u8] {
        &mut self.pixels[y as usize * self.area.width() as usize + x as usize..][..width]
    }
}

impl Target for Own<'_> {
    fn clip(&self) -> Rect {
        self.area
    }

    fn span(&mut self, span: Span) {
        self.at(span.x, span.y, span.width as usize)
            .fill(span.coverage);
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        for (pixel, &level) in self.at(x, y, coverage.len()).iter_mut().zip(coverage) {
            *pixel = level.max(*pixel);
        }
    }
}

/// A job that hands `draw` a filler and `len` bytes.
fn with_filler<'a>(len: usize, mut draw: impl FnMut(&mut Filler, &mut [u8]) + 'a) -> Entrant<'a> {
    let mut filler = Filler::new();
    on_bytes(len, move |pixels| draw(&mut filler, pixels))
}

fn fill_all(filler: &mut Filler, fills: &Fills, mut target: impl Target) {
    for one in &fills.0 {
        fill(filler, &one.path, one.options, &mut target);
    }
}

fn sides(scene: &Scene) -> (u32, u32) {
    (scene.width as u32, scene.height as u32)
}

pub fn targets(timer: Timer) {
    let headings = [
        "scene",
        "`Mask`",
        "`Grid<u8>`",
        "`Bitmap`",
        "closure",
        "closure that counts",
        "own `Target`",
    ];
    let mut table = Comparison::new(&headings, First::Base, timer);
    let scenes = [
        generated::triangles("triangles-8", 8, 64),
        generated::counties("counties"),
        generated::curves("curves"),
    ];
    for mode in Mode::ALL {
        for scene in &scenes {
            let (fills, (width, height)) = (&Fills::new(scene, mode.options()), sides(scene));
            let (len, area) = (scene.width * scene.height, Rect::new(0, 0, width, height));
            let jobs = [
                with_filler(len, |filler, pixels| {
                    fill_all(
                        filler,
                        fills,
                        Mask::from_slice(pixels, width, height).expect("it fits"),
                    );
                }),
                with_filler(len, |filler, pixels| {
                    fill_all(
                        filler,
                        fills,
                        Grid::from_slice(pixels, width, height)
                            .expect("it fits")
                            .paint(7),
                    );
                }),
                with_filler(len / 8, |filler, pixels| {
                    fill_all(
                        filler,
                        fills,
                        Bitmap::from_slice(pixels, width, height).expect("it fits"),
                    );
                }),
                with_filler(len, |filler, pixels| {
                    let mut own = Own { pixels, area };
                    for one in &fills.0 {
                        let filled =
                            filler.spans(&one.path, one.options, area, |span| own.span(span));
                        filled.expect("scenes are valid");
                    }
                }),
                with_filler(0, |filler, _| {
                    let mut ink = 0;
                    for one in &fills.0 {
                        let count =
                            |span: Span| ink += u64::from(span.width) * u64::from(span.coverage);
                        let filled = filler.spans(&one.path, one.options, area, count);
                        filled.expect("scenes are valid");
                    }
                    black_box(ink);
                }),
                with_filler(len, |filler, pixels| {
                    fill_all(filler, fills, Own { pixels, area })
                }),
            ];
            table.row(&format!("{}, {mode:?}", scene.name), 1.0, jobs);
        }
    }
    table.print(
        "Targets",
        "Median µs for a scene, and that as a multiple of the time into a `Mask`. The first closure and\n\
         the user's own target store a byte for each pixel; the target has a `row` method of its own.\n\
         The second closure only adds up the ink, and so shows what the spans themselves cost.",
    );
}

pub fn shapes(timer: Timer) {
    fn into_mask(shapes: &[impl Shape], mode: Mode) -> Entrant<'_> {
        with_filler(CANVAS[0] * CANVAS[1], move |filler, pixels| {
            let mut mask =
                Mask::from_slice(pixels, CANVAS[0] as u32, CANVAS[1] as u32).expect("it fits");
            shapes
                .iter()
                .for_each(|shape| fill(filler, shape, mode.options(), &mut mask));
        })
    }

    let mut table = Comparison::new(
        &["size", "`Path`", "points", "`Trapezoid`"],
        First::Base,
        timer,
    );
    for mode in Mode::ALL {
        for size in [8.0, 64.0] {
            let trapezoids = scattered::trapezoids(size);
            let corners = trapezoids
                .iter()
                .map(|one| [one.left()[0], one.right()[0], one.right()[1], one.left()[1]]);
            let points: Vec<_> = corners.collect();
            let path = |corners: &[spanfill::Point; 4]| {
                ours::path(&generated::polygon(corners.map(|at| (at.x, at.y).into())))
            };
            let paths: Vec<_> = points.iter().map(path).collect();
            let jobs = [
                into_mask(&paths, mode),
                into_mask(&points, mode),
                into_mask(&trapezoids, mode),
            ];
            table.row(
                &format!("{size} px, {mode:?}"),
                1000.0 / paths.len() as f64,
                jobs,
            );
        }
    }
    table.print(
        "Kinds of shape",
        "Median ns for one and the same trapezoid into a `Mask`, given in three ways.",
    );
}

pub fn bands(timer: Timer) {
    const SCREEN: [u32; 2] = [400, 240];
    let circle = |index: u32| {
        let centre = [(index % 20, 20.0), (index / 20, 18.0)]
            .map(|(place, step)| 10.3 + f64::from(place) * step);
        kurbo::Circle::new((centre[0], centre[1]), 6.0).path_elements(0.1)
    };
    let circles = &ours::path(&(0..260).flat_map(circle).collect());
    let mut table = Comparison::new(&["mode", "whole", "`bands(1)`"], First::Base, timer);
    for mode in Mode::ALL {
        let jobs = [SCREEN[1], 1].map(|rows| {
            with_filler((SCREEN[0] * SCREEN[1]) as usize, move |filler, pixels| {
                let mut mask = Mask::from_slice(pixels, SCREEN[0], SCREEN[1]).expect("it fits");
                mask.bands(rows)
                    .for_each(|band| fill(filler, circles, mode.options(), band));
            })
        });
        table.row(&format!("{mode:?}"), 1.0, jobs);
    }
    table.print(
        "Line by line",
        "Median µs for 260 small circles in one path on a mask of 400 × 240, filled whole and a row at a time.",
    );
}

/// How much narrower a disc is than its pixmap.
const MARGINS: u32 = 24;

/// A disc in the middle of a square pixmap.
fn disc(side: u32) -> Path {
    let (centre, radius) = (f64::from(side) / 2.0, f64::from(side - MARGINS) / 2.0);
    ours::path(&kurbo::Circle::new((centre, centre), radius).to_path(0.01))
}

/// A job that hands `draw` a filler and a square pixmap.
fn on_pixmap<'a>(
    side: u32,
    mut draw: impl FnMut(&mut Filler, &mut Pixmap<'_>) + 'a,
) -> Entrant<'a> {
    with_filler((4 * side * side) as usize, move |filler, pixels| {
        draw(
            filler,
            &mut Pixmap::from_slice(pixels, side, side).expect("it fits"),
        );
    })
}

pub fn shade(timer: Timer) {
    let mut table = Comparison::new(
        &[
            "disc, image",
            "translucent colour",
            "`shade`",
            "the copy alone",
        ],
        First::Base,
        timer,
    );
    for side in [256, 512, 1024] {
        for (kind, alpha) in [("opaque", 255), ("translucent", 127)] {
            let texel = |index: u32| [index as u8 & alpha, (index / side) as u8 & alpha, 9, alpha];
            let (disc, texels): (_, Vec<_>) = (disc(side), (0..side * side).map(texel).collect());
            let copy = |x: i32, y: i32, colors: &mut [[u8; 4]]| {
                colors.copy_from_slice(&texels[(y * side as i32 + x) as usize..][..colors.len()]);
            };
            let color = Color::rgba(200, 90, 9, 160);
            let jobs = [
                on_pixmap(side, |filler, pixmap| {
                    fill(filler, &disc, Options::new(), pixmap.paint(color))
                }),
                on_pixmap(side, |filler, pixmap| {
                    fill(filler, &disc, Options::new(), pixmap.shade(copy))
                }),
                on_bytes((4 * side * side) as usize, |pixels| {
                    let (centre, radius) = (side as i32 / 2, (side - MARGINS) as i32 / 2);
                    for y in centre - radius..centre + radius {
                        let half = (radius.pow(2) - (y - centre).pow(2)).isqrt();
                        let start = (y * side as i32 + centre - half) as usize;
                        let row = &mut pixels.as_chunks_mut().0[start..][..2 * half as usize];
                        copy(centre - half, y, row);
                    }
                }),
            ];
            table.row(&format!("{} px, {kind}", side - MARGINS), 1.0, jobs);
        }
    }
    table.print(
        "Shading",
        "Median µs for one disc in `Smooth`: in one colour, and copied from an image by `Pixmap::shade`.\n\
         The last column only copies those pixels, with no edge and no blending.",
    );
}

pub fn masked(timer: Timer) {
    const SIDE: u32 = 1024;
    let mut rounded = Mask::new(SIDE, SIDE).expect("it is small");
    let window = kurbo::RoundedRect::new(40.5, 40.5, 980.5, 980.5, 120.0);
    fill(&mut Filler::new(), &window, Options::new(), &mut rounded);
    let mut soft = rounded.clone();
    for (index, level) in (0..).zip(soft.data_mut()) {
        *level = (1 + (index % SIDE + index / SIDE) / 9) as u8;
    }
    let one_disc = |alpha| {
        let color = Color::rgba(200, 90, 9, alpha);
        Fills(vec![ours::Fill {
            path: disc(SIDE),
            options: Options::new(),
            color,
        }])
    };
    let triangles = generated::triangles("triangles-8", 8, 64);
    let squares = generated::squares("squares", 20.0);
    let cases = [
        ("opaque disc of 1000 px", one_disc(255)),
        ("translucent disc of 1000 px", one_disc(160)),
        (
            "curves",
            Fills::new(&generated::curves("curves"), Options::new()),
        ),
        ("triangles-8", Fills::new(&triangles, Options::new())),
        (
            "triangles-8, Aliased",
            Fills::new(&triangles, Mode::Aliased.options()),
        ),
        ("squares of 20 px", Fills::new(&squares, Options::new())),
        (
            "squares of 20 px, Aliased",
            Fills::new(&squares, Mode::Aliased.options()),
        ),
    ];
    let mut table = Comparison::new(
        &["scene", "no mask", "rounded window", "gradient"],
        First::Base,
        timer,
    );
    for (name, fills) in &cases {
        let [rounded, soft] = [&rounded, &soft].map(|mask| {
            on_pixmap(SIDE, move |filler, pixmap| {
                for one in &fills.0 {
                    fill(
                        filler,
                        &one.path,
                        one.options,
                        Masked::new(pixmap.paint(one.color), mask),
                    );
                }
            })
        });
        let plain = on_pixmap(SIDE, |filler, pixmap| fills.paint(filler, pixmap));
        table.row(name, 1.0, [plain, rounded, soft]);
    }
    table.print(
        "Clip masks",
        "Median µs into a pixmap, in `Smooth` unless a row says otherwise. `Masked` draws through a window\n\
         with rounded corners, and through a gradient that is nowhere empty and nowhere full.",
    );
}

pub fn mosaic(timer: Timer) {
    let mesh = generated::mesh("mesh", 900, 10_000);
    let mut translucent = generated::mesh("translucent mesh", 900, 10_000);
    for figure in &mut translucent.figures {
        figure.color[3] = 160;
    }
    let mut table = Comparison::new(
        &["scene", "one by one", "`Filler::mosaic`"],
        First::Base,
        timer,
    );
    for scene in [mesh, translucent, map::land("countries")] {
        for mode in Mode::ALL {
            let (fills, (width, height)) = (&Fills::new(&scene, mode.options()), sides(&scene));
            let jobs = [false, true].map(|is_mosaic| {
                with_filler((4 * width * height) as usize, move |filler, pixels| {
                    let pixmap = &mut Pixmap::from_slice(pixels, width, height).expect("it fits");
                    if !is_mosaic {
                        return fills.paint(filler, pixmap);
                    }
                    let pieces = fills.0.iter().map(|one| (&one.path, one.color));
                    filler
                        .mosaic(pieces, fills.0[0].options, pixmap)
                        .expect("scenes are valid");
                })
            });
            table.row(&format!("{}, {mode:?}", scene.name), 1.0, jobs);
        }
    }
    table.print(
        "Mosaic",
        "Median µs for a mesh of 10,000 triangles on 900 × 900, and for `world` without its ocean.\n\
         A mosaic has the true areas in `Smooth` too, so it does the work of `Exact`.",
    );
}

pub fn glyphs(timer: Timer) {
    let headings = [
        "16 px",
        "`prepare`, `draw_into`",
        "`Rasterizer::render`",
        "`glyph::render`",
    ];
    let mut table = Comparison::new(&headings, First::Base, timer);
    for (name, font) in [
        ("DejaVu Sans", glyphs::TRUETYPE),
        ("Cantarell", glyphs::CFF),
    ] {
        let scene = glyphs::atlas(name, font, 16.0);
        let (outlines, style) = (
            Fills::new(&scene, Options::new()).0,
            ours::glyph_style(Mode::Smooth),
        );
        let mut kept = Rasterizer::new();
        let jobs = [
            ours::prepare(&scene, Mode::Smooth),
            on_bytes(0, |_| {
                for outline in &outlines {
                    black_box(kept.render(&outline.path, style).expect("scenes are valid"));
                }
            }),
            on_bytes(0, |_| {
                for outline in &outlines {
                    black_box(glyph::render(&outline.path, style).expect("scenes are valid"));
                }
            }),
        ];
        table.row(name, 1000.0 / outlines.len() as f64, jobs);
    }
    table.print(
        "Glyph calls",
        "Median ns for one glyph in `Smooth`: from a kept `Rasterizer` into an atlas, from a kept one into\n\
         an image of its own, and in one call that keeps nothing.",
    );
}
