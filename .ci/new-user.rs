//! A new user's first program. `.ci/run` builds it in a crate outside the checkout.

use spanfill::{Color, Filler, Mask, Options, Pixmap};

fn main() -> Result<(), spanfill::Error> {
    let triangle = [(0.0, 0.0), (2.0, 2.0), (0.0, 2.0)];
    let mut mask = Mask::new(2, 2)?;
    Filler::new().fill(&triangle, Options::new(), &mut mask)?;
    assert_eq!(mask.data(), [128, 0, 255, 128]);

    let mut pixmap = Pixmap::new(2, 2)?;
    Filler::new().fill(&triangle, Options::new(), &mut pixmap.paint(Color::WHITE))?;
    assert_eq!(pixmap.get(0, 1), Some(Color::WHITE));
    Ok(())
}
