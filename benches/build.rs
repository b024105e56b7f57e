//! Finds the peers that are not crates, and sets a `cfg` of its name for each.

use std::path::Path;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(freetype, pixman, blend2d)");
    println!("cargo::rerun-if-env-changed=BLEND2D_DIR");

    if pkg_config::probe_library("freetype2").is_ok() {
        println!("cargo::rustc-cfg=freetype");
    }
    if pkg_config::probe_library("pixman-1").is_ok() {
        println!("cargo::rustc-cfg=pixman");
    }
    if let Some(folder) = std::env::var_os("BLEND2D_DIR") {
        let folder = Path::new(&folder);
        if !folder.is_absolute() || !folder.join("libblend2d.a").is_file() {
            println!("cargo::error=BLEND2D_DIR must be the absolute path of libblend2d.a's folder");
        }
        println!("cargo::rustc-link-search={}", folder.display());
        // Blend2D sets itself up in a static constructor, which nothing refers to.
        println!("cargo::rustc-link-lib=static:+whole-archive=blend2d");
        println!("cargo::rustc-link-lib=stdc++");
        println!("cargo::rustc-cfg=blend2d");
    }
}
