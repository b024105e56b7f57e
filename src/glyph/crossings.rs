//! Where an outline crosses the centre line of each row, or of each column.
//!
//! Aliased glyphs have fine chords, and most of those cross no centre line. So the few that do are
//! picked out first. Counting them tells each line's place in one list, and only the handful of
//! crossings in a line is ever sorted.
//!
//! Bit budget: positions count in units of 1/1024 pixel from the window's corner, and a window is
//! narrower than the guard square. So they are under 2^31, and a product of two is under 2^62.

use crate::base::{Error, Grow, Rect};
use crate::geometry::{Fixed, Outline, Vertex};
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::mem::replace;
use core::ops::Range;

/// The lines are taken in chunks of about this many crossings, or of as many as there are edges. So
/// memory follows the edges, and the passes over them cost no more than the crossings do.
const CHUNK: usize = 4096;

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
    picked: Vec<u32>,
    edges: Vec<CrossingEdge>,
    /// For each line, first how many more crossings it has than the one before, and then where its
    /// next one goes in `list`.
    lines: Vec<u32>,
    list: Vec<Crossing>,
}

/// An edge at the first of the `lines` that it has yet to cross.
#[derive(Clone, Default)]
struct CrossingEdge {
    lines: Range<u32>,
    /// `x·dy` there, plus the `dy − 1` that rounds the quotient up.
    scaled_x: i64,
    dx: i32,
    dy: u32,
    is_down: bool,
}

impl CrossingEdge {
    #[inline(always)]
    fn new(from: Vertex, to: Vertex) -> Self {
        let is_down = from[1] < to[1];
        let [x0, x1] = select_unpredictable(is_down, [from[0], to[0]], [to[0], from[0]]);
        let [y0, y1] = [from[1].min(to[1]), from[1].max(to[1])].map(Fixed);
        let (first, dx, dy) = (y0.next_centre(), x1 - x0, y1 - y0);
        Self {
            lines: first as u32..y1.next_centre() as u32,
            scaled_x: (i64::from(x0) + 1) * dy - 1 + (Fixed::centre(first) - y0) * i64::from(dx),
            dx,
            dy: dy as u32,
            is_down,
        }
    }

    /// Puts its crossings with the lines that have `places` into `list`, and moves past them.
    #[inline(always)]
    fn advance(&mut self, places: &mut [u32], list: &mut [Crossing]) {
        let end = places.len().min(self.lines.end as usize);
        let Some(places) = places.get_mut(self.lines.start as usize..end) else {
            return;
        };
        let mut scaled_x = self.scaled_x;
        for place in places {
            let position = (scaled_x as u64 / u64::from(self.dy)) as u32;
            list[*place as usize] = Crossing(position << 1 | u32::from(self.is_down));
            *place += 1;
            scaled_x += i64::from(Fixed::ONE) * i64::from(self.dx);
        }
        (self.lines.start, self.scaled_x) = (end as u32, scaled_x);
    }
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
        let height = scan.turn([window.width(), window.height()])[1] as usize;
        self.lines.grow_to(height + 1, 0)?;
        self.lines[..=height].fill(0);
        let count = self.list_edges(outline, scan, window)?;
        let (edges, lines) = (&mut self.edges[..count], &mut self.lines[..]);

        let (mut chunk, mut in_line) = (0..0, 0_u32);
        while chunk.end < height {
            let mut total = 0;
            chunk.start = chunk.end;
            while chunk.end < height && total < CHUNK.max(count) {
                in_line = in_line.wrapping_add(lines[chunk.end]);
                lines[chunk.end] = total as u32;
                total += in_line as usize;
                chunk.end += 1;
            }
            self.list.grow_to(total, Crossing(0))?;
            let list = &mut self.list[..total];
            for edge in &mut *edges {
                edge.advance(&mut lines[..chunk.end], list);
            }
            let mut start = 0;
            for (line, &end) in chunk.clone().zip(&lines[chunk.clone()]) {
                let crossings = &mut list[replace(&mut start, end as usize)..end as usize];
                sort(crossings);
                each(line as i32, crossings)?;
            }
        }
        Ok(())
    }

    /// Lists the edges that cross a line, counts them into `lines`, and returns how many they are.
    #[inline(always)]
    fn list_edges(&mut self, outline: &Outline, scan: Scan, window: Rect) -> Result<usize, Error> {
        let corner = [window.x(), window.y()].map(|pixel| Fixed::border(pixel).0);
        let placed = |[x, y]: Vertex| scan.turn([x - corner[0], y - corner[1]]);
        let line_of = |vertex: Vertex| Fixed(scan.turn(vertex)[1]).next_centre();
        let vertices = outline.vertices();

        self.picked.grow_to(outline.len(), 0)?;
        let (picked, mut count) = (&mut self.picked[..], 0);
        for contour in outline.polylines() {
            let mut last = line_of(vertices[contour.start]);
            for (&to, from) in vertices[contour.clone()][1..].iter().zip(contour) {
                // Every edge is written and only some are counted, which takes no branch.
                picked[count] = from as u32;
                count += usize::from(replace(&mut last, line_of(to)) != last);
            }
        }

        self.edges.grow_to(count, CrossingEdge::default())?;
        let lines = &mut self.lines[..];
        for (edge, &from) in self.edges.iter_mut().zip(&picked[..count]) {
            let ends = &vertices[from as usize..][..2];
            *edge = CrossingEdge::new(placed(ends[0]), placed(ends[1]));
            let [start, end] = [edge.lines.start, edge.lines.end].map(|line| line as usize);
            lines[start] = lines[start].wrapping_add(1);
            lines[end] = lines[end].wrapping_sub(1);
        }
        Ok(count)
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
