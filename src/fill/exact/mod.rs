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
//! They give the same bits, so the choice is free. The first is tried, and gives up once it has spent
//! its [`budget`], which is about the work that the second would take.

mod area_runs;
pub(crate) mod budget;
pub(crate) mod bvh;
pub(crate) mod contacts;
mod drift;
pub(crate) mod follow;
mod horizontals;
pub(crate) mod kernels;
pub(crate) mod meet;
pub(crate) mod order;
mod passage;
mod pixel_border;
mod pixels;
mod region;
mod solver;

use self::area_runs::AreaRuns;
use self::budget::{Budget, MakeBudget};
use self::contacts::Contacts;
use self::drift::Drift;
use self::follow::{Border, Followed, Follower};
use self::kernels::Kernels;
use self::pixels::DoubtfulPixels;
use super::options::FillRule;
use crate::base::{Error, Rect};
use crate::geometry::{Fixed, Outline, side};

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
        self.resolve_within(kernels, outline, (rule, window), |outline, window| {
            Budget::of(outline, window)
        })
    }

    /// It follows the contours as long as the `budget` lasts.
    #[inline(always)]
    pub(crate) fn resolve_within<'a>(
        &'a mut self,
        kernels: &mut dyn Kernels,
        outline: &'a mut Outline,
        (rule, window): (FillRule, Rect),
        budget: MakeBudget,
    ) -> Result<Resolved<'a>, Error> {
        let Self {
            contacts,
            border,
            drift,
            pixels,
        } = self;
        outline.drop_repeats();
        contacts.sort_contours(outline)?;
        let (outline, budget) = (&*outline, &mut budget(outline, window));
        // Trapezoids have sides, but no contours to follow.
        if outline.sub_edges().is_empty() && contacts.find(kernels, outline, budget)? {
            if contacts.meetings.is_empty() && outline.only_contour().is_some() {
                return Ok(Resolved::Outline(outline, None));
            }
            let follower = &mut Follower {
                kernels,
                outline,
                contacts,
                budget,
                rule,
                rows: [window.y(), window.sides()[3]].map(|y| Fixed::border(y).ticks()),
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
