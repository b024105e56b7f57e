//! Draws one scene twice: blended as it is stored, and in linear light.
//!
//! `cargo run --release --example gamma -- -o gamma.png`

#[path = "common/cli.rs"]
mod cli;
#[path = "common/png_file.rs"]
mod png_file;

use cli::Outcome;
use kurbo::Circle;
use spanfill::{Color, Filler, Gamma, Options, Pixmap, Rect};
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

/// The side of one view, in pixels before they are enlarged.
const SIDE: u32 = 144;
const ZOOM: u32 = 3;
/// The clear pixels between the two views.
const GAP: u32 = 4;

/// Shows the default blend on the left, and `Gamma::Srgb` on the right.
#[derive(clap::Parser)]
struct Arguments {
    /// The PNG to write
    #[arg(short, long, value_name = "FILE", default_value = "gamma.png")]
    output: PathBuf,
}

fn main() -> ExitCode {
    cli::run(|Arguments { output }| {
        let [plain, linear] = [scene(Gamma::None)?, scene(Gamma::Srgb)?];
        let [plain, linear] =
            [&plain, &linear].map(|view| view.as_chunks::<4>().0.chunks(SIDE as usize));
        let (width, height) = (ZOOM * (2 * SIDE + GAP), ZOOM * SIDE);
        png_file::write(&output, (width, height), |rows| {
            plain.zip(linear).try_for_each(|(left, right)| {
                let both = [left, &[[0; 4]; GAP as usize], right].concat();
                let enlarged = both.iter().flat_map(|pixel| pixel.repeat(ZOOM as usize));
                rows(&enlarged.collect::<Vec<_>>().repeat(ZOOM as usize))
            })
        })?;
        Ok(writeln!(
            stdout(),
            "{}: {width} × {height}",
            output.display()
        )?)
    })
}

fn scene(gamma: Gamma) -> Outcome<Vec<u8>> {
    let (mut filler, options) = (Filler::new(), Options::new());
    let mut pixmap = Pixmap::new(SIDE, SIDE)?.with_gamma(gamma);
    pixmap.clear(Color::BLACK);
    for line in 0..6 {
        let (left, right) = (5.0 + 6.0 * f64::from(line), 9.0 + 11.0 * f64::from(line));
        let sides = [
            (6.0, left),
            (138.0, right),
            (138.0, right + 1.0),
            (6.0, left + 1.0),
        ];
        filler.fill(&sides, options, &mut pixmap.paint(Color::WHITE))?;
    }
    let lower_half = Rect::new(0, SIDE as i32 / 2, SIDE, SIDE / 2);
    filler.fill(
        &lower_half,
        options,
        &mut pixmap.paint(Color::rgb(255, 0, 0)),
    )?;
    for (x, alpha) in [(38.0, 255), (106.0, 128)] {
        let green = Color::rgba(0, 255, 0, alpha);
        filler.fill(
            &Circle::new((x, 108.0), 28.0),
            options,
            &mut pixmap.paint(green),
        )?;
    }
    Ok(pixmap.into_vec())
}
