//! Uses every public item of the release at commit 6d0972f, as a user's program could. The
//! module `second` does so for the next release.
//!
//! It is frozen: if it stops building or running, the library has broken its promise, and it is the
//! library that must change. What the first release has behind a feature is only compiled.

#![allow(dead_code)]

/// Holds each of some types to a list of bounds.
macro_rules! implement {
    ($($type:ty),+ => $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: ?Sized + $($bounds)+>() {}
            $(check::<$type>();)+
        };
    };
}

mod edges;
mod filling;
#[cfg(feature = "fixture")]
mod fixtures;
mod geometry;
mod glyphs;
mod interop;
mod second;
mod targets;

use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// The auto traits of a type that may hold a `&mut`.
trait Borrowing: Send + Sync + Unpin + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + RefUnwindSafe> Borrowing for T {}

/// Every auto trait, and what nearly every type has.
trait Owning: Borrowing + UnwindSafe + Clone + Debug {}
impl<T: Borrowing + UnwindSafe + Clone + Debug> Owning for T {}

trait Value: Owning + Copy + PartialEq {}
impl<T: Owning + Copy + PartialEq> Value for T {}

trait Key: Value + Eq + Hash {}
impl<T: Value + Eq + Hash> Key for T {}

/// An `impl Trait` that a function returns shows its auto traits too.
fn borrowing<T: Borrowing>(value: T) -> T {
    value
}

fn unwind_safe<T: Borrowing + UnwindSafe>(value: T) -> T {
    value
}

fn main() -> Result<(), spanfill::Error> {
    edges::run()?;
    filling::run()?;
    geometry::run()?;
    glyphs::run()?;
    targets::run()?;
    second::run()
}
