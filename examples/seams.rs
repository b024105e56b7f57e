//! Enlarges a corner of the world map twice: filled country by country, and as one mosaic.
//!
//! `cargo run --release --example seams -- -o seams.png`

#[path = "common/cli.rs"]
mod cli;
#[path = "common/drawing.rs"]
mod drawing;
#[path = "common/png_file.rs"]
mod png_file;

use cli::Outcome;
use drawing::Drawing;
use spanfill::{Coverage, Filler, Pixmap};
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

/// The width and the height of the corner, in the map's pixels.
const SIZE: (u32, u32) = (72, 54);
const ZOOM: u32 = 6;
/// The clear pixels between the two views.
const GAP: u32 = 12;

/// Shows West Africa enlarged: on the left with seams between the countries, on the right without.
#[derive(clap::Parser)]
struct Arguments {
    /// The PNG to write
    #[arg(short, long, value_name = "FILE", default_value = "seams.png")]
    output: PathBuf,
    /// The width of the whole map, in pixels
    #[arg(long, default_value = "900")]
    #[arg(value_parser = drawing::pixels, allow_negative_numbers = true)]
    width: u32,
}

fn main() -> ExitCode {
    cli::run(seams)
}

fn seams(Arguments { output, width }: Arguments) -> Outcome {
    let drawing = Drawing::load(None, Some(width), None)?;
    let (ocean, countries) = drawing.fills.split_first().ok_or("the map is empty")?;
    let (mut filler, options) = (Filler::new(), ocean.options(Coverage::Exact));
    let (left, top) = (0.452 * f64::from(width), 0.185 * f64::from(width));
    let mut before = Pixmap::new(SIZE.0, SIZE.1)?.with_origin(left as i32, top as i32);
    filler.fill(&ocean.path, options, &mut before.paint(ocean.color.into()))?;
    let mut after = before.clone();

    // Two countries each cover half of a pixel, and a quarter of the ocean still shows.
    for country in countries {
        filler.fill(
            &country.path,
            options,
            &mut before.paint(country.color.into()),
        )?;
    }
    // A mosaic adds the halves up first.
    let pieces = countries
        .iter()
        .map(|country| (&country.path, country.color.into()));
    filler.mosaic(pieces, options, &mut after)?;

    let size = (2 * ZOOM * SIZE.0 + GAP, ZOOM * SIZE.1);
    png_file::write(&output, size, |rows| {
        (0..size.1).try_for_each(|y| {
            let [before, after] = [&before, &after].map(|view| enlarged_row(view, y));
            rows(
                [before, vec![[0; 4]; GAP as usize], after]
                    .concat()
                    .as_flattened(),
            )
        })
    })?;
    writeln!(stdout(), "{}: {} × {}", output.display(), size.0, size.1)?;
    Ok(drawing.report_skipped()?)
}

fn enlarged_row(view: &Pixmap<'_>, y: u32) -> Vec<[u8; 4]> {
    let (left, top) = view.origin();
    (0..ZOOM * view.width())
        .filter_map(|x| view.get(left + (x / ZOOM) as i32, top + (y / ZOOM) as i32))
        .map(|color| color.to_array())
        .collect()
}
