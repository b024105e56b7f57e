//! A mosaic against its formula: `Σ a·colour + (1 − Σ a)·old`.

use super::curves::{outline, reversed, segment};
use super::trapezoids::{region, trapezoid};
use super::watertight::mesh;
use crate::oracle::scenes::{self, Scene};
use crate::oracle::setups::{Kind, Setup, level};
use crate::oracle::{
    self, Contour, MODES, RULES, Random, Xy, assert_same, check, crowds, new_filler,
};
use spanfill::limits::MIN_TOLERANCE;
use spanfill::{Color, Coverage, FillRule, Options, Pixmap, Rect, Shape, Transform};
use std::fmt::Debug;

type Piece = (Vec<Contour>, Color);

fn color(random: &mut Random) -> Color {
    let [red, green, blue, alpha] = [(); 4].map(|()| level(random));
    Color::rgba(red, green, blue, random.pick(&[alpha, 255]))
}

fn colored<S>(random: &mut Random, shapes: impl IntoIterator<Item = S>) -> Vec<(S, Color)> {
    shapes
        .into_iter()
        .map(|shape| (shape, color(random)))
        .collect()
}

/// Any pixmap of bytes, with any blend.
fn setup(random: &mut Random, window: Rect) -> Setup {
    loop {
        let mut setup = Setup::new(random, window);
        if matches!(setup.kind, Kind::Bytes | Kind::Rgb | Kind::Rgb565(_)) {
            setup.masks.clear();
            return setup;
        }
    }
}

/// The bytes of `window` after a mosaic on each band of so many `rows`.
fn paint<S: Shape>(
    pieces: &[(S, Color)],
    options: Options,
    setup: &Setup,
    (window, clip, rows): (Rect, Rect, u32),
) -> Vec<u8> {
    let (mut bytes, width, height) = (setup.ground(window), window.width(), window.height());
    let pixmap = match setup.kind {
        Kind::Rgb => Pixmap::from_rgb_slice(&mut bytes, width, height),
        Kind::Rgb565(order) => Pixmap::from_rgb565_slice(&mut bytes, width, height, order),
        _ => Pixmap::from_slice(&mut bytes, width, height),
    };
    let pixmap = pixmap
        .unwrap()
        .with_channels(setup.channels)
        .with_alpha(setup.alpha);
    let mut pixmap = pixmap
        .with_blend(setup.blend)
        .with_origin(window.x(), window.y())
        .with_clip(clip);
    let mut filler = new_filler();
    for mut band in pixmap.bands(rows) {
        let pieces = pieces.iter().map(|(shape, color)| (shape, *color));
        filler.mosaic(pieces, options, &mut band).unwrap();
    }
    drop(pixmap);
    bytes
}

/// A piece's area in each pixel, as the mode counts it.
fn shares(polygon: &[Contour], options: Options, window: Rect) -> Vec<f64> {
    let (polygon, rule) = (oracle::rounded(polygon), options.get_rule());
    let levels = match options.get_coverage() {
        Coverage::Aliased => oracle::centres(&polygon, rule, window),
        Coverage::Touched => oracle::touched(&polygon, rule, window),
        _ if crowds::count(&polygon) > 200 => return oracle::sliced_areas(&polygon, rule, window),
        _ => return oracle::areas(&polygon, rule, window),
    };
    levels
        .into_iter()
        .map(|level| f64::from(level / 255))
        .collect()
}

/// Holds a mosaic to the formula, within one level and `more`. `shares` gives each piece's areas.
fn assert_formula<S: Shape + Debug>(
    random: &mut Random,
    pieces: &[(S, Color)],
    (options, window, more): (Options, Rect, f64),
    shares: impl Fn(&S) -> Vec<f64>,
) {
    let mut sums = vec![[0.0; 4]; oracle::pixels(window).count()];
    for (shape, color) in pieces {
        let [red, green, blue, alpha] = color.to_array().map(f64::from);
        for (sum, share) in sums.iter_mut().zip(shares(shape)) {
            for (sum, channel) in sum.iter_mut().zip([red, green, blue, 255.0]) {
                *sum += share * alpha / 255.0 * channel;
            }
        }
    }
    let setup = setup(random, window);
    let (old, new) = (
        setup.ground(window),
        paint(pieces, options, &setup, (window, window, u32::MAX)),
    );
    let size = setup.bytes_per_pixel();
    let bytes = old.chunks(size).zip(new.chunks(size));
    for ((pixel, sum), (old, new)) in oracle::pixels(window).zip(sums).zip(bytes) {
        let (total, old, new) = (sum[3] / 255.0, setup.decode(old), setup.decode(new));
        for (channel, sum) in sum.into_iter().enumerate() {
            let Some((old, new)) = old[channel].zip(new[channel]) else {
                continue;
            };
            // Where pieces overlap and pass 1, the pixel is their mean.
            let expected = (sum / total.max(1.0) + (1.0 - total).max(0.0) * old).min(255.0);
            assert!(
                (new - expected).abs() <= setup.slack(0) + more,
                "channel {channel} of {pixel:?} is {new}, not {expected}: {options:?} {setup:?} {:?}",
                &pieces[..pieces.len().min(8)]
            );
        }
    }
}

fn assert_polygons(random: &mut Random, pieces: &[Piece], options: Options, window: Rect) {
    assert_formula(random, pieces, (options, window, 0.0), |polygon| {
        shares(polygon, options, window)
    });
}

fn triangles(random: &mut Random, window: Rect) -> Vec<Piece> {
    let triangles = mesh(random, window);
    let mut pieces = colored(
        random,
        triangles.iter().map(|corners| vec![corners.to_vec()]),
    );
    pieces.retain(|_| !random.one_in(10));
    pieces
}

fn small_window(random: &mut Random) -> Rect {
    let window = scenes::window(random);
    Rect::new(
        window.x() / 2,
        window.y() / 2,
        window.width().min(20),
        window.height().min(9),
    )
}

#[test]
fn a_mesh_with_gaps_is_the_sum_of_its_triangles() {
    check(300, |mut random| {
        let (window, options) = (small_window(&mut random), scenes::options(&mut random));
        let pieces = triangles(&mut random, window);
        assert_polygons(&mut random, &pieces, options, window);
    });
}

#[test]
fn an_aliased_mesh_is_the_same_as_its_triangles_one_by_one() {
    check(100, |mut random| {
        let (window, options) = (
            small_window(&mut random),
            Options::new().coverage(Coverage::Aliased),
        );
        let (pieces, mut filler) = (triangles(&mut random, window), new_filler());
        let pixmap = Pixmap::new(window.width(), window.height()).unwrap();
        let mut mosaic = pixmap.with_origin(window.x(), window.y());
        mosaic.clear(color(&mut random));
        let mut filled = mosaic.clone();
        for (triangle, color) in &pieces {
            filler
                .fill(triangle, options, &mut filled.paint(*color))
                .unwrap();
        }
        filler.mosaic(pieces, options, &mut mosaic).unwrap();
        assert_eq!(mosaic.data(), filled.data());
    });
}

#[test]
fn hundreds_of_pieces_share_a_pixel() {
    check(30, |mut random| {
        let (scale, options) = (random.pick(&[20, 50]), scenes::options(&mut random));
        let shrink = |(x, y): Xy| (x / f64::from(scale), y / f64::from(scale));
        let mut pieces = triangles(&mut random, Rect::new(0, 0, 2 * scale, scale));
        for (polygon, _) in &mut pieces {
            *polygon = oracle::mapped(polygon, shrink);
        }
        assert_polygons(&mut random, &pieces, options, Rect::new(0, 0, 3, 2));
    });
}

#[test]
fn a_pixel_tiled_with_one_color_gets_that_color() {
    for (count, mode) in [16, 25, 100]
        .into_iter()
        .flat_map(|count| MODES.map(|mode| (count, mode)))
    {
        let tiles = oracle::pixels(Rect::new(0, 0, count, count))
            .map(|(x, y)| (Rect::new(x, y, 1, 1), Color::rgb(10, 60, 110)));
        let scale = 1.0 / f64::from(count);
        let options = Options::new()
            .coverage(mode)
            .transform(Transform::scale(scale, scale));
        let mut words = [0xffff_ffff];
        let mut pixmap = Pixmap::from_u32_slice(&mut words, 1, 1).unwrap();
        new_filler().mosaic(tiles, options, &mut pixmap).unwrap();
        assert_eq!(
            pixmap.get(0, 0),
            Some(Color::rgb(10, 60, 110)),
            "{count} {mode:?}"
        );
    }
}

#[test]
fn an_island_fills_the_hole_that_was_left_for_it() {
    check(200, |mut random| {
        let (window, options) = (Rect::new(0, 0, 9, 9), scenes::options(&mut random));
        let mut ring = |radius: f64| -> Contour {
            [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
                .map(|(x, y)| (4.5 + x * radius + random.real(-0.5..0.5), 4.5 + y * radius))
                .to_vec()
        };
        let (outer, island) = (ring(3.3), ring(2.1));
        let mut hole = island.clone();
        if options.get_rule() == FillRule::NonZero || random.one_in(2) {
            hole.reverse();
        }
        let pieces = colored(&mut random, [vec![outer, hole], vec![island]]);
        assert_polygons(&mut random, &pieces, options, window);
    });
}

fn overlapping(random: &mut Random, window: Rect) -> Vec<Piece> {
    let polygons = random.list(1..=4, |random| scenes::polygon(random, window));
    colored(random, polygons)
}

#[test]
fn pieces_that_overlap_and_cross_themselves_give_their_mean() {
    check(600, |mut random| {
        let (window, options) = (small_window(&mut random), scenes::options(&mut random));
        let pieces = overlapping(&mut random, window);
        assert_polygons(&mut random, &pieces, options, window);
    });
}

#[test]
fn a_hundred_thousand_layers_give_their_mean() {
    let square = vec![vec![(0.5, 0.0), (3.0, 0.0), (3.0, 2.0), (0.5, 2.0)]];
    let layers = [Color::rgb(250, 0, 255), Color::rgb(0, 100, 255)].repeat(50_000);
    for mode in MODES {
        let mut pixmap = Pixmap::new(4, 1).unwrap();
        let pieces = layers.iter().map(|&color| (&square, color));
        new_filler()
            .mosaic(pieces, Options::new().coverage(mode), &mut pixmap)
            .unwrap();
        let mean = [125, 50, 255, 255];
        assert_eq!(
            pixmap.data(),
            [mean, mean, mean, [0; 4]].concat(),
            "{mode:?}"
        );
    }
}

/// The alpha of each pixel in a mosaic of so many white `copies` of a piece.
fn alphas_of_copies(piece: &[Contour], copies: usize, options: Options, side: u32) -> Vec<u8> {
    let mut pixmap = Pixmap::new(side, side).unwrap();
    let pieces = std::iter::repeat_n((piece, Color::WHITE), copies);
    new_filler().mosaic(pieces, options, &mut pixmap).unwrap();
    pixmap.data().chunks(4).map(|pixel| pixel[3]).collect()
}

#[test]
fn no_number_of_copies_wraps_a_sum() {
    check(16, |mut random| {
        let (window, options) = (
            Rect::new(0, 0, 12, 12),
            Options::new().coverage(random.pick(&MODES)),
        );
        let piece = [random.list(3..=5, |random| scenes::point(random, window, 2.0))];
        let copies = random.pick(&[32_769, 65_536, 65_537, 70_000, 131_074]);
        let alphas = alphas_of_copies(&piece, copies, options, 12);
        for (alpha, share) in alphas.into_iter().zip(shares(&piece, options, window)) {
            // Less than a tenth of a level may be lost to the roundings of the piece's edges.
            assert!(
                alpha == 255 || share < 0.1 / 255.0,
                "{copies} {options:?} {piece:?}"
            );
        }
    });
}

#[test]
fn copies_of_a_piece_multiply_its_rounding() {
    let alpha = |width: f64, copies| {
        let speck = [vec![(0.0, 0.0), (width / 1024.0, 0.0), (0.0, 6.0 / 1024.0)]];
        alphas_of_copies(&speck, copies, Options::new(), 1)[0]
    };
    // Areas are kept in 2^15ths of a pixel. These specks have 15/32 and 18/32 of one, which round to 0 and 1.
    assert_eq!(alpha(5.0, 70_000), 0);
    assert_eq!(alpha(6.0, 8192), 64);
    assert_eq!(alpha(6.0, 70_000), 255);
}

#[test]
fn a_mosaic_without_end_is_refused() {
    let mut pixmap = Pixmap::new(1, 1).unwrap();
    let pieces = std::iter::repeat((Rect::new(5, 5, 1, 1), Color::WHITE));
    let result = new_filler().mosaic(pieces, Options::new(), &mut pixmap);
    assert_eq!(result, Err(spanfill::Error::TooManyVertices));
}

#[test]
fn a_piece_of_many_edges_meets_its_neighbour() {
    check(30, |mut random| {
        let (Scene { polygon, window }, options) =
            (crowds::any(&mut random), scenes::options(&mut random));
        let window = Rect::new(
            window.x(),
            window.y(),
            window.width(),
            window.height().min(16),
        );
        let (x, y) = (f64::from(window.x()) - 0.5, f64::from(window.y()) + 0.25);
        let mut sea = vec![vec![
            (x, y),
            (x, y + 200.0),
            (x + 200.0, y + 200.0),
            (x + 200.0, y),
        ]];
        sea.extend(polygon.clone());
        let few = scenes::polygon(&mut random, window);
        let pieces = colored(&mut random, [polygon, sea, few]);
        assert_polygons(&mut random, &pieces, options, window);
    });
}

#[test]
fn trapezoids_are_pieces_alone_and_in_lists() {
    check(300, |mut random| {
        let (window, rule) = (Rect::new(-10, -10, 20, 20), random.pick(&RULES));
        let mode = random.pick(&[Coverage::Smooth, Coverage::Exact]);
        let lists = random.list(1..=4, |random| random.list(0..=3, trapezoid));
        let (pieces, options) = (
            colored(&mut random, lists),
            Options::new().rule(rule).coverage(mode),
        );
        assert_formula(&mut random, &pieces, (options, window, 0.0), |list| {
            oracle::areas(&Vec::from_iter(list.iter().map(region)), rule, window)
        });
    });
}

#[test]
fn the_two_sides_of_a_curve_leave_no_seam() {
    check(100, |mut random| {
        let (window, ends) = (Rect::new(0, 0, 8, 8), [(4.0, -1.0), (4.0, 9.0)]);
        let border = segment(&mut random, ends[0], ends[1], window, 0.0);
        let side = |x: f64| {
            let corners = [ends[1], (x, 9.0), (x, -1.0), ends[0]];
            let lines = corners.windows(2).map(<[Xy]>::to_vec);
            Vec::from_iter([border.clone()].into_iter().chain(lines))
        };
        let right = if random.one_in(2) {
            side(9.0)
        } else {
            reversed(&side(9.0))
        };
        let sides = [outline(&side(-1.0)), outline(&right)];

        let (teal, mut pixmap) = (Color::rgb(0, 128, 128), Pixmap::new(8, 8).unwrap());
        let pieces = sides.iter().map(|side| (side, teal));
        new_filler()
            .mosaic(pieces, scenes::options(&mut random), &mut pixmap)
            .unwrap();
        assert_eq!(pixmap.data(), teal.to_array().repeat(64), "{border:?}");

        let pieces = colored(&mut random, sides);
        let mode = random.pick(&[Coverage::Smooth, Coverage::Exact]);
        let options = Options::new().coverage(mode).tolerance(MIN_TOLERANCE);
        // The area moves by the chords' distance times their length in the pixel, here under 2.
        assert_formula(
            &mut random,
            &pieces,
            (options, window, 255.0 * 3.0 * MIN_TOLERANCE * 2.0),
            |path| {
                let fine = oracle::flatten(path, Transform::IDENTITY, MIN_TOLERANCE / 2.0);
                oracle::areas(&fine, FillRule::NonZero, window)
            },
        );
    });
}

#[test]
fn a_mosaic_has_the_same_pixels_always() {
    check(500, |mut random| {
        let mut window = small_window(&mut random);
        let mut pieces = match random.int(0..=19) {
            0 => {
                window = scenes::large_scene(&mut random)
                    .window
                    .intersect(Rect::new(-99, -99, 900, 300));
                overlapping(&mut random, window)
            }
            1 | 2 => {
                let scene = crowds::nearly_clean(&mut random);
                window = scene.window;
                let few = scenes::polygon(&mut random, window);
                colored(&mut random, [scene.polygon, few])
            }
            3..=10 => triangles(&mut random, window),
            _ => overlapping(&mut random, window),
        };
        let (options, setup) = (scenes::options(&mut random), setup(&mut random, window));
        let picture = |pieces: &[Piece], place| -> Vec<_> {
            let bytes = paint(pieces, options, &setup, place);
            let word = |pixel: &[u8]| {
                pixel
                    .iter()
                    .fold(0, |word, &byte| word << 8 | u32::from(byte))
            };
            bytes.chunks(setup.bytes_per_pixel()).map(word).collect()
        };
        let whole = picture(&pieces, (window, window, u32::MAX));
        let case = |what| (what, options);

        let rows = window.height().div_ceil(random.pick(&[2, 7]));
        assert_same(
            &picture(&pieces, (window, window, rows)),
            &whole,
            window,
            case("bands"),
        );
        let part = scenes::part_of(&mut random, window);
        let expected = oracle::crop(&whole, window, part);
        assert_same(
            &picture(&pieces, (part, part, u32::MAX)),
            &expected,
            part,
            case("a tile"),
        );
        let [ground, clipped] =
            [&[], &pieces[..]].map(|pieces| picture(pieces, (window, part, u32::MAX)));
        let expected: Vec<_> = (oracle::pixels(window).zip(whole.iter().zip(ground)))
            .map(|(pixel, (&new, old))| if oracle::holds(part, pixel) { new } else { old })
            .collect();
        assert_same(&clipped, &expected, window, case("a clip"));

        pieces.reverse();
        for (polygon, _) in &mut pieces {
            let is_turned = random.one_in(2);
            for contour in polygon {
                contour.rotate_left(1);
                if is_turned {
                    contour.reverse();
                }
            }
        }
        let turned = picture(&pieces, (window, window, u32::MAX));
        assert_same(
            &turned,
            &whole,
            window,
            case("another order, start and direction"),
        );
    });
}

#[test]
fn a_shift_by_whole_pixels_shifts_a_mosaic() {
    check(100, |mut random| {
        let (window, options) = (Rect::new(0, 0, 12, 9), scenes::options(&mut random));
        let mut pieces = triangles(&mut random, window);
        pieces
            .iter_mut()
            .for_each(|(polygon, _)| *polygon = oracle::rounded(polygon));
        let far = (
            random.int(-999_999..=999_999),
            random.int(-999_999..=999_999),
        );
        let [here, there] = [(0, 0), far].map(|(x, y)| {
            let mut pixmap = Pixmap::new(12, 9).unwrap().with_origin(x, y);
            let options = options.transform(Transform::translate(x.into(), y.into()));
            new_filler()
                .mosaic(pieces.clone(), options, &mut pixmap)
                .unwrap();
            pixmap.into_vec()
        });
        assert_eq!(here, there, "{options:?} {far:?}");
    });
}
