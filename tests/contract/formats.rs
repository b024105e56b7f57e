//! Straight alpha and packed pixels, and reading, clearing and cloning a pixmap in every format.

use crate::oracle::setups::{Kind, ORDERS, Setup, level};
use crate::oracle::{self, Random, check, new_filler};
use spanfill::{
    Alpha, Bitmap, Blend, ByteOrder, Color, Error, Grid, Mask, Options, Pixmap, Rect, Span, Target,
};

#[test]
fn straight_alpha_keeps_the_very_color_on_a_clear_pixel() {
    let coverages: Vec<u8> = (1..=255).collect();
    for blend in [Blend::SourceOver, Blend::Add, Blend::Replace] {
        for alpha in 1..=255 {
            let mut bytes = [[99, 99, 99, 0]; 255];
            let pixmap = Pixmap::from_slice(bytes.as_flattened_mut(), 255, 1).unwrap();
            let mut pixmap = pixmap.with_alpha(Alpha::Straight).with_blend(blend);
            pixmap
                .paint(Color::rgba(1, 101, 254, alpha))
                .row(0, 0, &coverages);
            for (pixel, &coverage) in bytes.into_iter().zip(&coverages) {
                let alpha = (f64::from(alpha) * f64::from(coverage) / 255.0).round() as u8;
                assert_eq!(pixel, [1, 101, 254, alpha], "{blend:?} at {coverage}");
            }
        }
    }
}

#[test]
fn straight_colors_are_the_nearest_even_where_alpha_is_low() {
    check(3000, |mut random| {
        let mut faint = || {
            [
                level(&mut random),
                level(&mut random),
                77,
                random.int(1..=9) as u8,
            ]
        };
        let (old, color, coverage) = (faint(), faint(), random.int(1..=255) as u8);
        let mut new = old;
        let mut pixmap = Pixmap::from_slice(&mut new, 1, 1)
            .unwrap()
            .with_alpha(Alpha::Straight);
        pixmap
            .paint(color.into())
            .span(Span::new(0, 0, 1, coverage));
        let above = f64::from(color[3]) / 255.0 * f64::from(coverage) / 255.0;
        let below = f64::from(old[3]) / 255.0 * (1.0 - above);
        for channel in 0..3 {
            let mixed = (f64::from(color[channel]) * above + f64::from(old[channel]) * below)
                / (above + below);
            assert!(
                (f64::from(new[channel]) - mixed).abs() < 0.501,
                "{color:?} at {coverage} on {old:?}: {new:?}"
            );
        }
    });
}

#[test]
fn packed_pixels_are_anti_aliased_in_their_own_order() {
    // The coverages are 102, 255 and 153. Of 31, those are 12, 31 and 19.
    let bar = [(0.6, 0.0), (2.6, 0.0), (2.6, 1.0), (0.6, 1.0)];
    let (red, mut filler) = (Color::rgb(255, 0, 0), new_filler());
    let (mut rgb, mut big, mut little, mut native) = ([0; 9], [0; 6], [0; 6], [0; 3]);
    let pixmaps = [
        Pixmap::from_rgb_slice(&mut rgb, 3, 1),
        Pixmap::from_rgb565_slice(&mut big, 3, 1, ByteOrder::BigEndian),
        Pixmap::from_rgb565_slice(&mut little, 3, 1, ByteOrder::LittleEndian),
    ];
    for pixmap in pixmaps {
        filler
            .fill(&bar, Options::new(), &mut pixmap.unwrap().paint(red))
            .unwrap();
    }
    let mut pixmap = Pixmap::from_u16_slice(&mut native, 3, 1, ByteOrder::NATIVE).unwrap();
    filler
        .fill(&bar, Options::new(), &mut pixmap.paint(red))
        .unwrap();
    assert_eq!(rgb, [102, 0, 0, 255, 0, 0, 153, 0, 0]);
    assert_eq!(big, [12 << 3, 0, 31 << 3, 0, 19 << 3, 0]);
    assert_eq!(little, [0, 12 << 3, 0, 31 << 3, 0, 19 << 3]);
    assert_eq!(native, [12 << 11, 31 << 11, 19 << 11]);
}

#[test]
fn every_rgb565_pixel_reads_as_the_nearest_color_and_is_written_back_as_it_was() {
    for bits in 0..=u16::MAX {
        let nearest = |value: u16, most: u16| {
            (f64::from(value & most) * 255.0 / f64::from(most)).round() as u8
        };
        let color = Color::rgb(
            nearest(bits >> 11, 31),
            nearest(bits >> 5, 63),
            nearest(bits, 31),
        );
        let mut data = [bits];
        let mut pixmap = Pixmap::from_u16_slice(&mut data, 1, 1, ByteOrder::NATIVE).unwrap();
        assert_eq!(pixmap.get(0, 0), Some(color));
        pixmap.clear(color);
        assert_eq!(data, [bits]);
    }
}

#[test]
fn packed_pixmaps_refuse_buffers_that_do_not_fit() {
    let order = ByteOrder::BigEndian;
    let short = [
        Pixmap::from_rgb_slice(&mut [0; 11], 2, 2).err(),
        Pixmap::from_rgb565_slice(&mut [0; 11], 3, 2, order).err(),
        Pixmap::from_u16_slice(&mut [0; 11], 3, 4, order).err(),
    ];
    for error in short {
        assert!(
            matches!(
                error,
                Some(Error::ShortBuffer {
                    needed: 12,
                    len: 11,
                    ..
                })
            ),
            "{error:?}"
        );
    }
    let narrow = [
        Pixmap::from_rgb_strided(&mut [0; 99], 2, 2, 5).err(),
        Pixmap::from_rgb565_strided(&mut [0; 99], 3, 2, 5, order).err(),
        Pixmap::from_u16_strided(&mut [0; 99], 6, 2, 5, order).err(),
    ];
    for error in narrow {
        assert!(
            matches!(
                error,
                Some(Error::BadStride {
                    stride: 5,
                    row: 6,
                    ..
                })
            ),
            "{error:?}"
        );
    }
}

#[test]
fn a_pixmap_reads_back_the_color_that_it_was_cleared_to() {
    // A fifth of each channel is whole, so premultiplying loses nothing.
    let color = Color::from([255, 100, 5, 51]);
    let mut setup = Setup::new(&mut Random(1), Rect::new(0, 0, 1, 1));
    for (channels, alpha) in ORDERS
        .into_iter()
        .flat_map(|order| [(order, Alpha::Premultiplied), (order, Alpha::Straight)])
    {
        let mut bytes = [7; 4 * 3 + 2 + 4 * 3];
        let pixmap = Pixmap::from_strided(&mut bytes, 3, 2, 14)
            .unwrap()
            .with_origin(-1, 5);
        let mut pixmap = pixmap
            .with_channels(channels)
            .with_alpha(alpha)
            .with_clip(Rect::default());
        pixmap.clear(color);
        let shown = if channels == ORDERS[3] {
            Color::from([51, 20, 1])
        } else {
            color
        };
        for (x, y) in oracle::pixels(Rect::new(-3, 3, 7, 6)) {
            assert_eq!(
                pixmap.get(x, y),
                oracle::holds(Rect::new(-1, 5, 3, 2), (x, y)).then_some(shown)
            );
        }
        (setup.kind, setup.channels, setup.alpha) = (Kind::Bytes, channels, alpha);
        assert_eq!(setup.decode(&bytes[22..])[..3], [51.0, 20.0, 1.0].map(Some));
        assert_eq!(bytes[12..14], [7, 7]);
    }
    assert_eq!(
        Pixmap::new(1, 1).unwrap().get(0, 0),
        Some(Color::TRANSPARENT)
    );
}

#[test]
fn clearing_leaves_what_lies_between_the_rows() {
    let (mut levels, mut values, mut bits) = ([1; 5], ['.'; 5], [0b0101_0101; 5]);
    Mask::from_strided(&mut levels, 2, 2, 3).unwrap().clear(9);
    Grid::from_strided(&mut values, 2, 2, 3).unwrap().clear('x');
    Bitmap::from_strided(&mut bits, 11, 2, 3)
        .unwrap()
        .clear(true);
    assert_eq!(
        (levels, values),
        ([9, 9, 1, 9, 9], ['x', 'x', '.', 'x', 'x'])
    );
    assert_eq!(bits, [0xff, 0b1111_0101, 0b0101_0101, 0xff, 0b1111_0101]);
    Bitmap::from_strided(&mut bits, 8, 2, 3)
        .unwrap()
        .clear(false);
    assert_eq!(bits, [0, 0b1111_0101, 0b0101_0101, 0, 0b1111_0101]);

    for (width, height) in [(0, 3), (3, 0)] {
        let mut pixmap = Pixmap::new(width, height).unwrap();
        pixmap.clear(Color::WHITE);
        assert_eq!(pixmap.get(0, 0), None);
    }
}

#[test]
fn a_clone_has_the_same_settings_and_pixels_of_its_own() {
    let mut levels = [10, 20, 30];
    let mask = Mask::from_slice(&mut levels, 3, 1)
        .unwrap()
        .with_origin(5, 5);
    let mut clone = mask
        .with_clip(Rect::new(6, 5, 9, 9))
        .with_blend(Blend::Erase)
        .clone();
    new_filler()
        .fill(&Rect::new(0, 0, 7, 7), Options::new(), &mut clone)
        .unwrap();
    assert_eq!(
        [4, 5, 6, 7, 8].map(|x| clone.get(x, 5)),
        [None, Some(10), Some(0), Some(30), None]
    );
    assert_eq!(levels, [10, 20, 30]);
}
