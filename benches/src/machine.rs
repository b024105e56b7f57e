//! How near spanfill comes to the machine's limits: a second core, and the speed of memory.

use crate::contenders::ours::Fills;
use crate::scene::Scene;
use crate::table::{Table, ratio};
use crate::timing::{Timer, micros, wall_micros};
use spanfill::{Color, Filler, Options, Pixmap};
use std::hint::black_box;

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
                    return wall_micros(|| fills.paint(&mut first, &mut pixmap));
                }
                let mut halves: Vec<_> = pixmap.bands(pixmap.height().div_ceil(2)).collect();
                let [top, bottom] = &mut halves[..] else {
                    unreachable!("a scene has at least two rows");
                };
                wall_micros(|| {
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
        "## Threads\n\nMedian µs of `Smooth`, by the clock on the wall. Each thread fills the whole scene into half of the rows.\n"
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
