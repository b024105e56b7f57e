//! The Rust peers that make one anti-aliased mask at a time.

use crate::job::{Entrant, Job, Mode, on_bytes};
use crate::scene::{Scene, Slot, Text};
use kurbo::{Affine, BezPath, PathEl, PathSeg, Point};
use std::hint::black_box;

fn text(scene: &Scene, mode: Mode) -> Option<&Text> {
    scene.text.as_ref().filter(|_| mode != Mode::Aliased)
}

/// Each glyph's slot, and its outline measured from that slot's top left corner.
pub fn outlines(scene: &Scene, mode: Mode) -> Option<impl Iterator<Item = (Slot, BezPath)>> {
    let glyphs = text(scene, mode)?.slots.iter().zip(&scene.figures);
    Some(glyphs.map(|(&slot, figure)| {
        let to_slot = Affine::translate((-(slot.x as f64), -(slot.y as f64)));
        (slot, to_slot * &figure.path)
    }))
}

fn copy_rows(glyph: &[u8], width: usize, atlas: &mut [u8], stride: usize) {
    for (from, to) in glyph.chunks(width).zip(atlas.chunks_mut(stride)) {
        to[..width].copy_from_slice(from);
    }
}

pub fn zeno(scene: &Scene, mode: Mode) -> Entrant<'_> {
    use zeno::Command;
    let at = |point: Point| zeno::Point::new(point.x as f32, point.y as f32);
    let command = |element| match element {
        PathEl::MoveTo(to) => Command::MoveTo(at(to)),
        PathEl::LineTo(to) => Command::LineTo(at(to)),
        PathEl::QuadTo(a, to) => Command::QuadTo(at(a), at(to)),
        PathEl::CurveTo(a, b, to) => Command::CurveTo(at(a), at(b), at(to)),
        PathEl::ClosePath => Command::Close,
    };
    let glyphs =
        outlines(scene, mode)?.map(|(slot, path)| (slot, path.iter().map(command).collect()));
    let glyphs: Vec<(Slot, Vec<Command>)> = glyphs.collect();
    let (mut scratch, mut own) = (zeno::Scratch::new(), Vec::new());
    on_bytes(scene.bytes(), move |pixels| {
        for (slot, commands) in &glyphs {
            own.clear();
            own.resize(slot.width * slot.height, 0);
            zeno::Mask::with_scratch(&commands[..], &mut scratch)
                .size(slot.width as u32, slot.height as u32)
                .render_into(&mut own, None);
            let corner = &mut pixels[slot.y * scene.width + slot.x..];
            copy_rows(&own, slot.width, corner, scene.width);
        }
    })
}

pub fn ab_glyph(scene: &Scene, mode: Mode) -> Entrant<'_> {
    let at = |point: Point| ab_glyph_rasterizer::point(point.x as f32, point.y as f32);
    let glyphs = outlines(scene, mode)?.map(|(slot, path)| (slot, path.segments().collect()));
    let glyphs: Vec<(Slot, Vec<PathSeg>)> = glyphs.collect();
    let mut raster = ab_glyph_rasterizer::Rasterizer::new(0, 0);
    on_bytes(scene.bytes(), move |pixels| {
        for (slot, segments) in &glyphs {
            raster.reset(slot.width, slot.height);
            for segment in segments {
                match segment {
                    PathSeg::Line(s) => raster.draw_line(at(s.p0), at(s.p1)),
                    PathSeg::Quad(s) => raster.draw_quad(at(s.p0), at(s.p1), at(s.p2)),
                    PathSeg::Cubic(s) => raster.draw_cubic(at(s.p0), at(s.p1), at(s.p2), at(s.p3)),
                }
            }
            // Its own `for_each_pixel_2d` divides for every pixel, which would be unfair to it.
            let (mut row, mut column) = (slot.y * scene.width + slot.x, 0);
            raster.for_each_pixel(|_, coverage| {
                pixels[row + column] = (coverage * 255.0 + 0.5) as u8;
                column += 1;
                if column == slot.width {
                    (row, column) = (row + scene.width, 0);
                }
            });
        }
    })
}

pub fn fontdue(scene: &Scene, mode: Mode) -> Entrant<'_> {
    let text = text(scene, mode)?;
    let settings = fontdue::FontSettings {
        scale: text.size,
        ..Default::default()
    };
    Some(Box::new(Fontdue {
        font: fontdue::Font::from_bytes(text.font, settings).expect("the font is valid"),
        text,
        stride: scene.width,
        atlas: vec![0; scene.bytes()],
    }))
}

/// fontdue flattens every glyph as the font loads, and returns bitmaps of its own. It is timed
/// without either the flattening or the copy into the atlas.
struct Fontdue<'a> {
    font: fontdue::Font,
    text: &'a Text,
    stride: usize,
    atlas: Vec<u8>,
}

impl Job for Fontdue<'_> {
    fn draw(&mut self) {
        for slot in &self.text.slots {
            black_box(self.font.rasterize_indexed(slot.glyph, self.text.size));
        }
    }

    fn pixels(&mut self) -> &mut [u8] {
        &mut self.atlas
    }

    fn picture(&mut self) -> &[u8] {
        for slot in &self.text.slots {
            let (metrics, bitmap) = self.font.rasterize_indexed(slot.glyph, self.text.size);
            let left = slot.pen.0 + metrics.xmin;
            let top = slot.pen.1 - metrics.ymin - metrics.height as i32;
            let corner = &mut self.atlas[top as usize * self.stride + left as usize..];
            copy_rows(&bitmap, metrics.width, corner, self.stride);
        }
        &self.atlas
    }
}
