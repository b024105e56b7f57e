//! What a user says of a pixmap's format: the order of its channels and bytes, and its kind of alpha.

use super::arithmetic::times;

/// The order of a [`Pixmap`](crate::Pixmap)'s channels: in memory for bytes, from the highest byte down for `u32`.
///
/// Pixels of three bytes and RGB565 have no alpha. There, [`Bgra`](Self::Bgra) puts blue first, and
/// the others put red first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Channels {
    /// Red, green, blue, alpha. The default for bytes.
    Rgba,
    /// Blue, green, red, alpha.
    Bgra,
    /// Alpha, red, green, blue: `0xAARRGGBB` in a `u32`.
    Argb,
    /// No alpha: `0x00RRGGBB` in a `u32`. The default for `u32`, and what softbuffer and minifb show.
    /// The top byte is painted with zero, so choose [`Argb`](Self::Argb) if it means anything.
    Xrgb,
}

impl Channels {
    /// From RGBA to this order.
    #[inline(always)]
    pub(crate) fn arrange(self, rgba: [u8; 4]) -> [u8; 4] {
        let rgba = u32::from_le_bytes(rgba);
        let arranged = match self {
            Self::Rgba => rgba,
            Self::Bgra => rgba.swap_bytes().rotate_right(8),
            Self::Argb => rgba.rotate_left(8),
            Self::Xrgb => rgba << 8,
        };
        arranged.to_le_bytes()
    }

    /// From this order to RGBA.
    #[inline(always)]
    pub(crate) fn to_rgba(self, [a, b, c, d]: [u8; 4]) -> [u8; 4] {
        match self {
            Self::Rgba => [a, b, c, d],
            Self::Bgra => [c, b, a, d],
            Self::Argb => [b, c, d, a],
            Self::Xrgb => [b, c, d, 255],
        }
    }
}

/// What a [`Pixmap`](crate::Pixmap)'s red, green and blue mean where it is not opaque.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alpha {
    /// They are multiplied by alpha already: half-covered white is 128, 128, 128, 128. This is the
    /// default, what compositors take, and the quickest to blend.
    #[default]
    Premultiplied,
    /// They are the colour itself: half-covered white is 255, 255, 255, 128. This is what PNG files
    /// and the `image` crate hold. A colour painted on a clear pixel keeps its very RGB.
    Straight,
}

/// Which byte of an RGB565 pixel comes first in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ByteOrder {
    /// The low byte, which holds blue.
    LittleEndian,
    /// The high byte, which holds red. Most displays on a serial bus take this.
    BigEndian,
}

impl ByteOrder {
    /// The order of this machine, in which a `u16` reads as `0bRRRRR_GGGGGG_BBBBB`.
    pub const NATIVE: Self = if cfg!(target_endian = "big") {
        Self::BigEndian
    } else {
        Self::LittleEndian
    };

    /// The opaque pixel of two bytes, each channel at the nearest of 256 levels.
    #[inline(always)]
    pub(crate) fn unpack(self, bytes: [u8; 2]) -> [u8; 4] {
        let bits = match self {
            Self::LittleEndian => u16::from_le_bytes(bytes),
            Self::BigEndian => u16::from_be_bytes(bytes),
        };
        // 527 / 64 is near enough to 255 / 31, and 259 / 64 to 255 / 63, to round every value alike.
        let of_five = |value: u16| ((value * 527 + 23) >> 6) as u8;
        let of_six = |value: u16| ((value * 259 + 33) >> 6) as u8;
        [
            of_five(bits >> 11),
            of_six(bits >> 5 & 63),
            of_five(bits & 31),
            255,
        ]
    }

    /// The two bytes that are nearest to a pixel. It undoes [`Self::unpack`].
    #[inline(always)]
    pub(crate) fn pack(self, [red, green, blue, _]: [u8; 4]) -> [u8; 2] {
        let nearest = |channel: u8, most: u8| u16::from(times(channel, most));
        let bits = nearest(red, 31) << 11 | nearest(green, 63) << 5 | nearest(blue, 31);
        match self {
            Self::LittleEndian => bits.to_le_bytes(),
            Self::BigEndian => bits.to_be_bytes(),
        }
    }
}
