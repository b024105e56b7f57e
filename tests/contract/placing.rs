//! The arithmetic of transforms and rectangles.

use crate::oracle::{self, Random, check};
use spanfill::{Point, Rect, Transform};

#[test]
fn an_inverse_brings_every_point_back() {
    check(2000, |mut random| {
        let [a, b, c, d, e, f] = [(); 6].map(|()| f64::from(random.int(-9..=9)));
        // Sizes whose product is far outside what an `f64` holds.
        let [x, y] = [(); 2].map(|()| 2.0_f64.powi(random.pick(&[0, 0, -900, 900])));
        let transform = Transform::new([a * x, b * y, c * x, d * y, e * x, f * y]);
        assert_eq!(
            transform.inverse().is_some(),
            a * d != b * c,
            "{transform:?}"
        );
        if let Some(inverse) = transform.inverse() {
            let Point { x, y } = inverse.apply(transform.apply((3.0, -7.0)));
            assert!((x - 3.0).hypot(y + 7.0) < 1e-10, "{transform:?}");
        }
    });
}

#[test]
fn what_is_not_finite_has_no_inverse() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for place in 0..6 {
            let mut coefficients = Transform::IDENTITY.coefficients();
            coefficients[place] = bad;
            assert_eq!(
                Transform::new(coefficients).inverse(),
                None,
                "{coefficients:?}"
            );
        }
    }
    assert_eq!(
        Transform::new([1e-300, 0.0, 0.0, 1.0, 1e300, 0.0]).inverse(),
        None
    );
}

#[test]
fn an_intersection_holds_the_pixels_of_both() {
    fn any(random: &mut Random) -> Rect {
        let [x, y, width, height] = [-8..=4, -8..=4, 0..=12, 0..=12].map(|range| {
            let near = random.int(range);
            random.pick(&[near, near, near, near, near, i32::MIN, i32::MAX, -1])
        });
        Rect::new(x, y, width as u32, height as u32)
    }

    check(2000, |mut random| {
        let (a, b) = (any(&mut random), any(&mut random));
        for pixel in oracle::pixels(Rect::new(-9, -9, 26, 26)) {
            let is_in_both = oracle::holds(a, pixel) && oracle::holds(b, pixel);
            assert_eq!(
                oracle::holds(a.intersect(b), pixel),
                is_in_both,
                "{a:?} {b:?}"
            );
        }
    });
}
