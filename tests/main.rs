//! The tests of the public API, as one program, so that what they share is compiled once.
//!
//! `cargo test glyphs::` runs one module.

mod against_tiny_skia;
mod allocation;
mod bad_input;
mod cargo;
mod contract;
mod examples;
mod fixtures;
mod fuzz;
mod glyphs;
mod interop;
mod moving_from_tiny_skia;
mod oracle;

#[test]
fn all_holds_on_the_scalar_back_end_too() {
    oracle::rerun_on_scalar(&[
        "allocation::",
        "bad_input::",
        "contract::",
        "fuzz::",
        "_tiny_skia::",
    ]);
}
