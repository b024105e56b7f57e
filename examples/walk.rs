//! Prints the walk down one edge: each row's boundary and error term, beside a picture.
//!
//! `cargo run --example walk -- 0.75 0.125 4.3 2.8`

#[path = "common/cli.rs"]
mod cli;

use cli::Outcome;
use spanfill::{Boundary, EdgeWalker};
use std::io::Write;
use std::process::ExitCode;

/// A wider edge is listed without a picture.
const MAX_COLUMNS: i32 = 32;

/// Walks down the edge from (X0, Y0) to (X1, Y1), in pixels.
#[derive(clap::Parser)]
#[command(allow_negative_numbers = true)]
struct Arguments {
    /// The edge's ends
    #[arg(num_args = 4, action = clap::ArgAction::Set, value_names = ["X0", "Y0", "X1", "Y1"])]
    #[arg(default_values = ["1.25", "0.25", "12.5", "7.75"])]
    ends: Vec<f64>,
}

fn main() -> ExitCode {
    cli::run(walk)
}

fn walk(Arguments { ends }: Arguments) -> Outcome {
    let (from, to) = ((ends[0], ends[1]), (ends[2], ends[3]));
    let walker = EdgeWalker::new(from, to)?;
    let mut out = std::io::stdout().lock();
    let Some(Boundary { denominator, .. }) = walker.clone().next() else {
        writeln!(
            out,
            "This edge crosses no row's centre line, so it owns no row."
        )?;
        return Ok(());
    };

    let columns = from.0.min(to.0).floor() as i32 - 1..from.0.max(to.0).ceil() as i32 + 1;
    let fits = columns.end - columns.start <= MAX_COLUMNS;
    writeln!(out, "The edge from {from:?} to {to:?}.")?;
    writeln!(
        out,
        "A row's boundary is its first pixel (#) whose centre is at or right of the edge."
    )?;
    writeln!(
        out,
        "The error term stays below 0; one pixel is {denominator} of it.\n"
    )?;
    writeln!(out, "    row  boundary           error   edge at x")?;
    for Boundary { x, y, error, .. } in walker {
        let crossing = f64::from(x) + 0.5 - (-1 - error) as f64 / denominator as f64;
        write!(out, "{y:7} {x:9} {error:15} {crossing:11.4}")?;
        if fits {
            let pixels = columns
                .clone()
                .map(|column| if column < x { " ." } else { " #" });
            write!(out, "  {}", pixels.collect::<String>())?;
        }
        writeln!(out)?;
    }
    Ok(())
}
