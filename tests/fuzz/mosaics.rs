//! Mosaics of arbitrary floats.

use super::input::{Floats, any_rect};
use crate::oracle::{check, new_filler, scenes};
use spanfill::{Color, Error, Gamma, Options, Pixmap, Rect, Shape};

#[test]
fn a_mosaic_is_refused_as_its_pieces_are_and_bands_change_no_bit() {
    check(2000, |mut random| {
        let window = scenes::window(&mut random);
        let mut floats = Floats::new(&mut random, window);
        let pieces = random.list(0..=4, |random| {
            let shape: Box<dyn Shape> = match random.int(0..=4) {
                0 => Box::new(floats.points()),
                1 => Box::new(floats.rings()),
                2 => Box::new(floats.steps()),
                3 => Box::new(floats.trapezoids()),
                _ => Box::new(any_rect(random)),
            };
            (shape, Color::from((random.bits() as u32).to_le_bytes()))
        });
        let (options, mut filler) = (floats.options(), new_filler());
        let mut fill =
            |shape: &dyn Shape, options: Options| filler.spans(shape, options, window, drop);
        let has_bad_options = fill(&Vec::<(f64, f64)>::new(), options).is_err();
        let first_bad = pieces
            .iter()
            .position(|(shape, _)| fill(shape, options).is_err());

        let gamma = random.pick(&[Gamma::None, Gamma::Srgb]);
        let [whole, banded] = [u32::MAX, 5].map(|rows| {
            let mut pixmap = ground(window).with_gamma(gamma);
            for mut band in pixmap.bands(rows) {
                let pieces = pieces.iter().map(|(shape, color)| (shape, *color));
                match filler.mosaic(pieces, options, &mut band) {
                    Ok(()) => assert!(!has_bad_options && first_bad.is_none()),
                    Err(Error::BadPiece { piece, .. }) => assert_eq!(Some(piece), first_bad),
                    Err(error) => assert!(has_bad_options, "{error}"),
                }
            }
            pixmap.into_vec()
        });
        assert!(whole == banded, "{options:?} {window:?}");
        assert!(first_bad.is_none() || whole == ground(window).data());
    });
}

fn ground(window: Rect) -> Pixmap<'static> {
    let mut pixmap = Pixmap::new(window.width(), window.height()).unwrap();
    pixmap.clear(Color::rgba(200, 90, 7, 180));
    pixmap.with_origin(window.x(), window.y())
}
