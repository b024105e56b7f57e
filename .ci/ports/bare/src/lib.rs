//! What the programs share.

#![no_std]

pub mod heap;
pub mod system;

use core::hint::black_box;
use spanfill::{Bitmap, Coverage, Filler, Options};

/// The least program: one fill for a small display. It is inlined, so a constant mode stays one.
#[inline(always)]
pub fn fill_and_exit(mode: Coverage) -> ! {
    let mut screen = [0_u8; 1024];
    let triangle = black_box([(3.0_f32, 2.0_f32), (120.0, 30.0), (40.0, 60.0)]);
    if let Ok(mut bitmap) = Bitmap::from_slice(&mut screen, 128, 64) {
        _ = Filler::new().fill(&triangle, Options::new().coverage(mode), &mut bitmap);
    }
    // The pixels from (40, 30) to (47, 30) are inside.
    system::exit(usize::from(black_box(&screen)[16 * 30 + 5] != 255))
}
