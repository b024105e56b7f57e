//! A shape's coverage, kept, and the target that takes it down.

use super::target::{Outlet, Target, spans_and_rows_as_batches};
use crate::back_end::BackEnd;
use crate::base::{Error, Rect};
use crate::composite::clip::ClipMask;
use crate::coverage::{Batch, StoredStrips, StripWriter};
use core::fmt;

/// The coverage of a shape, as [`Filler::scanlines`](crate::Filler::scanlines) keeps it: fill once,
/// and draw anywhere.
///
/// Drawing it gives the very pixels of the fill, needs no filler, and allocates nothing. Its memory
/// follows the outline and not the area, and a band or a tile pays only for its own part.
///
/// ```
/// use spanfill::{Filler, Mask, Options, Rect};
///
/// let bar = [(0.5, 0.0), (2.0, 0.0), (2.0, 1.0), (0.5, 1.0)];
/// let stored = Filler::new().scanlines(&bar, Options::new(), Rect::new(0, 0, 8, 8))?;
/// assert_eq!(stored.get(0, 0), 128);
///
/// let mut mask = Mask::new(5, 1)?;
/// stored.draw(&mut mask)?;
/// stored.draw_at(3, 0, &mut mask)?;
/// assert_eq!(mask.data(), [128, 255, 0, 128, 255]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[derive(Clone)]
pub struct Scanlines {
    pub(crate) strips: StoredStrips,
    /// That of the filler which made it.
    pub(crate) back_end: BackEnd,
}

impl Scanlines {
    /// Draws it into `target`, within that target's own clip.
    ///
    /// What lay outside the clip that it was stored for counts as not covered, so
    /// [`Blend::Intersect`](crate::Blend::Intersect) clears it.
    ///
    /// # Errors
    ///
    /// If the target is past the [`limits`](crate::limits). Nothing has been drawn then.
    #[inline]
    pub fn draw<T: Target + ?Sized>(&self, target: &mut T) -> Result<(), Error> {
        self.draw_at(0, 0, target)
    }

    /// Draws it `dx` pixels further right and `dy` further down. Any distance is valid.
    ///
    /// # Errors
    ///
    /// As [`draw`](Self::draw).
    pub fn draw_at<T>(&self, dx: i32, dy: i32, target: &mut T) -> Result<(), Error>
    where
        T: Target + ?Sized,
    {
        let clip = target.clip().checked()?;
        let mut outlet = Outlet::new(target, self.back_end);
        self.strips.send((dx, dy), clip, &mut outlet.sink());
        outlet.finish();
        Ok(())
    }

    /// The coverage of the pixel `(x, y)`. It is 0 outside the clip that it was stored for.
    pub fn get(&self, x: i32, y: i32) -> u8 {
        self.strips.get(x, y)
    }
}

impl fmt::Debug for Scanlines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanlines")
            .field("area", &self.strips.area())
            .finish_non_exhaustive()
    }
}

/// Hands the batches of one fill to a writer.
pub(crate) struct Recorder {
    pub(crate) clip: Rect,
    pub(crate) writer: StripWriter,
}

impl Target for Recorder {
    #[inline]
    fn clip(&self) -> Rect {
        self.clip
    }

    spans_and_rows_as_batches!();

    #[inline]
    fn sealed_blit(&mut self, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>, _: BackEnd) {
        debug_assert!(clip.is_none(), "a recorder cannot be masked");
        self.writer.add(batch);
    }
}
