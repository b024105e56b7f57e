//! Races spanfill against other rasterizers, and prints Markdown. See README.md.

mod chart;
mod contenders;
mod race;
mod scenes;
mod stages;
mod table;
mod timing;
mod truth;

use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};
use contenders::Mode;
use race::Race;
use scenes::Scene;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;
use timing::Timer;

/// Races spanfill against other rasterizers, and prints Markdown.
#[derive(Parser)]
struct Arguments {
    /// Only these scenes
    #[arg(long, value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(scenes::ALL.map(|(name, _)| name)))]
    scene: Vec<String>,
    /// Race only in these modes
    #[arg(long, value_delimiter = ',')]
    mode: Vec<Mode>,
    /// Only these parts
    #[arg(long, value_delimiter = ',')]
    part: Vec<Part>,
    /// Write the races as an SVG bar chart
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// How long to time each row of a table
    #[arg(long, default_value_t = 1000)]
    millis: u64,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Race,
    Stages,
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
        eprintln!("error: --chart draws the races, so --part must include race");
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

    let mut races = Vec::new();
    if wants(Part::Race) {
        race::print_introduction(&scenes);
        let modes = Mode::value_variants().iter();
        for &mode in modes.filter(|mode| passes(&arguments.mode, mode)) {
            let race = Race::run(&scenes, mode, timer);
            race.print();
            races.push(race);
        }
    }
    if wants(Part::Stages) {
        stages::print_stages(&scenes, timer);
    }
    if wants(Part::Threads) {
        stages::print_threads(&scenes, timer);
    }
    if wants(Part::Memory) {
        stages::print_memory(timer);
    }
    if let Some(file) = arguments.chart
        && let Err(error) = std::fs::write(&file, chart::svg(&races))
    {
        eprintln!("error: cannot write {}: {error}", file.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
