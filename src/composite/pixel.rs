//! Pixels of 32 bits, which the kernels blend where they lie.

/// A pixel of four channels: four bytes, or a `u32`.
pub(crate) trait Pixel32: Copy {
    /// The [`bits`](Self::bits) of four channels, in the order that [`Channels`](crate::Channels) names them.
    fn pack(channels: [u8; 4]) -> u32;

    /// Its four bytes of memory, read in the machine's byte order.
    fn bits(self) -> u32;

    fn from_bits(bits: u32) -> Self;

    fn of_any_word(pixels: &mut [Self]) -> Pixels32<'_>;

    /// Sets four pixels.
    #[inline(always)]
    fn repeat(self, pixels: &mut [Self; 4]) {
        *pixels = [self; 4];
    }
}

/// Pixels of either type, for code that is compiled once.
pub(crate) enum Pixels32<'a> {
    Bytes(&'a mut [[u8; 4]]),
    Words(&'a mut [u32]),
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

    #[inline(always)]
    fn of_any_word(pixels: &mut [Self]) -> Pixels32<'_> {
        Pixels32::Bytes(pixels)
    }

    /// Without vectors, the compiler does not join two stores into one by itself. Unoptimized,
    /// this takes more calls than it saves stores.
    #[inline(always)]
    fn repeat(self, pixels: &mut [Self; 4]) {
        if cfg!(debug_assertions) {
            *pixels = [self; 4];
        } else {
            let two = (self.bits() as u64 * 0x1_0000_0001).to_ne_bytes();
            let halves = pixels.as_flattened_mut().as_chunks_mut().0;
            (halves[0], halves[1]) = (two, two);
        }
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

    #[inline(always)]
    fn of_any_word(pixels: &mut [Self]) -> Pixels32<'_> {
        Pixels32::Words(pixels)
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
