//! An aliased fill with dropout control: pixels for the strokes that hold no centre.
//!
//! ```text
//!     ·   | |  ·           ·  a pixel's centre
//!         | |
//!     · | |    ·           The stroke holds no centre. In each row, the one that is nearer to its
//!       | |                middle is set: the right one above, and the left one here.
//! ```
//!
//! The scan of the rows sets the centres that are inside. Both scans note the strokes that may have
//! been missed. Whether a centre is set is asked before any pixel is added, so the order of the
//! strokes does not matter.

use super::crossings::{Crossing, Crossings, Scan};
use super::samples::{Samples, owned_len};
use super::style::Style;
use crate::base::{Error, Grow, Rect};
use crate::coverage::Levels;
use crate::fill::options::FillRule;
use crate::geometry::{Fixed, Outline, Vertex};
use alloc::vec::Vec;

/// Scratch memory for the scans.
#[derive(Default)]
pub(super) struct Dropouts {
    crossings: Crossings,
    missed: Vec<Missed>,
    crossed: CrossedGaps,
}

/// The two neighbouring centres of a line between which the middle of a stroke lies.
#[derive(Clone, Copy)]
struct Gap {
    after: i32,
    nearer: i32,
}

impl Gap {
    #[inline]
    fn around(from: Fixed, to: Fixed) -> Self {
        // Rounded up, the middle stays on its side of every centre and border, or lands on it.
        let middle = Fixed(((from.units() + to.units() + 1) >> 1) as i32);
        Self {
            after: middle.next_centre(),
            nearer: middle.ceil() - 1,
        }
    }

    #[inline]
    fn sides(self) -> [i32; 2] {
        [self.after - 1, self.after]
    }
}

/// A stroke that may need a pixel. Its line and its gap count from the window's corner.
#[derive(Clone, Copy)]
struct Missed {
    scan: Scan,
    line: i32,
    gap: Gap,
}

impl Dropouts {
    /// Draws `outline`, which lies in `window`, on blank `samples`.
    pub(super) fn fill(
        &mut self,
        outline: &Outline,
        style: &Style,
        window: Rect,
        samples: &mut Samples,
    ) -> Result<(), Error> {
        let Self {
            crossings,
            missed,
            crossed,
        } = self;
        if window.is_empty() {
            return Ok(());
        }
        let (rule, has_stubs) = (style.get_rule(), style.get_stubs());
        let (left, top) = (window.x(), window.y());
        let pixel = |scan: Scan, along: i32, line: i32| {
            let [x, y] = scan.turn([along, line]);
            [left + x, top + y]
        };
        missed.clear();
        if !has_stubs {
            crossed.reset(window)?;
        }

        let scan = Scan::Rows;
        crossings.scan(outline, scan, window, |line, crossings| {
            if !has_stubs {
                crossed.note(scan, line, crossings);
            }
            each_stroke(crossings, rule, |from, to| {
                let columns = left + from.next_centre()..left + to.next_centre();
                if columns.is_empty() {
                    let gap = Gap::around(from, to);
                    return missed.try_push(Missed { scan, line, gap });
                }
                samples.append(
                    [columns.start, top + line],
                    columns.len(),
                    Levels::Even(u8::MAX),
                );
                Ok(())
            })
        })?;
        let scan = Scan::Columns;
        crossings.scan(outline, scan, window, |line, crossings| {
            if !has_stubs {
                crossed.note(scan, line, crossings);
            }
            // A centre on a stroke's border may be inside for a column and outside for a row. So
            // the picture is asked, and not the crossings.
            each_stroke(crossings, rule, |from, to| {
                let gap = Gap::around(from, to);
                if samples.has_ink(pixel(scan, gap.nearer, line)) {
                    return Ok(());
                }
                missed.try_push(Missed { scan, line, gap })
            })
        })?;

        missed.retain(|&stroke| {
            let Missed { scan, line, gap } = stroke;
            let has_ink = |side| samples.has_ink(pixel(scan, side, line));
            !gap.sides().into_iter().any(has_ink) && (has_stubs || crossed.goes_on(stroke))
        });
        if has_stubs {
            for contour in outline.polylines() {
                if let Some(dot) = missed_dot(&outline.vertices()[contour], window, samples) {
                    missed.try_push(dot)?;
                }
            }
        }
        for &Missed { scan, line, gap } in &*missed {
            samples.set(pixel(scan, gap.nearer, line));
        }
        Ok(())
    }
}

/// Gives `each` stretch of a line that is inside, from its crossings.
#[inline(always)]
fn each_stroke(
    crossings: &[Crossing],
    rule: FillRule,
    mut each: impl FnMut(Fixed, Fixed) -> Result<(), Error>,
) -> Result<(), Error> {
    // A closed outline crosses a line in pairs, and the inside can only end after a pair.
    let (pairs, _) = crossings.as_chunks();
    let (mut winding, mut start) = (0, None);
    for (index, &[first, second]) in pairs.iter().enumerate() {
        winding += first.winding() + second.winding();
        let (from, to) = (start.unwrap_or(first.position()), second.position());
        // Edges in one place act as one: contours that abut are one stroke, and a flat one is none.
        let abuts = pairs
            .get(index + 1)
            .is_some_and(|next| next[0].position() == to);
        start = (rule.is_inside(winding) || abuts).then_some(from);
        if start.is_none() && from < to {
            each(from, to)?;
        }
    }
    Ok(())
}

/// Which gaps between neighbouring centres the outline passes through. That tells stubs apart.
#[derive(Default)]
struct CrossedGaps {
    /// For each centre, a bit for each scan: that the gap before it is crossed. They go one centre
    /// past the window on all sides.
    bits: Vec<u8>,
    stride: usize,
}

impl CrossedGaps {
    fn reset(&mut self, window: Rect) -> Result<(), Error> {
        let [width, height] = [window.width() + 2, window.height() + 2];
        self.stride = width as usize;
        self.bits.clear();
        self.bits.grow_to(owned_len(width, height)?, 0)
    }

    #[inline]
    fn index(&self, scan: Scan, line: i32, after: i32) -> usize {
        let [x, y] = scan.turn([after + 1, line + 1]);
        y as usize * self.stride + x as usize
    }

    #[inline]
    fn note(&mut self, scan: Scan, line: i32, crossings: &[Crossing]) {
        for crossing in crossings {
            let index = self.index(scan, line, crossing.position().next_centre());
            self.bits[index] |= 1 << scan as u8;
        }
    }

    /// Whether a stroke is no stub. Its gap is a side of two squares of centres, and the outline
    /// must leave each of them through another side.
    ///
    /// ```text
    ///     ·       ·        ·   /  /·
    ///         /\              /  /
    ///     ·  /  \ ·        · /  /  ·        a stub, and a stroke that goes on
    ///       /    \          /  /
    ///     ·/      \        ·  /    ·
    /// ```
    fn goes_on(&self, Missed { scan, line, gap }: Missed) -> bool {
        let across = scan.turn([Scan::Columns, Scan::Rows])[0];
        let is_crossed = |scan: Scan, line, after| {
            self.bits[self.index(scan, line, after)] >> scan as u8 & 1 != 0
        };
        [line - 1, line + 1].into_iter().all(|next| {
            let is_left_beside = |side| is_crossed(across, side, line.max(next));
            is_crossed(scan, next, gap.after) || gap.sides().into_iter().any(is_left_beside)
        })
    }
}

/// The pixel for a contour that neither scan meets, because it lies between four centres.
fn missed_dot(contour: &[Vertex], window: Rect, samples: &Samples) -> Option<Missed> {
    let square = |vertex: &Vertex| vertex.map(|units| Fixed(units).next_centre());
    if contour
        .iter()
        .any(|vertex| square(vertex) != square(&contour[0]))
    {
        return None;
    }
    let gap_along = |axis: usize, corner: i32| {
        let from_corner = |vertex: &Vertex| Fixed(vertex[axis] - Fixed::border(corner).0);
        let positions = contour.iter().map(from_corner);
        Some(Gap::around(positions.clone().min()?, positions.max()?))
    };
    let (across, down) = (gap_along(0, window.x())?, gap_along(1, window.y())?);
    let has_ink = |x, y| samples.has_ink([window.x() + x, window.y() + y]);
    let corners = down.sides().map(|y| across.sides().map(|x| has_ink(x, y)));
    (corners == [[false; 2]; 2] && has_area(contour)).then_some(Missed {
        scan: Scan::Rows,
        line: down.nearer,
        gap: across,
    })
}

/// Fonts mark anchors with contours of one or two points, which must stay unseen.
fn has_area(dot: &[Vertex]) -> bool {
    let from_start = |[x, y]: Vertex| [i64::from(x - dot[0][0]), i64::from(y - dot[0][1])];
    let doubled = dot.windows(2).map(|ends| {
        let ([x0, y0], [x1, y1]) = (from_start(ends[0]), from_start(ends[1]));
        x0 * y1 - x1 * y0
    });
    doubled.sum::<i64>() != 0
}
