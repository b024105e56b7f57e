//! The horizontal edges of an outline, as few as can stand for them.
//!
//! They add no area, but they do part winding numbers within a pixel. Trapezoids come without them,
//! so they are made from where the sides end.

use crate::base::{Error, Grow, Rect, sort};
use crate::edge::{AreaWalker, CellSegment, Visitor};
use crate::geometry::{Fixed, Outline, Ticks};
use alloc::vec::Vec;

const PIXEL: i64 = 1 << Ticks::BITS;

#[derive(Default)]
pub(crate) struct Horizontals {
    /// In order: a y and an x in ticks, and how many more edges run rightwards from there on.
    ends: Vec<(i64, i64, i32)>,
    /// The first that has not been visited.
    next: usize,
}

impl Horizontals {
    /// Lists the horizontal edges in the rows of `window`, and the tops and bottoms of sub-edges.
    pub(crate) fn list(&mut self, outline: &Outline, window: Rect) -> Result<(), Error> {
        self.ends.clear();
        self.next = 0;
        let mut push = |y: Ticks, x: Ticks, change: i32| {
            // On the border of a row, a horizontal edge is inside no pixel.
            if y.0 % PIXEL == 0 || !window.rows().contains(&y.floor().floor()) {
                return Ok(());
            }
            self.ends.try_push((y.0, x.0, change))
        };
        let vertices = outline.vertices();
        for edge in outline
            .polylines()
            .flat_map(|contour| contour.start..contour.end - 1)
        {
            let ([from, y], [to, other_y]) = (vertices[edge], vertices[edge + 1]);
            if y == other_y {
                push(Fixed(y).ticks(), Fixed(from).ticks(), 1)?;
                push(Fixed(y).ticks(), Fixed(to).ticks(), -1)?;
            }
        }
        for part in outline.sub_edges() {
            let line = AreaWalker::new(part);
            push(part.top, line.cut_at(part.top), -part.winding)?;
            push(part.bottom, line.cut_at(part.bottom), part.winding)?;
        }
        sort(&mut self.ends, |&(y, x, _)| (y, x));
        Ok(())
    }

    /// Visits the pieces inside `area`. Areas come from the top down.
    pub(crate) fn visit(&mut self, area: Rect, visitor: &mut impl Visitor) {
        let [left, top, right, bottom] =
            [area.x(), area.y(), area.right(), area.bottom()].map(|pixel| i64::from(pixel) * PIXEL);
        let mut winding = 0;
        while let Some(&(y, x, change)) = self.ends.get(self.next) {
            if y >= bottom {
                break;
            }
            self.next += 1;
            winding += change;
            if winding == 0 || y < top {
                continue;
            }
            // At each height the changes add up to nothing, so another end follows at this one.
            let (mut x, end) = (x.max(left), self.ends[self.next].1.min(right));
            while x < end {
                let (column, row) = (x >> Ticks::BITS, y >> Ticks::BITS);
                let exit = end.min((column + 1) * PIXEL);
                let xs = [x, exit].map(|x| (x - column * PIXEL) as u32);
                let (pixel, ys) = ([column as i32, row as i32], [(y - row * PIXEL) as u32; 2]);
                visitor.visit(CellSegment::new(pixel, [xs, ys], false, winding));
                x = exit;
            }
        }
    }
}
