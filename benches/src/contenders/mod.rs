//! The rasterizers, each called as its own users would call it, on one thread.

#[cfg(blend2d)]
mod blend2d;
mod canvas;
#[cfg(freetype)]
mod freetype;
mod glyph;
pub mod ours;

use crate::scenes::Scene;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Mode {
    Aliased,
    Smooth,
    Exact,
}

impl Mode {
    pub fn what_peers_do(self) -> &'static str {
        match self {
            Self::Aliased => "Blend2D has no aliased fill; where it is listed, it is anti-aliased.",
            Self::Smooth => "Every contender uses its anti-aliased fill.",
            Self::Exact => "No peer has this mode, so they use their anti-aliased fill.",
        }
    }
}

/// A scene made ready in one library's own path type.
pub trait Job {
    /// Draws the scene. Only this is timed.
    fn draw(&mut self);

    /// What it draws on.
    fn pixels(&mut self) -> &mut [u8];

    /// What it drew last.
    fn picture(&mut self) -> &[u8] {
        self.pixels()
    }
}

/// A job, if the library can draw that scene in that mode.
pub type Entrant<'a> = Option<Box<dyn Job + 'a>>;
pub type Prepare = fn(&Scene, Mode) -> Entrant<'_>;

/// spanfill comes first and tiny-skia second: both draw every scene in every mode.
pub const ALL: &[(&str, Prepare)] = &[
    ("spanfill", ours::prepare),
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
    #[cfg(not(blend2d))]
    "Blend2D",
];

/// A job that draws on plain bytes.
fn on_bytes<'a>(scene: &Scene, draw: impl FnMut(&mut [u8]) + 'a) -> Entrant<'a> {
    struct OnBytes<F>(Vec<u8>, F);

    impl<F: FnMut(&mut [u8])> Job for OnBytes<F> {
        fn draw(&mut self) {
            (self.1)(&mut self.0);
        }

        fn pixels(&mut self) -> &mut [u8] {
            &mut self.0
        }
    }

    Some(Box::new(OnBytes(vec![0; scene.bytes()], draw)))
}
