//! The calls that programs are built on. They must go on compiling just as they stand.

use crate::oracle::new_filler;
use spanfill::{
    Alpha, Color, Coverage, EdgeWalker, FillRule, Line, Mask, Masked, Options, Path, Pixmap,
};

#[test]
fn the_main_calls_work_together() -> Result<(), Box<dyn std::error::Error>> {
    let (width, height) = (10, 10);
    let (mut bytes, mut rgba, mut total) = (vec![0; 100], vec![0; 400], 0.0);

    let mut builder = Path::builder();
    builder.move_to(1.0, 1.0);
    builder.line_to(9.0, 2.0);
    builder.quad_to(9.0, 9.0, 5.0, 9.0);
    builder.cubic_to(3.0, 9.0, 1.0, 7.0, 1.0, 5.0);
    builder.close();
    let path: Path = builder.finish()?;

    let options = Options::new()
        .rule(FillRule::EvenOdd)
        .coverage(Coverage::Exact);
    let mut filler = new_filler();

    let mut mask = Mask::from_slice(&mut bytes, width, height)?.with_origin(-3, 40);
    filler.fill(&path, options, &mut mask)?;

    let mut pixmap = Pixmap::from_slice(&mut rgba, width, height)?;
    filler.fill(
        &path,
        options,
        &mut pixmap.paint(Color::rgba(255, 128, 0, 200)),
    )?;
    filler.fill(&[(0.0, 0.0), (8.0, 1.0), (3.0, 7.0)], options, &mut mask)?;

    for trapezoid in filler.trapezoids(&path, options)? {
        total += trapezoid.area();
    }

    let mut boundaries = Vec::new();
    for boundary in EdgeWalker::new((0.75, 0.125), (4.3, 2.8))? {
        boundaries.push((boundary.y, boundary.x));
    }
    let nearest: Vec<(i32, i32)> = Line::new((2, 1), (8, 5)).collect();
    let entered: Vec<(i32, i32)> = Line::subpixel((0.75, 0.25), (4.3, 2.8))?.collect();

    assert_eq!(bytes, [0; 100], "both shapes lie above the mask");
    assert_eq!(rgba[4 * 55..][..4], [200, 100, 0, 200]);
    // The four joints enclose 38, the quadratic adds 28/3, and the cubic 21/5.
    assert!(
        (total - (38.0 + 28.0 / 3.0 + 4.2_f64)).abs() < 0.1,
        "{total}"
    );
    assert_eq!(boundaries, [(0, 1), (1, 3), (2, 4)]);
    assert_eq!((nearest.len(), entered.len()), (7, 5));
    Ok(())
}

#[test]
fn the_calls_of_a_renderer_work_together() -> Result<(), spanfill::Error> {
    let (mut filler, options) = (new_filler(), Options::new());
    let (outer, hole) = (
        vec![(0, 0), (4, 0), (4, 1), (0, 1)],
        vec![(1, 0), (1, 1), (2, 1), (2, 0)],
    );
    let (color, texels) = (
        Color::rgb(9, 0, 0),
        [[0, 5, 0, 255], [0, 6, 0, 255], [0, 7, 0, 255]],
    );

    let mut rgba = [0; 16];
    let mut pixmap = Pixmap::from_slice(&mut rgba, 4, 1)?.with_alpha(Alpha::Straight);
    let pieces = [(outer.clone(), Color::WHITE)];
    filler.mosaic(
        pieces.iter().map(|(shape, color)| (shape, *color)),
        options,
        &mut pixmap,
    )?;

    let image = |x: i32, _: i32, colors: &mut [[u8; 4]]| {
        colors.copy_from_slice(&texels[x as usize..][..colors.len()])
    };
    filler.fill(&hole, options, &mut pixmap.shade(image))?;

    let mut clip = Mask::new(3, 1)?;
    filler.fill(&vec![outer.clone(), hole], options, &mut clip)?;
    filler.fill(
        &outer,
        options.coverage(Coverage::Touched),
        &mut Masked::new(pixmap.paint(color), &clip),
    )?;

    assert_eq!(
        rgba,
        [[9, 0, 0, 255], texels[1], [9, 0, 0, 255], [255; 4]].as_flattened()
    );
    Ok(())
}
