//! Dropout control.

use super::{fonts, picture, pixel, rectangle, window_around};
use crate::oracle::{self, Contour};
use spanfill::glyph::{self, Format, Image, Style, YAxis};
use spanfill::{Coverage, FillRule, Filler, Options, Rect};
use std::collections::BTreeSet;

pub type Pixel = (i32, i32);

const GRID_STEP: f64 = 1.0 / 1024.0;
pub const PLAIN: Style = Style::new().y_axis(YAxis::Down).format(Format::Mono);
pub const CONTROLLED: Style = PLAIN.dropout_control(true);

pub fn ink(image: &Image) -> BTreeSet<Pixel> {
    let at = image.placement();
    let pixels = oracle::pixels(Rect::new(at.left, at.top, at.width, at.height));
    pixels.filter(|&at| pixel(image, at) == [255]).collect()
}

fn controlled(polygon: &[Contour]) -> Vec<Pixel> {
    let image = glyph::render(&oracle::path(polygon), CONTROLLED).unwrap();
    ink(&image).into_iter().collect()
}

/// The stretches of the line at `y` that are inside.
fn stretches(polygon: &[Contour], rule: FillRule, y: f64) -> Vec<(f64, f64)> {
    let mut crossings: Vec<_> = oracle::edges(polygon)
        .filter(|(a, b)| (a.1 <= y) != (b.1 <= y))
        .map(|(a, b)| {
            (
                a.0 + (y - a.1) * (b.0 - a.0) / (b.1 - a.1),
                if a.1 < b.1 { 1 } else { -1 },
            )
        })
        .collect();
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut winding, mut inside) = (0, Vec::<(f64, f64)>::new());
    for pair in crossings.windows(2) {
        let (from, to) = (pair[0].0, pair[1].0);
        winding += pair[0].1;
        if winding % 2 != 0 || winding != 0 && rule == FillRule::NonZero {
            match inside.last_mut() {
                Some(last) if last.1 == from => last.1 = to,
                _ => inside.push((from, to)),
            }
        }
    }
    inside
}

/// A stroke, where it crosses the centre line of a row or a column.
#[derive(Debug)]
struct Crossing {
    /// The centres on either side of its middle, the nearer first.
    beside: [Pixel; 2],
    width: f64,
    /// How far it is from the stroke before it.
    clearance: f64,
    /// How far its middle is from a centre or a border, where `beside` would change.
    margin: f64,
}

fn crossings(polygon: &[Contour], rule: FillRule) -> Vec<Crossing> {
    let mut found = Vec::new();
    for is_swapped in [false, true] {
        let polygon = oracle::mapped(polygon, |(x, y)| if is_swapped { (y, x) } else { (x, y) });
        for y in oracle::rows(window_around(&polygon)) {
            let mut last_end = f64::NEG_INFINITY;
            for (from, to) in stretches(&polygon, rule, f64::from(y) + 0.5) {
                let middle = (from + to) / 2.0;
                let nearer = middle.floor() as i32;
                let farther = nearer + if middle - middle.floor() < 0.5 { -1 } else { 1 };
                found.push(Crossing {
                    beside: [nearer, farther].map(|x| if is_swapped { (y, x) } else { (x, y) }),
                    width: to - from,
                    clearance: from - std::mem::replace(&mut last_end, to),
                    margin: (middle - (2.0 * middle).round() / 2.0).abs(),
                });
            }
        }
    }
    found
}

/// For a contour that lies between four centres: the nearest to its middle, and all four.
fn dot(contour: &Contour) -> Option<(Pixel, Rect)> {
    let along = |axis: fn(&oracle::Xy) -> f64| {
        let least = contour.iter().map(axis).reduce(f64::min)?;
        let most = contour.iter().map(axis).reduce(f64::max)?;
        let (after, nearest) = ((least - 0.5).ceil(), ((least + most) / 2.0).ceil() - 1.0);
        (most <= after + 0.5).then_some((nearest as i32, after as i32 - 1))
    };
    let ((x, left), (y, top)) = (along(|at| at.0)?, along(|at| at.1)?);
    Some(((x, y), Rect::new(left, top, 2, 2)))
}

/// How many pieces the ink is in, if pixels that share a corner are joined.
fn pieces(mut ink: BTreeSet<Pixel>) -> usize {
    let mut count = 0;
    while let Some(start) = ink.pop_first() {
        count += 1;
        let mut open = vec![start];
        while let Some((x, y)) = open.pop() {
            open.extend(oracle::pixels(Rect::new(x - 1, y - 1, 3, 3)).filter(|at| ink.remove(at)));
        }
    }
    count
}

const SMALL_SIZES: [f64; 9] = [8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0, 16.0];

#[test]
fn no_stroke_is_lost_at_8_to_16_px_and_without_control_some_are() {
    for font in fonts::ALL {
        let (mut total, mut lost_without) = (0, 0);
        for glyph in SMALL_SIZES.into_iter().flat_map(|size| font.glyphs(size)) {
            // As a polygon on the grid, the glyph has the very same strokes for both sides.
            let polygon = oracle::rounded(&oracle::flatten(&glyph.outline, glyph.to_pixels, 0.02));
            let path = oracle::path(&polygon);
            let [without, with] =
                [PLAIN, CONTROLLED].map(|style| ink(&glyph::render(&path, style).unwrap()));
            assert!(with.is_superset(&without), "{}", glyph.name);
            let strokes = crossings(&polygon, FillRule::NonZero);
            for stroke in strokes.iter().filter(|stroke| stroke.width >= GRID_STEP) {
                let is_lost = |ink: &BTreeSet<_>| !stroke.beside.iter().any(|at| ink.contains(at));
                assert!(!is_lost(&with), "{}: {stroke:?}", glyph.name);
                total += 1;
                lost_without += usize::from(is_lost(&without));
            }
        }
        println!(
            "{} {}: {lost_without} of {total} lost without control",
            font.name, font.weight
        );
        assert!(lost_without > 0, "{}", font.name);
    }
}

#[test]
fn no_glyph_vanishes_or_falls_apart_at_8_to_16_px() {
    let (mut total, mut broken_without) = (0, 0);
    for font in fonts::ALL {
        let large = font.glyphs(200.0);
        let ink_of = |glyph: &fonts::Glyph, is_on| {
            let style = glyph.style.format(Format::Mono).dropout_control(is_on);
            ink(&glyph::render(&glyph.outline, style).unwrap())
        };
        let true_pieces: Vec<_> = large
            .iter()
            .map(|glyph| pieces(ink_of(glyph, false)))
            .collect();
        for size in SMALL_SIZES {
            for (glyph, &most) in font.glyphs(size).iter().zip(&true_pieces) {
                let is_whole = |is_on| (1..=most).contains(&pieces(ink_of(glyph, is_on)));
                assert!(is_whole(true), "{}", glyph.name);
                total += 1;
                broken_without += usize::from(!is_whole(false));
            }
        }
    }
    println!("{broken_without} of {total} glyphs vanish or fall apart without control");
    assert!(broken_without > total / 10);
}

#[test]
fn the_pixels_added_are_those_that_the_rule_names() {
    oracle::check(2000, |mut random| {
        let point = |random: &mut oracle::Random| (random.real(-6.0..6.0), random.real(-6.0..6.0));
        let polygon = oracle::rounded(&random.list(1..=2, |random| random.list(3..=5, point)));
        let rule = random.pick(&[FillRule::NonZero, FillRule::EvenOdd]);
        let window = window_around(&polygon);
        let centres = oracle::pixels(window).zip(oracle::centres(&polygon, rule, window));
        let plain: BTreeSet<_> = centres
            .filter_map(|(at, level)| (level > 0).then_some(at))
            .collect();
        let (mut least, mut most) = (plain.clone(), plain.clone());
        // Crossings are found to a grid step, so closer calls than that may go either way.
        let strokes = crossings(&polygon, rule);
        if strokes.iter().any(|stroke| stroke.clearance < GRID_STEP) {
            return;
        }
        for stroke in strokes {
            if stroke.width.min(stroke.margin) < GRID_STEP {
                most.extend(stroke.beside);
            } else if !stroke.beside.iter().any(|at| plain.contains(at)) {
                least.insert(stroke.beside[0]);
                most.insert(stroke.beside[0]);
            }
        }
        for (nearest, around) in polygon.iter().filter_map(dot) {
            if !oracle::pixels(around).any(|at| plain.contains(&at)) {
                least.insert(nearest);
                most.insert(nearest);
            }
        }
        let got = ink(&glyph::render(&oracle::path(&polygon), CONTROLLED.rule(rule)).unwrap());
        assert!(
            got.is_superset(&least) && got.is_subset(&most),
            "{polygon:?}: lacks {:?}, has {:?}",
            &least - &got,
            &got - &most
        );
    });
}

#[test]
fn the_nearer_centre_is_set_along_both_axes() {
    for (from, to, nearer) in [
        (0.6, 0.9, 0),
        (1.1, 1.4, 1),
        (0.8, 1.4, 1),
        (0.75, 1.25, 0),
        (-0.4, -0.1, -1),
    ] {
        assert_eq!(
            controlled(&[rectangle(from, 0.0, to, 2.0)]),
            [(nearer, 0), (nearer, 1)]
        );
        assert_eq!(
            controlled(&[rectangle(0.0, from, 2.0, to)]),
            [(0, nearer), (1, nearer)]
        );
        assert_eq!(
            controlled(&[rectangle(from, from, to, to)]),
            [(nearer, nearer)]
        );
    }
}

#[test]
fn nothing_is_added_beside_a_centre_that_is_set() {
    let stem = rectangle(0.0, 0.0, 0.7, 1.0);
    assert_eq!(
        controlled(&[stem.clone(), rectangle(1.1, 0.0, 1.3, 1.0)]),
        [(0, 0)]
    );
    assert_eq!(controlled(&[stem, rectangle(1.1, 1.1, 1.3, 1.3)]), [(0, 0)]);
}

#[test]
fn contours_that_abut_or_overlap_are_one_stroke() {
    for end_of_first in [0.8, 0.9] {
        let halves = [
            rectangle(0.7, 0.0, end_of_first, 1.0),
            rectangle(0.8, 0.0, 1.45, 1.0),
        ];
        assert_eq!(controlled(&halves), [(1, 0)]);
    }
}

#[test]
fn a_centre_on_a_slanted_right_side_does_not_pass_for_set() {
    // The centres (0.5, 0.5) and (1.5, 1.5) are on the right side, and so outside.
    let hairline = vec![(0.0, 0.0), (2.0, 2.0), (1.75, 2.0), (-0.25, 0.0)];
    assert_eq!(controlled(&[hairline]), [(0, 0), (1, 1)]);
}

#[test]
fn trapezoids_keep_their_level_strokes() {
    let mut filler = Filler::new();
    let bar = filler.trapezoids(&rectangle(0.0, 0.6, 2.0, 0.9), Options::new());
    let image = glyph::render(&bar.unwrap().collect::<Vec<_>>(), CONTROLLED).unwrap();
    assert_eq!(ink(&image), [(0, 0), (1, 0)].into());
}

#[test]
fn it_acts_on_aliased_gray_and_leaves_smooth_gray_alone() {
    let glyph = fonts::VARIABLE.at(100.0).glyph('R', 12.0, (0.0, 0.0));
    let window = window_around(&glyph.polygon());
    let draw = |style| picture(&glyph::render(&glyph.outline, style).unwrap(), window);
    let on = glyph.style.dropout_control(true);
    assert_eq!(draw(on), draw(glyph.style));
    assert_eq!(
        draw(on.coverage(Coverage::Aliased)),
        draw(on.format(Format::Mono))
    );
}

/// Dropout control fills by itself. On a grid of half pixels ties are common, and the largest
/// shapes have more crossings than are listed at once.
#[test]
fn it_keeps_the_plain_fill_and_adds_only_beside_the_outline() {
    oracle::check(1500, |mut random| {
        let size = random.pick(&[8, 8, 40, 300]);
        let point = |random: &mut oracle::Random| {
            [(); 2]
                .map(|()| f64::from(random.int(-size..=size)) / 2.0)
                .into()
        };
        let most = if random.one_in(50) { 120 } else { 6 };
        let polygon = random.list(1..=2, |random| random.list(3..=most, point));
        let rule = random.pick(&oracle::RULES);
        let [plain, controlled] = [PLAIN, CONTROLLED].map(|style| {
            glyph::render(
                &oracle::path(&polygon),
                style
                    .format(Format::Gray)
                    .coverage(Coverage::Aliased)
                    .rule(rule),
            )
            .unwrap()
        });
        let is_set = |image: &Image, at| pixel(image, at) == [255];
        let window = window_around(&polygon);
        for _ in 0..300 {
            let at = (
                random.int(window.x()..=window.right()),
                random.int(window.y()..=window.bottom()),
            );
            match (is_set(&plain, at), is_set(&controlled, at)) {
                (true, false) => panic!("{polygon:?} lacks {at:?}"),
                // Only the pixel that holds the middle of a stroke may be added.
                (false, true) => {
                    let centre = (f64::from(at.0) + 0.5, f64::from(at.1) + 0.5);
                    assert!(
                        oracle::distance(&polygon, centre) <= 0.71,
                        "{polygon:?} has {at:?}"
                    );
                }
                _ => {}
            }
        }
    });
}
