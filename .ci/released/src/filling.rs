use crate::{Key, Owning, Value, unwind_safe};
use spanfill::limits::*;
use spanfill::{
    Coverage, Error, FillRule, Filler, Mask, Options, Point, Rect, Shape, Span, Target, Transform,
    Trapezoid,
};

implement!(FillRule, Coverage => Key + Default);
implement!(Options => Value + Default);
implement!(Filler => Owning + Default);
implement!(Error => Value + std::error::Error + 'static);

// A limit may be raised, but never lowered.
const _: (f64, i32, u64, u64, u64, f64, usize, usize) = (
    MAX_COORDINATE,
    GUARD,
    MAX_OWNED_BYTES,
    MAX_FIXTURE_PIXELS,
    MAX_FIXTURE_BYTES,
    MIN_TOLERANCE,
    MAX_VERTICES,
    MAX_CROSSINGS,
);
const _: () = {
    assert!(MAX_COORDINATE >= f32::MAX as f64 && GUARD == 1 << 20 && MIN_TOLERANCE <= 1.0 / 1024.0);
    assert!(MAX_OWNED_BYTES >= 1 << 32 && MAX_VERTICES >= 1 << 26 && MAX_CROSSINGS >= 1 << 22);
    assert!(MAX_FIXTURE_PIXELS >= 1 << 26 && MAX_FIXTURE_BYTES >= 1 << 22);
};

const SPELLED_OUT: Options = Options::new()
    .rule(FillRule::NonZero)
    .coverage(Coverage::Smooth)
    .transform(Transform::IDENTITY);
const FINE: Options = SPELLED_OUT.tolerance(0.01_f64);

fn is_known(error: Error) -> bool {
    match error {
        Error::BadPoint { index, point, .. } => _ = (index, point) as (usize, Point),
        Error::OutOfRange { point, limit, .. } => _ = (point, limit) as (Point, u32),
        Error::BadHeight { y, .. } => _ = (y,) as (f64,),
        Error::BadTolerance { tolerance, .. } => _ = (tolerance,) as (f64,),
        Error::ShortBuffer { needed, len, .. } => _ = (needed, len) as (usize, usize),
        Error::BadStride { stride, row, .. } => _ = (stride, row) as (usize, usize),
        Error::BadCanvas { area, .. } => _ = (area,) as (Rect,),
        _ => {
            let plain = [
                Error::BadTransform,
                Error::OutOfMemory,
                Error::TooManyVertices,
                Error::TooManyCrossings,
            ];
            return plain.contains(&error);
        }
    }
    true
}

/// Neither a shape nor a target needs a size, and their types can be named.
fn fill_any(filler: &mut Filler, shape: &dyn Shape, target: &mut dyn Target) -> Result<(), Error> {
    filler.fill::<dyn Shape, dyn Target>(shape, FINE, target)?;
    filler.spans::<dyn Shape>(shape, FINE, target.clip(), |span: Span| target.span(span))?;
    filler.trapezoids::<dyn Shape>(shape, FINE).map(drop)
}

/// Bare literals leave the type of a point to inference.
fn inferred_shapes(filler: &mut Filler, mask: &mut Mask<'_>) -> Result<(), Error> {
    filler.fill(&[(0.5, 1.0), (2.0, 2.0), (0.0, 2.0)], FINE, mask)?;
    filler.fill(&[[0.5, 1.0], [2.0, 2.0], [0.0, 2.0]][..], FINE, mask)?;
    filler.fill(&vec![(0.5, 1.0_f32); 3], FINE, mask)?;
    filler.fill(&[(0.5, Default::default()); 3], FINE, mask)?;
    let mut later = Vec::new();
    filler.fill(&later, FINE, mask)?;
    later.push((0.5, 1.0));
    let collected: Vec<_> = later.iter().map(|&(x, y)| [y, x]).collect();
    filler.fill(&collected, FINE, mask)
}

pub fn run() -> Result<(), Error> {
    assert_eq!([Options::new(), Options::default()], [SPELLED_OUT; 2]);
    assert_eq!(
        <(FillRule, Coverage)>::default(),
        (FillRule::NonZero, Coverage::Smooth)
    );
    assert_eq!([FillRule::NonZero as u8, FillRule::EvenOdd as u8], [0, 1]);
    let modes = [Coverage::Aliased, Coverage::Smooth, Coverage::Exact];
    assert_eq!(modes.map(|mode| mode as u8), [0, 1, 2]);

    let (mut filler, triangle) = (Filler::new(), [(0.0, 0.0), (2.0, 2.0), (0.0, 2.0)]);
    for (mode, diagonal) in modes.into_iter().zip([0, 128, 128]) {
        let mut mask = Mask::new(2, 2)?;
        filler.fill(&triangle, Options::new().coverage(mode), &mut mask)?;
        assert_eq!(mask.data(), [diagonal, 0, 255, diagonal]);
    }
    // The pieces outlive the shape.
    let pieces = unwind_safe(filler.trapezoids(&triangle.to_vec(), FINE)?);
    assert_eq!(
        pieces.map(|piece: Trapezoid| piece.area()).sum::<f64>(),
        2.0
    );

    let mut mask = Mask::new(2, 2)?;
    fill_any(&mut filler, &triangle, &mut mask)?;
    inferred_shapes(&mut filler, &mut mask)?;
    assert!(is_known(
        filler
            .fill(&[(f64::NAN, 0.0)], FINE, &mut mask)
            .unwrap_err()
    ));
    Ok(())
}
