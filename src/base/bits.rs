//! Sets of bits.

use super::error::Error;
use super::memory::Grow;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

/// The numbers of the bits that are set, from the lowest up.
pub(crate) struct SetBits(pub(crate) u64);

impl Iterator for SetBits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let bit = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(bit)
    }
}

/// A set of numbers below a bound.
#[derive(Default)]
pub(crate) struct BitSet {
    words: Vec<u64>,
    /// The words that the bound needs. Those after them are left from a higher one.
    used: usize,
}

impl BitSet {
    /// Sets the bound of a set that is empty.
    #[inline]
    pub(crate) fn set_bound(&mut self, bound: usize) -> Result<(), Error> {
        self.used = bound.div_ceil(64);
        self.words.grow_to(self.used, 0)
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, number: usize) {
        self.words[number / 64] |= 1 << (number % 64);
    }

    /// Calls `each` with the numbers from the lowest up, and leaves the set empty.
    ///
    /// Which words have any is hard to predict. So those are listed first, without a branch, and then
    /// one loop takes a number at each turn.
    #[inline(always)]
    pub(crate) fn drain(&mut self, mut each: impl FnMut(usize)) {
        const LISTED: usize = 32;
        let (words, mut next) = (&mut self.words[..self.used], 0);
        let (mut listed, mut firsts) = ([0; LISTED + 1], [0; LISTED]);
        while next < words.len() {
            let mut count = 0;
            while count < LISTED && next < words.len() {
                (listed[count], firsts[count]) = (words[next], 64 * next);
                count += (words[next] != 0) as usize;
                (words[next], next) = (0, next + 1);
            }
            let (mut at, mut bits) = (0, listed[0]);
            while at < count {
                each(firsts[at] + bits.trailing_zeros() as usize);
                let rest = bits & (bits - 1);
                bits = select_unpredictable(rest == 0, listed[at + 1], rest);
                at += (rest == 0) as usize;
            }
        }
    }
}

/// `index % N`, for an index that is known to be under `N`. The remainder drops the bounds check.
#[inline(always)]
pub(crate) fn below<const N: usize>(index: usize) -> usize {
    debug_assert!(index < N, "{index} is not under {N}");
    index % N
}
