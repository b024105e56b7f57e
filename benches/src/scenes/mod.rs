//! What is drawn. Paths are in pixels, closed, and in kurbo's type, which no contender is timed on
//! converting.

mod generated;
mod glyphs;
mod map;

use crate::truth::Truth;
pub use glyphs::{Slot, Text};
use kurbo::BezPath;
use std::cell::OnceCell;

/// Makes a scene, given its name.
type Make = fn(&'static str) -> Scene;

pub const ALL: [(&str, Make); 11] = [
    ("cff-12", |name| glyphs::atlas(name, glyphs::CFF, 12.0)),
    ("truetype-16", |name| {
        glyphs::atlas(name, glyphs::TRUETYPE, 16.0)
    }),
    ("truetype-64", |name| {
        glyphs::atlas(name, glyphs::TRUETYPE, 64.0)
    }),
    ("cff-128", |name| glyphs::atlas(name, glyphs::CFF, 128.0)),
    ("world", map::world),
    ("tile", map::tile),
    ("counties", generated::counties),
    ("triangles-8", |name| generated::triangles(name, 8, 64)),
    ("triangles-50", |name| generated::triangles(name, 50, 20)),
    ("tangles", generated::tangles),
    ("curves", generated::curves),
];

/// One fill.
pub struct Figure {
    pub path: BezPath,
    pub even_odd: bool,
    /// RGBA, with straight alpha.
    pub color: [u8; 4],
}

pub struct Scene {
    pub name: &'static str,
    pub width: usize,
    pub height: usize,
    pub figures: Vec<Figure>,
    /// With text, the picture is an 8-bit atlas of its glyphs. Without, it is an RGBA canvas.
    pub text: Option<Text>,
    truth: OnceCell<Truth>,
}

impl Scene {
    fn new(name: &'static str, width: usize, height: usize, figures: Vec<Figure>) -> Self {
        Self {
            name,
            width,
            height,
            figures,
            text: None,
            truth: OnceCell::new(),
        }
    }

    pub fn is_atlas(&self) -> bool {
        self.text.is_some()
    }

    pub fn channels(&self) -> usize {
        if self.is_atlas() { 1 } else { 4 }
    }

    pub fn bytes(&self) -> usize {
        self.width * self.height * self.channels()
    }

    pub fn truth(&self) -> &Truth {
        self.truth.get_or_init(|| Truth::of(self))
    }
}

impl Figure {
    fn new(path: BezPath, color: [u8; 4]) -> Self {
        Self {
            path,
            even_odd: false,
            color,
        }
    }
}
