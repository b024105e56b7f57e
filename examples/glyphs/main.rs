//! Draws a specimen sheet: sizes, formats, fractional offsets, and an overlap in `Smooth` beside
//! `Exact`.
//!
//! ```sh
//! cargo run --release --example glyphs -- --font fixtures/fonts/Cantarell.otf --text "Façade" -o sheet.png
//! ```

mod canvas;
#[path = "../common/cli.rs"]
mod cli;
mod font;
#[path = "../common/output.rs"]
mod output;
mod overlap;
mod sheet;

use clap::Parser;
use font::Font;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{Write, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

type Result<T> = cli::Outcome<T>;

const INTER: &[u8] = include_bytes!("../../fixtures/fonts/Inter.ttf");

/// Draws a specimen sheet of a font, as a PNG.
#[derive(Parser)]
struct Arguments {
    /// A .ttf, .otf or .ttc file [default: a Latin subset of Inter]
    #[arg(long, value_name = "FILE")]
    font: Option<PathBuf>,

    /// Which font of a .ttc file, from 0
    #[arg(long, value_name = "N", default_value_t = 0, requires = "font")]
    index: u32,

    /// One line of text, set without kerning or shaping and cut at the sheet's edge
    #[arg(long, default_value = "Sphinx of black quartz, judge my vow")]
    text: String,

    /// Where the picture goes
    #[arg(short, long, value_name = "FILE", default_value = "glyphs.png")]
    output: PathBuf,
}

fn main() -> ExitCode {
    cli::run(run)
}

fn run(arguments: Arguments) -> Result<()> {
    output::spare(arguments.font.as_deref(), &arguments.output)?;
    let text = arguments
        .text
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    if text.is_empty() {
        return Err("the text is empty".into());
    }
    let inter = Font::new(INTER, 0)?;
    let data;
    let font = match &arguments.font {
        Some(file) => {
            data = std::fs::read(file).map_err(about(file))?;
            &Font::new(&data, arguments.index).map_err(about(file))?
        }
        None => &inter,
    };
    report_missing(font, &text);
    let png = sheet::draw(font, &inter, &text)?.to_png()?;
    std::fs::write(&arguments.output, png).map_err(about(&arguments.output))?;
    writeln!(stdout(), "wrote {}", arguments.output.display())?;
    Ok(())
}

/// Puts the name of a file before an error.
fn about<E: Display>(file: &Path) -> impl Fn(E) -> String {
    move |error| format!("{}: {error}", file.display())
}

fn report_missing(font: &Font<'_>, text: &str) {
    let missing: BTreeSet<_> = text
        .chars()
        .filter(|&character| !font.has(character))
        .collect();
    if !missing.is_empty() {
        let name = |&character: &char| format!("{character:?} (U+{:04X})", u32::from(character));
        let names: Vec<_> = missing.iter().map(name).collect();
        eprintln!(
            "warning: {} has no glyph for {}",
            font.name(),
            names.join(", ")
        );
    }
}
