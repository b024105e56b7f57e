//! The coverage modes, as words on a command line.

use spanfill::Coverage;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Mode {
    /// A pixel gets its true area, even where outlines cross
    Exact,
    /// A pixel gets its signed area
    Smooth,
    /// A pixel is full if its centre is inside
    Aliased,
    /// A pixel is full if the shape reaches into it at all
    Touched,
}

impl From<Mode> for Coverage {
    fn from(mode: Mode) -> Self {
        match mode {
            Mode::Exact => Self::Exact,
            Mode::Smooth => Self::Smooth,
            Mode::Aliased => Self::Aliased,
            Mode::Touched => Self::Touched,
        }
    }
}
