use crate::{Borrowing, Key, borrowing};
use spanfill::{
    Bitmap, Blend, Channels, Color, Error, Filler, Grid, Mask, Options, Pixmap, PixmapWord, Rect,
    Span, Target,
};
use std::fmt::Debug;
use std::ops::Range;

implement!(Blend, Span => Key + Default);
implement!(Channels, Color => Key);
implement!(u8, u32 => PixmapWord);
implement!(Mask, Bitmap, Pixmap, Pixmap<u32>, Grid<u16> => Borrowing + Debug);
implement!(Mask, Bitmap, Own, &mut Own, Box<dyn Target>, &mut dyn Target => Target);

/// A grid asks no more of its values.
#[derive(Clone, Copy)]
struct Label;

/// A user's own target, with only the methods that it must have.
struct Own;

impl Target for Own {
    fn clip(&self) -> Rect {
        PIXEL
    }

    fn span(
        &mut self,
        Span {
            x,
            y,
            width,
            coverage,
            ..
        }: Span,
    ) {
        assert_eq!((x, y, width, coverage), (0_i32, 0_i32, 1_u32, 255_u8));
    }
}

/// A user's own target, with every method.
struct Rows<T>(T);

impl<T: Target> Target for Rows<T> {
    fn clip(&self) -> Rect {
        self.0.clip()
    }

    fn span(&mut self, span: Span) {
        self.0.span(span);
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        self.0.row(x, y, coverage);
    }
}

const PIXEL: Rect = Rect::new(0, 0, 1, 1);
const COLUMNS: Range<i32> = Span::new(1_i32, 2_i32, 3_u32, 4_u8).columns();
const COLORS: [[u8; 4]; 4] = [
    Color::BLACK.to_array(),
    Color::WHITE.to_array(),
    Color::rgb(1, 2, 3).to_array(),
    Color::rgba(1, 2, 3, 4).to_array(),
];

/// A picture that lives longer can stand for one that lives shorter.
fn shortened<'a>(
    pictures: (
        Mask<'static>,
        Bitmap<'static>,
        Pixmap<'static>,
        Grid<'static, u8>,
    ),
) -> (Mask<'a>, Bitmap<'a>, Pixmap<'a>, Grid<'a, u8>) {
    pictures
}

fn fill(mut target: impl Target) -> Result<(), Error> {
    Filler::new().fill(&PIXEL, Options::new(), &mut target)
}

/// `PixmapWord` is all that generic code needs.
fn paint_any<W: PixmapWord>(pixmap: Pixmap<'_, W>) -> Result<Vec<W>, Error> {
    fn sent<T: Send>(value: T) -> T {
        value
    }
    let mut pixmap = pixmap.with_blend(Blend::Add);
    let () = pixmap.set_blend(Blend::SourceOver);
    fill(sent(pixmap.paint(Color::rgb(1, 2, 3))))?;
    let _: W = sent(pixmap.data()[0]);
    Ok(pixmap.into_vec())
}

/// The methods that every picture has.
macro_rules! use_picture {
    ($picture:ty, $element:ty, $made:expr) => {{
        let mut picture: $picture = $made.with_origin(1_i32, 2_i32).with_clip(PIXEL);
        let () = picture.set_origin(3_i32, 4_i32);
        let () = picture.set_clip(None::<Rect>);
        let size: (u32, u32, usize) = (picture.width(), picture.height(), picture.stride());
        assert_eq!((size.0, size.1, picture.origin()), (1, 1, (3_i32, 4_i32)));
        let _: &[$element] = picture.data();
        let _: &mut [$element] = picture.data_mut();
        assert_eq!(borrowing(picture.bands(1_u32)).len(), 1);
        let _: Vec<$picture> = picture.bands(1).collect();
        let _: Vec<$element> = picture.into_vec();
    }};
}

fn pictures() -> Result<(), Error> {
    let (bytes, words, labels) = (&mut [0; 4], &mut [0; 1], &mut [Label]);
    let (one, stride) = (1_u32, 4_usize);
    use_picture!(Mask, u8, Mask::new(one, one)?);
    use_picture!(Mask, u8, Mask::from_slice(bytes, one, one)?);
    use_picture!(Mask, u8, Mask::from_strided(bytes, one, one, stride)?);
    use_picture!(Bitmap, u8, Bitmap::new(one, one)?);
    use_picture!(Bitmap, u8, Bitmap::from_slice(bytes, one, one)?);
    use_picture!(Bitmap, u8, Bitmap::from_strided(bytes, one, one, stride)?);
    use_picture!(Pixmap, u8, Pixmap::new(one, one)?);
    use_picture!(Pixmap, u8, Pixmap::from_slice(bytes, one, one)?);
    use_picture!(Pixmap, u8, Pixmap::from_strided(bytes, one, one, stride)?);
    use_picture!(Pixmap<u32>, u32, Pixmap::from_u32_slice(words, one, one)?);
    use_picture!(
        Pixmap<u32>,
        u32,
        Pixmap::from_u32_strided(words, one, one, stride)?
    );
    use_picture!(Grid<Label>, Label, Grid::new(one, one, Label)?);
    use_picture!(Grid<Label>, Label, Grid::from_slice(labels, one, one)?);
    use_picture!(
        Grid<Label>,
        Label,
        Grid::from_strided(labels, one, one, stride)?
    );
    Ok(())
}

pub fn run() -> Result<(), Error> {
    assert_eq!(COLUMNS, 1..4);
    assert_eq!(
        COLORS,
        [[0, 0, 0, 255], [255; 4], [1, 2, 3, 255], [1, 2, 3, 4]]
    );
    assert_eq!(
        [Blend::SourceOver, Blend::Add, Blend::default()].map(|blend| blend as u8),
        [0, 1, 0]
    );
    let orders = [
        Channels::Rgba,
        Channels::Bgra,
        Channels::Argb,
        Channels::Xrgb,
    ];
    assert_eq!(orders.map(|order| order as u8), [0, 1, 2, 3]);
    fill(Rows(Own))?;

    let mut mask = Mask::new(1, 1)?.with_blend(Blend::Add);
    let () = mask.set_blend(Blend::SourceOver);
    fill(&mut mask)?;
    let mut bitmap = Bitmap::new(1, 1)?;
    fill(&mut bitmap)?;
    let mut grid = Grid::new(1, 1, 0)?;
    fill(borrowing(grid.paint(7)))?;
    assert_eq!(
        (mask.data()[0], bitmap.get(0_i32, 0_i32), grid.data()[0]),
        (255, true, 7)
    );

    fill(borrowing(Pixmap::new(1, 1)?.paint(Color::WHITE)))?;
    assert_eq!(
        paint_any(Pixmap::new(1, 1)?.with_channels(Channels::Bgra))?,
        [3, 2, 1, 255]
    );
    assert_eq!(
        paint_any(Pixmap::from_u32_slice(&mut [0], 1, 1)?)?,
        [0x0001_0203]
    );
    pictures()
}
