//! A new user's first program. `.ci/run` builds it in a crate outside the checkout.

use spanfill::{Filler, Mask, Options};

fn main() -> Result<(), spanfill::Error> {
    let triangle = [(0.0, 0.0), (2.0, 2.0), (0.0, 2.0)];
    let mut mask = Mask::new(2, 2)?;
    Filler::new().fill(&triangle, Options::new(), &mut mask)?;
    assert_eq!(mask.data(), [128, 0, 255, 128]);
    Ok(())
}
