//! Pixels of 32 bits, which the kernels blend where they lie.

/// A pixel of four channels: four bytes, or a `u32`.
pub(crate) trait Pixel32: Copy {
    /// The [`bits`](Self::bits) of four channels, in the order that [`Channels`](crate::Channels) names them.
    fn pack(channels: [u8; 4]) -> u32;

    /// Its four bytes of memory, read in the machine's byte order.
    fn bits(self) -> u32;

    fn from_bits(bits: u32) -> Self;
}

impl Pixel32 for [u8; 4] {
    #[inline(always)]
    fn pack(channels: [u8; 4]) -> u32 {
        u32::from_ne_bytes(channels)
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        u32::from_ne_bytes(self)
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        bits.to_ne_bytes()
    }
}

impl Pixel32 for u32 {
    #[inline(always)]
    fn pack(channels: [u8; 4]) -> u32 {
        u32::from_be_bytes(channels)
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        self
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        bits
    }
}

/// A word that pixels of four channels are made of.
pub(crate) trait Word32: Copy {
    type Pixel: Pixel32;
    const PER_PIXEL: usize = 4 / size_of::<Self>();

    fn pixels(words: &mut [Self]) -> &mut [Self::Pixel];
}

impl Word32 for u8 {
    type Pixel = [u8; 4];

    #[inline(always)]
    fn pixels(words: &mut [u8]) -> &mut [[u8; 4]] {
        words.as_chunks_mut().0
    }
}

impl Word32 for u32 {
    type Pixel = u32;

    #[inline(always)]
    fn pixels(words: &mut [u32]) -> &mut [u32] {
        words
    }
}
