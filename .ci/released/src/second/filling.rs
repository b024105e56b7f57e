use crate::{Borrowing, borrowing};
use spanfill::{
    Blend, Color, Coverage, Error, FillRule, Filler, Mask, Masked, Options, Pixmap, Point, Rect,
    Shape, Target, Transform,
};
use std::fmt::Debug;
use std::panic::UnwindSafe;

/// It has no `Debug`.
struct Opaque;

implement!(Masked<Opaque> => Borrowing + UnwindSafe + Debug);
implement!(Masked<Mask>, Masked<&mut dyn Target>, Masked<Masked<Mask>> => Target);

const OPTIONS: Options = Options::new()
    .rule(FillRule::EvenOdd)
    .coverage(Coverage::Touched)
    .transform(Transform::IDENTITY)
    .tolerance(0.5);
const SETTINGS: (FillRule, Coverage, Transform, f64) = (
    OPTIONS.get_rule(),
    OPTIONS.get_coverage(),
    OPTIONS.get_transform(),
    OPTIONS.get_tolerance(),
);

const LEFT: Rect = Rect::new(0, 0, 1, 1);
const BOTH: Rect = Rect::new(0, 0, 2, 1);

fn shortened<'a>(masked: Masked<'static, Mask<'static>>) -> Masked<'a, Mask<'a>> {
    masked
}

pub fn run() -> Result<(), Error> {
    assert_eq!(
        SETTINGS,
        (
            FillRule::EvenOdd,
            Coverage::Touched,
            Transform::IDENTITY,
            0.5
        )
    );
    assert_eq!(Coverage::Touched as u8, 3);
    let (mut filler, mut mask) = (Filler::new(), Mask::new(3, 1)?);
    let sliver = [(0.875, 0.125), (1.125, 0.125), (1.0, 0.25)];
    filler.fill(&sliver, OPTIONS, &mut mask)?;
    assert_eq!(mask.data(), [255, 255, 0]);

    blends(&mut filler)?;
    clips_and_shaders(&mut filler)?;
    mosaics(&mut filler)
}

fn blends(filler: &mut Filler) -> Result<(), Error> {
    // The paint's alpha is a fifth, and only the left pixel is covered.
    for (blend, number, pixels) in [
        (Blend::Erase, 2, [[0, 80, 0, 204], [0, 100, 0, 255]]),
        (Blend::Replace, 3, [[51, 0, 0, 51], [0, 100, 0, 255]]),
        (Blend::Intersect, 4, [[0, 20, 0, 51], [0; 4]]),
    ] {
        let mut pixmap = Pixmap::new(2, 1)?.with_blend(blend);
        pixmap.clear(Color::rgb(0, 100, 0));
        let red = Color::rgba(255, 0, 0, 51);
        filler.fill(&LEFT, Options::new(), &mut pixmap.paint(red))?;
        assert_eq!(
            (blend as u8, pixmap.data()),
            (number, pixels.as_flattened())
        );
    }
    Ok(())
}

fn clips_and_shaders(filler: &mut Filler) -> Result<(), Error> {
    let (mut levels, mut mask) = ([51, 0], Mask::new(2, 1)?);
    let clip = Mask::from_slice(&mut levels, 2, 1)?;
    let mut masked: Masked<'_, &mut Mask<'_>> = Masked::new(&mut mask, &clip);
    filler.fill(&BOTH, Options::new(), &mut masked)?;
    assert_eq!(mask.data(), [51, 0]);

    // The shader changes what it borrows.
    let (mut pixmap, mut calls) = (Pixmap::new(2, 1)?, 0);
    let ramp = |x: i32, _: i32, colors: &mut [[u8; 4]]| {
        calls += 1;
        for (x, color) in (x..).zip(colors) {
            *color = [100 * x as u8, 7, 0, 255];
        }
    };
    filler.fill(&BOTH, Options::new(), &mut borrowing(pixmap.shade(ramp)))?;
    assert_eq!(pixmap.data(), [0, 7, 0, 255, 100, 7, 0, 255]);
    assert_ne!(calls, 0);

    // It need not be one that can be sent to another thread.
    let local = std::rc::Rc::new([1, 2, 3, 255]);
    let flat = move |_, _, colors: &mut [[u8; 4]]| colors.fill(*local);
    filler.fill(&LEFT, Options::new(), &mut pixmap.shade(flat))?;
    assert_eq!(pixmap.data()[..4], [1, 2, 3, 255]);
    Ok(())
}

fn mosaics(filler: &mut Filler) -> Result<(), Error> {
    let halves = [
        ([(0, 0), (1, 0), (1, 1)], Color::rgb(200, 0, 0)),
        ([(0, 0), (0, 1), (1, 1)], Color::rgb(0, 0, 100)),
    ];
    let mut pixmap = Pixmap::new(1, 1)?;
    let () = filler.mosaic::<[(i32, i32); 3], u8>(halves, Options::new(), &mut pixmap)?;
    assert_eq!(pixmap.data(), [100, 0, 50, 255]);

    let shapes: [&dyn Shape; 2] = [&LEFT, &[(0.0, 0.0), (1.0, 0.0), (f64::INFINITY, 5.0)]];
    let pieces = shapes.into_iter().map(|shape| (shape, Color::BLACK));
    let Err(Error::BadPiece {
        piece,
        index,
        point,
        ..
    }) = filler.mosaic(pieces, Options::new(), &mut pixmap)
    else {
        panic!("the second piece has a bad point");
    };
    let found: (usize, usize, Point) = (piece, index, point);
    assert_eq!(found, (1, 2, Point::new(f64::INFINITY, 5.0)));
    Ok(())
}
