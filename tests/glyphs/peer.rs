//! Placement and pixels beside zeno's.

use super::fonts::{self, Glyph};
use super::{errors, picture, window_around, worst};
use crate::oracle;
use spanfill::glyph::{self, Placement, Style};
use spanfill::{Command, FillRule, Point, Rect};
use std::f64::consts::SQRT_2;

/// Both fill signed areas, so they differ by their chords. Ours stray up to 0.1 pixel from a curve
/// and zeno's up to 1/8. If they do so to opposite sides, along a pixel's diagonal, that is 81 levels.
const CHORD_BOUND: f64 = OUR_BOUND + 255.0 * SQRT_2 * 0.125;
const OUR_BOUND: f64 = 255.0 * SQRT_2 * 0.1;

/// zeno's image of a glyph at its place in `window`, and the box that zeno gave it.
fn with_zeno(glyph: &Glyph, window: Rect) -> (Vec<u8>, Rect) {
    let at = |point: Point| {
        let Point { x, y } = glyph.to_pixels.apply(point);
        zeno::Point::new(x as f32, y as f32)
    };
    let commands = glyph.outline.commands().map(|command| match command {
        Command::MoveTo(to) => zeno::Command::MoveTo(at(to)),
        Command::LineTo(to) => zeno::Command::LineTo(at(to)),
        Command::QuadTo(a, to) => zeno::Command::QuadTo(at(a), at(to)),
        Command::CubicTo(a, b, to) => zeno::Command::CurveTo(at(a), at(b), at(to)),
        _ => zeno::Command::Close,
    });
    let (data, place) = zeno::Mask::new(&commands.collect::<Vec<_>>()).render();
    let area = Rect::new(place.left, place.top, place.width, place.height);
    let mut levels = vec![0; (window.width() * window.height()) as usize];
    for ((x, y), level) in oracle::pixels(area).zip(data).filter(|pixel| pixel.1 > 0) {
        levels[((y - window.y()) * window.width() as i32 + x - window.x()) as usize] = level;
    }
    (levels, area)
}

/// How far our box lies inside zeno's, at each side.
fn insets(ours: Placement, theirs: Rect) -> [i32; 4] {
    let (left, top) = (ours.left - theirs.x(), ours.top - theirs.y());
    let right = theirs.width() as i32 - ours.width as i32 - left;
    let bottom = theirs.height() as i32 - ours.height as i32 - top;
    [left, top, right, bottom]
}

#[test]
fn placement_and_pixels_agree_with_zeno() {
    let (mut count, mut same_box, mut gaps) = (0, 0, Vec::new());
    let (mut our_errors, mut their_errors) = (Vec::new(), Vec::new());
    for glyph in fonts::glyphs(&[10.0, 16.0, 32.0]) {
        let polygon = glyph.polygon();
        let window = window_around(&polygon);
        let image = glyph::render(&glyph.outline, glyph.style).unwrap();
        let (ours, (theirs, their_box)) = (picture(&image, window), with_zeno(&glyph, window));

        let insets = insets(image.placement(), their_box);
        // zeno's box is around the control points, and ours around the ink.
        let is_close = insets.iter().all(|inset| (0..=1).contains(inset));
        assert!(is_close, "{}: {insets:?}", glyph.name);
        count += 1;
        same_box += usize::from(insets == [0; 4]);

        let areas = oracle::areas(&polygon, FillRule::NonZero, window);
        let is_free = oracle::overlap_free(&polygon, window);
        let (our_error, their_error) = (errors(&ours, &areas), errors(&theirs, &areas));
        for index in (0..ours.len()).filter(|&index| ours[index] > 0 || theirs[index] > 0) {
            gaps.push(f64::from(ours[index].abs_diff(theirs[index])));
            if is_free[index] {
                our_errors.push(our_error[index].abs());
                their_errors.push(their_error[index].abs());
            }
        }
    }
    let summary = |name: &str, levels: &[f64]| {
        let mean = levels.iter().sum::<f64>() / levels.len() as f64;
        let worst = worst(levels.iter().copied());
        println!("{name}: {mean:.2} levels in the mean, {worst:.0} at worst");
        (mean, worst)
    };
    println!("{same_box} of {count} boxes are the same");
    assert!(same_box * 10 >= count * 9);
    let (mean, worst) = summary("between the two", &gaps);
    let (ours, our_worst) = summary("spanfill from the true area", &our_errors);
    let (theirs, _) = summary("zeno from the true area", &their_errors);
    assert!(worst <= CHORD_BOUND && mean <= 2.5);
    assert!(ours < theirs && our_worst <= OUR_BOUND);
}

/// The mapping that `docs/glyphs.md` gives.
#[test]
fn y_up_is_zenos_bottom_left_with_top_and_offset_negated() {
    let offset = zeno::Vector::new(0.25, 0.5);
    let (theirs, place) = zeno::Mask::new("M1,-2 L5,-2 L1,6 Z")
        .origin(zeno::Origin::BottomLeft)
        .offset(offset)
        .render_offset(offset)
        .inspect(|_, _, _| ())
        .render();
    let triangle = [(1.0, -2.0), (5.0, -2.0), (1.0, 6.0)];
    let image = glyph::render(&triangle, Style::new().offset(0.25, -0.5)).unwrap();
    let at = image.placement();
    assert_eq!(
        (at.left, -at.top, at.width, at.height),
        (place.left, place.top, place.width, place.height)
    );
    assert!(
        image
            .data()
            .iter()
            .zip(theirs)
            .all(|(ours, theirs)| ours.abs_diff(theirs) <= 1)
    );
}
