//! Prints each mode, and the most stack and heap that it takes to fill a triangle or an oval.

#![no_std]
#![no_main]

use bare::{heap, system};
use core::arch::asm;
use core::fmt::Write;
use core::hint::black_box;
use spanfill::{Coverage, Filler, Mask, Options, Path};

/// The stack is painted this many words deep, and a fill shows by what it paints over.
const DEPTH: usize = 25_000;
const PAINT: u32 = 0xdead_beef;

#[inline(never)]
fn fill(path: &Path, mode: Coverage, mask: &mut Mask<'_>) {
    (Filler::new().fill(path, Options::new().coverage(mode), mask)).unwrap();
}

/// The bytes of stack that a fill takes.
#[inline(never)]
fn stack_of(path: &Path, mode: Coverage, mask: &mut Mask<'_>) -> usize {
    // SAFETY: qemu maps far more stack than this, and nothing lives below the stack pointer.
    unsafe {
        let top: *mut u32;
        asm!("mov {}, sp", out(reg) top);
        for depth in 1..=DEPTH {
            top.sub(depth).write_volatile(PAINT);
        }
        fill(black_box(path), black_box(mode), mask);
        let mut depth = DEPTH;
        while top.sub(depth).read_volatile() == PAINT {
            depth -= 1;
        }
        4 * depth
    }
}

fn shapes(x: f64, y: f64) -> [Path; 2] {
    let (mut triangle, mut oval) = (Path::builder(), Path::builder());
    triangle.polygon([(0.0, 0.0), (x, y / 2.0), (x / 3.0, y)]);
    oval.move_to(0.0, y / 2.0);
    oval.cubic_to(0.0, -y / 6.0, x, -y / 6.0, x, y / 2.0);
    oval.cubic_to(x, y * 7.0 / 6.0, 0.0, y * 7.0 / 6.0, 0.0, y / 2.0);
    [triangle, oval].map(|builder| builder.finish().unwrap())
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    for mode in [Coverage::Aliased, Coverage::Smooth, Coverage::Exact] {
        let (mut stack, mut heap) = (0, 0);
        for (width, height) in [(320, 240), (128, 64), (8, 8)] {
            let mut mask = Mask::new(width, height).unwrap();
            for path in shapes(width.into(), height.into()) {
                let measure = || stack = stack.max(stack_of(&path, mode, &mut mask));
                heap = heap.max(heap::peak_of(measure));
            }
        }
        _ = writeln!(system::Stdout, "{mode:?} {stack} {heap}");
    }
    system::exit(0)
}
