//! Shaders, masks, every blend and every format of pixel, alone and together.

use super::same_pixels::any_path;
use crate::oracle::setups::{Setup, level};
use crate::oracle::{self, MODES, Random, check, draw, new_filler, scenes};
use spanfill::{
    Bitmap, Blend, Error, Grid, Mask, Masked, Options, Path, Pixmap, Rect, Span, Target,
};

/// Any shape, which now and then is a triangle or an upright rectangle: those have ways of their own.
fn any_shape(random: &mut Random) -> (Path, Options, Rect) {
    let (path, options, mut window) = any_path(random, scenes::scene);
    if random.one_in(20) {
        // Longer rows than are shaded or converted at once.
        window = Rect::new(-300, 2, 1300, 3);
    }
    let [a, b, c] = [(); 3].map(|()| scenes::point(random, window, 3.0));
    let path = match random.int(0..=5) {
        0 => oracle::path(&[vec![a, b, c]]),
        1 => oracle::path(&[vec![a, (b.0, a.1), b, (a.0, b.1)]]),
        _ => path,
    };
    (path, options, window)
}

fn filled(
    setup: &Setup,
    (path, options): (&Path, Options),
    window: Rect,
    clip: Rect,
    rows: u32,
) -> Vec<u8> {
    setup.draw(window, clip, rows, &mut |target| {
        new_filler().fill(path, options, target).unwrap()
    })
}

/// Holds `new` to the real-number blend at each pixel's coverage. With `None`, it must not change.
fn assert_blended(
    setup: &Setup,
    window: Rect,
    new: &[u8],
    coverage: impl Fn(usize, (i32, i32)) -> Option<u8>,
) {
    let (old, size) = (setup.ground(window), setup.bytes_per_pixel());
    for (index, pixel) in oracle::pixels(window).enumerate() {
        let [old, new] = [&old[..], new].map(|bytes| &bytes[index * size..][..size]);
        let changes = |&coverage: &u8| {
            setup.share(pixel) > 0.0 && (coverage > 0 || setup.blend == Blend::Intersect)
        };
        let Some(coverage) = coverage(index, pixel).filter(changes) else {
            assert_eq!(new, old, "{pixel:?} has changed: {setup:?}");
            continue;
        };
        let (actual, expected) = (setup.decode(new), setup.blended(old, pixel, coverage));
        let errors = actual
            .iter()
            .zip(expected)
            .map(|(a, b)| (a.unwrap_or(0.0) - b.unwrap_or(0.0)).abs());
        assert!(
            errors.fold(0.0, f64::max) <= setup.slack(coverage),
            "{pixel:?} at {coverage} went from {old:?} to {actual:?}, not {expected:?}: {setup:?}"
        );
    }
}

#[test]
fn every_setup_blends_as_in_real_numbers() {
    check(3000, |mut random| {
        let (path, options, window) = any_shape(&mut random);
        let (setup, part) = (
            Setup::new(&mut random, window),
            scenes::part_of(&mut random, window),
        );
        let (clip, coverage) = (random.pick(&[window, part]), draw(&path, options, window));
        let new = filled(&setup, (&path, options), window, clip, u32::MAX);
        assert_blended(&setup, window, &new, |index, pixel| {
            oracle::holds(clip, pixel).then(|| coverage[index])
        });
    });
}

#[test]
fn a_call_that_no_fill_makes_changes_only_what_it_covers() {
    check(1500, |mut random| {
        let window = scenes::window(&mut random);
        let (setup, part) = (
            Setup::new(&mut random, window),
            scenes::part_of(&mut random, window),
        );
        let x = random.pick(&[part.x(), part.x(), window.x() - 30, i32::MIN, i32::MAX - 5]);
        let (is_span, even) = (random.one_in(2), level(&mut random));
        let levels = random.list(0..=300, |random| if is_span { even } else { level(random) });
        let new = setup.draw(window, window, u32::MAX, &mut |target| match is_span {
            true => target.span(Span::new(x, part.y(), levels.len() as u32, even)),
            false => target.row(x, part.y(), &levels),
        });
        assert_blended(&setup, window, &new, |_, pixel| {
            let is_given = oracle::holds(Rect::new(x, part.y(), levels.len() as u32, 1), pixel);
            is_given
                .then(|| levels[(pixel.0 - x) as usize])
                .filter(|&level| level > 0)
        });
    });
}

#[test]
fn tiles_and_bands_change_no_bit_in_any_setup() {
    check(1500, |mut random| {
        let (path, options, window) = any_shape(&mut random);
        let (setup, tile) = (
            Setup::new(&mut random, window),
            scenes::part_of(&mut random, window),
        );
        let shape = (&path, options);
        let whole = filled(&setup, shape, window, window, u32::MAX);
        assert!(
            filled(&setup, shape, window, window, random.pick(&[1, 3])) == whole,
            "{setup:?}"
        );
        let pixels = oracle::pixels(window).zip(whole.chunks(setup.bytes_per_pixel()));
        let part = pixels
            .filter(|&(pixel, _)| oracle::holds(tile, pixel))
            .flat_map(|(_, bytes)| bytes);
        assert!(
            filled(&setup, shape, tile, window, u32::MAX)
                .iter()
                .eq(part),
            "{tile:?} {setup:?}"
        );
    });
}

#[test]
fn a_shader_is_asked_once_for_each_covered_pixel_in_order() {
    check(1000, |mut random| {
        let (path, options, window) = any_shape(&mut random);
        let pixmap = Pixmap::new(window.width(), window.height()).unwrap();
        let blend = random.pick(&[Blend::SourceOver, Blend::Intersect]);
        let (mut pixmap, mut asked) = (
            pixmap.with_origin(window.x(), window.y()).with_blend(blend),
            Vec::new(),
        );
        let shader = |x: i32, y: i32, colors: &mut [[u8; 4]]| {
            assert!(!colors.is_empty());
            asked.extend((x..).take(colors.len()).map(|x| (x, y)));
        };
        new_filler()
            .fill(&path, options, &mut pixmap.shade(shader))
            .unwrap();
        let pixels = oracle::pixels(window).zip(draw(&path, options, window));
        assert!(
            pixels
                .filter(|&(_, level)| level > 0)
                .map(|(pixel, _)| pixel)
                .eq(asked)
        );
    });
}

#[test]
fn any_target_takes_the_product_of_coverage_and_mask() {
    /// Takes each pixel at most once, in order.
    struct Own(Rect, Vec<u8>);

    impl Target for Own {
        fn clip(&self) -> Rect {
            self.0
        }

        fn span(&mut self, span: Span) {
            let start =
                ((span.y - self.0.y()) * self.0.width() as i32 + span.x - self.0.x()) as usize;
            assert!(start >= self.1.len() && span.columns().end <= self.0.right());
            self.1.resize(start, 0);
            self.1.resize(start + span.width as usize, span.coverage);
        }
    }

    check(1000, |mut random| {
        let (path, options, window) = any_shape(&mut random);
        let mut setup = Setup::new(&mut random, window);
        setup.masks.truncate(1);
        let Some(mask) = setup.masks.first() else {
            return;
        };
        let pixels = oracle::pixels(window).zip(draw(&path, options, window));
        let products =
            pixels.map(|(pixel, level)| (f64::from(level) * setup.share(pixel)).round() as u8);
        let expected: Vec<_> = products.collect();

        let (x, y, width, height) = (window.x(), window.y(), window.width(), window.height());
        let mut own = Own(window, Vec::new());
        let mut grid = Grid::new(width, height, false).unwrap().with_origin(x, y);
        let mut bitmap = Bitmap::new(width, height).unwrap().with_origin(x, y);
        for target in [
            &mut own as &mut dyn Target,
            &mut grid.paint(true),
            &mut bitmap,
        ] {
            new_filler()
                .fill(&path, options, &mut Masked::new(target, mask))
                .unwrap();
        }
        own.1.resize(expected.len(), 0);
        assert_eq!(own.1, expected);
        for ((x, y), level) in oracle::pixels(window).zip(expected) {
            assert_eq!(
                (grid.get(x, y), bitmap.get(x, y)),
                (Some(level >= 128), level >= 128)
            );
        }
    });
}

#[test]
fn a_mask_intersects_again_and_again() {
    for mode in MODES {
        let (mut filler, options) = (new_filler(), Options::new().coverage(mode));
        let mut clip = Mask::new(4, 2).unwrap().with_blend(Blend::Intersect);
        clip.clear(200);
        filler
            .fill(&Rect::new(1, 0, 9, 9), options, &mut clip)
            .unwrap();
        filler
            .fill(&Rect::new(0, 0, 3, 9), options, &mut clip)
            .unwrap();
        assert_eq!(clip.data(), [0, 200, 200, 0, 0, 200, 200, 0]);

        assert!(
            filler
                .fill(&[(0.0, f64::NAN); 3], options, &mut clip)
                .is_err()
        );
        assert_eq!(clip.data(), [0, 200, 200, 0, 0, 200, 200, 0]);

        clip.set_clip(Some(Rect::new(0, 1, 2, 1)));
        filler.fill(&Rect::default(), options, &mut clip).unwrap();
        assert_eq!(clip.data(), [0, 200, 200, 0, 0, 0, 200, 0]);
    }
}

#[test]
fn a_mask_does_not_hide_a_canvas_that_fills_refuse() {
    let mask = Mask::new(2, 2).unwrap();
    let far = Mask::new(2, 2).unwrap().with_origin(i32::MAX, 0);
    let result = new_filler().fill(
        &Rect::new(0, 0, 2, 2),
        Options::new(),
        &mut Masked::new(far, &mask),
    );
    assert!(matches!(result, Err(Error::BadCanvas { .. })), "{result:?}");
}
