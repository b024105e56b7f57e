//! Seeded property tests that hold each route and each SIMD form equal to the scalar one.

pub(crate) mod batches;
pub(crate) mod blitters;
pub(crate) mod cells;
mod exact;
mod geometry;
mod routes;
