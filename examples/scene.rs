//! Draws a picture with all that a renderer plugs in: a gradient, an image, a clip and a mosaic.
//!
//! `cargo run --release --example scene -- -o scene.png`

#[path = "common/cli.rs"]
mod cli;
#[path = "common/png_file.rs"]
mod png_file;

use cli::Outcome;
use spanfill::{Alpha, Color, Coverage, Error, Filler, Mask, Masked, Options, Pixmap, Rect};
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

const WIDTH: u32 = 480;
const HEIGHT: u32 = 300;
const CANVAS: Rect = Rect::new(0, 0, WIDTH, HEIGHT);
const EXACT: Options = Options::new().coverage(Coverage::Exact);

/// Draws a gradient, an image, a rounded clip and a mosaic into a PNG.
#[derive(clap::Parser)]
struct Arguments {
    /// The PNG to write
    #[arg(short, long, value_name = "FILE", default_value = "scene.png")]
    output: PathBuf,
}

fn main() -> ExitCode {
    cli::run(scene)
}

fn scene(Arguments { output }: Arguments) -> Outcome {
    let mut filler = Filler::new();
    let mut landscape = Pixmap::new(WIDTH, HEIGHT)?;
    sky(&mut filler, &mut landscape)?;
    balloon(&mut filler, &mut landscape)?;
    filler.mosaic(hills(), EXACT, &mut landscape)?;

    // The landscape goes through a rounded clip, into a buffer with the straight alpha of a PNG.
    let mut clip = Mask::new(WIDTH, HEIGHT)?;
    let frame = kurbo::Rect::new(0.0, 0.0, WIDTH.into(), HEIGHT.into());
    filler.fill(&frame.to_rounded_rect(36.0), EXACT, &mut clip)?;
    let mut card = Pixmap::new(WIDTH, HEIGHT)?.with_alpha(Alpha::Straight);
    filler.fill(
        &CANVAS,
        EXACT,
        &mut Masked::new(card.shade(copy_of(&landscape)), &clip),
    )?;

    png_file::write(&output, (WIDTH, HEIGHT), |rows| rows(card.data()))?;
    Ok(writeln!(
        stdout(),
        "{}: {WIDTH} × {HEIGHT}",
        output.display()
    )?)
}

/// A gradient is a closure that works its colours out.
fn sky(filler: &mut Filler, pixmap: &mut Pixmap<'_>) -> Result<(), Error> {
    let gradient = |_: i32, y: i32, colors: &mut [[u8; 4]]| {
        colors.fill(mix([36, 58, 120], [255, 196, 140], f64::from(y) / 210.0).to_array());
    };
    filler.fill(&CANVAS, EXACT, &mut pixmap.shade(gradient))?;
    let sun = kurbo::Circle::new((130.0, 150.0), 44.0);
    filler.fill(
        &sun,
        EXACT,
        &mut pixmap.paint(Color::rgba(255, 244, 214, 220)),
    )
}

/// An image is a closure that copies its colours. This one repeats the image in both directions.
fn copy_of<'a>(image: &'a Pixmap<'_>) -> impl FnMut(i32, i32, &mut [[u8; 4]]) + 'a {
    let (texels, width, height) = (
        image.data().as_chunks().0,
        image.width() as i32,
        image.height() as i32,
    );
    move |x, y, colors| {
        for (x, color) in (x..).zip(colors) {
            *color = texels[(y.rem_euclid(height) * width + x.rem_euclid(width)) as usize];
        }
    }
}

/// A balloon whose cloth is a small image of a diamond.
fn balloon(filler: &mut Filler, pixmap: &mut Pixmap<'_>) -> Result<(), Error> {
    let mut cloth = Pixmap::new(16, 24)?;
    cloth.clear(Color::rgb(255, 240, 220));
    let diamond = [(8, 0), (16, 12), (8, 24), (0, 12)];
    filler.fill(&diamond, EXACT, &mut cloth.paint(Color::rgb(214, 60, 70)))?;

    let mut envelope = spanfill::PathBuilder::new();
    envelope.move_to(344.0, 126.0);
    envelope.cubic_to(290.0, 80.0, 304.0, 22.0, 352.0, 22.0);
    envelope.cubic_to(400.0, 22.0, 414.0, 80.0, 360.0, 126.0);
    filler.fill(&envelope, EXACT, &mut pixmap.shade(copy_of(&cloth)))?;
    let basket = [(345, 131), (359, 131), (357, 141), (347, 141)];
    filler.fill(&basket, EXACT, &mut pixmap.paint(Color::rgb(84, 52, 44)))
}

/// Triangles that share their edges. Filled one by one, they would let the sky through.
fn hills() -> impl Iterator<Item = ([(f64, f64); 3], Color)> {
    let corner = |column: i32, row: i32| {
        let (x, y) = (30.0 * f64::from(column), 182.0 + 26.0 * f64::from(row));
        let ridge = 20.0 * (x / 55.0).sin() * (1.0 - f64::from(row) / 7.0);
        (
            x + 9.0 * noise(column, row),
            y + ridge + 8.0 * noise(row, column),
        )
    };
    let cells = (-1..17).flat_map(|column| (0..6).map(move |row| (column, row)));
    cells.flat_map(move |(column, row)| {
        let [a, b, c, d] =
            [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| corner(column + x, row + y));
        let color = |light: f64| {
            let depth = f64::from(row) / 6.0 + light + 0.1 * noise(column, row);
            mix([112, 96, 150], [14, 44, 58], depth)
        };
        [([a, b, c], color(0.05)), ([a, c, d], color(0.2))]
    })
}

/// A number from −1 to 1 that looks random.
fn noise(a: i32, b: i32) -> f64 {
    f64::from((37 * a * a + 59 * b + 23 * a * b).rem_euclid(41)) / 20.0 - 1.0
}

/// The opaque colour that lies a `share` of the way from one to the other.
fn mix(from: [u8; 3], to: [u8; 3], share: f64) -> Color {
    let [red, green, blue] = [0, 1, 2].map(|channel| {
        let [from, to] = [from[channel], to[channel]].map(f64::from);
        (from + (to - from) * share.clamp(0.0, 1.0)).round() as u8
    });
    Color::rgb(red, green, blue)
}
