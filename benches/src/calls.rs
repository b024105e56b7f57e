//! Single calls of spanfill, each beside the peer that is made for it.

use crate::comparison::{Comparison, First, Ink};
use crate::contenders::ours::{self, Fills, fill};
use crate::contenders::{self, canvas};
use crate::job::{Entrant, Mode, on_bytes};
use crate::scenes::scattered::{self, CANVAS, Colored};
use crate::scenes::{generated, map};
use crate::timing::Timer;
use spanfill::{Bitmap, Blend, Filler, Mask, Options, Pixmap, Rect, Shape, Span, Trapezoid};
use std::ops::Range;

const SIZES: [f64; 4] = [8.0, 16.0, 64.0, 256.0];
const WIDTH: u32 = CANVAS[0] as u32;
const HEIGHT: u32 = CANVAS[1] as u32;
const RGBA_BYTES: usize = 4 * CANVAS[0] * CANVAS[1];

/// From µs for all of a list to ns for each.
fn nanos_each<T>(list: &[T]) -> f64 {
    1000.0 / list.len() as f64
}

pub fn spans(timer: Timer) {
    let mut table = Comparison::new(
        &["triangle", "spanfill", "by hand"],
        First::Ours(u32::from),
        timer,
    );
    for size in [4.0].into_iter().chain(SIZES) {
        let (triangles, mut filler) = (scattered::triangles(size), Filler::new());
        let (options, clip) = (Mode::Aliased.options(), Rect::new(0, 0, WIDTH, HEIGHT));
        let jobs = [
            on_bytes(RGBA_BYTES, |pixels| {
                for (corners, rgba) in &triangles {
                    let each = |span: Span| store(pixels, span.y, span.columns(), *rgba);
                    filler
                        .spans(corners, options, clip, each)
                        .expect("scenes are valid");
                }
            }),
            on_bytes(RGBA_BYTES, |pixels| {
                for (corners, rgba) in &triangles {
                    by_hand(corners, |y, columns| store(pixels, y, columns, *rgba));
                }
            }),
        ];
        table.row(&format!("{size} px"), nanos_each(&triangles), jobs);
    }
    table.print(
        "Triangles to spans",
        "Median ns for one aliased triangle through `Filler::spans`, beside the scanline loop in floats\n\
         that a renderer's author would write. That loop drifts, so it is not watertight. Both hand their\n\
         spans to the same closure, which stores a colour.",
    );
}

#[inline(always)]
fn store(pixels: &mut [u8], y: i32, columns: Range<i32>, rgba: [u8; 4]) {
    let row = &mut pixels.as_chunks_mut().0[y as usize * CANVAS[0]..];
    row[columns.start as usize..columns.end as usize].fill(rgba);
}

/// It clips to the canvas, and has the top-left rule.
#[inline(always)]
fn by_hand([a, b, c]: &[[f64; 2]; 3], mut each: impl FnMut(i32, Range<i32>)) {
    // The first centre at or after `value`, without a call to `ceil`.
    let centre = |value: f64, limit: u32| {
        let far = f64::from(limit);
        limit as i32 - (far - (value - 0.5).clamp(0.0, far)) as i32
    };
    let (a, b) = if a[1] <= b[1] { (a, b) } else { (b, a) };
    let (b, c) = if b[1] <= c[1] { (b, c) } else { (c, b) };
    let (a, b) = if a[1] <= b[1] { (a, b) } else { (b, a) };
    let long_slope = (c[0] - a[0]) / (c[1] - a[1]);
    for (from, to) in [(a, b), (b, c)] {
        let rows = centre(from[1], HEIGHT)..centre(to[1], HEIGHT);
        let (slope, top) = (
            (to[0] - from[0]) / (to[1] - from[1]),
            f64::from(rows.start) + 0.5,
        );
        let mut long = a[0] + (top - a[1]) * long_slope;
        let mut short = from[0] + (top - from[1]) * slope;
        for y in rows {
            let (one, other) = (centre(long, WIDTH), centre(short, WIDTH));
            each(y, one.min(other)..one.max(other));
            (long, short) = (long + long_slope, short + slope);
        }
    }
}

pub fn rectangles(timer: Timer) {
    let headings = [
        "square",
        "spanfill",
        "tiny-skia",
        #[cfg(blend2d)]
        "Blend2D",
    ];
    let mut table = Comparison::new(&headings, First::Ours(u32::from), timer);
    for (kind, are_whole) in [("whole pixels", true), ("anywhere", false)] {
        for size in SIZES {
            let squares = scattered::squares(size, are_whole);
            let ours = if are_whole {
                paint_each(&squares, |[x, y, w, h]| {
                    Rect::new(x as i32, y as i32, w as u32, h as u32)
                })
            } else {
                paint_each(&squares, |[x, y, w, h]| {
                    [(x, y), (x + w, y), (x + w, y + h), (x, y + h)]
                })
            };
            let jobs = [
                ours,
                canvas::tiny_skia_rectangles(CANVAS, &squares, !are_whole),
                #[cfg(blend2d)]
                contenders::blend2d::rectangles(CANVAS, &squares, are_whole),
            ];
            table.row(&format!("{size} px, {kind}"), nanos_each(&squares), jobs);
        }
    }
    table.print(
        "Rectangles",
        "Median ns for one upright, translucent square in `Smooth`. spanfill gets a `Rect` if the square\n\
         is of whole pixels, and else its four corners. The peers get their own calls for rectangles.",
    );
}

fn paint_each<S: Shape + 'static>(
    squares: &Colored<[f64; 4]>,
    shape: fn([f64; 4]) -> S,
) -> Entrant<'static> {
    let shapes: Vec<_> = squares
        .iter()
        .map(|&(square, rgba)| (shape(square), rgba.into()))
        .collect();
    let mut filler = Filler::new();
    on_bytes(RGBA_BYTES, move |pixels| {
        let mut pixmap = Pixmap::from_slice(pixels, WIDTH, HEIGHT).expect("it fits");
        for (shape, color) in &shapes {
            fill(&mut filler, shape, Options::new(), pixmap.paint(*color));
        }
    })
}

pub fn trapezoids(timer: Timer) {
    let singles = SIZES.map(|size| {
        let lists = scattered::trapezoids(size).into_iter().map(|one| vec![one]);
        (
            format!("single, {size} px"),
            CANVAS,
            lists.collect::<Vec<_>>(),
        )
    });
    let cut = [map::world("world"), generated::curves("curves")].map(|scene| {
        let (mut filler, fills) = (Filler::new(), Fills::new(&scene, Options::new()));
        let cut = |fill: &ours::Fill| {
            filler
                .trapezoids(&fill.path, fill.options)
                .expect("scenes are valid")
                .collect()
        };
        let size = [scene.width.next_multiple_of(32), scene.height];
        (
            format!("`{}`, cut up", scene.name),
            size,
            fills.0.iter().map(cut).collect(),
        )
    });
    let headings = [
        "trapezoids",
        "spanfill",
        #[cfg(pixman)]
        "pixman",
    ];
    let kinds: [(_, Ink, _); 2] = [
        (
            Mode::Aliased,
            u8::count_ones,
            "set in a picture of one bit a pixel",
        ),
        (Mode::Smooth, u32::from, "added to a mask"),
    ];
    for (mode, ink, place) in kinds {
        let mut table = Comparison::new(&headings, First::Ours(ink), timer);
        for (name, size, lists) in singles.iter().chain(&cut) {
            let jobs = [
                add_lists(*size, lists, mode),
                #[cfg(pixman)]
                contenders::pixman::trapezoids(*size, lists, mode),
            ];
            table.row(name, nanos_each(&lists.concat()), jobs);
        }
        table.print(
            &format!("Trapezoids, {mode:?}"),
            &format!(
                "Median ns for one trapezoid, {place}. A scene is cut up beforehand by\n\
                 `Filler::trapezoids`, and each shape's list is drawn in one call."
            ),
        );
    }
}

fn add_lists(size: [usize; 2], lists: &[Vec<Trapezoid>], mode: Mode) -> Entrant<'_> {
    let ([width, height], mut filler) = (size.map(|side| side as u32), Filler::new());
    if mode == Mode::Aliased {
        return on_bytes(size[0] / 8 * size[1], move |pixels| {
            let mut bitmap = Bitmap::from_slice(pixels, width, height).expect("it fits");
            lists
                .iter()
                .for_each(|list| fill(&mut filler, list, mode.options(), &mut bitmap));
        });
    }
    on_bytes(size[0] * size[1], move |pixels| {
        let mut mask = Mask::from_slice(pixels, width, height)
            .expect("it fits")
            .with_blend(Blend::Add);
        lists
            .iter()
            .for_each(|list| fill(&mut filler, list, mode.options(), &mut mask));
    })
}

pub fn heavy(timer: Timer) {
    let mut table = Comparison::new(
        &["plot", "spanfill", "tiny-skia"],
        First::Ours(u32::from),
        timer,
    );
    for scene in [
        generated::chart("a noisy chart of 1,000 samples", 1000),
        generated::chart("the same of 10,000", 10_000),
        generated::hatching("300 lines across the picture", 300),
        generated::hatching("3,000 such lines", 3000),
        generated::walk("a random walk of 100,000 steps", 100_000),
        generated::nested_rectangles("5,000 filled rectangles from one corner", 5000),
        generated::near_discs("100 filled discs that nearly coincide", 100),
    ] {
        let contenders: [contenders::Prepare; 2] = [ours::prepare, canvas::tiny_skia];
        table.row(
            scene.name,
            1.0,
            contenders.map(|prepare| prepare(&scene, Mode::Exact)),
        );
    }
    table.print(
        "Heavy plots",
        "Median µs for one path that overlaps itself everywhere, on a picture about 1000 wide. Strokes are\n\
         1.5 pixels wide. spanfill draws it in `Exact`, and tiny-skia with its anti-aliased fill.",
    );
}
