//! Where an outline crosses the centre line of each row, or of each column.
//!
//! Aliased glyphs have fine chords, and most of those cross no centre line. So the few that do are
//! picked out first. Counting them tells each line's place in one list, and only the handful of
//! crossings in a line is ever sorted.
//!
//! Bit budget: positions count in units of 1/1024 pixel from the window's corner, and a window is
//! narrower than the guard square. So they are under 2^31, and a product of two is under 2^62.

use crate::geometry::{Fixed, Outline, Vertex};
use crate::memory::Grow;
use crate::{Error, Rect};
use alloc::vec::Vec;

/// The lines are taken in bands of about this many crossings, or of as many as there are edges. So
/// memory follows the edges, and the passes over them cost no more than the crossings do.
const BAND: usize = 4096;

/// Which centre lines are followed. A scan of columns is one of rows, with x and y swapped.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scan {
    Rows,
    Columns,
}

impl Scan {
    /// From the picture's `[x, y]` to the scan's, or back.
    #[inline]
    pub(super) fn turn<T>(self, [x, y]: [T; 2]) -> [T; 2] {
        match self {
            Self::Rows => [x, y],
            Self::Columns => [y, x],
        }
    }
}

/// Twice the position, plus 1 if the edge runs down. So crossings sort from left to right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Crossing(u32);

impl Crossing {
    /// From the window's side, rounded up. Centres are whole units, so the rounding carries the
    /// edge past none: the next centre is the edge walker's boundary.
    #[inline]
    pub(super) fn position(self) -> Fixed {
        Fixed((self.0 >> 1) as i32)
    }

    #[inline]
    pub(super) fn winding(self) -> i32 {
        (self.0 & 1) as i32 * 2 - 1
    }
}

/// Scratch memory for the scans.
#[derive(Default)]
pub(super) struct Crossings {
    /// The first vertex of each edge that crosses a line.
    edges: Vec<u32>,
    /// For each line, first how many more crossings it has than the one before, and then where its
    /// next one goes in `list`.
    lines: Vec<u32>,
    list: Vec<Crossing>,
}

impl Crossings {
    /// Gives `each` line of `window`, counted from 0, its crossings from left to right. The window
    /// holds the whole outline.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        outline: &Outline,
        scan: Scan,
        window: Rect,
        mut each: impl FnMut(i32, &[Crossing]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let corner = [window.x(), window.y()].map(|pixel| Fixed::border(pixel).0);
        let placed = |[x, y]: Vertex| scan.turn([x - corner[0], y - corner[1]]);
        let line_of = |vertex: Vertex| Fixed(placed(vertex)[1]).next_centre() as usize;
        let (vertices, height) = (
            outline.vertices(),
            scan.turn([window.width(), window.height()])[1] as usize,
        );

        self.edges.grow_to(vertices.len(), 0)?;
        let mut count = 0;
        for contour in outline.polylines() {
            let mut last = line_of(vertices[contour.start]);
            for (&to, from) in vertices[contour.clone()][1..].iter().zip(contour) {
                self.edges[count] = from as u32;
                let line = line_of(to);
                count += usize::from(line != core::mem::replace(&mut last, line));
            }
        }
        let edges = &self.edges[..count];

        self.lines.grow_to(height + 1, 0)?;
        let lines = &mut self.lines[..=height];
        lines.fill(0);
        for &from in edges {
            let [a, b] = [from, from + 1].map(|end| line_of(vertices[end as usize]));
            lines[a.min(b)] = lines[a.min(b)].wrapping_add(1);
            lines[a.max(b)] = lines[a.max(b)].wrapping_sub(1);
        }

        let (mut band, mut in_line) = (0..0, 0_u32);
        while band.end < height {
            let mut total = 0;
            band.start = band.end;
            while band.end < height && total < BAND.max(edges.len()) {
                in_line = in_line.wrapping_add(lines[band.end]);
                lines[band.end] = total as u32;
                total += in_line as usize;
                band.end += 1;
            }
            self.list.grow_to(total, Crossing(0))?;
            let list = &mut self.list[..total];
            for &from in edges {
                let ends = [from, from + 1].map(|end| placed(vertices[end as usize]));
                add_edge(ends, band.start, &mut lines[band.clone()], list);
            }
            let mut start = 0;
            for line in band.clone() {
                let end = lines[line] as usize;
                let crossings = &mut list[core::mem::replace(&mut start, end)..end];
                sort(crossings);
                each(line as i32, crossings)?;
            }
        }
        Ok(())
    }
}

/// Puts an edge's crossings at the `places` of the lines from `first` on.
#[inline(always)]
fn add_edge([from, to]: [Vertex; 2], first: usize, places: &mut [u32], list: &mut [Crossing]) {
    let is_down = from[1] < to[1];
    let ([x0, y0], [x1, y1]) = core::hint::select_unpredictable(is_down, (from, to), (to, from));
    let start = Fixed(y0).next_centre().max(first as i32);
    let end = (Fixed(y1).next_centre() as usize).min(first + places.len());
    let (dx, dy) = (i64::from(x1 - x0), i64::from(y1 - y0));
    // x·dy at a centre line, and what rounds the quotient up.
    let mut scaled = i64::from(x0) * dy + (Fixed::centre(start) - Fixed(y0)) * dx + dy - 1;
    for line in start as usize..end {
        let (position, place) = (scaled as u64 / dy as u64, &mut places[line - first]);
        list[*place as usize] = Crossing((position as u32) << 1 | u32::from(is_down));
        *place += 1;
        scaled += i64::from(Fixed::ONE) * dx;
    }
}

/// Most lines cross one stroke or two, and those are sorted without a branch to mispredict.
#[inline(always)]
fn sort(crossings: &mut [Crossing]) {
    let order = |a: &mut Crossing, b: &mut Crossing| (*a, *b) = ((*a).min(*b), (*a).max(*b));
    match crossings {
        [a, b] => order(a, b),
        [a, b, c, d] => {
            order(a, b);
            order(c, d);
            order(a, c);
            order(b, d);
            order(b, c);
        }
        _ => crossings.sort_unstable(),
    }
}
