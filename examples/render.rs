//! Fills an SVG file into a PNG, and times that beside tiny-skia.
//!
//! `cargo run --release --example render -- --help`

#[path = "common/cli.rs"]
mod cli;
#[path = "common/drawing.rs"]
mod drawing;
#[path = "common/output.rs"]
mod output;
#[path = "common/png_file.rs"]
mod png_file;

use cli::Outcome;
use drawing::{Drawing, Fill};
use spanfill::{Coverage, Filler, Options, Path, Pixmap, Shape};
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// Draws the solid fills of an SVG file into a PNG, and says what it skipped.
#[derive(clap::Parser)]
struct Arguments {
    /// The SVG file [default: a map of the world]
    file: Option<PathBuf>,
    /// The PNG to write
    #[arg(short, long, value_name = "FILE", default_value = "render.png")]
    output: PathBuf,
    /// The width in pixels [default: in proportion, or the file's own]
    #[arg(long, value_parser = drawing::pixels, allow_negative_numbers = true)]
    width: Option<u32>,
    /// The height in pixels [default: in proportion, or the file's own]
    #[arg(long, value_parser = drawing::pixels, allow_negative_numbers = true)]
    height: Option<u32>,
    /// What a pixel's value means; a shape with shape-rendering="crispEdges" is always aliased
    #[arg(short, long, default_value = "smooth", ignore_case = true)]
    mode: Mode,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mode {
    /// Full if its centre is inside
    Aliased,
    /// Its signed area
    Smooth,
    /// Its true area, even where outlines cross
    Exact,
}

fn main() -> ExitCode {
    cli::run(render)
}

fn render(arguments: Arguments) -> Outcome {
    output::spare(arguments.file.as_deref(), &arguments.output)?;
    let drawing = Drawing::load(arguments.file.as_deref(), arguments.width, arguments.height)?;
    let coverage = match arguments.mode {
        Mode::Aliased => Coverage::Aliased,
        Mode::Smooth => Coverage::Smooth,
        Mode::Exact => Coverage::Exact,
    };
    let (width, height) = drawing.size;
    let mut pixmap = Pixmap::new(width, height)
        .map_err(|error| format!("{width} × {height} pixels: {error}"))?;

    let ours = draw(&drawing.fills, coverage, &mut pixmap)?;
    pixmap.data_mut().chunks_exact_mut(4).for_each(straighten);
    png_file::write(&arguments.output, drawing.size, |rows| rows(pixmap.data()))?;
    let (output, count) = (arguments.output.display(), drawing.fills.len());
    writeln!(
        stdout(),
        "{output}: {width} × {height}, {coverage:?}, fills: {count}"
    )?;
    let crisp = drawing.fills.iter().filter(|fill| fill.is_crisp).count();
    if crisp > 0 {
        writeln!(stdout(), "aliased, as their shape-rendering asks: {crisp}")?;
    }
    drawing.report_skipped()?;

    writeln!(stdout(), "spanfill  {:9.3} ms", ours * 1e3)?;
    if drawing.fills.iter().all(is_near) {
        let theirs = draw_with_tiny_skia(&drawing.fills, coverage, &mut pixmap)?;
        let ratio = theirs / ours;
        writeln!(
            stdout(),
            "tiny-skia {:9.3} ms ({ratio:.1}× as long)",
            theirs * 1e3
        )?;
    } else {
        writeln!(
            stdout(),
            "tiny-skia is not timed: coordinates this far out can abort it"
        )?;
    }
    if cfg!(debug_assertions) {
        writeln!(
            stdout(),
            "this is a debug build: add --release for times that mean something"
        )?;
    }
    Ok(())
}

fn coverage_of(fill: &Fill, usual: Coverage) -> Coverage {
    if fill.is_crisp {
        Coverage::Aliased
    } else {
        usual
    }
}

/// Fills the drawing, and returns the seconds that it takes.
fn draw(fills: &[Fill], coverage: Coverage, pixmap: &mut Pixmap<'_>) -> Outcome<f64> {
    // tiny-skia's paths can be filled as they are, but each library is timed on its own type.
    let paths = fills.iter().map(|fill| {
        let mut builder = Path::builder();
        fill.path.trace(&mut builder);
        builder.finish()
    });
    let paths = paths.collect::<Result<Vec<_>, _>>()?;

    let mut filler = Filler::new();
    median_seconds(pixmap, |pixmap| {
        for (number, (fill, path)) in (1..).zip(fills.iter().zip(&paths)) {
            let options = Options::new()
                .coverage(coverage_of(fill, coverage))
                .rule(fill.rule.into())
                .transform(fill.transform.into());
            filler
                .fill(path, options, &mut pixmap.paint(fill.color.into()))
                .map_err(|error| format!("fill {number}: {error}"))?;
        }
        Ok(())
    })
}

fn draw_with_tiny_skia(
    fills: &[Fill],
    coverage: Coverage,
    pixmap: &mut Pixmap<'_>,
) -> Outcome<f64> {
    let (width, height) = (pixmap.width(), pixmap.height());
    let mut paint = tiny_skia::Paint::default();
    median_seconds(pixmap, |pixmap| {
        let mut pixmap = tiny_skia::PixmapMut::from_bytes(pixmap.data_mut(), width, height)
            .ok_or("tiny-skia refuses a canvas of this size")?;
        for fill in fills {
            let color = fill.color;
            paint.anti_alias = coverage_of(fill, coverage) != Coverage::Aliased;
            paint.set_color_rgba8(color.red(), color.green(), color.blue(), color.alpha());
            pixmap.fill_path(&fill.path, &paint, fill.rule, fill.transform, None);
        }
        Ok(())
    })
}

/// Draws on a cleared pixmap up to 21 times, or for half a second.
fn median_seconds(
    pixmap: &mut Pixmap<'_>,
    mut draw: impl FnMut(&mut Pixmap<'_>) -> Outcome,
) -> Outcome<f64> {
    let (mut times, begun) = (Vec::new(), Instant::now());
    while times.is_empty() || times.len() < 21 && begun.elapsed() < Duration::from_millis(500) {
        pixmap.data_mut().fill(0);
        let start = Instant::now();
        draw(pixmap)?;
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[times.len() / 2].as_secs_f64())
}

/// Whether the fill stays within a million pixels of the origin.
fn is_near(fill: &Fill) -> bool {
    let bounds = fill.path.bounds().transform(fill.transform);
    bounds.is_some_and(|bounds| {
        let sides = [bounds.left(), bounds.top(), bounds.right(), bounds.bottom()];
        sides.iter().all(|side| side.abs() < 1e6)
    })
}

/// A pixmap holds premultiplied colour, and a PNG does not.
fn straighten(pixel: &mut [u8]) {
    if let [color @ .., alpha @ 1..=254] = pixel {
        let alpha = u16::from(*alpha);
        for channel in color {
            *channel = ((u16::from(*channel) * 255 + alpha / 2) / alpha).min(255) as u8;
        }
    }
}
