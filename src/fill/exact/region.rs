//! A part of a pixel, and the pieces of edges in it. [`pixel`](super::solver) has the argument.

use super::slabs::{MAX_SEGMENTS, SCALE, Slabs};
use crate::geometry::TO_INTEGER;

/// What a piece adds to the winding number in a part of its region.
#[inline(always)]
pub(crate) fn change(
    is_upper_on_left: bool,
    is_lower_on_left: bool,
    has_height: bool,
    winding: i32,
) -> i32 {
    winding
        * (i32::from(is_lower_on_left | (has_height & !is_upper_on_left))
            - i32::from(is_upper_on_left))
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    OnLeft,
    Within,
    OnRight,
}

#[derive(Clone, Copy)]
pub(crate) struct End {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) place: Place,
}

/// A piece, cut down to a region.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub(crate) upper: End,
    pub(crate) lower: End,
    pub(crate) winding: i32,
}

impl Segment {
    #[inline(always)]
    pub(crate) fn change(&self) -> i32 {
        change(
            self.upper.place == Place::OnLeft,
            self.lower.place == Place::OnLeft,
            self.upper.y < self.lower.y,
            self.winding,
        )
    }

    /// The point at `share` of the way from its upper end.
    #[inline(always)]
    pub(crate) fn at(&self, share: f64, place: Place) -> End {
        let (upper, lower) = (self.upper, self.lower);
        let y = upper.y + share * (lower.y - upper.y);
        End {
            x: upper.x + share * (lower.x - upper.x),
            y: if y < lower.y { y } else { lower.y },
            place,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Region {
    pub(crate) top: f64,
    pub(crate) bottom: f64,
    /// The x of each side, at the top and at the bottom.
    pub(crate) left: [f64; 2],
    pub(crate) right: [f64; 2],
    /// The winding number at the top left corner.
    pub(crate) corner: i32,
    /// Its segments in the solver's list.
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Region {
    #[inline(always)]
    pub(crate) fn area(&self) -> f64 {
        ((self.right[0] - self.left[0]) + (self.right[1] - self.left[1]))
            * 0.5
            * (self.bottom - self.top)
    }

    /// The region with a few `segments`, for [`slabs`](super::slabs).
    #[inline(always)]
    pub(crate) fn slabs(&self, segments: &[Segment]) -> Slabs {
        let height = |y: f64| (y * SCALE + TO_INTEGER).to_bits() as i32;
        let line = |[from, to]: [f64; 2], height: i32| {
            [
                (from * SCALE) as f32,
                ((to - from) * SCALE) as f32 / height.max(1) as f32,
            ]
        };
        let (top, bottom) = (height(self.top), height(self.bottom));
        let sides = [
            line(self.left, bottom - top),
            line(self.right, bottom - top),
        ];
        let mut slabs = Slabs {
            top,
            bottom,
            sides,
            corner: self.corner,
            count: segments.len(),
            ..Slabs::default()
        };
        for (
            index,
            &Segment {
                upper,
                lower,
                winding,
            },
        ) in (0..MAX_SEGMENTS).zip(segments)
        {
            let (top, bottom) = (height(upper.y), height(lower.y));
            (
                slabs.tops[index],
                slabs.bottoms[index],
                slabs.windings[index],
            ) = (top, bottom, winding);
            [slabs.xs[index], slabs.slopes[index]] = line([upper.x, lower.x], bottom - top);
            slabs.steps[0][index] = -winding * i32::from(upper.place == Place::OnLeft);
            slabs.steps[1][index] = winding * i32::from(lower.place == Place::OnLeft);
        }
        slabs
    }

    /// The integral of what `segments` add to the winding number.
    #[inline(always)]
    pub(crate) fn integral(&self, segments: &[Segment]) -> f64 {
        let per_height = 1.0 / (self.bottom - self.top);
        let at =
            |side: [f64; 2], y: f64| side[0] + (side[1] - side[0]) * (y - self.top) * per_height;
        let below = |end: End| {
            let widths = (at(self.right, end.y) - end.x) + (self.right[1] - self.left[1]);
            if end.place == Place::OnLeft {
                widths * (self.bottom - end.y)
            } else {
                0.0
            }
        };
        let mut doubled = 0.0;
        for &Segment {
            upper,
            lower,
            winding,
        } in segments
        {
            let widths = (at(self.right, upper.y) - upper.x) + (at(self.right, lower.y) - lower.x);
            doubled +=
                f64::from(winding) * (widths * (lower.y - upper.y) + below(lower) - below(upper));
        }
        doubled * 0.5
    }
}
