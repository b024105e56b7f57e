//! What is drawn. [`ALL`] has the scenes of the main race.

pub mod artwork;
pub mod generated;
pub mod glyphs;
pub mod map;
pub mod scattered;

use crate::scene::Scene;

/// Makes a scene, given its name.
type Make = fn(&'static str) -> Scene;

pub const ALL: [(&str, Make); 13] = [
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
    ("artwork", |name| artwork::grid(name, 320)),
    ("thumbnails", |name| artwork::grid(name, 56)),
    ("counties", generated::counties),
    ("triangles-8", |name| generated::triangles(name, 8, 64)),
    ("triangles-50", |name| generated::triangles(name, 50, 20)),
    ("tangles", generated::tangles),
    ("curves", generated::curves),
];
