//! Every kind of picture with every kind of paint, blend and mask, and what each should give in real
//! numbers.
//!
//! The old pixels and the shader's colours follow from their position, so tiles agree on them.

use super::{Random, holds, pixels, scenes};
use spanfill::{
    Alpha, Blend, ByteOrder, Channels, Color, Gamma, Mask, Masked, Pixmap, PixmapWord, Rect, Target,
};

pub const BLENDS: [Blend; 5] = [
    Blend::SourceOver,
    Blend::Add,
    Blend::Erase,
    Blend::Replace,
    Blend::Intersect,
];
pub const ORDERS: [Channels; 4] = [
    Channels::Rgba,
    Channels::Bgra,
    Channels::Argb,
    Channels::Xrgb,
];

/// A level, often one at which something changes.
pub fn level(random: &mut Random) -> u8 {
    let any = random.bits() as u8;
    random.pick(&[0, 127, 128, 255, any, any, any, any])
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Mask,
    Bytes,
    Words,
    Rgb,
    Rgb565(ByteOrder),
    Halfwords(ByteOrder),
}

#[derive(Clone, Debug)]
pub struct Setup {
    pub kind: Kind,
    pub channels: Channels,
    pub alpha: Alpha,
    pub blend: Blend,
    /// [`Self::blended`] is only for the default.
    pub gamma: Gamma,
    /// With none, a pixmap is shaded.
    pub color: Option<Color>,
    pub masks: Vec<Mask<'static>>,
    /// The elements after each row.
    padding: usize,
    seed: u64,
}

/// What is done with a target.
pub type Work<'a> = &'a mut dyn FnMut(&mut dyn Target);

impl Setup {
    pub fn new(random: &mut Random, window: Rect) -> Self {
        let order = random.pick(&[ByteOrder::LittleEndian, ByteOrder::BigEndian]);
        let kinds = [
            Kind::Mask,
            Kind::Bytes,
            Kind::Bytes,
            Kind::Words,
            Kind::Rgb,
            Kind::Rgb565(order),
            Kind::Halfwords(order),
        ];
        let color = Color::from([(); 4].map(|()| level(random)));
        let masks = random.pick(&[0, 0, 1, 1, 2]);
        Self {
            kind: random.pick(&kinds),
            channels: random.pick(&ORDERS),
            alpha: random.pick(&[Alpha::Premultiplied, Alpha::Straight]),
            blend: random.pick(&BLENDS),
            gamma: Gamma::None,
            color: random.pick(&[Some(color), None]),
            masks: (0..masks).map(|_| any_mask(random, window)).collect(),
            padding: random.pick(&[0, 0, 1, 7]),
            seed: random.bits(),
        }
    }

    pub fn with_any_gamma(self, random: &mut Random) -> Self {
        let gamma = random.pick(&[Gamma::None, Gamma::None, Gamma::Srgb]);
        Self { gamma, ..self }
    }

    pub fn bytes_per_pixel(&self) -> usize {
        match self.kind {
            Kind::Mask => 1,
            Kind::Rgb565(_) | Kind::Halfwords(_) => 2,
            Kind::Rgb => 3,
            Kind::Bytes | Kind::Words => 4,
        }
    }

    /// Four levels that stay the same for a few pixels of a row.
    fn noise(&self, (x, y): (i32, i32), salt: u64) -> [u8; 4] {
        let mut random =
            Random(self.seed ^ salt ^ u64::from((x / 3) as u32) << 32 ^ u64::from(y as u32) << 8);
        [(); 4].map(|()| level(&mut random))
    }

    /// The shader's colour.
    pub fn texel(&self, pixel: (i32, i32)) -> [u8; 4] {
        let [red, green, blue, alpha] = self.noise(pixel, 1);
        let alpha = if pixel.1 % 2 == 0 { 255 } else { alpha };
        [red.min(alpha), green.min(alpha), blue.min(alpha), alpha]
    }

    /// The bytes of `window` before anything is drawn. Those of a `u32` are from the highest down.
    pub fn ground(&self, window: Rect) -> Vec<u8> {
        let bytes = |pixel| {
            self.noise(pixel, 2)
                .into_iter()
                .take(self.bytes_per_pixel())
        };
        pixels(window).flat_map(bytes).collect()
    }

    /// The bytes of `window` after `work` on each band of so many `rows`.
    pub fn draw(&self, window: Rect, clip: Rect, rows: u32, work: Work<'_>) -> Vec<u8> {
        let (ground, place) = (self.ground(window), (window, clip, rows));
        let (width, height) = (window.width(), window.height());
        match self.kind {
            Kind::Words => {
                let words: Vec<_> = ground
                    .as_chunks()
                    .0
                    .iter()
                    .copied()
                    .map(u32::from_be_bytes)
                    .collect();
                let words = self.padded(&words, height, |data, stride| {
                    self.paint(
                        Pixmap::from_u32_strided(data, width, height, stride).unwrap(),
                        place,
                        work,
                    );
                });
                words.into_iter().flat_map(u32::to_be_bytes).collect()
            }
            Kind::Halfwords(order) => {
                let words: Vec<_> = ground
                    .as_chunks()
                    .0
                    .iter()
                    .copied()
                    .map(u16::from_ne_bytes)
                    .collect();
                let words = self.padded(&words, height, |data, stride| {
                    self.paint(
                        Pixmap::from_u16_strided(data, width, height, stride, order).unwrap(),
                        place,
                        work,
                    );
                });
                words.into_iter().flat_map(u16::to_ne_bytes).collect()
            }
            Kind::Mask => self.padded(&ground, height, |data, stride| {
                let mask = Mask::from_strided(data, width, height, stride).unwrap();
                let mut mask = mask
                    .with_origin(window.x(), window.y())
                    .with_clip(clip)
                    .with_blend(self.blend);
                mask.bands(rows)
                    .for_each(|mut band| through(&self.masks, &mut band, work));
            }),
            _ => self.padded(&ground, height, |data, stride| {
                let pixmap = match self.kind {
                    Kind::Rgb => Pixmap::from_rgb_strided(data, width, height, stride),
                    Kind::Rgb565(order) => {
                        Pixmap::from_rgb565_strided(data, width, height, stride, order)
                    }
                    _ => Pixmap::from_strided(data, width, height, stride),
                };
                self.paint(pixmap.unwrap(), place, work);
            }),
        }
    }

    /// `tight` after `change` to a copy with padding, which must keep its values.
    fn padded<T: Copy + PartialEq + From<u8>>(
        &self,
        tight: &[T],
        height: u32,
        change: impl FnOnce(&mut [T], usize),
    ) -> Vec<T> {
        let (row, padding) = (
            tight.len() / height as usize,
            vec![T::from(0xa5); self.padding],
        );
        let mut data: Vec<_> = tight
            .chunks(row)
            .flat_map(|row| [row, &padding].concat())
            .collect();
        change(&mut data, row + self.padding);
        let rows = data.chunks(row + self.padding);
        assert!(
            rows.clone().all(|padded| padded[row..] == padding),
            "{self:?}"
        );
        rows.flat_map(|padded| &padded[..row]).copied().collect()
    }

    fn paint<W: PixmapWord>(
        &self,
        pixmap: Pixmap<'_, W>,
        (window, clip, rows): (Rect, Rect, u32),
        work: Work<'_>,
    ) {
        let pixmap = pixmap
            .with_channels(self.channels)
            .with_alpha(self.alpha)
            .with_gamma(self.gamma)
            .with_blend(self.blend);
        let shader = |x: i32, y: i32, colors: &mut [[u8; 4]]| {
            for (column, color) in colors.iter_mut().enumerate() {
                *color = self.texel((x + column as i32, y));
            }
        };
        for mut band in pixmap
            .with_origin(window.x(), window.y())
            .with_clip(clip)
            .bands(rows)
        {
            match self.color {
                Some(color) => through(&self.masks, &mut band.paint(color), work),
                None => through(&self.masks, &mut band.shade(shader), work),
            }
        }
    }

    fn is_straight(&self) -> bool {
        self.alpha == Alpha::Straight
            && self.bytes_per_pixel() == 4
            && self.channels != Channels::Xrgb
    }

    /// How much of a fill gets through the masks at a pixel, from 0 to 1.
    pub fn share(&self, pixel: (i32, i32)) -> f64 {
        let level = |mask: &Mask<'_>| {
            let ((x, y), width) = (mask.origin(), mask.width());
            let index = || (pixel.1 - y) as usize * width as usize + (pixel.0 - x) as usize;
            let is_inside = holds(Rect::new(x, y, width, mask.height()), pixel);
            if is_inside {
                f64::from(mask.data()[index()]) / 255.0
            } else {
                0.0
            }
        };
        self.masks.iter().map(level).product()
    }

    /// A pixel's bytes as premultiplied RGBA from 0 to 255, with `None` for a channel that it lacks.
    pub fn decode(&self, bytes: &[u8]) -> [Option<f64>; 4] {
        let at = |index: usize| Some(f64::from(bytes[index]));
        let [a, b, c] = match self.kind {
            Kind::Mask => return [None, None, None, at(0)],
            Kind::Rgb565(order) | Kind::Halfwords(order) => {
                let (high, low) = if order == ByteOrder::BigEndian {
                    (0, 1)
                } else {
                    (1, 0)
                };
                let bits = u32::from(bytes[high]) * 256 + u32::from(bytes[low]);
                [(11, 31), (5, 63), (0, 31)].map(|(shift, most)| {
                    Some(f64::from(bits >> shift & most) * 255.0 / f64::from(most))
                })
            }
            _ => [at(0), at(1), at(2)],
        };
        let mut rgba = match (bytes.len(), self.channels) {
            (4, Channels::Rgba) => [a, b, c, at(3)],
            (4, Channels::Bgra) => [c, b, a, at(3)],
            (4, Channels::Argb) => [b, c, at(3), a],
            (4, _) => [b, c, at(3), None],
            (_, Channels::Bgra) => [c, b, a, None],
            _ => [a, b, c, None],
        };
        if self.is_straight() {
            for channel in 0..3 {
                rgba[channel] = rgba[channel]
                    .zip(rgba[3])
                    .map(|(value, alpha)| value * alpha / 255.0);
            }
        }
        rgba
    }

    /// What [`Self::decode`] should give after a fill, in real numbers.
    pub fn blended(&self, old: &[u8], pixel: (i32, i32), coverage: u8) -> [Option<f64>; 4] {
        let paint = match (self.kind, self.color.map(Color::to_array)) {
            (Kind::Mask, _) => [255.0; 4],
            (_, Some([red, green, blue, alpha])) => {
                [red, green, blue, 255].map(|channel| f64::from(channel) * f64::from(alpha) / 255.0)
            }
            (_, None) => self.texel(pixel).map(f64::from),
        };
        let (a, c, share) = (
            paint[3] / 255.0,
            f64::from(coverage) / 255.0,
            self.share(pixel),
        );
        let (gain, keep) = match self.blend {
            Blend::SourceOver => (c, 1.0 - a * c),
            Blend::Add => (c, 1.0),
            Blend::Erase => (0.0, 1.0 - a * c),
            Blend::Replace => (c, 1.0 - c),
            Blend::Intersect => (0.0, a * c),
            other => panic!("the oracle does not know {other:?}"),
        };
        let old = self.decode(old);
        [0, 1, 2, 3].map(|channel| {
            let change = |old: f64| share * (paint[channel] * gain + old * (keep - 1.0));
            old[channel].map(|old| (old + change(old)).min(255.0))
        })
    }

    /// How far a decoded channel may be from [`Self::blended`], in levels.
    pub fn slack(&self, coverage: u8) -> f64 {
        let blending = if coverage == 255 && self.masks.is_empty() {
            0.5
        } else {
            1.0
        };
        let storing = match self.kind {
            // Half a level on the way in, and half a step of five bits on the way out.
            Kind::Rgb565(_) | Kind::Halfwords(_) => 0.5 + 0.5 * 255.0 / 31.0,
            // The colour and the alpha are rounded each by itself.
            _ if self.is_straight() => 0.5,
            _ => 0.0,
        };
        blending + storing + 0.5 * self.masks.len() as f64 + 1e-9
    }
}

fn through(masks: &[Mask<'_>], target: &mut dyn Target, work: Work<'_>) {
    match masks {
        [] => work(target),
        [mask, others @ ..] => through(others, &mut Masked::new(target, mask), work),
    }
}

/// A mask on or around `window`, with long stretches of one level.
fn any_mask(random: &mut Random, window: Rect) -> Mask<'static> {
    let part = scenes::part_of(random, window);
    let larger = Rect::new(
        part.x() - 20,
        part.y() - 3,
        part.width() + 45,
        part.height() + 9,
    );
    let area = random.pick(&[window, part, larger]);
    let mask = Mask::new(area.width(), area.height()).unwrap();
    let mut mask = mask.with_origin(area.x(), area.y());
    let (odds, mut current) = (random.pick(&[1, 30, 3000]), 255);
    for byte in mask.data_mut() {
        if random.one_in(odds) {
            let any = level(random);
            current = random.pick(&[255, any]);
        }
        *byte = current;
    }
    mask
}
