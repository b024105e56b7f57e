//! Arbitrary floats into every kind of picture, paint, blend and mask.

use super::input::{Floats, any_rect};
use crate::oracle::setups::{Setup, level};
use crate::oracle::{check, new_filler, scenes};
use spanfill::{Mask, MaskRef, Masked, Options, Span};

#[test]
fn a_refusal_writes_nothing_and_bands_change_no_bit() {
    check(2000, |mut random| {
        let window = scenes::window(&mut random);
        let (mut floats, mut setup) = (
            Floats::new(&mut random, window),
            Setup::new(&mut random, window).with_any_gamma(&mut random),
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
        let (mut setup, wild) = (
            Setup::new(&mut random, window).with_any_gamma(&mut random),
            any_rect(&mut random),
        );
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

#[test]
fn any_bytes_are_lent_anywhere_or_refused() {
    check(3000, |mut random| {
        let (window, wild) = (scenes::window(&mut random), any_rect(&mut random));
        let [size, place] = [(); 2].map(|()| random.pick(&[window, window, wild]));
        let (tight, any) = (
            size.width() as usize,
            random.bits() as usize >> random.int(0..=31),
        );
        let stride = random.pick(&[tight, tight + 3, 0, any]);
        let bytes = vec![255; random.pick(&[0, 50, 5000])];
        let Ok(lent) = MaskRef::from_strided(&bytes, size.width(), size.height(), stride) else {
            return;
        };
        let mask = Mask::new(window.width(), window.height()).unwrap();
        let mut mask = mask.with_origin(window.x(), window.y());
        let mut target = Masked::through(&mut mask, lent.with_origin(place.x(), place.y()));
        new_filler()
            .fill(&window, Options::new(), &mut target)
            .unwrap();
        let area = spanfill::Rect::new(place.x(), place.y(), size.width(), size.height());
        let expected =
            crate::oracle::pixels(window).map(|at| 255 * u8::from(crate::oracle::holds(area, at)));
        assert!(
            expected.eq(mask.into_vec()),
            "{lent:?} {place:?} {window:?}"
        );
    });
}
