//! Dropout control: pixels for the strokes that an aliased fill misses.
//!
//! ```text
//!     ·   | |  ·           ·  a pixel's centre
//!         | |
//!     · | |    ·           The stroke holds no centre. In each row, the one that is nearer to its
//!       | |                middle is set: the right one above, and the left one here.
//! ```
//!
//! The rows are scanned with the edge walker's stepping, in units of 1/1024 pixel. The columns are
//! the same scan with x and y swapped. Whether a centre is set is asked of the plain fill alone, so
//! the order of the scans does not matter.

use super::samples::Samples;
use crate::edge::Bresenham;
use crate::geometry::{Edge, Fixed, Outline, Vertex};
use crate::memory::Grow;
use crate::{Error, FillRule};
use alloc::vec::Vec;
use core::ops::Range;

/// Scratch memory for the scans.
#[derive(Default)]
pub(super) struct Dropouts {
    crossings: Vec<Crossing>,
    /// The pixels to set, as `[x, y]`.
    missed: Vec<[i32; 2]>,
}

/// Where an edge crosses the centre line of the row at hand.
#[derive(Clone)]
struct Crossing {
    rows: Range<i32>,
    x: Bresenham,
    winding: i32,
}

#[derive(Clone, Copy)]
enum Scan {
    Rows,
    Columns,
}

impl Scan {
    /// From the picture's `[x, y]` to the scan's, or back.
    fn turn(self, [x, y]: [i32; 2]) -> [i32; 2] {
        match self {
            Self::Rows => [x, y],
            Self::Columns => [y, x],
        }
    }
}

impl Dropouts {
    /// Adds what the aliased fill of `outline` missed to its `samples`.
    pub(super) fn restore(
        &mut self,
        outline: &Outline,
        rule: FillRule,
        samples: &mut Samples,
    ) -> Result<(), Error> {
        self.missed.clear();
        for scan in [Scan::Rows, Scan::Columns] {
            self.list_crossings(outline, scan)?;
            self.find_strokes(scan, rule, samples)?;
        }
        for dot in contours(outline).filter_map(|contour| missed_dot(contour, samples)) {
            self.missed.try_push(dot)?;
        }
        self.missed.iter().for_each(|&pixel| samples.set(pixel));
        Ok(())
    }

    /// Lists each edge at its first row, from the top down.
    fn list_crossings(&mut self, outline: &Outline, scan: Scan) -> Result<(), Error> {
        self.crossings.clear();
        let edges = contours(outline)
            .flat_map(|contour| contour.windows(2))
            .filter_map(|ends| Edge::new(scan.turn(ends[0]).into(), scan.turn(ends[1]).into()));
        for edge in edges.filter(|edge| !edge.rows().is_empty()) {
            let rows = edge.rows();
            let first = edge.scaled_x(Fixed::centre(rows.start));
            self.crossings.try_push(Crossing {
                rows,
                x: Bresenham::ceil(first, i64::from(Fixed::ONE) * edge.dx(), edge.dy()),
                winding: edge.winding,
            })?;
        }
        self.crossings.sort_unstable_by_key(|edge| edge.rows.start);
        Ok(())
    }

    fn find_strokes(&mut self, scan: Scan, rule: FillRule, samples: &Samples) -> Result<(), Error> {
        let area = samples.area();
        let [_, top] = scan.turn([area.x(), area.y()]);
        let [_, bottom] = scan.turn([area.right(), area.bottom()]);
        // The list holds the edges that have ended, then the active ones, then those to come.
        let (mut ended, mut begun) = (0, 0);
        for y in top..bottom {
            let list = &mut self.crossings[..];
            begun += list[begun..].partition_point(|edge| edge.rows.start <= y);
            list[ended..begun].sort_unstable_by_key(|edge| (edge.rows.end > y, edge.x.value()));
            ended += list[ended..begun].partition_point(|edge| edge.rows.end <= y);
            let active = &mut list[ended..begun];
            for gap in strokes(active, rule) {
                // A stroke that holds any centre holds one of the two beside its middle.
                if !gap
                    .sides()
                    .iter()
                    .any(|&x| samples.has_ink(scan.turn([x, y])))
                {
                    self.missed.try_push(scan.turn([gap.nearer, y]))?;
                }
            }
            active.iter_mut().for_each(|edge| edge.x.step());
        }
        Ok(())
    }
}

/// The two neighbouring centres between which the middle of a stroke lies.
#[derive(Clone, Copy)]
struct Gap {
    before: i32,
    nearer: i32,
}

impl Gap {
    /// For a stroke between two positions in units.
    fn around(from: i64, to: i64) -> Self {
        // Rounded up, the middle stays on its side of every centre and border, or lands on it.
        let middle = Fixed((from + to + 1).div_euclid(2) as i32);
        Self {
            before: middle.next_centre() - 1,
            nearer: middle.ceil() - 1,
        }
    }

    fn sides(self) -> [i32; 2] {
        [self.before, self.before + 1]
    }
}

/// The gap at each stretch of a row that is inside, given the row's crossings from left to right.
fn strokes(crossings: &[Crossing], rule: FillRule) -> impl Iterator<Item = Gap> {
    let (mut winding, mut left) = (0, 0);
    // Edges in one place act as one: contours that abut are one stroke, and a flat one is none.
    let places = crossings.chunk_by(|a, b| a.x.value() == b.x.value());
    places.filter_map(move |edges| {
        let (x, was_inside) = (edges[0].x.value(), rule.is_inside(winding));
        winding += edges.iter().map(|edge| edge.winding).sum::<i32>();
        if !was_inside {
            left = x;
        }
        (was_inside && !rule.is_inside(winding)).then(|| Gap::around(left, x))
    })
}

/// The pixel for a contour that neither scan meets, because it lies between four centres.
fn missed_dot(contour: &[Vertex], samples: &Samples) -> Option<[i32; 2]> {
    let gap_along = |axis: usize| {
        let positions = contour.iter().map(|vertex| Fixed(vertex[axis]));
        let (least, most) = (positions.clone().min()?, positions.max()?);
        (least.next_centre() == most.next_centre())
            .then(|| Gap::around(least.units(), most.units()))
    };
    let (across, down) = (gap_along(0)?, gap_along(1)?);
    let corners = down.sides().map(|y| across.sides().map(|x| [x, y]));
    let is_drawn = corners.as_flattened().iter().any(|&at| samples.has_ink(at));
    (!is_drawn && has_area(contour)).then_some([across.nearer, down.nearer])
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

fn contours(outline: &Outline) -> impl Iterator<Item = &[Vertex]> {
    outline.polylines().map(|range| &outline.vertices()[range])
}
