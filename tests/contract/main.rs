//! The pixel contract, clause by clause, against the oracles.

#[path = "../oracle/mod.rs"]
mod oracle;

mod oracles;
