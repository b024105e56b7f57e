//! Draws a fixture with spanfill and with tiny-skia, and writes both and their difference side by
//! side, magnified, with the true outline over them.
//!
//! ```sh
//! cargo run --example compare -- fixtures/ties/diamond-on-centres.toml
//! ```

#[path = "../common/cli.rs"]
mod cli;
#[path = "../common/output.rs"]
mod output;
mod peer;
mod sheet;

use cli::Outcome;
use sheet::{Panel, Sheet};
use spanfill::fixture::Fixture;
use spanfill::{Color, Point};
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

/// tiny-skia is not asked to fill anything farther out than this: it may abort the process.
const PEER_REACH: f64 = (1 << 21) as f64;

/// Shows a fixture as spanfill and tiny-skia fill it, and the difference.
#[derive(clap::Parser)]
struct Arguments {
    /// The fixture to draw
    #[arg(default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/crossings/star-exact.toml"))]
    fixture: PathBuf,
    /// The PNG to write
    #[arg(short, long, default_value = "compare.png")]
    output: PathBuf,
    /// The magnification [default: to about 400 pixels a panel]
    #[arg(short, long, value_parser = clap::value_parser!(u32).range(1..=256))]
    zoom: Option<u32>,
}

fn main() -> ExitCode {
    cli::run(compare)
}

fn compare(arguments: Arguments) -> Outcome {
    let picture = arguments.fixture.with_extension("png");
    output::spare([&*arguments.fixture, &picture], &arguments.output)?;
    let fixture = Fixture::open(&arguments.fixture)?;
    let (path, canvas) = (fixture.pixel_path(), fixture.canvas());
    let (width, height) = (canvas.width(), canvas.height());
    let is_far = |corner: Point| corner.x.abs().max(corner.y.abs()) > PEER_REACH;
    if path
        .bounds()
        .is_some_and(|(min, max)| is_far(min) || is_far(max))
    {
        return Err(format!(
            "the shape reaches past ±{PEER_REACH} pixels, where tiny-skia may abort"
        )
        .into());
    }
    let zoom = arguments
        .zoom
        .unwrap_or((400 / width.max(height).max(1)).max(1));
    let mut sheet = Sheet::new(width, height, zoom)?;

    let ours = fixture.render()?.into_vec();
    let theirs = peer::fill(path, fixture.rule(), fixture.coverage(), width, height);
    let gaps = || ours.iter().zip(&theirs).map(|(a, b)| a.abs_diff(*b));
    let (count, worst) = (
        gaps().filter(|&gap| gap > 0).count(),
        gaps().max().unwrap_or(0),
    );

    let title = format!("spanfill, {:?}", fixture.coverage());
    sheet.draw(Panel::Left, &title, path, |index| ink(ours[index]))?;
    sheet.draw(Panel::Middle, "tiny-skia", path, |index| ink(theirs[index]))?;
    let title = format!("red: spanfill has more; blue: less (by up to {worst})");
    sheet.draw(Panel::Right, &title, path, |index| {
        tint(ours[index], theirs[index], worst)
    })?;
    let output = arguments.output.display();
    (sheet.save(&arguments.output)).map_err(|error| format!("cannot write {output}: {error}"))?;

    let (mut out, all) = (stdout(), ours.len());
    writeln!(
        out,
        "{count} of {all} pixels differ from tiny-skia's, by up to {worst} levels"
    )?;
    match fixture.expected() {
        Ok(expected) if expected.data() == ours => {
            writeln!(out, "spanfill draws the expected picture")?
        }
        Ok(_) => writeln!(out, "spanfill does not draw the expected picture")?,
        Err(failure) => eprintln!("warning: {failure}"),
    }
    writeln!(out, "wrote {output}")?;
    Ok(())
}

/// Coverage as black on white.
fn ink(level: u8) -> Color {
    Color::rgba(255 - level, 255 - level, 255 - level, 255)
}

/// A difference as red or blue on white, at full strength for the `worst` one.
fn tint(ours: u8, theirs: u8, worst: u8) -> Color {
    let strength = 255 * u32::from(ours.abs_diff(theirs)) / u32::from(worst.max(1));
    let pale = 255 - strength as u8;
    if ours > theirs {
        Color::rgba(255, pale, pale, 255)
    } else {
        Color::rgba(pale, pale, 255, 255)
    }
}
