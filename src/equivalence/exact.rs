//! Holds the short cuts of exact fills equal to what they stand for.

use super::cells::cells;
use crate::back_end::{BackEnd, choose};
use crate::base::Rect;
use crate::coverage::STRIP;
use crate::fill::exact::budget::Budget;
use crate::fill::exact::kernels::{Kernels, ScalarKernels};
use crate::fill::exact::order::orientation;
use crate::fill::exact::{Exact, Resolved};
use crate::fill::options::FillRule;
use crate::geometry::{Outline, Vertex};
use crate::testing::{Dice, back_ends, for_many};
use alloc::vec::Vec;

/// Calls `work` with the kernels of a back end.
fn with_kernels<R>(back_end: BackEnd, work: impl FnOnce(&mut dyn Kernels) -> R) -> R {
    choose!(back_end, scalar => work(&mut ScalarKernels), simd => work(&mut crate::simd::exact::SimdKernels(simd, &mut Default::default())))
}

/// The area of each pixel, before it is folded and rounded to a level.
fn areas(resolved: Resolved<'_>, window: Rect) -> Vec<i32> {
    let width = window.width() as usize;
    let mut areas = alloc::vec![0; width * window.height() as usize];
    match resolved {
        Resolved::Areas(runs) => runs.for_each(
            |area| area,
            |run| {
                let start = (run.y - window.y()) as usize * width + (run.x - window.x()) as usize;
                areas[start..][..run.width as usize].fill(run.value);
            },
        ),
        Resolved::Outline(outline, winding) => {
            let winding = winding
                .or_else(|| outline.only_contour().map(orientation))
                .unwrap();
            let cells = cells::<()>(window, |band| {
                outline.for_each_edge(|edge| band.add_areas(edge, ()))
            });
            for (areas, cells) in areas
                .chunks_mut(width)
                .zip(cells.chunks((width + 1).next_multiple_of(STRIP)))
            {
                let mut sum = 0;
                for (area, cell) in areas.iter_mut().zip(cells) {
                    sum += cell;
                    *area = sum * winding;
                }
            }
        }
    }
    areas
}

/// Contours on a lattice, where edges touch and coincide, or ragged rings that seldom meet.
fn contours(dice: &mut Dice, window: Rect) -> Outline {
    let mut outline = Outline::default();
    let (step, is_ragged) = (dice.pick(&[1, 256, 1500]), dice.pick(&[false, true]));
    for _ in 0..dice.between(1, 5) {
        let centre = [
            window.x() + dice.between(0, 12) as i32,
            window.y() + dice.between(0, 12) as i32,
        ]
        .map(|pixel| f64::from(pixel) * 1024.0);
        let (count, radius) = (
            if is_ragged {
                dice.between(30, 150)
            } else {
                dice.between(2, 9)
            },
            dice.between(300, 9000) as f64,
        );
        let mut vertices: Vec<_> = (0..count)
            .map(|index| {
                let (sin, cos) = (index as f64 * core::f64::consts::TAU / count as f64).sin_cos();
                let at = if is_ragged {
                    [cos, sin].map(|along| along * radius + dice.between(-90, 90) as f64)
                } else {
                    [(); 2].map(|()| (dice.between(-4000, 4000) / step * step) as f64)
                };
                [0, 1].map(|axis| (centre[axis] + at[axis]) as i32)
            })
            .collect();
        vertices.push(vertices[0]);
        outline
            .push_polyline(&vertices, dice.pick(&[false, false, true]))
            .unwrap();
    }
    outline
}

fn scene(dice: &mut Dice) -> (Outline, FillRule, Rect) {
    let window = Rect::new(dice.pick(&[0, -9]), dice.pick(&[0, -9]), 14, 14);
    let outline = if dice.between(0, 5) == 0 {
        dice.outline(window, 12)
    } else {
        contours(dice, window)
    };
    (
        outline,
        dice.pick(&[FillRule::NonZero, FillRule::EvenOdd]),
        window,
    )
}

/// Many edges through a few points, in contours that share vertices and repeat edges.
fn tangle(dice: &mut Dice, window: Rect) -> Outline {
    let (reach, step) = (dice.pick(&[40, 700, 5000]), dice.pick(&[1, 1, 16, 512]));
    let points: Vec<Vertex> = (0..dice.pick(&[4, 9, 60]))
        .map(|_| {
            [window.x(), window.y()].map(|pixel| {
                (pixel + 5) * 1024 + (dice.between(-reach, reach) / step * step) as i32
            })
        })
        .collect();
    let mut outline = Outline::default();
    for _ in 0..dice.pick(&[1, 2, 20]) {
        let most = dice.pick(&[3, 3, 6, 6, 6, 50]);
        let mut vertices: Vec<_> = (0..dice.between(1, most))
            .map(|_| dice.pick(&points))
            .collect();
        vertices.push(vertices[0]);
        outline.push_polyline(&vertices, false).unwrap();
    }
    outline
}

fn assert_both_ways_agree(outline: &Outline, rule: FillRule, window: Rect) {
    let mut exact = Exact::default();
    let solved = areas(
        Resolved::Areas(exact.pixels.areas(outline, rule, window).unwrap()),
        window,
    );
    for back_end in back_ends() {
        let followed = with_kernels(back_end, |kernels| {
            let mut copy = outline.clone();
            let resolved = exact
                .resolve_within(kernels, &mut copy, (rule, window), |_, _| Budget::endless())
                .unwrap();
            assert!(matches!(resolved, Resolved::Outline(..)));
            areas(resolved, window)
        });
        let differing = (0..solved.len()).find(|&pixel| solved[pixel] != followed[pixel]);
        let differing = differing.map(|pixel| (pixel, solved[pixel], followed[pixel]));
        let vertices = &outline.vertices()[..outline.len()];
        assert_eq!(
            differing,
            None,
            "{back_end:?} {rule:?} {vertices:?} {:?} in {window:?}",
            outline.ends()
        );
    }
}

#[test]
fn following_the_contours_and_solving_the_pixels_give_the_same_areas() {
    for_many(4000, |dice| {
        let (outline, rule, window) = scene(dice);
        assert_both_ways_agree(&outline, rule, window);
    });
}

#[test]
fn they_do_so_with_shared_vertices_and_repeated_edges() {
    for_many(2500, |dice| {
        let (_, rule, window) = scene(dice);
        assert_both_ways_agree(&tangle(dice, window), rule, window);
    });
}
