//! Fills a spanfill path with tiny-skia.

use spanfill::{Command, Coverage, FillRule, Path, Point};

/// tiny-skia's pixels for `path`, row by row. Smooth and Exact both ask for its anti-aliasing.
pub fn fill(path: &Path, rule: FillRule, coverage: Coverage, width: u32, height: u32) -> Vec<u8> {
    // It has neither empty paths nor empty masks.
    let (Some(path), Some(mut mask)) = (convert(path), tiny_skia::Mask::new(width, height)) else {
        return vec![0; width as usize * height as usize];
    };
    let rule = match rule {
        FillRule::EvenOdd => tiny_skia::FillRule::EvenOdd,
        _ => tiny_skia::FillRule::Winding,
    };
    let anti_alias = matches!(coverage, Coverage::Smooth | Coverage::Exact);
    mask.fill_path(&path, rule, anti_alias, tiny_skia::Transform::identity());
    mask.take()
}

fn convert(path: &Path) -> Option<tiny_skia::Path> {
    let narrow = |point: Point| tiny_skia::Point::from_xy(point.x as f32, point.y as f32);
    let mut builder = tiny_skia::PathBuilder::new();
    for command in path.commands() {
        match command {
            Command::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
            Command::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
            Command::QuadTo(a, to) => {
                let [a, to] = [a, to].map(narrow);
                builder.quad_to(a.x, a.y, to.x, to.y);
            }
            Command::CubicTo(a, b, to) => {
                let [a, b, to] = [a, b, to].map(narrow);
                builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y);
            }
            _ => builder.close(),
        }
    }
    builder.finish()
}
