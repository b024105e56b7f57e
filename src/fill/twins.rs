//! Holds every fast path equal to its plain twin, at every vector level that this CPU has.

use super::cells::{Cells, Job, Sampling};
use super::{Coverage, FillRule, Filler, Options, polygon};
use crate::cpu::Cpu;
use crate::edge::Bresenham;
use crate::geometry::{Bounds, Fixed, FixedPoint, Rect};
use crate::picture::{Batch, Blend, Color, Mask, Pixmap, Target};
use crate::testing::{Dice, cpus, for_many};
use crate::{Path, Transform};
use alloc::vec::Vec;

pub(super) fn picture(window: Rect, draw: impl FnOnce(super::Sink<'_>)) -> Vec<u8> {
    let mut mask = Mask::new(window.width(), window.height())
        .unwrap()
        .with_origin(window.x(), window.y());
    draw(&mut |pixels| {
        mask.sealed_batch(&Batch {
            is_aliased: false,
            cpu: Cpu::PLAIN,
            pixels,
        })
    });
    mask.into_vec()
}

#[test]
fn few_edges_fill_as_the_cells_do() {
    for_many(2000, |dice| {
        let (window, vertices) = (dice.window(), dice.between(3, 16) as usize);
        let outline = dice.outline(window, vertices);
        let rule = dice.pick(&[FillRule::NonZero, FillRule::EvenOdd]);
        let walked = picture(window, |sink| polygon::fill(&outline, rule, window, sink));
        let summed = picture(window, |sink| {
            Cells::default()
                .fill(
                    Cpu::detect(),
                    Job {
                        outline: &outline,
                        sampling: Sampling::Centres,
                        rule,
                        window,
                    },
                    sink,
                )
                .unwrap();
        });
        assert!(walked == summed, "{outline:?} in {window:?}");
    });
}

#[test]
fn the_vector_rounding_is_the_contracts() {
    for_many(300, |dice| {
        // Quarters of a unit, so that ties are common.
        let points: Vec<_> = (0..9)
            .map(|_| [(); 2].map(|()| dice.spread(1 << 32) as f64 / 4096.0))
            .collect();
        for cpu in cpus() {
            let mut filler = Filler::with_cpu(cpu);
            filler
                .flatten(&points, &Options::new(), Rect::GUARD_SQUARE)
                .unwrap();
            for (point, &vertex) in points.iter().zip(filler.outline.vertices()) {
                let [x, y] = point.map(|pixels| Fixed((pixels * 1024.0 + 0.5).floor() as i32));
                assert_eq!(FixedPoint::from(vertex), FixedPoint { x, y });
                assert_eq!(FixedPoint::round((*point).into()), FixedPoint { x, y });
            }
        }
    });
}

fn random_path(dice: &mut Dice, window: Rect) -> Path {
    let count = dice.between(4, 40) as usize;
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

/// A mask and a pixmap whose every byte was `ground`, after a fill.
fn painted(
    cpu: Cpu,
    path: &Path,
    options: Options,
    window: Rect,
    (color, blend, ground): (Color, Blend, u8),
) -> (Vec<u8>, Vec<u8>) {
    let (x, y, width, height) = (window.x(), window.y(), window.width(), window.height());
    let mut mask = Mask::new(width, height)
        .unwrap()
        .with_origin(x, y)
        .with_blend(blend);
    let mut pixmap = Pixmap::new(width, height)
        .unwrap()
        .with_origin(x, y)
        .with_blend(blend);
    mask.data_mut().fill(ground);
    pixmap.data_mut().fill(ground);
    let mut filler = Filler::with_cpu(cpu);
    filler.fill(path, options, &mut mask).unwrap();
    filler
        .fill(path, options, &mut pixmap.paint(color))
        .unwrap();
    (mask.into_vec(), pixmap.into_vec())
}

#[test]
fn every_vector_level_gives_the_scalar_levels_pixels() {
    for_many(400, |dice| {
        let window = dice.window();
        let path = random_path(dice, window);
        let options = Options::new()
            .rule(dice.pick(&[FillRule::NonZero, FillRule::EvenOdd]))
            .coverage(dice.pick(&[Coverage::Aliased, Coverage::Smooth, Coverage::Exact]))
            .transform(dice.pick(&[
                Transform::IDENTITY,
                Transform::new([1.0, 1e-7, -3e-7, 1.0, 0.3, 0.7]),
            ]));
        let paint = (
            Color::rgba(250, 7, 130, dice.pick(&[255, 160])),
            Blend::SourceOver,
            90,
        );
        let pictures: Vec<_> = cpus()
            .map(|cpu| painted(cpu, &path, options, window, paint))
            .collect();
        assert!(
            pictures.iter().all(|picture| *picture == pictures[0]),
            "{path:?} {options:?} {window:?}"
        );
    });
}

#[test]
fn the_vector_bounds_are_those_of_the_transformed_corners() {
    for_many(2000, |dice| {
        let transform = Transform::new([(); 6].map(|()| dice.spread(1 << 12) as f64 / 256.0));
        let [left, top, right, bottom] = [(); 4].map(|()| dice.spread(1 << 27) as f64 / 1024.0);
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        let expected = Bounds::around(&corners.map(|corner| transform.apply(corner))).pixels();
        for cpu in cpus() {
            let reach = Filler::with_cpu(cpu).flatten(
                &corners,
                &Options::new().transform(transform),
                Rect::GUARD_SQUARE,
            );
            assert_eq!(reach, Ok(expected), "{corners:?} {transform:?}");
        }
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
