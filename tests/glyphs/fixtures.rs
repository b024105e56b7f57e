//! The pictures in `fixtures/glyphs`, drawn by the glyph module in place of a plain fill.

use super::picture;
use spanfill::Coverage;
use spanfill::fixture::{Failures, Suite};
use spanfill::glyph::{self, Format, Style, YAxis};

#[test]
fn glyph_images_match_the_fixtures_to_the_bit() -> Result<(), Failures> {
    let summary = Suite::new("fixtures/glyphs").check_with(|fixture, mask| {
        let style = Style::new()
            .y_axis(YAxis::Down)
            .transform(fixture.transform());
        let style = match fixture.coverage() {
            // A plain fill has coarser chords than a 1-bit glyph has by default.
            Coverage::Aliased => style.format(Format::Mono).tolerance(0.1),
            coverage => style.coverage(coverage),
        };
        let image = glyph::render(fixture.path(), style)?;
        mask.data_mut()
            .copy_from_slice(&picture(&image, fixture.canvas()));
        Ok(())
    })?;
    assert!(summary.passed() >= 8);
    Ok(())
}
