//! A [`Path`] as SVG path data.

#[cfg(feature = "svg")]
mod arc;
#[cfg(feature = "svg")]
pub(crate) mod read;

use super::path::{Command, Path};
use core::fmt;

/// Prints SVG path data, with every digit that it takes to read the very same path back.
///
/// ```
/// let mut builder = spanfill::Path::builder();
/// builder.move_to(1.0, 1e-7);
/// builder.quad_to(2.5, 1e20, -4.0, 1.0 / 3.0);
/// assert_eq!(builder.finish()?.to_string(), "M1 1e-7 Q2.5 1e20 -4 0.3333333333333333 Z");
/// # Ok::<(), spanfill::Error>(())
/// ```
impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = |index| if index == 0 { "" } else { " " };
        for (index, command) in self.commands().enumerate() {
            let (letter, points): (_, &[_]) = match command {
                Command::MoveTo(to) => ('M', &[to]),
                Command::LineTo(to) => ('L', &[to]),
                Command::QuadTo(a, to) => ('Q', &[a, to]),
                Command::CubicTo(a, b, to) => ('C', &[a, b, to]),
                Command::Close => ('Z', &[]),
            };
            write!(f, "{}{letter}", gap(index))?;
            for (index, point) in points.iter().enumerate() {
                write!(f, "{}{} {}", gap(index), Number(point.x), Number(point.y))?;
            }
        }
        Ok(())
    }
}

/// A finite number, spelled so that both SVG and TOML read it back to the same bits.
pub(crate) struct Number(pub(crate) f64);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Comparing bits leaves -0.0 its sign. `Debug` has exponents, and `Display` has not.
        let whole = self.0 as i32;
        if f64::from(whole).to_bits() == self.0.to_bits() {
            write!(f, "{whole}")
        } else {
            write!(f, "{:?}", self.0)
        }
    }
}
