//! Drawing into a caller's memory, and reusing the rasterizer's.

use super::{each_kind, fonts, rectangle};
use crate::oracle;
use spanfill::glyph::{self, Format, LcdFilter, Placement, Rasterizer, Style};
use spanfill::{Coverage, Filler, Options, Path, PathBuilder, Shape, Transform};

#[test]
fn drawing_replaces_the_glyphs_bytes_and_no_others() {
    const STRIDE: usize = 120;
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
    let mut atlas = vec![0; 512 * 128];
    let mut draw_all = || {
        for (glyph, styles) in &work {
            pen.clear();
            glyph.outline.trace(&mut pen);
            for &style in styles {
                rasterizer.bounds(&pen, style.embolden(0.5)).unwrap();
                rasterizer.render(&pen, style).unwrap();
                let prepared = rasterizer.prepare(&pen, style).unwrap();
                prepared.draw_into(&mut atlas, 512).unwrap();
            }
        }
    };
    assert!(allocation_counter::measure(&mut draw_all).count_total > 0);
    assert_eq!(allocation_counter::measure(&mut draw_all).count_total, 0);
}

/// How far `inner` lies inside `outer`, at each side.
fn margins(outer: Placement, inner: Placement) -> [i32; 4] {
    let ends = |at: Placement| [at.left + at.width as i32, at.top + at.height as i32];
    let ([right, bottom], [inner_right, inner_bottom]) = (ends(outer), ends(inner));
    [
        inner.left - outer.left,
        inner.top - outer.top,
        right - inner_right,
        bottom - inner_bottom,
    ]
}

#[test]
fn the_bounds_hold_the_ink_of_any_outline() {
    oracle::check(500, |mut random| {
        let (mut rasterizer, mut pen) = (Rasterizer::new(), Path::builder());
        for _ in 0..random.int(1..=5) {
            let [a, b, c, d] = [(); 4].map(|()| f64::from(random.int(-40..=40)) / 4.0);
            if random.one_in(2) {
                pen.quad_to(a, b, c, d);
            } else {
                pen.line_to(a, b);
            }
        }
        let trapezoids: Vec<_> = Filler::new()
            .trapezoids(&pen, Options::new())
            .unwrap()
            .collect();
        let tilt = Transform::new([(); 6].map(|()| random.real(-1.5..1.5)));
        let base = Style::new()
            .transform(random.pick(&[Transform::IDENTITY, tilt]))
            .coverage(random.pick(&[Coverage::Smooth, Coverage::Touched]))
            .embolden(random.pick(&[0.0, 0.0, 1.3, -0.4]))
            .lcd_filter(random.pick(&[LcdFilter::Standard, LcdFilter::Light]));
        for style in each_kind(base) {
            for shape in [&pen as &dyn Shape, &trapezoids] {
                let room = rasterizer.bounds(shape, style).unwrap();
                let ink = rasterizer.prepare(shape, style).unwrap().placement();
                let holds = margins(room, ink).iter().all(|&margin| margin >= 0);
                assert!(ink.is_empty() || holds, "{ink:?} leaves {room:?}");
            }
        }
    });
}

#[test]
fn the_bounds_of_a_letter_are_at_most_a_pixel_larger_even_if_it_leans() {
    let mut rasterizer = Rasterizer::new();
    let oblique = Transform::new([1.0, 0.0, 0.25, 1.0, 0.0, 0.0]);
    for glyph in fonts::TRUETYPE.glyphs(32.0) {
        for format in [Format::Gray, Format::LcdRgba] {
            let style = glyph.style.transform(oblique).format(format);
            let room = rasterizer.bounds(&glyph.outline, style).unwrap();
            let ink = rasterizer
                .prepare(&glyph.outline, style)
                .unwrap()
                .placement();
            let is_close = margins(room, ink)
                .iter()
                .all(|margin| (0..=1).contains(margin));
            assert!(is_close, "{}: {ink:?} in {room:?}", glyph.name);
        }
    }
    let space = rasterizer.bounds(&Path::default(), Style::new().format(Format::LcdRgb));
    assert_eq!(space, Ok(Placement::default()));
}

#[test]
fn the_one_call_allocates_only_its_image_and_keeps_no_large_memory() {
    let glyph = fonts::TRUETYPE.glyph('g', 16.0, (0.0, 0.0));
    let draw =
        |style| allocation_counter::measure(|| drop(glyph::render(&glyph.outline, style).unwrap()));
    draw(glyph.style);
    assert_eq!(draw(glyph.style).count_total, 1);
    assert!(draw(glyph.style.scale(1.0)).bytes_current <= 0);
}

#[test]
fn an_outline_may_render_a_glyph_while_it_is_traced() {
    struct AsWideAsItsInk;
    impl Shape for AsWideAsItsInk {
        fn trace(&self, builder: &mut PathBuilder) {
            let inner = glyph::render(&rectangle(0.0, 0.0, 2.5, 1.0), Style::new()).unwrap();
            builder.polygon(rectangle(0.0, 0.0, inner.placement().width.into(), 1.0));
        }
    }
    assert_eq!(
        glyph::render(&AsWideAsItsInk, Style::new()).unwrap().data(),
        [255; 3]
    );
}
