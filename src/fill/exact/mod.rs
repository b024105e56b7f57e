//! The true area, whatever overlaps.
//!
//! # One definition
//!
//! In each tick of height, [`order`] puts all edges in one order from left to right. An edge is *border*
//! in the ticks where it has the inside on just one side. The border winds once, and a pixel's value is
//! its signed area, with the [`drift`] of its roundings taken out. That depends on nothing but the edges
//! in the pixel and the winding number along its left side.
//!
//! # Two ways to reach it
//!
//! - [`follow`] goes along each contour, past the crossings that [`contacts`] has found, and keeps the
//!   border as an outline. Its work follows the pairs of edges that lie near each other.
//! - [`pixels`] bounds the winding number in each pixel of the window, and has the [`solver`] find the
//!   border in those that are left in doubt. Its work follows the pixels that the edges pass.
//!
//! They give the same bits, so the choice is free. The first is tried, and gives up once it has done
//! about the work that the second would take.

mod area_runs;
pub(crate) mod bvh;
pub(crate) mod contacts;
mod drift;
pub(crate) mod follow;
mod horizontals;
pub(crate) mod kernels;
pub(crate) mod meet;
pub(crate) mod order;
mod pixels;
mod solver;

use super::exact::area_runs::AreaRuns;
use super::exact::contacts::Contacts;
use super::exact::drift::Drift;
use super::exact::follow::{Border, Followed, Follower};
use super::exact::kernels::Kernels;
use super::exact::pixels::DoubtfulPixels;
use super::options::FillRule;
use crate::base::{Error, Rect};
use crate::geometry::{Fixed, Outline, Vertex, side};

/// Up to this many pairs are always followed, for each vertex.
const FREE_PAIRS: usize = 2;

/// No more are ever followed, beyond the free ones. Each takes some 40 bytes.
const MOST_PAIRS: usize = if cfg!(target_os = "none") {
    1 << 9
} else {
    1 << 18
};

/// A shape with its overlaps taken out.
pub(crate) enum Resolved<'a> {
    /// It has one winding number inside. For a single contour, that is left to
    /// [`orientation`](order::orientation).
    Outline(&'a Outline, Option<i32>),
    Areas(&'a AreaRuns),
}

/// The scratch memory of exact fills.
#[derive(Default)]
pub(crate) struct Exact {
    contacts: Contacts,
    border: Border,
    drift: Drift,
    pub(crate) pixels: DoubtfulPixels,
}

impl Exact {
    /// The inside of `outline`, within `window`.
    #[inline]
    pub(crate) fn resolve<'a>(
        &'a mut self,
        kernels: &mut dyn Kernels,
        outline: &'a mut Outline,
        rule: FillRule,
        window: Rect,
    ) -> Result<Resolved<'a>, Error> {
        if let Some(&[a, b, c, _]) = outline.only_contour()
            && side(a, b, c) != 0
        {
            return Ok(Resolved::Outline(outline, None));
        }
        self.resolve_within(kernels, outline, (rule, window), &|outline| {
            most_pairs(outline, window)
        })
    }

    /// It follows the contours if no more pairs of edges lie near each other than `most` says.
    pub(crate) fn resolve_within<'a>(
        &'a mut self,
        kernels: &mut dyn Kernels,
        outline: &'a mut Outline,
        (rule, window): (FillRule, Rect),
        most: &dyn Fn(&Outline) -> usize,
    ) -> Result<Resolved<'a>, Error> {
        let Self {
            contacts,
            border,
            drift,
            pixels,
        } = self;
        outline.drop_repeats();
        // Trapezoids have sides, but no contours to follow.
        if outline.sub_edges().is_empty() && contacts.find(kernels, outline, most)? {
            if contacts.meetings.is_empty() && outline.only_contour().is_some() {
                return Ok(Resolved::Outline(outline, None));
            }
            let follower = &mut Follower {
                kernels,
                outline,
                contacts,
                rule,
            };
            match border.follow(follower)? {
                Followed::AsItIs(winding) => return Ok(Resolved::Outline(outline, Some(winding))),
                Followed::Kept => {
                    drift.correct(&mut border.kept, window)?;
                    return Ok(Resolved::Outline(&border.kept, Some(1)));
                }
                Followed::GivenUp => {}
            }
        }
        pixels.areas(outline, rule, window).map(Resolved::Areas)
    }
}

/// The pairs of edges that take about as long to follow as the pixels of `window` take to solve.
fn most_pairs(outline: &Outline, window: Rect) -> usize {
    let [left, top, right, bottom] = window.sides().map(|pixel| Fixed::border(pixel).0);
    let (mut length, mut inside) = (0, 0);
    for ends in outline.vertices()[..outline.len()].windows(2) {
        let within = |[x, y]: Vertex| [x.clamp(left, right), y.clamp(top, bottom)];
        let (from, to) = (within(ends[0]), within(ends[1]));
        let is_seen = from[1] != to[1];
        length += (u64::from(from[0].abs_diff(to[0])) + u64::from(from[1].abs_diff(to[1])))
            * u64::from(is_seen);
        inside += u64::from(from == ends[0]);
    }
    // Measured: a pair takes as long as two pixels that an edge passes, and a vertex as 16 pairs.
    let pairs = (length >> Fixed::BITS) / 2 + 16 * inside;
    FREE_PAIRS * outline.len() + pairs.min(MOST_PAIRS as u64) as usize
}
