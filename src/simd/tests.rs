//! The insides of this back end, against the scalar forms.

use super::blit::arithmetic::{lerp, lerp_half, portable};
use super::cells::walk::StepWalk;
use super::token::{U8x32, U16x16};
use crate::back_end::BackEnd;
use crate::composite::op::Blend;
use crate::equivalence::batches::levels;
use crate::equivalence::blitters::formula;
use crate::equivalence::cells::{cells, cut};
use crate::fill::cells::job::{Job, Sampling};
use crate::fill::cells::{ScalarWalk, Walk};
use crate::fill::edge_bins::EdgeChunk;
use crate::fill::options::FillRule;
use crate::geometry::Edge;
use crate::testing::{back_ends, for_many};
use alloc::vec::Vec;
use fearless_simd::prelude::*;

#[test]
fn steps_in_lanes_add_the_walkers_deltas() {
    let BackEnd::Simd(simd) = back_ends()[1] else {
        return;
    };
    for_many(6000, |dice| {
        let (window, sampling) = (
            dice.window(),
            dice.pick(&[Sampling::Area, Sampling::Area, Sampling::Centres]),
        );
        let mut outline = dice.outline(window, 21);
        let mut edges = Vec::new();
        dice.outline(window, 12)
            .for_each_edge(|edge| edges.push(*edge));
        for edge in edges {
            let [a, b] = [(); 2].map(|()| cut(dice, &edge, window));
            let (top, bottom) = (
                dice.pick(&[a.min(b), edge.top]),
                dice.pick(&[a.max(b), edge.bottom]),
            );
            if top < bottom {
                outline
                    .push_sub_edge(Edge {
                        top,
                        bottom,
                        ..edge
                    })
                    .unwrap();
            }
        }
        let job = &Job {
            outline: &outline,

            sampling,
            rule: FillRule::NonZero,
            window,
        };
        let walked = cells::<()>(window, |band| ScalarWalk.add(job, EdgeChunk::All, band));
        let mut steps = StepWalk::default();
        steps.reserve().unwrap();
        let listed = cells(window, |band| {
            let walk = &mut (simd, &mut steps);
            walk.add(job, EdgeChunk::All, band);
            walk.flush(job, band);
        });
        assert!(listed == walked, "{sampling:?} {outline:?} in {window:?}");
    });
}

#[test]
fn every_lerp_of_two_levels_is_the_nearest_on_any_architecture() {
    let BackEnd::Simd(simd) = back_ends()[1] else {
        return;
    };
    for (weight, new) in
        (0..=255).flat_map(|weight| [0, 1, 127, 128, 200, 255].map(|new| (weight, new)))
    {
        for first in (0..256).step_by(32) {
            let old = U8x32::from_fn(simd, |lane| (first + lane) as u8);
            let expected = old
                .to_array()
                .map(|old| formula(Blend::SourceOver, old, new, 255, weight));
            let (new, weight) = (U8x32::splat(simd, new), U8x32::splat(simd, weight));
            assert_eq!(lerp(old, new, weight).to_array(), expected);
            assert_eq!(portable::lerp(old, new, weight).to_array(), expected);
            assert_eq!(
                portable::narrow(portable::widen(old)).to_array(),
                old.to_array()
            );
        }
    }
}

#[test]
fn each_pixel_of_half_a_strip_is_mixed_by_its_own_weight_on_any_architecture() {
    let BackEnd::Simd(simd) = back_ends()[1] else {
        return;
    };
    for_many(200, |dice| {
        let [old, new, weights] = [(); 3].map(|()| U8x32::from_slice(simd, &levels(dice, 32)));
        let pixel_of = [0, 1, 2, 3, 8, 9, 10, 11, 4, 5, 6, 7, 12, 13, 14, 15];
        let lanes = U16x16::from_fn(simd, |lane| u16::from(weights[pixel_of[lane]]) * 257);
        for half in 0..2 {
            let expected: [u8; 32] = core::array::from_fn(|byte| {
                formula(
                    Blend::SourceOver,
                    old[byte],
                    new[byte],
                    255,
                    weights[8 * half + byte / 4],
                )
            });
            assert_eq!(lerp_half(old, new, lanes, half).to_array(), expected);
            assert_eq!(
                portable::lerp_half(old, new, lanes, half).to_array(),
                expected
            );
        }
    });
}
