//! Links `Aliased` alone.

#![no_std]
#![no_main]

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    bare::fill_and_exit(spanfill::Coverage::Aliased)
}
