//! The pixel contract, clause by clause, against the oracles.

mod coordinates;
mod coverage;
mod curves;
mod formats;
mod front_door;
mod hits;
mod layers;
mod lending;
mod linear_light;
mod lines;
mod many_edges;
mod mosaics;
mod oracles;
mod paints;
mod placing;
mod same_pixels;
mod scanlines;
mod shapes;
mod spans;
mod targets;
mod touched;
mod trapezoids;
mod walker;
mod watertight;
