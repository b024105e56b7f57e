//! Slow, plain answers to hold the library to. They share no arithmetic with it.
//!
//! A polygon is a list of contours, each closed by itself. A picture is a `Vec` in row order.

mod area;
mod back_ends;
pub mod crowds;
mod flatten;
mod pictures;
mod random;
pub mod scenes;
pub mod setups;
mod slices;
mod touches;

pub use area::{areas, overlap_free};
pub use back_ends::{new_filler, rerun_on_scalar};
pub use flatten::{flatten, transformed};
pub use pictures::{
    MODES, RULES, SHARING_MODES, assert_same, assert_within, crop, draw, draw_spans, draw_with,
};
pub use random::{Random, check};
pub use slices::sliced_areas;
use spanfill::{FillRule, Path, Rect};
pub use touches::{Whole, meets, touched};

pub type Xy = (f64, f64);
pub type Contour = Vec<Xy>;

/// The contract's rounding, to units of 1/1024 pixel.
pub fn units(pixels: f64) -> i128 {
    (pixels * 1024.0 + 0.5).floor() as i128
}

/// The polygon with every vertex rounded as the contract says.
pub fn rounded(polygon: &[Contour]) -> Vec<Contour> {
    let round = |pixels| units(pixels) as f64 / 1024.0;
    mapped(polygon, |(x, y)| (round(x), round(y)))
}

/// The polygon with `change` applied to every vertex.
pub fn mapped(polygon: &[Contour], change: impl Fn(Xy) -> Xy) -> Vec<Contour> {
    let contour = |contour: &Contour| contour.iter().copied().map(&change).collect();
    polygon.iter().map(contour).collect()
}

/// The polygon as a shape that the library can fill.
pub fn path(polygon: &[Contour]) -> Path {
    let mut builder = Path::builder();
    for contour in polygon {
        builder.polygon(contour.iter().copied());
    }
    builder.finish().expect("the polygon's points are valid")
}

/// Every edge, the closing ones too.
pub fn edges(polygon: &[Contour]) -> impl Iterator<Item = (Xy, Xy)> + '_ {
    polygon.iter().flat_map(|contour| {
        (0..contour.len()).map(|index| (contour[index], contour[(index + 1) % contour.len()]))
    })
}

/// The rows of `window`, from the top.
pub fn rows(window: Rect) -> std::ops::Range<i32> {
    window.y()..window.y() + window.height() as i32
}

/// The columns of `window`, from the left.
pub fn columns(window: Rect) -> std::ops::Range<i32> {
    window.x()..window.x() + window.width() as i32
}

/// The `(x, y)` of each pixel of `window`, in the order of a picture.
pub fn pixels(window: Rect) -> impl Iterator<Item = (i32, i32)> {
    rows(window).flat_map(move |y| columns(window).map(move |x| (x, y)))
}

/// Whether a pixel is in `rect`, which may reach beyond `i32`.
pub fn holds(rect: Rect, (x, y): (i32, i32)) -> bool {
    let within = |pixel: i32, start: i32, len| pixel >= start && pixel.abs_diff(start) < len;
    within(x, rect.x(), rect.width()) && within(y, rect.y(), rect.height())
}

/// The aliased picture: 255 where the pixel's centre is inside, by the top-left rule.
///
/// It rounds the vertices itself, and is exact for coordinates up to 2^50.
pub fn centres(polygon: &[Contour], rule: FillRule, window: Rect) -> Vec<u8> {
    let centre = |pixel: i32| i128::from(pixel) * 1024 + 512;
    let downward: Vec<_> = edges(polygon)
        .map(|(from, to)| [from, to].map(|(x, y)| (units(x), units(y))))
        .map(|[a, b]| if a.1 < b.1 { (a, b, 1) } else { (b, a, -1) })
        .collect();
    let mut picture = Vec::new();
    for y in rows(window).map(centre) {
        let crossing: Vec<_> = downward
            .iter()
            .filter(|(top, bottom, _)| top.1 <= y && y < bottom.1)
            .collect();
        picture.extend(columns(window).map(centre).map(|x| {
            let at_or_left = crossing.iter().filter(|(top, bottom, _)| {
                (bottom.0 - top.0) * (y - top.1) <= (x - top.0) * (bottom.1 - top.1)
            });
            255 * u8::from(is_inside(rule, at_or_left.map(|edge| edge.2).sum()))
        }));
    }
    picture
}

/// What `rule` says of a winding number.
pub fn is_inside(rule: FillRule, winding: i32) -> bool {
    match rule {
        FillRule::NonZero => winding != 0,
        FillRule::EvenOdd => winding % 2 != 0,
        other => panic!("the oracle does not know {other:?}"),
    }
}

/// The distance from `point` to the nearest edge.
pub fn distance(polygon: &[Contour], (x, y): Xy) -> f64 {
    let to_edge = |((ax, ay), (bx, by)): (Xy, Xy)| {
        let (dx, dy) = (bx - ax, by - ay);
        let along = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
        let along = along.clamp(0.0, 1.0);
        (ax + along * dx - x).hypot(ay + along * dy - y)
    };
    edges(polygon).map(to_edge).fold(f64::INFINITY, f64::min)
}
