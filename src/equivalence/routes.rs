//! Holds every route equal to the scalar cells, which the edge walker defines.

use crate::back_end::BackEnd;
use crate::base::{BitSet, Point, Rect};
use crate::composite::color::Color;
use crate::coverage::{Batch, RunList};
use crate::fill::cells::Cells;
use crate::fill::cells::job::{Job, Sampling};
use crate::fill::options::{Coverage, FillRule, Options};
use crate::filler::Filler;
use crate::geometry::{FixedPoint, Outline, Path, Shape, Transform, Trapezoid};
use crate::picture::{Mask, Pixmap, Target};
use crate::testing::{Dice, back_ends, for_many};
use alloc::vec::Vec;

const RULES: [FillRule; 2] = [FillRule::NonZero, FillRule::EvenOdd];

fn mask(window: Rect) -> Mask<'static> {
    Mask::new(window.width(), window.height())
        .unwrap()
        .with_origin(window.x(), window.y())
}

pub(crate) fn scalar_cells(job: &Job<'_>) -> Vec<u8> {
    let mut mask = mask(job.window);
    let sink = &mut |batch: &Batch<'_>| mask.sealed_blit(batch, None, BackEnd::Scalar);
    Cells::<BitSet>::default()
        .fill(job, &mut RunList::default(), sink)
        .unwrap();
    mask.into_vec()
}

/// Holds a fill of `shape`, on both back ends and to a mask and a closure, to the scalar cells.
fn assert_fills_as_the_cells_do(
    shape: &(impl Shape + core::fmt::Debug),
    dice: &mut Dice,
    window: Rect,
) {
    let (rule, (coverage, sampling)) = (
        dice.pick(&RULES),
        dice.pick(&[
            (Coverage::Aliased, Sampling::Centres),
            (Coverage::Smooth, Sampling::Area),
        ]),
    );
    let (options, mut filler) = (
        Options::new().rule(rule).coverage(coverage),
        Filler::on(BackEnd::Scalar),
    );
    filler.flatten(shape, &options, Rect::GUARD_SQUARE).unwrap();
    let outline: &Outline = filler.outline();
    let expected = scalar_cells(&Job {
        outline,

        sampling,
        rule,
        window,
    });
    let mut lists = Vec::new();
    for back_end in back_ends() {
        let (mut filler, mut filled, mut spanned, mut spans) =
            (Filler::on(back_end), mask(window), mask(window), Vec::new());
        filler.fill(shape, options, &mut filled).unwrap();
        filler
            .spans(shape, options, window, |span| spans.push(span))
            .unwrap();
        spans.iter().for_each(|&span| spanned.span(span));
        assert!(
            filled.data() == expected && spanned.data() == expected,
            "{back_end:?} {options:?} {shape:?} in {window:?}"
        );
        lists.push(spans);
    }
    assert_eq!(lists[0], lists[1]);
}

fn points(dice: &mut Dice, window: Rect, count: usize) -> Vec<Point> {
    dice.contour(window, count)[..count]
        .iter()
        .map(|vertex| vertex.pixels())
        .collect()
}

#[test]
fn polygons_of_any_size_fill_as_the_cells_do() {
    for_many(8000, |dice| {
        let (window, count) = (dice.window(), dice.pick(&[3, 3, 4, 4, 5, 9, 16, 40]));
        assert_fills_as_the_cells_do(&points(dice, window, count), dice, window);
    });
}

#[test]
fn boxes_fill_as_the_cells_do() {
    for_many(3000, |dice| {
        let window = dice.window();
        let corners = points(dice, window, 2);
        let (a, c) = (corners[0], corners[1]);
        let (b, d) = (Point::new(a.x, c.y), Point::new(c.x, a.y));
        assert_fills_as_the_cells_do(&dice.pick(&[[a, b, c, d], [a, d, c, b]]), dice, window);
    });
}

#[test]
fn trapezoids_fill_as_the_cells_do() {
    for_many(4000, |dice| {
        let window = dice.window();
        let list: Vec<_> = (0..dice.pick(&[1, 1, 3, 12]))
            .map(|_| {
                let at = points(dice, window, 6);
                Trapezoid::new(
                    at[4].y.min(at[5].y),
                    at[4].y.max(at[5].y),
                    [at[0], at[1]],
                    [at[2], at[3]],
                )
                .unwrap()
            })
            .collect();
        assert_fills_as_the_cells_do(&list, dice, window);
    });
}

fn random_path(dice: &mut Dice, window: Rect) -> Path {
    let count = dice.pick(&[4, 12, 40, 150]);
    let mut points = dice
        .contour(window, count)
        .into_iter()
        .map(FixedPoint::pixels);
    let mut builder = Path::builder();
    while let (Some(a), Some(b), Some(c)) = (points.next(), points.next(), points.next()) {
        match dice.between(0, 6) {
            0 => builder.move_to(a.x, a.y),
            1 | 2 => builder.quad_to(a.x, a.y, b.x, b.y),
            3 | 4 => builder.cubic_to(a.x, a.y, b.x, b.y, c.x, c.y),
            _ => builder.line_to(a.x, a.y),
        }
    }
    builder.finish().unwrap()
}

#[test]
fn the_simd_back_end_gives_the_scalar_pixels() {
    for_many(600, |dice| {
        let window = dice.window();
        let path = random_path(dice, window);
        let options = Options::new()
            .rule(dice.pick(&RULES))
            .coverage(dice.pick(&[
                Coverage::Aliased,
                Coverage::Smooth,
                Coverage::Exact,
                Coverage::Touched,
            ]))
            .transform(dice.pick(&[
                Transform::IDENTITY,
                Transform::new([1.0, 1e-7, -3e-7, 1.0, 0.3, 0.7]),
            ]));
        let [scalar, simd] = back_ends().map(|back_end| {
            let mut mask = mask(window);
            Filler::on(back_end)
                .fill(&path, options, &mut mask)
                .unwrap();
            mask.into_vec()
        });
        assert!(scalar == simd, "{path:?} {options:?} {window:?}");
    });
}

fn color(dice: &mut Dice) -> Color {
    let [red, green, blue, alpha] = [(); 4].map(|()| dice.between(-40, 300).clamp(0, 255) as u8);
    Color::rgba(red, green, blue, dice.pick(&[alpha, 255]))
}

fn assert_mosaic_twins(dice: &mut Dice, shapes: Vec<Vec<Point>>, window: Rect) {
    let pieces: Vec<_> = shapes
        .into_iter()
        .map(|shape| (shape, color(dice)))
        .collect();
    let (ground, modes) = (
        color(dice),
        [Coverage::Aliased, Coverage::Touched, Coverage::Smooth],
    );
    for coverage in modes {
        let [scalar, simd] = back_ends().map(|back_end| {
            let pixmap = Pixmap::new(window.width(), window.height()).unwrap();
            let mut pixmap = pixmap.with_origin(window.x(), window.y());
            pixmap.clear(ground);
            let pieces = pieces.iter().map(|(points, color)| (points, *color));
            Filler::on(back_end)
                .mosaic(pieces, Options::new().coverage(coverage), &mut pixmap)
                .unwrap();
            pixmap.into_vec()
        });
        assert!(scalar == simd, "{coverage:?} {pieces:?} {window:?}");
    }
}

#[test]
fn the_simd_back_end_gives_the_scalar_mosaic() {
    for_many(300, |dice| {
        let window = dice.window();
        let shapes = (0..dice.pick(&[1, 2, 9])).map(|_| {
            let count = dice.pick(&[3, 4, 7]);
            points(dice, window, count)
        });
        let shapes = shapes.collect();
        assert_mosaic_twins(dice, shapes, window);
    });
}

#[test]
fn a_coast_of_many_edges_is_the_scalar_piece() {
    for_many(30, |dice| {
        let (window, roughness) = (Rect::new(-40, -60, 700, 130), dice.pick(&[1, 300, 3000]));
        let mut coast = |(x, radius): (f64, f64)| -> Vec<_> {
            let point = |index: i32| {
                let (sin, cos) = (f64::from(index) / 600.0 * core::f64::consts::TAU).sin_cos();
                let [dx, dy] = [(); 2].map(|()| dice.spread(roughness) as f64 / 1024.0);
                Point::new(x + 5.0 * radius * cos + dx, radius * sin + dy)
            };
            (0..600).map(point).collect()
        };
        let shapes = [coast((300.0, 66.0)), coast((640.0, -20.0))];
        assert_mosaic_twins(dice, shapes.into(), window);
    });
}

#[test]
fn a_mesh_of_many_bands_is_the_scalar_one_wherever_it_first_overlaps() {
    for_many(12, |dice| {
        let window = Rect::new(-7, 3, dice.between(1500, 2100) as u32, 130);
        let mut corner = |index: i32| {
            let [x, y] = [(); 2].map(|()| dice.between(-24, 24) as f64 / 2.0);
            Point::new(
                f64::from(index % 40 * 50 - 20) + x,
                f64::from(index / 40 * 40) + y,
            )
        };
        let corners: Vec<_> = (0..200).map(&mut corner).collect();
        let mut shapes = Vec::new();
        for first in (0..160).filter(|first| first % 40 < 39) {
            let [a, b, c, d] = [0, 1, 41, 40].map(|offset| corners[first + offset]);
            let middle = Point::new((a.x + c.x) / 2.0 + 3.0, (a.y + c.y) / 2.0);
            shapes.extend(match dice.between(0, 3) {
                0 => [[a, b, c].into(), [a, d, c].into()],
                1 => [[a, b, c, middle].into(), [a, middle, c, d].into()],
                2 => [[a, b, c, d].into(), Vec::new()],
                _ => [[a, b, c, d, middle].into(), Vec::new()],
            });
        }
        let top = dice.between(0, 170) as f64;
        shapes.push(
            [(90.0, top), (140.0, top), (99.0, top + 9.0)]
                .map(Point::from)
                .into(),
        );
        assert_mosaic_twins(dice, shapes, window);
    });
}
