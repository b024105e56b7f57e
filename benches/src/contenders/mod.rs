//! The rasterizers, each called as its own users would call it, on one thread.

#[cfg(blend2d)]
pub mod blend2d;
pub mod canvas;
#[cfg(freetype)]
mod freetype;
mod glyph;
pub mod ours;
#[cfg(pixman)]
pub mod pixman;

use crate::job::{Entrant, Mode};
use crate::scene::Scene;

pub type Prepare = fn(&Scene, Mode) -> Entrant<'_>;

/// tiny-skia comes first. It draws every scene, aliased and not.
pub const PEERS: &[(&str, Prepare)] = &[
    ("tiny-skia", canvas::tiny_skia),
    ("vello_cpu", canvas::vello),
    ("zeno", glyph::zeno),
    ("ab_glyph", glyph::ab_glyph),
    ("fontdue", glyph::fontdue),
    #[cfg(freetype)]
    ("FreeType", freetype::prepare),
    #[cfg(blend2d)]
    ("Blend2D", blend2d::prepare),
];

pub const MISSING: &[&str] = &[
    #[cfg(not(freetype))]
    "FreeType",
    #[cfg(not(pixman))]
    "pixman",
    #[cfg(not(blend2d))]
    "Blend2D",
];
