//! Other crates' shapes, transforms and targets.

use spanfill::{Coverage, Error, Filler, Mask, Options, Shape};

const SIDE: u32 = 64;

fn picture(shape: &(impl Shape + ?Sized), options: Options) -> Result<Vec<u8>, Error> {
    let mut mask = Mask::new(SIDE, SIDE)?;
    Filler::new().fill(shape, options, &mut mask)?;
    Ok(mask.into_vec())
}

/// Checks every aliased pixel against `is_inside` at its centre.
fn assert_centres(shape: &impl Shape, is_inside: impl Fn(f64, f64) -> bool) {
    let options = Options::new().coverage(Coverage::Aliased).tolerance(0.001);
    let pixels = picture(shape, options).unwrap();
    assert!(pixels.contains(&0) && pixels.contains(&255));
    for (index, pixel) in (0..).zip(pixels) {
        let (x, y) = (index % SIDE, index / SIDE);
        let expected = is_inside(f64::from(x) + 0.5, f64::from(y) + 0.5);
        assert_eq!(pixel == 255, expected, "pixel ({x}, {y})");
    }
}

/// Every kind of segment, and a line after `close`, in any builder that has these methods.
macro_rules! every_segment {
    ($builder:ident) => {
        $builder.move_to(2.0, 3.0);
        $builder.line_to(40.5, 5.25);
        $builder.quad_to(60.0, 20.0, 45.0, 40.0);
        $builder.cubic_to(30.0, 70.0, 25.0, 20.0, 12.0, 44.0);
        $builder.close();
        $builder.line_to(1.0, 60.0);
        $builder.line_to(9.0, 62.0);
    };
}

fn picture_of_every_segment() -> Vec<u8> {
    let mut builder = spanfill::Path::builder();
    every_segment!(builder);
    picture(&builder.finish().unwrap(), Options::new()).unwrap()
}

mod with_tiny_skia {
    use super::*;
    use spanfill::{Color, FillRule, Pixmap, Point, Transform};

    #[test]
    fn a_path_fills_as_the_same_calls_on_our_builder() {
        let mut builder = tiny_skia::PathBuilder::new();
        every_segment!(builder);
        let filled = picture(&builder.finish().unwrap(), Options::new());
        assert_eq!(filled.unwrap(), picture_of_every_segment());
    }

    #[test]
    fn a_path_is_read_as_its_segments_say_and_can_be_continued() {
        let mut irregular = tiny_skia::PathBuilder::new();
        irregular.move_to(1.0, 1.0);
        irregular.line_to(2.0, 5.0);
        irregular.push_path(&tiny_skia::PathBuilder::from_circle(9.0, 9.0, 3.0).unwrap());
        // This line follows a close, with no move between them.
        irregular.line_to(30.0, 2.0);
        let (mut open, mut closed) = (tiny_skia::PathBuilder::new(), tiny_skia::PathBuilder::new());
        every_segment!(open);
        every_segment!(closed);
        closed.close();
        for path in [irregular, open, closed].map(|builder| builder.finish().unwrap()) {
            let [mut read, mut expected] = [(); 2].map(|()| spanfill::Path::builder());
            for _ in 0..2 {
                path.trace(&mut read);
                for segment in path.segments() {
                    use {spanfill::Command as Ours, tiny_skia::PathSegment as Theirs};
                    expected.command(match segment {
                        Theirs::Close => Ours::Close,
                        Theirs::MoveTo(to) => Ours::MoveTo(to.into()),
                        Theirs::LineTo(to) => Ours::LineTo(to.into()),
                        Theirs::QuadTo(a, to) => Ours::QuadTo(a.into(), to.into()),
                        Theirs::CubicTo(a, b, to) => Ours::CubicTo(a.into(), b.into(), to.into()),
                    });
                }
                read.line_to(7.0, 7.0);
                expected.line_to(7.0, 7.0);
            }
            assert_eq!(read.bounds(), expected.bounds());
            assert_eq!(read.finish(), expected.finish());
        }
    }

    #[test]
    fn a_rect_covers_its_centres() {
        let rect = tiny_skia::Rect::from_xywh(3.25, 7.75, 20.0, 9.0).unwrap();
        assert_centres(&rect, |x, y| {
            (3.25..23.25).contains(&x) && (7.75..16.75).contains(&y)
        });
    }

    #[test]
    fn a_skewed_transform_moves_a_point_as_tiny_skia_does() {
        let theirs = tiny_skia::Transform::from_row(2.0, 3.0, 5.0, 7.0, 11.0, 13.0);
        let mut point = tiny_skia::Point::from_xy(1.0, 100.0);
        let ours = Transform::from(theirs).apply(point);
        theirs.map_point(&mut point);
        assert_eq!(ours, Point::from(point));
    }

    #[test]
    fn rules_and_colours_keep_their_meaning() {
        assert_eq!(FillRule::NonZero, tiny_skia::FillRule::Winding.into());
        assert_eq!(FillRule::EvenOdd, tiny_skia::FillRule::EvenOdd.into());
        let theirs = tiny_skia::Color::from_rgba8(1, 128, 254, 77);
        assert_eq!(Color::from(theirs), Color::rgba(1, 128, 254, 77));
    }

    /// Covers the pixel (2, 1).
    const PIXEL: [(f32, f32); 4] = [(2.0, 1.0), (3.0, 1.0), (3.0, 2.0), (2.0, 2.0)];

    #[test]
    fn tiny_skia_reads_back_what_was_painted_on_its_pixmaps() {
        let color = tiny_skia::ColorU8::from_rgba(255, 100, 0, 51);
        let paint = |mut pixmap: Pixmap<'_>| {
            Filler::new().fill(&PIXEL, Options::new(), &mut pixmap.paint(color.into()))
        };
        let mut owned = tiny_skia::Pixmap::new(3, 2).unwrap();
        let mut lent = owned.clone();
        paint(Pixmap::try_from(&mut owned).unwrap()).unwrap();
        paint(Pixmap::try_from(&mut lent.as_mut()).unwrap()).unwrap();

        assert_eq!(owned.pixel(2, 1), Some(color.premultiply()));
        assert_eq!(owned.data()[..20], [0; 20]);
        assert_eq!(owned, lent);
    }

    #[test]
    fn a_mask_is_filled_in_place() {
        let mut theirs = tiny_skia::Mask::new(3, 2).unwrap();
        let mut ours = Mask::try_from(&mut theirs).unwrap();
        Filler::new()
            .fill(&PIXEL, Options::new(), &mut ours)
            .unwrap();
        assert_eq!(theirs.data(), [0, 0, 0, 0, 0, 255]);
    }

    #[test]
    fn a_picture_wider_than_the_guard_square_is_refused() {
        let mut wide = tiny_skia::Mask::new(3 << 20, 1).unwrap();
        let refused = Mask::try_from(&mut wide);
        assert!(matches!(refused, Err(Error::BadCanvas { .. })));
    }
}

mod with_kurbo {
    use super::*;
    use kurbo::{Affine, BezPath, Circle, Ellipse, Rect, RoundedRect, TranslateScale, Triangle};

    fn assert_as_kurbo_says(shape: impl Shape + kurbo::Shape) {
        assert_centres(&shape, |x, y| shape.contains((x, y).into()));
    }

    #[test]
    fn each_shape_covers_the_centres_that_kurbo_says_it_contains() {
        assert_as_kurbo_says(Rect::new(3.2, 4.7, 50.1, 20.9));
        assert_as_kurbo_says(Triangle::new((3.2, 4.7), (60.1, 20.9), (11.3, 58.4)));
        assert_as_kurbo_says(Circle::new((30.0, 31.0), 20.0));
        assert_as_kurbo_says(Ellipse::new((30.0, 31.0), (25.0, 9.0), 0.5));
        assert_as_kurbo_says(RoundedRect::new(
            3.0,
            4.0,
            60.0,
            50.0,
            (0.0, 5.0, 10.0, 20.0),
        ));
    }

    #[test]
    fn a_path_fills_as_the_same_calls_on_our_builder() {
        let data = "M2 3 L40.5 5.25 Q60 20 45 40 C30 70 25 20 12 44 Z L1 60 L9 62";
        let path = BezPath::from_svg(data).unwrap();
        let expected = Ok(picture_of_every_segment());
        assert_eq!(picture(&path, Options::new()), expected);
        assert_eq!(picture(path.elements(), Options::new()), expected);
    }

    #[test]
    fn a_unit_circle_stays_round_under_a_deep_zoom() {
        // The view is 10° round the rim, where four cubics would stray by many pixels.
        let (radius, centre) = (100_000.0, kurbo::Vec2::new(-98_450.0, -17_333.0));
        let options = Options::new().transform(TranslateScale::new(centre, radius).into());
        let pixels = picture(&Circle::new((0.0, 0.0), 1.0), options).unwrap();
        for (y, row) in (0..).zip(pixels.chunks(SIDE as usize)) {
            let rim = centre.x + (radius * radius - (f64::from(y) + 0.5 - centre.y).powi(2)).sqrt();
            let covered: f64 = row.iter().map(|&pixel| f64::from(pixel) / 255.0).sum();
            assert!((covered - rim).abs() < 0.15, "row {y}: {covered} for {rim}");
        }
    }

    #[test]
    fn a_skewed_transform_moves_a_point_as_kurbo_does() {
        let theirs = Affine::new([2.0, 3.0, 5.0, 7.0, 11.0, 13.0]);
        let point = kurbo::Point::new(1.0, 100.0);
        let ours = spanfill::Transform::from(theirs).apply(point);
        assert_eq!(ours, (theirs * point).into());
    }

    #[test]
    fn no_radius_hangs() {
        let round_shapes = |radius: f64| {
            [
                picture(&Circle::new((9.0, 9.0), radius), Options::new()),
                picture(
                    &Ellipse::new((9.0, 9.0), (radius, radius), 0.0),
                    Options::new(),
                ),
            ]
        };
        for filled in [0.0, 5e-324, 1e-300].into_iter().flat_map(round_shapes) {
            assert!(filled.unwrap().iter().all(|&pixel| pixel == 0));
        }
        for filled in round_shapes(1e30) {
            assert!(filled.unwrap().iter().all(|&pixel| pixel == 255));
        }
        for filled in [1e300, f64::INFINITY, f64::NAN]
            .into_iter()
            .flat_map(round_shapes)
        {
            assert!(matches!(filled, Err(Error::BadPoint { .. })));
        }
    }
}

mod with_embedded_graphics {
    use super::*;
    use embedded_graphics::mock_display::MockDisplay;
    use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
    use embedded_graphics::prelude::*;
    use embedded_graphics::primitives::Rectangle;
    use spanfill::interop::{DisplayError, fill_display};

    fn fill<D: DrawTarget<Color = BinaryColor>>(
        corners: &[(i32, i32)],
        display: &mut D,
        color: BinaryColor,
    ) -> Result<(), DisplayError<D::Error>> {
        let corners: Vec<_> = corners.iter().copied().map(Point::from).collect();
        fill_display(&mut Filler::new(), &corners, Options::new(), display, color)
    }

    // A `MockDisplay` panics at a pixel that is drawn twice or out of bounds.

    #[test]
    fn neighbours_share_no_pixel_and_miss_none() {
        let mut display = MockDisplay::new();
        fill(&[(0, 0), (4, 0), (4, 4)], &mut display, On).unwrap();
        fill(&[(0, 0), (4, 4), (0, 4)], &mut display, Off).unwrap();
        display.assert_pattern(&["####", ".###", "..##", "...#"]);
    }

    #[test]
    fn a_fill_keeps_inside_a_display_that_starts_off_the_origin() {
        let mut display = MockDisplay::new();
        let square = [(-500, -500), (-8, -500), (-8, 500), (-500, 500)];
        fill(&square, &mut display.translated(Point::new(10, 20)), On).unwrap();
        let expected = Rectangle::new(Point::zero(), Size::new(2, 64));
        display.assert_eq(&MockDisplay::from_points(expected.points(), On));
    }

    /// Fails from its second call on, with the number of that call.
    struct Unplugged {
        calls: u32,
    }

    impl OriginDimensions for Unplugged {
        fn size(&self) -> Size {
            Size::new(16, 16)
        }
    }

    impl DrawTarget for Unplugged {
        type Color = BinaryColor;
        type Error = u32;

        fn draw_iter<I>(&mut self, _: I) -> Result<(), u32> {
            self.calls += 1;
            if self.calls < 2 {
                Ok(())
            } else {
                Err(self.calls)
            }
        }
    }

    #[test]
    fn the_first_error_of_the_display_ends_the_fill() {
        let mut display = Unplugged { calls: 0 };
        let error = fill(&[(0, 0), (9, 0), (0, 9)], &mut display, On).unwrap_err();
        assert_eq!((error, display.calls), (DisplayError::Display(2), 2));
        assert_eq!(error.to_string(), "the display failed: 2");
    }

    #[test]
    fn a_refused_fill_sends_nothing() {
        let mut display = Unplugged { calls: 0 };
        let shape = [(0.0, 0.0), (9.0, 0.0), (0.0, f64::NAN)];
        let result = fill_display(&mut Filler::new(), &shape, Options::new(), &mut display, On);
        assert!(matches!(
            result,
            Err(DisplayError::Fill(Error::BadPoint { index: 2, .. }))
        ));
        assert_eq!(display.calls, 0);
    }
}
