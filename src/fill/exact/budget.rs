//! How much work [following](super::follow) an outline may take, before its [pixels](super::pixels) are
//! the quicker way. It is counted in pairs of edges whose boxes meet.

use crate::base::Rect;
use crate::geometry::{Fixed, Outline, Vertex};

// What other work costs, from profiles of strokes and plots.
pub(crate) const PER_NODE_PAIR: usize = 3;
const PER_MEETING: usize = 8;
const PER_PIXEL_PASSED: u64 = 6;
const PER_VERTEX_IN_VIEW: u64 = 32;

/// So much is allowed for each vertex, whatever is in view.
const FREE_PER_VERTEX: usize = 8;

/// No more meetings are kept, beyond one for each vertex. Each takes 32 bytes, and may leave two sub-edges.
const MOST_MEETINGS: usize = if cfg!(target_os = "none") {
    1 << 8
} else {
    1 << 17
};

/// The share of the budget that a search may spend before it has come anywhere.
const HEAD_START: f32 = 0.125;

pub(crate) struct Budget<'a> {
    spent: usize,
    allowed: usize,
    /// The work in view is measured only once the free allowance is spent.
    unmeasured: Option<(&'a Outline, Rect)>,
    meetings: usize,
    most_meetings: usize,
    /// How much of the budget may be spent so far. A search that is sure to pass it thus ends early.
    share: f32,
}

/// Makes the budget of an outline that is drawn in a window.
pub(crate) type MakeBudget = fn(&Outline, Rect) -> Budget<'_>;

impl<'a> Budget<'a> {
    #[inline(always)]
    pub(crate) fn of(outline: &'a Outline, window: Rect) -> Self {
        Self {
            spent: 0,
            allowed: FREE_PER_VERTEX * outline.len(),
            share: 1.0,
            unmeasured: Some((outline, window)),
            meetings: 0,
            most_meetings: outline.len() + MOST_MEETINGS,
        }
    }

    /// With this, every outline is followed.
    #[cfg(test)]
    pub(crate) fn endless() -> Self {
        Self {
            spent: 0,
            allowed: usize::MAX,
            share: 1.0,
            unmeasured: None,
            meetings: 0,
            most_meetings: usize::MAX,
        }
    }

    /// Says that this share of the search for meetings is `done`.
    #[inline(always)]
    pub(crate) fn set_progress(&mut self, done: f32) {
        self.share = (HEAD_START + 2.0 * done).min(1.0);
    }

    /// Counts so many `pairs`, and says whether the work may go on.
    #[inline(always)]
    pub(crate) fn spend(&mut self, pairs: usize) -> bool {
        self.spent = self.spent.saturating_add(pairs);
        if !self.is_within(self.spent, self.allowed)
            && let Some((outline, window)) = self.unmeasured.take()
        {
            let work = work_in_view(outline, window).try_into();
            self.allowed = self.allowed.saturating_add(work.unwrap_or(usize::MAX));
        }
        self.is_within(self.spent, self.allowed)
    }

    #[inline(always)]
    fn is_within(&self, used: usize, most: usize) -> bool {
        used as f32 <= most as f32 * self.share
    }

    /// The same for `pairs` of edges, after which there are so many `meetings` in all.
    #[inline(always)]
    pub(crate) fn spend_on_edges(&mut self, pairs: usize, meetings: usize) -> bool {
        let new = meetings - core::mem::replace(&mut self.meetings, meetings);
        self.spend(pairs + PER_MEETING * new) && self.is_within(meetings, self.most_meetings)
    }
}

/// About what it takes to solve the pixels of `window`.
#[inline(never)]
fn work_in_view(outline: &Outline, window: Rect) -> u64 {
    let [left, top, right, bottom] = window.sides().map(|pixel| Fixed::border(pixel).0);
    let within = |[x, y]: Vertex| [x.max(left).min(right), y.max(top).min(bottom)];
    let (mut length, mut in_view) = (0, 0);
    for contour in outline.polylines() {
        let vertices = &outline.vertices()[contour];
        for (&start, &end) in vertices.iter().zip(&vertices[1..]) {
            let (from, to) = (within(start), within(end));
            let passed = u64::from(from[0].abs_diff(to[0])) + u64::from(from[1].abs_diff(to[1]));
            length += passed * u64::from(from[1] != to[1]);
            in_view += u64::from(from == start);
        }
    }
    PER_PIXEL_PASSED * (length >> Fixed::BITS) + PER_VERTEX_IN_VIEW * in_view
}
