//! Work that is made ready beforehand, so that only its drawing is timed.

use spanfill::{Coverage, Options};

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Mode {
    Aliased,
    Smooth,
    Exact,
}

impl Mode {
    pub const ALL: [Self; 3] = [Self::Aliased, Self::Smooth, Self::Exact];

    pub fn coverage(self) -> Coverage {
        match self {
            Self::Aliased => Coverage::Aliased,
            Self::Smooth => Coverage::Smooth,
            Self::Exact => Coverage::Exact,
        }
    }

    pub fn options(self) -> Options {
        Options::new().coverage(self.coverage())
    }

    /// The mode of the peers that this one races. They have one anti-aliased fill.
    pub fn of_peers(self) -> Self {
        match self {
            Self::Aliased => Self::Aliased,
            Self::Smooth | Self::Exact => Self::Smooth,
        }
    }
}

/// Something to draw, in one library's own types.
pub trait Job {
    /// Draws it. Only this is timed.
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

/// A job that draws on `len` plain bytes.
pub fn on_bytes<'a>(len: usize, draw: impl FnMut(&mut [u8]) + 'a) -> Entrant<'a> {
    struct OnBytes<F>(Vec<u8>, F);

    impl<F: FnMut(&mut [u8])> Job for OnBytes<F> {
        fn draw(&mut self) {
            (self.1)(&mut self.0);
        }

        fn pixels(&mut self) -> &mut [u8] {
            &mut self.0
        }
    }

    Some(Box::new(OnBytes(vec![0; len], draw)))
}
