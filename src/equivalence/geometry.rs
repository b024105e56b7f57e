//! Snapping and flattening.

use crate::back_end::choose;
use crate::base::{Point, Rect};
use crate::geometry::{
    Fixed, FixedPoint, Flattening, Outline, Quad, SnappedQuad, SnappedTrapezoids, Transform,
    Trapezoid,
};
use crate::testing::{Dice, back_ends, for_many};
use alloc::vec::Vec;

fn flattening(transform: &Transform, tolerance: f64) -> Flattening<'_> {
    Flattening {
        transform,
        tolerance,
        clip: Rect::GUARD_SQUARE,
    }
}

fn transform(dice: &mut Dice) -> Transform {
    let [a, b, c, d, e, f] = [(); 6].map(|()| dice.spread(1 << 10) as f64 / 300.0);
    let tilted = Transform::new([a, b, c, d, e, f]);
    dice.pick(&[
        Transform::IDENTITY,
        Transform::new([a.abs(), 0.0, c, d.abs(), e, f]),
        tilted,
    ])
}

/// On quarters of a unit, so that ties are common.
fn point(dice: &mut Dice, bits: u32) -> Point {
    [(); 2]
        .map(|()| dice.spread(1 << bits) as f64 / 4096.0)
        .into()
}

#[test]
fn corners_are_rounded_as_the_contract_says() {
    for_many(1000, |dice| {
        let corners = [(); 4].map(|()| point(dice, 32));
        let rounded = |pixels: f64| (pixels * 1024.0 + 0.5).floor() as i32;
        let expected = Quad {
            xs: corners.map(|corner| rounded(corner.x)),
            ys: corners.map(|corner| rounded(corner.y)),
        };
        for back_end in back_ends() {
            let (snapped, clip) = (&mut SnappedQuad::default(), Rect::GUARD_SQUARE);
            assert!(
                choose!(back_end, scalar => snapped.snap(&corners, None, clip), simd => crate::simd::rect::snap(simd, snapped, &corners, None, clip))
            );
            assert_eq!(snapped.quad, expected);
        }
        assert_eq!(FixedPoint::round(corners[0]).x, Fixed(expected.xs[0]));
    });
}

#[test]
fn both_back_ends_flatten_to_the_same_vertices() {
    for_many(2000, |dice| {
        let (mut builder, bits) = (crate::PathBuilder::new(), dice.pick(&[8, 14, 18, 26]));
        for _ in 0..dice.between(1, 12) {
            let [a, b, c] = [(); 3].map(|()| point(dice, bits));
            match dice.between(0, 5) {
                0 => builder.move_to(a.x, a.y),
                1 => builder.line_to(a.x, a.y),
                2 | 3 => builder.quad_to(a.x, a.y, b.x, b.y),
                _ => builder.cubic_to(a.x, a.y, b.x, b.y, c.x, c.y),
            }
        }
        let (transform, tolerance) = (transform(dice), dice.pick(&[0.025, 0.1, 3.0]));
        let results: Vec<_> = back_ends().into_iter()
            .map(|back_end| {
                let mut outline = Outline::default();
                let (flattening, path) = (flattening(&transform, tolerance), builder.data().unwrap());
 let reach = choose!(back_end, scalar => flattening.add_path_scalar(&path, &mut outline), simd => crate::simd::snap::add_path(simd, &flattening, &path, &mut outline));
(
                    reach,
                    outline.ends().to_vec(),
                    outline.vertices()[..outline.len()].to_vec(),
                )
            })
            .collect();
        assert_eq!(results[0], results[1], "{builder:?} {transform:?}");
    });
}

#[test]
fn both_back_ends_round_trapezoids_alike() {
    for_many(5000, |dice| {
        let bits = dice.pick(&[3, 16, 33]);
        let [a, b, c, d] = [(); 4].map(|()| point(dice, bits));
        let (top, bottom) = (
            dice.pick(&[a.y.max(c.y), a.y]),
            dice.pick(&[b.y.min(d.y), d.y]),
        );
        let (list, transform) = (
            [Trapezoid::new(top, bottom, [a, b], [c, d]).unwrap()],
            transform(dice),
        );
        let results: Vec<_> = back_ends().into_iter()
            .map(|back_end| {
                let (mut sides, mut outline) = (SnappedTrapezoids::default(), Outline::default());
                let flattening = flattening(&transform, 0.1);
let result = choose!(back_end, scalar => sides.snap(&list, &flattening, false, &mut outline, |_| None), simd => crate::simd::snap_trapezoid::list(simd, (&list, false), &flattening, &mut sides, &mut outline));
(result, sides.sides().to_vec(), outline.len())
            })
            .collect();
        assert_eq!(results[0], results[1], "{list:?} {transform:?}");
    });
}
