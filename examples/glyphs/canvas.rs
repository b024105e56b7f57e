//! An RGB picture, and how a glyph image of each format is blended into it.

use crate::Result;
use spanfill::glyph::{Format, Image};

pub type Rgb = [u8; 3];

pub struct Canvas {
    width: i32,
    height: i32,
    pixels: Vec<Rgb>,
}

impl Canvas {
    pub fn new(width: i32, height: i32) -> Self {
        let pixels = vec![[255; 3]; (width * height) as usize];
        Self {
            width,
            height,
            pixels,
        }
    }

    /// Blends `image` in, with the pen at `(x, y)`.
    pub fn glyph(&mut self, image: &Image, (x, y): (i32, i32), color: Rgb) {
        let placement = image.placement();
        for (row, y) in image.rows().zip(y + placement.top..) {
            for (column, x) in (0..placement.width as usize).zip(x + placement.left..) {
                let coverage = match image.format() {
                    Format::Mono => [255 * (row[column / 8] >> (7 - column % 8) & 1); 3],
                    Format::LcdRgb | Format::LcdBgr => [0, 1, 2].map(|at| row[3 * column + at]),
                    Format::LcdRgba | Format::LcdBgra => [0, 1, 2].map(|at| row[4 * column + at]),
                    _ => [row[column]; 3],
                };
                self.blend((x, y), color, coverage);
            }
        }
    }

    pub fn rectangle(&mut self, (left, top): (i32, i32), (width, height): (i32, i32), color: Rgb) {
        for y in top..top + height {
            (left..left + width).for_each(|x| self.blend((x, y), color, [255; 3]));
        }
    }

    /// Copies `other` in, with each of its pixels `zoom` wide and high.
    pub fn magnified(&mut self, other: &Self, (left, top): (i32, i32), zoom: i32) {
        for (&color, index) in other.pixels.iter().zip(0..) {
            let (x, y) = (index % other.width, index / other.width);
            self.rectangle((left + zoom * x, top + zoom * y), (zoom, zoom), color);
        }
    }

    /// Draws faint lines around `columns` × `rows` cells.
    pub fn grid(&mut self, (left, top): (i32, i32), (columns, rows): (i32, i32), cell: i32) {
        for y in 0..=rows * cell {
            for x in (0..=columns * cell).filter(|x| x % cell == 0 || y % cell == 0) {
                self.blend((left + x, top + y), [128; 3], [48; 3]);
            }
        }
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::High);
        // Text repeats itself, and a filter would only hide that from the compressor.
        encoder.set_filter(png::Filter::NoFilter);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        Ok(png)
    }

    /// Each channel has a coverage of its own, which is all that LCD text asks of a blender.
    fn blend(&mut self, (x, y): (i32, i32), color: Rgb, coverage: Rgb) {
        if (0..self.width).contains(&x) && (0..self.height).contains(&y) {
            let pixel = &mut self.pixels[(y * self.width + x) as usize];
            for ((old, new), share) in pixel.iter_mut().zip(color).zip(coverage.map(u32::from)) {
                *old =
                    ((u32::from(new) * share + u32::from(*old) * (255 - share) + 127) / 255) as u8;
            }
        }
    }
}
