//! `Gamma::Srgb`, against its formula in floats.

use super::same_pixels::any_path;
use crate::oracle::setups::{Kind, Setup, level};
use crate::oracle::{self, Random, check, draw, new_filler, scenes};
use spanfill::{
    Alpha, Blend, Channels, Color, Coverage, Filler, Gamma, Options, Pixmap, Rect, Span, Target,
};

/// Red, green, blue and alpha, premultiplied.
type Rgba = [f64; 4];

/// From levels to light, which runs up to 1.
fn decoded([red, green, blue, alpha]: Rgba) -> Rgba {
    let light = |channel: f64| match (channel / alpha).min(1.0) {
        value @ ..=0.04045 => value / 12.92,
        value => ((value + 0.055) / 1.055).powf(2.4),
    };
    [light(red), light(green), light(blue), 1.0].map(|light| light * alpha / 255.0)
}

fn encoded([red, green, blue, alpha]: Rgba) -> Rgba {
    let value = |light: f64| match (light / alpha).min(1.0) {
        light @ ..=0.003_130_8 => 12.92 * light,
        light => 1.055 * light.powf(1.0 / 2.4) - 0.055,
    };
    [value(red), value(green), value(blue), 1.0].map(|value| value * alpha * 255.0)
}

fn premultiplied(color: Color) -> Rgba {
    let [red, green, blue, alpha] = color.to_array().map(f64::from);
    [red, green, blue, 255.0].map(|channel| channel * alpha / 255.0)
}

/// A setup of a pixmap in linear light, with at most one mask.
fn any_setup(random: &mut Random, window: Rect) -> Setup {
    let mut setup = Setup::new(random, window);
    if setup.kind == Kind::Mask {
        setup.kind = Kind::Bytes;
    }
    setup.masks.truncate(1);
    setup.gamma = Gamma::Srgb;
    setup
}

/// What a pixel should become, or `None` if it must keep its bytes.
fn expected(setup: &Setup, old: &[u8], pixel: (i32, i32), coverage: u8) -> Option<Rgba> {
    let paint = decoded(
        setup
            .color
            .map_or(setup.texel(pixel).map(f64::from), premultiplied),
    );
    let (a, share) = (paint[3], setup.share(pixel));
    let c = (f64::from(coverage) * share).round() / 255.0;
    let (gain, keep) = match setup.blend {
        Blend::SourceOver => (c, 1.0 - a * c),
        Blend::Add => (c, 1.0),
        Blend::Erase => (0.0, 1.0 - a * c),
        Blend::Replace => (c, 1.0 - c),
        _ => (0.0, 1.0 - share * (1.0 - a * f64::from(coverage) / 255.0)),
    };
    let old = setup.decode(old);
    // RGB565 is blended with eight bits a channel.
    let whole = |channel: f64| {
        if old[3].is_some() {
            channel
        } else {
            channel.round()
        }
    };
    let light = decoded(old.map(|channel| channel.map_or(255.0, whole)));
    let mut sum = [0, 1, 2, 3].map(|index| paint[index] * gain + light[index] * keep);
    sum[3] = if old[3].is_some() {
        sum[3].min(1.0)
    } else {
        1.0
    };
    (keep < 1.0 || gain * a > 0.0).then(|| encoded(sum))
}

#[test]
fn every_setup_is_within_one_level_of_the_formula() {
    check(3000, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let setup = any_setup(&mut random, window);
        let new = setup.draw(window, window, u32::MAX, &mut |target| {
            new_filler().fill(&path, options, target).unwrap();
        });
        let slack = match (setup.kind, setup.alpha) {
            (Kind::Rgb565(_) | Kind::Halfwords(_), _) => 1.0 + 0.5 * 255.0 / 31.0,
            // The colour and the alpha are rounded each by itself, and are compared as their product.
            (_, Alpha::Straight) => 1.5,
            _ => 1.0,
        };
        let (old, size) = (setup.ground(window), setup.bytes_per_pixel());
        let pixels = oracle::pixels(window).zip(draw(&path, options, window));
        for ((pixel, coverage), (old, new)) in pixels.zip(old.chunks(size).zip(new.chunks(size))) {
            let Some(expected) = expected(&setup, old, pixel, coverage) else {
                assert_eq!(new, old, "{pixel:?} has changed: {setup:?}");
                continue;
            };
            let mut pairs = setup.decode(new).into_iter().zip(expected);
            // A pixel whose channels pass its alpha may stay so, if the blend rounds to no change.
            let [red, green, blue, alpha] = setup.decode(old);
            let stays_invalid =
                new == old && alpha.is_some() && [red, green, blue].iter().any(|&own| own > alpha);
            assert!(
                pairs.all(|(got, expected)| got.is_none_or(|got| (got - expected).abs() <= slack))
                    || stays_invalid,
                "{pixel:?} at {coverage} went from {old:?} to {new:?}, not {expected:?}: {setup:?}"
            );
        }
    });
}

#[test]
fn a_straight_channel_is_within_one_level_however_faint_the_pixel() {
    let mut random = Random(1);
    for _ in 0..100_000 {
        let [old, color] = [(); 2].map(|()| {
            let [red, green, blue, alpha, shift, ..] = random.bits().to_le_bytes();
            Color::rgba(red, green >> 4, blue, (alpha >> (shift % 8)).max(1))
        });
        let (coverage, mut pixel) = (level(&mut random).max(1), old.to_array());
        let pixmap = Pixmap::from_slice(&mut pixel, 1, 1).unwrap();
        let mut pixmap = pixmap.with_alpha(Alpha::Straight).with_gamma(Gamma::Srgb);
        pixmap.paint(color).span(Span::new(0, 0, 1, coverage));

        let ([below, paint], c) = (
            [old, color].map(premultiplied).map(decoded),
            f64::from(coverage) / 255.0,
        );
        let sum = encoded([0, 1, 2, 3].map(|at| paint[at] * c + below[at] * (1.0 - paint[3] * c)));
        for (at, got) in pixel.into_iter().enumerate() {
            let expected = if at < 3 {
                255.0 * sum[at] / sum[3]
            } else {
                sum[3]
            };
            assert!(
                (f64::from(got) - expected).abs() <= 1.0,
                "{color:?} at {coverage} on {old:?}"
            );
        }
    }
}

#[test]
fn tiles_bands_and_back_ends_change_no_bit() {
    check(1000, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let (setup, tile) = (
            any_setup(&mut random, window),
            scenes::part_of(&mut random, window),
        );
        let [whole, tiled] = [
            (Filler::scalar(), window, u32::MAX),
            (new_filler(), tile, 2),
        ]
        .map(|(mut filler, area, rows)| {
            setup.draw(area, window, rows, &mut |target| {
                filler.fill(&path, options, target).unwrap();
            })
        });
        let whole: Vec<_> = whole.chunks(setup.bytes_per_pixel()).collect();
        assert!(
            oracle::crop(&whole, window, tile).concat() == tiled,
            "{setup:?}"
        );
    });
}

#[test]
fn a_colour_comes_back_exactly_where_nothing_is_mixed_with_it() {
    let (mut filler, half) = (new_filler(), [(0, 0), (1, 1), (0, 1)]);
    for level in 0..=255 {
        let color = Color::rgb(level, !level, level / 2);
        let mut pixmap = Pixmap::new(1, 1)
            .unwrap()
            .with_alpha(Alpha::Straight)
            .with_gamma(Gamma::Srgb);
        filler
            .fill(&half, Options::new(), &mut pixmap.paint(color))
            .unwrap();
        assert_eq!(pixmap.data(), [level, !level, level / 2, 128]);

        pixmap.clear(Color::rgba(9, 200, 70, level));
        filler
            .fill(
                &Rect::new(0, 0, 1, 1),
                Options::new(),
                &mut pixmap.paint(color),
            )
            .unwrap();
        assert_eq!(pixmap.data(), color.to_array());
    }
}

#[test]
fn half_red_and_half_green_is_as_bright_as_the_eye_wants() {
    let halves = [
        ([(0, 0), (1, 0), (1, 1)], Color::rgb(255, 0, 0)),
        ([(0, 0), (0, 1), (1, 1)], Color::rgb(0, 255, 0)),
    ];
    // The second pixel lies in the mosaic's box, and is not covered.
    let third = ([(2, 0), (4, 0), (2, 2)], Color::rgb(1, 2, 3));
    let mut words = [0x7f12_3456; 3];
    let mut pixmap = Pixmap::from_u32_slice(&mut words, 3, 1)
        .unwrap()
        .with_gamma(Gamma::Srgb);
    let pieces = halves.into_iter().chain([third]);
    new_filler()
        .mosaic(pieces, Options::new(), &mut pixmap)
        .unwrap();
    assert_eq!(words, [0x00bc_bc00, 0x7f12_3456, 0x0001_0203]);
}

#[test]
fn a_mosaic_sums_light() {
    check(600, |mut random| {
        let (window, mode) = (Rect::new(0, 0, 9, 7), random.pick(&oracle::SHARING_MODES));
        let mut any_color = || Color::from([(); 4].map(|()| level(&mut random)));
        let (ground, colors) = (any_color(), [(); 4].map(|()| any_color()));
        let hub = (random.real(2.0..7.0), random.real(2.0..5.0));
        let rim = [(0.3, 0.6), (8.2, 0.1), (8.9, 6.5), (1.1, 6.2), (0.3, 0.6)];
        let fan = [0, 1, 2, 3].map(|side| oracle::rounded(&[vec![hub, rim[side], rim[side + 1]]]));

        let order = random.pick(&[Channels::Rgba, Channels::Bgra]);
        let options = Options::new().coverage(mode);
        let [new, scalar] = [new_filler(), Filler::scalar()].map(|mut filler| {
            let mut pixmap = Pixmap::new(9, 7)
                .unwrap()
                .with_channels(order)
                .with_gamma(Gamma::Srgb);
            pixmap.clear(ground);
            let pieces = fan.iter().map(|piece| &piece[0]).zip(colors);
            filler.mosaic(pieces, options, &mut pixmap).unwrap();
            pixmap.into_vec()
        });
        assert_eq!(new, scalar);

        let areas = fan.map(|piece| match mode {
            Coverage::Aliased => (oracle::centres(&piece, options.get_rule(), window).iter())
                .map(|&level| f64::from(level / 255))
                .collect(),
            _ => oracle::areas(&piece, options.get_rule(), window),
        });
        let old = decoded(premultiplied(ground).map(f64::round));
        for (index, got) in new.chunks(4).enumerate() {
            let sum = [0, 1, 2, 3].map(|channel| {
                let share = |piece: usize| {
                    decoded(premultiplied(colors[piece]))[channel] * areas[piece][index]
                };
                (0..4).map(share).sum::<f64>()
            });
            let mut expected = encoded([0, 1, 2, 3].map(|at| sum[at] + (1.0 - sum[3]) * old[at]));
            if order == Channels::Bgra {
                expected.swap(0, 2);
            }
            let is_near = |(&got, expected): (&u8, f64)| (f64::from(got) - expected).abs() <= 1.0;
            assert!(
                got.iter().zip(expected).all(is_near),
                "{got:?} is not {expected:?}"
            );
        }
    });
}
