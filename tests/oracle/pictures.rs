//! The library's pictures, and how they are compared with the oracles'.

use super::{columns, holds, new_filler, pixels};
use spanfill::{Coverage, FillRule, Filler, Mask, Options, Rect, Shape, Span};
use std::fmt::Debug;

pub const MODES: [Coverage; 4] = [
    Coverage::Aliased,
    Coverage::Smooth,
    Coverage::Exact,
    Coverage::Touched,
];
/// The modes in which neighbours share a pixel out, and what has no area draws nothing.
pub const SHARING_MODES: [Coverage; 3] = [Coverage::Aliased, Coverage::Smooth, Coverage::Exact];
pub const RULES: [FillRule; 2] = [FillRule::NonZero, FillRule::EvenOdd];

/// What a new filler draws into a clear mask that stands for `window`.
pub fn draw(shape: &(impl Shape + ?Sized), options: Options, window: Rect) -> Vec<u8> {
    draw_with(&mut new_filler(), shape, options, window)
}

/// As [`draw`], with a filler that may have had other work.
pub fn draw_with(
    filler: &mut Filler,
    shape: &(impl Shape + ?Sized),
    options: Options,
    window: Rect,
) -> Vec<u8> {
    let mask = Mask::new(window.width(), window.height()).unwrap();
    let mut mask = mask.with_origin(window.x(), window.y());
    filler.fill(shape, options, &mut mask).unwrap();
    mask.into_vec()
}

/// The picture that `spans` make, which must be inside `window`, in order and apart.
pub fn draw_spans(spans: &[Span], window: Rect) -> Vec<u8> {
    let mut picture = vec![0; pixels(window).count()];
    let mut done = 0;
    for span in spans {
        assert!(span.width > 0 && span.coverage > 0, "{span:?} is empty");
        assert!(
            span.columns().end <= columns(window).end,
            "{span:?} leaves {window:?}"
        );
        let start = index(window, (span.x, span.y));
        assert!(start >= done, "{span:?} is out of order, or overlaps");
        done = start + span.width as usize;
        picture[start..done].fill(span.coverage);
    }
    picture
}

/// The `part` of a picture of `window`.
pub fn crop<T: Copy>(picture: &[T], window: Rect, part: Rect) -> Vec<T> {
    pixels(part)
        .map(|pixel| picture[index(window, pixel)])
        .collect()
}

fn index(window: Rect, (x, y): (i32, i32)) -> usize {
    assert!(holds(window, (x, y)), "({x}, {y}) is outside {window:?}");
    (y - window.y()) as usize * window.width() as usize + (x - window.x()) as usize
}

/// Names the first pixel that differs, and the `case`.
#[track_caller]
pub fn assert_same<T: PartialEq + Debug>(
    got: &[T],
    expected: &[T],
    window: Rect,
    case: impl Debug,
) {
    assert_pixels(got, expected, window, &case, |got, expected| {
        got == expected
    });
}

/// Holds each pixel to within `levels` of an area from 0 to 1. `None` is a pixel with no promise.
#[track_caller]
pub fn assert_within<A: Copy + Into<Option<f64>>>(
    levels: f64,
    got: &[u8],
    areas: &[A],
    window: Rect,
    case: impl Debug,
) {
    let expected: Vec<_> = areas
        .iter()
        .map(|&area| Some(area.into()? * 255.0))
        .map(|level| level.map(|level| level - levels..=level + levels))
        .collect();
    assert_pixels(got, &expected, window, &case, |&got, expected| {
        (expected.as_ref()).is_none_or(|range| range.contains(&f64::from(got)))
    });
}

#[track_caller]
fn assert_pixels<G: Debug, E: Debug>(
    got: &[G],
    expected: &[E],
    window: Rect,
    case: &dyn Debug,
    agree: fn(&G, &E) -> bool,
) {
    let len = window.width() as usize * window.height() as usize;
    assert_eq!((got.len(), expected.len()), (len, len));
    for (pixel, (got, expected)) in pixels(window).zip(got.iter().zip(expected)) {
        assert!(
            agree(got, expected),
            "pixel {pixel:?} of {window:?} is {got:?}, and should be {expected:?}, in {case:?}"
        );
    }
}
