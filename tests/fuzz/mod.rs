//! Fills of arbitrary floats. None may panic, and each keeps the promises that need no oracle.
//!
//! For a long run, with the overflow checks of the test profile:
//! `SPANFILL_CASES=1000 SPANFILL_SEED=2 cargo test fuzz::`.

mod input;
mod mosaics;
mod pictures;

use crate::oracle::{self, Random, assert_same, check, crop, draw, draw_spans, new_filler, scenes};
use input::{Floats, Steps};
use spanfill::{Coverage, EdgeWalker, Line, Mask, Options, Rect, Shape};
use std::fmt::Debug;

/// Whether `shape` was drawn. Either way, masks, spans, tiles, stored coverage and hits must agree.
fn fill_every_way(
    random: &mut Random,
    shape: &(impl Shape + Debug),
    options: Options,
    window: Rect,
) -> bool {
    let case = (shape, options);
    // The filler has had other work, done or refused, which must leave no trace.
    let (mut filler, mut floats) = (new_filler(), Floats::new(random, window));
    let _ = filler.spans(
        &floats.points(),
        floats.options(),
        input::any_rect(random),
        drop,
    );

    let mask = Mask::new(window.width(), window.height()).unwrap();
    let mut mask = mask.with_origin(window.x(), window.y());
    let is_drawn = filler.fill(shape, options, &mut mask).is_ok();
    let mut spans = Vec::new();
    let listed = filler.spans(shape, options, window, |span| spans.push(span));
    assert_eq!(listed.is_ok(), is_drawn, "{case:?}");
    assert!(is_drawn || spans.is_empty(), "{case:?}");
    assert_same(mask.data(), &draw_spans(&spans, window), window, case);
    let stored = filler.scanlines(shape, options, window);
    assert_eq!(stored.is_ok(), is_drawn, "{case:?}");
    let (x, y) = (random.pick(&[window.x(), window.right() - 1]), window.y());
    let is_hit = filler.contains(shape, options, (f64::from(x) + 0.5, f64::from(y) + 0.5));
    assert_eq!(is_hit.is_ok(), is_drawn, "{case:?}");
    if is_drawn && options.get_coverage() == Coverage::Aliased {
        assert_eq!(is_hit, Ok(mask.get(x, y) == Some(255)), "{case:?}");
    }
    let _ = filler.contains(shape, options, floats.point());
    if let Ok(stored) = stored {
        let wild = input::any_rect(random);
        let (dx, dy) = random.pick(&[(0, 0), (-3, 1), (wild.x(), wild.y())]);
        let mut moved = mask.clone();
        moved.clear(0);
        stored.draw_at(dx, dy, &mut moved).unwrap();
        for (x, y) in oracle::pixels(window) {
            let (from_x, from_y) = (x.saturating_sub(dx), y.saturating_sub(dy));
            let expected = mask.get(from_x, from_y).unwrap_or(0);
            assert_eq!(moved.get(x, y), Some(expected), "{dx} {dy} {case:?}");
            assert_eq!(stored.get(from_x, from_y), expected, "{dx} {dy} {case:?}");
        }
    }
    if is_drawn {
        let tile = scenes::part_of(random, window);
        let expected = crop(mask.data(), window, tile);
        assert_same(&draw(shape, options, tile), &expected, tile, (case, window));
    }
    is_drawn
}

#[test]
fn points() {
    check(3000, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let (points, options) = (floats.points(), floats.options());
        if fill_every_way(&mut random, &points, options, window) {
            let reversed: Vec<_> = points.iter().rev().copied().collect();
            let [forwards, backwards] =
                [&points, &reversed].map(|points| draw(points, options, window));
            assert_same(&backwards, &forwards, window, (points, options));
        }
    });
}

#[test]
fn rings() {
    check(1000, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let (rings, options) = (floats.rings(), floats.options());
        if fill_every_way(&mut random, &rings, options, window) {
            let mut path = oracle::path(&rings);
            path.reverse();
            let picture = draw(&rings, options, window);
            assert_same(
                &draw(&path, options, window),
                &picture,
                window,
                (rings, options),
            );
        }
    });
}

#[test]
fn many_points() {
    check(60, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let points = std::iter::repeat_with(|| floats.point());
        // Among so many, one would nearly always be refused.
        let valid = points.filter(|(x, y)| x.abs() < 1e38 && y.abs() < 1e38);
        let points: Vec<_> = valid.take(oracle::crowds::MANY + 200).collect();
        let options = scenes::options(&mut random).coverage(Coverage::Exact);
        assert!(fill_every_way(&mut random, &points, options, window));
    });
}

#[test]
fn only_points_out_of_range_are_refused() {
    check(1000, |mut random| {
        let (options, window) = (scenes::options(&mut random), scenes::window(&mut random));
        let points = Floats::new(&mut random, window).points();
        let is_valid =
            |&(x, y): &(f64, f64)| x.abs() <= f32::MAX.into() && y.abs() <= f32::MAX.into();
        let result = new_filler().spans(&points, options, window, drop);
        assert_eq!(
            result.is_ok(),
            points.iter().all(is_valid),
            "{points:?} {result:?}"
        );
    });
}

#[test]
fn paths() {
    check(2000, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let (steps, options) = (floats.steps(), floats.options());
        if fill_every_way(&mut random, &steps, options, window) {
            let path = steps.to_path().unwrap();
            assert_same(
                &draw(&path, options, window),
                &draw(&steps, options, window),
                window,
                (steps, options),
            );
        }
    });
}

#[test]
fn trapezoids() {
    check(3000, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let (trapezoids, options) = (floats.trapezoids(), floats.options());
        fill_every_way(&mut random, &trapezoids, options, window);
    });
}

#[test]
fn a_trapezoid_has_an_area() {
    check(3000, |mut random| {
        let window = scenes::window(&mut random);
        for trapezoid in Floats::new(&mut random, window).trapezoids() {
            assert!(!trapezoid.area().is_nan(), "{trapezoid:?}");
        }
    });
}

#[test]
fn cutting_into_trapezoids() {
    check(500, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let aliased = Options::new().coverage(Coverage::Aliased);
        // A cut has no clip, so curves as large as the guard square are flattened whole.
        let options = floats.options().coverage(Coverage::Aliased).tolerance(8.0);
        let steps: Steps = floats.steps();
        if let Ok(pieces) = new_filler().trapezoids(&steps, options) {
            let pieces: Vec<_> = pieces.collect();
            assert_same(
                &draw(&pieces, aliased, window),
                &draw(&steps, options, window),
                window,
                (&steps, options),
            );
        }
    });
}

#[test]
fn walkers_and_lines() {
    check(5000, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let (from, to) = (floats.point(), floats.point());
        if let Ok(mut walker) = EdgeWalker::new(from, to) {
            walker.enter(random.bits() as i32 >> random.int(0..=31));
            for boundary in walker.take(20) {
                assert!(
                    (-boundary.denominator..0).contains(&boundary.error),
                    "{from:?} {to:?}"
                );
            }
        }
        if let Ok(line) = Line::subpixel(from, to) {
            for pair in line.take(20).collect::<Vec<_>>().windows(2) {
                let step = pair[0]
                    .0
                    .abs_diff(pair[1].0)
                    .max(pair[0].1.abs_diff(pair[1].1));
                assert_eq!(step, 1, "{from:?} {to:?}");
            }
        }
    });
}
