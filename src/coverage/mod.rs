//! Coverage as plain data: all that passes from the filling to the compositing.
//!
//! A fill gives [`Batch`]es of four kinds, and any of them can be read as [`Row`]s. Nothing here
//! knows of a blend, a clip mask or a pixel format.

mod batch;
mod coalescer;
mod gaps;
mod row;
mod run_finder;
mod run_list;
mod span;
mod stored;
mod strip_writer;

pub(crate) use batch::{Batch, Dense, Intake, RectCoverage, Runs, Sink, Strips};
pub(crate) use coalescer::Coalescer;
pub(crate) use gaps::Gaps;
pub(crate) use row::{Levels, Row, STRIP, padded_from};
pub(crate) use run_finder::{Run, RunFinder};
pub(crate) use run_list::{RUNS, RunList};
pub use span::Span;
pub(crate) use stored::StoredStrips;
pub(crate) use strip_writer::StripWriter;
