//! The oracles themselves, against known answers, and the generators against their purpose.

use crate::oracle::{self, Random, Xy, check, scenes};
use spanfill::FillRule::{EvenOdd, NonZero};
use spanfill::{Path, Rect, Transform};

#[test]
fn centres_on_the_top_and_left_are_inside() {
    let square = [vec![(0.5, 0.5), (1.5, 0.5), (1.5, 1.5), (0.5, 1.5)]];
    let picture = oracle::centres(&square, NonZero, Rect::new(0, 0, 2, 2));
    assert_eq!(picture, [255, 0, 0, 0]);
}

#[test]
fn areas_follow_the_fill_rule() {
    let pixel = Rect::new(0, 0, 1, 1);
    let bow_tie = [vec![(0.0, 0.0), (1.0, 1.0), (0.0, 1.0), (1.0, 0.0)]];
    assert_eq!(oracle::areas(&bow_tie, NonZero, pixel), [0.5]);
    assert_eq!(oracle::overlap_free(&bow_tie, pixel), [false]);

    let halves = [
        vec![(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)],
        vec![(0.0, 0.0), (1.0, 0.0), (1.0, 1.0)],
    ];
    assert_eq!(oracle::areas(&halves, NonZero, pixel), [0.75]);
    assert_eq!(oracle::areas(&halves, EvenOdd, pixel), [0.5]);
    assert_eq!(oracle::overlap_free(&halves[..1], pixel), [true]);
}

#[test]
fn areas_of_a_triangle_add_up_to_half_its_cross_product() {
    check(200, |mut random| {
        let [a, b, c] = [(); 3].map(|()| (random.real(-4.0..4.0), random.real(-4.0..4.0)));
        let expected = ((b.0 - a.0) * (c.1 - a.1) - (c.0 - a.0) * (b.1 - a.1)).abs() / 2.0;
        let areas = oracle::areas(&[vec![a, b, c]], NonZero, Rect::new(-4, -4, 8, 8));
        assert!((areas.iter().sum::<f64>() - expected).abs() < 1e-9);
    });
}

#[test]
fn slices_give_the_areas_to_a_small_part_of_a_level() {
    check(100, |mut random| {
        let (scene, rule) = (scenes::scene(&mut random), random.pick(&oracle::RULES));
        let (polygon, window) = (oracle::rounded(&scene.polygon), scene.window);
        let sliced = oracle::sliced_areas(&polygon, rule, window);
        for (sliced, area) in sliced
            .into_iter()
            .zip(oracle::areas(&polygon, rule, window))
        {
            assert!(255.0 * (sliced - area).abs() < 0.3, "{sliced} {area}");
        }
    });
}

#[test]
fn a_segment_meets_a_pixel_only_within_its_border() {
    let meets = |a, b| oracle::meets([a, b], (1, 1), 2);
    assert!(meets((0, 0), (3, 3)) && meets((3, 3), (3, 3)) && meets((2, 3), (3, 2)));
    assert!(!meets((0, 0), (2, 2)) && !meets((2, 0), (2, 9)) && !meets((1, 3), (3, 1)));
}

#[test]
fn a_flattened_parabola_covers_two_thirds_of_its_box() {
    let mut builder = Path::builder();
    builder.move_to(0.0, 0.0);
    builder.quad_to(1.5, 4.0, 3.0, 0.0);
    let polygon = oracle::flatten(&builder.finish().unwrap(), Transform::scale(2.0, 1.0), 1e-4);
    let areas = oracle::areas(&polygon, NonZero, Rect::new(0, 0, 6, 2));
    assert!((areas.iter().sum::<f64>() - 8.0).abs() < 1e-3);
}

#[test]
fn scenes_often_hold_each_hard_case() {
    let mut random = Random(1);
    let mut counts = std::collections::BTreeMap::new();
    for _ in 0..1000 {
        let scenes::Scene { polygon, window } = scenes::scene(&mut random);
        let edges: Vec<_> = oracle::edges(&oracle::rounded(&polygon))
            .filter(|(a, b)| a != b)
            .collect();
        let any = |is_hard: &dyn Fn(Xy, Xy) -> bool| edges.iter().any(|&(a, b)| is_hard(a, b));
        let gap = |a: Xy, b: Xy| (a.0 - b.0).hypot(a.1 - b.1);
        let is_beside = |a, b| (1e-9..0.01).contains(&gap(a, b));
        let (columns, rows) = (oracle::columns(window), oracle::rows(window));
        let areas = oracle::areas(&polygon, NonZero, window);
        let mut pixels = areas.iter().zip(oracle::overlap_free(&polygon, window));
        for (name, holds) in [
            (
                "on a centre",
                any(&|a, _| a.0.fract().abs() == 0.5 && a.1.fract().abs() == 0.5),
            ),
            (
                "on a corner",
                any(&|a, _| a.0.fract() == 0.0 && a.1.fract() == 0.0),
            ),
            ("horizontal", any(&|a, b| a.1 == b.1)),
            ("coincident", any(&|a, b| edges.contains(&(b, a)))),
            (
                "near-parallel",
                any(&|a, b| any(&|c, d| is_beside(a, c) && is_beside(b, d))),
            ),
            ("long", any(&|a, b| gap(a, b) > 1024.0)),
            ("few edges", edges.len() <= 16),
            ("many edges", edges.len() > 17),
            ("narrow", window.width() <= 64),
            ("wide", window.width() > 64),
            ("left", any(&|a, _| a.0 < columns.start.into())),
            ("right", any(&|a, _| a.0 > columns.end.into())),
            ("above", any(&|a, _| a.1 < rows.start.into())),
            ("below", any(&|a, _| a.1 > rows.end.into())),
            (
                "a partial pixel that Smooth must get right",
                pixels.any(|(area, is_free)| is_free && (0.1..0.9).contains(area)),
            ),
        ] {
            *counts.entry(name).or_insert(0) += u32::from(holds);
        }
    }
    assert!(counts.values().all(|&count| count >= 100), "{counts:?}");
}
