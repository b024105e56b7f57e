//! Each row of the table in docs/tiny-skia.md, and what docs/inside.md says of tiny-skia, against it.

use crate::oracle::new_filler;
use spanfill::{
    Blend, Color, Coverage, FillRule, Gamma, Mask, MaskRef, Masked, Options, Pixmap, Rect, Shape,
    Transform,
};
use tiny_skia::{self as sk, BlendMode};

const SIDE: u32 = 32;
const EXACT: Options = Options::new().coverage(Coverage::Exact);
const ALIASED: Options = Options::new().coverage(Coverage::Aliased);
const PAINT: Color = Color::rgba(250, 120, 10, 200);
const WINDING: sk::FillRule = sk::FillRule::Winding;

fn polygon(points: &[(f32, f32)]) -> sk::Path {
    let mut builder = sk::PathBuilder::new();
    builder.move_to(points[0].0, points[0].1);
    points[1..].iter().for_each(|&(x, y)| builder.line_to(x, y));
    builder.close();
    builder.finish().unwrap()
}

/// Two boxes that overlap. Their edges lie between tiny-skia's samples, so it finds their true area,
/// and on no pixel's centre.
fn boxes() -> sk::Path {
    let mut builder = sk::PathBuilder::new();
    builder.push_rect(sk::Rect::from_ltrb(2.25, 3.75, 18.75, 14.25).unwrap());
    builder.push_rect(sk::Rect::from_ltrb(9.75, 3.75, 27.25, 25.75).unwrap());
    builder.finish().unwrap()
}

fn everything() -> sk::Rect {
    sk::Rect::from_xywh(0.0, 0.0, SIDE as f32, SIDE as f32).unwrap()
}

fn paint(change: impl FnOnce(&mut sk::Paint<'static>)) -> sk::Paint<'static> {
    let (mut paint, [red, green, blue, alpha]) = (sk::Paint::default(), PAINT.to_array());
    paint.set_color_rgba8(red, green, blue, alpha);
    change(&mut paint);
    paint
}

/// A translucent ground after tiny-skia has drawn on it.
fn theirs(draw: impl FnOnce(&mut sk::Pixmap)) -> sk::Pixmap {
    let mut pixmap = sk::Pixmap::new(SIDE, SIDE).unwrap();
    pixmap.fill(sk::Color::from_rgba8(20, 90, 220, 180));
    draw(&mut pixmap);
    pixmap
}

fn their_fill(path: &sk::Path, paint: &sk::Paint<'_>, mask: Option<&sk::Mask>) -> sk::Pixmap {
    theirs(|pixmap| pixmap.fill_path(path, paint, WINDING, sk::Transform::identity(), mask))
}

/// The same ground after spanfill has drawn on it.
fn ours(draw: impl FnOnce(Pixmap<'_>) -> Result<(), spanfill::Error>) -> sk::Pixmap {
    theirs(|pixmap| draw(Pixmap::try_from(pixmap).unwrap()).unwrap())
}

fn our_fill(shape: &impl Shape, options: Options) -> sk::Pixmap {
    ours(|mut pixmap| new_filler().fill(shape, options, &mut pixmap.paint(PAINT)))
}

fn their_mask(path: &sk::Path) -> sk::Mask {
    let mut mask = sk::Mask::new(SIDE, SIDE).unwrap();
    mask.fill_path(path, WINDING, true, sk::Transform::identity());
    mask
}

fn distance(a: &[u8], b: &[u8]) -> u8 {
    a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).max().unwrap()
}

/// The two differ only by their roundings.
#[track_caller]
fn assert_alike(ours: &sk::Pixmap, peer: &sk::Pixmap) {
    let distance = distance(ours.data(), peer.data());
    assert!(distance <= 3, "they differ by {distance} levels");
}

#[test]
fn anti_aliasing_on_and_off() {
    for (options, anti_alias) in [(EXACT, true), (ALIASED, false)] {
        let paint = paint(|paint| paint.anti_alias = anti_alias);
        assert_alike(
            &our_fill(&boxes(), options),
            &their_fill(&boxes(), &paint, None),
        );
    }
}

#[test]
fn fill_rules_and_transforms() {
    let (first, second) = (
        [0.0, 1.0, -1.0, 0.0, 30.0, 1.0],
        [1.0, 0.0, 0.0, -1.0, 1.0, 31.0],
    );
    let [a, b] =
        [first, second].map(|[a, b, c, d, e, f]| sk::Transform::from_row(a, b, c, d, e, f));
    let [own_a, own_b] = [first, second].map(|row| Transform::new(row.map(f64::from)));
    for (rule, own_rule) in [
        (WINDING, FillRule::NonZero),
        (sk::FillRule::EvenOdd, FillRule::EvenOdd),
    ] {
        for (place, own_place) in [(a, own_a), (a.post_concat(b), own_a.then(own_b))] {
            let peer =
                theirs(|pixmap| pixmap.fill_path(&boxes(), &paint(|_| ()), rule, place, None));
            assert_alike(
                &our_fill(&boxes(), EXACT.rule(own_rule).transform(own_place)),
                &peer,
            );
        }
    }
}

#[test]
fn a_builder_and_an_empty_path() {
    let corners = [(2.25, 3.0), (20.0, 3.0), (20.0, 9.5), (2.25, 9.5)];
    let mut builder = spanfill::Path::builder();
    assert!(sk::PathBuilder::new().finish().is_none());
    assert_eq!(our_fill(&builder, EXACT), theirs(|_| ()));
    builder.polygon(corners);
    assert_alike(
        &our_fill(&builder, EXACT),
        &their_fill(&polygon(&corners), &paint(|_| ()), None),
    );
}

#[test]
fn filling_and_intersecting_a_mask() {
    let bar = polygon(&[(0.0, 8.5), (30.5, 8.5), (30.5, 20.0), (0.0, 20.0)]);
    let (mut peer, mut own) = (their_mask(&boxes()), sk::Mask::new(SIDE, SIDE).unwrap());
    let mut mask = Mask::try_from(&mut own).unwrap();
    new_filler().fill(&boxes(), EXACT, &mut mask).unwrap();
    assert!(distance(mask.data(), peer.data()) <= 1);

    peer.intersect_path(&bar, WINDING, true, sk::Transform::identity());
    new_filler()
        .fill(&bar, EXACT, &mut mask.with_blend(Blend::Intersect))
        .unwrap();
    assert!(distance(own.data(), peer.data()) <= 2);
}

#[test]
fn a_rectangle() {
    let rect = sk::Rect::from_ltrb(2.25, 3.5, 20.75, 9.0).unwrap();
    let peer =
        theirs(|pixmap| pixmap.fill_rect(rect, &paint(|_| ()), sk::Transform::identity(), None));
    assert_alike(&our_fill(&rect, EXACT), &peer);
}

#[test]
fn a_stroke() {
    let stroke = sk::Stroke {
        width: 3.0,
        ..sk::Stroke::default()
    };
    let peer = theirs(|pixmap| {
        pixmap.stroke_path(
            &boxes(),
            &paint(|_| ()),
            &stroke,
            sk::Transform::identity(),
            None,
        );
    });
    assert_alike(
        &our_fill(&boxes().stroke(&stroke, 1.0).unwrap(), EXACT),
        &peer,
    );
    assert!(
        boxes()
            .stroke(
                &sk::Stroke {
                    width: 0.0,
                    ..stroke
                },
                1.0
            )
            .is_none()
    );
}

#[test]
fn a_rectangular_clip_and_the_mask_argument() {
    let window = their_mask(&polygon(&[
        (5.0, 6.0),
        (15.0, 6.0),
        (15.0, 30.0),
        (5.0, 30.0),
    ]));
    let clipped = ours(|pixmap| {
        let mut pixmap = pixmap.with_clip(Rect::new(5, 6, 10, 24));
        new_filler().fill(&boxes(), EXACT, &mut pixmap.paint(PAINT))
    });
    assert_alike(
        &clipped,
        &their_fill(&boxes(), &paint(|_| ()), Some(&window)),
    );

    let mask = &their_mask(&sk::PathBuilder::from_circle(14.0, 12.0, 10.0).unwrap());
    let masked = ours(|mut pixmap| {
        let mut target = Masked::through(pixmap.paint(PAINT), MaskRef::try_from(mask)?);
        new_filler().fill(&boxes(), EXACT, &mut target)
    });
    assert_alike(&masked, &their_fill(&boxes(), &paint(|_| ()), Some(mask)));
}

#[test]
fn the_blends_that_both_have() {
    for (mode, blend, color) in [
        (BlendMode::SourceOver, Blend::SourceOver, PAINT),
        (BlendMode::Plus, Blend::Add, PAINT),
        (BlendMode::Source, Blend::Replace, PAINT),
        (BlendMode::DestinationOut, Blend::Erase, PAINT),
        (BlendMode::Clear, Blend::Erase, Color::BLACK),
    ] {
        let own = ours(|pixmap| {
            new_filler().fill(&boxes(), EXACT, &mut pixmap.with_blend(blend).paint(color))
        });
        assert_alike(
            &own,
            &their_fill(&boxes(), &paint(|paint| paint.blend_mode = mode), None),
        );
    }
}

#[test]
fn linear_light_over_an_opaque_ground() {
    // With a translucent colour, tiny-skia blends only the edges in linear light.
    let mut linear = paint(|paint| paint.set_color_rgba8(250, 120, 10, 255));
    linear.colorspace = sk::ColorSpace::FullSRGBGamma;
    let peer = theirs(|pixmap| {
        pixmap.fill(sk::Color::from_rgba8(20, 90, 220, 255));
        pixmap.fill_path(&boxes(), &linear, WINDING, sk::Transform::identity(), None);
    });
    let own = ours(|pixmap| {
        let mut pixmap = pixmap.with_gamma(Gamma::Srgb);
        pixmap.clear(Color::rgb(20, 90, 220));
        new_filler().fill(&boxes(), EXACT, &mut pixmap.paint(Color::rgb(250, 120, 10)))
    });
    assert_alike(&own, &peer);
}

fn gradient() -> sk::Shader<'static> {
    let stops = [(0.0, sk::Color::BLACK), (1.0, sk::Color::WHITE)];
    let stops = stops
        .map(|(at, color)| sk::GradientStop::new(at, color))
        .to_vec();
    let (from, to) = (sk::Point::zero(), sk::Point::from_xy(SIDE as f32, 0.0));
    sk::LinearGradient::new(
        from,
        to,
        stops,
        sk::SpreadMode::Pad,
        sk::Transform::identity(),
    )
    .unwrap()
}

#[test]
fn a_gradient_from_a_closure() {
    let ramp = |x: i32, _: i32, colors: &mut [[u8; 4]]| {
        for (x, color) in (x..).zip(colors) {
            let gray = ((x as f32 + 0.5) / SIDE as f32 * 255.0).round() as u8;
            *color = [gray, gray, gray, 255];
        }
    };
    let own = ours(|mut pixmap| new_filler().fill(&boxes(), EXACT, &mut pixmap.shade(ramp)));
    assert_alike(
        &own,
        &their_fill(&boxes(), &paint(|paint| paint.shader = gradient()), None),
    );
}

#[test]
fn any_other_paint_by_way_of_a_copy_and_not_of_a_mask() {
    use BlendMode::*;
    let erasing = [
        Clear,
        Source,
        SourceIn,
        DestinationIn,
        SourceOut,
        DestinationAtop,
        Modulate,
    ];
    let others = [
        Destination,
        SourceOver,
        DestinationOver,
        DestinationOut,
        SourceAtop,
        Xor,
        Screen,
        Overlay,
        Darken,
        Lighten,
        ColorDodge,
        ColorBurn,
        HardLight,
        SoftLight,
        Difference,
        Exclusion,
        Multiply,
        Hue,
        Saturation,
        Color,
        Luminosity,
    ];
    for mode in erasing.into_iter().chain(others) {
        for mut paint in [paint(|_| ()), paint(|paint| paint.shader = gradient())] {
            // Its other pipeline overflows in a build with checks.
            (paint.blend_mode, paint.force_hq_pipeline) = (mode, true);
            let all = |mask| {
                theirs(|pixmap| {
                    pixmap.fill_rect(everything(), &paint, sk::Transform::identity(), mask)
                })
            };
            let copy = all(None);
            let from_copy = |x: i32, y: i32, colors: &mut [[u8; 4]]| {
                let start = y as usize * SIDE as usize + x as usize;
                colors.copy_from_slice(&copy.data().as_chunks().0[start..][..colors.len()]);
            };
            let own = ours(|pixmap| {
                new_filler().fill(
                    &boxes(),
                    EXACT,
                    &mut pixmap.with_blend(Blend::Replace).shade(from_copy),
                )
            });
            assert_alike(&own, &their_fill(&boxes(), &paint, None));

            // The pixel (1, 8) is outside the shape.
            let mask = their_mask(&boxes());
            let is_erased = all(Some(&mask)).pixel(1, 8).unwrap().alpha() == 0;
            assert_eq!(is_erased, erasing.contains(&mode), "{mode:?}");
        }
    }
}

#[test]
fn bad_input_draws_nothing() {
    let place = sk::Transform::from_scale(f32::NAN, 1.0);
    let peer = theirs(|pixmap| pixmap.fill_path(&boxes(), &paint(|_| ()), WINDING, place, None));
    let own = ours(|mut pixmap| {
        let options = EXACT.transform(place.into());
        assert!(
            new_filler()
                .fill(&boxes(), options, &mut pixmap.paint(PAINT))
                .is_err()
        );
        Ok(())
    });
    assert_eq!([&own, &peer], [&theirs(|_| ()); 2]);
}

#[test]
fn an_edge_on_a_clips_edge_multiplies_in_both() {
    let half = polygon(&[(0.5, 0.0), (9.0, 0.0), (9.0, 9.0), (0.5, 9.0)]);
    let (clip, mut peer) = (their_mask(&half), sk::Pixmap::new(SIDE, SIDE).unwrap());
    peer.fill_path(
        &half,
        &sk::Paint::default(),
        WINDING,
        sk::Transform::identity(),
        Some(&clip),
    );
    let mut own = Mask::new(1, 1).unwrap();
    let mut target = Masked::through(&mut own, MaskRef::try_from(&clip).unwrap());
    new_filler().fill(&half, EXACT, &mut target).unwrap();
    assert_eq!([own.data()[0], peer.data()[3]], [64; 2]);
}

#[test]
fn a_nudge_gives_tiny_skias_aliased_ties() {
    const UNIT: f64 = 1.0 / 1024.0;
    let agrees = |points: &[(f32, f32)], (dx, dy): (f64, f64)| {
        let own = our_fill(
            &polygon(points),
            ALIASED.transform(Transform::translate(dx, dy)),
        );
        let peer = their_fill(
            &polygon(points),
            &paint(|paint| paint.anti_alias = false),
            None,
        );
        distance(own.data(), peer.data()) <= 3
    };
    let square = [(2.5, 2.5), (9.5, 2.5), (9.5, 9.5), (2.5, 9.5)];
    let steep = [(8.5, 2.5), (12.5, 10.5), (0.5, 10.5)];
    for shape in [&square[..], &steep] {
        assert!(!agrees(shape, (0.0, 0.0)) && agrees(shape, (UNIT, UNIT)));
    }
    // An edge that falls to the right at 45° is moved along itself.
    let diagonal = [(2.0, 2.0), (12.0, 12.0), (2.0, 12.0)];
    assert!(!agrees(&diagonal, (UNIT, UNIT)) && agrees(&diagonal, (UNIT, 0.0)));
}
