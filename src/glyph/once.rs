//! A glyph in one call.

use super::image::Image;
use super::rasterizer::Sampler;
use super::style::Style;
use crate::base::Error;
use crate::geometry::Shape;

/// The image of one glyph.
///
/// With the feature `std`, each thread keeps the scratch memory of small glyphs from one call to
/// the next, so that a call allocates only its image. A [`Rasterizer`](super::Rasterizer) saves
/// that allocation too, and leaves it to you how long the memory is kept.
///
/// # Errors
///
/// As [`Rasterizer::prepare`](super::Rasterizer::prepare).
pub fn render<S: Shape + ?Sized>(outline: &S, style: Style) -> Result<Image, Error> {
    #[cfg(feature = "std")]
    if let Some(result) = with_kept_memory(&outline, &style) {
        return result;
    }
    with_new_memory(&outline, &style)
}

/// `None` while the thread ends, or if the outline's `trace` itself renders a glyph.
#[cfg(feature = "std")]
fn with_kept_memory(outline: &dyn Shape, style: &Style) -> Option<Result<Image, Error>> {
    use core::cell::RefCell;
    std::thread_local!(static KEPT: RefCell<Sampler> = RefCell::default());
    let draw = |kept: &RefCell<Sampler>| {
        let sampler = &mut *kept.try_borrow_mut().ok()?;
        let result = image(sampler, outline, style);
        if result.is_err() || !sampler.is_small() {
            *sampler = Sampler::default();
        }
        Some(result)
    };
    KEPT.try_with(draw).ok().flatten()
}

fn with_new_memory(outline: &dyn Shape, style: &Style) -> Result<Image, Error> {
    image(&mut Sampler::default(), outline, style)
}

fn image(sampler: &mut Sampler, outline: &dyn Shape, style: &Style) -> Result<Image, Error> {
    let mut image = Image::default();
    sampler.prepare(outline, style)?.store(&mut image)?;
    Ok(image)
}
