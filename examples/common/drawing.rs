//! The solid fills of an SVG file, and a count of all else that is in it.

#[path = "xml.rs"]
mod xml;

use spanfill::limits::GUARD;
use spanfill::{Coverage, Options};
use std::collections::BTreeMap;
use std::io::{Write, stdout};
use std::path::Path;
use tiny_skia::{ColorU8, FillRule, Transform};
use usvg::{BlendMode, Group, Node, Paint};
use xml::Fault;

const WORLD: &[u8] = include_bytes!("../../fixtures/maps/world.svg");

/// Elements that usvg drops without a word, and what to call them.
const UNDRAWN_ELEMENTS: [(&str, &str); 8] = [
    ("text", "text"),
    ("flowRoot", "text"),
    ("image", "images"),
    ("foreignObject", "foreign objects"),
    ("animate", "animations"),
    ("animateMotion", "animations"),
    ("animateTransform", "animations"),
    ("set", "animations"),
];

/// One path in one colour, in the types that usvg gives.
pub struct Fill {
    pub path: tiny_skia::Path,
    pub transform: Transform,
    pub rule: FillRule,
    pub color: ColorU8,
    /// Whether its `shape-rendering` asks for no anti-aliasing.
    pub is_crisp: bool,
}

impl Fill {
    /// How to fill it, in the `usual` mode unless it is crisp.
    pub fn options(&self, usual: Coverage) -> Options {
        Options::new()
            .coverage(if self.is_crisp {
                Coverage::Aliased
            } else {
                usual
            })
            .rule(self.rule.into())
            .transform(self.transform.into())
    }
}

/// An SVG file, fitted to a canvas.
pub struct Drawing {
    /// The canvas's width and height, in pixels.
    pub size: (u32, u32),
    /// From the back to the front.
    pub fills: Vec<Fill>,
    skipped: BTreeMap<&'static str, usize>,
}

impl Drawing {
    /// Reads `file`, or else the world map. A side that is not given follows the drawing's shape.
    pub fn load(
        file: Option<&Path>,
        width: Option<u32>,
        height: Option<u32>,
    ) -> Result<Self, String> {
        let name = file.unwrap_or(Path::new("world.svg")).display();
        let bytes = file.map_or(Ok(WORLD.to_vec()), std::fs::read);
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
        let drawing = Self::parse(&bytes, width, height)
            .map_err(|Fault { line, cause }| format!("{name}:{line}: {cause}"))?;
        match drawing.size {
            (width, height) if width.max(height) > GUARD as u32 => Err(format!(
                "{name} would be {width} × {height} pixels, but a side can be at most {GUARD}"
            )),
            _ => Ok(drawing),
        }
    }

    /// Prints what was left out, if anything was.
    pub fn report_skipped(&self) -> std::io::Result<()> {
        for (what, count) in &self.skipped {
            writeln!(stdout(), "skipped {what}: {count}")?;
        }
        Ok(())
    }

    fn parse(bytes: &[u8], width: Option<u32>, height: Option<u32>) -> Result<Self, Fault> {
        let text = xml::decode(bytes)?;
        let document = xml::parse(&text)?;
        let tree = simplify(&document)?;
        let (size, transform) = fit(tree.size(), width, height);
        let mut drawing = Self {
            size,
            fills: Vec::new(),
            skipped: BTreeMap::new(),
        };
        drawing.add_group(tree.root(), transform, 1.0);
        for node in document.descendants() {
            for (tag, what) in UNDRAWN_ELEMENTS {
                drawing.skip_if(node.has_tag_name(tag), what);
            }
        }
        Ok(drawing)
    }

    fn add_group(&mut self, group: &Group, transform: Transform, opacity: f32) {
        let transform = transform.pre_concat(group.transform());
        let opacity = opacity * group.opacity().get();
        let fills_before = self.fills.len();
        for node in group.children() {
            match node {
                Node::Group(group) => self.add_group(group, transform, opacity),
                Node::Path(path) if path.is_visible() => self.add_path(path, transform, opacity),
                _ => {}
            }
        }
        // On a single fill, the group's opacity is just that fill's.
        let is_layer = group.opacity().get() < 1.0 && self.fills.len() > fills_before + 1;
        self.skip_if(is_layer, "group opacity (each fill is faded by itself)");
        self.skip_if(group.clip_path().is_some(), "clips (drawn unclipped)");
        self.skip_if(group.mask().is_some(), "masks (drawn unmasked)");
        self.skip_if(!group.filters().is_empty(), "filters (drawn unfiltered)");
        let blends = group.blend_mode() != BlendMode::Normal;
        self.skip_if(blends, "blend modes (drawn source-over)");
    }

    fn add_path(&mut self, path: &usvg::Path, transform: Transform, opacity: f32) {
        self.skip_if(path.stroke().is_some(), "strokes");
        let Some(fill) = path.fill() else { return };
        let alpha = (255.0 * opacity * fill.opacity().get()).round() as u8;
        match fill.paint() {
            Paint::Color(color) => self.fills.push(Fill {
                path: path.data().clone(),
                transform,
                rule: match fill.rule() {
                    usvg::FillRule::NonZero => FillRule::Winding,
                    usvg::FillRule::EvenOdd => FillRule::EvenOdd,
                },
                color: ColorU8::from_rgba(color.red, color.green, color.blue, alpha),
                is_crisp: !path.rendering_mode().use_shape_antialiasing(),
            }),
            Paint::LinearGradient(_) | Paint::RadialGradient(_) => self.skip_if(true, "gradients"),
            Paint::Pattern(_) => self.skip_if(true, "patterns"),
        }
    }

    fn skip_if(&mut self, present: bool, what: &'static str) {
        if present {
            *self.skipped.entry(what).or_default() += 1;
        }
    }
}

/// Has usvg resolve styles, units and references.
fn simplify(document: &usvg::roxmltree::Document<'_>) -> Result<usvg::Tree, Fault> {
    if log::set_logger(&Warnings).is_ok() {
        log::set_max_level(log::LevelFilter::Warn);
    }
    // Images are not drawn, so no file that one names is opened.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    let resolvers = usvg::Resolvers { image_href };
    usvg::Tree::from_xmltree(document, &usvg::Options::default(), &resolvers)
        .map_err(|error| Fault::of(document.root_element(), error))
}

/// Shows what usvg says of the values and shapes that it cannot use.
struct Warnings;

impl log::Log for Warnings {
    fn enabled(&self, about: &log::Metadata<'_>) -> bool {
        about.target().starts_with("usvg")
    }

    fn log(&self, record: &log::Record<'_>) {
        if self.enabled(record.metadata()) {
            eprintln!("warning: {}", record.args());
        }
    }

    fn flush(&self) {}
}

/// The canvas, and the transform that centres a drawing of `size` on it.
fn fit(size: usvg::Size, width: Option<u32>, height: Option<u32>) -> ((u32, u32), Transform) {
    let scales = [
        width.map(|width| width as f32 / size.width()),
        height.map(|height| height as f32 / size.height()),
    ];
    let scale = scales.into_iter().flatten().reduce(f32::min).unwrap_or(1.0);
    let side = |given: Option<u32>, own: f32| match given {
        Some(pixels) => (pixels, (pixels as f32 - own * scale) / 2.0),
        None => (((own * scale).round() as u32).max(1), 0.0),
    };
    let ((width, left), (height, top)) = (side(width, size.width()), side(height, size.height()));
    let transform = Transform::from_row(scale, 0.0, 0.0, scale, left, top);
    ((width, height), transform)
}

/// Reads a width or a height from the command line.
pub fn pixels(text: &str) -> Result<u32, String> {
    let side = text.parse().ok();
    side.filter(|side| (1..=GUARD as u32).contains(side))
        .ok_or(format!(
            "expected a whole number of pixels from 1 to {GUARD}"
        ))
}
