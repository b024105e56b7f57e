//! Arbitrary floats into every kind of picture, paint, blend and mask.

use crate::input::{Floats, any_rect};
use crate::oracle::setups::{Setup, level};
use crate::oracle::{check, new_filler, scenes};
use spanfill::{Mask, Span};

#[test]
fn a_refusal_writes_nothing_and_bands_change_no_bit() {
    check(2000, |mut random| {
        let window = scenes::window(&mut random);
        let (mut floats, mut setup) = (
            Floats::new(&mut random, window),
            Setup::new(&mut random, window),
        );
        let (steps, options, wild) = (floats.steps(), floats.options(), any_rect(&mut random));
        if random.one_in(10) {
            setup
                .masks
                .push(Mask::new(9, 9).unwrap().with_origin(wild.x(), wild.y()));
        }
        let clip = random.pick(&[window, window, window, wild]);
        let (mut filler, mut is_refused) = (new_filler(), false);
        let [whole, banded] = [u32::MAX, 5].map(|rows| {
            setup.draw(window, clip, rows, &mut |target| {
                is_refused |= filler.fill(&steps, options, target).is_err()
            })
        });
        assert!(whole == banded, "{steps:?} {options:?} {setup:?}");
        assert!(
            !is_refused || whole == setup.ground(window),
            "{steps:?} {options:?} {setup:?}"
        );
    });
}

#[test]
fn a_span_anywhere_is_the_row_of_its_coverage() {
    check(2000, |mut random| {
        let window = scenes::window(&mut random);
        let (mut setup, wild) = (Setup::new(&mut random, window), any_rect(&mut random));
        // A picture may lie where no fill would draw, and still take spans.
        let (x, y) = random.pick(&[(window.x(), window.y()), (i32::MAX - 300, i32::MIN)]);
        let window = spanfill::Rect::new(x, y, window.width().min(300), window.height());
        setup
            .masks
            .iter_mut()
            .for_each(|mask| mask.set_origin(x, y));
        let x = random.pick(&[x, x + 299, wild.x()]);
        let span = Span::new(
            x,
            random.pick(&[y, wild.y()]),
            wild.width() % 500,
            level(&mut random),
        );
        let levels = vec![span.coverage; span.width as usize];
        let as_span = setup.draw(window, window, u32::MAX, &mut |target| target.span(span));
        let as_row = setup.draw(window, window, u32::MAX, &mut |target| {
            target.row(span.x, span.y, &levels)
        });
        assert!(as_span == as_row, "{span:?} {window:?} {setup:?}");
    });
}
