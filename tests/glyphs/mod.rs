//! The glyph module, on real fonts and against the oracles.

mod atlas;
mod bold;
mod dropout;
mod fixtures;
mod font_files;
mod fonts;
mod formats;
mod hinting;
mod lcd;
mod moving;
mod peer;
mod pens;
mod refusals;
mod stubs;

use crate::oracle;
use spanfill::glyph::{Format, Image, LcdFilter, LcdLayout, Style};
use spanfill::{Coverage, Rect};

const FORMATS: [Format; 4] = [Format::Gray, Format::LcdRgb, Format::LcdBgr, Format::Mono];

/// One style for each way through the rasterizer.
fn each_kind(base: Style) -> Vec<Style> {
    let mut styles = FORMATS.map(|format| base.format(format)).to_vec();
    styles.push(base.coverage(Coverage::Exact));
    styles.push(base.format(Format::Mono).dropout_control(true));
    styles.push(base.format(Format::Mono).dropout_control(true).stubs(false));
    styles.push(base.format(Format::LcdRgba).lcd_filter(LcdFilter::None));
    let turned = base.format(Format::LcdBgra).lcd_layout(LcdLayout::Vertical);
    styles.push(turned);
    styles.push(turned.coverage(Coverage::Aliased).dropout_control(true));
    styles
}

fn rectangle(left: f64, top: f64, right: f64, bottom: f64) -> oracle::Contour {
    vec![(left, top), (right, top), (right, bottom), (left, bottom)]
}

/// The pixels that a polygon touches, and two more on every side.
fn window_around(polygon: &[oracle::Contour]) -> Rect {
    let extent = |axis: fn(&oracle::Xy) -> f64| {
        let pixels = polygon.iter().flatten().map(|at| axis(at).floor() as i32);
        let (least, most) = (pixels.clone().min().unwrap(), pixels.max().unwrap());
        (least - 2, most.abs_diff(least) + 5)
    };
    let ((x, width), (y, height)) = (extent(|at| at.0), extent(|at| at.1));
    Rect::new(x, y, width, height)
}

/// The bytes of the pixel that the placement puts at `(x, y)`. A bit becomes 0 or 255.
fn pixel(image: &Image, (x, y): (i32, i32)) -> Vec<u8> {
    let placement = image.placement();
    let channels = image.format().row_bytes(1);
    let (column, row) = ((x - placement.left) as usize, (y - placement.top) as usize);
    match image.rows().nth(row) {
        Some(row) if column < placement.width as usize => match image.format() {
            Format::Mono => vec![255 * (row[column / 8] >> (7 - column % 8) & 1)],
            _ => row[column * channels..][..channels].to_vec(),
        },
        _ => vec![0; channels],
    }
}

/// The image at its place in `window`, which must hold all of it.
fn picture(image: &Image, window: Rect) -> Vec<u8> {
    let at = image.placement();
    let last = (at.left + at.width as i32 - 1, at.top + at.height as i32 - 1);
    let holds = |(x, y)| oracle::columns(window).contains(&x) && oracle::rows(window).contains(&y);
    assert!(
        at.is_empty() || holds((at.left, at.top)) && holds(last),
        "{at:?} leaves {window:?}"
    );
    oracle::pixels(window)
        .flat_map(|at| pixel(image, at))
        .collect()
}

/// The rows of a 1-bit image, with `#` for ink.
fn text_rows(image: &Image) -> Vec<String> {
    let sign = |row: &[u8], x: usize| ['.', '#'][usize::from(row[x / 8] >> (7 - x % 8) & 1)];
    let columns = 0..image.placement().width as usize;
    let text = |row| columns.clone().map(|x| sign(row, x)).collect();
    image.rows().map(text).collect()
}

/// How many levels each pixel is above its true area.
fn errors(levels: &[u8], areas: &[f64]) -> Vec<f64> {
    assert_eq!(levels.len(), areas.len());
    let error = |(&level, area): (&u8, &f64)| f64::from(level) - 255.0 * area;
    levels.iter().zip(areas).map(error).collect()
}

fn worst(errors: impl IntoIterator<Item = f64>) -> f64 {
    errors.into_iter().map(f64::abs).fold(0.0, f64::max)
}
