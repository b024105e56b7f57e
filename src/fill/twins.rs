//! Holds every way equal to the plain cells, which the edge walker defines.

use super::cells::{Cells, Job, Sampling};
use super::sink::{RunList, Sink};
use super::{Coverage, FillRule, Filler, Options};
use crate::cpu::Cpu;
use crate::edge::Bresenham;
use crate::geometry::{FixedPoint, Outline, Point, Rect, Shape};
use crate::picture::{Batch, Mask, Target};
use crate::testing::{Dice, cpus, for_many};
use crate::{Color, Path, Pixmap, Transform, Trapezoid};
use alloc::vec::Vec;

const RULES: [FillRule; 2] = [FillRule::NonZero, FillRule::EvenOdd];

fn mask(window: Rect) -> Mask<'static> {
    Mask::new(window.width(), window.height())
        .unwrap()
        .with_origin(window.x(), window.y())
}

pub(super) fn plain_cells(job: &Job<'_>) -> Vec<u8> {
    let mut mask = mask(job.window);
    let draw = &mut |batch: &Batch<'_>| mask.sealed_batch(batch);
    let sink = &mut Sink {
        cpu: Cpu::PLAIN,
        is_aliased: false,
        takes_any_order: false,
        draw,
    };
    Cells::default()
        .fill(job, &mut RunList::default(), sink)
        .unwrap();
    mask.into_vec()
}

/// Holds a fill of `shape`, on every CPU and to a mask and a closure, to the plain cells.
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
        Filler::with_cpu(Cpu::PLAIN),
    );
    filler.flatten(shape, &options, Rect::GUARD_SQUARE).unwrap();
    let outline: &Outline = filler.outline();
    let expected = plain_cells(&Job {
        outline,
        patches: &[],
        sampling,
        rule,
        window,
    });
    let mut lists = Vec::new();
    for cpu in cpus() {
        let (mut filler, mut filled, mut spanned, mut spans) = (
            Filler::with_cpu(cpu),
            mask(window),
            mask(window),
            Vec::new(),
        );
        filler.fill(shape, options, &mut filled).unwrap();
        filler
            .spans(shape, options, window, |span| spans.push(span))
            .unwrap();
        spans.iter().for_each(|&span| spanned.span(span));
        assert!(
            filled.data() == expected && spanned.data() == expected,
            "{cpu:?} {options:?} {shape:?} in {window:?}"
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
fn the_vector_twins_give_the_plain_forms_pixels() {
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
        let [plain, twin] = [Cpu::PLAIN, Cpu::detect()].map(|cpu| {
            let mut mask = mask(window);
            Filler::with_cpu(cpu)
                .fill(&path, options, &mut mask)
                .unwrap();
            mask.into_vec()
        });
        assert!(plain == twin, "{path:?} {options:?} {window:?}");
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
        let [plain, twin] = [Cpu::PLAIN, Cpu::detect()].map(|cpu| {
            let pixmap = Pixmap::new(window.width(), window.height()).unwrap();
            let mut pixmap = pixmap.with_origin(window.x(), window.y());
            pixmap.clear(ground);
            let pieces = pieces.iter().map(|(points, color)| (points, *color));
            Filler::with_cpu(cpu)
                .mosaic(pieces, Options::new().coverage(coverage), &mut pixmap)
                .unwrap();
            pixmap.into_vec()
        });
        assert!(plain == twin, "{coverage:?} {pieces:?} {window:?}");
    }
}

#[test]
fn the_vector_twins_give_the_plain_forms_mosaic() {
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
fn a_coast_of_many_edges_is_the_plain_piece() {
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
fn a_mesh_of_many_bands_is_the_plain_one_wherever_it_first_overlaps() {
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

#[test]
fn the_branch_free_step_is_the_while_loop() {
    for_many(2000, |dice| {
        let mut looped = Bresenham::ceil(
            dice.spread(1 << 61),
            dice.spread(1 << 41),
            dice.spread(1 << 41).abs() + 1,
        );
        let mut straight = looped;
        for _ in 0..50 {
            looped.step();
            straight.step_without_branching();
            assert_eq!(straight, looped);
        }
    });
}
