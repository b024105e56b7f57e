//! Holds the short cuts of exact fills equal to what they stand for.

use super::routes::scalar_cells;
use crate::back_end::{BackEnd, choose};
use crate::base::Rect;
use crate::fill::accumulator::AreaRun;
use crate::fill::cells::job::{Job, Sampling};
use crate::fill::exact::border::{Border, Follower};
use crate::fill::exact::contacts::Contacts;
use crate::fill::exact::kernels::{Kernels, ScalarKernels};
use crate::fill::exact::{Exact, Method};
use crate::fill::options::FillRule;
use crate::geometry::Outline;
use crate::testing::{Dice, back_ends, for_many};
use alloc::vec::Vec;

/// Calls `work` with the kernels of a back end.
fn with_kernels<R>(back_end: BackEnd, work: impl FnOnce(&mut dyn Kernels) -> R) -> R {
    choose!(back_end, scalar => work(&mut ScalarKernels), simd => work(&mut crate::simd::exact::SimdKernels(simd, &mut Default::default())))
}

fn picture(outline: &Outline, overrides: &[AreaRun], rule: FillRule, window: Rect) -> Vec<u8> {
    scalar_cells(&Job {
        outline,
        overrides,
        sampling: Sampling::Area,
        rule,
        window,
    })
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

#[test]
fn following_a_contour_finds_the_border_that_each_edge_has_by_itself() {
    for_many(3000, |dice| {
        let (mut outline, rule, window) = scene(dice);
        outline.drop_repeats();
        let (mut contacts, mut border) = (Contacts::default(), Border::default());
        contacts
            .find(&mut ScalarKernels, &outline, usize::MAX)
            .unwrap();
        for index in outline
            .polylines()
            .flat_map(|contour| contour.start..contour.end - 1)
        {
            if let Some(edge) = outline.edge(index) {
                let follower = &mut Follower {
                    kernels: &mut ScalarKernels,
                    outline: &outline,
                    contacts: &mut contacts,
                    rule,
                };
                border.keep_by_definition(follower, index, &edge).unwrap();
            }
        }
        let expected = picture(&border.kept, &[], rule, window);
        for back_end in back_ends() {
            let (mut exact, mut copy) = (Exact::default(), outline.clone());
            let followed = with_kernels(back_end, |kernels| {
                exact
                    .border(kernels, &mut copy, rule, window)
                    .unwrap()
                    .0
                    .clone()
            });
            assert!(
                picture(&followed, &[], rule, window) == expected,
                "{back_end:?} {rule:?} {outline:?} in {window:?}"
            );
        }
    });
}

#[test]
fn looking_only_at_suspects_changes_no_bit() {
    let mut searched = 0;
    for_many(3000, |dice| {
        let (outline, rule, window) = scene(dice);
        let expected = picture(
            &Outline::default(),
            Exact::default()
                .all_areas(&mut ScalarKernels, &outline, rule, window)
                .unwrap(),
            rule,
            window,
        );
        for back_end in back_ends() {
            let (mut exact, mut copy) = (Exact::default(), outline.clone());
            let pixels = with_kernels(back_end, |kernels| {
                let job = exact
                    .correct(kernels, &mut copy, Method::Pixels, rule, window)
                    .unwrap();
                searched += usize::from(job.outline.len() > 0 && !job.overrides.is_empty());
                scalar_cells(&job)
            });
            assert!(
                pixels == expected,
                "{back_end:?} {rule:?} {outline:?} in {window:?}"
            );
        }
    });
    assert!(searched > 500, "only {searched} fills had a few suspects");
}

#[test]
fn the_two_methods_agree_within_a_level() {
    for_many(3000, |dice| {
        let (outline, rule, window) = scene(dice);
        let [border, pixels] = [Method::Border, Method::Pixels].map(|method| {
            let (mut exact, mut copy) = (Exact::default(), outline.clone());
            with_kernels(BackEnd::fastest(), |kernels| {
                scalar_cells(
                    &exact
                        .correct(kernels, &mut copy, method, rule, window)
                        .unwrap(),
                )
            })
        });
        assert!(
            border.iter().zip(&pixels).all(|(a, b)| a.abs_diff(*b) <= 1),
            "{rule:?} {outline:?} in {window:?}"
        );
    });
}

#[test]
fn both_back_ends_find_the_same_meetings_and_the_same_areas() {
    for_many(2000, |dice| {
        let (mut outline, rule, window) = scene(dice);
        outline.drop_repeats();
        let [scalar, simd] = back_ends().map(|back_end| {
            with_kernels(back_end, |kernels| {
                let mut contacts = Contacts::default();
                contacts.find(kernels, &outline, usize::MAX).unwrap();
                contacts.meetings.sort_by_key(|meeting| meeting.edges);
                (
                    contacts.meetings,
                    Exact::default()
                        .all_areas(kernels, &outline, rule, window)
                        .unwrap()
                        .to_vec(),
                )
            })
        });
        assert!(scalar == simd, "{rule:?} {outline:?} in {window:?}");
    });
}
