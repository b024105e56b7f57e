//! A z-buffered, smoothly shaded 3D model, drawn from spans.
//!
//! spanfill says which pixels a triangle owns, and the closure does the rest. Triangles that share
//! an edge never share or miss a pixel, so the surface has no cracks and none is shaded twice.
//!
//! `cargo run --release --example mesh`

#[path = "../common/cli.rs"]
mod cli;
mod model;
#[path = "../common/png_file.rs"]
mod png_file;

use cli::Outcome;
use model::{Vector, Vertex, dot, unit};
use spanfill::{Coverage, Filler, Options, Rect};
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

/// Draws a shaded knot into a PNG.
#[derive(clap::Parser)]
struct Arguments {
    /// The PNG to write
    #[arg(short, long, value_name = "FILE", default_value = "mesh.png")]
    output: PathBuf,
    /// The width and height in pixels
    #[arg(long, default_value_t = 800, value_parser = clap::value_parser!(u32).range(1..=8192))]
    size: u32,
}

fn main() -> ExitCode {
    cli::run(mesh)
}

fn mesh(Arguments { output, size }: Arguments) -> Outcome {
    let triangles = model::knot(size);
    let mut colors = vec![[24, 32, 44, 255]; (size * size) as usize];
    let mut depths = vec![f64::NEG_INFINITY; colors.len()];

    let mut filler = Filler::new();
    let options = Options::new().coverage(Coverage::Aliased);
    let screen = Rect::new(0, 0, size, size);
    for triangle in &triangles {
        let corners = triangle.map(
            |Vertex {
                 position: [x, y, _],
                 ..
             }| (x, y),
        );
        filler.spans(&corners, options, screen, |span| {
            for x in span.columns() {
                let weights = weights(corners, (f64::from(x) + 0.5, f64::from(span.y) + 0.5));
                let depth = dot(weights, triangle.map(|vertex| vertex.position[2]));
                let index = span.y as usize * size as usize + x as usize;
                if depth > depths[index] {
                    let normal = [0, 1, 2].map(|i| dot(weights, triangle.map(|v| v.normal[i])));
                    (depths[index], colors[index]) = (depth, shade(unit(normal)));
                }
            }
        })?;
    }

    png_file::write(&output, (size, size), |rows| rows(colors.as_flattened()))?;
    writeln!(
        stdout(),
        "{}: {} triangles",
        output.display(),
        triangles.len()
    )?;
    Ok(())
}

/// How much each corner counts at a point: the share of the triangle that lies opposite it.
fn weights([a, b, c]: [(f64, f64); 3], (x, y): (f64, f64)) -> Vector {
    // Corners are rounded to 1/1024 pixel for the fill, so a centre may lie just outside these.
    let areas = [(b, c), (c, a), (a, b)]
        .map(|(p, q)| ((p.0 - x) * (q.1 - y) - (p.1 - y) * (q.0 - x)).abs());
    let whole: f64 = areas.iter().sum();
    areas.map(|area| area / whole)
}

/// Blinn-Phong: ambient light, diffuse light, and a highlight.
fn shade(normal: Vector) -> [u8; 4] {
    let light = unit([-0.5, -0.6, 0.7]);
    let halfway = unit([light[0], light[1], light[2] + 1.0]);
    let diffuse = 0.18 + 0.82 * dot(normal, light).max(0.0);
    let highlight = 150.0 * dot(normal, halfway).max(0.0).powi(60);
    let [red, green, blue] = [235.0, 140.0, 70.0].map(|base| (base * diffuse + highlight) as u8);
    [red, green, blue, 255]
}
