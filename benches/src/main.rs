//! Races spanfill against other rasterizers, and prints Markdown. See README.md.

mod calls;
mod chart;
mod comparison;
mod contenders;
mod inside;
mod job;
mod machine;
mod race;
mod scene;
mod scenes;
mod table;
mod timing;
mod truth;
mod uses;

use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};
use job::Mode;
use race::Race;
use scene::Scene;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;
use timing::Timer;

/// Races spanfill against other rasterizers, and prints Markdown.
#[derive(Parser)]
struct Arguments {
    /// Only these scenes, in the parts `race` and `threads`
    #[arg(long, value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(scenes::ALL.map(|(name, _)| name)))]
    scene: Vec<String>,
    /// Only these modes, in the part `race`
    #[arg(long, value_delimiter = ',')]
    mode: Vec<Mode>,
    /// Only these parts
    #[arg(long, value_delimiter = ',')]
    part: Vec<Part>,
    /// Write the race as an SVG bar chart
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// How long to time each row of a table
    #[arg(long, default_value_t = 500)]
    millis: u64,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Race,
    Spans,
    Rectangles,
    Trapezoids,
    Heavy,
    Targets,
    Shapes,
    Bands,
    Scanlines,
    Gamma,
    Foreign,
    Shade,
    Masked,
    Mosaic,
    Glyphs,
    Threads,
    Memory,
}

/// An empty filter lets everything through.
fn passes<T: PartialEq>(filter: &[T], value: &T) -> bool {
    filter.is_empty() || filter.contains(value)
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let wants = |part| passes(&arguments.part, &part);
    if arguments.chart.is_some() && !wants(Part::Race) {
        eprintln!("error: --chart draws the race, so --part must include race");
        return ExitCode::FAILURE;
    }
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; add --release");
    }
    let timer = Timer::new(Duration::from_millis(arguments.millis));
    let scenes: Vec<Scene> = scenes::ALL
        .into_iter()
        .filter(|(name, _)| passes(&arguments.scene, &name.to_string()))
        .map(|(name, make)| make(name))
        .collect();

    for name in contenders::MISSING {
        println!("{name} was not found at build time, and is not in these tables.\n");
    }
    let race = wants(Part::Race).then(|| {
        race::print_scenes(&scenes);
        let modes = Mode::ALL.into_iter().rev();
        let modes = modes.filter(|mode| passes(&arguments.mode, mode));
        let race = Race::run(&scenes, modes.collect(), timer);
        race.print();
        race
    });
    for &part in Part::value_variants().iter().filter(|&&part| wants(part)) {
        match part {
            Part::Race => {}
            Part::Spans => calls::spans(timer),
            Part::Rectangles => calls::rectangles(timer),
            Part::Trapezoids => calls::trapezoids(timer),
            Part::Heavy => calls::heavy(timer),
            Part::Targets => uses::targets(timer),
            Part::Shapes => uses::shapes(timer),
            Part::Bands => uses::bands(timer),
            Part::Scanlines => inside::scanlines(timer),
            Part::Gamma => inside::gamma(timer),
            Part::Foreign => inside::foreign_paths(timer),
            Part::Shade => uses::shade(timer),
            Part::Masked => uses::masked(timer),
            Part::Mosaic => uses::mosaic(timer),
            Part::Glyphs => uses::glyphs(timer),
            Part::Threads => machine::print_threads(&scenes, timer),
            Part::Memory => machine::print_memory(timer),
        }
    }
    if let Some((file, race)) = arguments.chart.zip(race)
        && let Err(error) = std::fs::write(&file, chart::svg(&race))
    {
        eprintln!("error: cannot write {}: {error}", file.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
