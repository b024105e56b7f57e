//! Time and peak memory of very large fills, and of fills that go past a limit.
//!
//! ```text
//! cargo run --release --example scale
//! cargo run --release --example scale -- --case comb-1m --mode exact
//! ```
//!
//! Each line of the table comes from a process of its own, so that its peak is its own too.

#[path = "common/cli.rs"]
mod cli;
#[path = "common/mode.rs"]
mod mode;

use clap::{Parser, ValueEnum};
use cli::Outcome;
use mode::Mode;
use spanfill::limits::MIN_TOLERANCE;
use spanfill::{Error, Filler, Mask, Options, Path, Shape};
use std::f64::consts::TAU;
use std::io::{Write, stdout};
use std::process::{Command, ExitCode};
use std::time::Instant;

/// Prints the time and the peak memory of very large fills.
#[derive(Parser)]
struct Arguments {
    /// Run only this case
    #[arg(long)]
    case: Option<Case>,
    /// Run only this mode
    #[arg(long)]
    mode: Option<Mode>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Case {
    /// A coastline of 100,000 edges, on 2,000 × 2,000 pixels
    #[value(name = "coast-100k")]
    Coast100k,
    /// The same with 1,000,000 edges
    #[value(name = "coast-1m")]
    Coast1m,
    /// A comb of 100,000 edges, all in the same 100 rows of 2,000 pixels
    #[value(name = "comb-100k")]
    Comb100k,
    /// The same with 1,000,000 edges
    #[value(name = "comb-1m")]
    Comb1m,
    /// A noisy line chart of 100,000 points, stroked 1.5 pixels wide, on 640 × 480 pixels
    #[value(name = "chart-100k")]
    Chart100k,
    /// The same with 1,000,000 points
    #[value(name = "chart-1m")]
    Chart1m,
    /// A coastline of 10,000 edges, on 10,000,000 pixels
    #[value(name = "canvas-10m")]
    Canvas10m,
    /// The same on 100,000,000 pixels
    #[value(name = "canvas-100m")]
    Canvas100m,
    /// 256 × 256 pixels of a coastline of 1,000,000 edges that is 1,000,000 pixels wide
    Window,
    /// A star whose edges cross 50,000,000 times, on 2,000 × 2,000 pixels
    Star,
    /// The same star, which crosses too often to be cut into trapezoids
    Crossings,
    /// Curves that flatten to too many vertices
    Vertices,
    /// A mask of 10,000,000,000 pixels, which is too large to own
    Picture,
}

fn main() -> ExitCode {
    cli::run(scale)
}

fn scale(Arguments { case, mode }: Arguments) -> Outcome {
    if let (Some(case), Some(mode)) = (case, mode) {
        let figures = measure(case, mode);
        return Ok(writeln!(
            stdout(),
            "{:<12} {:<8} {figures}",
            name(case),
            name(mode)
        )?);
    }
    writeln!(
        stdout(),
        "case         mode        fill ms  peak MB  scratch MB  result"
    )?;
    for case in chosen(case) {
        // Trapezoids are the same in every mode.
        let only = matches!(case, Case::Crossings).then_some(Mode::Exact);
        for mode in chosen(mode.or(only)) {
            let (case, mode) = (name(case), name(mode));
            let status = Command::new(std::env::current_exe()?)
                .args(["--case", &case, "--mode", &mode])
                .status()?;
            if !status.success() {
                return Err(format!("{case} in the mode {mode} failed: {status}").into());
            }
        }
    }
    Ok(())
}

fn chosen<T: ValueEnum>(choice: Option<T>) -> Vec<T> {
    choice.map_or_else(|| T::value_variants().to_vec(), |one| vec![one])
}

fn name(value: impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map_or_else(String::new, |value| value.get_name().to_owned())
}

/// One fill by a new filler. The peak includes the shape and the mask; the scratch is what the
/// fill added to it.
fn measure(case: Case, mode: Mode) -> String {
    let job = prepare(case);
    // Linux then forgets the peak of the preparation, such as the stroker's.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let (before, start) = (peak_megabytes(), Instant::now());
    let filled = job.and_then(|(path, options, mut mask)| {
        let (mut filler, options) = (Filler::new(), options.coverage(mode.into()));
        if let Case::Crossings = case {
            let trapezoids: Vec<_> = filler.trapezoids(&path, options)?.collect();
            filler.fill(&trapezoids, options, &mut mask)?;
        } else {
            filler.fill(&path, options, &mut mask)?;
        }
        // The path is handed on so that freeing it is not timed.
        Ok((mask, path))
    });
    let (milliseconds, peak) = (start.elapsed().as_secs_f64() * 1e3, peak_megabytes());
    let result = match filled {
        Ok((mask, _)) => {
            let ink: u64 = mask
                .data()
                .iter()
                .map(|&coverage| u64::from(coverage))
                .sum();
            format!("{} pixels covered", ink / 255)
        }
        Err(error) => format!("refused: {error}"),
    };
    let memory = match peak.zip(before) {
        Some((peak, before)) => format!("{peak:>8.1} {:>11.1}", peak - before),
        None => format!("{:>8} {:>11}", "-", "-"),
    };
    format!("{milliseconds:>10.1} {memory}  {result}")
}

/// The most memory that this process has had resident, where Linux tells.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    let kibibytes: f64 = rest.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

fn prepare(case: Case) -> Result<(Path, Options, Mask<'static>), Error> {
    let square = |side| Mask::new(side, side);
    let (path, mask) = match case {
        Case::Coast100k => (coast(100_000, 2000.0), square(2000)),
        Case::Coast1m => (coast(1_000_000, 2000.0), square(2000)),
        Case::Comb100k => (comb(100_000), Mask::new(2000, 102)),
        Case::Comb1m => (comb(1_000_000), Mask::new(2000, 102)),
        Case::Chart100k => (chart(100_000), Mask::new(640, 480)),
        Case::Chart1m => (chart(1_000_000), Mask::new(640, 480)),
        Case::Canvas10m => (coast(10_000, 3163.0), square(3163)),
        Case::Canvas100m => (coast(10_000, 10_000.0), square(10_000)),
        Case::Window => {
            let (x, y) = shore(0.1, 1e6);
            let mask = square(256)?.with_origin(x as i32 - 128, y as i32 - 128);
            (coast(1_000_000, 1e6), Ok(mask))
        }
        Case::Star | Case::Crossings => (star(10_001), square(2000)),
        Case::Vertices => (arches(20_000), Mask::new(1_000_000, 4)),
        Case::Picture => (coast(10_000, 100_000.0), square(100_000)),
    };
    let options = match case {
        Case::Vertices => Options::new().tolerance(MIN_TOLERANCE),
        _ => Options::new(),
    };
    Ok((path?, options, mask?))
}

fn polygon(points: impl Iterator<Item = (f64, f64)>) -> Result<Path, Error> {
    let mut builder = Path::builder();
    builder.polygon(points);
    builder.finish()
}

/// An island that is rough at every scale, and never crosses itself.
fn coast(edges: u32, size: f64) -> Result<Path, Error> {
    polygon((0..edges).map(|index| shore(f64::from(index) / f64::from(edges), size)))
}

/// The point of the island's shore that is `turns` of the way round.
fn shore(turns: f64, size: f64) -> (f64, f64) {
    let wave = |octave| {
        0.58_f64.powi(octave) * (TAU * turns * 2_f64.powi(octave) + f64::from(octave)).sin()
    };
    let radius = size * (0.36 + 0.15 * (2..18).map(wave).sum::<f64>());
    let (sin, cos) = (TAU * turns).sin_cos();
    (size / 2.0 + radius * cos, size / 2.0 + radius * sin)
}

fn comb(edges: u32) -> Result<Path, Error> {
    let teeth = (0..=edges).map(|index| {
        let y = if index % 2 == 0 { 100.75 } else { 0.75 };
        (2000.0 * f64::from(index) / f64::from(edges), y)
    });
    polygon(teeth.chain([(2000.0, 102.0), (0.0, 102.0)]))
}

/// A wave with up to 80 pixels of noise, as tiny-skia strokes it. It overlaps itself everywhere.
fn chart(points: u32) -> Result<Path, Error> {
    let mut state = 1_u64;
    let mut random = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 40) as f32 / (1 << 24) as f32 - 0.5
    };
    let mut line = tiny_skia::PathBuilder::new();
    line.move_to(0.0, 240.0);
    for index in 1..points {
        let x = 640.0 * index as f32 / points as f32;
        let noise: f32 = (0..4).map(|_| 40.0 * random()).sum();
        line.line_to(x, 240.0 + 100.0 * (x / 50.0).sin() + noise);
    }
    let stroke = tiny_skia::Stroke {
        width: 1.5,
        ..Default::default()
    };
    let outline = line.finish().and_then(|line| line.stroke(&stroke, 1.0));
    let mut builder = Path::builder();
    outline
        .expect("the line is finite, and has a length")
        .trace(&mut builder);
    builder.finish()
}

/// Each edge skips nearly half of the points, and so crosses nearly every other edge.
fn star(points: u32) -> Result<Path, Error> {
    polygon((0..points).map(|index| {
        let (sin, cos) = (TAU * f64::from(index * (points / 2)) / f64::from(points)).sin_cos();
        (1000.0 + 1000.0 * cos, 1000.0 + 1000.0 * sin)
    }))
}

/// Curves that run a million pixels out and back, within four rows.
fn arches(count: u32) -> Result<Path, Error> {
    let mut builder = Path::builder();
    for _ in 0..count {
        builder.move_to(0.0, 0.0);
        builder.quad_to(2e6, 2.0, 0.0, 4.0);
    }
    builder.finish()
}
