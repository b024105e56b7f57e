//! The oracles themselves, against answers worked out on paper.

use crate::oracle::{self, check};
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
fn a_flattened_parabola_covers_two_thirds_of_its_box() {
    let mut builder = Path::builder();
    builder.move_to(0.0, 0.0);
    builder.quad_to(1.5, 4.0, 3.0, 0.0);
    let polygon = oracle::flatten(&builder.finish().unwrap(), Transform::scale(2.0, 1.0), 1e-4);
    let areas = oracle::areas(&polygon, NonZero, Rect::new(0, 0, 6, 2));
    assert!((areas.iter().sum::<f64>() - 8.0).abs() < 1e-3);
}
