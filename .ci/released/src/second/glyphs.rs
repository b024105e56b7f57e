use crate::Key;
use spanfill::glyph::{self, Format, LcdFilter, LcdLayout, Placement, Rasterizer, Style, YAxis};
use spanfill::{Coverage, Error, FillRule, Rect, Shape, Transform};

implement!(LcdFilter, LcdLayout => Key + Default);

const STYLE: Style = Style::new()
    .scale(2.0)
    .transform(Transform::IDENTITY)
    .y_axis(YAxis::Down)
    .offset(0.25, 0.5)
    .format(Format::LcdBgra)
    .coverage(Coverage::Smooth)
    .rule(FillRule::EvenOdd)
    .tolerance(0.125)
    .dropout_control(true)
    .stubs(false)
    .embolden(0.75_f64)
    .lcd_filter(LcdFilter::Light)
    .lcd_layout(LcdLayout::Vertical);
const PLACE: (f64, Transform, YAxis, (f64, f64), f64) = (
    STYLE.get_scale(),
    STYLE.get_transform(),
    STYLE.get_y_axis(),
    STYLE.get_offset(),
    STYLE.get_embolden(),
);
const FILL: (Coverage, FillRule, Option<f64>, bool, bool) = (
    STYLE.get_coverage(),
    STYLE.get_rule(),
    STYLE.get_tolerance(),
    STYLE.get_dropout_control(),
    STYLE.get_stubs(),
);
const PANEL: (Format, LcdFilter, LcdLayout) = (
    STYLE.get_format(),
    STYLE.get_lcd_filter(),
    STYLE.get_lcd_layout(),
);

pub fn run() -> Result<(), Error> {
    assert_eq!(
        PLACE,
        (2.0, Transform::IDENTITY, YAxis::Down, (0.25, 0.5), 0.75)
    );
    assert_eq!(
        FILL,
        (
            Coverage::Smooth,
            FillRule::EvenOdd,
            Some(0.125),
            true,
            false
        )
    );
    assert_eq!(
        PANEL,
        (Format::LcdBgra, LcdFilter::Light, LcdLayout::Vertical)
    );

    let bold = glyph::render(&Rect::new(0, 0, 1, 1), Style::new().embolden(1.0))?;
    assert_eq!(bold.data(), [255; 4]);

    let (mut rasterizer, mono) = (Rasterizer::new(), Style::new().format(Format::Mono));
    let bar = [(0.75, 0.0), (3.0, 0.0), (3.0, 1.0), (0.75, 1.0)];
    let room: Placement = rasterizer.bounds::<dyn Shape>(&bar, mono)?;
    assert_eq!(
        (room.left, room.top, room.width, room.height),
        (0, -1, 3, 1)
    );

    // The tip reaches the centre line of a third row, between two centres.
    let (triangle, mono) = (
        [(0.0, 0.0), (4.0, 0.0), (2.0, 2.5625)],
        mono.dropout_control(true),
    );
    for (stubs, height) in [(true, 3), (false, 2)] {
        let image = glyph::render(&triangle, mono.stubs(stubs))?;
        assert_eq!(image.placement().height, height);
    }
    panels()
}

fn panels() -> Result<(), Error> {
    let filters = [LcdFilter::Standard, LcdFilter::Light, LcdFilter::None];
    assert_eq!(filters.map(|filter| filter as u8), [0, 1, 2]);
    assert_eq!(
        [LcdLayout::Horizontal as u8, LcdLayout::Vertical as u8],
        [0, 1]
    );
    assert_eq!([Format::LcdRgba as u8, Format::LcdBgra as u8], [4, 5]);
    assert_eq!(
        <(LcdFilter, LcdLayout)>::default(),
        (LcdFilter::Standard, LcdLayout::Horizontal)
    );

    // The left third of a pixel.
    let third = [(0.0, 0.0), (1.0 / 3.0, 0.0), (1.0 / 3.0, 1.0), (0.0, 1.0)];
    let sharp = Style::new().lcd_filter(LcdFilter::None);
    let rgba = sharp.format(Format::LcdRgba);
    for (style, bytes) in [
        (rgba, &[255, 0, 0, 255][..]),
        (sharp.format(Format::LcdBgra), &[0, 0, 255, 255]),
        (rgba.lcd_layout(LcdLayout::Vertical), &[85; 4]),
        (
            rgba.lcd_filter(LcdFilter::Light),
            &[0, 0, 85, 85, 85, 85, 0, 85],
        ),
    ] {
        let image = glyph::render(&third, style)?;
        let is_near = |(found, true_level): (&u8, &u8)| found.abs_diff(*true_level) <= 1;
        assert_eq!(image.data().len(), bytes.len());
        assert!(image.data().iter().zip(bytes).all(is_near), "{image:?}");
    }
    Ok(())
}
