//! The world's countries, whole and zoomed.

use crate::scene::{Figure, Scene};
use kurbo::{Affine, BezPath};

/// 20,000 × 10,000 units, and nothing but paths with a `fill` in hex.
const WORLD: &str = include_str!("../../../fixtures/maps/world.svg");

pub fn world(name: &'static str) -> Scene {
    Scene::new(name, 2000, 1000, countries(Affine::scale(0.1)))
}

/// The world without the ocean that lies under its countries, so that no two figures overlap.
pub fn land(name: &'static str) -> Scene {
    let mut scene = world(name);
    scene.figures.remove(0);
    scene
}

/// Southern Scandinavia. Every country is filled, and most lie outside, as for a map tile.
pub fn tile(name: &'static str) -> Scene {
    let view = Affine::translate((-10_150.0, -1_050.0));
    Scene::new(name, 512, 512, countries(view.then_scale(0.7)))
}

fn countries(view: Affine) -> Vec<Figure> {
    let country = |node: roxmltree::Node<'_, '_>| {
        let path = BezPath::from_svg(node.attribute("d")?).ok()?;
        let rgb = u32::from_str_radix(node.attribute("fill")?.strip_prefix('#')?, 16).ok()?;
        Some(Figure::new(view * path, (rgb << 8 | 255).to_be_bytes()))
    };
    let document = roxmltree::Document::parse(WORLD).expect("the map is XML");
    let paths = document
        .descendants()
        .filter(|node| node.has_tag_name("path"));
    let countries: Option<_> = paths.map(country).collect();
    countries.expect("each path has data and a colour")
}
