//! Buffers, sizes and origins that no picture can have.

use super::{SIDE, SQUARE, WINDOW, assert_names};
use crate::oracle::MODES;
use crate::oracle::new_filler;
use spanfill::limits::{GUARD, MAX_COORDINATE, MAX_OWNED_BYTES};
use spanfill::{
    Bitmap, Color, Error, Grid, Mask, MaskRef, Masked, Options, Pixmap, Rect, Span, Target,
};

/// Makes a picture from a buffer length, a width, a height and perhaps a stride.
type Borrow = fn(usize, u32, u32, Option<usize>) -> Result<(), Error>;

macro_rules! borrow {
    ($element:ty, $tight:path, $strided:path) => {
        |len, width, height, stride| {
            let mut data = vec![<$element>::default(); len];
            match stride {
                None => $tight(&mut data, width, height).map(drop),
                Some(stride) => $strided(&mut data, width, height, stride).map(drop),
            }
        }
    };
}

/// Each constructor over a borrowed buffer, with the elements that 16 pixels take.
const BORROWERS: [(Borrow, usize); 6] = [
    (borrow!(u8, MaskRef::from_slice, MaskRef::from_strided), 16),
    (borrow!(u8, Mask::from_slice, Mask::from_strided), 16),
    (borrow!(u8, Pixmap::from_slice, Pixmap::from_strided), 64),
    (
        borrow!(u32, Pixmap::from_u32_slice, Pixmap::from_u32_strided),
        16,
    ),
    (borrow!(u16, Grid::from_slice, Grid::from_strided), 16),
    (borrow!(u8, Bitmap::from_slice, Bitmap::from_strided), 2),
];

#[test]
fn a_short_buffer_is_refused() {
    for (borrow, row) in BORROWERS {
        // The last row needs no padding.
        for (stride, needed) in [(None, 3 * row), (Some(100), 200 + row)] {
            assert_eq!(borrow(needed, 16, 3, stride), Ok(()));
            let cause = format!(
                "has {} elements, but the picture needs {needed}",
                needed - 1
            );
            assert_names(borrow(needed - 1, 16, 3, stride), &cause);
        }
        assert!(borrow(64, SIDE, SIDE, None).is_err());
    }
}

#[test]
fn a_bad_stride_is_refused() {
    for (borrow, row) in BORROWERS {
        for short in [0, row - 1] {
            assert_names(
                borrow(999, 16, 3, Some(short)),
                &format!("stride {short} is shorter than a row of {row}"),
            );
        }
        for vast in [usize::MAX, usize::MAX / 2 + 1, usize::MAX / 2] {
            assert_names(borrow(999, 16, 3, Some(vast)), "overflows");
        }
    }
}

#[test]
fn one_row_may_have_any_stride() {
    let mut bytes = [0; 8];
    let mut mask = Mask::from_strided(&mut bytes, 8, 1, usize::MAX).unwrap();
    for mut band in mask.bands(u32::MAX) {
        new_filler()
            .fill(&SQUARE, Options::new(), &mut band)
            .unwrap();
    }
    assert_eq!(bytes, [255; 8]);
}

/// What each kind of picture says to owning so many pixels.
fn owners(width: u32, height: u32) -> [Result<(), Error>; 4] {
    [
        Mask::new(width, height).map(drop),
        Pixmap::new(width, height).map(drop),
        Grid::new(width, height, 0_u64).map(drop),
        Bitmap::new(width, height).map(drop),
    ]
}

#[test]
fn a_size_beyond_the_guard_square_is_refused() {
    for (width, height) in [
        (SIDE + 1, 1),
        (1, SIDE + 1),
        (u32::MAX, u32::MAX),
        (u32::MAX, 0),
    ] {
        let borrowed = BORROWERS.map(|(borrow, _)| borrow(64, width, height, None));
        for result in owners(width, height).into_iter().chain(borrowed) {
            assert_names(result, &format!("canvas of {width} × {height}"));
        }
    }
    assert_eq!(owners(SIDE, 1), [Ok(()); 4]);
}

#[test]
fn a_picture_too_large_to_own_is_refused() {
    for result in owners(SIDE, SIDE) {
        assert_names(result, "too large to allocate");
    }
    let rows = (MAX_OWNED_BYTES / u64::from(SIDE)) as u32;
    assert_names(Mask::new(SIDE, rows + 1), "too large to allocate");
    assert_names(Pixmap::new(SIDE, rows / 4 + 1), "too large to allocate");
    assert_names(
        Grid::new(SIDE, rows / 8 + 1, 0_u64),
        "too large to allocate",
    );
}

#[test]
fn a_target_that_leaves_the_guard_square_is_refused() {
    let far = MAX_COORDINATE;
    let everything = [(-far, -far), (far, -far), (far, far), (-far, far)];
    let mut filler = new_filler();
    for bad in [GUARD - 7, -GUARD - 1, i32::MAX, i32::MIN] {
        for (x, y) in [(bad, 0), (0, bad)] {
            let cause = format!("8 × 8 at ({x}, {y}) leaves the guard square");
            let mut mask = Mask::new(8, 8).unwrap().with_origin(x, y);
            assert_names(filler.fill(&everything, Options::new(), &mut mask), &cause);
            let mut mask = mask.with_clip(WINDOW);
            assert_names(filler.fill(&everything, Options::new(), &mut mask), &cause);
            assert_eq!(mask.data(), [0; 64]);

            let mut pixmap = Pixmap::new(8, 8).unwrap().with_origin(x, y);
            let pieces = [(everything, Color::WHITE)];
            assert_names(filler.mosaic(pieces, Options::new(), &mut pixmap), &cause);

            let clip = Rect::new(x, y, 8, 8);
            assert_names(
                filler.spans(&everything, Options::new(), clip, |span| {
                    panic!("got {span:?}")
                }),
                &cause,
            );
        }
    }
    let wrapping = Rect::new(1, 1, u32::MAX, u32::MAX);
    assert_names(
        filler.spans(&SQUARE, Options::new(), wrapping, drop),
        "guard square",
    );
}

#[test]
fn a_span_through_two_masks_is_cut_by_both_beyond_the_guard_square() {
    let x = i32::MAX - 300;
    let [mut picture, mut narrow, mut wide] =
        [25, 10, 47].map(|width| Mask::new(width, 1).unwrap().with_origin(x, 0));
    narrow.clear(255);
    wide.clear(255);
    Masked::new(Masked::new(&mut picture, &narrow), &wide).span(Span::new(x, 0, 399, 97));
    assert_eq!(picture.data(), [&[97; 10][..], &[0; 15]].concat());
}

#[test]
fn targets_of_no_size_work() -> Result<(), Error> {
    let mut filler = new_filler();
    for (width, height) in [(0, 0), (0, 5), (5, 0)] {
        for options in MODES.map(|mode| Options::new().coverage(mode)) {
            let mut mask = Mask::from_slice(&mut [], width, height)?;
            filler.fill(&SQUARE, options, &mut mask)?;
            mask.bands(2)
                .try_for_each(|mut band| filler.fill(&SQUARE, options, &mut band))?;
            filler.fill(
                &SQUARE,
                options,
                &mut Pixmap::new(width, height)?.paint(Color::WHITE),
            )?;
            let pieces = [(SQUARE, Color::WHITE)];
            filler.mosaic(pieces, options, &mut Pixmap::new(width, height)?)?;
            filler.fill(&SQUARE, options, &mut Grid::new(width, height, 0)?.paint(1))?;
            filler.fill(&SQUARE, options, &mut Bitmap::new(width, height)?)?;
            filler.spans(&SQUARE, options, Rect::new(1, 1, width, height), |span| {
                panic!("got {span:?}")
            })?;
        }
    }
    Ok(())
}
