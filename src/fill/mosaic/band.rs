//! A mosaic's cells for one band of rows, and their sum.
//!
//! Bit budget: a share has 15 bits and a channel 16, which leaves 32 of a cell's for overlaps.

use super::super::cells::{FULL, Patch};
use super::super::queue::Strand;
use crate::edge::{Piece, Visit};
use crate::geometry::{Edge, Outline, Rect, Ticks};
use crate::picture::Color;
use alloc::vec::Vec;

/// Premultiplied red, green, blue and alpha, of which [`ONE`] is the most; or a difference of two.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::fill) struct Weight(pub(super) [i32; 4]);

pub(super) const ONE: i32 = u16::MAX as i32;

impl From<Color> for Weight {
    #[inline]
    fn from(color: Color) -> Self {
        let [red, green, blue, alpha] = color.to_array().map(u32::from);
        Self([red, green, blue, 255].map(|channel| ((channel * alpha * 257 + 127) / 255) as i32))
    }
}

impl Weight {
    #[inline(always)]
    pub(super) fn times(self, factor: i32) -> Self {
        Self(self.0.map(|channel| channel.wrapping_mul(factor)))
    }
}

/// Sums of area times weight, less those of the pixel on the left.
pub(super) type Cell = [i64; 4];

/// Where a row's sum starts, so that a shift rounds it.
pub(super) const HALF: Cell = [FULL as i64 / 2; 4];

#[derive(Default)]
pub(super) struct Band {
    pub(super) area: Rect,
    /// Each row has one more than the area, for what lies beyond it.
    pub(super) cells: Vec<Cell>,
    /// That of the edge at hand.
    weight: Weight,
}

impl Band {
    #[inline]
    pub(super) fn add_edge(&mut self, edge: &Edge, weight: Weight) {
        self.weight = weight;
        edge.pieces(self.area, self);
    }

    #[inline(always)]
    pub(super) fn add_patch(&mut self, patch: Patch, weight: Weight) {
        let start = self.index(patch.x, patch.y);
        add(&mut self.cells[start], patch.area, weight);
        add(
            &mut self.cells[start + patch.width as usize],
            -patch.area,
            weight,
        );
    }

    #[inline(always)]
    fn index(&self, x: i32, y: i32) -> usize {
        let area = self.area;
        (y - area.y()) as usize * (area.width() as usize + 1) + (x - area.x()) as usize
    }
}

#[inline(always)]
fn add(cell: &mut Cell, area: i32, Weight(weight): Weight) {
    for channel in 0..4 {
        cell[channel] += i64::from(area) * i64::from(weight[channel]);
    }
}

impl Visit for Band {
    #[inline(always)]
    fn visit(&mut self, piece: Piece) {
        let (index, [here, next]) = (self.index(piece.column, piece.row), piece.share());
        let cells = &mut self.cells[index..index + 2];
        add(&mut cells[0], here * piece.winding, self.weight);
        add(&mut cells[1], next * piece.winding, self.weight);
    }
}

/// The edges of a mosaic, each with its weight.
pub(super) struct Weighted<'a> {
    pub(super) outline: &'a Outline,
    /// For the edge that starts at each vertex of the outline, and for each of its parts.
    pub(super) edges: &'a [Weight],
    pub(super) parts: &'a [Weight],
}

impl Weighted<'_> {
    #[inline]
    pub(super) fn add(&self, strand: Strand, band: &mut Band) {
        match strand {
            Strand::Edges(starts) => {
                for start in starts.filter(|&start| self.edges[start] != Weight::default()) {
                    if let Some(edge) = self.outline.edge(start) {
                        band.add_edge(&edge, self.edges[start]);
                    }
                }
            }
            Strand::Parts(parts) => {
                for part in parts {
                    band.add_edge(&self.outline.parts()[part], self.parts[part]);
                }
            }
        }
    }
}

/// Goes on from `sum` over `cells`, turns them into colours, and clears them.
#[inline]
pub(super) fn sum(mut sum: Cell, cells: &mut [Cell], colors: &mut [[u16; 4]]) {
    for (color, cell) in colors.iter_mut().zip(&*cells) {
        for channel in 0..4 {
            sum[channel] += cell[channel];
        }
        let channels = sum.map(|sum| sum as u64 >> Ticks::BITS);
        *color = if channels.iter().fold(0, |all, channel| all | channel) <= ONE as u64 {
            channels.map(|channel| channel as u16)
        } else {
            bounded(sum)
        };
    }
    cells.fill([0; 4]);
}

/// Where the pieces add up to more than the whole pixel, it gets their mean.
#[cold]
fn bounded(sum: Cell) -> [u16; 4] {
    let channels = sum.map(|sum| (sum >> Ticks::BITS).max(0));
    let (alpha, one) = (channels[3], i64::from(ONE));
    channels
        .map(|channel| ((channel.min(alpha) * one + alpha.max(one) / 2) / alpha.max(one)) as u16)
}
