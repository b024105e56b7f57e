//! Fills a picture far larger than its memory, on all cores, and streams it into a PNG.
//!
//! Only one strip of rows exists at a time. It is split into bands, and each thread fills the whole
//! drawing into a band of its own. The pixels are those that one fill of the whole would give.
//!
//! `cargo run --release --example poster -- --help`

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
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use spanfill::{Coverage, Error, Filler, Pixmap};
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

const STRIP_BYTES: u32 = 64 << 20;
/// Some bands hold more land than others, so each thread gets several.
const BANDS_PER_THREAD: u32 = 4;

/// Draws the solid fills of an SVG file on white paper, at a size that no memory would hold.
#[derive(clap::Parser)]
struct Arguments {
    /// The SVG file [default: a map of the world]
    file: Option<PathBuf>,
    /// The PNG to write
    #[arg(short, long, value_name = "FILE", default_value = "poster.png")]
    output: PathBuf,
    /// The width in pixels; the height is in proportion
    #[arg(long, default_value = "40000")]
    #[arg(value_parser = drawing::pixels, allow_negative_numbers = true)]
    width: u32,
}

fn main() -> ExitCode {
    cli::run(poster)
}

fn poster(arguments: Arguments) -> Outcome {
    output::spare(arguments.file.as_deref(), &arguments.output)?;
    let drawing = Drawing::load(arguments.file.as_deref(), Some(arguments.width), None)?;
    let (width, height) = drawing.size;
    let strip_rows = (STRIP_BYTES / (4 * width)).min(height);
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} rows, {eta} to go")?;
    let progress = ProgressBar::new(height.into()).with_style(style);

    let mut buffer = vec![0; (4 * width * strip_rows) as usize];
    png_file::write(&arguments.output, drawing.size, |rows| -> Outcome {
        for top in (0..height).step_by(strip_rows as usize) {
            let strip = Pixmap::from_slice(&mut buffer, width, strip_rows.min(height - top))?;
            let mut strip = strip.with_origin(0, top as i32);
            fill_on_all_cores(&drawing.fills, &mut strip)?;
            rows(strip.data())?;
            progress.inc(strip.height().into());
        }
        Ok(())
    })?;
    progress.finish_and_clear();

    let (output, seconds) = (arguments.output.display(), progress.elapsed().as_secs_f64());
    writeln!(stdout(), "{output}: {width} × {height} in {seconds:.1} s")?;
    drawing.report_skipped()?;
    Ok(())
}

fn fill_on_all_cores(fills: &[Fill], strip: &mut Pixmap<'_>) -> Result<(), Error> {
    let band_count = BANDS_PER_THREAD * rayon::current_num_threads() as u32;
    let bands: Vec<_> = strip.bands(strip.height().div_ceil(band_count)).collect();
    bands
        .into_par_iter()
        .try_for_each_init(Filler::new, |filler, mut band| {
            // On opaque white, premultiplied colour is the straight colour that a PNG holds.
            band.data_mut().fill(255);
            fills.iter().try_for_each(|fill| {
                let options = fill.options(Coverage::Exact);
                filler.fill(&fill.path, options, &mut band.paint(fill.color.into()))
            })
        })
}
