//! The true picture of a scene: slow, plain, and in floats.

use crate::scene::{Figure, Scene};
use kurbo::{PathEl, Point, Shape};

/// Coverage is exact along x, on this many lines a row. That is within a quarter of a level where
/// one edge crosses a pixel.
const LINES: usize = 512;
const CURVE_TOLERANCE: f64 = 1e-4;

pub struct Truth {
    channels: usize,
    /// Each figure's true coverage, blended source-over with no rounding.
    values: Vec<f32>,
    /// Whether some figure covers a part of the pixel.
    is_edge: Vec<bool>,
}

/// How far a picture is from the truth, in levels of 255, by each pixel's worst channel.
#[derive(Clone, Copy)]
pub struct Deviation {
    /// Over the pixels that an outline touches.
    pub mean: f32,
    /// Over all pixels.
    pub worst: f32,
}

impl Truth {
    pub fn of(scene: &Scene) -> Self {
        let channels = scene.channels();
        let mut values = vec![0.0; scene.bytes()];
        let mut is_edge = vec![false; scene.width * scene.height];
        for figure in &scene.figures {
            let [red, green, blue, alpha] = figure.color.map(f32::from);
            cover(figure, scene, |index, area| {
                is_edge[index] |= (0.001..0.999).contains(&area);
                let pixel = &mut values[index * channels..][..channels];
                for (value, ink) in pixel.iter_mut().zip([red, green, blue, 255.0]) {
                    *value += (ink - *value) * area * alpha / 255.0;
                }
            });
        }
        Self {
            channels,
            values,
            is_edge,
        }
    }

    pub fn deviation(&self, picture: &[u8]) -> Deviation {
        let (mut sum, mut count, mut worst) = (0.0, 0.0, 0.0_f32);
        let pixels = picture
            .chunks(self.channels)
            .zip(self.values.chunks(self.channels));
        for ((drawn, exact), &is_edge) in pixels.zip(&self.is_edge) {
            let errors = drawn
                .iter()
                .zip(exact)
                .map(|(&a, b)| (f32::from(a) - b).abs());
            let error = errors.fold(0.0, f32::max);
            worst = worst.max(error);
            if is_edge {
                (sum, count) = (sum + f64::from(error), count + 1.0);
            }
        }
        let mean = (sum / count) as f32;
        Deviation { mean, worst }
    }
}

/// Gives the index and the covered share of each pixel in the figure's box.
fn cover(figure: &Figure, scene: &Scene, mut each: impl FnMut(usize, f32)) {
    let bounds = figure.path.bounding_box().expand();
    let [left, right] = [bounds.x0, bounds.x1].map(|x| (x as usize).min(scene.width));
    let [top, bottom] = [bounds.y0, bounds.y1].map(|y| (y as usize).min(scene.height));
    let is_inside = |winding: i32| {
        if figure.even_odd {
            winding % 2 != 0
        } else {
            winding != 0
        }
    };
    let edges = edges(figure);

    let mut crossings = vec![Vec::new(); LINES];
    for row in top..bottom {
        for &(from, to) in &edges {
            let first_line_below =
                |y: f64| (((y - row as f64) * LINES as f64 + 0.5) as usize).min(LINES);
            let lines = first_line_below(from.y.min(to.y))..first_line_below(from.y.max(to.y));
            for line in lines {
                let y = row as f64 + (line as f64 + 0.5) / LINES as f64;
                let x = from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y);
                let x = x.clamp(left as f64, right as f64) - left as f64;
                crossings[line].push((x, if to.y > from.y { 1 } else { -1 }));
            }
        }
        // How much more of each pixel is covered than of the one before.
        let mut steps = vec![0.0; right - left + 2];
        for line in &mut crossings {
            line.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            let mut winding = 0;
            for (x, turn) in line.drain(..) {
                let step = f64::from(is_inside(winding + turn)) - f64::from(is_inside(winding));
                let (column, fraction) = (x as usize, x - x as usize as f64);
                steps[column] += step * (1.0 - fraction);
                steps[column + 1] += step * fraction;
                winding += turn;
            }
        }
        let mut covered = 0.0;
        for (column, step) in (left..right).zip(steps) {
            covered += step;
            each(row * scene.width + column, (covered / LINES as f64) as f32);
        }
    }
}

fn edges(figure: &Figure) -> Vec<(Point, Point)> {
    let mut chords: Vec<PathEl> = Vec::new();
    kurbo::flatten(&figure.path, CURVE_TOLERANCE, |chord| chords.push(chord));
    let ends = |chord: kurbo::PathSeg| chord.as_line().map(|line| (line.p0, line.p1));
    kurbo::segments(chords).filter_map(ends).collect()
}
