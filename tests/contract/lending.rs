//! Masks that are only lent, and the targets that borrow a picture.

use super::same_pixels::any_path;
use crate::oracle::setups::level;
use crate::oracle::{self, check, draw, new_filler, scenes};
use spanfill::{
    Blend, ByteOrder, Color, Error, Grid, GridPainter, Mask, MaskRef, Masked, Options, Painter,
    Pixmap, Rect, ShadePainter, Span, Target,
};

const PIXEL: Rect = Rect::new(0, 0, 1, 1);

#[test]
fn a_lent_mask_multiplies_the_coverage() {
    check(1500, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let area = scenes::part_of(&mut random, window);
        let stride = area.width() as usize + random.pick(&[0, 1, 40]);
        let len = stride * (area.height() as usize - 1) + area.width() as usize;
        let bytes: Vec<_> = (0..len).map(|_| level(&mut random)).collect();
        let lent = MaskRef::from_strided(&bytes, area.width(), area.height(), stride).unwrap();

        let mask = Mask::new(window.width(), window.height()).unwrap();
        let mut mask = mask.with_origin(window.x(), window.y());
        let mut target = Masked::through(&mut mask, lent.with_origin(area.x(), area.y()));
        new_filler().fill(&path, options, &mut target).unwrap();

        let product = |((x, y), coverage): ((i32, i32), u8)| {
            let own = || bytes[(y - area.y()) as usize * stride + (x - area.x()) as usize];
            let own = oracle::holds(area, (x, y)).then(own).unwrap_or(0);
            (f64::from(own) * f64::from(coverage) / 255.0).round() as u8
        };
        let pixels = oracle::pixels(window).zip(draw(&path, options, window));
        let expected: Vec<_> = pixels.map(product).collect();
        oracle::assert_same(mask.data(), &expected, window, (area, &path));
    });
}

#[test]
fn intersect_through_a_mask_is_within_one_level() {
    let assert_near = |[old, alpha, coverage, mask]: [u8; 4]| {
        let (mut pixel, bytes) = ([old; 4], [mask]);
        let mut pixmap = Pixmap::from_slice(&mut pixel, 1, 1)
            .unwrap()
            .with_blend(Blend::Intersect);
        let lent = MaskRef::from_slice(&bytes, 1, 1).unwrap();
        Masked::through(pixmap.paint(Color::rgba(0, 0, 0, alpha)), lent)
            .span(Span::new(0, 0, 1, coverage));
        let [a, c, m] = [alpha, coverage, mask].map(|level| f64::from(level) / 255.0);
        let expected = f64::from(old) * (1.0 - m * (1.0 - a * c));
        let error = (f64::from(pixel[0]) - expected).abs();
        assert!(error <= 1.0, "{old} {alpha} {coverage} {mask}: {pixel:?}");
    };
    assert_near([254, 128, 1, 140]);
    let mut random = oracle::Random(1);
    for _ in 0..200_000 {
        let [old, alpha, coverage, mask, ..] = random.bits().to_le_bytes();
        assert_near([old | 0xc0, alpha, coverage.max(1), mask]);
    }
}

#[test]
fn a_struct_can_hold_what_paints() {
    struct Targets<'a, F>(Painter<'a>, ShadePainter<'a, F>, GridPainter<'a, char>);

    fn fill_all<F>(mut all: Targets<'_, F>) -> Result<(), Error>
    where
        F: FnMut(i32, i32, &mut [[u8; 4]]) + Send,
    {
        let targets: [&mut (dyn Target + Send); 3] = [&mut all.0, &mut all.1, &mut all.2];
        (targets.into_iter())
            .try_for_each(|target| new_filler().fill(&PIXEL, Options::new(), target))
    }

    // With nothing to drop, such a target can be a temporary in a function's last expression, in
    // edition 2021 too.
    assert!(!std::mem::needs_drop::<Targets<'_, fn()>>());

    let [mut painted, mut shaded] = [(); 2].map(|()| Pixmap::new(1, 1).unwrap());
    let mut grid = Grid::new(1, 1, '.').unwrap();
    let shader = shaded.shade(|_, _, colors| colors.fill([9; 4]));
    fill_all(Targets(
        painted.paint(Color::WHITE),
        shader,
        grid.paint('#'),
    ))
    .unwrap();
    assert_eq!([painted.data(), shaded.data()], [[255; 4], [9; 4]]);
    assert_eq!(grid.data(), ['#']);
}

#[test]
fn faint_blending_stalls_in_rgb565_as_the_manual_says() {
    let mut word = [u16::MAX];
    let mut pixmap = Pixmap::from_u16_slice(&mut word, 1, 1, ByteOrder::NATIVE).unwrap();
    for _ in 0..1000 {
        let faint = &mut pixmap.paint(Color::rgba(0, 0, 0, 8));
        new_filler().fill(&PIXEL, Options::new(), faint).unwrap();
    }
    assert_eq!(pixmap.get(0, 0), Some(Color::rgb(140, 77, 140)));
}
