//! Drawing into a caller's memory, and reusing the rasterizer's.

use crate::{each_kind, fonts};
use spanfill::glyph::{self, Rasterizer, Style};
use spanfill::{Path, Shape};

#[test]
fn drawing_replaces_the_glyphs_bytes_and_no_others() {
    const STRIDE: usize = 100;
    let mut rasterizer = Rasterizer::new();
    for glyph in fonts::VARIABLE.glyphs(18.0) {
        for style in each_kind(glyph.style) {
            let image = glyph::render(&glyph.outline, style).unwrap();
            let mut expected = vec![0xa5; 40 * STRIDE];
            for (y, row) in image.rows().enumerate() {
                expected[(3 + y) * STRIDE + 7..][..row.len()].copy_from_slice(row);
            }

            let mut atlas = vec![0xa5; 40 * STRIDE];
            let prepared = rasterizer.prepare(&glyph.outline, style).unwrap();
            assert_eq!(prepared.placement(), image.placement());
            prepared
                .draw_into(&mut atlas[3 * STRIDE + 7..], STRIDE)
                .unwrap();
            assert_eq!(atlas, expected, "{} {style:?}", glyph.name);
            assert_eq!(rasterizer.render(&glyph.outline, style), Ok(&image));
        }
    }
}

#[test]
fn an_empty_glyph_needs_no_room() {
    let mut rasterizer = Rasterizer::new();
    for style in each_kind(Style::new()) {
        let space = rasterizer.prepare(&Path::default(), style).unwrap();
        assert_eq!(space.draw_into(&mut [], 0), Ok(()));
    }
}

#[test]
fn a_warm_rasterizer_allocates_nothing() {
    let glyphs: Vec<_> = fonts::glyphs(&[9.0, 80.0]).collect();
    let work: Vec<_> = glyphs
        .iter()
        .map(|glyph| (glyph, each_kind(glyph.style)))
        .collect();
    let (mut rasterizer, mut pen) = (Rasterizer::new(), Path::builder());
    let mut atlas = vec![0; 512 * 512];
    let mut draw_all = || {
        for (glyph, styles) in &work {
            pen.clear();
            glyph.outline.trace(&mut pen);
            for &style in styles {
                rasterizer.render(&pen, style).unwrap();
                let prepared = rasterizer.prepare(&pen, style).unwrap();
                prepared.draw_into(&mut atlas, 512).unwrap();
            }
        }
    };
    assert!(allocation_counter::measure(&mut draw_all).count_total > 0);
    assert_eq!(allocation_counter::measure(&mut draw_all).count_total, 0);
}
