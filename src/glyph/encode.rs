//! From samples to the bytes of a [`Format`].

use super::image::Format;
use super::lcd::Stripes;
use super::samples::SampleRows;

/// Stores `width` × `height` pixels, which are not none, in rows of `data` that are `stride` apart.
#[inline]
pub(super) fn encode(
    format: Format,
    stripes: Stripes,
    source: SampleRows<'_>,
    [width, height]: [usize; 2],
    data: &mut [u8],
    stride: usize,
) {
    let job = Encoder {
        source: source.data,
        source_stride: source.stride * stripes.per_pixel()[1] as usize,
        data,
        stride,
        row_bytes: format.row_bytes(width as u32),
        height,
    };
    let below = stripes.is_vertical().then_some(source.stride);
    match (format, below) {
        (Format::Gray, _) | (Format::LcdRgb, None) => job.copy(),
        (Format::Mono, _) => job.pack(width),
        (Format::LcdRgb, _) => job.colors(below, |[r, g, b]| [r, g, b]),
        (Format::LcdBgr, _) => job.colors(below, |[b, g, r]| [r, g, b]),
        (Format::LcdRgba, _) => job.colors(below, |[r, g, b]| [r, g, b, r.max(g).max(b)]),
        (Format::LcdBgra, _) => job.colors(below, |[b, g, r]| [r, g, b, r.max(g).max(b)]),
    }
}

struct Encoder<'a> {
    source: &'a [u8],
    /// From one row of pixels to the next.
    source_stride: usize,
    data: &'a mut [u8],
    stride: usize,
    row_bytes: usize,
    height: usize,
}

impl Encoder<'_> {
    /// Calls `store` with the samples from a row's first on, and with that row's bytes.
    #[inline(always)]
    fn each_row(self, store: impl Fn(&[u8], &mut [u8])) {
        let (mut data, mut source) = (self.data, self.source);
        for _ in 1..self.height {
            let (row, below) = data.split_at_mut(self.stride);
            store(source, &mut row[..self.row_bytes]);
            (data, source) = (below, &source[self.source_stride..]);
        }
        store(source, &mut data[..self.row_bytes]);
    }

    /// Most rows are so short that a call to copy each would cost more than the copying.
    #[inline]
    fn copy(self) {
        match self.row_bytes {
            ..4 => self.each_row(|samples, row| {
                for at in [0, row.len() / 2, row.len() - 1] {
                    row[at] = samples[at];
                }
            }),
            4..8 => self.each_row(copy_ends::<4>),
            8..16 => self.each_row(copy_ends::<8>),
            16..32 => self.each_row(copy_ends::<16>),
            32..64 => self.each_row(copy_ends::<32>),
            64.. => self.each_row(|samples, row| row.copy_from_slice(&samples[..row.len()])),
        }
    }

    /// Packs samples that are 0 or 255.
    fn pack(self, width: usize) {
        let in_last_byte = u8::MAX << (8 * self.row_bytes - width);
        self.each_row(|samples, row| {
            for (byte, eight) in row.iter_mut().zip(samples.as_chunks().0) {
                // Each sample keeps the bit that is its own, and the product adds all eight up.
                let bits = u64::from_be_bytes(*eight) & 0x8040_2010_0804_0201;
                *byte = (bits.wrapping_mul(0x0101_0101_0101_0101) >> 56) as u8;
            }
            row[row.len() - 1] &= in_last_byte;
        });
    }

    /// Makes a `pixel` of each three stripes, which lie side by side or that far `below` each other.
    fn colors<const N: usize>(self, below: Option<usize>, pixel: impl Fn([u8; 3]) -> [u8; N]) {
        self.each_row(|samples, row| {
            let row = row.as_chunks_mut().0.iter_mut();
            if let Some(below) = below {
                let stripes = samples.iter().zip(&samples[below..]);
                for (bytes, ((&a, &b), &c)) in row.zip(stripes.zip(&samples[2 * below..])) {
                    *bytes = pixel([a, b, c]);
                }
            } else {
                for (bytes, &stripes) in row.zip(samples.as_chunks().0) {
                    *bytes = pixel(stripes);
                }
            }
        });
    }
}

/// Copies a row of `N` to `2 * N` bytes, as its first and its last `N`.
#[inline(always)]
fn copy_ends<const N: usize>(samples: &[u8], row: &mut [u8]) {
    let (samples, last) = (&samples[..row.len()], row.len() - N);
    row[..N].copy_from_slice(&samples[..N]);
    row[last..].copy_from_slice(&samples[last..]);
}
