//! The pixel contract, clause by clause, against the oracles.

#[path = "../oracle/mod.rs"]
mod oracle;

mod coordinates;
mod coverage;
mod curves;
mod front_door;
mod lines;
mod oracles;
mod paints;
mod placing;
mod same_pixels;
mod spans;
mod targets;
mod trapezoids;
mod walker;
mod watertight;
