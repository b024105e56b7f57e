//! Holds the short cuts of exact fills equal to what they stand for.

use super::border::{Border, Follower};
use super::contacts::Contacts;
use super::{Exact, Method};
use crate::cpu::Cpu;
use crate::fill::FillRule;
use crate::fill::cells::{Job, Patch, Sampling};
use crate::fill::twins::plain_cells;
use crate::geometry::{Outline, Rect};
use crate::testing::{Dice, cpus, for_many};
use alloc::vec::Vec;

fn picture(outline: &Outline, patches: &[Patch], rule: FillRule, window: Rect) -> Vec<u8> {
    plain_cells(&Job {
        outline,
        patches,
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
        contacts.find(Cpu::PLAIN, &outline, usize::MAX).unwrap();
        for index in outline
            .polylines()
            .flat_map(|contour| contour.start..contour.end - 1)
        {
            if let Some(edge) = outline.edge(index) {
                let follower = &mut Follower {
                    cpu: Cpu::PLAIN,
                    outline: &outline,
                    contacts: &mut contacts,
                    rule,
                };
                border.keep_by_definition(follower, index, &edge).unwrap();
            }
        }
        let expected = picture(&border.kept, &[], rule, window);
        for cpu in cpus() {
            let (mut exact, mut copy) = (Exact::default(), outline.clone());
            let followed = exact.border(cpu, &mut copy, rule, window).unwrap().0;
            assert!(
                picture(followed, &[], rule, window) == expected,
                "{cpu:?} {rule:?} {outline:?} in {window:?}"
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
                .patches(Cpu::PLAIN, &outline, rule, window)
                .unwrap(),
            rule,
            window,
        );
        for cpu in cpus() {
            let (mut exact, mut copy) = (Exact::default(), outline.clone());
            let job = exact
                .correct(cpu, &mut copy, Method::Pixels, rule, window)
                .unwrap();
            searched += usize::from(job.outline.len() > 0 && !job.patches.is_empty());
            assert!(
                plain_cells(&job) == expected,
                "{cpu:?} {rule:?} {outline:?} in {window:?}"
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
            let job = exact
                .correct(Cpu::detect(), &mut copy, method, rule, window)
                .unwrap();
            plain_cells(&job)
        });
        assert!(
            border.iter().zip(&pixels).all(|(a, b)| a.abs_diff(*b) <= 1),
            "{rule:?} {outline:?} in {window:?}"
        );
    });
}

#[test]
fn both_forms_find_the_same_meetings_and_the_same_areas() {
    for_many(2000, |dice| {
        let (mut outline, rule, window) = scene(dice);
        outline.drop_repeats();
        let [plain, twin] = [Cpu::PLAIN, Cpu::detect()].map(|cpu| {
            let mut contacts = Contacts::default();
            contacts.find(cpu, &outline, usize::MAX).unwrap();
            contacts.meetings.sort_by_key(|meeting| meeting.edges);
            (
                contacts.meetings,
                Exact::default()
                    .patches(cpu, &outline, rule, window)
                    .unwrap()
                    .to_vec(),
            )
        });
        assert!(plain == twin, "{rule:?} {outline:?} in {window:?}");
    });
}
