//! Keeps the hidden methods of public traits to this crate.

/// No other crate can name or make this, so none can call or override a method that takes it.
#[derive(Clone, Copy, Debug)]
pub struct Sealed;
