//! Fills an SVG file into a PNG, and times that beside tiny-skia.
//!
//! `cargo run --release --example render -- --help`

#[path = "common/cli.rs"]
mod cli;
#[path = "common/drawing.rs"]
mod drawing;
#[path = "common/mode.rs"]
mod mode;
#[path = "common/output.rs"]
mod output;
#[path = "common/png_file.rs"]
mod png_file;

use cli::Outcome;
use drawing::{Drawing, Fill};
use mode::Mode;
use spanfill::{Color, Coverage, Filler, Path, Pixmap, Shape};
use std::io::{Write, stdout};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// The map's first fill is the ocean.
const FIRST_COUNTRY: usize = 2;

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
    #[arg(short, long, default_value = "exact", ignore_case = true)]
    mode: Mode,
    /// Draws the fills from this one on, counted from 1, as a mosaic: neighbours without seams.
    /// They must not overlap [default: none of a file; on the map, 2, the first after the ocean]
    #[arg(long, value_name = "FIRST")]
    mosaic: Option<NonZeroUsize>,
}

fn main() -> ExitCode {
    cli::run(render)
}

fn render(arguments: Arguments) -> Outcome {
    output::spare(arguments.file.as_deref(), &arguments.output)?;
    let drawing = Drawing::load(arguments.file.as_deref(), arguments.width, arguments.height)?;
    let (coverage, count) = (arguments.mode.into(), drawing.fills.len());
    let of_the_map = arguments.file.is_none().then_some(FIRST_COUNTRY);
    let singles = match arguments.mosaic.map(NonZeroUsize::get).or(of_the_map) {
        None => count,
        Some(first) if first <= count => first - 1,
        Some(first) => return Err(format!("--mosaic {first}: the last fill is {count}").into()),
    };
    let (width, height) = drawing.size;
    let mut pixmap = Pixmap::new(width, height)
        .map_err(|error| format!("{width} × {height} pixels: {error}"))?;

    let mut ours = draw(&drawing.fills, singles, coverage, &mut pixmap)?;
    png_file::write(&arguments.output, drawing.size, |rows| {
        (0..height as i32).try_for_each(|y| rows(&straight_row(&pixmap, y)))
    })?;
    let output = arguments.output.display();
    writeln!(
        stdout(),
        "{output}: {width} × {height}, {coverage:?}, fills: {count}"
    )?;
    let crisp = drawing.fills.iter().filter(|fill| fill.is_crisp).count();
    if crisp > 0 {
        writeln!(stdout(), "aliased, as their shape-rendering asks: {crisp}")?;
    }
    drawing.report_skipped()?;

    if singles < count {
        let (pieces, millis) = (count - singles, ours * 1e3);
        writeln!(
            stdout(),
            "in the mosaic: {pieces}, with which spanfill takes {millis:.3} ms"
        )?;
        writeln!(stdout(), "tiny-skia has no mosaic; one by one, with seams:")?;
        ours = draw(&drawing.fills, count, coverage, &mut pixmap)?;
    }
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

/// Fills so many `singles` one by one and the rest as a mosaic, and returns the seconds that it takes.
fn draw(
    fills: &[Fill],
    singles: usize,
    coverage: Coverage,
    pixmap: &mut Pixmap<'_>,
) -> Outcome<f64> {
    // tiny-skia's paths can be filled as they are, but each library is timed on its own type.
    let paths = fills.iter().map(|fill| {
        let mut builder = Path::builder();
        fill.path.trace(&mut builder);
        Ok((builder.finish()?, fill.color.into(), fill.options(coverage)))
    });
    let paths: Vec<(Path, _, _)> = paths.collect::<Outcome<_>>()?;
    let (singles, pieces) = paths.split_at(singles);
    let shared = pieces.first().map(|piece| piece.2);
    if pieces.iter().any(|piece| Some(piece.2) != shared) {
        return Err(
            "the fills of a mosaic must have one transform, fill-rule and shape-rendering".into(),
        );
    }

    let mut filler = Filler::new();
    median_seconds(pixmap, |pixmap| {
        for (number, (path, color, options)) in (1..).zip(singles) {
            filler
                .fill(path, *options, &mut pixmap.paint(*color))
                .map_err(|error| format!("fill {number}: {error}"))?;
        }
        if let Some(options) = shared {
            let pieces = pieces.iter().map(|(path, color, _)| (path, *color));
            filler.mosaic(pieces, options, pixmap)?;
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
            paint.anti_alias =
                !fill.is_crisp && matches!(coverage, Coverage::Smooth | Coverage::Exact);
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
fn straight_row(pixmap: &Pixmap<'_>, y: i32) -> Vec<u8> {
    let colors = (0..).map_while(|x| pixmap.get(x, y));
    colors.flat_map(Color::to_array).collect()
}
