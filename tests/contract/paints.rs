//! Shaders, masks, every blend and every format of pixel, alone and together.

use crate::oracle::setups::{Kind, ORDERS, Setup, level};
use crate::oracle::{self, MODES, Random, check, draw, scenes};
use crate::same_pixels::any_path;
use spanfill::{
    Alpha, Bitmap, Blend, ByteOrder, Color, Error, Filler, Grid, Mask, Masked, Options, Path,
    Pixmap, Rect, Span, Target,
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
        Filler::new().fill(path, options, target).unwrap()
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
        Filler::new()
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
            Filler::new()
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
        let (mut filler, options) = (Filler::new(), Options::new().coverage(mode));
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
    let result = Filler::new().fill(
        &Rect::new(0, 0, 2, 2),
        Options::new(),
        &mut Masked::new(far, &mask),
    );
    assert!(matches!(result, Err(Error::BadCanvas { .. })), "{result:?}");
}

#[test]
fn straight_alpha_keeps_the_very_color_on_a_clear_pixel() {
    let coverages: Vec<u8> = (1..=255).collect();
    for blend in [Blend::SourceOver, Blend::Add, Blend::Replace] {
        for alpha in 1..=255 {
            let mut bytes = [[99, 99, 99, 0]; 255];
            let pixmap = Pixmap::from_slice(bytes.as_flattened_mut(), 255, 1).unwrap();
            let mut pixmap = pixmap.with_alpha(Alpha::Straight).with_blend(blend);
            pixmap
                .paint(Color::rgba(1, 101, 254, alpha))
                .row(0, 0, &coverages);
            for (pixel, &coverage) in bytes.into_iter().zip(&coverages) {
                let alpha = (f64::from(alpha) * f64::from(coverage) / 255.0).round() as u8;
                assert_eq!(pixel, [1, 101, 254, alpha], "{blend:?} at {coverage}");
            }
        }
    }
}

#[test]
fn straight_colors_are_the_nearest_even_where_alpha_is_low() {
    check(3000, |mut random| {
        let mut faint = || {
            [
                level(&mut random),
                level(&mut random),
                77,
                random.int(1..=9) as u8,
            ]
        };
        let (old, color, coverage) = (faint(), faint(), random.int(1..=255) as u8);
        let mut new = old;
        let mut pixmap = Pixmap::from_slice(&mut new, 1, 1)
            .unwrap()
            .with_alpha(Alpha::Straight);
        pixmap
            .paint(color.into())
            .span(Span::new(0, 0, 1, coverage));
        let above = f64::from(color[3]) / 255.0 * f64::from(coverage) / 255.0;
        let below = f64::from(old[3]) / 255.0 * (1.0 - above);
        for channel in 0..3 {
            let mixed = (f64::from(color[channel]) * above + f64::from(old[channel]) * below)
                / (above + below);
            assert!(
                (f64::from(new[channel]) - mixed).abs() < 0.501,
                "{color:?} at {coverage} on {old:?}: {new:?}"
            );
        }
    });
}

#[test]
fn packed_pixels_are_anti_aliased_in_their_own_order() {
    // The coverages are 102, 255 and 153. Of 31, those are 12, 31 and 19.
    let bar = [(0.6, 0.0), (2.6, 0.0), (2.6, 1.0), (0.6, 1.0)];
    let (red, mut filler) = (Color::rgb(255, 0, 0), Filler::new());
    let (mut rgb, mut big, mut little, mut native) = ([0; 9], [0; 6], [0; 6], [0; 3]);
    let pixmaps = [
        Pixmap::from_rgb_slice(&mut rgb, 3, 1),
        Pixmap::from_rgb565_slice(&mut big, 3, 1, ByteOrder::BigEndian),
        Pixmap::from_rgb565_slice(&mut little, 3, 1, ByteOrder::LittleEndian),
    ];
    for pixmap in pixmaps {
        filler
            .fill(&bar, Options::new(), &mut pixmap.unwrap().paint(red))
            .unwrap();
    }
    let mut pixmap = Pixmap::from_u16_slice(&mut native, 3, 1, ByteOrder::NATIVE).unwrap();
    filler
        .fill(&bar, Options::new(), &mut pixmap.paint(red))
        .unwrap();
    assert_eq!(rgb, [102, 0, 0, 255, 0, 0, 153, 0, 0]);
    assert_eq!(big, [12 << 3, 0, 31 << 3, 0, 19 << 3, 0]);
    assert_eq!(little, [0, 12 << 3, 0, 31 << 3, 0, 19 << 3]);
    assert_eq!(native, [12 << 11, 31 << 11, 19 << 11]);
}

#[test]
fn every_rgb565_pixel_reads_as_the_nearest_color_and_is_written_back_as_it_was() {
    for bits in 0..=u16::MAX {
        let nearest = |value: u16, most: u16| {
            (f64::from(value & most) * 255.0 / f64::from(most)).round() as u8
        };
        let color = Color::rgb(
            nearest(bits >> 11, 31),
            nearest(bits >> 5, 63),
            nearest(bits, 31),
        );
        let mut data = [bits];
        let mut pixmap = Pixmap::from_u16_slice(&mut data, 1, 1, ByteOrder::NATIVE).unwrap();
        assert_eq!(pixmap.get(0, 0), Some(color));
        pixmap.clear(color);
        assert_eq!(data, [bits]);
    }
}

#[test]
fn packed_pixmaps_refuse_buffers_that_do_not_fit() {
    let order = ByteOrder::BigEndian;
    let short = [
        Pixmap::from_rgb_slice(&mut [0; 11], 2, 2).err(),
        Pixmap::from_rgb565_slice(&mut [0; 11], 3, 2, order).err(),
        Pixmap::from_u16_slice(&mut [0; 11], 3, 4, order).err(),
    ];
    for error in short {
        assert!(
            matches!(
                error,
                Some(Error::ShortBuffer {
                    needed: 12,
                    len: 11,
                    ..
                })
            ),
            "{error:?}"
        );
    }
    let narrow = [
        Pixmap::from_rgb_strided(&mut [0; 99], 2, 2, 5).err(),
        Pixmap::from_rgb565_strided(&mut [0; 99], 3, 2, 5, order).err(),
        Pixmap::from_u16_strided(&mut [0; 99], 6, 2, 5, order).err(),
    ];
    for error in narrow {
        assert!(
            matches!(
                error,
                Some(Error::BadStride {
                    stride: 5,
                    row: 6,
                    ..
                })
            ),
            "{error:?}"
        );
    }
}

#[test]
fn a_pixmap_reads_back_the_color_that_it_was_cleared_to() {
    // A fifth of each channel is whole, so premultiplying loses nothing.
    let color = Color::from([255, 100, 5, 51]);
    let mut setup = Setup::new(&mut Random(1), Rect::new(0, 0, 1, 1));
    for (channels, alpha) in ORDERS
        .into_iter()
        .flat_map(|order| [(order, Alpha::Premultiplied), (order, Alpha::Straight)])
    {
        let mut bytes = [7; 4 * 3 + 2 + 4 * 3];
        let pixmap = Pixmap::from_strided(&mut bytes, 3, 2, 14)
            .unwrap()
            .with_origin(-1, 5);
        let mut pixmap = pixmap
            .with_channels(channels)
            .with_alpha(alpha)
            .with_clip(Rect::default());
        pixmap.clear(color);
        let shown = if channels == ORDERS[3] {
            Color::from([51, 20, 1])
        } else {
            color
        };
        for (x, y) in oracle::pixels(Rect::new(-3, 3, 7, 6)) {
            assert_eq!(
                pixmap.get(x, y),
                oracle::holds(Rect::new(-1, 5, 3, 2), (x, y)).then_some(shown)
            );
        }
        (setup.kind, setup.channels, setup.alpha) = (Kind::Bytes, channels, alpha);
        assert_eq!(setup.decode(&bytes[22..])[..3], [51.0, 20.0, 1.0].map(Some));
        assert_eq!(bytes[12..14], [7, 7]);
    }
    assert_eq!(
        Pixmap::new(1, 1).unwrap().get(0, 0),
        Some(Color::TRANSPARENT)
    );
}

#[test]
fn clearing_leaves_what_lies_between_the_rows() {
    let (mut levels, mut values, mut bits) = ([1; 5], ['.'; 5], [0b0101_0101; 5]);
    Mask::from_strided(&mut levels, 2, 2, 3).unwrap().clear(9);
    Grid::from_strided(&mut values, 2, 2, 3).unwrap().clear('x');
    Bitmap::from_strided(&mut bits, 11, 2, 3)
        .unwrap()
        .clear(true);
    assert_eq!(
        (levels, values),
        ([9, 9, 1, 9, 9], ['x', 'x', '.', 'x', 'x'])
    );
    assert_eq!(bits, [0xff, 0b1111_0101, 0b0101_0101, 0xff, 0b1111_0101]);
    Bitmap::from_strided(&mut bits, 8, 2, 3)
        .unwrap()
        .clear(false);
    assert_eq!(bits, [0, 0b1111_0101, 0b0101_0101, 0, 0b1111_0101]);

    for (width, height) in [(0, 3), (3, 0)] {
        let mut pixmap = Pixmap::new(width, height).unwrap();
        pixmap.clear(Color::WHITE);
        assert_eq!(pixmap.get(0, 0), None);
    }
}

#[test]
fn a_clone_has_the_same_settings_and_pixels_of_its_own() {
    let mut levels = [10, 20, 30];
    let mask = Mask::from_slice(&mut levels, 3, 1)
        .unwrap()
        .with_origin(5, 5);
    let mut clone = mask
        .with_clip(Rect::new(6, 5, 9, 9))
        .with_blend(Blend::Erase)
        .clone();
    Filler::new()
        .fill(&Rect::new(0, 0, 7, 7), Options::new(), &mut clone)
        .unwrap();
    assert_eq!(
        [4, 5, 6, 7, 8].map(|x| clone.get(x, 5)),
        [None, Some(10), Some(0), Some(30), None]
    );
    assert_eq!(levels, [10, 20, 30]);
}
