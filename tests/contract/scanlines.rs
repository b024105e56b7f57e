//! Stored coverage draws the very pixels of the fill.

use super::same_pixels::any_path;
use crate::oracle::setups::Setup;
use crate::oracle::{self, MODES, Random, assert_same, check, crop, draw, new_filler, scenes};
use spanfill::limits::GUARD;
use spanfill::{Bitmap, Blend, Grid, Mask, Options, Rect, Scanlines, Span, Target};

/// What `stored` draws, moved by `(dx, dy)`, into a clear mask that stands for `window`.
fn drawn(stored: &Scanlines, (dx, dy): (i32, i32), window: Rect) -> Vec<u8> {
    let mask = Mask::new(window.width(), window.height()).unwrap();
    let mut mask = mask.with_origin(window.x(), window.y());
    stored.draw_at(dx, dy, &mut mask).unwrap();
    mask.into_vec()
}

fn assert_is_the_fill(mut random: Random, scene: fn(&mut Random) -> scenes::Scene) {
    let (path, options, window) = any_path(&mut random, scene);
    let (whole, case) = (draw(&path, options, window), (window, options, &path));
    let stored = new_filler().scanlines(&path, options, window).unwrap();
    assert_same(&drawn(&stored, (0, 0), window), &whole, window, case);

    let tile = scenes::part_of(&mut random, window);
    let band = Rect::new(window.x(), tile.y(), window.width(), tile.height());
    for part in [tile, band] {
        let (x, y) = (random.int(-99..=99), random.int(-99..=99));
        let place = Rect::new(x, y, part.width(), part.height());
        let moved = drawn(&stored, (x - part.x(), y - part.y()), place);
        assert_same(&moved, &crop(&whole, window, part), part, case);
    }
    let read: Vec<_> = oracle::pixels(tile)
        .map(|(x, y)| stored.get(x, y))
        .collect();
    assert_same(&read, &crop(&whole, window, tile), tile, case);
}

#[test]
fn it_is_the_fill_whole_in_tiles_in_bands_and_moved() {
    check(3000, |random| assert_is_the_fill(random, scenes::scene));
    check(40, |random| assert_is_the_fill(random, scenes::large_scene));
}

#[test]
fn it_blends_as_the_fill_does_in_every_setup() {
    check(2000, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let setup = Setup::new(&mut random, window).with_any_gamma(&mut random);
        let (part, rows) = (
            scenes::part_of(&mut random, window),
            random.pick(&[1, 3, 99]),
        );
        let (clip, mut filler) = (random.pick(&[window, part]), new_filler());
        let stored = filler.scanlines(&path, options, window).unwrap();
        let filled = setup.draw(window, clip, u32::MAX, &mut |target| {
            filler.fill(&path, options, target).unwrap();
        });
        let drawn = setup.draw(window, clip, rows, &mut |target| {
            stored.draw(target).unwrap()
        });
        assert!(drawn == filled, "{path:?} {options:?} {clip:?} {setup:?}");
    });
}

#[test]
fn a_grid_a_bitmap_and_an_own_target_get_its_pixels() {
    struct Spans(Rect, Vec<Span>);

    impl Target for Spans {
        fn clip(&self) -> Rect {
            self.0
        }

        fn span(&mut self, span: Span) {
            self.1.push(span);
        }
    }

    check(1500, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let stored = new_filler().scanlines(&path, options, window).unwrap();
        let part = scenes::part_of(&mut random, window);
        let clip = random.pick(&[window, part]);
        let (x, y, width, height) = (clip.x(), clip.y(), clip.width(), clip.height());
        let mut grid = Grid::new(width, height, false).unwrap().with_origin(x, y);
        let mut bitmap = Bitmap::new(width, height).unwrap().with_origin(x, y);
        let mut own = Spans(clip, Vec::new());
        stored.draw(&mut grid.paint(true)).unwrap();
        stored.draw(&mut bitmap).unwrap();
        stored.draw(&mut own).unwrap();

        let expected = draw(&path, options, clip);
        assert_same(&oracle::draw_spans(&own.1, clip), &expected, clip, &path);
        for ((x, y), level) in oracle::pixels(clip).zip(expected) {
            assert_eq!(grid.get(x, y), Some(level >= 128));
            assert_eq!(bitmap.get(x, y), level >= 128);
        }
    });
}

#[test]
fn nothing_is_kept_outside_its_clip() {
    let (all, clip) = (Rect::new(-9, -9, 99, 99), Rect::new(1, 0, 2, 1));
    let stored = new_filler().scanlines(&all, Options::new(), clip).unwrap();
    assert_eq!(
        drawn(&stored, (0, 0), Rect::new(0, 0, 4, 1)),
        [0, 255, 255, 0]
    );
    for (x, y) in [
        (0, 0),
        (3, 0),
        (1, -1),
        (1, 1),
        (i32::MIN, 0),
        (i32::MAX, i32::MAX),
    ] {
        assert_eq!(stored.get(x, y), 0);
    }
    let mut mask = Mask::new(4, 1).unwrap().with_blend(Blend::Intersect);
    mask.clear(200);
    stored.draw(&mut mask).unwrap();
    assert_eq!(mask.data(), [0, 200, 200, 0]);
    stored.draw_at(i32::MAX, i32::MIN, &mut mask).unwrap();
    assert_eq!(mask.data(), [0; 4]);
}

#[test]
fn rows_as_wide_as_the_guard_square_and_far_apart_are_kept() {
    let far = f64::from(GUARD);
    let bar = |y: f64| vec![(-far, y), (far, y), (far, y + 3.0), (-far, y + 3.0)];
    let wide = Rect::new(-GUARD, 0, 2 * GUARD as u32, 4);
    for mode in MODES {
        let options = Options::new().coverage(mode);
        let stored = new_filler().scanlines(&bar(0.0), options, wide).unwrap();
        assert!(drawn(&stored, (0, 0), wide) == draw(&bar(0.0), options, wide));

        let tall = Rect::new(0, -GUARD, 1, 2 * GUARD as u32);
        let bars = [bar(-far), bar(far - 3.0)];
        let stored = new_filler().scanlines(&bars, options, tall).unwrap();
        let levels = drawn(&stored, (0, 0), tall);
        assert_eq!(levels.iter().filter(|&&level| level == 255).count(), 6);
        assert_eq!([stored.get(0, 0), stored.get(0, GUARD - 1)], [0, 255]);
    }
}

#[test]
fn it_can_be_shared_between_threads() {
    fn is_shared<T: Clone + Send + Sync + 'static>() {}
    is_shared::<Scanlines>();
}
