//! The blitter for packed bits. It sets them a machine word at a time, from any byte on.

use super::clip::{ClipMask, for_each_clipped_row};
use super::layout::Buffer;
use crate::coverage::{Batch, Levels, Row, padded_from};

/// Sets the pixels that are at least half covered.
pub(crate) fn blit(buffer: Buffer<'_, u8>, batch: &Batch<'_>, clip: Option<&ClipMask<'_>>) {
    let mut bits = PackedBits(buffer);
    // A copy of `draw` for each kind of batch would take too much of a small machine's flash.
    for_each_clipped_row(
        batch,
        clip,
        #[cfg_attr(not(target_os = "none"), inline(always))]
        move |row| bits.draw(row),
    );
}

struct PackedBits<'a>(Buffer<'a, u8>);

const WORD_BITS: usize = usize::BITS as usize;
const WORD_BYTES: usize = size_of::<usize>();

impl PackedBits<'_> {
    #[inline(always)]
    fn draw(&mut self, row: Row<'_>) {
        let (start, column) = self.0.layout.locate(row.x, row.y);
        let (byte, skipped) = (start + column / 8, column % 8);
        match row.levels {
            Levels::Even(..128) => {}
            Levels::Even(_) => self.set_run(byte, skipped, skipped + row.width),
            Levels::Each(levels) => self.set_covered(byte, skipped, levels, row.width),
        }
    }

    /// Sets the bits from `first`, which is under 8, up to `end`, both counted from `byte`.
    #[inline(always)]
    fn set_run(&mut self, mut byte: usize, first: usize, mut end: usize) {
        let mut bits = usize::MAX >> first;
        while end >= WORD_BITS {
            self.set(byte, bits);
            (byte, bits, end) = (byte + WORD_BYTES, usize::MAX, end - WORD_BITS);
        }
        self.set(byte, bits & !(usize::MAX >> end));
    }

    /// Sets a bit for each of `width` levels that is at least 128, from the bit `first` of `byte`.
    #[inline(always)]
    fn set_covered(&mut self, byte: usize, first: usize, levels: &[u8], width: usize) {
        // Each turn fills half a word, which leaves room for the shift by `first`.
        let mut done = 0;
        while done < width {
            let (mut bits, count) = (0, (width - done).min(WORD_BITS / 2));
            for part in (0..count).step_by(16) {
                let sixteen = u128::from_le_bytes(padded_from(levels, done + part));
                let pair = high_bits(sixteen as u64) << 8 | high_bits((sixteen >> 64) as u64);
                bits |= pair << (WORD_BITS - 16 - part);
            }
            self.set(byte + done / 8, (bits & !(usize::MAX >> count)) >> first);
            done += count;
        }
    }

    /// Sets `bits`, of which the highest is the first of `byte`. None lies past the buffer.
    #[inline(always)]
    fn set(&mut self, byte: usize, bits: usize) {
        let rest = &mut self.0.data[byte..];
        match rest.first_chunk_mut() {
            Some(word) => *word = (usize::from_ne_bytes(*word) | bits.to_be()).to_ne_bytes(),
            None => set_last(rest, bits),
        }
    }
}

#[cold]
fn set_last(rest: &mut [u8], bits: usize) {
    for (byte, bits) in rest.iter_mut().zip(bits.to_be_bytes()) {
        *byte |= bits;
    }
}

/// The highest bit of each byte, that of the lowest byte first.
///
/// The factor has the bits `9·j`, and so moves bit `8·i` to `63 − i`, for `j = 7 − i`. No two of the
/// sums `8·i + 9·j` are equal, so nothing carries.
#[inline(always)]
fn high_bits(bytes: u64) -> usize {
    ((bytes >> 7 & 0x0101_0101_0101_0101).wrapping_mul(0x8040_2010_0804_0201) >> 56) as usize
}
