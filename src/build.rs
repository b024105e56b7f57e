//! Sets `cfg(simd)` where the SIMD back end is worth compiling.
//!
//! Without vector instructions, or without the optimizer, it would be slow and bulky. The scalar
//! back end gives the same bits.

use std::env;
use std::process::Command;

/// All that `fearless_simd` wants before it runs AVX2. `-Ctarget-cpu=x86-64-v3` turns them on.
const X86_64_V3: [&str; 11] = [
    "avx2",
    "bmi1",
    "bmi2",
    "cmpxchg16b",
    "f16c",
    "fma",
    "fxsr",
    "lzcnt",
    "movbe",
    "popcnt",
    "xsave",
];

fn main() {
    println!("cargo::rerun-if-changed=src/build.rs");
    println!("cargo::rustc-check-cfg=cfg(simd)");
    let setting = |name: &str| env::var(name).unwrap_or_default();
    let features = setting("CARGO_CFG_TARGET_FEATURE");
    let has = |feature: &str| features.split(',').any(|enabled| enabled == feature);
    let has_simd = match setting("CARGO_CFG_TARGET_ARCH").as_str() {
        // With `std`, the CPU is asked at run time.
        "x86" | "x86_64" if setting("CARGO_FEATURE_STD") == "1" => has("sse2"),
        "x86" | "x86_64" => X86_64_V3.into_iter().all(has),
        "aarch64" => has("neon"),
        "wasm32" => has("simd128"),
        _ => false,
    };
    if has_simd && setting("OPT_LEVEL") != "0" {
        println!("cargo::rustc-cfg=simd");
    }

    // x86's prefetch instruction is safe to call in Rust 1.95, and was `unsafe` in 1.89.
    println!("cargo::rustc-check-cfg=cfg(safe_prefetch)");
    if minor_version(&setting("RUSTC")).is_some_and(|minor| minor >= 95) {
        println!("cargo::rustc-cfg=safe_prefetch");
    }
}

/// The 89 of `rustc 1.89.0`.
fn minor_version(rustc: &str) -> Option<u32> {
    let output = Command::new(rustc).arg("--version").output().ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    text.split('.').nth(1)?.parse().ok()
}
