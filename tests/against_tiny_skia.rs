//! spanfill beside tiny-skia. The bounds come from the arithmetic of tiny-skia 0.12, as
//! docs/tiny-skia.md derives them; none is fitted to the results.

#[path = "../examples/compare/peer.rs"]
mod peer;

use crate::oracle::{self, Contour, Random, new_filler};
use spanfill::fixture::{Fixture, Suite};
use spanfill::{
    Command, Coverage, FillRule, Mask, Options, Path, Rect, Shape, Transform, Trapezoid,
};
use std::f64::consts::SQRT_2;

/// This far out, tiny-skia draws nothing or, for some shapes, takes the process down.
const TOO_FAR: [&str; 4] = [
    "far/band.toml",
    "far/billion.toml",
    "far/diagonal.toml",
    "far/everything.toml",
];

/// Anti-aliased, tiny-skia takes this many samples along each side of a pixel.
const SAMPLES: u32 = 4;
/// What one sample adds to its pixel.
const SAMPLE_LEVELS: u32 = 256 / (SAMPLES * SAMPLES);
/// How closely the oracle's polygon follows a curve, in pixels.
const FINE: f64 = 1.0 / 1024.0;

/// One shape for both libraries.
struct Scene<'a, S: ?Sized> {
    /// What spanfill fills, how, and where.
    shape: &'a S,
    options: Options,
    canvas: Rect,
    /// What tiny-skia fills: the same, measured from the canvas's corner.
    path: &'a Path,
    rule: FillRule,
}

impl<S: Shape + ?Sized> Scene<'_, S> {
    fn ours(&self, coverage: Coverage) -> Vec<u8> {
        let mask = Mask::new(self.canvas.width(), self.canvas.height()).unwrap();
        let mut mask = mask.with_origin(self.canvas.x(), self.canvas.y());
        let options = self.options.coverage(coverage).tolerance(FINE);
        new_filler().fill(self.shape, options, &mut mask).unwrap();
        mask.into_vec()
    }

    fn theirs(&self, coverage: Coverage) -> Vec<u8> {
        let (width, height) = (self.canvas.width(), self.canvas.height());
        peer::fill(self.path, self.rule, coverage, width, height)
    }

    /// The canvas in samples, at `scale` of them to a pixel's side.
    fn samples(&self, scale: u32) -> Rect {
        Rect::new(
            0,
            0,
            self.canvas.width() * scale,
            self.canvas.height() * scale,
        )
    }

    fn polygon(&self, scale: u32) -> Vec<Contour> {
        let scale = f64::from(scale);
        oracle::flatten(self.path, Transform::scale(scale, scale), FINE)
    }

    /// The farthest apart, in samples, that the two libraries can place an edge.
    fn reach(&self, scale: u32) -> f64 {
        // It truncates both coordinates to 1/64, then x again where the edge meets its first row.
        let truncation = 2.0_f64.hypot(1.0) / 64.0;
        // Its slope has 16 bits of fraction, and is added once a row.
        let drift = f64::from(self.samples(scale).height()) / 65536.0;
        // It holds a point in f32, and again once the edge is clipped.
        let (min, max) = self.path.bounds().unwrap_or_default();
        let farthest = [min.x, min.y, max.x, max.y]
            .map(f64::abs)
            .into_iter()
            .fold(0.0, f64::max);
        let narrowing = farthest * f64::from(f32::EPSILON) * SQRT_2;
        let our_rounding = SQRT_2 / 2048.0;
        truncation + drift + (narrowing + our_rounding) * f64::from(scale) + self.sag(scale)
    }

    /// What curves add to the reach.
    fn sag(&self, scale: u32) -> f64 {
        let scale = f64::from(scale);
        let theirs = |command| match command {
            // It halves a quadratic until the chords sag by less than 1/4 pixel.
            Command::QuadTo(..) => Some(scale / 4.0),
            // It halves a cubic until an estimate is below 1/4 sample. The sag is at most 81/28 of that.
            Command::CubicTo(..) => Some(81.0 / 28.0 / 4.0),
            _ => None,
        };
        // Its control points are truncated too, and our chords and the oracle's stray as well.
        let rest = SQRT_2 / 64.0 + FINE * (scale + 1.0);
        let most = self.path.commands().filter_map(theirs).reduce(f64::max);
        most.map_or(0.0, |sag| sag + rest)
    }

    /// For each pixel, how many of its samples lie within `distance` samples of the outline.
    fn near(&self, scale: u32, distance: f64) -> Vec<u32> {
        let window = self.samples(scale);
        let (width, height) = (window.width() as usize, window.height() as usize);
        let mut is_near = vec![false; width * height];
        for (a, b) in oracle::edges(&self.polygon(scale)) {
            let around = |a: f64, b: f64, all: usize| {
                (a.min(b) - distance) as usize..all.min((a.max(b) + distance + 1.0) as usize)
            };
            let edge = [vec![a, b]];
            for y in around(a.1, b.1, height) {
                for x in around(a.0, b.0, width) {
                    let centre = (x as f64 + 0.5, y as f64 + 0.5);
                    is_near[y * width + x] |= oracle::distance(&edge, centre) <= distance;
                }
            }
        }
        self.count_by_pixel(scale, is_near)
    }

    fn count_by_pixel(&self, scale: u32, samples: impl IntoIterator<Item = bool>) -> Vec<u32> {
        let (width, step) = (self.canvas.width() as i32, scale as i32);
        let mut counts = vec![0; (self.canvas.width() * self.canvas.height()) as usize];
        for ((x, y), counted) in oracle::pixels(self.samples(scale)).zip(samples) {
            counts[(y / step * width + x / step) as usize] += u32::from(counted);
        }
        counts
    }

    /// Each pixel that breaks one of the relations.
    fn breaches(&self) -> Vec<String> {
        let mut breaches = Vec::new();
        let mut relate =
            |name: &str, ours: &[u8], theirs: &[u8], allowed: &dyn Fn(usize) -> u32| {
                for (index, (x, y)) in oracle::pixels(self.canvas).enumerate() {
                    let (ours, theirs, allowed) = (ours[index], theirs[index], allowed(index));
                    if u32::from(ours.abs_diff(theirs)) > allowed {
                        breaches.push(format!(
                            "{name} ({x}, {y}): {ours} and {theirs}, not within {allowed}"
                        ));
                    }
                }
            };

        // Aliased pixels differ only where the centre is within reach of an edge.
        let in_doubt = self.near(1, self.reach(1));
        let (ours, theirs) = (self.ours(Coverage::Aliased), self.theirs(Coverage::Aliased));
        relate("aliased", &ours, &theirs, &|index| 255 * in_doubt[index]);

        // Its coverage is our aliased fill at 4 × 4, but for samples within reach of an edge.
        // Its fourth row of samples may count 63 for 64.
        let theirs = self.theirs(Coverage::Smooth);
        let in_doubt = self.near(SAMPLES, self.reach(SAMPLES));
        relate("sampled", &self.sampled(), &theirs, &|index| {
            1 + SAMPLE_LEVELS * in_doubt[index]
        });

        // A sample stands for its sixteenth of the pixel, so it is wrong only if an edge gets in.
        // One level is ours, and one is its 256 for 255.
        let crossed = self.near(SAMPLES, self.reach(SAMPLES) + SQRT_2 / 2.0);
        let allowed = |index: usize| 2 + SAMPLE_LEVELS * crossed[index];
        relate("exact", &self.ours(Coverage::Exact), &theirs, &allowed);
        let is_plain = oracle::overlap_free(&self.polygon(1), self.samples(1));
        let allowed = |index: usize| if is_plain[index] { allowed(index) } else { 255 };
        relate("smooth", &self.ours(Coverage::Smooth), &theirs, &allowed);
        breaches
    }

    /// spanfill's aliased fill at tiny-skia's samples, summed as tiny-skia sums them.
    fn sampled(&self) -> Vec<u8> {
        let (window, scale) = (self.samples(SAMPLES), f64::from(SAMPLES));
        let mut mask = Mask::new(window.width(), window.height()).unwrap();
        let options = Options::new()
            .rule(self.rule)
            .coverage(Coverage::Aliased)
            .tolerance(FINE)
            .transform(Transform::scale(scale, scale));
        new_filler().fill(self.path, options, &mut mask).unwrap();
        let counts = self.count_by_pixel(SAMPLES, mask.data().iter().map(|&level| level > 0));
        let level = |count: &u32| (SAMPLE_LEVELS * count).min(255) as u8;
        counts.iter().map(level).collect()
    }
}

/// `shape` for spanfill and `path` for tiny-skia, on a canvas that shapes often stick out of.
fn breaches(shape: &impl Shape, path: &Path, rule: FillRule) -> Vec<String> {
    let (options, canvas) = (Options::new().rule(rule), Rect::new(0, 0, 20, 16));
    Scene {
        shape,
        options,
        canvas,
        path,
        rule,
    }
    .breaches()
}

/// Often on the grid of half pixels, where the ties are.
fn coordinate(random: &mut Random) -> f64 {
    let steps = random.pick(&[2, 1024]);
    f64::from(random.int(-4 * steps..=24 * steps)) / f64::from(steps)
}

fn point(random: &mut Random) -> (f64, f64) {
    (coordinate(random), coordinate(random))
}

fn rule(random: &mut Random) -> FillRule {
    random.pick(&[FillRule::NonZero, FillRule::EvenOdd])
}

#[test]
fn fixtures_differ_only_as_derived() {
    let suite = TOO_FAR.iter().fold(Suite::new("fixtures"), Suite::skip);
    let mut all = Vec::new();
    for file in suite.files().unwrap() {
        let fixture = Fixture::open(&file).unwrap();
        let scene = Scene {
            shape: &fixture,
            options: fixture.options(),
            canvas: fixture.canvas(),
            path: fixture.pixel_path(),
            rule: fixture.rule(),
        };
        all.extend(
            scene
                .breaches()
                .iter()
                .map(|breach| format!("{}: {breach}", file.display())),
        );
    }
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn random_polygons_differ_only_as_derived() {
    oracle::check(200, |mut random| {
        let polygon = random.list(1..=2, |random| random.list(3..=7, point));
        let path = oracle::path(&polygon);
        assert_eq!(
            breaches(&path, &path, rule(&mut random)),
            [""; 0],
            "{polygon:?}"
        );
    });
}

#[test]
fn random_trapezoids_differ_only_as_derived() {
    oracle::check(200, |mut random| {
        let (a, b) = point(&mut random);
        // The sides reach past the top and the bottom, so the corners fall between grid points.
        let [left, right] = [(); 2].map(|()| [-5.0, 25.0].map(|y| (coordinate(&mut random), y)));
        let trapezoid = Trapezoid::new(a.min(b), a.max(b), left, right).unwrap();
        let mut corners = Path::builder();
        trapezoid.trace(&mut corners);
        let found = breaches(&trapezoid, &corners.finish().unwrap(), rule(&mut random));
        assert_eq!(found, [""; 0], "{trapezoid:?}");
    });
}

#[test]
fn random_curves_differ_only_as_derived() {
    oracle::check(50, |mut random| {
        let [a, b, c, d] = [(); 4].map(|()| point(&mut random));
        let mut builder = Path::builder();
        builder.move_to(a.0, a.1);
        if random.one_in(2) {
            builder.quad_to(b.0, b.1, c.0, c.1);
        } else {
            builder.cubic_to(b.0, b.1, c.0, c.1, d.0, d.1);
        }
        let path = builder.finish().unwrap();
        assert_eq!(
            breaches(&path, &path, rule(&mut random)),
            [""; 0],
            "{path:?}"
        );
    });
}

#[test]
fn a_shape_that_is_slightly_off_breaks_the_relations() {
    let triangle = [vec![(1.2, 0.7), (18.9, 4.1), (6.3, 15.4)]];
    for (shift, relation) in [(0.1, "aliased"), (0.5, "exact"), (0.5, "smooth")] {
        let moved = oracle::path(&oracle::mapped(&triangle, |(x, y)| (x + shift, y)));
        let found = breaches(&moved, &oracle::path(&triangle), FillRule::NonZero);
        assert!(
            found.iter().any(|breach| breach.starts_with(relation)),
            "{relation}"
        );
    }
}

/// tiny-skia's aliased pixels for a square of one pixel, with its top left corner at `(at, at)`.
fn their_square(at: f64) -> Vec<u8> {
    let square = vec![
        (at, at),
        (at + 1.0, at),
        (at + 1.0, at + 1.0),
        (at, at + 1.0),
    ];
    peer::fill(
        &oracle::path(&[square]),
        FillRule::NonZero,
        Coverage::Aliased,
        2,
        2,
    )
}

#[test]
fn its_ties_go_to_the_bottom_and_right() {
    assert_eq!(their_square(0.5), [0, 0, 0, 255]);
}

#[test]
fn it_truncates_vertices_to_a_64th() {
    // The right side passes right of the centre, by almost 1/128. Truncated, it passes left of it.
    let wedge = [vec![
        (0.0, 0.0),
        (0.99 / 64.0, 0.0),
        (63.99 / 64.0, 1.0),
        (0.0, 1.0),
    ]];
    let (rule, pixel) = (FillRule::NonZero, Rect::new(0, 0, 1, 1));
    assert_eq!(oracle::centres(&wedge, rule, pixel), [255]);
    assert_eq!(
        peer::fill(&oracle::path(&wedge), rule, Coverage::Aliased, 1, 1),
        [0]
    );
}
