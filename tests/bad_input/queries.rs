//! Stored coverage and hit tests refuse what a fill refuses.

use super::{BAD_COORDINATES, SQUARE, WINDOW, assert_names};
use crate::oracle::new_filler;
use spanfill::limits::GUARD;
use spanfill::{Blend, Mask, Options, Rect};

#[test]
fn a_bad_point_or_tolerance_is_named() {
    let (mut filler, options) = (new_filler(), Options::new());
    for bad in BAD_COORDINATES {
        let shape = [(0.0, 0.0), (1.0, 0.0), (bad, 1.0)];
        assert_names(filler.scanlines(&shape, options, WINDOW), "point 2");
        assert_names(filler.contains(&shape, options, (-5, -5)), "point 2");
        assert_names(
            filler.contains(&SQUARE, options, (7.0, bad)),
            &format!("(7.0, {bad:?})"),
        );
    }
    let options = options.tolerance(0.0);
    assert_names(filler.scanlines(&SQUARE, options, WINDOW), "tolerance");
    assert_names(filler.contains(&SQUARE, options, (1, 1)), "tolerance");
}

#[test]
fn a_clip_or_a_target_outside_the_guard_square_is_refused() {
    let (mut filler, far) = (new_filler(), Rect::new(GUARD, 0, 1, 1));
    assert_names(
        filler.scanlines(&SQUARE, Options::new(), far),
        "guard square",
    );

    let stored = filler.scanlines(&SQUARE, Options::new(), WINDOW).unwrap();
    let mut bytes = [7];
    let mask = Mask::from_slice(&mut bytes, 1, 1).unwrap();
    let mut mask = mask.with_origin(GUARD, 0).with_blend(Blend::Intersect);
    assert_names(stored.draw(&mut mask), "guard square");
    assert_names(stored.draw_at(GUARD, 0, &mut mask), "guard square");
    assert_eq!(bytes, [7]);
}
