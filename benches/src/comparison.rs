//! A table in which each row times a few jobs beside one another.

use crate::job::{Entrant, Job};
use crate::table::{Table, ratio};
use crate::timing::Timer;

/// How much ink a byte of a picture holds.
pub type Ink = fn(u8) -> u32;

/// What the first job of a row is to the others.
#[derive(Clone, Copy)]
pub enum First {
    /// spanfill, against peers that must leave about as much ink. The last column is its speed as a
    /// multiple of the fastest one's.
    Ours(Ink),
    /// The plainest way. Each of the others also gets its time as a multiple of this one's.
    Base,
}

pub struct Comparison {
    table: Table,
    first: First,
    timer: Timer,
}

impl Comparison {
    /// `headings` name the rows, and then each job.
    pub fn new(headings: &[&str], first: First, timer: Timer) -> Self {
        let last = matches!(first, First::Ours(_)).then_some("vs fastest");
        let table = Table::new(headings.iter().copied().chain(last));
        Self {
            table,
            first,
            timer,
        }
    }

    /// Times the jobs, and shows their µs times `scale`.
    pub fn row<'a>(&mut self, name: &str, scale: f64, jobs: impl IntoIterator<Item = Entrant<'a>>) {
        let mut jobs: Vec<_> = jobs.into_iter().flatten().collect();
        let times = self.timer.jobs(&mut jobs);
        let mut cells: Vec<_> = times
            .iter()
            .map(|time| format!("{:.0}", time * scale))
            .collect();
        match self.first {
            First::Ours(ink) => {
                assert_same_ink(name, &mut jobs, ink);
                let fastest = times[1..].iter().copied().reduce(f64::min);
                cells.push(fastest.map_or("–".into(), |time| ratio(time / times[0])));
            }
            First::Base => {
                for (cell, time) in cells.iter_mut().zip(&times).skip(1) {
                    *cell += &format!(" ({})", ratio(time / times[0]));
                }
            }
        }
        self.table.row(name, cells);
    }

    pub fn print(&self, title: &str, explanation: &str) {
        println!("## {title}\n\n{explanation}\n");
        self.table.print();
    }
}

/// A time counts only for the whole picture.
fn assert_same_ink(name: &str, jobs: &mut [Box<dyn Job + '_>], ink: Ink) {
    let total =
        |job: &mut Box<dyn Job + '_>| job.picture().iter().map(|&byte| f64::from(ink(byte))).sum();
    let totals: Vec<f64> = jobs.iter_mut().map(total).collect();
    let is_near = |total: &f64| (total / totals[0] - 1.0).abs() < 0.05;
    assert!(
        totals.iter().all(is_near),
        "{name}: the pictures differ, with ink of {totals:?}"
    );
}
