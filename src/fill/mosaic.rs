//! Many coloured pieces as one picture: their areas are summed before anything is rounded.
//!
//! Each piece is reduced to the border of its inside, which winds once. Its area in a pixel is then
//! a sum over its edges, and so is area times colour, summed over all pieces. So all edges go into
//! one set of cells that hold four channels. An edge between two pieces is walked once, with the
//! difference of their colours.
//!
//! Bit budget: a share has 15 bits and a channel 16, which leaves 32 of a cell's for overlaps.

use super::cells::{FULL, Patch};
use super::exact::orientation;
use super::queue::{Bands, Queue, Strand};
use super::repeats::Repeats;
use crate::Error;
use crate::edge::{Piece, Visit};
use crate::geometry::{Edge, Outline, Rect, Ticks};
use crate::memory::Grow;
use crate::picture::Color;
use alloc::vec::Vec;

/// Premultiplied red, green, blue and alpha, of which [`ONE`] is the most; or a difference of two.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Weight([i32; 4]);

const ONE: i32 = u16::MAX as i32;

impl From<Color> for Weight {
    #[inline]
    fn from(color: Color) -> Self {
        let [red, green, blue, alpha] = color.to_array().map(u32::from);
        Self([red, green, blue, 255].map(|channel| ((channel * alpha * 257 + 127) / 255) as i32))
    }
}

impl Weight {
    #[inline(always)]
    fn times(self, factor: i32) -> Self {
        Self(self.0.map(|channel| channel.wrapping_mul(factor)))
    }
}

/// Sums of area times weight, less those of the pixel on the left.
type Cell = [i64; 4];

#[derive(Default)]
pub(super) struct Mosaic {
    /// The box around all pieces, within the clip.
    window: Rect,
    outline: Outline,
    /// For the edge that starts at each vertex of the outline, and for each of its parts.
    edge_weights: Vec<Weight>,
    part_weights: Vec<Weight>,
    /// Pieces that are given by their pixels.
    patches: Vec<(Patch, Weight)>,
    repeats: Repeats,
    queue: Queue,
    band: Band,
    row: Vec<[u16; 4]>,
}

#[derive(Default)]
struct Band {
    area: Rect,
    cells: Vec<Cell>,
    /// That of the edge at hand.
    weight: Weight,
}

impl Band {
    #[inline(always)]
    fn index(&self, x: i32, y: i32) -> usize {
        (y - self.area.y()) as usize * (self.area.width() as usize + 1)
            + (x - self.area.x()) as usize
    }

    #[inline(always)]
    fn add(cell: &mut Cell, area: i32, Weight(weight): Weight) {
        for channel in 0..4 {
            cell[channel] += i64::from(area) * i64::from(weight[channel]);
        }
    }

    #[inline(never)]
    fn add_edge(&mut self, edge: &Edge, weight: Weight) {
        self.weight = weight.times(edge.winding);
        Edge {
            winding: 1,
            ..*edge
        }
        .pieces(self.area, self);
    }
}

impl Visit for Band {
    #[inline(always)]
    fn visit(&mut self, piece: Piece) {
        let (index, [here, next]) = (self.index(piece.column, piece.row), piece.share());
        let cells = &mut self.cells[index..index + 2];
        Self::add(&mut cells[0], here * piece.winding, self.weight);
        Self::add(&mut cells[1], next * piece.winding, self.weight);
    }
}

impl Mosaic {
    pub(super) fn clear(&mut self) {
        self.window = Rect::default();
        self.outline.clear();
        self.edge_weights.clear();
        self.part_weights.clear();
        self.patches.clear();
    }

    /// Adds a piece in `window` that has one `winding` number inside. If that is not given, the
    /// piece is one contour or a trapezoid's sides.
    pub(super) fn add_border(
        &mut self,
        (border, winding): (&Outline, Option<i32>),
        weight: Weight,
        window: Rect,
    ) -> Result<(), Error> {
        self.include(window);
        let weight = weight.times(
            winding
                .or_else(|| border.only_contour().map(orientation))
                .unwrap_or(1),
        );
        for polyline in border.polylines() {
            self.outline
                .push_polyline(&border.vertices()[polyline], false)?;
        }
        for &part in border.parts() {
            self.outline.push_part(part)?;
        }
        self.edge_weights.grow_to(self.outline.len(), weight)?;
        self.part_weights
            .grow_to(self.outline.parts().len(), weight)
    }

    pub(super) fn add_patch(&mut self, patch: Patch, weight: Weight) -> Result<(), Error> {
        self.include(Rect::new(patch.x, patch.y, patch.width, 1));
        self.patches.try_push((patch, weight))
    }

    #[inline]
    fn include(&mut self, area: Rect) {
        let old = if self.window.is_empty() {
            area
        } else {
            self.window
        };
        self.window = Rect::between(
            (old.x().min(area.x()), old.y().min(area.y())),
            (
                old.right().max(area.right()),
                old.bottom().max(area.bottom()),
            ),
        );
    }

    /// Gives `draw` each row of the sum, with the position of its first pixel.
    pub(super) fn draw(
        &mut self,
        draw: &mut dyn FnMut(i32, i32, &[[u16; 4]]),
    ) -> Result<(), Error> {
        if self.window.is_empty() {
            return Ok(());
        }
        let Self {
            outline,
            edge_weights,
            part_weights,
            band,
            ..
        } = self;
        self.repeats.join(outline, 0, |earlier, later, sign| {
            let (Weight(sum), Weight(more)) =
                (edge_weights[earlier], edge_weights[later].times(sign));
            // Thousands of copies of an edge do not fit one weight, and are walked apart.
            if sum.iter().all(|channel| channel.abs() < 1 << 30) {
                edge_weights[earlier] =
                    Weight(core::array::from_fn(|channel| sum[channel] + more[channel]));
                edge_weights[later] = Weight::default();
            }
        })?;
        let width = self.window.width() as usize;
        let bands = Bands::new(self.window, (width + 1) * size_of::<Cell>());
        self.queue.list(outline, bands, |edges| {
            edge_weights[edges]
                .iter()
                .any(|&weight| weight != Weight::default())
        })?;
        self.patches.sort_unstable_by_key(|(patch, _)| patch.y);
        self.row.grow_to(width, [0; 4])?;
        band.cells.clear();
        band.cells
            .grow_to((width + 1) * bands.rows as usize + 1, [0; 4])?;

        let mut patches = self.patches.iter().peekable();
        for index in 0..bands.count() {
            band.area = bands.area(index);
            let mut is_empty = self.queue.is_empty(index);
            while let Some(strand) = self.queue.pop(index) {
                match strand {
                    Strand::Edges(starts) => {
                        for start in
                            starts.filter(|&start| edge_weights[start] != Weight::default())
                        {
                            outline
                                .edge(start)
                                .inspect(|edge| band.add_edge(edge, edge_weights[start]));
                        }
                    }
                    Strand::Parts(parts) => parts
                        .for_each(|part| band.add_edge(&outline.parts()[part], part_weights[part])),
                }
            }
            while let Some(&(patch, weight)) =
                patches.next_if(|(patch, _)| patch.y < band.area.bottom())
            {
                let start = band.index(patch.x, patch.y);
                Band::add(&mut band.cells[start], patch.area, weight);
                Band::add(
                    &mut band.cells[start + patch.width as usize],
                    -patch.area,
                    weight,
                );
                is_empty = false;
            }
            let rows =
                (band.area.y()..band.area.bottom()).zip(band.cells.chunks_exact_mut(width + 1));
            for (y, cells) in rows.take_while(|_| !is_empty) {
                sum_row(cells, &mut self.row[..width]);
                draw(band.area.x(), y, &self.row[..width]);
            }
        }
        Ok(())
    }
}

/// Sums a row's cells into colours, and clears them.
fn sum_row(cells: &mut [Cell], colors: &mut [[u16; 4]]) {
    let mut sum = [i64::from(FULL / 2); 4];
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
