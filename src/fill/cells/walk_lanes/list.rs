//! The list of steps that are still to be taken.

use super::LANES;
use super::edges::{Edges, MAX_STEPS, PackedEdge};
use crate::Error;
use crate::memory::Grow;
use alloc::vec::Vec;
use fearless_simd::{i32x4, i32x8, prelude::*, u8x16, u16x8, u16x16};

/// The edges that wait together. An edge's place among them is a byte, counted in halves of an
/// edge, as that is the largest unit that an address can be scaled by.
const MAX_EDGES: usize = 128;

/// The list is full once it is this long.
const MAX_LISTED: usize = 1024;

/// The steps that are written at once.
const WRITE: usize = 16;

/// The most steps that may be listed at once.
pub(super) const MAX_PUSH: usize = MAX_STEPS;

const CAPACITY: usize = MAX_LISTED + MAX_PUSH + WRITE;

/// Added to the number of a step that only tells the next where its edge enters, and adds nothing.
pub(super) const SILENT: u16 = 1 << 15;

/// Packed edges end to end, so many that no place in a byte is out of bounds.
type Table = [i32; 4 * (MAX_EDGES + 1)];

#[derive(Default)]
pub(super) struct List {
    edges: Vec<PackedEdge>,
    edge_count: usize,
    /// For each step, up to `len`: the place of its edge, and its number along that edge.
    places: Vec<u8>,
    numbers: Vec<u16>,
    len: usize,
}

impl List {
    #[inline(always)]
    pub(super) fn prepare(&mut self) -> Result<(), Error> {
        self.edges.grow_to(MAX_EDGES + 1, [0; 4])?;
        self.places.grow_to(CAPACITY, 0)?;
        self.numbers.grow_to(CAPACITY, 0)
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.edge_count == 0
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.len >= MAX_LISTED || self.edge_count == MAX_EDGES
    }

    /// Lists `count` steps from the `first` on, for each of the `used` first of `edges`.
    #[inline(always)]
    pub(super) fn push<S: Simd>(
        &mut self,
        edges: Edges<S>,
        firsts: i32x8<S>,
        counts: i32x8<S>,
        used: usize,
    ) {
        edges.pack(&mut self.edges[self.edge_count..][..LANES]);
        let ramp = u16x16::from_fn(firsts.simd, |lane| lane as u16);
        let (places, numbers) = (&mut self.places[..CAPACITY], &mut self.numbers[..CAPACITY]);
        let (mut len, mut place) = (
            self.len,
            u8x16::splat(firsts.simd, 2 * self.edge_count as u8),
        );
        let ranges = firsts.to_array().into_iter().zip(counts.to_array());
        for (first, count) in ranges.take(used) {
            let (mut at, mut steps) = (len, ramp + first as u16);
            len += count as u32 as usize;
            // Writing too many is harmless, and makes a second turn rare.
            while at <= CAPACITY - WRITE {
                place.store_slice(&mut places[at..at + WRITE]);
                steps.store_slice(&mut numbers[at..at + WRITE]);
                (at, steps) = (at + WRITE, steps + WRITE as u16);
                if at >= len {
                    break;
                }
            }
            place += 2;
        }
        (self.len, self.edge_count) = (len, self.edge_count + LANES);
    }

    /// Makes the first step silent in some `lanes` of the edges that were listed last.
    #[inline(always)]
    pub(super) fn silence(&mut self, counts: [i32; LANES], lanes: u64) {
        let mut at = self.len;
        for lane in (0..LANES).rev() {
            at -= counts[lane] as usize;
            self.numbers[at] |= SILENT * u16::from((lanes >> lane & 1 == 1) & (counts[lane] > 0));
        }
    }

    /// Empties the list, and gives its steps in batches of up to `groups` groups of eight.
    #[inline(always)]
    pub(super) fn take(&mut self, groups: usize) -> impl Iterator<Item = Listed<'_>> {
        let len = core::mem::take(&mut self.len);
        self.edge_count = 0;
        // Any real step will do to fill up the last group.
        let (place, number) = (self.places[0], self.numbers[0]);
        self.places[len..][..LANES].fill(place);
        self.numbers[len..][..LANES].fill(number);
        let edges = self.edges.as_flattened().first_chunk();
        let (places, _) = self.places[..len.next_multiple_of(LANES)].as_chunks();
        let batches = places
            .chunks(groups)
            .zip(self.numbers.as_chunks().0.chunks(groups));
        batches
            .enumerate()
            .map_while(move |(index, (places, numbers))| {
                let in_last_group = len - (index * groups + places.len() - 1) * LANES;
                Some(Listed {
                    edges: edges?,
                    places,
                    numbers,
                    in_last_group,
                })
            })
    }
}

/// A batch of steps, in groups of eight.
#[derive(Clone, Copy)]
pub(super) struct Listed<'a> {
    edges: &'a Table,
    places: &'a [[u8; LANES]],
    numbers: &'a [[u16; LANES]],
    /// The lanes of the last group from this one on only fill it up.
    pub(super) in_last_group: usize,
}

type Group<'a> = (&'a [u8; LANES], &'a [u16; LANES]);

impl<'a> Listed<'a> {
    #[inline(always)]
    pub(super) fn groups(self) -> impl ExactSizeIterator<Item = Group<'a>> {
        self.places.iter().zip(self.numbers)
    }

    /// A group's edges, and the numbers of its steps.
    #[inline(always)]
    pub(super) fn load<S: Simd>(
        self,
        simd: S,
        (places, numbers): Group<'_>,
    ) -> (Edges<S>, i32x8<S>) {
        let mut packed = [i32x4::splat(simd, 0); LANES];
        for (packed, &place) in packed.iter_mut().zip(places) {
            *packed = i32x4::from_slice(simd, &self.edges[2 * usize::from(place)..][..4]);
        }
        let (low, high) = u16x8::simd_from(simd, *numbers).widen();
        (Edges::unpack(packed), low.combine(high).cast_signed())
    }
}
