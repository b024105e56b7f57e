//! An allocator that never reuses a byte, and counts those in use. The programs have one thread.

use core::alloc::{GlobalAlloc, Layout};
use core::ptr;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const SIZE: usize = 8 << 20;

static mut MEMORY: [u8; SIZE] = [0; SIZE];
static TAKEN: AtomicUsize = AtomicUsize::new(0);
static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

/// The most bytes that `work` holds at once.
pub fn peak_of(work: impl FnOnce()) -> usize {
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    work();
    PEAK.load(Relaxed) - before
}

struct Bump;

#[global_allocator]
static BUMP: Bump = Bump;

// SAFETY: each block is aligned, lies within `MEMORY`, and begins after the last.
unsafe impl GlobalAlloc for Bump {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let base = (&raw mut MEMORY).cast::<u8>();
        let start = (base.addr() + TAKEN.load(Relaxed)).next_multiple_of(layout.align());
        let end = start - base.addr() + layout.size();
        if end > SIZE {
            return ptr::null_mut();
        }
        TAKEN.store(end, Relaxed);
        PEAK.fetch_max(
            LIVE.fetch_add(layout.size(), Relaxed) + layout.size(),
            Relaxed,
        );
        base.with_addr(start)
    }

    unsafe fn dealloc(&self, _: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
    }
}
