//! spanfill by itself: where its time goes, how it scales, and how near it is to the machine's limit.

use crate::contenders::ours::Fills;
use crate::scenes::Scene;
use crate::table::{Table, ratio};
use crate::timing::{Timer, micros};
use spanfill::{Color, Coverage, Filler, Options, Pixmap, Rect, Span, Target};
use std::hint::black_box;

/// A target that draws nothing.
struct Discard(Rect);

impl Target for Discard {
    fn clip(&self) -> Rect {
        self.0
    }

    fn span(&mut self, _: Span) {}

    fn row(&mut self, _: i32, _: i32, _: &[u8]) {}
}

fn discard(filler: &mut Filler, fills: &Fills, clips: &[Rect]) {
    for (fill, &clip) in fills.0.iter().zip(clips) {
        let filled = filler.fill(&fill.path, fill.options, &mut Discard(clip));
        filled.expect("scenes are valid");
    }
}

/// One pixel of the picture that the path's box reaches, or none.
fn one_pixel(path: &spanfill::Path, scene: &Scene) -> Rect {
    let (min, _) = path.bounds().unwrap_or_default();
    let (x, y) = (min.x as usize, min.y as usize);
    let side = u32::from(x < scene.width && y < scene.height);
    Rect::new(x as i32, y as i32, side, side)
}

const STAGES: &str = "\
## Stages

Median µs of `Smooth`, and what `Exact` adds. The stages are private, so each is a difference
between fills, and carries the noise of both.

- **flatten**: a fill clipped to one pixel. It transforms, cuts curves, rounds and culls, and bears
  the fixed cost of a fill. A very long curve is skipped outside a clip, so it counts under walk.
- **walk**: a fill into a target that discards, less flatten. It includes turning cells into coverage.
- **blend**: the real fill, less the one that discards.
- **sweep**: `Exact` less `Smooth`, both discarding and at `Smooth`'s tolerance.
";

pub fn print_stages(scenes: &[Scene], timer: Timer) {
    let mut table = Table::new(["scene", "flatten", "walk", "blend", "Smooth", "sweep"]);
    let mut filler = Filler::new();
    for scene in scenes {
        let smooth = Fills::new(scene, Options::new());
        let exact = Fills::new(
            scene,
            Options::new().coverage(Coverage::Exact).tolerance(0.1),
        );
        let canvas = Rect::new(0, 0, scene.width as u32, scene.height as u32);
        let whole = vec![canvas; smooth.0.len()];
        let corners: Vec<_> = smooth
            .0
            .iter()
            .map(|fill| one_pixel(&fill.path, scene))
            .collect();
        let mut pixels = vec![0; scene.bytes()];

        let times = timer.medians(4, |job| {
            pixels.fill(0);
            micros(|| match job {
                0 => discard(&mut filler, &smooth, &corners),
                1 => discard(&mut filler, &smooth, &whole),
                2 => smooth.draw(&mut filler, scene, &mut pixels),
                _ => discard(&mut filler, &exact, &whole),
            })
        });
        let [clipped, discarded, drawn, swept] = [0, 1, 2, 3].map(|job| times[job]);
        let stages = [
            clipped,
            discarded - clipped,
            drawn - discarded,
            drawn,
            swept - discarded,
        ];
        table.row(scene.name, stages.map(|time| format!("{time:.0}")));
    }
    println!("{STAGES}");
    table.print();
}

pub fn print_threads(scenes: &[Scene], timer: Timer) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
    let pool = pool.expect("two threads can be started");
    let mut table = Table::new(["scene", "one thread", "two threads", "speed-up"]);
    let [mut first, mut second] = [Filler::new(), Filler::new()];
    for scene in scenes.iter().filter(|scene| !scene.is_atlas()) {
        let fills = Fills::new(scene, Options::new());
        let pixmap = Pixmap::new(scene.width as u32, scene.height as u32);
        let mut pixmap = pixmap.expect("scenes are valid");
        let times = pool.install(|| {
            timer.medians(2, |job| {
                pixmap.data_mut().fill(0);
                if job == 0 {
                    return micros(|| fills.paint(&mut first, &mut pixmap));
                }
                let mut halves: Vec<_> = pixmap.bands(pixmap.height().div_ceil(2)).collect();
                let [top, bottom] = &mut halves[..] else {
                    unreachable!("a scene has at least two rows");
                };
                micros(|| {
                    rayon::join(
                        || fills.paint(&mut first, top),
                        || fills.paint(&mut second, bottom),
                    );
                })
            })
        });
        table.row(scene.name, compared(times[0], times[1]));
    }
    println!(
        "## Threads\n\nMedian µs of `Smooth`. Each thread fills the whole scene into half of the rows.\n"
    );
    table.print();
}

pub fn print_memory(timer: Timer) {
    let mut table = Table::new(["picture", "memory fill", "spanfill", "share of the limit"]);
    let mut filler = Filler::new();
    for side in [512, 4096] {
        let mut pixels = vec![0_u32; (side * side) as usize];
        let far = f64::from(side);
        let square = [(0.0, 0.0), (far, 0.0), (far, far), (0.0, far)];
        let times = timer.medians(2, |job| {
            if job == 0 {
                return micros(|| black_box(&mut pixels).fill(black_box(0x0020_4060)));
            }
            let mut pixmap = Pixmap::from_u32_slice(&mut pixels, side, side).expect("it fits");
            let mut paint = pixmap.paint(Color::rgb(0x60, 0x40, 0x20));
            micros(|| {
                filler
                    .fill(&square, Options::new(), &mut paint)
                    .expect("it is valid")
            })
        });
        assert!(pixels.iter().all(|&pixel| pixel == 0x0060_4020));
        table.row(&format!("{side} × {side}"), compared(times[0], times[1]));
    }
    println!(
        "## Memory\n\nMedian µs to make 32-bit pixels one opaque colour: `slice::fill`, and a `Smooth` square.\n"
    );
    table.print();
}

fn compared(base: f64, other: f64) -> [String; 3] {
    [
        format!("{base:.0}"),
        format!("{other:.0}"),
        ratio(base / other),
    ]
}
