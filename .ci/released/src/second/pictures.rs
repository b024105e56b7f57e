use crate::{Borrowing, Key};
use spanfill::{Alpha, Bitmap, ByteOrder, Color, Error, Grid, Mask, Pixmap, PixmapWord};
use std::fmt::Debug;

implement!(Alpha => Key + Default);
implement!(ByteOrder => Key);
implement!(u16 => PixmapWord);
implement!(Pixmap<u16> => Borrowing + Debug);
implement!(Mask, Bitmap, Pixmap, Pixmap<u16>, Pixmap<u32>, Grid<char> => Clone);

const CLEAR: [u8; 4] = Color::TRANSPARENT.to_array();
const NATIVE: ByteOrder = ByteOrder::NATIVE;

/// A user may match it with no wildcard.
fn bytes_of(word: u16, order: ByteOrder) -> [u8; 2] {
    match order {
        ByteOrder::LittleEndian => word.to_le_bytes(),
        ByteOrder::BigEndian => word.to_be_bytes(),
    }
}

pub fn run() -> Result<(), Error> {
    assert_eq!(CLEAR, [0; 4]);
    assert_eq!(Color::from([1_u8, 2, 3]), Color::rgb(1, 2, 3));
    assert_eq!(Color::from([1_u8, 2, 3, 4]), Color::rgba(1, 2, 3, 4));
    clearing_and_reading()?;
    rgb()?;
    rgb565()
}

fn clearing_and_reading() -> Result<(), Error> {
    let mut mask = Mask::new(1, 1)?.with_origin(5, 6);
    let () = mask.clear(7_u8);
    let levels: [Option<u8>; 2] = [mask.clone().get(5_i32, 6_i32), mask.get(0, 0)];
    assert_eq!(levels, [Some(7), None]);

    let mut bitmap = Bitmap::new(3, 1)?;
    let () = bitmap.clear(true);
    assert_eq!(bitmap.clone().data(), [0b1110_0000]);

    let mut grid = Grid::new(1, 1, 'a')?;
    let () = grid.clear('b');
    let values: [Option<char>; 2] = [grid.clone().get(0_i32, 0_i32), grid.get(1, 0)];
    assert_eq!(values, [Some('b'), None]);

    assert_eq!(Alpha::default(), Alpha::Premultiplied);
    let faint = Color::rgba(255, 0, 0, 51);
    for (alpha, number, red) in [(Alpha::Premultiplied, 0, 51), (Alpha::Straight, 1, 255)] {
        let mut pixmap: Pixmap<'_> = Pixmap::new(1, 1)?.with_alpha(alpha);
        let () = pixmap.clear(faint);
        assert_eq!((alpha as u8, pixmap.data()), (number, &[red, 0, 0, 51][..]));
        let colors: [Option<Color>; 2] = [pixmap.clone().get(0_i32, 0_i32), pixmap.get(0, 1)];
        assert_eq!(colors, [Some(faint), None]);
    }
    Ok(())
}

fn rgb() -> Result<(), Error> {
    let mut bytes = [9_u8; 7];
    Pixmap::<u8>::from_rgb_strided(&mut bytes, 1_u32, 2_u32, 4_usize)?.clear(Color::rgb(1, 2, 3));
    assert_eq!(bytes, [1, 2, 3, 9, 1, 2, 3]);
    let pixmap: Pixmap<'_> = Pixmap::from_rgb_slice(&mut bytes, 2_u32, 1_u32)?;
    assert_eq!(pixmap.get(1, 0), Some(Color::rgb(9, 1, 2)));
    Ok(())
}

fn rgb565() -> Result<(), Error> {
    assert_eq!(bytes_of(1, NATIVE), 1_u16.to_ne_bytes());
    let red = Color::rgb(255, 0, 0);
    for (order, number) in [(ByteOrder::LittleEndian, 0), (ByteOrder::BigEndian, 1)] {
        assert_eq!(order as u8, number);
        let ([a, b], mut bytes) = (bytes_of(0xf800, order), [9_u8; 5]);
        Pixmap::<u8>::from_rgb565_strided(&mut bytes, 1_u32, 2_u32, 3_usize, order)?.clear(red);
        assert_eq!(bytes, [a, b, 9, a, b]);
        let pixmap: Pixmap<'_> = Pixmap::from_rgb565_slice(&mut bytes, 1_u32, 1_u32, order)?;
        assert_eq!(pixmap.get(0, 0), Some(red));

        let (word, mut words) = (u16::from_ne_bytes([a, b]), [9_u16; 3]);
        Pixmap::<u16>::from_u16_strided(&mut words, 1_u32, 2_u32, 2_usize, order)?.clear(red);
        assert_eq!(words, [word, 9, word]);
        let pixmap: Pixmap<'_, u16> = Pixmap::from_u16_slice(&mut words, 1_u32, 1_u32, order)?;
        assert_eq!(pixmap.get(0, 0), Some(red));
    }
    Ok(())
}
