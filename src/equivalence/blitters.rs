//! Holds the blitters of both back ends equal to each other, and to the formula.

use super::batches::{Case, level, levels, longest_spans};
use crate::back_end::BackEnd;
use crate::base::Rect;
use crate::composite::color::Color;
use crate::composite::format::{Alpha, ByteOrder, Channels};
use crate::composite::kernel::SourceRow;
use crate::composite::op::Blend;
use crate::composite::storage::PixmapWord;
use crate::coverage::Coalescer;
use crate::picture::closure::ClosureTarget;
use crate::picture::{Bitmap, Grid, Mask, Masked, Pixmap, blit};
use crate::testing::{Dice, back_ends, for_many};
use alloc::vec::Vec;

const BLENDS: [Blend; 5] = [
    Blend::SourceOver,
    Blend::Add,
    Blend::Erase,
    Blend::Replace,
    Blend::Intersect,
];
const ORDERS: [Channels; 4] = [
    Channels::Rgba,
    Channels::Bgra,
    Channels::Argb,
    Channels::Xrgb,
];

fn over_255(value: u32) -> u32 {
    (value + 127) / 255
}

/// One channel of a straight colour, blended into a premultiplied one.
pub(crate) fn formula(blend: Blend, old: u8, channel: u8, alpha: u8, coverage: u8) -> u8 {
    let [old, channel, alpha, coverage] = [old, channel, alpha, coverage].map(u32::from);
    let weight = over_255(alpha * coverage);
    let result = match blend {
        Blend::SourceOver => over_255(channel * weight + old * (255 - weight)),
        Blend::Add => (over_255(channel * weight) + old).min(255),
        Blend::Erase => over_255(old * (255 - weight)),
        Blend::Replace => over_255(over_255(channel * alpha) * coverage + old * (255 - coverage)),
        Blend::Intersect => over_255(old * weight),
    };
    result as u8
}

#[test]
fn a_mask_follows_the_scalar_formula() {
    for_many(1500, |dice| {
        let (case, blend) = (Case::new(dice), dice.pick(&BLENDS));
        let ((width, height, stride), old) = (case.shape(1), case.ground(dice, 1));
        let expected = case.expected(&old, 1, |old, _, level| {
            formula(blend, old, 255, 255, level)
        });
        for back_end in back_ends() {
            let mut new = old.clone();
            let mask = Mask::from_strided(&mut new, width, height, stride).unwrap();
            case.draw(
                back_end,
                mask.with_origin(case.window.x(), case.window.y())
                    .with_blend(blend),
            );
            assert!(new == expected, "{back_end:?} {blend:?} {:?}", case.window);
        }
    });
}

#[test]
fn a_pixmap_follows_the_scalar_formula() {
    for_many(1500, |dice| {
        let (case, blend) = (Case::new(dice), dice.pick(&BLENDS));
        let [red, green, blue, alpha] = [(); 4].map(|()| level(dice));
        let (color, (x, y)) = (
            Color::rgba(red, green, blue, alpha),
            (case.window.x(), case.window.y()),
        );
        let blended = |old, place: usize, level| {
            formula(blend, old, [red, green, blue, 255][place], alpha, level)
        };
        let old_bytes = case.ground(dice, 4);
        let new_bytes = case.expected(&old_bytes, 4, blended);
        let old_words: Vec<_> = case
            .ground(dice, 1)
            .iter()
            .map(|&level| u32::from(level) * 0x0083_c1e7)
            .collect();
        let new_words = case.expected(&old_words, 1, |old, _, level| {
            u32::from_be_bytes(
                [0, 1, 2, 3].map(|place| blended(old.to_be_bytes()[place], place, level)),
            )
        });
        for back_end in back_ends() {
            let ((width, height, stride), mut bytes) = (case.shape(4), old_bytes.clone());
            let pixmap = Pixmap::from_strided(&mut bytes, width, height, stride).unwrap();
            case.draw(
                back_end,
                pixmap.with_origin(x, y).with_blend(blend).paint(color),
            );
            assert!(
                bytes == new_bytes,
                "{back_end:?} {blend:?} {color:?} {:?}",
                case.window
            );

            let (stride, mut words) = (case.shape(1).2, old_words.clone());
            let pixmap = Pixmap::from_u32_strided(&mut words, width, height, stride).unwrap();
            let pixmap = pixmap.with_channels(Channels::Rgba).with_origin(x, y);
            case.draw(back_end, pixmap.with_blend(blend).paint(color));
            assert!(
                words == new_words,
                "{back_end:?} {blend:?} {color:?} {:?}",
                case.window
            );
        }
    });
}

#[test]
fn what_does_not_blend_gets_the_very_coverage() {
    for_many(1000, |dice| {
        let case = Case::new(dice);
        let ((width, height, stride), (x, y)) = (case.shape(1), (case.window.x(), case.window.y()));
        let old: Vec<_> = case.ground(dice, 1).into_iter().map(u32::from).collect();
        let expected = case.expected(&old, 1, |old, _, level| if level < 128 { old } else { 999 });
        let longest = longest_spans(case.window, &case.coverage);
        for back_end in back_ends() {
            let mut values = old.clone();
            let grid = Grid::from_strided(&mut values, width, height, stride).unwrap();
            case.draw(back_end, grid.with_origin(x, y).paint(999));
            assert!(values == expected, "{back_end:?} {:?}", case.window);

            let mut bitmap = Bitmap::new(width, height).unwrap().with_origin(x, y);
            case.draw(back_end, &mut bitmap);
            for (index, &level) in (0..).zip(&case.coverage) {
                assert_eq!(
                    bitmap.get(x + index % width as i32, y + index / width as i32),
                    level >= 128
                );
            }

            let mut spans = Vec::new();
            let coalescer = Coalescer::new(|span| spans.push(span));
            let mut target = ClosureTarget {
                clip: case.window,
                coalescer,
            };
            case.draw(back_end, &mut target);
            target.coalescer.close();
            assert_eq!(spans, longest);
        }
    });
}

#[test]
fn a_mask_above_scales_the_coverage() {
    for_many(1000, |dice| {
        let case = Case::new(dice);
        let ((width, height, _), (x, y)) = (case.shape(1), (case.window.x(), case.window.y()));
        let blank = Mask::new(width, height).unwrap().with_origin(x, y);
        let mut clip = blank.clone();
        clip.data_mut()
            .copy_from_slice(&levels(dice, case.coverage.len()));
        if dice.between(0, 1) == 0 {
            let any = level(dice);
            clip.clear(dice.pick(&[255, 255, 0, any]));
        }
        let pairs = case.coverage.iter().zip(clip.data());
        let expected: Vec<_> = pairs
            .map(|(&a, &b)| over_255(u32::from(a) * u32::from(b)) as u8)
            .collect();
        for back_end in back_ends() {
            let mut mask = blank.clone();
            case.draw(back_end, Masked::new(&mut mask, &clip));
            assert!(mask.data() == expected, "{back_end:?} {:?}", case.window);
        }
    });
}

/// Does `work` on a pixmap of any format with each of [`back_ends`], and holds the results equal.
fn assert_alike(dice: &mut Dice, case: &Case, work: &impl PixmapJob) {
    let (order, alpha) = (
        dice.pick(&ORDERS),
        dice.pick(&[Alpha::Premultiplied, Alpha::Straight]),
    );
    let (blend, bytes) = (dice.pick(&BLENDS), dice.pick(&[1, 2, 3, 4]));
    let ((width, height, stride), old) = (case.shape(bytes), case.ground(dice, bytes));
    let settings = (case.window, order, alpha, blend);
    let result = |back_end| {
        let mut data = old.clone();
        let mut words: Vec<_> = old
            .iter()
            .map(|&level| u32::from(level) * 0x0083_c1e7)
            .collect();
        let pixmap = match bytes {
            2 => {
                Pixmap::from_rgb565_strided(&mut data, width, height, stride, ByteOrder::BigEndian)
            }
            3 => Pixmap::from_rgb_strided(&mut data, width, height, stride),
            4 => Pixmap::from_strided(&mut data, width, height, stride),
            _ => {
                let pixmap = Pixmap::from_u32_strided(&mut words, width, height, stride).unwrap();
                work.on(back_end, placed(pixmap, settings));
                return (data, words);
            }
        };
        work.on(back_end, placed(pixmap.unwrap(), settings));
        (data, words)
    };
    assert!(
        result(back_ends()[0]) == result(back_ends()[1]),
        "{bytes} {order:?} {alpha:?} {blend:?}"
    );
}

fn placed<W: PixmapWord>(
    pixmap: Pixmap<'_, W>,
    (window, order, alpha, blend): (Rect, Channels, Alpha, Blend),
) -> Pixmap<'_, W> {
    let pixmap = pixmap.with_origin(window.x(), window.y()).with_blend(blend);
    pixmap.with_channels(order).with_alpha(alpha)
}

trait PixmapJob {
    fn on<W: PixmapWord>(&self, back_end: BackEnd, pixmap: Pixmap<'_, W>);
}

#[test]
fn the_simd_shading_is_the_scalar_one() {
    struct Shade<'a>(&'a Case, Vec<u8>);

    impl PixmapJob for Shade<'_> {
        fn on<W: PixmapWord>(&self, back_end: BackEnd, mut pixmap: Pixmap<'_, W>) {
            // Not all are validly premultiplied.
            let texels = self.1.as_chunks().0;
            let shader = |x: i32, y: i32, colors: &mut [[u8; 4]]| {
                for (index, color) in (x + y..).zip(colors) {
                    *color = texels[index as usize % texels.len()];
                }
            };
            self.0.draw(back_end, pixmap.shade(shader));
            self.0.draw(back_end, pixmap.paint(texels[7].into()));
        }
    }

    for_many(1500, |dice| {
        let case = Case::new(dice);
        let shade = Shade(&case, levels(dice, 256));
        assert_alike(dice, &case, &shade);
    });
}

#[test]
fn a_pixmap_is_drawn_on_through_masks_as_in_the_scalar_forms() {
    struct Through<'a>(&'a Case, [Mask<'static>; 2], Color);

    impl PixmapJob for Through<'_> {
        fn on<W: PixmapWord>(&self, back_end: BackEnd, mut pixmap: Pixmap<'_, W>) {
            let Self(case, [inner, outer], color) = self;
            case.draw(back_end, Masked::new(pixmap.paint(*color), inner));
            case.draw(
                back_end,
                Masked::new(Masked::new(pixmap.paint(Color::WHITE), inner), outer),
            );
        }
    }

    for_many(1500, |dice| {
        let (case, mut rgba) = (Case::new(dice), [(); 4].map(|()| level(dice)));
        rgba[3] = dice.pick(&[rgba[3], 255]);
        let masks = [(); 2].map(|()| {
            let mut mask = Mask::new(case.window.width(), case.window.height()).unwrap();
            mask.data_mut()
                .copy_from_slice(&levels(dice, case.coverage.len()));
            mask.with_origin(case.window.x(), case.window.y())
        });
        assert_alike(dice, &case, &Through(&case, masks, rgba.into()));
    });
}

/// Lays `colors` over the last row.
fn lay<W: PixmapWord>(back_end: BackEnd, mut pixmap: Pixmap<'_, W>, colors: SourceRow<'_>) {
    let (x, y) = (pixmap.drawable().x(), pixmap.drawable().bottom() - 1);
    blit::source_row(back_end, &mut pixmap.surface(), x, y, &colors);
}

fn wide_colors(dice: &mut Dice, count: u32) -> Vec<[u16; 4]> {
    let color = |_| {
        let alpha = dice.between(-20_000, 80_000).clamp(0, 65535);
        let [red, green, blue] = [(); 3].map(|()| dice.between(0, alpha + alpha / 4).min(alpha));
        [red, green, blue, alpha].map(|channel| channel as u16)
    };
    (0..count).map(color).collect()
}

#[test]
fn the_simd_compositing_is_the_scalar_one() {
    struct Lay(Vec<[u16; 4]>);

    impl PixmapJob for Lay {
        fn on<W: PixmapWord>(&self, back_end: BackEnd, pixmap: Pixmap<'_, W>) {
            lay(back_end, pixmap, SourceRow::Wide(&self.0));
        }
    }

    for_many(500, |dice| {
        let case = Case::new(dice);
        let lay = Lay(wide_colors(dice, case.window.width()));
        assert_alike(dice, &case, &lay);
    });
}

#[test]
fn straight_colors_are_laid_as_their_wide_ones() {
    /// The scalar back end lays the wide ones.
    struct Lay(Vec<u8>);

    impl PixmapJob for Lay {
        fn on<W: PixmapWord>(&self, back_end: BackEnd, pixmap: Pixmap<'_, W>) {
            let colors = self.0.as_chunks().0;
            let wide: Vec<_> = colors
                .iter()
                .map(|&color| Color::from(color).wide())
                .collect();
            let layer = match back_end {
                BackEnd::Scalar => SourceRow::Wide(&wide),
                #[allow(unreachable_patterns, reason = "some builds have no other")]
                _ => SourceRow::Straight(colors),
            };
            lay(back_end, pixmap, layer);
        }
    }

    for_many(500, |dice| {
        let case = Case::new(dice);
        let lay = Lay(levels(dice, 4 * case.window.width() as usize));
        assert_alike(dice, &case, &lay);
    });
}

#[test]
fn every_wide_color_is_laid_correctly_rounded() {
    let old: Vec<_> = (0..=255).flat_map(|old| [old; 4]).collect();
    for (alpha, red) in (0..=255).flat_map(|alpha| (0..=85).map(move |red| (alpha, red))) {
        let (rgb, mut new) = ([red, red + 85, red + 170], old.clone());
        let colors = [Color::rgba(rgb[0], rgb[1], rgb[2], alpha).wide(); 256];
        let pixmap = Pixmap::from_slice(&mut new, 256, 1).unwrap();
        lay(BackEnd::fastest(), pixmap, SourceRow::Wide(&colors));
        for (old, new) in (0..=255).zip(new.as_chunks::<4>().0) {
            for (&channel, new) in rgb.iter().zip(new) {
                assert_eq!(*new, formula(Blend::SourceOver, old, channel, alpha, 255));
            }
        }
    }
}

#[test]
fn compositing_rounds_once() {
    for_many(60, |dice| {
        let (colors, old) = (wide_colors(dice, 550), levels(dice, 2200));
        let alpha = dice.pick(&[Alpha::Premultiplied, Alpha::Straight]);
        let mut new = old.clone();
        let pixmap = Pixmap::from_slice(&mut new, 550, 1).unwrap();
        lay(
            BackEnd::fastest(),
            pixmap.with_alpha(alpha),
            SourceRow::Wide(&colors),
        );
        for ((color, old), new) in colors.iter().zip(old.chunks(4)).zip(new.chunks(4)) {
            let keep = 1.0 - f64::from(color[3]) / 65535.0;
            let laid = |place: usize, old: f64| f64::from(color[place]) / 257.0 + keep * old;
            let (old_alpha, new_alpha) = (f64::from(old[3]), laid(3, old[3].into()));
            for place in 0..4 {
                let old = f64::from(old[place]);
                let result = match alpha {
                    _ if *color == [0; 4] => old,
                    Alpha::Straight if place < 3 => {
                        laid(place, old * old_alpha / 255.0) * 255.0 / new_alpha
                    }
                    _ => laid(place, old),
                };
                let error = (f64::from(new[place]) - result).abs();
                assert!(error < 0.51, "{alpha:?} {color:?} on {old}: {new:?}");
            }
        }
    });
}
