//! The trapezoids of one fill, on the grid, and their way into an [`Outline`].

use super::bounds::Bounds;
use super::fixed::{Fixed, FixedPoint, Vertex};
use super::flatten::Flattening;
use super::outline::{Edge, Outline};
use super::sides::TrapezoidSides;
use super::snap_trapezoid::Snapped;
use super::trapezoid::Trapezoid;
use crate::base::{Error, Grow, Point, Rect};
use smallvec::SmallVec;

#[derive(Default)]
pub(crate) struct SnappedTrapezoids {
    /// Those that fixed point can hold, up to `len`.
    sides: SmallVec<[TrapezoidSides; 2]>,
    len: usize,
    /// Around the others, which are in the outline as polygons.
    polygons: Bounds,
}

impl SnappedTrapezoids {
    #[inline]
    pub(crate) fn sides(&self) -> &[TrapezoidSides] {
        &self.sides[..self.len]
    }

    /// Takes those of `trapezoids` that reach the rows of the clip; with `centres_only`, their
    /// centre lines. A back end may have a `shortcut` for some.
    #[inline(always)]
    pub(crate) fn snap(
        &mut self,
        trapezoids: &[Trapezoid],
        &Flattening {
            transform, clip, ..
        }: &Flattening<'_>,
        centres_only: bool,
        outline: &mut Outline,
        shortcut: impl Fn(&Trapezoid) -> Option<TrapezoidSides>,
    ) -> Result<(), Error> {
        (self.len, self.polygons) = (0, Bounds::default());
        self.sides
            .grow_to(trapezoids.len(), TrapezoidSides::default())?;
        let (list, mut len) = (&mut self.sides[..], 0);
        let (clip_top, clip_bottom) = (Fixed::border(clip.y()), Fixed::border(clip.bottom()));
        for (index, trapezoid) in trapezoids.iter().enumerate() {
            let sides = match shortcut(trapezoid) {
                Some(sides) => sides,
                None => match trapezoid.snap(index, *transform)? {
                    Snapped::Sides(sides) => sides,
                    Snapped::Corners(corners) => {
                        add_corners(corners, outline, &mut self.polygons)?;
                        continue;
                    }
                    Snapped::Nothing => continue,
                },
            };
            // Written and not counted, an unwanted one costs no branch.
            list[len] = sides;
            let has_rows = !centres_only | !sides.rows().is_empty();
            len += usize::from(has_rows & (sides.top < clip_bottom) & (sides.bottom > clip_top));
        }
        self.len = len;
        Ok(())
    }

    /// Adds the sides to `outline`, and returns the pixels that it can touch. With `horizontals`, the tops
    /// and bottoms are added too, as contours without area.
    pub(crate) fn add_to(&self, outline: &mut Outline, horizontals: bool) -> Result<Rect, Error> {
        // Whole edges are quicker to walk than sub-edges.
        if let ([only], 0, false) = (self.sides(), outline.len(), horizontals)
            && let Some(quad) = only.quad()
        {
            return quad.add_to(outline).map(|()| quad.pixels());
        }
        let mut sub_edges = SubEdges {
            outline,
            min: [i32::MAX; 2],
            max: [i32::MIN; 2],
        };
        // Stacked trapezoids often have a side on the same edge, which then needs no cut.
        let mut open: Option<[Edge; 2]> = None;
        for sides in self.sides() {
            let Some(edges) = sides.edges() else { continue };
            if horizontals {
                sub_edges.add_horizontals(&edges)?;
            }
            let Some(open) = &mut open else {
                open = Some(edges);
                continue;
            };
            for (open, edge) in open.iter_mut().zip(edges) {
                if (open.upper, open.lower, open.bottom) == (edge.upper, edge.lower, edge.top) {
                    open.bottom = edge.bottom;
                } else {
                    sub_edges.add(core::mem::replace(open, edge))?;
                }
            }
        }
        open.into_iter()
            .flatten()
            .try_for_each(|edge| sub_edges.add(edge))?;
        let (min, max) = (
            FixedPoint::from(sub_edges.min),
            FixedPoint::from(sub_edges.max),
        );
        if min.y > max.y {
            return Ok(self.polygons.pixels());
        }
        let mut bounds = self.polygons;
        bounds.include(min.pixels());
        bounds.include(max.pixels());
        Ok(bounds.pixels())
    }
}

/// An outline, and the box around the sub-edges that were added to it.
struct SubEdges<'a> {
    outline: &'a mut Outline,
    min: Vertex,
    max: Vertex,
}

impl SubEdges<'_> {
    #[inline(always)]
    fn add(&mut self, part: Edge) -> Result<(), Error> {
        let (top, bottom) = (part.top.floor(), part.bottom.floor());
        let ([a, b], [c, d]) = (units_around(&part, top), units_around(&part, bottom));
        self.min = [self.min[0].min(a.min(c)), self.min[1].min(top.0)];
        self.max = [self.max[0].max(b.max(d)), self.max[1].max(bottom.0)];
        self.outline.push_sub_edge(part)
    }

    #[cold]
    fn add_horizontals(&mut self, [left, right]: &[Edge; 2]) -> Result<(), Error> {
        for y in [left.top.floor(), left.bottom.floor()] {
            let ([a, b], [c, d]) = (units_around(left, y), units_around(right, y));
            let (from, to) = ([a.min(c), y.0], [b.max(d), y.0]);
            self.outline.push_polyline(&[from, to, from], false)?;
        }
        Ok(())
    }
}

/// The x of `edge` at `y`, rounded down and up.
#[inline(always)]
fn units_around(edge: &Edge, y: Fixed) -> [i32; 2] {
    if y == edge.upper.y || y == edge.lower.y {
        return [if y == edge.upper.y {
            edge.upper.x.0
        } else {
            edge.lower.x.0
        }; 2];
    }
    let (scaled, dy) = (edge.scaled_x(y), edge.dy());
    let floor = scaled.div_euclid(dy);
    [floor as i32, floor as i32 + i32::from(floor * dy < scaled)]
}

#[cold]
fn add_corners(
    corners: [Point; 4],
    outline: &mut Outline,
    bounds: &mut Bounds,
) -> Result<(), Error> {
    corners
        .into_iter()
        .for_each(|corner| bounds.include(corner));
    outline.add(|sink| {
        sink.push(FixedPoint::round(corners[0]).into());
        for side in 0..4 {
            sink.far_line(corners[side], corners[(side + 1) % 4]);
        }
        sink.end_polyline();
    })
}
