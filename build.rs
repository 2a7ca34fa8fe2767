//! Names the targets that have vector kernels, and the kinds of build, so that each condition is written once.

#[path = "src/manual/links.rs"]
mod manual;

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    manual::copy_pages();
    println!(
        "cargo::rustc-check-cfg=cfg(x86_kernels, neon_kernels, simd128_kernels, fast_doubles, emulated_ifma, optimised, on_demand)"
    );
    println!("cargo::rerun-if-env-changed=QUOREM_EMULATE_IFMA");
    if env::var("QUOREM_EMULATE_IFMA").is_ok_and(|value| value == "1") {
        println!("cargo::rustc-cfg=emulated_ifma");
    }
    if env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimised");
    }
    // An `#[inline]` function is compiled by the crates that call it, so only those pay for the kernels of
    // polynomials and of modular powers. Debug builds compile them here, where a profile can ask for them to be
    // optimised. So do builds with the fuzzer, which calls them all.
    if env::var("PROFILE").is_ok_and(|profile| profile == "release") && env::var_os("CARGO_FEATURE_FUZZ").is_none() {
        println!("cargo::rustc-cfg=on_demand");
    }
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    // Soft-float targets, such as those for kernels, have no vector registers to use.
    let has = |feature: &str| target("FEATURE").split(',').any(|found| found == feature);
    // The complex transform needs hardware that rounds each operation to a double, which the x87 does not.
    let doubles = match target("ARCH").as_str() {
        "x86" | "x86_64" => has("sse2"),
        "aarch64" => has("neon"),
        "arm" => target("ABI") == "eabihf" && target("OS") != "none",
        "wasm32" | "wasm64" => true,
        "powerpc64" | "s390x" | "riscv64" | "loongarch64" => target("OS") != "none",
        _ => false,
    };
    if doubles {
        println!("cargo::rustc-cfg=fast_doubles");
    }
    if target("ARCH") == "wasm32" && has("simd128") {
        println!("cargo::rustc-cfg=simd128_kernels");
    }
    if target("POINTER_WIDTH") != "64" || target("ENDIAN") != "little" {
        return;
    }
    match target("ARCH").as_str() {
        "x86_64" if has("sse2") => println!("cargo::rustc-cfg=x86_kernels"),
        "aarch64" if has("neon") => println!("cargo::rustc-cfg=neon_kernels"),
        _ => {}
    }
}
