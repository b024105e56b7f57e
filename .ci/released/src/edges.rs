use crate::{Key, Owning};
use spanfill::{Boundary, EdgeWalker, Error, Line, Point, Tie};
use std::iter::FusedIterator;
use std::ops::Range;

implement!(Tie => Key + Default);
implement!(Boundary => Key);
implement!(Line => Owning + FusedIterator<Item = (i32, i32)>);
implement!(EdgeWalker => Owning + Eq + ExactSizeIterator + FusedIterator<Item = Boundary>);

pub fn run() -> Result<(), Error> {
    let mut walker: EdgeWalker = EdgeWalker::new((0.75, 0.125), Point::new(4.3, 2.8))?;
    let (rows, winding): (Range<i32>, i32) = (walker.rows(), walker.winding());
    assert_eq!((rows, winding), (0..3, 1));
    let () = walker.enter(1_i32);
    let Boundary {
        y,
        x,
        error,
        denominator,
        ..
    } = walker.next().unwrap();
    let _: (i32, i32, i64, i64) = (y, x, error, denominator);
    assert_eq!((y, x), (1, 3));

    type Pixel = (i32, i32);
    let _: fn(Pixel, Pixel) -> Line = Line::new;
    let midpoint: fn(Pixel, Pixel, Tie) -> Line = Line::midpoint;
    assert_eq!(
        midpoint((0, 0), (2, 1), Tie::default()).nth(1),
        Some((1, 0))
    );
    assert_eq!([Tie::Hold as u8, Tie::Advance as u8], [0, 1]);
    let line: Line = Line::subpixel([0.75, 0.25], (4.3_f32, 2.8))?;
    assert_eq!(line.count(), 5);
    Ok(())
}
