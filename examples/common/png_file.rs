//! Writes a PNG a few rows at a time.

use std::fmt::Display;
use std::fs::File;
use std::io::Write;
use std::path::Path;

/// Takes rows of RGBA with straight alpha, from the top down.
pub type Rows<'a> = &'a mut dyn FnMut(&[u8]) -> Result<(), String>;

/// Creates the file, and lets `produce` write all of its rows.
pub fn write<E: From<String>>(
    path: &Path,
    (width, height): (u32, u32),
    produce: impl FnOnce(Rows<'_>) -> Result<(), E>,
) -> Result<(), E> {
    let failed = |cause: &dyn Display| format!("cannot write {}: {cause}", path.display());

    let file = File::create(path).map_err(|error| failed(&error))?;
    let mut encoder = png::Encoder::new(file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header().map_err(|error| failed(&error))?;

    let stream = writer.stream_writer_with_size(1 << 16);
    let mut stream = stream.map_err(|error| failed(&error))?;
    produce(&mut |rows| stream.write_all(rows).map_err(|error| failed(&error)))?;
    stream.finish().map_err(|error| failed(&error))?;
    Ok(writer.finish().map_err(|error| failed(&error))?)
}
