//! Links the libraries that `./build` has put in `target/renamed`.

fn main() {
    println!("cargo::rerun-if-changed=target/renamed/checksums");
    println!("cargo::rustc-link-search={}/target/renamed", env!("CARGO_MANIFEST_DIR"));
    for library in ["static=tuned_flint", "static=tuned_gmp", "mpfr", "m"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
