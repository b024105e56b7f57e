//! Fills a polygon without `std`. Were `std` linked in, its panic handler would clash with this one.
//!
//! The C library starts the program and lends it memory, as a board's runtime would.

#![no_std]
#![no_main]

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_int;
use spanfill::{Coverage, Error, Filler, Mask, Options};

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
    fn memalign(alignment: usize, size: usize) -> *mut u8;
    fn free(pointer: *mut u8);
}

struct Heap;

// SAFETY: `memalign` returns null or a block of this size and alignment, which `free` takes back.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { memalign(layout.align(), layout.size()) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, _: Layout) {
        unsafe { free(pointer) }
    }
}

#[global_allocator]
static HEAP: Heap = Heap;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

// The `alloc` that ships for Linux names the unwinder, though nothing unwinds here.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[unsafe(no_mangle)]
extern "C" fn _Unwind_Resume() -> ! {
    abort()
}

fn fills_as(coverage: Coverage, expected: [u8; 4]) -> Result<bool, Error> {
    let triangle = [(0.0, 0.0), (2.0, 0.0), (2.0, 2.0)];
    let mut mask = Mask::new(2, 2)?;
    Filler::new().fill(&triangle, Options::new().coverage(coverage), &mut mask)?;
    Ok(mask.data() == expected)
}

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    let results = [
        fills_as(Coverage::Aliased, [255, 255, 0, 255]),
        fills_as(Coverage::Smooth, [128, 255, 0, 128]),
        fills_as(Coverage::Exact, [128, 255, 0, 128]),
    ];
    c_int::from(results != [Ok(true); 3])
}
