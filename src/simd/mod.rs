//! The SIMD back end: the scalar back end's very bits, sooner.
//!
//! It uses `fearless_simd`, so this crate has no `unsafe`. Each architecture has one level of vector
//! instructions, so everything is compiled once. Only what is `#[inline(always)]` into a call of
//! [`token::vectorize`] gets those instructions.
//!
//! | here | in place of | by |
//! |---|---|---|
//! | [`snap`], [`snap_trapezoid`] | snapping one coordinate at a time | the same floats, in lanes |
//! | [`rect`] | [`fill::rect`](crate::fill::rect) | the same integers, in lanes |
//! | [`triangle`], [`convex`], [`polygon`] | walkers side by side | [`lines`] evaluated in floats, a row in each lane |
//! | [`cells`] | a walker for each edge, and runs | a flat list of steps, and sparse strips |
//! | [`exact`], [`mosaic`] | their inner loops | lanes, and two algorithms of their own |
//! | [`blit`], [`spans`] | blending and coalescing row by row | a strip at a time |
//!
//! A file with another algorithm begins with its argument for exactness. What is beyond its bit
//! budget, it hands to the scalar form. The tests in `equivalence` hold the two back ends equal.

pub(crate) mod blit;
pub(crate) mod cells;
pub(crate) mod convex;
pub(crate) mod exact;
mod lines;
pub(crate) mod mosaic;
mod ops;
pub(crate) mod polygon;
pub(crate) mod rect;
pub(crate) mod snap;
pub(crate) mod snap_trapezoid;
pub(crate) mod spans;
#[cfg(test)]
mod tests;
pub(crate) mod token;
pub(crate) mod triangle;

use crate::simd::cells::CellsMemory;
use crate::simd::exact::ExactMemory;
use crate::simd::mosaic::MosaicMemory;

/// The scratch memory that only this back end needs.
#[derive(Default)]
pub(crate) struct SimdMemory {
    pub(crate) cells: CellsMemory,
    pub(crate) exact: ExactMemory,
    pub(crate) mosaic: MosaicMemory,
}
