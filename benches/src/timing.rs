//! Times several jobs in turns, so that a noisy machine slows them all alike.

use crate::job::Job;
use std::time::{Duration, Instant};

const MIN_ROUNDS: usize = 5;

#[derive(Clone, Copy)]
pub struct Timer {
    budget: Duration,
}

impl Timer {
    pub fn new(budget: Duration) -> Self {
        Self { budget }
    }

    /// The median µs that each job takes to draw on a cleared picture.
    pub fn jobs(self, jobs: &mut [Box<dyn Job + '_>]) -> Vec<f64> {
        self.medians(jobs.len(), |index| {
            jobs[index].pixels().fill(0);
            micros(|| jobs[index].draw())
        })
    }

    /// The median of what `measure` returns for each of `count` jobs.
    pub fn medians(self, count: usize, mut measure: impl FnMut(usize) -> f64) -> Vec<f64> {
        let mut times = vec![Vec::new(); count];
        let (start, mut rounds) = (Instant::now(), 0);
        while rounds < MIN_ROUNDS || start.elapsed() < self.budget {
            for (job, times) in times.iter_mut().enumerate() {
                times.push(measure(job));
            }
            rounds += 1;
        }
        let median =
            |mut times: Vec<f64>| *times.select_nth_unstable_by(rounds / 2, f64::total_cmp).1;
        times.into_iter().map(median).collect()
    }
}

/// This thread's CPU time for `work`, which leaves out the time that other programs took.
#[cfg(unix)]
pub fn micros(work: impl FnOnce()) -> f64 {
    use rustix::time::{ClockId, clock_gettime};
    let start = clock_gettime(ClockId::ThreadCPUTime);
    work();
    let taken = clock_gettime(ClockId::ThreadCPUTime) - start;
    taken.tv_sec as f64 * 1e6 + taken.tv_nsec as f64 / 1e3
}

// Windows counts CPU time in steps of milliseconds.
#[cfg(not(unix))]
pub use wall_micros as micros;

/// How long `work` takes by the clock on the wall.
pub fn wall_micros(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e6
}
