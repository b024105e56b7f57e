//! Many coloured pieces as one picture: their areas are summed before anything is rounded.
//!
//! Each piece is reduced to the border of its inside, which winds once. Its area in a pixel is then
//! a sum over its edges, and so is area times colour, summed over all pieces. So all edges go into
//! one set of cells that hold four channels. An edge between two pieces is walked once, with the
//! difference of their colours.

mod band;
#[cfg(vectors)]
mod band_lanes;
mod patches;

use super::cells::Patch;
use super::exact::orientation;
use super::queue::{Bands, Queue};
use super::repeats::Repeats;
use crate::Error;
use crate::cpu::{Cpu, lanes_or_plain};
use crate::geometry::{Outline, Rect};
use crate::memory::Grow;
use alloc::vec::Vec;
pub(super) use band::Weight;
use band::{Band, Cell, HALF, Weighted};
use patches::Patches;

/// Takes the position of a row's first pixel, and its colours.
type DrawRow<'a> = &'a mut dyn FnMut(i32, i32, &[[u16; 4]]);

#[derive(Default)]
pub(super) struct Mosaic {
    /// The box around all pieces, within the clip.
    window: Rect,
    outline: Outline,
    /// For the edge that starts at each vertex of the outline, and for each of its parts.
    edge_weights: Vec<Weight>,
    part_weights: Vec<Weight>,
    patches: Patches,
    repeats: Repeats,
    queue: Queue,
    #[cfg(vectors)]
    lanes: super::cells::Lanes,
    band: Band,
    row: Vec<[u16; 4]>,
}

impl Mosaic {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.window = Rect::default();
        self.outline.clear();
        self.edge_weights.clear();
        self.part_weights.clear();
        self.patches.clear();
    }

    /// Adds a piece in `window` that has one `winding` number inside. If that is not given, the
    /// piece is one contour or a trapezoid's sides.
    #[inline]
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

    /// Adds to a piece that is given by its pixels. They come from the top down.
    #[inline(always)]
    pub(super) fn add_patch(&mut self, patch: Patch) -> Result<(), Error> {
        self.patches.push(patch)
    }

    /// Ends a piece that is given by its pixels.
    #[inline]
    pub(super) fn end_patches(&mut self, weight: Weight) -> Result<(), Error> {
        if let Some(area) = self.patches.end_piece(weight)? {
            self.include(area);
        }
        Ok(())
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

    /// Gives `draw` each row of the sum.
    #[inline]
    pub(super) fn draw(&mut self, cpu: Cpu, draw: DrawRow<'_>) -> Result<(), Error> {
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
        self.patches.rewind();
        self.row.grow_to(width, [0; 4])?;
        band.cells.clear();
        band.cells
            .grow_to((width + 1) * bands.rows as usize + 2, [0; 4])?;
        #[cfg(vectors)]
        self.lanes.prepare()?;

        let weighted = Weighted {
            outline,
            edges: edge_weights,
            parts: part_weights,
        };
        for index in 0..bands.count() {
            band.area = bands.area(index);
            let has_edges = !self.queue.is_empty(index);
            let strands = core::iter::from_fn(|| self.queue.pop(index));
            lanes_or_plain!(
                cpu,
                simd => band_lanes::add((simd, &mut self.lanes), &weighted, strands, band),
                strands.for_each(|strand| weighted.add(strand, band)),
            );
            let has_patches =
                lanes_or_plain!(cpu, _simd => self.patches.add_to(band), self.patches.add_to(band));
            let rows =
                (band.area.y()..band.area.bottom()).zip(band.cells.chunks_exact_mut(width + 1));
            for (y, cells) in rows.take_while(|_| has_edges || has_patches) {
                let row = &mut self.row[..width];
                lanes_or_plain!(cpu, simd => band_lanes::sum(simd, cells, row), band::sum(HALF, cells, row));
                draw(band.area.x(), y, row);
            }
        }
        Ok(())
    }
}
