//! The library's pictures: their layout in memory, and how they blend.

use super::same_pixels::any_path;
use crate::oracle::setups::{ORDERS, level};
use crate::oracle::{self, Random, check, draw, new_filler, scenes};
use spanfill::{
    Bitmap, Blend, Channels, Color, Grid, Mask, Options, Path, Pixmap, Rect, Span, Target,
};

/// The others are in `paints`.
const BLENDS: [Blend; 2] = [Blend::SourceOver, Blend::Add];

/// What is drawn: a fill, or one call that no fill would make.
#[derive(Debug)]
enum Drawing {
    Fill(Path, Options),
    Span(Span),
    Row(i32, i32, Vec<u8>),
}

/// A drawing, and the picture that it goes on.
#[derive(Debug)]
struct Job {
    drawing: Drawing,
    window: Rect,
    clip: Rect,
    /// The elements after each row.
    padding: usize,
    /// The height of the bands to draw in, if any.
    bands: Option<u32>,
}

impl Job {
    fn new(random: &mut Random) -> Self {
        let (path, options, window) = any_path(random, scenes::scene);
        let part = scenes::part_of(random, window);
        let mut or_wild = |tame: i32| {
            let near = tame + random.int(-20..=20);
            random.pick(&[
                i32::MIN,
                i32::MAX,
                0,
                -1,
                near,
                near,
                tame,
                tame,
                tame,
                tame,
            ])
        };
        let [a, b] = [(); 2].map(|()| {
            let [width, height] =
                [part.width(), part.height()].map(|size| or_wild(size as i32) as u32);
            Rect::new(or_wild(part.x()), or_wild(part.y()), width, height)
        });
        let drawing = match random.int(0..=5) {
            0 => Drawing::Span(Span::new(a.x(), a.y(), a.width(), level(random))),
            1 => Drawing::Row(a.x(), a.y(), random.list(0..=90, level)),
            _ => Drawing::Fill(path, options),
        };
        Self {
            drawing,
            window,
            clip: random.pick(&[window, window, part, b]),
            padding: random.pick(&[0, 1, 3, 70]),
            bands: random.pick(&[None, None, Some(0), Some(3), Some(u32::MAX)]),
        }
    }

    fn draw(&self, target: &mut impl Target) {
        match &self.drawing {
            Drawing::Fill(path, options) => new_filler().fill(path, *options, target).unwrap(),
            Drawing::Span(span) => target.span(*span),
            Drawing::Row(x, y, coverage) => target.row(*x, *y, coverage),
        }
    }

    /// Each pixel's row and column in the picture, and the coverage that should reach it.
    fn coverage(&self) -> impl Iterator<Item = (usize, usize, u8)> {
        let filled = match &self.drawing {
            Drawing::Fill(path, options) => draw(path, *options, self.window),
            _ => Vec::new(),
        };
        oracle::pixels(self.window)
            .enumerate()
            .map(move |(index, (x, y))| {
                let coverage = match &self.drawing {
                    _ if !oracle::holds(self.clip, (x, y)) => 0,
                    Drawing::Fill(..) => filled[index],
                    Drawing::Span(span)
                        if oracle::holds(Rect::new(span.x, span.y, span.width, 1), (x, y)) =>
                    {
                        span.coverage
                    }
                    Drawing::Row(left, row, levels)
                        if oracle::holds(
                            Rect::new(*left, *row, levels.len() as u32, 1),
                            (x, y),
                        ) =>
                    {
                        levels[(x - left) as usize]
                    }
                    _ => 0,
                };
                let width = self.window.width() as usize;
                (index / width, index % width, coverage)
            })
    }

    /// A stride for rows of `row` elements, and a buffer full of old content.
    fn buffer<T>(&self, row: u32, element: impl FnMut() -> T) -> (usize, Vec<T>) {
        let stride = row as usize + self.padding;
        (
            stride,
            std::iter::repeat_with(element)
                .take(stride * self.window.height() as usize)
                .collect(),
        )
    }
}

/// Does a job on any of the pictures, which share their methods but no trait.
macro_rules! run {
    ($job:expr, $picture:expr $(, $paint:expr)?) => {{
        let mut picture = $picture.with_origin($job.window.x(), $job.window.y()).with_clip($job.clip);
        match $job.bands {
            None => $job.draw(&mut picture$(.paint($paint))?),
            Some(rows) => picture.bands(rows).for_each(|mut band| $job.draw(&mut band$(.paint($paint))?)),
        }
    }};
}

/// The real-number result of blending one channel, and how far from it a level may be.
fn blended(blend: Blend, old: u8, channel: u8, alpha: u8, coverage: u8) -> (f64, f64) {
    let weight = f64::from(alpha) / 255.0 * f64::from(coverage) / 255.0;
    let (old, added) = (f64::from(old), f64::from(channel) * weight);
    let result = if blend == Blend::Add {
        (old + added).min(255.0)
    } else {
        added + old * (1.0 - weight)
    };
    let slack = match coverage {
        0 => 0.0,
        255 => 0.5,
        _ => 1.0,
    };
    (result, slack)
}

/// Holds `new` to `old` with `pixel`, at `alpha`, blended in. All other bytes keep their values.
fn assert_blended(
    job: &Job,
    [old, new]: [&[u8]; 2],
    stride: usize,
    (blend, pixel, alpha): (Blend, &[u8], u8),
) {
    let mut expected: Vec<_> = old.iter().map(|&old| (f64::from(old), 0.0)).collect();
    for (row, column, coverage) in job.coverage() {
        for (index, &channel) in (row * stride + column * pixel.len()..).zip(pixel) {
            expected[index] = blended(blend, old[index], channel, alpha, coverage);
        }
    }
    for (index, (&new, (result, slack))) in new.iter().zip(expected).enumerate() {
        assert!(
            (f64::from(new) - result).abs() <= slack,
            "byte {index} is {new}, not {result}: {blend:?} {pixel:?} {alpha} {job:?}"
        );
    }
}

/// Any colour, and its channels in `order` when it is opaque.
fn color(random: &mut Random, order: Channels) -> (Color, [u8; 4], u8) {
    let [red, green, blue, alpha] = [(); 4].map(|()| level(random));
    let pixel = match order {
        Channels::Rgba => [red, green, blue, 255],
        Channels::Bgra => [blue, green, red, 255],
        Channels::Argb => [255, red, green, blue],
        _ => [0, red, green, blue],
    };
    (Color::rgba(red, green, blue, alpha), pixel, alpha)
}

#[test]
fn a_mask_blends_coverage() {
    check(2000, |mut random| {
        let (job, blend) = (Job::new(&mut random), random.pick(&BLENDS));
        let (width, height) = (job.window.width(), job.window.height());
        let (stride, old) = job.buffer(width, || level(&mut random));
        let mut new = old.clone();
        run!(
            job,
            Mask::from_strided(&mut new, width, height, stride)
                .unwrap()
                .with_blend(blend)
        );
        assert_blended(&job, [&old, &new], stride, (blend, &[255], 255));
    });
}

#[test]
fn a_pixmap_of_bytes_blends_in_every_order() {
    check(2000, |mut random| {
        let (job, blend, order) = (
            Job::new(&mut random),
            random.pick(&BLENDS),
            random.pick(&ORDERS),
        );
        let (width, height) = (job.window.width(), job.window.height());
        let (color, pixel, alpha) = color(&mut random, order);
        let (stride, old) = job.buffer(4 * width, || level(&mut random));
        let mut new = old.clone();
        let pixmap = Pixmap::from_strided(&mut new, width, height, stride).unwrap();
        run!(job, pixmap.with_channels(order).with_blend(blend), color);
        assert_blended(&job, [&old, &new], stride, (blend, &pixel, alpha));
    });
}

#[test]
fn a_pixmap_of_words_blends_in_every_order() {
    check(2000, |mut random| {
        let (job, blend, order) = (
            Job::new(&mut random),
            random.pick(&BLENDS),
            random.pick(&ORDERS),
        );
        let (width, height) = (job.window.width(), job.window.height());
        let (color, pixel, alpha) = color(&mut random, order);
        let (stride, old) = job.buffer(width, || random.bits() as u32);
        let mut new = old.clone();
        let pixmap = Pixmap::from_u32_strided(&mut new, width, height, stride).unwrap();
        run!(job, pixmap.with_channels(order).with_blend(blend), color);
        let [old, new] = [old, new].map(|words| {
            words
                .into_iter()
                .flat_map(u32::to_be_bytes)
                .collect::<Vec<_>>()
        });
        assert_blended(&job, [&old, &new], 4 * stride, (blend, &pixel, alpha));
    });
}

#[test]
fn every_alpha_blends_within_a_level_at_every_coverage() {
    let coverages: Vec<u8> = (0..=255).collect();
    for (blend, alpha) in BLENDS
        .into_iter()
        .flat_map(|blend| (0..=255).map(move |alpha| (blend, alpha)))
    {
        for old in [0, 1, 77, 128, 254, 255] {
            let mut bytes = [old; 4 * 256];
            let mut pixmap = Pixmap::from_slice(&mut bytes, 256, 1)
                .unwrap()
                .with_blend(blend);
            pixmap
                .paint(Color::rgba(0, 101, 254, alpha))
                .row(0, 0, &coverages);
            for (pixel, &coverage) in bytes.chunks(4).zip(&coverages) {
                for (&new, channel) in pixel.iter().zip([0, 101, 254, 255]) {
                    let (result, slack) = blended(blend, old, channel, alpha, coverage);
                    assert!(
                        (f64::from(new) - result).abs() <= slack,
                        "{blend:?} {old} {channel} {alpha} {coverage}: {new}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_grid_takes_the_value_where_half_is_covered() {
    check(2000, |mut random| {
        let job = Job::new(&mut random);
        let (width, height) = (job.window.width(), job.window.height());
        let (stride, mut expected) = job.buffer(width, || Some(level(&mut random)));
        let mut values = expected.clone();
        run!(
            job,
            Grid::from_strided(&mut values, width, height, stride).unwrap(),
            None
        );
        for (row, column, _) in job.coverage().filter(|&(.., coverage)| coverage >= 128) {
            expected[row * stride + column] = None;
        }
        assert_eq!(values, expected, "{job:?}");
    });
}

#[test]
fn a_bitmap_sets_the_bits_where_half_is_covered() {
    check(2000, |mut random| {
        let job = Job::new(&mut random);
        let (width, height) = (job.window.width(), job.window.height());
        let (stride, mut expected) = job.buffer(width.div_ceil(8), || {
            level(&mut random) & level(&mut random)
        });
        let mut bytes = expected.clone();
        run!(
            job,
            Bitmap::from_strided(&mut bytes, width, height, stride).unwrap()
        );
        for (row, column, _) in job.coverage().filter(|&(.., coverage)| coverage >= 128) {
            expected[row * stride + column / 8] |= 0x80 >> (column % 8);
        }
        assert_eq!(bytes, expected, "{job:?}");
    });
}

#[test]
fn a_bitmap_reads_its_bits_by_position() {
    let mut bytes = [0b1000_0000, 0b0111_1111, 0b0000_0001, 0];
    let bitmap = Bitmap::from_slice(&mut bytes, 10, 2)
        .unwrap()
        .with_origin(-3, 5);
    let set: Vec<_> = oracle::pixels(Rect::new(-9, 0, 30, 12))
        .filter(|&(x, y)| bitmap.get(x, y))
        .collect();
    assert_eq!(set, [(-3, 5), (6, 5), (4, 6)]);
    assert!(!bitmap.get(i32::MIN, i32::MAX));
}

#[test]
fn the_bands_of_every_picture_can_go_to_threads() {
    fn count(bands: impl Iterator<Item = impl Send>) -> usize {
        bands.count()
    }
    assert_eq!(count(Mask::new(3, 7).unwrap().bands(3)), 3);
    assert_eq!(count(Pixmap::new(3, 7).unwrap().bands(7)), 1);
    assert_eq!(
        count(Pixmap::from_u32_slice(&mut [0; 21], 3, 7).unwrap().bands(2)),
        4
    );
    assert_eq!(count(Grid::new(3, 7, 0.5).unwrap().bands(1)), 7);
    assert_eq!(count(Bitmap::new(3, 7).unwrap().bands(4)), 2);
}
