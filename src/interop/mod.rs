//! Other crates' shapes, transforms and targets.
