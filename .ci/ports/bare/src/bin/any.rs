//! Links every mode, since it chooses at run time.

#![no_std]
#![no_main]

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    bare::fill_and_exit(core::hint::black_box(spanfill::Coverage::Exact))
}
