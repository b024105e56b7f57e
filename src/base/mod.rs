//! What every other folder needs: points and rectangles, the error type, and a few tools.

mod bits;
mod error;
mod memory;
mod point;
mod rect;
mod sealed;
mod sorting;

pub(crate) use bits::{BitSet, SetBits, below};
pub use error::Error;
pub(crate) use memory::{Grow, only};
pub use point::Point;
pub use rect::Rect;
pub(crate) use sealed::Sealed;
pub(crate) use sorting::{sort, sort_few};
