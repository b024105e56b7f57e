//! Each row of the tables in docs/glyphs.md for moving a program, against the peer.

use spanfill::glyph::{self, Format, Image, LcdFilter, Rasterizer, Style, YAxis};
use spanfill::{
    Color, Error, FillRule, Filler, Mask, MaskRef, Masked, Options, Path, PathBuilder, Pixmap,
    Rect, Target, Transform,
};
use swash::scale::{Render, ScaleContext, Source};
use zeno::{Command, Origin, PathData, Vector};

const WINDOW: Rect = Rect::new(-40, -40, 80, 80);

/// Two boxes that overlap in whole pixels, of no symmetry.
const BOXES: &str = "M1.25,2 H6 V9.5 H1.25 Z M4,4 H12.75 V7 H4 Z";

fn path_of(data: impl PathData) -> PathBuilder {
    let mut pen = Path::builder();
    for command in data.commands() {
        match command {
            Command::MoveTo(to) => pen.move_to(to.x.into(), to.y.into()),
            Command::LineTo(to) => pen.line_to(to.x.into(), to.y.into()),
            Command::Close => pen.close(),
            curve => panic!("with {curve:?}, the chords would differ"),
        }
    }
    pen
}

/// The largest difference between our image and a peer's, whose top row is `top` with y down.
fn distance(ours: &Image, (data, place): &(Vec<u8>, zeno::Placement), top: i32) -> u8 {
    let (area, size) = (
        Rect::new(place.left, top, place.width, place.height),
        ours.format().row_bytes(1),
    );
    let peer = |at: (i32, i32)| match crate::oracle::holds(area, at) {
        true => {
            &data[((at.1 - top) * place.width as i32 + at.0 - place.left) as usize * size..][..size]
        }
        false => &[0; 4][..size],
    };
    let differences = crate::oracle::pixels(WINDOW).flat_map(|at| {
        // A peer's fourth byte is 0.
        let pairs = super::pixel(ours, at).into_iter().zip(peer(at)).take(3);
        pairs.map(|(ours, &peer)| ours.abs_diff(peer))
    });
    differences.max().unwrap()
}

/// zeno moves the outline by 0.3 pixel for a stripe, and not by 1/3, which is worth 9 levels. Its box
/// may also cut off the faintest stripe.
const STRIPES: u8 = 24;

fn lcd(style: Style, format: Format) -> Style {
    style.format(format).lcd_filter(LcdFilter::Light)
}

#[test]
fn swash() {
    let data = std::fs::read("fixtures/fonts/DejaVuSans-hinted.ttf").unwrap();
    let font = swash::FontRef::from_index(&data, 0).unwrap();
    let (mut context, id) = (ScaleContext::new(), font.charmap().map('F'));
    let mut scaler = context.builder(font).size(24.0).build();
    let outline = path_of(scaler.scale_outline(id).unwrap().path());
    let mut apart = |style: Style, set: &dyn Fn(&mut Render<'_>)| {
        let mut render = Render::new(&[Source::Outline]);
        set(&mut render);
        let peer = render.render(&mut scaler, id).unwrap();
        let ours = glyph::render(&outline, style).unwrap();
        distance(&ours, &(peer.data, peer.placement), -peer.placement.top)
    };
    let (style, t) = (
        Style::new(),
        zeno::Transform::new(1.0, 0.1, 0.3, 0.9, 2.0, 1.5),
    );
    let matrix = Transform::new([t.xx, t.xy, t.yx, t.yy, t.x, t.y].map(f64::from));
    let distances = [
        apart(style.format(Format::Gray), &|render| {
            _ = render.format(zeno::Format::Alpha)
        }),
        apart(style.offset(0.25, -0.375), &|render| {
            _ = render.offset(Vector::new(0.25, 0.375))
        }),
        apart(style.embolden(1.0), &|render| _ = render.embolden(0.5)),
        apart(style.transform(matrix), &|render| {
            _ = render.transform(Some(t))
        }),
    ];
    assert!(
        distances.iter().all(|&distance| distance <= 4),
        "{distances:?}"
    );
    let [right, swapped] = [Format::LcdBgra, Format::LcdRgba].map(|format| {
        apart(lcd(style, format), &|render| {
            _ = render.format(zeno::Format::Subpixel)
        })
    });
    assert!(right <= STRIPES && swapped > 100, "{right} {swapped}");
}

#[test]
fn zeno() {
    let (path, down) = (path_of(BOXES), Style::new().y_axis(YAxis::Down));
    let apart = |style: Style, set: &dyn Fn(&mut zeno::Mask<'_, '_, &str>)| {
        let mut mask = zeno::Mask::new(BOXES);
        set(&mut mask);
        let peer = mask.render();
        distance(&glyph::render(&path, style).unwrap(), &peer, peer.1.top)
    };
    let (offset, sheared) = (Vector::new(0.25, 0.0), [1.0, 0.0, 0.0, 2.0, 3.0, -1.0]);
    let [xx, xy, yx, yy, x, y] = sheared;
    let distances = [
        apart(down, &|mask| _ = mask.origin(Origin::TopLeft)),
        apart(down.offset(0.25, 0.0), &|mask| {
            _ = mask.offset(offset).render_offset(offset)
        }),
        apart(down.rule(FillRule::EvenOdd), &|mask| {
            _ = mask.style(zeno::Fill::EvenOdd)
        }),
        apart(
            down.transform(Transform::new(sheared.map(f64::from))),
            &|mask| {
                mask.transform(Some(zeno::Transform::new(xx, xy, yx, yy, x, y)));
            },
        ),
    ];
    assert!(
        distances.iter().all(|&distance| distance <= 2),
        "{distances:?}"
    );
    let [right, swapped] = [Format::LcdBgra, Format::LcdRgba].map(|format| {
        apart(lcd(down, format), &|mask| {
            _ = mask.format(zeno::Format::Subpixel)
        })
    });
    assert!(right <= STRIPES && swapped > 100, "{right} {swapped}");

    let (mut rasterizer, mut scratch) = (Rasterizer::new(), zeno::Scratch::new());
    let offset = Vector::new(0.0, 0.25);
    let mut mask = zeno::Mask::with_scratch(BOXES, &mut scratch);
    mask.origin(Origin::BottomLeft)
        .offset(offset)
        .render_offset(offset);
    let peer = mask.inspect(|_, _, _| ()).render();
    let ours = rasterizer
        .render(&path, Style::new().offset(0.0, -0.25))
        .unwrap();
    assert!(distance(ours, &peer, -peer.1.top) <= 2);
}

#[test]
fn zeno_into_buffers() {
    let (path, down) = (path_of(BOXES), Style::new().y_axis(YAxis::Down));
    let is_near =
        |ours: &[u8], peer: &[u8]| ours.iter().zip(peer).all(|(a, b)| a.abs_diff(*b) <= 2);
    let (mut rasterizer, mut ours, mut peer) = (Rasterizer::new(), [0; 400], [0; 400]);
    zeno::Mask::new(BOXES)
        .inspect(|_, _, _| ())
        .render_into(&mut peer, None);
    let (bounds, own) = (
        zeno::bounds(BOXES, zeno::Fill::NonZero, None),
        rasterizer.bounds(&path, down).unwrap(),
    );
    rasterizer
        .prepare(&path, down)
        .unwrap()
        .draw_into(&mut ours, 12)
        .unwrap();
    assert!(is_near(&ours, &peer));
    let sides = [
        own.left,
        own.top,
        own.left + own.width as i32,
        own.top + own.height as i32,
    ];
    let rounded = [
        bounds.min.x.floor(),
        bounds.min.y.floor(),
        bounds.max.x.ceil(),
        bounds.max.y.ceil(),
    ];
    assert_eq!(sides, rounded.map(|side| side as i32));

    let mut mask = Mask::new(9, 8).unwrap();
    Filler::new()
        .fill(&path, Options::new(), &mut mask)
        .unwrap();
    assert!(is_near(
        mask.data(),
        &zeno::Mask::new(BOXES).size(9, 8).render().0
    ));
}

#[test]
fn ab_glyph_rasterizer() {
    // In font units with y up. The peer gets them scaled, flipped and moved into its box.
    let [a, b, c, d, e, f] = [
        (2.0, 0.0),
        (30.0, 0.0),
        (32.0, 14.0),
        (24.0, 22.0),
        (16.0, 30.0),
        (0.0, 20.0),
    ];
    let mut pen = Path::builder();
    pen.move_to(a.0, a.1);
    pen.line_to(b.0, b.1);
    pen.quad_to(c.0, c.1, d.0, d.1);
    pen.cubic_to(e.0, e.1, f.0, f.1, a.0, a.1);
    let image = glyph::render(&pen, Style::new().scale(0.5)).unwrap();
    let at = image.placement();

    let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(|(x, y)| {
        ab_glyph_rasterizer::point(
            0.5 * x as f32 - at.left as f32,
            -0.5 * y as f32 - at.top as f32,
        )
    });
    let mut peer = ab_glyph_rasterizer::Rasterizer::new(at.width as usize, at.height as usize);
    peer.draw_line(a, b);
    peer.draw_quad(b, c, d);
    peer.draw_cubic(d, e, f, a);
    let rows: Vec<_> = image.rows().collect();
    peer.for_each_pixel_2d(|x, y, alpha| {
        // The peer's chords stray by up to a third of a pixel.
        let ours = f32::from(rows[y as usize][x as usize]) / 255.0;
        assert!((ours - alpha).abs() < 0.4, "({x}, {y}): {ours} {alpha}");
    });
}

#[test]
fn only_a_gray_image_is_a_mask_and_it_lies_at_its_placement() {
    let (path, down) = (path_of(BOXES), Style::new().y_axis(YAxis::Down));
    let image = glyph::render(&path, down).unwrap();
    let [mut painted, mut filled] = [(); 2].map(|()| Pixmap::new(16, 16).unwrap());
    let (mut filler, color) = (Filler::new(), Color::rgba(200, 90, 9, 160));
    let mut target = Masked::through(painted.paint(color), MaskRef::try_from(&image).unwrap());
    filler
        .fill(&target.clip(), Options::new(), &mut target)
        .unwrap();
    filler
        .fill(&path, Options::new(), &mut filled.paint(color))
        .unwrap();
    assert_eq!(painted.data(), filled.data());

    assert!(MaskRef::try_from(&Image::default()).is_ok());
    for format in [Format::Mono, Format::LcdRgb] {
        let image = glyph::render(&path, down.format(format)).unwrap();
        assert_eq!(MaskRef::try_from(&image).err(), Some(Error::NotGray));
    }
}
