//! Colours to paint with.

use super::arithmetic::times;

/// A colour with straight (not premultiplied) alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color([u8; 4]);

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// No colour at all, which is what a new [`Pixmap`](crate::Pixmap) holds.
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::rgba(red, green, blue, 255)
    }

    /// A colour whose `alpha` runs from transparent, 0, to opaque, 255.
    pub const fn rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self([red, green, blue, alpha])
    }

    /// Red, green, blue and alpha, as given.
    pub const fn to_array(self) -> [u8; 4] {
        self.0
    }

    /// Red, green and blue times alpha, and alpha.
    #[inline]
    pub(crate) fn premultiplied(self) -> [u8; 4] {
        let [red, green, blue, alpha] = self.0;
        [
            times(red, alpha),
            times(green, alpha),
            times(blue, alpha),
            alpha,
        ]
    }

    #[inline(always)]
    pub(crate) fn is_clear(self) -> bool {
        self.0[3] == 0
    }

    #[inline(always)]
    pub(crate) fn is_opaque(self) -> bool {
        self.0[3] == 255
    }

    /// [`Self::premultiplied`] with 16 bits a channel, in which a level is 257.
    #[inline(always)]
    pub(crate) fn wide(self) -> [u16; 4] {
        let [red, green, blue, alpha] = self.0.map(u32::from);
        // `product·257/255` is `product + product·2/255`, and 2/255 is nearly 514 / 2^16. It is
        // exact for a multiple of 255, and else off by at most 0.502.
        let widened = |product: u32| (product + (((product + 64) * 514) >> 16)) as u16;
        [
            widened(red * alpha),
            widened(green * alpha),
            widened(blue * alpha),
            widened(255 * alpha),
        ]
    }

    /// The nearest colour to a premultiplied pixel. A clear one is transparent black.
    pub(crate) fn from_premultiplied([red, green, blue, alpha]: [u8; 4]) -> Self {
        let divided = |channel: u8| {
            let (channel, alpha) = (u32::from(channel.min(alpha)), u32::from(alpha));
            (channel * 255 + alpha / 2).checked_div(alpha).unwrap_or(0) as u8
        };
        Self([divided(red), divided(green), divided(blue), alpha])
    }
}

/// From red, green, blue and straight alpha.
impl From<[u8; 4]> for Color {
    #[inline]
    fn from(channels: [u8; 4]) -> Self {
        Self(channels)
    }
}

/// The opaque colour of this red, green and blue.
impl From<[u8; 3]> for Color {
    #[inline]
    fn from([red, green, blue]: [u8; 3]) -> Self {
        Self::rgb(red, green, blue)
    }
}
