//! Uses every public item that the release at commit edc8d83 added. It is frozen too.

mod filling;
#[cfg(feature = "fixture")]
mod fixtures;
mod geometry;
mod glyphs;
mod pictures;
#[cfg(feature = "svg")]
mod svg;

pub fn run() -> Result<(), spanfill::Error> {
    #[cfg(feature = "fixture")]
    fixtures::run().unwrap();
    #[cfg(feature = "svg")]
    svg::run().unwrap();
    filling::run()?;
    geometry::run()?;
    glyphs::run()?;
    pictures::run()
}
