//! What must change no bit: clip, origin, tiles, threads, starting vertex, direction and shift.

use super::curves::{outline, reversed, ring};
use crate::oracle::scenes::{self, Scene};
use crate::oracle::{self, Random, assert_same, check, crop, draw, new_filler};
use spanfill::limits::GUARD;
use spanfill::{Mask, Options, Path, Rect, Transform};

/// A polygon or a ring of curves, and a window on it.
pub fn any_path(random: &mut Random, scene: fn(&mut Random) -> Scene) -> (Path, Options, Rect) {
    let Scene { polygon, window } = scene(random);
    let margin = random.pick(&[0.0, 5.0, 3000.0]);
    let path = if random.one_in(3) {
        outline(&ring(random, window, margin))
    } else {
        oracle::path(&polygon)
    };
    (path, scenes::options(random), window)
}

fn assert_tiles_match(mut random: Random, scene: fn(&mut Random) -> Scene) {
    let (path, options, window) = any_path(&mut random, scene);
    let whole = draw(&path, options, window);
    for _ in 0..4 {
        let tile = scenes::part_of(&mut random, window);
        assert_same(
            &draw(&path, options, tile),
            &crop(&whole, window, tile),
            tile,
            (window, options, &path),
        );
    }
}

#[test]
fn a_tile_is_its_part_of_the_whole() {
    check(3000, |random| assert_tiles_match(random, scenes::scene));
}

#[test]
fn a_tile_is_its_part_of_several_bands() {
    check(40, |random| assert_tiles_match(random, scenes::large_scene));
}

#[test]
fn a_clip_only_hides_pixels() {
    check(2000, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let clip = scenes::part_of(&mut random, window);
        let mask = Mask::new(window.width(), window.height()).unwrap();
        let mut mask = mask.with_origin(window.x(), window.y()).with_clip(clip);
        new_filler().fill(&path, options, &mut mask).unwrap();

        let whole = oracle::pixels(window).zip(draw(&path, options, window));
        let expected: Vec<_> = whole
            .map(|(pixel, coverage)| coverage * u8::from(oracle::holds(clip, pixel)))
            .collect();
        assert_same(mask.data(), &expected, window, (clip, options, &path));
    });
}

#[test]
fn threads_fill_bands_as_one_would() {
    check(100, |mut random| {
        let scene = if random.one_in(5) {
            scenes::large_scene
        } else {
            scenes::scene
        };
        let (path, options, window) = any_path(&mut random, scene);
        let rows = window.height().div_ceil(random.pick(&[2, 3, 7]));
        let mask = Mask::new(window.width(), window.height()).unwrap();
        let mut mask = mask.with_origin(window.x(), window.y());
        std::thread::scope(|scope| {
            for mut band in mask.bands(rows) {
                let (path, mut filler) = (&path, new_filler());
                scope.spawn(move || filler.fill(path, options, &mut band).unwrap());
            }
        });
        assert_same(
            mask.data(),
            &draw(&path, options, window),
            window,
            (rows, options, &path),
        );
    });
}

/// Fills a scene before and after a `change` of its polygon.
fn assert_unchanged_by(mut random: Random, change: fn(&mut Random, &mut Vec<oracle::Contour>)) {
    let (Scene { polygon, window }, options) =
        (scenes::scene(&mut random), scenes::options(&mut random));
    let mut changed = polygon.clone();
    change(&mut random, &mut changed);
    let [before, after] =
        [&polygon, &changed].map(|polygon| draw(&oracle::path(polygon), options, window));
    assert_same(&after, &before, window, (options, polygon, changed));
}

#[test]
fn any_vertex_and_any_contour_may_come_first() {
    check(3000, |random| {
        assert_unchanged_by(random, |random, polygon| {
            for contour in polygon.iter_mut() {
                let start = random.bits() as usize % contour.len();
                contour.rotate_left(start);
            }
            polygon.rotate_left(1);
        });
    });
}

#[test]
fn a_polygon_may_run_either_way() {
    check(3000, |random| {
        assert_unchanged_by(random, |_, polygon| {
            polygon.iter_mut().for_each(|contour| contour.reverse())
        });
    });
}

#[test]
fn curves_may_start_anywhere_and_run_either_way() {
    check(2000, |mut random| {
        let (window, options) = (scenes::window(&mut random), scenes::options(&mut random));
        let margin = random.pick(&[0.0, 5.0, 3000.0, 2e6]);
        let mut segments = ring(&mut random, window, margin);
        let expected = draw(&outline(&segments), options, window);
        segments.rotate_left(1);
        for changed in [reversed(&segments), segments] {
            assert_same(
                &draw(&outline(&changed), options, window),
                &expected,
                window,
                (options, &changed),
            );
        }
    });
}

#[test]
fn a_shift_by_whole_pixels_shifts_the_picture() {
    check(3000, |mut random| {
        let (Scene { polygon, window }, options) =
            (scenes::scene(&mut random), scenes::options(&mut random));
        let path = oracle::path(&oracle::rounded(&polygon));
        // Any shift that keeps both the polygon and the window inside the guard square.
        let (min, max) = path.bounds().unwrap();
        let extents = [
            (min.x, max.x, oracle::columns(window)),
            (min.y, max.y, oracle::rows(window)),
        ];
        let [dx, dy] = extents.map(|(min, max, pixels)| {
            let least = -GUARD - pixels.start.min(min.floor() as i32);
            let most = GUARD - pixels.end.max(max.ceil() as i32);
            let shifts = [least, most, random.int(least..=most), random.int(-9..=9)];
            random.pick(&shifts).clamp(least, most)
        });
        let moved = Rect::new(
            window.x() + dx,
            window.y() + dy,
            window.width(),
            window.height(),
        );
        let shift = options.transform(Transform::translate(dx.into(), dy.into()));
        assert_same(
            &draw(&path, shift, moved),
            &draw(&path, options, window),
            window,
            (shift, &path),
        );
    });
}

#[test]
fn a_filler_remembers_nothing() {
    check(60, |mut random| {
        let mut filler = new_filler();
        for _ in 0..20 {
            let scene = if random.one_in(20) {
                scenes::large_scene
            } else {
                scenes::scene
            };
            let (path, options, window) = any_path(&mut random, scene);
            if random.one_in(4) {
                // Left half read.
                filler.trapezoids(&path, options).unwrap().next();
            }
            let picture = oracle::draw_with(&mut filler, &path, options, window);
            assert_same(
                &picture,
                &draw(&path, options, window),
                window,
                (options, &path),
            );
        }
    });
}
