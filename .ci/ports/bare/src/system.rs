//! The two calls of Linux that a program needs to run under qemu-arm.

use core::arch::asm;
use core::fmt;

const EXIT: usize = 1;
const WRITE: usize = 4;

fn call(number: usize, [a, b, c]: [usize; 3]) {
    // SAFETY: neither call writes to memory. r7 is the frame pointer, so it is put back.
    unsafe {
        asm!(
            "push {{r7}}", "mov r7, r3", "svc 0", "pop {{r7}}",
            inout("r0") a => _, in("r1") b, in("r2") c, in("r3") number,
        );
    }
}

pub fn exit(status: usize) -> ! {
    loop {
        call(EXIT, [status, 0, 0]);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(101)
}

pub struct Stdout;

impl fmt::Write for Stdout {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        call(WRITE, [1, text.as_ptr() as usize, text.len()]);
        Ok(())
    }
}
