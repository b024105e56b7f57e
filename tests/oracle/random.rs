//! Seeded properties.

use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};
use std::ops::{Range, RangeInclusive};

/// Runs `property` on `cases` random sources, the same ones each time. It fails by panicking.
///
/// `SPANFILL_CASES=100` runs a hundred times as many, and `SPANFILL_SEED=2` runs other ones.
pub fn check(cases: u64, property: fn(Random)) {
    let [factor, seed] = ["SPANFILL_CASES", "SPANFILL_SEED"].map(|name| {
        let parse = |text: String| {
            text.parse()
                .unwrap_or_else(|_| panic!("{name} is no whole number"))
        };
        std::env::var(name).map_or(1, parse)
    });
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, seed))
        .tests(cases * factor)
        .max_tests(cases * factor)
        .quickcheck(Property(property));
}

/// Names the source of a case that panics, which quickcheck alone does not.
struct Property(fn(Random));

impl Testable for Property {
    fn result(&self, source: &mut Gen) -> TestResult {
        let random = Random::arbitrary(source);
        match std::panic::catch_unwind(|| self.0(random.clone())) {
            Ok(()) => TestResult::passed(),
            Err(_) => TestResult::error(format!("failed for {random:?}")),
        }
    }
}

/// A source of random numbers (SplitMix64). A failed property prints its own, as `Random(seed)`,
/// which replays that case.
#[derive(Clone, Debug)]
pub struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn int(&mut self, range: RangeInclusive<i32>) -> i32 {
        let count = u64::from(range.end().abs_diff(*range.start())) + 1;
        range
            .start()
            .wrapping_add_unsigned((self.bits() % count) as u32)
    }

    pub fn real(&mut self, range: Range<f64>) -> f64 {
        let fraction = (self.bits() >> 11) as f64 / (1u64 << 53) as f64;
        range.start + fraction * (range.end - range.start)
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.bits().is_multiple_of(count)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.bits() as usize % choices.len()]
    }

    /// A list of a random length, with items from `item`.
    pub fn list<T>(
        &mut self,
        len: RangeInclusive<i32>,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.int(len)).map(|_| item(self)).collect()
    }
}

impl Arbitrary for Random {
    fn arbitrary(source: &mut Gen) -> Self {
        // quickcheck favours 0, 1 and the maximum, so one draw alone would repeat cases.
        let draws = [(); 8].map(|()| u64::arbitrary(source));
        Self(draws.iter().fold(0, |seed, draw| Self(seed ^ draw).bits()))
    }
}
