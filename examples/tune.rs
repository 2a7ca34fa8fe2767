//! Measures the crossovers of each backend of this CPU and prints them as `src/thresholds.rs` holds them.
//!
//!     cargo run --release --features tune --example tune [BACKEND] [THRESHOLD]

fn main() {
    let mut filters = std::env::args().skip(1);
    quorem::tune::run(&filters.next().unwrap_or_default(), &filters.next().unwrap_or_default());
}
