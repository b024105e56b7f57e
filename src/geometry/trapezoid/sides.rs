//! Trapezoids on the grid, and their way into an [`Outline`].

use super::Trapezoid;
use super::round::Rounded;
use crate::Error;
use crate::cpu::lanes_or_plain;
use crate::geometry::point::Bounds;
use crate::geometry::{Edge, Fixed, FixedPoint, Flattening, Outline, Point, Quad, Rect, Vertex};
use crate::memory::Grow;
use core::ops::Range;
use smallvec::SmallVec;

/// A trapezoid on the grid. Each side reaches from its top or above to its bottom or below.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sides {
    /// The upper and the lower end of the left side, and then of the right.
    pub(crate) ends: [Vertex; 4],
    pub(crate) top: Fixed,
    pub(crate) bottom: Fixed,
}

impl Sides {
    /// The rows whose centre line it crosses.
    #[inline(always)]
    pub(crate) fn rows(&self) -> Range<i32> {
        self.top.next_centre()..self.bottom.next_centre()
    }

    /// Its corners, if its sides end there and do not cross.
    #[inline]
    fn quad(&self) -> Option<Quad> {
        let ([a, b, c, d], [top, bottom]) = (self.ends, [self.top.0, self.bottom.0]);
        let ys = [a[1], b[1], d[1], c[1]];
        (ys == [top, bottom, bottom, top] && a[0] <= c[0] && b[0] <= d[0]).then_some(Quad {
            xs: [a[0], b[0], d[0], c[0]],
            ys,
        })
    }

    /// The left and the right side, at those heights where they have not crossed.
    #[inline]
    pub(crate) fn edges(&self) -> Option<[Edge; 2]> {
        let [a, b, c, d] = self.ends;
        let (left, right) = (
            Edge::downwards(a.into(), b.into()),
            Edge::downwards(c.into(), d.into()),
        );
        let (mut top, mut bottom) = (self.top, self.bottom);
        if a[0].max(b[0]) > c[0].min(d[0]) && top < bottom {
            // Keep the heights `top + step` at which `gap + step·growth >= 0`.
            let ((gap, growth), height) = (left.gap_to(&right, top), i128::from(bottom - top));
            let at = |step: i128| Fixed((i128::from(self.top.0) + step) as i32);
            match (gap >= 0, gap + (height - 1) * growth >= 0) {
                (true, true) => {}
                (true, false) => bottom = at(gap / -growth + 1),
                (false, true) => top = at((growth - gap - 1) / growth),
                (false, false) => return None,
            }
        }
        let (top, bottom) = (top.ticks(), bottom.ticks());
        (top < bottom).then_some([
            Edge {
                top,
                bottom,
                ..left
            },
            Edge {
                top,
                bottom,
                winding: -1,
                ..right
            },
        ])
    }
}

/// The trapezoids of one fill.
#[derive(Default)]
pub(crate) struct SidesList {
    /// Those that fixed point can hold, up to `len`.
    sides: SmallVec<[Sides; 2]>,
    len: usize,
    /// Around the others, which are in the outline as polygons.
    polygons: Bounds,
}

impl SidesList {
    #[inline]
    pub(crate) fn sides(&self) -> &[Sides] {
        &self.sides[..self.len]
    }

    /// Takes those of `trapezoids` that reach the rows of the clip; with `centres_only`, their
    /// centre lines.
    #[inline]
    pub(crate) fn round(
        &mut self,
        trapezoids: &[Trapezoid],
        flattening: &Flattening<'_>,
        centres_only: bool,
        outline: &mut Outline,
    ) -> Result<(), Error> {
        (self.len, self.polygons) = (0, Bounds::default());
        self.sides.grow_to(trapezoids.len(), Sides::default())?;
        lanes_or_plain!(
            flattening.cpu,
            simd => {
                let [x_scale, tilt, _, y_scale, ..] = flattening.transform.coefficients();
                let is_upright = x_scale >= 0.0 && tilt == 0.0 && y_scale >= 0.0;
                let lanes = crate::geometry::place_lanes::Lanes::new(simd, flattening.plain());
                let lanes = (*flattening.transform != crate::Transform::IDENTITY).then_some(lanes);
                self.round_each(trapezoids, flattening, centres_only, outline, #[inline(always)] |trapezoid| {
                    if is_upright { trapezoid.round_in_lanes(simd, lanes) } else { None }
                })
            },
            self.round_each(trapezoids, flattening, centres_only, outline, |_| None),
        )
    }

    #[inline(always)]
    fn round_each(
        &mut self,
        trapezoids: &[Trapezoid],
        &Flattening {
            transform, clip, ..
        }: &Flattening<'_>,
        centres_only: bool,
        outline: &mut Outline,
        quickly: impl Fn(&Trapezoid) -> Option<Sides>,
    ) -> Result<(), Error> {
        let (list, mut len) = (&mut self.sides[..], 0);
        let (clip_top, clip_bottom) = (Fixed::border(clip.y()), Fixed::border(clip.bottom()));
        for (index, trapezoid) in trapezoids.iter().enumerate() {
            let sides = match quickly(trapezoid) {
                Some(sides) => sides,
                None => match trapezoid.round(index, *transform)? {
                    Rounded::Sides(sides) => sides,
                    Rounded::Corners(corners) => {
                        add_corners(corners, outline, &mut self.polygons)?;
                        continue;
                    }
                    Rounded::Nothing => continue,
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

    /// Adds the sides to `outline`, and returns the pixels that it can touch. With `lids`, the tops
    /// and bottoms are added too, as contours without area.
    pub(crate) fn add_to(&self, outline: &mut Outline, lids: bool) -> Result<Rect, Error> {
        // Whole edges are quicker to walk than parts.
        if let ([only], 0, false) = (self.sides(), outline.len(), lids)
            && let Some(quad) = only.quad()
        {
            return quad.add_to(outline).map(|()| quad.reach());
        }
        let mut parts = Parts {
            outline,
            min: [i32::MAX; 2],
            max: [i32::MIN; 2],
        };
        // Stacked trapezoids often have a side on the same edge, which then needs no cut.
        let mut open: Option<[Edge; 2]> = None;
        for sides in self.sides() {
            let Some(edges) = sides.edges() else { continue };
            if lids {
                parts.add_lids(&edges)?;
            }
            let Some(open) = &mut open else {
                open = Some(edges);
                continue;
            };
            for (open, edge) in open.iter_mut().zip(edges) {
                if (open.upper, open.lower, open.bottom) == (edge.upper, edge.lower, edge.top) {
                    open.bottom = edge.bottom;
                } else {
                    parts.add(core::mem::replace(open, edge))?;
                }
            }
        }
        open.into_iter()
            .flatten()
            .try_for_each(|edge| parts.add(edge))?;
        let (min, max) = (FixedPoint::from(parts.min), FixedPoint::from(parts.max));
        if min.y > max.y {
            return Ok(self.polygons.pixels());
        }
        let mut bounds = self.polygons;
        bounds.include(min.pixels());
        bounds.include(max.pixels());
        Ok(bounds.pixels())
    }
}

/// An outline, and the box around the parts that were added to it.
struct Parts<'a> {
    outline: &'a mut Outline,
    min: Vertex,
    max: Vertex,
}

impl Parts<'_> {
    #[inline(always)]
    fn add(&mut self, part: Edge) -> Result<(), Error> {
        let (top, bottom) = (part.top.floor(), part.bottom.floor());
        let ([a, b], [c, d]) = (units_around(&part, top), units_around(&part, bottom));
        self.min = [self.min[0].min(a.min(c)), self.min[1].min(top.0)];
        self.max = [self.max[0].max(b.max(d)), self.max[1].max(bottom.0)];
        self.outline.push_part(part)
    }

    #[cold]
    fn add_lids(&mut self, [left, right]: &[Edge; 2]) -> Result<(), Error> {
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
    outline.add(|pen| {
        pen.push(FixedPoint::round(corners[0]).into());
        for side in 0..4 {
            pen.far_line(corners[side], corners[(side + 1) % 4]);
        }
        pen.end_polyline();
    })
}
