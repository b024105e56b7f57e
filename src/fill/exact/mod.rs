//! Corrects the signed area, only where it can be wrong.
//!
//! The signed area of a pixel is its true area if the winding number in it is either 0 or one fixed
//! number, 1 or −1. Most outlines are like that everywhere, and [`contacts`] shows it at little
//! cost. For the rest there are two methods:
//!
//! - [`border`] replaces the outline by the border of its inside, which winds once. Its time follows
//!   the crossings, so it takes the shapes of few segments. [`knots`] mends the rare pixel that
//!   holds so many crossings that their roundings add up.
//! - [`pixels`] settles each doubtful pixel by itself, and [`suspects`] tells it where to look. Its
//!   time follows the pixels that the edges pass.
//!
//! Both are within a level of the truth, but they round differently. So the choice between them is
//! made from the whole shape, before any clip is looked at.

pub(crate) mod border;
pub(crate) mod bvh;
pub(crate) mod contacts;
mod horizontals;
pub(crate) mod kernels;
mod knots;
pub(crate) mod meet;
mod pixels;
mod region;
pub(crate) mod slabs;
mod solver;
mod suspects;
pub(crate) mod winding;

use super::accumulator::AreaRun;
use super::cells::job::{Job, Sampling};
use super::exact::border::{Border, Follower};
use super::exact::contacts::Contacts;
use super::exact::kernels::Kernels;
use super::exact::knots::Knots;
use super::exact::pixels::DoubtfulPixels;
use super::exact::suspects::Suspects;
use super::options::FillRule;
use crate::base::{Error, Rect};
use crate::geometry::{Outline, PathData, Trapezoid, side};

/// The most lines and curves in a shape whose border is found.
const MAX_BORDER_SEGMENTS: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// The shape cannot overlap itself.
    AsItIs,
    Border,
    Pixels,
}

impl Method {
    /// A long path takes long to count, so that is left out if it `is_unseen`.
    #[inline]
    pub(crate) fn for_path(path: PathData<'_>, is_unseen: impl FnOnce() -> bool) -> Self {
        let is_long = path.verb_count() > MAX_BORDER_SEGMENTS;
        if is_long && (is_unseen() || path.has_more_segments_than(MAX_BORDER_SEGMENTS)) {
            Self::Pixels
        } else {
            Self::Border
        }
    }

    /// Trapezoids have sides but no contours to follow.
    #[inline]
    pub(crate) fn for_trapezoids(list: &[Trapezoid]) -> Self {
        if list.len() == 1 {
            Self::AsItIs
        } else {
            Self::Pixels
        }
    }

    /// The pixels in which an outline must be true to its shape, to be right in `clip`.
    ///
    /// The border judges an edge by one point in each tick of height. For a shallow edge in the
    /// clip, that point may be far beside it.
    #[inline]
    pub(crate) fn view(self, clip: Rect) -> Rect {
        if self == Self::Border {
            clip.widened(u32::MAX)
        } else {
            clip
        }
    }
}

/// The scratch memory of exact fills.
#[derive(Default)]
pub(crate) struct Exact {
    contacts: Contacts,
    border: Border,
    knots: Knots,
    suspects: Suspects,
    pixels: DoubtfulPixels,
}

impl Exact {
    /// The job whose cells sum to the true area of `outline` in `window`.
    #[inline]
    pub(crate) fn correct<'a>(
        &'a mut self,
        kernels: &mut dyn Kernels,
        outline: &'a mut Outline,
        method: Method,
        rule: FillRule,
        window: Rect,
    ) -> Result<Job<'a>, Error> {
        let (outline, overrides): (&Outline, &[AreaRun]) = match method {
            Method::AsItIs => (outline, &[]),
            Method::Border => (self.border(kernels, outline, rule, window)?.0, &[]),
            Method::Pixels => {
                outline.drop_repeats();
                let (pixels, contacts) = (&mut self.pixels, &mut self.contacts);
                let is_patched = self.suspects.find(kernels, outline, window, contacts)?
                    && pixels.settle_some(
                        kernels,
                        outline,
                        self.suspects.runs(),
                        rule,
                        contacts,
                    )?;
                if !is_patched {
                    pixels.settle_all(kernels, outline, rule, window)?;
                    outline.clear();
                }
                (outline, &pixels.overrides)
            }
        };
        Ok(Job {
            outline,
            overrides,
            sampling: Sampling::Area,
            rule,
            window,
        })
    }

    /// An outline of the same inside within `window`, and the one winding number that it has there.
    /// For a single contour that is left to [`orientation`](winding::orientation).
    #[inline]
    pub(crate) fn border<'a>(
        &'a mut self,
        kernels: &mut dyn Kernels,
        outline: &'a mut Outline,
        rule: FillRule,
        window: Rect,
    ) -> Result<(&'a Outline, Option<i32>), Error> {
        if let Some(&[a, b, c, _]) = outline.only_contour()
            && side(a, b, c) != 0
        {
            return Ok((outline, None));
        }
        // Edges of no length are not counted as segments, and all those at one place would meet.
        if outline.len() > MAX_BORDER_SEGMENTS {
            outline.drop_repeats();
        }
        let contacts = &mut self.contacts;
        contacts.find(kernels, outline, usize::MAX)?;
        // The edges on either side of a repeated vertex seem to touch, which takes longer.
        if contacts.meetings.iter().any(|meeting| meeting.change == 0) && outline.drop_repeats() {
            contacts.find(kernels, outline, usize::MAX)?;
        }
        if contacts.meetings.is_empty() && outline.only_contour().is_some() {
            return Ok((outline, None));
        }
        let follower = &mut Follower {
            kernels: &mut *kernels,
            outline,
            contacts,
            rule,
        };
        if let Some(winding) = follower.winding_as_it_is()? {
            return Ok((outline, Some(winding)));
        }
        let border = self.border.follow(follower)?;
        if Knots::may_have_any(border) {
            self.knots
                .untie((kernels, &mut self.pixels), (outline, rule), border, window)?;
        }
        Ok((border, Some(1)))
    }

    /// The true area of every pixel in `window` that has any.
    #[cfg(test)]
    pub(crate) fn all_areas(
        &mut self,
        kernels: &mut dyn Kernels,
        outline: &Outline,
        rule: FillRule,
        window: Rect,
    ) -> Result<&[AreaRun], Error> {
        self.pixels.settle_all(kernels, outline, rule, window)?;
        Ok(&self.pixels.overrides)
    }
}
