//! Tall upright edges, such as the stems of letters. Every whole row gets the same share, so there
//! is nothing to walk.

use super::super::band::{Band, FULL, Marks};
use super::super::sum_lanes::StripMarks;
use crate::edge::area_on_left;
use crate::geometry::{Fixed, Ticks, Vertex};
use crate::picture::STRIP;

/// From this height on, in units, an edge is quicker here than in the lanes.
pub(super) const LEAST_HEIGHT: i32 = 10 * Fixed::ONE;

#[inline(never)]
pub(super) fn add([x, from]: Vertex, to: i32, band: &mut Band<'_>) {
    let (area, stride, winding) = (band.area, band.stride, if from < to { 1 } else { -1 });
    let [above, below] =
        [area.y(), area.y() + area.height() as i32].map(|row| Fixed::border(row).0);
    // From the band's top.
    let [top, bottom] = [from.min(to), from.max(to)].map(|y| y.max(above).min(below) - above);
    if top == bottom {
        return;
    }
    // Beside the band, only its height counts.
    let x = x.clamp(
        Fixed::border(area.x()).0,
        Fixed::border(area.x() + area.width() as i32).0,
    );
    let share = |height: i32| {
        let area = area_on_left(
            height as u32,
            ((x & (Fixed::ONE - 1)) as u32) << (Ticks::SHIFT + 1),
        ) as i32;
        [winding * (height - area), winding * area]
    };
    let index =
        |y: i32| Fixed(y).floor() as usize * stride + (Fixed(x).floor() - area.x()) as usize;
    let (first, last, cells) = (index(top), index(bottom - 1), &mut *band.cells);
    let mut add = |index: usize, [here, next]: [i32; 2]| {
        let pair = &mut cells[index..index + 2];
        (pair[0], pair[1]) = (pair[0].wrapping_add(here), pair[1].wrapping_add(next));
    };
    let (skipped, kept) = (
        top & (Fixed::ONE - 1),
        ((bottom - 1) & (Fixed::ONE - 1)) + 1,
    );
    if first == last {
        add(first, share((kept - skipped) << Ticks::SHIFT));
    } else {
        add(first, share((Fixed::ONE - skipped) << Ticks::SHIFT));
        add(last, share(kept << Ticks::SHIFT));
        let (whole, mut index) = (share(FULL), first + stride);
        while index < last {
            add(index, whole);
            index += stride;
        }
    }
    if let Marks::Strips(marks) = &mut band.marks {
        let (first, last) = (StripMarks::of_share(first), StripMarks::of_share(last));
        marks.bytes[first..=last]
            .iter_mut()
            .step_by(2 * stride / STRIP)
            .for_each(|mark| *mark = u8::MAX);
        marks.include(first, last);
    }
}
